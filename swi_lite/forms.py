"""The paper's three formulas for one interpolant, written to be read. `SWI` is the one to use."""

import numpy as np
from numpy.polynomial.chebyshev import chebval

from ._arrays import Array
from .cosine import cosine_coefficients, cosine_sum
from .lagrange import barycentric_sum
from .maps import kappa, shrink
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
    a = cosine_coefficients(y, kind)
    z = kappa(x, n, kind)
    return np.asarray(chebval(z, a))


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
    n = len(y) - 1
    a = cosine_coefficients(y, kind)
    theta = np.pi / 2 * (1 + shrink(n, kind) * x)
    return cosine_sum(a, theta)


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
    n = len(y) - 1
    i = np.arange(len(y))
    if kind == 1:
        weights = (-1) ** i * np.sin((2 * i + 1) * np.pi / (2 * n + 2))
    else:
        weights = (-1) ** i * np.where(i % n == 0, 0.5, 1)
    return np.asarray(barycentric_sum(chebyshev_points(n, kind), weights, y, kappa(x, n, kind)))
