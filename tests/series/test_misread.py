"""Files shaped like real ones that were once misread. Each test does what the message says."""

from pathlib import Path

import numpy as np
import pandas as pd
import pytest

from swi_lite.series import on_even_grid, read_series
from tests.series.advice import followed

FOLDER = Path(__file__).parents[1] / "fixtures/files/misread"
READINGS = [11.2, 11.5, 11.9, 12.4, 12.1, 11.8]
# The file, the first call, what it must say, the arguments that this leads to, and the last position.
BY_ARGUMENT = [
    ("two_clocks.csv", {}, "more columns.*2: pressure", {"x": 0, "y": "pressure"}, "2.5"),
    ("code_second.csv", {}, "more columns.*2: level", {"x": "date", "y": "level"}, "2023-03-06"),
    ("step_in_note.txt", {}, "pass step=", {"step": 0.002}, "0.01"),
    ("comment_shift.dat", {"y": "energy"}, "1: time 2: energy.*11.2", {"x": 0, "y": 1}, "500"),
    ("comment_shift.dat", {"x": 0, "y": "energy"}, "words of a comment.*11.2", {"y": 1}, "500"),
    ("short_years.txt", {}, "`century=1900`", {"century": 1900}, "1958-03-06"),
    ("windows_japanese.csv", {}, "`encoding='cp932'` it has '時刻", {"encoding": "cp932"}, "5"),
    ("windows_japanese.csv", {"encoding": "shift_jis"}, "^(?!.*='shift).*='cp932'", {"encoding": "cp932"}, "5"),
    ("table_in_log.txt", {"x": 0, "y": 1}, r"6 \| Step Temp.*header=.*nrows=", {"header": 6, "nrows": 6}, "250"),
]


@pytest.mark.parametrize(("name", "first", "said", "then", "last"), BY_ARGUMENT)
def test_one_more_step_reads_it(name, first, said, then, last):
    with pytest.raises((ValueError, UserWarning), match=f"(?s){said}"):
        read_series(FOLDER / name, **first)
    series = read_series(FOLDER / name, **first | then)
    assert series.tolist() == READINGS and str(series.index[-1]).startswith(last)


def packed_hours(table):
    days = pd.to_datetime(table[["year", "month", "day"]])
    return table["level"].to_numpy(), days + pd.to_timedelta(table["hour"] // 100, "h")


BY_PANDAS = {
    "packed_hours.csv": packed_hours,
    "intervals.csv": lambda t: (t["load"].to_numpy(), pd.to_datetime(t["period"].str[:16], dayfirst=True)),
    "years_across.csv": lambda t: (t.iloc[0, 1:].to_numpy(float), t.columns[1:].astype(int)),
    "quoted_lines.csv": lambda t: (t.iloc[:, 0].str[12:-1].to_numpy(float), pd.to_datetime(t.iloc[:, 0].str[:10])),
}


@pytest.mark.parametrize(
    ("name", "arguments"),
    [(name, {}) for name in BY_PANDAS]
    + [
        ("quoted_lines.csv", {"x": None, "y": 3}),
        ("intervals.csv", {"date_format": "%d.%m.%Y %H:%M - %d.%m.%Y %H:%M"}),
    ],
)
def test_what_gets_no_rule_is_handed_over_to_pandas(name, arguments):
    with pytest.raises(ValueError, match="read it with pandas.read_csv") as complaint:
        read_series(FOLDER / name, **arguments)
    assert "`" not in str(complaint.value)
    values, positions = BY_PANDAS[name](pd.read_csv(FOLDER / name))
    series = pd.Series(values, index=positions)
    assert series.tolist() == READINGS and len(set(np.diff(series.index))) == 1


def test_millimetres_are_not_taken_for_months_without_a_word():
    with pytest.warns(UserWarning, match="taken for months.*y='mm'"):
        read_series(FOLDER / "year_and_mm.csv")
    rain = read_series(FOLDER / "year_and_mm.csv", x="year", y="mm")
    assert rain.to_dict() == dict(zip(range(2015, 2021), [3, 7, 2, 9, 4, 6], strict=True))


@pytest.fixture
def read(tmp_path):
    def read(text, **arguments):
        (tmp_path / "data").write_text(text)
        return read_series(tmp_path / "data", **arguments)

    return read


def test_no_advice_loses_a_reading_or_an_earlier_argument(read):
    text = (FOLDER / "remark_in_row.csv").read_text()
    with pytest.raises(ValueError, match="Line 5.*take the rest out of that cell.$"):
        read(text)
    assert read(text.replace(" #2 on", "")).tolist() == READINGS
    with pytest.raises(ValueError, match=r"na_values=\['ERR', 'off'\]"):
        read("t,v\n0,1\n1,ERR\n2,off\n3,4", na_values="ERR")
    with pytest.raises(ValueError, match="flags='.E'"):
        read("t,v\n0,1\n1,2*\n2,3 E", flags="*")


def test_a_marker_is_spelt_as_the_file_spells_numbers(read):
    series = read("t;v\n0;9,999\n1;9999\n2;9998,5\n3;9,9990", na_values="9,999")
    assert series.isna().tolist() == [True, False, False, True]


def test_a_leap_second_gets_a_word(read):
    with pytest.warns(UserWarning, match="leap second"):
        read("t,v\n2016-12-31 23:59:59,1\n2016-12-31 23:59:60,2\n2017-01-01 00:00:00,3", x="t", y="v")


@pytest.mark.parametrize("arguments", [{"date_format": "%Q"}, {"start": "soon", "step": "1h"}, {"encoding": "morse"}])
def test_no_exception_of_another_library_arrives_bare(read, arguments):
    with pytest.raises(ValueError, match="pandas.read_csv|`encoding="):
        read("t,v\n2024-01-01,1\n2024-01-02,2", **arguments)


def test_decimal_commas_between_spaces(tmp_path):
    # pandas 2.1.0 reads these as 1 and 2, which is why a later one is required.
    (tmp_path / "table.txt").write_text("t  y\n0  1,5\n1  2,25\n")
    assert read_series(tmp_path / "table.txt").tolist() == [1.5, 2.25]


SHIFTED_NAMES = [
    (FOLDER / "row_names.csv").read_text(),
    "when\ttemp\tco2\n" + "".join(f"a\t{i}\t{i}\t20\t{500 + i}\n" for i in range(4)),
    "when the temp co2\n" + "".join(f"{i} 20 {500 + i}\n" for i in range(4)),
    "when temp co2\n" + "".join(f"7 {i} {i} 20 {500 + i}\n" for i in range(4)),
]


@pytest.mark.parametrize("text", SHIFTED_NAMES)
@pytest.mark.parametrize("header", ["guess", 1])
def test_names_that_do_not_fit_the_columns_never_lead_to_a_wrong_one(tmp_path, text, header):
    (tmp_path / "data").write_text(text)
    series, complaints = followed(tmp_path / "data", x=-3, y="temp", header=header, then={"y": -1})
    assert complaints and not any("`header=1`" in complaint for complaint in complaints)
    assert series.tolist()[:4] == [500, 501, 502, 503] and series.name is None


def test_a_header_still_names_the_columns_if_only_a_few_rows_are_longer(tmp_path):
    (tmp_path / "data").write_text("t,v\n0,1\n1,2,checked\n2,4\n")
    series, complaints = followed(tmp_path / "data", x="t", y="v")
    assert "`header=1`" in complaints[0] and (series.name, series.tolist()) == ("v", [1, 2, 4])


@pytest.mark.parametrize("arguments", [{}, {"x": 0, "y": 1}, {"x": 0, "y": "temp"}, {"x": "day", "y": 2}])
def test_the_advice_on_a_clock_with_its_zone_leads_to_every_hour(arguments):
    series, complaints = followed(FOLDER / "hours_with_zone.csv", **arguments, then={"x": [0, 1], "y": 2})
    assert not any("flags" in complaint for complaint in complaints)
    assert series.index.equals(pd.date_range("2022-03-13", periods=72, freq="h", tz="UTC", unit="us"))
    assert series.name == "temp" and series.tolist()[:2] == [10.5, 11.5]


@pytest.mark.parametrize(
    ("name", "day", "time"),
    [
        ("hour", "%Y-%m-%d", "%H"),
        ("Zeit", "%d.%m.%Y", "%Hh%M"),
        ("at", "%Y%m%d", "%H%MZ"),
        ("time", "%d %b %Y", "%H%M%S"),
    ],
)
def test_other_times_in_a_column_of_their_own(tmp_path, name, day, time):
    times = pd.date_range("2024-05-13", periods=12, freq="6h")
    table = pd.DataFrame({"date": times.strftime(day), "level": np.arange(12) / 4, name: times.strftime(time)})
    table.to_csv(tmp_path / "data", index=False)
    series, _ = followed(tmp_path / "data", x="date", y="level")
    assert series.index.tz_localize(None).tolist() == times.tolist() and series.tolist() == table["level"].tolist()


def test_rows_of_several_stations_get_a_word_and_no_advice_to_take_their_numbers_for_hours(read):
    text = "day,station,level\n" + "".join(f"2024-05-1{day},{station},7\n" for day in range(3) for station in (1, 2))
    with pytest.warns(UserWarning, match="repeat a position.*several series") as caught:
        series = read(text, x="day", y="level")
    assert "`" not in str(caught[0].message)
    with pytest.raises(ValueError, match="time of day in another column"):
        on_even_grid(series)


def test_no_flags_are_advised_for_a_column_that_the_caller_has_not_chosen(read):
    with pytest.raises(ValueError, match="1: probe 2: level") as complaint:
        read("t,probe,level\n0,A1,5\n1,A2,6\n2,A3,8")
    assert "flags" not in str(complaint.value)


def test_columns_that_hold_nothing_are_refused(read):
    with pytest.raises(ValueError, match="no position and no reading"):
        read("a,b,t,v\n,,0,1\n,,1,2", x="a", y="b")


@pytest.mark.parametrize(
    "arguments",
    [{"skiprows": value} for value in (-1, [0], "2", None, 1.5, lambda row: True)]
    + [{"sep": 9}, {"flags": ["*"]}, {"encoding": 8}, {"date_format": ["%Y"]}, {"dayfirst": "no"}],
)
def test_an_argument_of_the_wrong_sort_is_refused_by_name(read, arguments):
    with pytest.raises((TypeError, ValueError), match=f"^{next(iter(arguments))} must be"):
        read("t,v\n0,1\n1,2", **arguments)


@pytest.mark.parametrize("no", [False, 0, np.False_])
def test_every_no_to_dayfirst_puts_the_month_first(read, no):
    assert read("d,v\n03/04/2024,1\n03/05/2024,2", dayfirst=no).index.month.tolist() == [3, 3]
