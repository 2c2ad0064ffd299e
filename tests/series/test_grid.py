import warnings
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
from numpy.testing import assert_allclose, assert_array_equal

from swi_lite import SWI
from swi_lite.series import fill_gaps, on_even_grid, read_series, refine

FILES = Path(__file__).parents[1] / "fixtures/files"
GRIDS = {
    "floats": pd.Index(np.arange(60) / 7),
    "tenths": pd.Index(np.arange(60) / 10),
    "fifths": pd.Index(np.arange(60) / 5).round(1),
    "long integers": pd.Index(17 * 10**17 + 3 * np.arange(60)),
    "16-bit integers": pd.Index(1000 * np.arange(60) - 30000, dtype="int16"),
    "8-bit integers": pd.Index(4 * np.arange(60) - 120, dtype="int8"),
    "hours": pd.date_range("2024-10-26", periods=60, freq="h", tz="Europe/Berlin"),
    "days": pd.date_range("2024-01-01", periods=60),
    "months": pd.date_range("2020-01-01", periods=60, freq="MS") + pd.Timedelta(days=14),
    "durations": pd.timedelta_range("0s", periods=60, freq="7min"),
}


@pytest.mark.parametrize("name", GRIDS)
@pytest.mark.parametrize("lost", [[], [30], [1], [15, 30, 45], [7, 8, 9, 10, 11, 40]])
def test_missing_rows_come_back_as_nan_in_their_places(capsys, name, lost):
    whole = pd.Series(np.arange(60.0), GRIDS[name].rename("t"), name="v")
    even = on_even_grid(whole.drop(whole.index[lost]))
    assert_array_equal(even, whole.mask(np.isin(whole, lost)))
    assert (even.name, even.index.name, even.index[-1]) == ("v", "t", whole.index[-1])
    assert f"Rows added: {len(lost)}. Empty rows left out: 0." in capsys.readouterr().out
    assert_allclose(SWI(even.index, fill_gaps(even, 5)).y, whole)


@pytest.mark.parametrize("step", [0.013, 0.014, 0.0157, 1 / 60, 0.019, 0.025, 0.037])
@pytest.mark.parametrize("count", [8, 50, 1000])
def test_rounded_positions_add_no_row(step, count):
    x = 9.97 + step * np.arange(count)
    even = on_even_grid(pd.Series(np.arange(count), [float(f"{value:.4g}") for value in x]))
    assert len(even) == count and abs(even.index - x).max() <= 0.00501


def test_the_files_on_which_the_recipe_once_failed(capsys):
    events = read_series(FILES / "logger_events.csv", 1, 2, date_format="%y.%m.%d %H:%M:%S")
    assert on_even_grid(events).to_dict() == events.dropna().to_dict()
    assert "Rows added: 0. Empty rows left out: 2." in capsys.readouterr().out
    assert_allclose(on_even_grid(read_series(FILES / "rounded_angles.xy")).index, np.linspace(9.97, 10.08, 8))


@pytest.mark.parametrize(
    ("series", "cause"),
    [
        (read_series(FILES / "trading_days.csv"), "working days"),
        (pd.Series([1.0, 3, 2, 4], [0, 1, 1, 2]), "Two rows stand at 1"),
        (pd.Series([1.0, 3, 2], [2, 1, 0]), "do not rise"),
        (pd.Series([1.0, 3, 2, 4], [0, 1, 2, np.inf]), "index 3 is infinite"),
        (pd.Series([1.0, 3, 2, 4], [-np.inf, 1, 2, 3]), "index 0 is infinite"),
    ],
)
def test_the_advice_works_and_invents_nothing(series, cause):
    with pytest.raises(ValueError, match=cause) as complaint:
        on_even_grid(series)
    names = {"series": series}
    exec(str(complaint.value).split("`")[1], names)
    assert (
        len(on_even_grid(names["series"]).dropna())
        == len(on_even_grid(names["series"]))
        == len(set(series.index) - {np.inf, -np.inf})
    )


@pytest.mark.parametrize(
    ("x", "cause"),
    [
        ([7, 7, 7], "no readings at two different positions"),
        (np.arange(20.0) ** 1.3, "really differ"),
        ([0, 1, 2, 3, 10**12], "huge gap follows 3"),
        (["a", "b"], "a number, a date or a duration"),
    ],
)
def test_refusals(x, cause):
    with pytest.raises((TypeError, ValueError), match=cause):
        on_even_grid(pd.Series(np.arange(len(x)), x))


def test_only_short_gaps_inside_are_filled_and_the_series_given_is_untouched(capsys):
    cubic = pd.Series(np.arange(20.0) ** 3)
    holed = cubic.mask(cubic.index.isin([0, 3, 4, 5, 10, 11, 12, 13, 19]))
    filled = fill_gaps(holed)
    assert_allclose(filled, cubic.mask(cubic.index.isin([0, 10, 11, 12, 13, 19])))
    assert capsys.readouterr().out == "Readings filled in: 3. Still missing: 6.\n"
    assert holed.count() == 11


def test_a_positive_quantity_is_not_filled_below_zero_without_a_word():
    flow = read_series(FILES / "flood.csv").mask(lambda flow: flow.index.day == 16)
    with pytest.warns(UserWarning, match="`monotone=True`"):
        assert fill_gaps(flow).min() < 0
    assert 21 < fill_gaps(flow, monotone=True).iloc[2] < 22


def rows_found(x):
    """Return the row that each reading is given, or None if there is a word."""
    try:
        with warnings.catch_warnings(action="error"):
            even = on_even_grid(pd.Series(1.0, x))
    except (ValueError, UserWarning):
        return None
    return np.flatnonzero(even.notna()).tolist()


@pytest.mark.parametrize(("rate", "decimals", "run", "last"), [(30, 2, 50, 400), (256, 3, 100, 1200)])
def test_a_long_gap_is_counted_from_rounded_times(rate, decimals, run, last):
    k = np.r_[0:run, last - run : last]
    assert rows_found((k / rate).round(decimals)) == k.tolist()


@pytest.mark.parametrize("jitter", [0.2, 0.24])
@pytest.mark.parametrize("as_times", [np.asarray, lambda s: pd.Timestamp("2024-01-01") + pd.to_timedelta(s, "s")])
def test_jitter_below_a_quarter_of_a_step_is_accepted(jitter, as_times):
    for noise in np.random.default_rng(0).uniform(-jitter, jitter, (30, 200)):
        assert rows_found(as_times(np.arange(200) + noise)) == list(range(200))


@pytest.mark.parametrize("flaw", ["decimals", "milliseconds", "jitter", "both"])
def test_any_rate_rounding_jitter_and_gaps_give_the_true_grid_or_a_word(flaw):
    rng, found = np.random.default_rng(26), 0
    for _ in range(150):
        runs = [np.ones(rng.integers(8, 120), int) for _ in range(rng.integers(1, 5))]
        for run in runs:
            run[0] = np.exp(rng.uniform(0.7, 6))
        k = np.cumsum(np.concatenate(runs)) - runs[0][0]
        step = 0.001 * np.exp(rng.uniform(np.log(1.5 if flaw == "decimals" else 5), 6))
        jitter = rng.uniform(0, 0.15) * rng.uniform(-1, 1, len(k)) * (flaw in ("jitter", "both"))
        x = rng.uniform(0, 9) + step * (k + jitter)
        if flaw != "jitter":
            x = pd.to_timedelta(np.round(1000 * x), "ms") if flaw == "milliseconds" else x.round(3)
        rows = rows_found(x)
        assert rows in (None, k.tolist())
        found += rows is not None
    assert found > 100


def test_local_midnights_stay_midnights_when_the_clocks_change():
    days = pd.date_range("2024-03-25", periods=12, tz="Europe/Berlin")
    assert on_even_grid(pd.Series(1.0, days.delete(4))).index.equals(days)


def test_complex_readings_are_filled_whole():
    whole = pd.Series((1 + 2j) * np.arange(9.0) ** 2)
    assert_allclose(fill_gaps(on_even_grid(whole.drop(4))), whole)
    with pytest.raises(ValueError, match="no order"):
        fill_gaps(whole, monotone=True)


@pytest.mark.parametrize("monotone", [False, True])
def test_a_gap_that_is_refused_parts_the_readings_on_its_two_sides(monotone):
    level = [20] * 4 + [np.nan] * 3 + [20] + [np.nan] * 6 + [80] * 2 + [np.nan, 80] + [np.nan] * 4 + [5, np.nan]
    expected = [20] * 8 + [np.nan] * 6 + [80] * 4 + [np.nan] * 4 + [5, np.nan]
    assert_allclose(fill_gaps(pd.Series(level), monotone=monotone), expected)


MONTHLY = {
    "first days": read_series(FILES / "recipes/months.csv"),
    "last days, one missing": pd.Series(1.0, pd.date_range("2031-01-31", periods=30, freq=pd.offsets.MonthEnd())),
    "quarters": pd.Series(1.0, pd.date_range("2031-01-01", periods=12, freq="QS", tz="Europe/Oslo")),
    "years": pd.Series(1.0, pd.date_range("2001-01-01", periods=12, freq="YS")),
}


@pytest.mark.parametrize("name", MONTHLY)
def test_no_reading_changes_its_month_without_a_word_and_a_way_back(name):
    series = MONTHLY[name].drop(MONTHLY[name].index[5]) if "missing" in name else MONTHLY[name]
    with pytest.warns(UserWarning, match="its own month") as caught:
        even = on_even_grid(series)
    exec(str(caught[0].message).split("`")[1], {"pandas": pd, "series": series, "even": even})
    assert even.dropna().to_dict() == series.to_dict()


@pytest.mark.parametrize(
    "dtype", ["Int64", "UInt8", "Float64", "int32[pyarrow]", "double[pyarrow]", "duration[s][pyarrow]"]
)
def test_an_index_that_may_hold_missing_values_works_as_numpys_does(dtype):
    plain = pd.Series([0.0, 1, 9, 16, 25, 36], [0, 2, 6, 8, 10, 12])
    if "duration" in dtype:
        plain.index = pd.to_timedelta(plain.index, "s")
    nullable = plain.set_axis(plain.index.astype(dtype))
    for step in (on_even_grid, fill_gaps, lambda series: refine(series, 2)):
        assert step(nullable).index.tolist() == step(plain).index.tolist()
        np.testing.assert_array_equal(step(nullable), step(plain))
