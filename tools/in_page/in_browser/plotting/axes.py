"""Stands in for Matplotlib's Axes and Figure: the frame round what plot_types.py draws."""

from typing import Any

import numpy as np

from ..unsupported import Decoration, NeedsNotebook, pass_over, pass_over_keywords
from .latex import plain_text
from .plot_types import Line, PlotTypes

DECORATION = ["spines", "tick_params", "ticklabel_format", "minorticks_on", "minorticks_off", "margins", "patch"]
DECORATION += ["locator_params", "label_outer", "autoscale", "colorbar", "subplots_adjust", "autofmt_xdate", "savefig"]
METHODS_OF_AN_AXIS = {"lim": "set_limits", "scale": "set_scale", "ticks": "set_ticks", "ticklabels": "set_ticklabels"}


def _decoration(name: str, owner: str) -> Decoration:
    if name in DECORATION or name.startswith("set_"):
        return Decoration(name)
    raise NeedsNotebook(f"{owner}.{name}")


def _text(text: Any, options: dict[str, Any]) -> str:
    pass_over_keywords(options)
    return plain_text(text)


class Axes(PlotTypes):
    transAxes = "axes fraction"

    def __init__(self, figure: "Figure", place: tuple[int, int, int]) -> None:
        super().__init__()
        self.figure, self.place = figure, place
        self._title, self._xlabel, self._ylabel, self._has_legend = "", "", "", False

    def __getattr__(self, name: str) -> Any:
        """Hand set_xlim, get_ylim, set_yscale and the like to their axis."""
        verb, letter, what = name[:4], name[4:5], name[5:]
        if letter in ("x", "y"):
            scale = self.xaxis if letter == "x" else self.yaxis
            if verb == "set_" and what in METHODS_OF_AN_AXIS:
                return getattr(scale, METHODS_OF_AN_AXIS[what])
            if verb == "get_" and what == "lim":
                return scale.limits
        return _decoration(name, "ax")

    def set(self, **settings: Any) -> None:
        for name, value in settings.items():
            getattr(self, f"set_{name}")(value)

    def set_title(self, label: Any, **options: Any) -> None:
        self._title = _text(label, options)

    def set_xlabel(self, xlabel: Any, **options: Any) -> None:
        self._xlabel = _text(xlabel, options)

    def set_ylabel(self, ylabel: Any, **options: Any) -> None:
        self._ylabel = _text(ylabel, options)

    def invert_xaxis(self) -> None:
        self.xaxis.inverted = not self.xaxis.inverted

    def invert_yaxis(self) -> None:
        self.yaxis.inverted = not self.yaxis.inverted

    def axis(self, limits: Any = "auto") -> None:
        if isinstance(limits, str):
            pass_over(f"axis({limits!r})")
        else:
            self.set(xlim=limits[:2], ylim=limits[2:])

    def grid(self, *arguments: Any, **options: Any) -> None:
        """The page always draws one."""

    def get_legend_handles_labels(self) -> tuple[list[Line], list[str]]:
        named = [drawn for drawn in self.curves if drawn["name"] and drawn["name"][0] != "_"]
        return [Line(drawn) for drawn in named], [drawn["name"] for drawn in named]

    def legend(self, *arguments: Any, handles: Any = None, labels: Any = None, **options: Any) -> Decoration:
        if arguments:
            handles, labels = (handles, *arguments)[-2:]
        if labels is not None:
            for line, label in zip(handles or map(Line, self.curves), labels, strict=False):
                line.set_label(label)
        self._has_legend = True
        pass_over_keywords(options)
        return Decoration("changing a legend")

    def twinx(self) -> "Axes":
        pass_over("twinx (its second axis gets a panel of its own)")
        twin = self.figure.add_subplot(*self.place)
        twin.xaxis = self.xaxis
        return twin

    def _record(self) -> dict[str, Any]:
        x, y = self.xaxis, self.yaxis
        return {
            "title": self._title,
            "half": self.place[1] > 1,
            "curves": sorted(self.curves, key=lambda drawn: drawn.get("order", 2)),
            "texts": self.texts,
            "dated": x.dated,
            **{"xLabel": self._xlabel, "xLog": x.log, "across": x.limits(), "xTicks": sorted(x.ticks.items())},
            **{"yLabel": self._ylabel, "yLog": y.log, "range": y.limits(), "yTicks": sorted(y.ticks.items())},
            "legend": _legend_entries([self]) if self._has_legend else [],
        }


def _legend_entries(panels: list[Axes]) -> list[dict[str, Any]]:
    """Return the entries of a legend, each once."""
    lines = [line for ax in panels for line in ax.get_legend_handles_labels()[0]]
    return list({line._curve["name"]: line._curve | {"x": [], "y": []} for line in lines}.values())


class Figure:
    def __init__(self, number: Any) -> None:
        self.number = number
        self.axes: list[Axes] = []
        self._current: Axes | None = None
        self._title, self._has_legend = "", False

    def __getattr__(self, name: str) -> Any:
        return _decoration(name, "fig")

    def add_subplot(self, *place: Any, sharex: Any = None, sharey: Any = None, **settings: Any) -> Axes:
        if settings.get("projection") or settings.get("polar"):
            raise NeedsNotebook("A plot with other coordinates")
        if not all(isinstance(number, int | np.integer) for number in place):
            raise NeedsNotebook("An uneven grid of panels")
        rows, columns, index = map(int, place if len(place) == 3 else str(place[0] if place else 111))
        self._current = ax = Axes(self, (rows, columns, index))
        self.axes.append(ax)
        _share(ax, sharex, sharey)
        ax.set(**settings)
        return ax

    def subplots(self, nrows: int = 1, ncols: int = 1, *, squeeze: bool = True, **options: Any) -> Any:
        ways, settings = [options.pop(name, None) for name in ("sharex", "sharey")], options.pop("subplot_kw", {})
        grid: Any = np.empty((nrows, ncols), object)
        for row, column in np.ndindex(grid.shape):
            grid[row, column] = self.add_subplot(nrows, ncols, row * ncols + column + 1, **settings)
        for row, column in np.ndindex(grid.shape):
            firsts = {True: grid[0, 0], "all": grid[0, 0], "row": grid[row, 0], "col": grid[0, column]}
            _share(grid[row, column], *(firsts.get(way) for way in ways))
        pass_over_keywords(options)
        if not squeeze:
            return grid
        return grid.item() if grid.size == 1 else grid.squeeze()

    def gca(self) -> Axes:
        return self._current or self.add_subplot()

    def suptitle(self, t: Any, **options: Any) -> None:
        self._title = _text(t, options)

    def supxlabel(self, t: Any, **options: Any) -> None:
        for ax in self.axes:
            ax.set_xlabel(t, **options)

    def supylabel(self, t: Any, **options: Any) -> None:
        for ax in self.axes:
            ax.set_ylabel(t, **options)

    def legend(self, *arguments: Any, **options: Any) -> None:
        self._has_legend = True
        pass_over_keywords(options)

    def tight_layout(self, **options: Any) -> None:
        """The page lays out its panels itself."""

    def show(self) -> None:
        """Whatever is drawn is shown."""

    def _record(self) -> dict[str, Any]:
        drawn = sorted((ax for ax in self.axes if ax.curves), key=lambda ax: ax.place[2])
        legend = _legend_entries(drawn) if self._has_legend else []
        return {"title": self._title, "panels": [ax._record() for ax in drawn], "legend": legend}


def _share(ax: Axes, across: Axes | None, up: Axes | None) -> None:
    if across:
        ax.xaxis = across.xaxis
    if up:
        ax.yaxis = up.yaxis
