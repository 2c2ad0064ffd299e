"""Ordinary input gives the clean answer; doubtful input gets a message."""

import math
from datetime import date, timedelta
from decimal import Decimal

import numpy as np
import pandas as pd
import pytest
from numpy.testing import assert_allclose

from swi_lite import SWI

Y = [3, 1, 4, 1, 5, 9, 2]
STEPS = np.arange(7)
CLEAN = SWI(STEPS.astype(float), np.array(Y, float))
HOURS = pd.date_range("2021-03-28", periods=7, freq="h")
PARIS = pd.date_range("2021-03-28", periods=7, freq="h", tz="Europe/Paris")  # the clocks change
LATER = pd.Timedelta(150, "min")
NOW = 1_700_000_000_123_456_789

# Each query lies two and a half steps after the first sample.
POSITIONS = {
    "range": (range(7), 2.5),
    "tuple": (tuple(range(0, 14, 2)), 5),
    "series": (pd.Series(STEPS, index=STEPS + 10), pd.Series([2.5])),
    "nullable": (pd.array(STEPS, "Int64"), 2.5),
    "years": (pd.Index(range(1990, 1997)), 1992.5),
    "descending": (-STEPS, -2.5),
    "unsigned descending": (np.arange(12, -1, -2).astype(np.uint8), 7),
    "int8": (np.arange(-120, 121, 40).astype(np.int8), np.int8(-20)),
    "float32": (np.linspace(0, 3, 7, dtype=np.float32), 1.25),
    "tiny": (STEPS * 1e-200, 2.5e-200),
    "nanosecond integers": (NOW + 2 * STEPS, NOW + 5),
    "nanosecond dates": ((NOW + 2 * STEPS).astype("M8[ns]"), pd.Timestamp(NOW + 5)),
    "days": (np.datetime64("1600-01-01") + STEPS, np.datetime64("1600-01-03T12:00:00.000")),
    "date objects": ([date(2020, 1, 1 + 2 * i) for i in range(7)], date(2020, 1, 6)),
    "datetime objects": (list(HOURS.to_pydatetime()), (HOURS[0] + LATER).to_datetime64()),
    "pandas dates": (HOURS, [(HOURS[0] + LATER).to_pydatetime()]),
    "zoned index": (PARIS, (PARIS[0] + LATER).tz_convert("Asia/Tokyo")),
    "zoned series": (pd.Series(PARIS), PARIS[:1] + LATER),
    "zoned objects": (list(PARIS.to_pydatetime()), (PARIS[0] + LATER).to_pydatetime()),
    "durations": (STEPS.astype("m8[h]"), np.timedelta64(150, "m")),
    "duration objects": ([timedelta(hours=i) for i in range(7)], LATER),
    "pandas durations": (HOURS - HOURS[0], timedelta(minutes=150)),
}


@pytest.mark.parametrize(("x", "query"), POSITIONS.values(), ids=POSITIONS)
def test_ordinary_positions(x, query):
    q = SWI(x, Y)
    assert_allclose(q(query), CLEAN(2.5), rtol=1e-13)
    assert_allclose(q(x), Y, rtol=1e-13)
    assert_allclose(q(q.x), Y, rtol=1e-13)
    assert q([]).shape == (0,)


@pytest.mark.parametrize(
    "y",
    [tuple(Y), pd.Series(Y), np.float32(Y), np.uint8(Y), pd.array(Y, "Float64"), np.ma.array(Y), [*map(Decimal, Y)]],
)
def test_ordinary_values(y):
    value = SWI(STEPS, y)(2.5)
    assert value == CLEAN(2.5)
    assert value.dtype == float


def test_complex_columns_from_a_data_frame():
    frame = pd.DataFrame({"a": Y, "b": 1j * np.array(Y)})
    assert_allclose(SWI(frame.index, frame)(2.5), CLEAN(2.5) * np.array([1, 1j]))


def test_time_counts_in_seconds():
    q, plain = SWI(PARIS, Y, end_correction=2), SWI(STEPS, Y, end_correction=2)
    assert q(PARIS[0] + LATER, nu=1) == pytest.approx(plain(2.5, nu=1) / 3600)
    assert q.integrate(PARIS[0], PARIS[0] + LATER) == pytest.approx(plain.integrate(0, 2.5) * 3600)


@pytest.mark.parametrize("n", [6, 600])
def test_missing_queries_and_queries_a_hair_past_the_end(n):
    q = SWI.from_function(np.exp, n, interval=(0, 0.3), end_correction=1)
    with np.errstate(all="raise"):
        assert_allclose(q([np.nan, 0.1 + 0.2, -1e-17]), [np.nan, np.exp(0.3), 1])
    assert q(np.float32(0.3)) == pytest.approx(np.exp(0.3))
    assert_allclose(q(np.ma.array([0, 9], mask=[0, 1])), [1, np.nan])


@pytest.mark.parametrize("x", [HOURS, PARIS])
def test_missing_dates_give_nan(x):
    q = SWI(x, Y)
    assert_allclose(q([x[0], pd.NaT]), [3, np.nan])
    assert_allclose(q(x[:1].insert(1, pd.NaT)), [3, np.nan])
    assert np.isnan(q(pd.NaT))


@pytest.mark.parametrize(
    "x",
    [
        np.linspace(0.1, 0.7, 1000, dtype=np.float32),
        1.7e9 + 0.001 * np.arange(1000),
        np.cumsum(np.full(1000, 0.1)),
        NOW + np.round(np.arange(1000) * 1e9 / 3).astype(int),
    ],
)
def test_rounding_in_the_spacing_is_accepted_without_a_warning(x):
    assert_allclose(SWI(x, np.arange(1000))(x), np.arange(1000), rtol=0, atol=1e-3)


def test_printed_positions_warn_and_use_the_even_grid():
    with pytest.warns(UserWarning, match="first at index 1.*even grid is used") as caught:
        q = SWI(np.round(STEPS / 3, 3), Y)
    assert caught[0].filename == __file__
    assert q(2.5 / 3) == pytest.approx(CLEAN(2.5))


@pytest.mark.parametrize(
    ("x", "y", "message"),
    [
        ([0, 1, 2, 4, 5, 6, 7], Y, "gap at index 3.*spline"),
        ([0, 2, 3, 4, 5, 6, 7], Y, "gap at index 1"),
        (np.float32([0, 1, 2, 4, 5, 6, 7]) + np.float32(1e7), Y, "gap at index 3"),
        (HOURS.delete(4), Y[:6], "gap at index 4"),
        ([0, 1, 1, 3, 4, 5, 6], Y, "repeated at index 2.*average"),
        ([1] * 7, Y, "repeated at index 1"),
        ([0, 1, 3, 2, 4, 5, 6], Y, "unsorted at index 3.*Sort"),
        ([0, 1, 2, 3.02, 4, 5, 6], Y, "unevenly spaced at index 3"),
        (pd.date_range("2020", periods=7, freq="MS"), Y, "calendar months.*Number them"),
        (pd.date_range("2020", periods=7, freq=pd.offsets.QuarterEnd()), Y, "Number them"),
        (pd.date_range("2020", periods=7, freq="YS"), Y, "Number them"),
        (np.datetime64("2020-01") + STEPS, Y, "Number them"),
        (STEPS.astype("m8[M]"), Y, "Number them"),
        ([0, np.nan, 2], Y[:3], "missing or infinite at index 1"),
        (HOURS.insert(2, pd.NaT), [*Y, 0], "missing or infinite at index 2"),
        (range(3), [1, np.nan, 2], "index 1.*unbroken run"),
        (range(3), [1, 2, np.inf], "index 2"),
        (range(3), [1, None, 2], "index 1"),
        (range(3), pd.array([1, None, 2], "Int64"), "index 1"),
        (range(3), np.ma.array([1, 2, 3], mask=[0, 1, 0]), "masked at index 1"),
        (range(2), [[1, 2], [3, np.nan]], r"index \(1, 1\)"),
        (range(3), Y, "lengths differ"),
        ([0], [1], "Too few samples"),
        ([], [], "Too few samples"),
        ([[0, 1]], [1, 2], "one-dimensional"),
        (range(2), 5, "no axis"),
    ],
)
def test_doubtful_samples(x, y, message):
    with pytest.raises(ValueError, match=message):
        SWI(x, y)


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: CLEAN([1, 6.001]), r"6.001 at index 1 is outside the range \[0.0, 6.0\]"),
        (lambda: CLEAN([np.nan, -np.inf]), "index 1 is outside"),
        (lambda: CLEAN.integrate(0, 7), "outside"),
        (lambda: CLEAN.integrate([0, 1], [2, 3, 4]), "broadcast"),
        (lambda: SWI(NOW + 2 * STEPS, Y)(NOW + 13), "outside"),
        (lambda: SWI(HOURS, Y)(HOURS[0] - LATER), r"range \[2021-03-28"),
        (lambda: SWI(HOURS, Y)(2.5), "query holds numbers"),
        (lambda: SWI(PARIS, Y)(HOURS), "without a time zone"),
        (lambda: SWI([PARIS[0], HOURS[1]], [1, 2]), "mixes"),
        (lambda: SWI(["0", "1"], [1, 2]), "x must hold numbers.*Convert"),
        (lambda: SWI([0, 1], pd.Series([1, "2,5"])), "index 1 holds '2,5'"),
        (lambda: SWI([0, 1], HOURS[:2]), "y must hold numbers"),
        (lambda: SWI([0, 1j], [1, 2]), "real"),
        (lambda: SWI.from_function(math.sin, 4), "numpy.vectorize"),
        (lambda: SWI(pd.period_range("2020", periods=7, freq="M"), Y), "number calendar periods"),
        (lambda: CLEAN("2"), "must hold numbers"),
        (lambda: CLEAN(1, nu=-1), "at least 0"),
        (lambda: CLEAN(1, nu=0.5), "integer"),
        (lambda: SWI(STEPS, Y, kind=3), "kind must be one of"),
        (lambda: SWI(STEPS, Y, end_correction=6), "end_correction must be one of"),
        (lambda: SWI(STEPS, Y, axis=1), "no axis"),
    ],
)
def test_doubtful_calls(call, message):
    with pytest.raises((ValueError, TypeError), match=message):
        call()
