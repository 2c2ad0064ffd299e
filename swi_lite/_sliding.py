"""The sliding polynomial, SWI's closest rival. Chapter 13 builds it by hand."""

from math import comb

import numpy as np

from ._arrays import Array, Function


def _cardinals(u: Array, count: int) -> Array:
    """Return the Lagrange basis of the nodes 0, ..., count - 1, with a row for each u."""
    weights = np.array([(-1) ** j * comb(count - 1, j) for j in range(count)], float)
    distances = u[:, None] - np.arange(count)
    terms = weights / np.where(distances == 0, 1e-200, distances)  # on a node, its term is all
    return np.asarray(terms / terms.sum(axis=1, keepdims=True))


def sliding_polynomial(x: Array, y: Array, width: int = 40, end: int = 11) -> Function:
    """In each gap, take the polynomial through up to ``width`` samples that are centred on it.

    Near an end the window shrinks to stay centred, but never below ``end`` samples.
    """
    y = np.asarray(y)
    n = len(y) - 1

    def interpolant(points: Array) -> Array:
        t = n * (np.ravel(points) - x[0]) / (x[-1] - x[0])
        gaps = np.clip(np.floor(t), 0, n - 1).astype(int)
        counts = np.clip(2 * np.minimum(gaps + 1, n - gaps), min(end, n + 1), width)
        starts = np.clip(gaps + 1 - counts // 2, 0, n + 1 - counts)
        values = np.empty(t.shape + y.shape[1:], np.result_type(y, float))
        for count in np.unique(counts).tolist():
            here = counts == count
            windows = y[starts[here, None] + np.arange(count)]
            cardinals = _cardinals((t - starts)[here], count)
            values[here] = np.einsum("pj,pj...->p...", cardinals, windows)
        return values.reshape(np.shape(points) + y.shape[1:])

    return interpolant
