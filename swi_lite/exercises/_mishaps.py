"""Recognises the mistakes that beginners make in any exercise, such as ^ for a power."""

import dis
import inspect
from collections.abc import Callable, Iterator
from types import CodeType
from typing import Any

from ._trials import Trial

COPY_IT_IN = (
    "Check the spelling. An answer has the set-up and your own earlier answers, but not the chapter's code. "
    "To use a name from the chapter, copy its definition in."
)


def instructions(code: CodeType | None) -> Iterator[dis.Instruction]:
    """Yield the instructions of some code, and those of any function inside it."""
    if code is None:
        return
    yield from dis.get_instructions(code)
    for constant in code.co_consts:
        if isinstance(constant, CodeType):
            yield from instructions(constant)


def wrong_arguments(answer: Callable[..., Any], names: list[str]) -> str | None:
    """Return a message if the answer cannot be called with the exercise's arguments."""
    try:
        signature = inspect.signature(answer)
    except (TypeError, ValueError):  # a built-in function may not say
        return None
    try:
        signature.bind(*names)
    except TypeError:
        return f"Your function takes {signature}, but the exercise calls it with ({', '.join(names)})."
    return None


def remarks(answer: Callable[..., Any], trial: Trial) -> list[str]:
    """Return what may lie behind a failed trial."""
    steps = list(instructions(getattr(answer, "__code__", None)))
    found = []
    if any(step.opname == "BINARY_OP" and step.argrepr in ("^", "^=") for step in steps):
        found.append("In Python, a power is written **. The sign ^ means something else.")
    prints = any(step.opname == "LOAD_GLOBAL" and step.argval == "print" for step in steps)
    if prints and trial.error is None and trial.result is None:
        found.append("Printing a value only shows it. To hand it to the check, write return.")
    if isinstance(trial.error, NameError) and trial.error.name:
        found.append(COPY_IT_IN)
    return found
