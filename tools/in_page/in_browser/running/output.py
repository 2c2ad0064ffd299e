"""Collects what a reader's code prints and displays."""

import io
import re
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from ..plotting.latex import plain_text

tables: list[list[list[str]]] = []
MOST_ROWS = 200
Listener = Callable[..., object] | None
listeners: dict[str, Listener] = {}  # the page's own functions, for the present job


def report_progress(text: str, if_stopped: str = "") -> None:
    """Tell the page what is running now, and what to add to its message if the run is stopped there."""
    if listener := listeners.get("progress"):
        listener(text, if_stopped)


class Printed(io.StringIO):
    """Keeps only the start, since a loop may print for ever. The page hears each piece, in case it stops the run."""

    LIMIT = 10_000

    def write(self, text: str) -> int:
        room = self.LIMIT - self.tell()
        if room >= 0 and text:
            kept = text
            if len(text) > room:
                kept = f"{text[:room]}\n[The rest is left out.]"
            super().write(kept)
            if listener := listeners.get("print"):
                listener(kept)
        return len(text)


@dataclass
class Markdown:
    """Stands in for IPython's, in which the book's `table` and `listing` return their results."""

    data: str


def _entries(line: str) -> list[str]:
    return re.split(r"(?<!\\) \| ", line[2:-2])


def _table(text: str) -> list[list[str]]:
    header, _, *lines = text.split("\n")
    rows = [[re.sub(r"\\(.)", r"\1", entry) for entry in _entries(line)] for line in lines[:MOST_ROWS]]
    if len(lines) > MOST_ROWS:
        rows.append(["The rest is left out."])
    return [[plain_text(heading).replace("`", "") for heading in _entries(header)], *rows]


def display(*values: Any, raw: bool = False, **options: Any) -> None:
    for value in values:
        if not isinstance(value, Markdown):
            if not raw:  # only the book's count of progress is raw
                print(repr(value))
        elif not re.match(r"\| .* \|\n\| :--", value.data):
            print(re.sub(r"^```\w*\n?", "", value.data, flags=re.M))
        elif len(tables) < 20:
            tables.append(_table(value.data))
