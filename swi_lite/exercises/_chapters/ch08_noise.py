"""Checks for chapter 8."""

from typing import Any

import numpy as np

from ... import SWI, LagrangeInterpolant, equidistant_points, lebesgue_function
from ..._arrays import Array
from .spec import OTHER_KIND, Check, Goal, floats, integers

LEBESGUE = ("swi_lite.errors.lebesgue",)


def cardinals(n: int, x: Any, kind: int = 1) -> Array:
    return np.asarray(SWI(equidistant_points(n), np.eye(n + 1), kind=kind)(x))


def at_midpoints(n: int, kind: int) -> float:
    return float(abs(cardinals(n, equidistant_points(2 * n)[1::2], kind)).sum(axis=1).max())


def conspires(errors: Array, n: int, x: float) -> str | None:
    if abs(errors).max() > 1 + 1e-9:
        return f"One error has the size {abs(errors).max():.4g}, and the limit is 1."
    share = abs(errors @ cardinals(n, x)) / abs(cardinals(n, x)).sum()
    if share >= 0.99:
        return None
    return f"These errors move the interpolant by {share:.1%} of the most that is possible."


CHECKS = {
    "significant-digits": Check(
        lambda y, digits: [float(f"{value:.{digits}g}") for value in y],
        [
            (floats(0.0384, 0.268, 1), 2),
            (floats(-1234.1, 0.005678, -0.9996), 3),
            (floats(0, 87.2), 1),
            (integers(1278, -36, 100), 2),
            (floats(1.236e-12), 3),
        ],
        {"That rounds to decimal places, not to significant digits.": lambda y, digits: np.round(y, digits)},
        atol=0,
    ),
    "lebesgue-function": Check(
        lambda nodes, x: lebesgue_function(LagrangeInterpolant, nodes, x),
        [(floats(-1, 0, 1), 0.5), (integers(0, 1, 3, 4), 2.2), (floats(0, 1, 3), 1.0), (equidistant_points(10), 0.95)],
        {"Without absolute values the basis always sums to 1.": lambda nodes, x: 1},
        forbidden=LEBESGUE,
    ),
    "noise-gain": Check(
        lambda n, x: np.linalg.norm(cardinals(n, x)),
        [(2, 0.7), (1, 0), (4, 0.3), (10, 0.95), (10, -0.2), (25, 0.5)],
        {
            "That is the variance; take its square root.": lambda n, x: np.sum(cardinals(n, x) ** 2),
            "That is the worst case. Variances add, not sizes.": lambda n, x: abs(cardinals(n, x)).sum(),
            OTHER_KIND: lambda n, x: np.linalg.norm(cardinals(n, x, 2)),
        },
        rtol=0.02,  # room for an answer by simulation
    ),
    "mend-the-constant": Check(
        lambda n: at_midpoints(n, 2),
        [(2,), (3,), (8,), (21,)],
        {
            "Either fault alone gives 1. Use the midpoints, and take absolute values before the sum.": lambda n: 1,
            OTHER_KIND: lambda n: at_midpoints(n, 1),
        },
        forbidden=LEBESGUE,
    ),
    "worst-noise": Goal(
        lambda n, x: np.sign(cardinals(n, x)),
        [(4, 0.3), (5, -0.9), (10, 0.95), (10, -0.25), (25, 0.5), (4, 0.5)],
        conspires,
        lambda n, x: (n + 1,),
    ),
}
