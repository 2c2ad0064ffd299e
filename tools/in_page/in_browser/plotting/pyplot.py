"""Stands in for ``plt`` in the page. It keeps the figures, and hands every other call to the current panel."""

from types import SimpleNamespace
from typing import Any

import numpy as np

from ..unsupported import NeedsNotebook
from . import styles
from .axes import Axes
from .decoration import METHODS, Decoration, pass_over, pass_over_keywords
from .figure import Figure

MOST_FIGURES = 20
SETTERS = ("xlabel", "ylabel", "title", "xlim", "ylim", "xscale", "yscale", "xticks", "yticks")

_drawn: list[Figure] = []
_open: list[Figure] = []  # the last is the current one


def _take() -> list[dict[str, Any]]:
    """Return what has been drawn, and start afresh."""
    records = [figure._record() for figure in _drawn]
    _discard()
    return [record for record in records if record["panels"]]


def _discard() -> None:
    _drawn.clear()
    _open.clear()


def figure(num: Any = None, figsize: Any = None, **options: Any) -> Figure:
    if figsize:
        options["figsize"] = figsize
    pass_over_keywords(options)
    chosen = next((other for other in _open if other is num or (num is not None and other.number == num)), None)
    if chosen:
        _open.remove(chosen)
    else:
        if num is None:
            num = len(_open) + 1
        chosen = Figure(num)
        if len(_drawn) < MOST_FIGURES:
            _drawn.append(chosen)
        else:
            pass_over(f"the figures after the first {MOST_FIGURES}")
    _open.append(chosen)
    return chosen


def gcf() -> Figure:
    if _open:
        return _open[-1]
    return figure()


def gca() -> Axes:
    return gcf().gca()


def sca(ax: Axes) -> None:
    figure(ax.figure)._current = ax


def subplots(nrows: int = 1, ncols: int = 1, **options: Any) -> tuple[Figure, Any]:
    return figure(), gcf().subplots(nrows, ncols, **options)


def subplot(*place: Any, **settings: Any) -> Axes:
    new = gcf().add_subplot(*place, **settings)
    first = next(ax for ax in gcf().axes if ax.place == new.place)
    sca(first)
    return first


axes = subplot


def show(**options: Any) -> None:
    _open.clear()


def close(which: Any = None) -> None:
    """Stop drawing in a figure. The page still shows it."""
    if which is None:
        del _open[-1:]
    else:
        _open[:] = [other for other in _open if which not in ("all", other, other.number)]


def clf() -> None:
    gcf().axes.clear()
    gcf()._current = None


def get_backend() -> str:
    return "page"


def get_cmap(name: str = "viridis", lut: int = 256) -> Any:
    if name != "viridis":
        pass_over(f"the colour map {name}")

    def colours(values: Any) -> Any:
        counted = np.asarray(values).dtype.kind == "i"
        if counted and name.startswith(("tab", "Set")):
            return np.vectorize(styles.nth_colour)(values).tolist()
        if counted:
            values = np.divide(values, max(1, lut - 1))
        return styles.viridis(values)

    return colours


class _ColourMaps(SimpleNamespace):
    def __getattr__(self, name: str) -> Any:
        return get_cmap(name)

    def __getitem__(self, name: str) -> Any:
        return get_cmap(name)


cm = _ColourMaps(get_cmap=get_cmap)
colormaps = cm


def __getattr__(name: str) -> Any:
    if (name in METHODS and name != "grid") or name.endswith(("Formatter", "Locator")):
        return Decoration(name)
    if name in ("suptitle", "tight_layout"):
        return lambda *arguments, **options: getattr(gcf(), name)(*arguments, **options)
    if name.startswith(("_", "set")) or (name not in SETTERS and not hasattr(Axes, name)):
        raise NeedsNotebook(f"plt.{name}")
    method = name
    if name in SETTERS:
        method = f"set_{name}"
    return lambda *arguments, **options: getattr(gca(), method)(*arguments, **options)
