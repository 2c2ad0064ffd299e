"""Reads the x at which the reader wants a value, and gives the value there."""

from decimal import Decimal

import numpy as np

from swi_lite._input.cells import normalise, possible_decimals

from ..ambiguity import Question
from ..formulas.evaluation import read_formula
from .paste_values import Samples, as_date, as_number, format_positions, in_words, seconds
from .samples_and_methods import Experiment


def _is_inside(x: float, samples: Samples) -> bool:
    return bool(samples.x[0] <= x <= samples.x[-1])


def _meanings(text: str, samples: Samples) -> list[float]:
    """Return every position that the text may stand for."""
    cell = normalise(text)
    if samples.dated:
        date = as_date(cell)
        if date:
            return [float(seconds(np.array(date, "M8[us]")))]
        return []
    if possible := possible_decimals(cell):
        if samples.decimal in possible and _is_inside(as_number(cell, samples.decimal), samples):
            possible = [samples.decimal]
        return sorted({as_number(cell, decimal) for decimal in possible})
    try:
        values = read_formula(text, "at")(np.array([0.3, 0.7]))
    except Question:
        raise
    except ValueError:
        return []
    if values[0] == values[1]:
        return [float(values[0])]
    return []


def position(text: str, samples: Samples) -> float:
    """Return the one position among the samples that the text stands for."""
    inside = [x for x in _meanings(text, samples) if _is_inside(x, samples)]
    if len(inside) > 1:  # four decimals cannot be thousands
        offers = {in_words(x): {"at": f"{x:.4f}".removesuffix(".0000")} for x in inside}
        raise Question(f"Which x is {text.strip()}?", offers)
    if inside:
        return inside[0]
    first, last = format_positions(samples.x[[0, -1]], samples.dated)
    if samples.dated:
        raise ValueError(f"For x, type a date from {first} to {last}.")
    raise ValueError(f"For x, type a number from {first} to {last}.")


def _error_of(experiment: Experiment, method: str) -> tuple[float, str]:
    """Return the one figure for a method's error, and a sentence that gives it. Without one, return the last digit."""
    samples = experiment.samples
    rounding = 1e-15 * float(abs(samples.y).max())
    if experiment.f:
        points = np.linspace(-1, 1, max(2001, 4 * len(samples.x) + 1))
        distance = np.nanmax(abs(experiment.interpolant(method)(points) - experiment.f(points)))
        error = _one_digit(max(distance, rounding))
        return error, f"Error: about {error:g} at most, measured against the formula."
    estimate = experiment.estimate(method)
    if estimate is None:
        return max(samples.last_digit, rounding), "An error can be estimated only from five or more samples."
    error = _one_digit(max(estimate, rounding))
    if estimate <= samples.last_digit / 2:
        return error, f"Error: about {error:g}, which is half of the last digit that you pasted."
    return error, f"Error: about {error:g}."


def _one_digit(error: float) -> float:
    return float(f"{error:.1g}")


def _to_the_error(value: float, error: float) -> str:
    """Return the value with its digits down to the error's own, and at least one."""
    if not 0 < error < np.inf or not np.isfinite(value):
        return f"{value:.3g}"
    place = Decimal(repr(error)).adjusted()
    leading = Decimal(repr(value)).adjusted()
    if -15 <= place <= 0 and leading < 15:
        return f"{round(value, -place) + 0:.{-place}f}"
    return f"{value:.{max(0, leading - place)}e}"


def value_at(experiment: Experiment, method: str, at: str) -> list[str]:
    """Return two sentences: the method's value at the typed position, and its error."""
    samples = experiment.samples
    x = np.array([position(at, samples)])
    x_name, y_name = samples.names
    where = format_positions(x, samples.dated)[0]
    error, sentence = _error_of(experiment, method)
    value = _to_the_error(float(experiment.interpolant(method)(x)[0]), error)
    return [f"{y_name} = {value} at {x_name} = {where}, by {experiment.full_name(method)}.", sentence]
