"""Finds the rows of data in a file, among its titles, comments, blank lines and totals."""

import re
from collections import Counter
from collections.abc import Mapping
from itertools import zip_longest
from types import MappingProxyType
from typing import Any

import numpy as np

from ..._arrays import Array, frozen
from ..._input.cells import ERROR_VALUE, cell_type
from .errors import layout_error
from .layout import Body, Header
from .options import Options
from .rows import ALIGNED, Cells, Rows, cell_at, one_row_a_line, spread

# A fence, or a # that does not start a spreadsheet's #REF! or #####.
_COMMENT = r"```|#(?![A-Z/0]+[!?]?(?:$|[,;|\t])|#*\"?[,;|\t])"
_LOOK_AHEAD = 40  # rows

Types = Mapping[int, str]


def sniff_body(rows: Rows, options: Options) -> Body:
    """Learn from a sample what a row of data looks like, and take all from the first such to the last."""
    top = int(np.searchsorted(rows.lines, options.skiprows, "right"))
    if options.header not in (None, "guess"):
        top = max(top, rows.row_at(options.header) + 1)
    bottom = len(rows)
    if options.nrows is not None:
        bottom = min(bottom, top + 2 * options.nrows + 200)

    types = _usual_types(rows, top, bottom)
    data = _data_rows(rows, types, top)[: options.nrows]
    if rows.sep == ALIGNED:
        rows = _with_tabs_between_columns(rows, data)

    above = {i: rows.cells(i) for i in range(top, data[0]) if re.search(r"\w", rows.text(i))}
    sampled = {*range(min(20, len(data))), *spread(0, len(data))}
    sample = tuple(rows.cells(data[i]) for i in sorted(sampled))
    width, _ = Counter(map(len, sample)).most_common(1)[0]
    return Body(rows, frozen(data), MappingProxyType(types), MappingProxyType(above), sample, width)


def is_comment(rows: Rows, row: int) -> bool:
    return bool(re.match(rf'[ "]*(?:{_COMMENT})', rows.text(row).rstrip()))


def is_words(cells: Cells) -> bool:
    """Say whether a row has several words and no value, as a header does."""
    return sum(map(bool, cells)) > 1 and not any(map(cell_type, cells))


def _usual_types(rows: Rows, top: int, bottom: int) -> dict[int, str]:
    """Return the type of each column that holds a value in most rows of values."""
    counts: Counter[tuple[int, str]] = Counter()
    for row in spread(top, bottom):
        if not is_comment(rows, row):
            types = map(cell_type, rows.cells(row))
            counts.update((column, found) for column, found in enumerate(types) if found)
    if not counts:
        raise layout_error(rows, top + 1, "The file has no rows of numbers or dates. If it was cut wrongly, pass sep=.")
    most = max(counts.values())
    return {column: found for column, found in sorted(counts) if 2 * counts[column, found] > most}


def _looks_like_data(rows: Rows, types: Types, row: int) -> bool:
    cells = rows.cells(row)
    if len(cells) == len(types) == 1 and ERROR_VALUE.fullmatch(cells[0]):
        return types == {0: "number"}  # a failed reading, in a single column
    column = min(types)
    return cell_type(cell_at(cells, column)) == types[column] and not is_comment(rows, row)


def _is_preamble(rows: Rows, types: Types, row: int) -> bool:
    """Say whether a row that looks like data is a title or a setting.

    It is one if its value stands alone, behind a label or among words, and a header follows.
    """
    cells = rows.cells(row)
    labels = cells[: min(types)]
    stands_alone = sum(map(bool, cells)) == 1
    is_among_words = rows.is_spaced and not all(cell_type(cell_at(cells, column)) for column in types)
    has_label = any(re.search("[a-z]", label, re.I) for label in labels)
    if not (stands_alone or is_among_words or has_label):
        return False

    following = range(row + 1, min(row + _LOOK_AHEAD, len(rows)))
    if stands_alone and not rows.is_spaced:
        following = following[:2]
    for later in following:
        cells = rows.cells(later)
        if _looks_like_data(rows, types, later) and cells[: min(types)] == labels and len(cells) > 1:
            return False
        if is_words(cells) and not is_comment(rows, later):
            below_header = range(later, min(later + _LOOK_AHEAD, len(rows)))
            return any(_looks_like_data(rows, types, i) for i in below_header)
    return False


def _start_of_filler(rows: Rows, first: int) -> re.Pattern[bytes]:
    """Return a pattern for the line break before a blank line, a comment or a repeated header."""
    padding = ' \t"'
    if rows.sep != ALIGNED:
        padding += re.escape(rows.sep)
    blank = f"[{padding}]*$"
    comment = f'[ "]*(?:{_COMMENT})'
    headers = {re.escape(rows.text(i).strip()) for i in range(first)[-50:] if is_words(rows.cells(i))}
    repeated = f"[ \t]*(?:\ufeff)?(?:{'|'.join(headers)})[ \t]*$"  # where two logs were joined
    return re.compile(rf"\n(?!\d)(?={blank}|{comment}|{repeated})".encode(), re.M)


def _data_rows(rows: Rows, types: Types, top: int) -> Array:
    """Return the rows from the first that looks like data to the last, without the filler between them."""
    last = next(i for i in reversed(range(top, len(rows))) if _looks_like_data(rows, types, i))
    candidates = (i for i in range(top, last) if _looks_like_data(rows, types, i))
    first = next((i for i in candidates if not _is_preamble(rows, types, i)), last)
    matches = _start_of_filler(rows, first).finditer(rows.content, rows.starts[first], rows.starts[last] + 999)
    is_filler = np.isin(rows.starts[first : last + 1], [match.end() for match in matches])
    return np.arange(first, last + 1, dtype=np.int32)[~is_filler]


def _with_tabs_between_columns(rows: Rows, data: Array) -> Rows:
    """Put tabs into the rows of data, at the places that all of them leave blank."""
    texts = [rows.text(i).expandtabs().rstrip() for i in range(len(rows))]
    characters_by_place = zip_longest(*(texts[i] for i in data), fillvalue=" ")
    overlaid = "".join(map(max, characters_by_place))
    spans = [match.span() for match in re.finditer(r"\S+", overlaid)]
    for i in data:
        texts[i] = "\t".join(texts[i][start:stop].strip() for start, stop in spans)
    return one_row_a_line("\n".join(texts).encode() + b"\n", rows.sep)


def refuse_several_tables(body: Body, header: Header, na_values: tuple[Any, ...]) -> None:
    """Raise an error that leads to the longest table, if names follow a blank line among the data."""
    after_blanks = np.flatnonzero(np.diff(body.data) > 1)[:200] + 1
    table_starts = [i for i in after_blanks if _line_of_names(body, body.data[i:], na_values)]
    if not table_starts:
        return
    longest = max(np.split(body.data, table_starts), key=len)
    line = _line_of_names(body, longest, na_values) or header.line
    not_data = sum(not _looks_like_data(body.rows, body.types, row) for row in longest[:5])
    raise layout_error(
        body.rows,
        body.rows.lines[longest[0]],
        f"The file holds several tables. To read the longest, pass `header={line}, nrows={len(longest) - not_data}`.",
    )


def _line_of_names(body: Body, table: Array, na_values: tuple[Any, ...]) -> int | None:
    """Return the first of a table's top three lines that has words where the data have values."""
    for row in table[:3]:
        cells = body.rows.cells(row)
        word = cell_at(cells, body.first_column)
        if is_words(cells) and word and word not in na_values and not ERROR_VALUE.fullmatch(cells[0]):
            return int(body.rows.lines[row])
    return None
