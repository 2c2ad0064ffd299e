"""Cosine sums: their coefficients from samples, and their values by definition."""

import numpy as np

from ._arrays import Array, chunks
from ._scipy import dct


def cosine_coefficients(y: Array, kind: int = 1) -> Array:
    """Return the a_k for which the sum of a_k cos(k theta) passes through y.

    Parameters
    ----------
    y : ndarray
        The n + 1 samples, along the first axis. They are not checked.
    kind : {1, 2}
        Sample i stands at theta = (2i + 1) pi / (2n + 2), or at i pi / n.

    Examples
    --------
    >>> cosine_coefficients(np.array([3.0, 1.0]), kind=2)
    array([2., 1.])
    """
    n = len(y) - 1
    if kind == 1:
        a: Array = dct(y, type=2, axis=0) / (n + 1)
    elif kind == 2:
        a = dct(y, type=1, axis=0) / n
        a[n] /= 2
    else:
        raise ValueError(f"kind must be one of (1, 2), not {kind!r}.")
    a[0] /= 2
    return a


def cosine_sum(a: Array, theta: Array, nu: int = 0) -> Array:
    """Sum a_k cos(k theta) term by term, at a cost of n operations a point.

    Parameters
    ----------
    a : ndarray
        The coefficients, along the first axis.
    theta : ndarray
        A one-dimensional array of angles.
    nu : int
        The order of the derivative in theta. With -1, the antiderivative
        of every term but the constant one.

    Examples
    --------
    >>> cosine_sum(np.array([2.0, 1.0]), np.array([0, np.pi]))
    array([3., 1.])
    """
    k = np.arange(len(a))
    b = differentiate(a, nu)
    wave = np.sin if nu % 2 else np.cos
    parts = [wave(np.outer(theta[part], k)) @ b for part in chunks(len(theta), len(a))]
    return np.concatenate(parts)


def differentiate(a: Array, nu: int) -> Array:
    """Return a derivative's coefficients: of cosines for even nu, and of sines for odd.

    Parameters
    ----------
    a, nu
        As for `cosine_sum`.

    Examples
    --------
    >>> differentiate(np.array([5.0, 1, 1]), nu=2) + 0
    array([ 0., -1., -4.])
    """
    if nu == 0:
        return a
    sign = (1, -1, -1, 1)[nu % 4]
    factor = sign * np.r_[0, np.arange(1.0, len(a)) ** nu]
    return np.asarray((a.T * factor).T)
