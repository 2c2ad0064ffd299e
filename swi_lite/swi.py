"""Symmetric wave interpolation."""

import warnings
from typing import Any, Literal, Self

import numpy as np
from numpy.typing import ArrayLike

from ._fast import CosineSeries
from ._input.options import (
    Array,
    Function,
    Interval,
    RoundingWarning,
    TooFewSamplesError,
    check_integer,
    check_kind,
    check_option,
    check_values,
    frozen,
    sample,
)
from ._input.pickles import stored
from ._input.ruler import Ruler
from ._input.spacing import check_even
from .cosine import cosine_coefficients
from .end_correction import choose_order, correction, rounding_loss
from .maps import node_steps
from .points import equidistant_points


def _warn_of_rounding(y: Array, kind: int, m: int) -> None:
    safe = next(order for order in range(m, -1, -1) if rounding_loss(y, kind, order) <= 1e-6)
    if safe < m:
        warnings.warn(
            f"With end_correction={m}, rounding may cost more than 1e-6 of the size of the "
            f'samples, because they are rough near an end. Use `end_correction={safe}` or "auto".',
            RoundingWarning,
            stacklevel=4,
        )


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
    end_correction : {0, 1, 2, 3, 4, 5, "auto"}
        0 is the paper's method. Order m needs 2m + 1 samples, and makes the error
        on smooth data fall like ``n**-(2m + 1)``. "auto" chooses from the
        differences of the samples near the ends. All columns share one order.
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
        correction they describe the samples less the correction.

    Raises
    ------
    ValueError
        If x has a gap, a repeat or uneven steps, or if y has a missing value.

    Warns
    -----
    UserWarning
        If x is off an even grid by up to 1% of a step (the even grid is used), or if
        a high order on rough data may cost more than 1e-6 of their size in rounding.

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
        order = check_option(end_correction, "end_correction", (*range(6), "auto"))
        self._ruler = ruler = Ruler(x, least=2)
        self.x, self.y = ruler.x, check_values(y, len(ruler.x), axis)
        check_even(ruler)
        self._axis = axis % self.y.ndim
        self._fit(order)

    def _fit(self, order: Any) -> None:
        ruler, kind = self._ruler, self.kind
        rising = np.moveaxis(self.y, self._axis, 0)[:: 1 if ruler.nodes[0] < ruler.nodes[-1] else -1]
        columns, n = rising.reshape(len(rising), -1), len(rising) - 1
        self.end_correction = choose_order(columns, kind) if order == "auto" else order
        if n < 2 * self.end_correction:
            raise TooFewSamplesError(
                f"Too few samples: end_correction={order} needs at least {2 * order + 1}, and there are {n + 1}. "
                f'Use end_correction={n // 2} or "auto".'
            )
        t = node_steps(n, kind)
        self._first, self._step = t[0], (ruler.high - ruler.low) / n
        if self.end_correction:
            self._correction = correction(columns, kind, self.end_correction)
            _warn_of_rounding(columns, kind, self.end_correction)
            columns = columns - self._correction(t)
        a = cosine_coefficients(columns, kind)
        self.coefficients = frozen(a.reshape(rising.shape))
        self._series = CosineSeries(a, span=t[0] + t[-1])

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
        t = self._steps(x)
        return self._shaped(self._derivative(t.ravel(), check_integer(nu, "nu", 0)), t.shape)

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
        start, stop = np.broadcast_arrays(self._steps(a), self._steps(b))
        constant_term = np.outer((stop - start) * self._step, self._series.a[0])
        rest = self._derivative(stop.ravel(), -1) - self._derivative(start.ravel(), -1)
        return self._shaped(constant_term + rest, start.shape)

    def _steps(self, x: ArrayLike) -> Array:
        return (self._ruler.measure(x, inside=True) - self._ruler.low) / self._step + self._first

    def _derivative(self, t: Array, nu: int) -> Array:
        values = self._series(t, nu) * (np.pi / self._series.span) ** nu
        if self.end_correction:
            values += self._correction(t, nu)
        return values / self._step**nu

    def _shaped(self, values: Array, shape: tuple[int, ...]) -> Any:
        values = values.reshape(shape + self.coefficients.shape[1:])
        return np.moveaxis(values, range(len(shape)), range(self._axis, self._axis + len(shape)))[()]

    def __getstate__(self) -> dict[str, Any]:
        return stored(vars(self))

    def __setstate__(self, state: dict[str, Any]) -> None:
        vars(self).update(stored(state))
        self._ruler = Ruler(self.x, least=2)
        self._fit(self.end_correction)

    def __repr__(self) -> str:
        return f"SWI(n={len(self.x) - 1}, kind={self.kind}, end_correction={self.end_correction})"
