"""The rule that chooses a method from the samples alone."""

from functools import partial
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from ._arrays import Array, Build
from ._bridging import spline_errors, with_absent_rows
from ._input import Ruler, as_numbers, check_distinct, last_digit, passes_for_even, plain_positions
from ._scipy import CubicSpline, make_interp_spline
from .errors import estimate_error
from .spline import PredictedSpline
from .swi import SWI

LADDER: dict[str, Build] = {
    "cubic spline": CubicSpline,
    "spline with predicted ends": PredictedSpline,
    "SWI with predicted ends": partial(SWI, end_correction="predict"),
}
DEGREES = (3, 5, 7, 11)


class Choice(NamedTuple):
    """A method, and its estimated errors. `choose_method` describes the fields."""

    method: str
    build: Build
    error: float | None = None
    gap_error: float | None = None


CUBIC = Choice("cubic spline", CubicSpline)


class Readings:
    """One checked series, in rising order, without its missing readings.

    ``floor`` is the least error that their digits allow. ``steps`` are their positions in mean
    steps, which no power overflows, and ``rows`` adds the positions of the missing ones.
    """

    def __init__(self, x: ArrayLike, y: ArrayLike) -> None:
        ruler = Ruler(x, least=2)
        check_distinct(ruler)
        order = np.argsort(ruler.nodes)
        samples = _one_column(y, len(order))[order]
        known = np.flatnonzero(~np.isnan(samples))
        self.x = ruler.x[order[known]]
        self.y = samples[known]
        self.floor = max(last_digit(self.y) / 2, 1e-14 * float(abs(self.y).max()))
        self.are_even = passes_for_even(Ruler(self.x, least=2))

        positions = plain_positions(ruler)
        steps = (positions - positions[0]) / np.diff(positions).mean()
        self.steps = steps[known]
        self.rows = steps[known[0] : known[-1] + 1]
        if not self.are_even:
            self.rows = with_absent_rows(self.rows)

    def choice(self, method: str, build: Build, error: float, gap_error: float) -> Choice:
        """Return a choice, with a figure for the gaps only if there are any."""
        has_gaps = len(self.rows) > len(self.y)
        if has_gaps:
            return Choice(method, build, error, gap_error)
        return Choice(method, build, error)


def climb_degrees(readings: Readings) -> Choice:
    """Take the next degree for as long as that halves the sum of the two estimates."""
    best = CUBIC
    to_beat = np.inf
    for degree in (k for k in DEGREES if 2 * k <= len(readings.y)):
        estimates = spline_errors(readings.steps, readings.y, readings.rows, degree)
        error, gap_error = (max(estimate, readings.floor) for estimate in estimates)
        if degree == 3:
            best = readings.choice(CUBIC.method, CUBIC.build, error, gap_error)
        elif error + gap_error < to_beat:
            build = partial(make_interp_spline, k=degree)
            best = readings.choice(f"spline of degree {degree}", build, error, gap_error)
        else:
            break
        to_beat = (error + gap_error) / 2
    return best


def _one_column(y: ArrayLike, count: int) -> Array:
    samples = as_numbers(y, "y")
    if samples.shape != (count,):
        raise ValueError(
            f"y must hold one number for each of the {count} positions, and has the shape "
            f"{samples.shape}. Choose for one column at a time."
        )
    if np.isinf(samples).any():
        raise ValueError(
            f"y is infinite at index {np.isinf(samples).argmax()}. Correct it, or mark it as "
            "missing: `y = numpy.where(numpy.isinf(y), numpy.nan, y)`."
        )
    if np.count_nonzero(~np.isnan(samples)) < 2:
        raise ValueError("Too few samples: two or more readings must be present.")
    return samples.astype(np.result_type(samples, float))


def choose_method(x: ArrayLike, y: ArrayLike) -> Choice:
    """Choose how to interpolate one series, and estimate the maximal error of the result.

    Evenly spaced readings climb a ladder: the cubic spline, `PredictedSpline`, and `SWI` with
    predicted ends. The next rung is taken only if its `estimate_error` is under a third of the
    last one's.

    With gaps or uneven steps, a spline climbs through the degrees 3, 5, 7 and 11, for as long
    as that halves the sum of its two estimates. The estimate for the gaps comes from a
    rehearsal, which hides a run as long as the longest gap at seven other places. To the
    median miss it adds the most by which a spline two degrees higher differs in a real gap.

    Parameters
    ----------
    x : array_like
        Two or more different numbers, dates or durations. A step of more than one and a half
        times those round it counts as a gap.
    y : array_like
        One reading for each, real or complex, or NaN if it is missing.

    Returns
    -------
    method : str
        The method's name. The result is a named tuple, with this field and the next three.
    build : callable
        ``build(x, y)`` returns the interpolant. Give it rising numbers, and no missing readings.
    error : float or None
        The estimated error outside the gaps. It is never below half of the last digit of
        readings that are plainly rounded. It is None for fewer than five readings, or six if
        they are uneven, which get the cubic spline.
    gap_error : float or None
        The estimated error across the gaps, or None if there is no gap or no estimate. It is
        infinite if a gap is too long to rehearse.

    Notes
    -----
    The rule is measured, and not proved. Neither figure is a bound, and neither can see what
    no sample recorded.

    Examples
    --------
    >>> t = np.arange(200)
    >>> choose_method(t, np.sin(t / 3)).method
    'spline with predicted ends'
    >>> choose_method(t, np.sin(t / 3) + (t > 100)).method
    'cubic spline'
    >>> print(choose_method(t, 100 + 0.39 * t).error)
    0.005
    """
    readings = Readings(x, y)
    if len(readings.y) < 5:
        return CUBIC
    if not readings.are_even:
        return climb_degrees(readings)
    best, to_beat = CUBIC, np.inf
    for method, build in LADDER.items():
        error = max(estimate_error(readings.x, readings.y, build), readings.floor)
        if error >= to_beat:
            break
        best = readings.choice(method, build, error, gap_error=error)
        to_beat = error / 3
    return best
