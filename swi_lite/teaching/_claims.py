"""Ties the numbers in a chapter's sentences to its computations. docs/writing.md shows how."""

import json
import math
import os
import re
from pathlib import Path
from typing import Any

from ._mode import NOTEBOOK, building_site
from ._numerals import FIGURE, POWER_OF_TEN, value_of

_SLOT = re.compile(r"\[(=|~|<|>)\]")
RECORD = "The text says: "


def _holds(relation: str, value: float, figure: str) -> bool:
    printed = value_of(figure)
    if relation == "<":
        return value < float(printed)
    if relation == ">":
        return value > float(printed)
    if re.fullmatch(POWER_OF_TEN, figure):  # the nearest power of ten
        return value > 0 and abs(math.log10(value / float(printed))) <= 0.5
    last_place = 10.0 ** int(printed.as_tuple().exponent)
    leeway = 0.0
    if relation == "~":
        leeway = 0.15 * abs(float(printed))
    return abs(value - float(printed)) <= max(last_place / 2 * (1 + 1e-9), leeway)


def prose_of(path: str | Path) -> str:
    """Return the text of a notebook's Markdown cells."""
    cells = json.loads(Path(path).read_text("utf-8"))["cells"]
    return "\n\n".join("".join(cell["source"]) for cell in cells if cell["cell_type"] == "markdown")


def verify(prose: str, phrase: str, values: list[float]) -> list[tuple[int, int]]:
    """Check a phrase wherever it stands in the prose, and return the places of its figures."""
    parts = _SLOT.split(phrase)
    slot = f"({FIGURE})"
    matches = list(re.finditer(slot.join(map(re.escape, parts[::2])), prose))
    if not matches:
        raise AssertionError(f"No sentence says {phrase!r}. If you have reworded it, reword its guard too.")
    for match in matches:
        for relation, value, figure in zip(parts[1::2], values, match.groups(), strict=True):
            if not _holds(relation, value, figure):
                start = re.split(r"(?<=[.?!]) |\n", prose[: match.start()])[-1]
                end = re.split(r"(?<=[.?!]) |\n", prose[match.end() :])[0]
                raise AssertionError(
                    f"{figure} is wrong, for the computation gives {value:.6g}: {start}{match[0]}{end}"
                )
    return [match.span(i + 1) for match in matches for i in range(len(values))]


def says(phrase: str, *values: Any) -> None:
    """Guard the numbers in a phrase of this notebook's text, without repeating them.

    The book's build and its tests find the phrase, and fail if a number in it is wrong.
    In a reader's notebook it does nothing.

    Parameters
    ----------
    phrase : str
        Words of the text, with a slot for each number. The value must round to the number
        in ``[=]``, lie within 15% of that in ``[~]``, below that in ``[<]``, or above
        that in ``[>]``.
    *values : float
        One for each slot.

    Examples
    --------
    >>> says("SWI misses it by [=] mV", 0.09347)
    """
    numbers = [float(value) for value in values]
    if len(numbers) != len(_SLOT.findall(phrase)) or not numbers:
        raise ValueError(f"{phrase!r} needs one value for each of its slots, and at least one slot.")
    if building_site():  # the build keeps this, so that a change to the text needs no new run
        print(RECORD + json.dumps([phrase, numbers]))
    if NOTEBOOK in os.environ:
        verify(prose_of(os.environ[NOTEBOOK]), phrase, numbers)
