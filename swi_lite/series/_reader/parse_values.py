"""Makes the values of the series from the column of y, or says why a cell there is no reading."""

import re
from numbers import Real

import pandas as pd

from ..._input.cells import ERROR_VALUE, cell_type
from .advise_time_of_day import advise_time_of_day
from .errors import USE_PANDAS, Unreadable, layout_error
from .layout import Layout
from .options import SECOND, Options
from .parse_index import Positions
from .parse_numbers import parse_numbers
from .parse_table import texts_for_missing
from .preview import preview

_FLAGGED_NUMBER = r"^(\D*?)[-+]?[.,]?\d[\d.,]*(?:[eE][-+]?\d+)?(\D*)$"
_ACCOUNTANTS_NEGATIVE = re.compile(r"\(.*\d.*\)|.*\d-")


def strip_flags(cells: pd.Series, options: Options) -> pd.Series:
    """Return a column of text without its flags, and with a blank for each missing reading."""
    if cells.dtype != object:
        return cells
    is_missing = cells.isin(texts_for_missing(options.na_values))
    return cells.mask(is_missing, "").str.strip(options.flags + " ").astype(object)


def parse_values(cells: pd.Series, decimal: str, positions: Positions, layout: Layout, options: Options) -> pd.Series:
    """Return the readings as floats, with NaN for each that is missing."""
    selection = layout.selection
    values = parse_numbers(cells, decimal).astype(float)
    if cells.dtype == object:
        unread = cells[values.isna() & ~cells.isin(texts_for_missing(options.na_values))]
        if len(unread):
            remedy = _other_column(layout, options, positions.date_format) or _remedy(unread, layout, options)
            raise Unreadable(f"Line {unread.index[0]}: {unread.iloc[0]!r} is not a number. {remedy}")
    if values.isna().all() and not (selection.x and selection.y_name):
        raise layout_error(layout.body.rows, values.index[0], "All the readings are missing.")
    is_marker = values.isin(_numeric_markers(options, decimal))
    return values.mask(is_marker).rename(selection.y_name or None)


def _numeric_markers(options: Options, decimal: str) -> list[Real]:
    """Return the numbers that stand for a missing reading. One given as text is read as the file's are."""
    numbers = [marker for marker in options.na_values if isinstance(marker, Real)]
    texts = pd.Series([marker for marker in options.na_values if isinstance(marker, str)], dtype=object)
    from_texts = parse_numbers(texts, decimal).fillna(parse_numbers(texts, "."))
    return [*from_texts, *numbers]


def _other_column(layout: Layout, options: Options, date_format: str | None) -> str | None:
    """Return advice if y may be the wrong column. Mending its cells would then give the wrong readings."""
    selection = layout.selection
    numeric = selection.columns.numeric
    if selection.y in numeric:
        return None
    if options.y == 1 and (advice := advise_time_of_day(layout, options, date_format)):
        return advice
    if options.y is SECOND and set(numeric) - set(selection.x):
        return _no_numbers(layout)
    return None


def _no_numbers(layout: Layout) -> str:
    return f"Nor is the rest of that column. {preview(layout.selection.columns)}\n{USE_PANDAS}"


def _remedy(unread: pd.Series, layout: Layout, options: Options) -> str:
    """Return a way past the first of these cells that loses no reading."""
    selection = layout.selection
    line = unread.index[0]
    text = unread.iloc[0]
    if cell_type(text) == "number":
        return "Use one decimal mark throughout."
    if _ACCOUNTANTS_NEGATIVE.fullmatch(text):
        return "If it is negative, save the file again with a minus sign in front."

    flagged = unread[~unread.str.fullmatch(ERROR_VALUE)].str.extract(_FLAGGED_NUMBER).dropna()
    if line in flagged.index and not cell_type(text):
        found = "".join(flagged[0] + flagged[1]).replace(" ", "")
        flags = "".join(dict.fromkeys(options.flags + found))
        return f"To keep such readings without their flags or units, pass `flags={flags!r}`."
    if selection.y not in selection.columns.numeric:
        return _no_numbers(layout)

    words = [cell for cell in unread.unique() if ERROR_VALUE.fullmatch(cell) or not re.search(r"\d", cell)]
    if text not in words:
        return "It may hold a reading, so take the rest out of that cell."
    markers = [*options.na_values, *words[:5]]
    return f"If it stands for a missing reading, pass `na_values={markers}`. If not, mend that line."
