"""nbgrader's table of marks, in which work that was not marked has a reason in place of a zero."""

import csv
import re
from pathlib import Path
from typing import Any

from nbgrader.api import Gradebook, MissingEntry
from nbgrader.plugins import ExportPlugin

from .autograde import reason_file
from .changes import has_changed, marked_by_hand

COLUMNS = ["assignment", "duedate", "timestamp", "student_id", "last_name", "first_name", "email"]
COLUMNS += ["raw_score", "late_submission_penalty", "score", "max_score", "note"]
MONTH = "(jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]*"
NUMBER_OR_DATE = re.compile(rf"(?=.*\d)([-+\d\s.,:/%$€£()e]|{MONTH}|[ap]m)+|true|false", re.I)
SHOWN_AS_IT_IS = re.compile(r"[1-9]\d{0,10}")


def _as_text(value: Any) -> Any:
    """Return a value that a spreadsheet will neither run, as it would =A1, nor convert, as it would 007123."""
    from swi_lite._input.spreadsheets import guard_formula  # slow to import, and only the export needs it

    if not isinstance(value, str):
        return value
    value = guard_formula(value)
    if NUMBER_OR_DATE.fullmatch(value) and not SHOWN_AS_IT_IS.fullmatch(value):
        return f'="{value}"'
    return value


def _note(work: Any) -> str:
    if any(grade.needs_manual_grade for grade in marked_by_hand(work)):
        return "It was marked again. The marks given by hand are kept: look at them again."
    if work.needs_manual_grade:
        return "Written answers are still to be marked."
    return ""


class ExportWithNotes(ExportPlugin):  # type: ignore[misc]
    def _marks(self, gradebook: Gradebook, assignment: str, student: str) -> dict[str, Any]:
        course = self.parent.coursedir
        steps = course.submitted_directory, course.autograded_directory
        handed_in, marked = (Path(course.format_path(step, student, assignment)) for step in steps)
        try:
            work = gradebook.find_submission(assignment, student)
        except MissingEntry:
            work = None
        reason = reason_file(course.root, assignment, student)
        if reason.exists() or (handed_in.exists() and not marked.exists()):
            why = f"Run nbgrader autograde {assignment}."
            if reason.exists():
                why = reason.read_text("utf-8")
            if work and marked_by_hand(work):
                why += " The earlier marks given by hand are kept in the gradebook."
            return {"note": f"NOT MARKED. {why}"}
        if work is None:
            return {"raw_score": 0.0, "late_submission_penalty": 0.0, "score": 0.0, "note": "Nothing was handed in."}
        note = _note(work)
        if has_changed(handed_in, marked):
            note = f"CHANGED since it was marked. Run nbgrader autograde {assignment}."
        return {
            "timestamp": work.timestamp,
            "raw_score": work.score,
            "late_submission_penalty": work.late_submission_penalty,
            "score": max(0.0, work.score - work.late_submission_penalty),
            "note": note,
        }

    def export(self, gradebook: Gradebook) -> None:
        assignments = [a for a in gradebook.assignments if not self.assignment or a.name in map(str, self.assignment)]
        students = [s for s in gradebook.students if not self.student or s.id in map(str, self.student)]
        with open(self.to or "grades.csv", "w", encoding="utf-8-sig", newline="") as file:
            writer = csv.DictWriter(file, COLUMNS)
            writer.writeheader()
            for assignment in assignments:
                for student in students:
                    row = {
                        "assignment": assignment.name,
                        "duedate": assignment.duedate,
                        "max_score": assignment.max_score,
                    }
                    row |= {"student_id": student.id, "last_name": student.last_name, "first_name": student.first_name}
                    row |= {"email": student.email} | self._marks(gradebook, assignment.name, student.id)
                    writer.writerow({column: _as_text(value) for column, value in row.items()})
