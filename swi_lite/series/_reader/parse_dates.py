"""Turns a column of text into dates or durations, and columns of years, months and days into dates."""

import re
from typing import Any

import numpy as np
import pandas as pd

from ..._input import warn
from ..._input.cells import DATE
from .date_formats import format_of, order_of_fields
from .errors import BadPosition, Unreadable

_LARGEST = {"hour": 24, "minute": 60, "second": 61}
_SPELLING_FOR_PANDAS = {
    r" ?(utc|gmt)(?=[-+])": "",
    r" ?(utc|gmt|z)$": "Z",
    r"([ap])\.m\.?": r"\1m",
    "sept\\b": "Sep",
    r"(?<=\d)t": "T",
}


def parse_durations(cells: pd.Series, name: str) -> pd.TimedeltaIndex:
    """Return times such as 12:30 as durations. Two fields are hours and minutes, unless the name says mm:ss."""
    starts_with_minutes = bool(re.search(r"(?<![h:])\b(mm?|min):(ss?|sec)", name, re.I))
    index = pd.to_timedelta([_in_three_fields(cell, starts_with_minutes) for cell in cells], errors="coerce")
    _refuse_missing(cells[index.isna()])
    return index


def _in_three_fields(text: str, starts_with_minutes: bool) -> str:
    """Return a time as hours:minutes:seconds, or "?" if it is none."""
    text = text.replace(",", ".")
    if twelve_hour := re.fullmatch(r"(\d+)(:.*?) ?([ap])\.?m\.?", text, re.I):
        hour, rest, half = twelve_hour.groups()
        text = f"{int(hour) % 12 + 12 * (half in 'pP')}{rest}"
    has_two_fields = re.fullmatch(r"\d+:\d\d", text)
    if has_two_fields and starts_with_minutes:
        return f"0:{text}"
    if has_two_fields:
        return f"{text}:00"
    if re.fullmatch(r"[-+\d days]+:\d+:[\d.]+", text):
        return text
    return "?"


def _refuse_missing(unread: pd.Series) -> None:
    if len(unread):
        raise BadPosition(unread.index[0], unread.iloc[0])


def parse_in_format(cells: pd.Series, date_format: str) -> pd.DatetimeIndex:
    """Return dates that all have the given format."""
    dates = _those_in_format(cells, date_format)
    if len(dates) < len(cells):
        _refuse_missing(cells.drop(dates.index))
    return pd.DatetimeIndex(dates.sort_index())


def parse_dates(cells: pd.Series, dayfirst: bool | None) -> tuple[pd.DatetimeIndex, list[str]]:
    """Return the dates, and their formats. Each format comes from the first cell that is still unread."""
    order = order_of_fields(cells, dayfirst)
    unread = cells
    groups = []
    formats = []
    while len(unread):
        line = unread.index[0]
        text = unread[line]
        if not DATE.fullmatch(text):
            raise BadPosition(line, text)
        unread = _respelt(unread)
        date_format = format_of(unread[line], order)
        dates = _those_in_format(unread, date_format)
        if line not in dates.index:
            raise BadPosition(line, text)
        groups.append(dates)
        formats.append(date_format)
        if ("%z" in date_format) != ("%z" in formats[0]):
            raise Unreadable(
                f"Line {line}: some times have an offset from UTC, and some have none. Give all or none one."
            )
        if len(dates) == len(unread):
            break
        unread = unread.drop(dates.index)

    index = pd.DatetimeIndex(pd.concat(groups).sort_index())
    if "%z" in formats[0]:
        index = _in_common_offset(index, cells)
    return index, formats


def _respelt(cells: pd.Series) -> pd.Series:
    """Return the cells without the spellings, such as "p.m.", that the first has and pandas does not know."""
    first = cells.iloc[0]
    for pattern, spelling in _SPELLING_FOR_PANDAS.items():
        if re.sub(pattern, spelling, first, flags=re.I) != first:
            cells = cells.str.replace(pattern, spelling, regex=True, flags=re.I)
    return cells


def _those_in_format(cells: pd.Series, date_format: str) -> pd.Series:
    """Return the dates of the cells that have this format. Those with an offset are put in UTC."""
    has_offset = "%z" in date_format
    dates = pd.to_datetime(cells, format=date_format, utc=has_offset, errors="coerce", cache=False)
    if not dates.hasnans:
        return dates
    # pandas has no hour 24.
    with_hour_0 = cells[dates.isna()].str.replace(r"(?<=[ T])24(?=[:.]00)", "00", regex=True)
    midnights = pd.to_datetime(with_hour_0, format=date_format, utc=has_offset, errors="coerce")
    midnights = midnights.dropna() + pd.Timedelta(days=1)
    return pd.concat([dates.dropna(), midnights.astype(dates.dtype)])


def _in_common_offset(index: pd.DatetimeIndex, cells: pd.Series) -> pd.DatetimeIndex:
    """Return the dates with the offset from UTC that all the cells have, if there is one."""
    offset = re.search(r"[-+]\d\d(:?\d\d)?$", cells.iloc[0])
    if offset and all(cell.endswith(offset[0]) for cell in cells):
        return index.tz_convert(pd.Timestamp(f"2000-01-01 00:00{offset[0]}").tz)
    return index


def dates_from_fields(fields: list[pd.Series]) -> pd.DatetimeIndex:
    """Return dates from the columns of the year, the month and so on."""
    year, month, *_ = fields
    named = {"day": 1} | dict(zip(["year", "month", "day", *_LARGEST], fields, strict=False))
    named["year"] = year + np.select([year < 69, year < 100], [2000, 1900])
    dates = pd.to_datetime(pd.DataFrame(named), errors="coerce")

    is_wrong = dates.isna() | (year % 1 != 0) | (month % 1 != 0) | (len(fields) > 6)
    for field, largest in zip(fields[3:], _LARGEST.values(), strict=False):
        is_wrong |= ~field.between(0, largest)  # pandas would carry the excess into the days
    if is_wrong.any():
        line = is_wrong.idxmax()
        raise BadPosition(line, " ".join(f"{field[line]:g}" for field in fields))
    return pd.DatetimeIndex(dates)


def with_century(index: Any, century: int | None, if_future: int) -> Any:
    """Put dates whose years had two digits in the given century.

    Without one, those that would lie in the future get a warning, and the century ``if_future``.
    """
    if century is not None:
        return index.map(lambda date: date.replace(year=century + date.year % 100))
    is_future = index.year > pd.Timestamp.now().year + 1
    if not is_future.any():
        return index
    warn(
        f"Years of two digits that would lie in the future are read as {if_future // 100}xx. "
        "To settle it, pass `century=1900` or century=2000."
    )
    if if_future == 2000:
        return index
    return index.where(~is_future, index - pd.DateOffset(years=100))
