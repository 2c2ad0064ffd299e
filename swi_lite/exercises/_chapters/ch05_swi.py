"""Checks for chapter 5."""

import numpy as np

from ... import SWI
from ..._arrays import Array
from ...cosine import cosine_coefficients, cosine_sum
from ...forms import cosine_form
from .spec import COSINES, OTHER_KIND, POLYNOMIALS, Check, floats, integers, wiggly

POINTS = floats(-1, -0.4, 0.15, 0.9)
SAMPLES = [(y, POINTS) for y in (wiggly(3), integers(3, 1, 4, 1), wiggly(6), wiggly(11))]


def period(y: Array, kind: int) -> Array:
    if kind == 1:
        return np.pad(y, (0, len(y)), "symmetric")
    return np.pad(y, (0, len(y) - 2), "reflect")


def held_out(x: Array, y: Array, step: int, kind: int = 1) -> Array:
    return np.asarray(SWI(x[::step], y[::step], kind=kind)(x) - y)


def sines(y: Array, x: Array) -> Array:
    n = len(y) - 1
    b = np.linalg.solve(np.sin(np.outer(range(1, n), range(1, n)) * np.pi / n), y[1:-1])
    return np.asarray(np.sin(np.outer(np.pi / 2 * (1 + x), range(1, n))) @ b)


def periodic_slope(y: Array, theta: Array, power: int = 1) -> Array:
    k = np.arange(1, len(y) // 2 + 1)
    slopes = 2j * k**power * np.fft.rfft(y)[1:] / len(y)
    return np.asarray((np.exp(1j * np.outer(theta, k)) @ slopes).real)


CHECKS = {
    "mirror-the-samples": Check(
        period,
        [(integers(1, 2, 3), 1), (integers(1, 2, 3), 2), (wiggly(6), 1), (wiggly(4), 2), (wiggly(2), 2)],
        {
            "Kind 2 does not repeat the end samples.": lambda y, kind: period(y, 1),
            "Kind 1 repeats both end samples.": lambda y, kind: period(y, 2),
            "The two kinds are swapped.": lambda y, kind: period(y, 3 - kind),
            "The period stops just before y[0] comes round again.": lambda y, kind: (
                period(y, 1) if kind == 1 else np.r_[y, y[-2::-1]]
            ),
        },
    ),
    "swi-by-hand": Check(
        lambda y, x: cosine_form(y, x, 2),
        SAMPLES,
        {
            OTHER_KIND: lambda y, x: cosine_form(y, x, 1),
            "The samples are reversed: x = -1 belongs to theta = 0.": lambda y, x: cosine_form(y, -x, 2),
            "A half is missing from the last coefficient.": lambda y, x: (
                cosine_form(y, x, 2) + cosine_coefficients(y, 2)[-1] * np.cos((len(y) - 1) * np.pi * (1 + x) / 2)
            ),
        },
        forbidden=(*COSINES, "swi_lite.lagrange", "scipy"),
        keeps_arguments=True,
    ),
    "held-out-error": Check(
        lambda x, y, step: abs(held_out(x, y, step)).max(),
        [
            (np.arange(5), integers(0, 3, 1, 4, 9), 2),
            (np.arange(7), integers(0, 1, 2, 3, 4, 9, 6), 3),
            *(
                (np.arange(count) / 2, sign * wiggly(count), step)
                for count, step, sign in ((9, 2, 1), (9, 2, -1), (10, 3, 1))
            ),
        ],
        {
            "Take absolute values before the maximum.": lambda x, y, step: held_out(x, y, step).max(),
            "Errors of both signs count.": lambda x, y, step: -held_out(x, y, step).min(),
            OTHER_KIND: lambda x, y, step: abs(held_out(x, y, step, 2)).max(),
        },
        forbidden=("swi_lite.errors.holdout_error",),
    ),
    "mend-the-cosines": Check(
        lambda y, x: cosine_form(y, x, 1),
        SAMPLES,
        {
            "The constant term must be halved.": lambda y, x: cosine_form(y, x, 1) + np.mean(y),
            "The angle of x needs the factor s.": lambda y, x: cosine_sum(
                cosine_coefficients(y, 1), np.pi / 2 * (1 + x)
            ),
            OTHER_KIND: lambda y, x: cosine_form(y, x, 2),
        },
        forbidden=(*COSINES, *POLYNOMIALS),
    ),
    "upside-down-mirrors": Check(
        sines,
        [(y, POINTS) for y in (integers(0, 3, 1, 0), floats(0, 2, 0), np.r_[0, wiggly(5), 0], np.r_[0, wiggly(8), 0])],
        {
            "That is a sum of cosines.": lambda y, x: cosine_form(y, x, 2),
            "The samples are reversed: x = -1 belongs to theta = 0.": lambda y, x: sines(y, -x),
        },
    ),
    "periodic-slope": Check(
        periodic_slope,
        [(wiggly(3), floats(0, 1, 4.5)), (integers(3, 1, 4, 1, 5), integers(0, 2)), (wiggly(9), POINTS)],
        {
            "By the chain rule, each wave's derivative has the factor k.": lambda y, theta: periodic_slope(y, theta, 0),
            "The derivative of a cosine is minus a sine, and that of a sine is plus a cosine.": lambda y, theta: (
                -periodic_slope(y, theta)
            ),
        },
    ),
}
