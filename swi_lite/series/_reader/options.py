"""The arguments that the caller gave to `read_series`, checked and gathered in one object."""

from dataclasses import dataclass
from numbers import Real
from typing import Any

import numpy as np

from ..._input import check_integer
from .rows import ALIGNED


class Default(int):
    """The number of a column that the caller has not chosen. Only such a choice gets a warning."""


FIRST = Default(0)
SECOND = Default(1)


@dataclass(frozen=True, eq=False)
class Options:
    """The arguments of `read_series`, which explains them."""

    x: Any
    y: Any
    na_values: tuple[Any, ...]
    dayfirst: bool | None
    decimal: str | None
    tz: Any
    date_format: str | None
    sep: str | None
    encoding: str | None
    sheet: int | str | None
    skiprows: int
    nrows: int | None
    header: Any
    start: Any
    step: Any
    flags: str
    century: int | None

    def __post_init__(self) -> None:
        for name in ("decimal", "date_format", "sep", "encoding", "flags"):
            text = getattr(self, name)
            if not isinstance(text, str | None):
                raise TypeError(f"{name} must be one piece of text, in quotes, and not {text!r}.")
        if self.decimal not in (None, ".", ",") or (self.sep not in (None, ALIGNED) and len(self.sep or "") != 1):
            raise ValueError(
                f'decimal must be "." or ",", and sep one character, not {self.decimal!r} and {self.sep!r}.'
            )
        if self.dayfirst not in (None, True, False):
            raise TypeError(f"dayfirst must be True or False, not {self.dayfirst!r}.")
        self._check_counts()

    def _check_counts(self) -> None:
        skiprows: Any = self.skiprows
        if not isinstance(skiprows, Real) or skiprows % 1 or skiprows < 0:
            raise ValueError(
                f"skiprows must be the number of lines to skip at the top, such as 2, not {skiprows!r}. "
                "To leave out other lines, delete them, or start them with #."
            )
        if self.nrows is not None:
            check_integer(self.nrows, "nrows", least=1)
        if self.century is not None and check_integer(self.century, "century", least=1) % 100:
            raise ValueError(f"century= takes the first year, such as 1900 or 2000, not {self.century}.")
        if self.header not in (None, "guess"):
            check_integer(self.header, "header", least=1)


def as_tuple(na_values: Any) -> tuple[Any, ...]:
    """Return one marker of a missing reading, or several, as a tuple."""
    if isinstance(na_values, str) or not np.iterable(na_values):
        return (na_values,)
    return tuple(na_values)


def column_of_positions(x: Any, start: Any, step: Any) -> Any:
    """Return x, or None if ``start`` and ``step`` give the positions instead."""
    if start is None and step is None:
        return x
    if x is not FIRST and x is not None:
        raise ValueError("start= and step= take the place of a column of positions. Pass x=None, or leave them out.")
    return None
