"""The Python that runs in the browser's worker, beside swi_lite and NumPy. `call` is its one entry."""

import json
from collections.abc import Callable
from typing import Any

from .playground.downloads import csv_file
from .playground.results import draw
from .running.output import Printed
from .running.run_and_check import check_answer, run_code

JOBS: list[Callable[..., Any]] = [check_answer, run_code, draw, csv_file]


def call(name: str, arguments: str, on_print: Callable[[str], object] | None = None) -> str:
    """Do the job of this name. The arguments and the result are JSON."""
    Printed.listener = on_print
    job = next(job for job in JOBS if job.__name__ == name)
    return json.dumps(job(**json.loads(arguments)), allow_nan=False)
