"""Cuts a formula, as people type or copy it, into tokens: numbers, names and signs."""

import math
import re
import unicodedata
from typing import NamedTuple

import numpy as np

CONSTANTS = ("pi", "e")
RECIPROCALS = {"sec": "cos", "csc": "sin", "cosec": "sin", "cot": "tan", "sech": "cosh", "coth": "tanh"}
#: The functions that act on each real number by itself, and how many arguments each takes.
FUNCTIONS = {"sinc": 1, "round": 1, "where": 3, "clip": 3} | {
    name: f.nin
    for name, f in vars(np).items()
    if isinstance(f, np.ufunc) and not f.signature and {"d" * f.nin + "->d", "d" * f.nin + "->?"} & set(f.types)
}
FUNCTIONS |= dict.fromkeys(RECIPROCALS, 1)
SYNONYMS = {"ln": "log", "max": "maximum", "min": "minimum", "sgn": "sign", "tg": "tan", "arctg": "arctan"}
SYNONYMS |= {"^": "**", "[": "(", "]": ")", "{": "(", "}": ")", "cdot": "*", "times": "*", "dfrac": "frac"}
SIGNS = ["**", "//", "<=", ">=", "==", "!=", *"+-*/%<>(),|"]

_NAMES = sorted([*FUNCTIONS, *CONSTANTS, *filter(str.isalpha, SYNONYMS), "frac", "x"], key=len, reverse=True)
# A name that ends in a figure must be followed by its argument: exp2x is exp of 2x.
_NAME = "|".join(name + r"(?=[ (|{])" * name[-1].isdigit() for name in _NAMES)
_NUMBER = r"(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:e[-+]?[0-9]+)?"
_TOKEN = re.compile(rf"(\s*)({_NUMBER}|{_NAME}|{'|'.join(map(re.escape, SIGNS))}|[\^\[\]{{}}])")
_OTHER_SIGNS = str.maketrans({"π": "pi", "√": "sqrt", "∛": "cbrt", "≤": "<=", "≥": ">=", "÷": "/", "∣": "|"})
_OTHER_SIGNS |= str.maketrans(dict(zip("−–×·⋅∗⁄〖〗⌊⌋", [*"--****/()", "floor(", ")"], strict=True)))
_RAISED = "⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁺ˣ⁽⁾"


class Token(NamedTuple):
    text: str
    attached: bool  # to the token before it, with no space between them

    @property
    def is_number(self) -> bool:
        return bool(re.match(r"\.?[0-9]", self.text))


# Other ways to write a formula, in the order in which they are rewritten.
_REWRITTEN = {
    r"^\{\\displaystyle(.*)\}$|^\\\((.*)\\\)$": r"\1\2",
    r"\\left|\\right|\\[,;]|[\u2061-\u2064]|\b(np|numpy|math)\.|(?<!\d)\.(?=[*/^])|[.;]$|(?<=pi)\(\)": "",
    r"^\s*(y|[a-z]\d*\(x\))?\s*=(?!=)": "",
    r"\\(?:mathrm|operatorname)\{(\w+)\}": r" \1",
    r"\\sqrt\[3\]": "cbrt",
    r"\\(?=[a-z])": "",
    r"log_\{?(2|10)\}?": r"log\1 ",
}
_DOUBTFUL = {
    r"^[a-z]\(([^x\W\d])\) *=": "The variable must be called x. Write x in place of {0}.",
    r"(?:^|[-+*/=( ])\^\((\d+)\)sqrt": "Write a cube root as cbrt(x), and another as a power, such as (x + 1)^(1/{0}).",
    r"log_\{?(\d+)": "For the base {0}, divide by its logarithm, as in log(x + 2) / log({0}).",
    r"sqrt *\[\w+\] *[({]": "Write another root as a power, such as (x + 1)^(1/4).",
    r"(?<![a-z])\[\d*x\]": "For the whole part, write floor(x). If these are only brackets, write round ones.",
}


def _bracket_fraction(match: re.Match[str]) -> str:
    whole, fraction = match.groups()
    if whole:
        return f" ({whole}+{fraction})"
    return f" ({fraction})"  # after a space, since these are not the brackets of a function before them


def _in_ascii(text: str) -> str:
    """Return the formula in lower case, without LaTeX and special signs."""
    if re.search("x[₀-₉]", text):
        raise ValueError("A formula has only the one variable x. Put a number in the place of any other.")
    text = re.sub(f"[{_RAISED}]+", r"^(\g<0>)", text)
    text = re.sub(r"(\d*) ?([¼-¾⅓⅔])", _bracket_fraction, text)
    text = unicodedata.normalize("NFKC", text).lower().translate(_OTHER_SIGNS).strip(" $")
    for old, new in _REWRITTEN.items():
        text = re.sub(old, new, text)
    for pattern, advice in _DOUBTFUL.items():
        if match := re.search(pattern, text):
            raise ValueError(advice.format(*match.groups()))
    return re.sub(r"(?<![\d.])(\d\d?)!(?!=)", lambda number: str(math.factorial(int(number[1]))), text).strip()


def tokenize(formula: str) -> list[Token]:
    text = _in_ascii(formula)
    tokens = []
    position = 0
    while position < len(text):
        match = _TOKEN.match(text, position)
        if not match:
            whole = next(part[0] for part in re.finditer(r"[a-z_]\w*|\S", text) if part.end() > position)
            if len(whole) == 1 and whole.isalpha():
                raise ValueError(f"A formula cannot hold {whole!r}. The variable must be x, and all else numbers.")
            raise ValueError(
                f"A formula cannot hold {whole!r}. It may use x, numbers, pi, e, + - * / ^, comparisons, "
                "and functions such as sin, exp, log, sqrt, abs, max and where."
            )
        tokens.append(Token(SYNONYMS.get(match[2], match[2]), attached=not match[1]))
        position = match.end()
    return tokens
