"""`write_series`: saves a series as CSV that keeps every digit, and that `read_series` reads back."""

import os
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from .._input import holding_back, warn
from .._input.spreadsheets import guard_heading
from ._index import positions_of
from ._reader.sniff_formats import certain_numeric_format
from ._reading import read_series


def write_series(path: str | os.PathLike[str], series: pd.Series | pd.DataFrame, overwrite: bool = False) -> None:
    """Save a series as CSV, with every digit, in a form that `read_series` reads back.

    Parameters
    ----------
    path : str or Path
        The file to make.
    series : pandas.Series or pandas.DataFrame
        Real numbers, indexed by numbers, dates or durations. NaN is left blank. A name
        that a spreadsheet would take for a formula gets an apostrophe in front.
    overwrite : bool
        Whether to replace a file that is already there.

    Warns
    -----
    UserWarning
        If `read_series` cannot read the file back: it has no rows, say, or a missing position,
        or is too large.

    Examples
    --------
    >>> import pathlib, tempfile
    >>> with tempfile.TemporaryDirectory() as folder:
    ...     path = pathlib.Path(folder, "volts.csv")
    ...     write_series(path, pd.Series([1.5e-7, 1 / 3], name="=V"))
    ...     print(path.read_text(), end="")
    x,'=V
    0,1.5e-07
    1,0.3333333333333333
    """
    path = Path(path).expanduser()
    if not isinstance(series, pd.Series | pd.DataFrame):
        raise TypeError("series must be a pandas Series. Make one with pandas.Series(values, index=positions).")
    if path.suffix.lower() in (".xlsx", ".xls", ".ods"):
        raise ValueError(f"write_series writes CSV, which spreadsheets open. Name the file {path.stem}.csv.")
    if isinstance(series, pd.Series):
        frame = series.to_frame(_name_or("y", series.name))
    else:
        frame = series
    if isinstance(frame.index, pd.PeriodIndex):
        frame = frame.to_timestamp()
    if frame.index.dtype.kind not in "iufmM" or any(dtype.kind not in "iuf" for dtype in frame.dtypes):
        raise TypeError(
            "Only real numbers, indexed by numbers or times, can be saved. "
            "Convert the rest with pandas.to_numeric or pandas.to_datetime."
        )

    sep = ","
    if path.suffix.lower() == ".tsv":
        sep = "\t"
    _save(path, _as_csv(frame, sep), overwrite)
    if path.is_file() and (fault := _why_unreadable(path, frame)):
        warn(f"{path.name} has been written, but read_series cannot read it back: {fault}")


def _name_or(default: str, name: Any) -> str:
    if name is None:
        return default
    return str(name)


def _as_csv(frame: pd.DataFrame, sep: str) -> str:
    """Return the table as text. It goes through Python's own objects, since pandas shortens numbers and times."""
    x_name = _name_or("x", frame.index.name)
    positions = list(frame.index.astype(object).map(str, "ignore"))
    if positions and certain_numeric_format(tuple(map(str, positions[:20])), x_name):
        positions[0] = f"+{positions[0]}"  # so that numbers such as 202401 do not come back as dates
    headings = [guard_heading(_name_or("y", name)) for name in frame.columns]
    table = frame.astype(object).set_axis(positions).set_axis(headings, axis=1)
    return str(table.to_csv(sep=sep, index_label=guard_heading(x_name), lineterminator="\r\n"))


def _save(path: Path, text: str, overwrite: bool) -> None:
    encoding = "ascii"
    if not text.isascii():
        encoding = "utf-8-sig"  # Excel needs the byte-order mark
    content = text.encode(encoding)
    mode = "xb"
    if overwrite:
        mode = "wb"
    try:
        with path.open(mode) as file:
            file.write(content)
    except FileExistsError:
        raise FileExistsError(f"{path} is already there. Choose another name, or pass overwrite=True.") from None


def _why_unreadable(path: Path, frame: pd.DataFrame) -> str | None:
    """Read the first column of a new file back, and return what goes wrong, if anything does."""
    try:
        with holding_back(UserWarning):
            back = read_series(path, x=[0], y=1)
    except ValueError as error:
        return str(error)
    values = frame.iloc[:, 0].to_numpy(float, na_value=np.nan)
    written = pd.Series(values, positions_of(frame)).sort_index(kind="stable")
    same_positions = len(back) == len(written) and (back.index == written.index).all()
    if same_positions and np.array_equal(np.sort(back), np.sort(written), equal_nan=True):
        return None
    return "it would get other rows. Give the series and its index plain names, or read the file with pandas."
