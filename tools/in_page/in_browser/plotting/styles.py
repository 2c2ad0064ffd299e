"""Reads Matplotlib's colours, format strings and keywords, and returns the style that the page draws."""

import re
from difflib import get_close_matches
from numbers import Real
from typing import Any

import numpy as np

from ..unsupported import NeedsNotebook
from .decoration import KEYWORDS, pass_over_keywords
from .latex import plain_text

Style = dict[str, Any]

CYCLE = {"blue": "#1f77b4", "orange": "#ff7f0e", "green": "#2ca02c", "red": "#d62728", "purple": "#9467bd"}
CYCLE |= {"brown": "#8c564b", "pink": "#e377c2", "gray": "#7f7f7f", "olive": "#bcbd22", "cyan": "#17becf"}
LETTERS = {"b": "blue", "g": "green", "r": "red", "c": "#00bfbf", "m": "#bf00bf", "y": "#bfbf00", "k": "black"}
LETTERS |= {"w": "white", "none": "transparent"}
VIRIDIS = np.array([[68, 1, 84], [59, 82, 139], [33, 145, 140], [94, 201, 98], [253, 231, 37]]) / 255
DASHES = {"-": [], "--": [7, 4], "-.": [7, 3, 2, 3], ":": [2, 3]}
DASHES |= dict(zip(["solid", "dashed", "dashdot", "dotted"], DASHES.values(), strict=True))
FORMAT = re.compile(r"(?P<linestyle>--|-\.|-|:)|(?P<color>C\d|[bgrcmykw])|(?P<marker>[.,ov^<>1-48sphHPX*+xDd|_])|.")
ALIASES = {"c": "color", "colors": "color", "lw": "linewidth", "linewidths": "linewidth", "ls": "linestyle"}
ALIASES |= {"linestyles": "linestyle", "ms": "markersize", "mfc": "markerfacecolor", "mec": "markeredgecolor"}
AS_NUMBERS = {"linewidth": "width", "markersize": "size", "alpha": "alpha", "zorder": "order"}
UNDERSTOOD = ["color", "label", "linestyle", "marker", "markerfacecolor", "markeredgecolor", "markevery", *AS_NUMBERS]


def nth_colour(n: int) -> str:
    return list(CYCLE.values())[n % len(CYCLE)]


def viridis(values: Any) -> Any:
    """Return colours from the page's one colour map, which is made from five of its colours."""
    return np.stack([np.interp(values, np.linspace(0, 1, 5), part) for part in VIRIDIS.T], axis=-1)


def colour(given: Any) -> str:
    """Return a colour as CSS, whose names of colours are also Matplotlib's."""
    if not isinstance(given, str):
        if np.ndim(given) != 1 or isinstance(given[0], str):
            raise NeedsNotebook("A list of colours in this kind of plot")
        red, green, blue = (round(255 * float(part)) for part in list(given)[:3])
        return f"#{red:02x}{green:02x}{blue:02x}"
    if re.fullmatch(r"C\d+", given):
        return nth_colour(int(given[1:]))
    if re.fullmatch(r"[\d.]+", given):
        return colour([float(given)] * 3)
    if given.startswith("tab:"):
        return CYCLE[given[4:].replace("grey", "gray")]
    return LETTERS.get(given.lower(), given.removeprefix("xkcd:").replace(" ", ""))


def from_format(form: str) -> dict[str, Any]:
    """Return the keywords for a format string such as "ro--", or "red"."""
    parts = [(match.lastgroup, match[0]) for match in FORMAT.finditer(form)]
    options = {str(name): text for name, text in parts}
    if "None" in options or len(options) < len(parts):
        if not re.fullmatch(r"[A-Za-z]{3,}|tab:[a-z]+|#[0-9A-Fa-f]{3,8}|0\.\d+", form):
            raise ValueError(f'{form!r} is no format. Write a colour, a marker and a line, such as "ro--".')
        return {"color": form}
    if "marker" in options:
        return {"linestyle": "none"} | options
    return options


def refuse_misspellings(options: dict[str, Any]) -> None:
    """Raise an error for a misspelt keyword, as the notebook and the marking would."""
    for name in options.keys() - {*UNDERSTOOD, *ALIASES, *KEYWORDS}:
        if meant := get_close_matches(name, UNDERSTOOD, n=1, cutoff=0.8):
            raise TypeError(f"plot has no keyword {name}=. Did you mean {meant[0]}=?")


def expand_aliases(options: dict[str, Any]) -> dict[str, Any]:
    """Return the keywords under their full names, without those that are None."""
    return {ALIASES.get(name, name): value for name, value in options.items() if value is not None}


def _line(style: Any) -> Style:
    if not isinstance(style, str):
        return {"dashes": [2 * float(length) for length in style[1]]}
    if style.strip().lower() in ("", "none"):
        return {"line": False}
    if style not in DASHES:
        raise ValueError(f"{style!r} is no line style. Choose from {list(DASHES)}.")
    return {"dashes": DASHES[style]}


def style_of(options: dict[str, Any]) -> Style:
    """Return the style for keywords that have been through `expand_aliases`."""
    result: Style = {
        "name": plain_text(options.get("label")),
        "colour": colour(options.get("color", "C0")),
        "dashes": [],
    }
    result |= _line(options.get("linestyle", "-"))
    for name in AS_NUMBERS.keys() & options.keys():
        if np.size(options[name]) > 1:
            raise NeedsNotebook(f"A list for {name}=")
        result[AS_NUMBERS[name]] = float(np.ravel(options[name])[0])
    if str(options.get("marker", "")).strip().lower() not in ("", "none"):
        result |= {"dots": True, "marker": str(options["marker"])}
    for name, ours in (("markerfacecolor", "face"), ("markeredgecolor", "edge")):
        if name in options:
            result[ours] = colour(options[name])
    if "markevery" in options:
        if not isinstance(options["markevery"], Real):
            raise NeedsNotebook("Anything but a number for markevery=")
        result["every"] = float(options["markevery"])
    pass_over_keywords(name for name in options if name not in UNDERSTOOD)
    return result
