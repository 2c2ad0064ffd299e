"""All that the mathematics and the checks take from SciPy, or its stand-ins in a browser."""

from importlib.util import find_spec
from typing import TYPE_CHECKING

if TYPE_CHECKING or find_spec("scipy"):
    from scipy.fft import dct, dst, next_fast_len
    from scipy.integrate import trapezoid
    from scipy.interpolate import CubicSpline, make_interp_spline
    from scipy.special import binom, erfc, eval_hermite, roots_sh_legendre

    level_ended_spline = make_interp_spline
else:
    from numpy import trapezoid

    from ._stand_ins import (
        CubicSpline,
        binom,
        dct,
        dst,
        erfc,
        eval_hermite,
        make_interp_spline,
        next_fast_len,
        roots_sh_legendre,
    )
    from ._stand_ins import LevelEndedSpline as level_ended_spline

__all__ = [
    "CubicSpline",
    "binom",
    "dct",
    "dst",
    "erfc",
    "eval_hermite",
    "level_ended_spline",
    "make_interp_spline",
    "next_fast_len",
    "roots_sh_legendre",
    "trapezoid",
]
