"""Each message names the cause, and its advice works on the input that caused it."""

import math
import re
from datetime import datetime, time

import cftime
import numpy as np
import pandas as pd
import pint
import polars as pl
import pyarrow as pa
import pytest
import scipy.interpolate
import xarray as xr
from astropy import units as u
from astropy.time import Time
from numpy.testing import assert_allclose
from scipy.integrate import odeint

from swi_lite import (
    SWI,
    BarycentricInterpolant,
    ChebyshevInterpolant,
    LagrangeInterpolant,
    holdout_error,
    minimal_degree,
    tau,
)
from swi_lite.series import refine

COMPLAINTS = (ValueError, TypeError, UserWarning)
ZONE = "Europe/Berlin"
HOURS = pd.date_range("2024-06-01", periods=9, freq="h")
JITTER = pd.to_timedelta([0, 0, 9, 0, -7, 0, 0, 3, 0], "s")
MIDNIGHTS = pd.date_range("2024-03-27", periods=9, tz=ZONE)


def follow(call, pattern, **names):
    """Run the call, run the code in its complaint, and return the names that result."""
    names = {"numpy": np, "pandas": pd, "scipy": scipy, "cftime": cftime, "zone": ZONE, "unit": "m"} | names
    with pytest.raises(COMPLAINTS, match=pattern) as complaint:
        call(names)
    snippets = re.findall("`(.+?)`", " ".join([str(complaint.value), *getattr(complaint.value, "__notes__", [])]))
    assert snippets
    given = dict(names)
    for code in snippets:
        if "CubicSpline" in code:  # the other way out, which starts from the same input
            assert_allclose(np.sort((spline := eval(code, names | given))(spline.x)), np.sort(given["y"]), atol=1e-9)
        else:
            exec(code, given if code.startswith("t = ") else names)
    return names


def local(start, count, step="h"):
    return pd.date_range(start, periods=count, freq=step, tz=ZONE).tz_localize(None)


POSITIONS = {
    "local midnights": (MIDNIGHTS, "index 5 .2024-04-01.*clocks change.*Either.*spline"),
    "local midnights in polars": (pl.Series(MIDNIGHTS), "clocks change"),
    "local midnights in Arrow": (pa.array(MIDNIGHTS), "clocks change"),
    "local noons, falling": (list(pd.date_range("2024-10-23T12", periods=9, tz=ZONE))[::-1], "clocks change"),
    "local weeks": (pd.date_range("2024-03-01", periods=9, freq="7D", tz=ZONE), "clocks change"),
    "local midnights in UTC": (MIDNIGHTS.tz_convert(None), "change of the clocks"),
    "a skipped hour": (local("2024-03-31", 9), "index 2.*change of the clocks"),
    "a repeated hour": (local("2024-10-27", 9), "index 3.*change of the clocks"),
    "a repeated hour, by quarters": (local("2024-10-27", 30, "15min"), "change of the clocks"),
    "dates off the grid": (HOURS + JITTER, "off an even grid"),
    "a column of them": (pd.Series((HOURS + JITTER).tz_localize(ZONE), range(5, 14)), "off an even grid"),
    "dates far off it": ((HOURS + 20 * JITTER).to_numpy()[::-1], "unevenly spaced"),
    "durations off it": (HOURS + JITTER - HOURS[0], "off an even grid"),
    "long integers off it": (17 * 10**17 + np.array([0, 1000, 2005, 3000]), "off an even grid"),
    "three decimals": (np.round(np.arange(30) / 60, 3), "looks rounded"),
    "four digits": (pd.Series([float(f"{i / 7:.4g}") for i in range(600)]), "looks rounded"),
    "decimal years": (list(np.round(2000 + np.arange(30) / 12, 2)), "looks rounded"),
    "few decimals": (np.round(np.arange(9) / 3, 3), "off an even grid"),
    "float32": (np.float32(1.7e9 + 60 * np.arange(5)), "float32 cannot hold these positions"),
    "float32 with no repeat": (np.float32(1.7e9 + 200 * np.arange(9)), "float32 cannot hold"),
    "float64": (np.float64(17 * 10**17 + 100 * np.arange(5)), "float64 cannot hold.*integers"),
    "dates as text": (list(HOURS.astype(str)), "a date written as text"),
    "a column of text": (pd.Series(HOURS.strftime("%d %b %Y %H:%M")), "a date written as text"),
    "text with offsets": ([t.isoformat() for t in pd.date_range("2024-03-31", periods=5, freq="h", tz=ZONE)], "utc"),
    "times as text": (["0:00:00", "0:30:00", "1:00:00"], "a time written as text"),
    "numbers as text": (np.array(["0", "0.5", "1"]), "a number written as text"),
    "times of day": ([time(9), time(10), time(11)], "a time of day"),
    "cftime": ([cftime.Datetime360Day(2000, month, 1) for month in range(1, 9)], "model's calendar"),
    "astropy": (Time(HOURS.to_numpy(), scale="tai"), "astropy time"),
    "periods": (pd.period_range("2020", periods=7, freq="M"), "calendar periods"),
    "months": (pd.date_range("2020", periods=7, freq="MS"), "calendar months"),
    "local quarters": (pd.date_range("2020", periods=7, freq="QS", tz=ZONE), "calendar months"),
    "years": (np.arange("1990", "2020", dtype="M8[Y]").astype("M8[D]"), "calendar months and years"),
    "durations in months": (np.arange(5).astype("m8[M]"), "calendar months"),
    "business days": (pd.bdate_range("2024-06-03", periods=9), "business days: it skips a weekend at index 5"),
    "a holiday": (pd.bdate_range("2024-12-16", periods=12).delete(7), "business days.*2024-12-25 is missing"),
    "unsorted": (pd.Series([0, 1, 3, 2, 4]), "unsorted"),
    "complex": (np.arange(4) + 0j, "real part"),
    "astropy's unit": (np.arange(5) * u.km, "unit km"),
    "pint's unit": (pint.Quantity(np.arange(5), "km"), "unit kilometer"),
    "a view of a dictionary": (dict.fromkeys(range(5)).keys(), "not a sequence"),
}


@pytest.mark.parametrize(("x", "cause"), POSITIONS.values(), ids=POSITIONS)
def test_advice_on_positions(x, cause):
    names = follow(lambda n: SWI(n["x"], n["y"]), cause, x=x, y=np.arange(len(x)))
    assert_allclose(SWI(names["x"], names["y"])(names["x"]), names["y"], atol=1e-6)


@pytest.mark.parametrize("x", [[0, 1, 3, 4], [9, 7, 6, 5], HOURS.delete(3), (HOURS - HOURS[0]).delete(3)[::-1]])
def test_the_spline_for_a_gap(x):
    follow(lambda n: SWI(n["x"], n["y"]), "has a gap", x=x, y=np.arange(len(x)))


@pytest.mark.parametrize(
    ("frequency", "zone", "missing"),
    [("MS", None, "2020-04"), (pd.offsets.MonthEnd(), ZONE, "2020-04"), ("QS", ZONE, "2020-10")],
)
@pytest.mark.parametrize("direction", [1, -1])
def test_a_missing_month_is_named(frequency, zone, missing, direction):
    x = pd.date_range("2020", periods=9, freq=frequency, tz=zone).delete(3)[::direction]
    with pytest.raises(ValueError, match=f"calendar's months, and {missing} is missing"):
        SWI(x, range(8))


def test_ordinary_gaps_are_not_blamed_on_the_calendar():
    for x in (pd.date_range("2024", periods=9, freq="30D"), pd.date_range("2024-06-03", periods=5), HOURS):
        with pytest.raises(ValueError, match="has a gap at index 3: it goes"):
            SWI(x.delete(3), range(len(x) - 1))


@pytest.mark.parametrize("build", [SWI, LagrangeInterpolant, BarycentricInterpolant])
@pytest.mark.parametrize(
    ("x", "query", "cause"),
    [
        (HOURS, "2024-06-01T02:00", "a date written as text"),
        (HOURS, ["2024-06-01 02:00"], "a date written as text"),
        (HOURS.tz_localize(ZONE), datetime(2024, 6, 1, 2), "without a time zone"),
        (HOURS, HOURS.tz_localize(ZONE)[2], "with a time zone"),
        (1000 * np.arange(9), 2 * u.km, "unit km"),
    ],
)
def test_advice_on_queries(build, x, query, cause):
    names = follow(lambda n: build(n["x"], range(9))(n["query"]), cause, x=x, query=query)
    assert build(names["x"], range(9))(names["query"]) == pytest.approx(2)


@pytest.mark.parametrize("odd", [np.timedelta64(1, "h"), pd.Timedelta("1h"), 2.5, HOURS.tz_localize(ZONE)[1]])
def test_mixed_kinds_are_called_mixed(odd):
    with pytest.raises(TypeError, match="mixes kinds.*at index 1"):
        SWI(HOURS, range(9))([HOURS.to_numpy()[0], odd])


def test_advice_on_options_functions_and_values():
    names = follow(lambda n: SWI(range(6), range(6), end_correction=4), "Too few")
    assert SWI(range(6), range(6), end_correction=names["end_correction"])(0.5) == pytest.approx(0.5)
    names = follow(lambda n: SWI(range(3), np.eye(2, 3)), "lengths differ")
    assert SWI(range(3), np.eye(2, 3), axis=names["axis"])(0) == pytest.approx([1, 0])
    names = follow(lambda n: SWI.from_function(n["f"], 4), None, f=math.cos)
    assert SWI.from_function(names["f"], 4)(0) == pytest.approx(1)
    names = follow(lambda n: ChebyshevInterpolant([1, 0], interval=(17 * 10**17, 17 * 10**17 + 400)), "every digit")
    assert ChebyshevInterpolant([1, 0], interval=names["interval"])(200) == pytest.approx(0.5)
    for y, cause in ((["0", "1"], "as text"), (np.array([0, 0.001]) * u.km, "unit")):
        assert SWI([0, 1], follow(lambda n: SWI([0, 1], n["y"]), cause, y=y)["y"])(1) == pytest.approx(1)


GAPPY, LINE = pd.Series([0, 1, np.nan, 3, 4]), np.arange(64.0)
IN_WORDS = {
    "refine bridge the gaps": (lambda: SWI(range(5), GAPPY), lambda: refine(GAPPY, 1)[2]),
    "each unbroken run": (lambda: SWI(range(5), GAPPY), lambda: SWI(range(3, 5), GAPPY[3:])(3) - 1),
    "average the repeated": (lambda: SWI([0, 1, 1], [0, 1, 3]), lambda: SWI([0, 1], [0, 2])(1)),
    "keep the queries within": (lambda: SWI([0, 1], [0, 2])(2), lambda: SWI([0, 1], [0, 2])(1)),
    "a single column": (lambda: SWI([[0], [1]], [0, 2]), lambda: SWI([0, 1], [0, 2])(1)),
    "rows equally long": (lambda: SWI([0, 1], [[0], [2, 2]]), lambda: SWI([0, 1], [[0], [2]])(1)),
    "a larger unit": (lambda: SWI([0, 1], [0, 2 * 10**400]), lambda: SWI([0, 1], [0, 2])(1)),
    "Use fewer nodes": (
        lambda: LagrangeInterpolant(LINE, LINE)(0.5),
        lambda: 4 * LagrangeInterpolant(LINE[:9], LINE[:9])(0.5),
    ),
    "or SWI": (lambda: BarycentricInterpolant(LINE, LINE)(0.5), lambda: 4 * SWI(LINE, LINE, end_correction=1)(0.5)),
    "Scale it": (lambda: tau(-3, 1), lambda: tau(-1, 1)),
    "Raise the limit": (
        lambda: minimal_degree(np.square, ChebyshevInterpolant.from_function, 1e-9, limit=1),
        lambda: minimal_degree(np.square, ChebyshevInterpolant.from_function, 1e-9, limit=9),
    ),
}


@pytest.mark.parametrize("advice", IN_WORDS)
def test_advice_in_words(advice):
    wrong, mended = IN_WORDS[advice]
    with pytest.raises(COMPLAINTS, match=advice):
        wrong()
    assert mended() == pytest.approx(2)


def test_the_estimate_speaks_of_the_users_own_indices():
    with pytest.raises(ValueError, match="gap at index 7"):
        holdout_error(np.delete(np.arange(21), 7), np.arange(20))
    with pytest.warns(UserWarning, match=r"linspace\(0.0, 2.667, 9\)"):
        holdout_error(np.round(np.arange(9) / 3, 3), np.arange(9))


def test_a_solver_that_oversteps_is_told_to_clip():
    x = np.linspace(0, 3, 31)
    q = SWI(x, np.cos(x), end_correction="predict")
    with pytest.raises(ValueError, match="odeint") as complaint:
        odeint(lambda _, query: q(query), 0, x)
    clipped = re.search("`query = (.+)`", str(complaint.value))[1]
    solution = odeint(lambda _, query: q(eval(clipped, {"numpy": np, "query": query})), 0, x)
    assert_allclose(solution.ravel(), np.sin(x), atol=1e-6)


SQUARE = xr.DataArray(np.arange(81.0).reshape(9, 9) ** 2, dims=("station", "time"), coords={"time": HOURS})
FRAME = SQUARE.to_pandas()


@pytest.mark.parametrize(
    ("x", "y"),
    [
        (SQUARE.time, SQUARE),
        (SQUARE.time.values, SQUARE),
        (SQUARE.indexes["time"], SQUARE),
        (FRAME.columns, FRAME),
        (FRAME.columns.values, FRAME),
    ],
)
def test_a_square_table_is_not_read_along_the_wrong_axis(x, y):
    with pytest.raises(ValueError, match="`axis=1`"):
        SWI(x, y)
    assert_allclose(SWI(x, y, axis=1)(HOURS[2]), SQUARE.values[:, 2])
    assert_allclose(SWI(x, y, axis=0)(HOURS[2]), SQUARE.values[2])
    assert_allclose(SWI(x, y.T)(HOURS[2]), SQUARE.values[:, 2])
    assert_allclose(SWI(np.arange(9), y)(2), SQUARE.values[2])
    for build in (LagrangeInterpolant, BarycentricInterpolant, holdout_error):
        names = follow(lambda names, build=build: build(names["x"], names["y"]), "labels axis 1", x=x, y=y)
        assert_allclose(names["y"], SQUARE.values.T)
