"""`refine`: interpolates a series onto a finer grid."""

from typing import Any, TypeVar

import numpy as np
import pandas as pd

from .._arrays import Array, Build, Function
from .._bridging import with_absent_rows
from .._choosing import Choice, choose_method
from .._input import (
    OffGridWarning,
    Ruler,
    SpacingError,
    as_numbers,
    check_build,
    check_integer,
    holding_back,
    is_even,
    passes_for_even,
    plain_positions,
    warn,
)
from ..spline import PredictedSpline
from ..swi import SWI
from ._index import check_positions, positions_of
from ._refine_messages import summary_line, warn_of_long_bridge, warn_of_negative_values

Table = TypeVar("Table", pd.Series, pd.DataFrame)
_MOST_ROWS = 10**9  # these would take over 50 GB
_ATTRIBUTES = ("method", "error", "gap_error")
_LET_IT_CHOOSE = "Let refine choose a method, with `build=None`"


def _finer(x: Any, factor: int) -> Any:
    """Cut each step into equal parts. Times and integers are cut in integers, to lose no digit."""
    parts = np.arange(factor)
    if x.dtype.kind in "mM":
        if (np.diff(x.asi8) % factor).any():
            x = _in_finest_unit(x)
        whole, rest = np.divmod(np.diff(x.asi8)[:, None], factor)
        offsets = (whole * parts + rest * parts // factor).astype(f"m8[{x.unit}]")
    else:
        steps = np.diff(x.to_numpy())[:, None]
        if x.dtype.kind in "iu" and not (steps % factor).any():
            offsets = steps // factor * parts.astype(steps.dtype)
        else:
            offsets = steps * parts / factor
    return (x[:-1].repeat(factor) + offsets.ravel()).append(x[-1:])


def _in_finest_unit(times: Any) -> Any:
    """Return the times in nanoseconds, or in microseconds if they reach past the year 2255."""
    if abs(times.as_unit("s").asi8).max() < 9e9:
        return times.as_unit("ns")
    return times.as_unit("us")


def _finer_index(series: pd.Series, factor: int) -> pd.Index:
    check_positions(series)
    if (len(series) - 1) * factor >= _MOST_ROWS:
        raise ValueError(
            f"factor={factor} would make {(len(series) - 1) * factor + 1:,} rows, which is more "
            "than memory holds. Take a lower factor, or a slice of the series."
        )
    grid: pd.Index = _finer(positions_of(series), factor)
    if grid.has_duplicates:
        raise ValueError(
            f"An index of the type {grid.dtype} cannot hold steps {factor} times finer. Take a "
            "lower factor, or count from the start: `series.index -= series.index[0]`."
        )
    return grid


def _samples(series: pd.Series) -> Array:
    """Return the readings as floats or complex numbers, with NaN for each missing one."""
    y = as_numbers(series, "series")
    if np.isinf(y).any():
        raise ValueError(
            f"The reading at {series.index[np.isinf(y).argmax()]} is infinite. Correct it, or mark "
            'it as missing: `series = series.mask(abs(series) == float("inf"))`.'
        )
    return y.astype(np.result_type(y, float))


def _in_steps(ruler: Ruler) -> Array:
    """Count the positions in mean steps from the first, exactly if they stand for an even grid."""
    if passes_for_even(ruler):
        return np.arange(len(ruler.nodes), dtype=float)
    return np.asarray((ruler.nodes - ruler.low) / ruler.step)


def _evened(x: Array, known: Array) -> Array:
    """Move the known positions onto an even grid, and the others along with them."""
    return np.asarray(np.interp(x, x[known], np.linspace(x[0], x[-1], len(known))))


def _spacing_error(series: pd.Series, x: Array, inside: slice) -> SpacingError:
    """Return an error that says which of the user's rows keeps a method for even samples from being built."""
    missing = series.iloc[inside].isna().to_numpy()
    if missing.any():
        row = inside.start + int(missing.argmax())
        return SpacingError(
            f"The reading at {series.index[row]} (row {row}) is missing, and this build needs one "
            f"at every step. {_LET_IT_CHOOSE}."
        )
    steps = np.diff(x)
    row = inside.start + int(abs(steps - np.median(steps)).argmax())
    return SpacingError(
        f"The step from {series.index[row]} (row {row}) to {series.index[row + 1]} is not the "
        f"usual one, and this build needs even steps. {_LET_IT_CHOOSE}. Or, if the steps count "
        "as equal, as months may, number the rows: `series = series.reset_index(drop=True)`."
    )


def _fit(series: pd.Series, x: Array, y: Array, inside: slice, build: Build) -> Function:
    """Build the interpolant from the known readings. Messages speak of the series, since the user has no x."""
    known = ~np.isnan(y)
    try:
        with holding_back(OffGridWarning) as complaints:
            interpolant = build(x[known], y[known])
    except SpacingError:
        raise _spacing_error(series, x, inside) from None
    except ValueError as error:
        error.add_note(
            f"This came from build, which was given the {known.sum()} readings that are present. "
            "A spline of degree k needs more than k."
        )
        raise
    if complaints:
        warn(
            "The positions are a little off an even grid, and this build uses the even one. If "
            "they were only rounded, say so: `series = swi_lite.series.on_even_grid(series)`."
        )
    return interpolant


def _evaluate(interpolant: Any, x: Array, factor: int, nu: int) -> Array:
    """Return the values, or a derivative, where each step of x is cut into equal parts."""
    parts = np.arange(factor) / factor
    points = np.append(x[:-1, None] + np.diff(x)[:, None] * parts, x[-1])
    if nu == 0:
        return np.asarray(interpolant(points))
    try:
        return np.asarray(interpolant(points, nu=nu))
    except TypeError as error:
        raise TypeError(
            f"What build makes, a {type(interpolant).__name__}, takes no nu=, so it gives no "
            f"derivative here. {_LET_IT_CHOOSE}."
        ) from error


def _gaps(x: Array, known: Array) -> Array:
    """Return the rows before and after each gap, with the longest gap first."""
    is_gap = np.diff(np.searchsorted(with_absent_rows(x), x[known])) > 1
    gaps = np.column_stack([known[:-1], known[1:]])[is_gap]
    return np.asarray(gaps[np.argsort(x[gaps[:, 0]] - x[gaps[:, 1]], kind="stable")])


def _refine_column(series: pd.Series, factor: int, build: Build | None, nu: int, where: str) -> pd.Series:
    grid = _finer_index(series, factor)
    samples = _samples(series)
    rows = np.flatnonzero(~np.isnan(samples))
    inside = slice(rows[0], rows[-1] + 1)
    y = samples[inside]
    known = rows - rows[0]
    readings = samples[rows]
    ruler = Ruler(series.index[inside], least=2)

    choice: Choice | None = None
    if build is None:
        x = _in_steps(ruler)
        step = float(np.ldexp(ruler.step, ruler.exponent))
        choice = choose_method(x, y)
        build = choice.build
    else:
        x = plain_positions(ruler)
        step = 1.0
        if not is_even(ruler) and is_even(Ruler(series.index[rows], least=2)):
            x = _evened(x, known)

    interpolant = _fit(series, x, y, inside, build)
    if isinstance(interpolant, SWI | PredictedSpline):
        x = _evened(x, known)
    curve = _evaluate(interpolant, x, factor, nu)
    values = np.full(len(grid), np.nan, y.dtype)
    values[factor * rows[0] : factor * rows[-1] + 1] = curve / step**nu
    if nu == 0:
        values[factor * rows] = readings
        warn_of_negative_values(readings, curve, where)
    finer = pd.Series(values, grid, name=series.name)

    if choice:
        gaps = _gaps(x, known) + rows[0]
        print(where + summary_line(choice, series, readings, gaps, nu))
        warn_of_long_bridge(choice, series, readings, gaps, where)
        if nu:
            choice = Choice(choice.method, choice.build)  # its errors are those of the values
        finer.attrs = {name: getattr(choice, name) for name in _ATTRIBUTES}
    return finer


def _refine_table(table: pd.DataFrame, factor: int, build: Build | None, nu: int) -> pd.DataFrame:
    if table.columns.empty or table.columns.has_duplicates:
        raise ValueError("The table needs one column or more, and a different name for each.")
    columns = {}
    for name in table.columns:
        try:
            columns[name] = _refine_column(table[name], factor, build, nu, f"{name}: ")
        except (TypeError, ValueError) as error:
            error.add_note(
                f"This was in the column {name!r}. If it holds no readings, leave it out: "
                f"`series = series.drop(columns=[{name!r}])`."
            )
            raise
    finer = pd.DataFrame(columns).set_axis(table.columns, axis=1)
    if build is None:
        for attribute in _ATTRIBUTES:
            finer.attrs[attribute] = {name: column.attrs[attribute] for name, column in columns.items()}
    return finer


def refine(series: Table, factor: int, build: Any = None, *, nu: int = 0) -> Table:
    """Return the series, or a derivative of it, on a grid that is `factor` times finer.

    Unless you give `build`, it takes the method that `swi_lite.choose_method` picks, and prints
    one line with that method and its estimated error. If there are gaps, the line also counts
    them, and gives a separate figure for the bridges across them.

    Each step is cut into equal parts. The given readings come back exactly, and missing ones
    are bridged. Before the first reading and after the last, the result is NaN.

    Parameters
    ----------
    series : pandas.Series or pandas.DataFrame
        Readings at rising numbers, dates or durations. Each column of a table gets its own
        method and its own line. If rows are absent altogether, put them back with
        `on_even_grid`, or the finer grid will be uneven too.
    factor : int
        The number of new steps to each old one.
    build : callable, optional
        Your own choice: ``build(x, y)`` returns an interpolant. It is given rising floats, in
        seconds if the index holds times, and only the readings that are present. Nothing is
        then estimated or printed.
    nu : int
        The order of the derivative; per second if the index holds times.

    Returns
    -------
    pandas.Series or pandas.DataFrame
        With the names and the kind of index of `series`. Integer positions become floats
        if their steps cannot be cut into whole numbers. Without `build`, its ``attrs`` hold
        "method", "error" and "gap_error", as `swi_lite.choose_method` gives them. For a table,
        each is a dictionary by column. For a derivative, both errors are None.

    Warns
    -----
    UserWarning
        If no reading is negative, and the curve is. Without `build`, also if the bridges may
        be off by a quarter of the readings' range, or one gap outnumbers all the readings.

    Examples
    --------
    >>> roots = pd.Series(np.sqrt(np.arange(10, 41)).round(3), np.arange(10, 41))
    >>> finer = refine(roots, 2)  # doctest: +ELLIPSIS
    Method: cubic spline. Error: about 0.001 (never below 0.0005, half of the rounded ...
    >>> print(f"{finer[39.5]:.3f}")
    6.285
    >>> from scipy.interpolate import CubicSpline
    >>> squares = pd.Series([0, 1, np.nan, 9, 16])
    >>> print(f"{refine(squares, 2, CubicSpline, nu=1)[2.5]:.6f}")
    5.000000
    """
    factor = check_integer(factor, "factor", 1)
    nu = check_integer(nu, "nu", 0)
    if build is not None:
        build = check_build(build)
    if isinstance(series, pd.DataFrame):
        return _refine_table(series, factor, build, nu)
    return _refine_column(series, factor, build, nu, where="")
