"""The paper's three formulas for one interpolant, written to be read. `SWI` is the one to use."""

import numpy as np
from numpy.polynomial.chebyshev import chebval

from ._input.options import Array
from .cosine import cosine_coefficients, cosine_sum
from .lagrange import _barycentric_basis, _combine
from .maps import _shrink, kappa
from .points import chebyshev_points


def composed_form(y: Array, x: Array, kind: int = 1) -> Array:
    """Evaluate SWI as a Chebyshev polynomial of kappa(x).

    Parameters
    ----------
    y : ndarray
        Samples at the equidistant points of [-1, 1].
    x : ndarray
        Points of [-1, 1].
    kind : {1, 2}
        The kind of SWI.

    Examples
    --------
    >>> composed_form(np.array([1.0, 0, 1]), np.array([0.5]), kind=2)
    array([0.5])
    """
    n = len(y) - 1
    return np.asarray(chebval(kappa(x, n, kind), cosine_coefficients(y, kind)))


def cosine_form(y: Array, x: Array, kind: int = 1) -> Array:
    """Evaluate SWI as a sum of cosines: the paper's (3.4) and (3.5).

    Parameters
    ----------
    y, x, kind
        As for `composed_form`.

    Examples
    --------
    >>> cosine_form(np.array([1.0, 0, 1]), np.array([0.5]), kind=2)
    array([0.5])
    """
    s = _shrink(len(y) - 1, kind)
    theta = np.pi / 2 + np.pi * s * x / 2
    return cosine_sum(cosine_coefficients(y, kind), theta)


def barycentric_form(y: Array, x: Array, kind: int = 1) -> Array:
    """Evaluate SWI by the barycentric formula in z = kappa(x), without coefficients.

    Parameters
    ----------
    y, x, kind
        As for `composed_form`.

    Examples
    --------
    >>> barycentric_form(np.array([1.0, 0, 1]), np.array([0.5]), kind=2)
    array([0.5])
    """
    n, i = len(y) - 1, np.arange(len(y))
    sizes = np.sin((2 * i + 1) * np.pi / (2 * n + 2)) if kind == 1 else np.where(i % n == 0, 0.5, 1)
    nodes, weights = chebyshev_points(n, kind), (-1) ** i * sizes
    return np.asarray(_combine(lambda z: _barycentric_basis(nodes, weights, z), nodes, 1.0 * y, kappa(x, n, kind)))
