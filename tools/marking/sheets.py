"""The two things that marking compares: a student's cells, and the sheet that was handed out."""

import json
import re
from collections.abc import Iterable
from contextlib import suppress
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from nbformat import NotebookNode
from nbformat.v4 import new_code_cell, new_markdown_cell


class Unmarkable(Exception):
    """The submission cannot be marked, for the reason given."""


@dataclass(frozen=True)
class Cell:
    cell_type: str
    source: str
    name: str = ""
    pictures: dict[str, Any] = field(default_factory=dict)  # its attachments, or the pictures that it showed


@dataclass(frozen=True)
class Sheet:
    """The assignment as the gradebook knows it: its marked cells by name, and its set-up."""

    cells: dict[str, NotebookNode]
    setup: str
    printed: frozenset[str] = frozenset()  # every line of every sheet in the course, without its indent

    def answers(self, cell_type: str) -> list[str]:
        """Return the names of the answer cells of the type "code" or "markdown"."""
        answers = [name for name, cell in self.cells.items() if cell.metadata.nbgrader.solution]
        return [name for name in answers if self.cells[name].cell_type == cell_type]

    def answer_tested_by(self, test: str) -> str | None:
        """Return the name of the last code answer above a test cell, or None if this is no such cell."""
        entry = self.cells[test].metadata.nbgrader
        if not entry.grade or entry.solution:
            return None
        names = list(self.cells)
        above = [name for name in names[: names.index(test)] if name in self.answers("code")]
        return next(reversed(above), None)

    def function(self, name: str) -> str | None:
        match = re.search(r"^def (\w+)", self.cells[name].source, re.M)
        if match:
            return match[1]
        return None

    def defined_in(self, cell: Cell) -> list[str]:
        """Return the names of the code answers whose functions this cell defines."""
        answers = self.answers("code")
        if cell.cell_type != "code" and cell.name not in answers:
            return []
        patterns = {name: rf"^(def {self.function(name)} *\(|{self.function(name)} *= *lambda)" for name in answers}
        return [name for name in answers if re.search(patterns[name], cell.source, re.M)]

    def is_code_answer(self, cell: Cell) -> bool:
        return cell.name in self.answers("code") or bool(self.defined_in(cell))


def _name(cell: dict[str, Any]) -> str:
    """Return a cell's id. Colab moves it into the metadata, and some editors drop the metadata."""
    metadata = cell.get("metadata") or {}
    return str((metadata.get("nbgrader") or {}).get("grade_id") or cell.get("id") or metadata.get("id") or "")


def _pictures(cell: dict[str, Any]) -> dict[str, Any]:
    """Return a cell's attachments, and the pictures that it showed, whose files we may not have."""
    pictures = dict(cell.get("attachments") or {})
    for i, output in enumerate(cell.get("outputs") or []):
        for media_type in ("image/png", "image/jpeg"):
            if media_type in output.get("data", {}):
                pictures[f"output-{i}"] = {media_type: output["data"][media_type]}
    return {name: {media_type: "".join(text) for media_type, text in forms.items()} for name, forms in pictures.items()}


def read_cells(path: Path) -> list[Cell]:
    try:
        cells = json.loads(path.read_bytes())["cells"]
        return [Cell(cell["cell_type"], "".join(cell["source"]), _name(cell), _pictures(cell)) for cell in cells]
    except (ValueError, KeyError, TypeError, AttributeError) as error:
        raise Unmarkable(f"{path.name} is damaged, or is not a notebook.") from error


def _printed_lines(notebooks: Iterable[Path]) -> frozenset[str]:
    lines: set[str] = set()
    for path in notebooks:
        with suppress(Unmarkable, OSError):
            lines |= {line.strip() for cell in read_cells(path) for line in cell.source.splitlines()}
    return frozenset(lines)


def read_sheet(notebook: Any, source: Path, *handed_out: Path) -> Sheet:
    """Return the sheet as the gradebook has it, since the source may have changed after it was handed out."""
    points = {cell.name: cell.max_score for cell in notebook.grade_cells}
    tasks = {cell.name: cell.max_score for cell in notebook.task_cells}
    solutions = {cell.name for cell in notebook.solution_cells}
    originals = []
    if source.exists():
        originals = read_cells(source)
    order = {cell.name: i for i, cell in enumerate(originals)}
    cells = {}
    for cell in sorted(notebook.source_cells, key=lambda cell: order.get(cell.name, len(order))):
        entry = {
            "grade_id": cell.name,
            "grade": cell.name in points,
            "solution": cell.name in solutions,
            "task": cell.name in tasks,
            "locked": cell.locked,
            "checksum": cell.checksum,
            "schema_version": 3,
            "cell_type": cell.cell_type,
        }
        if cell.name in points | tasks:
            entry["points"] = (points | tasks)[cell.name]
        if cell.cell_type == "code":
            maker = new_code_cell
        else:
            maker = new_markdown_cell
        cells[cell.name] = maker(cell.source, metadata={"nbgrader": entry})
    setup = "\n".join(cell.source for cell in originals if cell.name == "setup")
    return Sheet(cells, setup, _printed_lines([*source.parent.parent.glob("*/*.ipynb"), *handed_out]))


def source_of(course: Any, assignment: str, notebook: str) -> Path:
    return Path(course.format_path(course.source_directory, ".", assignment), f"{notebook}.ipynb")


def sheets_of(course: Any, assignment: Any) -> dict[str, Sheet]:
    """Return the sheet of each of an assignment's notebooks, by its name. The book's assignments have one."""
    release = Path(course.format_path(course.release_directory, ".", assignment.name))
    sheets = {}
    for notebook in assignment.notebooks:
        source = source_of(course, assignment.name, notebook.name)
        sheets[notebook.name] = read_sheet(notebook, source, release / source.name)
    return sheets
