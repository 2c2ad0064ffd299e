"""Works out the strftime format of a written date, and whether its day or its month comes first."""

import re

import numpy as np
import pandas as pd

from ..._input.cells import DATE, MONTH
from .errors import Unreadable

_YEAR_LAST = re.compile(r"^(\d\d?)[-/.](\d\d?)[-/.](\d{4}|\d\d)(?!\d)")
_PARTS_OF_A_TIME = {
    r"(?<=\d[.,])\d+": "%f",
    r"Z$|[-+]\d\d(:?\d\d)?$": "%z",
    r"^\d+:\d\d": "%H:%M",
    r":\d\d": ":%S",
    "[AaPp][Mm]": "%p",
}


def format_of(text: str, order: str) -> str:
    """Return the format of a date. ``order``, such as "dmy", names its fields of one or two digits."""
    day, time = re.split(r"(?=\d+:\d\d)|$", text, maxsplit=1)
    return _format_of_day(day, order) + _format_of_time(time)


def _format_of_day(day: str, order: str) -> str:
    if re.search(MONTH, day, re.I):
        order = "dy"
    elif re.match(r"\d{4}|\d+/\d{4}", day):
        order = "md"
    short_fields = iter(order)

    def directive(match: re.Match[str]) -> str:
        field = match[0]
        if field.isdigit() and len(field) == 4:
            return "%Y"
        if field.isdigit():
            return "%" + next(short_fields, "y")
        abbreviated = "%a"
        if re.fullmatch(MONTH, field, re.I):
            abbreviated = "%b"
        if len(field) == 3:
            return abbreviated
        return abbreviated.upper()

    return re.sub(r"\d+|[A-Za-z]{3,}", directive, day)


def _format_of_time(time: str) -> str:
    for pattern, directive in _PARTS_OF_A_TIME.items():
        time = re.sub(pattern, directive, time)
    if "%p" in time:
        return time.replace("%H", "%I")
    return time


def order_of_fields(cells: pd.Series, dayfirst: bool | None) -> str:
    """Return "dmy" or "mdy" for dates such as 03/04/05, or raise an error if none of them settles it."""
    if dayfirst is not None and not dayfirst:
        return "mdy"
    some_cells = cells.iloc[[0, len(cells) // 2, -1]]
    is_open = DATE.fullmatch(cells.iloc[0]) and any(map(_YEAR_LAST.match, some_cells))
    if dayfirst is not None or not is_open:
        return "dmy"

    days = pd.Series([cell[:10] for cell in cells], cells.index).drop_duplicates()
    fields = days.str.extract(_YEAR_LAST).dropna()
    first, second, third = (fields[i].astype(int) for i in range(3))
    has_short_year = len(fields.iloc[0, 2]) == 2
    if has_short_year and _may_start_with_year(first, second, third):
        raise Unreadable(
            f"Line {cells.index[0]}: {cells.iloc[0]!r} may start or end with its year. If it starts with it, "
            f"pass `date_format={format_of(cells.iloc[0], 'ymd')!r}`. If not, pass dayfirst=True or dayfirst=False."
        )

    day_is_first = first > 12
    day_is_second = second > 12
    if day_is_first.any() and day_is_second.any():
        raise Unreadable(
            f"Line {day_is_first.idxmax()} has the day first, and line {day_is_second.idxmax()} has the "
            "month first. Write all dates one way."
        )
    if day_is_first.any():
        return "dmy"
    order_matters = first != second
    if order_matters.any() and not day_is_second.any():
        line = order_matters.idxmax()
        raise Unreadable(
            f"Line {line}: {cells[line]!r} may have the day or the month first, and no other date in the file "
            "settles it. Pass dayfirst=True or dayfirst=False."
        )
    return "mdy"


def _may_start_with_year(first: pd.Series, second: pd.Series, third: pd.Series) -> bool:
    """Say whether the dates would be valid with the year first, and lie much closer together."""
    are_valid = second.max() <= 12 and third.between(1, 31).all()
    span_with_year_last = min(_span(third, second, first), _span(third, first, second))
    are_closer = 2 * _span(first, second, third) <= span_with_year_last
    return bool(are_valid and are_closer and (first != third).any())


def _span(year: pd.Series, month: pd.Series, day: pd.Series) -> int:
    """Return about how many days lie between the first date and the last."""
    return int(np.ptp(372 * year + 31 * month + day))
