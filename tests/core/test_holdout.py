from functools import partial

import numpy as np
import pandas as pd
import pytest
from scipy.interpolate import CubicSpline

from swi_lite import SWI, holdout_error, max_error


@pytest.mark.parametrize("count", [21, 22])
@pytest.mark.parametrize("side", [0, 1])
def test_trouble_at_either_end_is_seen(count, side):
    def f(x):
        return 1 / (0.3 + abs(x - side * (count - 1)))

    x, build = np.arange(count), partial(SWI, kind=2, end_correction="auto")
    error = max_error(f, build(x, f(x)), (0, count - 1))
    assert error < holdout_error(x, f(x), build) < 4 * error


@pytest.mark.parametrize("count", [3, 4, 9, 10])
def test_straight_lines_miss_by_half_a_second_difference(count):
    y = np.random.default_rng(count).normal(size=count)
    expected = abs(np.diff(y, 2)[:: 1 + count % 2]).max() / 2
    assert holdout_error(range(count), y, lambda x, y: partial(np.interp, xp=x, fp=y)) == pytest.approx(expected)


@pytest.mark.parametrize("build", [SWI, CubicSpline])
def test_dates_falling_positions_and_columns(build):
    y, dates = np.sin(np.arange(12.0)), pd.date_range("2024-03-31", periods=12, freq="h", tz="Europe/Oslo")
    expected = holdout_error(range(12), y, build)
    assert holdout_error(dates[::-1], y[::-1], build) == pytest.approx(expected)
    assert holdout_error(pd.Series(dates), np.column_stack([y, 3j * y]), build) == pytest.approx(3 * expected)


def test_a_spline_may_have_uneven_samples():
    x = np.arange(12.0) ** 2
    assert holdout_error(x, x**3, CubicSpline) < 1e-8


def test_too_few_samples():
    with pytest.raises(ValueError, match="3 or more"):
        holdout_error([0, 1], [0, 1])
    with pytest.raises(ValueError, match="passed on only 4"):
        holdout_error(range(7), range(7), partial(SWI, end_correction=2))
