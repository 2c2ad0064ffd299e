"""Numbers, and what to say about things that are not numbers."""

import re
from numbers import Complex, Number, Real
from typing import Any

import numpy as np

from .._arrays import Array, Function
from .containers import is_missing, library_of, unwrap
from .messages import first_index

_DATE = re.compile(r"\d+[-/.]\d+[-/.]\d+|\d{4}-\d\d$|\d+.[a-z]{3,}.+\d|[a-z]{3,}\.? \d+,? \d{4}", re.I)


def _advice_on_text(text: str, name: str) -> str:
    if _DATE.match(text) and name != "y":
        options = ", utc=True" if re.search(r":\d\d(\.\d+)? ?(Z|[+-]\d\d:?\d\d)$", text) else ""
        order = ", with dayfirst=True if the day comes first" if re.match(r"\d\d?[-/.]\d", text) else ""
        return f"a date written as text. Convert it: `{name} = pandas.to_datetime({name}{options})`{order}"
    if re.fullmatch(r"\d+:\d\d:\d\d(\.\d+)?", text):
        return f"a time written as text. Convert it: `{name} = pandas.to_timedelta({name})`"
    if re.fullmatch(r"[-+]?[\d.]+(e[-+]?\d+)?", text, re.I):
        return f"a number written as text. Convert it: `{name} = pandas.to_numeric({name})`"
    return (
        "text. Convert it to numbers first: swi_lite.series.read_series reads a file with "
        "decimal commas, or with markers for missing values"
    )


def _advice(item: Any, name: str) -> str:
    library, kind = library_of(item), type(item).__name__
    if isinstance(item, str):
        return _advice_on_text(item.strip(), name)
    if isinstance(item, bytes):
        return f"bytes. Decode them: `{name} = numpy.char.decode({name})`"
    if library == "cftime":
        return (
            "a date of a model's calendar. Count the days in that calendar: "
            f'`{name} = cftime.date2num(numpy.asarray({name}), "days since 2000-01-01")`'
        )
    if library == "astropy" and kind in ("Time", "TimeDelta"):
        return f"an astropy time. Convert it: `{name} = {name}.{'unix_tai' if kind == 'Time' else 'sec'}`"
    if kind == "Period":
        return f"a period. First number calendar periods: `{name} = [p.ordinal for p in {name}]`"
    if kind == "time":
        return f"a time of day. Convert it: `{name} = pandas.to_timedelta([str(t) for t in {name}])`"
    if kind in ("generator", "map", "dict_keys", "dict_values"):
        return f"not a sequence. Convert it: `{name} = list({name})`"
    return f"of the type {kind}. Convert it to a number"


def refuse_other_things(array: Array, name: str) -> None:
    """Refuse an array unless each entry is a number or is missing."""
    if array.dtype.kind in "biufc":
        return
    for i, item in enumerate(array.flat):
        if isinstance(item, np.timedelta64) or not (isinstance(item, Number | np.bool_) or is_missing(item)):
            shown = item.item() if isinstance(item, np.str_ | np.bytes_) else item
            where = first_index((np.arange(array.size) == i).reshape(array.shape))
            raise TypeError(f"{name} must hold numbers, but {where} holds {shown!r}, which is {_advice(item, name)}.")


def as_numbers(values: Any, name: str) -> Array:
    """Return an array of real or complex numbers, with NaN for what is missing."""
    array = unwrap(values, name)
    refuse_other_things(array, name)
    if array.dtype.kind in "biufc":
        return array
    items = [np.nan if is_missing(item) else item for item in array.flat]
    imaginary = any(isinstance(item, Complex) and not isinstance(item, Real) for item in items)
    try:
        return np.array(items, complex if imaginary else float).reshape(array.shape)
    except OverflowError as error:
        raise ValueError(f"{name} holds a number beyond floating point. Use a larger unit.") from error


def as_floats(values: Any, name: str) -> Array:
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
    return np.full(x.shape, values) if values.ndim == 0 else values
