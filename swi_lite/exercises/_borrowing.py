"""How an answer gets what earlier answers define. The page and the marking both run answers this way.

An answer takes only the names that it lacks, so one that passes alone always passes. Each earlier answer
runs with names of its own, so nothing else that it defines can get in the way.
"""

import ast
import builtins
import contextlib
import io
import re
from collections.abc import Callable, Sequence
from functools import lru_cache
from typing import Any

from ._mishaps import instructions

Names = dict[str, Any]
IMPORTS_EVERYTHING = re.compile(r"^from \S+ import \*", re.M)


@lru_cache
def defined_and_needed(code: str) -> tuple[set[str], set[str]]:
    """Return the global names that the code defines, and those that it reads without having defined them."""
    defined: set[str] = set()
    needed: set[str] = set()
    with contextlib.suppress(SyntaxError, ValueError):
        for step in instructions(compile(code, "<answer>", "exec")):
            if step.opname in ("STORE_NAME", "STORE_GLOBAL"):
                defined.add(step.argval)
            elif step.opname in ("LOAD_NAME", "LOAD_GLOBAL") and step.argval not in defined:
                needed.add(step.argval)
    return defined, needed


def file_of_answer(position: int) -> str:
    """Return the name under which an earlier answer appears in a traceback."""
    return f"<earlier answer {position + 1}>"


def run_quietly(code: str, names: Names, file: str = "<earlier answer>") -> None:
    """Run every statement that can be run. One that fails must not cost the definitions below it."""
    hidden = io.StringIO()
    with contextlib.redirect_stdout(hidden), contextlib.redirect_stderr(hidden), contextlib.suppress(SyntaxError):
        for statement in ast.parse(code).body:
            with contextlib.suppress(Exception, SystemExit):
                exec(compile(ast.Module([statement], []), file, "exec"), names)


def names_for(
    code: str, earlier: Sequence[str], ready: Names, on_run: Callable[[int], None] | None = None
) -> tuple[Names, list[int]]:
    """Return the names with which the code starts, and the positions of the earlier answers that had to run.

    ``on_run`` is told the position of each, just before it runs.
    """
    runs: dict[int, Names] = {}

    def names_after(position: int) -> Names:
        if position not in runs:
            runs[position] = starting_names(earlier[position], position)
            if on_run:
                on_run(position)
            run_quietly(earlier[position], runs[position], file_of_answer(position))
        return runs[position]

    def lender_of(name: str, before: int) -> int | None:
        for position in reversed(range(before)):
            defined, _ = defined_and_needed(earlier[position])
            if name in defined:
                return position
            if IMPORTS_EVERYTHING.search(earlier[position]) and name in names_after(position):
                return position
        return None

    def starting_names(code: str, before: int) -> Names:
        names = dict(ready)
        _, needed = defined_and_needed(code)
        for name in sorted(needed - ready.keys() - vars(builtins).keys()):
            lender = lender_of(name, before)
            if lender is not None and name in names_after(lender):
                names[name] = names_after(lender)[name]
        return names

    return starting_names(code, len(earlier)), sorted(runs)


def check_alone(setup: str, earlier: Sequence[str], code: str, test: str) -> None:
    """Run an answer as the page would, and then its test, which raises an error if the answer is wrong."""
    ready: Names = {"__name__": "__main__"}
    run_quietly(setup, ready)
    names, _ = names_for(code, earlier, ready)
    run_quietly(code, names)
    exec(test, names)
