"""The end correction: a polynomial that takes the corners out of the mirrored data.

Everything here is a function of v = s x, so that the mirrors stand at -1 and 1,
and y has one column for each series.
"""

import warnings
from math import factorial, perm

import numpy as np
from numpy.polynomial.polynomial import polyval

from ._checks import EPS, Array, TooFewSamplesError
from .cosine import cosine_coefficients
from .maps import _shrink

ROUNDING_ALLOWED = 1e-10  # as a fraction of the data's size
HANDICAP = 1.2  # how many times smaller a correction must make the last coefficients


def end_polynomial(y: Array, kind: int, m: int) -> Array:
    """Return the coefficients of P, whose first m odd derivatives at the mirrors are the data's."""
    n, odd = len(y) - 1, range(1, 2 * m, 2)
    step = 2 * _shrink(n, kind) / n
    steps_from_mirror = np.arange(2 * m + 1) + (0.5 if kind == 1 else 0.0)
    vandermonde = np.vander(steps_from_mirror, increasing=True)
    conditions, derivatives = [], []
    for mirror, inward in ((-1, y), (1, y[::-1])):
        taylor = np.linalg.solve(vandermonde, inward[: 2 * m + 1] - inward[0])
        for j in odd:
            conditions.append([perm(p, j) * float(mirror) ** (p - j) for p in range(1, 2 * m + 1)])
            derivatives.append(-mirror * factorial(j) * taylor[j] / step**j)
    return np.vstack([np.zeros_like(y[0]), np.linalg.solve(conditions, derivatives)])


def _attempt(y: Array, kind: int, m: int) -> tuple[int, Array, Array] | None:
    """Return m, P and the cosine coefficients of y - P, or None if rounding would swamp them."""
    if m == 0:
        return 0, np.zeros_like(y[:1]), cosine_coefficients(y, kind)
    s, polynomial = _shrink(len(y) - 1, kind), end_polynomial(y, kind, m)
    trend = polyval(np.linspace(-s, s, len(y)), polynomial).T
    if not np.all(EPS * abs(trend).max(axis=0) <= ROUNDING_ALLOWED * abs(y).max(axis=0)):
        return None
    return m, polynomial, cosine_coefficients(y - trend, kind)


def _tail(a: Array, y: Array) -> float:
    """Measure the last coefficients, with each column on its own scale."""
    spread = abs(y - y[0]).max(axis=0)
    last = abs(a[-max(2, (len(a) - 1) // 10) :]).max(axis=0)
    return float(np.sum(last / np.where(spread > 0, spread, np.inf)))


def fit(y: Array, kind: int, order: int | str) -> tuple[int, Array, Array]:
    """Return the order in use, the polynomial P and the cosine coefficients of the rest."""
    n = len(y) - 1
    if isinstance(order, str):
        attempts = (_attempt(y, kind, m) for m in range(min(3, n // 2) + 1))
        # On rough data the tails differ only by chance, and then the plain method is the safest.
        return min(filter(None, attempts), key=lambda fitted: _tail(fitted[2], y) * (HANDICAP if fitted[0] else 1))
    if n < 2 * order:
        raise TooFewSamplesError(
            f"Too few samples: end_correction={order} needs at least {2 * order + 1}, and there are {n + 1}. "
            f'Use end_correction={n // 2} or "auto".'
        )
    best = next(filter(None, (_attempt(y, kind, m) for m in range(order, -1, -1))))
    if best[0] < order:
        warnings.warn(
            f"Rounding would swamp end_correction={order}, because the samples are noisy or change fast near "
            f'an end. Order {best[0]} is used. Ask for that order, or for "auto", to silence this warning.',
            stacklevel=3,
        )
    return best
