"""What a check is made of."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from ..._arrays import Array


@dataclass(frozen=True)
class Check:
    """A right answer, the arguments to try, and wrong answers keyed by the advice they earn."""

    reference: Callable[..., Any]
    cases: Sequence[tuple[Any, ...]]
    slips: Mapping[str, Callable[..., Any]] = field(default_factory=dict)
    rtol: float = 1e-6
    atol: float = 1e-9
    any_scale: bool = False


def floats(*values: float) -> Array:
    return np.array(values, float)


def wiggly(count: int) -> Array:
    """Return short numbers with no symmetry for a wrong answer to hide behind."""
    return np.asarray(3 * np.sin(1.0 + np.arange(count) ** 2)).round(1)
