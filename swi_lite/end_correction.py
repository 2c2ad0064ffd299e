"""The end correction: a known function C that carries the corners of the mirrored data.

Positions are t, the number of steps from the left mirror. The samples y run along the
first axis, with one column for each series. These functions do not check their input.
"""

from collections.abc import Callable
from math import comb, perm

import numpy as np
from numpy.polynomial.polynomial import polyder, polyint, polyval
from scipy.special import binom, erfc, eval_hermite, roots_sh_legendre

from ._arrays import EPS, Array
from .maps import node_steps

CENTRE, WIDTH = 20, 3.4  # of the fade, in steps
REACH = 42  # from here on the fade is below 1e-19, and counts as zero

# Each order halves the weight of its difference, until 4 and 5 pay for magnifying noise.
_WEIGHTS = {1: (0.2, 0.5, 0.25, 0.125, 0.2, 0.25), 2: (1.0, 0.5, 0.25, 0.125, 0.2, 0.25)}

_GAUSS_RULE = np.transpose(roots_sh_legendre(56))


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
    """Return the fade w, which falls smoothly from 1 to 0, or one of its derivatives.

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


def faded(p: Array, t: Array, nu: int = 0) -> Array:
    """Return p(t) w(t), or one of its derivatives.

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
        limits, index = np.unique(np.minimum(t, REACH), return_inverse=True)
        areas = sum(weight * limits * faded(p, point * limits).T for point, weight in _GAUSS_RULE)
        return np.transpose(areas)[index]
    terms = (comb(nu, j) * polyval(t, polyder(p, nu - j)) * fade(t, j) for j in range(nu + 1))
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
    powers, conditions, derivatives = range(1, len(left)), [], []
    for mirror, p in ((-1.0, left), (1.0, right)):
        for j in powers[::2]:
            conditions.append([perm(k, j) * mirror ** (k - j) for k in powers])
            derivatives.append(-mirror * perm(j) * p[j] * (span / 2) ** j)
    return np.concatenate([left[:1], np.linalg.solve(conditions, derivatives)])


def correction(y: Array, kind: int, m: int) -> Callable[..., Array]:
    """Return the correction of order m, as a function ``C(t, nu=0)``.

    Parameters
    ----------
    y, kind, m
        As for `odd_part`. There must be at least 2m + 1 samples.

    Returns
    -------
    callable
        It takes `t` and `nu` as `faded` does. With ``nu=-1`` it is an antiderivative.

    Examples
    --------
    >>> C = correction(np.arange(101.0), kind=2, m=1)
    >>> C(np.array([1.0, 50, 99])).round(6)
    array([ 1.,  0., -1.])
    """
    n = len(y) - 1
    span = n + 1 if kind == 1 else n
    left, right = odd_part(y, kind, m), odd_part(y[::-1], kind, m)

    def two_fades(t: Array, nu: int = 0) -> Array:
        total = np.zeros(t.shape + y.shape[1:], left.dtype)
        for p, steps, sign in ((left, t, 1), (right, span - t, (-1) ** nu)):
            near = (steps < REACH) | (nu < 0)  # an integral does not return to zero
            total[near] += sign * faded(p, steps[near], nu)
        return total

    def one_polynomial(t: Array, nu: int = 0) -> Array:
        p = (polyder if nu >= 0 else polyint)(bridge(left, right, span), abs(nu))
        return np.transpose(polyval(2 * t / span - 1, p) * (2 / span) ** nu)

    return two_fades if n >= REACH or m == 0 else one_polynomial


def _corner(y: Array, kind: int) -> Array:
    """Estimate the slope at the left mirror, in a way that gives zero for a symmetric curve."""
    reach = len(y) - 1
    mirrored = np.pad(np.arange(len(y)), (reach, 0), "symmetric" if kind == 1 else "reflect")
    # A very high difference sees nothing of a smooth curve, and so only the corner.
    k = np.arange(len(mirrored))
    difference = (-1) ** k * binom(2 * reach, k)
    return np.asarray(y[mirrored].T @ difference / (mirrored @ difference))


def choose_order(y: Array, kind: int) -> int:
    """Return the order that "auto" takes: the one that ignores the smallest differences.

    Order m fits 2m + 1 samples at each end, so its error there is proportional to
    the differences of order 2m + 1. Order 0 also wins if the samples meet their mirror
    images smoothly. Each column counts on its own scale.

    Parameters
    ----------
    y, kind
        As for `odd_part`.

    Examples
    --------
    >>> choose_order(np.arange(30.0) ** 4, kind=2)
    2
    """
    n = len(y) - 1
    spread = abs(y - y[0]).max(axis=0)
    ends = np.stack([y[:101], y[::-1][:101]], axis=1) / np.where(spread > 0, spread, 1)
    sizes = []
    for m in range(min(5, n // 2) + 1):
        differences = np.diff(ends, min(2 * m + 1, n), axis=0)[:3]
        sizes.append(abs(differences).max(axis=(0, 1)))
    sizes[0] = np.minimum(sizes[0], abs(_corner(ends, kind)).max(axis=-1))
    scores = [weight * size.sum() for weight, size in zip(_WEIGHTS[kind], sizes, strict=False)]
    return int(np.argmin(scores))


def rounding_loss(y: Array, kind: int, m: int) -> float:
    """Estimate what subtracting C and adding it back may lose, as a fraction of the samples.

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
    t = node_steps(min(len(y) - 1, REACH), kind)
    largest = abs(correction(y, kind, m)(np.r_[t, t + len(y) - len(t)])).max(axis=0)
    size = abs(y).max(axis=0)
    return float(np.max(12 * EPS * largest / np.where(size > 0, size, 1), initial=0))
