"""Checks on how the samples are spaced."""

import numpy as np

from .._arrays import EPS, Array
from .calendars import calendar_cause, clock_change, spline_advice
from .messages import OffGridWarning, SpacingError, first_index, holding_back, warn
from .ruler import Ruler
from .split_floats import DURATIONS, NAIVE, NUMBERS, ZONED

ALLOWED = 0.01  # of a step
_CLOCK_TICKS = (60, *10.0 ** -np.arange(10))  # from a minute to a nanosecond


def _off_grid(ruler: Ruler) -> Array:
    """Return how far each position lies from the even grid."""
    off = np.linspace(ruler.nodes[0], ruler.nodes[-1], len(ruler.nodes))
    off -= ruler.nodes
    return np.asarray(np.abs(off, out=off))


def _resolution(ruler: Ruler) -> float:
    """Return the distance between neighbouring floats of the type of x, at its largest."""
    return float(np.ldexp(ruler.eps, np.frexp(ruler.size)[1] - 1))


def _rounding(ruler: Ruler) -> float:
    """Return how far arithmetic can have moved x. The caps keep it from hiding a real fault."""
    n = len(ruler.nodes) - 1
    step = ruler.step
    stored = min(1.5 * _resolution(ruler), step / 4)
    computed = min(ruler.size * (4 * ruler.eps + n * min(ruler.eps, EPS)), ALLOWED * step)
    return max(stored, computed, (1e-9 + 4 * n * EPS) * step)


def _rounded_to(ruler: Ruler, worst: float, tick: float) -> Array | None:
    """Return the steps in ticks, if x could be an even grid that was rounded to them."""
    ticks = np.diff(ruler.nodes[ruler.rising]) / tick
    whole = np.round(ticks)
    # With steps of one tick, a missing sample would look just the same.
    fits = worst < tick * (1 + 1e-6) and whole.min() >= 2 and np.ptp(whole) <= 1
    if fits and abs(ticks - whole).max() < 0.01:
        return whole
    return None


def _in_whole_ticks(ruler: Ruler, worst: float) -> bool:
    """Say whether x is an even grid that a clock or a counter has rounded.

    The pattern must recur, unless the tick is brief.
    """
    ticks: tuple[float, ...] = ()
    if ruler.family != NUMBERS:
        ticks = _CLOCK_TICKS
    elif ruler.tick == 1:
        ticks = (1,)
    for tick in ticks:
        steps = _rounded_to(ruler, worst, tick)
        if steps is None:
            continue
        of_each_length = sum(steps == steps.min()), sum(steps > steps.min())
        if tick < 1 or min(of_each_length) >= 4:
            return calendar_cause(ruler, np.diff(ruler.nodes[ruler.rising])) is None
    return False


def is_even(ruler: Ruler) -> bool:
    """Say whether x is an even grid, apart from the rounding of its type or of a clock."""
    worst = _off_grid(ruler).max()
    return ruler.step > 0 and (worst <= _rounding(ruler) or _in_whole_ticks(ruler, worst))


def _looks_printed(ruler: Ruler, worst: float) -> bool:
    """Say whether x looks like an even grid printed with few decimals, or few digits."""
    if ruler.family != NUMBERS or ruler.exponent:
        return False
    x = ruler.nodes
    tick = 10.0 ** np.ceil(np.log10(worst * (1 + 1e-6)))
    sizes = np.where(x == 0, ruler.size, abs(x))
    decades_below_largest = np.floor(np.log10(ruler.size)) - np.floor(np.log10(sizes))
    in_last_digits = x / (tick / 10.0**decades_below_largest)
    return bool(tick <= ruler.step / 2 and abs(in_last_digits - np.round(in_last_digits)).max() < 0.01)


def _code_for_even_grid(ruler: Ruler) -> str:
    """Return code for the even grid. It spells the ends out, so that it suits any container."""
    start = ruler.x[0]
    stop = ruler.x[-1]
    count = len(ruler.x)
    family = ruler.family
    if family == NUMBERS and ruler.size > 2**53 and not ruler.eps:
        return f"`x = [{start} + {int(stop) - int(start)} * i // {count - 1} for i in range({count})]`"
    if family == NUMBERS:
        return f"`x = numpy.linspace({start!s}, {stop!s}, {count})`"
    grid = f"numpy.linspace(0, {float(ruler.nodes[-1])}, {count})"
    if family == DURATIONS:
        origin = "pandas.TimedeltaIndex(x)[0]"
    elif family == ZONED:
        origin = f"pandas.to_datetime('{start}', utc=True)"
    else:
        origin = f"pandas.to_datetime('{start}')"
    return f"`x = {origin} + pandas.to_timedelta({grid}, 's')`"


def _refuse_coarse_type(ruler: Ruler, fault: str) -> None:
    """Blame the type of x if its floats are so far apart that they could have caused the fault."""
    if len(ruler.x) < 2 or not ruler.eps or _resolution(ruler) <= ruler.step / 4:
        return
    is_short_float = ruler.eps > EPS
    if ruler.step == 0 and not is_short_float and ruler.size <= 2**53:
        return  # one number, given several times
    wider = "integers"
    if is_short_float:
        wider = "float64"
    raise SpacingError(
        f"x {fault}, but {ruler.x.dtype} cannot hold these positions: near {ruler.x[-1]} its "
        f"values are {np.ldexp(_resolution(ruler), ruler.exponent):g} apart. The lost digits "
        f"cannot be recovered. Read x again as {wider}, or, if you know that it is evenly "
        "spaced, count steps: `x = numpy.arange(len(x))`."
    )


def check_distinct(ruler: Ruler) -> None:
    """Refuse positions that are repeated."""
    repeated = np.ones(len(ruler.nodes), bool)
    repeated[np.unique(ruler.nodes, return_index=True)[1]] = False
    if repeated.any():
        _refuse_coarse_type(ruler, f"is repeated at {first_index(repeated)}")
        remedy = "Drop or average the repeated samples."
        if ruler.family == NAIVE:
            remedy += " But if the clocks went back, give the times their zone before you sort them."
        raise SpacingError(f"x is repeated at {first_index(repeated)} ({ruler.x[repeated.argmax()]}). {remedy}")


def _refuse_uneven(ruler: Ruler, steps: Array, off: Array, if_gap: str) -> None:
    """Raise an error that names the first odd step, and the likeliest remedy."""
    usual = np.quantile(steps, 0.5, method="lower")
    odd = np.r_[False, abs(steps - usual) > 4 * ALLOWED * usual + 2 * _rounding(ruler)]
    gaps = np.r_[False, steps > 1.5 * usual]
    if gaps.any():
        i = int(gaps.argmax())
        fault = f"has a gap at index {i}"
    elif odd.any():
        i = int(odd.argmax())
        fault = f"is unevenly spaced at index {i}"
    else:
        i = int(np.r_[0, abs(steps - usual)].argmax())
        fault = f"is unevenly spaced at index {i}"
    _refuse_coarse_type(ruler, fault)
    ratio = steps[i - 1] / usual
    facts = f"x {fault}: it goes from {ruler.x[i - 1]} to {ruler.x[i]}, which is {ratio:.3g} times the usual step."
    if gaps.any():
        advice = if_gap or f"Use an evenly spaced run, or {spline_advice(ruler)}."
        raise SpacingError(f"{facts} {advice}")
    if _looks_printed(ruler, off.max()):
        raise SpacingError(
            f"{facts} It looks rounded. If it was evenly spaced before, rebuild it: {_code_for_even_grid(ruler)}."
        )
    if off.max() < ruler.step / 4:
        facts += (
            f" If the samples were taken on an even grid, and only x is off, rebuild it: {_code_for_even_grid(ruler)}."
        )
    raise SpacingError(f"{facts} If the steps really differ, {spline_advice(ruler)}.")


def check_even(ruler: Ruler, if_gap: str = "") -> None:
    """Accept an even grid, warn about a nearly even one, and say what is wrong with any other."""
    if is_even(ruler):
        return
    steps = np.diff(ruler.nodes)
    off = _off_grid(ruler)
    steps *= np.sign(np.median(steps)) or np.sign(steps[0])
    nearly_even = off.max() <= ALLOWED * ruler.step * (1 + 1e-9)
    if cause := calendar_cause(ruler, steps):
        if not nearly_even or clock_change(ruler, steps) is None:
            raise SpacingError(cause)
        return warn(f"{cause} For now, the even grid is used.", OffGridWarning)
    check_distinct(ruler)
    if (steps < 0).any():
        raise SpacingError(
            f"x is unsorted at index {(steps < 0).argmax() + 1}. Sort the samples by x: `order = "
            "numpy.argsort(x)`, and then `x, y = numpy.asarray(x)[order], "
            "numpy.asarray(y)[order]`."
        )
    if not nearly_even:
        _refuse_uneven(ruler, steps, off, if_gap)
    is_only_printed = off.max() < 1e-4 * ruler.step and _looks_printed(ruler, off.max())
    if off.max() >= ruler.tick * (1 - 1e-6) and not is_only_printed:
        warn(
            f"x is off an even grid by up to {100 * off.max() / ruler.step:.2g}% of a step, first "
            f"at {first_index(off > _rounding(ruler))}. The even grid is used. If x was only rounded, "
            f"rebuild it: {_code_for_even_grid(ruler)}.",
            OffGridWarning,
        )


def passes_for_even(ruler: Ruler) -> bool:
    """Say whether `check_even` would accept x without a word."""
    try:
        with holding_back(OffGridWarning) as complaints:
            check_even(ruler)
    except SpacingError:
        return False
    return not complaints


def even_grid(ruler: Ruler) -> Array:
    """Return an evenly spaced float for each position, from the lowest to the highest."""
    return np.asarray(np.ldexp(np.linspace(ruler.low, ruler.high, len(ruler.x)), ruler.exponent))


def plain_positions(ruler: Ruler) -> Array:
    """Return rising floats that any method can take: the even grid, if x stands for one."""
    if len(ruler.x) > 1 and is_even(ruler):
        return even_grid(ruler)
    return np.asarray(np.ldexp(np.sort(ruler.nodes), ruler.exponent))
