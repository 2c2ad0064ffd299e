"""The spline with predicted ends: the guess of prediction.py, and SciPy's spline between."""

from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from ._arrays import Array
from ._input import check_degree, check_even, check_integer
from ._interpolant import EvenInterpolant
from ._scipy import level_ended_spline
from .prediction import BEYOND, choose_predictors, extended


class PredictedSpline(EvenInterpolant):
    """A spline through evenly spaced samples, and through a prediction past each end.

    It has the ends of ``SWI(x, y, end_correction="predict")``, and is used in the same way.
    It is about as accurate, except on waves with fewer than six samples to a period. And it
    is local: away from the ends, a jump or a wild sample spoils the curve only nearby.

    Parameters
    ----------
    x, y, axis
        As for `SWI`.
    degree : int
        The degree of the pieces, an odd number from 1 to 25.

    Attributes
    ----------
    x, y : ndarray
        Read-only copies of the positions and the samples, in the order given.
    degree : int
        The degree.

    Notes
    -----
    It needs a sample at every step, since the prediction does. On 8 to 12 samples it beats a
    cubic spline more often than not, and on 5 to 7 it more often loses. `choose_method`
    decides between them from the samples, and also deals with gaps.

    Examples
    --------
    >>> t = np.arange(40)
    >>> q = PredictedSpline(t, np.sin(t / 2))
    >>> print(f"{q(0.5):.8f} {q(0, nu=1):.8f} {q.integrate(0, 2 * np.pi):.8f}")
    0.24740396 0.50000000 4.00000000
    """

    _REBUILT = ("_spline", "_antiderivative")

    def __init__(
        self, x: ArrayLike, y: ArrayLike, degree: int = 11, *, axis: int | None = None
    ) -> None:
        self.degree = check_degree(degree)
        self._read(x, y, axis)
        check_even(self._ruler)
        self._rules = choose_predictors(self._values.columns[self._ruler.rising])
        self._fit()

    def _fit(self) -> None:
        self._built = {"x": self.x, "y": self.y, "degree": self.degree}
        longer = extended(self._values.columns[self._ruler.rising], self._rules, kind=1)
        steps = np.arange(len(longer)) - len(BEYOND)
        self._spline = level_ended_spline(steps, longer, self.degree)
        self._antiderivative = None

    def __call__(self, x: ArrayLike, nu: int = 0) -> Any:
        """Evaluate the spline, or one of its derivatives.

        Parameters
        ----------
        x, nu
            As for `SWI`. Beside a sharp bend, the slope at an end can be far off.

        Examples
        --------
        >>> print(f"{PredictedSpline(range(20), np.arange(20) ** 2)(2.5, nu=1):.6f}")
        5.000000
        """
        # One derivative beyond the degree is zero, like all the higher ones.
        steps = self._ruler.steps(x)
        nu = min(check_integer(nu, "nu", 0), self._spline.k + 1)
        if nu == self._spline.k:  # this one jumps at each node, and SciPy takes the piece after it
            steps = np.asarray(np.minimum(steps, np.nextafter(len(self._ruler.x) - 1, 0)))
        return self._values.results(_at(self._spline, steps, nu), steps.shape, nu, self._ruler)

    def integrate(self, a: Any, b: Any) -> Any:
        """Integrate the spline from a to b.

        Parameters
        ----------
        a, b
            As for `SWI.integrate`.

        Examples
        --------
        >>> print(f"{PredictedSpline(range(20), np.arange(20) ** 2).integrate(0, 3):.6f}")
        9.000000
        """
        start, stop = self._ruler.limits(a, b)
        self._antiderivative = self._antiderivative or self._spline.antiderivative()
        areas = _at(self._antiderivative, stop) - _at(self._antiderivative, start)
        return self._values.results(areas, start.shape, -1, self._ruler)

    def __repr__(self) -> str:
        return f"PredictedSpline(n={len(self._ruler.x) - 1}, degree={self._spline.k})"


def _at(spline: Any, steps: Array, nu: int = 0) -> Array:
    """Evaluate a spline. SciPy is slow unless the points rise, so they are sorted for it."""
    order = np.argsort(steps, axis=None)
    values: Array = np.empty((steps.size, spline.c.shape[1]), spline.c.dtype)
    values[order] = spline(steps.ravel()[order], nu)
    return values
