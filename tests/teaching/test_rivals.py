import numpy as np
import pytest

from swi_lite import equidistant_points, max_error
from swi_lite.benchmarks import FUNCTIONS, f4
from swi_lite.teaching import ALL_RIVALS, LADDER, lasting_degrees

SMOOTH = [f for f in FUNCTIONS.values() if f is not f4] + [
    lambda x: np.sin(40 * x),
    lambda x: np.sin(12 * (x + 1) ** 2),
    lambda x: np.exp(3 * x),
    lambda x: np.log(1.1 + x),
]


def degrees(method, functions):
    return np.array([lasting_degrees(f, ALL_RIVALS[method], [1e-6, 1e-10]) for f in functions])


def test_auto_needs_fewer_samples_than_splines():
    ours = degrees("SWI 2, auto", SMOOTH)
    assert (ours < degrees("quintic spline", SMOOTH)).all()
    assert ((ours < degrees("degree-7 spline", SMOOTH)).sum(axis=0) >= [10, 12]).all()


def test_auto_also_wins_away_from_the_benchmarks():
    others = [lambda x: np.arctan(8 * x - 2), lambda x: np.sin(7 * x + 1), lambda x: np.sqrt(1.2 - x)]
    assert (degrees("SWI 2, auto", others) < degrees("quintic spline", others)).all()


def test_a_dip_below_the_tolerance_does_not_count():
    build = ALL_RIVALS["SWI 1"]
    below = {n: max_error(f4, build(x := equidistant_points(n), f4(x))) < 0.01 for n in LADDER[:70]}
    last_failure = max(n for n in below if not below[n])
    assert any(below[n] for n in below if n < last_failure)
    assert lasting_degrees(f4, build, [0.01]) == [LADDER[LADDER.index(last_failure) + 1]]


@pytest.mark.parametrize("name", ["least squares", "Fourier extension"])
def test_the_fitted_rivals_converge_fast_on_any_interval(name):
    x = equidistant_points(80, (2, 5))
    assert max_error(np.exp, ALL_RIVALS[name](x, np.exp(x)), (2, 5)) < 1e-9
