"""Finds the row that names a table's columns, and tells it from a title or a row of units."""

import re

from ..._input.cells import ERROR_VALUE, cell_type
from ..._input.spreadsheets import unguard_heading
from .errors import layout_error
from .layout import Body, Header
from .options import Options
from .rows import Cells, cell_at
from .sniff_body import is_comment, is_words

_UNIT = re.compile(
    r"-*|[(\[].*[)\]]|.{0,3}[°%/].{0,4}|[nµμumck]?[smgvaw]|sec(ond)?s?|min(ute)?s?|h|hours?|days|[khm]?(hz|pa)|"
    r"deg.*|[cfk]|pp[mb]|ts|utc|gmt|local|units?|.*(yy|hh:mm).*|\d+[a-z]",
    re.I,
)
_NAME_WITH_UNIT = re.compile(r"\S+(?: [(\[]\S*)?")


def sniff_header(body: Body, options: Options) -> Header:
    """Return the header that the caller has named, or else the likeliest."""
    rows = body.rows
    is_guessed = options.header == "guess"
    row = None
    if is_guessed:
        row = _guess_row(body)
    elif options.header is not None:
        row = rows.row_at(options.header)

    names = _names_in(body, row, is_guessed)
    is_guessed_comment = is_guessed and row is not None and is_comment(rows, row)
    width = body.width
    if not rows.is_spaced:
        width = max(map(len, body.sample))
    is_title = len(names) < 2 <= width and rows.sep != ","
    is_doubtful = not names or rows.is_spaced or is_title
    allows_longer_rows = is_doubtful or not is_guessed
    if is_guessed and is_doubtful and len(names) != width:
        names = []
        row = None

    line = None
    if row is not None:
        line = int(rows.lines[row])
    padded = [unguard_heading(name) for name in names] + [""] * (width - len(names))
    return Header(row, line, tuple(padded), len(names), is_guessed_comment, allows_longer_rows)


def names_fit_columns(body: Body, row: int) -> bool:
    """Say whether a row has a name for each column, so that none can stand over the wrong one."""
    names = _names_in(body, row, is_guessed=False)
    if body.rows.is_spaced:
        while names and not re.search(r"\w", names[-1]):  # such as the bar of a frame
            names.pop()
        return len(names) == body.width
    has_unnamed_values = any(any(cells[len(names) :]) for cells in body.sample)
    return len(names) >= body.width or not has_unnamed_values


def _names_in(body: Body, row: int | None, is_guessed: bool) -> list[str]:
    names = []
    if row is not None:
        names = list(body.rows.cells(row))
        if is_comment(body.rows, row):
            names[0] = names[0].lstrip("# ")
    if not body.rows.is_spaced:
        return names

    names = _NAME_WITH_UNIT.findall(" ".join(names))
    if is_guessed and len(names) == body.width - 1:
        if body.types.get(0) == body.types.get(1) == "time":
            names.insert(1, "")  # a date and its time share one name
        else:
            names.insert(0, "")  # R does not name its column of row numbers
    return names


def _guess_row(body: Body) -> int | None:
    """Return the last row above the data that is not one of units."""
    uncommented = [row for row in body.above if not is_comment(body.rows, row)]
    if not uncommented:
        return _guess_among_comments(body)
    row = uncommented[-1]
    while row - 1 in uncommented and is_words(body.above[row - 1]):
        _refuse_damaged_first_row(body, row)
        cells = body.above[row]
        only_this_fits = body.rows.is_spaced and len(cells) == body.width != len(body.above[row - 1])
        if only_this_fits or not _is_units(body, cells):
            break
        row -= 1
    return row


def _guess_among_comments(body: Body) -> int | None:
    """Return whichever of the last two comments has fewer units. NumPy writes its header as a comment."""

    def count_units(row: int) -> int:
        return sum(bool(_UNIT.fullmatch(cell)) for cell in body.above[row][-3:])

    comments = [row for row in sorted(body.above, reverse=True) if is_words(body.above[row])]
    equally_wide = [row for row in comments[:2] if len(body.above[row]) == len(body.above[comments[0]])]
    return min(equally_wide, key=count_units, default=None)


def _refuse_damaged_first_row(body: Body, row: int) -> None:
    """Raise an error if this row, which has names above it, seems to be data without a position."""
    cells = body.above[row]
    position = cell_at(cells, body.first_column)
    has_values = any(cell_type(cell_at(cells, column)) for column in body.types)
    is_as_wide = len(cells) == len(body.above[row - 1])
    if (has_values and is_as_wide) or ERROR_VALUE.fullmatch(position):
        line = body.rows.lines[row]
        raise layout_error(
            body.rows,
            line,
            f"Line {line}: {position!r} is not a number or a date. Mend that line, or leave it out with "
            f"`header={line - 1}, skiprows={line}`. If it is the header, pass header={line}.",
        )


def _is_units(body: Body, cells: Cells) -> bool:
    words = [cell for cell in cells[: body.width] if cell]
    beside_the_table = cells[min(body.width, max(body.types) + 1) :]
    has_settings_beside = any(map(cell_type, beside_the_table))
    all_are_equal = len(words) > 1 and len(set(words)) == 1
    starts_with_unit = bool(_UNIT.fullmatch(cell_at(cells, body.first_column)))
    goes_on_with_units = len(words) > 1 and all(map(_UNIT.fullmatch, cells[1:]))
    return has_settings_beside or all_are_equal or starts_with_unit or goes_on_with_units
