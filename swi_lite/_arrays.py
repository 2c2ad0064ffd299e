"""Type aliases and small helpers for arrays."""

from collections.abc import Callable, Iterator
from typing import Any

import numpy as np
from numpy.typing import NDArray

Array = NDArray[Any]
Function = Callable[[Any], Any]
Interval = tuple[float, float]
Build = Callable[[Array, Array], Function]

EPS = float(np.finfo(float).eps)


def frozen(array: Array) -> Array:
    array.flags.writeable = False
    return array


def chunks(count: int, width: int) -> Iterator[slice]:
    """Cut ``count`` rows of ``width`` numbers into slices that fit the processor's cache."""
    rows = max(1, 2**16 // max(1, width))
    return (slice(start, start + rows) for start in range(0, max(count, 1), rows))
