"""Test functions drawn at random, so that nobody has chosen them to suit a method."""

from typing import NamedTuple

import numpy as np

from .._arrays import Array, Build, Function
from ..points import equidistant_points

_SHAPES = ("peak", "step", "wave", "steep end")


class Case(NamedTuple):
    """A function on [-1, 1], and its samples.

    Attributes
    ----------
    shape : {"peak", "step", "wave", "steep end"}
        The sort of function.
    f : callable
        The function.
    x, y : ndarray
        The samples.
    noise : float
        The most by which a sample is wrong.

    Examples
    --------
    >>> case = Case("wave", np.sin, np.array([-1, 1]), np.sin([-1, 1]), 0.0)
    >>> round(case.error(lambda x, y: lambda points: np.interp(points, x, y)), 3)
    0.06
    """

    shape: str
    f: Function
    x: Array
    y: Array
    noise: float

    def error(self, build: Build) -> float:
        """Return the maximal error of ``build(x, y)``, from four points in each gap."""
        points = equidistant_points(5 * (len(self.x) - 1))
        return float(abs(build(self.x, self.y)(points) - self.f(points)).max())


def _log_uniform(rng: np.random.Generator, low: float, high: float) -> float:
    return float(np.exp(rng.uniform(np.log(low), np.log(high))))


def _function(shape: str, n: int, rng: np.random.Generator) -> Function:
    c = rng.uniform(-1, 1)
    phase = rng.uniform(0, 2 * np.pi)
    side = rng.choice([-1, 1])
    b = _log_uniform(rng, 4 / n, 0.5)  # two steps or more
    rate = _log_uniform(rng, 0.05, 1.5) * n / 2  # up to 1.5 radians a step
    forms: dict[str, list[Function]] = {
        "peak": [lambda x: 1 / (1 + ((x - c) / b) ** 2), lambda x: np.exp(-(((x - c) / b) ** 2) / 2)],
        "step": [lambda x: np.tanh((x - c) / b), lambda x: np.arctan((x - c) / b)],
        "wave": [
            lambda x: np.sin(rate * x + phase) / (1 + (x - c) ** 2),
            lambda x: np.sin(rate / 4 * (1 + side * x) ** 2 + phase),
        ],
        "steep end": [lambda x: np.sqrt(1 + b + side * x), lambda x: np.exp((side * x - 1) / b)],
    }
    return forms[shape][rng.integers(2)]


def random_cases(count: int, seed: int, largest: int = 500) -> list[Case]:
    """Return peaks, steps, waves and steep ends in turn, of a size near 1.

    Peaks and steps stand anywhere in the interval, and are at least two steps wide.
    Half of the cases have noise, of a size between 1e-10 and 1e-2.

    Parameters
    ----------
    count : int
        The number of cases.
    seed : int
        The same seed gives the same cases.
    largest : int
        The degrees are spread from 12 to this, evenly in the logarithm.

    Examples
    --------
    >>> [(case.shape, case.noise > 0) for case in random_cases(5, seed=0)[::4]]
    [('peak', False), ('peak', True)]
    """
    rng = np.random.default_rng(seed)
    cases = []
    for i in range(count):
        shape = _SHAPES[i % 4]
        n = round(_log_uniform(rng, 12, largest))
        f = _function(shape, n, rng)
        x = equidistant_points(n)
        if i % 8 >= 4:
            noise = _log_uniform(rng, 1e-10, 1e-2)
        else:
            noise = 0.0
        cases.append(Case(shape, f, x, f(x) + rng.uniform(-noise, noise, n + 1), noise))
    return cases
