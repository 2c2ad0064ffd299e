"""Finds out whether floating point has spoilt a result, and says so."""

from collections.abc import Callable

import numpy as np

from .._arrays import EPS, Array
from .messages import RoundingWarning, warn

LOSS_ALLOWED = 1e-6  # of the size of the samples


def has_cancellation(cardinals: Array, y: Array, total: Array, barycentric: bool) -> bool:
    """Say whether rounding in ``cardinals @ y`` may reach its eighth digit, or the largest sample's."""
    terms = abs(cardinals) @ abs(y)
    if barycentric:  # whose denominator cancels too
        terms += abs(cardinals).sum(axis=1, keepdims=True) * abs(total)
    return bool((EPS * terms > 1e-8 * np.maximum(abs(total), abs(y).max(axis=0))).any())


def check_polynomial(x: Array, values: Array, cancelled: bool, barycentric: bool) -> None:
    """Raise an error if a polynomial has overflowed, and warn if its terms have cancelled."""
    remedy = "Use fewer nodes, or SWI if they are evenly spaced."
    if barycentric:
        remedy += " Use LagrangeInterpolant for points far outside the nodes."
    if (np.isfinite(x) & ~np.isfinite(values).all(axis=1)).any():
        if not barycentric:
            raise OverflowError(f"The polynomial is beyond floating point at these points. {remedy}")
        cancelled = True  # the denominator has cancelled to exactly zero
    if cancelled:
        warn(f"Rounding may have taken most of the polynomial's digits, because huge terms cancel. {remedy}")


def check_rounding_loss(loss: Callable[[int], float], order: int) -> None:
    """Warn if an end correction may lose too much, and name the highest order that would not."""
    safe = next(m for m in range(order, -1, -1) if m == 0 or loss(m) <= LOSS_ALLOWED)
    if safe < order:
        warn(
            f"With end_correction={order}, rounding may cost more than 1e-6 of the size of the "
            f'samples, because they are rough near an end. Use `end_correction={safe}` or "auto".',
            RoundingWarning,
        )
