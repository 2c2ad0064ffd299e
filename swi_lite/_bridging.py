"""How far to trust a spline across gaps. Nothing here checks its input.

The positions x rise, and y holds a real reading for each.
"""

from functools import partial

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from ._arrays import Array
from ._estimate import combined, end_test, midpoints_of, round_trip
from ._scipy import make_interp_spline

_PLACES = 7
_REACH = 30  # readings further than this from a gap hardly move its bridge


def with_absent_rows(x: Array) -> Array:
    """Cut each step that is over one and a half times those round it into parts of their size."""
    steps = np.diff(x)
    nearby = sliding_window_view(np.pad(steps, 4, mode="symmetric"), 9)
    usual = np.maximum(np.median(nearby, axis=1), steps.mean() / 20)  # caps the new rows
    counts = np.maximum(np.ceil(steps / usual - 0.5 - 1e-9), 1).astype(int)
    numbers = np.concatenate([[0], np.cumsum(counts)])
    return np.asarray(np.interp(np.arange(numbers[-1] + 1), numbers, x))


def rehearsed_miss(x: Array, y: Array, numbers: Array, degree: int) -> float:
    """Hide a run as long as the longest gap at seven places. Return the median largest miss.

    ``numbers`` are the readings' row numbers, which skip at a gap.
    """
    length = max(np.diff(numbers).max(), 2)
    last_start = max(int(np.count_nonzero(numbers + length <= numbers[-1])) - 1, 0)
    misses = []
    for place in range(1, _PLACES + 1):
        start = min(round(last_start * place / (_PLACES + 1)), len(x) - 3)
        stop = int(np.searchsorted(numbers, numbers[start] + length))
        stop = min(max(stop, start + 2), len(x) - 1)
        hidden = np.arange(start + 1, stop)
        kept = np.r_[max(start - _REACH, 0) : start + 1, stop : min(stop + _REACH, len(x))]
        if len(kept) <= degree:
            misses.append(np.inf)
            continue
        bridge = make_interp_spline(x[kept], y[kept], degree)
        misses.append(abs(bridge(x[hidden]) - y[hidden]).max())
    return float(np.median(misses))


def spline_errors(x: Array, y: Array, rows: Array, degree: int) -> tuple[float, float]:
    """Estimate a spline's error between neighbouring readings, and its error across the gaps.

    ``rows`` holds x and the positions of the missing readings. If none is missing, the longest
    step stands for the gaps.
    """
    build = partial(make_interp_spline, k=degree)
    numbers = np.searchsorted(rows, x)
    is_gap = np.diff(numbers) > 1
    is_gap[np.diff(x).argmax()] = True
    centres = midpoints_of(x)[is_gap]

    second_opinion = make_interp_spline(x, y, degree + 2)(centres)
    spline = build(x, y)
    disagreement = float(abs(spline(centres) - second_opinion).max())

    # The bridges lie on the spline, so they pass both tests, and hide nothing elsewhere.
    bridged = spline(rows)
    there = spline(midpoints_of(rows))
    trip = round_trip(rows, bridged, there, build)
    ends = end_test(rows, bridged, there, build)
    return combined(trip, ends), rehearsed_miss(x, y, numbers, degree) + disagreement
