"""Reads a file in three stages: sniff its layout, parse its columns, and warn of what was assumed."""

import re
from collections.abc import Callable
from pathlib import Path
from typing import Any

import pandas as pd

from .errors import USE_PANDAS, Unreadable
from .layout import Layout
from .load_file import load_file
from .options import Options
from .parse_index import Positions, parse_positions
from .parse_numbers import decimal_of
from .parse_table import parse_table
from .parse_values import parse_values, strip_flags
from .sniff_body import refuse_several_tables, sniff_body
from .sniff_columns import sniff_columns
from .sniff_formats import sniff_formats
from .sniff_header import sniff_header
from .sniff_separator import join_quoted_lines, sniff_separator
from .warn_of_layout import (
    warn_of_chosen_columns,
    warn_of_numbers_that_may_be_dates,
    warn_of_shifted_names,
    warn_of_skipped_line,
)
from .warn_of_series import warn_of_markers, warn_of_order, warn_of_repeats

# Is told each finding as an argument of read_series, at once, so that it can be shown even after an error.
Report = Callable[..., None]


def read(path: Path, options: Options, report: Report) -> pd.Series:
    """Return the series in a file, with rising positions."""
    try:
        layout = sniff(path, options, report)
        positions, values = parse(layout, options, report)
    except Unreadable:
        raise
    except (ValueError, OverflowError, re.error) as error:  # from pandas
        raise ValueError(f"{path.name} cannot be read with these arguments ({error}). {USE_PANDAS}") from error

    warn_of_shifted_names(layout, options)
    warn_of_chosen_columns(layout, options)
    warn_of_markers(values, options.na_values)
    warn_of_repeats(positions, layout, options)
    series = values.set_axis(positions.index)
    if series.index[0] > series.index[-1]:
        series = series[::-1]
    index = _in_zone(series.index, options.tz)
    warn_of_order(index, series.index, layout)
    series.index = index
    if index.is_monotonic_increasing:
        return series
    return series.sort_index(kind="stable")


def sniff(path: Path, options: Options, report: Report) -> Layout:
    """Return the layout of a file. Each step takes what those before it have found, and changes none of it."""
    text = load_file(path, options)
    if text.sheet is None:
        report(encoding=text.encoding)
    else:
        report(sheet=text.sheet)

    lines = sniff_separator(text, options.sep)
    report(sep=lines.sep)

    body = sniff_body(join_quoted_lines(lines), options)
    header = sniff_header(body, options)
    first_line = int(body.rows.lines[body.data[0]])
    report(header=header.line, skiprows=first_line - 1, nrows=len(body.data))
    warn_of_skipped_line(body, header, options)  # now, since it may be the cause of a later error
    refuse_several_tables(body, header, options.na_values)

    selection = sniff_columns(body, header, options.x, options.y)
    report(x=selection.x_argument, y=selection.y_argument)

    formats = sniff_formats(text, selection, options.date_format)
    report(decimal=formats.decimal or ".")
    if formats.iso_format:
        report(date_format=formats.iso_format)

    layout = Layout(text, body, header, selection, formats)
    warn_of_numbers_that_may_be_dates(layout)
    return layout


def parse(layout: Layout, options: Options, report: Report) -> tuple[Positions, pd.Series]:
    """Return the positions and the values. Whole columns may settle a format that the sample left open."""
    frame = parse_table(layout, options.na_values)

    decimal = layout.formats.decimal or "."
    decimals = {}
    if layout.formats.x_is_numeric:
        for column in layout.selection.x:
            decimal = decimal_of(frame[column], layout, otherwise=decimal)
            decimals[column] = decimal
            report(decimal=decimal)
    positions = parse_positions(frame, decimals, layout, options)
    if positions.were_text:
        report(date_format=positions.date_format)

    cells = strip_flags(frame[layout.selection.y], options)
    decimal = decimal_of(cells, layout, otherwise=decimal)
    report(decimal=decimal)
    return positions, parse_values(cells, decimal, positions, layout, options)


def _in_zone(index: Any, tz: Any) -> Any:
    """Return the index in the caller's time zone, if one was given."""
    if not tz:
        return index
    if not isinstance(index, pd.DatetimeIndex):
        raise Unreadable("tz= needs dates, and this x holds none. Leave it out.")
    try:
        if index.tz:
            return index.tz_convert(tz)
        return index.tz_localize(tz, ambiguous="infer")
    except Exception as error:  # the class depends on the version of pandas
        raise Unreadable(
            f"These are not clock times in tz={tz!r} ({error}). Check the name, or leave it out."
        ) from error
