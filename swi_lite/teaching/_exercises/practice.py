"""Checks for chapters 10 and 11."""

from itertools import groupby

import numpy as np
from scipy.interpolate import CubicSpline

from ... import SWI, equidistant_points
from ..._arrays import Array
from .spec import Check, floats, wiggly

NAN = float("nan")
POINTS = floats(-0.95, -0.2, 0.5, 1)


def end_slopes(y: Array, h: float) -> Array:
    return np.gradient(y, h, edge_order=2)[[0, -1]]


def corrected(y: Array, x: Array, order: int = 1) -> Array:
    return np.asarray(SWI(equidistant_points(len(y) - 1), y, kind=2, end_correction=order)(x))


def parabola(left: float, right: float, x: Array) -> Array:
    return np.asarray(np.polyval(np.polyint(np.polyfit([-1, 1], [left, right], 1)), x))


def with_known_slopes(y: Array, left: float, right: float, x: Array) -> Array:
    rest = y - parabola(left, right, equidistant_points(len(y) - 1))
    return np.asarray(corrected(rest, x, 0) + parabola(left, right, x))


def longest_run(y: Array) -> tuple[int, int]:
    runs = [list(run) for missing, run in groupby(range(len(y)), lambda i: np.isnan(y[i])) if not missing]
    longest = max(runs, key=len)
    return longest[0], longest[-1] + 1


def error_ratio(x: Array, y: Array) -> float:
    swi, spline = (abs(build(x[::2], y[::2])(x) - y).max() for build in (SWI, CubicSpline))
    return float(swi / spline)


CHECKS = {
    "end-slopes": Check(
        end_slopes,
        [(floats(0, 1, 4, 9), 1.0), (wiggly(6), 0.25), (wiggly(3), 2.0)],
        {
            "At the right end the formula changes sign.": lambda y, h: end_slopes(y, h) * [1, -1],
            "These slopes use two samples each; use three.": lambda y, h: np.gradient(y, h)[[0, -1]],
        },
    ),
    "parabola-with-slopes": Check(
        parabola,
        [(1.0, 3.0, POINTS), (-2.0, 0.5, POINTS), (4.0, 4.0, POINTS)],
        {
            "A half is missing: the derivative of x**2 is 2x.": lambda left, right, x: (
                (left + right) / 2 * x + (right - left) / 2 * x**2
            ),
            "The ends are swapped.": lambda left, right, x: (left + right) / 2 * x + (left - right) / 4 * x**2,
        },
    ),
    "known-slopes": Check(
        with_known_slopes,
        [(wiggly(5), 1.0, -2.0, POINTS), (wiggly(8), 0.5, 4.0, POINTS), (wiggly(2), 0.0, 3.0, POINTS)],
        {
            "Use the slopes that are given, not estimates from the samples.": lambda y, left, right, x: corrected(y, x),
            "This is SWI without a correction.": lambda y, left, right, x: corrected(y, x, 0),
            "Subtract the parabola from the samples first.": lambda y, left, right, x: (
                corrected(y, x, 0) + parabola(left, right, x)
            ),
        },
    ),
    "finer-grid": Check(
        lambda x, factor: np.interp(np.arange((len(x) - 1) * factor + 1) / factor, np.arange(len(x)), x),
        [(floats(0, 1, 2), 2), (floats(10, 13, 16, 19), 3), (floats(1, 0.5), 5), (floats(0, 0.5, 1), 3)],
        {
            "Multiply the number of gaps, n, not the number of samples, n + 1.": lambda x, factor: np.linspace(
                x[0], x[-1], len(x) * factor
            ),
            "The last point is missing.": lambda x, factor: np.linspace(x[0], x[-1], (len(x) - 1) * factor + 1)[:-1],
        },
    ),
    "let-the-data-choose": Check(
        error_ratio,
        [(np.arange(9.0), wiggly(9)), (np.arange(21.0), np.exp(-np.arange(21) / 9)), (np.arange(13) / 3, wiggly(13))],
        {"The ratio is upside down.": lambda x, y: 1 / error_ratio(x, y)},
    ),
    "longest-run": Check(
        longest_run,
        [
            (floats(1, NAN, 2, 0, -4, NAN, 5),),
            (floats(1, 2, 3),),
            (floats(NAN, 1, NAN, NAN, NAN, NAN, 2, 3),),
            (floats(1, 2, NAN, 3, 4, NAN),),
        ],
        {"stop is one past the last sample, as in a slice.": lambda y: np.subtract(longest_run(y), (0, 1))},
    ),
}
