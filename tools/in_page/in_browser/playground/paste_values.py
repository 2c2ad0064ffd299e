"""Reads the numbers and dates of a pasted table. Every complaint says what to change in the spreadsheet."""

import re
import warnings
from datetime import datetime
from decimal import Decimal
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from swi_lite._arrays import Array
from swi_lite._input import Ruler, check_even
from swi_lite._input.cells import ERROR_VALUE, TO_PLAIN_NUMBER, cell_type, possible_decimals, proven_decimal

from ..ambiguity import Question
from .paste_table import ELSEWHERE, Table, read_table

_DATE = re.compile(r"(\d{4})[-/](\d\d?)[-/](\d\d?)(?:[ T](\d\d?):(\d\d)(?::(\d\d)(?:[.,](\d+))?)?)?Z?")
_EPOCH = np.datetime64("1970-01-01", "us")
_SHAPE = str.maketrans("23456789", "11111111")  # the form of a number depends only on where its zeros are
LARGEST = 1e300  # leaves room for the margins of a plot
ONLY_Y = "paste the second column alone, and the rows will be numbered"


class Samples(NamedTuple):
    x: Array  # rising and even; dates count in seconds from 1970
    y: Array
    names: tuple[str, str]
    dated: bool
    notes: list[str]  # how they were read
    decimal: str = ""  # the decimal mark of x, if that is known
    last_digit: float = 0.0  # the unit of the last pasted digit of y, such as 0.01


def seconds(dates: Array) -> Array:
    return np.asarray((dates - _EPOCH) / np.timedelta64(1, "s"))


def _format_number(value: float) -> str:
    if abs(value) < 1e13:
        return f"{value:.15g}"  # which hides the rounding of a grid
    return repr(value)  # a clock's count of microseconds needs every digit


def format_positions(x: Array, dated: bool) -> list[str]:
    """Return the positions as text: numbers, or dates as a spreadsheet reads them."""
    if not dated:
        return list(map(_format_number, x.tolist()))
    microseconds = np.round(x * 1e6).astype(np.int64)
    dates = microseconds.astype("M8[us]")
    if not (microseconds % 10**6).any():
        dates = dates.astype("M8[s]")
    return [text.replace("T", " ") for text in np.datetime_as_string(dates).tolist()]


def as_number(cell: str, decimal: str) -> float:
    return float(cell.translate(TO_PLAIN_NUMBER[decimal]))


def as_date(cell: str) -> datetime | None:
    if match := _DATE.fullmatch(cell):
        *fields, fraction = match.groups("0")
        year, month, day, hour, minute, second = map(int, fields)
        try:
            return datetime(year, month, day, hour, minute, second, int(fraction.ljust(6, "0")[:6]))
        except ValueError:
            return None
    return None


def _cell_error(table: Table, cells: list[str], row: int) -> ValueError:
    """Return the error for a cell that is no number, with the likeliest remedy."""
    cell = cells[row]
    is_x = cells is not table.columns[-1]
    if not cell:
        remedy = "Fill it in, or paste the rows on one side of it. Leave out titles and empty columns."
        return ValueError(f"{table.place(row)} has an empty cell. {remedy}")
    is_top = row == 0 and not table.header
    beside = [column[0] for column in table.columns if column is not cells and cell_type(column[0])]
    if is_top and beside and cell[0].isalpha() and not ERROR_VALUE.fullmatch(cell) and all(map(cell_type, cells[1:50])):
        remedy = f"If that row holds the names, start {beside[0]!r} with a letter, or leave the row out."
    elif ERROR_VALUE.fullmatch(cell):
        remedy = "Every row needs a sample. Mend that cell, or paste the rows on one side of it."
    elif not re.search(r"\d", cell) and any(map(cell_type, cells[:50])):
        remedy = "Leave out titles, units and notes. One row of names may stand above the samples."
    elif is_x and "number" not in map(cell_type, cells[:50]):
        remedy = f"Give that column plain numbers, or dates in the format yyyy-mm-dd hh:mm:ss; or {ONLY_Y}."
    elif is_top and all(map(possible_decimals, cells[1:50])):
        remedy = "If that is a name, start it with a letter. If it is a sample, make it a plain number."
    elif cell_type(cell) == "time":
        remedy = "The samples must be numbers. If there are dates, they go in the first of two columns."
    else:
        remedy = "Format that column as plain numbers, with no unit, currency, per cent sign or brackets."
    return ValueError(f"{table.place(row)} holds {cell[:40]!r}. {remedy} {ELSEWHERE}")


def _own_decimal(table: Table, cells: list[str]) -> str | None:
    """Refuse what is no number. Return the decimal mark, if the column proves one."""
    shapes = "\n".join(cells).translate(_SHAPE).split("\n")
    distinct = list(dict.fromkeys(shapes))
    decimal = proven_decimal(distinct)
    for shape in distinct:
        possible = possible_decimals(shape)
        if not possible:
            raise _cell_error(table, cells, shapes.index(shape))
        if decimal and decimal not in possible:
            row = shapes.index(shape)
            found = f"{table.place(row)} holds {cells[row]!r}, but the lines above have the decimal mark {decimal!r}."
            raise ValueError(f"{found} Give the column one format, with one decimal mark throughout.")
    return decimal


def _ask_about_decimals(table: Table, columns: list[list[str]]) -> None:
    """Raise a Question about the first cell that has a point or a comma, if there is one."""
    for cells in columns:
        for row, cell in enumerate(cells):
            if "." in cell or "," in cell:
                offers = {f"{cell} is {in_words(as_number(cell, way))}": {"decimal": way} for way in ".,"}
                message = f"{table.place(row)} holds {cell!r}. Does its mark stand before decimals, or after thousands?"
                raise Question(message, offers)


def _decimals(table: Table, columns: list[list[str]], answer: str) -> list[str]:
    """Return each column's decimal mark: its own, or else the table's, or else the reader's answer."""
    own = [_own_decimal(table, cells) for cells in columns]
    commas_only_separate = table.separator == "," and not any("," in cell for cells in columns for cell in cells)
    if commas_only_separate:
        answer = "."
    common = next(filter(None, own), answer)
    if not common:
        _ask_about_decimals(table, columns)
    return [decimal or common for decimal in own]


def in_words(value: float) -> str:
    """Write a number so that no convention can misread it."""
    whole, thousandths = divmod(round(1000 * abs(value)), 1000)
    text = str(whole)
    if value < 0:
        text = f"minus {text}"
    if thousandths:
        text += f" and {thousandths} thousandths"
    return text


def _numbers(table: Table, cells: list[str], decimal: str) -> Array:
    values = np.array([float(cell) for cell in "\n".join(cells).translate(TO_PLAIN_NUMBER[decimal or "."]).split("\n")])
    if abs(values).max() > LARGEST:
        raise ValueError(f"{table.place(int(abs(values).argmax()))} is too large. Take a larger unit.")
    return values


def _last_digit(cells: list[str], decimal: str) -> float:
    """Return the unit of the last digit that a column shows. A spreadsheet may have dropped trailing zeros."""
    text = "\n".join(cells).translate(TO_PLAIN_NUMBER[decimal or "."])
    if "e" not in text.lower():
        shapes = set(text.translate(_SHAPE).split("\n"))
        return float(10.0 ** -max(len(shape.partition(".")[2]) for shape in shapes))
    # Then each number has so many digits, and the largest is the coarsest.
    numbers = [Decimal(cell) for cell in set(text.split("\n"))]
    digits = max(len(number.as_tuple().digits) for number in numbers)
    return float(10.0 ** (max(numbers, key=abs).adjusted() + 1 - digits))


def _dates(table: Table, cells: list[str]) -> Array:
    shapes = set("\n".join(cells).translate(_SHAPE).replace("0", "1").split("\n"))
    if all(re.fullmatch(r"1111-11-11([ T]11:11(:11)?)?", shape) for shape in shapes):
        try:
            return np.array(cells, "M8[us]")  # the quick way, for the usual form
        except ValueError:
            pass
    dates = [as_date(cell) for cell in cells]
    if None in dates:
        raise _cell_error(table, cells, dates.index(None))
    return np.array(dates, "M8[us]")


def _why_uneven(table: Table, x: Array, dated: bool) -> str:
    steps = np.diff(x) * (np.sign(np.median(np.diff(x))) or 1)
    usual = np.quantile(steps, 0.5, method="lower")
    if steps.min() <= 0:
        row = 1 + int(np.argmin(steps))
    else:
        row = 1 + int(np.argmax(abs(steps - usual)))
    where = f"x goes from {table.columns[0][row - 1]} to {table.columns[0][row]} at {table.place(row).lower()}"
    if steps.min() <= 0:
        return f"{where}. Sort the rows by x, and keep one row for each x."
    in_steps = steps / steps.min()
    are_whole_steps = abs(in_steps - np.round(in_steps)).max() < 0.1 and 2 * (in_steps < 1.1).sum() >= len(steps)
    if steps.max() > 1.5 * usual and not are_whole_steps and not dated:
        sizes = f"from {steps.min():g} to {steps.max():g}"
        return f"The steps of x differ, {sizes}, and these methods need equal ones. {ELSEWHERE}"
    if steps.max() > 1.5 * usual:
        return f"{where}, which leaves a gap. Paste the rows on one side of it. Chapter 18 shows how to bridge gaps."
    if dated and usual >= 28 * 86400:
        return f"Months and years differ in length. To treat them as equal, {ONLY_Y}."
    return f"{where}, which is not the usual step. If x is only rounded, show more of its digits, or {ONLY_Y}."


def _even_grid(table: Table, positions: Array, notes: list[str]) -> Array:
    """Return the even grid. The library judges the spacing, but its messages are for a programmer."""
    dated = positions.dtype.kind == "M"
    if dated:
        x = seconds(positions)
    else:
        x = positions
    with warnings.catch_warnings(record=True, action="always") as caught:
        try:
            check_even(Ruler(positions, least=2))
        except ValueError:
            raise ValueError(_why_uneven(table, x, dated)) from None
    if caught:
        notes.append("x is not quite evenly spaced, so the even grid between its ends is used.")
    return np.linspace(x[0], x[-1], len(x))


@lru_cache(maxsize=1)
def read_pasted(text: str, decimal: str = "", columns: str = "") -> Samples:
    """Return the samples of a paste. The last two arguments are the reader's answers, if they have been asked."""
    table = read_table(text, columns)
    x_cells = table.columns[0]
    y_cells = table.columns[-1]
    has_positions = len(table.columns) == 2
    dated = has_positions and "time" in map(cell_type, x_cells[:2])

    x_decimal = ""
    positions = np.arange(float(len(y_cells)))
    if dated:
        positions = _dates(table, x_cells)
    if has_positions and not dated:
        x_decimal, y_decimal = _decimals(table, [x_cells, y_cells], decimal)
        positions = _numbers(table, x_cells, x_decimal)
    else:
        (y_decimal,) = _decimals(table, [y_cells], decimal)
    y = _numbers(table, y_cells, y_decimal)

    *_, x_name, y_name = ["", "", *table.header]
    names = (x_name or "x", y_name or "y")
    notes = [f"Read {len(y):,} samples of {names[1]}."]
    if not has_positions:
        notes = [f"Read {len(y):,} samples of {names[1]}, numbered from 0."]
    x = _even_grid(table, positions, notes)
    ends = zip(("First", "Last"), format_positions(x[[0, -1]], dated), y[[0, -1]], strict=True)
    notes += [f"{which} row: {names[0]} = {position}, {names[1]} = {value:.15g}" for which, position, value in ends]
    if x[0] > x[-1]:
        x = x[::-1]
        y = y[::-1]
    return Samples(x, y, names, dated, notes, x_decimal, _last_digit(y_cells, y_decimal))
