"""Runs a reader's answer to an exercise, with what it borrows from earlier ones, and has it checked."""

import ast
import builtins
import re
from collections.abc import Callable, Sequence
from contextlib import suppress

from swi_lite.exercises import check
from swi_lite.exercises._borrowing import Names, defined_and_needed, file_of_answer, names_for, run_quietly
from swi_lite.exercises._mishaps import COPY_IT_IN
from swi_lite.exercises._trials import recording_errors

from . import output
from .clean_start import clean_run
from .error_messages import as_unsupported, describe, line_of, status_of
from .execution import (
    FILE,
    Result,
    execute,
    execute_and_display,
    names_of_setup,
    parse,
    result_of,
    take_displays,
    without_magics,
)
from .warn_of_syntax import newer_syntax

IN_THE_WORKSHEET = "Or download the worksheet, and check it there."


class Answer:
    """An answer that is ready to run: its code, and its names with those that it has borrowed."""

    def __init__(self, setup: str, code: str, earlier: Sequence[str], numbers: Sequence[str]) -> None:
        self.code = without_magics(code)
        self.earlier = [without_magics(answer) for answer in earlier]
        self.titles = [f"answer to {number}" for number in numbers] or ["earlier answer"] * len(earlier)
        self.ready = names_of_setup(setup)
        self.names, self.lenders = names_for(self.code, self.earlier, self.ready, self._announce_lender)

    def _announce_lender(self, position: int) -> None:
        title = self.titles[position]
        output.report_progress(f"Running your {title}…", f"It was running your {title}, which this one uses.")

    def announce(self, text: str) -> None:
        hints = [f"This uses your {self.titles[position]}, so look there too." for position in self.lenders]
        output.report_progress(text, " ".join(hints))

    def explain(self, error: BaseException) -> tuple[str, str]:
        """Return the status and the message for an error that the answer has raised."""
        if blame := self.blame_for_missing_name(error):
            return blame
        message = describe(error, self.code, if_unknown_name=COPY_IT_IN)
        return status_of(error), message + self.where_raised(error)

    def where_raised(self, error: BaseException) -> str:
        """Return a line that names the earlier answer inside which the error arose, if it did."""
        for position in self.lenders:
            if line := line_of(error, file_of_answer(position)):
                return f"\n  This came from line {line} of your {self.titles[position]}."
        return ""

    def blame_for_missing_name(self, error: BaseException) -> tuple[str, str] | None:
        """Return a status and a message if a name is missing because an earlier answer failed to define it."""
        if not isinstance(error, NameError) or not error.name:
            return None
        defines_it = re.compile(rf"^((def|class) +{error.name}\b|[\w, ]*\b{error.name}\b[\w, ]*=(?!=))", re.M)
        imports_it = re.compile(rf"^(import|from) .*\b{error.name}\b", re.M)
        for position, code in reversed(list(enumerate(self.earlier))):
            if (defines_it.search(code) or imports_it.search(code)) and (fault := self._first_fault(position)):
                cause = describe(fault, code, file_of_answer(position))
                message = f"This needs {error.name} from your {self.titles[position]}, which fails.\n{cause}"
                return status_of(fault), message
        return None

    def _first_fault(self, position: int) -> BaseException | None:
        code = self.earlier[position]
        file = file_of_answer(position)
        try:
            tree = parse(code, file)
            names, _ = names_for(code, self.earlier[:position], self.ready)
            exec(compile(tree, file, "exec"), names)
        except (Exception, SystemExit) as fault:
            return fault
        return None

    def clashes(self) -> str:
        """Return warnings of names that this answer, or an earlier one, replaces. A worksheet shares its names."""
        warnings = []
        if replaced := _replaced_names(self.code, self.ready):
            warnings.append(
                f"This answer replaces {', '.join(sorted(replaced))}. In the worksheet, that would affect "
                "every later answer, so use other names, and import only what you need."
            )
        _, needed = defined_and_needed(self.code)
        for title, code in zip(self.titles, self.earlier, strict=True):
            if replaced := needed & _replaced_names(code, self.ready):
                warnings.append(
                    f"Your {title} replaces {', '.join(sorted(replaced))}, which this one needs. "
                    "Change that, or this one may fail in the worksheet."
                )
        return " ".join(warnings)


def _replaced_names(code: str, ready: Names) -> set[str]:
    """Return the built-in names and those of the set-up to which the code gives another meaning."""
    given = vars(builtins) | ready
    imported: Names = {}
    with suppress(SyntaxError, ValueError):
        for statement in ast.parse(code).body:
            if isinstance(statement, ast.Import | ast.ImportFrom):
                run_quietly(ast.unparse(statement), imported)
    defined, _ = defined_and_needed(code)
    bound = {name for name in (defined | imported.keys()) & given.keys() if not name.startswith("_")}
    return {name for name in bound if imported.get(name, imported) is not given[name]}


def _run(
    setup: str, code: str, earlier: Sequence[str], numbers: Sequence[str], finish: Callable[[Answer], Result]
) -> Result:
    with clean_run():
        answer = Answer(setup, code, earlier, numbers)
        clashes = answer.clashes()
        result = finish(answer)
    return result | {"lenders": answer.lenders, "warning": clashes}


def run_code(setup: str, code: str, earlier: Sequence[str] = (), numbers: Sequence[str] = ()) -> Result:
    """Run an answer or an experiment, and return all that it shows. ``numbers`` name the earlier answers."""

    def show(answer: Answer) -> Result:
        answer.announce("Running…")
        return result_of(lambda: execute_and_display(answer.code, answer.names), answer.explain)

    return _run(setup, code, earlier, numbers, show)


def _verdict(answer: Answer, label: str, function: str) -> tuple[str, str]:
    """Return the check's status and message, unless the fault lies with the page or with an earlier answer."""
    with recording_errors() as errors:
        verdict = check(label, answer.names[function])
    files = [FILE, *map(file_of_answer, answer.lenders)]
    own_errors = [error for error in errors if any(line_of(error, file) for file in files)]
    if verdict or not own_errors:
        return verdict.status, f"{label}: {verdict.message}"
    for error in own_errors:
        if as_unsupported(error):
            return answer.explain(error)
        if blame := answer.blame_for_missing_name(error):
            return blame
    return verdict.status, f"{label}: {verdict.message}{answer.where_raised(own_errors[0])}"


def check_answer(
    setup: str, label: str, function: str, code: str, earlier: Sequence[str] = (), numbers: Sequence[str] = ()
) -> Result:
    """Run an answer, and return the verdict of its exercise's check."""
    own_displays: Result = {}

    def judge(answer: Answer) -> tuple[str, str]:
        execute(answer.code, answer.names)
        defined, _ = defined_and_needed(answer.code)
        if function not in defined or function not in answer.names:
            return "error", f"Your code must define {function}. Keep the first line as it was given."
        own_displays.update(take_displays())  # a function that plots will do so for every input
        return _verdict(answer, label, function)

    def show(answer: Answer) -> Result:
        answer.announce("Checking…")
        return result_of(lambda: judge(answer), answer.explain)

    result = _run(setup, code, earlier, numbers, show) | own_displays
    result["output"] = result["output"].partition(f"{label}: ")[0]
    if result["status"] == "unsupported":
        result["verdict"] = f"{label}: cannot be checked here.\n{result['verdict']}\n{IN_THE_WORKSHEET}"
    if result["status"] == "correct":
        result["note"] = f"{result['note']} {newer_syntax(without_magics(code))}".strip()
    return result
