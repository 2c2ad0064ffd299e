"""Cuts what a spreadsheet's clipboard holds into one column or two, with or without a header."""

import csv
import re
from itertools import islice, zip_longest
from typing import NamedTuple

import numpy as np

from swi_lite._input.cells import ERROR_VALUE, cell_type, normalise, possible_decimals

from ..ambiguity import Question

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
    """Say whether a row holds names. A failed reading, such as NaN, is none, but "Error" may be one."""
    names = [normalise(cell) for cell in cells if cell.strip()]
    if not names or any(map(cell_type, names)) or not _NAME.match(names[0]):
        return False
    return not ERROR_VALUE.fullmatch(names[0]) or names[0] in ("Error", "error")


def _could_be_positions(cells: list[str]) -> bool:
    if not all(re.fullmatch(r"[-+]?\d{1,15}", cell) for cell in cells):
        return False
    steps = np.diff([int(cell) for cell in cells])
    return bool((steps > 0).all() or (steps < 0).all())


def _separator(lines: list[str], how_many: str) -> str:
    """Return what separates the columns, or nothing if there is only one."""
    text = "\n".join(lines)
    for separator in "\t;":
        if separator in text:
            return separator

    header = ""
    first_word = re.split("[ ,]", lines[0].strip().removeprefix("# "))[0]
    if _is_header([first_word]):
        header = lines[0].strip()
        lines = lines[1:]
    sample = [line.strip() for line in lines[:200]]

    _refuse_three_columns(sample, how_many)

    # A comma or a space may also stand inside one number, as in 0,5 or 1 500.
    compound = [line for line in sample if not cell_type(line.strip('"'))]
    all_can_be_split = all(re.search("[ ,]", line) for line in sample)
    if not compound or (2 * len(compound) < len(sample) and not all_can_be_split):
        return _separator_inside_numbers(header, sample, how_many)
    for separator in ", ":
        rows = _split(compound, separator)
        if 2 * sum(map(_is_several_values, rows)) > len(rows):
            return separator
    if "," in header and "," in compound[0]:
        return ","
    return ""


def _refuse_three_columns(lines: list[str], how_many: str) -> None:
    """Refuse lines such as 1 10 150, or ask about them if they could be numbers with their thousands marked."""
    for separator in (None, ","):
        rows = [line.split(separator) for line in lines]
        cells = [normalise(cell) for row in rows for cell in row]
        are_three_numbers = bool(rows) and min(map(len, rows)) > 2 and all(map(possible_decimals, cells))
        if not are_three_numbers or any(re.match(r"0\d", cell) for cell in cells):  # 000 is a group of digits
            continue
        as_one = all(possible_decimals(normalise(line)) for line in lines)
        as_two = separator is None and all(map(_is_several_values, _split(lines, " ")))
        if how_many == "3" or not (as_one or as_two):
            raise ValueError(f"The lines have {len(rows[-1])} cells each. Paste one column or two. {ELSEWHERE}")
        has_odd_group = separator is None and any(len(row[1]) != 3 for row in rows)
        if not how_many and (has_odd_group or _could_be_positions([row[0] for row in rows])):
            offers = {"They mark thousands": {"columns": "1"}, f"They separate {len(rows[-1])} cells": {"columns": "3"}}
            raise Question(f"What do the marks between the digits of {lines[-1]!r} mean?", offers)


def _is_several_values(row: list[str]) -> bool:
    return len(row) > 1 and all(cell_type(cell) for cell in row if cell)


def _separator_inside_numbers(header: str, lines: list[str], how_many: str) -> str:
    """Return the separator of lines that could each be one number, if the header or the reader says they are two."""
    for separator in ", ":
        rows = [line.split(separator) for line in lines]
        are_pairs = bool(rows) and all(len(row) == 2 and possible_decimals(normalise(row[1])) for row in rows)
        if not are_pairs or (header and separator not in header):
            continue
        if separator == "," and re.search(r",\S", header):
            return separator
        if not _could_be_positions([row[0] for row in rows]):
            continue
        if how_many == "2":
            return separator
        if how_many:
            return ""
        x, y = rows[-1]
        offers = {f"One number, {lines[-1]}": {"columns": "1"}, f"x = {x} and y = {y}": {"columns": "2"}}
        raise Question(f"Is {lines[-1]!r} one number, or two?", offers)
    return ""


def _row_as_column(line: str) -> list[list[str]]:
    separator = next((sign for sign in ("\t", ";", ", ", " ") if sign in line), ",")
    if separator == " ":
        separator = " +"
    return [[cell] for cell in re.split(separator, line)]


def read_table(text: str, how_many: str) -> Table:
    """Return the cells of a paste. ``how_many`` is the reader's answer, such as "2", if they have been asked."""
    lines = text.lstrip("\ufeff").splitlines()
    while lines and _BLANK.fullmatch(lines[-1]):
        lines.pop()
    top = next((i for i, line in enumerate(lines) if not _BLANK.fullmatch(line)), 0)
    lines = lines[top:]

    if len(lines) == 2 and min(len(_row_as_column(line.strip(" "))) for line in lines) > 2:
        raise ValueError(
            "These are two rows, and the samples must run down the page. In a spreadsheet, copy them, "
            "and use Paste Special with Transpose. Or paste the row of samples alone."
        )
    if len(lines) == 1:
        table = Table([], [], first=1, row_name="Cell", separator="")
        rows = _row_as_column(lines[0].strip(" "))
    else:
        table = Table([], [], first=top + 1, row_name="Line", separator=_separator(lines or [""], how_many))
        rows = _split(lines, table.separator)
    if rows and _is_header(rows[0]):
        header = [cell.strip().removeprefix("# ") for cell in rows.pop(0)]
        table = table._replace(header=header, first=table.first + 1)

    if not 3 <= len(rows) <= MOST_ROWS:
        raise ValueError(f"Paste from 3 to {MOST_ROWS:,} rows, in one column or two. {ELSEWHERE}")
    for i, row in enumerate(rows):
        if len(row) > 2 and any(map(str.strip, row[2:])):
            raise ValueError(f"{table.place(i)} has {len(row)} cells. Paste one column or two. {ELSEWHERE}")
    width = min(2, max(map(len, rows)))
    cells = [list(map(normalise, column)) for column in islice(zip_longest(*rows, fillvalue=""), width)]
    return table._replace(columns=cells, header=table.header[:width])
