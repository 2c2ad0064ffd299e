"""Checks for chapter 17."""

from functools import partial

import numpy as np

from ... import SWI
from ..._arrays import Array, Build, Function
from ..._scipy import CubicSpline
from .spec import Check, integers, wiggly

SERIES = [
    (np.arange(7), integers(0, 9, 1, 2, 4, 5, 6)),
    (np.arange(7), integers(3, 2, 1, 2, 4, -5, 6)),
    (np.arange(9.0), wiggly(9)),
    (np.arange(13) / 3, -wiggly(13)),
    (np.arange(21.0), np.exp(-np.arange(21) / 9)),
]


def miss(build: Build, x: Array, y: Array, size: Function = abs) -> float:
    return float(size(build(x[::2], y[::2])(x[1::2]) - y[1::2]).max())


def straight_lines(x: Array, y: Array) -> Function:
    return lambda points: np.interp(points, x, y)


def contest(x: Array, y: Array, size: Function = abs) -> list[float]:
    return [miss(build, x, y, size) for build in (straight_lines, CubicSpline)]


CHECKS = {
    "let-the-data-choose": Check(
        lambda x, y: miss(SWI, x, y) / miss(CubicSpline, x, y),
        SERIES,
        {
            "The ratio is upside down.": lambda x, y: miss(CubicSpline, x, y) / miss(SWI, x, y),
            "That is SWI of the other kind.": lambda x, y: miss(partial(SWI, kind=2), x, y) / miss(CubicSpline, x, y),
        },
    ),
    "mend-the-contest": Check(
        contest,
        SERIES,
        {
            "Misses of both signs count.": lambda x, y: contest(x, y, np.positive),
            "Both methods have seen the samples on which they are tested.": lambda x, y: (0, 0),
        },
    ),
}
