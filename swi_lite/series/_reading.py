"""`read_series`, the public face of the file reader in ``_reader/``."""

import os
from pathlib import Path
from typing import Any, Literal

import pandas as pd

from ._reader.options import FIRST, SECOND, Options, as_tuple, column_of_positions
from ._reader.pipeline import read


def read_series(
    path: str | os.PathLike[str],
    x: int | str | list[int | str] | None = FIRST,
    y: int | str = SECOND,
    *,
    na_values: Any = (),
    dayfirst: bool | None = None,
    decimal: str | None = None,
    tz: str | None = None,
    date_format: str | None = None,
    sep: str | None = None,
    encoding: str | None = None,
    sheet: int | str | None = None,
    skiprows: int = 0,
    nrows: int | None = None,
    header: int | Literal["guess"] | None = "guess",
    start: Any = None,
    step: Any = None,
    flags: str = "",
    explain: bool = False,
    century: int | None = None,
) -> pd.Series:
    """Read two columns of a text file or an .xlsx workbook, of up to 50 MB.

    It guesses the layout, and passes over titles, units, comments, empty rows and
    totals. With more than two columns it warns, unless you choose x and y. Each error
    or warning names the argument that settles it. A table that is not plain is better
    read with pandas. It does not check the spacing, and fills nothing in.

    Parameters
    ----------
    path : str or Path
        The file.
    x, y : int or str
        The columns, by number from 0 or by name in any letter case. A column of dates
        takes the times beside it along, as one called "year" takes "month" and "day",
        and ``y=1`` then means the next column. x may also list the columns of the year,
        month, day, hour and so on, or be None for a table without positions.
    start, step : optional
        With ``x=None``, the first position (0) and the step (1): numbers, or times such
        as "2024-03-01" and "15min".
    na_values, flags : optional
        The text or numbers that stand for a missing reading, as blanks and NaN always
        do; and the characters to strip from a reading, such as "*".
    dayfirst, date_format, tz : optional
        Whether 03/04/2024 is in April; the form of the dates, such as "%d.%m.%Y %H.%M",
        or "excel" for day numbers; and the clock's zone, such as "Europe/Berlin".
    decimal, sep, encoding, sheet : optional
        The decimal mark; the separator (" " for any spaces, and "aligned" if some cells
        between them are blank); the encoding; and the sheet's name or number from 0.
    header, skiprows, nrows : int, optional
        The line of the names, counted from 1, or None for none; the number of lines
        in which not to look for data; and the most rows of data to read.
    century : int, optional
        The century of years with two digits, such as 1900.
    explain : bool
        Print the layout that was found, as arguments.

    Returns
    -------
    pandas.Series
        Floats, indexed by rising numbers, dates or durations, with the file's names.

    Examples
    --------
    >>> import pathlib, tempfile
    >>> with tempfile.TemporaryDirectory() as folder:
    ...     path = pathlib.Path(folder, "tank.csv")
    ...     _ = path.write_text("Tank 3\\nhour;level\\n6;ERR\\n3;2,4\\n0;1,0\\n")
    ...     read_series(path, na_values="ERR").to_dict()
    {0: 1.0, 3: 2.4, 6: nan}
    """
    options = Options(
        x=column_of_positions(x, start, step),
        y=y,
        na_values=as_tuple(na_values),
        dayfirst=dayfirst,
        decimal=decimal,
        tz=tz,
        date_format=date_format,
        sep=sep,
        encoding=encoding,
        sheet=sheet,
        skiprows=skiprows,
        nrows=nrows,
        header=header,
        start=start,
        step=step,
        flags=flags or "",
        century=century,
    )
    findings: dict[str, Any] = {}
    try:
        return read(Path(path).expanduser(), options, findings.update)
    finally:
        if explain:
            print("\n".join(f"{name}={value!r}," for name, value in findings.items()))
