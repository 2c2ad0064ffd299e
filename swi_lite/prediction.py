"""Prediction: continue the samples past each end, so that the mirrors find nothing to reflect.

Here sample i stands at t = i, and y is one column. These functions do not check their input.
"""

from collections.abc import Sequence
from functools import cache
from itertools import product

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from ._arrays import Array
from ._cross_validation import trial_scores
from ._scipy import erfc, next_fast_len

#: A window in samples, a band in radians a step, and a damping.
Rule = tuple[int, float, float]
#: A rule for a damped fit, or the weights of a recurrence.
Predictor = Rule | Array

WINDOWS = (2, 4, 8, 16, 32)
BANDS = (0.1, 0.2, 0.4, 0.6, 0.8, 1.2, 1.6, 2.0)
DAMPINGS = tuple(10.0**-power for power in range(16))
TRIALS = 3
FEWEST = 13  # with fewer samples, the polynomial end correction does better
TAME = 3000  # a continuation that grows more than this costs the samples their last digits
BEYOND = -np.arange(1.0, 65)
FADE = erfc((-BEYOND - 31) / 5.3) / 2
LEAK = np.diff(FADE, prepend=1) * (-1) ** BEYOND  # finds what the fade pushes to pi radians a step
MEMORY = 50  # the most samples to which a recurrence is fitted
_LINE = (2, 0.1, 1.0)  # two samples leave nothing for the waves to fit


def waves(t: Array, band: float) -> Array:
    """Return 48 cosines and 48 sines, of up to `band` radians a step, with a row for each t.

    Examples
    --------
    >>> waves(np.arange(5), band=0.4).shape
    (5, 96)
    """
    angles = np.outer(t, band * (np.arange(48) + 0.5) / 48)
    both: Array = np.hstack([np.cos(angles), np.sin(angles)])
    return both / 7  # so that each row has a length near 1


@cache
def factors(window: int, band: float) -> tuple[Array, Array, Array, Array]:
    """Return what the fits of one window and band share, whatever their samples and damping.

    Returns
    -------
    line : ndarray
        Times the samples, this continues their best straight line.
    inside, strengths, outside : ndarray
        The patterns that the waves make in the window once that line is taken out (rows),
        their singular values, and the continuations of their coefficients (columns).

    Examples
    --------
    >>> [factor.shape for factor in factors(8, 0.4)]
    [(64, 8), (6, 8), (6,), (64, 6)]
    """
    t = np.arange(window)
    line = np.vander(BEYOND, 2) @ np.linalg.pinv(np.vander(t, 2))
    bends = np.linalg.qr(np.vander(t, 2), mode="complete")[0][:, 2:]  # what lines miss
    U, strengths, Vt = np.linalg.svd(bends.T @ waves(t, band), full_matrices=False)
    outside = (waves(BEYOND, band) - line @ waves(t, band)) @ Vt.T
    return line, (bends @ U).T, strengths, outside


def predict(y: Array, rule: Rule) -> Array:
    """Fit a line freely and waves with damping, and return the fit at t = -1, -2, ..., -64.

    Parameters
    ----------
    y : ndarray
        The samples, along the first axis. Only those in the rule's window are used.
    rule : tuple
        The window, the band and the damping.

    Examples
    --------
    >>> predict(np.cos(np.pi / 3 * np.arange(32)), (32, 1.2, 1e-10))[:3].round(3)
    array([ 0.5, -0.5, -1. ])
    """
    window, band, damping = rule
    line, inside, strengths, outside = factors(window, band)
    damped = outside * (strengths / (strengths**2 + damping**2))
    return np.asarray(line @ y[:window] + damped @ (inside @ y[:window]))


@cache
def candidates(longest: int) -> tuple[list[Rule], Array, Array]:
    """Return the rules for up to `longest` samples, and how each makes its first prediction.

    Returns
    -------
    rules : list
        Every window, band and damping.
    weights, gains : ndarray
        For each rule, the samples' weights at t = -1, and the length of that row.

    Examples
    --------
    >>> rules, weights, gains = candidates(4)
    >>> rules[0], weights[0].round(9) + 0
    ((2, 0.1, 1.0), array([ 2., -1.,  0.,  0.]))
    """
    windows = sorted({min(window, longest) for window in WINDOWS})
    rules = list(product(windows, BANDS, DAMPINGS))
    weights = np.array([predict(np.eye(longest), rule)[0] for rule in rules])
    return rules, weights, np.linalg.norm(weights, axis=1)


def choose_rule(y: Array) -> Rule:
    """Return the tame rule that best predicts the first three samples, each from those after it.

    Examples
    --------
    >>> window, band, damping = choose_rule(np.sin(np.arange(50.0)))
    >>> window, band
    (32, 1.2)
    """
    longest = min(len(y) - TRIALS, WINDOWS[-1])
    rules, weights, gains = candidates(longest)
    rise = y[: longest + TRIALS] - y[0]
    spread = abs(rise).max()
    scores = trial_scores(rise, weights, gains).reshape(-1, len(DAMPINGS))
    bolder = np.hstack([scores[:, 1:], scores[:, -1:]])  # with the next damping
    for best in np.argsort(scores + bolder / 3, axis=None, kind="stable"):
        rule: Rule = rules[best]
        if abs(FADE * predict(rise, rule)).max() <= TAME * spread:
            break  # at the latest for a straight line, which is always tame
    return rule


def recurrence(y: Array) -> Array:
    """Return the weights that best give each sample from those after it: linear prediction.

    Examples
    --------
    >>> recurrence(np.array([8.0, 5, 3, 2, 1, 1])).round(9)
    array([1., 1.])
    """
    y = y[:MEMORY]
    order = 2 * len(y) // 5  # this leaves three equations for every two weights
    rows = sliding_window_view(y, order + 1)
    weights: Array = np.linalg.lstsq(rows[:, 1:], rows[:, 0], rcond=1e-15)[0]
    return weights


def recur(y: Array, weights: Array) -> Array:
    """Run a recurrence outwards, and return its values at t = -1, -2, ..., -64.

    Examples
    --------
    >>> recur(np.array([2.0, 1]), np.array([1.0, 1]))[:4]
    array([ 3.,  5.,  8., 13.])
    """
    reach = len(BEYOND)
    order = len(weights)
    series = np.concatenate([np.zeros(reach), y[:order]])
    for i in reversed(range(reach)):
        series[i] = weights.dot(series[i + 1 : i + 1 + order])
    return series[:reach][::-1]


def choose_predictor(y: Array) -> Predictor:
    """Return the best rule, or a recurrence's weights if they predict the first samples better.

    Examples
    --------
    >>> len(choose_predictor(np.sin(2.1 * np.arange(50))))  # too fast for any rule
    20
    """
    rule = choose_rule(y)
    rise = y[: MEMORY + TRIALS] - y[0]
    spread = abs(rise).max()
    hidden, inner = rise[:TRIALS], sliding_window_view(rise[1:], len(rise) - TRIALS).T
    to_beat = np.linalg.norm(predict(inner, rule)[0] - hidden)
    if to_beat <= 1e-12 * spread:  # between the samples, only rounding is left
        return rule
    trial = recurrence(rise[TRIALS:])
    miss = np.linalg.norm(trial @ inner[: len(trial)] - hidden)
    if miss >= to_beat:
        return rule
    weights = recurrence(rise)
    with np.errstate(all="ignore"):  # a recurrence that overflows fails both tests
        beyond = recur(rise, weights)
        tame = abs(FADE * beyond).max() <= TAME * spread
        better = miss + abs(LEAK @ beyond) < to_beat
    return weights if tame and better else rule


def choose_predictors(y: Array) -> list[tuple[Predictor, Predictor]]:
    """Return the predictors of the first end and the last, for each column of y.

    Samples that are too few for the trials are continued by straight lines.

    Examples
    --------
    >>> choose_predictors(np.array([[5.0], [6.0]]))
    [((2, 0.1, 1.0), (2, 0.1, 1.0))]
    """
    if len(y) < TRIALS + 2:
        return [(_LINE, _LINE)] * y.shape[1]
    return [(choose_predictor(column), choose_predictor(column[::-1])) for column in y.T]


def continuation(y: Array, rule: Predictor) -> Array:
    """Return the prediction of a rule or a recurrence, faded to the value of the first sample.

    Examples
    --------
    >>> continuation(np.array([5.0, 6.0]), (2, 0.1, 1.0))[[0, 1, 30, 63]].round(6)
    array([  4. ,   3. , -10.5,   5. ])
    """
    rise = y[:MEMORY] - y[0]
    if isinstance(rule, np.ndarray):
        beyond = recur(rise, rule)
    else:
        beyond = predict(rise, rule)
    return np.asarray(y[0] + FADE * beyond)


def extended(y: Array, rules: Sequence[tuple[Predictor, Predictor]], kind: int) -> Array:
    """Continue each column at both ends, and then level, to a length whose DCT is fast.

    Parameters
    ----------
    y : ndarray
        The samples, with a column for each series.
    rules : list
        For each column, the predictor of its first end and that of its last.
    kind : {1, 2}
        The kind of SWI that will interpolate the result.

    Examples
    --------
    >>> line = (2, 0.1, 1.0)
    >>> extended(np.array([[5.0], [6.0]]), [(line, line)], kind=1)[62:68, 0].round(6)
    array([3., 4., 5., 6., 7., 8.])
    """
    reach = len(BEYOND)
    extra_node = kind - 1
    length = next_fast_len(len(y) + 2 * reach - extra_node, real=True) + extra_node
    longer = np.pad(y, [(reach, length - len(y) - reach), (0, 0)], mode="edge")
    for j, (first, last) in enumerate(rules):
        longer[:reach, j] = continuation(y[:, j], first)[::-1]
        longer[reach + len(y) :, j][:reach] = continuation(y[::-1, j], last)
    return longer
