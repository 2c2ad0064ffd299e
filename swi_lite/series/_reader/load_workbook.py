"""Turns one sheet of an .xlsx workbook into CSV, so that it is read as any other file is."""

import csv
import io
import re
from typing import Any

from ..._input.cells import cell_type, proven_decimal
from .errors import Unreadable
from .layout import Text
from .options import Options


def workbook_as_csv(name: str, content: bytes, options: Options) -> Text:
    """Return the sheet that the caller has named, or else the only one that holds a table."""
    with_values = _open(content, data_only=True)
    with_formulas = _open(content, data_only=False)
    title = _choose_sheet(name, with_values, options.sheet)
    value_rows = list(with_values[title].iter_rows())
    formula_rows = list(with_formulas[title].iter_rows())

    typed = (cell.value for row in value_rows for cell in row if isinstance(cell.value, str))
    decimal = options.decimal or proven_decimal(typed) or "."
    text = io.StringIO()
    writer = csv.writer(text)
    for values, formulas in zip(value_rows, formula_rows, strict=True):
        cells = [_as_text(cell, formula, decimal) for cell, formula in zip(values, formulas, strict=True)]
        writer.writerow(cell.replace("\n", " ") for cell in cells)
    epoch = str(with_values.epoch.date())
    return Text(name, text.getvalue().encode(), sheet=title, decimal=decimal, epoch=epoch)


def _open(content: bytes, data_only: bool) -> Any:
    import openpyxl  # slow to import, and seldom needed

    workbook = openpyxl.load_workbook(io.BytesIO(content), read_only=True, data_only=data_only)
    for sheet in workbook.worksheets:
        sheet.reset_dimensions()  # some programs record the wrong size
    return workbook


def _choose_sheet(name: str, workbook: Any, wanted: int | str | None) -> str:
    titles: list[str] = [sheet.title for sheet in workbook.worksheets]
    if wanted is None:
        chosen = [title for title in titles if _holds_a_table(workbook[title])] or titles
    else:
        chosen = []
        for number, title in enumerate(titles):
            if wanted in (number, number - len(titles)) or str(wanted).lower() == title.lower():
                chosen.append(title)
    if len(chosen) != 1:
        example = (chosen or titles)[0]
        raise Unreadable(f"{name} has the sheets {titles}. Name one, such as `sheet={example!r}`.")
    return chosen[0]


def _holds_a_table(sheet: Any) -> bool:
    """Say whether two rows or more have several values each."""
    rows_of_values = 0
    for row in sheet.iter_rows(max_row=200, values_only=True):
        values = [value for value in row if cell_type(str(value))]
        rows_of_values += len(values) > 1
    return rows_of_values > 1


def _as_text(cell: Any, formula: Any, decimal: str) -> str:
    if cell.value is None:
        was_never_calculated = formula.value is not None and cell.data_type != "str"
        if was_never_calculated:
            return str(formula.value)  # it must not pass for a blank
        return ""
    if isinstance(cell.value, float):
        return repr(cell.value).replace(".", decimal)
    if isinstance(cell.value, str):
        return cell.value
    # A duration has a comma after its days, and a date comes with a midnight.
    return re.sub(",| 00:00:00$", "", str(cell.value))
