"""Makes nbgrader courses for the tests, hands work in, and reads the marks."""

import csv
import json
from functools import cache

from nbgrader.api import Gradebook

from tests.commands import run_forked
from tools.course import course_files
from tools.safe_files import write_unless_edited

todays_files = cache(course_files)


def nbgrader(course, *arguments, fails=False):
    return run_forked("nbgrader.apps.nbgraderapp:main", *arguments, cwd=course, fails=fails)


def make_course(folder, assignment=None):
    """Write today's course, or renew an older one, as `make course` does. Then generate an assignment."""
    write_unless_edited(folder, todays_files())
    if assignment:
        nbgrader(folder, "generate_assignment", assignment)
    return folder


def gradebook_of(course):
    return Gradebook(f"sqlite:///{course}/gradebook.db", "swi")


def hand_in(course, assignment, student, content, name=None):
    folder = course / "submitted" / student / assignment
    folder.mkdir(parents=True, exist_ok=True)
    text = content if isinstance(content, str) else json.dumps(content)
    (folder / (name or f"{assignment}.ipynb")).write_text(text, "utf-8")


def exported(course, assignment):
    """Return each student's row in the table of marks."""
    nbgrader(course, "export", "--to", "marks.csv")
    assert (course / "marks.csv").read_bytes().startswith(b"\xef\xbb\xbf")
    with open(course / "marks.csv", encoding="utf-8-sig") as file:
        return {row["student_id"]: row for row in csv.DictReader(file) if row["assignment"] == assignment}
