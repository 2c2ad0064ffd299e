"""Makes a student's notebook from a sheet. To write those of the site: ``python -m tools.worksheets [FOLDER]``.

The cells carry nbgrader's ids, so a worksheet from the site can be handed in and marked.
Those ids, like the exercises' names, must never change.
"""

import argparse
from pathlib import Path
from typing import Any

import nbformat
from nbformat import NotebookNode
from nbformat.v4 import new_code_cell, new_markdown_cell, new_notebook

from .chapters import ROOT, Exercise, read_chapters
from .downloads import install_cell
from .plain import fold
from .repository import Address, book_address
from .safe_files import write_unless_edited
from .sheets import Sheet, offered_sheets

KERNEL = {"display_name": "Python 3", "language": "python", "name": "python3"}
TEXT_STUB = "YOUR ANSWER HERE"  # nbgrader's own, by which it knows an empty answer

INTRODUCTION = """\
# {title}

These exercises are from {chapters} of *Symmetric Wave Interpolation* (CC BY 4.0). \
Run the cell above and the set-up cell first. \
In a code exercise, replace `raise NotImplementedError` with your answer, \
and run the check below it. To write an answer in words, double-click its cell. \
Hand in this file, saved as a notebook.

{needs}"""


def _graded(grade_id: str, *, solution: bool, points: int | None = None) -> dict[str, Any]:
    """Return the id and the metadata by which nbgrader knows a cell."""
    entry = {"grade_id": grade_id, "grade": points is not None, "solution": solution, "locked": not solution}
    entry |= {"schema_version": 3, "task": False}
    if points is not None:
        entry["points"] = points
    return {"id": grade_id, "metadata": {"nbgrader": entry}}


def _exercise_cells(exercise: Exercise, for_marking: bool) -> list[NotebookNode]:
    name = exercise.name
    points = exercise.points
    heading = f"## Exercise {exercise.number}: {exercise.title}"
    details = f"{exercise.difficulty} · {exercise.kind} · {exercise.minutes} minutes · {points} point"
    if points != 1:
        details += "s"
    statement = "\n\n".join([heading, f"*{details}*", exercise.text, fold("Hint", exercise.hint)])
    cells = [new_markdown_cell(statement, **_graded(f"{name}-statement", solution=False))]
    if exercise.check:
        # The full name still works if a student has a variable called check.
        starter = exercise.starter
        check = f"import swi_lite.exercises\n\nswi_lite.exercises.{exercise.check}"
        if for_marking:
            # nbgrader turns the marked region back into the starter, and would clear a cell without one.
            starter = starter.replace("raise NotImplementedError", "### BEGIN SOLUTION\n    ### END SOLUTION")
            # With strict, the marks do not rely on the environment.
            strict = f"swi_lite.exercises.{exercise.check.removesuffix(')')}, strict=True)"
            check += f"\n### BEGIN HIDDEN TESTS\n{strict}\n### END HIDDEN TESTS"
        cells.append(new_code_cell(starter, **_graded(f"{name}-answer", solution=True)))
        cells.append(new_code_cell(check, **_graded(f"{name}-check", solution=False, points=points)))
        return cells
    if exercise.kind != "pencil":
        cells.append(new_code_cell("# Write your prediction below. Then experiment here.", id=f"{name}-experiment"))
    cells.append(new_markdown_cell(TEXT_STUB, **_graded(f"{name}-answer", solution=True, points=points)))
    return cells


def _introduction(sheet: Sheet) -> str:
    *others, last = (str(chapter.number) for chapter in sheet.chapters)
    if others:
        chapters = f"chapters {', '.join(others)} and {last}"
    else:
        chapters = f"chapter {last}"
    needs = [
        f"## What you need from chapter {chapter.number}\n\n{chapter.summary}\n\n{chapter.definitions}"
        for chapter in sheet.chapters
    ]
    return INTRODUCTION.format(title=sheet.title, chapters=chapters, needs="\n\n".join(needs))


def worksheet(sheet: Sheet, address: Address | None = None, *, for_marking: bool = False) -> str:
    """Return the notebook's text. For marking, the checks gain hidden tests."""
    cells = [
        install_cell(address or book_address()),
        new_markdown_cell(_introduction(sheet), id="introduction"),
        new_code_cell("\n\n".join(chapter.setup for chapter in sheet.chapters), id="setup"),
        *(cell for exercise in sheet.exercises for cell in _exercise_cells(exercise, for_marking)),
    ]
    return str(nbformat.writes(new_notebook(cells=cells, metadata={"kernelspec": KERNEL}))) + "\n"


def all_worksheets(address: Address | None = None) -> dict[str, str]:
    address = address or book_address()
    return {f"{sheet.name}.ipynb": worksheet(sheet, address) for sheet in offered_sheets(read_chapters())}


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description="Write one worksheet for each chapter and each lecture.")
    parser.add_argument("folder", nargs="?", type=Path, default=ROOT / "_build" / "worksheets")
    write_unless_edited(parser.parse_args().folder, all_worksheets())
