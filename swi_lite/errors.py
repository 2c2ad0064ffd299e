"""How far an interpolant is from a function, and how much it can magnify noise."""

from collections.abc import Callable
from contextlib import suppress

import numpy as np
from numpy.typing import ArrayLike

from ._arrays import EPS, Array, Build, Function, Interval
from ._estimate import alternation, combined, end_test, midpoints_of, round_trip, values_at
from ._input import (
    OffGridWarning,
    RoundingWarning,
    Ruler,
    SpacingError,
    TooFewSamplesError,
    Values,
    blaming_given_positions,
    check_axis,
    check_build,
    check_even,
    check_integer,
    even_grid,
    holding_back,
    passes_for_even,
    plain_positions,
    sample,
)
from ._scipy import trapezoid
from .points import equidistant_points
from .swi import SWI

_STEPS = 10_000  # the grid on which the paper's Table 2 reproduces
_DO_NOT_FILL = (
    "Do not fill in what is missing, since an estimate would take it for real. "
    "`choice = swi_lite.choose_method(x, y)` allows for gaps, and estimates the error."
)


def _distance(a: Array, b: Array) -> Array:
    """Return |a - b|, without comparing every entry of a row with every entry of a column."""
    if a.squeeze().shape == b.squeeze().shape:
        return np.asarray(abs(a.squeeze() - b.squeeze()))
    with suppress(ValueError):
        if np.broadcast_shapes(a.shape, b.shape) in (a.shape, b.shape):
            return np.asarray(abs(a - b))
    raise ValueError(
        f"Values of the shapes {a.shape} and {b.shape} cannot be compared. "
        "Give both the same columns, or compare one column at a time."
    )


def _errors(f: Function, q: Function, interval: Interval) -> tuple[Array, Array]:
    x = equidistant_points(_STEPS, interval)
    return x, _distance(sample(f, x), sample(q, x))


def max_error(f: Function, q: Function, interval: Interval = (-1, 1)) -> float:
    """Return the largest distance between f and q on 10,001 evenly spaced points.

    The grid is fixed, so this underestimates the error once n nears a few thousand.

    Parameters
    ----------
    f, q : callable
        The function and its approximation.
    interval : pair of floats
        Where to compare them.

    Examples
    --------
    >>> max_error(np.abs, np.square)
    0.25
    """
    return float(_errors(f, q, interval)[1].max())


def cumulative_error(f: Function, q: Function, interval: Interval = (-1, 1)) -> float:
    """Return the area between f and q, by the trapezoid rule on 10,001 points.

    Parameters
    ----------
    f, q, interval
        As for `max_error`.

    Examples
    --------
    >>> round(cumulative_error(np.abs, np.square), 6)
    0.333333
    """
    x, errors = _errors(f, q, interval)
    return float(abs(trapezoid(errors, x, axis=0)).max())


def minimal_degree(
    f: Function,
    method: Callable[[Function, int], Function],
    tolerance: float,
    *,
    error: Callable[[Function, Function], float] = max_error,
    limit: int = 1000,
    start: int = 1,
) -> int:
    """Return the first degree at which the error is below a tolerance.

    Every degree is tried in turn, because the error need not fall as n grows.
    Degrees too low for an end correction are passed over.

    Parameters
    ----------
    f : callable
        The function.
    method : callable
        ``method(f, n)`` returns an interpolant of degree n.
    tolerance : float
        The error to get below.
    error : callable
        The measure, ``error(f, q)``.
    limit, start : int
        The last degree to try, and the first.

    Raises
    ------
    ValueError
        If no degree up to `limit` is enough.

    Examples
    --------
    >>> from swi_lite import SWI, benchmarks
    >>> minimal_degree(benchmarks.f1, SWI.from_function, 0.001)
    24
    """
    if not tolerance > 0:
        raise ValueError(f"tolerance must be positive, not {tolerance}.")
    for n in range(check_integer(start, "start", 1), check_integer(limit, "limit", 1) + 1):
        with suppress(TooFewSamplesError):
            if error(f, method(f, n)) < tolerance:
                return n
    raise ValueError(
        f"No degree up to {limit} has an error below {tolerance}. Raise the limit or the tolerance."
    )


def lebesgue_function(build: Build, x: ArrayLike, points: ArrayLike) -> Array:
    """Return the most that errors of size 1 in the samples can move the interpolant at each point.

    Parameters
    ----------
    build : callable
        ``build(x, y)`` returns an interpolant, which must be linear in y.
    x : array_like
        The nodes.
    points : array_like
        Where to evaluate the Lebesgue function.

    Examples
    --------
    >>> from swi_lite import LagrangeInterpolant
    >>> lebesgue_function(LagrangeInterpolant, [-1, 0, 1], [0, 0.5])
    array([1.  , 1.25])
    """
    x = Ruler(x, least=1).x
    build = check_build(build)
    total = np.zeros(np.shape(points))
    for i in range(len(x)):
        unit = np.zeros(len(x))
        unit[i] = 1
        with holding_back(RoundingWarning):
            cardinal = build(x, unit)  # these samples are rough on purpose
        total += abs(cardinal(points))
    return total


def lebesgue_constant(build: Build, x: ArrayLike) -> float:
    """Return the maximum of the Lebesgue function between the outermost nodes.

    It is sought on a grid with at least 32 steps between neighbouring nodes.

    Parameters
    ----------
    build, x
        As for `lebesgue_function`.

    Examples
    --------
    >>> from swi_lite import SWI
    >>> round(lebesgue_constant(SWI, equidistant_points(10)), 3)
    2.069
    """
    ruler = Ruler(x, least=2)
    nodes = plain_positions(ruler)
    points = np.linspace(nodes[:-1], nodes[1:], 2 * max(16, 2000 // len(nodes)) + 1)
    if ruler.shifted:  # otherwise x keeps its own order, on which build may rely
        x = nodes
    return float(lebesgue_function(build, x, points.ravel()).max())


def _cost_of_rounded_positions(ruler: Ruler, grid: Array, y: Array, build: Build) -> float:
    """Return how far the curve moves if it is built on x as given, and not on the even grid."""
    given = np.ldexp(ruler.nodes[ruler.rising], ruler.exponent)
    if abs(given - grid).max() <= 4 * EPS * abs(grid).max():
        return 0.0
    midpoints = midpoints_of(grid)
    try:
        with holding_back(OffGridWarning):
            on_given = values_at(midpoints, given, y, build)
    except SpacingError:  # such a method puts the user's x on the even grid itself
        return 0.0
    return float(abs(on_given - values_at(midpoints, grid, y, build)).max())


def holdout_error(x: ArrayLike, y: ArrayLike, build: Build = SWI) -> float:
    """Estimate the error of a method from the samples alone, by leaving half of them out.

    It interpolates every second sample, and returns the largest miss at the others,
    which always include the second and the last but one. That grid is twice as coarse
    as yours, so the estimate is cautious: for smooth data, by a factor of 2 for plain
    SWI, and often by over 100 for a method of high degree. `estimate_error` comes closer.
    Neither can see what no sample has recorded.

    Parameters
    ----------
    x : array_like
        Three or more numbers, dates or durations.
    y : array_like
        The samples, along the first axis.
    build : callable
        ``build(x, y)`` returns an interpolant. It is given rising floats, in seconds
        if `x` holds times, so SciPy's splines will do.

    Notes
    -----
    A method that depends on the number of samples may be another method on half of them.
    Below 13 samples, ``end_correction="predict"`` does what "auto" does. So for 13 to 24
    samples this tests "auto" in its place, and can be far too small: for ``x**8`` on 19 samples
    it finds only rounding, though the error is 8e-7.

    Examples
    --------
    >>> from scipy.interpolate import CubicSpline
    >>> x = np.linspace(0, 1, 21)
    >>> print(f"{holdout_error(x, np.exp(x)):.0e} {holdout_error(x, np.exp(x), CubicSpline):.0e}")
    1e-02 6e-06
    """
    ruler = Ruler(x, least=3)
    is_even = passes_for_even(ruler)
    if is_even:
        nodes = even_grid(ruler)
    else:
        nodes = plain_positions(ruler)
    check_axis(x, y)
    samples = Values(y, len(nodes), if_missing=_DO_NOT_FILL).y[np.argsort(ruler.nodes)]
    build = check_build(build)
    misses = []
    note = f"holdout_error passed on only {(len(nodes) + 1) // 2} of the samples."
    # An even count needs a second pass, which ends on the last sample.
    for start in range(2 - len(nodes) % 2):
        kept = slice(start, None, 2)
        held = slice(start + 1, -1, 2)
        with blaming_given_positions(ruler, note):
            q = build(nodes[kept], samples[kept])
        misses.append(_distance(np.asarray(q(nodes[held])), samples[held]).max())
    if not is_even:
        return float(np.max(misses))
    return float(np.max(misses)) + _cost_of_rounded_positions(ruler, nodes, samples, build)


def estimate_error(x: ArrayLike, y: ArrayLike, build: Build = SWI) -> float:
    """Estimate the maximal error of ``build(x, y)``, from the samples alone.

    It looks for three signs of trouble. R is the largest miss of a round trip, to the midpoints
    and back to the samples. Z is the height of the part that alternates from one sample to the
    next, which noise, a jump or a fast wave leaves. T is how far the curve moves beside an end
    when the end sample is dropped. The estimate is 4 max(R + 2Z, T). Over nine
    times in ten it is within a factor of 10 of the error, but it is no bound.

    `choose_method` uses this estimate to pick a method, and also allows for missing readings
    and for the rounding of the samples.

    Parameters
    ----------
    x : array_like
        Five or more evenly spaced numbers, dates or durations, rising or falling.
    y, build
        As for `holdout_error`. Of several columns, the worst counts.

    Notes
    -----
    It can be far too small at a kink or a narrow pulse midway between two samples, and a few
    times too small at a very steep end. It does not see what no sample recorded, readings that
    were invented to fill a gap, or rounding that leaves the samples on a line.

    It is too large for waves of more than about 2.5 radians a step, and for a method that
    happens to be exact. It flatters methods of high degree on rough measurements. It is not
    meant for AAA.

    If x is an even grid that was rounded, and `build` takes those positions as they stand, as
    SciPy's splines do, then the estimate includes what that costs. So does `holdout_error`.

    Examples
    --------
    >>> from scipy.interpolate import CubicSpline
    >>> from swi_lite import max_error
    >>> x = np.linspace(0, 1, 21)
    >>> true_error = max_error(np.exp, CubicSpline(x, np.exp(x)), (0, 1))
    >>> print(f"{estimate_error(x, np.exp(x), CubicSpline):.0e} {true_error:.0e}")
    2e-06 5e-07
    """
    ruler = Ruler(x, least=5)
    check_axis(x, y)
    values = Values(y, len(ruler.x), if_missing=_DO_NOT_FILL)
    check_even(ruler, if_gap=_DO_NOT_FILL)
    build = check_build(build)
    grid = even_grid(ruler)
    samples = values.y[ruler.rising]
    note = f"estimate_error also builds from the {len(grid) - 1} midpoints."
    with blaming_given_positions(ruler, note):
        there = values_at(midpoints_of(grid), grid, samples, build)
        trip = round_trip(grid, samples, there, build)
        ends = end_test(grid, samples, there, build)
    zigzag = np.ravel(values.results(alternation(values.columns[ruler.rising]), shape=()))
    return combined(trip, ends, zigzag) + _cost_of_rounded_positions(ruler, grid, samples, build)
