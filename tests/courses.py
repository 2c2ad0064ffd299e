"""Makes nbgrader courses for the tests, hands work in, and reads the marks."""

import csv
import json
from functools import cache

import nbformat
from nbgrader.api import Gradebook

from tests.commands import run_forked
from tools.chapters import read_chapters
from tools.course import course_files
from tools.safe_files import write_unless_edited
from tools.sheets import offered_sheets
from tools.worksheets import worksheet

todays_files = cache(course_files)


def nbgrader(course, *arguments, fails=False):
    return run_forked("nbgrader.apps.nbgraderapp:main", *arguments, cwd=course, fails=fails)


def swi_marking(course, *arguments, fails=False):
    return run_forked("swi_marking.__main__:main", *arguments, cwd=course, fails=fails)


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
    with open(course / "marks.csv", encoding="utf-8") as file:
        return {row["student_id"]: row for row in csv.DictReader(file) if row["assignment"] == assignment}


@cache
def sheets():
    return {sheet.name: sheet for sheet in offered_sheets(read_chapters())}


def answered(name, answers=None, added=()):
    """Return the site's worksheet with right code, nothing written, and then these answers and added cells."""
    sheet = sheets()[name]
    sources = {f"{exercise.name}-answer": exercise.solution_code for exercise in sheet.exercises if exercise.check}
    sources |= {f"{label}-answer": source for label, source in (answers or {}).items()}
    notebook = nbformat.reads(blank(name), 4)
    for cell in notebook.cells:
        cell.source = sources.get(cell.id, cell.source)
    notebook.cells += added
    return notebook


@cache
def blank(name):
    return worksheet(sheets()[name])


def add_private_exercise(course, assignment, answer, tests):
    path = course / "source" / assignment / f"{assignment}.ipynb"
    notebook = nbformat.read(path, 4)
    notebook.cells.append(nbformat.v4.new_markdown_cell("## Where is the mirror?\n\nReturn its position."))
    common = {"schema_version": 3, "task": False}
    for source, entry in [
        (answer, {"grade_id": "private", "grade": False, "solution": True, "locked": False}),
        (tests, {"grade_id": "private-tests", "grade": True, "solution": False, "locked": True, "points": 2}),
    ]:
        notebook.cells.append(nbformat.v4.new_code_cell(source, metadata={"nbgrader": common | entry}))
    nbformat.write(notebook, path)


def mark_by_hand(course, assignment, student, score, comment=None):
    """Give this score to each of a student's answers that wait, as Formgrader would."""
    with gradebook_of(course) as gradebook:
        for grade in gradebook.find_submission_notebook(assignment, assignment, student).grades:
            if grade.needs_manual_grade:
                grade.manual_score, grade.needs_manual_grade = score, False
                for box in grade.notebook.comments:
                    if box.name == grade.name:
                        box.manual_comment = comment
        gradebook.db.commit()
