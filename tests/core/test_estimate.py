"""The factor 4 was chosen on other shapes and seeds than these."""

from functools import cache, partial

import numpy as np
import pandas as pd
import pytest
from scipy import special
from scipy.interpolate import CubicSpline, make_interp_spline

import swi_lite
from swi_lite import SWI, PredictedSpline, estimate_error, holdout_error, max_error

PREDICT = partial(SWI, end_correction="predict")
METHODS = {"plain": SWI, "predict": PREDICT, "PredictedSpline": PredictedSpline, "cubic": CubicSpline}
# Each takes x, a centre, a width of at least 1.5 steps, and a rate of up to 1.8 radians a step.
SHAPES = {
    "Airy": lambda x, c, b, w: special.airy(-((w / 2) ** (2 / 3)) * (x + 1) + 1)[0],
    "erf": lambda x, c, b, w: special.erf((x - c) / b / 2),
    "sinc": lambda x, c, b, w: np.sinc(w * (x - c) / np.pi),
    "beat": lambda x, c, b, w: np.sin(w * x + c) + np.cos(0.87 * w * x) / 2,
    "packet": lambda x, c, b, w: np.exp(-4 * (x - c) ** 2) * np.cos(w * x),
    "Planck": lambda x, c, b, w: (u := (x + 1 + b) / b / 3) ** 3 / np.expm1(u),
    "two lines": lambda x, c, b, w: 1 / (1 + ((x - c) / b) ** 2) - 0.5 / (1 + ((x + c / 2) / b / 2) ** 2),
    "orbit": lambda x, c, b, w: np.exp(np.sin(w * x / 5 + c)),
    "gamma": lambda x, c, b, w: b * special.gamma(1 + b + x),
    "softplus": lambda x, c, b, w: b * np.logaddexp(0, (x - c) / b),
    "rectified": lambda x, c, b, w: np.maximum(np.sin(3 * x + c), 0),
    "semicircle": lambda x, c, b, w: np.sqrt(abs(1 - x**2)),
}


@cache
def cases(count, seed):
    """Each shape comes clean, rounded and noisy in turn, with 15 to 400 samples."""
    rng, found = np.random.default_rng(seed), []
    for i in range(count):
        n = round(np.exp(rng.uniform(np.log(14), np.log(399))))
        b, w = np.exp(rng.uniform(np.log([3 / n, 0.025 * n]), np.log([0.6, 0.9 * n])))
        name, flaw, size = list(SHAPES)[i % 12], i // 12 % 3, 10.0 ** -rng.integers(2, 10)
        f, x = partial(SHAPES[name], c=rng.uniform(-0.9, 0.9), b=b, w=w), np.linspace(-1, 1, n + 1)
        found.append((name, f, x, [f(x), np.round(f(x) / size) * size, f(x) + rng.normal(0, size, n + 1)][flaw]))
    return found


def ratios(estimate, build, family):
    """Errors below 1e-13 count as equal."""
    found = []
    for _, f, x, y in family:
        points = np.linspace(-1, 1, 8 * len(x) - 7)
        found.append(max(estimate(x, y, build), 1e-13) / max(abs(build(x, y)(points) - f(points)).max(), 1e-13))
    return np.array(found)


@pytest.mark.parametrize("method", METHODS)
def test_it_is_seldom_far_from_the_true_error(method):
    found = ratios(estimate_error, METHODS[method], cases(720, seed=3102))
    assert np.mean((found > 0.1) & (found < 10)) >= 0.9
    assert np.mean(found > 100) <= 0.01
    assert np.mean(found < 1 / 3) <= 0.1


@pytest.mark.parametrize("nu", [0.3, 1.0, 1.5])
def test_straight_lines_lose_the_square_of_a_cosine_on_a_wave(nu):
    t = np.arange(-100, 101)
    estimate = estimate_error(t, np.cos(nu * t), partial(make_interp_spline, k=1))
    assert estimate == pytest.approx(4 * (1 - np.cos(nu / 2) ** 2), rel=1e-6)


def test_the_alternation_is_120_halved_differences():
    y = np.r_[np.zeros(100), np.random.default_rng(0).normal(size=30), np.zeros(100)]

    def comes_back_exactly(x, _):
        return partial(np.interp, xp=range(230), fp=y)

    assert estimate_error(range(230), y, comes_back_exactly) == pytest.approx(8 * abs(np.diff(y, 120)).max() / 2**120)


@pytest.mark.parametrize("method", METHODS)
def test_dates_falling_positions_columns_and_extreme_sizes(method):
    y, dates = np.sin(np.arange(30.0) ** 1.2), pd.date_range("2024-03-31", periods=30, freq="h", tz="Europe/Oslo")
    estimate = partial(estimate_error, build=METHODS[method])
    expected = estimate(range(30), y)
    assert estimate(dates[::-1], y[::-1]) == pytest.approx(expected)
    assert estimate(pd.Series(dates), np.column_stack([y, 4j * y]).reshape(30, 1, 2)) == pytest.approx(4 * expected)
    assert estimate(17 * 10**17 + np.arange(30), 2.0**900 * y) == pytest.approx(2.0**900 * expected)


@pytest.mark.parametrize("method", METHODS)
def test_five_samples_are_enough_for_a_cautious_estimate(method):
    x, build = np.linspace(-1, 1, 5), METHODS[method]
    assert max_error(np.exp, build(x, np.exp(x))) < estimate_error(x, np.exp(x), build) < np.ptp(np.exp(x)) / 2


def test_the_end_test_sees_a_wrong_guess_in_the_first_gap():
    x = np.arange(41)
    y = special.j0(x).round(8)
    assert 1 / 3 < estimate_error(x, y, PREDICT) / max_error(special.j0, PREDICT(x, y), (0, 40)) < 3


@pytest.mark.parametrize("estimate", [estimate_error, holdout_error])
@pytest.mark.parametrize("rounded", [np.float32, partial(np.round, decimals=6)], ids=["float32", "printed"])
def test_rounded_positions_cost_a_spline_and_not_swi(estimate, rounded):
    true_x = np.arange(100) / 3
    x, y, spline = rounded(true_x), np.sin(true_x / 3), partial(make_interp_spline, k=7)
    error = max_error(lambda x: np.sin(x / 3), spline(x, y), (0, 33))
    assert error > 1e-7 and error / 3 < estimate(x, y, spline) < 30 * error
    assert estimate(x, y, PREDICT) < 1e-9


@pytest.mark.parametrize("estimate", [estimate_error, holdout_error])
def test_missing_readings_get_one_piece_of_advice_and_it_works(estimate):
    t = np.arange(30.0)
    for x, y in [(t, np.where(t == 9, np.nan, np.sin(t / 5))), (np.delete(t, 9), np.delete(np.sin(t / 5), 9))]:
        if estimate is holdout_error and len(x) < 30:
            continue  # it takes uneven samples
        with pytest.raises(ValueError, match="Do not fill") as complaint:
            estimate(x, y, CubicSpline)
        names = {"swi_lite": swi_lite, "x": x, "y": y}
        exec(str(complaint.value).split("`")[1], names)
        assert 0 < names["choice"].gap_error < 1e-4


@pytest.mark.parametrize("estimate", [estimate_error, holdout_error])
@pytest.mark.parametrize("build", ["cubic", SWI([0, 9], [0, 1]), CubicSpline([0, 1], [0, 1]), np.add])
def test_what_is_no_build_is_refused_by_name(estimate, build):
    with pytest.raises(TypeError, match="`build=scipy.interpolate.CubicSpline`"):
        estimate(range(9), range(9), build)


def test_refusals():
    with pytest.raises(ValueError, match="5 or more"):
        estimate_error(range(4), range(4))
    with pytest.raises(ValueError, match="gap at index 3"):
        estimate_error([0, 1, 2, 4, 5, 6], range(6), CubicSpline)
    with pytest.raises(ValueError, match="NaN"):
        estimate_error(range(6), [0, 1, np.nan, 3, 4, 5], CubicSpline)
    with pytest.raises(ValueError, match="from the 4 midpoints"):
        estimate_error(range(5), range(5), partial(SWI, end_correction=2))


def test_the_limits_that_the_docstrings_admit():
    x = np.linspace(-1, 1, 100)
    assert estimate_error(x, abs(x), PREDICT) < max_error(np.abs, PREDICT(x, abs(x))) / 10
    t = np.arange(100)
    assert estimate_error(t, np.cos(2.7 * t), PREDICT) > 10 * max_error(
        lambda t: np.cos(2.7 * t), PREDICT(t, np.cos(2.7 * t)), (0, 99)
    )
    x = np.linspace(-1, 1, 19)
    assert holdout_error(x, x**8, PREDICT) < 1e-13
    assert f"{max_error(lambda x: x**8, PREDICT(x, x**8)):.0e}" == "8e-07"
