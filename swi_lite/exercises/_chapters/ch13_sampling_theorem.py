"""Checks for chapter 13."""

import numpy as np

from ... import SWI, LagrangeInterpolant
from ..._arrays import Array
from ..._sliding import sliding_polynomial
from .spec import Check, Goal, floats, integers, wiggly

SERIES = [(floats(0, 1, 8, 27, 64),), (integers(3, 1, 4, 1, 5, 9),), (wiggly(4),), (wiggly(9),)]


def through(y: Array, t: float, first: int, width: int) -> float:
    nodes = np.arange(first, first + width)
    return float(LagrangeInterpolant(nodes, y[nodes])(t))


def slid(y: Array, t: Array | float, width: int) -> Array:
    return np.asarray(sliding_polynomial(np.arange(len(y)), y, width, end=width)(t))


def heard(y: Array, n: int) -> str | None:
    if abs(y).max() > 1 + 1e-12:
        return f"the largest sample has the size {abs(y).max():.6g}, and may have at most 1."
    if y[n // 2 - 20 : n // 2 + 21].any():
        return f"the samples from {n // 2 - 20} to {n // 2 + 20}, both included, must be zero."
    value = SWI(range(n + 1), y)(n / 2 + 0.5)
    if value > 1:
        return None
    return f"SWI is {value:.3g} at t = {n / 2 + 0.5}, and must be above 1."


def distant_noise(n: int) -> Array:
    offsets = np.arange(n + 1) - n // 2
    return np.asarray((-1.0) ** offsets * np.where(offsets > 0, -1, 1) * (abs(offsets) > 20))


def sinc_series(y: Array, t: Array) -> Array:
    return np.asarray(np.sinc(np.subtract.outer(t, np.arange(len(y)))) @ y)


CHECKS = {
    "four-point-rule": Check(
        lambda y: slid(y, np.arange(1.5, len(y) - 2), 4),
        SERIES,
        {"These are the midpoints of straight lines.": lambda y: (y[1:-2] + y[2:-1]) / 2},
    ),
    "mend-the-window": Check(
        slid,
        [(wiggly(9), t, 4) for t in (3.8, 4.2, 0.5, 7.5, 8, 0)]
        + [(integers(3, 1, 4, 1, 5, 9, 2, 6, 5), 3.3, 6), (wiggly(5), 1.25, 2), (wiggly(6), 4.9, 6)],
        {
            "The window must not change in the middle of a gap.": lambda y, t, width: through(
                y, t, np.clip(round(t) - width // 2, 0, len(y) - width), width
            ),
            "The window starts one sample too early.": lambda y, t, width: through(
                y, t, np.clip(int(t) - width // 2, 0, len(y) - width), width
            ),
            "At the left end, a negative index takes samples from the right end.": lambda y, t, width: through(
                y, t, min(int(t) + 1 - width // 2, len(y) - width), width
            ),
        },
    ),
    "heard-from-afar": Goal(distant_noise, [(400,), (402,), (646,), (1000,)], heard, lambda n: (n + 1,)),
    "plain-sinc-series": Check(
        sinc_series,
        [
            (wiggly(3), floats(0.5, 1, 1.7)),
            (integers(3, 1, 4, 1), integers(0, 3)),
            (wiggly(8), floats(-0.5, 2.25, 7.6, 12.1)),
        ],
        {
            "The first sample stands at t = 0, and not at 1.": lambda y, t: sinc_series(y, t - 1),
            "NumPy's sinc includes the factor pi already.": lambda y, t: (
                np.sinc(np.pi * np.subtract.outer(t, np.arange(len(y)))) @ y
            ),
            "The sinc of sample i is centred at i, so its argument is t - i.": lambda y, t: sinc_series(y, -t),
        },
    ),
}
