"""Finds the character that separates a file's cells, and where each of its rows ends."""

import csv
import re
from dataclasses import replace

import numpy as np

from ..._arrays import frozen
from ..._input.cells import cell_type
from .errors import Unreadable, layout_error
from .layout import Text
from .rows import SPACES, Cells, Rows, offsets_of, one_row_a_line, split_cells, spread

_SEPARATORS = ("\t", ";", "|", ",", SPACES)  # the likeliest first
_DECLARATION = re.compile(rb'"?sep=(.)"?[,;\t ]*(?=\n)', re.I)  # a first line that Excel obeys


def sniff_separator(text: Text, sep: str | None) -> Rows:
    """Return the lines of a text, with the separator that the caller, the file or a guess gives."""
    if not text.content or text.content.isspace():
        raise Unreadable(f"{text.name} is empty. Export it again.")
    content = text.content.replace(b"\r\n", b"\n").replace(b"\r", b"\n")
    if text.sheet is not None:
        sep = ","
    if declaration := _DECLARATION.match(content):
        sep = sep or declaration[1].decode()
        content = content[declaration.end() :]
    rows = one_row_a_line(content, sep or SPACES)
    if sep:
        return rows
    sample = [rows.text(i) for i in spread(0, len(rows))]
    return replace(rows, sep=_guess_separator(sample))


def _guess_separator(lines: list[str]) -> str:
    """Return the likeliest separator among those that cut most lines into values."""
    cut_by = {sep: _rows_with_values(lines, sep) for sep in _SEPARATORS}
    commas_cut_cleanly = _is_all_values(cut_by[","])
    spaces_cut_as_many = len(cut_by[SPACES]) >= len(cut_by[","]) - 2
    if _is_all_values(cut_by[SPACES]) and spaces_cut_as_many and not commas_cut_cleanly:
        del cut_by[","]  # these commas are decimal separators

    most = max(len(rows) for rows in cut_by.values())
    single_values = sum(bool(cell_type(line)) for line in lines)
    if 2 * most <= single_values and not commas_cut_cleanly:
        return "\t"  # most lines are one value, and only the titles can be cut
    return next(sep for sep, rows in cut_by.items() if 2 * len(rows) > most)


def _rows_with_values(lines: list[str], sep: str) -> list[Cells]:
    rows = [split_cells(line, sep) for line in lines]
    return [cells for cells in rows if len(cells) > 1 and any(map(cell_type, cells))]


def _is_all_values(rows: list[Cells]) -> bool:
    """Say whether every cell of the middle row is a value."""
    return bool(rows) and all(map(cell_type, rows[len(rows) // 2]))


def join_quoted_lines(rows: Rows) -> Rows:
    """Return the rows with the lines of each quoted cell joined into one row."""
    if rows.is_spaced or b'"' not in rows.content:
        return rows
    quotes_before_row = np.searchsorted(offsets_of('"', rows.content), rows.starts)
    if not (quotes_before_row % 2).any():
        return rows

    first_lines = [0]
    reader = csv.reader(map(rows.text, range(len(rows))), delimiter=rows.sep, skipinitialspace=True)
    try:
        for cells in reader:
            spans_lines = reader.line_num > first_lines[-1] + 1
            if spans_lines and _has_swallowed_data(cells, rows.sep):
                raise csv.Error
            first_lines.append(reader.line_num)
    except csv.Error as error:
        line = first_lines[-1] + 1
        raise layout_error(rows, line, f"Line {line} opens a quotation that is not closed.") from error
    return replace(rows, starts=frozen(rows.starts[first_lines]), lines=frozen(rows.lines[first_lines[:-1]]))


def _has_swallowed_data(cells: list[str], sep: str) -> bool:
    quoted = "".join(cell for cell in cells if "\n" in cell)
    parts = re.split(rf"[\n{sep}]", quoted)
    return sum(bool(cell_type(part)) for part in parts) > 1
