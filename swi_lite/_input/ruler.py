"""One scale for the samples' positions and for the queries."""

from typing import Any

import numpy as np

from .._arrays import EPS, Array, frozen
from .containers import library_of, unwrap
from .messages import TooFewSamplesError, first_index, warn
from .split_floats import NAIVE, NUMBERS, ZONED, SplitFloats, split_floats

_TO_MATCH = {
    (ZONED, NAIVE): (
        "Say which zone it is in: "
        "`query = pandas.DatetimeIndex(numpy.ravel(query)).tz_localize(zone)`. "
        'NumPy dates that were taken from zoned data, as by .values, are in the zone "UTC".'
    ),
    (NAIVE, ZONED): "Give x its zone: `x = pandas.DatetimeIndex(x).tz_localize(zone)`.",
}


def _noted_unit(values: Any) -> Any:
    """Return the unit that xarray keeps among an array's attributes, if there is one."""
    attributes = getattr(values, "attrs", None)
    if isinstance(attributes, dict):
        return attributes.get("units")
    return None


def _read_positions(x: Any, least: int) -> tuple[Array, SplitFloats]:
    array = unwrap(x, "x")
    split = split_floats(array, "x")
    if array.ndim != 1:
        raise ValueError(f"x must be one-dimensional, not of shape {array.shape}. Pass a single column.")
    if len(array) < least:
        raise TooFewSamplesError(f"Too few samples: x has {len(array)}, and {least} or more are needed.")
    if not np.isfinite(split.coarse).all():
        raise ValueError(
            f"x is missing or infinite at {first_index(~np.isfinite(split.coarse))}. Give every sample a position."
        )
    return array, split


class Ruler:
    """Measures positions as floats: ``nodes`` for the samples, and `measure` for queries.

    Times count in seconds from the first sample, and so do integers too long for a float.
    Extreme sizes are divided by ``2**exponent``, which is exact.
    """

    def __init__(self, x: Any, least: int) -> None:
        array, split = _read_positions(x, least)
        self.library = library_of(x)
        if self.library == "pandas" and split.family == ZONED:
            array = np.asarray(x)  # of Timestamps, which keep their zone
        self.x = frozen(np.array(array))
        self.units = _noted_unit(x)
        self.family = split.family
        self.eps = split.eps
        self.tick = split.tick

        # The scale, and the origin from which to count.
        size = float(max(-split.coarse.min(), split.coarse.max()))
        self.exponent = 0
        if not 1e-100 < size < 1e100:
            self.exponent = int(np.frexp(size)[1])
        self.size = float(np.ldexp(size, -self.exponent))
        self.shifted = split.fine is not None
        self.origin = (0.0, 0.0)
        if split.fine is not None:
            self.origin = (split.coarse[0], split.fine[0])

        # The nodes on that scale.
        self.nodes = np.array(self._distance(split))
        self.low = float(self.nodes.min())
        self.high = float(self.nodes.max())
        self.step = (self.high - self.low) / max(1, len(array) - 1)
        direction = 1 if self.nodes[0] <= self.nodes[-1] else -1
        self.rising = slice(None, None, direction)

    def _distance(self, split: SplitFloats) -> Array:
        """Return how far the positions lie from the origin, on the ruler's scale."""
        distance = split.coarse
        if split.fine is not None or self.origin != (0, 0):
            per_unit = 1.0 if split.family == NUMBERS else 1e9
            fine: Any = -self.origin[1]
            if split.fine is not None:
                fine = split.fine - self.origin[1]
            distance = ((distance - self.origin[0]) * per_unit + fine) / per_unit
        if not self.exponent:
            return np.asarray(distance)
        with np.errstate(over="ignore"):
            return np.asarray(np.ldexp(distance, -self.exponent))

    def _slack(self, query: SplitFloats) -> float:
        """Return how far past an end rounding can carry a point. numpy.arange drifts with every step."""
        eps = max(self.eps, query.eps)
        span = self.high - self.low
        drift = min(eps, EPS) * self.size * max(len(self.nodes), query.coarse.size, 10**4)
        slack = 8 * eps * self.size + 8 * EPS * span + min(drift, self.step / 100)
        return min(slack, span / len(self.nodes) / 2)

    def _read(self, x: Any) -> tuple[Array, SplitFloats]:
        """Return the queries as they were given and as floats, if they are of the same sort as x."""
        array = unwrap(x, "query")
        query = split_floats(array, "query")
        family = self.family
        if self.units and _noted_unit(x) not in (None, self.units):
            raise TypeError(f"x is in {self.units}, but the query is in {_noted_unit(x)}. Convert the query to match.")
        if query.family != family and not np.isnan(query.coarse).all():
            advice = _TO_MATCH.get((family, query.family), "Convert the query to match.")
            raise TypeError(f"x holds {family}, but the query holds {query.family}. {advice}")
        long_integers = family == NUMBERS and not self.eps and self.size > 2**53
        if long_integers and query.eps * self.size > self.step / 50 and np.isfinite(query.coarse).any():
            warn("The query holds floats, which are too coarse for the integers in x. Keep it in integers throughout.")
        return array, query

    def _advice_for_solvers(self) -> str:
        if self.family != NUMBERS:
            return ""
        ends = f"{self.x[self.nodes.argmin()]}, {self.x[self.nodes.argmax()]}"
        return (
            " If a solver such as odeint picks them, and only oversteps an end on its way, "
            f"clip them: `query = numpy.clip(query, {ends})`."
        )

    def measure(self, x: Any, *, inside: bool) -> Array:
        """Return the queries as floats. With ``inside``, refuse those outside the samples."""
        array, query = self._read(x)
        points = self._distance(query)
        if inside and points.size and not self.low <= points.min() <= points.max() <= self.high:
            slack = self._slack(query)
            outside = (points < self.low - slack) | (points > self.high + slack)
            if outside.any():
                raise ValueError(
                    f"The query {array.flat[outside.argmax()]} at {first_index(outside)} is outside the "
                    f"range [{self.x[self.nodes.argmin()]}, {self.x[self.nodes.argmax()]}]. This "
                    "method cannot extrapolate: keep the queries within that "
                    f"range.{self._advice_for_solvers()}"
                )
            return np.asarray(np.clip(points, self.low, self.high))
        return points

    def steps(self, x: Any) -> Array:
        """Return the queries as numbers of steps from the lowest sample."""
        return (self.measure(x, inside=True) - self.low) / self.step

    def limits(self, a: Any, b: Any) -> list[Array]:
        """Return the limits of integrals in steps, in one shape."""
        start = self.steps(a)
        stop = self.steps(b)
        try:
            return list(np.broadcast_arrays(start, stop))
        except ValueError as error:
            raise ValueError(
                f"a has the shape {start.shape} and b has {stop.shape}, which do not broadcast. "
                "Give one number, or as many lower limits as upper ones."
            ) from error
