"""Checks for chapter 14."""

import numpy as np

from ... import SWI
from ..._arrays import Array
from .spec import COSINES, Check, Goal, floats


def rho(z: complex) -> float:
    """Return rho from the distances to the foci, which add up to rho + 1 / rho."""
    return float(np.exp(np.arccosh((abs(z - 1) + abs(z + 1)) / 2)))


def potential(z: complex) -> float:
    return float(((z + 1) * np.log(z + 1) - (z - 1) * np.log(z - 1)).real / 2 - 1)


def loses_by(c: float, b: float, factor: float) -> str | None:
    if abs(c) > 1:
        return f"The position {c:.4g} is outside [-1, 1]."
    ratio = 2 * np.log(rho(c + 1j * b)) / (np.pi * b)
    if factor * (1 - 1e-6) <= ratio <= 1.1 * factor * (1 + 1e-6):
        return None
    return f"At c = {c:.6g}, SWI needs {ratio:.8g} times the degree. The aim is {factor:.4g} to {1.1 * factor:.4g}."


def pole_error(pole: complex, n: int, x: Array) -> Array:
    """Measure what the formula predicts: interpolate in z a function whose only flaw is this pole."""

    def f(x: Array) -> Array:
        return np.asarray(1 / (np.sin(np.pi * x / 2) - np.sin(np.pi * pole / 2)))

    return np.asarray(abs(f(x) - SWI.from_function(f, n, kind=2)(x)))


CHECKS = {
    "mend-the-ellipse": Check(
        rho,
        [(z,) for z in (0.5 + 0.2j, -0.5 + 0.2j, 0.2j, complex(0, -0.2), -0.2j, -0.3 - 1j, 0.8 - 0.1j, 2, -1.5)],
        {
            "That is sometimes the smaller of the two solutions, which is 1 / rho.": lambda z: abs(
                z + np.sqrt(z**2 - 1)
            ),
            "That is always the smaller of the two solutions.": lambda z: 1 / rho(z),
        },
    ),
    "inside-runges-region": Check(
        lambda pole: np.exp(np.log(2) - 1 - potential(pole)),
        [(0.2j,), (1j,), (0.6 + 0.1j,), (-0.9 - 0.3j,)],
        {
            "That is the factor in the middle. The error is largest at the ends.": lambda pole: np.exp(
                -1 - potential(pole)
            ),
            "That is the logarithm of the factor.": lambda pole: np.log(2) - 1 - potential(pole),
            "The factor is upside down.": lambda pole: np.exp(potential(pole) - np.log(2) + 1),
        },
        rtol=5e-3,
    ),
    "poles-of-a-step": Check(
        lambda a, tolerance: -4 * a * np.log(tolerance) / np.pi**2,
        [(10, 0.001), (1, 0.1), (37.5, 1e-8)],
        {"The poles are not at i / a. Solve cosh(a x) = 0.": lambda a, tolerance: -2 * a * np.log(tolerance) / np.pi},
    ),
    "one-pole-exactly": Check(
        pole_error,
        [(0.5j, 2, floats(0.5)), (0.3 + 0.2j, 7, floats(-0.9, 0.1, 0.55)), (-0.8 - 0.1j, 20, floats(-0.77, 0.02, 1))],
        {"There are n + 1 nodes, and n gaps.": lambda pole, n, x: pole_error(pole, n + 1, x)},
        forbidden=COSINES,
    ),
    "place-the-peak": Goal(
        lambda b, factor: np.cos(np.arcsin(2 / (np.pi * 1.02 * factor))),
        [(0.001, 2), (0.001, 1), (1e-4, 4), (5e-4, 1.3)],
        loses_by,
        lambda b, factor: (),
    ),
}
