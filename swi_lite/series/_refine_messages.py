"""What `refine` says about its result: one line, and warnings."""

from typing import Any

import numpy as np
import pandas as pd

from .._arrays import Array
from .._choosing import Choice
from .._input import last_digit, warn


def _roughly(error: float) -> str:
    """Return an estimate with the one digit that it deserves."""
    rounded = float(f"{error:.1g}")
    return f"{rounded:g}"


def _error_sentence(choice: Choice, y: Array, nu: int) -> str:
    if choice.error is None:
        return "There are too few readings to estimate the error."
    if nu:
        subject = "Error of the values, not of this derivative"
    else:
        subject = "Error"
    sentence = f"{subject}: about {_roughly(choice.error)}"
    if unit := last_digit(y):
        sentence += f" (never below {unit / 2:g}, half of the rounded readings' last digit)"
    return f"{sentence}."


def _gap_sentences(choice: Choice, series: pd.Series, gaps: Array) -> list[str]:
    if not len(gaps):
        return []
    before, after = gaps[0]
    missing = after - before - 1
    if missing == 0:
        longest = f"runs from {series.index[before]} to {series.index[after]}"
    elif missing == 1:
        longest = "lacks 1 reading"
    else:
        longest = f"lacks {missing} readings"
    sentences = [f"Gaps: {len(gaps)}, and the longest {longest}."]
    if choice.gap_error == np.inf:
        sentences.append("Error of the bridges: unknown.")
    elif choice.gap_error is not None:
        sentences.append(f"Error of the bridges: about {_roughly(choice.gap_error)}.")
    return sentences


def summary_line(choice: Choice, series: pd.Series, y: Array, gaps: Array, nu: int) -> str:
    """Name the method and its errors. ``gaps`` has the rows round each gap, the longest first."""
    sentences = [f"Method: {choice.method}.", _error_sentence(choice, y, nu)]
    return " ".join(sentences + _gap_sentences(choice, series, gaps))


def warn_of_long_bridge(choice: Choice, series: pd.Series, y: Array, gaps: Array, where: str) -> None:
    """Warn if the bridges may be off by a quarter of the readings' range, or outnumber them."""
    if not len(gaps):
        return
    before, after = gaps[0]
    spread = np.hypot(np.ptp(y.real), np.ptp(y.imag))
    is_wild = 0 < spread < 4 * (choice.gap_error or 0)
    if is_wild or after - before - 1 > len(y):
        warn(
            f"{where}A gap is too long for its bridge to mean anything. The longest runs from "
            f"{series.index[before]} to {series.index[after]}. Use no value inside it, or refine "
            f"each side by itself, starting with `series = series.iloc[:{before + 1}]`."
        )


def warn_of_negative_values(y: Array, values: Any, where: str) -> None:
    """Warn if the curve goes below zero by more than rounding, though no reading does."""
    if not np.iscomplexobj(y) and y.min() >= 0 and values.min() < -1e-10 * y.max():
        warn(
            f"{where}No reading is negative, but the curve falls to {values.min():.2g}. If that "
            "cannot be, pass `build=scipy.interpolate.PchipInterpolator`, which stays between "
            "neighbouring readings."
        )
