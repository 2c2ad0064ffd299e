"""The maps between equidistant points x and Chebyshev points z."""

from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from ._arrays import Array
from ._input import as_floats, check_integer, check_kind, check_unit_range


def shrink(n: int, kind: int = 1) -> float:
    """Return the book's s. The mirrors stand at x = -1/s and x = 1/s.

    Parameters
    ----------
    n : int
        The degree.
    kind : {1, 2}
        The kind of SWI.

    Examples
    --------
    >>> shrink(4, kind=1), shrink(4, kind=2)
    (0.8, 1.0)
    """
    n = check_integer(n, "n", 1)
    return n / (n + 1) if check_kind(kind) == 1 else 1.0


def node_steps(n: int, kind: int = 1) -> Array:
    """Return t for each node: its distance from the left mirror, counted in steps.

    Parameters
    ----------
    n : int
        The degree.
    kind : {1, 2}
        The mirror stands half a step before the first node, or on it.

    Examples
    --------
    >>> node_steps(3, kind=1)
    array([0.5, 1.5, 2.5, 3.5])
    """
    return np.arange(check_integer(n, "n", 0) + 1) + (0.5 if check_kind(kind) == 1 else 0.0)


def kappa(x: ArrayLike, n: int, kind: int = 1) -> Any:
    """Map equidistant points onto Chebyshev points: z = -sin(pi s x / 2).

    Parameters
    ----------
    x : array_like
        Points of [-1, 1].
    n : int
        The degree.
    kind : {1, 2}
        Kind 1 has s = n / (n + 1), and kind 2 has s = 1.

    Examples
    --------
    >>> kappa([-1, -1 / 3, 1 / 3, 1], 3, kind=2)
    array([ 1. ,  0.5, -0.5, -1. ])
    """
    s = shrink(n, kind)
    x = as_floats(x, "x")
    return -np.sin(np.pi * s * x / 2)


def tau(z: ArrayLike, n: int, kind: int = 1) -> Any:
    """Map Chebyshev points onto equidistant points: the inverse of `kappa`.

    Parameters
    ----------
    z : array_like
        Points of [-1, 1].
    n : int
        The degree.
    kind : {1, 2}
        The kind of the Chebyshev points.

    Examples
    --------
    >>> tau([1, 0.5, -0.5, -1], 3, kind=2).round(3)
    array([-1.   , -0.333,  0.333,  1.   ])
    """
    s = shrink(n, kind)
    z = check_unit_range(z, "z")
    return -2 / (np.pi * s) * np.arcsin(z)
