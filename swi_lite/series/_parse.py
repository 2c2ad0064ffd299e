"""The second step: pandas reads the chosen columns.

Cells are looked at one by one only if it finds text.
"""

import io
import re
from datetime import timedelta
from numbers import Real
from typing import Any

import numpy as np
import pandas as pd

from .._input import warn
from .._input.cells import ERROR_VALUE, NUMBER, TO_PLAIN_NUMBER, cell_type, normalise, possible_decimals, proven_decimal
from ._columns import Columns
from ._dates import (
    NO_YEAR,
    NoPosition,
    form_in_figures,
    form_of,
    from_calendar,
    in_century,
    read_times,
)
from ._look import Table
from ._sheet import ALIGNED, HAND_OVER, SPACES, Unreadable

_ALWAYS: dict[str, Any] = dict(index_col=False, keep_default_na=False, skipinitialspace=True, skip_blank_lines=False)
if re.match(r"2\.|3\.0", pd.__version__):  # later versions always keep the last digit
    _ALWAYS["float_precision"] = "round_trip"
_FLAGGED = r"^(\D*?)[-+]?[.,]?\d[\d.,]*(?:[eE][-+]?\d+)?(\D*)$"
_ISO = re.compile(r"\d{4}-(0\d|1[0-2])-\d\d([ T][\d:.]+Z?)?")


def _digits(cells: list[str]) -> str:
    """Return a row's pattern of figures and words, less any words at its end."""
    return "".join("1" if re.search(r"\d", text) else "a" for text in cells).rstrip("a")


def _check_lengths(table: Table, frame: pd.DataFrame, beyond: int) -> None:
    """Look at the rows that have a cell too many, or, between spaces, one too few."""
    odd = frame[beyond].notna() | (frame[beyond - 1].isna() if table.spaced and table.width > 2 else False)
    usual = _digits(next(cells for cells in table.sample if len(cells) == table.width))
    for line in frame.index[odd]:
        cells = table.sheet.cells(int(np.searchsorted(table.sheet.lines, line)))
        if table.spaced and len(cells) != table.width and _digits(cells) != usual:
            raise table.sheet.failure(
                line,
                f"Line {line} "
                f"{'lacks a cell' if len(cells) < table.width else 'has a cell too many'}, and "
                "spaces do not show which. If that line belongs to the table, and its columns "
                "are lined up, pass `sep='aligned'`.",
            )
        if not table.open_ended and any(cells[beyond:]):
            header = table.sheet.lines[table.header]
            raise table.sheet.failure(
                line,
                f"Line {line} has more cells than the header on line {header}. If its numbers "
                "have decimal commas, save the file with semicolons. If the header only lacks "
                f"its last names, pass `header={header}`. If it is a title, pass "
                f"skiprows={header}.",
            )


def read_columns(table: Table, wanted: list[int], **options: Any) -> pd.DataFrame:
    """Return the columns, indexed by line.

    The options are for pandas.read_csv, which calls them "0", "1", ...
    """
    sheet, beyond = table.sheet, table.width if table.spaced else table.named or table.width
    watched = [beyond - 1, beyond] if table.spaced else [] if table.open_ended else [beyond]
    # Says how many columns to expect.
    header = ("\t" if table.spaced else sheet.sep).join(map(str, range(max(len(table.names), beyond) + 1)))
    runs = np.split(table.rows, np.flatnonzero(np.diff(table.rows) > 1) + 1)
    parts = (memoryview(sheet.content)[sheet.starts[run[0]] : sheet.starts[run[-1] + 1]] for run in runs)
    options = {"sep": {SPACES: r"\s+", ALIGNED: "\t"}.get(sheet.sep, sheet.sep), "na_values": [""]} | options | _ALWAYS
    frame = pd.read_csv(
        io.BytesIO(b"".join([header.encode(), b"\n", *parts])),
        usecols={*wanted, *watched},
        low_memory=False,  # in pieces, pandas would warn of a column of mixed types
        **options,
    ).rename(columns=int)
    if len(frame) != len(table.rows):
        raise Unreadable("A quotation in the table is not closed. Mend it.")
    frame.index = pd.Index(sheet.lines[table.rows])
    if watched:
        _check_lengths(table, frame, beyond)
    return frame


def decimal_mark(cells: pd.Series, table: Table) -> str:
    """Work out a column's decimal mark from its own cells, or else from the rest of the table."""
    doubtful = cells[[("." in text or "," in text) and bool(possible_decimals(text)) for text in cells]]
    if proof := proven_decimal(doubtful):
        return proof
    commas = any("," in text for text in doubtful)
    if doubtful.empty or (table.sheet.sep == "," and not commas):
        return "."
    if proof := proven_decimal(normalise(text) for row in table.rows[:5000] for text in table.sheet.cells(row)):
        return proof
    doubt = (
        f"Line {doubtful.index[0]}: {doubtful.iloc[0]!r} may have three decimals, or be a whole "
        "number with a mark "
        'between its thousands. Say which sign is the decimal mark: decimal="." or decimal=",".'
    )
    if commas or any(map(possible_decimals, cells.drop(doubtful.index))):
        raise Unreadable(doubt)
    if table.sheet.sep == ";":
        warn(f"{doubt} It is read as having three decimals.")
    return "."


def as_numbers(cells: pd.Series, mark: str) -> pd.Series:
    """Return integers if all are, so that no digit is lost, and else floats, with NaN for what is
    no number.
    """
    texts = [
        t.translate(TO_PLAIN_NUMBER[mark]) if NUMBER[mark].fullmatch(t) or t.lower() in ("inf", "-inf") else "nan"
        for t in cells
    ]
    try:
        return pd.Series(np.array(list(map(int, texts)), np.int64), cells.index)
    except (ValueError, OverflowError):
        return pd.Series(list(map(float, texts)), cells.index, float)


def numbered(table: Table, start: Any, step: Any) -> pd.Index:
    """Return the positions for a table that has none."""
    count, jumps = len(table.rows), np.diff(table.rows)
    if count > 2 and np.ptp(jumps):
        warn(
            f"Line {table.sheet.lines[table.rows[jumps.argmax()] + 1]} holds no reading, and gets "
            "no position. If a reading is missing there, write NaN."
        )
    start, step = 0 if start is None else start, 1 if step is None else step
    if isinstance(start, Real) and isinstance(step, Real):
        return pd.Index(start + step * np.arange(count))
    if isinstance(step, Real):
        raise Unreadable('With a date for start=, step= needs a unit, such as step="15min".')
    origin = pd.Timedelta(0) if start == 0 else start if isinstance(start, timedelta) else pd.Timestamp(start)
    return origin + pd.Timedelta(step) * pd.Index(np.arange(count))


class Parser:
    """Reads the chosen columns: as numbers if pandas can and the decimal mark is beyond doubt, and
    else as text.
    """

    def __init__(self, columns: Columns, x: list[int], y: int, na_values: list[Any], date_format: str | None) -> None:
        self.columns, self.table, self.x, self.y = columns, columns.table, x, y
        self.name, self.declared = " ".join(columns.names[i] for i in x).strip(), na_values
        self.markers = ["", "nan", "NaN", "NAN", *(normalise(str(marker)) for marker in na_values)]
        self.form = date_format or (form_in_figures(columns.texts[x[0]], self.name) if len(x) == 1 else None)
        self.in_figures = self.form in (None, "excel") and all(cell_type(columns.texts[i][0]) == "number" for i in x)
        numbers = [*x, y] if self.in_figures else [y]
        self.mark = self.table.sheet.decimal or proven_decimal(text for i in numbers for text in columns.texts[i])
        self.table.sheet.layout["decimal"] = self.mark or "."
        self.frame = self._first_reading()
        self._keep_doubtful_columns_as_text()

    def _first_reading(self) -> pd.DataFrame:
        missing = {str(i): self.markers if i == self.y else [""] for i in range(len(self.columns.names) + 1)}
        options: dict[str, Any] = {"na_values": missing, "decimal": self.mark or "."}
        if len(self.x) == 1 and not self.form and _ISO.fullmatch(first := self.columns.texts[self.x[0]][0]):
            form = form_of(first, "md")
            self.table.sheet.layout["date_format"] = form
            options["parse_dates"] = [str(self.x[0])]
            # Without a format, pandas would guess, and warn. form_of knows no time without a colon.
            options["date_format"] = "ISO8601" if "%y" in form else form
        elif not self.in_figures:
            options["dtype"] = {str(i): object for i in self.x}
        return read_columns(self.table, [*self.x, self.y], **options)

    def _is_trusted(self, column: int) -> bool:
        """Where no cell proves the decimal mark, 1.234 among whole numbers may be thousands."""
        sep, found = self.table.sheet.sep, self.frame[column]
        all_pointed = sep != ";" and all("." in text for text in self.columns.texts[self.y] if text)
        kinds = "Mif" if self.mark or sep == "," or all_pointed else "Mi"
        return found.dtype.kind in kinds and (column == self.y or not found.hasnans)

    def _keep_doubtful_columns_as_text(self) -> None:
        doubtful = [i for i in [*self.x, self.y] if not self._is_trusted(i)]
        if again := [i for i in doubtful if pd.api.types.infer_dtype(self.frame[i]) != "string"]:
            self.frame[again] = read_columns(self.table, again, dtype=object)[again]
        for i in doubtful:
            self.frame[i] = self.frame[i].fillna("").map(normalise).astype(object)
        # A row with neither a position nor a reading holds nothing.
        if self.x and self.x[0] in doubtful:
            x, y = self.frame[self.x[0]], self.frame[self.y]
            self.frame = self.frame[~(x.isin(self.markers) & (y.isna() | y.isin(self.markers)))]

    def _numbers(self, cells: pd.Series) -> pd.Series:
        if cells.dtype != object:
            return cells
        mark = self.table.sheet.layout["decimal"] = self.table.sheet.decimal or decimal_mark(cells, self.table)
        return as_numbers(cells, mark)

    def _index(self, dayfirst: bool | None, century: int | None) -> Any:
        if self.frame[self.x[0]].dtype.kind == "M":
            return pd.DatetimeIndex(self.frame[self.x[0]])
        if not self.in_figures:
            cells = self.frame[self.x[0]]
            for i in self.x[1:]:
                cells = (cells + " " + self.frame[i]).str.strip().astype(object)
            index, forms = read_times(cells, self.name, dayfirst, self.form)
            self.table.sheet.layout["date_format"] = forms[0] if len(forms) == 1 else None
            return in_century(index, century, True) if forms and "%y" in forms[0] else index
        parts = [self._numbers(self.frame[i]) for i in self.x]
        for i, part in zip(self.x, parts, strict=True):
            if not np.isfinite(part).all():
                raise NoPosition(*next(self.frame[i][~np.isfinite(part)].items()))
        if len(parts) > 1:
            dates = from_calendar(parts)
            return in_century(dates, century, False) if parts[0].max() < 100 else dates
        x = parts[0].to_numpy()
        if self.form == "excel":
            return pd.to_datetime(x, unit="D", origin=self.table.sheet.epoch).round("ms")
        return pd.Index(x.astype(np.int64) if (x == x.round()).all() and abs(x).max() < 2**63 else x)

    def positions(self, dayfirst: bool | None, century: int | None) -> Any:
        lacks_year = re.fullmatch(r"(?!.*%[YyGcxs]).*%[mdbBj].*", self.form or "")
        if lacks_year:
            warn(NO_YEAR)
        try:
            index = self._index(dayfirst, century)
        except NoPosition as fault:
            line, text = fault.args
            remedy = (
                NO_YEAR
                if lacks_year
                else "Mend that line or, if it holds no reading either, name its cells in na_values=."
            )
            if line == self.frame.index[0]:
                form = "" if self.form else 'For dates, pass their form, such as date_format="%d.%m.%Y %H.%M". '
                remedy = f"{form}{self.columns.shown()}\nThe file has:"
            raise self.table.sheet.failure(
                line, f"Line {line}: {text!r} is not a number or a date in a known form. {remedy}"
            ) from None
        if lacks_year and not (index.is_monotonic_increasing or index.is_monotonic_decreasing):
            raise Unreadable(f"The dates step back, as they would at New Year. {NO_YEAR}")
        if index.dtype.kind in "mM" and not (index.unit == "ns" and (index.asi8 % 1000).any()):
            index = index.as_unit("us")
        return index.rename(self.name or None)

    def values(self, flags: str) -> pd.Series:
        cells = self.frame[self.y]
        if cells.dtype == object:
            cells = cells.mask(cells.isin(self.markers), "").str.strip(flags + " ").astype(object)
        values = self._numbers(cells).astype(float)
        if cells.dtype == object and (bad := values.isna() & ~cells.isin(self.markers)).any():
            self._refuse(cells[bad], flags)
        if values.isna().all() and not (self.x and self.columns.names[self.y]):
            raise self.table.sheet.failure(values.index[0], "All the readings are missing.")
        # A marker in quotes is spelt as the file spells its numbers, if it can be.
        spelt = pd.Series([text for text in self.declared if isinstance(text, str)], dtype=object)
        numeric = as_numbers(spelt, self.table.sheet.layout["decimal"]).fillna(as_numbers(spelt, "."))
        marked = values.isin([*numeric, *(number for number in self.declared if isinstance(number, Real))])
        return values.mask(marked).rename(self.columns.names[self.y] or None)

    def _refuse(self, cells: pd.Series, flags: str) -> None:
        """Say why the first of these cells is no reading, and name a way on that loses none."""
        line, text = next(cells.items())
        flagged = cells[~cells.str.fullmatch(ERROR_VALUE)].str.extract(_FLAGGED).dropna()
        words = [word for word in cells.unique() if ERROR_VALUE.fullmatch(word) or not re.search(r"\d", word)]
        if cell_type(text) == "number":
            remedy = "Use one decimal mark throughout."
        elif re.fullmatch(r"\(.*\d.*\)|.*\d-", text):
            remedy = "If it is negative, save the file again with a minus sign in front."
        elif line in flagged.index and not cell_type(text):
            found = "".join(dict.fromkeys(flags + "".join(flagged[0] + flagged[1]).replace(" ", "")))
            remedy = f"To keep such readings without their flags or units, pass `flags={found!r}`."
        elif self.y not in self.columns.numeric:
            remedy = f"Nor is the rest of that column. {self.columns.shown()}\n{HAND_OVER}"
        elif text not in words:
            remedy = "It may hold a reading, so take the rest out of that cell."
        else:
            remedy = (
                "If it stands for a missing reading, "
                f"pass `na_values={self.declared + words[:5]}`. If not, mend that line."
            )
        raise Unreadable(f"Line {line}: {text!r} is not a number. {remedy}")
