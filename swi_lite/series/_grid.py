"""`on_even_grid`: moves rows that are nearly evenly spaced onto an even grid."""

from typing import Any

import numpy as np
import pandas as pd

from .._arrays import Array
from .._input import warn
from ._grid_steps import first_count, nearest_grid, recount
from ._index import check_positions, positions_of, readings_of


def check_not_trading_days(x: Any) -> None:
    """Refuse dates that skip their weekends."""
    if x.dtype.kind != "M":
        return
    days = x.tz_localize(None).to_numpy().astype("M8[D]")
    gaps = np.diff(days).astype(int)
    if np.median(gaps) == 1 and np.is_busday(days).all() and np.busday_count(*days[[0, -1]]) < gaps.sum():
        raise ValueError(
            "These are working days, and an even grid would invent their weekends. If nothing "
            "happens on the days off, number the rows: `series = series.reset_index(drop=True)`. "
            "If something does, use a spline."
        )


def check_months_kept(x: Any, grid: Any, rows: Array) -> None:
    """Warn if the even grid puts a monthly reading into another month."""
    if x.dtype.kind == "M":
        months = np.diff(12 * x.year + x.month) / np.diff(rows)
        moved = grid[rows].month != x.month
        if moved.any() and months.min() == months.max() >= 1:
            warn(
                f"The even grid makes all months equally long, so the reading of {x[moved][0]} "
                f"now stands at {grid[rows][moved][0]}. To put each back in its own month, label "
                "the result again: `even.index = [series.first_valid_index() + "
                f"pandas.DateOffset(months={months[0]:.0f} * i) for i in range(len(even))]`."
            )


def rounding_unit(x: Any) -> float:
    """Return what the positions may have been rounded to, as a part of their range."""
    if x.dtype.kind != "f":
        if x.dtype.kind in "iu":
            ticks = x.to_numpy()
        else:
            ticks = x.asi8
        return float(np.gcd.reduce(np.diff(ticks)) / (ticks[-1] - ticks[0]))
    largest = np.sort(abs(x))[-5:]
    decimals = max(len(np.format_float_positional(value).partition(".")[2]) for value in largest)
    return float(10.0**-decimals / (x[-1] - x[0]))


def evenly_spaced(x: Any, count: int) -> pd.Index:
    """Return positions of the type of x, from its first to its last."""
    if x.dtype.kind in "iu" and (x[-1] - x[0]) % (count - 1) == 0:
        return pd.Index(x[0] + (x[-1] - x[0]) // (count - 1) * np.arange(count, dtype=x.dtype), name=x.name)
    maker = {"M": pd.date_range, "m": pd.timedelta_range}.get(x.dtype.kind, np.linspace)
    return pd.Index(maker(x[0], x[-1], count), name=x.name)


def grid_for(x: Any, along: Array, rows: Array, allowed: float) -> tuple[pd.Index, Array]:
    """Return the even grid, and how many steps each reading must move to reach it."""
    if getattr(x, "tz", None):
        by_the_clock = evenly_spaced(x.tz_localize(None), rows[-1] + 1).tz_localize(x.tz, "NaT", "NaT")
        if not by_the_clock.hasnans and (by_the_clock[rows] == x).all():
            return by_the_clock, 0 * along
    start = 0.0
    stop = 1.0
    ends = x
    # The first and the last reading may be off too.
    if abs(along * rows[-1] - rows).max() > allowed:
        start, stop = nearest_grid(along, rows)
        ends = pd.Index([x[0] + (x[-1] - x[0]) * share for share in (start, stop)], name=x.name)
    moves = abs((along - start) / (stop - start) * rows[-1] - rows)
    return evenly_spaced(ends, rows[-1] + 1), moves


def on_even_grid(series: pd.Series) -> pd.Series:
    """Put the readings on an even grid, with NaN for each missing row, and print what that took.

    Rows with no reading play no part, so the grid runs from the first reading to the
    last. A reading may be moved by a quarter of a step, or by what rounding explains.
    Readings at one local time of day keep it when the clocks change.

    Parameters
    ----------
    series : pandas.Series
        Readings at rising numbers, dates or durations.

    Raises
    ------
    ValueError
        If the steps really differ, a position is repeated, one gap is far longer than
        all the rest, or the dates are working days.

    Warns
    -----
    UserWarning
        If the positions are too rough to count the steps in a long gap for certain, or if
        a monthly reading is moved into another month.

    Examples
    --------
    >>> on_even_grid(pd.Series([5.0, 6, 8, 9], [0, 1, 3, 4])).tolist()
    Rows added: 1. Empty rows left out: 0. Largest move: 0% of a step.
    [5.0, 6.0, nan, 8.0, 9.0]
    """
    known = readings_of(series)
    x = positions_of(known)
    along = check_positions(known)
    check_not_trading_days(x)

    gaps = np.diff(along)
    unit = rounding_unit(x)
    last_decimal = 0.0
    if x.dtype.kind == "f" and (x % 1 != 0).any():
        last_decimal = unit
    steps, may_be_rounding = first_count(gaps, last_decimal)
    steps, unsure = recount(along, steps, unit)
    rows = np.r_[0, np.cumsum(steps)].astype(int)
    longest = x[gaps.argmax()]
    if rows[-1] > 20 * len(x):
        raise ValueError(f"A huge gap follows {longest}. Keep one side of it.")

    rounding = last_decimal * rows[-1]
    allowed = rounding if 0.25 < rounding < 0.8 else 0.25
    grid, moves = grid_for(x, along, rows, allowed)
    if moves.max() > allowed:
        raise ValueError(f"The steps really differ, near {x[moves.argmax()]}. Use a spline.")
    if unsure:
        warn(
            f"The positions are too rough to count the steps in the gap after {longest} for "
            "certain. Treat each side of it by itself."
        )
    if may_be_rounding:
        warn(
            "The positions may be so coarsely rounded that single steps look like two. If so, "
            f"treat each side of the gap after {longest} by itself."
        )
    check_months_kept(x, grid, rows)

    even = known.set_axis(rows).reindex(range(rows[-1] + 1))
    kept = min(len(series.loc[x[0] : x[-1]]), len(even))
    print(
        f"Rows added: {len(even) - kept}. Empty rows left out: {len(series) - kept}. "
        f"Largest move: {moves.max():.0%} of a step."
    )
    return even.set_axis(grid)
