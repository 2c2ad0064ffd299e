"""Checks for chapter 3."""

from math import log, sqrt

import numpy as np
from numpy.polynomial import Chebyshev

from ... import chebyshev_points, max_error
from ..._arrays import Array, Function
from ...cosine import cosine_coefficients
from .spec import COSINES, OTHER_KIND, Check, Goal, integers, wiggly

SERIES = ("numpy.polynomial", "scipy.special")


def doubled(y: Array, *ends: int) -> Array:
    factors = np.ones(len(y))
    factors[list(ends)] = 2
    return factors


def degree(c: float, digits: int) -> float:
    return float(digits * log(10) / np.arcsinh(1 / sqrt(c)))


def is_invisible(f: Function, n: int) -> str | None:
    height = max_error(f, np.zeros_like)
    seen = abs(f(chebyshev_points(n))).max()
    if not 0.9 <= height <= 1.1:
        return f"The maximum of |f| is {height:.3g}, and must be between 0.9 and 1.1."
    if seen < 1e-6:
        return None
    return f"At one Chebyshev point of the first kind, |f| is {seen:.3g}, so the interpolant is not zero."


CHECKS = {
    "chebyshev-points": Check(
        lambda n, a, b: chebyshev_points(n, 1, (a, b)),
        [(2, 0, 10), (3, -1.0, 1.0), (4, -3, 2), (7, 2.0, 3.5)],
        {
            "Degree n has n + 1 points.": lambda n, a, b: chebyshev_points(n - 1, 1, (a, b)),
            OTHER_KIND: lambda n, a, b: chebyshev_points(n, 2, (a, b)),
            "The points are still on [-1, 1].": lambda n, a, b: chebyshev_points(n),
        },
        forbidden=("swi_lite.points.chebyshev_points",),
    ),
    "chebyshev-coefficients": Check(
        lambda y: cosine_coefficients(y, 2),
        [(wiggly(3),), (integers(3, 1, 4, 1),), (wiggly(2),), (wiggly(6),), (wiggly(9),)],
        {
            "A half is missing from the last coefficient.": lambda y: cosine_coefficients(y, 2) * doubled(y, -1),
            "A half is missing from the first and last coefficients.": lambda y: (
                cosine_coefficients(y, 2) * doubled(y, 0, -1)
            ),
            "A half is missing from the first and last samples.": lambda y: cosine_coefficients(
                y * doubled(y, 0, -1), 2
            ),
            "Sample i belongs to the angle i pi / n; do not reverse the samples.": lambda y: cosine_coefficients(
                y[::-1], 2
            ),
            "Divide by n, which is len(y) - 1.": lambda y: cosine_coefficients(y, 2) * (len(y) - 1) / len(y),
            OTHER_KIND: lambda y: cosine_coefficients(y, 1),
        },
        forbidden=(*COSINES, "scipy.fft", "numpy.fft", "numpy.polynomial.polyutils._fit"),
    ),
    "degree-for-digits": Check(
        lambda c, digits: np.ceil(degree(c, digits)),
        [(25, 3), (25, 4), (1, 8), (1000, 6), (0.1, 1), (0.001, 1), (4, 20), (25, 0)],
        {
            "Round up, not down.": lambda c, digits: np.floor(degree(c, digits)),
            "Round up, not to the nearest.": lambda c, digits: round(degree(c, digits)),
            "The degree must be a whole number.": degree,
            "Use one base for both logarithms.": lambda c, digits: np.ceil(degree(c, digits) / log(10)),
        },
    ),
    "mend-the-recurrence": Check(
        lambda k, z: Chebyshev.basis(k)(z),
        [(2, 0.4), (0, 0.3), (1, -0.6), (3, 2), (5, -1.1), (8, 0.9)],
        {
            "The polynomial for k = 0 is the constant 1.": lambda k, z: Chebyshev.basis(max(k, 1))(z),
            "The value before last is overwritten too soon.": lambda k, z: z * (2 * z - 1) ** (k - 1) if k else 1,
            "The cosine formula holds only inside [-1, 1]. Use the recurrence.": lambda k, z: np.cos(k * np.arccos(z)),
        },
        forbidden=SERIES,
    ),
    "invisible-to-chebyshev": Goal(lambda n: Chebyshev.basis(n + 1), [(2,), (3,), (8,), (15,)], is_invisible),
}
