"""Says why a test cell failed, with no traceback and with nothing of its hidden tests."""

import builtins
import re
from copy import deepcopy
from typing import Any

from nbformat import NotebookNode
from nbgrader.preprocessors import ClearHiddenTests

# The book's own hidden test, which only repeats the check that the student saw.
REPEATED_CHECK = re.compile(r"\n.*BEGIN HIDDEN TESTS\nswi_lite\.exercises\.check\(.*\)\n.*END HIDDEN TESTS")
LONGEST_MESSAGE = 2000


def visible_source(cell: NotebookNode, config: Any) -> str:
    """Return a cell's source as it was handed out."""
    cleared, _ = ClearHiddenTests(config=config, enforce_metadata=False).preprocess_cell(deepcopy(cell), {}, 0)
    return str(cleared.source)


def first_error(cell: NotebookNode) -> NotebookNode | None:
    return next((output for output in cell.get("outputs", []) if output.output_type == "error"), None)


def in_one_line(error: NotebookNode) -> str:
    return f"{error.ename}: {error.evalue[:LONGEST_MESSAGE]}".removesuffix(": ")


def advice(test: NotebookNode, config: Any) -> str:
    """Return what a student may be told about a test cell, or "" if it passed.

    A hidden test's message, and whatever was printed while it ran, could give its inputs away.
    """
    error = first_error(test)
    if error is None:
        return ""
    visible = visible_source(test, config)
    has_secrets = visible.strip() != REPEATED_CHECK.sub("", test.source).strip()
    message = str(error.evalue)[:LONGEST_MESSAGE]
    label, _, verdict = message.partition(": ")
    if error.ename == "AssertionError" and re.search(rf"check\(.{re.escape(label)}.,", visible):
        return verdict[:1].upper() + verdict[1:]
    if error.ename == "NotImplementedError":
        return "Not attempted."
    if error.ename == "CellTimeoutError":
        return message
    if error.ename == "AssertionError" and message and (message in visible or not has_secrets):
        return message
    if not has_secrets:
        return f"A test failed with {in_one_line(error)}"
    if error.ename != "AssertionError" and hasattr(builtins, error.ename):
        return f"A test failed with {error.ename}. Its details are hidden."
    return "A test failed. Its details are hidden."
