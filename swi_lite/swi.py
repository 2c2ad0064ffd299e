"""Symmetric wave interpolation: a sum of cosines through evenly spaced samples.

Given samples y_0, ..., y_n on [-1, 1], the interpolant is

    q(x) = a_0 + a_1 cos(theta) + ... + a_n cos(n theta),    theta = pi (1 + s x) / 2,

where s = n / (n + 1) for kind 1, and s = 1 for kind 2. The cosines are orthogonal at the
nodes, so each a_k is a weighted sum of the samples. This is the whole method:

>>> def swi(y, x, kind=1):
...     n = len(y) - 1
...     s = n / (n + 1) if kind == 1 else 1
...     def cosines(x):
...         theta = np.pi * (1 + s * x) / 2
...         return np.cos(np.outer(theta, np.arange(n + 1)))
...     weights = np.ones(n + 1)
...     if kind == 2:
...         weights[[0, n]] = 1 / 2  # these samples stand on the mirrors
...     at_nodes = cosines(np.linspace(-1, 1, n + 1))
...     a = (weights * y) @ at_nodes / (weights @ at_nodes**2)
...     return cosines(x) @ a
>>> nodes, y, x = np.linspace(-1, 1, 6), np.array([3, 1, 4, 1, 5, 9]), np.linspace(-1, 1, 99)
>>> [np.allclose(swi(y, x, kind), SWI(nodes, y, kind=kind)(x)) for kind in (1, 2)]
[True, True]

The class below adds three things. Its speed comes from a fast cosine transform for the a_k
(cosine.py), and a table for the sum (_fast.py). Its better ends come from subtracting the
corners (end_correction.py), or from continuing the samples (prediction.py). Its checks, and
its handling of dates, units and columns, are in _input/.
"""

from functools import partial
from typing import Any, Literal, Self

import numpy as np
from numpy.typing import ArrayLike

from ._arrays import Array, Function, Interval
from ._fast import CosineSeries
from ._input import (
    check_even,
    check_integer,
    check_kind,
    check_order,
    check_overflow,
    check_rounding_loss,
    sample,
)
from ._interpolant import EvenInterpolant
from .cosine import cosine_coefficients
from .end_correction import column_orders, correction, rounding_loss
from .maps import node_steps
from .points import equidistant_points
from .prediction import BEYOND, FEWEST, Predictor, choose_predictors, extended


class SWI(EvenInterpolant):
    """The symmetric wave interpolant of evenly spaced samples.

    Parameters
    ----------
    x : array_like
        Two or more evenly spaced numbers, dates or durations, rising or falling.
        Times or integers that were rounded to whole ticks count as the even grid
        between the first and the last.
    y : array_like
        The samples, real or complex, with ``len(x)`` entries along `axis`.
    kind : {1, 2}
        Kind 1 mirrors the samples half a step beyond each end, kind 2 at the ends.
    end_correction : {0, 1, 2, 3, 4, 5, "auto", "predict"}
        0 is the paper's method. Order m needs 2m + 1 samples, and makes the error
        on smooth data fall like ``n**-(2m + 1)``. "auto" chooses each column's order
        from the differences of its samples near the ends. "predict", usually the most
        accurate, continues each end of each column instead, by a damped fit of waves or
        by linear prediction. With fewer than 13 samples it does what "auto" does.
    axis : int, optional
        The axis of `y` that runs along `x`. Left out, it is the first, and a
        labelled table is refused if `x` belongs to another.

    Attributes
    ----------
    x : ndarray
        A read-only copy of the positions, in the order given.
    y : ndarray
        A read-only copy of the samples, in the same order.
    kind : int
        The kind.
    end_correction : int or str
        The highest order in use, or "predict".
    coefficients : ndarray
        The cosine coefficients along the first axis, for rising x. With an end
        correction they describe the samples less the correction, and with
        "predict" the longer series.

    Raises
    ------
    ValueError
        If x has a gap, a repeat or uneven steps, or if y has a missing value.

    Warns
    -----
    UserWarning
        If x is off an even grid by up to 1% of a step (the even grid is used), or if
        a high order on rough data may cost more than 1e-6 of their size in rounding.

    Notes
    -----
    The attributes only describe the interpolant: assigning to one changes no value.

    Examples
    --------
    >>> hours, level = [0, 3, 6, 9, 12], [1.0, 2.4, 3.0, 2.4, 1.0]
    >>> SWI(hours, level)([3, 4.5]).round(2)
    array([2.4 , 2.85])
    """

    _REBUILT = ("coefficients", "_correction", "_first_node", "_series")

    def __init__(
        self,
        x: ArrayLike,
        y: ArrayLike,
        *,
        kind: int = 1,
        end_correction: int | Literal["auto", "predict"] = 0,
        axis: int | None = None,
    ) -> None:
        self.kind = check_kind(kind)
        self._read(x, y, axis)
        self.end_correction = check_order(end_correction, len(self.x))
        check_even(self._ruler)
        self._choose(self._values.columns[self._ruler.rising])
        self._fit()

    def _choose(self, y: Array) -> None:
        """Settle how each column's ends are treated: by two predictors, or by an order."""
        self._rules: list[tuple[Predictor, Predictor]] = []
        self._orders: int | Array = 0
        if self.end_correction == "predict" and len(y) >= FEWEST:
            self._rules = choose_predictors(y)
        elif self.end_correction in ("auto", "predict"):
            self._orders = column_orders(y, self.kind)
        else:
            self._orders = self.end_correction
            check_rounding_loss(partial(rounding_loss, y, self.kind), self.end_correction)
        if self.end_correction == "auto":
            self.end_correction = int(np.max(self._orders, initial=0))

    def _fit(self) -> None:
        self._built = {"x": self.x, "y": self.y, "kind": self.kind}
        self._built["end_correction"] = self.end_correction

        y = self._values.columns[self._ruler.rising]
        added = 0
        if self._rules:
            y = extended(y, self._rules, self.kind)
            added = len(BEYOND)
        t = node_steps(len(y) - 1, self.kind)
        self._correction = None
        if np.any(self._orders):
            self._correction = correction(y, self.kind, self._orders)
            y = y - self._correction(t)
        a = cosine_coefficients(y, self.kind)
        self._first_node = t[added]
        self._series = CosineSeries(a, span=t[0] + t[-1])
        self.coefficients = self._values.coefficients(a)

    def _at(self, steps: Array, nu: int) -> Array:
        """Return a derivative per step. The antiderivative, nu = -1, leaves out a_0."""
        t = steps.ravel() + self._first_node
        values = self._series(t, nu)
        if nu:
            values *= (np.pi / self._series.span) ** nu
        if self._correction:
            values += self._correction(t, nu)
        return values

    @classmethod
    def from_function(
        cls,
        f: Function,
        n: int,
        *,
        interval: Interval = (-1, 1),
        kind: int = 1,
        end_correction: int | Literal["auto", "predict"] = 0,
    ) -> Self:
        """Interpolate a function from n + 1 evenly spaced samples.

        Parameters
        ----------
        f : callable
            Takes an array of points and returns the values there.
        n : int
            The degree.
        interval : pair of floats
            The first sample's position and the last's.
        kind, end_correction
            As for `SWI`.

        Examples
        --------
        >>> SWI.from_function(np.exp, 20, end_correction="auto")
        SWI(n=20, kind=1, end_correction=5)
        """
        x = equidistant_points(n, interval)
        return cls(x, sample(f, x), kind=kind, end_correction=end_correction)

    def __call__(self, x: ArrayLike, nu: int = 0) -> Any:
        """Evaluate the interpolant, or one of its derivatives.

        Parameters
        ----------
        x : array_like
            Points within the range of the samples. NaN gives NaN.
        nu : int
            The order of the derivative; per second if x holds dates or durations.
            Without an end correction, derivatives do not converge at the ends: the
            slope of 3x comes out as 2.08 there for any n, and higher derivatives grow
            with n. For derivatives, build with ``end_correction="predict"``. Even then,
            a sharp bend within a step or two of an end can give the slope there the
            wrong sign.

        Returns
        -------
        scalar or ndarray
            Shaped like y, with the shape of `x` in place of the samples' axis.

        Examples
        --------
        >>> q = SWI.from_function(np.sin, 40, end_correction=2)
        >>> print(f"{q(0.0, nu=1):.5f}")
        1.00000
        """
        steps = self._ruler.steps(x)
        nu = check_integer(nu, "nu", 0)
        with np.errstate(all="ignore"):  # a high derivative may overflow
            values = check_overflow(self._at(steps, nu), steps, nu)
        return self._values.results(values, steps.shape, nu, self._ruler)

    def integrate(self, a: Any, b: Any) -> Any:
        """Integrate the interpolant from a to b.

        Parameters
        ----------
        a, b : array_like
            The limits, within the range of the samples. They broadcast against
            each other. Time counts in seconds.

        Examples
        --------
        >>> q = SWI.from_function(np.square, 4, end_correction=1)
        >>> print(f"{q.integrate(0, 1):.6f}")
        0.333333
        """
        start, stop = self._ruler.limits(a, b)
        constant_term = np.outer(stop - start, self._series.a[0])
        waves = self._at(np.stack([start, stop]), -1)
        areas = constant_term + (waves[start.size :] - waves[: start.size])
        return self._values.results(areas, start.shape, -1, self._ruler)

    def __setstate__(self, state: dict[str, Any]) -> None:
        of_early_releases = {"_orders": state["end_correction"], "_rules": []}
        super().__setstate__(of_early_releases | state)

    def __repr__(self) -> str:
        n = len(self._ruler.x) - 1
        kind = self._built["kind"]
        ends = self._built["end_correction"]
        return f"SWI(n={n}, kind={kind}, end_correction={ends!r})"
