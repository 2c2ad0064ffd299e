"""Holds the playground's samples, and builds each of its methods on them with the library."""

import re
import warnings
from contextlib import suppress
from functools import cached_property, partial
from typing import Any

import numpy as np

from swi_lite import (
    SWI,
    BarycentricInterpolant,
    ChebyshevInterpolant,
    PredictedSpline,
    chebyshev_points,
    choose_method,
    equidistant_points,
    estimate_error,
)
from swi_lite._arrays import Array, Function
from swi_lite._choosing import LADDER
from swi_lite._scipy import CubicSpline
from swi_lite._sliding import sliding_polynomial

from ..formulas.evaluation import Formula, read_formula
from .paste_values import LARGEST, Samples, read_pasted

HIGHEST_DEGREE = 1000
_ODD_ROOT = re.compile(r"\^\(-?\d+ / \d*[13579]\)")
CHEBYSHEV = "Chebyshev points"
BY_THE_RULE = "rule"
_NAMES_OF_THE_RUNGS = dict(zip(LADDER, ["cubic spline", "spline, predict", "SWI, predict"], strict=True))


def builders(kind: int) -> dict[str, Any]:
    return {
        "polynomial": BarycentricInterpolant,
        "sliding polynomial": sliding_polynomial,
        "cubic spline": CubicSpline,
        "spline, predict": PredictedSpline,
        "SWI, mirrors": partial(SWI, kind=kind),
        "SWI, auto": partial(SWI, kind=kind, end_correction="auto"),
        "SWI, predict": partial(SWI, kind=kind, end_correction="predict"),
    }


class Experiment:
    """What the form holds: a formula with its degree and noise, or else pasted samples."""

    def __init__(self, kind: int, formula: str | None = None, n: str = "", noise: float = 0, **pasted: str) -> None:
        self.kind = kind
        self.noise = noise
        self._estimates: dict[str, float] = {}
        self.f: Formula | None = None
        if formula is None:
            self.samples = read_pasted(pasted["pasted"], pasted.get("decimal", ""), pasted.get("columns", ""))
            self.title = f"{len(self.samples.y):,} samples of {self.samples.names[1]}"
            return
        self.f = read_formula(formula)
        if not n.isdecimal() or not 1 <= int(n) <= HIGHEST_DEGREE:
            raise ValueError(f"The degree n must be a whole number from 1 to {HIGHEST_DEGREE}.")
        x = equidistant_points(int(n))
        note = f"f(x) = {self.f.text}"
        self.title = f"{note}, n = {int(n)}"
        if noise:
            self.title += f", noise {noise:g}"
        self.samples = Samples(x, self._sample(self.f, x), ("x", "y"), False, [note])

    def _sample(self, f: Formula, x: Array) -> Array:
        y = f(x)
        if not np.isfinite(y).all():
            advice = "Shift it, as in sqrt(x + 1), or give it a value there, as in where(x == 0, 1, sin(x) / x)."
            if _ODD_ROOT.search(f.text):
                advice = "For an odd root of a negative number, write cbrt(x), or sign(x) * abs(x)^(1/5)."
            raise ValueError(f"The formula has no real value at x = {x[np.isfinite(y).argmin()] + 0:.6g}. {advice}")
        if abs(y).max() > LARGEST:
            raise ValueError(f"The formula reaches {abs(y).max():.0e}, which is too large to draw. Scale it down.")
        return y + np.random.default_rng(0).uniform(-self.noise, self.noise, len(x))

    def full_name(self, method: str) -> str:
        if method.startswith(("SWI", CHEBYSHEV)):
            return f"{method}, kind {self.kind}"
        return method

    @cached_property
    def _grid(self) -> Array:
        """Return the positions counted from the first, which keeps the digits of dates."""
        x = self.samples.x
        return np.linspace(0, x[-1] - x[0], len(x))

    @cached_property
    def method_by_the_rule(self) -> str:
        """Return the method that the library's `choose_method` takes for these samples."""
        with warnings.catch_warnings(action="ignore"):
            return _NAMES_OF_THE_RUNGS[choose_method(self._grid, self.samples.y).method]

    def estimate(self, method: str) -> float | None:
        """Return a method's `estimate_error`, but at least half of the last pasted digit, if there is one."""
        if method != CHEBYSHEV and method not in self._estimates:
            with suppress(ValueError, ArithmeticError), warnings.catch_warnings(action="ignore"):
                error = estimate_error(self._grid, self.samples.y, builders(self.kind)[method])
                self._estimates[method] = max(error, self.samples.last_digit / 2)
        return self._estimates.get(method)

    def interpolant(self, method: str, kept: slice = slice(None)) -> Function:
        x = self.samples.x
        y = self.samples.y
        if method == CHEBYSHEV:
            if self.f is None:
                raise ValueError("they need a formula, because your samples were not taken there.")
            return ChebyshevInterpolant(self._sample(self.f, chebyshev_points(len(x) - 1, self.kind)), kind=self.kind)
        if method == "polynomial" and len(x) > HIGHEST_DEGREE + 1:
            raise ValueError(f"it takes at most {HIGHEST_DEGREE + 1:,} samples here.")
        q = builders(self.kind)[method](self._grid[kept], y[kept])
        return lambda points: q(points - x[0])
