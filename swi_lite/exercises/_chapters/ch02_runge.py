"""Checks for chapter 2."""

from fractions import Fraction
from math import prod

import numpy as np

from ... import LagrangeInterpolant, equidistant_points, max_error
from ..._arrays import Array, Function
from ...benchmarks import f1, f2
from .spec import Check, Goal, floats, integers, named


def exact_runge(n: int, x: Fraction) -> Fraction:
    nodes = [Fraction(2 * i, n) - 1 for i in range(n + 1)]
    return Fraction(sum(prod((x - b) / (a - b) for b in nodes if b != a) / (1 + 25 * a * a) for a in nodes))


def end_over_middle(n: int) -> float:
    steps = np.arange(n + 1)
    return float(np.prod((0.5 - steps) / (n // 2 + 0.5 - steps)))


def errors(f: Function, n: int) -> Array:
    nodes = equidistant_points(n)
    x = equidistant_points(10_000)
    return np.asarray(f(x) - LagrangeInterpolant(nodes, f(nodes))(x))


def sabotaged(y: Array, n: int) -> str | None:
    if abs(y).max() > 0.001 * (1 + 1e-9):
        return f"One sample has the size {abs(y).max():.4g}, and the limit is 0.001."
    height = max_error(LagrangeInterpolant(equidistant_points(n), y), np.zeros_like)
    if height > 5:
        return None
    return f"The polynomial reaches only {height:.3g}, and must exceed 5."


def exact_line(x0: float, y0: float, x1: float, y1: float, x: float) -> float:
    share = (Fraction(x) - Fraction(x0)) / (Fraction(x1) - Fraction(x0))
    return float((1 - share) * Fraction(y0) + share * Fraction(y1))


def by_intercept(x0: float, y0: float, x1: float, y1: float, x: float) -> float:
    slope = (y1 - y0) / (x1 - x0)
    return slope * x + (y0 - slope * x0)


CHECKS = {
    "node-polynomial": Check(
        lambda nodes, x: np.polyval(np.poly(nodes), x),
        [
            (floats(0, 1, 3), 2.0),
            (floats(-1, -0.5, 0.25, 1), 0.9),
            (integers(2, 7), 3.5),
            (integers(0, 1, 3), 3),
            (floats(4, 0, 1, 2.5, 6), 0.5),
        ],
        {
            "One factor is missing: degree n has n + 1 nodes.": lambda nodes, x: np.prod(x - nodes[:-1]),
            "Each factor is x - x_i, in that order.": lambda nodes, x: np.prod(nodes - x),
            "The node polynomial has a sign; do not take absolute values.": lambda nodes, x: abs(np.prod(x - nodes)),
        },
    ),
    "end-over-middle": Check(
        lambda n: abs(end_over_middle(n)),
        [(5,), (3,), (9,), (21,)],
        {"The ratio is upside down.": lambda n: 1 / abs(end_over_middle(n)), "Take absolute values.": end_over_middle},
    ),
    "exact-fractions": Check(
        exact_runge,
        [
            (2, Fraction(1, 2)),
            (7, Fraction(-1, 3)),
            (4, Fraction(1, 2)),
            (10, Fraction(19, 20)),
            (90, Fraction(179, 180)),
        ],
        {"Degree n has n + 1 nodes.": lambda n, x: exact_runge(n - 1, x)},
        rtol=1e-15,
        atol=0,
        result_type=Fraction,
    ),
    "mend-the-error-measure": Check(
        lambda f, n: abs(errors(f, n)).max(),
        [
            (f1, 4),
            (f1, 10),
            (f2, 7),
            (named("exp(3x)", lambda x: np.exp(3 * x)), 3),
            (named("exp(-3x)", lambda x: np.exp(-3 * x)), 6),
            (f1, 20),
        ],
        {
            "Errors of both signs count.": lambda f, n: errors(f, n).max(),
            "At the nodes the error is zero. Look between them.": lambda f, n: 0,
        },
        rtol=0.01,
        forbidden=("swi_lite.errors.max_error",),
    ),
    "invisible-noise": Goal(
        lambda n: (-1) ** np.arange(n + 1) / 1000, [(n,) for n in range(20, 31)], sabotaged, lambda n: (n + 1,)
    ),
    "stable-line": Check(
        exact_line,
        [
            (1, 5, 4, 3, 2),
            (1e15, 0.1, 1e15 + 3, 0.8, 1e15 + 1),
            (1.7e9, 20.3, 1.7e9 + 0.001, 21.9, 1.7e9 + 0.0007),
            (-3e13 - 0.7, 1.9, -3e13, -4.3, -3e13 - 0.1),
        ],
        {"Two huge terms are still rounded before they cancel. Subtract x0 from x first.": by_intercept},
        rtol=1e-10,
        atol=0,
    ),
}
