"""The controls for predicted ends, each against a slow and independent way to the same result."""

import numpy as np
import pytest
from numpy.polynomial import Chebyshev
from numpy.testing import assert_allclose
from scipy.interpolate import make_interp_spline
from scipy.special import erfc
from scipy.stats import multivariate_normal

from swi_lite import SWI
from swi_lite.teaching import GaussianProcess, chosen_ends

X, FINE = np.linspace(3, 9, 40), np.linspace(3, 9, 157)
NOISY = np.sin(2 * X) + np.random.default_rng(0).normal(0, 0.03, 40)


def bell(a, b, length):
    return np.exp(-(np.subtract.outer(a, b) ** 2) / (2 * length**2))


def test_the_gaussian_process_is_the_textbook_mean_at_the_likeliest_length_and_noise():
    q, y = GaussianProcess(X, NOISY), NOISY - NOISY.mean()

    def covariance(length, noise):
        return bell(X, X, length) + noise**2 * np.eye(40)

    def likelihood(*settings):
        size = y @ np.linalg.solve(covariance(*settings), y) / 40
        return multivariate_normal(cov=size * covariance(*settings)).logpdf(y)

    mean = bell(FINE, X, q.length) @ np.linalg.solve(covariance(q.length, q.noise), y)
    assert_allclose(q(FINE), NOISY.mean() + mean, rtol=0, atol=1e-10)
    others = [likelihood(a, b) for a in np.geomspace(0.2, 5, 15) for b in np.geomspace(1e-3, 1, 15)]
    assert likelihood(q.length, q.noise) > max(others) - 0.3


def test_the_gaussian_process_keeps_the_digits_of_clean_samples_and_smooths_noisy_ones():
    assert abs(GaussianProcess(X[::-1], np.sin(2 * X[::-1]))(FINE) - np.sin(2 * FINE)).max() < 1e-12
    assert np.std(GaussianProcess(X, NOISY)(X) - np.sin(2 * X)) < 0.7 * np.std(NOISY - np.sin(2 * X))
    assert_allclose(GaussianProcess(X, 0 * X + 7)(FINE), 7)


def by_refitting(y):
    def fit(samples, window, degree):
        return Chebyshev.fit(np.arange(window), samples[:window], degree)

    def miss(choice):
        return sum((fit(y[i + 1 :], *choice)(-1) - y[i]) ** 2 for i in range(3))

    steps = np.arange(1, 65)
    choice = min(((window, degree) for window in range(2, 12) for degree in range(1, window)), key=miss)
    return y[0] + erfc((steps - 31) / 5.3) / 2 * (fit(y, *choice)(-steps) - y[0])


@pytest.mark.parametrize("degree", [None, 11])
def test_chosen_polynomials_agree_with_fitting_each_afresh(degree):
    x, y = X[:14], NOISY[:14]
    longer, t = np.r_[by_refitting(y)[::-1], y, by_refitting(y[::-1])], np.arange(142) - 64
    middle = make_interp_spline(t, longer, degree) if degree else SWI(t, longer)
    q = chosen_ends(x, y, "polynomials", degree)
    assert_allclose(q((x[1:] + x[:-1]) / 2), middle(np.arange(13) + 0.5), rtol=0, atol=1e-6)


def test_with_all_its_candidates_the_control_is_the_librarys_method():
    x = np.linspace(3, 9, 52)  # a length that the library does not pad
    y = np.sin(19 * x)
    assert_allclose(chosen_ends(x, y)(FINE), SWI(x, y, end_correction="predict")(FINE), rtol=0, atol=1e-10)
    assert abs(chosen_ends(x, y, "waves")(FINE) - np.sin(19 * FINE)).max() > 0.01


@pytest.mark.parametrize("rival", [GaussianProcess, chosen_ends])
def test_what_a_rival_cannot_take_is_refused(rival):
    for x, y, message in ((X**2, X, "even"), (X, 1j * X, "real"), (X, np.c_[X, X], "one column")):
        with pytest.raises(ValueError, match=message):
            rival(x, y)


@pytest.mark.parametrize("degree", [None, 4, 11])
@pytest.mark.parametrize("order", [1, -1])
def test_chosen_ends_refuses_points_outside_the_samples_in_their_own_units(degree, order):
    x = np.linspace(100, 200, 30)[::order]
    q = chosen_ends(x, np.sin(x / 40), degree=degree)
    assert_allclose(q([100, 101, 200]), np.sin([2.5, 2.525, 5]), rtol=0, atol=1e-7)
    with pytest.raises(ValueError, match=r"201 at index 0 is outside the range \[100.0, 200.0\]"):
        q(201)
