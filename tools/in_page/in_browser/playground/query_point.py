"""Reads the x at which the reader wants a value."""

import numpy as np

from swi_lite._input.cells import normalise, possible_decimals

from ..formulas.evaluation import read_formula
from ..questions import Question
from .paste_samples import Samples, as_date, as_number, format_positions, in_words, seconds


def _meanings(text: str, samples: Samples) -> list[float]:
    cell = normalise(text)
    if samples.dated:
        date = as_date(cell)
        return [float(seconds(np.array(date, "M8[us]")))] if date else []
    if possible := possible_decimals(cell):
        return sorted(
            {as_number(cell, decimal) for decimal in ([samples.decimal] if samples.decimal in possible else possible)}
        )
    try:
        values = read_formula(text, "at")(np.array([0.3, 0.7]))
    except Question:
        raise
    except ValueError:
        return []
    return [float(values[0])] if values[0] == values[1] else []


def position(text: str, samples: Samples) -> float:
    inside = [x for x in _meanings(text, samples) if samples.x[0] <= x <= samples.x[-1]]
    if len(inside) > 1:  # four decimals cannot be thousands
        offers = {in_words(x): {"at": f"{x:.4f}" if x % 1 else f"{x:.0f}"} for x in inside}
        raise Question(f"Which x is {text.strip()}?", offers)
    if not inside:
        first, last = format_positions(samples.x[[0, -1]], samples.dated)
        raise ValueError(f"For x, type a {'date' if samples.dated else 'number'} from {first} to {last}.")
    return inside[0]
