"""The polynomial through any distinct nodes, by Lagrange's formula and the barycentric one."""

import warnings
from collections.abc import Callable
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from ._input.options import EPS, Array, check_values, frozen
from ._input.ruler import Ruler
from ._input.spacing import check_distinct
from .cosine import _chunks


def _node_products(nodes: Array, x: Array) -> tuple[Array, Array]:
    """Multiply the non-zero x - x_j, keeping the power of two apart so that nothing overflows."""
    mantissa, exponent = np.ones(len(x)), np.zeros(len(x), int)
    for part in _chunks(len(x), len(nodes)):
        differences = x[part, None] - nodes
        factors, powers = np.frexp(np.where(differences == 0, 1, differences))
        exponent[part] = powers.sum(axis=1)
        for start in range(0, len(nodes), 512):  # 512 factors of at least 1/2 cannot underflow
            mantissa[part], power = np.frexp(mantissa[part] * factors[:, start : start + 512].prod(axis=1))
            exponent[part] += power
    return mantissa, exponent


def _barycentric_basis(nodes: Array, weights: Array, x: Array) -> Array:
    terms = weights / (x[:, None] - nodes)
    basis: Array = terms / terms.sum(axis=1, keepdims=True)
    if (abs(basis) > 0.01 / EPS).any():
        warnings.warn(
            "The barycentric formula has lost its digits to cancellation, because a point is far from the nodes "
            "or the nodes are badly placed. Use LagrangeInterpolant there, or SWI for evenly spaced samples.",
            stacklevel=5,
        )
    return basis


def _combine(basis: Callable[[Array], Array], nodes: Array, y: Array, x: Array) -> Any:
    """Sum y_i l_i(x) in chunks. The formulas give 0/0 on a node, where the answer is the sample."""
    points, columns = x.ravel(), y.reshape(len(y), -1)
    values = np.empty((len(points), columns.shape[1]), y.dtype)
    for part in _chunks(len(points), len(nodes)):
        with np.errstate(divide="ignore", invalid="ignore", over="ignore"):
            values[part] = basis(points[part]) @ columns
        row, node = np.nonzero(abs(points[part, None] - nodes) < 1e-305)
        values[part][row] = columns[node]
    if (np.isfinite(points) & ~np.isfinite(values).all(axis=1)).any():
        raise OverflowError(
            f"The polynomial of degree {len(y) - 1} is beyond floating point at these points. "
            "Use fewer nodes, or SWI if they are evenly spaced."
        )
    return values.reshape(x.shape + y.shape[1:])[()]


def _check_samples(x: ArrayLike, y: ArrayLike) -> tuple[Ruler, Array, Array]:
    ruler = Ruler(x, least=1)
    check_distinct(ruler)
    return ruler, ruler.x, check_values(y, len(ruler.x))


class LagrangeInterpolant:
    """The polynomial through the samples, as a sum of Lagrange basis polynomials.

    This is the paper's formula (2.1). The basis polynomials share their factors,
    which are multiplied only once, so a point costs n operations and not n squared.

    Parameters
    ----------
    x : array_like
        Distinct numbers, dates or durations, in any order.
    y : array_like
        The samples, along the first axis.

    Examples
    --------
    >>> print(LagrangeInterpolant([0, 1, 3], [0, 1, 9])(2).round(12))
    4.0
    """

    def __init__(self, x: ArrayLike, y: ArrayLike) -> None:
        self._ruler, self.x, self.y = _check_samples(x, y)
        self._denominators = _node_products(self._ruler.nodes, self._ruler.nodes)

    def _basis(self, x: Array) -> Array:
        nodes = self._ruler.nodes
        (top, top_power), (bottom, bottom_power) = _node_products(nodes, x), self._denominators
        return np.asarray(np.ldexp(top[:, None] / (x[:, None] - nodes) / bottom, top_power[:, None] - bottom_power))

    def __call__(self, x: ArrayLike) -> Any:
        """Evaluate the polynomial at x, which may lie outside the nodes."""
        return _combine(self._basis, self._ruler.nodes, self.y, self._ruler.measure(x, inside=False))

    def __repr__(self) -> str:
        return f"LagrangeInterpolant(n={len(self.x) - 1})"


class BarycentricInterpolant:
    """The polynomial through the samples, by the paper's barycentric formula (2.2).

    Parameters
    ----------
    x : array_like
        Distinct numbers, dates or durations, in any order.
    y : array_like
        The samples, along the first axis.

    Attributes
    ----------
    weights : ndarray
        The barycentric weights, scaled so that the largest has size 1.

    Examples
    --------
    >>> BarycentricInterpolant([0, 1, 2], [0, 1, 4]).weights
    array([ 0.5, -1. ,  0.5])
    """

    def __init__(self, x: ArrayLike, y: ArrayLike) -> None:
        self._ruler, self.x, self.y = _check_samples(x, y)
        mantissa, exponent = _node_products(self._ruler.nodes, self._ruler.nodes)
        weights = np.ldexp(1 / mantissa, exponent.min() - exponent)
        self.weights = frozen(weights / abs(weights).max())

    def __call__(self, x: ArrayLike) -> Any:
        """Evaluate the polynomial at x, with a warning where cancellation leaves no digits."""
        nodes, points = self._ruler.nodes, self._ruler.measure(x, inside=False)
        return _combine(lambda part: _barycentric_basis(nodes, self.weights, part), nodes, self.y, points)

    def __repr__(self) -> str:
        return f"BarycentricInterpolant(n={len(self.x) - 1})"
