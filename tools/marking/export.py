"""nbgrader's table of marks, in which work that was not marked has a reason in place of a zero."""

import csv
import re
from collections.abc import Callable
from pathlib import Path
from typing import Any

from nbgrader.api import Gradebook
from nbgrader.plugins import ExportPlugin

from .autograde import reason_file
from .changes import final_score, find_work, has_changed, is_written, marked_by_hand, waiting
from .doubts import read_doubts
from .folders import named
from .platforms import is_moodles_folder
from .records import Refusal, read_records

Row = dict[str, Any]
COLUMNS = ["assignment", "duedate", "timestamp", "student_id", "last_name", "first_name", "email"]
COLUMNS += ["raw_score", "late_submission_penalty", "score", "max_score", "note"]
NOTHING = "Nothing was handed in."
WAITING = "Written answers are still to be marked."
CHANGED = "CHANGED since it was marked."
MONTH = "(jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]*"
NUMBER_OR_DATE = re.compile(rf"(?=.*\d)([-+\d\s.,:/%$€£()e]|{MONTH}|[ap]m)+|true|false", re.I)
SHOWN_AS_IT_IS = re.compile(r"[1-9]\d{0,10}")


def _not_run(value: Any) -> Any:
    """Return a value that a spreadsheet will not run, as it would =A1."""
    from swi_lite._input.spreadsheets import guard_formula  # slow to import, and only the export needs it

    if isinstance(value, str):
        return guard_formula(value)
    return value


def _as_text(value: Any) -> Any:
    """Return a value that a spreadsheet will neither run nor convert, as it would 007123."""
    value = _not_run(value)
    if isinstance(value, str) and NUMBER_OR_DATE.fullmatch(value) and not SHOWN_AS_IT_IS.fullmatch(value):
        return f'="{value}"'
    return value


def _note(work: Any, marked: Path) -> str:
    sentences = []
    if any(grade.needs_manual_grade for grade in marked_by_hand(work)):
        sentences.append("It was marked again. The marks given by hand are kept: look at them again.")
    elif any(map(is_written, waiting(work))):
        sentences.append(WAITING)
    elif waiting(work):
        sentences.append("Code that was not found is still to be marked.")
    sentences.append(read_doubts(marked))
    return " ".join(sentences).strip()


def _why_not_marked(assignment: str, work: Any, handed_in: Path, marked: Path, reason: Path) -> str | None:
    if reason.exists() and handed_in.parent.exists():
        return reason.read_text("utf-8")
    if handed_in.exists() and (work is None or not marked.exists()):
        return f"Run nbgrader autograde {assignment}."
    return None


def _marks(course: Any, gradebook: Gradebook, assignment: str, student: str) -> Row:
    work = find_work(gradebook, assignment, student)
    handed_in = Path(course.format_path(course.submitted_directory, student, assignment))
    marked = Path(course.format_path(course.autograded_directory, student, assignment))
    reason = reason_file(course.root, assignment, student)
    if why := _why_not_marked(assignment, work, handed_in, marked, reason):
        if work and marked_by_hand(work):
            why += " The earlier marks given by hand are kept in the gradebook."
        return {"note": f"NOT MARKED. {why}"}
    if work is None:
        return {"raw_score": 0.0, "late_submission_penalty": 0.0, "score": 0.0, "note": NOTHING}
    note = _note(work, marked)
    if has_changed(handed_in, marked):
        note = f"{CHANGED} Run nbgrader autograde {assignment}."
    return {
        "timestamp": work.timestamp,
        "raw_score": work.score,
        "late_submission_penalty": work.late_submission_penalty,
        "score": final_score(work),
        "note": note,
    }


def _students(course: Any, gradebook: Gradebook, assignment: str) -> dict[str, Row]:
    """Return the names and address of each student who is enrolled, or whose work lies in the wrong place."""
    records = read_records(course.root)
    records.pop(assignment, None)
    others = [participant for record in records.values() for participant in record.participants.values()]
    only_elsewhere = {participant.student for participant in others if participant.is_temporary}
    students = {}
    for student in gradebook.students:
        is_a_mistake = is_moodles_folder(student.id) and not student.submissions  # earlier editions enrolled those
        if student.id not in only_elsewhere and not is_a_mistake:
            students[student.id] = {name: getattr(student, name) for name in ("last_name", "first_name", "email")}
    for folder in named(Path(course.root, course.submitted_directory)):
        has_reason = reason_file(course.root, assignment, folder.name).exists()
        if has_reason and folder.is_dir() and not is_moodles_folder(folder.name):
            students.setdefault(folder.name, {})
    return students


def rows_of_marks(course: Any, gradebook: Gradebook, assignment: Any) -> list[Row]:
    """Return a row for each student. One whose work was not marked has no score."""
    rows = []
    for student, details in _students(course, gradebook, assignment.name).items():
        row = {"assignment": assignment.name, "duedate": assignment.duedate, "max_score": assignment.max_score}
        rows.append(row | {"student_id": student} | details | _marks(course, gradebook, assignment.name, student))
    return rows


def _write(path: Path, rows: list[Row], encoding: str, guard: Callable[[Any], Any]) -> None:
    with open(path, "w", encoding=encoding, newline="") as file:
        writer = csv.DictWriter(file, COLUMNS)
        writer.writeheader()
        for row in rows:
            writer.writerow({column: guard(value) for column, value in row.items()})


def write_for_spreadsheets(path: Path, rows: list[Row]) -> None:
    """Write the table with the byte-order mark that Excel needs, and with ids such as 007123 kept as text."""
    _write(path, rows, "utf-8-sig", _as_text)


class ExportWithNotes(ExportPlugin):  # type: ignore[misc]
    """Writes plain UTF-8, which scripts rely on."""

    def export(self, gradebook: Gradebook) -> None:
        assignments = [a for a in gradebook.assignments if not self.assignment or a.name in map(str, self.assignment)]
        try:
            rows = [row for each in assignments for row in rows_of_marks(self.parent.coursedir, gradebook, each)]
        except Refusal as reason:
            raise SystemExit(str(reason)) from None
        rows = [row for row in rows if not self.student or row["student_id"] in map(str, self.student)]
        _write(Path(self.to or "grades.csv"), rows, "utf-8", _not_run)
