"""Checks the series that was read for values such as -999, and for positions that repeat or step back.

All get a warning, except times without dates that pass midnight, which are refused.
"""

from typing import Any

import numpy as np
import pandas as pd

from ..._input import warn
from .advise_time_of_day import advise_time_of_day
from .errors import Unreadable
from .layout import Layout
from .options import Options
from .parse_index import Positions
from .preview import preview

_USUAL_MARKERS = [
    *(-99999, -32768, -9999, -7999, -999.9, -999.25, -999, -127, -99.99, -99.9, -99),
    *(99, 99.9, 99.99, 999, 999.9, 6999, 9999, 9999.9, 32767, 65535, 99999),
]
_OVERLOAD = (9e36, 4e38)  # where instruments write a reading beyond their range
_HOUR = pd.Timedelta(hours=1)


def warn_of_markers(values: pd.Series, na_values: tuple[Any, ...]) -> None:
    """Warn if no reading is left, or if one that is far from the rest usually stands for a missing one."""
    if values.isna().all():
        warn("All the readings are missing. Choose another column with y=, or export the file again.")
    is_suspect = np.isin(values, _USUAL_MARKERS) | values.abs().between(*_OVERLOAD)
    if not is_suspect.any():
        return
    others = values[~is_suspect].dropna()
    if len(others) < 2:
        return
    far = values[is_suspect & (abs(values - others.median()) > 2 * np.ptp(others))]
    if len(far):
        warn(
            f"Line {far.index[0]}: {far.iloc[0]:g} is far from the other readings, and is kept as one. "
            f"If it stands for a missing reading, pass `na_values={[*na_values, *far.unique().tolist()]}`."
        )


def warn_of_repeats(positions: Positions, layout: Layout, options: Options) -> None:
    """Warn if most positions are repeated, and a column that was not read may tell those rows apart."""
    index = positions.index
    selection = layout.selection
    has_other_columns = len(selection.columns.used) > len(selection.x) + 1
    if not has_other_columns or index.is_unique or 2 * index.nunique() > len(index):
        return
    advice = advise_time_of_day(layout, options, positions.date_format) or (
        "If another column holds the rest of the time, list both in x=, and give their date_format=. "
        "If the rows belong to several series, pick one out with pandas."
    )
    warn(f"Half of the rows or more repeat a position. {advice} {preview(selection.columns)}")


def warn_of_order(index: Any, as_written: Any, layout: Layout) -> None:
    """Warn if the positions do not rise. ``as_written`` is the index before it was given a time zone."""
    if index.dtype.kind == "M" and index.tz is None and _clocks_change(index):
        warn('The times skip an hour or step back. If the clocks changed, pass the zone, such as tz="Europe/Berlin".')
    elif not index.is_monotonic_increasing:
        if index.dtype.kind == "m" and abs(index[1:] - index[:-1]).max() > 12 * _HOUR:
            raise Unreadable("The times have no dates, and seem to pass midnight. Pass x=None, with start= and step=.")
        first_fall = as_written[np.argmax(as_written[1:] < as_written[:-1])]
        warn(
            f"The rows were out of order at {first_fall}, and have been sorted. "
            f"Check that they are one series, and that x is a position. {preview(layout.selection.columns)}"
        )
    if b":59:60" in layout.body.rows.content and not index.is_unique:
        warn(
            "A leap second, such as 23:59:60, is read as the next second, so two rows stand there. "
            "Pass x=None, with start= and step=."
        )


def _clocks_change(index: Any) -> bool:
    """Say whether a step is an hour out, early on a Sunday in spring or autumn."""
    steps = index[1:] - index[:-1]
    usual = steps[:1000].median()
    odd = index[1:][(abs(steps - usual) == _HOUR) & (usual <= _HOUR)]
    is_sunday_night = (odd.day_of_week == 6) & (odd.hour < 5)
    return bool((is_sunday_night & odd.month.isin([3, 4, 9, 10, 11])).any())
