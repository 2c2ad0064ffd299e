"""Checks for chapter 1."""

from math import prod

import numpy as np

from ... import LagrangeInterpolant
from ..._arrays import Array
from .spec import POLYNOMIALS, Check, floats, integers, wiggly

NODES = [floats(0, 1, 3), floats(-1, -0.5, 0.25, 1), integers(2, 7), floats(4, 0, 1, 2.5, 6, -2), integers(0, 1, 3, 4)]


def weights(nodes: Array) -> Array:
    return floats(*(1 / prod(a - b for b in nodes if b != a) for a in nodes))


def basis(nodes: Array, i: int, x: float) -> float:
    return float(LagrangeInterpolant(nodes, np.eye(len(nodes))[i])(x))


def quotient(terms: Array, y: Array) -> float:
    return float(np.sum(terms * y) / np.sum(terms))


def newton(nodes: Array, y: Array) -> Array:
    """Return Newton's coefficients: each is the leading one of the polynomial through the samples so far."""
    return np.array([weights(nodes[:count]) @ y[:count] for count in range(1, len(nodes) + 1)])


def by_neighbours(nodes: Array, y: Array) -> Array:
    columns = [y]
    while len(columns) < len(y):
        columns.append(np.diff(columns[-1]) / np.diff(nodes[: len(columns[-1])]))
    return np.array([column[0] for column in columns])


CHECKS = {
    "lagrange-basis": Check(
        basis,
        [
            (NODES[0], 2, 2.0),
            (NODES[1], 0, 0.5),
            (NODES[1], 3, 1.0),
            (NODES[3], 2, 2.5),
            (NODES[3], 4, 3.0),
            (NODES[4], 1, 2),
        ],
        {
            "The denominators x_i - x_j are missing.": lambda nodes, i, x: np.prod(x - np.delete(nodes, i)),
            "The index i counts from 0.": lambda nodes, i, x: basis(nodes, i - 1, x),
            "Each denominator is x_i - x_j, in that order.": lambda nodes, i, x: (
                (-1) ** (len(nodes) - 1) * basis(nodes, i, x)
            ),
        },
        forbidden=POLYNOMIALS,
    ),
    "barycentric-weights": Check(
        weights,
        [(nodes,) for nodes in NODES],
        {
            "A weight is 1 divided by the product.": lambda nodes: 1 / weights(nodes),
            "The weights have signs; do not take absolute values.": lambda nodes: abs(weights(nodes)),
            "An array of integers cannot hold the weights. Make one of floats.": lambda nodes: weights(nodes).astype(
                nodes.dtype
            ),
        },
        any_scale=True,
        forbidden=POLYNOMIALS,
    ),
    "add-a-node": Check(
        lambda nodes, w, new: weights(np.append(nodes, new)),
        [(nodes, weights(nodes), new) for nodes, new in zip(NODES, (2.0, 0.5, -1.5, 5.0, 7), strict=True)],
        {
            "The old weights change too.": lambda nodes, w, new: np.append(w, 1 / np.prod(new - nodes)),
            "The new node's own weight is missing.": lambda nodes, w, new: w / (nodes - new),
            "Divide the old weights by x_i - new, in that order.": lambda nodes, w, new: np.append(
                w / (new - nodes), 1 / np.prod(new - nodes)
            ),
            "The new weight has the factors new - x_i, in that order.": lambda nodes, w, new: np.append(
                w / (nodes - new), 1 / np.prod(nodes - new)
            ),
        },
        forbidden=POLYNOMIALS,
    ),
    "mend-the-barycentric-formula": Check(
        lambda nodes, w, y, x: LagrangeInterpolant(nodes, y)(x),
        [
            (floats(0, 1), floats(-1, 1), floats(0, 4), 0.25),
            (floats(1e6, 1e6 + 1), floats(-1, 1), floats(0, 4), 1e6 + 0.25),
            *(
                (nodes, weights(nodes), wiggly(len(nodes)), x)
                for nodes, x in zip(NODES, (1.0, 0.6, 2, -2.0, 2), strict=True)
            ),
        ],
        {
            "The differences x - nodes must keep their signs.": lambda nodes, w, y, x: (
                y[nodes == x][0] if x in nodes else quotient(w / abs(x - nodes), y)
            ),
            "At a node the formula divides by zero. Return the sample there.": lambda nodes, w, y, x: quotient(
                w / (x - nodes), y
            ),
        },
        forbidden=POLYNOMIALS,
    ),
    "inverse-interpolation": Check(
        lambda temperatures, voltages, reading: LagrangeInterpolant(voltages, temperatures)(reading),
        [
            (integers(0, 1, 2), floats(0, 1, 4), 2.0),
            (integers(0, 100, 200, 300), floats(0, 4.096, 8.138, 12.209), 10.0),
            (floats(1, 2, 4, 5), integers(1, 3, 4, 9), 4),
            (np.arange(5), np.arange(5) ** 2, 12),
        ],
        {
            "The voltages must be the nodes.": lambda t, v, reading: LagrangeInterpolant(t, v)(reading),
            "That is a straight line between two rows. Use the polynomial through all of them.": lambda t, v, reading: (
                np.interp(reading, v, t)
            ),
        },
    ),
    "divided-differences": Check(
        newton,
        [
            (integers(0, 1, 3), integers(1, 0, 4)),
            *((nodes, wiggly(len(nodes))) for nodes in NODES),
            (NODES[4], integers(3, 1, 4, 1)),
        ],
        {
            "These differences have not been divided.": lambda nodes, y: [np.diff(y, k)[0] for k in range(len(y))],
            "In column k, divide by the distance across k gaps, and not across one.": by_neighbours,
            "These are the bottom entries of the columns. Take the top ones.": lambda nodes, y: newton(
                nodes[::-1], y[::-1]
            ),
        },
        forbidden=POLYNOMIALS,
    ),
    "scale-the-cost": Check(
        lambda n, seconds, r, limit: max(m for m in range(9999) if seconds * (m / n) ** r <= limit),
        [(100, 1, 2, 3), (100, 2.0, 3, 60), (50, 0.7, 1, 10), (1000, 30, 2, 1), (20, 0.1, 2.5, 45), (100, 1, 2, 4)],
        {
            "Round down: the next degree would take too long.": lambda n, seconds, r, limit: np.ceil(
                n * (limit / seconds) ** (1 / r)
            ),
            "Round down to a whole number.": lambda n, seconds, r, limit: n * (limit / seconds) ** (1 / r),
            "The time goes with the power r, so the degree goes with the r-th root.": lambda n, seconds, r, limit: int(
                n * (limit / seconds) ** r
            ),
        },
    ),
}
