"""Polynomial interpolation at Chebyshev points."""

from typing import Any, Self

import numpy as np
from numpy.typing import ArrayLike

from ._fast import CosineSeries
from ._input.options import Function, Interval, check_interval, check_kind, check_values, frozen, sample
from ._input.ruler import Ruler
from .cosine import cosine_coefficients
from .points import chebyshev_points


class ChebyshevInterpolant:
    """The polynomial through samples at Chebyshev points: the paper's (2.3) and (2.4).

    Parameters
    ----------
    y : array_like
        Samples at ``chebyshev_points(len(y) - 1, kind, interval)``, along the first axis.
    kind : {1, 2}
        The kind of the points.
    interval : pair of floats
        The interval that they fill.

    Attributes
    ----------
    x, y : ndarray
        The points and the samples.
    coefficients : ndarray
        The coefficients of the Chebyshev polynomials.

    Examples
    --------
    >>> ChebyshevInterpolant([1, 0, 1], kind=2).coefficients
    array([0.5, 0. , 0.5])
    """

    def __init__(self, y: ArrayLike, *, kind: int = 1, interval: Interval = (-1, 1)) -> None:
        self.kind, self.interval = check_kind(kind), check_interval(interval)
        self.y = check_values(y, len(np.atleast_1d(y)))
        self.x = frozen(chebyshev_points(len(self.y) - 1, kind, interval))
        self.coefficients = frozen(cosine_coefficients(self.y, kind))
        self._ruler = Ruler(self.interval, least=2)
        self._series = CosineSeries(self.coefficients.reshape(len(self.y), -1))

    @classmethod
    def from_function(cls, f: Function, n: int, *, kind: int = 1, interval: Interval = (-1, 1)) -> Self:
        """Interpolate a function at n + 1 Chebyshev points.

        Parameters
        ----------
        f : callable
            Takes an array of points and returns the values there.
        n : int
            The degree.
        kind, interval
            As for `ChebyshevInterpolant`.

        Examples
        --------
        >>> print(f"{ChebyshevInterpolant.from_function(np.exp, 12)(1.0):.10f}")
        2.7182818285
        """
        return cls(sample(f, chebyshev_points(n, kind, interval)), kind=kind, interval=interval)

    def __call__(self, x: ArrayLike) -> Any:
        """Evaluate the polynomial at points of the interval."""
        points, (a, b) = self._ruler.measure(x, inside=True), self.interval
        z = np.clip((points.ravel() - (a + b) / 2) / ((b - a) / 2), -1, 1)
        return self._series(np.arccos(z)).reshape(points.shape + self.y.shape[1:])[()]

    def __repr__(self) -> str:
        return f"ChebyshevInterpolant(n={len(self.y) - 1}, kind={self.kind})"
