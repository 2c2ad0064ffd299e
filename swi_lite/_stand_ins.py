"""NumPy in place of SciPy, for the few calls that this library makes. Only `_scipy` uses these."""

import math
from typing import Any

import numpy as np
from numpy.polynomial import Hermite, legendre

from ._arrays import Array

erfc = np.vectorize(math.erfc, otypes=[float])
binom = np.vectorize(lambda n, k: float(math.comb(n, k)), otypes=[float])


def eval_hermite(n: int, x: Array) -> Any:
    return Hermite.basis(n)(x)


def roots_sh_legendre(n: int) -> tuple[Array, Array]:
    points, weights = legendre.leggauss(n)
    return (points + 1) / 2, weights / 2


def next_fast_len(target: int, real: bool) -> int:
    """Return the least number from the target on whose only prime factors are 2, 3 and 5."""
    while pow(30, 64, target):
        target += 1
    return target


def _waves(x: Array, first: float, node: float, span: int, count: int, sine: bool = False) -> Array:
    """Sum 2 x_j cos(pi (j + first) (k + node) / span) along the last axis, for k below count."""
    if np.iscomplexobj(x):
        real = _waves(x.real, first, node, span, count, sine)
        imaginary = _waves(x.imag, first, node, span, count, sine)
        return np.asarray(real + 1j * imaginary)
    turn = -1j * np.pi / span
    j = np.arange(x.shape[-1])
    k = np.arange(count)
    sums = np.fft.fft(x * np.exp(turn * j * node), 2 * span)[..., :count]
    sums *= 2 * np.exp(turn * first * (k + node))
    if sine:
        return -sums.imag
    return sums.real.copy()


def dct(
    x: Array, type: int, n: int | None = None, axis: int = -1, overwrite_x: bool = False
) -> Array:
    x = np.moveaxis(x, axis, -1) * 1.0
    n = n or x.shape[-1]
    x[..., {1: [0, -1], 2: [], 3: [0]}[type]] /= 2
    first, node, span = {1: (0, 0, n - 1), 2: (0.5, 0, n), 3: (0, 0.5, n)}[type]
    return np.moveaxis(_waves(x, first, node, span, n), -1, axis)


def dst(x: Array, type: int, n: int) -> Array:
    """Return the sine transform of type 3, of fewer than n terms."""
    return _waves(x, 1, 0.5, n, n, sine=True)


def make_interp_spline(x: Any, y: Any, k: int = 3) -> Any:
    raise ModuleNotFoundError("A spline of any degree needs SciPy.", name="scipy")


def _b_splines(u: Array, degree: int) -> Array:
    """Return the B-splines over a cell at 0 <= u <= 1, from the left, by de Boor's recurrence."""
    values = [np.ones_like(u)]
    for k in range(1, degree + 1):
        padded = [0 * u, *values, 0 * u]
        values = [((u + k - j) * padded[j] + (j + 1 - u) * padded[j + 1]) / k for j in range(k + 1)]
    return np.array(values)


class LevelEndedSpline:
    """The spline of odd degree k through columns at x = x[0], x[0] + 1, ..., which end level.

    Any rule for the ends then gives the same curve, so this takes the quickest: mirrors.
    """

    def __init__(self, x: Array, y: Array, k: int) -> None:
        self.start = x[0]
        self.k = k
        mirrored = np.concatenate([y, y[::-1]])
        at_nodes = np.zeros(len(mirrored))
        at_nodes[np.arange(k + 1) - k // 2] = _b_splines(np.array(0.0), k)
        spectrum = np.fft.fft(mirrored, axis=0) / np.fft.fft(at_nodes)[:, None]
        c: Array = np.fft.ifft(spectrum, axis=0)
        if not np.iscomplexobj(y):
            c = c.real
        self.c = c

    def __call__(self, x: Array, nu: int = 0) -> Array:
        if nu:
            raise ModuleNotFoundError("A spline's derivatives need SciPy.", name="scipy")
        cell, u = np.divmod(x - self.start, 1)
        first = np.nan_to_num(cell).astype(int) - self.k // 2
        terms = (b[:, None] * self.c[first + j] for j, b in enumerate(_b_splines(u, self.k)))
        return np.asarray(sum(terms))

    def antiderivative(self) -> Any:
        raise ModuleNotFoundError("A spline's integral needs SciPy.", name="scipy")


class CubicSpline:
    """The cubic spline of one column, with SciPy's not-a-knot ends."""

    def __init__(self, x: Any, y: Any) -> None:
        self.x = np.asarray(x, float)
        self.y = np.asarray(y, float)
        is_one_column = self.y.ndim == 1 and self.x.shape == self.y.shape
        if not is_one_column or len(x) < 2 or not (np.diff(x) > 0).all():
            raise ValueError("A spline needs two or more rising positions x, and one y for each.")
        self._gaps = np.diff(self.x)
        self._chords = np.diff(self.y) / self._gaps
        if len(x) > 3:
            self._slopes = self._solve()
        else:  # a line or a parabola
            self._slopes = np.gradient(self.y, self.x, edge_order=1 if len(x) == 2 else 2)

    def _solve(self) -> Array:
        """Return the slopes at the nodes, from their tridiagonal system."""
        h = self._gaps
        chords = self._chords

        def end(h: Array, chords: Array) -> float:
            return float(
                ((3 * h[0] + 2 * h[1]) * h[1] * chords[0] + h[0] ** 2 * chords[1]) / h[:2].sum()
            )

        below = np.r_[0, h[1:], h[-2:].sum()]
        above = np.r_[h[:2].sum(), h[:-1]]
        diagonal = np.r_[h[1], 2 * (h[:-1] + h[1:]), h[-2]]
        inner = 3 * (h[1:] * chords[:-1] + h[:-1] * chords[1:])
        slopes = np.r_[end(h, chords), inner, end(h[::-1], chords[::-1])]
        # A loop over Python's own numbers is several times faster.
        below, above, diagonal, slopes = (a.tolist() for a in (below, above, diagonal, slopes))
        for i in range(1, len(slopes)):
            factor = below[i] / diagonal[i - 1]
            diagonal[i] -= factor * above[i - 1]
            slopes[i] -= factor * slopes[i - 1]
        slopes[-1] /= diagonal[-1]
        for i in reversed(range(len(slopes) - 1)):
            slopes[i] = (slopes[i] - above[i] * slopes[i + 1]) / diagonal[i]
        return np.asarray(slopes)

    def __call__(self, x: Any) -> Any:
        i = np.clip(np.searchsorted(self.x, x, "right") - 1, 0, len(self._gaps) - 1)
        u = (x - self.x[i]) / self._gaps[i]
        chord = self._chords[i]
        bend = (1 - u) * (self._slopes[i] - chord) - u * (self._slopes[i + 1] - chord)
        return self.y[i] + self._gaps[i] * u * (chord + (1 - u) * bend)
