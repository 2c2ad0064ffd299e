"""Checks for chapter 16."""

from math import prod

import numpy as np

from ... import SWI, equidistant_points, max_error
from ..._arrays import Array, Function
from .spec import Check, Goal, floats, integers, wiggly

TWINS = np.column_stack([np.ones(4), 1 + 1e-7 * np.arange(4)])
RULES = np.array([[1, 0, 0], [2, -1, 0], [3, -3, 1], [0, 1, 0], [0.5, 0.5, 0], [-1, 0, 0]])


def earlier(y: Array, nu: float, count: int) -> Array:
    """Use the closed form, in which sinc keeps nu = 0 finite."""
    k = np.arange(1, count + 2)
    ratios = k * np.sinc(k * nu / np.pi) / np.sinc(nu / np.pi)
    return np.asarray(y[0] * ratios[1:] - y[1] * ratios[:-1])


def damped(A: Array, y: Array, damping: float) -> Array:
    U, singular, Vt = np.linalg.svd(A, full_matrices=False)
    return np.asarray(Vt.T @ (singular / (singular**2 + damping**2) * (U.T @ y)))


def by_normal_equations(A: Array, y: Array, damping: float) -> Array:
    return np.linalg.solve(A.T @ A + damping**2 * np.eye(A.shape[1]), A.T @ y)


def winner(weights: Array, y: Array, skip: int = 1, score: Function = np.linalg.norm) -> int:
    windows = np.array([y[i + skip :][: weights.shape[1]] for i in range(3)])
    return int(np.argmin([score(windows @ rule - y[:3]) for rule in weights]))


def mirror_wins(f: Function, n: int) -> str | None:
    size = abs(f(equidistant_points(10_000))).max()
    if size > 1 + 1e-9:
        return f"your function reaches the size {size:.6g}, and may reach at most 1."
    plain = max_error(f, SWI.from_function(f, n, kind=2))
    if plain >= 1e-9:
        return f"plain SWI has the error {plain:.3g}, which must be below 1e-9."
    predicted = max_error(f, SWI.from_function(f, n, kind=2, end_correction="predict"))
    if predicted > 1e-7:
        return None
    return f"with predicted ends the error is {predicted:.3g}, and must be above 1e-7."


def line_guess(first: float, slope: float, level: float) -> Array:
    past = np.arange(-20, 0)
    fade = np.exp(-((past / 12) ** 8))
    return np.asarray(fade * (first + slope * past) + (1 - fade) * level)


def cardinals(count: int, t: float) -> Array:
    return np.array([prod((t - j) / (i - j) for j in range(count) if j != i) for i in range(count)])


CHECKS = {
    "continue-one-wave": Check(
        earlier,
        [(floats(1, 2), 1.0, 3), (integers(5, 7, 9), 0, 4), (wiggly(5), 2.5, 1), (integers(2, -1), 0.3, 7)],
        {
            "This continues the samples forwards.": lambda y, nu, count: earlier(y[1::-1], nu, count),
            "Start from the first two samples, not the last two.": lambda y, nu, count: earlier(y[-2:], nu, count),
        },
    ),
    "damped-fit": Check(
        damped,
        [
            (np.array([[1.0, 0], [1, 1], [1, 2]]), floats(1, 2, 2), 0.5),
            (np.array([[1, 2, 0], [0, 1, 3]]), integers(4, -1), 2),
            (wiggly(20).reshape(5, 4), wiggly(5), 0.1),
            (TWINS, floats(1, 2, 2, 4), 1e-9),
        ],
        {
            "The penalty is the square of the damping, times the squared coefficients.": lambda A, y, damping: damped(
                A, y, damping**0.5
            ),
            "The added equations hold the damping itself: least squares will square it.": lambda A, y, damping: damped(
                A, y, damping**2
            ),
            "Multiplying A by its transpose has rounded away the difference between its columns.": by_normal_equations,
            "The damping has not been used.": lambda A, y, damping: damped(A, y, 0),
        },
        rtol=1e-4,
    ),
    "mend-the-trials": Check(
        winner,
        [
            (RULES[:3], np.arange(6.0) ** 2),
            (RULES, integers(3, 1, 4, 1, 5, 9)),
            *((RULES, wiggly(14)[start:]) for start in range(8)),
            (RULES[:, :2], floats(0, 4, 5, 5, 9, 1)),
            (RULES, floats(7, 4, 0, 1, -2, 3, 8)),
        ],
        {
            "Each predictor is shown the sample that it should predict.": lambda weights, y: winner(weights, y, skip=0),
            "Square the misses before you add them.": lambda weights, y: winner(
                weights, y, score=lambda misses: abs(misses.sum())
            ),
        },
    ),
    "let-the-mirror-win": Goal(
        lambda n: lambda x: np.cos(n * np.pi * (1 + x) / 2), [(n,) for n in (20, 21, 27, 34, 41, 59, 60)], mirror_wins
    ),
    "mend-the-fade": Check(
        lambda y: line_guess(y[0], y[1] - y[0], y[0]),
        [(integers(100, 101, 102),), (wiggly(2),), (wiggly(7),)],
        {
            "The slope has the wrong sign.": lambda y: line_guess(y[0], y[0] - y[1], y[0]),
            "This fades to the mean. Fade to the first sample.": lambda y: line_guess(y[0], y[1] - y[0], y.mean()),
            "This fades to zero. Fade only the difference from the first sample.": lambda y: line_guess(
                y[0], y[1] - y[0], 0
            ),
        },
    ),
    "gain-of-a-guess": Check(
        lambda count, t: abs(cardinals(count, t)).sum(),
        [(3, 0.5), (2, -1), (4, 2), (11, 0.3), (11, -1.0), (6, 4.75)],
        {
            "The cardinal functions add up to 1. Add their sizes.": lambda count, t: 1,
            "That is one sample's share. All the samples can be wrong at once.": lambda count, t: abs(
                cardinals(count, t)
            ).max(),
            "There are count samples, so the last is at count - 1.": lambda count, t: abs(
                cardinals(count + 1, t)
            ).sum(),
        },
    ),
}
