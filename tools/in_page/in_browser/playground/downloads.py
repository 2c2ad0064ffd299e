"""Writes what a reader takes away from the playground: a CSV file, and the Python that does the same."""

import csv
import io
import re
import textwrap
from typing import Any

import numpy as np

from swi_lite._input.spreadsheets import guard_heading

from .paste_values import format_positions
from .samples_and_methods import CHEBYSHEV, Experiment

MOST_IN_CODE = 60  # more samples than this are read from a file
_CODE = {
    "polynomial": ("from swi_lite import BarycentricInterpolant", "BarycentricInterpolant(x, y)"),
    CHEBYSHEV: ("from swi_lite import ChebyshevInterpolant, chebyshev_points", "ChebyshevInterpolant(y, kind={})"),
    "sliding polynomial": ("from swi_lite.teaching import ALL_RIVALS", 'ALL_RIVALS["sliding polynomial"](x, y)'),
    "cubic spline": ("from scipy.interpolate import CubicSpline", "CubicSpline(x, y)"),
    "spline, predict": ("from swi_lite import PredictedSpline", "PredictedSpline(x, y)"),
    "SWI, mirrors": ("from swi_lite import SWI", "SWI(x, y, kind={})"),
    "SWI, auto": ("from swi_lite import SWI", 'SWI(x, y, kind={}, end_correction="auto")'),
    "SWI, predict": ("from swi_lite import SWI", 'SWI(x, y, kind={}, end_correction="predict")'),
}


def csv_file(given: dict[str, Any], chosen: str, factor: int) -> dict[str, str]:
    """Return the text of the file on a finer grid, or with the factor 1 that of the samples themselves."""
    try:
        with np.errstate(all="ignore"):
            experiment = Experiment(**given)
            x, y, (x_name, y_name), dated, *_ = experiment.samples
            fine = np.linspace(x[0], x[-1], factor * (len(x) - 1) + 1)
            values = y
            if factor > 1:
                values = experiment.interpolant(chosen)(fine)
    except (ValueError, ArithmeticError) as error:
        return {"problem": f"{chosen}: {error}"}
    if factor > 1:
        y_name = f"{y_name} ({experiment.full_name(chosen)})"
    if chosen != CHEBYSHEV:
        values[::factor] = y  # and not the same with rounding errors
    text = io.StringIO()
    writer = csv.writer(text)
    writer.writerow(map(guard_heading, (x_name, y_name)))
    writer.writerows(zip(format_positions(fine, dated), values.tolist(), strict=True))
    return {"text": text.getvalue()}


def _sampling(experiment: Experiment, method: str, grid: str) -> list[str]:
    """Return the lines of the script that make x and y."""
    y = experiment.samples.y
    if experiment.f is None and len(y) > MOST_IN_CODE:
        loading = 'y = np.loadtxt("samples.csv", delimiter=",", skiprows=1, usecols=1, encoding="utf-8")'
        return [f"x = {grid}", "# To get this file, press Download the samples.", loading]
    if experiment.f is None:
        return [f"x = {grid}", textwrap.fill(f"y = {y.tolist()}", 70, subsequent_indent="     ")]
    if method == CHEBYSHEV:
        grid = f"chebyshev_points({len(y) - 1}, kind={experiment.kind})"
    source = experiment.f.source
    if not re.search(r"\bx\b", source):
        source += " + 0 * x"  # so that a constant gives an array too
    lines = [f"x = {grid}", f"y = {source}"]
    if experiment.noise:
        lines.append(f"y = y + np.random.default_rng(0).uniform(-{experiment.noise}, {experiment.noise}, len(x))")
    return lines


def _installing(importing: str) -> list[str]:
    if "swi_lite" not in importing:
        return ["# It needs SciPy: pip install scipy"]
    if "teaching" in importing:
        extra = '".[teaching]"'
    else:
        extra = "."
    return ["# It needs the book's library. In a copy of the book's repository, run:", f"#     pip install {extra}"]


def python_for(experiment: Experiment, method: str, factor: int) -> str:
    """Return a script that gives the same values on the finer grid."""
    x, _, names, dated, *_ = experiment.samples
    importing, call = _CODE[method]
    unit = ""
    if dated:
        unit = f"  # seconds from {format_positions(x[:1], dated)[0]}"
        x = x - x[0]
    ends = ", ".join(format_positions(x[[0, -1]], dated=False))
    lines = [f"# By {experiment.full_name(method)}.", *_installing(importing), "import numpy as np", importing, ""]
    lines += _sampling(experiment, method, f"np.linspace({ends}, {len(x)}){unit}")
    lines += [f"q = {call.format(experiment.kind)}", f"fine = np.linspace({ends}, {factor * (len(x) - 1) + 1})"]
    return "\n".join([*lines, f"print({names[1]!r}, q(fine))"])
