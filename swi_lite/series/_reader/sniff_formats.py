"""Finds the decimal separator and the format of the dates, as far as a sample of the cells shows them."""

import re

import pandas as pd

from ..._input.cells import cell_type, proven_decimal
from .date_formats import format_of
from .layout import Formats, Selection, Text
from .rows import Cells

NAME_OF_A_DATE = re.compile(r"(dat(e|um)|day|week|month|monat|(?P<time>time|stamp\w*))$", re.I)
_ISO_DATE = re.compile(r"\d{4}-(0\d|1[0-2])-\d\d([ T][\d:.]+Z?)?")
_YEAR = r"(18|19|20|21)\d\d"
_MONTH = r"(0[1-9]|1[0-2])"
_NUMERIC_DATES = {
    "%m.%Y": rf"{_MONTH}\.{_YEAR}",
    "%Y.%m": rf"{_YEAR}\.{_MONTH}",
    "%Y%m": rf"{_YEAR}{_MONTH}",
    "%Y%m%d": rf"{_YEAR}{_MONTH}\d{{2}}",
    "%Y%m%d%H": rf"{_YEAR}{_MONTH}\d{{4}}",
    "%Y%m%d%H%M": rf"{_YEAR}{_MONTH}\d{{6}}",
    "%Y%m%d%H%M%S": rf"{_YEAR}{_MONTH}\d{{8}}",
}


def sniff_formats(text: Text, selection: Selection, date_format: str | None) -> Formats:
    """Return how the selected columns write their cells."""
    samples = selection.columns.samples
    iso_format = None
    date_format = date_format or None
    if len(selection.x) == 1 and not date_format:
        positions = samples[selection.x[0]]
        date_format = certain_numeric_format(positions, selection.x_name)
        if _ISO_DATE.fullmatch(positions[0]):
            iso_format = format_of(positions[0], "md")

    starts_with_numbers = all(cell_type(samples[i][0]) == "number" for i in selection.x)
    x_is_numeric = starts_with_numbers and date_format in (None, "excel")
    numeric_columns = [selection.y]
    if x_is_numeric:
        numeric_columns = [*selection.x, selection.y]
    decimal = text.decimal or proven_decimal(cell for i in numeric_columns for cell in samples[i])
    return Formats(decimal, date_format, iso_format, x_is_numeric)


def possible_numeric_format(cells: Cells) -> str | None:
    """Return the format in which all these numbers would be dates, such as "%Y%m%d" for 20240131."""
    for date_format, pattern in _NUMERIC_DATES.items():
        has_that_shape = all(re.fullmatch(pattern, cell) for cell in cells)
        if has_that_shape and not pd.to_datetime(list(cells), format=date_format, errors="coerce").hasnans:
            return date_format
    return None


def certain_numeric_format(cells: Cells, name: str) -> str | None:
    """Return the format of numbers that plainly stand for dates, by their column's name or a leading zero."""
    date_format = possible_numeric_format(cells)
    named = NAME_OF_A_DATE.search(name)
    if date_format == "%m.%Y":
        is_named_as_a_day = named is not None and not named["time"]
        is_certain = is_named_as_a_day or any(cell.startswith("0") for cell in cells)
    else:
        is_certain = named is not None and date_format != "%Y.%m"
    if is_certain:
        return date_format
    return None
