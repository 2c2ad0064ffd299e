from functools import partial

import numpy as np
import pandas as pd
import pytest
from numpy.testing import assert_allclose, assert_array_equal
from scipy.interpolate import CubicSpline, make_interp_spline

from swi_lite import SWI, PredictedSpline
from swi_lite.series import refine

INDEXES = {
    "floats": pd.Index(np.arange(40) / 7),
    "tiny floats": pd.Index(np.arange(40) * 1e-200),
    "rows": pd.RangeIndex(40),
    "short integers": pd.Index(1680 * np.arange(40) - 32760, dtype="int16"),
    "long integers": pd.Index(17 * 10**17 + 21 * np.arange(40)),
    "unsigned integers": pd.Index(21 * np.arange(40), dtype="uint64"),
    "zoned hours": pd.date_range("2024-10-26", periods=40, freq="h", tz="Europe/Berlin"),
    "whole seconds": pd.date_range("2024-01-01", periods=40, freq="s", unit="s"),
    "days before nanoseconds": pd.date_range("1492-10-12", periods=40, unit="s"),
    "durations": pd.timedelta_range("0s", periods=40, freq="10min"),
}


@pytest.mark.parametrize("name", INDEXES)
@pytest.mark.parametrize("factor", [1, 3, 7])
def test_the_grid_keeps_its_kind_and_the_readings_come_back_exactly(name, factor):
    series = pd.Series(np.sin(np.arange(40) / 4), INDEXES[name].rename("t"), name="v")
    finer = refine(series, factor, PredictedSpline)
    assert (finer.name, finer.index.name, len(finer)) == ("v", "t", 39 * factor + 1)
    assert getattr(finer.index, "tz", None) == getattr(series.index, "tz", None)
    assert finer.index.dtype.kind == ("f" if name == "rows" and factor > 1 else series.index.dtype.kind)
    assert finer.index[::factor].tolist() == series.index.tolist()
    assert_array_equal(finer.iloc[::factor], series)
    assert_allclose(finer, np.sin(np.arange(len(finer)) / factor / 4), rtol=0, atol=1e-8)
    SWI(finer.index, finer)  # it is even


@pytest.mark.parametrize("build", [PredictedSpline, partial(SWI, end_correction="predict"), CubicSpline])
def test_a_derivative_is_per_second(build):
    series = pd.Series((1 + 2j) * np.arange(40) ** 2, INDEXES["zoned hours"])
    assert_allclose(refine(series, 2, build, nu=1) * 3600, (1 + 2j) * np.arange(79), rtol=0, atol=1e-6)


@pytest.mark.parametrize("dtype", [float, "Int64", object])
def test_a_spline_bridges_missing_readings_but_goes_past_no_end_and_swi_refuses(dtype):
    whole = pd.Series(np.arange(40) ** 5, INDEXES["zoned hours"])
    series = whole.mask(np.isin(np.arange(40), [0, 7, 8, 20, 38, 39])).astype(dtype)
    before, t = series.copy(), np.arange(79) / 2
    expected = np.where((t < 1) | (t > 37), np.nan, t**5)
    assert_allclose(refine(series, 2, partial(make_interp_spline, k=5)), expected, rtol=1e-8)
    assert series.equals(before)
    for build in (SWI, PredictedSpline):
        with pytest.raises(ValueError, match=r"2024-10-26 07:00.* \(row 7\) is missing"):
            refine(series, 2, build)


def test_months_keep_their_labels():
    months = pd.date_range("2031-01-01", periods=12, freq="MS")
    finer = refine(pd.Series((months - months[0]).days, months), 2, CubicSpline)
    assert finer["2031-02-15"].tolist() == pytest.approx([45]) and finer.index[::2].equals(months)


def test_refusals_and_their_advice():
    series = pd.Series(np.arange(40.0), INDEXES["long integers"])
    with pytest.raises(ValueError, match="cannot hold steps 2 times finer") as complaint:
        refine(series, 2, CubicSpline)
    exec(str(complaint.value).split("`")[1], {"series": series})
    assert refine(series, 2, CubicSpline)[10.5] == pytest.approx(0.5)
    for arguments, cause in [
        ((series, 0), "factor must be at least 1"),
        ((series, 2.5), "factor must be an integer"),
        ((series[::-1], 2), "do not rise"),
        ((series.tolist(), 2), "must be a pandas Series"),
        ((series * np.nan, 2), "no readings"),
        ((series.replace(3, np.inf), 2), "infinite"),
    ]:
        with pytest.raises((TypeError, ValueError), match=cause):
            refine(*arguments, CubicSpline)
