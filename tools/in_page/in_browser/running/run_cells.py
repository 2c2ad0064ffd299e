"""Runs a chapter's cell as Jupyter would after Restart and Run All, with the cells as they stand.

Every cell from the first changed one on is run. An earlier one is the book's own, and is skipped unless it is
needed. Skipping a cell takes away each name that it would have changed, so nothing can read a stale value:
an attempt raises a NameError, and the run starts again with that cell.
"""

import ast
import io
import re
from contextlib import redirect_stderr, redirect_stdout
from dataclasses import dataclass, field
from types import ModuleType
from typing import Any

from swi_lite.exercises._borrowing import Names, defined_and_needed

from . import output
from .clean_start import clean_run
from .error_messages import as_unsupported, describe, status_of
from .execution import Result, clear_displays, execute_and_display, names_of_setup, parse, result_of, without_magics

EARLIER_FILE = "<a cell above>"
NOT_ABOVE = "Check the spelling, and that this cell or one above it defines that name."
_MAY_HIDE_A_MISSING_NAME = re.compile(r"\b(globals|locals|vars|dir|eval|exec|except|suppress)\b")


@dataclass(frozen=True)
class Cell:
    """A cell as it stands, and what the build has found out about the book's own version of it."""

    code: str
    changed: bool = False
    live: bool = True  # all of it can run in the page
    writes: list[str] = field(default_factory=list)  # the names that it binds, or whose objects it changes

    @property
    def start(self) -> str:
        first_line = self.code.strip().partition("\n")[0]
        return f'"{first_line[:50]}"'


class Notebook:
    """The names of a notebook that is being run from the top."""

    def __init__(self, setup: str) -> None:
        self.names: Names = names_of_setup(setup)
        self.skipped: dict[str, int] = {}  # each missing name's last writer, if that was skipped
        self.lost: dict[str, int] = {}  # and if that cannot run in the page

    def skip(self, position: int, cell: Cell) -> None:
        for name in cell.writes:
            self.names.pop(name, None)
            self.lost.pop(name, None)
            self.skipped[name] = position

    def run(self, position: int, cell: Cell) -> bool:
        """Run a cell, without any statement that the page cannot run, and say whether all of it ran."""
        is_whole = True
        for statement in parse(without_magics(cell.code), EARLIER_FILE).body:
            try:
                exec(compile(ast.Module([statement], []), EARLIER_FILE, "exec"), self.names)
            except Exception as error:
                is_beyond_the_page = as_unsupported(error) or self.writer(error, self.lost) is not None
                if self.writer(error, self.skipped) is not None or (cell.live and not is_beyond_the_page):
                    raise
                is_whole = False
                self._lose(statement, position)
        return is_whole

    def _lose(self, statement: ast.stmt, position: int) -> None:
        for name in _may_write(statement, self.names):
            self.names.pop(name, None)
            self.skipped.pop(name, None)
            self.lost[name] = position

    def writer(self, error: BaseException, missing: dict[str, int]) -> int | None:
        """Return the cell that would have given the name which this error misses."""
        if isinstance(error, NameError) and error.name and error.name not in self.names:
            return missing.get(error.name)
        return None


def _may_write(statement: ast.stmt, names: Names) -> set[str]:
    """Return the names that a statement binds, and those whose objects it may change in place."""
    defined, needed = defined_and_needed(ast.unparse(statement))
    touched: list[ast.expr] = []
    for node in ast.walk(statement):
        if isinstance(node, ast.Subscript | ast.Attribute) and not isinstance(node.ctx, ast.Load):
            touched.append(node)
        elif isinstance(node, ast.Expr) and isinstance(node.value, ast.Call):
            touched.append(node.value.func)  # such as rows.append
    roots = {re.split(r"\W", ast.unparse(node))[0] for node in touched}
    generators = {name for name in needed if hasattr(type(names.get(name)), "bit_generator")}
    changeable = {name for name in roots & needed if name in names and not _is_code(names[name])}
    return defined | changeable | generators


def _is_code(value: Any) -> bool:
    return callable(value) or isinstance(value, ModuleType)


def _with_needed_cells(chosen: set[int], cells: list[Cell]) -> set[int]:
    """Return the chosen cells, with those that write the names which they read, and so on."""
    chosen = set(chosen)
    wanted: set[str] = set()
    for position in reversed(range(len(cells))):
        cell = cells[position]
        if position in chosen or wanted.intersection(cell.writes):
            chosen.add(position)
            defined, needed = defined_and_needed(without_magics(cell.code))
            wanted = (wanted - defined) | needed
    return chosen


def _first_choice(cells: list[Cell]) -> set[int]:
    changed = [position for position, cell in enumerate(cells) if cell.changed]
    if any(_MAY_HIDE_A_MISSING_NAME.search(cells[position].code) for position in changed):
        return set(range(len(cells)))
    return set(range(min([*changed, len(cells) - 1]), len(cells)))


def _attempt(setup: str, cells: list[Cell], chosen: set[int]) -> Result | int:
    """Run the chosen cells. Return the last one's result, or else a skipped cell that turns out to be needed."""
    notebook = Notebook(setup)
    *earlier, own = cells
    failures: list[BaseException] = []

    def run_earlier(position: int) -> None:
        number = sorted(chosen).index(position) + 1
        hint = f"It was running the cell above that starts {cells[position].start}."
        output.report_progress(f"Running the cells above: {number} of {len(chosen) - 1}…", hint)
        hidden = io.StringIO()
        with redirect_stdout(hidden), redirect_stderr(hidden):
            notebook.run(position, cells[position])

    def run_all() -> tuple[str, str]:
        for position, cell in enumerate(earlier):
            if position not in chosen:
                notebook.skip(position, cell)
                continue
            try:
                run_earlier(position)
            except (Exception, SystemExit) as error:
                failures.append(error)
                cause = describe(error, cell.code, EARLIER_FILE)
                return status_of(error), f"Jupyter would stop at the cell above that starts {cell.start}.\n{cause}"
            finally:
                clear_displays()
        output.report_progress("Running…")
        return execute_and_display(without_magics(own.code), notebook.names)

    def explain(error: BaseException) -> tuple[str, str]:
        failures.append(error)
        writer = notebook.writer(error, notebook.lost)
        if isinstance(error, NameError) and writer is not None:
            return "unsupported", (
                f"This needs {error.name}, from the cell above that starts {cells[writer].start}. "
                "The page cannot run that. It needs the notebook."
            )
        return status_of(error), describe(error, own.code, if_unknown_name=NOT_ABOVE)

    result = result_of(run_all, explain)
    for error in failures:
        writer = notebook.writer(error, notebook.skipped)
        if writer is not None:
            return writer
    return result


def run_cell(setup: str, cells: list[dict[str, Any]]) -> Result:
    """Return what the last of these cells shows. The others are all those above it."""
    notebook = [Cell(**cell) for cell in cells]
    chosen = _first_choice(notebook)
    while True:
        chosen = _with_needed_cells(chosen, notebook)
        with clean_run():
            outcome = _attempt(setup, notebook, chosen)
        if not isinstance(outcome, int):
            return outcome
        chosen.add(outcome)
