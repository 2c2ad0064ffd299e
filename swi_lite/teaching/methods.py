"""The methods that the book compares, under the names that its plots use."""

from collections.abc import Callable, Iterable
from functools import partial

import numpy as np
from scipy import interpolate, linalg

from .._arrays import Array, Function
from .._input import ignoring_warnings
from .._sliding import sliding_polynomial
from ..chebyshev import ChebyshevInterpolant
from ..errors import cumulative_error, max_error
from ..points import equidistant_points
from ..swi import SWI

Method = Callable[[Function, int], Function]

#: The paper's four methods, each called as ``method(f, n)``.
PAPER_METHODS: dict[str, Method] = {
    "Chebyshev 1": partial(ChebyshevInterpolant.from_function, kind=1),
    "Chebyshev 2": partial(ChebyshevInterpolant.from_function, kind=2),
    "SWI 1": partial(SWI.from_function, kind=1),
    "SWI 2": partial(SWI.from_function, kind=2),
}


def _aaa(x: Array, y: Array, noise: float = 0) -> Function:
    """Return the AAA approximant. It stops at the noise, which it would otherwise fit."""
    # On rough data AAA says that it has not converged. The book shows the error that results.
    with ignoring_warnings(RuntimeWarning):
        return interpolate.AAA(x, y, rtol=max(1e-13, 10 * noise / (np.max(np.abs(y)) or 1)))  # type: ignore[no-any-return]


def _least_squares(x: Array, y: Array, factor: float = 3) -> Function:
    """Return a polynomial fit whose degree grows like the square root of n, which keeps it stable."""
    return _fit(np.polynomial.chebyshev.chebvander, min(round(factor * len(x) ** 0.5), len(x) // 2), x, y, 1e-14)


def _fourier_extension(x: Array, y: Array, period: float = 2, share: float = 0.8, noise: float = 0) -> Function:
    """Return a fit of waves whose period is ``period`` times the interval, and whose number is a share of n."""

    def waves(v: Array, top: int) -> Array:
        angles = np.multiply.outer(v, np.pi / period * np.arange(top + 1))
        return np.concatenate([np.cos(angles), np.sin(angles[..., 1:])], axis=-1)

    return _fit(waves, int(share * len(x) / 2), x, y, max(1e-14, noise / (np.max(np.abs(y)) or 1)))


def _fit(basis: Callable[..., Array], top: int, x: Array, y: Array, cutoff: float) -> Function:
    centre = (x[0] + x[-1]) / 2
    radius = (x[-1] - x[0]) / 2
    columns = basis((x - centre) / radius, top)
    try:
        coefficients = np.linalg.lstsq(columns, y, rcond=cutoff)[0]
    except np.linalg.LinAlgError:  # the fast algorithm fails on a few of these nearly singular matrices
        coefficients = linalg.lstsq(columns, y, cond=cutoff, lapack_driver="gelss")[0]
    return lambda points: basis((np.asarray(points) - centre) / radius, top) @ coefficients


#: Methods for evenly spaced samples, each called as ``build(x, y)``.
RIVALS: dict[str, Callable[[Array, Array], Function]] = {
    "SWI 1": SWI,
    "SWI 2, auto": partial(SWI, kind=2, end_correction="auto"),
    "cubic spline": interpolate.CubicSpline,
    "quintic spline": partial(interpolate.make_interp_spline, k=5),
    "Floater-Hormann": partial(interpolate.FloaterHormannInterpolator, d=5),
    "AAA": _aaa,
}

#: Those six, and eight more. They are apart because programs loop over `RIVALS`.
ALL_RIVALS: dict[str, Callable[[Array, Array], Function]] = RIVALS | {
    "SWI 2": partial(SWI, kind=2),
    "straight lines": partial(interpolate.make_interp_spline, k=1),
    "degree-7 spline": partial(interpolate.make_interp_spline, k=7),
    "degree-11 spline": partial(interpolate.make_interp_spline, k=11),
    "least squares": _least_squares,
    "Fourier extension": _fourier_extension,
    "sliding polynomial": sliding_polynomial,
    "SWI, predict": partial(SWI, end_correction="predict"),
}

#: Every degree from 11 to 60, then odd ones about 4% apart, which put no peak on a node.
LADDER = (*range(11, 61), *(int(60 * 1.04**step) | 1 for step in range(1, 109)))


def lasting_degrees(f: Function, build: Callable[[Array, Array], Function], tolerances: Iterable[float]) -> list[float]:
    """Return, for each tolerance, the degree of `LADDER` from which the error stays below it.

    The climb ends once the error has been below every tolerance while n has doubled.
    The result is infinite for a tolerance that the top of the ladder does not meet.

    Parameters
    ----------
    f : callable
        A function on [-1, 1].
    build : callable
        ``build(x, y)`` returns an approximation from evenly spaced samples.
    tolerances : iterable of float
        The maximal errors to stay below.

    Examples
    --------
    >>> lasting_degrees(np.exp, RIVALS["cubic spline"], [1e-6, 1e-20])
    [33, inf]
    """
    lasting = dict.fromkeys(tolerances, np.inf)
    for n in LADDER:
        if n > 2 * max(lasting.values()):
            break
        x = equidistant_points(n)
        # Five points in each gap, and more in the end gaps, where the worst error is off centre.
        steps = np.r_[np.arange(0.1, n, 0.2), np.linspace(0, 2, 41), np.linspace(n - 2, n, 41)]
        points = 2 * steps / n - 1
        error = abs(build(x, f(x))(points) - f(points)).max()
        lasting = {limit: min(n, start) if error < limit else np.inf for limit, start in lasting.items()}
    return list(lasting.values())


def _remembering(q: Function) -> Function:
    """Return q with a memory of its last call, since both error measures ask for the same points."""
    last: dict[str, Array] = {}

    def evaluate(x: Array) -> Array:
        if not last or not np.array_equal(x, last["x"]):
            last.update(x=x, values=np.asarray(q(x)))
        return last["values"]

    return evaluate


def measure(f: Function, method: Method, degrees: Iterable[int]) -> tuple[Array, Array]:
    """Return the maximal errors and the cumulative errors of a method, degree by degree.

    Parameters
    ----------
    f : callable
        A function on [-1, 1].
    method : callable
        ``method(f, n)`` returns an interpolant.
    degrees : iterable of int
        The values of n.

    Examples
    --------
    >>> from swi_lite.benchmarks import f1
    >>> maximal, cumulative = measure(f1, SWI.from_function, [12, 24])
    >>> maximal.round(4)
    array([0.0233, 0.0006])
    """
    interpolants = (_remembering(method(f, n)) for n in degrees)
    maximal, cumulative = np.array([(max_error(f, q), cumulative_error(f, q)) for q in interpolants]).T
    return maximal, cumulative
