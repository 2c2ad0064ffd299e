"""Reads the x at which the reader wants a value, and gives the value there."""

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


def value_at(experiment: Experiment, method: str, at: str) -> str:
    """Return a sentence that gives the method's value at the typed position."""
    samples = experiment.samples
    x = np.array([position(at, samples)])
    x_name, y_name = samples.names
    where = format_positions(x, samples.dated)[0]
    value = experiment.interpolant(method)(x)[0]
    return f"{y_name} = {value:.12g} at {x_name} = {where}, by {experiment.full_name(method)}."
