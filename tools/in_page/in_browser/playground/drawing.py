"""The playground's two plots, and its table."""

import json
import warnings
from functools import lru_cache
from typing import Any

import numpy as np

from swi_lite._arrays import Array

from ..plotting.curves import Curve, curve, extremes
from ..questions import as_reply
from .downloads import python_for, value_at
from .experiment import HIGHEST_DEGREE, Experiment

WITH_A_FORMULA = "The estimate sees only the samples, so compare it with the true error to learn when to believe it."
WITH_SAMPLES = (
    "Quote both numbers, and keep to the cubic spline unless another method's estimated error is below a third "
    "of the spline's."
)


def _points(x: Array, y: Array) -> tuple[Array, Array]:
    """Return where to draw, and which of those points lie between the nodes."""
    n = len(x) - 1
    if n > HIGHEST_DEGREE:  # more samples than pixels
        nodes = extremes(y)
        steps = np.union1d(nodes, nodes[:-1] + 0.5)
    else:
        stride = max(3, 800 // n)
        steps = np.arange(stride * n + 1) / stride
    return np.interp(steps, [0, n], x[[0, -1]]), steps % 1 > 0


def _held_out(experiment: Experiment, method: str) -> tuple[Array, Array]:
    """Return the misses of which `holdout_error` gives the largest, and their positions."""
    x, y = experiment.samples.x, experiment.samples.y
    misses = np.full(len(x), np.nan)
    for start in range(2 - len(x) % 2):
        held = slice(start + 1, -1, 2)
        misses[held] = abs(experiment.interpolant(method, slice(start, None, 2))(x[held]) - y[held])
    tested = slice(1, -1, 1 + len(x) % 2)
    return x[tested], misses[tested]


def _sharing_x(curves: list[Curve]) -> list[Curve]:
    """Writing numbers is the slowest part of a redraw, so leave out an x that is the first curve's."""
    for later in curves[1:]:
        if later["x"] == curves[0]["x"]:
            del later["x"]
    return curves


def _drawing(experiment: Experiment, methods: list[str]) -> dict[str, Any]:
    (x, y, names, dated, notes, _), f = experiment.samples, experiment.f
    points, between = _points(x, y)
    curves, errors, largest, messages = [], [], {}, list(notes)
    exact = f(points) if f else np.full(len(points), np.nan)
    known = np.isfinite(exact)
    if f and not known.all():
        messages.append(f"It has no value at x = {points[known.argmin()]:.6g}, between two samples.")
    tested = between & known  # not at the nodes, since a logarithmic plot has no place for zero
    for name in methods:
        with warnings.catch_warnings(record=True, action="always") as caught:
            try:
                values = experiment.interpolant(name)(points)
                where, misses = (points[tested], abs(values - exact)[tested]) if f else _held_out(experiment, name)
            except (ValueError, ArithmeticError) as error:
                messages.append(f"{name}: {error}")
                continue
        messages += dict.fromkeys(f"{name}: {warning.message}" for warning in caught)
        largest[name] = np.nan_to_num(misses, nan=np.inf, posinf=np.inf).max(initial=0)
        curves.append(curve(points, values) | {"name": name})
        errors.append(curve(where, np.maximum(misses, 1e-300)) | {"name": name})
    truth = [curve(points, exact)] if f else []
    size = abs(y).max() or 1
    estimates = {name: f"{error:.1e}" for name, error in experiment.estimates(list(largest)).items()}
    margin = 0.3 * np.ptp(y) or size
    peaks = np.log10(np.clip(list(largest.values()) or [size], 1e-14 * size, 1e4 * size))
    return {
        "names": names,
        "dated": dated,
        "truth": truth,
        "samples": curve(x, y),
        "curves": _sharing_x(curves),
        "range": [float(y.min() - margin), float(y.max() + margin)],
        "errors": _sharing_x(errors),
        "errorLabel": "error" if f else "held-out miss",
        "errorRange": [float(10 ** (np.floor(min(peaks)) - 3)), float(10 ** np.ceil(max(peaks)))],
        "largest": {name: f"{miss:.1e}" for name, miss in largest.items()},
        "estimates": estimates,
        "advice": WITH_A_FORMULA if f else WITH_SAMPLES,
        "title": f"{experiment.title}, kind {experiment.kind}",
        "messages": messages,
    }


@lru_cache(maxsize=1)
def _drawn(given: str, methods: tuple[str, ...]) -> tuple[Experiment, dict[str, Any]]:
    """Looking up another value need not draw again."""
    experiment = Experiment(**json.loads(given))
    return experiment, _drawing(experiment, list(methods))


def _value(experiment: Experiment, drawing: dict[str, Any], method: str, at: str) -> dict[str, Any]:
    try:
        text = value_at(experiment, method, at)
    except (ValueError, ArithmeticError) as error:
        return as_reply(error)
    estimate = drawing["estimates"].get(method)
    if estimate:
        return {"messages": [text, f"The estimated error of this curve is {estimate}."]}
    return {"messages": [text, "An error can be estimated only from five or more evenly spaced samples."]}


def draw(given: dict[str, Any], methods: list[str], chosen: str, factor: int, at: str = "") -> dict[str, Any]:
    """Return the curves, their errors, and the results of one that is drawn; or only a message, if the input is bad."""
    with np.errstate(all="ignore"):
        try:
            experiment, drawing = _drawn(json.dumps(given), tuple(methods))
        except ValueError as error:
            return as_reply(error)
        if not drawing["largest"]:
            return drawing
        if chosen not in drawing["largest"]:
            chosen = list(drawing["largest"])[-1]
        results = {"chosen": chosen, "python": python_for(experiment, chosen, factor)}
        return drawing | results | ({"value": _value(experiment, drawing, chosen, at)} if at.strip() else {})
