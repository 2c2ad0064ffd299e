"""Checks for chapters 1 to 5."""

from fractions import Fraction
from math import log, prod, sqrt

import numpy as np

from ... import SWI, BarycentricInterpolant, LagrangeInterpolant, chebyshev_points, kappa, tau
from ..._arrays import Array
from ...cosine import cosine_coefficients
from ...forms import cosine_form
from .spec import Check, floats, wiggly

NODES = [floats(0, 1, 3), floats(-1, -0.5, 0.25, 1), floats(2, 7), floats(4, 0, 1, 2.5, 6, -2)]
MAP_CASES = [(floats(-1, -0.3, 0.5), 4, 1), (floats(-1, -0.3, 0.5), 4, 2), (floats(0.9, 1), 11, 1), (floats(0.2), 7, 2)]


def weights(nodes: Array) -> Array:
    return floats(*(1 / prod(a - b for b in nodes if b != a) for a in nodes))


def basis(nodes: Array, i: int, x: float) -> float:
    return float(LagrangeInterpolant(nodes, np.eye(len(nodes))[i])(x))


def exact_runge(n: int, x: Fraction) -> Fraction:
    nodes = [Fraction(2 * i, n) - 1 for i in range(n + 1)]
    return Fraction(sum(prod((x - b) / (a - b) for b in nodes if b != a) / (1 + 25 * a * a) for a in nodes))


def end_over_middle(n: int) -> float:
    steps = np.arange(n + 1)
    return float(abs(np.prod((0.5 - steps) / (n // 2 + 0.5 - steps))))


def held_out(x: Array, y: Array, step: int, kind: int = 1) -> Array:
    return np.asarray(SWI(x[::step], y[::step], kind=kind)(x) - y)


CHECKS = {
    "lagrange-basis": Check(
        basis,
        [(NODES[0], 1, 2.0), (NODES[1], 0, 0.5), (NODES[1], 3, 1.0), (NODES[3], 2, 2.5), (NODES[3], 4, 3.0)],
        {
            "The denominators x_i - x_j are missing.": lambda nodes, i, x: np.prod(x - np.delete(nodes, i)),
            "The index i counts from 0.": lambda nodes, i, x: basis(nodes, i - 1, x),
        },
    ),
    "barycentric-weights": Check(
        lambda nodes: BarycentricInterpolant(nodes, nodes).weights,
        [(nodes,) for nodes in NODES],
        {
            "A weight is 1 divided by the product.": lambda nodes: 1 / weights(nodes),
            "The weights have signs; do not take absolute values.": lambda nodes: abs(weights(nodes)),
        },
        any_scale=True,
    ),
    "add-a-node": Check(
        lambda nodes, w, new: weights(np.append(nodes, new)),
        [(nodes, weights(nodes), new) for nodes, new in zip(NODES, (2.0, 0.5, -1.0, 5.0), strict=True)],
        {
            "The old weights change too.": lambda nodes, w, new: np.append(w, 1 / np.prod(new - nodes)),
            "The new node's own weight is missing.": lambda nodes, w, new: w / (nodes - new),
            "Divide the old weights by x_i - new, in that order.": lambda nodes, w, new: np.append(
                w / (new - nodes), 1 / np.prod(new - nodes)
            ),
        },
        any_scale=True,
    ),
    "node-polynomial": Check(
        lambda nodes, x: np.polyval(np.poly(nodes), x),
        list(zip(NODES, (2.0, 0.9, 3.0, 0.5), strict=True)),
        {"One factor is missing: degree n has n + 1 nodes.": lambda nodes, x: np.prod(x - nodes[:-1])},
    ),
    "end-over-middle": Check(
        end_over_middle,
        [(5,), (9,), (21,), (3,)],
        {"The ratio is upside down.": lambda n: 1 / end_over_middle(n)},
    ),
    "exact-fractions": Check(
        exact_runge,
        [(2, Fraction(1, 2)), (10, Fraction(19, 20)), (7, Fraction(-1, 3)), (90, Fraction(179, 180))],
        {"Degree n has n + 1 nodes.": lambda n, x: exact_runge(n - 1, x)},
        rtol=1e-15,
        atol=0,
    ),
    "chebyshev-points": Check(
        lambda n, a, b: chebyshev_points(n, 1, (a, b)),
        [(3, -1.0, 1.0), (4, 0.0, 10.0), (7, 2.0, 3.0)],
        {
            "Degree n has n + 1 points.": lambda n, a, b: chebyshev_points(n - 1, 1, (a, b)),
            "These are the points of the second kind.": lambda n, a, b: chebyshev_points(n, 2, (a, b)),
            "The points are still on [-1, 1].": lambda n, a, b: chebyshev_points(n),
        },
    ),
    "chebyshev-coefficients": Check(
        lambda y: cosine_coefficients(y, 2),
        [(wiggly(count),) for count in (3, 6, 9)],
        {
            "A half is missing from the last coefficient.": lambda y: (
                cosine_coefficients(y, 2) * np.r_[np.ones(len(y) - 1), 2]
            ),
            "A half is missing from the first and last coefficients.": lambda y: (
                cosine_coefficients(y, 2) * np.r_[2, np.ones(len(y) - 2), 2]
            ),
            "A half is missing from the first and last samples.": lambda y: cosine_coefficients(
                y * np.r_[2, np.ones(len(y) - 2), 2], 2
            ),
            "The samples run from right to left.": lambda y: cosine_coefficients(y[::-1], 2),
            "Divide by n, which is len(y) - 1.": lambda y: cosine_coefficients(y, 2) * (len(y) - 1) / len(y),
        },
    ),
    "degree-for-digits": Check(
        lambda c, digits: np.ceil(digits * log(10) / np.arcsinh(1 / sqrt(c))),
        [(25, 3), (25, 4), (1, 8), (1000, 6)],
        {
            "Round up, not down.": lambda c, digits: np.floor(digits * log(10) / np.arcsinh(1 / sqrt(c))),
            "Use one base for both logarithms.": lambda c, digits: np.ceil(digits / np.arcsinh(1 / sqrt(c))),
        },
    ),
    "kappa-map": Check(
        lambda x, n, kind: kappa(x, n, kind),
        MAP_CASES,
        {
            "Kind 1 has s = n / (n + 1), and kind 2 has s = 1.": lambda x, n, kind: kappa(x, n, 3 - kind),
            "For kind 1, s is n / (n + 1), not (n - 1) / n.": lambda x, n, kind: kappa(x, n - 1, kind),
        },
    ),
    "tau-map": Check(
        lambda z, n, kind: tau(z, n, kind),
        [(0.9 * z, n, kind) for z, n, kind in MAP_CASES],
        {
            "Kind 1 has s = n / (n + 1), and kind 2 has s = 1.": lambda z, n, kind: tau(z, n, 3 - kind),
            "Divide by s; do not multiply.": lambda z, n, kind: tau(z, n, 2) * n / (n + 1),
        },
    ),
    "width-after-the-map": Check(
        lambda centre, width: np.pi * np.sinc(width / 4) * width / 2 * np.cos(np.pi * centre / 2),
        [(0.0, 0.1), (0.5, 0.2), (-0.8, 0.06), (0.2, 1.0)],
        {
            "That is the estimate from the derivative. Map the two ends of the interval.": lambda centre, width: (
                np.pi * width / 2 * np.cos(np.pi * centre / 2)
            )
        },
    ),
    "mirror-the-samples": Check(
        lambda y, kind: np.pad(y, (0, len(y)), "symmetric") if kind == 1 else np.pad(y, (0, len(y) - 2), "reflect"),
        [(wiggly(3), 1), (wiggly(3), 2), (wiggly(6), 1), (wiggly(5), 2)],
        {
            "Kind 2 does not repeat the end samples.": lambda y, kind: np.r_[y, y[::-1]],
            "Kind 1 repeats both end samples.": lambda y, kind: np.r_[y, y[-2:0:-1]],
            "The period stops just before y[0] comes round again.": lambda y, kind: np.r_[y, y[-2::-1]],
        },
    ),
    "swi-by-hand": Check(
        lambda y, x: cosine_form(y, x, 2),
        [(wiggly(count), floats(-1, -0.4, 0.15, 0.9)) for count in (3, 6, 11)],
        {
            "This is kind 1.": lambda y, x: cosine_form(y, x, 1),
            "The samples are reversed: x = -1 belongs to theta = 0.": lambda y, x: cosine_form(y, -x, 2),
            "A half is missing from the last coefficient.": lambda y, x: (
                cosine_form(y, x, 2) + cosine_coefficients(y, 2)[-1] * np.cos((len(y) - 1) * np.pi * (1 + x) / 2)
            ),
        },
    ),
    "held-out-error": Check(
        lambda x, y, step: abs(held_out(x, y, step)).max(),
        [
            (np.arange(count) / 2, sign * wiggly(count), step)
            for count, step, sign in ((9, 2, 1), (9, 2, -1), (13, 3, 1))
        ],
        {
            "Take absolute values before the maximum.": lambda x, y, step: held_out(x, y, step).max(),
            "Errors of both signs count.": lambda x, y, step: -held_out(x, y, step).min(),
            "This is kind 2.": lambda x, y, step: abs(held_out(x, y, step, 2)).max(),
        },
    ),
}
