"""The first step: look at the head and the tail of a file, and find its table among titles, units
and totals.
"""

import re
from collections import Counter
from typing import Any

import numpy as np

from .._input import warn
from .._input.cells import ERROR_VALUE, cell_type, normalise
from ._sheet import ALIGNED, SPACES, Sheet

_UNIT = re.compile(
    r"-*|[(\[].*[)\]]|.{0,3}[°%/].{0,4}|[nµμumck]?[smgvaw]|sec(ond)?s?|min(ute)?s?|h|hours?|days|[khm]?(hz|pa)|"
    r"deg.*|[cfk]|pp[mb]|ts|utc|gmt|local|units?|.*(yy|hh:mm).*|\d+[a-z]",
    re.I,
)
# Which write_series puts before a name.
_APOSTROPHE = re.compile(r"^'(?=[-=+@.,\d'#]|\w+[- ]\d{4})")
_TOTAL = re.compile(r"(grand )?(total|sum|mean|average|min|max|count|std|end)", re.I)
# But not a spreadsheet's #REF! or #####.
_COMMENT = r"```|#(?![A-Z/0]+[!?]?(?:$|[,;|\t])|#*\"?[,;|\t])"


def cell(cells: list[str], column: int) -> str:
    return cells[column] if column < len(cells) else ""


def _is_words(cells: list[str]) -> bool:
    return sum(map(bool, cells)) > 1 and not any(map(cell_type, cells))


class Table:
    """The data's rows in a sheet, the columns' names, and a sample of the rows' cells."""

    def __init__(self, sheet: Sheet, skiprows: int, header: Any, nrows: int | None) -> None:
        self.sheet, self.spaced = sheet, sheet.sep in (SPACES, ALIGNED)
        self.header = int(np.searchsorted(sheet.lines, header)) if header not in (None, "guess") else None
        top = max(
            int(np.searchsorted(sheet.lines, skiprows, "right")),
            0 if self.header is None else self.header + 1,
        )
        bottom = len(sheet.lines) if nrows is None else min(len(sheet.lines), top + 2 * nrows + 200)
        self._learn_the_usual_row(top, bottom)
        self.rows = self._data_rows(top, nrows)
        if sheet.sep == ALIGNED:
            sheet.align(self.rows)
        self.above = {i: sheet.cells(i) for i in range(top, self.rows[0]) if re.search(r"\w", sheet.text(i))}
        picked = {*range(len(self.rows))[:20], *sheet.spread(0, len(self.rows))}
        self.sample = [sheet.cells(self.rows[i]) for i in sorted(picked)]
        self.width = Counter(map(len, self.sample)).most_common(1)[0][0]
        self.header = self._find_header() if header == "guess" else self.header
        self.names = self._names(trusted=header != "guess")
        sheet.layout |= {
            "header": None if self.header is None else int(sheet.lines[self.header]),
            "skiprows": int(sheet.lines[self.rows[0]]) - 1,
            "nrows": len(self.rows),
        }
        self._doubt_the_rows_around(tail=nrows is None)

    def _is_comment(self, row: int) -> bool:
        return bool(re.match(rf'[ "]*(?:{_COMMENT})', self.sheet.text(row).rstrip()))

    def _learn_the_usual_row(self, top: int, bottom: int) -> None:
        """The anchor is the first column that holds a value in most rows of values."""
        rows = [self.sheet.cells(i) for i in self.sheet.spread(top, bottom) if not self._is_comment(i)]
        self.counts = Counter((i, cell_type(text)) for cells in rows for i, text in enumerate(cells) if cell_type(text))
        if not self.counts:
            raise self.sheet.failure(
                top + 1,
                "The file has no rows of numbers or dates. If it was cut wrongly, pass sep=.",
            )
        self.usual = dict(sorted(key for key, count in self.counts.items() if 2 * count > max(self.counts.values())))
        self.anchor = min(self.usual)

    def _fits(self, row: int) -> bool:
        cells = self.sheet.cells(row)
        if len(cells) == len(self.usual) == 1 and ERROR_VALUE.fullmatch(cells[0]):
            return self.usual == {0: "number"}  # a failed reading, in a single column
        return cell_type(cell(cells, self.anchor)) == self.usual[self.anchor] and not self._is_comment(row)

    def _is_preamble(self, row: int) -> bool:
        """A value alone, or behind a label or among words, is a title or a setting if a header
        follows it.
        """
        cells, later = self.sheet.cells(row), range(row + 1, min(row + 40, len(self.sheet.lines)))
        if sum(map(bool, cells)) == 1 or (self.spaced and not all(cell_type(cell(cells, i)) for i in self.usual)):
            later = later[:2] if not self.spaced else later
        elif not any(re.search("[a-z]", text, re.I) for text in cells[: self.anchor]):
            return False
        for i in later:
            below = self.sheet.cells(i)
            if self._fits(i) and below[: self.anchor] == cells[: self.anchor] and len(below) > 1:
                return False
            if _is_words(below) and not self._is_comment(i):
                return any(map(self._fits, range(i, min(i + 40, len(self.sheet.lines)))))
        return False

    def _other_lines(self, first: int) -> re.Pattern[bytes]:
        """Return a pattern for the start of a line that stands among the data, but holds none."""
        sheet = self.sheet
        headers = {re.escape(sheet.text(i).strip()) for i in range(first)[-50:] if _is_words(sheet.cells(i))}
        blank = rf'[ \t"{re.escape(sheet.sep) if len(sheet.sep) == 1 else ""}]*$'
        repeated = f"[ \t]*(?:\ufeff)?(?:{'|'.join(headers)})[ \t]*$"  # where two logs were joined
        return re.compile(rf'\n(?!\d)(?={blank}|[ "]*(?:{_COMMENT})|{repeated})'.encode(), re.M)

    def _data_rows(self, top: int, nrows: int | None) -> Any:
        """Return the rows from the first that fits to the last, less blanks, comments and repeated
        headers.
        """
        sheet, rows = self.sheet, range(top, len(self.sheet.lines))
        last = next(filter(self._fits, reversed(rows)))
        first = next(i for i in rows if self._fits(i) and (i == last or not self._is_preamble(i)))
        others = self._other_lines(first).finditer(sheet.content, sheet.starts[first], sheet.starts[last] + 999)
        is_other = np.isin(sheet.starts[first : last + 1], [match.end() for match in others])
        return np.arange(first, last + 1, dtype=np.int32)[~is_other][:nrows]

    def _lines_of_names(self, rows: Any, markers: list[Any]) -> list[int]:
        """Look at the first three rows for words where the data have values, and no marker."""
        return [
            self.sheet.lines[row]
            for row in rows[:3]
            if _is_words(cells := self.sheet.cells(row))
            and cell(cells, self.anchor)
            and not (ERROR_VALUE.fullmatch(cells[0]) or cells[self.anchor] in markers)
        ]

    def refuse_several_tables(self, markers: list[Any]) -> None:
        """Another table starts where names follow a blank line. Advise the longest."""
        after_blanks = np.flatnonzero(np.diff(self.rows) > 1)[:200] + 1
        table_starts = [i for i in after_blanks if self._lines_of_names(self.rows[i:], markers)]
        if table_starts:
            longest = max(np.split(self.rows, table_starts), key=len)
            headers = self._lines_of_names(longest, markers) or [self.sheet.layout["header"]]
            not_data = sum(not self._fits(row) for row in longest[:5])
            raise self.sheet.failure(
                self.sheet.lines[longest[0]],
                "The file holds several tables. To read the longest, pass "
                f"`header={headers[0]}, nrows={len(longest) - not_data}`.",
            )

    def _is_units(self, cells: list[str]) -> bool:
        words = [text for text in cells[: self.width] if text]
        if any(map(cell_type, cells[self.width :] + cells[max(self.usual) + 1 :])) or len(set(words)) == 1 < len(words):
            return True  # settings stand beside them, or all are the same
        return bool(_UNIT.fullmatch(cell(cells, self.anchor))) or (
            len(words) > 1 and all(map(_UNIT.fullmatch, cells[1:]))
        )

    def _find_header(self) -> int | None:
        """Return the last row above the data that is not one of units.

        NumPy writes it as a comment.
        """
        plain = [i for i in self.above if not self._is_comment(i)]
        if not plain:
            comments = [i for i in reversed(self.above) if _is_words(self.above[i])]
            alike = [i for i in comments[:2] if len(self.above[i]) == len(self.above[comments[0]])]
            return min(
                alike,
                key=lambda i: sum(map(bool, map(_UNIT.fullmatch, self.above[i][-3:]))),
                default=None,
            )
        while plain[-1] - 1 in plain and _is_words(self.above[plain[-1] - 1]):
            cells, higher, line = (
                self.above[plain[-1]],
                self.above[plain[-1] - 1],
                self.sheet.lines[plain[-1]],
            )
            valued = any(cell_type(cell(cells, i)) for i in self.usual) and len(cells) == len(higher)
            if valued or ERROR_VALUE.fullmatch(cell(cells, self.anchor)):
                raise self.sheet.failure(
                    line,
                    f"Line {line}: {cell(cells, self.anchor)!r} is not a number or a date. Mend "
                    f"that line, or leave it out with `header={line - 1}, skiprows={line}`. If it "
                    f"is the header, pass header={line}.",
                )
            if not self._is_units(cells) or (self.spaced and len(cells) == self.width != len(higher)):
                break
            plain.pop()
        return plain[-1]

    def _names(self, trusted: bool) -> list[str]:
        width = self.width if self.spaced else max(map(len, self.sample))
        names = [] if self.header is None else self.sheet.cells(self.header)
        self.from_comment = bool(names) and self._is_comment(self.header or 0) and not trusted
        if names and self._is_comment(self.header or 0):
            names[0] = names[0].lstrip("# ")
        if self.spaced:
            names = re.findall(r"\S+(?: [(\[]\S*)?", " ".join(names))
            # One name for a date and its time, or none for R's row numbers.
            if len(names) == width - 1 and not trusted:
                names.insert(int(self.usual.get(0) == self.usual.get(1) == "time"), "")
        is_title = len(names) < 2 <= width and self.sheet.sep != ","
        self.open_ended = trusted or not names or self.spaced or is_title
        if not trusted and self.open_ended and len(names) != width:
            names, self.header = [], None
        # A cell beyond these columns is a fault, unless the table is open-ended.
        self.named = len(names)
        return [_APOSTROPHE.sub("", name) for name in names] + [""] * (width - len(names))

    def _doubt_the_rows_around(self, tail: bool) -> None:
        lines = self.sheet.lines
        for i, cells in self.above.items():
            if self.header and i < self.header and len(cells) == self.width > 1 and all(map(cell_type, cells)):
                return warn(
                    f"Line {lines[i]} holds values, but is passed over, because Line "
                    f"{lines[self.header]} looks like the header. If that is right, pass "
                    f"`skiprows={lines[self.header] - 1}`."
                )
        for i in range(self.rows[-1] + 1, len(lines)):
            if tail and self._stood_in_the_table(i):
                return warn(
                    f"Line {lines[i]}: {self.sheet.text(i).strip()[:60]!r} has no position, so "
                    "the table is taken to end above it. If it was a sample, mend it. If not, "
                    f"pass `nrows={len(self.rows)}`."
                )

    def _stood_in_the_table(self, row: int) -> bool:
        cells, adjacent = self.sheet.cells(row), row == self.rows[-1] + 1
        filled = [normalise(text) for text in cells if text]
        if not filled or self._is_comment(row) or _TOTAL.match(filled[0]) or cells in self.above.values():
            return False
        if ERROR_VALUE.fullmatch(filled[0]) or (adjacent and filled[0][0].isdigit()):
            return True
        has_values = any(cell_type(cell(cells, column)) for column in self.usual)
        return len(cells) == self.width and (has_values or (adjacent and len(filled) > 1 and not self.spaced))
