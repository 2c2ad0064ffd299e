"""Checks for chapter 12."""

import numpy as np

from ... import SWI, equidistant_points, max_error
from ..._arrays import Array, Function
from ..._scipy import CubicSpline
from .spec import Check, Goal, floats, integers, wiggly


def spline_wins(f: Function, n: int) -> str | None:
    x = equidistant_points(n)
    swi = max_error(f, SWI(x, f(x), kind=2, end_correction="auto"))
    spline = max_error(f, CubicSpline(x, f(x)))
    if swi > 1e-6 and spline < swi / 100:
        return None
    return f"SWI has the error {swi:.3g}, and the spline {spline:.3g}. SWI's must be above 1e-6, and 100 times larger."


def periodic_slopes(y: Array) -> Array:
    """Return the slopes, one frequency at a time, since the equations only rescale each wave."""
    nu = 2 * np.pi * np.arange(len(y)) / len(y)
    return np.asarray(np.fft.ifft(3j * np.sin(nu) / (2 + np.cos(nu)) * np.fft.fft(y)).real)


def gaps_needed(length: float, M: float, tolerance: float) -> int:
    return next(gaps for gaps in range(1, 9999) if M * (length / gaps) ** 4 / 384 <= tolerance)


def one_four_one(size: int) -> Array:
    return 4 * np.eye(size) + np.eye(size, k=1) + np.eye(size, k=-1)


def natural_slopes(y: Array) -> Array:
    """Solve for the second derivatives, which are zero at the ends, and get the slopes from them."""
    second = np.r_[0, np.linalg.solve(one_four_one(len(y) - 2), 6 * np.diff(y, 2)), 0]
    rises = np.diff(y)
    return np.append(rises - second[:-1] / 3 - second[1:] / 6, rises[-1] + second[-2] / 6)


def flat_ended_slopes(y: Array) -> Array:
    return np.asarray(np.r_[0, np.linalg.solve(one_four_one(len(y) - 2), 3 * (y[2:] - y[:-2])), 0])


CHECKS = {
    "let-the-spline-win": Goal(
        lambda n: lambda x: np.maximum(x, 0) ** 3, [(n,) for n in range(10, 41, 2)], spline_wins
    ),
    "periodic-spline": Check(
        periodic_slopes,
        [(wiggly(4),), (wiggly(3),), (integers(3, 1, 4, 1, 5),), (wiggly(10),)],
        {
            "The right side is 3 times the next sample less the previous one.": lambda y: -periodic_slopes(y),
            "The right side lacks its factor 3.": lambda y: periodic_slopes(y) / 3,
        },
        forbidden=("scipy.interpolate",),
    ),
    "rows-for-a-spline": Check(
        lambda length, M, tolerance: gaps_needed(length, M, tolerance) + 1,
        [
            (1, 1, 1e-6),
            (6.3, 20, 1e-4),
            (400, 3e-7, 0.001),
            (0.5, 2, 0.1),
            (2, 14000, 1e-8),
            (9, 5000, 1e-9),
            (2, 384, 2**-8),
        ],
        {"One row is missing. Round the gaps up, and remember that there is one more row than gaps.": gaps_needed},
    ),
    "natural-ends": Check(
        natural_slopes,
        [
            (floats(0, 1, 4),),
            (integers(2, 5),),
            (floats(0, 1, 8, 27, 64),),
            (integers(3, 1, 4, 1, 5, 9),),
            (wiggly(4),),
            (wiggly(9),),
        ],
        {"It is the second derivative that is zero at the ends, not the slope.": flat_ended_slopes},
        forbidden=("scipy.interpolate",),
    ),
}
