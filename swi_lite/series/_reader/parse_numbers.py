"""Turns a column of text into numbers, whatever separates its decimals and its thousands."""

from contextlib import suppress

import numpy as np
import pandas as pd

from ..._input import warn
from ..._input.cells import NUMBER, TO_PLAIN_NUMBER, normalise, possible_decimals, proven_decimal
from .errors import Unreadable
from .layout import Layout


def decimal_of(cells: pd.Series, layout: Layout, otherwise: str) -> str:
    """Return a column's decimal separator, or ``otherwise`` if pandas has read its numbers already.

    Its own cells settle it, or else the rest of the table does.
    """
    if cells.dtype != object:
        return otherwise
    if layout.text.decimal:
        return layout.text.decimal
    is_punctuated = [("." in cell or "," in cell) and bool(possible_decimals(cell)) for cell in cells]
    punctuated = cells[is_punctuated]
    if decimal := proven_decimal(punctuated):
        return decimal
    rows = layout.body.rows
    has_commas = any("," in cell for cell in punctuated)
    if punctuated.empty or (rows.sep == "," and not has_commas):
        return "."
    if decimal := proven_decimal(normalise(cell) for row in layout.body.data[:5000] for cell in rows.cells(row)):
        return decimal

    question = (
        f"Line {punctuated.index[0]}: {punctuated.iloc[0]!r} may have three decimals, or be a whole number with "
        'a mark between its thousands. Say which sign is the decimal mark: decimal="." or decimal=",".'
    )
    if has_commas or any(map(possible_decimals, cells.drop(punctuated.index))):
        raise Unreadable(question)
    if rows.sep == ";":
        warn(f"{question} It is read as having three decimals.")
    return "."


def parse_numbers(cells: pd.Series, decimal: str) -> pd.Series:
    """Return the cells as numbers, with NaN for what is none. Integers stay such, and so lose no digit."""
    if cells.dtype != object:
        return cells
    texts = [_plain_number(cell, decimal) for cell in cells]
    with suppress(ValueError, OverflowError):
        integers = list(map(int, texts))
        if max(integers, default=0) < 2**63:
            return pd.Series(np.array(integers, np.int64), cells.index)
        if min(integers) >= 0:
            return pd.Series(np.array(integers, np.uint64), cells.index)
    return pd.Series(list(map(float, texts)), cells.index, float)


def _plain_number(cell: str, decimal: str) -> str:
    if NUMBER[decimal].fullmatch(cell) or cell.lower() in ("inf", "-inf"):
        return cell.translate(TO_PLAIN_NUMBER[decimal])
    return "nan"
