"""Stands in for the book's `load`, with the little of pandas that the early chapters use."""

import csv
from importlib.resources import files
from typing import Any, NoReturn

import numpy as np

from ..unsupported import NeedsNotebook


class Column(np.ndarray[Any, Any]):
    def to_numpy(self) -> Any:
        return np.array(self)

    def __array_wrap__(self, array: Any, context: Any = None, return_scalar: bool = False) -> Any:
        if return_scalar:
            return array[()]
        return array.view(Column)


class Table:
    def __init__(self, columns: dict[str, Column]) -> None:
        self._columns = columns

    def __len__(self) -> int:
        return len(next(iter(self._columns.values())))

    def __getitem__(self, key: Any) -> Any:
        if isinstance(key, str):
            return self._columns[key]
        if isinstance(key, slice):
            return Table({name: column[key].view(Column) for name, column in self._columns.items()})
        raise NeedsNotebook("pandas")

    def __getattr__(self, name: str) -> NoReturn:
        raise NeedsNotebook(f"pandas' {name}")

    def __repr__(self) -> str:
        return "\n".join(f"{name}: {np.array2string(column, threshold=6)}" for name, column in self._columns.items())


def _column(entries: tuple[str, ...]) -> Column:
    for dtype in ("int64", "float64", "datetime64[s]"):
        try:
            return np.array([entry or "nan" for entry in entries]).astype(dtype).view(Column)
        except ValueError:
            continue
    return np.array(entries).view(Column)


def load(name: str) -> Table:
    folder = files("swi_lite") / "teaching" / "data"
    names = sorted(file.name.removesuffix(".csv") for file in folder.iterdir() if file.name.endswith(".csv"))
    name = name.removesuffix(".csv")
    if name not in names:
        raise ValueError(f"There is no data set {name!r}. Choose from {', '.join(names)}.")
    header, *rows = csv.reader((folder / f"{name}.csv").read_text("utf-8").splitlines())
    return Table(dict(zip(header, map(_column, zip(*rows, strict=True)), strict=True)))
