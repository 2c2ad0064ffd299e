"""Which columns hold the positions and the values, and how to show them."""

import re
from itertools import takewhile
from numbers import Integral
from typing import Any

import pandas as pd

from .._input.cells import CLOCK, DAY, ERROR_VALUE, cell_type, normalise
from ._look import Table, cell
from ._sheet import Unreadable

_TIME = re.compile("^$|time|zeit|hour|heure|hora|tijd|tid|clock|utc|hh:|hr:", re.I)
_CALENDAR = (
    "year|yr|yy|yyyy",
    "month|mon?|mm",
    "day|dy|dd",
    "hour|hr|hh",
    "minute|min|mm|mn",
    "second|sec|ss",
)


class Default(int):
    """A column that the caller has not chosen. Only such a choice is doubted."""


FIRST, SECOND = Default(0), Default(1)


def _key(name: str) -> str:
    return re.sub(r"[\s_]+", " ", normalise(name)).strip("# ").casefold()


class Columns:
    """Numbers count from the first column that is in use, as the display in a message does."""

    def __init__(self, table: Table) -> None:
        self.table, self.names = table, table.names
        self.texts = [[normalise(cell(cells, i)) for cells in table.sample] for i in range(len(self.names))]
        used = [i for i, name in enumerate(self.names) if name or any(self.texts[i])]
        self.used = range(used[0], used[-1] + 1)
        self.numeric = [i for i in used if any(cell_type(text) == "number" for text in self.texts[i])]

    def with_neighbours(self, column: int) -> list[int]:
        """Return the column, with those beside it that hold the rest of its dates."""
        names = zip(_CALENDAR, self.names[column:], strict=False)
        calendar = list(takewhile(lambda pair: re.fullmatch(*pair, re.I), names))
        if len(calendar) > 1:
            return list(range(column, column + len(calendar)))
        first = [texts[0] for texts in self.texts] + ["", ""]
        for day, clock in (
            (column, column + 1),
            (column - 1, column),
            (column + 1, column),
            (column, column - 1),
        ):
            # A column such as "sunrise", beside dates that never repeat, is a quantity of its own.
            paired = DAY.fullmatch(first[day]) and CLOCK.fullmatch(first[clock])
            if paired and (_TIME.search(self.names[clock]) or len(set(self.texts[day])) < len(self.texts[day])):
                return [day, clock, clock + 1] if first[clock + 1].upper() in ("AM", "PM") else [day, clock]
        return [column]

    def shown(self) -> str:
        """Return the first rows, under each column's number and name."""
        labels = [f"{i - self.used[0]}: {self.names[i]}".rstrip(": ") for i in self.used]
        rows = pd.DataFrame([self.texts[i][:3] for i in self.used], labels).T
        return (
            "Choose x= and y= by number or by name. x may list the columns of a date. With "
            "x=None the rows are numbered, from start= in steps of "
            f"step=.\n{rows.to_string(index=False, max_colwidth=26, max_cols=24, line_width=100)}"
        )

    def find(self, wanted: Any, argument: str) -> int:
        if isinstance(wanted, Integral) and -len(self.used) <= int(wanted) < len(self.used):
            return self.used[int(wanted)]
        others = [cells for cells in reversed(self.table.above.values()) if len(cells) == len(self.names)]
        for names in [self.names, *others] if isinstance(wanted, str) else []:
            found = [i for i, name in enumerate(names) if name == wanted]
            found = found or [i for i, name in enumerate(names) if _key(name) == _key(wanted)]
            if len(found) > 1:
                raise Unreadable(f"Several columns are called {wanted!r}. {self.shown()}")
            if found:
                self.names = [names[0].lstrip("# "), *names[1:]] if names is not self.names else names
                return found[0]
        raise Unreadable(f"{self._why_not_found(wanted, argument)} {self.shown()}")

    def _why_not_found(self, wanted: Any, argument: str) -> str:
        if not isinstance(wanted, str | Integral):
            return f"{argument}= takes one column, not {wanted!r}. Read the file once for each."
        lines = [
            self.table.sheet.lines[row]
            for row, cells in self.table.above.items()
            if _key(str(wanted)) in map(_key, cells)
        ]
        advice = f" If line {lines[-1]} holds the names, pass `header={lines[-1]}`." if lines else ""
        return f"There is no column {wanted!r} for {argument}=.{advice}"

    def _holds_only_words(self, column: int) -> bool:
        """Such as a unit. Readings that are all blank, failed or flagged are still readings."""
        return any(self.texts[column]) and not any(
            re.search(r"\d", text) or ERROR_VALUE.fullmatch(text) for text in self.texts[column]
        )

    def _first_after(self, x_columns: list[int]) -> int:
        """Return the column for a y that the caller has left open."""
        later = [i for i in self.used if i > max(x_columns)]
        if not later:
            raise Unreadable(
                "No column of readings follows the positions. If the file was cut wrongly, pass "
                f"sep=. If it holds only dates, export it again with its readings. {self.shown()}"
            )
        return next((i for i in later if not self._holds_only_words(i)), later[0])

    def choose(self, x: Any, y: Any) -> tuple[list[int], int]:
        """Return the columns of the positions, if there are any, and that of the values."""
        if isinstance(x, Default) and (len(self.used) == 1 or not any(self.texts[self.used[0]])):
            x = None
        # y comes first, since its name may lead to a better row of names.
        if x is None and y is SECOND:
            y_column = self.numeric[0] if self.numeric else self._first_after([self.used[0]])
        else:
            y_column = self.find(y, "y")
        if x is None or isinstance(x, list | tuple):
            x_columns = [self.find(part, "x") for part in x or []]
        else:
            x_columns = self.with_neighbours(self.find(x, "x"))
        if isinstance(y, str) and y_column in x_columns[1:] and not isinstance(x, list | tuple):
            x_columns = x_columns[: x_columns.index(y_column)]  # then it was no part of the date
        is_taken = y == 1 and y_column in x_columns and (len(x_columns) > 1 or y is SECOND)
        if is_taken or (y is SECOND and x_columns and self._holds_only_words(y_column)):
            y_column = self._first_after(x_columns)
        if y_column in x_columns:
            raise Unreadable(f"x= and y= lead to the same column. {self.shown()}")
        self.table.sheet.layout |= {"x": self._as_argument(x_columns), "y": y_column - self.used[0]}
        return x_columns, y_column

    def _as_argument(self, columns: list[int]) -> list[int] | int | None:
        numbers = [column - self.used[0] for column in columns]
        return numbers[0] if len(numbers) == 1 else numbers or None
