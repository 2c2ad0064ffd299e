"""Cuts what a spreadsheet's clipboard holds into one column or two, with or without a header."""

import csv
import re
from typing import NamedTuple

import numpy as np

from swi_lite._input.cells import ERROR_VALUE, cell_type, normalise, possible_decimals

from ..questions import Question

MOST_ROWS = 100_000
ELSEWHERE = "For anything else, see chapter 18."
_BLANK = re.compile(r"[\s;,]*")
_NAME = re.compile(r"(# )?[^\d#]*[^\W\d]")  # a letter comes before any figure


class Table(NamedTuple):
    columns: list[list[str]]
    header: list[str]
    first: int  # the number of the first row of samples
    row_name: str  # what a row is: a line, or a cell of one long line
    separator: str

    def place(self, row: int) -> str:
        return f"{self.row_name} {self.first + row}"


def _split(lines: list[str], separator: str) -> list[list[str]]:
    if not separator:
        return [[line] for line in lines]
    if separator == " ":
        return [re.split(r" +(?=[^ ]+$)", line.strip(" ")) for line in lines]
    if any('"' in line for line in lines):
        return [next(csv.reader([line[:1000]], delimiter=separator, skipinitialspace=True)) or [""] for line in lines]
    return [line.split(separator) for line in lines]


def _is_header(cells: list[str]) -> bool:
    """A first reading that failed, such as NaN, must not pass for a name. "Error" may be one."""
    names = [normalise(cell) for cell in cells if cell.strip()]
    if not names or any(map(cell_type, names)) or not _NAME.match(names[0]):
        return False
    return not ERROR_VALUE.fullmatch(names[0]) or names[0] in ("Error", "error")


def _could_be_positions(cells: list[str]) -> bool:
    if not all(re.fullmatch(r"[-+]?\d{1,15}", cell) for cell in cells):
        return False
    steps = np.diff([int(cell) for cell in cells])
    return bool((steps > 0).all() or (steps < 0).all())


def _separator(lines: list[str], columns: str) -> str:
    """A comma or a space may also stand inside one number, as in 0,5 or 1 500."""
    text = "\n".join(lines)
    for separator in "\t;":
        if separator in text:
            return separator
    top = lines[0].strip() if _is_header(re.split("[ ,]", lines[0].strip().removeprefix("# "))[:1]) else ""
    some = [line.strip() for line in lines[bool(top) :][:200]]
    several = [line for line in some if not cell_type(line.strip('"'))]
    if not several or 2 * len(several) < len(some) and not all(re.search("[ ,]", line) for line in some):
        return _inside_numbers(top, some, columns)
    for separator in (",", " "):
        cut = _split(several, separator)
        if 2 * sum(len(row) > 1 and all(cell_type(cell) for cell in row if cell) for row in cut) > len(cut):
            return separator
    return "," if "," in top and "," in several[0] else ""


def _inside_numbers(top: str, lines: list[str], columns: str) -> str:
    """Each line could be one number. It is two if the header or the reader says so."""
    for separator in ", ":
        rows = [line.split(separator) for line in lines]
        if (
            not rows
            or any(len(row) != 2 or not possible_decimals(normalise(row[1])) for row in rows)
            or (top and separator not in top)
        ):
            continue
        if separator == "," and re.search(r",\S", top):
            return separator
        if _could_be_positions([row[0] for row in rows]):
            if columns:
                return separator if columns == "2" else ""
            offers = {f"One number, {lines[-1]}": "1", f"x = {rows[-1][0]} and y = {rows[-1][1]}": "2"}
            raise Question(f"Is {lines[-1]!r} one number, or two?", {k: {"columns": v} for k, v in offers.items()})
    return ""


def _one_line(line: str) -> list[list[str]]:
    between = next((sign for sign in ("\t", ";", ", ", " ") if sign in line), ",")
    return [[cell] for cell in re.split(" +" if between == " " else between, line)]


def read_table(text: str, columns: str) -> Table:
    """``columns`` is the reader's answer, "1" or "2", if they have been asked."""
    lines = text.lstrip("\ufeff").splitlines()
    while lines and _BLANK.fullmatch(lines[-1]):
        lines.pop()
    top = next((i for i, line in enumerate(lines) if not _BLANK.fullmatch(line)), 0)
    lines = lines[top:]
    if len(lines) == 1:  # a row in place of a column
        rows, word, top, separator = _one_line(lines[0].strip(" ")), "Cell", 0, ""
    else:
        separator = _separator(lines, columns) if lines else ""
        rows, word = _split(lines, separator), "Line"
    header = [cell.strip().removeprefix("# ") for cell in rows.pop(0)] if rows and _is_header(rows[0]) else []
    if not 3 <= len(rows) <= MOST_ROWS:
        raise ValueError(f"Paste from 3 to {MOST_ROWS:,} rows, in one column or two. {ELSEWHERE}")
    table = Table([], header, top + bool(header) + 1, word, separator)
    width = min(2, max(map(len, rows)))
    for i, row in enumerate(rows):
        if len(row) > 2 and any(map(str.strip, row[2:])):
            raise ValueError(f"{table.place(i)} has {len(row)} cells. Paste one column or two. {ELSEWHERE}")
    cells = [[normalise(row[i]) if i < len(row) else "" for row in rows] for i in range(width)]
    return table._replace(columns=cells, header=header[:width])
