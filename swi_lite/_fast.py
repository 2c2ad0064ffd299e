"""Cosine sums at m points in n log n + m operations: a non-uniform FFT.

A spline of high order on a grid much finer than the samples cannot be told from
the sum. A B-spline of order w damps each frequency by a known factor, sinc**w, so
one fast transform of the coefficients, each divided by its factor, gives the
spline's weights. What is left over is aliasing: about (2r - 1)**-w of the highest
term, on a grid r times finer than the samples, and far less of the lower terms.

The idea is that of Dutt and Rokhlin, "Fast Fourier transforms for nonequispaced
data" (1993). The B-spline is Beylkin's choice, in "On the fast Fourier transform of
functions with singularities" (1995).
"""

from functools import cache
from math import comb, factorial
from typing import NamedTuple

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view
from numpy.polynomial import Chebyshev, Polynomial

from ._arrays import Array, chunks
from ._scipy import dct, dst, next_fast_len
from .cosine import cosine_sum, differentiate


class _Grid(NamedTuple):
    """Settings with an error near 1e-12. A finer grid costs more to set up, and less a point."""

    refinement: int
    order: int
    terms: int  # kept of each polynomial piece
    tabulate: bool = False


COARSE = _Grid(3, 17, 10)
FINE = _Grid(32, 7, 6, tabulate=True)


@cache
def _pieces(order: int, terms: int) -> Array:
    """Return the B-splines over a cell, 0 <= u <= 1, with the factor of u**p in row p."""
    # The remainder after dividing by T_terms is the piece's Chebyshev interpolant, of lower degree.
    divisor = Chebyshev.basis(terms, domain=[0, 1]).convert(kind=Polynomial)
    pieces = np.zeros((terms, order))
    for j, shift in enumerate(range(order - 1, -1, -1)):
        knots = [((-1) ** i * comb(order, i), shift - i) for i in range(shift + 1)]
        sums = [sum(c * d ** (order - 1 - p) for c, d in knots) for p in range(order)]
        whole = [comb(order - 1, p) * sums[p] / factorial(order - 1) for p in range(order)]
        short = (Polynomial(whole) % divisor).coef
        pieces[: len(short), j] = short
    return pieces


def _weights(a: Array, nu: int, cells: int, order: int) -> Array:
    """Return the B-splines' weights at the angles (j + 1/2) pi / cells, with a row for each sum."""
    damping = np.sinc(np.arange(len(a)) / (2 * cells)) ** order
    b = differentiate(a, nu).T / (2 * damping)
    b[:, 0] *= 2  # the transform doubles every term but this
    if nu % 2:
        return np.asarray(dst(b[:, 1:], 3, cells))
    return np.asarray(dct(b, 3, cells, overwrite_x=True))


def _mirrored(weights: Array, margin: int, odd: bool) -> Array:
    """Continue each row past both mirrors. A sum of sines changes its sign there."""
    sign = -1 if odd else 1
    before = weights[:, :margin][:, ::-1]
    after = weights[:, -margin:][:, ::-1]
    return np.hstack([sign * before, weights, sign * after])


class _Spline:
    """The spline that stands in for one derivative of a cosine sum."""

    def __init__(self, a: Array, span: float, nu: int, grid: _Grid) -> None:
        self.grid = grid
        self.span = span
        self.pieces = _pieces(grid.order, grid.terms)
        self.cells = next_fast_len(grid.refinement * len(a), real=True)
        margin = grid.order // 2 + 1
        inner = _weights(a, nu, self.cells, grid.order)
        weights = _mirrored(inner, margin, odd=nu % 2 == 1).ravel()  # one column after another
        self.starts = np.arange(len(inner))[:, None] * (self.cells + 2 * margin)
        self.shift = margin + 0.5 - grid.order / 2
        self.dtype = weights.dtype
        windows = sliding_window_view(weights, grid.order)
        if grid.tabulate:
            self.source = self.pieces @ windows.T
        else:  # NumPy gathers a window twice as fast when it is one opaque item
            self.source = windows.view(f"V{windows[0].nbytes}")[:, 0]

    def _locate(self, t: Array) -> tuple[Array, Array]:
        """Return each point's cell, and how far along it the point lies."""
        # From the nearer mirror, so that rounding cannot move a point along a steep correction.
        mirror = np.rint(t / self.span)
        u = (t - mirror * self.span) * (self.cells / self.span) + self.shift
        whole = np.floor(u)
        cell = np.fmax(whole + mirror * self.cells, 0)  # fmax sends NaN to cell 0, and u keeps it
        return cell.astype(np.intp), u - whole

    def __call__(self, t: Array) -> Array:
        values = np.empty((len(self.starts), len(t)), self.dtype)
        for part in chunks(len(t), len(self.starts) * self.grid.terms):
            cell, u = self._locate(t[part])
            index = (self.starts + cell).ravel()
            if self.grid.tabulate:
                local = self.source.take(index, axis=1, mode="clip")
            else:
                windows = self.source[index].view(self.dtype).reshape(-1, self.grid.order)
                local = self.pieces @ windows.T
            total, *lower = local.reshape(self.grid.terms, len(self.starts), len(u))[::-1]
            for coefficient in lower:
                total *= u
                total += coefficient
            values[:, part] = total
        return values.T


class CosineSeries:
    """The sum of a_k cos(k pi t / span), evaluated in the cheapest way. It remembers its set-up."""

    def __init__(self, a: Array, span: float = np.pi) -> None:
        self.a = a
        self.span = span
        self._splines: dict[tuple[int, _Grid], _Spline] = {}

    def __call__(self, t: Array, nu: int = 0) -> Array:
        """Return the nu-th derivative in the angle: a row for each t, a column for each sum."""
        terms = len(self.a)
        points = len(t)
        if terms <= 4 or self.a.size == 0 or (terms <= 256 and terms * points <= 8000):
            return cosine_sum(self.a, t * (np.pi / self.span), nu)
        if points >= 40 * terms:
            grid = FINE
        else:
            grid = COARSE
        if (nu, grid) not in self._splines:
            self._splines[nu, grid] = _Spline(self.a, self.span, nu, grid)
        return self._splines[nu, grid](t)
