"""Makes the index of the series: from the columns of x, or by numbering the rows."""

import re
from dataclasses import dataclass, replace
from datetime import timedelta
from numbers import Real
from typing import Any

import numpy as np
import pandas as pd

from ..._input import warn
from ..._input.cells import CLOCK
from .errors import BadPosition, Unreadable, layout_error
from .layout import Layout
from .options import Options
from .parse_dates import dates_from_fields, parse_dates, parse_durations, parse_in_format, with_century
from .parse_numbers import parse_numbers
from .preview import preview

_NO_YEAR = (
    "These dates have no year, so they are put in 1900, which has no 29 February. To keep the "
    "file's order, if no row is missing, pass `x=None` with the true start= and step=, such as "
    'start="2024-06-14 06:00", step="6h". Or add the year to the file.'
)


@dataclass(frozen=True, eq=False)
class Positions:
    """The index, and the format that its dates turned out to have."""

    index: Any
    were_text: bool = False
    date_format: str | None = None  # None if the dates had several


def parse_positions(frame: pd.DataFrame, decimals: dict[int, str], layout: Layout, options: Options) -> Positions:
    """Return a position for each row of the frame. ``decimals`` has the separator of each numeric column."""
    if not layout.selection.x:
        return Positions(_numbered(layout, options.start, options.step))

    lacks_year = _lacks_year(layout)
    if lacks_year:
        warn(_NO_YEAR)
    first_column = frame[layout.selection.x[0]]
    try:
        if first_column.dtype.kind == "M":
            positions = Positions(pd.DatetimeIndex(first_column), date_format=layout.formats.iso_format)
        elif layout.formats.x_is_numeric:
            positions = _from_numbers(frame, decimals, layout, options)
        else:
            positions = _from_text(frame, layout, options)
    except BadPosition as fault:
        raise _position_error(fault, frame, layout) from None

    index = positions.index
    if lacks_year and not (index.is_monotonic_increasing or index.is_monotonic_decreasing):
        raise Unreadable(f"The dates step back, as they would at New Year. {_NO_YEAR}")
    return replace(positions, index=_in_microseconds(index).rename(layout.selection.x_name or None))


def _in_microseconds(index: Any) -> Any:
    """Return times in microseconds, whatever the version of pandas, unless they need nanoseconds."""
    if index.dtype.kind not in "mM" or (index.unit == "ns" and (index.asi8 % 1000).any()):
        return index
    return index.as_unit("us")


def _lacks_year(layout: Layout) -> bool:
    date_format = layout.formats.date_format or ""
    return bool(re.search("%[mdbBj]", date_format)) and not re.search("%[YyGcxs]", date_format)


def _numbered(layout: Layout, start: Any, step: Any) -> pd.Index:
    """Return evenly spaced positions, for a table that has none."""
    body = layout.body
    jumps = np.diff(body.data)
    if len(jumps) > 1 and np.ptp(jumps):
        line = body.rows.lines[body.data[jumps.argmax()] + 1]
        warn(f"Line {line} holds no reading, and gets no position. If a reading is missing there, write NaN.")

    numbers = np.arange(len(body.data))
    if start is None:
        start = 0
    if step is None:
        step = 1
    if isinstance(start, Real) and isinstance(step, Real):
        return pd.Index(start + step * numbers)
    if isinstance(step, Real):
        raise Unreadable('With a date for start=, step= needs a unit, such as step="15min".')
    if start == 0:
        start = pd.Timedelta(0)
    elif not isinstance(start, timedelta):
        start = pd.Timestamp(start)
    return start + pd.Timedelta(step) * pd.Index(numbers)


def _from_text(frame: pd.DataFrame, layout: Layout, options: Options) -> Positions:
    first, *others = layout.selection.x
    cells = frame[first]
    for column in others:
        cells = (cells + " " + frame[column]).str.strip().astype(object)

    if layout.formats.date_format:
        formats = [layout.formats.date_format]
        index = parse_in_format(cells, layout.formats.date_format)
    elif CLOCK.fullmatch(cells.iloc[0]):
        return Positions(parse_durations(cells, layout.selection.x_name), were_text=True)
    else:
        index, formats = parse_dates(cells, options.dayfirst)

    if "%y" in formats[0]:
        index = with_century(index, options.century, if_future=1900)
    if len(formats) > 1:
        return Positions(index, were_text=True)
    return Positions(index, were_text=True, date_format=formats[0])


def _from_numbers(frame: pd.DataFrame, decimals: dict[int, str], layout: Layout, options: Options) -> Positions:
    fields = [parse_numbers(frame[column], decimals[column]) for column in layout.selection.x]
    for column, field in zip(layout.selection.x, fields, strict=True):
        unread = frame[column][~np.isfinite(field)]
        if len(unread):
            raise BadPosition(*next(unread.items()))

    if len(fields) > 1:
        dates = dates_from_fields(fields)
        if fields[0].max() < 100:
            dates = with_century(dates, options.century, if_future=2000)
        return Positions(dates)
    numbers = fields[0].to_numpy()
    if layout.formats.date_format == "excel":
        return Positions(pd.to_datetime(numbers, unit="D", origin=layout.text.epoch).round("ms"))
    if (numbers == numbers.round()).all() and abs(numbers).max() < 2**63:
        numbers = numbers.astype(np.int64)
    return Positions(pd.Index(numbers))


def _position_error(fault: BadPosition, frame: pd.DataFrame, layout: Layout) -> Unreadable:
    if fault.line == frame.index[0]:
        remedy = f"{preview(layout.selection.columns)}\nThe file has:"
        if not layout.formats.date_format:
            remedy = f'For dates, pass their form, such as date_format="%d.%m.%Y %H.%M". {remedy}'
    elif _lacks_year(layout):
        remedy = _NO_YEAR
    else:
        remedy = "Mend that line or, if it holds no reading either, name its cells in na_values=."
    cause = f"Line {fault.line}: {fault.cell!r} is not a number or a date in a known form."
    return layout_error(layout.body.rows, fault.line, f"{cause} {remedy}")
