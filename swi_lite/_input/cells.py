"""What one cell may hold: numbers, dates and times as people write them."""

import re
import unicodedata
from collections.abc import Iterable

_GROUPS = r"[1-9]\d{{0,2}}(?:[{0} ']\d{{2,3}})*[{0} ']\d{{3}}"
NUMBER = {
    decimal: re.compile(rf"[-+]?(?:(?:{_GROUPS.format(other)}|\d+)(?:[{decimal}]\d*)?|[{decimal}]\d+)(?:[eE][-+]?\d+)?")
    for decimal, other in (".,", ",.")
}
# For each decimal separator, turns such a number into one that `float` reads.
TO_PLAIN_NUMBER = {decimal: str.maketrans(dict.fromkeys(" ',.", "") | {decimal: "."}) for decimal in NUMBER}
MONTH = r"(?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]*"
_CLOCK = r"\d+:\d\d(?::\d\d(?:[.,]\d+)?)? ?(?:[ap]\.?m\.?)? ?(?:z|utc|gmt)?(?: ?[-+]\d\d(?::?\d\d)?)?"
_YEAR = r"(?:\d{4}|\d\d)"
_NAMED = rf"(?:[a-z]+,? )?(?:\d\d?\.?[- /]?{MONTH}\.?[- /,]*{_YEAR}|{MONTH}\.?[- ](?:\d\d?,? )?\d{{4}})"
_DAY = (
    rf"\d{{4}}[-/. ](?:\d\d?|{MONTH})[-/. ]\d\d?"  # the year first
    rf"|\d\d?[-/.]\d\d?[-/.]{_YEAR}"  # the year last
    rf"|\d{{4}}[-/]\d\d|\d\d?/\d{{4}}"  # a month
    rf"|{_NAMED}"
)
DAY = re.compile(_DAY, re.I)
CLOCK = re.compile(rf"(?:-?\d+ days? \+?)?{_CLOCK}", re.I)
DATE = re.compile(rf"(?:{_DAY})(?:,?[ T]+{_CLOCK})?", re.I)
# What a program writes where it has failed to write a value.
ERROR_VALUE = re.compile(r"#[A-Z/0]+[!?]?|#{2,}|=[\w(].*|(?i:err(or)?|nan|n/?a|null|-?inf)|-{2,4}")
# A raised figure, as in a footnote or a power, must not join the number before it.
_SIGNS = str.maketrans(
    {"\N{MINUS SIGN}": "-", "\N{RIGHT SINGLE QUOTATION MARK}": "'"}
    | {raised: f"^{figure}" for figure, raised in enumerate("⁰¹²³⁴⁵⁶⁷⁸⁹")}
)


def normalise(cell: str) -> str:
    """Return a cell with ordinary digits, spaces and signs."""
    if not cell.isascii():
        cell = unicodedata.normalize("NFKC", cell.translate(_SIGNS))
    return cell.strip()


def possible_decimals(cell: str) -> list[str]:
    """Return the decimal separators with which the cell is a number."""
    return [decimal for decimal, form in NUMBER.items() if form.fullmatch(cell) and not cell.endswith(",")]


def proven_decimal(cells: Iterable[str]) -> str | None:
    """Return the decimal separator of the first cell that is a number with only one of them."""
    return next((found[0] for found in map(possible_decimals, cells) if len(found) == 1), None)


def cell_type(cell: str) -> str:
    """Return "number" or "time" for a value, and nothing for anything else."""
    cell = normalise(cell)
    if possible_decimals(cell):
        return "number"
    if DATE.fullmatch(cell) or CLOCK.fullmatch(cell):
        return "time"
    return ""
