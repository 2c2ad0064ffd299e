"""Runs a reader's function on one input, and reads what it gives back."""

import contextlib
import copy
import io
import re
import sys
import traceback
from collections.abc import Callable, Iterator
from contextvars import ContextVar
from dataclasses import dataclass
from numbers import Number
from types import FrameType
from typing import Any

import numpy as np

from .._arrays import Array, Function
from .._input import ignoring_warnings

_ERRORS: ContextVar[list[BaseException]] = ContextVar("errors")


class Fault(Exception):
    """Something is wrong with an answer, which the message says."""


@dataclass(frozen=True)
class Trial:
    result: Any = None
    error: BaseException | None = None
    changed_arguments: bool = False
    forbidden_call: str | None = None
    line: int | None = None  # of the error, in the cell that defines the function


def _line_of(error: BaseException, function: Callable[..., Any]) -> int | None:
    cell = getattr(getattr(function, "__code__", None), "co_filename", None)
    lines = [line for frame, line in traceback.walk_tb(error.__traceback__) if frame.f_code.co_filename == cell]
    if lines:
        return lines[-1]
    return None


@contextlib.contextmanager
def without_plots() -> Iterator[None]:
    """Hide and close the figures made inside. A function that plots would leave one for every input."""
    plt: Any = sys.modules.get("matplotlib.pyplot")
    if not hasattr(plt, "get_fignums"):
        yield
        return
    show = plt.show
    before = set(plt.get_fignums())
    plt.show = lambda *_, **__: None
    try:
        yield
    finally:
        plt.show = show
        for number in set(plt.get_fignums()) - before:
            plt.close(number)


@contextlib.contextmanager
def recording_errors() -> Iterator[list[BaseException]]:
    """Collect the errors that trials raise, so that the page can tell its own limits from a wrong answer."""
    errors: list[BaseException] = []
    token = _ERRORS.set(errors)
    try:
        yield errors
    finally:
        _ERRORS.reset(token)


def run(function: Callable[..., Any], case: tuple[Any, ...], forbidden: tuple[str, ...] = ()) -> Trial:
    """Call the function on copies of the arguments, and watch what it calls in its turn."""
    arguments = copy.deepcopy(case)
    calls = []

    def watch(frame: FrameType, event: str, _: Any) -> None:
        name = f"{frame.f_globals.get('__name__')}.{frame.f_code.co_qualname}"
        name = name.replace("swi_lite._stand_ins.CubicSpline", "scipy.interpolate._cubic")
        if event != "call" or not name.startswith(forbidden) or name.endswith("<module>"):
            return
        if name.startswith("swi_lite"):
            calls.append(frame.f_code.co_qualname.partition(".")[0])
        else:
            calls.append(re.split(r"\._", name)[0])

    profiler = sys.getprofile()
    if not callable(profiler):  # cProfile's is no function, and cannot be put back
        profiler = None
    # nbgrader gives no marks for a cell that writes to stderr, even if the answer is right.
    with ignoring_warnings(), contextlib.redirect_stderr(io.StringIO()), np.errstate(all="ignore"):
        try:
            if forbidden:
                sys.setprofile(watch)
            result = function(*arguments)
        except (Exception, SystemExit) as error:
            _ERRORS.get([]).append(error)
            return Trial(error=error, line=_line_of(error, function))
        finally:
            if forbidden:
                sys.setprofile(profiler)
    changed = any(
        isinstance(a, np.ndarray) and a.tobytes() != b.tobytes() for a, b in zip(case, arguments, strict=True)
    )
    return Trial(result, changed_arguments=changed, forbidden_call=next(iter(calls), None))


def result_of(trial: Trial, subject: str = "your function") -> Any:
    """Return what the function returned, or raise a Fault that says why there is nothing."""
    if trial.error is not None:
        where = ""
        if trial.line:
            where = f" on line {trial.line}"
        raise Fault(f"{subject} raised {type(trial.error).__name__}{where}: {trial.error}")
    if trial.result is None:
        raise Fault(f"{subject} returned nothing. Does it always reach a return statement?")
    return trial.result


def entries(result: Any) -> list[Any]:
    """Return the single things in a result, each with its own type."""
    if isinstance(result, np.ndarray):
        result = np.asarray(result)  # a row of a numpy.matrix is a matrix again, for ever
    if isinstance(result, list | tuple | range) or np.ndim(result):
        return [entry for item in result for entry in entries(item)]
    if isinstance(result, np.ndarray):
        return [result[()]]
    return [result]


def as_reals(result: Any, subject: str = "your function") -> Array:
    """Return the result as an array of real numbers, or raise a Fault."""
    with contextlib.suppress(TypeError, ValueError, OverflowError):
        array = np.asarray(result)
        if array.dtype.kind in "biufc" or all(isinstance(entry, Number) for entry in entries(result)):
            array = array.astype(complex)
            if not (abs(array.imag) > 1e-12 * (1 + abs(array.real))).any():
                return array.real
    if callable(result):
        shown = "a function"
    else:
        shown = f"{result!r:.200}"
    raise Fault(f"{subject} returned {shown}, and real numbers were expected.")


def as_function(result: Any) -> Function:
    """Return a function that gives a finite number for each point, or says why it cannot."""
    if not callable(result):
        raise Fault(f"your function should return a function, and its result has the type {type(result).__name__}.")

    def f(x: Array) -> Array:
        subject = "the function that you return"
        values = as_reals(result_of(run(result, (x,)), f"given an array, {subject}"), subject)
        if values.shape not in (x.shape, ()) or not np.isfinite(values).all():
            raise Fault(f"{subject} must give one finite number for each point of an array in [-1, 1].")
        return np.broadcast_to(values, x.shape)

    return f
