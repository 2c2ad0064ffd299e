"""Looks for a column such as "0100 UTC" that completes repeated dates, and words the advice to use it."""

import re

import pandas as pd

from .layout import Layout
from .options import Options
from .sniff_columns import NAME_OF_A_CLOCK

_TIMES = {r"\d\d?": "%H", r"\d{4}": "%H%M", r"\d{6}": "%H%M%S", r"\d\d?h\d\d": "%Hh%M", r"\d\d?:\d\d": "%H:%M"}
_ENDINGS = {"": "", "h": "h", " h": " h", "Z": "%z", " [A-Z]{3}": " %Z"}


def advise_time_of_day(layout: Layout, options: Options, day_format: str | None) -> str | None:
    """Return the advice, once it has been seen to give each row of the sample a time of its own."""
    selection = layout.selection
    columns = selection.columns
    if len(selection.x) != 1 or not day_format:
        return None
    (day_column,) = selection.x
    days = columns.samples[day_column]
    if len(set(days)) == len(days):
        return None

    y_can_move_on = options.y == 1 and selection.y + 1 in columns.used
    for column in columns.used:
        if column == day_column or (column == selection.y and not y_can_move_on):
            continue
        time_format = _time_format(columns.samples[column], columns.names[column])
        if time_format is None:
            continue
        date_format = f"{day_format} {time_format}"
        if _gives_distinct_times(days, columns.samples[column], date_format):
            x = [day_column - columns.used.start, column - columns.used.start]
            return f"If column {x[1]} holds the time of day, pass `x={x}, date_format={date_format!r}`."
    return None


def _time_format(cells: tuple[str, ...], name: str) -> str | None:
    """Return the format of a column of times. Bare numbers are times only under a name that says so."""
    for time, time_format in _TIMES.items():
        for ending, ending_format in _ENDINGS.items():
            is_announced = ending or NAME_OF_A_CLOCK.search(name)
            if is_announced and all(re.fullmatch(time + ending, cell) for cell in cells):
                return time_format + ending_format
    return None


def _gives_distinct_times(days: tuple[str, ...], times: tuple[str, ...], date_format: str) -> bool:
    texts = [f"{day} {time}" for day, time in zip(days, times, strict=True)]
    try:
        return bool(pd.to_datetime(texts, format=date_format).is_unique)
    except (ValueError, re.error):
        return False
