"""Turns arrays into the lists of points that the page draws, and thins a long series."""

import math
from typing import Any

import numpy as np

from swi_lite._arrays import Array

from ..unsupported import NeedsNotebook

Curve = dict[str, Any]
MOST_POINTS = 4000
MOST_WHOLE_POINTS = 200_000


def extremes(y: Array) -> Array:
    """Return the indices to draw. Of a long series, these are the lowest and highest in each short run."""
    if len(y) <= MOST_POINTS:
        return np.arange(len(y))
    width = math.ceil(2 * len(y) / MOST_POINTS)
    runs = np.pad(np.nan_to_num(y), (0, -len(y) % width), mode="edge").reshape(-1, width)
    starts = width * np.arange(len(runs))
    return np.unique(np.r_[0, starts + runs.argmin(axis=1), starts + runs.argmax(axis=1), len(y) - 1])


def _listed(values: Array) -> list[float | None]:
    listed: list[float | None] = values.tolist()
    for i in np.flatnonzero(~np.isfinite(values)).tolist():
        listed[i] = None
    return listed


def whole_curve(x: Array, y: Array) -> Curve:
    if len(x) > MOST_WHOLE_POINTS:
        raise NeedsNotebook(f"A plot of more than {MOST_WHOLE_POINTS:,} dots or corners")
    return {"x": _listed(x), "y": _listed(y)}


def can_be_thinned(x: Array, y: Array) -> bool:
    """Say whether a line takes even steps to the right, unbroken. Only then do its extremes look the same."""
    steps = np.diff(x)
    return bool(np.isfinite(y).all() and len(steps) and (0 < steps.max() < 2 * steps.min()))


def thinned_curve(x: Array, y: Array) -> Curve:
    kept = extremes(y)
    return whole_curve(x[kept], y[kept])
