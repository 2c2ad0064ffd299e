"""Whatever `write_series` writes, `read_series` reads back, or else the writer says that it will not."""

from pathlib import Path

import numpy as np
import pandas as pd
import pytest

from swi_lite.series import read_series, write_series

ROWS = np.arange(6)
TIMES = pd.date_range("2024-03-30 22:00", periods=6, freq="h")
POSITIONS = [
    *(ROWS + start for start in (0, 2001, 45352, 202401, 20240101, 2024010100)),
    *(ROWS / 7, ROWS * 1e20, 12.2021 + ROWS / 10**4, ROWS.astype("uint64") + 2**63, pd.array(ROWS, "Int64")),
    *(TIMES, TIMES.tz_localize("UTC").tz_convert("Europe/Berlin"), TIMES - TIMES[2]),
]
VALUES = [ROWS + 1.0, ROWS + 700.0, ROWS + 1.234, [np.nan, 1, np.inf, -999, 2, np.nan]]
NAMES = ["year", "mm", "month", "date", "time", "Total", "ERR", "a;b", "a\tb", "a 1", "a\nb", "# x", "'1", "=1", "−1"]
NAMES += ["Mon 5 May 2020", "12:30", "°C", 'a"b']


@pytest.mark.filterwarnings("ignore:.*(is far from the other|is read as numbers, but)")
@pytest.mark.parametrize("seed", range(6))
def test_any_names_positions_and_values_come_back(tmp_path, seed):
    rng = np.random.default_rng(seed)
    for positions in POSITIONS * 2:
        x_name = str(rng.choice(NAMES[: rng.choice([5, len(NAMES)])]))
        series = pd.Series(VALUES[rng.integers(len(VALUES))], pd.Index(positions, name=x_name))
        series.name = str(rng.choice(NAMES))
        path = tmp_path / f"out.{rng.choice(['csv', 'tsv'])}"
        write_series(path, series, overwrite=True)
        back = read_series(path)
        assert (back.index.name, back.name) == (x_name, series.name)
        assert back.index.tolist() == series.index.tolist(), x_name
        np.testing.assert_array_equal(back, series)


def test_yearly_rain_as_an_earlier_release_wrote_it(tmp_path):
    path = Path(__file__).parents[1] / "fixtures/files/misread/yearly_rain.csv"
    for rain in (read_series(path), read_series(path, x=0, y=1)):
        assert rain.iloc[:3].to_dict() == {2001: 700, 2002: 650, 2003: 810} and rain.name == "mm"
    write_series(tmp_path / "table.csv", rain.to_frame().assign(days=7))
    assert read_series(tmp_path / "table.csv", x=0, y="days").index.tolist() == rain.index.tolist()


def test_numbers_that_look_like_dates_stay_numbers_for_pandas_too(tmp_path):
    series = pd.Series([1.0, 2.0], pd.Index([20240131, 20240201], name="date"))
    write_series(tmp_path / "out.csv", series)
    assert pd.read_csv(tmp_path / "out.csv")["date"].tolist() == [20240131, 20240201]


@pytest.mark.parametrize(
    "series",
    [
        pd.Series([], pd.Index([], float), float),
        pd.Series([1, 2, 3], [0, np.nan, 2]),
        pd.Series([1, 2], name="a\x01"),
        pd.Series([np.nan, 1.0, np.nan], [0, 1, np.nan]),
    ],
)
def test_a_file_that_will_not_read_back_is_written_with_a_warning(tmp_path, series):
    with pytest.warns(UserWarning, match="out.csv has been written, but read_series cannot read it back"):
        write_series(tmp_path / "out.csv", series)
    assert len(pd.read_csv(tmp_path / "out.csv", skip_blank_lines=False)) == len(series)
