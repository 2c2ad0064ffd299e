"""Why dates that look regular are unevenly spaced: months, weekends and the clocks."""

from datetime import datetime, timedelta
from zoneinfo import ZoneInfo

import numpy as np

from .._arrays import Array
from .containers import zone_of
from .ruler import Ruler
from .split_floats import NAIVE, ZONED

HOUR, DAY = 3600, 86400
MONTH = 30.436875 * DAY
NUMBER_THEM = "Number them instead: `x = numpy.arange(len(x))`."


def _dates(ruler: Ruler) -> str:
    """Return code for x as dates that Python and pandas understand."""
    return {"pyarrow": "x.to_pylist()", "xarray": "x.to_index()"}.get(ruler.library, "x")


def _wall_clock(ruler: Ruler) -> Array:
    """Return what a clock on the spot would have shown."""
    seconds = np.floor(ruler.nodes + ruler.origin[0])
    if ruler.family == ZONED:
        zone = zone_of(ruler.x) or "+"
        if ruler.x.dtype == object:
            seconds += [getattr(time, "utcoffset", timedelta)().total_seconds() for time in ruler.x]
        else:
            rules = datetime.strptime(zone, "%z").tzinfo if zone[0] in "+-" else ZoneInfo(zone)
            seconds += [(datetime.fromtimestamp(s, rules).utcoffset() or timedelta()).total_seconds() for s in seconds]
    return np.asarray(seconds.astype(np.int64).astype("M8[s]"))


def _months(wall: Array, steps: Array) -> str | None:
    counts = np.round(steps / MONTH).astype(int)
    if counts.min() < 1 or np.ptp(steps) < DAY / 2 or (abs(steps - counts * MONTH) > 3.5 * DAY).any():
        return None
    months, usual = wall.astype("M8[M]"), np.gcd.reduce(counts)
    if (steps % steps.min() == 0).all() and np.ptp(wall - months) > np.timedelta64(0, "s") and usual != counts.max():
        return None  # every 30 days, say, with a gap
    cause = "calendar months and years differ in length"
    if counts.max() == usual:
        return (
            f"x is uneven from index {(abs(steps - steps[0]) > DAY / 2).argmax() + 1}, because {cause}. {NUMBER_THEM}"
        )
    i = int((counts > usual).argmax())
    missing = months[i] + (usual if wall[0] < wall[-1] else -usual)
    return (
        f"x follows the calendar's months, and {missing} is missing at index {i + 1}. Add a sample "
        f"for each missing period. Even then, {cause}. {NUMBER_THEM}"
    )


def _business_days(wall: Array) -> str | None:
    days = wall.astype("M8[D]")
    gaps, working = abs(np.diff(days)).astype(int), abs(np.busday_count(days[:-1], days[1:]))
    if not np.is_busday(days).all() or gaps.min() != 1 or np.median(working) != 1 or (gaps == working).all():
        return None
    missing = ""
    if working.max() > 1:
        i = int((working > 1).argmax())
        day = np.busday_offset(days[i], 1 if days[0] < days[-1] else -1)
        missing = f", and {day} is missing too, at index {i + 1}"
    return (
        "x holds business days: it skips a weekend at index "
        f"{(gaps > working).argmax() + 1}{missing}. Use a spline, unless the days off do not "
        f"count. If they do not: {NUMBER_THEM}"
    )


def clock_change(ruler: Ruler, steps: Array) -> str | None:
    usual = np.quantile(steps, 0.5, method="nearest")
    odd = abs(steps - usual) > 1
    if not odd.any() or not np.isin(abs(steps[odd] - usual), (HOUR, HOUR / 2)).all():
        return None
    i, wall = int(odd.argmax()) + 1, _wall_clock(ruler)
    if ruler.family == ZONED and np.ptp(np.diff(wall)) == np.timedelta64(0, "s"):
        return (
            f"x is uneven at index {i} ({wall[i]}) because the clocks change there. Either count "
            f"in clock time, with `x = [t.replace(tzinfo=None) for t in {_dates(ruler)}]`, or "
            f"keep the true intervals, and {spline_advice(ruler)}."
        )
    # Nearly everywhere the clocks change in the night from Saturday to Sunday.
    before, after = np.sort(wall[i - 1 : i + 1]) - np.datetime64("1970-01-04")
    week = np.timedelta64(7, "D")
    spans_the_night = (after + np.timedelta64(HOUR, "s")) // week > (before - np.timedelta64(3 * HOUR, "s")) // week
    if ruler.family != NAIVE or not spans_the_night or odd.sum() > 2 + np.ptp(ruler.nodes) / (180 * DAY):
        return None
    how = f"`x = pandas.DatetimeIndex({_dates(ruler)}).tz_localize(zone, ambiguous='infer')`"
    remedy = f"say in which zone they were read: {how}." if usual < DAY else f"they are a day apart. {NUMBER_THEM}"
    return (
        f"x has a gap or a repeat at index {i} ({wall[i]}), of the size that a change of the "
        f"clocks makes. If that is the cause, {remedy} If not, fill in or average the samples "
        "there."
    )


def spline_advice(ruler: Ruler) -> str:
    """Return the words that lead from these positions to a spline. SciPy needs rising numbers."""
    back = "[::-1]" if ruler.rising.step < 0 else ""
    if ruler.family == "numbers":
        return f"use a spline, which takes uneven samples: `scipy.interpolate.CubicSpline(x{back}, y{back})`"
    index = "DatetimeIndex" if ruler.family in (NAIVE, ZONED) else "TimedeltaIndex"
    return (
        "use a spline of the seconds that have passed: `t = "
        f"pandas.{index}({_dates(ruler)}){back}`, and `scipy.interpolate.CubicSpline((t - "
        f"t[0]).total_seconds(), y{back})`"
    )


def calendar_cause(ruler: Ruler, steps: Array) -> str | None:
    """Return a message if the calendar explains the steps, which are positive if x is sorted."""
    if ruler.family not in (NAIVE, ZONED):
        return None
    cause = clock_change(ruler, steps)
    if cause is None and steps.min() >= DAY - HOUR:
        wall = _wall_clock(ruler)
        cause = _months(wall, steps) or _business_days(wall)
    return cause
