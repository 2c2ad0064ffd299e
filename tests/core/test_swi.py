import pickle

import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal
from scipy.integrate import quad
from scipy.interpolate import BarycentricInterpolator, CubicSpline

import swi_lite
from swi_lite import SWI, cumulative_error, equidistant_points, lebesgue_constant, max_error, minimal_degree
from swi_lite.benchmarks import f1, f8
from swi_lite.forms import barycentric_form, composed_form, cosine_form

kinds = pytest.mark.parametrize("kind", [1, 2])
orders = pytest.mark.parametrize("order", [0, 1, 2, 3])


@pytest.mark.parametrize(
    ("kind", "values", "error"),
    [(1, [0.81785494, 0.10325489, 0.03143839], 0.02333), (2, [0.81691446, 0.10783002, 0.03942041], 0.02087)],
)
def test_reference_values(kind, values, error):
    q = SWI.from_function(f1, 12, kind=kind)
    assert_allclose(q([0.1, 0.55, 0.95]), values, rtol=0, atol=5e-9)
    assert max_error(f1, q) == pytest.approx(error, abs=5e-6)


@kinds
@pytest.mark.parametrize("n", [1, 2, 5, 40])
def test_the_three_forms_the_class_and_scipy_agree(n, kind):
    rng = np.random.default_rng(n)
    y, x = rng.normal(size=n + 1), np.r_[rng.uniform(-1, 1, 50), equidistant_points(n)]
    expected = BarycentricInterpolator(swi_lite.chebyshev_points(n, kind), y)(swi_lite.kappa(x, n, kind))
    for form in (composed_form, cosine_form, barycentric_form):
        assert_allclose(form(y, x, kind), expected, rtol=0, atol=1e-12)
    assert_allclose(SWI(equidistant_points(n), y, kind=kind)(x), expected, rtol=0, atol=1e-12)


@kinds
@orders
@pytest.mark.parametrize("seed", range(6))
def test_properties(kind, order, seed):
    rng = np.random.default_rng(seed)
    n = int(rng.integers(6, 16 if order else 400))
    x, points, (y, z) = equidistant_points(n), rng.uniform(-1, 1, 40), rng.normal(size=(2, n + 1))

    def build(x, y):
        return SWI(x, y, kind=kind, end_correction=order)

    # A correction may spend rounding on noisy samples, up to about 1e-9 of their size.
    atol = 1e-9 * abs(y).max() if order else 2e-11
    values = build(x, y)(points)
    assert_allclose(build(x, y)(x), y, rtol=0, atol=atol)
    assert_allclose(build(x, 2 * y - z)(points), 2 * values - build(x, z)(points), rtol=0, atol=atol)
    assert_allclose(build(3 * x + 7, y)(3 * points + 7), values, rtol=0, atol=atol)
    assert_allclose(build(-x, y)(-points), values, rtol=0, atol=atol)
    assert_array_equal(build(x[::-1], y[::-1])(points), values)


@kinds
@orders
def test_derivatives_and_integrals_undo_each_other(kind, order):
    q = SWI.from_function(np.sin, 9, interval=(5, 2), kind=kind, end_correction=order)
    for nu in range(5):
        assert quad(q, 2.2, 4.9, args=(nu + 1,))[0] == pytest.approx(q(4.9, nu) - q(2.2, nu), rel=1e-9, abs=1e-10)
    assert q.integrate(4.5, 2) == pytest.approx(quad(q, 4.5, 2)[0], abs=1e-12)


def assert_same(got, expected, **tolerances):
    assert (got.shape, got.dtype) == (expected.shape, expected.dtype)
    assert_allclose(got, expected, **tolerances)


@pytest.mark.parametrize("axis", [0, 1, 2, -1])
@pytest.mark.parametrize("shape", [(), (0,), (3,), (2, 700)])
def test_shapes_and_values_follow_cubic_spline(axis, shape):
    rng = np.random.default_rng(0)
    x, points = np.arange(7), rng.uniform(0, 6, shape)
    y = np.moveaxis(x[:, None, None] ** 3 * (rng.normal(size=(2, 4)) + 1j), 0, axis)
    q, spline = SWI(x, y, axis=axis, end_correction=2), CubicSpline(x, y, axis=axis)
    for nu in (0, 1, 2):
        assert_same(q(points, nu), spline(points, nu), rtol=0, atol=1e-9)
    assert_same(q.integrate(1, 4.5), spline.integrate(1, 4.5))


def test_copies_pickles_and_prints_briefly():
    x, y = np.arange(500.0), np.sin(np.arange(500.0))
    q = SWI(x, y)
    size, value = len(pickle.dumps(q)), q(3.3)
    x[:], y[:] = 0, 0
    assert np.isscalar(value)
    assert (q.x[1], q.y[1]) == (1, np.sin(1))
    assert pickle.loads(pickle.dumps(q))(3.3) == value
    assert len(pickle.dumps(q)) == size
    assert repr(q) == "SWI(n=499, kind=1, end_correction=0)"


def test_second_kind_is_exact_for_f8_from_152():
    assert max_error(f8, SWI.from_function(f8, 151, kind=2)) == pytest.approx(7.6e-6, rel=0.01)
    assert max_error(f8, SWI.from_function(f8, 152, kind=2)) < 1e-13


@pytest.mark.parametrize(("n", "constants"), [(10, (2.069, 2.421)), (40, (2.904, 3.310)), (160, (3.774, 4.193))])
@kinds
def test_lebesgue_constants(n, constants, kind):
    found = lebesgue_constant(lambda x, y: SWI(x, y, kind=kind), equidistant_points(n))
    assert found == pytest.approx(constants[kind - 1], abs=1e-3)


def test_error_measures_on_another_interval():
    assert max_error(np.sin, lambda x: 0, (0, np.pi)) == pytest.approx(1)
    assert cumulative_error(np.sin, lambda x: 0, (np.pi, 0)) == pytest.approx(2)


def test_minimal_degree_passes_over_impossible_degrees_and_gives_up_clearly():
    assert minimal_degree(np.square, lambda f, n: SWI.from_function(f, n, end_correction=3), 1e-9) == 6
    with pytest.raises(ValueError, match="No degree up to 23"):
        minimal_degree(f1, SWI.from_function, 0.001, limit=23)
