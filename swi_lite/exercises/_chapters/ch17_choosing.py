"""Checks for chapter 11."""

from functools import partial
from itertools import groupby
from numbers import Integral

import numpy as np

from ... import SWI, equidistant_points, max_error
from ..._arrays import Array, Build, Function
from ..._scipy import CubicSpline
from .spec import Check, Goal, floats, integers, wiggly

NAN = float("nan")
SERIES = [
    (np.arange(7), integers(0, 9, 1, 2, 4, 5, 6)),
    (np.arange(7), integers(3, 2, 1, 2, 4, -5, 6)),
    (np.arange(9.0), wiggly(9)),
    (np.arange(13) / 3, -wiggly(13)),
    (np.arange(21.0), np.exp(-np.arange(21) / 9)),
]


def runs(y: Array) -> list[tuple[int, int]]:
    found = [list(run) for missing, run in groupby(range(len(y)), lambda i: np.isnan(y[i])) if not missing]
    return [(run[0], run[-1] + 1) for run in found]


def longest(spans: list[tuple[int, int]]) -> tuple[int, int]:
    return max(spans, key=lambda span: span[1] - span[0])


def miss(build: Build, x: Array, y: Array, size: Function = abs) -> float:
    return float(size(build(x[::2], y[::2])(x[1::2]) - y[1::2]).max())


def straight_lines(x: Array, y: Array) -> Function:
    return lambda points: np.interp(points, x, y)


def contest(x: Array, y: Array, size: Function = abs) -> list[float]:
    return [miss(build, x, y, size) for build in (straight_lines, CubicSpline)]


def spline_wins(f: Function, n: int) -> str | None:
    x = equidistant_points(n)
    swi, spline = max_error(f, SWI(x, f(x), kind=2, end_correction="auto")), max_error(f, CubicSpline(x, f(x)))
    if swi > 1e-6 and spline < swi / 100:
        return None
    return f"SWI has the error {swi:.3g}, and the spline {spline:.3g}. SWI's must be above 1e-6, and 100 times larger."


def periodic_slopes(y: Array) -> Array:
    """The equations only rescale each wave, so they can be solved one frequency at a time."""
    nu = 2 * np.pi * np.arange(len(y)) / len(y)
    return np.asarray(np.fft.ifft(3j * np.sin(nu) / (2 + np.cos(nu)) * np.fft.fft(y)).real)


def gaps_needed(length: float, M: float, tolerance: float) -> int:
    return next(gaps for gaps in range(1, 9999) if M * (length / gaps) ** 4 / 384 <= tolerance)


CHECKS = {
    "finer-grid": Check(
        lambda x, factor: np.interp(np.arange((len(x) - 1) * factor + 1) / factor, np.arange(len(x)), x),
        [
            (floats(0, 1, 2), 2),
            (integers(10, 13, 16, 19), 2),
            (floats(1, 0.5), 5),
            (floats(0, 0.5, 1), 3),
            (floats(2, 3), 1),
        ],
        {
            "Multiply the number of gaps, n, not the number of samples, n + 1.": lambda x, factor: np.linspace(
                x[0], x[-1], len(x) * factor
            ),
            "The last point is missing.": lambda x, factor: np.linspace(x[0], x[-1], (len(x) - 1) * factor + 1)[:-1],
        },
    ),
    "let-the-data-choose": Check(
        lambda x, y: miss(SWI, x, y) / miss(CubicSpline, x, y),
        SERIES,
        {
            "The ratio is upside down.": lambda x, y: miss(CubicSpline, x, y) / miss(SWI, x, y),
            "That is SWI of the other kind.": lambda x, y: miss(partial(SWI, kind=2), x, y) / miss(CubicSpline, x, y),
        },
    ),
    "longest-run": Check(
        lambda y: longest(runs(y)),
        [
            (floats(1, NAN, 2, 0, -4, NAN, 5),),
            (integers(1, 2, 3),),
            (floats(NAN, 1, NAN, NAN, NAN, NAN, 2, 3),),
            (floats(1, 2, NAN, 3, 4, NAN),),
            (floats(NAN, 7, NAN),),
        ],
        {
            "stop is one past the last sample, as in a slice.": lambda y: np.subtract(longest(runs(y)), (0, 1)),
            "If there is a tie, return the first stretch.": lambda y: longest(runs(y)[::-1]),
        },
        result_type=Integral,
    ),
    "mend-the-contest": Check(
        contest,
        SERIES,
        {
            "Misses of both signs count.": lambda x, y: contest(x, y, np.positive),
            "Both methods have seen the samples on which they are tested.": lambda x, y: (0, 0),
        },
    ),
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
}
