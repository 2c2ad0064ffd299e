"""Finds the columns of the positions and of the values, from the caller's x and y or without them."""

import re
from dataclasses import replace
from numbers import Integral
from typing import Any

from ..._input.cells import CLOCK, DAY, ERROR_VALUE, MONTH, cell_type, normalise
from .errors import Unreadable
from .layout import Body, Columns, Header, Selection
from .options import SECOND, Default
from .preview import preview
from .rows import Cells, cell_at
from .sniff_header import names_fit_columns

NAME_OF_A_CLOCK = re.compile("^$|time|zeit|hour|heure|hora|tijd|tid|clock|utc|hh:|hr:", re.I)
_NAMES_OF_CALENDAR_FIELDS = (
    "year|yr|yy|yyyy",
    "month|mon?|mm",
    "day|dy|dd",
    "hour|hr|hh",
    "minute|min|mm|mn",
    "second|sec|ss",
)


def sniff_columns(body: Body, header: Header, x: Any, y: Any) -> Selection:
    """Return the columns that x and y stand for."""
    columns = _sample_columns(body, header)
    first = columns.used.start
    if isinstance(x, Default) and (len(columns.used) == 1 or not any(columns.samples[first])):
        x = None

    # y comes first, since its name may lead to a better row of names.
    if x is not None or y is not SECOND:
        columns, y_column = _find(body, columns, y, "y")
    elif columns.numeric:
        y_column = columns.numeric[0]
    else:
        y_column = _first_values_after(columns, first)

    columns, x_columns = _find_positions(body, columns, x)
    if isinstance(y, str) and not isinstance(x, list | tuple) and y_column in x_columns[1:]:
        x_columns = x_columns[: x_columns.index(y_column)]  # then it was no part of the date
    if x_columns and _should_move_on(columns, x_columns, y, y_column):
        y_column = _first_values_after(columns, max(x_columns))
    if y_column in x_columns:
        raise Unreadable(f"x= and y= lead to the same column. {preview(columns)}")
    return Selection(columns, tuple(x_columns), y_column)


def _find_positions(body: Body, columns: Columns, x: Any) -> tuple[Columns, list[int]]:
    """Return the columns, as `_find` does, and those of x. A single one takes the rest of its date along."""
    if x is None:
        return columns, []
    if not isinstance(x, list | tuple):
        columns, column = _find(body, columns, x, "x")
        return columns, _calendar_from(columns, column) or _day_and_clock_at(columns, column) or [column]
    listed = []
    for part in x:
        columns, column = _find(body, columns, part, "x")
        listed.append(column)
    return columns, listed


def _should_move_on(columns: Columns, x_columns: list[int], y: Any, y_column: int) -> bool:
    """Say whether y stands for the first values after the positions, and not for its own column."""
    if y is SECOND:
        return y_column in x_columns or _holds_only_words(columns.samples[y_column])
    return y == 1 and y_column in x_columns and len(x_columns) > 1


def _sample_columns(body: Body, header: Header) -> Columns:
    samples = []
    for column in range(len(header.names)):
        samples.append(tuple(normalise(cell_at(cells, column)) for cells in body.sample))
    filled = [i for i, name in enumerate(header.names) if name or any(samples[i])]
    numeric = [i for i in filled if "number" in map(cell_type, samples[i])]
    return Columns(header.names, tuple(samples), range(filled[0], filled[-1] + 1), tuple(numeric))


def _loosely(name: str) -> str:
    """Return a name without what a caller may type otherwise: capitals, underscores and a leading #."""
    return re.sub(r"[\s_]+", " ", normalise(name)).strip("# ").casefold()


def _find(body: Body, columns: Columns, wanted: Any, argument: str) -> tuple[Columns, int]:
    """Return the columns, renamed if the wanted name stands in another row than the header, and its column."""
    if isinstance(wanted, Integral) and -len(columns.used) <= int(wanted) < len(columns.used):
        return columns, columns.used[int(wanted)]
    if isinstance(wanted, str):
        column = _column_named(wanted, columns.names, columns)
        if column is not None:
            return columns, column
        equally_wide = [cells for cells in body.above.values() if len(cells) == len(columns.names)]
        for names in reversed(equally_wide):
            column = _column_named(wanted, names, columns)
            if column is not None:
                return replace(columns, names=(names[0].lstrip("# "), *names[1:])), column
    raise Unreadable(f"{_why_not_found(body, wanted, argument)} {preview(columns)}")


def _column_named(wanted: str, names: Cells, columns: Columns) -> int | None:
    exact = [i for i, name in enumerate(names) if name == wanted]
    loose = [i for i, name in enumerate(names) if _loosely(name) == _loosely(wanted)]
    found = exact or loose
    if len(found) > 1:
        raise Unreadable(f"Several columns are called {wanted!r}. {preview(columns)}")
    return next(iter(found), None)


def _why_not_found(body: Body, wanted: Any, argument: str) -> str:
    if not isinstance(wanted, str | Integral):
        return f"{argument}= takes one column, not {wanted!r}. Read the file once for each."
    message = f"There is no column {wanted!r} for {argument}=."
    rows = [row for row, cells in body.above.items() if _loosely(str(wanted)) in map(_loosely, cells)]
    if rows and names_fit_columns(body, rows[-1]):
        line = body.rows.lines[rows[-1]]
        message += f" If line {line} holds the names, pass `header={line}`."
    return message


def _calendar_from(columns: Columns, column: int) -> list[int]:
    """Return the columns of the year, the month and so on, if they start at this one."""
    fields: list[int] = []
    for pattern, name in zip(_NAMES_OF_CALENDAR_FIELDS, columns.names[column:], strict=False):
        if not re.fullmatch(pattern, name, re.I):
            break
        fields.append(column + len(fields))
    if len(fields) < 2 or len(columns.used) == 2:  # of two columns, one holds the readings
        return []
    second = columns.samples[fields[1]]
    if 2 * sum(map(_is_month, second)) <= len(second):  # such as rain in mm
        return []
    return fields


def _is_month(cell: str) -> bool:
    try:
        return float(cell.replace(",", ".")) in range(1, 13)
    except ValueError:
        return bool(re.match(MONTH, cell, re.I))


def _day_and_clock_at(columns: Columns, column: int) -> list[int]:
    """Return the columns of a day, its time and any AM or PM, if this is one of the first two."""
    first_row = [sample[0] for sample in columns.samples] + ["", ""]
    for day, clock in [(column, column + 1), (column - 1, column), (column + 1, column), (column, column - 1)]:
        if not DAY.fullmatch(first_row[day]) or not CLOCK.fullmatch(first_row[clock]):
            continue
        # A column such as "sunrise", beside dates that never repeat, is a quantity of its own.
        days_repeat = len(set(columns.samples[day])) < len(columns.samples[day])
        if not days_repeat and not NAME_OF_A_CLOCK.search(columns.names[clock]):
            continue
        if first_row[clock + 1].upper() in ("AM", "PM"):
            return [day, clock, clock + 1]
        return [day, clock]
    return []


def _holds_only_words(sample: Cells) -> bool:
    """Say whether a column holds words alone, such as a unit. Blank or failed readings are still readings."""
    has_a_reading = any(re.search(r"\d", cell) or ERROR_VALUE.fullmatch(cell) for cell in sample)
    return any(sample) and not has_a_reading


def _first_values_after(columns: Columns, column: int) -> int:
    """Return the first later column that holds more than words, or else the next one."""
    later = range(column + 1, columns.used.stop)
    if not later:
        raise Unreadable(
            "No column of readings follows the positions. If the file was cut wrongly, pass sep=. "
            f"If it holds only dates, export it again with its readings. {preview(columns)}"
        )
    return next((i for i in later if not _holds_only_words(columns.samples[i])), later[0])
