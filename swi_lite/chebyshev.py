"""Polynomial interpolation at Chebyshev points."""

from typing import Any, Self

import numpy as np
from numpy.typing import ArrayLike

from ._arrays import Function, Interval, frozen
from ._fast import CosineSeries
from ._input import Ruler, Values, check_interval, check_kind, sample
from ._interpolant import Interpolant
from .cosine import cosine_coefficients
from .points import chebyshev_points


class ChebyshevInterpolant(Interpolant):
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
    x : ndarray
        The points.
    y : ndarray
        The samples.
    coefficients : ndarray
        The coefficients of the Chebyshev polynomials.

    Examples
    --------
    >>> ChebyshevInterpolant([1, 0, 1], kind=2).coefficients
    array([0.5, 0. , 0.5])
    """

    _REBUILT = ("x", "coefficients", "_series")

    def __init__(self, y: ArrayLike, *, kind: int = 1, interval: Interval = (-1, 1)) -> None:
        self.kind = check_kind(kind)
        self.interval = check_interval(interval)
        self._ruler = Ruler(self.interval, least=2)
        self._values = Values(y)
        self.y = self._values.y
        self._built = {"y": self.y, "kind": self.kind, "interval": self.interval}
        self.x = frozen(chebyshev_points(len(self.y) - 1, kind, interval))
        self._series = CosineSeries(cosine_coefficients(self._values.columns, kind))
        self.coefficients = self._values.coefficients(self._series.a)

    @classmethod
    def from_function(
        cls, f: Function, n: int, *, kind: int = 1, interval: Interval = (-1, 1)
    ) -> Self:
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
        points = self._ruler.measure(x, inside=True)
        a, b = self._ruler.nodes
        z = (points.ravel() - (a + b) / 2) / ((b - a) / 2)
        theta = np.arccos(np.clip(z, -1, 1))
        return self._values.results(self._series(theta), points.shape)

    def _rebuild(self) -> None:
        ChebyshevInterpolant.__init__(self, self.y, kind=self.kind, interval=self.interval)

    def __repr__(self) -> str:
        return f"ChebyshevInterpolant(n={len(self._values.y) - 1}, kind={self._built['kind']})"
