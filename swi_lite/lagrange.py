"""The polynomial through any distinct nodes, by Lagrange's formula and the barycentric one."""

from collections.abc import Callable
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from ._arrays import Array, chunks, frozen
from ._input import (
    Ruler,
    Values,
    check_axis,
    check_distinct,
    check_polynomial,
    has_cancellation,
)
from ._interpolant import Interpolant


def _node_products(nodes: Array, x: Array) -> tuple[Array, Array]:
    """Multiply the non-zero x - x_j, keeping the power of two apart so that nothing overflows."""
    mantissa = np.ones(len(x))
    exponent = np.zeros(len(x), int)
    for part in chunks(len(x), len(nodes)):
        differences = x[part, None] - nodes
        factors, powers = np.frexp(np.where(differences == 0, 1, differences))
        exponent[part] = powers.sum(axis=1)
        for start in range(0, len(nodes), 512):  # 512 factors of at least 1/2 cannot underflow
            product = factors[:, start : start + 512].prod(axis=1)
            mantissa[part], power = np.frexp(mantissa[part] * product)
            exponent[part] += power
    return mantissa, exponent


def _combine(
    basis: Callable[[Array], Array], nodes: Array, y: Array, x: Array, quotient: bool
) -> Array:
    """Sum y_i l_i(x) in chunks, and watch what rounding may have done to the sum."""
    values = np.empty((len(x), y.shape[1]), y.dtype)
    lost = False
    for part in chunks(len(x), len(nodes)):
        with np.errstate(divide="ignore", invalid="ignore", over="ignore"):
            cardinals = basis(x[part])
            # On a node the formulas give 0/0, and the answer is the sample.
            on_node = abs(x[part, None] - nodes) < 1e-305
            rows = on_node.any(axis=1)
            cardinals[rows] = on_node[rows]
            values[part] = cardinals @ y
            lost |= has_cancellation(cardinals, y, values[part], quotient)
    check_polynomial(x, values, lost, quotient)
    return values


def barycentric_sum(nodes: Array, weights: Array, y: Array, x: Array) -> Any:
    """Evaluate the barycentric formula with the given weights. The input is not checked.

    Parameters
    ----------
    nodes, weights : ndarray
        The nodes and their weights.
    y : ndarray
        The samples, along the first axis.
    x : ndarray
        Where to evaluate it.

    Examples
    --------
    >>> barycentric_sum(np.array([0, 2]), np.array([1, -1]), np.array([0, 6]), np.array([0.5]))
    array([1.5])
    """

    def basis(points: Array) -> Array:
        terms = weights / (points[:, None] - nodes)
        return np.asarray(terms / terms.sum(axis=1, keepdims=True))

    values = _combine(basis, nodes, 1.0 * y.reshape(len(y), -1), x.ravel(), quotient=True)
    return values.reshape(x.shape + y.shape[1:])[()]


def _read(x: ArrayLike, y: ArrayLike) -> tuple[Ruler, Values]:
    ruler = Ruler(x, least=1)
    check_distinct(ruler)
    check_axis(x, y)
    return ruler, Values(y, len(ruler.x))


class LagrangeInterpolant(Interpolant):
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

    _REBUILT = ("_denominators",)

    def __init__(self, x: ArrayLike, y: ArrayLike) -> None:
        self._ruler, self._values = _read(x, y)
        self.x = self._ruler.x
        self.y = self._values.y
        self._built = {"x": self.x, "y": self.y}
        self._denominators = _node_products(self._ruler.nodes, self._ruler.nodes)

    def _basis(self, x: Array) -> Array:
        nodes = self._ruler.nodes
        top, top_power = _node_products(nodes, x)
        bottom, bottom_power = self._denominators
        mantissas = top[:, None] / (x[:, None] - nodes) / bottom
        return np.asarray(np.ldexp(mantissas, top_power[:, None] - bottom_power))

    def __call__(self, x: ArrayLike) -> Any:
        """Evaluate the polynomial anywhere, with a warning if rounding may take most digits."""
        nodes = self._ruler.nodes
        points = self._ruler.measure(x, inside=False)
        values = _combine(self._basis, nodes, self._values.columns, points.ravel(), quotient=False)
        return self._values.results(values, points.shape)

    def _rebuild(self) -> None:
        LagrangeInterpolant.__init__(self, self.x, self.y)

    def __repr__(self) -> str:
        return f"LagrangeInterpolant(n={len(self._ruler.x) - 1})"


class BarycentricInterpolant(Interpolant):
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

    _REBUILT = ("weights", "_weights")

    def __init__(self, x: ArrayLike, y: ArrayLike) -> None:
        self._ruler, self._values = _read(x, y)
        self.x = self._ruler.x
        self.y = self._values.y
        self._built = {"x": self.x, "y": self.y}
        mantissa, exponent = _node_products(self._ruler.nodes, self._ruler.nodes)
        weights = np.ldexp(1 / mantissa, exponent.min() - exponent)
        self._weights = frozen(weights / abs(weights).max())
        self.weights = self._weights

    def __call__(self, x: ArrayLike) -> Any:
        """Evaluate the polynomial anywhere, with a warning if rounding may take most digits."""
        nodes = self._ruler.nodes
        points = self._ruler.measure(x, inside=False)
        values = barycentric_sum(nodes, self._weights, self._values.columns, points.ravel())
        return self._values.results(values, points.shape)

    def _rebuild(self) -> None:
        BarycentricInterpolant.__init__(self, self.x, self.y)

    def __repr__(self) -> str:
        return f"BarycentricInterpolant(n={len(self._ruler.x) - 1})"
