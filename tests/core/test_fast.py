import numpy as np
import pytest
from numpy.testing import assert_allclose

from swi_lite import SWI, _fast, equidistant_points
from swi_lite.cosine import cosine_coefficients, cosine_sum


def direct_sum(y, x, kind):
    """Whole periods are removed in integers, or the reference would be the less accurate."""
    n, k = len(y) - 1, np.arange(len(y))
    span = n + 2 - kind
    whole, fraction = np.divmod((x + 1) * n / 2 + (2 - kind) / 2, 1)
    phases = np.outer(whole.astype(int), k) % (2 * span) + np.outer(fraction, k)
    return np.cos(np.pi / span * phases) @ cosine_coefficients(y, kind)


@pytest.mark.parametrize("kind", [1, 2])
@pytest.mark.parametrize(("n", "m"), [(4, 5000), (20, 1000), (257, 1), (300, 20_000), (997, 300), (10**4, 300)])
def test_agrees_with_the_direct_sum(n, m, kind):
    rng = np.random.default_rng(n)
    noise, zigzag, spike = rng.normal(size=n + 1), (-1.0) ** np.arange(n + 1), np.eye(1, n + 1)[0]
    y = np.column_stack([noise / abs(noise).max(), zigzag, spike])
    points = np.r_[-1, 1, rng.uniform(-1, 1, m)]
    values = SWI(equidistant_points(n), y, kind=kind)(points)
    assert_allclose(values[:300], direct_sum(y, points[:300], kind), rtol=0, atol=1e-11)


@pytest.mark.parametrize("grid", [_fast.COARSE, _fast.FINE])
@pytest.mark.parametrize("nu", [-1, 0, 1, 2, 3])
def test_derivatives_and_antiderivatives_on_each_grid(grid, nu):
    rng = np.random.default_rng(1)
    a, theta = rng.normal(size=(50, 2)) + 1j * rng.normal(size=(50, 2)), np.linspace(0, np.pi, 333)
    expected = cosine_sum(a, theta, nu)
    assert_allclose(_fast._Spline(a, np.pi, nu, grid)(theta), expected, rtol=0, atol=1e-11 * abs(expected).max())


def test_single_points_reuse_the_first_calls_work(monkeypatch):
    q = SWI.from_function(np.sin, 10**5, end_correction=1)
    q(0.1)
    monkeypatch.setattr(_fast, "cosine_sum", None)
    monkeypatch.setattr(_fast, "dct", None)
    assert q(0.7) == pytest.approx(np.sin(0.7), abs=1e-12)
