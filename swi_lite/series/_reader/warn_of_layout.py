"""Warns of what sniffing has assumed: lines that it passed over, and columns that it chose."""

import re

from ..._input import warn
from ..._input.cells import ERROR_VALUE, cell_type, normalise
from .layout import Body, Header, Layout
from .options import Default, Options
from .preview import preview
from .rows import cell_at
from .sniff_body import is_comment
from .sniff_formats import NAME_OF_A_DATE, possible_numeric_format
from .sniff_header import names_fit_columns

_TOTAL = re.compile(r"(grand )?(total|sum|mean|average|min|max|count|std|end)", re.I)
_SPREADSHEET_DAY = re.compile(r"(1[5-9]|[2-4]\d|5[0-4])\d{3}([.,]\d*)?")  # from 1941 to 2050


def warn_of_skipped_line(body: Body, header: Header, options: Options) -> None:
    """Warn of the first line above or below the table that may have been a row of it."""
    rows = body.rows
    for row, cells in body.above.items():
        is_above_header = header.row is not None and row < header.row
        if is_above_header and len(cells) == body.width > 1 and all(map(cell_type, cells)):
            warn(
                f"Line {rows.lines[row]} holds values, but is passed over, because Line {header.line} looks like "
                f"the header. If that is right, pass `skiprows={rows.lines[header.row] - 1}`."
            )
            return
    if options.nrows is not None:
        return
    for row in range(body.data[-1] + 1, len(rows)):
        if _is_damaged_data(body, row):
            warn(
                f"Line {rows.lines[row]}: {rows.text(row).strip()[:60]!r} has no position, so the table is taken "
                f"to end above it. If it was a sample, mend it. If not, pass `nrows={len(body.data)}`."
            )
            return


def _is_damaged_data(body: Body, row: int) -> bool:
    """Say whether a row below the table is more like a row of data than like a footnote or a total."""
    cells = body.rows.cells(row)
    filled = [normalise(cell) for cell in cells if cell]
    if not filled or is_comment(body.rows, row) or _TOTAL.match(filled[0]) or cells in body.above.values():
        return False
    is_adjacent = row == body.data[-1] + 1
    if ERROR_VALUE.fullmatch(filled[0]) or (is_adjacent and filled[0][0].isdigit()):
        return True
    if len(cells) != body.width:
        return False
    has_values = any(cell_type(cell_at(cells, column)) for column in body.types)
    return has_values or (is_adjacent and len(filled) > 1 and not body.rows.is_spaced)


def warn_of_numbers_that_may_be_dates(layout: Layout) -> None:
    """Warn if the positions will be read as numbers, but look like 202401 or a spreadsheet's 45352."""
    selection = layout.selection
    if len(selection.x) != 1 or layout.formats.date_format:
        return
    cells = selection.columns.samples[selection.x[0]]
    date_format = possible_numeric_format(cells)
    if date_format == "%m.%Y":
        return
    doubt = f"The column {selection.x_name!r} is read as numbers, but {cells[0]} may be"
    # Until their last field rolls over, dates in figures are as evenly spaced as the dates themselves.
    leading_fields = {cell[:-2].rstrip(".") for cell in cells}
    if date_format and len(leading_fields) > 1:
        warn(f"{doubt} a date. If so, pass `date_format={date_format!r}`.")
    elif NAME_OF_A_DATE.search(selection.x_name) and all(map(_SPREADSHEET_DAY.fullmatch, cells)):
        warn(f"{doubt} a spreadsheet's way of counting days. If so, pass `date_format='excel'`.")


def warn_of_shifted_names(layout: Layout, options: Options) -> None:
    """Warn if the caller's header has more or fewer names than there are columns."""
    header = layout.header
    if options.header == "guess" or header.row is None or names_fit_columns(layout.body, header.row):
        return
    warn(
        f"The header on line {header.line} does not have one name for each column, so its names may stand over "
        f"the wrong ones. To be sure, pass `header=None, skiprows={header.line}`, and numbers for x= and y=. "
        f"{preview(layout.selection.columns)}"
    )


def warn_of_chosen_columns(layout: Layout, options: Options) -> None:
    """Warn of each choice of a column that the reader has made, and the caller has not."""
    selection = layout.selection
    columns = selection.columns
    x_was_open = isinstance(options.x, Default)
    y_was_open = isinstance(options.y, Default)

    with_values = {i for i in columns.used if any(map(cell_type, columns.samples[i]))}
    if (x_was_open or y_was_open) and with_values - {*selection.x, selection.y}:
        warn(
            f"The file has more columns than two, and the reader took x={selection.x_argument} and "
            f"y={selection.y_argument}. {preview(columns)}"
        )

    may_state_positions = len(columns.used) > 1 or len(layout.body.above) > 1
    if x_was_open and not selection.x and may_state_positions:
        warn(
            "The file gives no positions, so the rows are numbered. If its first lines state a step, "
            "pass step= and start=. If not, pass `x=None`."
        )

    chose_by_name = isinstance(options.x, str) or isinstance(options.y, str)
    if layout.header.is_guessed_comment and chose_by_name:
        warn(
            "The names are the words of a comment. If they stand over the right columns, pass "
            f"`header={layout.header.line}`. {preview(columns)}"
        )

    names_taken_along = [columns.names[i].lower() for i in selection.x[1:]]
    if names_taken_along == ["mm"] and not isinstance(options.x, list | tuple):
        warn(
            f"The column 'mm' is taken for months. If it is, pass `x={selection.x_argument}`. "
            "If it holds the readings, pass y='mm'."
        )
