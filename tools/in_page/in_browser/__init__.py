"""The Python that runs in the browser's worker, beside swi_lite and NumPy. `call` is its one entry."""

import json
from collections.abc import Callable
from typing import Any

from .playground.downloads import csv_file
from .playground.results import draw
from .running import output
from .running.run_answers import check_answer, run_code
from .running.run_cells import run_cell

JOBS: list[Callable[..., Any]] = [check_answer, run_code, run_cell, draw, csv_file]


def call(name: str, arguments: str, on_print: output.Listener = None, on_progress: output.Listener = None) -> str:
    """Do the job of this name. The arguments and the result are JSON."""
    output.listeners.update(print=on_print, progress=on_progress)
    job = next(job for job in JOBS if job.__name__ == name)
    return json.dumps(job(**json.loads(arguments)), allow_nan=False)
