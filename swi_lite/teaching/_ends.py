"""Other guesses past the ends, and other middles for them: the controls for predicted ends."""

from collections.abc import Callable
from functools import cache, partial

import numpy as np
from numpy.polynomial.chebyshev import chebvander
from scipy.interpolate import make_interp_spline

from .._arrays import Array, Build, Function
from .._cross_validation import trial_scores
from .._input import Ruler
from ..prediction import BEYOND, FADE, TRIALS, choose_predictor, choose_rule, continuation
from ..swi import SWI

_WINDOWS = (*range(2, 17), 20, 24, 28, 32)
_TAME = 1e10  # polynomials do best with far more room than waves, though it costs digits at the nodes


def one_column(x: Array, y: Array) -> tuple[Array, Array]:
    """Return the samples as floats, once they have passed the checks of SWI."""
    checked = SWI(x, y)
    if checked.y.ndim != 1 or checked.y.dtype.kind == "c" or checked.x.dtype.kind not in "iuf":
        raise ValueError("This rival takes numbers as x, and one column of real samples as y. Pass one at a time.")
    return checked.x.astype(float), checked.y.astype(float)


@cache
def _polynomials(longest: int) -> tuple[list[tuple[Array, Array]], Array]:
    """Return each fit as two matrices, samples to coefficients to values, and its weights at t = -1.

    One matrix for both steps would round each value by itself, and make the guess rough.
    """
    fits = []
    for window in sorted({min(window, longest) for window in _WINDOWS}):
        inside, outside = (2 * t / (window - 1) - 1 for t in (np.arange(window), BEYOND))
        for degree in range(1, min(window, 20)):
            solve = np.pad(np.linalg.pinv(chebvander(inside, degree)), [(0, 0), (0, longest - window)])
            fits.append((solve, chebvander(outside, degree)))
    return fits, np.array([evaluate[0] @ solve for solve, evaluate in fits])


def _by_polynomial(y: Array) -> Array:
    """Choose as `choose_rule` does, but without its term for a neighbour, which makes polynomials worse."""
    longest = min(len(y) - TRIALS, _WINDOWS[-1])
    fits, weights = _polynomials(longest)
    rise = y[: longest + TRIALS] - y[0]
    spread = abs(rise).max()
    scores = trial_scores(rise, weights, np.linalg.norm(weights, axis=1))
    for best in np.argsort(scores, kind="stable"):
        solve, evaluate = fits[best]
        beyond = FADE * (evaluate @ (solve @ rise[:longest]))
        if abs(beyond).max() <= _TAME * spread:
            break
    return np.asarray(y[0] + beyond)


_GUESSES: dict[str, Callable[[Array], Array]] = {
    "polynomials": _by_polynomial,
    "waves": lambda y: continuation(y, choose_rule(y)),
    "predict": lambda y: continuation(y, choose_predictor(y)),
}


def chosen_ends(x: Array, y: Array, among: str = "predict", degree: int | None = None) -> Function:
    """Continue the samples past each end by cross-validation, and interpolate the longer series.

    This is for experiments. For your own samples, take `swi_lite.PredictedSpline` or `swi_lite.SWI`.
    Like those, the result refuses points outside the samples.

    Parameters
    ----------
    x, y : ndarray
        Five or more evenly spaced numbers, and one real sample for each.
    among : {"predict", "waves", "polynomials"}
        The candidates: those of ``end_correction="predict"``, its damped fits without the
        recurrence, or least-squares polynomials of the degrees 1 to 19 on up to 32 samples.
    degree : int, optional
        Interpolate by a spline of this degree, in place of SWI.

    Examples
    --------
    >>> t = np.arange(20)
    >>> print(f"{chosen_ends(t, t**3, among='polynomials')(0.5):.5f}")
    0.12500
    """
    if among not in _GUESSES:
        raise ValueError(f"among must be one of {tuple(_GUESSES)}, not {among!r}.")
    x, y = one_column(x, y)
    if len(x) < TRIALS + 2:
        raise ValueError(f"Cross-validation needs at least {TRIALS + 2} samples, and there are {len(x)}.")
    guess = _GUESSES[among]
    ruler = Ruler(x, least=2)
    y = y[ruler.rising]
    longer = np.concatenate([guess(y)[::-1], y, guess(y[::-1])])
    middle: Build = SWI
    if degree is not None:
        middle = partial(make_interp_spline, k=degree)
    q = middle(np.arange(len(longer)) - len(BEYOND), longer)
    return lambda points: q(ruler.steps(points))
