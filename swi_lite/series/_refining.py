"""From a series to the same on a finer grid."""

from typing import Any

import numpy as np
import pandas as pd

from .._input import Ruler, Values, blaming_given_positions, check_integer, plain_positions
from ._grid import check_positions, positions_of


def _finer(x: Any, factor: int) -> Any:
    """Cut each step into equal parts. Times and integers are cut in integers, to lose no digit."""
    is_time, parts = x.dtype.kind in "mM", np.arange(factor)
    if is_time and (np.diff(x.asi8) % factor).any():
        x = x.as_unit("ns" if abs(x.as_unit("s").asi8).max() < 9e9 else "us")  # ns end in 2262
    steps: Any = np.diff(x.asi8 if is_time else x.to_numpy())[:, None]
    if is_time or (x.dtype.kind in "iu" and not (steps % factor).any()):
        whole, rest = np.divmod(steps.astype(np.int64), factor)
        offsets = (whole * parts + rest * parts // factor).astype(
            f"m8[{x.unit}]" if is_time else steps.dtype
        )
    else:
        offsets = steps * parts / factor
    return (x[:-1].repeat(factor) + offsets.ravel()).append(x[-1:])


def refine(series: pd.Series, factor: int, build: Any, *, nu: int = 0) -> pd.Series:
    """Return the series, or a derivative of it, on a grid that is `factor` times finer.

    Each step is cut into equal parts. The given readings come back exactly. Missing ones
    are left out of the fit, so SciPy's splines bridge them, while `SWI` and
    `PredictedSpline` refuse. Before the first reading and after the last, the result is NaN.

    Parameters
    ----------
    series : pandas.Series
        Readings at rising numbers, dates or durations. If rows are absent altogether,
        put them back with `on_even_grid`, or the finer grid will be uneven too.
    factor : int
        The number of new steps to each old one.
    build : callable
        ``build(x, y)`` returns an interpolant. It is given rising floats, in seconds
        if the index holds times.
    nu : int
        The order of the derivative; per second if the index holds times.

    Returns
    -------
    pandas.Series
        With the name and the kind of index of `series`. Integer positions become floats
        if their steps cannot be cut into whole numbers.

    Examples
    --------
    >>> from scipy.interpolate import CubicSpline
    >>> squares = pd.Series([0, 1, np.nan, 9, 16])
    >>> refine(squares, 2, CubicSpline).round(9).tolist()
    [0.0, 0.25, 1.0, 2.25, 4.0, 6.25, 9.0, 12.25, 16.0]
    >>> print(f"{refine(squares, 2, CubicSpline, nu=1)[2.5]:.6f}")
    5.000000
    """
    check_positions(series)
    grid = _finer(positions_of(series), check_integer(factor, "factor", 1))
    if grid.has_duplicates:
        raise ValueError(
            f"An index of the type {grid.dtype} cannot hold steps {factor} times finer. Take a "
            "lower factor, or count from the start: `series.index -= series.index[0]`."
        )
    rows = np.flatnonzero(series.notna())
    ruler, y = Ruler(series.index[rows], least=2), Values(series.iloc[rows]).y
    with blaming_given_positions(
        ruler, f"refine left out {len(series) - len(rows)} missing readings."
    ):
        q = build(plain_positions(ruler), y)

    inside = slice(factor * rows[0], factor * rows[-1] + 1)
    points = np.ldexp(ruler.measure(grid[inside], inside=True), ruler.exponent)
    values = np.full(len(grid), np.nan, y.dtype)
    if check_integer(nu, "nu", 0):
        values[inside] = q(points, nu=nu)
    else:
        values[inside] = q(points)
        values[factor * rows] = y
    return pd.Series(values, grid, name=series.name)
