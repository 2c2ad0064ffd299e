"""The two families of points: equidistant and Chebyshev."""

import numpy as np

from ._arrays import Array, Interval
from ._input import check_integer, check_interval, check_kind


def equidistant_points(n: int, interval: Interval = (-1, 1)) -> Array:
    """Return n + 1 evenly spaced points, both ends included.

    Parameters
    ----------
    n : int
        The degree, at least 1.
    interval : pair of floats
        The first point and the last.

    Examples
    --------
    >>> equidistant_points(4)
    array([-1. , -0.5,  0. ,  0.5,  1. ])
    """
    n = check_integer(n, "n", 1)
    a, b = check_interval(interval)
    if np.isinf(b - a):
        return 2 * np.linspace(a / 2, b / 2, n + 1)
    return np.linspace(a, b, n + 1)


def chebyshev_points(n: int, kind: int = 1, interval: Interval = (-1, 1)) -> Array:
    """Return n + 1 Chebyshev points, from right to left as in the paper.

    Parameters
    ----------
    n : int
        The degree, at least 1.
    kind : {1, 2}
        Kind 2 includes the ends of the interval; kind 1 does not.
    interval : pair of floats
        The interval onto which [-1, 1] is stretched.

    Examples
    --------
    >>> chebyshev_points(3, kind=2)
    array([ 1. ,  0.5, -0.5, -1. ])
    """
    n = check_integer(n, "n", 1)
    a, b = check_interval(interval)
    gaps = n + 1 if check_kind(kind) == 1 else n
    # As a sine, the points are exactly symmetric, and the middle one is exactly 0.
    z = np.sin(np.pi * np.arange(n, -n - 1, -2) / (2 * gaps))
    return np.asarray((1 - z) / 2 * a + (1 + z) / 2 * b)
