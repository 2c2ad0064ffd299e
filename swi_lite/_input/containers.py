"""Other libraries' containers as NumPy arrays, with what numpy.asarray would drop.

A masked entry becomes NaN, NaT or None. Integers keep every digit, if need be as Python
objects. A time zone is kept in the dtype's metadata. A unit is refused.
"""

import re
from collections import deque
from collections.abc import Sequence
from dataclasses import dataclass
from datetime import UTC, date, timedelta
from numbers import Number
from typing import Any

import numpy as np

from .._arrays import Array

# How Arrow, polars and pandas each print a type with a time zone.
_ZONE = re.compile(r"(?:tz=|time_zone='|datetime64\[\w+, )([^'\]]+)")
_SCALARS = (Number, date, timedelta, np.generic, str, type(None))


@dataclass(frozen=True)
class ZonedTime:
    """One entry of an array with a time zone, among entries of other types."""

    time: np.datetime64
    tzinfo = UTC


def zone_of(array: Array) -> str | None:
    try:
        notes: Any = array.dtype.metadata
    except TypeError:  # NumPy 1 raises this for plain dates that NumPy 2 pickled
        return None
    return notes.get("zone") if notes else None


def library_of(values: Any) -> str:
    return type(values).__module__.partition(".")[0]


def _refuse_unit(values: Any, name: str, whole: bool) -> None:
    # A table's attributes may be its columns, and one of those may be called "unit".
    if library_of(values) in ("pandas", "xarray"):
        holder = values.data if hasattr(type(values), "variable") else getattr(values, "dtype", 0)
        return _refuse_unit(holder, name, whole=False)
    for attribute, bare in (("unit", "value"), ("units", "magnitude")):
        unit = getattr(values, attribute, None)
        if not isinstance(unit, str | None) and str(unit) not in ("", "dimensionless"):
            how = f"`{name} = {name}.to(unit).{bare}`" if whole else f"take .to(unit).{bare} of each quantity inside it"
            raise TypeError(
                f"{name} has the unit {unit}, which would be lost. Choose one unit for x and its "
                f"queries, and one for y, and pass bare numbers: {how}."
            )


def _as_objects(array: Array) -> Array:
    items = list(array.flat)
    if zone_of(array):
        items = [ZonedTime(time) for time in items]
    return np.fromiter(items, object, array.size).reshape(array.shape)


def _stack(items: Sequence[Any], name: str) -> Array:
    types = set(map(type, items))
    if types <= {bool, int, float, complex, np.float64, np.int64}:
        array = np.array(items)
        if array.dtype.kind != "f" or types <= {float} or not (abs(array) >= 2**53).any():
            return array
    if all(issubclass(kind, _SCALARS) for kind in types):
        dtypes = {getattr(item, "dtype", None) for item in items}
        same = len(dtypes) == 1 and isinstance(items[0], np.generic)
        return np.array(items) if same else np.fromiter(items, object, len(items))
    parts = [unwrap(item, name, whole=False) for item in items]
    for i, part in enumerate(parts):
        if part.shape != parts[0].shape:
            raise ValueError(
                f"{name} has the shape {parts[0].shape} at index 0, but {part.shape} at index "
                f"{i}. Make its rows equally long."
            )
    if len({(part.dtype, zone_of(part)) for part in parts}) == 1:
        return np.stack(parts).view(parts[0].dtype) if zone_of(parts[0]) else np.stack(parts)
    return np.stack([_as_objects(part) for part in parts])


def _blank(array: Array, mask: Array) -> Array:
    if not mask.any():
        return array
    if array.dtype.kind in "fcmM":
        return np.where(mask, np.array("NaT" if array.dtype.kind in "mM" else "nan", array.dtype), array)
    return np.where(mask, np.array(None), _as_objects(array))


def _columns(table: Any) -> list[Any]:
    if library_of(table) == "pandas":
        return [column for _, column in table.items()]
    return list(table.get_columns() if library_of(table) == "polars" else table.columns)


def unwrap(values: Any, name: str, whole: bool = True) -> Array:
    """Return the entries as an array, which may share its memory with ``values``."""
    if type(values) is np.ndarray and values.dtype != object:
        return values
    if isinstance(values, list | tuple | deque):
        return _stack(values, name)
    if library_of(values) in ("pandas", "polars", "pyarrow") and hasattr(type(values), "columns"):
        return _stack(_columns(values), name).T
    if library_of(values) == "xarray" and hasattr(getattr(values, "dtype", None), "tz"):
        return unwrap(values.to_index(), name)
    _refuse_unit(values, name, whole)
    if np.ma.isMaskedArray(values):
        return _blank(np.asarray(values.data), np.ma.getmaskarray(values))
    if library_of(values) == "astropy" and hasattr(values, "unmasked") and hasattr(values, "dtype"):
        return _blank(np.asarray(values.unmasked), values.mask)
    if library_of(values) == "pint":
        return unwrap(values.magnitude, name)
    if library_of(values) == "pyarrow" and hasattr(values, "as_py"):
        return unwrap(values.as_py(), name)
    return _convert(values, name)


def _convert(values: Any, name: str) -> Array:
    declared = str(getattr(values, "dtype", getattr(values, "type", "")))
    pandas_zoned = hasattr(getattr(values, "dtype", None), "tz")
    array = np.asarray(values, values.dtype.base if pandas_zoned else None)
    if array.dtype.kind == "M" and (zone := _ZONE.search(declared)):
        return array.view(np.dtype(array.dtype.str, metadata={"zone": zone[1]}))
    if array.dtype.kind == "f" and re.search("int|category", declared, re.I):
        # One missing entry has turned the integers into floats.
        for method in ("to_pylist", "to_list", "tolist"):
            if hasattr(values, method):
                return np.array(getattr(values, method)(), object)
    if array.dtype == object and array.ndim:
        return _stack(list(array.flat), name).reshape(array.shape)
    return array


def is_missing(item: Any) -> bool:
    if isinstance(item, ZonedTime):
        item = item.time
    if item is None or type(item).__name__ in ("NAType", "NaTType"):
        return True
    return isinstance(item, Number | np.generic) and bool(item != item)
