"""Checking a reader's answer to an exercise."""

import inspect
import os
from collections.abc import Callable
from dataclasses import dataclass
from difflib import get_close_matches
from numbers import Integral
from textwrap import indent
from typing import Any, Literal

import numpy as np

from .._arrays import Array
from ._chapters import CHECKS, Check, Goal
from ._chapters.spec import TextFile
from ._mishaps import remarks, wrong_arguments
from ._trials import Fault, Trial, as_function, as_reals, entries, result_of, run, without_plots

_GENERAL_SLIPS: dict[str, Callable[[Array], Array]] = {
    "The order is reversed.": np.flip,
    "The sign is wrong.": np.negative,
    "The result is twice what it should be.": lambda right: 2 * right,
    "The result is half what it should be.": lambda right: right / 2,
    "The result is too large by 1.": lambda right: right + 1,
    "The result is too small by 1.": lambda right: right - 1,
}


@dataclass(frozen=True)
class Verdict:
    """What `check` found. It counts as true if the answer is correct.

    Attributes
    ----------
    status : {"correct", "wrong", "not attempted"}
        The outcome.
    message : str
        The explanation that was printed.

    Examples
    --------
    >>> bool(Verdict("wrong", "not right yet."))
    False
    """

    status: Literal["correct", "wrong", "not attempted"]
    message: str

    def __bool__(self) -> bool:
        return self.status == "correct"

    def _ipython_display_(self) -> None:
        """Show nothing at the end of a cell: the message has been printed."""


def _describe(value: Any) -> str:
    if isinstance(value, TextFile):
        return f"a file that holds\n{indent(value.text, '    ')}"
    if callable(value):
        return str(value.__name__)
    if isinstance(value, np.ndarray):
        short: Any = {"float_kind": lambda number: f"{number + 0:.8g}"}
        text = np.array2string(value, formatter=short, separator=", ", threshold=16, max_line_width=200)
        if value.dtype.kind == "i":
            text += " (integers)"
        return text
    return str(value)


def _matches(spec: Check, got: Array, expected: Array) -> bool:
    if got.shape != expected.shape:
        return False
    if spec.any_scale and got.any() and expected.any():
        largest = abs(expected).argmax()
        with np.errstate(all="ignore"):
            got = got * (expected[largest] / got[largest])
    return bool(np.allclose(got, expected, rtol=spec.rtol, atol=spec.atol, equal_nan=True))


def _numbers(trial: Trial) -> Array | None:
    try:
        return as_reals(result_of(trial)).squeeze()
    except Fault:
        return None


def _slip(spec: Check, trials: list[Trial], expected: list[Any]) -> str | None:
    """Return a slip's advice only if the answer behaves like that slip on every input."""
    got = [_numbers(trial) for trial in trials]
    slips = {advice: [_numbers(run(slip, case)) for case in spec.cases] for advice, slip in spec.slips.items()}
    slips |= {advice: [change(right) for right in expected] for advice, change in _GENERAL_SLIPS.items()}
    for advice, results in slips.items():
        if all(_behave_alike(spec, a, b) for a, b in zip(got, results, strict=True)):
            return advice
    return None


def _behave_alike(spec: Check, first: Array | None, second: Array | None) -> bool:
    """Say whether two results match. None stands for a call that failed."""
    if first is None or second is None:
        return first is second
    return _matches(spec, first, second)


def _compare(spec: Check, trial: Trial, expected: Array) -> None:
    """Raise a Fault unless the result matches the expected one."""
    got = as_reals(result_of(trial)).squeeze()
    if not _matches(spec, got, expected):
        lines = [f"expected {_describe(expected)}", f"but got  {_describe(got)}"]
        if spec.any_scale:
            lines[0] += ", or any multiple of that"
        if got.shape != expected.shape:
            lines.append(f"The shape is {got.shape}, and should be {expected.shape}.")
        elif np.allclose(got, expected, rtol=0.01, atol=0) and not spec.any_scale:
            digits = -np.log10(abs(got - expected).max() / abs(expected).max())
            lines.append(f"They agree to only about {int(digits)} digits.")
        raise Fault("\n  ".join(lines))


def _check_type_and_arguments(spec: Check, trial: Trial) -> None:
    """Raise a Fault if a right value has the wrong type, or was got by changing an argument."""
    wrong = [entry for entry in entries(trial.result) if not isinstance(entry, spec.result_type or object)]
    if wrong and spec.result_type:
        if spec.result_type is Integral:
            wanted = "int"
        else:
            wanted = spec.result_type.__name__
        raise Fault(f"the value is right, but its type is {type(wrong[0]).__name__}, and should be {wanted}.")
    if spec.keeps_arguments and trial.changed_arguments:
        raise Fault("the value is right, but your function changes an array that it is given. Work on a copy.")


def _judge(spec: Goal, trial: Trial, case: tuple[Any, ...]) -> None:
    """Raise a Fault unless the result meets the exercise's goal."""
    result = result_of(trial)
    if spec.shape is None:
        result = as_function(result)
    else:
        result = as_reals(result).squeeze()
        if result.shape != spec.shape(*case):
            raise Fault(f"the result has the shape {result.shape}, and should have {spec.shape(*case)}.")
        if not np.isfinite(result).all():
            raise Fault(f"the result is {_describe(result)}, and should be finite.")
        result = result[()]
    if shortfall := spec.judge(result, *case):
        raise Fault(shortfall)


def _fault(
    spec: Check | Goal, case: tuple[Any, ...], trial: Trial, right: Array, diagnose: Callable[[Check], str | None]
) -> str | None:
    """Return what is wrong with one trial, or None."""
    try:
        if isinstance(spec, Goal):
            _judge(spec, trial, case)
            return None
        try:
            _compare(spec, trial, right)
        except Fault as fault:
            return "\n  ".join(filter(None, [str(fault), diagnose(spec)]))
        _check_type_and_arguments(spec, trial)
    except Fault as fault:
        return str(fault)
    return None


def _verdict(spec: Check | Goal, answer: Any) -> Verdict:
    if answer is None or answer is ...:
        return Verdict("not attempted", "not attempted.")
    if not callable(answer):
        return Verdict(
            "wrong", "not right yet. Pass the function itself, without calling it. Has a variable taken its name?"
        )
    names = list(inspect.signature(spec.reference).parameters)[: len(spec.cases[0])]
    if mismatch := wrong_arguments(answer, names):
        return Verdict("wrong", f"not right yet. {mismatch}")
    trials = [run(answer, case, spec.forbidden) for case in spec.cases]
    if all(isinstance(trial.error, NotImplementedError) for trial in trials):
        return Verdict("not attempted", "not attempted.")
    if call := next((trial.forbidden_call for trial in trials if trial.forbidden_call), None):
        return Verdict("wrong", f"not right yet. Your function uses {call}, which the exercise asks you to do without.")
    expected: list[Any] = [_numbers(run(spec.reference, case)) for case in spec.cases]
    for case, trial, right in zip(spec.cases, trials, expected, strict=True):
        if fault := _fault(spec, case, trial, right, lambda check: _slip(check, trials, expected)):
            given = ", ".join(f"{name} = {_describe(value)}" for name, value in zip(names, case, strict=True))
            return Verdict("wrong", "\n  ".join([f"not right yet. With {given}", fault, *remarks(answer, trial)]))
    message = f"correct on all {len(spec.cases)} inputs."
    if any(trial.changed_arguments for trial in trials):
        message += " But your function changes an array that it is given. Work on a copy."
    return Verdict("correct", message)


def _unknown_label(name: Any) -> str:
    """Return the message for a label that has no check.

    It suggests one only for a typing error: a label that is merely similar is another exercise.
    """
    near = []
    if isinstance(name, str):
        near = get_close_matches(name, CHECKS, n=1, cutoff=0.9)
    if near:
        return f"No exercise with a check is called {name!r}. Did you mean {near[0]!r}?"
    return (
        f"No exercise with a check is called {getattr(name, '__name__', name)!r}. The first argument is the label in "
        "the cell under the exercise, and not your function's name. Pencil and prediction exercises have no check."
    )


def check(name: str, answer: Any, *, strict: bool = False) -> Verdict:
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

    Returns
    -------
    Verdict
        The outcome, whose message is also printed.

    Examples
    --------
    >>> check("node-polynomial", lambda nodes, x: np.prod(x - nodes)).status
    node-polynomial: correct on all 5 inputs.
    'correct'
    """
    if not isinstance(name, str) or name not in CHECKS:
        raise ValueError(_unknown_label(name))
    with without_plots():
        verdict = _verdict(CHECKS[name], answer)
    if (strict or "NBGRADER_EXECUTION" in os.environ) and not verdict:
        raise AssertionError(f"{name}: {verdict.message}")
    print(f"{name}: {verdict.message}")
    return verdict
