"""The playground's entry, `draw`: it returns the plots, the errors, the script and the value looked up."""

import json
import warnings
from functools import lru_cache
from typing import Any

import numpy as np

from swi_lite._arrays import Array

from ..ambiguity import as_reply
from ..plotting.curves import Curve, extremes, thinned_curve
from .downloads import python_for
from .query_point import value_at
from .samples_and_methods import BY_THE_RULE, HIGHEST_DEGREE, Experiment

WITH_A_FORMULA = "The estimate sees only the samples, so compare it with the true error to learn when to believe it."
WITH_SAMPLES = "The figure to quote is the estimated error. A held-out miss comes from only half of the samples."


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
    x = experiment.samples.x
    y = experiment.samples.y
    misses = np.full(len(x), np.nan)
    for start in range(2 - len(x) % 2):
        held = slice(start + 1, -1, 2)
        misses[held] = abs(experiment.interpolant(method, slice(start, None, 2))(x[held]) - y[held])
    tested = slice(1, -1, 1 + len(x) % 2)
    return x[tested], misses[tested]


def _sharing_x(curves: list[Curve]) -> list[Curve]:
    """Leave out each x that is the first curve's, since writing numbers is the slowest part of a redraw."""
    for later in curves[1:]:
        if later["x"] == curves[0]["x"]:
            del later["x"]
    return curves


def _curves_and_errors(experiment: Experiment, methods: list[str]) -> dict[str, Any]:
    """Return each method's curve and errors, or a message for one that cannot be drawn."""
    points, between = _points(experiment.samples.x, experiment.samples.y)
    found: dict[str, Any] = {"truth": [], "curves": [], "errors": [], "largest": {}}
    messages = list(experiment.samples.notes)
    if experiment.f:
        exact = experiment.f(points)
        known = np.isfinite(exact)
        tested = between & known  # not at the nodes, since a logarithmic plot has no place for zero
        found["truth"] = [thinned_curve(points, exact)]
        if not known.all():
            messages.append(f"It has no value at x = {points[known.argmin()]:.6g}, between two samples.")

    for name in methods:
        with warnings.catch_warnings(record=True, action="always") as caught:
            try:
                values = experiment.interpolant(name)(points)
                if experiment.f:
                    where = points[tested]
                    misses = abs(values - exact)[tested]
                else:
                    where, misses = _held_out(experiment, name)
            except (ValueError, ArithmeticError) as error:
                messages.append(f"{name}: {error}")
                continue
        messages += dict.fromkeys(f"{name}: {warning.message}" for warning in caught)
        found["largest"][name] = np.nan_to_num(misses, nan=np.inf, posinf=np.inf).max(initial=0)
        found["curves"].append(thinned_curve(points, values) | {"name": name})
        found["errors"].append(thinned_curve(where, np.maximum(misses, 1e-300)) | {"name": name})
    return found | {"messages": messages}


def _drawing(experiment: Experiment, methods: list[str]) -> dict[str, Any]:
    """Return all that playground-view.js needs for the two plots and the table."""
    samples = experiment.samples
    found = _curves_and_errors(experiment, methods)
    largest = found["largest"]
    estimates = {name: experiment.estimate(name) for name in largest}
    size = abs(samples.y).max() or 1
    margin = 0.3 * np.ptp(samples.y) or size
    peaks = np.log10(np.clip(list(largest.values()) or [size], 1e-14 * size, 1e4 * size))
    wording = {"errorLabel": "held-out miss", "advice": WITH_SAMPLES}
    if experiment.f:
        wording = {"errorLabel": "error", "advice": WITH_A_FORMULA}
    return wording | {
        "names": samples.names,
        "dated": samples.dated,
        "truth": found["truth"],
        "samples": thinned_curve(samples.x, samples.y),
        "curves": _sharing_x(found["curves"]),
        "range": [float(samples.y.min() - margin), float(samples.y.max() + margin)],
        "errors": _sharing_x(found["errors"]),
        "errorRange": [float(10 ** (np.floor(min(peaks)) - 3)), float(10 ** np.ceil(max(peaks)))],
        "largest": {name: f"{miss:.1e}" for name, miss in largest.items()},
        "estimates": {name: f"{error:.1e}" for name, error in estimates.items() if error is not None},
        "title": f"{experiment.title}, kind {experiment.kind}",
        "messages": found["messages"],
        "problems": found["messages"][len(samples.notes) :],
    }


@lru_cache(maxsize=1)
def _drawn(given: str, methods: tuple[str, ...]) -> tuple[Experiment, dict[str, Any]]:
    """Return the experiment and its drawing. They are kept, so that looking up a value need not draw again."""
    experiment = Experiment(**json.loads(given))
    return experiment, _drawing(experiment, list(methods))


def _value(experiment: Experiment, method: str, at: str) -> dict[str, Any]:
    try:
        return {"messages": value_at(experiment, method, at)}
    except (ValueError, ArithmeticError) as error:
        return as_reply(error)


def draw(given: dict[str, Any], methods: list[str], chosen: str, factor: int, at: str = "") -> dict[str, Any]:
    """Return the curves, their errors, and one method's results; or only a message, if the input is bad.

    ``chosen`` is a method that is drawn, or else it leaves the choice to the library's rule.
    """
    with np.errstate(all="ignore"):
        try:
            experiment, drawing = _drawn(json.dumps(given), tuple(methods))
        except ValueError as error:
            return as_reply(error)
        if chosen == BY_THE_RULE:
            method = experiment.method_by_the_rule
            source = f"The library's rule chooses {experiment.full_name(method)}."
        elif drawing["largest"]:
            if chosen not in drawing["largest"]:
                chosen = list(drawing["largest"])[-1]
            method = chosen
            source = f"These results come from {experiment.full_name(method)}."
        else:
            return drawing
        results: dict[str, Any] = {"chosen": chosen, "method": method, "source": source}
        results["python"] = python_for(experiment, method, factor)
        if at.strip():
            results["value"] = _value(experiment, method, at)
        return drawing | results
