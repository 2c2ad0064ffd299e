import tracemalloc
from contextlib import nullcontext
from fractions import Fraction
from math import prod

import numpy as np
import pytest
from numpy.polynomial import chebyshev
from numpy.testing import assert_allclose, assert_array_equal
from scipy.interpolate import BarycentricInterpolator

from swi_lite import BarycentricInterpolant, ChebyshevInterpolant, LagrangeInterpolant, chebyshev_points
from swi_lite.benchmarks import f1, f2

both = pytest.mark.parametrize("polynomial", [LagrangeInterpolant, BarycentricInterpolant])


@both
@pytest.mark.parametrize("seed", range(5))
def test_agrees_with_scipy_on_shuffled_nodes(polynomial, seed):
    rng = np.random.default_rng(seed)
    x = rng.permutation(np.arange(9) + rng.uniform(0, 0.5, 9))
    y, points = rng.normal(size=(9, 2)) + 1j, rng.uniform(-0.2, 8.6, (4, 5))
    assert_allclose(polynomial(x, y)(points), BarycentricInterpolator(x, y)(points), rtol=0, atol=1e-11)
    assert_array_equal(polynomial(x, y)(x), y)


@both
@pytest.mark.parametrize(("n", "published"), [(10, 1.9236), (20, -59.78), (40, -103278.02)])
def test_runge_phenomenon_matches_exact_fractions(polynomial, n, published):
    nodes, point = [Fraction(2 * i, n) - 1 for i in range(n + 1)], 1 - Fraction(1, 2 * n)
    exact = sum(prod((point - b) / (a - b) for b in nodes if b != a) / (1 + 25 * a * a) for a in nodes)
    x = np.array(nodes, float)
    assert float(exact) == pytest.approx(published, rel=1e-4)
    cancels = n == 40 and polynomial is BarycentricInterpolant
    with pytest.warns(UserWarning, match="Rounding") if cancels else nullcontext():
        assert polynomial(x, f1(x))(float(point)) == pytest.approx(float(exact), rel=1e-5)


@both
@pytest.mark.parametrize("width", [1e-8, 1, 1e8])
def test_thousands_of_nodes_do_not_overflow(polynomial, width):
    x, points = chebyshev_points(3000, 2, (0, width)), np.linspace(0, width, 50)
    assert_allclose(polynomial(x, f1(x / width))(points), f1(points / width), rtol=0, atol=1e-12)


@both
def test_memory_does_not_grow_with_nodes_times_points(polynomial):
    x = chebyshev_points(300)
    tracemalloc.start()
    polynomial(x, x)(np.linspace(-1, 1, 30_000))
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert peak < 8 * 300 * 30_000 / 10


@both
def test_edge_cases(polynomial):
    assert polynomial([3], [7])(10) == pytest.approx(7)
    assert_allclose(polynomial([0, 1], [0, 2])([np.nan, 0.5, 5e-324]), [np.nan, 1, 0])
    assert polynomial([0, 1], [0, 2])([]).shape == (0,)
    days = np.array(["2020-01-01", "2020-01-02", "2020-01-04"], "M8[D]")
    assert polynomial(days, [0, 1, 9])(np.datetime64("2020-01-03T00")) == pytest.approx(4)
    with pytest.raises(ValueError, match="repeated at index 2"):
        polynomial([0, 1, 0], [1, 2, 3])


def test_cancellation_is_reported():
    x = np.arange(7)
    with pytest.warns(UserWarning, match="Use LagrangeInterpolant") as caught:
        BarycentricInterpolant(x, x**6)(2000)
    assert caught[0].filename == __file__
    assert LagrangeInterpolant(x, x**6)(2000) == pytest.approx(2000.0**6)


def test_overflow_is_reported():
    with pytest.raises(OverflowError, match="fewer nodes"):
        LagrangeInterpolant(np.arange(2000), (-1) ** np.arange(2000))(0.5)


@pytest.mark.parametrize("n", [1, 6, 41])
def test_chebyshev_matches_numpy_and_scipy(n):
    assert_allclose(
        ChebyshevInterpolant.from_function(f2, n).coefficients, chebyshev.chebinterpolate(f2, n), atol=1e-14
    )
    points = np.linspace(-0.5, 2, 777)
    for kind in (1, 2):
        p = ChebyshevInterpolant.from_function(f2, n, kind=kind, interval=(-0.5, 2))
        assert_allclose(p(points), BarycentricInterpolator(p.x, f2(p.x))(points), rtol=0, atol=1e-12)
    with pytest.raises(ValueError, match="outside"):
        p(2.1)
