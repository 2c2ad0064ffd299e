"""Text as numbered rows, each of which is split into cells only when it is asked for."""

import csv
import re
from dataclasses import dataclass

import numpy as np

from ..._arrays import Array, frozen

SPACES = " "  # the separator is any run of spaces
ALIGNED = "aligned"  # only their places in the line tell the columns apart

Cells = tuple[str, ...]


def split_cells(line: str, sep: str) -> Cells:
    """Return the cells of a line, without their quotes and outer spaces."""
    if sep == ALIGNED and "\t" in line:
        sep = "\t"
    if sep in (SPACES, ALIGNED):
        tokens = re.findall(r'"[^"]*"|# *\S*|\S+', line)
        return tuple(token.strip('"') for token in tokens)
    reader = csv.reader([line[:100_000]], delimiter=sep, skipinitialspace=True)
    return tuple(cell.strip() for cell in next(reader, []))


def cell_at(cells: Cells, column: int) -> str:
    """Return a cell, or nothing if the row ends before that column."""
    if column < len(cells):
        return cells[column]
    return ""


def spread(start: int, stop: int) -> list[int]:
    """Return up to 100 numbers from all over ``range(start, stop)``."""
    count = min(100, max(0, stop - start))
    return sorted({int(i) for i in np.linspace(start, stop - 1, count).round()})


def offsets_of(character: str, content: bytes) -> Array:
    """Return the offset of each occurrence of an ASCII character."""
    is_match = np.frombuffer(content, np.uint8) == ord(character)
    return np.flatnonzero(is_match).astype(np.int32)


@dataclass(frozen=True, eq=False)
class Rows:
    """The rows of a file. They count from 0, and its lines from 1. A quoted cell may span lines."""

    content: bytes  # in UTF-8
    starts: Array  # the offset of each row, and then that of the end
    lines: Array  # the line on which each row begins
    sep: str

    def __len__(self) -> int:
        return len(self.lines)

    @property
    def is_spaced(self) -> bool:
        """Whether spaces separate the cells, so that a blank cell leaves no trace."""
        return self.sep in (SPACES, ALIGNED)

    def row_at(self, line: int) -> int:
        """Return the first row that begins on this line or after it."""
        return int(np.searchsorted(self.lines, line))

    def text(self, row: int) -> str:
        return self.content[self.starts[row] : self.starts[row + 1]].decode()

    def cells(self, row: int) -> Cells:
        return split_cells(self.text(row), self.sep)


def one_row_a_line(content: bytes, sep: str) -> Rows:
    """Return the lines of a text as rows."""
    ends = offsets_of("\n", content) + 1
    starts = np.r_[0, ends[ends < len(content)], len(content)].astype(np.int32)
    lines = np.arange(1, len(starts), dtype=np.int32)
    return Rows(content, frozen(starts), frozen(lines), sep)
