"""Positions (numbers, dates or durations) turned into plain floats without losing digits."""

from datetime import UTC, date, timedelta
from typing import Any, NamedTuple

import numpy as np

from .options import EPS, Array, TooFewSamplesError, as_reals, first, frozen

NANOSECOND = np.timedelta64(1, "ns")
TIMES = (date, timedelta, np.datetime64, np.timedelta64)


class _Reading(NamedTuple):
    """Positions as ``coarse + fine``: one float cannot hold a timestamp to the nanosecond."""

    family: str
    coarse: Array
    fine: Array | None = None  # None for floats, which need no splitting
    eps: float = 0.0  # relative rounding, for floats
    tick: float = 0.0  # absolute rounding, for integers and times


def _to_numpy_time(item: Any) -> Any:
    if item is None or item != item:
        return None
    if hasattr(item, "to_numpy"):  # pandas, whose nanoseconds NumPy would drop
        return item.to_numpy()
    if getattr(item, "tzinfo", None):
        item = item.astimezone(UTC).replace(tzinfo=None)
    return np.timedelta64(item) if isinstance(item, timedelta | np.timedelta64) else np.datetime64(item)


def _read_times(times: Array, zoned: bool, name: str) -> _Reading:
    unit, count = np.datetime_data(times.dtype)
    kind = times.dtype.kind
    if kind == "m" and unit in "YM":
        raise ValueError(f"{name} is in calendar months or years, which differ in length. Number them 0, 1, 2, ...")
    family = "durations" if kind == "m" else "dates with a time zone" if zoned else "dates without a time zone"
    seconds = times.astype(f"{kind}8[s]")
    tick = 0.0 if unit in ("Y", "M", "generic") else np.timedelta64(count, unit) / NANOSECOND / 1e9  # type: ignore[call-overload]
    return _Reading(family, seconds.astype(np.int64).astype(float), (times - seconds) / NANOSECOND, tick=tick)


def _read(values: Any, name: str) -> _Reading:
    zoned = getattr(getattr(values, "dtype", None), "tz", None) is not None
    array = np.asarray(values, values.dtype.base if zoned else None)
    if array.dtype == object and any(isinstance(item, TIMES) for item in array.flat):
        present = [item for item in array.flat if item is not None and item == item]
        zones = {getattr(item, "tzinfo", None) is not None for item in present}
        if len(zones) > 1 or not all(isinstance(item, TIMES) for item in present):
            raise TypeError(f"{name} mixes kinds of time, or times and other things. Convert all to one kind.")
        zoned, times = True in zones, [_to_numpy_time(item) for item in array.flat]
        dtype = np.array([time for time in times if time is not None] or np.datetime64(0, "s")).dtype
        array = np.array(times, dtype).reshape(array.shape)
    if array.dtype.kind in "mM":
        missing = np.array("NaT", array.dtype)
        return _read_times(np.where(values.mask, missing, array) if np.ma.isMaskedArray(values) else array, zoned, name)
    array = as_reals(values if np.ma.isMaskedArray(values) else array, name)
    if array.dtype.kind == "f":
        return _Reading("numbers", array.astype(float, copy=False), eps=max(EPS, float(np.finfo(array.dtype).eps)))
    fine = array % 4096 if array.itemsize == 8 else np.zeros(array.shape, np.int8)
    return _Reading("numbers", (array - fine).astype(float), fine.astype(float), tick=1.0)


class Ruler:
    """Measures samples and queries on one scale; for dates and durations, in seconds."""

    def __init__(self, x: Any, least: int) -> None:
        reading = _read(x, "x")
        if reading.coarse.ndim != 1:
            raise ValueError(f"x must be one-dimensional, not of shape {reading.coarse.shape}. Pass a single column.")
        if len(reading.coarse) < least:
            raise TooFewSamplesError(f"Too few samples: x has {len(reading.coarse)}, and {least} or more are needed.")
        self.x = frozen(np.array(x))
        self.family, self.eps, self.tick = reading.family, reading.eps, reading.tick
        self._origin = (0.0, 0.0) if reading.fine is None else (reading.coarse[0], reading.fine[0])
        self.nodes = np.array(self._distance(reading))
        if not np.isfinite(self.nodes).all():
            raise ValueError(
                f"x is missing or infinite at {first(~np.isfinite(self.nodes))}. Give every sample a position."
            )
        self.low, self.high = float(self.nodes.min()), float(self.nodes.max())
        self.size = max(abs(self.low + self._origin[0]), abs(self.high + self._origin[0]))

    def _distance(self, reading: _Reading) -> Array:
        if reading.fine is None and self._origin == (0, 0):
            return reading.coarse
        per_unit = 1.0 if self.family == "numbers" else 1e9
        fine = (0.0 if reading.fine is None else reading.fine) - self._origin[1]
        return np.asarray(((reading.coarse - self._origin[0]) * per_unit + fine) / per_unit)

    def measure(self, x: Any, *, inside: bool) -> Array:
        """Return the queries as floats. With ``inside``, refuse those outside the samples."""
        reading = _read(x, "The query")
        if reading.family != self.family:
            if np.isnan(reading.coarse if reading.fine is None else reading.fine).all():
                return np.full(reading.coarse.shape, np.nan)
            raise TypeError(f"x holds {self.family}, but the query holds {reading.family}. Convert the query to match.")
        points = self._distance(reading)
        if inside and points.size and not self.low <= points.min() <= points.max() <= self.high:
            span = self.high - self.low
            slack = min(8 * max(self.eps, reading.eps) * self.size + 8 * EPS * span, span / len(self.nodes) / 2)
            outside = (points < self.low - slack) | (points > self.high + slack)
            if outside.any():
                raise ValueError(
                    f"The query {np.ravel(x)[outside.argmax()]} at {first(outside)} is outside the range "
                    f"[{self.x[self.nodes.argmin()]}, {self.x[self.nodes.argmax()]}]. "
                    "This method cannot extrapolate: keep the queries within that range."
                )
            return np.asarray(np.clip(points, self.low, self.high))
        return points
