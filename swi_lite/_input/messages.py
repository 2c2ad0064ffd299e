"""The kinds of complaint, and how they point at the cause."""

import inspect
import threading
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar

import numpy as np

from .._arrays import Array

# Each thread has its own value of a ContextVar, whereas Python's filters belong to the process.
_HELD: ContextVar[tuple[type[Warning], list[str]] | None] = ContextVar("held", default=None)
_FILTERS = threading.RLock()


class TooFewSamplesError(ValueError):
    """The method asked for does not exist for so few samples."""


class SpacingError(ValueError):
    """The method needs evenly spaced positions, and these are not."""


class OffGridWarning(UserWarning):
    """The positions are nearly even, and the even grid is used in their place."""


class RoundingWarning(UserWarning):
    """An end correction may lose the later digits of rough samples."""


def first_index(flags: Array) -> str:
    """Return words such as "index 3" for the first true flag."""
    index = tuple(int(i) for i in np.argwhere(np.atleast_1d(flags))[0])
    if len(index) == 1:
        return f"index {index[0]}"
    return f"index {index}"


def warn(message: str, category: type[Warning] = UserWarning) -> None:
    """Warn at the first line outside this package, however deep the call."""
    if held := _HELD.get():
        held_category, messages = held
        if category is held_category:
            messages.append(message)
            return
    frame = inspect.currentframe()
    level = 1
    while frame and frame.f_globals.get("__name__", "").startswith("swi_lite."):
        frame = frame.f_back
        level = level + 1
    warnings.warn(message, category, stacklevel=level)


@contextmanager
def holding_back(category: type[Warning]) -> Iterator[list[str]]:
    """Collect this library's warnings of one category in a list, and do not issue them."""
    messages: list[str] = []
    token = _HELD.set((category, messages))
    try:
        yield messages
    finally:
        _HELD.reset(token)


@contextmanager
def ignoring_warnings(category: type[Warning] = Warning) -> Iterator[None]:
    """Silence other people's code, in one thread at a time.

    Two overlapping uses of ``catch_warnings`` would restore each other's filters for good.
    """
    with _FILTERS, warnings.catch_warnings(action="ignore", category=category):
        yield
