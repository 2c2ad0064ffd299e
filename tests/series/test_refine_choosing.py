"""`refine` when it chooses for itself, and what it says when it cannot go on."""

import re
import warnings
from concurrent.futures import ThreadPoolExecutor
from functools import partial

import numpy as np
import pandas as pd
import pytest
import scipy.interpolate
from numpy.testing import assert_allclose
from scipy.interpolate import CubicSpline, KroghInterpolator, make_interp_spline

import swi_lite
from swi_lite import SWI, PredictedSpline
from swi_lite.series import refine

T = np.arange(200.0)
WAVE = pd.Series(np.sin(T[:40] / 4))


def table(f, x, decimals=15, missing=()):
    series = pd.Series(f(x).round(decimals), x)
    series.iloc[list(missing)] = np.nan
    return series


def error(finer, f):
    return abs(finer - f(finer.index.to_numpy())).max()


def slow_wave(t):
    return 20 + 5 * np.sin(2 * np.pi * t / 240)


def test_one_missing_row_does_not_magnify_the_rounding(capsys):
    finer = refine(table(np.exp, np.linspace(0, 1, 201), 6, [100]), 4)
    assert error(finer, np.exp) < 1e-6
    assert 5e-7 <= finer.attrs["gap_error"] < 5e-6 and 5e-7 <= finer.attrs["error"] < 5e-6
    (line,) = capsys.readouterr().out.splitlines()
    assert line.startswith("Method: cubic spline.") and "never below 5e-07, half of" in line
    assert "Gaps: 1, and the longest lacks 1 reading. Error of the bridges: about" in line


def test_a_long_gap_gets_no_wild_bridge_and_a_figure_of_its_own(capsys):
    finer = refine(table(slow_wave, np.arange(720.0), 3, [9, *range(300, 372)]), 2)
    assert error(finer, slow_wave) < 0.2 and finer.attrs["error"] < 0.01
    assert 1 / 3 < finer.attrs["gap_error"] / error(finer, slow_wave) < 3
    assert "Gaps: 2, and the longest lacks 72 readings" in capsys.readouterr().out


@pytest.mark.parametrize(("count", "missing"), [(720, range(300, 572)), (200, range(2, 198))])
def test_a_bridge_that_means_nothing_gets_a_warning_whose_advice_works(count, missing):
    names = {"series": table(slow_wave, np.arange(float(count)), 3, missing)}
    with pytest.warns(UserWarning, match=f"too long.*from {missing[0] - 1}.0 to {missing[-1] + 1}.0") as caught:
        refine(names["series"], 2)
    exec(str(caught[0].message).split("`")[1], names)
    assert error(refine(names["series"], 2), slow_wave) < 0.001


def test_a_jump_stays_local():
    finer = refine(table(lambda t: np.sin(t / 30) + (t > 100.3), T), 2)
    assert finer.attrs == {"method": "cubic spline", "error": pytest.approx(0.9, abs=0.5), "gap_error": None}
    assert error(finer.loc[:90], lambda t: np.sin(t / 30)) < 2e-6


def test_rounding_that_leaves_a_line_still_counts():
    assert refine(pd.Series((100 + 0.39 * T[:11]).round(2)), 2).attrs["error"] == 0.005


def test_too_few_readings(capsys):
    finer = refine(pd.Series([1.0, 2, 5]), 2)
    assert finer.tolist() == pytest.approx([1, 1.25, 2, 3.25, 5])
    assert finer.attrs == {"method": "cubic spline", "error": None, "gap_error": None}
    assert capsys.readouterr().out == "Method: cubic spline. There are too few readings to estimate the error.\n"


def test_a_derivative_is_per_second_and_claims_no_error(capsys):
    slope = refine(WAVE.set_axis(pd.date_range("2026", periods=40, freq="min")), 2, nu=1)
    assert_allclose(240 * slope, np.cos(np.arange(79) / 8), atol=1e-8)
    assert slope.attrs["error"] is None and "not of this derivative" in capsys.readouterr().out


@pytest.mark.parametrize("build", [None, CubicSpline])
def test_each_column_of_a_table_is_refined_as_if_alone(build, capsys):
    steam = pd.DataFrame(
        {"p": np.exp(T[:20] / 4).round(7), 7: (T[:20] ** 1.5).round(1), "v": WAVE[:20].mask(T[:20] == 8)}
    )
    steam = steam.rename_axis(index="T", columns="property")
    finer = refine(steam, 3, build)
    lines = capsys.readouterr().out.splitlines()
    assert [line.split(": ")[0] for line in lines] == ([] if build else ["p", "7", "v"])
    assert finer.columns.equals(steam.columns) and (finer.index.name, finer.columns.name) == ("T", "property")
    for name in steam:
        alone = refine(steam[name], 3, build)
        assert finer[name].equals(alone)
        assert {figure: by_column[name] for figure, by_column in finer.attrs.items()} == alone.attrs


@pytest.mark.parametrize("missing", [[], [40]])
@pytest.mark.parametrize("build", [None, PredictedSpline, CubicSpline])
def test_stamps_rounded_to_milliseconds_leave_a_line_straight(build, missing):
    series = pd.Series(np.arange(90.0), pd.to_timedelta(np.round(np.arange(90) / 0.3), "ms"))
    series.iloc[missing if build is not PredictedSpline else []] = np.nan
    assert_allclose(refine(series, 16, build), np.arange(89 * 16 + 1) / 16, atol=1e-9)


def test_so_do_positions_that_are_a_little_off_the_grid():
    series = pd.Series(np.arange(30.0), np.round(np.arange(30) / 3, 3))
    with pytest.warns(UserWarning, match="`series = swi_lite.series.on_even_grid"):
        assert_allclose(refine(series, 16, PredictedSpline), np.arange(29 * 16 + 1) / 16, atol=1e-9)


def test_the_true_cause_is_kept():
    gappy = WAVE[:12].mask(T[:12] == 5)
    with pytest.raises(ValueError, match="given the 11 readings that are present") as complaint:
        refine(gappy, 2, partial(make_interp_spline, k=11))
    assert "gap" not in str(complaint.value)
    with pytest.raises(ValueError, match="natrual"):
        refine(gappy, 2, partial(CubicSpline, bc_type="natrual"))


MONTHS = pd.date_range("2020", periods=40, freq="MS")
SOLAR = pd.Series(np.maximum(np.sin(T[:72] * np.pi / 12), 0).round(3))
TROUBLES = {
    "a missing row": (WAVE.mask(np.isin(T[:40], [0, 1, 2, 10])), {"build": SWI}, r"at 10 \(row 10\) is missing"),
    "months": (WAVE.set_axis(MONTHS), {"build": PredictedSpline}, r"from 20\d\d-02-01.*number the rows"),
    "periods": (WAVE.set_axis(MONTHS.to_period()), {}, "holds periods"),
    "a name": (WAVE, {"build": "cubic"}, "not 'cubic'"),
    "built already": (WAVE, {"build": CubicSpline(T, T)}, "built already"),
    "no curve": (WAVE, {"build": np.interp}, "came from build"),
    "no nu": (WAVE[:9], {"build": KroghInterpolator, "nu": 1}, "KroghInterpolator, takes no nu="),
    "text": (WAVE.round(3).abs().astype(str).str.replace("0.", "1."), {}, "a number written as text"),
    "infinite": (WAVE.replace(WAVE[5], np.inf), {}, "at 5 is infinite"),
    "a column of words": (WAVE.to_frame("y").assign(state="ok"), {}, "in the column 'state'"),
    "an empty column": (WAVE.to_frame("y").assign(spare=np.nan), {}, "in the column 'spare'"),
    "solar power": (SOLAR, {}, "No reading is negative"),
    "solar power by SWI": (SOLAR, {"build": SWI}, "No reading is negative"),
}


@pytest.mark.parametrize(("series", "options", "cause"), TROUBLES.values(), ids=TROUBLES)
def test_each_piece_of_advice_works_in_this_call(series, options, cause):
    with pytest.raises((TypeError, ValueError, UserWarning), match=cause) as complaint:
        refine(series, 2, **options)
    advice = re.findall("`(.+?)`", " ".join([str(complaint.value), *getattr(complaint.value, "__notes__", [])]))
    assert advice
    for code in advice:
        names = {"series": series, "scipy": scipy, "pandas": pd, "swi_lite": swi_lite} | options
        exec(code, names)
        assert len(refine(names["series"], 2, names.get("build"), nu=names.get("nu", 0))) == 2 * len(series) - 1


def test_a_factor_beyond_memory_and_names_that_clash():
    with pytest.raises(ValueError, match="39,000,000,001 rows.*lower factor"):
        refine(WAVE, 10**9)
    with pytest.raises(ValueError, match="a different name for each"):
        refine(pd.concat([WAVE.rename("y")] * 2, axis=1), 2)


def test_warnings_still_arrive_after_calls_from_two_threads():
    with pytest.warns(UserWarning, match="my own"):
        with ThreadPoolExecutor(2) as pool:
            list(pool.map(lambda _: refine(WAVE, 2), range(40)))
        warnings.warn("my own", stacklevel=1)


@pytest.mark.parametrize("seed", range(40))
def test_any_readings_come_back_with_a_finite_curve_between(seed):
    rng = np.random.default_rng(seed)
    count = int(rng.integers(2, 40))
    x = np.cumsum(rng.choice([[1.0], [1, 1, 1, 2, 7], [0.3, 1, 1.1]][seed % 3], count)) * 10.0 ** rng.integers(
        -200, 200
    )
    series = pd.Series(rng.normal(size=count) * 10.0 ** rng.integers(-100, 100), x)
    series.iloc[1:-1] = series.iloc[1:-1].mask(rng.random(count - 2) < rng.choice([0, 0.2, 0.8]))
    with warnings.catch_warnings(action="ignore", category=UserWarning):
        finer = refine(series, 3)
    assert np.isfinite(finer).all() and finer.iloc[::3].where(series.notna().to_numpy()).equals(series)
