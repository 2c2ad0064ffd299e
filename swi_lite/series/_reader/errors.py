"""The reader's exceptions, and the message that shows the lines round a fault."""

from .rows import Rows

USE_PANDAS = (
    "If the table runs sideways, or its cells need taking apart, read it with pandas.read_csv, "
    "and pass pandas.Series(values, index=positions) on."
)


class Unreadable(ValueError):
    """The file cannot be read. Unlike one from pandas, the message names a remedy."""


class BadPosition(ValueError):
    """A cell that should hold a position holds no number and no date."""

    def __init__(self, line: int, cell: str) -> None:
        super().__init__(line, cell)
        self.line = line
        self.cell = cell


def layout_error(rows: Rows, line: int, cause: str) -> Unreadable:
    """Return an error that states the cause, and then shows the file round that line."""
    row = rows.row_at(line)
    nearby = range(max(0, row - 10), min(len(rows), row + 5))
    excerpt = "".join(f"\n{rows.lines[i]:>6} | {rows.text(i).rstrip()[:90]}" for i in nearby)
    return Unreadable(
        f"{cause}{excerpt}\nTo say where the table is, pass header= (the line of its names), "
        f"skiprows= (the lines above it) and nrows=. {USE_PANDAS}"
    )
