"""Made-up files in the shapes of real ones from loggers, oscilloscopes, spectrometers and public services."""

import datetime
import re
import warnings
import zipfile
from pathlib import Path

import numpy as np
import openpyxl
import pandas as pd
import pytest
from pandas.testing import assert_series_equal

from swi_lite import SWI
from swi_lite.series import read_series, write_series
from tests.series.advice import followed

FIXTURES = Path(__file__).parents[1] / "fixtures"
READINGS = [11.2, 11.5, 11.9, 12.4, 12.1, 11.8]


YEARLESS = {"date_format": "%m/%d %H:%M:%S"}
MANY, DATE = "more columns than two", [0, 1, 2, 3, 4]
# The file, the first call's arguments, what is said, the last position, and the readings.
FILES = [
    ("agency_first.txt", {"then": {"x": 2, "y": 3}}, ["ValueError.*0: agency_cd.*2: datetime"], "2022-05-19", READINGS),
    ("broken_tail.csv", {}, ["UserWarning: Line 6: 'ERR,ERR'"], "3", [1, 2, 4, 5]),
    ("buoy.txt", {"y": "WTMP", "then": {"x": 0}}, [MANY, "words of a comment"], "2022-05-07 03:50", READINGS),
    ("buoy.txt", {"x": DATE, "y": 7}, [], "2022-05-07 03:50", READINGS),
    ("buoy.txt", {"x": 0, "y": 6}, ["Line 3: 99 is far"], "2022", [np.nan, 1.21, np.nan, 1.34, np.nan, 1.28]),
    ("ephemeris.txt", {}, [], "2031-03-04 00:50", READINGS),
    ("ephemeris_dates.csv", {}, [], "2031-03-04 00:50", READINGS),
    ("flood.csv", {}, [], "2022-05-21", [20, 21, 20, 22, 9000, 900, 60, 30]),
    ("labview_no_x.lvm", {"then": {"x": None, "y": 1}}, [MANY], "5", READINGS),
    ("labview_no_x.lvm", {"x": None, "y": "Push", "step": 0.002}, [], "0.01", READINGS),
    (
        "logger_events.csv",
        {"then": {"x": 1, "y": 2}},
        ["1: Date Time", "its year"],
        "2022-05-17 04:21:20",
        READINGS + [np.nan] * 2,
    ),
    ("bar_after_names.txt", {"x": 0, "y": "EAST"}, ["`header=2`"], "2031-04-01 00:07", np.arange(12.5, 20)),
    (
        "marker_and_footer.csv",
        {},
        ["cp932'` it has '備考", "`nrows=8`", "`header=None, skiprows=3`"],
        "403.5",
        np.arange(10, 32, 3) / 100,
    ),
    ("no_year.csv", YEARLESS, ["UserWarning.*no year"], "7", np.arange(10, 14, 0.5)),
    ("no_year_leap.csv", YEARLESS, ["no 29 February"], "11", np.arange(10, 16, 0.5)),
    ("no_year_winter.csv", YEARLESS, ["no year"], "11", np.arange(10, 16, 0.5)),
    ("rounded_angles.csv", {}, [], "7.253587779", 100 + np.arange(20) % 7),
    ("site_table_above.csv", {}, ["`header=8, nrows=12`"], "2031-04-03 18:00", (35 + 7 * np.arange(12)) / 10),
    ("unit_column.csv", {}, [], "2031-04-13 07:00", np.arange(1.5, 3.5, 0.25)),
    ("nul_padded.ttt", {}, [], "405", READINGS),
    ("one_column.csv", {}, [], "5", READINGS),
    ("one_column.csv", {"x": None, "start": 2, "step": 0.5}, [], "4.5", READINGS),
    ("one_column.csv", {"start": "2024-03-01", "step": "15min"}, [], "2024-03-01 01:15", READINGS),
    ("provisional.txt", {"then": {"x": 0, "y": 2}}, [MANY, "taken for months"], "2021-06-01", READINGS),
    ("provisional.txt", {"x": [0, 1], "y": "rain"}, [r"Line 8: '49.0\*'"], "2021-06-01", [40, 43, 46, 49, 52, 55]),
    ("rounded_angles.xy", {}, [], "10.08", range(100, 150, 7)),
    ("rownames.csv", {"then": {"x": 1, "y": 2}}, ["UserWarning.*0: rownames"], "2006", READINGS),
    (
        "scope_side_settings.csv",
        {"then": {"x": 3, "y": 4}},
        ["Record Length"],
        "0.0",
        np.round(np.divide(READINGS, 100), 3),
    ),
    ("scope_start_increment.csv", {"then": {"x": None, "y": 0}}, ["x=None"], "5", [0.4, 1.2, 1.6, 0.8, -0.4, -1.2]),
    ("scope_start_increment.csv", {"x": None, "y": "CH2", "start": 0, "step": 5e-5}, [], "0.00025", READINGS),
    (
        "short_header.txt",
        {"x": 0, "y": 6, "then": {"x": DATE}},
        ["more cells", "repeat a position"],
        "2022-05-07 03:10",
        READINGS,
    ),
    ("short_header.txt", {"skiprows": 1, "then": {"x": DATE, "y": 6}}, [MANY], "2022-05-07 03:10", READINGS),
    ("short_year_first.csv", {}, ["date_format='%y.%m.%d %H:%M:%S'"], "2022-05-01 02:00", READINGS),
    ("starred.txt", {"x": [0, 1], "y": 2}, [r"Line 7.*flags='\*'"], "2021-06-01", READINGS),
    ("station_first.txt", {"then": {"x": 1, "y": 3}}, ["UserWarning.*1: MESS_DATUM"], "2022-05-07 05:00", READINGS),
    ("toa5_record.dat", {"then": {"x": 0, "y": 2}}, ["UserWarning.*1: RECORD"], "2022-05-07 03:25", READINGS),
    ("trading_days.csv", {}, [], "2022-05-26", READINGS + [11.7, 11.6]),
    ("volts.csv", {}, [], "10.2005", np.arange(6) ** 2),
    ("year_month_no_header.txt", {"then": {"x": [0, 1], "y": 3}}, ["UserWarning.*2030.7917"], "2031-03-01", READINGS),
]


def test_every_file_is_tried():
    assert {case[0] for case in FILES} == {path.name for path in FIXTURES.glob("files/*.*")}


@pytest.mark.parametrize(("name", "arguments", "said", "last", "readings"), FILES)
def test_the_advice_leads_to_every_sample(name, arguments, said, last, readings):
    series, complaints = followed(FIXTURES / "files" / name, **arguments)
    for pattern, complaint in zip(said, complaints, strict=True):
        assert re.search(pattern, complaint, re.S)
    assert str(series.index[-1]).startswith(last)
    np.testing.assert_array_equal(series, readings)


@pytest.mark.parametrize(("name", "arguments"), [case[:2] for case in FILES if not case[2]])
def test_what_explain_prints_reads_the_same_series_when_it_is_passed(capsys, name, arguments):
    series = read_series(FIXTURES / "files" / name, **arguments, explain=True)
    layout = eval(f"dict({capsys.readouterr().out})")
    assert {"encoding", "sep", "decimal", "header", "skiprows", "nrows", "x", "y"} <= layout.keys()
    assert_series_equal(read_series(FIXTURES / "files" / name, **arguments | layout), series)


def test_explain_shows_what_was_guessed_before_an_error(capsys):
    with pytest.raises(ValueError):
        read_series(FIXTURES / "files/starred.txt", explain=True)
    assert "sep=' ',\nheader=2,\nskiprows=3,\nnrows=6,\nx=[0, 1],\ny=2," in capsys.readouterr().out


@pytest.mark.parametrize(
    ("content", "said", "positions", "readings"),
    [
        ("t,v\nERR,ERR\n1,2\n2,3", "Line 2", [1, 2], [2, 3]),
        ("t,v\n0,1\n1,2\n\n#REF!,7", "Line 5", [0, 1], [1, 2]),
        ("t,v\n2024-01-01,1\n2024-01-02,2\n2024-0", "Line 4", None, [1, 2]),
        ("t a b\n0  1  2\n1     3\n2  5  4", "Line 3 lacks a cell", [0, 1, 2], [1, np.nan, 5]),
        ("10   1.5 2 T\n20   2.5 4 T\n30 * 2.1 7 T", "Line 3 has a cell too many", [10, 20, 30], [1.5, 2.5, 2.1]),
        ("t;v\n0;<0,1\n1;2,5\n2;3 E", "flags='<E'", [0, 1, 2], [0.1, 2.5, 3]),
        ("Pt\tT\tV\n0\t5.01\t7\n1\t10.02\t9\n2\t15.04\t8", MANY, [5.01, 10.02, 15.04], [7, 9, 8]),
        ("t,id,v\n0,7,5\n2,7,9\n4,7,6", MANY, [0, 2, 4], [5, 9, 6]),
    ],
)
def test_other_files_of_these_kinds(tmp_path, content, said, positions, readings):
    (tmp_path / "data").write_text(content)
    y = 2 if said == MANY or "*" in content else 1
    series, complaints = followed(tmp_path / "data", then={"x": int("Pt" in content), "y": y})
    assert said in complaints[0]
    assert positions in (None, series.index.tolist())
    np.testing.assert_array_equal(series, readings)


@pytest.mark.parametrize(
    ("row", "said"),
    [
        ("ERR,ERR", "'ERR' is not a number or a date"),
        ("700,oops", "'oops' is not a number"),
        ("700,1,5", "has more cells"),
        (",3", "'' is not a number or a date"),
        ('700,"1', "opens a quotation"),
    ],
)
def test_a_fault_deep_in_a_long_file_is_found_with_its_line(tmp_path, row, said):
    lines = ["Title", "t,v", *(f"{i},{np.sin(i):.4f}" for i in range(5000))]
    lines[100:100] = ["", "# paused", "t,v"]
    lines[705] = row
    (tmp_path / "data").write_text("\n".join(lines))
    with pytest.raises(ValueError, match=f"Line 706:? {said}"):
        read_series(tmp_path / "data")
    assert '"' in row or len(read_series(tmp_path / "data", nrows=200)) == 200


def test_a_declared_row_of_nothing_is_left_out_and_cells_may_span_lines(tmp_path):
    (tmp_path / "data").write_text('t,"level\n(m)",note\n0,1,"two\nlines"\nERR,ERR,\n1,5,\n2,3,"and\nagain"')
    series = read_series(tmp_path / "data", na_values="ERR")
    assert (series.to_dict(), series.name) == ({0: 1, 1: 5, 2: 3}, "level\n(m)")


def test_two_columns_need_no_word(tmp_path):
    (tmp_path / "data").write_text("t,v\n0,1\n0,3\n1,2\n1,5")
    assert read_series(tmp_path / "data").tolist() == [1, 3, 2, 5]
    assert len(read_series(tmp_path / "data", x="t")) == 4


def test_numbers_as_names_and_days_of_the_year(tmp_path):
    (tmp_path / "data").write_text("1,2,400\n2023,365,5\n2024,1,7")
    series = read_series(tmp_path / "data", x=[0, 1], y="400", header=1, date_format="%Y %j")
    assert series.to_dict() == {pd.Timestamp("2023-12-31"): 5, pd.Timestamp("2024-01-01"): 7}


def test_a_file_just_past_the_limit_is_refused_with_its_size(tmp_path):
    with open(tmp_path / "big.csv", "wb") as file:
        file.truncate(50_000_001)
    with pytest.raises(ValueError, match="50.1 MB, and the limit is 50 MB"):
        read_series(tmp_path / "big.csv")


def workbook(path, *sheets):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for rows in sheets:
        page = book.create_sheet()
        for row in rows:
            page.append(row)
    book.epoch = datetime.datetime(1904, 1, 1)
    book.save(path)
    return path


def test_a_workbooks_epoch_and_the_number_of_its_sheet(tmp_path):
    path = workbook(tmp_path / "a.xlsx", [["t", "v"], [0, 1], [1, 2]], [["d", "v"], [43830, 1.234], [43831.5, "2,5"]])
    series = read_series(path, sheet=1, date_format="excel")
    assert series.to_dict() == {pd.Timestamp("2024-01-01"): 1.234, pd.Timestamp("2024-01-02 12:00"): 2.5}
    with pytest.raises(ValueError, match="has the sheets"):
        read_series(path, sheet=2)


def test_formulas_that_give_nothing_or_were_never_calculated(tmp_path):
    path = workbook(tmp_path / "a.xlsx", [["t", "v"], [0, 1], [1, '=""'], [2, 3], ["=A4+1", "=B4*2"]])
    with zipfile.ZipFile(path) as old, zipfile.ZipFile(tmp_path / "b.xlsx", "w") as new:
        for name in old.namelist():  # as Excel saves a formula whose result is text
            new.writestr(name, old.read(name).replace(b'<c r="B3"', b'<c r="B3" t="str"'))
    with pytest.warns(UserWarning, match="Line 5: '=A4"):
        np.testing.assert_array_equal(read_series(tmp_path / "b.xlsx"), [1, np.nan, 3])


@pytest.mark.parametrize("path", sorted(FIXTURES.glob("version_2/series/*")), ids=lambda path: path.name)
def test_a_file_written_by_version_2_opens_whole(tmp_path, path):
    series = read_series(path, 0, 1, tz="Europe/Berlin" if path.stem == "zoned" else None)
    expected = [1, np.inf, -np.inf, 2, 4] if path.stem == "infinite" else [1.5e-7, 1 / 3, np.nan, -2.5e12, 4]
    np.testing.assert_array_equal(series, expected)
    write_series(tmp_path / path.name, series)
    if path.stem != "table":  # which has a second column
        assert (tmp_path / path.name).read_bytes() == path.read_bytes()


def test_a_refined_series_written_by_version_5_opens_whole():
    series = read_series(FIXTURES / "version_5/series/refined.csv")
    assert series.index.equals(pd.date_range("2025-03-01", periods=27, freq="3h"))
    np.testing.assert_array_equal(series.iloc[::2], np.sin(np.arange(14) / 3).round(5))


@pytest.mark.parametrize("names", [("#", "v"), ("Jan 2024", ".5"), ("t", "ERR"), ("a;b", "c\td")])
@pytest.mark.parametrize("values", [[2.5, 1], [np.nan] * 3, [np.inf, 1, np.nan], [1e300, 5e-324, -0.0], [1.234, 2, 3]])
@pytest.mark.parametrize("suffix", ["csv", "tsv"])
def test_whatever_is_written_is_read(tmp_path, names, values, suffix):
    series = pd.Series(values, pd.Index(np.arange(len(values)), name=names[0]), float, names[1])
    write_series(tmp_path / f"out.{suffix}", series)
    with pytest.warns(match="All the readings") if series.isna().all() else warnings.catch_warnings(action="error"):
        assert_series_equal(read_series(tmp_path / f"out.{suffix}"), series, check_exact=True)


@pytest.mark.parametrize(
    ("text", "remedy"), [("#DIV/0!", "na_values"), ("(0.5)", "minus sign"), ("0.5-", "minus sign")]
)
def test_no_advice_makes_a_wrong_number_of_a_cell(tmp_path, text, remedy):
    (tmp_path / "data").write_text(f"t,v\n0,1\n1,{text}\n2,3")
    with pytest.raises(ValueError, match=remedy) as complaint:
        read_series(tmp_path / "data")
    assert "flags" not in str(complaint.value)


def test_a_single_column_loses_no_row_without_a_word(tmp_path):
    (tmp_path / "data").write_text("NaN\n1.5\nNaN\n2.5\nNaN")
    assert read_series(tmp_path / "data").dropna().to_dict() == {1: 1.5, 3: 2.5}
    (tmp_path / "data").write_text("1.5\n2.5\n\n4.5")
    with pytest.warns(UserWarning, match="Line 3 holds no reading"):
        read_series(tmp_path / "data")


@pytest.mark.filterwarnings("ignore:These dates have no year")
@pytest.mark.parametrize("name", ["no_year_leap.csv", "no_year_winter.csv"])
def test_dates_without_a_year_are_never_put_out_of_order(name):
    with pytest.raises(ValueError, match="no year.*`x=None`"):
        read_series(FIXTURES / "files" / name, **YEARLESS)
    series = read_series(FIXTURES / "files" / name, x=None, start="2023-12-30 06:00", step="6h", **YEARLESS)
    assert series.is_monotonic_increasing and series.index[-1] == pd.Timestamp("2024-01-02")


@pytest.mark.parametrize("decimals", [9, 8, 7])
def test_positions_that_were_only_printed_with_fewer_digits_need_no_warning(decimals):
    series = read_series(FIXTURES / "files/rounded_angles.csv")
    assert SWI(series.index.to_numpy().round(decimals), series)(7.1) > 0


@pytest.mark.parametrize(
    ("text", "readings"),
    [
        ("t,v\n0,1\n1,2\n2,4\n\nlimits\nlow,high\n0,9\n", [1, 2, 4]),
        ("a,b\n5,5\n\nRun 2\nt,v\ns,V\n0,1\n1,2\n2,4\n\nc,d\n7,7\n", [1, 2, 4]),
        ("t,site,unit,v\n0,north,V,1\n1,north,V,2\n2,north,V,4\n", [1, 2, 4]),
        ("t,v,w\n0,1 kg,7\n1,2 kg,8\n2,4 kg,9\n", [1, 2, 4]),
    ],
)
def test_other_tables_and_columns_of_words_lead_to_the_readings(tmp_path, text, readings):
    (tmp_path / "a.csv").write_text(text)
    assert followed(tmp_path / "a.csv", then={"x": 0, "y": 1})[0].tolist() == readings


def test_a_declared_marker_hides_no_second_table_and_starts_none(tmp_path):
    series, complaints = followed(FIXTURES / "files/site_table_above.csv", na_values=[-999, "ERR"])
    assert len(series) == 12 and "several tables" in complaints[0]
    (tmp_path / "a.csv").write_text("t,v\n0,1\n1,2\n\npause,off\n2,4\n")
    assert read_series(tmp_path / "a.csv", na_values=["pause", "off"]).tolist() == [1, 2, 4]


WIDE = "\n".join(",".join(f"{name}{i}" for i in range(300)) for name in ("channel ", "1.", "2."))


@pytest.mark.parametrize(
    ("text", "arguments", "message"),
    [
        ("t,v\n0,\n1,\n", {}, "All the readings are missing"),
        ("t,v\n01.02.43,1\n13.02.43,2\n", {"century": 19}, "such as 1900"),
        ("t,a,b\n0,1,2\n1,2,3\n", {"y": [1, 2]}, "once for each"),
        ("day\n2024-01-01\n2024-01-02\n", {}, "only dates"),
        ("day,time\n2024-01-01,06:00\n2024-01-01,07:00\n", {}, "only dates"),
        ("t,v\n0,12.5¹\n1,13\n", {}, "is not a number"),
        ("t,v\n2024-01-02,1\n2024-01-01,2\n2024-01-03,3\n", {"tz": "UTC"}, "out of order"),
        pytest.param(WIDE, {}, MANY, id="wide"),
    ],
)
def test_a_small_fault_gets_a_message_that_fits_the_screen(tmp_path, text, arguments, message):
    (tmp_path / "a.csv").write_text(text, "utf-8")
    with pytest.raises((ValueError, UserWarning), match=message) as complaint:
        read_series(tmp_path / "a.csv", **arguments)
    assert all(len(line) <= 110 for line in str(complaint.value).splitlines()[1:])
