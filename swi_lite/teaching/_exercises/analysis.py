"""Checks for chapters 6 to 9."""

from math import factorial, log, pi

import numpy as np
from scipy.integrate import trapezoid

from ... import SWI, LagrangeInterpolant, equidistant_points, lebesgue_function
from ..._arrays import Array, Function
from ...benchmarks import f1, f2, f10
from .spec import Check, floats, wiggly

ERRORS = floats(0.5, 0.2, 0.04, 0.3, 0.02, 0.06, 0.008, 0.004)


def convergence_bound(lipschitz: float, n: int) -> float:
    return (2 + 2 / pi * log(n + 1)) * lipschitz / n


def guaranteed_degree(lipschitz: float, tolerance: float) -> int:
    return next(n for n in range(1, 10**6) if convergence_bound(lipschitz, n) < tolerance)


def area(f: Function, q: Function, a: float, b: float, absolute: bool = True) -> float:
    x = np.linspace(a, b, 10_001)
    return float(trapezoid(abs(f(x) - q(x)) if absolute else f(x) - q(x), x))


def cardinal_values(n: int, x: float) -> Array:
    return np.asarray(SWI(equidistant_points(n), np.eye(n + 1))(x))


CHECKS = {
    "first-bound": Check(
        lambda n, largest: largest / (2**n * factorial(n + 1)),
        [(2, 76.0), (4, 3e6), (7, 1e9), (16, 1e51)],
        {
            "The factorial is (n + 1)!, not n!.": lambda n, largest: largest / (2**n * factorial(n)),
            "Kind 1 has the factor 2 to the power -n.": lambda n, largest: largest / (2 ** (n - 1) * factorial(n + 1)),
        },
    ),
    "lipschitz-estimate": Check(
        lambda x, y: np.max(abs(np.diff(y) / np.diff(x))),
        [
            (floats(0, 0.5, 1), floats(1, 2, -1)),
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
        [(1.0, 0.5), (1.0, 0.1), (3.25, 0.01), (10.0, 0.2), (1.0, 3.0), (1.0, 1.3)],
        {
            "That is the last degree that fails.": lambda lipschitz, tolerance: (
                guaranteed_degree(lipschitz, tolerance) - 1
            )
        },
    ),
    "area-between": Check(
        lambda f, q: area(f, q, -1, 1),
        [(np.sin, np.square), (np.exp, np.cos), (f1, f2)],
        {
            "Take the absolute value before you integrate.": lambda f, q: area(f, q, -1, 1, absolute=False),
            "Take the absolute value first, not last.": lambda f, q: abs(area(f, q, -1, 1, absolute=False)),
        },
        rtol=1e-3,
    ),
    "stays-below": Check(
        lambda errors, tolerance: np.flatnonzero(np.r_[True, errors >= tolerance])[-1] + 1,
        [(ERRORS, 0.1), (ERRORS, 0.05), (ERRORS, 0.9), (ERRORS, 0.3), (ERRORS[2:], 0.01)],
        {
            "That is the first degree below; the error rises again later.": lambda errors, tolerance: (
                np.argmax(errors < tolerance) + 1
            ),
            "errors[0] belongs to n = 1.": lambda errors, tolerance: np.flatnonzero(errors >= tolerance)[-1] + 1,
        },
    ),
    "observed-order": Check(
        lambda n1, e1, n2, e2: log(e1 / e2) / log(n2 / n1),
        [(100, 3e-3, 1000, 3e-5), (10, 0.5, 20, 0.25), (40, 1e-2, 100, 7e-4)],
        {"The degree does not always double.": lambda n1, e1, n2, e2: np.log2(e1 / e2)},
    ),
    "significant-digits": Check(
        lambda y, digits: [float(f"{value:.{digits}g}") for value in y],
        [(floats(0.0384, 0.262, 1), 2), (floats(-1234.1, 0.005678), 3), (floats(0, 87.2), 1)],
        {"That rounds to decimal places, not to significant digits.": lambda y, digits: np.round(y, digits)},
    ),
    "lebesgue-function": Check(
        lambda nodes, x: lebesgue_function(LagrangeInterpolant, nodes, x),
        [(floats(-1, 0, 1), 0.5), (equidistant_points(10), 0.95), (floats(0, 1, 3, 4), 2.2), (floats(0, 1, 3), 1.0)],
        {"Without absolute values the basis always sums to 1.": lambda nodes, x: 1},
    ),
    "noise-gain": Check(
        lambda n, x: np.linalg.norm(cardinal_values(n, x)),
        [(4, 0.3), (10, 0.95), (10, -0.2), (25, 0.5)],
        {
            "That is the variance; take its square root.": lambda n, x: np.sum(cardinal_values(n, x) ** 2),
            "That is the worst case. Variances add, not sizes.": lambda n, x: abs(cardinal_values(n, x)).sum(),
        },
        rtol=0.02,  # room for an answer by simulation
    ),
    "resolution-law": Check(
        lambda chebyshev_degree, c: chebyshev_degree / (pi / 2 * np.sqrt(1 - c**2)),
        [(218, 0.2), (192, -0.5), (133, 0.8), (50, 0.0)],
        {"The ratio is upside down.": lambda chebyshev_degree, c: chebyshev_degree * pi / 2 * np.sqrt(1 - c**2)},
        rtol=0.02,  # room for rounding to a whole degree
    ),
    "corner-estimate": Check(
        lambda left, right, n, kind: (0.0988, 0.380)[kind - 1] * max(abs(left), abs(right)) / n,
        [(1.0, 2.0, 10, 1), (-5.0, 2.0, 40, 2), (0.0, -3.0, 20, 1)],
        {
            "The steeper end decides, whatever its sign.": lambda left, right, n, kind: (
                (0.0988, 0.380)[kind - 1] * max(left, right) / n
            ),
            "The two constants are swapped.": lambda left, right, n, kind: (
                (0.380, 0.0988)[kind - 1] * max(abs(left), abs(right)) / n
            ),
        },
        rtol=5e-3,
    ),
    "share-at-the-ends": Check(
        lambda f, q: 1 - area(f, q, -0.5, 0.5) / area(f, q, -1, 1),
        [(np.exp, np.cos), (f1, np.zeros_like), (f10, np.zeros_like)],
        {
            "That is the centre's share.": lambda f, q: area(f, q, -0.5, 0.5) / area(f, q, -1, 1),
            "There are two ends.": lambda f, q: area(f, q, 0.5, 1) / area(f, q, -1, 1),
        },
        rtol=5e-3,
    ),
}
