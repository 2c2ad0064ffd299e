"""The third step: doubt the result, and say so where it may not be what was meant."""

from typing import Any

import numpy as np
import pandas as pd

from .._input import warn
from .._input.cells import cell_type
from ._columns import Columns, Default
from ._sheet import Unreadable

_USUAL_MARKERS = [
    *(-99999, -32768, -9999, -7999, -999.9, -999.25, -999, -127, -99.99, -99.9, -99),
    *(99, 99.9, 99.99, 999, 999.9, 6999, 9999, 9999.9, 32767, 65535, 99999),
]


def doubt_markers(values: pd.Series, declared: list[Any]) -> None:
    if values.isna().all():
        warn("All the readings are missing. Choose another column with y=, or export the file again.")
    # An instrument's overload.
    suspects = np.isin(values, _USUAL_MARKERS) | values.abs().between(9e36, 4e38)
    rest = values[~suspects].dropna() if suspects.any() else values[:0]
    if len(rest) > 1 and (far := suspects & (abs(values - rest.median()) > 2 * np.ptp(rest))).any():
        warn(
            f"Line {far.idxmax()}: {values[far.idxmax()]:g} is far from the other readings, and "
            "is kept as one. If it stands for a missing reading, pass "
            f"`na_values={declared + values[far].unique().tolist()}`."
        )


def doubt_choices(columns: Columns, x: Any, y: Any, x_columns: list[int], y_column: int) -> None:
    """Say what the reader has chosen or assumed, where the caller has not."""
    table, layout = columns.table, columns.table.sheet.layout
    with_values = {i for i in columns.used if any(map(cell_type, columns.texts[i]))}
    left_open = isinstance(x, Default) or isinstance(y, Default)
    if left_open and with_values - {*x_columns, y_column}:
        warn(
            f"The file has more columns than two, and the reader took x={layout['x']} and "
            f"y={layout['y']}. {columns.shown()}"
        )
    if isinstance(x, Default) and not x_columns and (len(columns.used) > 1 or len(table.above) > 1):
        warn(
            "The file gives no positions, so the rows are numbered. If its first lines state a "
            "step, pass step= and start=. If not, pass `x=None`."
        )
    if table.from_comment and (isinstance(x, str) or isinstance(y, str)):
        warn(
            "The names are the words of a comment. If they stand over the right columns, pass "
            f"`header={layout['header']}`. {columns.shown()}"
        )
    if [columns.names[i].lower() for i in x_columns[1:]] == ["mm"] and not isinstance(x, list | tuple):
        warn(
            f"The column 'mm' is taken for months. If it is, pass `x={layout['x']}`. "
            "If it holds the readings, pass y='mm'."
        )


def _clocks_change(index: Any) -> bool:
    """Look for a step that is an hour out, early on a Sunday in spring or autumn."""
    steps = index[1:] - index[:-1]
    usual, hour = steps[:1000].median(), pd.Timedelta(hours=1)
    odd = index[1:][(abs(steps - usual) == hour) & (usual <= hour)]
    return bool(((odd.day_of_week == 6) & (odd.hour < 5) & odd.month.isin([3, 4, 9, 10, 11])).any())


def in_order(series: pd.Series, tz: str | None, columns: Columns) -> pd.Series:
    series = series[::-1] if series.index[0] > series.index[-1] else series
    index = series.index
    if tz and not isinstance(index, pd.DatetimeIndex):
        raise Unreadable("tz= needs dates, and this x holds none. Leave it out.")
    if tz:
        try:
            series.index = index.tz_convert(tz) if index.tz else index.tz_localize(tz, ambiguous="infer")
        except Exception as error:  # the class depends on the version of pandas
            raise Unreadable(
                f"These are not clock times in tz={tz!r} ({error}). Check the name, or leave it out."
            ) from error
    if index.dtype.kind == "M" and series.index.tz is None and _clocks_change(index):
        warn('The times skip an hour or step back. If the clocks changed, pass the zone, such as tz="Europe/Berlin".')
    elif not series.index.is_monotonic_increasing:
        if index.dtype.kind == "m" and abs(index[:-1] - index[1:]).max() > pd.Timedelta(hours=12):
            raise Unreadable("The times have no dates, and seem to pass midnight. Pass x=None, with start= and step=.")
        warn(
            f"The rows were out of order at {index[np.argmax(index[1:] < index[:-1])]}, and have "
            "been sorted. Check that they are one series, and that x is a position. "
            f"{columns.shown()}"
        )
    if b":59:60" in columns.table.sheet.content and not series.index.is_unique:
        warn(
            "A leap second, such as 23:59:60, is read as the next second, so two rows stand "
            "there. Pass x=None, with start= and step=."
        )
    return series if series.index.is_monotonic_increasing else series.sort_index(kind="stable")
