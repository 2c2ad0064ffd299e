"""`fill_gaps`: bridges short runs of missing readings with a spline."""

import numpy as np
import pandas as pd
from scipy.interpolate import CubicSpline, PchipInterpolator

from .._input import check_integer, warn
from ._index import check_positions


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
