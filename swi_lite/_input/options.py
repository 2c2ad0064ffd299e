"""Checks on the arguments that are not data."""

from numbers import Integral
from typing import Any

import numpy as np

from .._arrays import EPS, Array, Interval
from .containers import unwrap
from .messages import TooFewSamplesError, first_index
from .numbers import as_floats


def check_integer(value: Any, name: str, least: int) -> int:
    if isinstance(value, bool) or not isinstance(value, Integral):
        raise TypeError(f"{name} must be an integer, not {value!r}.")
    if int(value) < least:
        raise ValueError(f"{name} must be at least {least}, not {value}.")
    return int(value)


def _check_option(value: Any, name: str, options: tuple[int | str, ...]) -> Any:
    if isinstance(value, bool) or not isinstance(value, Integral | str) or value not in options:
        raise ValueError(f"{name} must be one of {options}, not {value!r}.")
    if isinstance(value, str):
        return value
    return int(value)


def check_kind(kind: Any) -> int:
    return int(_check_option(kind, "kind", (1, 2)))


def check_degree(degree: Any) -> int:
    return int(_check_option(degree, "degree", tuple(range(1, 26, 2))))


def check_order(order: Any, count: int) -> Any:
    """Return the order of an end correction for ``count`` samples, or the word for one."""
    if isinstance(_check_option(order, "end_correction", (*range(6), "auto", "predict")), str):
        return str(order)
    if count <= 2 * order:
        raise TooFewSamplesError(
            f"Too few samples: end_correction={order} needs at least {2 * order + 1}, and there "
            f'are {count}. Use `end_correction={(count - 1) // 2}` or "auto".'
        )
    return int(order)


def check_interval(interval: Any) -> Interval:
    ends = as_floats(interval, "interval")
    if ends.shape == (2,):
        given = unwrap(interval, "interval").tolist()
        if any(isinstance(end, int) and end != float(end) for end in given):
            raise ValueError(
                f"A float cannot hold every digit of interval = {interval!r}. Count from its "
                f"start instead: `interval = (0, {given[1] - given[0]})`."
            )
    if ends.shape != (2,) or not np.isfinite(ends).all() or ends[0] == ends[1]:
        raise ValueError(f"interval must be two different finite numbers (a, b), not {interval!r}.")
    return float(ends[0]), float(ends[1])


def check_unit_range(values: Any, name: str) -> Array:
    array = as_floats(values, name)
    outside = abs(array) > 1 + 8 * EPS
    if outside.any():
        raise ValueError(f"{name} is outside [-1, 1] at {first_index(outside)}. Scale it to that range.")
    return np.asarray(np.clip(array, -1, 1))
