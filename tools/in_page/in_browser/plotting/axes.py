"""Stands in for Matplotlib's Axes: one panel, with its title, labels, limits and legend."""

from typing import Any

from ..unsupported import NeedsNotebook
from .annotations import Annotations
from .area_plots import AreaPlots
from .axes_base import Artist
from .curves import Curve
from .decoration import Decoration, Drawn, decoration, pass_over, pass_over_keywords
from .latex import plain_text
from .legend import labelled, legend_entries
from .line_plots import LinePlots

METHODS_OF_AN_AXIS = {"lim": "set_limits", "scale": "set_scale", "ticks": "set_ticks", "ticklabels": "set_ticklabels"}


class Axes(LinePlots, AreaPlots, Annotations):
    def __init__(self, figure: Any, place: tuple[int, int, int]) -> None:
        super().__init__()
        self.figure = figure
        self.place = place  # the rows and columns of the figure, and this panel's number
        self._title = ""
        self._xlabel = ""
        self._ylabel = ""
        self._legend: list[Curve] = []

    def __getattr__(self, name: str) -> Any:
        """Hand set_xlim, get_ylim, set_yscale and the like to their axis."""
        for letter, axis in (("x", self.xaxis), ("y", self.yaxis)):
            if name == f"get_{letter}lim":
                return axis.limits
            for setting, method in METHODS_OF_AN_AXIS.items():
                if name == f"set_{letter}{setting}":
                    return getattr(axis, method)
        return decoration(name, "ax")

    def set(self, **settings: Any) -> None:
        for name, value in settings.items():
            getattr(self, f"set_{name}")(value)

    def set_title(self, label: Any, **options: Any) -> None:
        self._title = label
        pass_over_keywords(options)

    def get_title(self) -> str:
        return self._title

    def set_xlabel(self, xlabel: Any, **options: Any) -> None:
        self._xlabel = plain_text(xlabel)
        pass_over_keywords(options)

    def set_ylabel(self, ylabel: Any, **options: Any) -> None:
        self._ylabel = plain_text(ylabel)
        pass_over_keywords(options)

    def invert_xaxis(self) -> None:
        self.xaxis.inverted = not self.xaxis.inverted

    def invert_yaxis(self) -> None:
        self.yaxis.inverted = not self.yaxis.inverted

    def axis(self, limits: Any = "on", **options: Any) -> None:
        pass_over_keywords(options)
        if not isinstance(limits, str):
            self.set(xlim=limits[:2], ylim=limits[2:])
        elif limits in ("on", "off", "equal", "scaled", "square", "tight", "auto"):
            pass_over(f"axis({limits!r})")
        else:
            raise NeedsNotebook(f"axis({limits!r})")

    def grid(self, *arguments: Any, **options: Any) -> None:
        """The page always draws one."""

    def _artists(self) -> list[Artist]:
        return self._singles + self._groups

    def get_legend_handles_labels(self) -> tuple[list[Artist], list[str]]:
        handles = labelled(self._artists())
        return handles, [handle.get_label() for handle in handles]

    def legend(self, *arguments: Any, **options: Any) -> Decoration:
        self._legend = legend_entries(self._artists(), *arguments, **options)
        return Drawn("a legend")

    def twinx(self) -> "Axes":
        pass_over("twinx (its second axis gets a panel of its own)")
        twin: Axes = self.figure.add_subplot(*self.place, sharex=self)
        return twin

    def _record(self) -> dict[str, Any]:
        """Return the panel as plain data."""
        return {
            "title": plain_text(self._title),
            "half": self.place[1] > 1,
            "curves": sorted(self._curves, key=lambda drawn: drawn.get("order", 2)),
            "texts": self._texts,
            "legend": self._legend,
            "dated": self.xaxis.dated,
            "xLabel": self._xlabel,
            "xLog": self.xaxis.log,
            "across": self.xaxis.limits(),
            "xTicks": self.xaxis.labelled_ticks(),
            "yLabel": self._ylabel,
            "yLog": self.yaxis.log,
            "range": self.yaxis.limits(),
            "yTicks": self.yaxis.labelled_ticks(),
        }
