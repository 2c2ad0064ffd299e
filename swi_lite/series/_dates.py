"""Dates and times.

Each form is worked out from one cell, and pandas reads all the cells that have it.
"""

import re
from typing import Any

import numpy as np
import pandas as pd

from .._input import warn
from .._input.cells import CLOCK, DATE, MONTH
from ._sheet import Unreadable

_YEAR_LAST = re.compile(r"^(\d\d?)[-/.](\d\d?)[-/.](\d{4}|\d\d)(?!\d)")
_IN_FIGURES = {6: "%Y%m", 8: "%Y%m%d", 10: "%Y%m%d%H", 12: "%Y%m%d%H%M", 14: "%Y%m%d%H%M%S"}
_PARTS_OF_A_TIME = {
    r"(?<=\d[.,])\d+": "%f",
    r"Z$|[-+]\d\d(:?\d\d)?$": "%z",
    r"^\d+:\d\d": "%H:%M",
    r":\d\d": ":%S",
    "[AaPp][Mm]": "%p",
}
_LARGEST = {"hour": 24, "minute": 60, "second": 61}
_RESPELT = {
    r" ?(utc|gmt)(?=[-+])": "",
    r" ?(utc|gmt|z)$": "Z",
    r"([ap])\.m\.?": r"\1m",
    "sept\\b": "Sep",
    r"(?<=\d)t": "T",
}
NO_YEAR = (
    "These dates have no year, so they are put in 1900, which has no 29 February. To keep the "
    "file's order, if no row is missing, pass `x=None` with the true start= and step=, such as "
    'start="2024-06-14 06:00", step="6h". Or add the year to the file.'
)


class NoPosition(ValueError):
    """Its arguments are the line and the cell."""


def form_of(text: str, order: str) -> str:
    """Return the strftime form of a date.

    ``order``, such as "dmy", names its figures of one or two digits.
    """
    day, time = re.split(r"(?=\d+:\d\d)|$", text, maxsplit=1)
    if re.search(MONTH, day, re.I):
        order = "dy"
    elif re.match(r"\d{4}|\d+/\d{4}", day):
        order = "md"
    figures = iter(order)

    def field(match: re.Match[str]) -> str:
        if match[0].isdigit():
            return "%Y" if len(match[0]) == 4 else f"%{next(figures, 'y')}"
        code = "%b" if re.fullmatch(MONTH, match[0], re.I) else "%a"
        return code if len(match[0]) == 3 else code.upper()

    for pattern, code in _PARTS_OF_A_TIME.items():
        time = re.sub(pattern, code, time)
    return re.sub(r"\d+|[A-Za-z]{3,}", field, day) + (time.replace("%H", "%I") if "%p" in time else time)


def _span(year: pd.Series, month: pd.Series, day: pd.Series) -> int:
    """Return about how many days lie between the first date and the last."""
    return int(np.ptp(372 * year + 31 * month + day))


def _order(cells: pd.Series, dayfirst: bool | None) -> str:
    """Settle whether 03/04/05 starts with its day or its month, or refuse to."""
    if dayfirst is not None or not (
        DATE.fullmatch(cells.iloc[0]) and any(map(_YEAR_LAST.match, cells.iloc[[0, len(cells) // 2, -1]]))
    ):
        return "dmy" if dayfirst is not False else "mdy"
    parts = pd.Series([text[:10] for text in cells], cells.index).drop_duplicates().str.extract(_YEAR_LAST).dropna()
    a, b, c = (parts[i].astype(int) for i in range(3))
    span_year_last = min(_span(c, b, a), _span(c, a, b))
    may_end_with_day = len(parts.iloc[0, 2]) == 2 and b.max() <= 12 and 1 <= c.min() <= c.max() <= 31
    if may_end_with_day and (a != c).any() and 2 * _span(a, b, c) <= span_year_last:
        raise Unreadable(
            f"Line {cells.index[0]}: {cells.iloc[0]!r} may start or end with its year. If it "
            f"starts with it, pass `date_format={form_of(cells.iloc[0], 'ymd')!r}`. If not, pass "
            "dayfirst=True or dayfirst=False."
        )
    if a.max() > 12 and b.max() > 12:
        raise Unreadable(
            f"Line {(a > 12).idxmax()} has the day first, and line {(b > 12).idxmax()} has the "
            "month first. Write all dates one way."
        )
    if max(a.max(), b.max()) <= 12 and (a != b).any():
        raise Unreadable(
            f"Line {(a != b).idxmax()}: {cells[(a != b).idxmax()]!r} may have the day or the "
            "month first, and no other date in the file settles it. Pass dayfirst=True or "
            "dayfirst=False."
        )
    return "dmy" if a.max() > 12 else "mdy"


def _in_form(cells: pd.Series, form: str) -> pd.Series:
    """Return the dates that have this form.

    With one offset from UTC they keep it, and with several they are in UTC.
    """
    dates = pd.to_datetime(cells, format=form, utc="%z" in form, errors="coerce", cache=False)
    if dates.hasnans:  # pandas has no hour 24
        late = cells[dates.isna()].str.replace(r"(?<=[ T])24(?=[:.]00)", "00", regex=True)
        midnights = pd.to_datetime(late, format=form, utc="%z" in form, errors="coerce") + pd.Timedelta(days=1)
        dates = pd.concat([dates.dropna(), midnights.dropna().astype(dates.dtype)])
    return dates


def _duration(text: str, name: str) -> str:
    """Return hours:minutes:seconds.

    Two fields are hours and minutes, unless the file says otherwise.
    """
    text = text.replace(",", ".")
    if half := re.fullmatch(r"(\d+)(:.*?) ?([ap])\.?m\.?", text, re.I):
        text = f"{int(half[1]) % 12 + 12 * (half[3] in 'pP')}{half[2]}"
    if re.fullmatch(r"\d+:\d\d", text):
        text = f"0:{text}" if re.search(r"(?<![h:])\b(mm?|min):(ss?|sec)", name, re.I) else f"{text}:00"
    return text if re.fullmatch(r"[-+\d days]+:\d+:[\d.]+", text) else "?"


def read_times(cells: pd.Series, name: str, dayfirst: bool | None, date_format: str | None) -> tuple[Any, list[str]]:
    """Return an index of dates, or of durations if the cells hold only times, and the forms that
    they had.
    """
    if not date_format and CLOCK.fullmatch(cells.iloc[0]):
        index = pd.to_timedelta([_duration(text, name) for text in cells], errors="coerce")
        if index.hasnans:
            raise NoPosition(*next(cells[index.isna()].items()))
        return index, []
    order, rest, parts, forms = (
        "" if date_format else _order(cells, dayfirst),
        cells,
        [],
        list[str](),
    )
    while len(rest):
        line, text = next(rest.items())
        for old, new in _RESPELT.items():
            if not date_format and re.sub(old, new, text, flags=re.I) != text:
                rest = rest.str.replace(old, new, regex=True, flags=re.I)
        forms.append(date_format or form_of(rest[line], order))
        parts.append(_in_form(rest, forms[-1]) if date_format or DATE.fullmatch(text) else rest[:0])
        if line not in parts[-1].index:
            raise NoPosition(line, text)
        if ("%z" in forms[-1]) != ("%z" in forms[0]):
            raise Unreadable(
                f"Line {line}: some times have an offset from UTC, and some have none. Give all or none one."
            )
        rest = rest.drop(parts[-1].index) if len(parts[-1]) < len(rest) else rest[:0]
    index = pd.DatetimeIndex(pd.concat(parts).sort_index())
    offset = re.search(r"[-+]\d\d(:?\d\d)?$", cells.iloc[0]) if "%z" in forms[0] and not date_format else None
    if offset and all(text.endswith(offset[0]) for text in cells):
        index = index.tz_convert(pd.Timestamp(f"2000-01-01 00:00{offset[0]}").tz)
    return index, forms


def from_calendar(parts: list[pd.Series]) -> Any:
    """Return dates from the columns of the year, the month and so on."""
    fields = {"day": 1} | dict(zip(["year", "month", "day", *_LARGEST], parts, strict=False))
    fields["year"] = parts[0] + np.select([parts[0] < 69, parts[0] < 100], [2000, 1900])
    dates = pd.to_datetime(pd.DataFrame(fields), errors="coerce")
    wrong = dates.isna() | (parts[0] % 1 != 0) | (parts[1] % 1 != 0) | (len(parts) > 6)
    for part, largest in zip(parts[3:], _LARGEST.values(), strict=False):
        wrong |= ~part.between(0, largest)  # pandas would carry the excess into the days
    if wrong.any():
        raise NoPosition(wrong.idxmax(), " ".join(f"{part[wrong.idxmax()]:g}" for part in parts))
    return pd.DatetimeIndex(dates)


def in_century(index: Any, century: int | None, future_is_past: bool) -> Any:
    """Settle the century of years that had two digits, or say what was assumed."""
    if century is not None:
        return index.map(lambda date: date.replace(year=century + date.year % 100))
    future = index.year > pd.Timestamp.now().year + 1
    if future.any():
        warn(
            "Years of two digits that would lie in the future are read as "
            f"{19 if future_is_past else 20}xx. To settle it, "
            "pass `century=1900` or century=2000."
        )
    return index.where(~future, index - pd.DateOffset(years=100)) if future_is_past and future.any() else index


def form_in_figures(cells: list[str], name: str) -> str | None:
    """Return the form of numbers that plainly stand for dates, such as 20240131.

    Warn of those that may.
    """
    year, month = r"(18|19|20|21)\d\d", "(0[1-9]|1[0-2])"
    forms = {rf"{month}\.{year}": "%m.%Y", rf"{year}\.{month}": "%Y.%m"} | {
        rf"{year}{month}\d{{{length - 6}}}": form for length, form in _IN_FIGURES.items()
    }
    form = next(
        (
            form
            for pattern, form in forms.items()
            if all(re.fullmatch(pattern, text) for text in cells)
            and not pd.to_datetime(cells, format=form, errors="coerce").hasnans
        ),
        None,
    )
    named = re.search(r"(dat(e|um)|day|week|month|monat|(time|stamp\w*))$", name, re.I)
    if form == "%m.%Y":  # no number starts with a needless zero
        return form if (named and not named[3]) or any(text[0] == "0" for text in cells) else None
    if form and named and form != "%Y.%m":
        return form
    doubt = f"The column {name!r} is read as numbers, but {cells[0]} may be"
    if form and len({text[:4] if len(text) < 8 else text[:-2] for text in cells}) > 1:
        warn(f"{doubt} a date. If so, pass `date_format={form!r}`.")
    elif named and all(re.fullmatch(r"(1[5-9]|[2-4]\d|5[0-4])\d{3}([.,]\d*)?", text) for text in cells):
        warn(f"{doubt} a spreadsheet's way of counting days. If so, pass `date_format='excel'`.")
    return None
