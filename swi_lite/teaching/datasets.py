"""The data that ship with the package. Their sources are in data/SOURCES.md."""

from importlib.resources import files
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    import pandas as pd

_DATE_COLUMNS = {
    "thermocouple_type_k": [],
    "seattle_july_hourly": ["time"],
    "elnino_sst": ["month"],
    "mauna_loa_co2": ["week"],
    "moon_distance": ["time_tdb"],
    "table2": [],
}


def load(name: str) -> "pd.DataFrame":
    """Read one of the book's data sets, with its dates parsed and its gaps left in.

    Parameters
    ----------
    name : str
        "thermocouple_type_k", "seattle_july_hourly", "elnino_sst", "mauna_loa_co2",
        "moon_distance", or "table2" for the degrees printed in the paper's Table 2.

    Examples
    --------
    >>> load("thermocouple_type_k").shape
    (1373, 2)
    """
    import pandas as pd

    name = name.removesuffix(".csv")
    if name not in _DATE_COLUMNS:
        raise ValueError(f"There is no data set {name!r}. Choose from {', '.join(_DATE_COLUMNS)}.")
    with (files("swi_lite.teaching") / "data" / f"{name}.csv").open("rb") as file:
        return pd.read_csv(file, parse_dates=_DATE_COLUMNS[name])
