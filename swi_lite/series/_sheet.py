"""A file as numbered rows of cells, whatever its encoding and its separator.

Rows are cut only on demand.
"""

import csv
import io
import re
import zipfile
from itertools import zip_longest
from pathlib import Path
from typing import Any

import numpy as np

from .._input.cells import cell_type, proven_decimal

MEGABYTES_ALLOWED = 50
SPACES, ALIGNED = " ", "aligned"  # any run of spaces; columns that only their places tell apart
_MARKS = {
    b"\xff\xfe\0\0": "utf-32",
    b"\xff\xfe": "utf-16",
    b"\xfe\xff": "utf-16",
    b"\xef\xbb\xbf": "utf-8-sig",
}
_OTHER_ENCODINGS = ("utf-8", "cp932", "gb18030", "cp949", "cp950", "cp1251", "cp1250", "cp1252")
_BEYOND_ASCII = re.compile(r"[^\0-\x7f].*|\Z")  # which is where encodings differ
HAND_OVER = (
    "If the table runs sideways, or its cells need taking apart, read it with pandas.read_csv, "
    "and pass pandas.Series(values, index=positions) on."
)


class Unreadable(ValueError):
    """A complaint of our own, which names its remedy."""


def _check_size(path: Path, size: int, verb: str = "has") -> None:
    if size > MEGABYTES_ALLOWED * 10**6:
        raise Unreadable(
            f"{path.name} {verb} {np.ceil(size / 1e5) / 10:g} MB, and the limit is "
            f"{MEGABYTES_ALLOWED} MB. Save the rows and columns that you need in a smaller file, "
            "or read it with pandas."
        )


def _as_text(content: bytes, encoding: str) -> str | None:
    try:
        text = content.decode(encoding).lstrip("\ufeff").rstrip("\0\x1a").replace("\0", " ")
    except (UnicodeError, LookupError):
        return None
    return None if re.search(r"[\x01-\x08\x0e-\x1a\x1c-\x1f]", text[:100_000]) else text


def _decode(path: Path, content: bytes, encoding: str | None) -> tuple[bytes, str]:
    """Return the text in UTF-8, and the encoding that it had."""
    start = content[:2000]
    marked = [name for mark, name in _MARKS.items() if start.startswith(mark)]
    wide = [name for i, name in enumerate(["utf-16-be", "utf-16-le"]) if start[i::2].count(0) > len(start) / 3]
    guesses = marked[:1] or (wide if len(wide) == 1 else ["utf-8", "cp1252"])
    for guess in [encoding] if encoding else guesses:
        if (text := _as_text(content, guess)) is not None:
            return text.encode(), guess
    offers = "".join(
        f"\nWith `encoding={name!r}` it has {_BEYOND_ASCII.findall(text)[0][:30]!r}."
        for name in dict.fromkeys([*guesses, *_OTHER_ENCODINGS])
        if (text := _as_text(content, name))
    )
    raise Unreadable(
        f"{path.name} is not text in {encoding or ' or '.join(guesses)}. If it is a table, save "
        f"it as CSV or .xlsx.{offers}"
    )


def _text(cell: Any, formula: Any, decimal: str) -> str:
    if cell.value is None:  # a formula that was never calculated must not pass for a blank
        return "" if cell.data_type == "str" or formula.value is None else str(formula.value)
    if isinstance(cell.value, float):
        return repr(cell.value).replace(".", decimal)
    # A duration has a comma after its days, and a date comes with a midnight.
    return cell.value if isinstance(cell.value, str) else re.sub(",| 00:00:00$", "", str(cell.value))


def _holds_a_table(page: Any) -> bool:
    rows = page.iter_rows(max_row=200, values_only=True)
    values_in_row = [sum(bool(cell_type(str(value))) for value in row) for row in rows]
    return sum(count > 1 for count in values_in_row) > 1


def split(line: str, sep: str) -> list[str]:
    if sep == ALIGNED and "\t" in line:
        sep = "\t"
    if sep in (SPACES, ALIGNED):
        return [cell.strip('"') for cell in re.findall(r'"[^"]*"|# *\S*|\S+', line)]
    return [cell.strip() for cell in next(csv.reader([line[:100_000]], delimiter=sep, skipinitialspace=True), [])]


class Sheet:
    """Row i is the bytes from ``starts[i]`` to ``starts[i + 1]``, and begins on the line
    ``lines[i]``.
    """

    def __init__(
        self,
        path: Path,
        encoding: str | None,
        sep: str | None,
        name: Any,
        decimal: str | None,
        layout: dict[str, Any],
    ) -> None:
        if not path.is_file():
            raise FileNotFoundError(f"There is no file {path.resolve()}. Check its name, and the folder that it is in.")
        _check_size(path, path.stat().st_size)
        self.content, self.decimal, self.epoch, self.layout = (
            path.read_bytes(),
            decimal,
            "1899-12-30",
            layout,
        )
        if self.content.startswith(b"PK\x03\x04"):
            layout["sheet"], sep = self._open_workbook(path, name), ","
        else:
            self.content, layout["encoding"] = _decode(path, self.content, encoding)
        if not self.content or self.content.isspace():
            raise Unreadable(f"{path.name} is empty. Export it again.")
        self.content = self.content.replace(b"\r\n", b"\n").replace(b"\r", b"\n")
        if declared := re.match(rb'(?i)"?sep=(.)"?[,;\t ]*(?=\n)', self.content):
            sep, self.content = sep or declared[1].decode(), self.content[declared.end() :]
        self._find_lines()
        self.sep = layout["sep"] = sep or self._separator()
        quotes = self._places_of('"') if self.sep not in (SPACES, ALIGNED) and b'"' in self.content else []
        if len(quotes) and (np.searchsorted(quotes, self.starts) % 2).any():
            self._join_quoted_lines()

    def _places_of(self, character: str) -> Any:
        return np.flatnonzero(np.frombuffer(self.content, np.uint8) == ord(character)).astype(np.int32)

    def _find_lines(self) -> None:
        ends = self._places_of("\n") + 1
        self.starts = np.r_[0, ends[ends < len(self.content)], len(self.content)].astype(np.int32)
        self.lines = np.arange(1, len(self.starts), dtype=np.int32)

    def align(self, rows: Any) -> None:
        """Put tabs between the cells: in these rows at the places that all of them leave blank."""
        texts = [self.text(i).expandtabs().rstrip() for i in range(len(self.lines))]
        places = zip_longest(*(texts[i] for i in rows), fillvalue=" ")
        spans = [match.span() for match in re.finditer(r"\S+", "".join(map(max, places)))]
        for i in rows:
            texts[i] = "\t".join(texts[i][start:stop].strip() for start, stop in spans)
        self.content = "\n".join(texts).encode() + b"\n"
        self._find_lines()

    def _open_workbook(self, path: Path, wanted: int | str | None) -> str:
        import openpyxl  # slow to import, and seldom needed

        try:
            _check_size(path, sum(part.file_size for part in zipfile.ZipFile(path).infolist()), "unpacks to")
            books = [openpyxl.load_workbook(io.BytesIO(self.content), True, data_only=only) for only in (True, False)]
        except (zipfile.BadZipFile, KeyError, OSError) as error:
            raise Unreadable(
                f"{path.name} is an archive, but not an .xlsx workbook. Save it as CSV or .xlsx."
            ) from error
        names = [page.title for page in books[0].worksheets]
        for page in books[0].worksheets + books[1].worksheets:
            page.reset_dimensions()  # some programs record the wrong size
        chosen = [n for i, n in enumerate(names) if wanted in (i, i - len(names)) or str(wanted).lower() == n.lower()]
        if wanted is None:
            chosen = [name for name in names if _holds_a_table(books[0][name])] or names
        if len(chosen) != 1:
            raise Unreadable(f"{path.name} has the sheets {names}. Name one, such as `sheet={(chosen or names)[0]!r}`.")
        rows, formulas = (list(book[chosen[0]].iter_rows()) for book in books)
        typed = (cell.value for row in rows for cell in row if isinstance(cell.value, str))
        self.decimal, text = self.decimal or proven_decimal(typed) or ".", io.StringIO()
        for pair in zip(rows, formulas, strict=True):
            csv.writer(text).writerow(_text(*both, self.decimal).replace("\n", " ") for both in zip(*pair, strict=True))
        self.content, self.epoch = text.getvalue().encode(), str(books[0].epoch.date())
        return str(chosen[0])

    def _separator(self) -> str:
        """Return the likeliest separator among those that cut most lines into values."""
        lines, found = [self.text(i) for i in self.spread(0, len(self.lines))], {}
        for sep in ("\t", ";", "|", ",", SPACES):
            rows = (split(line, sep) for line in lines)
            found[sep] = [cells for cells in rows if len(cells) > 1 and any(map(cell_type, cells))]
        clean = {sep: bool(rows) and all(map(cell_type, rows[len(rows) // 2])) for sep, rows in found.items()}
        if clean[SPACES] and not clean[","] and len(found[SPACES]) >= len(found[","]) - 2:
            del found[","]  # these commas are decimal marks
        most = max(map(len, found.values()))
        single_values = sum(bool(cell_type(line)) for line in lines)
        if 2 * most <= single_values and not clean[","]:
            return "\t"  # most lines are one value, and only the titles can be cut
        return next(sep for sep, rows in found.items() if 2 * len(rows) > most or not most)

    def _join_quoted_lines(self) -> None:
        texts, firsts = map(self.text, range(len(self.lines))), [0]
        reader = csv.reader(texts, delimiter=self.sep, skipinitialspace=True)
        try:
            for cells in reader:
                inside = re.split(rf"[\n{self.sep}]", "".join(cell for cell in cells if "\n" in cell))
                if reader.line_num > firsts[-1] + 1 and sum(cell_type(part) > "" for part in inside) > 1:
                    raise csv.Error  # the quotation has swallowed rows of data
                firsts.append(reader.line_num)
        except csv.Error as error:
            raise self.failure(
                firsts[-1] + 1, f"Line {firsts[-1] + 1} opens a quotation that is not closed."
            ) from error
        self.starts, self.lines = self.starts[firsts], self.lines[firsts[:-1]]

    def failure(self, line: int, cause: str) -> Unreadable:
        """Return a complaint about the layout, which shows the lines round the trouble."""
        row = int(np.searchsorted(self.lines, line))
        near = range(max(0, row - 10), min(len(self.lines), row + 5))
        shown = "".join(f"\n{self.lines[i]:>6} | {self.text(i).rstrip()[:90]}" for i in near)
        return Unreadable(
            f"{cause}{shown}\nTo say where the table is, pass header= (the line of its names), "
            f"skiprows= (the lines above it) and nrows=. {HAND_OVER}"
        )

    def spread(self, start: int, stop: int) -> list[int]:
        """Return up to 100 rows from all over a range."""
        return sorted({int(i) for i in np.linspace(start, stop - 1, min(100, max(0, stop - start))).round()})

    def text(self, row: int) -> str:
        return self.content[self.starts[row] : self.starts[row + 1]].decode()

    def cells(self, row: int) -> list[str]:
        return split(self.text(row), self.sep)
