"""Runs a reader's code as a notebook would, and hands their function to `check`."""

import ast
import linecache
import sys
import traceback
import warnings
from collections.abc import Callable, Sequence
from contextlib import redirect_stderr, redirect_stdout
from functools import cache
from typing import Any, NoReturn

import numpy as np

from swi_lite.exercises import check
from swi_lite.exercises._borrowing import Names, defined_and_needed, names_for, run_quietly
from swi_lite.exercises._mishaps import COPY_IT_IN

from ..plotting import pyplot
from ..plotting.axes import Axes
from ..plotting.figure import Figure
from ..unsupported import Absent, Decoration, NeedsNotebook, take_passed_over
from . import output, stand_in_libraries
from .warn_of_syntax import newer_syntax

FILE = "<your code>"
LONGEST_MESSAGE = 2000
NOT_ABOVE = "Check the spelling. If you have changed the cell that defines it, run that cell to see whether it works."


def _input(prompt: str = "") -> NoReturn:
    raise RuntimeError("The page cannot ask for input. Write the value into your code.")


@cache
def _names_from(setup: str) -> Names:
    """Run as much of a chapter's set-up as can run here."""
    stand_in_libraries.install()
    names: Names = {"__name__": "__main__", "display": output.display}
    names |= {"input": _input, "exit": sys.exit, "quit": sys.exit}  # the usual exit would close Python's input
    run_quietly(setup, names)
    defined, _ = defined_and_needed(setup)
    return {name: Absent(name) for name in defined} | names


def _explain(error: BaseException, unknown_name: str) -> tuple[str, str]:
    """Return a word for the kind of error, and what to say of it."""
    kind = type(error).__name__
    if isinstance(error, SystemExit):
        return "Stopped", "Your code called exit(). Take that out, so that it runs to its end."
    if isinstance(error, ModuleNotFoundError) and str(error.name).startswith(stand_in_libraries.LACKING):
        error = NeedsNotebook(str(error.name))
    if isinstance(error, NeedsNotebook):
        return "Stopped", str(error)
    if isinstance(error, NameError) and error.name:
        return kind, f"{error}. {unknown_name}"
    return kind, str(error)


def _describe(error: BaseException, code: str, unknown_name: str) -> str:
    """Return the message for an error, with the line of the reader's code that raised it."""
    kind, text = _explain(error, unknown_name)
    lines = [frame.lineno for frame in traceback.extract_tb(error.__traceback__) if frame.filename == FILE]
    line = next(reversed(lines), None)
    if isinstance(error, SyntaxError) and error.filename == FILE:
        line = error.lineno
        text = error.msg
    if not line:
        return f"{kind} on line ?: {text}"
    source = code.split("\n")[line - 1 : line]
    return "\n  ".join([f"{kind} on line {line}: {text}", *map(str.strip, source)])


def _execute(code: str, names: Names) -> Any:
    """Run a cell, and return the value of its last line."""
    linecache.cache[FILE] = (len(code), None, code.splitlines(keepends=True), FILE)
    tree = ast.parse(code, FILE)
    last = next(reversed(tree.body), None)
    if not isinstance(last, ast.Expr):
        return exec(compile(tree, FILE, "exec"), names)
    exec(compile(ast.Module(tree.body[:-1], []), FILE, "exec"), names)
    return eval(compile(ast.Expression(last.value), FILE, "eval"), names)


def _clear_displays() -> None:
    pyplot._discard()
    output.tables.clear()
    take_passed_over()


def _displays() -> dict[str, Any]:
    """Return the plots, the tables and the note that the code has made so far."""
    plots = pyplot._take()
    passed_over = take_passed_over()
    note = ""
    if plots and passed_over:
        note = f"The page passed over: {', '.join(passed_over)}."
    return {"plots": plots, "tables": list(output.tables), "note": note}


Finish = Callable[[Names, Any], tuple[str, str]]


def _attempt(setup: str, earlier: Sequence[str], code: str, finish: Finish, unknown_name: str) -> dict[str, Any]:
    """Run the code, and let ``finish`` make a status and a message from its names and its value."""
    printed = output.Printed()
    # These three undo any change to their settings, which would otherwise last into the next run.
    with np.errstate(), np.printoptions(), warnings.catch_warnings():
        names, lenders = names_for(code, earlier, _names_from(setup))
        _clear_displays()
        with redirect_stdout(printed), redirect_stderr(printed):
            try:
                status, message = finish(names, _execute(code, names))
            except BaseException as error:  # whatever the reader raises, the worker must go on
                status = "error"
                message = _describe(error, code, unknown_name)
    if len(message) > LONGEST_MESSAGE:
        message = f"{message[:LONGEST_MESSAGE]}\n[The rest is left out.]"
    return {"status": status, "verdict": message, "output": printed.getvalue(), "lenders": lenders} | _displays()


def _is_drawing(value: Any) -> bool:
    """Say whether a value is a line or a panel. A notebook would print its address, which helps nobody."""
    if isinstance(value, list | tuple) and value:
        first = value[0]
    else:
        first = value
    return isinstance(first, Decoration | Axes | Figure)


def run_code(setup: str, code: str, earlier: Sequence[str] = (), is_answer: bool = True) -> dict[str, Any]:
    """Run a cell or an experiment, and return all that it shows."""

    def show_value(names: Names, value: Any) -> tuple[str, str]:
        is_limits = code.rstrip().rpartition("\n")[2].partition("(")[0].endswith(("xlim", "ylim"))
        if value is not None and not code.rstrip().endswith(";") and not _is_drawing(value) and not is_limits:
            output.display(value)
        return "ran", "Done."

    if is_answer:
        return _attempt(setup, earlier, code, show_value, COPY_IT_IN)
    return _attempt(setup, earlier, code, show_value, NOT_ABOVE)


def check_answer(setup: str, label: str, function: str, code: str, earlier: Sequence[str] = ()) -> dict[str, Any]:
    """Run an answer, and return the verdict of its exercise's check."""
    own_displays: dict[str, Any] = {}

    def judge(names: Names, value: Any) -> tuple[str, str]:
        if function not in defined_and_needed(code)[0] or function not in names:
            return "error", f"Your code must define {function}. Keep the first line as it was given."
        own_displays.update(_displays())  # a function that plots will do so for every input
        verdict = check(label, names[function])
        return verdict.status, f"{label}: {verdict.message}"

    result = _attempt(setup, earlier, code, judge, COPY_IT_IN) | own_displays
    result["output"] = result["output"].partition(f"{label}: ")[0]
    if result["status"] == "correct":
        result["note"] = f"{result['note']} {newer_syntax(code)}".strip()
    return result
