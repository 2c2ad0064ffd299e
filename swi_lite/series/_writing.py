"""From a series to a file that keeps every digit."""

import os
import re
from pathlib import Path
from typing import Any

import pandas as pd

from .._input.cells import cell_type


def _as_text(name: Any, default: str) -> str:
    """A spreadsheet would run a name such as =A1, and take one such as 2024 for a number."""
    text = default if name is None else str(name)
    return f"'{text}" if re.match(r"\s*[-=+@\d'#]", text) or cell_type(text) else text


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
    frame = (
        series.to_frame(series.name if series.name is not None else "y") if isinstance(series, pd.Series) else series
    )
    index = frame.index.to_timestamp() if isinstance(frame.index, pd.PeriodIndex) else frame.index
    if index.dtype.kind not in "iufmM" or any(dtype.kind not in "iuf" for dtype in frame.dtypes):
        raise TypeError(
            "Only real numbers, indexed by numbers or times, can be saved. "
            "Convert the rest with pandas.to_numeric or pandas.to_datetime."
        )
    # As Python's own objects, so that pandas shortens neither a number nor a time.
    content = (
        frame.astype(object)
        .set_axis(index.astype(object).map(str, "ignore"))
        .set_axis([_as_text(name, "y") for name in frame.columns], axis=1)
        .to_csv(
            sep="\t" if path.suffix.lower() == ".tsv" else ",",
            index_label=_as_text(index.name, "x"),
            lineterminator="\r\n",
        )
    )
    try:
        with path.open("wb" if overwrite else "xb") as file:
            # Excel needs the mark.
            file.write(content.encode("ascii" if content.isascii() else "utf-8-sig"))
    except FileExistsError:
        raise FileExistsError(f"{path} is already there. Choose another name, or pass overwrite=True.") from None
