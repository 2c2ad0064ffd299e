"""Checks for chapter 15."""

import numpy as np

from ..._arrays import Array
from .spec import Check, integers, wiggly


def level_at(t: int, y: Array, nu: float) -> float:
    angles = nu * np.r_[t, np.arange(len(y))]
    waves = np.column_stack([np.ones(len(angles)), np.cos(angles), np.sin(angles)])
    return float(waves[0] @ np.linalg.pinv(waves[1:]) @ y)


CHECKS = {
    "fit-a-wave": Check(
        lambda y, nu: level_at(len(y), y, nu),
        [(wiggly(4), 1.0), (integers(3, 1, 4, 1, 5, 9), 2), (5 + wiggly(13), 0.5)],
        {
            "That is the fit at the last sample. Go one step further.": lambda y, nu: level_at(len(y) - 1, y, nu),
            "The last sample is at len(y) - 1, so this is two steps after it.": lambda y, nu: level_at(
                len(y) + 1, y, nu
            ),
        },
    ),
}
