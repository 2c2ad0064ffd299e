"""Reads a number as the book's prose writes it, in digits or in words."""

import math
import re
from decimal import Decimal

_COUNTS = ["zero", "one", "two", "three", "four", "five", "six", "seven", "eight", "nine", "ten", "eleven"]
_COUNTS += ["twelve", "thirteen", "fourteen", "fifteen", "sixteen", "seventeen", "eighteen", "nineteen", "twenty"]
_ZEROS = {"hundred": 2, "thousand": 3, "million": 6, "billion": 9}
_PARTS = {"half": 2, "third": 3, "quarter": 4, "fifth": 5, "sixth": 6, "seventh": 7, "tenth": 10, "hundredth": 100}

_VALUES = {"a": Decimal(1), "twice": Decimal(2)}
_VALUES |= {word: Decimal(count) for count, word in enumerate(_COUNTS)}
_VALUES |= {word: Decimal(f"1e{zeros}") for word, zeros in _ZEROS.items()}
_VALUES |= {word: 1 / Decimal(parts) for word, parts in _PARTS.items()}

_COUNT = "|".join(_COUNTS)
_SIZE = "|".join([*_ZEROS, *(f"{word}s?" for word in _PARTS)])
_IN_WORDS = rf"\b(?i:(?:{_COUNT}) and a half|(?:a|{_COUNT})(?: (?:{_SIZE}))+|{_COUNT}|half|twice)\b"

POWER_OF_TEN = r"10\^(?:\{-?\d+\}|\d)"
_DIGITS = r"\d+(?:(?:,|\{,\})\d{3})*(?:\.\d+)?"
_IN_DIGITS = rf"(?<![\d.])(?:-?(?:{_DIGITS} ?\\times ?)?{POWER_OF_TEN}|-?{_DIGITS}(?:e-?\d+)?)(?!\.?\d)"

FIGURE = f"(?:{_IN_DIGITS}|{_IN_WORDS})"


def value_of(figure: str) -> Decimal:
    """Return the value of a figure. A Decimal remembers which digit was the last."""
    if not figure[0].isalpha():
        plain = re.sub(r"[,{} ]|\\times", "", figure)
        return Decimal(re.sub(r"^(-?)e", r"\g<1>1e", plain.replace("10^", "e")))
    if " and " in figure:
        return sum(map(value_of, figure.split(" and ")), start=Decimal(0))
    factors = [_VALUES[word.removesuffix("s")] for word in figure.lower().split()]
    return math.prod(factors, start=Decimal(1))
