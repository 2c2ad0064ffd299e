"""Rebuilds a submission around the student's own cells, so that one mishap costs one exercise at most."""

import json
import re
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from nbformat import NotebookNode
from nbformat.v4 import new_code_cell, new_markdown_cell, new_notebook

# The lines of the book's own Markdown cells, in a chapter or a worksheet.
BOOKS_OWN = re.compile(r"\s*(<details|`{3,}\{|#+ Exercise)")
NO_EXIT = "def exit(*_):\n    raise SystemExit  # the usual one would stop the kernel, and the marking\n\n\nquit = exit"


class Unmarkable(Exception):
    """The submission cannot be marked, for the reason given."""


@dataclass(frozen=True)
class Cell:
    kind: str
    source: str
    name: str = ""


@dataclass(frozen=True)
class Sheet:
    """The assignment as the gradebook knows it: its marked cells by name, and its set-up."""

    cells: dict[str, NotebookNode]
    setup: str

    def function(self, name: str) -> str | None:
        cell = self.cells[name]
        match = re.search(r"^def (\w+)", cell.source, re.M)
        return match[1] if match and cell.cell_type == "code" and cell.metadata.nbgrader.solution else None


def _name(cell: dict[str, Any]) -> str:
    """Colab moves a cell's id into its metadata, and some editors drop the metadata."""
    metadata = cell.get("metadata") or {}
    return str((metadata.get("nbgrader") or {}).get("grade_id") or cell.get("id") or metadata.get("id") or "")


def read_cells(path: Path) -> list[Cell]:
    try:
        cells = json.loads(path.read_bytes())["cells"]
        return [Cell(cell["cell_type"], "".join(cell["source"]), _name(cell)) for cell in cells]
    except (ValueError, KeyError, TypeError, AttributeError) as error:
        raise Unmarkable(f"{path.name} is damaged, or is not a notebook.") from error


def _is_blank(text: str) -> bool:
    return text.strip() in ("", "YOUR ANSWER HERE")


def _is_starter(source: str) -> bool:
    return bool(re.fullmatch(r"def \w+\(.*\):\s*(#.*\s*)?raise NotImplementedError(\(\))?\s*", source))


def _owner(cell: Cell, sheet: Sheet) -> list[str]:
    """Return the names of the code answers that this cell gives."""
    own = sheet.cells.get(cell.name)
    is_answer = bool(own and own.cell_type == "code" and own.metadata.nbgrader.solution)
    if cell.kind != "code" and not is_answer:
        return []
    defined = [
        name
        for name in sheet.cells
        if (function := sheet.function(name))
        and re.search(rf"^(def {function}\(|{function} *= *lambda)", cell.source, re.M)
    ]
    return defined or [cell.name] * is_answer


def _written_answers(cells: list[Cell], sheet: Sheet) -> dict[str, str]:
    """Collect each written answer's cells, and any new text under its statement."""
    titles = {
        match[1]: name.replace("-statement", "-answer")
        for name, cell in sheet.cells.items()
        if (match := re.match(r"## Exercise [\d.]+: (.+)", cell.source))
    }
    texts: dict[str, list[str]] = {
        name: []
        for name, cell in sheet.cells.items()
        if cell.cell_type == "markdown" and cell.metadata.nbgrader.solution
    }
    current = None
    for cell in cells:
        heading = re.match(r"(?:#+ Exercise [\d.]+:|`+\{exercise\}) (.+)", cell.source)
        if heading:
            current = titles.get(heading[1].strip())
        elif cell.name in texts:
            texts[cell.name].append(cell.source)
        elif (
            current in texts
            and cell.kind != "code"
            and cell.name not in sheet.cells
            and not BOOKS_OWN.match(cell.source)
            and cell.name != "references"
        ):
            texts[current].append(cell.source)
    return {
        name: "\n\n".join(dict.fromkeys(text for text in found if not _is_blank(text))) for name, found in texts.items()
    }


def attempts(cells: list[Cell], sheet: Sheet) -> int | None:
    """Count the answers that were attempted, or return None if this is some other notebook."""
    written = sum(map(bool, _written_answers(cells, sheet).values()))
    answers = [cell for cell in cells if _owner(cell, sheet)]
    if not answers and not written and not any(cell.name in sheet.cells for cell in cells):
        return None
    return written + sum(not _is_starter(cell.source) for cell in answers)


def _with_source(cell: NotebookNode, source: str) -> NotebookNode:
    maker = new_code_cell if cell.cell_type == "code" else new_markdown_cell
    return NotebookNode(maker(source or cell.source, metadata=cell.metadata))


def repair(cells: list[Cell], sheet: Sheet) -> NotebookNode:
    """Keep the student's code in its order, and put each marked cell in once, where it can work."""
    cells = [cell for cell in cells if not _is_starter(cell.source)]  # a stray copy would undo an answer
    written = _written_answers(cells, sheet)
    last = {name: i for i, cell in enumerate(cells) for name in _owner(cell, sheet)}
    places = {
        cell.name: i for i, cell in enumerate(cells) if cell.name in sheet.cells and not _owner(cell, sheet)
    } | last
    for name, cell in sheet.cells.items():
        if cell.cell_type == "code" and cell.metadata.nbgrader.grade:
            # After the answer, and after any helper that stands between the answer and its check.
            answer = name.removesuffix("-check") + "-answer"
            usual = len(cells) if answer not in sheet.cells else 0
            places[name] = max(places.get(name, usual), last.get(answer, 0))
    result = [new_code_cell(sheet.setup), new_code_cell(NO_EXIT)]
    for i, own in enumerate([*cells, Cell("markdown", "")]):
        here = [name for name in sheet.cells if places.get(name, len(cells)) == i]
        owners = _owner(own, sheet)
        if not any(name in last for name in here) and (owners or own.name not in sheet.cells) and own.source:
            result.append((new_code_cell if owners or own.kind == "code" else new_markdown_cell)(own.source))
        for name in sorted(here, key=lambda name: name not in last):
            result.append(_with_source(sheet.cells[name], own.source if name in last else written.get(name, "")))
    return NotebookNode(new_notebook(cells=result))
