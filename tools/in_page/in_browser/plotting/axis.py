"""One axis of a reader's plot: its scale, its limits and its named ticks."""

import datetime
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from swi_lite._arrays import Array

from ..unsupported import Decoration, NeedsNotebook, pass_over, pass_over_keywords
from .latex import plain_text

DIP = 1e6  # a value this far below both its neighbours is a zero that was rounded


def _without_dips(values: Array) -> Array:
    """An error is 1e-17 at a node. On a logarithmic axis, that would squeeze the rest of the curve flat."""
    padded = np.pad(values, 1, mode="reflect") if len(values) > 2 else np.zeros(len(values) + 2)
    dips = (values > 0) & (DIP * values < np.minimum(padded[:-2], padded[2:]))
    if dips.sum() < 2 and not (values == 0).any():
        return values
    if dips.any():
        pass_over("dips to nearly zero (they run off the bottom)")
    return values[~dips]


@dataclass
class Axis:
    log: bool = False
    dated: bool = False
    inverted: bool = False
    given: list[float | None] = field(default_factory=lambda: [None, None])
    ticks: dict[float, str] = field(default_factory=dict)
    drawn: list[Array] = field(default_factory=list)

    def __getattr__(self, name: str) -> Decoration:
        return Decoration(name)  # such as set_major_formatter

    def numbers(self, values: Any) -> Array:
        """Words get the positions 0, 1, 2 and so on, and dates count in seconds."""
        if np.ma.isMaskedArray(values):
            return np.ma.filled(values.astype(float), np.nan)
        is_view = isinstance(values, type({}.keys()) | type({}.values()))
        array = np.atleast_1d(list(values) if is_view else values)
        if array.dtype.kind == "U":
            places = {name: place for place, name in self.ticks.items()}
            array = np.array([places.setdefault(plain_text(word), len(places)) for word in array])
            self.ticks = {place: name for name, place in places.items()}
        elif array.dtype.kind == "M" or (array.size and isinstance(array.flat[0], datetime.date)):
            self.dated = True
            array = array.astype("datetime64[ms]").astype("int64") / 1000
        return np.array(array, float)

    def set_scale(self, name: str, **options: Any) -> None:
        if name not in ("linear", "log"):
            raise NeedsNotebook(f"The scale {name!r}")
        self.log = name == "log"
        pass_over_keywords(options)

    def set_limits(self, low: Any = None, high: Any = None, **named: Any) -> tuple[float, float]:
        if np.ndim(low):
            low, high = low
        for name, value in named.items():
            if name in ("left", "bottom", "xmin", "ymin"):
                low = value
            elif name in ("right", "top", "xmax", "ymax"):
                high = value
        for end, value in enumerate((low, high)):
            if value is not None:
                self.given[end] = float(self.numbers(value)[0])
                if not np.isfinite(self.numbers(value)[0]):
                    raise ValueError("The limits of an axis must be finite.")
        return self.limits()

    def set_ticks(self, ticks: Any = None, labels: Any = None, **options: Any) -> None:
        if ticks is not None:
            self.ticks = {place: f"{place:.3g}" for place in self.numbers(ticks).tolist()}
        if labels is not None:
            self.set_ticklabels(labels)
        pass_over_keywords(options)

    def set_ticklabels(self, labels: Any, **options: Any) -> None:
        self.ticks = dict(zip(self.ticks, map(plain_text, labels), strict=False))
        pass_over_keywords(options)

    def _automatic(self) -> tuple[float, float]:
        """Leave a margin of a twentieth, as Matplotlib does."""
        trimmed = self.log and self.given[0] is None
        values = np.concatenate([[], *(map(_without_dips, self.drawn) if trimmed else self.drawn)])
        values = np.log10(values[values > 0]) if self.log else values
        values = np.clip(values[np.isfinite(values)], -1e300, 1e300)
        low, high = (values.min(), values.max()) if len(values) else (0.0, 1.0)
        margin = (high - low) / 20
        if margin <= 1e-14 * abs(high):
            margin = 1 if self.log else abs(high) / 20 or 0.05
        ends = np.array([low - margin, high + margin])
        low, high = 10 ** np.clip(ends, -300, 300) if self.log else ends
        return float(low), float(high)

    def limits(self) -> tuple[float, float]:
        ends = list(self._automatic())
        for end, given in enumerate(self.given):
            if given is not None and (given > 0 or not self.log):
                ends[end] = given
        if ends[0] == ends[1]:
            ends[1] += abs(ends[1]) or 1
        return (ends[1], ends[0]) if self.inverted else (ends[0], ends[1])
