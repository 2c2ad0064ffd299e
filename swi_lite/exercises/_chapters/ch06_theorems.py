"""Checks for chapter 6."""

from math import factorial, log, pi

import numpy as np

from ... import SWI, equidistant_points, max_error
from ..._arrays import Array
from .spec import Check, Goal, floats, integers, wiggly


def factor(count: int) -> float:
    return 2 + 2 / pi * log(count)


def guaranteed_degree(lipschitz: float, tolerance: float) -> int:
    return next(n for n in range(1, 10**6) if factor(n + 1) * lipschitz / n < tolerance)


def strays(y: Array, n: int) -> str | None:
    x = equidistant_points(n)
    steepest = abs(np.diff(y)).max() * n / 2
    if steepest > 1 + 1e-9:
        return f"The broken line has a slope of size {steepest:.4g}, and the limit is 1."
    distance = n * max_error(lambda points: np.interp(points, x, y), SWI(x, y, kind=2))
    if distance > 1:
        return None
    return f"SWI strays from the broken line by {distance:.3g}/n, and that must exceed 1/n."


CHECKS = {
    "first-bound": Check(
        lambda n, largest: largest / (2**n * factorial(n + 1)),
        [(2, 76), (4, 3e6), (7, 1e9), (16, 1e51), (24, 1e60)],
        {
            "The factorial is (n + 1)!, not n!.": lambda n, largest: largest / (2**n * factorial(n)),
            "Kind 1 has the factor 2 to the power -n.": lambda n, largest: largest / (2 ** (n - 1) * factorial(n + 1)),
        },
    ),
    "lipschitz-estimate": Check(
        lambda x, y: np.max(abs(np.diff(y) / np.diff(x))),
        [
            (floats(0, 0.5, 1), floats(1, 2, -1)),
            (integers(0, 2, 5), integers(0, 3, 7)),
            (floats(0, 1, 1.25, 3), wiggly(4)),
            (floats(0, 2, 2.5, 4), floats(0, 9, 8, 6)),
        ],
        {
            "A steep fall counts too: take absolute values.": lambda x, y: np.max(np.diff(y) / np.diff(x)),
            "Divide each rise by its step in x.": lambda x, y: np.max(abs(np.diff(y))),
        },
    ),
    "guaranteed-degree": Check(
        guaranteed_degree,
        [(1, 0.5), (1.0, 0.1), (3.25, 0.01), (10.0, 0.2), (1, 3), (1.0, 1.3), (1.0, 1.36)],
        {
            "That is the last degree that fails.": lambda lipschitz, tolerance: (
                guaranteed_degree(lipschitz, tolerance) - 1
            )
        },
    ),
    "promise-in-real-units": Check(
        lambda rate, step, count: factor(count) * rate * step / 2,
        [(3, 1, 5), (2.5, 0.25, 2), (0.4, 6, 100)],
        {
            "The logarithm is of n + 1, which is count itself.": lambda rate, step, count: (
                factor(count + 1) * rate * step / 2
            ),
            "The rate is not yet the Lipschitz constant on [-1, 1].": lambda rate, step, count: (
                factor(count) * rate / (count - 1)
            ),
        },
    ),
    "worse-than-straight-lines": Goal(
        lambda n: np.cos(np.pi * (abs(np.arange(n + 1) - n // 2 - 0.5) - 0.5)) / n,
        [(n,) for n in range(10, 41)],
        strays,
        lambda n: (n + 1,),
    ),
}
