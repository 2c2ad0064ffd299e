"""Splits positions of any type into pairs of floats, since one float cannot hold a timestamp's digits."""

from datetime import UTC, date, datetime, timedelta
from decimal import Decimal
from fractions import Fraction
from numbers import Integral
from typing import Any, NamedTuple

import numpy as np

from .._arrays import EPS, Array
from .containers import ZonedTime, is_missing, zone_of
from .messages import first_index
from .numbers import as_floats, refuse_other_things

NUMBERS = "numbers"
DURATIONS = "durations"
NAIVE = "dates without a time zone"
ZONED = "dates with a time zone"

_SECONDS = {"W": 604800, "D": 86400, "h": 3600, "m": 60, "s": 1, "generic": 1} | {
    unit: Fraction(1, 1000**i) for i, unit in enumerate(["ms", "us", "ns", "ps", "fs", "as"], 1)
}


class SplitFloats(NamedTuple):
    """Numbers as ``coarse + fine``, or times as ``coarse`` seconds and ``fine`` nanoseconds."""

    family: str
    coarse: Array
    fine: Array | None = None  # None if one float is enough
    eps: float = 0.0  # the relative rounding of a float type
    tick: float = 0.0  # the absolute rounding of an integer or time type


def _split_times(times: Array, name: str) -> SplitFloats:
    """Split an array of times. It counts in integers, since a cast to another unit would wrap round."""
    if np.datetime_data(times.dtype)[0] in "YM":
        if times.dtype.kind == "m":
            raise ValueError(
                f"{name} is in calendar months or years, which differ in length. "
                f"Number them instead: `{name} = numpy.asarray({name}).astype(int)`."
            )
        times = times.astype("M8[D]")
    unit, count = np.datetime_data(times.dtype)
    tick = Fraction(count * _SECONDS[unit])
    whole, rest = np.divmod(times.astype(np.int64), np.int64(tick.denominator))
    seconds = np.where(np.isnat(times), np.nan, whole * float(tick.numerator))
    if times.dtype.kind == "m":
        family = DURATIONS
    elif zone_of(times):
        family = ZONED
    else:
        family = NAIVE
    return SplitFloats(family, seconds, rest * float(tick * 10**9), tick=float(tick))


def _family(item: Any) -> str | None:
    if is_missing(item):
        return None
    if isinstance(item, timedelta | np.timedelta64):
        return DURATIONS
    if isinstance(item, date | np.datetime64 | ZonedTime):
        if getattr(item, "tzinfo", None):
            return ZONED
        return NAIVE
    return NUMBERS


def _split_time(item: Any, name: str) -> tuple[float, float]:
    """Return one time as whole seconds and nanoseconds."""
    if is_missing(item):
        return np.nan, 0
    if isinstance(item, ZonedTime):
        item = item.time
    if hasattr(item, "to_numpy"):
        item = item.to_numpy()
    if isinstance(item, np.generic):
        split = _split_times(np.asarray(item), name)
        return float(split.coarse), float(np.asarray(split.fine))
    if isinstance(item, datetime) and item.tzinfo:
        item -= datetime(1970, 1, 1, tzinfo=UTC)
    elif isinstance(item, datetime):
        item -= datetime(1970, 1, 1)
    elif isinstance(item, date):
        item -= date(1970, 1, 1)
    return item.days * 86400 + item.seconds, item.microseconds * 1000


def _split_numbers(array: Array, name: str) -> SplitFloats:
    coarse = as_floats(array, name)
    if array.dtype.kind == "f" and array.itemsize <= 8:
        return SplitFloats(NUMBERS, coarse, eps=float(np.finfo(array.dtype).eps))
    if array.dtype.kind == "f":
        return SplitFloats(NUMBERS, coarse, (array - np.nan_to_num(coarse)).astype(float), eps=EPS)
    if array.dtype != object:
        if abs(coarse).max(initial=0) < 2**53:
            return SplitFloats(NUMBERS, coarse, tick=1.0)
        fine = array % np.array(4096, array.dtype)
        return SplitFloats(NUMBERS, (array - fine).astype(float), fine.astype(float), tick=1.0)
    return _split_objects(array, coarse)


def _split_objects(array: Array, coarse: Array) -> SplitFloats:
    """Split Python's own numbers, of which integers, decimals and fractions are exact."""
    fine = np.zeros(array.shape)
    eps = 0.0
    tick = 1.0
    for index in map(tuple, np.argwhere(np.isfinite(coarse))):
        item = array[index]
        if isinstance(item, Integral):
            item = int(item)
        else:
            tick = 0.0
        if isinstance(item, int | Decimal | Fraction):
            fine[index] = Fraction(item) - Fraction(float(coarse[index]))
        elif isinstance(item, float | np.floating):
            eps = max(eps, EPS, float(np.finfo(type(item)).eps))
    if fine.any():
        return SplitFloats(NUMBERS, coarse, fine, eps, tick)
    return SplitFloats(NUMBERS, coarse, None, eps, tick)


def _common_family(objects: Array, name: str) -> str:
    """Return the family of the entries that are not missing, or raise an error if they have several."""
    families = [_family(item) for item in objects.flat]
    family = next(filter(None, families), NUMBERS)
    odd = np.array([other not in (None, family) for other in families])
    if odd.any():
        are_numbers = np.reshape([other == NUMBERS for other in families], objects.shape)
        refuse_other_things(np.where(are_numbers, objects, 0), name)
        raise TypeError(
            f"{name} mixes kinds: it starts with {family}, and has {families[odd.argmax()]} at "
            f"{first_index(odd.reshape(objects.shape))}. Convert all to one kind."
        )
    return family


def split_floats(array: Array, name: str) -> SplitFloats:
    """Split an array that has come through `unwrap`."""
    if array.dtype.kind in "mM":
        return _split_times(array, name)
    family = NUMBERS
    if array.dtype == object:
        family = _common_family(array, name)
    if family == NUMBERS:
        return _split_numbers(array, name)
    coarse, fine = np.array([_split_time(item, name) for item in array.flat], float).T
    return SplitFloats(family, coarse.reshape(array.shape), fine.reshape(array.shape), tick=1e-9)
