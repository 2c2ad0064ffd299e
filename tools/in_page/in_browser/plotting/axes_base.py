"""Keeps what is drawn in one panel as curves, which plots.js strokes or fills. Each kind of plot adds to it."""

from typing import Any

import numpy as np

from swi_lite._arrays import Array

from ..unsupported import NeedsNotebook
from . import styles
from .axis import Axis
from .curves import Curve, can_be_thinned, thinned_curve, whole_curve
from .decoration import Drawn
from .latex import plain_text

MOST_CURVES = 500


class Artist(Drawn):
    """What a drawing call returns: a handle that a legend can be given."""

    def __init__(self, drawn: Curve) -> None:
        super().__init__("a plotted line")
        self._curve = drawn

    def get_color(self) -> str:
        return str(self._curve["colour"])

    def get_label(self) -> str:
        return str(self._curve["name"])

    def set_label(self, label: str) -> None:
        self._curve["name"] = plain_text(label)


def join_with_gaps(*corners: Any) -> Array:
    """Join separate strokes or shapes into one curve, with a gap after each."""
    return np.column_stack(np.broadcast_arrays(*corners, np.nan)).ravel()


class AxesBase:
    def __init__(self) -> None:
        self.xaxis = Axis()
        self.yaxis = Axis()
        self._curves: list[Curve] = []
        self._texts: list[dict[str, Any]] = []
        # Matplotlib's legend takes single artists first, and then groups: bars, stems and error bars.
        self._singles: list[Artist] = []
        self._groups: list[Artist] = []
        self._colours_used = {"lines": 0, "shapes": 0}

    def _with_next_colour(self, cycle: str, options: dict[str, Any]) -> dict[str, Any]:
        """Return the options with a colour. Lines and shapes go through the colours separately."""
        if "color" in options:
            return options
        number = self._colours_used[cycle]
        self._colours_used[cycle] += 1
        return options | {"color": f"C{number}"}

    def _draw(self, x: Array, y: Array, options: dict[str, Any], spans: str = "", **extra: Any) -> Artist:
        """Record one curve. Along the axis that it spans, its positions are fractions of the panel."""
        if x.shape != y.shape or x.ndim > 1:
            raise ValueError(f"x and y must be equally long, but have the shapes {x.shape} and {y.shape}.")
        style = styles.style_of(options) | {"spans": spans} | extra
        is_plain_line = not style.get("dots") and not style.get("fill")
        if is_plain_line and can_be_thinned(x, y):
            drawn = thinned_curve(x, y) | style
        else:
            drawn = whole_curve(x, y) | style
        if len(self._curves) == MOST_CURVES:
            raise NeedsNotebook(f"A panel with more than {MOST_CURVES} curves")
        self._curves.append(drawn)
        if spans != "x":
            self.xaxis.drawn.append(x)
        if spans != "y":
            self.yaxis.drawn.append(y)
        return Artist(drawn)

    def _draw_single(self, x: Array, y: Array, options: dict[str, Any], spans: str = "", **extra: Any) -> Artist:
        """Record a curve that has an entry of its own in a legend."""
        artist = self._draw(x, y, options, spans, **extra)
        self._singles.append(artist)
        return artist
