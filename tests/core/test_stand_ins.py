"""Each stand-in against the SciPy function that it stands for."""

import numpy as np
import pytest
from numpy.testing import assert_allclose

from swi_lite import PredictedSpline
from swi_lite import _scipy as scipy
from swi_lite import _stand_ins as ours

RNG = np.random.default_rng(0)


def test_where_scipy_is_installed_it_is_used():
    assert all(getattr(scipy, name) is not getattr(ours, name, None) for name in scipy.__all__)


@pytest.mark.parametrize("count", [2, 3, 16, 101])
@pytest.mark.parametrize("unit", [1, 1 + 2j])
def test_transforms(count, unit):
    x = RNG.normal(size=(count, 3)) * unit
    before = x.copy()
    for kind in (1, 2):
        assert_allclose(ours.dct(x, type=kind, axis=0), scipy.dct(x, type=kind, axis=0), atol=1e-13)
    for name in ("dct", "dst"):
        assert_allclose(getattr(ours, name)(x.T, 3, 3 * count), getattr(scipy, name)(x.T, 3, 3 * count), atol=1e-13)
    assert (x == before).all()


def test_fast_lengths():
    for target in [*range(1, 700), 999_983]:
        assert ours.next_fast_len(target, real=True) == scipy.next_fast_len(target, real=True)


def test_special_functions():
    x = np.linspace(-7, 7, 57)
    assert_allclose(ours.erfc(x), scipy.erfc(x), rtol=1e-13)
    assert_allclose(ours.binom(200, np.arange(201)), scipy.binom(200, np.arange(201)), rtol=1e-12)
    assert_allclose(ours.roots_sh_legendre(56), scipy.roots_sh_legendre(56), rtol=0, atol=1e-14)
    for n in range(6):
        assert_allclose(ours.eval_hermite(n, x), scipy.eval_hermite(n, x), rtol=1e-13, atol=1e-12)


@pytest.mark.parametrize("count", [2, 3, 4, 5, 60])
def test_the_spline(count):
    x, y = np.cumsum(RNG.uniform(0.5, 2, count)), RNG.normal(size=count)
    points = np.linspace(x[0] - 1, x[-1] + 1, 200)
    assert_allclose(ours.CubicSpline(x, y)(points), scipy.CubicSpline(x, y)(points), atol=1e-11)
    with pytest.raises(ValueError, match="rising"):
        ours.CubicSpline(x[::-1], y)


@pytest.mark.parametrize("degree", [1, 3, 11, 15])
@pytest.mark.parametrize("count", [2, 9, 300])
def test_the_spline_with_predicted_ends(degree, count, monkeypatch):
    x = np.linspace(2, 3, count)
    y = np.column_stack([np.sin(9 * x), RNG.normal(size=count) + 1j])
    points = [*np.linspace(2, 3, 501), np.nan]
    with_scipy = PredictedSpline(x, y, degree)(points)
    monkeypatch.setattr("swi_lite.spline.level_ended_spline", ours.LevelEndedSpline)
    assert_allclose(PredictedSpline(x, y, degree)(points), with_scipy, rtol=0, atol=1e-11)
