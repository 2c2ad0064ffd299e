"""From rows that are nearly evenly spaced to a series that SWI can take."""

from typing import Any

import numpy as np
import pandas as pd
from scipy.interpolate import CubicSpline, PchipInterpolator

from .._arrays import Array
from .._input import check_integer, warn
from ._grid_steps import first_count, nearest_grid, recount


def readings_of(series: pd.Series) -> pd.Series:
    """Return the rows of a Series that hold a reading."""
    if not isinstance(series, pd.Series):
        raise TypeError("series must be a pandas Series. Make one with pandas.Series(values, index=positions).")
    return series.dropna()


def positions_of(series: pd.Series | pd.DataFrame) -> Any:
    """Return the index, with short integers widened, since their differences would wrap round."""
    x = series.index
    if x.hasnans:
        return x
    is_nullable = hasattr(x.dtype, "numpy_dtype")  # such as Int64, or one of Arrow's
    if is_nullable and x.dtype.kind in "mM":
        return pd.Index(x.tolist(), name=x.name)
    if is_nullable and x.dtype.kind in "iuf":
        x = x.astype(x.dtype.numpy_dtype)
    if x.dtype.kind in "iu" and x.dtype.itemsize < 8:
        return x.astype("int64")
    return x


def check_positions(series: pd.Series) -> Array:
    """Return how far along the series each row stands, from 0 to 1."""
    if readings_of(series).index.nunique() < 2:
        raise ValueError("There are no readings at two different positions. Check that x and y are the right columns.")
    x = positions_of(series)
    if isinstance(x, pd.PeriodIndex):
        raise TypeError(
            "The index holds periods, which have no one position. Put each reading at the start "
            "of its period: `series = series.to_timestamp()`."
        )
    if x.dtype.kind not in "iufmM" or x.hasnans:
        raise TypeError("Each position must be a number, a date or a duration. Convert the series' index.")
    if x.dtype.kind == "f" and np.isinf(x).any():
        raise ValueError(
            f"The position at index {np.isinf(x).argmax()} is infinite. Correct it, or leave out "
            'its row: `series = series[abs(series.index) < float("inf")]`.'
        )
    if x.has_duplicates:
        raise ValueError(
            f"Two rows stand at {x[x.duplicated()][0]}. If the file has the time of day in another column, read "
            "it again with both in x=. If the clocks changed, read it with tz=. If they are repeated "
            "measurements, keep one, or average them: `series = series.groupby(level=0).mean()`."
        )
    if not x.is_monotonic_increasing:
        raise ValueError("The positions do not rise. Sort them: `series = series.sort_index()`.")
    return np.asarray((x - x[0]) / (x[-1] - x[0]), float)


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


def fill_gaps(series: pd.Series, longest: int = 3, *, monotone: bool = False) -> pd.Series:
    """Bridge short runs of NaN with a cubic spline, and print how many readings were invented.

    Longer runs stay NaN, and so do those at either end. No error estimate can tell an
    invented reading from a real one. So fill gaps only for a program that needs every row.
    `refine` takes them as they are, chooses a spline for them, and estimates its error.

    Parameters
    ----------
    series : pandas.Series
        Readings on an even grid.
    longest : int
        The most missing readings in a row to bridge.
    monotone : bool
        Use PCHIP, which stays between the readings on either side of a gap.

    Warns
    -----
    UserWarning
        If no reading is negative, and the spline is.

    Examples
    --------
    >>> fill_gaps(pd.Series([0, 1, np.nan, 9, 16])).round(9).tolist()
    Readings filled in: 1. Still missing: 0.
    [0.0, 1.0, 4.0, 9.0, 16.0]
    """
    along = check_positions(series)
    missing = series.isna()
    length = missing.groupby((~missing).cumsum()).transform("sum")
    is_complex = np.iscomplexobj(series.infer_objects())
    if is_complex and monotone:
        raise ValueError("Complex readings have no order. Leave monotone= out.")
    if monotone:
        method = PchipInterpolator
    else:
        method = CubicSpline
    too_long = missing & (length > check_integer(longest, "longest", 0))
    dtype: type = float
    if is_complex:
        dtype = complex
    values = series.astype(dtype).to_numpy(copy=True)
    # Readings beyond a gap that is too long to bridge have no say on this side of it.
    for rows in np.split(np.arange(len(series)), np.flatnonzero(too_long)):
        known = rows[~np.isnan(values[rows])]
        wanted = rows[np.isnan(values[rows])]
        if len(known) > 1 and len(wanted):
            curve = method(along[known], values[known], extrapolate=False)
            values[wanted] = curve(along[wanted])
    filled = pd.Series(values, series.index, name=series.name)
    if not is_complex and series.min() >= 0 > filled.min():
        warn("No reading is negative, but a filled one is. Pass `monotone=True`.")
    left = filled.isna().sum()
    print(f"Readings filled in: {missing.sum() - left}. Still missing: {left}.")
    return filled
