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
    """Return the time zone that `unwrap` has noted in an array's dtype, if any."""
    try:
        metadata: Any = array.dtype.metadata or {}
    except TypeError:  # NumPy 1 raises this for plain dates that NumPy 2 pickled
        return None
    zone: str | None = metadata.get("zone")
    return zone


def library_of(values: Any) -> str:
    """Return the name of the package that an object comes from, such as "pandas"."""
    return type(values).__module__.partition(".")[0]


def _refuse_unit(values: Any, name: str, whole: bool) -> None:
    """Raise an error for a quantity with a unit. ``whole`` says that it is the argument, and no part of it."""
    # A table's attributes may be its columns, and one of those may be called "unit".
    if library_of(values) in ("pandas", "xarray"):
        if hasattr(type(values), "variable"):
            _refuse_unit(values.data, name, whole=False)
        else:
            _refuse_unit(getattr(values, "dtype", None), name, whole=False)
        return
    for attribute, bare in (("unit", "value"), ("units", "magnitude")):
        unit = getattr(values, attribute, None)
        if isinstance(unit, str | None) or str(unit) in ("", "dimensionless"):
            continue
        how = f"take .to(unit).{bare} of each quantity inside it"
        if whole:
            how = f"`{name} = {name}.to(unit).{bare}`"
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
    """Return a sequence of scalars, or of rows, as one array."""
    types = set(map(type, items))
    if types <= {bool, int, float, complex, np.float64, np.int64}:
        array = np.array(items)
        has_cast_integers = array.dtype.kind == "f" and types != {float}
        if not (has_cast_integers and (abs(array) >= 2**53).any()):
            return array
    if not all(issubclass(item_type, _SCALARS) for item_type in types):
        return _stack_rows([unwrap(item, name, whole=False) for item in items], name)
    dtypes = {getattr(item, "dtype", None) for item in items}
    if len(dtypes) == 1 and isinstance(items[0], np.generic):
        return np.array(items)
    return np.fromiter(items, object, len(items))


def _stack_rows(rows: list[Array], name: str) -> Array:
    for i, row in enumerate(rows):
        if row.shape != rows[0].shape:
            raise ValueError(
                f"{name} has the shape {rows[0].shape} at index 0, but {row.shape} at index "
                f"{i}. Make its rows equally long."
            )
    if len({(row.dtype, zone_of(row)) for row in rows}) > 1:
        return np.stack([_as_objects(row) for row in rows])
    if zone_of(rows[0]):
        return np.stack(rows).view(rows[0].dtype)
    return np.stack(rows)


def _blank(array: Array, mask: Array) -> Array:
    """Return the array with NaT, NaN or None for each masked entry."""
    if not mask.any():
        return array
    if array.dtype.kind in "mM":
        return np.where(mask, np.array("NaT", array.dtype), array)
    if array.dtype.kind in "fc":
        return np.where(mask, np.array("nan", array.dtype), array)
    return np.where(mask, np.array(None), _as_objects(array))


def _columns(table: Any) -> list[Any]:
    if library_of(table) == "pandas":
        return [column for _, column in table.items()]
    if library_of(table) == "polars":
        return list(table.get_columns())
    return list(table.columns)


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
    """Return what numpy.asarray gives, with any time zone or long integers put back."""
    declared = str(getattr(values, "dtype", getattr(values, "type", "")))
    if hasattr(getattr(values, "dtype", None), "tz"):  # pandas would make an object of each date
        array = np.asarray(values, values.dtype.base)
    else:
        array = np.asarray(values)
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
