"""Three signs of an interpolant's error that need only the samples. Nothing here checks its input.

The nodes rise, and y has a row for each.
"""

import numpy as np

from ._arrays import Array, Build
from .prediction import BEYOND, choose_predictors, extended

# The weights of the difference of order 120 are the coefficients of (z - 1)**120. Halved each
# time, it multiplies a wave of nu radians a step by sin(nu / 2)**120: only what alternates is left.
_DIFFERENCE = np.poly(np.ones(120)) / 2.0**120
_OUTER = 400  # samples further than this from an end hardly move the curve there


def midpoints_of(nodes: Array) -> Array:
    """Return the point midway between each node and the next."""
    return np.asarray(nodes[:-1] + np.diff(nodes) / 2)


def largest(differences: Array) -> Array:
    """Return the largest size in each column."""
    return np.asarray(abs(differences).reshape(len(differences), -1).max(axis=0))


def values_at(points: Array, nodes: Array, y: Array, build: Build) -> Array:
    """Interpolate y, and return a row for each point."""
    return np.reshape(build(nodes, y)(points), (len(points), *y.shape[1:]))


def round_trip(nodes: Array, y: Array, there: Array, build: Build) -> Array:
    """Interpolate the values at the midpoints back to the inner nodes. Return the largest miss."""
    back = values_at(nodes[1:-1], midpoints_of(nodes), there, build)
    return largest(back - y[1:-1])


def end_test(nodes: Array, y: Array, there: Array, build: Build) -> Array:
    """Return how far the second midpoint from an end moves when the end sample is dropped."""
    midpoints = midpoints_of(nodes)
    moves = []
    for kept, second in ((slice(1, _OUTER), [1]), (slice(-_OUTER, -1), [-2])):
        moves.append(values_at(midpoints[second], nodes[kept], y[kept], build) - there[second])
    return largest(np.concatenate(moves))


def alternation(columns: Array) -> Array:
    """Return the largest height, at an inner node, of the part of each column that alternates."""
    longer = extended(columns, choose_predictors(columns), kind=1)
    differences = np.array([np.convolve(column, _DIFFERENCE, "same") for column in longer.T])
    return largest(differences.T[len(BEYOND) + 1 : len(BEYOND) + len(columns) - 1])


def combined(trip: Array, ends: Array, zigzag: Array | float = 0.0) -> float:
    """Return the estimate for the worst column. docs/choices.md explains the factors."""
    return float(4 * np.maximum(trip + 2 * zigzag, ends).max())
