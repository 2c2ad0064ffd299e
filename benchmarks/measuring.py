"""What the benchmarks share: timing, memory, and Markdown tables."""

import time
from collections.abc import Callable
from pathlib import Path

import numpy as np


def best_times(*jobs: Callable[[], object], seconds: float = 3, rounds: int = 5) -> list[float]:
    """Run the jobs in turn, so that a slow spell on the machine hits them all."""
    best, done, deadline = [np.inf] * len(jobs), 0, time.perf_counter() + seconds
    while done < rounds or time.perf_counter() < deadline:
        for i, job in enumerate(jobs):
            start = time.perf_counter()
            job()
            best[i] = min(best[i], time.perf_counter() - start)
        done += 1
    return best


def row(*cells: object) -> None:
    print("|", " | ".join(f"{cell:.3g}" if isinstance(cell, float) else str(cell) for cell in cells), "|", flush=True)


def heading(*cells: str) -> None:
    print()
    row(*cells)
    row(*["---"] * len(cells))


def resident_megabytes(field: str) -> float:
    lines = Path("/proc/self/status").read_text().splitlines()
    return next(int(line.split()[1]) for line in lines if line.startswith(field)) * 1024 / 1e6
