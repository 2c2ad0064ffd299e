"""The frozen description of a file that sniffing returns, and that parsing and the warnings take."""

from collections.abc import Mapping
from dataclasses import dataclass

from ..._arrays import Array
from .rows import Cells, Rows


@dataclass(frozen=True, eq=False)
class Text:
    """A file as text. A workbook has been turned into CSV."""

    name: str
    content: bytes  # in UTF-8
    encoding: str | None = None  # that a text file had
    sheet: str | None = None  # that was taken from a workbook
    decimal: str | None = None  # the decimal separator, if the caller or the workbook settles it
    epoch: str = "1899-12-30"  # from which a spreadsheet counts its days


@dataclass(frozen=True, eq=False)
class Body:
    """Where a table's rows of data are, among titles, comments and totals."""

    rows: Rows  # all those of the file
    data: Array  # the numbers of the rows of data
    types: Mapping[int, str]  # "number" or "time", for each column that usually holds a value
    above: Mapping[int, Cells]  # the rows before the data, unless they are blank or skipped
    sample: tuple[Cells, ...]  # the first rows of data, and some from all over
    width: int  # the usual number of cells

    @property
    def first_column(self) -> int:
        """The first column that usually holds a value. A row of data is known by its cell there."""
        return min(self.types)


@dataclass(frozen=True, eq=False)
class Header:
    """The row that names a table's columns."""

    row: int | None
    line: int | None
    names: Cells  # one for each column, and blank where the header has none
    length: int  # the number of cells in the header itself
    is_guessed_comment: bool  # the names were found in a comment
    allows_longer_rows: bool  # otherwise, a cell beyond the header is a fault


@dataclass(frozen=True, eq=False)
class Columns:
    """A table's columns, by their names and a sample of their cells."""

    names: Cells
    samples: tuple[Cells, ...]
    used: range  # without the empty columns at either side. The caller counts from its start.
    numeric: tuple[int, ...]  # those that hold a number


@dataclass(frozen=True, eq=False)
class Selection:
    """The columns that are to be read."""

    columns: Columns
    x: tuple[int, ...]  # none, one, or several that make up a date
    y: int

    @property
    def x_name(self) -> str:
        return " ".join(self.columns.names[i] for i in self.x).strip()

    @property
    def y_name(self) -> str:
        return self.columns.names[self.y]

    @property
    def x_argument(self) -> list[int] | int | None:
        """The x= with which a caller would choose these columns."""
        numbers = [column - self.columns.used.start for column in self.x]
        if len(numbers) == 1:
            return numbers[0]
        return numbers or None

    @property
    def y_argument(self) -> int:
        """The y= with which a caller would choose this column."""
        return self.y - self.columns.used.start


@dataclass(frozen=True, eq=False)
class Formats:
    """How the selected columns write their numbers and dates, as far as the sample shows."""

    decimal: str | None  # None if no cell of the sample settles it
    date_format: str | None  # from the caller, or that of figures such as 20240131
    iso_format: str | None  # if the positions are ISO dates, which pandas reads quickly by itself
    x_is_numeric: bool


@dataclass(frozen=True, eq=False)
class Layout:
    """All that sniffing has found."""

    text: Text
    body: Body
    header: Header
    selection: Selection
    formats: Formats
