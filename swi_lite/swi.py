"""Symmetric wave interpolation."""

from typing import Any, Literal, Self

import numpy as np
from numpy.polynomial.polynomial import polyder, polyint, polyval
from numpy.typing import ArrayLike

from . import end_correction as _end_correction
from ._checks import Array, Function, Interval, check_integer, check_kind, check_option, check_values, frozen, sample
from ._fast import CosineSeries
from ._positions import Ruler
from ._spacing import check_even
from .maps import _shrink
from .points import equidistant_points


class SWI:
    """The symmetric wave interpolant of evenly spaced samples.

    Parameters
    ----------
    x : array_like
        Two or more evenly spaced numbers, dates or durations, rising or falling.
    y : array_like
        The samples, real or complex, with ``len(x)`` entries along `axis`.
    kind : {1, 2}
        Kind 1 mirrors the samples half a step beyond each end, kind 2 at the ends.
    end_correction : {0, 1, 2, 3, "auto"}
        0 is the paper's method. Order m needs 2m + 1 samples, and makes the error
        on smooth data fall like ``n**-(2m + 1)``. "auto" takes the order whose last
        coefficients are smallest. All columns share one order.
    axis : int
        The axis of `y` that runs along `x`.

    Attributes
    ----------
    x, y : ndarray
        Read-only copies of the samples, in the order given.
    kind : int
        The kind.
    end_correction : int
        The order in use.
    coefficients : ndarray
        The cosine coefficients along the first axis, for rising x. With an end
        correction they describe the samples less the correcting polynomial.

    Raises
    ------
    ValueError
        If x has a gap, a repeat or uneven steps, or if y has a missing value.

    Warns
    -----
    UserWarning
        If x is off an even grid by up to 1% of a step (the even grid is used), or if
        rounding would swamp the end correction (the highest safe order is used).

    Examples
    --------
    >>> hours, level = [0, 3, 6, 9, 12], [1.0, 2.4, 3.0, 2.4, 1.0]
    >>> SWI(hours, level)([3, 4.5]).round(2)
    array([2.4 , 2.85])
    """

    def __init__(
        self, x: ArrayLike, y: ArrayLike, *, kind: int = 1, end_correction: int | Literal["auto"] = 0, axis: int = 0
    ) -> None:
        self.kind = check_kind(kind)
        order = check_option(end_correction, "end_correction", (0, 1, 2, 3, "auto"))
        self._ruler = ruler = Ruler(x, least=2)
        self.x, self.y = ruler.x, check_values(y, len(ruler.x), axis)
        check_even(ruler)
        self._axis = axis % self.y.ndim
        rising = np.moveaxis(self.y, axis, 0)[:: 1 if ruler.nodes[0] < ruler.nodes[-1] else -1]
        self.end_correction, self._polynomial, a = _end_correction.fit(rising.reshape(len(rising), -1), kind, order)
        self.coefficients = frozen(a.reshape(rising.shape))
        self._series = CosineSeries(a)
        # The angle runs at a constant rate, from 0 at one mirror to pi at the other.
        self._rate = np.pi * _shrink(len(a) - 1, kind) / (ruler.high - ruler.low)

    @classmethod
    def from_function(
        cls,
        f: Function,
        n: int,
        *,
        interval: Interval = (-1, 1),
        kind: int = 1,
        end_correction: int | Literal["auto"] = 0,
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
        SWI(n=20, kind=1, end_correction=3)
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
        points = self._ruler.measure(x, inside=True)
        values = self._derivative(points.ravel(), check_integer(nu, "nu", 0))
        values = values.reshape(points.shape + self.coefficients.shape[1:])
        if self._axis:
            values = np.moveaxis(values, range(points.ndim), range(self._axis, self._axis + points.ndim))
        return values[()]

    def integrate(self, a: Any, b: Any) -> Any:
        """Integrate the interpolant from a to b.

        Parameters
        ----------
        a, b : number, date or duration
            The limits, within the range of the samples. Time counts in seconds.

        Examples
        --------
        >>> q = SWI.from_function(np.square, 4, end_correction=1)
        >>> print(f"{q.integrate(0, 1):.6f}")
        0.333333
        """
        if np.ndim(a) or np.ndim(b):
            raise ValueError("a and b must be single points. For several integrals, call integrate in a loop.")
        limits = np.array([self._ruler.measure(limit, inside=True) for limit in (a, b)])
        lower, upper = self._derivative(limits, -1)
        constant_term = self._series.a[0] * (limits[1] - limits[0])
        return (upper - lower + constant_term).reshape(self.coefficients.shape[1:])[()]

    def _derivative(self, points: Array, nu: int) -> Array:
        low, high = self._ruler.low, self._ruler.high
        theta = (points - low - (high - low) / 2) * self._rate + np.pi / 2
        values = self._series(theta, nu)
        if self.end_correction:
            polynomial = (polyder if nu >= 0 else polyint)(self._polynomial, abs(nu))
            values += polyval(2 / np.pi * theta - 1, polynomial).T * (2 / np.pi) ** nu
        return values * self._rate**nu if nu else values

    def __repr__(self) -> str:
        return f"SWI(n={len(self.x) - 1}, kind={self.kind}, end_correction={self.end_correction})"
