"""Reads the marks sheet that a platform offers, and fills in a copy. Every other cell stays as it came."""

import csv
import io
import re
from dataclasses import dataclass
from pathlib import Path

from .identity import Person
from .platforms import CANVAS, MOODLE
from .records import Refusal

WHERE_TO_GET_IT = {
    MOODLE: 'Moodle gives it as "Download grading worksheet", on the page of this assignment',
    CANVAS: 'Canvas gives it as "Export", in the gradebook, but has no ids there for anonymous marking',
}
PARTICIPANT = re.compile(r"\D+(\d+)")  # "Participant 12", in any language
ADDRESS = re.compile(r"[^\s@<>]+@[^\s@<>]+")
BYTE_ORDER_MARK = "\ufeff"


@dataclass
class Table:
    path: Path
    start: str  # a byte-order mark, or nothing
    delimiter: str
    rows: list[list[str]]

    @property
    def headings(self) -> list[str]:
        return [heading.strip() for heading in self.rows[0]]

    def text(self) -> str:
        file = io.StringIO()
        csv.writer(file, delimiter=self.delimiter).writerows(self.rows)
        return self.start + file.getvalue()


def _read_table(path: Path) -> Table:
    try:
        text = path.read_bytes().decode("utf-8")
        content = text.removeprefix(BYTE_ORDER_MARK)
        delimiter = max(",;\t", key=content.partition("\n")[0].count)
        rows = list(csv.reader(io.StringIO(content, newline=""), delimiter=delimiter, strict=True))
    except OSError as error:
        raise Refusal(f"{path} cannot be read ({error.strerror}). Give the path of the marks sheet.") from None
    except (UnicodeDecodeError, csv.Error):
        raise Refusal(f"{path} is not a CSV file in UTF-8. Download it again, and do not save over it.") from None
    return Table(path, text.removesuffix(content), delimiter, rows or [[]])


def _rows_by_key(table: Table, platform: str, expected: set[str]) -> dict[str, list[str]]:
    """Return each student's row by the platform's id, or refuse a table that has none of the expected students."""
    found = {}
    for number, row in enumerate(table.rows[1:], 2):
        key = ""
        if platform == CANVAS and "ID" in table.headings[: len(row)]:
            key = row[table.headings.index("ID")].strip()
        elif platform == MOODLE and row and (match := PARTICIPANT.fullmatch(row[0].strip())):
            key = match[1]
        if key and (key in found or len(row) != len(table.headings)):
            raise Refusal(f"Row {number} of {table.path} is repeated, or does not fit the headings. Download it again.")
        if key:
            found[key] = row
    if not found.keys() & expected:
        raise Refusal(f"{table.path} is not a marks sheet with these students' ids. {WHERE_TO_GET_IT[platform]}.")
    return found


def people_in(path: Path, expected: set[str]) -> dict[str, Person]:
    """Return the name and the address of each participant in Moodle's sheet, if it shows them."""
    people = {}
    for key, row in _rows_by_key(_read_table(path), MOODLE, expected).items():
        addresses = [cell.strip() for cell in row[2:] if ADDRESS.fullmatch(cell.strip())]
        if addresses:
            people[key] = Person(row[1].strip(), addresses[0])
    return people


def plain_title(title: str) -> str:
    """Return the same text for lecture-03 and for Canvas's heading "Lecture 3 (4711)"."""
    title = re.sub(r"\(\d+\)$", "", title).casefold()
    return " ".join(word.lstrip("0") for word in re.findall(r"\d+|[^\W\d_]+", title))


def _find_column(table: Table, wanted: str) -> int:
    headings = table.headings
    found = [i for i, heading in enumerate(headings) if heading == wanted]
    if not found:
        found = [i for i, heading in enumerate(headings) if plain_title(heading) == plain_title(wanted)]
    if len(found) != 1:
        raise Refusal(
            f"{table.path} has no one column called {wanted!r}. Name the column for the marks "
            f'with --column "HEADING". Its headings are: {"; ".join(headings)}.'
        )
    return found[0]


def _maximum_cell(table: Table, platform: str, column: int, students_row: list[str]) -> str:
    """Return the most that the platform gives for the assignment, as the sheet writes it."""
    if platform == MOODLE:
        cells = students_row[column + 1 :]
    else:
        rows = [row for row in table.rows if "Points Possible" in map(str.strip, row)]
        cells = [cell for row in rows for cell in row[column:]]
    if not cells or not re.fullmatch(r"\d+([.,]\d\d?)?", cells[0].strip()) or not cells[0].strip("0., "):
        raise Refusal(
            f"{table.path} gives no maximum for the column {table.headings[column]!r}. If that is the "
            "right column, give the assignment a number of points on the platform, and download the sheet again."
        )
    return cells[0].strip()


def fill_in(
    path: Path, platform: str, heading: str, shares: dict[str, float | None], names: dict[str, str]
) -> tuple[str, list[str]]:
    """Return the text of the filled sheet, and the lines of a report.

    ``shares`` has each student's part of the full marks, by the platform's id, or None if that is not final.
    """
    table = _read_table(path)
    rows = _rows_by_key(table, platform, set(shares))
    column = _find_column(table, heading)
    written_maximum = _maximum_cell(table, platform, column, next(iter(rows.values())))
    maximum = float(written_maximum.replace(",", "."))
    lines = []
    filled = 0
    for key, share in shares.items():
        if key not in rows:
            lines.append(f"{names[key]} has no row in {path.name}, and so gets no mark from it.")
        elif share is not None:
            mark = f"{share * maximum:.2f}"
            if "," in written_maximum:
                mark = mark.replace(".", ",")
            if rows[key][column].strip() not in ("", mark):
                lines.append(f"{names[key]}: {mark} replaces {rows[key][column]}.")
            rows[key][column] = mark
            filled += 1
    summary = (
        f"Marks put under {table.headings[column]!r}, scaled to {platform}'s maximum of {maximum:g}: {filled}. "
        f"Rows left as they were: {len(rows) - filled}."
    )
    return table.text(), [summary, *lines]
