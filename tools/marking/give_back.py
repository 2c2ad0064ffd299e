"""Writes all that goes back to the students for one assignment, into the folder ``returned/ASSIGNMENT``."""

import shutil
import tempfile
from pathlib import Path
from typing import Any
from zipfile import ZIP_DEFLATED, ZipFile, ZipInfo

from nbgrader.api import Gradebook

from .changes import final_score, fingerprint, is_written, waiting
from .export import CHANGED, NOTHING, WAITING, Row, rows_of_marks, write_for_spreadsheets
from .feedback import Feedback, gather
from .feedback_files import as_notebook, as_page
from .folders import set_aside
from .marks_sheet import fill_in
from .platforms import CANVAS, MOODLE
from .records import Record, Refusal, read_records
from .sheets import sheets_of

ZIP = "feedback.zip"
BY_HAND = "send-by-hand"
FILLED_SHEET = "marks-to-upload.csv"
SPREADSHEET = "spreadsheet.csv"


def _is_marked(row: Row) -> bool:
    return "score" in row and not row["note"].startswith((NOTHING, CHANGED))


def _count_unmarked(marked: dict[str, Any]) -> str:
    grades = [grade for work in marked.values() for grade in waiting(work)]
    written = sum(map(is_written, grades))
    sentences = [f"Written answers still unmarked: {written}."]
    if len(grades) > written:
        sentences.append(f"Other answers that wait for you: {len(grades) - written}.")
    if grades:
        students = ", ".join(student for student, work in marked.items() if waiting(work))
        sentences.append(f"These students get feedback but no mark yet: {students}.")
    return " ".join(sentences)


def _fill_sheet(path: Path, heading: str, record: Record, marked: dict[str, Any]) -> tuple[str, list[str]]:
    shares: dict[str, float | None] = {}
    for key, participant in record.participants.items():
        work = marked.get(participant.student)
        shares[key] = None
        if work and work.max_score and not work.needs_manual_grade:
            shares[key] = final_score(work) / work.max_score
    names = {key: participant.student for key, participant in record.participants.items()}
    text, lines = fill_in(path, record.platform, heading, shares, names)
    for student in sorted(marked.keys() - names.values()):
        lines.append(f"{student} was in no download, so enter that mark by hand.")
    return text, lines


def _write_feedback(folder: Path, feedback: dict[str, Feedback], record: Record) -> None:
    """Write the zip for the platform, and a page for each student whom it cannot reach."""
    replies = {each.student: each.reply for each in record.participants.values() if each.reply}
    write = {MOODLE: as_page, CANVAS: as_notebook}
    for student, contents in feedback.items():
        if student in replies:
            with ZipFile(folder / ZIP, "a") as archive:
                # A ZipInfo of our own has no date, so that the same marks give the same file.
                archive.writestr(ZipInfo(replies[student]), write[record.platform](contents), ZIP_DEFLATED)
        else:
            (folder / BY_HAND).mkdir(exist_ok=True)
            (folder / BY_HAND / f"{student}.html").write_text(as_page(contents), "utf-8", errors="replace")


def _install(root: str, staging: Path, assignment: str) -> list[str]:
    """Put the new files in place, and return the lines of a report."""
    folder = Path(root, "returned", assignment)
    lines = []
    if folder.exists() and fingerprint(folder) != fingerprint(staging):
        lines.append(f"The files of the last return are now in {set_aside(root, folder)}.")
    if not folder.exists():
        folder.parent.mkdir(exist_ok=True)
        shutil.move(staging, folder)
    return lines + [f"Wrote {path.relative_to(root)}" for path in sorted(folder.iterdir())]


def give_back(
    course: Any, gradebook: Gradebook, assignment: str, marks_sheet: Path | None, column: str | None
) -> list[str]:
    """Write the feedback and the marks, and return the lines of a report."""
    entry = gradebook.find_assignment(assignment)
    rows = rows_of_marks(course, gradebook, entry)
    students = [row["student_id"] for row in rows if _is_marked(row)]
    if not students:
        raise Refusal(f"No work on {assignment} is marked as it stands. Run nbgrader autograde {assignment}.")
    marked = {student: gradebook.find_submission(assignment, student) for student in students}
    record = read_records(course.root).get(assignment, Record(platform=""))
    lines = [_count_unmarked(marked)]
    lines += [f"{row['student_id']}: {row['note']}" for row in rows if row["note"] not in ("", NOTHING, WAITING)]
    with tempfile.TemporaryDirectory() as temporary:
        staging = Path(temporary, assignment)
        staging.mkdir()
        if marks_sheet:
            if not record.platform:
                raise Refusal(f"{assignment} was not collected from a platform, so no row of that sheet is known.")
            usual_heading = {MOODLE: "Grade", CANVAS: assignment}[record.platform]
            text, report = _fill_sheet(marks_sheet, column or usual_heading, record, marked)
            (staging / FILLED_SHEET).write_bytes(text.encode())
            lines += report
        sheets = sheets_of(course, entry)
        _write_feedback(staging, {student: gather(course, work, sheets) for student, work in marked.items()}, record)
        write_for_spreadsheets(staging / SPREADSHEET, rows)
        return lines + _install(course.root, staging, assignment)
