"""Gathers one student's feedback: for each exercise its name, the answer, the mark, the advice and the comments.

It is built up from those parts, and is no copy of the marked notebook, so nothing private can be left in it.
"""

import re
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import nbformat
from nbformat import NotebookNode

from .advice import advice, first_error, in_one_line
from .changes import final_score, waiting
from .doubts import read_doubts
from .sheets import Sheet, read_cells, source_of

HEADING = re.compile(r"^#+ +(.+)", re.M)


@dataclass(frozen=True)
class Exercise:
    title: str
    mark: str
    answers: list[NotebookNode]
    advice: str
    comments: list[str]


@dataclass(frozen=True)
class Feedback:
    title: str
    summary: str
    exercises: list[Exercise]


def _titles(sheet: Sheet, source: Path) -> dict[str, str]:
    """Return the heading that stands over each cell, as far as the next that has points."""
    titles = {}
    heading = ""
    cells = []
    if source.exists():
        cells = read_cells(source)
    for cell in cells:
        is_a_model_answer = cell.name in sheet.answers("markdown")
        if cell.cell_type == "markdown" and not is_a_model_answer and (match := HEADING.search(cell.source)):
            heading = match[1]
        titles[cell.name] = heading
        if cell.name in sheet.cells and "points" in sheet.cells[cell.name].metadata.nbgrader:
            heading = ""
    for name, statement in sheet.cells.items():  # the gradebook has the numbers that were handed out
        if name.endswith("-statement") and (match := HEADING.match(statement.source)):
            titles |= {name.replace("-statement", part): match[1] for part in ("-answer", "-check")}
    return titles


def _mark(grade: Any) -> str:
    if grade.needs_manual_grade:
        return f"Not marked yet (out of {grade.max_score:g})"
    return f"{grade.score:g} out of {grade.max_score:g}"


def _advice(test: NotebookNode, answers: list[NotebookNode], sheet: Sheet, config: Any) -> str:
    if test.metadata.nbgrader.solution or not first_error(test):
        return ""
    if answers and all(cell.source == sheet.cells[cell.metadata.nbgrader.grade_id].source for cell in answers):
        return "Not attempted."
    errors = filter(None, map(first_error, answers))
    return "\n".join([*(f"Your cell stopped with {in_one_line(error)}" for error in errors), advice(test, config)])


def _exercises(work: Any, sheet: Sheet, titles: dict[str, str], marked: Path, config: Any) -> list[Exercise]:
    """Return the feedback on one notebook. Each cell with points ends an exercise."""
    cells = {cell.metadata.get("nbgrader", {}).get("grade_id"): cell for cell in nbformat.read(marked, 4).cells}
    grades = {grade.name: grade for grade in work.grades}
    comments = {comment.name: comment.comment for comment in work.comments}
    exercises = []
    names: list[str] = []
    for name in sheet.cells:
        names.append(name)
        if name not in grades:
            continue
        answers = [cells[each] for each in names if each in cells and sheet.cells[each].metadata.nbgrader.solution]
        said = ""
        if name in cells:
            said = _advice(cells[name], answers, sheet, config)
        title = titles.get(name) or f"Exercise {name}"
        remarks = [comments[each] for each in names if comments.get(each)]
        exercises.append(Exercise(title, _mark(grades[name]), answers, said, remarks))
        names = []
    return exercises


def _summary(work: Any, folder: Path) -> str:
    score = final_score(work) - sum(grade.score for grade in waiting(work))
    total = f"{max(0, score):g} out of {work.max_score:g}"
    sentences = [f"Your mark is {total}."]
    if work.needs_manual_grade:
        sentences = [f"You have {total} so far. Some answers are not marked yet."]
    if work.late_submission_penalty:
        sentences.append(f"That is after a penalty of {work.late_submission_penalty:g} for lateness.")
    sentences.append(read_doubts(folder))
    return " ".join(sentences).strip()


def gather(course: Any, work: Any, sheets: dict[str, Sheet]) -> Feedback:
    """Return the feedback on a marked submission of the gradebook."""
    assignment = work.assignment.name
    folder = Path(course.format_path(course.autograded_directory, work.student.id, assignment))
    exercises = []
    for notebook in sorted(work.notebooks, key=lambda notebook: notebook.name):
        sheet = sheets[notebook.name]
        marked = folder / f"{notebook.name}.ipynb"
        if marked.exists():
            titles = _titles(sheet, source_of(course, assignment, notebook.name))
            exercises += _exercises(notebook, sheet, titles, marked, course.config)
        else:
            exercises.append(Exercise(notebook.name, _mark(notebook), [], "This notebook was not handed in.", []))
    return Feedback(f"Feedback on {assignment}", _summary(work, folder), exercises)
