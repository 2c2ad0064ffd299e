"""The end correction: a known function P that carries the corners of the mirrored data.

Positions are t, the number of steps from the left mirror. The samples y run along the
first axis, with one column for each series. These functions do not check their input.
"""

from collections.abc import Callable
from functools import cache
from math import factorial, perm

import numpy as np
from numpy.polynomial.polynomial import polyder, polyint, polyval

from ._arrays import EPS, Array, chunks
from ._input import LOSS_ALLOWED
from ._scipy import binom, erfc, eval_hermite, roots_sh_legendre
from .maps import node_steps

CENTRE = 20  # of the fade, in steps
WIDTH = 3.4
REACH = 42  # from here on the fade is below 1e-19, and counts as zero

# Each order halves the weight of its difference, until 4 and 5 pay for magnifying noise.
_WEIGHTS = {1: (0.2, 0.5, 0.25, 0.125, 0.2, 0.25), 2: (1.0, 0.5, 0.25, 0.125, 0.2, 0.25)}

_GAUSS_POINTS, _GAUSS_WEIGHTS = roots_sh_legendre(56)


def odd_part(y: Array, kind: int, m: int) -> Array:
    """Return the odd terms of the polynomial in t through the first 2m + 1 samples.

    Parameters
    ----------
    y : ndarray
        The samples.
    kind : {1, 2}
        The kind of SWI.
    m : int
        The order of the correction.

    Returns
    -------
    ndarray
        The coefficients of 1, t, ..., t**(2m), with zeros for the even powers.

    Examples
    --------
    >>> odd_part(np.array([1.0, 4, 9]), kind=2, m=1)
    array([0., 2., 0.])
    """
    powers = np.vander(node_steps(2 * m, kind), increasing=True)
    p: Array = np.linalg.solve(powers, y[: 2 * m + 1] - y[0])
    p[::2] = 0
    return p


def fade(t: Array, nu: int = 0) -> Array:
    """Return the fade, which falls smoothly from 1 to 0, or one of its derivatives.

    Parameters
    ----------
    t : ndarray
        Steps from the mirror.
    nu : int
        The order of the derivative.

    Examples
    --------
    >>> fade(np.array([0.0, 20, 42])).round(15)
    array([1. , 0.5, 0. ])
    """
    u = (t - CENTRE) / WIDTH
    if nu == 0:
        return np.asarray(erfc(u) / 2)
    bell = np.exp(-(u**2)) / np.sqrt(np.pi)
    return np.asarray(eval_hermite(nu - 1, u) * bell / (-WIDTH) ** nu)


def _area(p: Array, t: Array) -> Array:
    """Integrate each power of t times the fade by Gauss's rule, and combine them as p does."""
    limits, index = np.unique(np.minimum(t, REACH), return_inverse=True)
    powers = np.arange(len(p))
    areas = []
    rule = _GAUSS_WEIGHTS[:, None] * np.vander(_GAUSS_POINTS, len(p), increasing=True)
    for part in chunks(len(limits), len(_GAUSS_POINTS)):
        upper = limits[part, None]
        moments = upper ** (powers + 1) * (fade(upper * _GAUSS_POINTS) @ rule)
        areas.append(moments @ p)
    return np.concatenate(areas)[index]


def faded(p: Array, t: Array, nu: int = 0) -> Array:
    """Return the odd part times the fade, or one of its derivatives.

    Parameters
    ----------
    p : ndarray
        The coefficients of a polynomial, from `odd_part`.
    t : ndarray
        Steps from the mirror, in one dimension.
    nu : int
        The order of the derivative. With -1, the integral from 0 to t.

    Examples
    --------
    >>> faded(np.array([0.0, 1]), np.array([2.0, 20, 42])).round(6)
    array([ 2., 10.,  0.])
    """
    if nu == -1:
        return _area(p, t)
    terms = (binom(nu, j) * polyval(t, polyder(p, nu - j)) * fade(t, j) for j in range(nu + 1))
    return np.transpose(sum(terms))


def bridge(left: Array, right: Array, span: float) -> Array:
    """Return the one polynomial that has the odd derivatives of both ends.

    Parameters
    ----------
    left, right : ndarray
        The `odd_part` of the samples, and that of the samples in reverse.
    span : float
        The number of steps from one mirror to the other.

    Returns
    -------
    ndarray
        The coefficients of the powers of v = 2 t / span - 1. The constant is zero.

    Examples
    --------
    >>> bridge(np.array([0.0, -1, 0]), np.array([0.0, -1, 0]), span=4)
    array([0., 0., 1.])
    """
    powers = range(1, len(left))
    conditions = []
    derivatives = []
    for mirror, p in ((-1.0, left), (1.0, right)):
        inwards = -mirror  # the direction in which this end counts its steps
        for j in powers[::2]:
            # The j-th derivative of each v**k at the mirror, and what their sum must be.
            conditions.append([perm(k, j) * mirror ** (k - j) for k in powers])
            per_step = factorial(j) * p[j]
            derivatives.append(inwards * per_step * (span / 2) ** j)
    constant = np.zeros_like(left[:1])
    return np.concatenate([constant, np.linalg.solve(conditions, derivatives)])


def _odd_parts(y: Array, kind: int, orders: int | Array) -> Array:
    """Give each column the odd part of its own order, with zeros for the higher powers."""
    p = np.zeros((2 * np.max(orders, initial=0) + 1, *y.shape[1:]), np.result_type(y, float))
    for m in np.unique(orders).tolist():
        p[: 2 * m + 1] += np.where(orders == m, odd_part(y, kind, m), 0)
    return p


def correction(y: Array, kind: int, m: int | Array) -> Callable[..., Array]:
    """Return the correction of order m, as a function ``P(t, nu=0)``.

    Parameters
    ----------
    y, kind, m
        As for `odd_part`, but m may hold an order for each column. There must be
        at least 2m + 1 samples.

    Returns
    -------
    callable
        It takes `t` and `nu` as `faded` does. With ``nu=-1`` it is an antiderivative.

    Examples
    --------
    >>> P = correction(np.arange(101.0), kind=2, m=1)
    >>> P(np.array([1.0, 50, 99])).round(6)
    array([ 1.,  0., -1.])
    """
    n = len(y) - 1
    span = n + 1 if kind == 1 else n
    left = _odd_parts(y, kind, m)
    right = _odd_parts(y[::-1], kind, m)

    def two_fades(t: Array, nu: int = 0) -> Array:
        total = np.zeros(t.shape + y.shape[1:], left.dtype)
        for p, steps, sign in ((left, t, 1), (right, span - t, (-1) ** nu)):
            near = (steps < REACH) | (nu < 0)  # an integral does not return to zero
            total[near] += sign * faded(p, steps[near], nu)
        return total

    @cache
    def derivative_of_bridge(nu: int) -> Array:
        p = bridge(left, right, span)
        if nu >= 0:
            return polyder(p, nu)
        return polyint(p)

    def one_polynomial(t: Array, nu: int = 0) -> Array:
        p = derivative_of_bridge(nu)
        return np.transpose(polyval(2 * t / span - 1, p) * (2 / span) ** nu)

    if n >= REACH or not np.any(m):
        return two_fades
    return one_polynomial


def _corner(y: Array, kind: int) -> Array:
    """Estimate the slope at the left mirror, in a way that gives zero for a symmetric curve."""
    reach = len(y) - 1
    indices = np.pad(np.arange(len(y)), (reach, 0), "symmetric" if kind == 1 else "reflect")
    # A very high difference sees nothing of a smooth curve, and so only the corner.
    k = np.arange(len(indices))
    weights = (-1) ** k * binom(2 * reach, k)
    of_the_samples = y[indices].T @ weights
    of_a_unit_slope = indices @ weights
    return np.asarray(of_the_samples / of_a_unit_slope)


def column_orders(y: Array, kind: int) -> Array:
    """Return the order that "auto" takes for each column: the one that ignores the least.

    Order m fits 2m + 1 samples at each end, so its error there is proportional to
    the differences of order 2m + 1. Order 0 also wins if the samples meet their mirror
    images smoothly. An order that would lose too much to rounding is passed over.

    Parameters
    ----------
    y, kind
        As for `odd_part`.

    Examples
    --------
    >>> column_orders(np.arange(30.0)[:, None] ** [2, 4], kind=2)
    array([1, 2])
    """
    n = len(y) - 1
    y = y.reshape(len(y), y[0].size)
    first = y[:101]
    last = y[::-1][:101]
    ends = np.stack([first, last], axis=1)  # by sample, end and column
    sizes = []
    for m in range(min(5, n // 2) + 1):
        differences = np.diff(ends, min(2 * m + 1, n), axis=0)[:3]
        sizes.append(abs(differences).max(axis=(0, 1)))
    worse_corner = abs(_corner(ends, kind)).max(axis=-1)
    sizes[0] = np.minimum(sizes[0], worse_corner)
    scores = np.transpose(sizes) * _WEIGHTS[kind][: len(sizes)]
    while True:
        orders: Array = scores.argmin(axis=1)
        risky = _losses(y, kind, orders) > LOSS_ALLOWED
        if not risky.any():
            return orders
        scores[risky, orders[risky]] = np.inf


def choose_order(y: Array, kind: int) -> int:
    """Return the highest of the `column_orders`.

    Parameters
    ----------
    y, kind
        As for `odd_part`.

    Examples
    --------
    >>> choose_order(np.arange(30.0) ** 4, kind=2)
    2
    """
    return int(column_orders(y, kind).max(initial=0))


def _losses(y: Array, kind: int, m: int | Array) -> Array:
    """Return the `rounding_loss` of each column."""
    t = node_steps(min(len(y) - 1, REACH), kind)
    largest = abs(correction(y, kind, m)(np.r_[t, t + len(y) - len(t)])).max(axis=0)
    size = abs(y).max(axis=0)
    return np.asarray(12 * EPS * largest / np.where(size > 0, size, 1))


def rounding_loss(y: Array, kind: int, m: int) -> float:
    """Estimate what subtracting P and adding it back may lose, as a fraction of the samples.

    Parameters
    ----------
    y, kind, m
        As for `correction`.

    Examples
    --------
    >>> zigzag = (-1.0) ** np.arange(100)
    >>> [f"{rounding_loss(zigzag, 2, m):.0e}" for m in (3, 5)]
    ['7e-09', '2e-05']
    """
    return float(np.max(_losses(y, kind, m), initial=0))
