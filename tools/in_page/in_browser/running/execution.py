"""What cells and answers share: the names that code starts with, running it, and gathering what it shows."""

import ast
import linecache
import re
import sys
from collections.abc import Callable
from contextlib import redirect_stderr, redirect_stdout
from typing import Any, NoReturn

from swi_lite.exercises._borrowing import Names, defined_and_needed, run_quietly

from ..plotting import pyplot
from ..plotting.axes import Axes
from ..plotting.decoration import Decoration, take_passed_over
from ..plotting.figure import Figure
from ..unsupported import NeedsNotebook, absent
from . import output

FILE = "<your code>"
LONGEST_MESSAGE = 2000
_MAGIC = re.compile(r"(\s*)([%!]+\w*)")
_HARMLESS_MAGICS = ("%matplotlib", "%config")
_SETS_LIMITS = re.compile(r".*(\.set_[xy]lim|plt\.[xy]lim)\(.+\)")

Result = dict[str, Any]


def _input(prompt: str = "") -> NoReturn:
    raise RuntimeError("The page cannot ask for input. Write the value into your code.")


def names_of_setup(setup: str) -> Names:
    """Run as much of a chapter's set-up as can run here. Its other names complain when they are used."""
    names: Names = {"__name__": "__main__", "display": output.display}
    names |= {"input": _input, "exit": sys.exit, "quit": sys.exit}  # the usual exit would close Python's input
    run_quietly(setup, names)
    defined, _ = defined_and_needed(setup)
    return {name: absent(name) for name in defined} | names


def without_magics(code: str) -> str:
    """Return the code without IPython's commands that only set up plots, such as %matplotlib inline."""
    lines = code.split("\n")
    for i, line in enumerate(lines):
        magic = _MAGIC.match(line)
        if magic and magic[2] in _HARMLESS_MAGICS:
            lines[i] = f"{magic[1]}pass"
    return "\n".join(lines)


def parse(code: str, file: str) -> ast.Module:
    try:
        return ast.parse(code, file)
    except SyntaxError as error:
        if magic := _MAGIC.match(error.text or ""):
            raise NeedsNotebook(f"IPython's command {magic[2]}") from None
        raise


def execute(code: str, names: Names) -> Any:
    """Run the reader's own code, and return the value of its last line."""
    linecache.cache[FILE] = (len(code), None, code.splitlines(keepends=True), FILE)
    tree = parse(code, FILE)
    last = next(reversed(tree.body), None)
    if not isinstance(last, ast.Expr):
        return exec(compile(tree, FILE, "exec"), names)
    exec(compile(ast.Module(tree.body[:-1], []), FILE, "exec"), names)
    return eval(compile(ast.Expression(last.value), FILE, "eval"), names)


def execute_and_display(code: str, names: Names) -> tuple[str, str]:
    """Run the code, and show the value of its last line, unless that is only the handle of something drawn."""
    value = execute(code, names)
    first = value
    if isinstance(value, list | tuple) and value:
        first = value[0]
    last_line = code.rstrip().rpartition("\n")[2]
    is_drawing = isinstance(first, Decoration | Axes | Figure) or _SETS_LIMITS.fullmatch(last_line)
    if value is not None and not last_line.endswith(";") and not is_drawing:
        output.display(value)
    return "ran", "Done."


def clear_displays() -> None:
    pyplot._discard()
    output.tables.clear()
    take_passed_over()


def take_displays() -> Result:
    """Return the plots, the tables and the note that the code has made so far."""
    plots = pyplot._take()
    tables = list(output.tables)
    passed_over = take_passed_over()
    clear_displays()
    note = ""
    if plots and passed_over:
        note = f"The page passed over: {', '.join(passed_over)}."
    return {"plots": plots, "tables": tables, "note": note}


def result_of(job: Callable[[], tuple[str, str]], explain: Callable[[BaseException], tuple[str, str]]) -> Result:
    """Return what the job shows, with the status and the message that it or its error gives."""
    printed = output.Printed()
    clear_displays()
    with redirect_stdout(printed), redirect_stderr(printed):
        try:
            status, message = job()
        except BaseException as error:  # whatever the reader raises, the worker must go on
            status, message = explain(error)
    if len(message) > LONGEST_MESSAGE:
        message = f"{message[:LONGEST_MESSAGE]}\n[The rest is left out.]"
    return {"status": status, "verdict": message, "output": printed.getvalue()} | take_displays()
