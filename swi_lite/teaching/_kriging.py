"""A Gaussian process whose length and noise are fitted to the samples."""

from typing import NamedTuple

import numpy as np
from scipy.optimize import minimize_scalar

from .._arrays import Array
from ._ends import one_column

_NOISES = 10.0 ** np.arange(-15, 1, 0.125)  # as shares of the function's size


def _waves(t: Array, length: float, power: int, span: int) -> Array:
    """Return waves whose products add up to the covariance of two values at a distance d.

    That is exp(-d**2 / 2 length**2) for the power 2, and near 1 / (1 + d**2 / length**2) for
    the power 1. A matrix of covariances would square the singular values, and lose half the digits.
    """
    spacing = 2 * np.pi / (span + 9 * length)
    fastest = min(2 * 36 ** (1 / power) / length, 2 * np.pi)
    frequencies = np.arange(spacing / 2, fastest, spacing)
    heights = np.exp(-((frequencies * length / 2) ** power))
    angles = np.multiply.outer(t - span / 2, frequencies)
    waves = np.concatenate([heights * np.cos(angles), heights * np.sin(angles)], axis=-1)
    return np.asarray(waves / np.linalg.norm(heights))


class _Fit(NamedTuple):
    deviance: float  # minus twice the logarithm of the likelihood, apart from a constant
    length: float
    power: int
    noise: float
    coefficients: Array


def _fit(y: Array, length: float, power: int) -> _Fit:
    """Fit with the likeliest noise for this length. The likeliest size has a closed form."""
    U, singular, Vt = np.linalg.svd(_waves(np.arange(len(y)), length, power, len(y) - 1), full_matrices=False)
    parts = U.T @ y
    left_over = np.sum((y - U @ parts) ** 2)
    variances = singular**2 + _NOISES[:, None] ** 2
    squares = np.sum(parts**2 / variances, axis=1) + left_over / _NOISES**2
    volumes = np.log(variances).sum(axis=1) + (len(y) - len(singular)) * np.log(_NOISES**2)
    deviances = len(y) * np.log(squares + 1e-300) + volumes
    best = deviances.argmin()
    return _Fit(deviances[best], length, power, _NOISES[best], Vt.T @ (singular * parts / variances[best]))


def _likeliest(y: Array, power: int) -> _Fit:
    """Return the likeliest fit. The likelihood can have several peaks, so a range of lengths is tried first."""
    fits = []

    def deviance(rung: float) -> float:
        fits.append(_fit(y, 2**rung, power))
        return fits[-1].deviance

    start = min(np.arange(0, np.log2(16 * len(y)), 1.5), key=deviance)
    minimize_scalar(deviance, bounds=(start - 1.5, start + 1.5), options={"xatol": 0.1})
    return min(fits, key=lambda fit: fit.deviance)


class GaussianProcess:
    """The mean of a Gaussian process through evenly spaced samples, or near them: kriging.

    Its length, size and noise are those that make the samples likeliest. So is the shape of its
    covariance: a bell curve, which suits waves, or one with long tails, which suits peaks. The
    time grows like n**3, which suits a few hundred samples.

    Parameters
    ----------
    x, y : ndarray
        Evenly spaced numbers, and one real sample for each.

    Attributes
    ----------
    length : float
        The distance over which values are alike, in the units of x.
    noise : float
        The standard deviation of the noise, as a share of the function's.

    Examples
    --------
    >>> x = np.linspace(0, 6, 30)
    >>> print(f"{GaussianProcess(x, np.sin(x))(np.pi / 2):.9f}")
    1.000000000
    """

    def __init__(self, x: Array, y: Array) -> None:
        x, y = one_column(x, y)
        self._start = x[0]
        self._step = (x[-1] - x[0]) / (len(x) - 1)
        self._span = len(x) - 1
        self._mean = y.mean()
        self._size = np.ptp(y) or 1
        y = (y - self._mean) / self._size
        self._best = min(_likeliest(y, 1), _likeliest(y, 2), key=lambda fit: fit.deviance)
        self.length = self._best.length * abs(self._step)
        self.noise = self._best.noise

    def __call__(self, points: Array) -> Array:
        t = (np.asarray(points) - self._start) / self._step
        waves = _waves(t, self._best.length, self._best.power, self._span)
        return np.asarray(self._mean + self._size * (waves @ self._best.coefficients))
