"""Tries a notebook's cells with only what the page has: ``python -m tools.in_page.try_cells``.

It reads the set-up and the cells of each notebook as JSON. For each cell it writes whether all of it ran, and
which names it bound or changed in place.
"""

import io
import json
import sys
from contextlib import redirect_stderr, redirect_stdout
from typing import Any

import numpy as np

NOT_IN_THE_PAGE = ("IPython", "ipywidgets", "matplotlib", "mpmath", "pandas", "PIL", "scipy")


def state_of(value: Any, depth: int = 4) -> Any:
    """Return something that differs once the object has been changed in place."""
    if isinstance(value, np.ndarray):
        return id(value), value.tobytes()
    if isinstance(value, np.random.Generator):
        return repr(value.bit_generator.state)
    if isinstance(value, dict):
        value = list(value.items())
    if isinstance(value, list | tuple | set) and depth:
        return [state_of(part, depth - 1) for part in value]
    return id(value)


def try_cells(setup: str, codes: list[str]) -> list[dict[str, Any]]:
    # These must not be imported until the libraries are hidden.
    from swi_lite.exercises._borrowing import defined_and_needed

    from .in_browser.running.clean_start import clean_run
    from .in_browser.running.execution import take_displays
    from .in_browser.running.run_cells import Cell, Notebook

    found = []
    hidden = io.StringIO()
    with clean_run(), redirect_stdout(hidden), redirect_stderr(hidden):
        notebook = Notebook(setup)
        for position, code in enumerate(codes):
            objects = dict(notebook.names)  # which keeps each alive, so that no id is used again
            before = {name: state_of(value) for name, value in objects.items() if not name.startswith("__")}
            live = notebook.run(position, Cell(code, live=False))
            take_displays()
            changed = {name for name in before if state_of(notebook.names.get(name)) != before[name]}
            defined, _ = defined_and_needed(code)
            found.append({"live": live, "writes": sorted(changed | defined)})
    return found


if __name__ == "__main__":
    hidden_libraries: dict[str, Any] = dict.fromkeys(NOT_IN_THE_PAGE)
    sys.modules.update(hidden_libraries)
    json.dump({name: try_cells(*notebook) for name, notebook in json.load(sys.stdin).items()}, sys.stdout)
