"""The rule that chooses a method, on tables that it was not tuned on."""

import numpy as np
import pytest
from scipy.interpolate import CubicSpline

from benchmarks.families import (
    complete_tables,
    estimate_without_the_ends,
    score_choices,
    score_estimate,
    tables_with_gaps,
)
from swi_lite import PredictedSpline, choose_method, estimate_error, max_error
from swi_lite._choosing import LADDER
from swi_lite._input import last_digit

COMPLETE, T = complete_tables(336, seed=2611), np.arange(120.0)


def test_complete_tables():
    score = score_choices(COMPLETE)
    assert score["within 3 times the best"] >= 0.97 > score["the cubic, within 3 times the best"]
    assert score["SWI for a jump"] < 0.02 and score["over 3 times the cubic"] < 0.02


def test_tables_with_gaps():
    score = score_choices(tables_with_gaps(336, seed=2612))
    assert score["within 3 times the best"] >= 0.8 > score["the cubic, within 3 times the best"]
    assert score["over 3 times the cubic"] < 0.02 < score["the last rung, over 3 times the cubic"]


@pytest.mark.parametrize("method", list(LADDER)[1:])
def test_the_estimate_is_too_small_half_as_often_as_it_was(method):
    now, before = (score_estimate(COMPLETE, LADDER[method], e) for e in (estimate_error, estimate_without_the_ends))
    assert now["within a factor of 10"] >= 0.93
    assert now["under a third"] <= before["under a third"] / 2


@pytest.mark.parametrize(
    ("y", "method"),
    [
        (T**3, "cubic spline"),
        (np.zeros(120), "cubic spline"),
        (np.sin(T / 3).round(2), "cubic spline"),
        (np.sin(T / 30) + (T > 60.3), "cubic spline"),
        (np.sin(T / 5).round(9), "spline with predicted ends"),
        (np.exp(1.6j * T), "SWI with predicted ends"),
    ],
)
def test_each_rung_is_reached_whatever_the_positions_and_the_scale(y, method):
    dates = np.datetime64("2026-01-01") + np.arange(120)
    assert choose_method(T, y).method == choose_method(dates[::-1], y[::-1]).method == method
    assert choose_method(T, 2.0**-400 * y).method == method


def test_absent_rows_count_as_missing_readings_and_the_order_does_not_matter():
    y = np.where((T > 40) & (T < 47), np.nan, np.sin(T / 7).round(7))
    kept = np.random.default_rng(0).permutation(np.flatnonzero(~np.isnan(y)))
    with_nan, without = choose_method(T, y), choose_method(1e-200 * T[kept], y[kept])
    assert with_nan.method == without.method != "cubic spline"
    assert with_nan[2:] == pytest.approx(without[2:], rel=1e-3)


def test_a_graded_table_has_no_gap():
    x = np.geomspace(1, 1000, 40)
    choice = choose_method(x, np.log(x))
    assert choice.gap_error is None
    assert 0.1 < choice.error / max_error(np.log, choice.build(x, np.log(x)), (1, 1000)) < 30


def test_too_few_samples_get_the_cubic_and_no_figure():
    for x, y in [([0, 1], [0, 1]), (range(4), [0, 1, 4, 2]), (range(6), [0, 1, np.nan, 2, 5, 1])]:
        assert choose_method(x, y) == ("cubic spline", CubicSpline, None, None)


@pytest.mark.parametrize(
    ("x", "y", "cause"),
    [
        (range(3), np.eye(3), "one column at a time"),
        (range(3), [0, np.inf, 1], "infinite at index 1"),
        (range(3), [np.nan, 1, np.nan], "two or more readings"),
        ([0, 1, 1], [0, 1, 2], "repeated at index 2"),
    ],
)
def test_refusals(x, y, cause):
    with pytest.raises(ValueError, match=cause):
        choose_method(x, y)


@pytest.mark.parametrize("decimals", range(11))
def test_the_last_digit_is_found(decimals):
    y = np.random.default_rng(decimals).uniform(-30, 30, 20)
    rounded, unit = y.round(decimals), pytest.approx(10.0**-decimals, rel=1e-9, abs=0)
    assert last_digit(rounded) == last_digit(rounded + 1j) == last_digit(rounded + 273) == unit
    assert last_digit(y) == last_digit(1e-200 * y) == last_digit(y.astype(np.float32).astype(float)) == 0
    assert decimals > 4 or last_digit(rounded.astype(np.float32).astype(float)) == unit


@pytest.mark.parametrize(("counts", "mostly_wins"), [(range(5, 8), False), (range(8, 13), True)])
def test_what_the_docstring_says_of_predicted_splines_on_few_samples(counts, mostly_wins):
    rng, wins = np.random.default_rng(0), []
    shapes = [lambda u: np.tanh(u), np.sin, lambda u: 1 / (1 + u**2), lambda u: np.exp(u / 2)]
    for i in range(240):
        x = rng.uniform(-2, 0) + np.linspace(0, rng.uniform(1, 8), rng.choice(counts))
        f, ends = shapes[i % 4], (x[0], x[-1])
        wins.append(max_error(f, PredictedSpline(x, f(x)), ends) < max_error(f, CubicSpline(x, f(x)), ends))
    assert (np.mean(wins) > 0.5) == mostly_wins
