"""Finds the reasons why an answer that looks blank may not be. A person must then decide, and not the autograder."""

import ast
import re
from pathlib import Path
from textwrap import shorten
from urllib.parse import quote

from nbformat import NotebookNode
from nbformat.v4 import new_markdown_cell

from .folders import files_in
from .repair import as_python
from .sheets import Cell, Sheet
from .written import OUR_HEADING, added_lines, as_code_block, exercises_in, texts_and_owners

DOUBTS = "for-the-marker.txt"  # nbgrader copies it from the mended copy when it marks that
PICTURES = (".png", ".jpg", ".jpeg", ".gif", ".webp")
INSTALL_CELL = "# Installs the book's library"  # its other lines depend on where the sheet was downloaded


def _holds_words(code: str) -> bool:
    """Say whether some code has a comment or a sentence, or is no code at all."""
    try:
        tree = ast.parse(as_python(code))
    except (SyntaxError, ValueError):
        return True
    constants = [node.value for node in ast.walk(tree) if isinstance(node, ast.Constant)]
    return "#" in code or any(isinstance(value, str) and " " in value for value in constants)


def _stray_texts(cells: list[Cell], sheet: Sheet) -> list[str]:
    """Return what the student added that reached no answer."""
    strays = []
    for cell, _, owners in texts_and_owners(cells, sheet):
        answers_another_sheet = cell.name.endswith(("-answer", "-experiment"))
        if owners or answers_another_sheet or cell.source.startswith(INSTALL_CELL):
            continue
        added = "\n".join(added_lines(cell.source, sheet.printed))
        if added and (cell.cell_type != "code" or _holds_words(added)):
            strays.append(added)
        elif cell.pictures:
            strays.append("a picture")
    return strays


def _exercise_name(answer: str, sheet: Sheet) -> str:
    statement = sheet.cells.get(answer.replace("-answer", "-statement"))
    if statement and (heading := OUR_HEADING.match(statement.source)):
        return heading[1]
    return sheet.function(answer) or answer


def _mentioned_in_code(cells: list[Cell], sheet: Sheet) -> list[str]:
    """Return the numbers of the written exercises that a code answer mentions, as in a comment that answers one."""
    code = "\n".join(cell.source for cell in cells if sheet.is_code_answer(cell))
    numbers = [_exercise_name(answer, sheet) for answer in sheet.answers("markdown")]
    return [number for number in numbers if re.search(rf"(?<![\d.]){re.escape(number)}(?!\d)", code)]


def other_files(folder: Path, marked: list[Path], source_folder: Path) -> list[str]:
    """Return the names of the files that were handed in, but are neither marked nor the lecturer's own."""
    names = []
    for path in files_in(folder):
        name = path.relative_to(folder).as_posix()
        original = source_folder / name
        is_ours = name == "timestamp.txt" or (original.is_file() and original.read_bytes() == path.read_bytes())
        if path not in marked and not is_ours:
            names.append(name)
    return names


def find_doubts(cells: list[Cell], sheet: Sheet, files: list[str]) -> list[str]:
    """Return a sentence for each reason, given the notebook's cells and the names of the files beside it."""
    doubts = []
    if strays := _stray_texts(cells, sheet):
        start = shorten(strays[0].removesuffix("."), 60, placeholder="...")
        doubts.append(f'Some text belongs to no exercise, and starts "{start}".')
    if numbers := _mentioned_in_code(cells, sheet):
        doubts.append(f"The code mentions these written exercises: {', '.join(numbers)}.")
    if files:
        doubts.append(f"Handed in beside the notebook: {', '.join(files)}.")
    present = exercises_in(cells, sheet)
    answers = [name for name, cell in sheet.cells.items() if cell.metadata.nbgrader.solution]
    lacking = [_exercise_name(name, sheet) for name in answers if name not in present]
    if lacking:
        doubts.append(f"The notebook lacks these exercises: {', '.join(lacking)}.")
    return doubts


def note_for_the_marker(doubts: list[str], files: list[str], folder: Path) -> NotebookNode:
    """Return a cell for the top of the notebook. Formgrader shows in it the pictures that came beside that."""
    lines = list(doubts)
    if files:
        lines.append(f"The files are in {folder}.")
    pictures = [f"![A picture that was handed in]({quote(name)})" for name in files if name.lower().endswith(PICTURES)]
    parts = ["**For the marker**", as_code_block("\n".join(lines), "text"), *pictures]
    return NotebookNode(new_markdown_cell("\n\n".join(parts)))


def read_doubts(marked: Path) -> str:
    """Return the doubts that were recorded in a folder of marked work. An earlier edition recorded none."""
    if not (marked / DOUBTS).exists():
        return ""
    return (marked / DOUBTS).read_text("utf-8")
