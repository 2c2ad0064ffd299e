"""Converts input to arrays of numbers, and says what to do with things that are not numbers."""

import re
from numbers import Complex, Number, Real
from typing import Any

import numpy as np

from .._arrays import Array, Function
from .containers import is_missing, library_of, unwrap
from .messages import first_index

_DATE = re.compile(r"\d+[-/.]\d+[-/.]\d+|\d{4}-\d\d$|\d+.[a-z]{3,}.+\d|[a-z]{3,}\.? \d+,? \d{4}", re.I)
_ASTROPY_SECONDS = {"Time": "unix_tai", "TimeDelta": "sec"}


def _advice_on_text(text: str, name: str) -> str:
    if _DATE.match(text) and name != "y":
        arguments = name
        if re.search(r":\d\d(\.\d+)? ?(Z|[+-]\d\d:?\d\d)$", text):
            arguments += ", utc=True"
        advice = f"a date written as text. Convert it: `{name} = pandas.to_datetime({arguments})`"
        if re.match(r"\d\d?[-/.]\d", text):
            advice += ", with dayfirst=True if the day comes first"
        return advice
    if re.fullmatch(r"\d+:\d\d:\d\d(\.\d+)?", text):
        return f"a time written as text. Convert it: `{name} = pandas.to_timedelta({name})`"
    if re.fullmatch(r"[-+]?[\d.]+(e[-+]?\d+)?", text, re.I):
        return f"a number written as text. Convert it: `{name} = pandas.to_numeric({name})`"
    return (
        "text. Convert it to numbers first: swi_lite.series.read_series reads a file with "
        "decimal commas, or with markers for missing values"
    )


def _advice(item: Any, name: str) -> str:
    """Say what an item that is no number is, and how to convert it."""
    library = library_of(item)
    type_name = type(item).__name__
    if isinstance(item, str):
        return _advice_on_text(item.strip(), name)
    if isinstance(item, bytes):
        return f"bytes. Decode them: `{name} = numpy.char.decode({name})`"
    if library == "cftime":
        return (
            "a date of a model's calendar. Count the days in that calendar: "
            f'`{name} = cftime.date2num(numpy.asarray({name}), "days since 2000-01-01")`'
        )
    if library == "astropy" and type_name in _ASTROPY_SECONDS:
        return f"an astropy time. Convert it: `{name} = {name}.{_ASTROPY_SECONDS[type_name]}`"
    if type_name == "Period":
        return f"a period. First number calendar periods: `{name} = [p.ordinal for p in {name}]`"
    if type_name == "time":
        return f"a time of day. Convert it: `{name} = pandas.to_timedelta([str(t) for t in {name}])`"
    if type_name in ("generator", "map", "dict_keys", "dict_values"):
        return f"not a sequence. Convert it: `{name} = list({name})`"
    return f"of the type {type_name}. Convert it to a number"


def refuse_other_things(array: Array, name: str) -> None:
    """Refuse an array unless each entry is a number or is missing."""
    if array.dtype.kind in "biufc":
        return
    for i, item in enumerate(array.flat):
        is_number = isinstance(item, Number | np.bool_) or is_missing(item)
        if is_number and not isinstance(item, np.timedelta64):  # which NumPy counts among the integers
            continue
        if isinstance(item, np.str_ | np.bytes_):
            item = item.item()
        where = first_index((np.arange(array.size) == i).reshape(array.shape))
        raise TypeError(f"{name} must hold numbers, but {where} holds {item!r}, which is {_advice(item, name)}.")


def as_numbers(values: Any, name: str) -> Array:
    """Return an array of real or complex numbers, with NaN for what is missing."""
    array = unwrap(values, name)
    refuse_other_things(array, name)
    if array.dtype.kind in "biufc":
        return array
    items = [np.nan if is_missing(item) else item for item in array.flat]
    dtype: type = float
    if any(isinstance(item, Complex) and not isinstance(item, Real) for item in items):
        dtype = complex
    try:
        return np.array(items, dtype).reshape(array.shape)
    except OverflowError as error:
        raise ValueError(f"{name} holds a number beyond floating point. Use a larger unit.") from error


def as_floats(values: Any, name: str) -> Array:
    """Return an array of real numbers, with NaN for what is missing."""
    array = as_numbers(values, name)
    if array.dtype.kind == "c":
        raise TypeError(f"{name} must be real, not complex. If its real part is meant: `{name} = numpy.real({name})`.")
    return array.astype(float, copy=False)


def sample(f: Function, x: Array) -> Array:
    """Evaluate f on an array, allowing a constant function to return one number."""
    try:
        result = f(x)
    except (TypeError, ValueError) as error:
        error.add_note("f was called with an array. If it takes only one number: `f = numpy.vectorize(f)`.")
        raise
    values = as_numbers(result, "f(x)")
    if values.ndim == 0:
        return np.full(x.shape, values)
    return values
