"""Lets a chapter's imports work where there is only NumPy. What cannot be had says so when it is used."""

import inspect
import sys
from collections.abc import Callable, Iterable
from functools import wraps
from importlib import import_module
from importlib.util import find_spec
from pathlib import Path
from types import ModuleType
from typing import Any, NoReturn

import numpy as np

import swi_lite
from swi_lite import _scipy, _stand_ins

from ..plotting import axes, figure, pyplot
from ..plotting.decoration import Decoration, pass_over
from ..unsupported import NeedsNotebook, absent
from . import output, stand_in_datasets

# The modules of swi_lite.teaching that run here as they are, on the stand-ins below.
PORTABLE = ["_legend", "_mode", "family", "figures", "methods", "page", "plots"]
LACKING = ("mpmath", "pandas", "scipy", "matplotlib", "sympy", "ipywidgets", "swi_lite.series")
_INSTEAD = {
    "make_interp_spline": "np.interp for k=1, or CubicSpline for k=3",
    "interp1d": "np.interp, or CubicSpline",
    "comb": "math.comb",
    "binom": "math.comb",
    "factorial": "math.factorial",
    "quad": "np.trapezoid on a fine grid",
    "solve_banded": "np.linalg.solve on the whole matrix",
    "mpmath": "fractions.Fraction",
}


def instead_of(what: str) -> str:
    """Return a sentence on what the page has in place of something that it lacks, if it has anything."""
    module, _, name = what.rpartition(".")
    if name in _INSTEAD:
        return f"Here you can use {_INSTEAD[name]}."
    if module in ("scipy.linalg", "scipy.fft"):
        part = module.removeprefix("scipy.")
        if hasattr(getattr(np, part), name):
            return f"Here you can use np.{part}.{name}."
    if what.startswith("scipy"):
        return "Here you can use NumPy."
    return ""


class CubicSpline(_stand_ins.CubicSpline):
    def __init__(self, x: Any, y: Any, *arguments: Any, **options: Any) -> None:
        if options.get("bc_type") == "not-a-knot":
            del options["bc_type"]
        if options:
            raise NeedsNotebook(f"CubicSpline with {min(options)}=")
        if arguments or np.ndim(y) > 1:
            raise NeedsNotebook("CubicSpline with more than x and one column y")
        super().__init__(x, y)

    def __call__(self, x: Any, nu: int = 0) -> Any:
        if nu:
            raise NeedsNotebook("A derivative of CubicSpline")
        return super().__call__(x)

    def __getattr__(self, name: str) -> NoReturn:
        raise NeedsNotebook(f"CubicSpline.{name}")


def _with_fewer_options(function: Callable[..., Any]) -> Callable[..., Any]:
    @wraps(function)
    def stand_in(*arguments: Any, **options: Any) -> Any:
        try:
            inspect.signature(function).bind(*arguments, **options)
        except TypeError:
            raise NeedsNotebook(f"{function.__name__} with these arguments") from None
        return function(*arguments, **options)

    return stand_in


def slider(draw: Callable[[Any], object], name: str, values: Iterable[Any], start: Any = None) -> None:
    """Draw one position. The reader moves it by changing `start`."""
    if start is None:
        start = next(iter(values))
    draw(start)
    if isinstance(start, float):
        start = f"{start:g}"
    pyplot.gcf().suptitle(f"{name} = {start}")
    import_module("swi_lite.teaching._legend").add_legend(pyplot.gcf())
    pyplot.show()
    pass_over("the slider (change start= to move it)")


def _add_module(name: str, otherwise: Callable[[str], Any] | None = None, **contents: Any) -> ModuleType:
    """Make a module that can be imported. ``otherwise`` stands in for any name that it lacks."""

    def missing(attribute: str) -> Any:
        if attribute.startswith("_"):
            raise AttributeError(attribute)
        if otherwise:
            return otherwise(attribute)
        return absent(f"{name}.{attribute}")

    module = ModuleType(name)
    sys.modules[name] = module
    vars(module).update(contents, __getattr__=missing, __path__=[], __all__=list(contents))
    parent, _, own_name = name.rpartition(".")
    if parent:
        setattr(sys.modules[parent], own_name, module)
    return module


def _add_scipy() -> None:
    _add_module("scipy")
    _add_module("scipy.fft", dct=_with_fewer_options(_scipy.dct))
    _add_module("scipy.integrate", trapezoid=_scipy.trapezoid)
    _add_module("scipy.interpolate", CubicSpline=CubicSpline)
    _add_module("scipy.special", erfc=_scipy.erfc, roots_sh_legendre=_with_fewer_options(_scipy.roots_sh_legendre))
    for name in ("linalg", "optimize", "signal"):
        _add_module(f"scipy.{name}")


def _add_matplotlib() -> None:
    settings = {name: getattr(pyplot, name) for name in ("cm", "colormaps", "rc", "rcParams", "style")}
    _add_module("matplotlib", pyplot=pyplot, use=Decoration("use"), **settings)
    sys.modules["matplotlib.pyplot"] = pyplot
    _add_module("matplotlib.cm", pyplot.get_cmap, get_cmap=pyplot.get_cmap)
    _add_module("matplotlib.ticker", Decoration)
    _add_module("matplotlib.axes", Axes=axes.Axes)
    _add_module("matplotlib.figure", Figure=figure.Figure)


def _add_teaching() -> None:
    _add_module("IPython")
    _add_module("IPython.core")
    _add_module("IPython.core.getipython", get_ipython=lambda: None)
    _add_module("IPython.display", Markdown=output.Markdown, display=output.display)
    teaching = _add_module(
        "swi_lite.teaching", load=stand_in_datasets.load, slider=slider, check=import_module("swi_lite.exercises").check
    )
    teaching.__path__ = [str(Path(swi_lite.__file__).with_name("teaching"))]
    for name in PORTABLE:
        module = import_module(f"swi_lite.teaching.{name}")
        vars(teaching).update({name: value for name, value in vars(module).items() if not name.startswith("_")})


def install() -> None:
    """Put the stand-ins in place, unless the real libraries are there."""
    if find_spec("scipy") is None:
        _add_scipy()
        _add_matplotlib()
        _add_teaching()
