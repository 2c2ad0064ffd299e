"""Checks for chapter 11."""

import numpy as np

from ... import SWI, equidistant_points
from ..._arrays import Array
from ..._scipy import erfc
from .spec import OTHER_KIND, Check, floats, integers, wiggly

POINTS = floats(-0.95, -0.2, 0.5, 1)
SAMPLES = [
    (integers(0, 1, 4, 9), 1),
    (wiggly(6), 0.25),
    (wiggly(3), 2.0),
    (integers(3, 1, 4, 1, 6), 2),
    (wiggly(9), 0.5),
]
RIGHT_END = "At the right end the formula changes sign."


def end_slopes(y: Array, h: float) -> Array:
    return np.gradient(y, h, edge_order=2)[[0, -1]]


def mirror_slopes(y: Array, h: float) -> Array:
    return np.asarray(end_slopes(y, h) + np.diff(y, 2)[[0, -1]] * [-1, 1] / (2 * h))


def corrected(y: Array, x: Array, order: int = 1, kind: int = 2) -> Array:
    return np.asarray(SWI(equidistant_points(len(y) - 1), y, kind=kind, end_correction=order)(x))


def parabola(left: float, right: float, x: Array) -> Array:
    return np.asarray(np.polyval(np.polyint(np.polyfit([-1, 1], [left, right], 1)), x))


def with_known_slopes(y: Array, left: float, right: float, x: Array, kind: int = 2) -> Array:
    rest = y - parabola(left, right, equidistant_points(len(y) - 1))
    return np.asarray(corrected(rest, x, 0, kind) + parabola(left, right, x))


def assigned_weights(y: Array, h: float) -> float:
    weights = np.ones(len(y))
    weights[:3] = [3 / 8, 7 / 6, 23 / 24]
    weights[-3:] = [23 / 24, 7 / 6, 3 / 8]
    return float(h * weights @ y)


def faded_slope(y: Array, slope: float, t: Array, centre: float = 20, kind: int = 1, mirror: float = -0.5) -> Array:
    def correction(t: Array) -> Array:
        return np.asarray(slope * (t - mirror) * erfc((t - mirror - centre) / 3.4) / 2)

    nodes = np.arange(len(y))
    return np.asarray(correction(t) + SWI(nodes, y - correction(nodes), kind=kind)(t))


def gain_at(m: int, t: float, kind: int = 2) -> float:
    return float(abs(SWI(np.arange(61), np.eye(61), kind=kind, end_correction=m)(t)).sum())


CHECKS = {
    "end-slopes": Check(
        end_slopes,
        SAMPLES,
        {
            RIGHT_END: lambda y, h: end_slopes(y, h) * [1, -1],
            "These slopes use two samples each; use three.": lambda y, h: np.gradient(y, h)[[0, -1]],
        },
    ),
    "parabola-with-slopes": Check(
        parabola,
        [(1.0, 3.0, POINTS), (-2, 1, integers(-1, 0, 1)), (4.0, 4.0, POINTS)],
        {
            "A half is missing: the derivative of x**2 is 2x.": lambda left, right, x: (
                (left + right) / 2 * x + (right - left) / 2 * x**2
            ),
            "The ends are swapped.": lambda left, right, x: parabola(right, left, x),
        },
    ),
    "known-slopes": Check(
        with_known_slopes,
        [(wiggly(5), 1.0, -2.0, POINTS), (integers(3, 1, 4, 1), 1, 4, POINTS), (wiggly(2), 0.0, 3.0, POINTS)],
        {
            "Use the slopes that are given, not estimates from the samples.": lambda y, left, right, x: corrected(y, x),
            "This is SWI without a correction.": lambda y, left, right, x: corrected(y, x, 0),
            "Subtract the parabola from the samples first.": lambda y, left, right, x: (
                corrected(y, x, 0) + parabola(left, right, x)
            ),
            "Add the parabola back.": lambda y, left, right, x: (
                with_known_slopes(y, left, right, x) - parabola(left, right, x)
            ),
            OTHER_KIND: lambda y, left, right, x: with_known_slopes(y, left, right, x, 1),
        },
    ),
    "slope-at-the-mirror": Check(
        mirror_slopes,
        SAMPLES,
        {
            RIGHT_END: lambda y, h: mirror_slopes(y, h) * [1, -1],
            "These are the slopes at the end samples, half a step short of the mirrors.": end_slopes,
        },
        forbidden=("swi_lite.end_correction",),
    ),
    "fade-one-end": Check(
        faded_slope,
        [(np.exp(-np.arange(50) / 8), -0.13, floats(0.3, 2.5, 20.2)), (np.arange(61) % 7, 2, floats(0, 0.5, 59.4))],
        {
            OTHER_KIND: lambda y, slope, t: faded_slope(y, slope, t, kind=2),
            "Without the correction, this is plain SWI.": lambda y, slope, t: faded_slope(y, 0, t),
            "The correction has not been faded, so it makes a new corner at the right end.": lambda y, slope, t: (
                faded_slope(y, slope, t, centre=1000)
            ),
        },
    ),
    "noise-gain-at-a-point": Check(
        gain_at,
        [(0, 0.5), (1, 0.25), (3, 30.5), (4, 59.7), (2, 7)],
        {
            "The cardinal functions add up to 1. Add their sizes.": lambda m, t: 1,
            OTHER_KIND: lambda m, t: gain_at(m, t, 1),
        },
        forbidden=("swi_lite.errors",),
    ),
    "mend-gregory": Check(
        lambda y, h: SWI(h * np.arange(len(y)), y, kind=2, end_correction=1).integrate(0, h * (len(y) - 1)),
        SAMPLES,
        {"With fewer than six samples the two ends overlap, and their changes must add.": assigned_weights},
        forbidden=("swi_lite.swi",),
    ),
}
