"""Gathers all that a student added to each written exercise. If it is unclear whose a text is, it is kept."""

import re
from collections.abc import Collection, Iterator
from dataclasses import replace
from typing import Any
from urllib.parse import quote

from .sheets import Cell, Sheet

TITLE = re.compile(r"\s*(?:#+ Exercise [\d.]+:|`+\{exercise\}) (.+)")
OUR_HEADING = re.compile(r"## Exercise ([\d.]+): (.+)")
NUMBER = re.compile(r"^[#*_ ]*(?:Exercise|Ex\.?) *(\d+\.\d+)", re.M | re.I)
# Under a statement's title, in a worksheet or a chapter.
DETAILS = re.compile(r"^\*[^\n]* · \d+ minutes[^\n]*\*$", re.M)
MARKUP = re.compile(r"`{4,}|:label: \S+|YOUR ANSWER HERE|# Write your prediction below\. Then experiment here\.")
# A hint or a solution of a chapter, or of its download.
DIRECTIVE = r"(`{3,})\{(?:admonition\} Hint|solution\}).*?\n\1"
FOLD = re.compile(rf"{DIRECTIVE}|<details><summary>(?:Hint|Solution).*?</details>", re.S)
# Stands between two files that are marked as one. Like a statement, it ends the exercise before it.
NEXT_FILE = Cell("markdown", "", "next-file-statement")


def _answer_names(sheet: Sheet) -> dict[str, str]:
    """Return the name of each exercise's answer, by its number and by its title."""
    names: dict[str, str] = {}
    for name, cell in sheet.cells.items():
        if heading := OUR_HEADING.match(cell.source):
            names |= dict.fromkeys(heading.groups(), name.replace("-statement", "-answer"))
    return names


def added_lines(source: str, ours: Collection[str]) -> list[str]:
    """Return the lines of a cell that are not blank, and that no sheet printed."""
    lines = []
    for line in source.splitlines():
        is_ours = line.strip() in ours or TITLE.match(line) or DETAILS.match(line) or MARKUP.fullmatch(line.strip())
        if line.strip() and not is_ours:
            lines.append(line)
    return lines


def as_code_block(text: str, language: str) -> str:
    """Return Markdown that shows the text as it is, whatever it holds."""
    fence = "`" * max([3, *(len(run) + 1 for run in re.findall("`+", text))])
    return f"{fence}{language}\n{text}\n{fence}"


def _students_part(cell: Cell) -> str:
    """Return what the student wrote in a cell, as Markdown."""
    if fold := FOLD.match(cell.source):
        return cell.source[fold.end() :].strip()
    if MARKUP.fullmatch(cell.source.strip()):
        return ""
    if cell.cell_type == "code" and cell.source.strip():
        return as_code_block(cell.source, "python")
    return cell.source.strip()


def _joined(parts: list[Cell]) -> Cell:
    """Join the parts of an answer. Every pasted picture is called image.png, so each gets a new name."""
    texts = []
    pictures: dict[str, Any] = {}
    for i, part in enumerate(parts):
        if part in parts[:i]:
            continue
        text = part.source
        for old_name, picture in part.pictures.items():
            name = f"picture-{len(pictures) + 1}"
            pictures[name] = picture
            link = rf"attachment:({re.escape(old_name)}|{re.escape(quote(old_name))})(?![\w.-])"
            text, count = re.subn(link, f"attachment:{name}", text)
            if not count:
                text += f"\n\n![A picture](attachment:{name})"
        texts.append(text.strip())
    return Cell("markdown", "\n\n".join(filter(None, texts)), pictures=pictures)


def _as_answer(name: str) -> str:
    return re.sub(r"-(statement|experiment|check)$", "-answer", name)


def _answer_of_statement(statement: Cell, sheet: Sheet, names: dict[str, str]) -> str:
    """Return the name of the answer that belongs to a statement, by its id or else by its title."""
    name = _as_answer(statement.name)
    if name in sheet.cells:
        return name
    if title := TITLE.match(statement.source):
        return names.get(title[1].strip(), "")
    return ""


def _is_statement(cell: Cell) -> bool:
    return cell.name.endswith("-statement") or bool(TITLE.match(cell.source) and DETAILS.search(cell.source))


def exercises_in(cells: list[Cell], sheet: Sheet) -> set[str]:
    """Return the names of the sheet's answers whose exercises are among these cells, answered or not."""
    names = _answer_names(sheet)
    found = set()
    for cell in cells:
        found.add(_as_answer(cell.name))
        if _is_statement(cell):
            found.add(_answer_of_statement(cell, sheet, names))
        if not cell.name.endswith("-answer"):
            found.update(sheet.defined_in(cell))
    return found & {*sheet.answers("code"), *sheet.answers("markdown")}


def texts_and_owners(cells: list[Cell], sheet: Sheet) -> Iterator[tuple[Cell, str, set[str]]]:
    """Yield each cell that may hold text, that text, and the written answers that it belongs to."""
    written = set(sheet.answers("markdown"))
    names = _answer_names(sheet)
    current = ""
    for cell in cells:
        by_name = _as_answer(cell.name)
        if cell.name in written or (cell.name.endswith("-experiment") and by_name in written):
            current = by_name
            text = _students_part(cell)
            owners = [current]
        elif _is_statement(cell):
            current = _answer_of_statement(cell, sheet, names)
            original: Any = sheet.cells.get(current.replace("-answer", "-statement"), {})
            ours = {line.strip() for line in original.get("source", "").splitlines()}
            owners = [current]
            text = "\n\n".join(added_lines(cell.source, ours))
        elif cell.name == "references" or sheet.is_code_answer(cell):
            continue
        elif cell.name in sheet.cells:
            owners = []
            text = cell.source
        else:
            named = [names.get(number, "") for number in NUMBER.findall(cell.source)]
            owners = [name for name in named if name in written] or [current]
            text = _students_part(cell)
            current = owners[-1]
        yield cell, text, set(owners) & written


def written_answers(cells: list[Cell], sheet: Sheet) -> dict[str, Cell]:
    """Return the answer to each written exercise, by the name of its cell."""
    found: dict[str, list[Cell]] = {name: [] for name in sheet.answers("markdown")}
    for cell, text, owners in texts_and_owners(cells, sheet):
        for owner in owners:
            found[owner].append(replace(cell, source=text, name=""))
    return {name: _joined(parts) for name, parts in found.items()}
