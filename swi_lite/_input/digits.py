"""How coarsely the readings were written down."""

import numpy as np

from .._arrays import Array


def _is_whole(numbers: Array, tolerance: float) -> bool:
    return bool(abs(numbers - np.round(numbers)).max() <= tolerance)


def last_digit(y: Array) -> float:
    """Return the unit of the last digit, such as 0.01, or 0 unless y is plainly rounded.

    Whole numbers have the unit 1, whatever zeros they end in.
    """
    parts = y
    if np.iscomplexobj(y):
        parts = np.concatenate([y.real, y.imag])
    size = float(abs(parts).max())
    if size == 0:
        return 1.0
    slacks = [8 * float(np.finfo(float).eps) * size]  # for a little arithmetic on the readings
    if size < 1e38 and np.array_equal(parts, parts.astype(np.float32)):
        slacks.append(float(np.finfo(np.float32).eps) * size / 2)
    for slack in slacks:
        power = min(0, int(np.floor(np.log10(size))))
        while (unit := 10.0**power) > 20 * slack:  # any numbers are near multiples of a finer unit
            if _is_whole(parts / unit, slack / unit):
                return unit
            power -= 1
    return 0.0
