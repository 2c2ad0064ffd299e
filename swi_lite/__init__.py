"""Symmetric wave interpolation of evenly spaced samples, and its relatives.

Throughout, ``n`` is the degree, so there are ``n + 1`` samples.

Examples
--------
>>> from swi_lite import SWI
>>> q = SWI([0, 1, 2, 3, 4], [0, 1, 4, 9, 16], end_correction=1)
>>> print(f"{q(2.5):.6f}")
6.250000
"""

from . import benchmarks
from ._choosing import choose_method
from .chebyshev import ChebyshevInterpolant
from .errors import (
    cumulative_error,
    estimate_error,
    holdout_error,
    lebesgue_constant,
    lebesgue_function,
    max_error,
    minimal_degree,
)
from .lagrange import BarycentricInterpolant, LagrangeInterpolant
from .maps import kappa, tau
from .points import chebyshev_points, equidistant_points
from .spline import PredictedSpline
from .swi import SWI

__version__ = "1.5.0"

__all__ = [
    "SWI",
    "BarycentricInterpolant",
    "ChebyshevInterpolant",
    "LagrangeInterpolant",
    "PredictedSpline",
    "benchmarks",
    "chebyshev_points",
    "choose_method",
    "cumulative_error",
    "equidistant_points",
    "estimate_error",
    "holdout_error",
    "kappa",
    "lebesgue_constant",
    "lebesgue_function",
    "max_error",
    "minimal_degree",
    "tau",
]


def __getattr__(name: str) -> object:
    """Import `swi_lite.series` when it is first used, since it needs pandas."""
    from importlib import import_module

    if name == "series":
        return import_module("swi_lite.series")
    raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
