"""Has pandas read the selected columns: as numbers or dates where that is safe, and else as text."""

import io
import re
from typing import Any

import numpy as np
import pandas as pd

from ..._input.cells import normalise
from .errors import Unreadable, layout_error
from .layout import Layout
from .preview import preview
from .rows import ALIGNED, SPACES, Cells

_ALWAYS: dict[str, Any] = dict(index_col=False, keep_default_na=False, skipinitialspace=True, skip_blank_lines=False)
if re.match(r"2\.|3\.0", pd.__version__):  # later versions always keep the last digit
    _ALWAYS["float_precision"] = "round_trip"
_SEPARATOR_FOR_PANDAS = {SPACES: r"\s+", ALIGNED: "\t"}


def texts_for_missing(na_values: tuple[Any, ...]) -> list[str]:
    """Return the texts that stand for a missing reading."""
    return ["", "nan", "NaN", "NAN", *(normalise(str(marker)) for marker in na_values)]


def parse_table(layout: Layout, na_values: tuple[Any, ...]) -> pd.DataFrame:
    """Return the selected columns under their numbers, indexed by line. A column of text has the dtype object."""
    x = layout.selection.x
    y = layout.selection.y
    missing = texts_for_missing(na_values)
    frame = _read_csv(layout, [*x, y], **_settings(layout, missing))

    as_text = [column for column in [*x, y] if not _was_read_safely(layout, frame[column], column)]
    converted = [column for column in as_text if pd.api.types.infer_dtype(frame[column]) != "string"]
    if converted:
        frame[converted] = _read_csv(layout, converted, dtype=object, na_values=[""])[converted]
    for column in as_text:
        frame[column] = frame[column].fillna("").map(normalise).astype(object)

    if not x or x[0] not in as_text:
        return frame
    has_no_position = frame[x[0]].isin(missing)
    has_no_reading = frame[y].isna() | frame[y].isin(missing)
    frame = frame[~(has_no_position & has_no_reading)]
    if frame.empty:
        raise Unreadable(f"These columns hold no position and no reading. {preview(layout.selection.columns)}")
    return frame


def _settings(layout: Layout, missing: list[str]) -> dict[str, Any]:
    """Return the arguments that tell pandas.read_csv about the formats."""
    selection = layout.selection
    formats = layout.formats
    na_values = {str(column): [""] for column in range(len(layout.header.names) + 1)}
    na_values[str(selection.y)] = missing
    settings: dict[str, Any] = {"na_values": na_values, "decimal": formats.decimal or "."}
    if formats.iso_format:
        settings["parse_dates"] = [str(selection.x[0])]
        settings["date_format"] = _format_for_pandas(selection.columns.samples[selection.x[0]][0], formats.iso_format)
    elif not formats.x_is_numeric:
        settings["dtype"] = {str(column): object for column in selection.x}
    return settings


def _format_for_pandas(first: str, iso_format: str) -> str | None:
    """Return None if pandas can find the format itself. That is several times faster, but warns if it fails."""
    has_time_without_colon = "%y" in iso_format  # which format_of takes for a second year
    if has_time_without_colon:
        return "ISO8601"
    if pd.isna(pd.to_datetime(first, format=iso_format, errors="coerce")):
        return iso_format
    return None


def _was_read_safely(layout: Layout, cells: pd.Series, column: int) -> bool:
    """Say whether pandas' numbers or dates can stand. Among whole numbers, 1.234 may be thousands."""
    y = layout.selection.y
    if column != y and cells.hasnans:
        return False
    if cells.dtype.kind != "f":
        return cells.dtype.kind in "Mi"
    sep = layout.body.rows.sep
    all_have_points = all("." in cell for cell in layout.selection.columns.samples[y] if cell)
    return bool(layout.formats.decimal) or sep == "," or (sep != ";" and all_have_points)


def _read_csv(layout: Layout, wanted: list[int], **settings: Any) -> pd.DataFrame:
    """Hand the rows of data to pandas, under a header that calls the columns "0", "1" and so on."""
    body = layout.body
    rows = body.rows
    watched = _watched_columns(layout)
    last_column = max(len(layout.header.names), _first_column_beyond(layout))
    header_sep = rows.sep
    if rows.is_spaced:
        header_sep = "\t"
    header = header_sep.join(map(str, range(last_column + 1))) + "\n"

    runs = np.split(body.data, np.flatnonzero(np.diff(body.data) > 1) + 1)
    pieces = (memoryview(rows.content)[rows.starts[run[0]] : rows.starts[run[-1] + 1]] for run in runs)
    frame = pd.read_csv(
        io.BytesIO(b"".join([header.encode(), *pieces])),
        sep=_SEPARATOR_FOR_PANDAS.get(rows.sep, rows.sep),
        usecols={*wanted, *watched},
        low_memory=False,  # in pieces, pandas would warn of a column of mixed types
        **settings,
        **_ALWAYS,
    ).rename(columns=int)
    if len(frame) != len(body.data):
        raise Unreadable("A quotation in the table is not closed. Mend it.")
    frame.index = pd.Index(rows.lines[body.data])
    if watched:
        _check_lengths(layout, frame)
    return frame


def _first_column_beyond(layout: Layout) -> int:
    """Return the first column in which no row should have a cell."""
    if layout.body.rows.is_spaced:
        return layout.body.width
    return layout.header.length or layout.body.width


def _watched_columns(layout: Layout) -> list[int]:
    """Return the columns that show whether a row is too long, or too short."""
    beyond = _first_column_beyond(layout)
    if layout.body.rows.is_spaced:
        return [beyond - 1, beyond]
    if layout.header.allows_longer_rows:
        return []
    return [beyond]


def _check_lengths(layout: Layout, frame: pd.DataFrame) -> None:
    """Raise an error for a row that has a cell too many, or, between spaces, one too few."""
    body = layout.body
    beyond = _first_column_beyond(layout)
    is_odd = frame[beyond].notna()
    if body.rows.is_spaced and body.width > 2:
        is_odd |= frame[beyond - 1].isna()
    usual_row = next(cells for cells in body.sample if len(cells) == body.width)
    for line in frame.index[is_odd]:
        cells = body.rows.cells(body.rows.row_at(line))
        if body.rows.is_spaced and len(cells) != body.width and _pattern(cells) != _pattern(usual_row):
            raise _shifted_row_error(layout, line, len(cells))
        if not layout.header.allows_longer_rows and any(cells[beyond:]):
            raise _long_row_error(layout, line)


def _pattern(cells: Cells) -> list[bool]:
    """Return which of a row's cells have digits, up to the last that does."""
    has_digits = [bool(re.search(r"\d", cell)) for cell in cells]
    while has_digits and not has_digits[-1]:
        has_digits.pop()
    return has_digits


def _shifted_row_error(layout: Layout, line: int, length: int) -> Unreadable:
    fault = "has a cell too many"
    if length < layout.body.width:
        fault = "lacks a cell"
    return layout_error(
        layout.body.rows,
        line,
        f"Line {line} {fault}, and spaces do not show which. If that line belongs to the table, "
        "and its columns are lined up, pass `sep='aligned'`.",
    )


def _long_row_error(layout: Layout, line: int) -> Unreadable:
    header = layout.header.line
    if layout.header.length < layout.body.width:
        return layout_error(
            layout.body.rows,
            line,
            f"Line {line} has more cells than the header on line {header}, as most rows do. If its numbers have "
            "decimal commas, save the file with semicolons. If not, the names may belong to any of the columns: "
            f"R leaves out the first. Pass `header=None, skiprows={header}`, and choose x= and y= by number.",
        )
    return layout_error(
        layout.body.rows,
        line,
        f"Line {line} has more cells than the header on line {header}. If its numbers have decimal commas, "
        f"save the file with semicolons. If the header only lacks its last names, pass `header={header}`. "
        f"If it is a title, pass skiprows={header}.",
    )
