"""The kinds of plot that are filled: bars, histograms, bands, and the area between two curves."""

from numbers import Real
from typing import Any

import numpy as np

from swi_lite._arrays import Array

from . import styles
from .axes_base import Artist, AxesBase, join_with_gaps

_SHARE_BEFORE = {"center": 0.5, "edge": 0.0}  # of a bar's width, before its position
_FILLED: dict[str, Any] = {"fill": True, "line": False}


def _fill_options(options: dict[str, Any]) -> dict[str, Any]:
    options = {"zorder": 1} | styles.expand_aliases(options)
    if "facecolor" in options:
        options["color"] = options.pop("facecolor")
    return options


def _is_single(given: Any) -> bool:
    """Say whether this is one colour or label, and not a list of them. Three numbers are one colour."""
    return given is None or isinstance(given, str) or isinstance(given[0], Real)


def _one_for_each(given: Any, count: int) -> list[Any]:
    """Return a colour or a label for each bar. A list is repeated if it is too short."""
    if _is_single(given):
        return [given] * count
    return [given[i % len(given)] for i in range(count)]


def _data_sets(x: Any) -> list[Array]:
    """Return what a histogram counts: one set of numbers, the sets in a list, or the columns of an array."""
    if isinstance(x, np.ndarray) and x.ndim == 2:
        return list(np.array(x, float).T)
    items = list(x)
    if items and np.iterable(items[0]):
        return [np.array(item, float) for item in items]
    return [np.array(items, float)]


class AreaPlots(AxesBase):
    def axhspan(self, ymin: Any, ymax: Any, xmin: float = 0, xmax: float = 1, **options: Any) -> Artist:
        x = np.array([xmin, xmax, xmax, xmin], float)
        y = self.yaxis.numbers([ymin, ymin, ymax, ymax])
        return self._draw_single(x, y, _fill_options(options), spans="x", **_FILLED)

    def axvspan(self, xmin: Any, xmax: Any, ymin: float = 0, ymax: float = 1, **options: Any) -> Artist:
        x = self.xaxis.numbers([xmin, xmin, xmax, xmax])
        y = np.array([ymin, ymax, ymax, ymin], float)
        return self._draw_single(x, y, _fill_options(options), spans="y", **_FILLED)

    def fill_between(self, x: Any, y1: Any, y2: Any = 0, where: Any = None, **options: Any) -> Artist:
        x, y1, y2 = np.broadcast_arrays(self.xaxis.numbers(x), self.yaxis.numbers(y1), self.yaxis.numbers(y2))
        is_filled = np.isfinite(x + y1 + y2)
        if where is not None:
            is_filled &= np.asarray(where, bool)
        outline_x = []
        outline_y = []
        for run in np.split(np.arange(len(x)), np.flatnonzero(np.diff(is_filled)) + 1):
            if is_filled[run[0]]:
                outline_x += [*x[run], *x[run[::-1]], np.nan]
                outline_y += [*y1[run], *y2[run[::-1]], np.nan]
        options = self._with_next_colour("shapes", _fill_options(options))
        return self._draw_single(np.array(outline_x, float), np.array(outline_y, float), options, **_FILLED)

    def bar(
        self,
        x: Any,
        height: Any,
        width: Any = 0.8,
        bottom: Any = 0,
        *,
        align: str = "center",
        log: bool = False,
        **options: Any,
    ) -> Artist:
        self.yaxis.log |= log
        x = self.xaxis.numbers(x)
        width = self.xaxis.lengths(width)
        left = x - width * _SHARE_BEFORE[align]
        return self._rectangles(left, left + width, bottom, self.yaxis.numbers(height) + bottom, options)

    def barh(
        self,
        y: Any,
        width: Any,
        height: Any = 0.8,
        left: Any = 0,
        *,
        align: str = "center",
        log: bool = False,
        **options: Any,
    ) -> Artist:
        self.xaxis.log |= log
        y = self.yaxis.numbers(y)
        height = self.yaxis.lengths(height)
        bottom = y - height * _SHARE_BEFORE[align]
        return self._rectangles(left, self.xaxis.numbers(width) + left, bottom, bottom + height, options)

    def _rectangles(self, left: Any, right: Any, bottom: Any, top: Any, options: dict[str, Any]) -> Artist:
        """Draw bars as one curve, or as one curve each if they have their own colours or labels."""
        sides = np.array(np.broadcast_arrays(left, right, bottom, top), float)
        options = self._with_next_colour("shapes", _fill_options(options))
        count = sides.shape[1]
        colours = _one_for_each(options["color"], count)
        labels = _one_for_each(options.get("label"), count)
        has_own_labels = not isinstance(options.get("label", ""), str)

        def draw(bars: Array, style: dict[str, Any]) -> Artist:
            left, right, bottom, top = bars
            outline = join_with_gaps(left, left, right, right), join_with_gaps(bottom, top, top, bottom)
            return self._draw(*outline, options | style, **_FILLED)

        if not count or (_is_single(options["color"]) and not has_own_labels):
            artists = [draw(sides, {})]
        else:
            artists = [draw(sides[:, [i]], {"color": colours[i], "label": labels[i]}) for i in range(count)]
        if has_own_labels:
            self._singles += artists
        else:
            self._groups.append(artists[0])
        return artists[0]

    def hist(
        self,
        x: Any,
        bins: Any = 10,
        range: Any = None,
        density: bool = False,
        weights: Any = None,
        cumulative: int = False,
        *,
        log: bool = False,
        **options: Any,
    ) -> tuple[Array, Array, Any]:
        sets = _data_sets(x)
        together = np.concatenate(sets)
        edges = np.histogram_bin_edges(together[~np.isnan(together)], bins, range)
        weights_of_sets: list[Any] = [None] * len(sets)
        if weights is not None:
            weights_of_sets = _data_sets(weights)
        heights = []
        for values, own_weights in zip(sets, weights_of_sets, strict=True):
            counts, _ = np.histogram(values, edges, weights=own_weights, density=density)
            heights.append(_accumulated(counts, np.diff(edges), cumulative, density))

        self.yaxis.log |= log
        artists = self._side_by_side(edges, heights, _fill_options(options))
        if len(sets) == 1:
            return heights[0], edges, artists[0]
        return np.array(heights), edges, artists

    def _side_by_side(self, edges: Array, heights: list[Array], options: dict[str, Any]) -> list[Artist]:
        """Draw each set's bars. One set fills its bins, and several share four fifths of them."""
        share = 1.0 if len(heights) == 1 else 0.8
        width = share * np.diff(edges) / len(heights)
        start = edges[:-1] + (1 - share) / 2 * np.diff(edges)
        colours = _one_for_each(options.pop("color", None), len(heights))
        labels = np.atleast_1d(options.pop("label", [])).tolist()
        artists = []
        for i, top in enumerate(heights):
            own = self._with_next_colour("lines", options | styles.expand_aliases({"color": colours[i]}))
            if i < len(labels):
                own["label"] = labels[i]
            left = start + i * width
            artists.append(self._rectangles(left, left + width, 0, top, own))
            if i < len(labels):  # Matplotlib gives the label to the first bar, and not to the group
                self._singles.append(self._groups.pop())
        return artists


def _accumulated(counts: Array, widths: Array, cumulative: int, density: bool) -> Array:
    """Return the heights of a histogram's bars. A negative ``cumulative`` adds them up from the right."""
    if not cumulative:
        return counts.astype(float)
    if density:
        counts = counts * widths
    if cumulative < 0:
        return np.cumsum(counts[::-1], dtype=float)[::-1]
    return np.cumsum(counts, dtype=float)
