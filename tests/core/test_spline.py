import copy
import pickle
from functools import partial

import numpy as np
import pandas as pd
import pytest
from numpy.testing import assert_allclose, assert_array_equal
from scipy.integrate import quad
from scipy.interpolate import make_interp_spline

from swi_lite import SWI, PredictedSpline

T, FINE = np.arange(60), np.linspace(0, 59, 473)
PREDICT = partial(SWI, end_correction="predict")


@pytest.mark.parametrize("degree", [1, 3, 7, 11, 25])
def test_it_is_the_spline_through_the_true_continuation_of_a_wave(degree):
    endless = np.arange(-150, 210)
    expected = make_interp_spline(endless, np.sin(0.7 * endless + 1), degree)
    q = PredictedSpline(T, np.sin(0.7 * T + 1), degree)
    for nu in (0, 1):
        assert_allclose(q(FINE[:-1], nu), expected(FINE[:-1], nu), rtol=0, atol=1e-9)


@pytest.mark.parametrize("count", [2, 3, 4, 5, 6, 12, 13, 200])
@pytest.mark.parametrize("degree", [1, 3, 11, 25])
def test_any_samples_come_back_and_a_line_is_exact(count, degree):
    x, y = np.arange(count), np.random.default_rng(count).normal(size=count)
    assert_allclose(PredictedSpline(x, y, degree)(x), y, rtol=0, atol=1e-9)
    assert_allclose(PredictedSpline(x, 3 - 2 * x, degree)(0.4), 2.2, rtol=0, atol=1e-7)


def test_derivatives_and_integrals_in_the_units_of_falling_dates():
    dates = pd.date_range("2024-03-30", periods=60, freq="h", tz="Europe/Oslo")
    q, noon = PredictedSpline(dates[::-1], np.sin(T / 3)[::-1]), dates[12]
    assert_allclose([q(noon, nu) * 3600**nu for nu in (1, 2)], [np.cos(4) / 3, -np.sin(4) / 9], rtol=1e-9)
    assert_allclose(q.integrate(dates[[0, 30]], noon), 3600 * 3 * (np.cos([0, 10]) - np.cos(4)), rtol=1e-9)
    assert q(noon, nu=12) == q(noon, nu=2000) == 0


def test_the_integral_of_rough_samples_is_that_of_the_curve():
    q = PredictedSpline(T, np.random.default_rng(1).normal(size=60))
    assert_allclose(q.integrate(7.7, 0.2), quad(q, 7.7, 0.2, epsabs=1e-12)[0], rtol=1e-9)


def test_a_wild_sample_stays_local():
    t = np.arange(301)
    assert abs(PredictedSpline(t, np.cos(t / 100) + (t == 150))(220.5) - np.cos(2.205)) < 1e-11


@pytest.mark.parametrize("query", [2.5, [], [[40.2, np.nan], [0, 59]]])
@pytest.mark.parametrize("shape", [(), (1,), (2, 3), (0,)])
def test_shapes_missing_queries_complex_columns_and_extreme_sizes_are_as_for_swi(query, shape):
    y = 1e300 * np.multiply.outer(np.exp(1j * np.arange(np.prod(shape)).reshape(shape)), np.sin(T / 5))
    ours, theirs = (build(T, y, axis=-1) for build in (PredictedSpline, PREDICT))
    for call in (lambda q: q(query), lambda q: q(query, nu=1), lambda q: q.integrate(1, query)):
        assert np.shape(call(ours)) == np.shape(call(theirs))
        assert_allclose(call(ours), call(theirs), rtol=0, atol=1e291)


@pytest.mark.parametrize(
    "misuse",
    [
        lambda build: build([0, 1, 2, 4, 5], range(5)),
        lambda build: build([0, 1, 2], [0, np.nan, 1]),
        lambda build: build([0], [0]),
        lambda build: build(["0", "1"], [0, 1]),
        lambda build: build(range(3), range(4)),
        lambda build: build((table := pd.DataFrame(np.eye(3), columns=[5, 6, 7])).columns, table),
        lambda build: build(T, T)(59.01),
        lambda build: build(T, T)(np.datetime64("2024")),
        lambda build: build(T, T)(1, nu=-1),
        lambda build: build(T, T).integrate(-1, 3),
        lambda build: build(T, T).integrate([0, 1], [1, 2, 3]),
    ],
)
def test_the_messages_are_those_of_swi(misuse):
    complaints = [pytest.raises((TypeError, ValueError), misuse, build) for build in (PredictedSpline, SWI)]
    assert len({repr(complaint.value) for complaint in complaints}) == 1


@pytest.mark.parametrize("degree", [0, 4, 27, 3.0, True, "cubic"])
def test_a_wrong_degree(degree):
    with pytest.raises(ValueError, match=r"degree must be one of \(1, 3, "):
        PredictedSpline(T, T, degree)


def test_a_pickle_keeps_the_values_and_the_users_notes_and_names_nothing_private():
    q = PredictedSpline(T, np.array([np.sin(2.1 * T), np.exp(T / 50)]), 7, axis=1)
    values, area = q(FINE), q.integrate(0, 9)
    q.note, q.y, q.degree = "tank 3", 0, 3
    assert b"swi_lite._" not in pickle.dumps(q) and b"scipy" not in pickle.dumps(q)
    for again in (q, pickle.loads(pickle.dumps(q)), copy.deepcopy(q)):
        assert_array_equal(again(FINE), values)
        assert_array_equal(again.integrate(0, 9), area)
        assert (again.note, repr(again)) == ("tank 3", "PredictedSpline(n=59, degree=7)")


@pytest.mark.parametrize("direction", [1, -1])
def test_the_derivative_that_jumps_comes_from_inside_at_both_ends(direction):
    x = np.arange(40)[::direction]
    assert PredictedSpline(x, x**2, 1)([0, 39], nu=1) == pytest.approx([1, 77])
    q = PredictedSpline(x, np.sin(x), 3)
    assert q([0, 39], nu=3) == pytest.approx(q([0.5, 38.5], nu=3))
