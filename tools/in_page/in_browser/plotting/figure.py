"""Stands in for Matplotlib's Figure: an even grid of panels, with a title and a legend."""

from typing import Any

import numpy as np

from ..unsupported import NeedsNotebook
from .axes import Axes
from .curves import Curve
from .decoration import Decoration, Drawn, decoration, pass_over_keywords
from .latex import plain_text
from .legend import legend_entries


def _share(ax: Axes, with_x: Axes | None, with_y: Axes | None) -> None:
    if with_x:
        ax.xaxis = with_x.xaxis
    if with_y:
        ax.yaxis = with_y.yaxis


class Figure:
    def __init__(self, number: Any) -> None:
        self.number = number
        self.axes: list[Axes] = []
        self._current: Axes | None = None
        self._title = ""
        self._legend: list[Curve] = []

    def __getattr__(self, name: str) -> Any:
        return decoration(name, "fig")

    def add_subplot(self, *place: Any, sharex: Any = None, sharey: Any = None, **settings: Any) -> Axes:
        if settings.get("projection") or settings.get("polar"):
            raise NeedsNotebook("A plot with other coordinates")
        if not all(isinstance(number, int | np.integer) for number in place):
            raise NeedsNotebook("An uneven grid of panels")
        if not place:
            place = (1, 1, 1)
        elif len(place) == 1:
            place = tuple(str(place[0]))  # such as 211
        rows, columns, index = map(int, place)
        ax = Axes(self, (rows, columns, index))
        self.axes.append(ax)
        self._current = ax
        _share(ax, sharex, sharey)
        ax.set(**settings)
        return ax

    def subplots(
        self,
        nrows: int = 1,
        ncols: int = 1,
        *,
        sharex: Any = False,
        sharey: Any = False,
        squeeze: bool = True,
        subplot_kw: Any = None,
        **options: Any,
    ) -> Any:
        pass_over_keywords(options)
        grid: Any = np.empty((nrows, ncols), object)
        for row, column in np.ndindex(grid.shape):
            leaders = {True: grid[0, 0], "all": grid[0, 0], "row": grid[row, 0], "col": grid[0, column]}
            shared = {"sharex": leaders.get(sharex), "sharey": leaders.get(sharey)}
            grid[row, column] = self.add_subplot(nrows, ncols, row * ncols + column + 1, **shared, **subplot_kw or {})
        if not squeeze:
            return grid
        if grid.size == 1:
            return grid.item()
        return grid.squeeze()

    def gca(self) -> Axes:
        return self._current or self.add_subplot()

    def suptitle(self, t: Any, **options: Any) -> None:
        self._title = plain_text(t)
        pass_over_keywords(options)

    def supxlabel(self, t: Any, **options: Any) -> None:
        for ax in self.axes:
            ax.set_xlabel(t, **options)

    def supylabel(self, t: Any, **options: Any) -> None:
        for ax in self.axes:
            ax.set_ylabel(t, **options)

    def legend(self, *arguments: Any, **options: Any) -> Decoration:
        artists = [artist for ax in self.axes for artist in ax._artists()]
        self._legend += legend_entries(artists, *arguments, **options)
        return Drawn("a legend")

    def tight_layout(self, **options: Any) -> None:
        """The page lays out its panels itself."""

    def show(self) -> None:
        """Whatever is drawn is shown."""

    def _record(self) -> dict[str, Any]:
        """Return the figure as plain data, without its empty panels."""
        panels = sorted((ax for ax in self.axes if ax._curves), key=lambda ax: ax.place[2])
        return {"title": self._title, "panels": [ax._record() for ax in panels], "legend": self._legend}
