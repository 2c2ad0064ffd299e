"""Turns the simple LaTeX of a plot's labels into plain text."""

import re
import unicodedata
from typing import Any

SYMBOLS = {"infty": "∞", "pm": "±", "times": "×", "cdot": "·", "approx": "≈", "sim": "~", "ell": "ℓ", "to": "→"}
SYMBOLS |= {"le": "≤", "leq": "≤", "ge": "≥", "geq": "≥", "neq": "≠", "propto": "∝", "circ": "°", "sqrt": "√"}
SYMBOLS |= {"sum": "Σ", "prod": "Π", "int": "∫", "in": "∈", "ldots": "…", "dots": "…", "partial": "∂", "|": "‖"}
SYMBOLS |= {",": " ", ";": " ", "quad": " ", "!": "", "left": "", "right": "", "lambda": "λ", "Lambda": "Λ"}
SCRIPTS = {
    "^": dict(zip("0123456789+-()inkx°", "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁽⁾ⁱⁿᵏˣ°", strict=True)),
    "_": dict(zip("0123456789+-()ijnk", "₀₁₂₃₄₅₆₇₈₉₊₋₍₎ᵢⱼₙₖ", strict=True)),
}
FONT = re.compile(r"\\(?:math[a-z]+|text[a-z]*|operatorname|rm|displaystyle)\b")
INNERMOST = re.compile(r"\\[dt]?frac\{([^{}]*)\}\{([^{}]*)\}|([_^]|\\sqrt)\{([^{}]*)\}")


def _symbol(command: re.Match[str]) -> str:
    name = command[1]
    if not name:
        return ""  # a brace
    if name in SYMBOLS:
        return SYMBOLS[name]
    try:
        letter = unicodedata.lookup(f"GREEK SMALL LETTER {name.removeprefix('var')}")
    except KeyError:
        return name  # such as sin
    if name[0].isupper():
        return letter.upper()
    return letter


def _bracketed(text: str) -> str:
    if re.fullmatch(r"\\?\w*", text):
        return text
    return f"({text})"


def _script(sign: str, text: str) -> str:
    small = SCRIPTS.get(sign, {})
    if all(character in small for character in text):
        return "".join(small[character] for character in text)
    return SYMBOLS.get(sign[1:], sign) + _bracketed(text)


def _flattened(group: re.Match[str]) -> str:
    if group[3]:
        return _script(group[3], group[4])
    return f"{_bracketed(group[1])}/{_bracketed(group[2])}"


def _formula(formula: re.Match[str]) -> str:
    text = re.sub(r"([_^])(\w)", r"\1{\2}", formula[1])
    text = re.sub(FONT.pattern + r"(?:\{([^{}]*)\})?", lambda font: font[1] or "", text)
    while INNERMOST.search(text):
        text = INNERMOST.sub(_flattened, text)
    return re.sub(r"\\([A-Za-z]+|.)|[{}]", _symbol, text)


def plain_text(label: Any) -> str:
    if label is None:
        return ""
    return re.sub(r"\$([^$]+)\$", _formula, str(label))
