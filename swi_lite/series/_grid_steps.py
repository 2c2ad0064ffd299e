"""Numbers the rows of an even grid, from positions that may be rounded, jittered or missing.

Positions run from 0 to 1 here, and ``unit`` is what they may have been rounded to.
"""

import numpy as np
import pandas as pd
from scipy.optimize import minimize_scalar
from scipy.special import stdtrit

from .._arrays import Array


def first_count(spacings: Array, unit: float) -> tuple[Array, bool]:
    """Return the steps in each spacing, and whether some of the missing rows may be only rounding."""
    median = np.quantile(spacings, 0.5, method="lower")
    steps = np.maximum(1, np.round(spacings / spacings[spacings < 1.6 * median].mean()))
    short = spacings < 2.5 * median
    differ_by_one_unit = np.ptp(spacings[short]) <= 1.01 * unit
    unit_is_below_a_step = 1.01 * unit < 0.8 * spacings[short].mean()
    rounded = short.sum() > 5 and differ_by_one_unit and unit_is_below_a_step
    if rounded and short.all():  # rounding alone has made some spacings longer
        return np.ones(len(spacings)), False
    return steps, bool(rounded and steps[short].max() > 1)


def recount(along: Array, steps: Array, unit: float) -> tuple[Array, bool]:
    """Count the long gaps again, with the step that fits the runs between them.

    Say if that is unsure.
    """
    long = steps > 3
    if not long.any():
        return steps, False
    run = np.r_[0, np.cumsum(long)]
    points = pd.DataFrame({"along": along, "row": np.r_[0, np.cumsum(steps)]})
    runs = points.groupby(run)
    x, row = (points - runs.transform("mean")).to_numpy().T
    step = x @ row / (row @ row)
    distance, counted = np.diff(runs.mean().to_numpy(), axis=0).T
    change = np.round(distance / step - counted)
    steps = steps.copy()
    counted = counted + change
    steps[long] += change
    margin = 1 - abs(distance / step - counted)  # to the next best count

    # Jitter leaves each distance uncertain, the more so the longer it is.
    freedom = max(1, len(x) - len(distance) - 2)
    sizes = runs.size().to_numpy()
    jitter = np.linalg.norm(x / step - row) / np.sqrt(freedom)
    uncertainty = jitter * np.sqrt(counted**2 / (row @ row) + 1 / sizes[1:] + 1 / sizes[:-1])
    unsure = (stdtrit(freedom, 1 - 1e-4) * uncertainty > margin).any()

    # Rounding is not random, so ask whether it could hide one step more or less in the longest.
    is_exact = margin.min() >= 1 - 1e-6
    for other_step in distance.max() / (counted.max() + np.array([-1, 1])):
        offsets = pd.Series(x - other_step * row).groupby(run)
        fits_within_rounding = (offsets.max() - offsets.min()).max() <= 1.001 * unit
        unsure |= fits_within_rounding and not is_exact
    return steps, bool(unsure)


def nearest_grid(along: Array, rows: Array) -> tuple[float, float]:
    """Return the ends of the even grid that moves the furthest reading least."""
    share = rows / rows[-1]
    reach = 1 / rows[-1]
    best = minimize_scalar(
        lambda stretch: np.ptp(along - share * (1 + stretch * reach)),
        bounds=(-1, 1),
        options={"xatol": 1e-4},
    )
    length = 1 + best.x * reach
    off = along - share * length
    start = (off.max() + off.min()) / 2
    return start, start + length
