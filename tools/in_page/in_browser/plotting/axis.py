"""One axis of a reader's plot: its scale, its limits and its named ticks."""

import datetime
from collections.abc import MappingView
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from swi_lite._arrays import Array

from ..unsupported import NeedsNotebook
from .decoration import Decoration, decoration, pass_over, pass_over_keywords
from .latex import plain_text

DIP = 1e6  # a value this far below both its neighbours is a zero that was rounded


def _without_dips(values: Array) -> Array:
    """Return the values without their dips to rounding, which would squeeze a logarithmic axis flat."""
    if len(values) <= 2:
        return values
    padded = np.pad(values, 1, mode="reflect")
    dips = (values > 0) & (DIP * values < np.minimum(padded[:-2], padded[2:]))
    if dips.sum() < 2 and not (values == 0).any():
        return values
    if dips.any():
        pass_over("dips to nearly zero (they run off the bottom)")
    return np.asarray(values[~dips])


def _numbers_as_text(places: list[float]) -> list[str]:
    """Return rising numbers, rounded to about a thousandth of their range."""
    if not places:
        return []
    extent = places[-1] - places[0] or abs(places[0]) or 1
    decimals = 3 - int(np.floor(np.log10(extent)))
    return [f"{round(place, decimals) + 0:.12g}" for place in places]


def _dates_as_text(seconds: list[float]) -> list[str]:
    dates = np.array(np.round(seconds), "int64").astype("datetime64[s]")
    return [text.replace("T", "\n") for text in np.datetime_as_string(dates, "auto").tolist()]


@dataclass
class Axis:
    log: bool = False
    dated: bool = False
    inverted: bool = False
    given: list[float | None] = field(default_factory=lambda: [None, None])
    ticks: dict[float, str | None] = field(default_factory=dict)  # None for one that shows its own position
    drawn: list[Array] = field(default_factory=list)

    def __getattr__(self, name: str) -> Decoration:
        return decoration(name, "axis")

    def numbers(self, values: Any) -> Array:
        """Return positions on this axis. Words get 0, 1, 2 and so on, and dates count in seconds."""
        if np.ma.isMaskedArray(values):
            return np.ma.filled(values.astype(float), np.nan)
        if isinstance(values, MappingView):
            values = list(values)  # type: ignore[call-overload]
        array = np.atleast_1d(values)
        if array.dtype.kind == "U":
            places = {name: place for place, name in self.ticks.items() if name is not None}
            array = np.array([places.setdefault(plain_text(word), len(places)) for word in array])
            self.ticks = {place: name for name, place in places.items()}
        elif array.dtype.kind == "M" or (array.size and isinstance(array.flat[0], datetime.date)):
            self.dated = True
            array = (array.astype("datetime64[ms]") - np.datetime64(0, "ms")) / np.timedelta64(1, "s")
        return np.array(array, float)

    def lengths(self, values: Any) -> Array:
        """Return lengths along this axis. On one of dates, a plain number counts days."""
        array = np.asarray(values)
        if array.dtype.kind in "mO":
            return np.asarray(array.astype("timedelta64[ms]") / np.timedelta64(1, "s"))
        return np.asarray(array * (86400.0 if self.dated else 1.0))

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
            else:
                pass_over_keywords([name])
        for end, value in enumerate((low, high)):
            if value is not None:
                self.given[end] = float(self.numbers(value)[0])
                if not np.isfinite(self.numbers(value)[0]):
                    raise ValueError("The limits of an axis must be finite.")
        return self.limits()

    def set_ticks(self, ticks: Any = None, labels: Any = None, **options: Any) -> None:
        if ticks is not None:
            self.ticks = dict.fromkeys(self.numbers(ticks).tolist())
        if labels is not None:
            self.set_ticklabels(labels)
        pass_over_keywords(options)

    def set_ticklabels(self, labels: Any, **options: Any) -> None:
        labels = list(labels)
        if not labels:
            return pass_over("hiding the ticks' labels")
        if not self.ticks:
            raise NeedsNotebook("Labelling ticks that were not set")
        self.ticks = dict(zip(self.ticks, map(plain_text, labels), strict=True))
        pass_over_keywords(options)

    def labelled_ticks(self) -> list[tuple[float, str]]:
        """Return the ticks that were asked for, each with its label or else its position as text."""
        places = sorted(self.ticks)
        if self.dated:
            texts = _dates_as_text(places)
        elif self.log:
            texts = [f"{place:.6g}" for place in places]
        else:
            texts = _numbers_as_text(places)
        labels = dict(zip(places, texts, strict=True))
        labels |= {place: label for place, label in self.ticks.items() if label is not None}
        return list(labels.items())

    def _automatic_limits(self) -> tuple[float, float]:
        """Return the range of what was drawn, with a margin of a twentieth, as Matplotlib leaves."""
        drawn = self.drawn
        if self.log and self.given[0] is None:
            drawn = [_without_dips(values) for values in drawn]
        values = np.concatenate([[], *drawn])
        if self.log:
            values = np.log10(values[values > 0])
        values = np.clip(values[np.isfinite(values)], -1e300, 1e300)
        if not len(values):
            values = np.array([0.0, 1.0])
        margin = np.ptp(values) / 20
        if margin <= 1e-14 * abs(values.max()):
            margin = abs(values.max()) / 20 or 0.05
            if self.log:
                margin = 1
        ends = np.array([values.min() - margin, values.max() + margin])
        if self.log:
            ends = 10 ** np.clip(ends, -300, 300)
        return float(ends[0]), float(ends[1])

    def limits(self) -> tuple[float, float]:
        ends = list(self._automatic_limits())
        for end, given in enumerate(self.given):
            if given is not None and (given > 0 or not self.log):
                ends[end] = given
        if ends[0] == ends[1]:
            ends[1] += abs(ends[1]) or 1
        if self.inverted:
            ends.reverse()
        return ends[0], ends[1]
