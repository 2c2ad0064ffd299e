"""Checking a reader's answer to an exercise."""

import contextlib
import copy
import inspect
import io
import os
import warnings
from collections.abc import Callable
from difflib import get_close_matches
from typing import Any

import numpy as np

from .._arrays import Array
from ._exercises import CHECKS, Check


def _describe(value: Any) -> str:
    if callable(value):
        return str(value.__name__)
    if isinstance(value, np.ndarray):
        short = {"float_kind": "{:.7g}".format}
        return np.array2string(value, formatter=short, separator=", ", threshold=12, max_line_width=200)  # type: ignore[arg-type]
    return str(value)


def _call(function: Callable[..., Any], case: tuple[Any, ...]) -> Any:
    # nbgrader gives no marks for a cell that writes to stderr, even if the answer is right.
    with warnings.catch_warnings(), contextlib.redirect_stderr(io.StringIO()):
        warnings.simplefilter("ignore")
        return function(*case)


def _matches(spec: Check, got: Array, expected: Any) -> bool:
    expected = np.asarray(expected, float).squeeze()
    if got.shape != expected.shape:
        return False
    with np.errstate(all="ignore"):
        if spec.any_scale:
            got = got * (expected.flat[0] / got.flat[0])
        return bool(np.allclose(got, expected, rtol=spec.rtol, atol=spec.atol))


def _diagnose(spec: Check, case: tuple[Any, ...], got: Array, expected: Array) -> str:
    for advice, slip in spec.slips.items():
        with contextlib.suppress(ArithmeticError, ValueError, IndexError):
            if _matches(spec, got, _call(slip, copy.deepcopy(case))):
                return advice
    if got.shape != expected.shape:
        return f"The shape is {got.shape}, and should be {expected.shape}."
    guesses = {"The order is reversed.": np.flip(expected), "The sign is wrong.": -expected}
    guesses |= {"A factor of a half is missing.": 2 * expected, "A factor of 2 is missing.": expected / 2}
    general = f"They differ by up to {np.max(abs(got - expected)):.3g}."
    return next((advice for advice, guess in guesses.items() if _matches(spec, got, guess)), general)


def _verdict(spec: Check, answer: Any) -> str:
    if answer is None or answer is ...:
        return "not attempted."
    if not callable(answer):
        return "not right yet. Pass the function itself, without calling it, so that it can be tried on several inputs."
    remark = ""
    for case in spec.cases:
        arguments = copy.deepcopy(case)
        names = inspect.signature(spec.reference).parameters
        failure = "not right yet. With " + ", ".join(f"{n} = {_describe(v)}" for n, v in zip(names, case, strict=True))
        try:
            result = _call(answer, arguments)
        except NotImplementedError:
            return "not attempted."
        except (Exception, SystemExit) as error:
            return f"{failure}\n  your function raised {type(error).__name__}: {error}"
        if result is None:
            return f"{failure}\n  your function returned nothing. Does it end with a return statement?"
        try:
            got = np.real_if_close(result).astype(float, casting="unsafe" if np.isrealobj(result) else "safe").squeeze()
        except (TypeError, ValueError):
            return f"{failure}\n  your function returned {result!r}, and real numbers were expected."
        expected = np.asarray(_call(spec.reference, case), float).squeeze()
        if not _matches(spec, got, expected):
            advice = _diagnose(spec, case, got, expected)
            return f"{failure}\n  expected {_describe(expected)}\n  but got  {_describe(got)}\n  {advice}"
        if any(isinstance(a, np.ndarray) and a.tobytes() != b.tobytes() for a, b in zip(case, arguments, strict=True)):
            remark = " But your function changes an array that it is given. Work on a copy."
    return f"correct on all {len(spec.cases)} inputs.{remark}"


def check(name: str, answer: Any, *, strict: bool = False) -> None:
    """Try the answer to an exercise on several inputs, and say how it did.

    Parameters
    ----------
    name : str
        The exercise's name.
    answer : callable
        The function that the exercise asks for.
    strict : bool
        Raise `AssertionError` unless the answer is correct. Under nbgrader this
        is always so, because it awards the marks to any cell that does not raise.

    Examples
    --------
    >>> check("node-polynomial", lambda nodes, x: np.prod(x - nodes))
    node-polynomial: correct on all 4 inputs.
    """
    if name not in CHECKS:
        nearest = get_close_matches(str(name), CHECKS, n=1, cutoff=0)[0]
        raise ValueError(f"No exercise with a check is called {name!r}. Did you mean {nearest!r}?")
    verdict = _verdict(CHECKS[name], answer)
    if (strict or "NBGRADER_EXECUTION" in os.environ) and not verdict.startswith("correct"):
        raise AssertionError(f"{name}: {verdict}")
    print(f"{name}: {verdict}")
