"""Time SWI beside FINUFFT, CubicSpline and chebval, and measure its memory.

Run with ``make bench``, which keeps every library on one thread. Each time is
the best of several runs that build an interpolant and evaluate it.
"""

import contextlib
import io
import os
import platform
import subprocess
import sys
import tracemalloc
from collections.abc import Callable
from functools import partial
from typing import Any, Literal
from unittest.mock import patch

import finufft
import numpy as np
import pandas as pd
import scipy
from measuring import best_times, heading, resident_megabytes, row
from numpy.typing import NDArray
from scipy.interpolate import CubicSpline

from swi_lite import SWI, PredictedSpline, estimate_error, holdout_error
from swi_lite.cosine import cosine_coefficients
from swi_lite.forms import composed_form
from swi_lite.prediction import Predictor, choose_predictor, choose_rule
from swi_lite.series import refine

Array = NDArray[np.float64]
Ends = int | Literal["auto", "predict"]
ENDS: tuple[Ends, ...] = (0, "auto", "predict")
MILLION, PRIME = 10**6, 999_983
BUILDS: dict[str, Callable[..., Any]] = {
    "plain SWI": SWI,
    '"predict"': partial(SWI, end_correction="predict"),
    "PredictedSpline": PredictedSpline,
    "CubicSpline": CubicSpline,
}


def problem(n: int, m: int) -> tuple[Array, Array, Array]:
    rng = np.random.default_rng(0)
    return np.linspace(-1, 1, n + 1), rng.standard_normal(n + 1), rng.uniform(-1, 1, m)


def by_swi(x: Array, y: Array, points: Array, kind: int, order: Ends = 0) -> Array:
    return np.asarray(SWI(x, y, kind=kind, end_correction=order)(points))


def by_finufft(x: Array, y: Array, points: Array, kind: int) -> Array:
    n = len(y) - 1
    a = cosine_coefficients(y, kind)
    modes = np.concatenate([a[:0:-1] / 2, a[:1], a[1:] / 2]).astype(complex)
    theta = np.pi / 2 * (1 + (n / (n + 1) if kind == 1 else 1) * points)
    return np.asarray(finufft.nufft1d2(theta, modes, eps=max(1e-12, 4e-16 * n), nthreads=1).real)


def by_spline(x: Array, y: Array, points: Array) -> Array:
    return np.asarray(CubicSpline(x, y)(points))


def compare_speed() -> None:
    heading("n", "m", "kind", "SWI (ms)", "FINUFFT", "CubicSpline", "chebval", "SWI / FINUFFT", "SWI / spline", "gap")
    sizes = [(20, 1000), (1000, MILLION), (10**4, 10**5), (10**5, MILLION), (MILLION, MILLION), (PRIME, MILLION)]
    for n, m in sizes:
        x, y, points = data = problem(n, m)
        for kind in (1, 2):
            swi, peer = partial(by_swi, *data, kind), partial(by_finufft, *data, kind)
            ours, theirs, spline = (1000 * t for t in best_times(swi, peer, partial(by_spline, *data)))
            slow = partial(composed_form, y, points, kind)
            chebval = f"{1000 * best_times(slow, seconds=0.1)[0]:.4g}" if n * m <= 10**9 else "-"
            gap = f"{abs(swi() - peer()).max() / abs(y).max():.0e}"
            row(n, m, kind, ours, theirs, spline, chebval, ours / theirs, ours / spline, gap)


def compare_ends() -> None:
    """Use smooth waves: on noise, "auto" would choose no correction, and cost nothing."""
    heading("n = m", "columns", "kind", "plain (ms)", '"auto"', '"predict"', "auto / plain", "predict / plain")
    for n, columns in [(20, 1), (200, 1), (200, 1000), (MILLION, 1), (PRIME, 1)]:
        x, _, points = problem(n, n)
        y = np.sin(np.outer(x, n / np.linspace(10, 100, columns)) + 1).squeeze()
        for kind in (1, 2):
            jobs = (partial(by_swi, x, y, points, kind, ends) for ends in ENDS)
            plain, auto, predict = (1000 * t for t in best_times(*jobs))
            shown = (plain, auto, predict) if n < PRIME else ("-",) * 3  # the first table times that size
            row(n, columns, kind, *shown, auto / plain, predict / plain)


def by_choosing(choose: Callable[[Array], Predictor], x: Array, y: Array, points: Array) -> Array:
    with patch("swi_lite.prediction.choose_predictor", choose):
        return by_swi(x, y, points, 1, "predict")


def compare_predictors() -> None:
    """The recurrence is tried only if a damped fit leaves more than rounding, as on fast waves."""
    heading("n = m", "columns", "radians a step", "damped fit alone (ms)", "with the recurrence", "ratio")
    for n, columns in [(20, 1), (200, 1), (200, 1000)]:
        x, _, points = problem(n, n)
        for fastest in (0.2, 2.0):
            y = np.sin(np.outer(x, n / np.linspace(2 / fastest, 20 / fastest, columns)) + 1).squeeze()
            jobs = (partial(by_choosing, choose, x, y, points) for choose in (choose_rule, choose_predictor))
            alone, both = best_times(*jobs)
            row(n, columns, f"up to {fastest:g}", 1000 * alone, 1000 * both, both / alone)


def compare_integrals() -> None:
    heading("n", "one integral, plain (µs)", '"auto"', '"predict"', "auto / plain")
    for n in (20, 1000, 10**5):
        x = np.linspace(-1, 1, n + 1)
        built = (SWI(x, np.sin(n / 10 * x + 1), end_correction=ends) for ends in ENDS)
        times = best_times(*(partial(q.integrate, -0.9, 0.999) for q in built), seconds=0.5)
        row(n, *(1e6 * t for t in times), times[1] / times[0])


def allocated_megabytes(job: Callable[[], object]) -> int:
    tracemalloc.start()
    job()
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return round(peak / 1e6)


def compare_estimates() -> None:
    """holdout_error makes two passes over an even number of samples, and one over an odd number."""
    heading("samples", "method", "estimate_error (ms)", "holdout_error", "ratio", "memory (MB)", "holdout_error")
    for count in (MILLION // 10, MILLION, MILLION + 1):
        x = np.linspace(-1, 1, count)
        for name, build in BUILDS.items():
            jobs = [partial(job, x, np.sin(count / 10 * x + 1), build) for job in (estimate_error, holdout_error)]
            ours, theirs = best_times(*jobs, seconds=1)
            row(count, name, round(1000 * ours), round(1000 * theirs), ours / theirs, *map(allocated_megabytes, jobs))


def refine_quietly(series: pd.Series) -> pd.Series:
    with contextlib.redirect_stdout(io.StringIO()):
        return refine(series, 4)


def compare_refining() -> None:
    """These waves take the rule up its whole ladder. The peer gets them with no reading missing."""
    heading("samples", "gaps", "method", "refine (s)", "with PredictedSpline", "ratio", "memory (MB)", "peer", "ratio")
    for count, spacing in [(MILLION // 10, 0), (MILLION // 10, 20), (MILLION, 0), (MILLION, MILLION), (MILLION, 20)]:
        t = np.arange(count)
        complete = pd.Series(np.sin(t * (0.3 if spacing else 1.3) + 1))
        series = complete.mask(t % spacing == spacing // 2) if spacing else complete
        jobs = partial(refine_quietly, series), partial(refine, complete, 4, PredictedSpline)
        ours, theirs = best_times(*jobs, seconds=0, rounds=2)
        memory, peer = map(allocated_megabytes, jobs)
        method = jobs[0]().attrs["method"]
        row(count, int(series.isna().sum()), method, ours, theirs, ours / theirs, memory, peer, memory / peer)


def compare_single_points() -> None:
    heading("n", "SWI, one point (µs)", "CubicSpline")
    for n in (1000, 10**5, MILLION):
        x, y, _ = problem(n, 1)
        calls = partial(SWI(x, y), 0.3), partial(CubicSpline(x, y), 0.3)
        row(n, *(1e6 * t for t in best_times(*calls, seconds=0.5)))


def print_peak_memory(method: str, n: int) -> None:
    data = problem(n, n)
    before = resident_megabytes("VmRSS")
    name, _, kind = method.partition(":")
    by_spline(*data) if name == "spline" else {"swi": by_swi, "finufft": by_finufft}[name](*data, int(kind))
    print(round(resident_megabytes("VmHWM") - before))


def compare_memory() -> None:
    """Use a new process for each peak, because a peak never comes down."""
    heading("n = m", "SWI kind 1 (MB)", "SWI kind 2", "FINUFFT kind 1", "CubicSpline")
    for n in (MILLION, 10 * MILLION):
        commands = ([sys.executable, __file__, method, str(n)] for method in ("swi:1", "swi:2", "finufft:1", "spline"))
        row(n, *(int(subprocess.check_output(command)) for command in commands))


if __name__ == "__main__":
    if len(sys.argv) > 1:
        print_peak_memory(sys.argv[1], int(sys.argv[2]))
    else:
        print(f"{platform.machine()}, {os.cpu_count()} cores, Python {platform.python_version()}")
        print(f"NumPy {np.__version__}, SciPy {scipy.__version__}, FINUFFT {finufft.__version__}")
        compare_speed()
        compare_ends()
        compare_predictors()
        compare_integrals()
        compare_single_points()
        compare_estimates()
        compare_refining()
        if sys.platform == "linux":
            compare_memory()
        else:
            print("\nMemory is measured on Linux only.")
