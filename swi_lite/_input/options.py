"""Checks on numbers and options, made once at the door."""

from collections.abc import Callable
from numbers import Integral, Number
from typing import Any

import numpy as np
from numpy.typing import NDArray

Array = NDArray[Any]
Function = Callable[[Any], Any]
Interval = tuple[float, float]

EPS = float(np.finfo(float).eps)


class TooFewSamplesError(ValueError):
    """The method asked for does not exist for so few samples."""


class RoundingWarning(UserWarning):
    """An end correction may lose the later digits of rough samples."""


def first(flags: Array) -> str:
    """Name the index of the first true flag."""
    index = tuple(int(i) for i in np.argwhere(np.atleast_1d(flags))[0])
    return f"index {index[0] if len(index) == 1 else index}"


def check_integer(value: Any, name: str, least: int) -> int:
    if isinstance(value, bool) or not isinstance(value, Integral):
        raise TypeError(f"{name} must be an integer, not {value!r}.")
    if int(value) < least:
        raise ValueError(f"{name} must be at least {least}, not {value}.")
    return int(value)


def check_option(value: Any, name: str, options: tuple[int | str, ...]) -> Any:
    if isinstance(value, bool) or not isinstance(value, Integral | str) or value not in options:
        raise ValueError(f"{name} must be one of {options}, not {value!r}.")
    return value if isinstance(value, str) else int(value)


def check_kind(kind: Any) -> int:
    return int(check_option(kind, "kind", (1, 2)))


def check_interval(interval: Any) -> Interval:
    ends = as_reals(interval, "interval")
    if ends.shape != (2,) or not np.isfinite(ends).all() or ends[0] == ends[1]:
        raise ValueError(f"interval must be two different finite numbers (a, b), not {interval!r}.")
    return float(ends[0]), float(ends[1])


def as_numbers(values: Any, name: str) -> Array:
    """Return an array of numbers, with NaN for what is masked or None."""
    array = np.asarray(values)
    if array.dtype.kind not in "biufc":
        items = array.ravel().tolist() if array.dtype.kind == "O" else list(array.ravel()[:1])
        items = [np.nan if item is None or repr(item) == "<NA>" else item for item in items]
        wrong = np.array([not isinstance(item, Number) for item in items], bool)
        if wrong.any() or array.dtype.kind == "m":
            raise TypeError(
                f"{name} must hold numbers, but {first(wrong | ~wrong.any())} holds {items[wrong.argmax()]!r}. "
                "Convert text with pandas.to_numeric or pandas.to_datetime, and number calendar periods 0, 1, 2, ..."
            )
        array = np.real_if_close(np.array(items, complex), tol=1e-300).reshape(array.shape)
    masked = np.ma.isMaskedArray(values) and values.mask.any()
    return np.where(values.mask, np.nan, array) if masked else array


def as_reals(values: Any, name: str) -> Array:
    array = as_numbers(values, name)
    if array.dtype.kind == "c":
        raise TypeError(f"{name} must be real, not complex. Pass its real part if that is meant.")
    return array


def check_values(y: Any, count: int, axis: int = 0) -> Array:
    """Return a read-only copy of ``count`` finite samples, in double precision."""
    array = as_numbers(y, "y")
    if not -array.ndim <= check_integer(axis, "axis", -64) < array.ndim:
        raise ValueError(f"y of shape {array.shape} has no axis {axis}. Give one value for each x.")
    if array.shape[axis] != count:
        raise ValueError(
            f"The lengths differ: x has {count} entries and y has {array.shape[axis]} along axis {axis}. "
            "Give one value for each x."
        )
    if not np.isfinite(array).all():
        bad = ~np.isfinite(array)
        raise ValueError(
            f"y is NaN, infinite or masked at {first(bad)} ({bad.sum()} in all). "
            "Fill the gaps first, or interpolate each unbroken run by itself."
        )
    return frozen(array.astype(complex if array.dtype.kind == "c" else float))


def sample(f: Function, x: Array) -> Array:
    """Evaluate f on an array, allowing a constant function to return one number."""
    try:
        result = f(x)
    except (TypeError, ValueError) as error:
        error.add_note(
            "The function was called with an array. If it takes only one number, wrap it in numpy.vectorize."
        )
        raise
    values = as_numbers(result, "The function's result")
    return np.full(x.shape, values) if values.ndim == 0 else values


def frozen(array: Array) -> Array:
    array.flags.writeable = False
    return array
