"""Checks the index of a Series, and returns it as positions."""

from typing import Any

import numpy as np
import pandas as pd

from .._arrays import Array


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
