"""Why dates that look regular are unevenly spaced: months, weekends and the clocks."""

from datetime import datetime, timedelta
from zoneinfo import ZoneInfo

import numpy as np

from .._arrays import Array
from .containers import zone_of
from .ruler import Ruler
from .split_floats import NAIVE, ZONED

HOUR = 3600
DAY = 86400
MONTH = 30.436875 * DAY
NUMBER_THEM = "Number them instead: `x = numpy.arange(len(x))`."


def _dates(ruler: Ruler) -> str:
    """Return code for x as dates that Python and pandas understand."""
    return {"pyarrow": "x.to_pylist()", "xarray": "x.to_index()"}.get(ruler.library, "x")


def _utc_offsets(ruler: Ruler, seconds: Array) -> list[float]:
    """Return by how many seconds the clock was ahead of UTC at each position."""
    if ruler.x.dtype == object:
        return [getattr(time, "utcoffset", timedelta)().total_seconds() for time in ruler.x]
    zone = zone_of(ruler.x) or "+"
    if zone[0] in "+-":
        rules = datetime.strptime(zone, "%z").tzinfo
    else:
        rules = ZoneInfo(zone)
    offsets = (datetime.fromtimestamp(second, rules).utcoffset() for second in seconds)
    return [(offset or timedelta()).total_seconds() for offset in offsets]


def _wall_clock(ruler: Ruler) -> Array:
    """Return what a clock on the spot would have shown."""
    seconds = np.floor(ruler.nodes + ruler.origin[0])
    if ruler.family == ZONED:
        seconds += _utc_offsets(ruler, seconds)
    return np.asarray(seconds.astype(np.int64).astype("M8[s]"))


def _blame_months(wall: Array, steps: Array) -> str | None:
    """Return a message if the dates are whole calendar months apart."""
    counts = np.round(steps / MONTH).astype(int)
    are_whole_months = counts.min() >= 1 and abs(steps - counts * MONTH).max() <= 3.5 * DAY
    if not are_whole_months or np.ptp(steps) < DAY / 2:
        return None
    months = wall.astype("M8[M]")
    usual = np.gcd.reduce(counts)
    cause = "calendar months and years differ in length"
    if counts.max() == usual:
        index = (abs(steps - steps[0]) > DAY / 2).argmax() + 1
        return f"x is uneven from index {index}, because {cause}. {NUMBER_THEM}"

    day_of_month_varies = np.ptp(wall - months) > np.timedelta64(0, "s")
    if day_of_month_varies and (steps % steps.min() == 0).all():
        return None  # every 30 days, say, with a gap
    i = int((counts > usual).argmax())
    direction = 1 if wall[0] < wall[-1] else -1
    return (
        f"x follows the calendar's months, and {months[i] + direction * usual} is missing at index {i + 1}. "
        f"Add a sample for each missing period. Even then, {cause}. {NUMBER_THEM}"
    )


def _blame_business_days(wall: Array) -> str | None:
    """Return a message if the dates are working days that skip their weekends."""
    days = wall.astype("M8[D]")
    gaps = abs(np.diff(days)).astype(int)
    working = abs(np.busday_count(days[:-1], days[1:]))
    are_working_days = np.is_busday(days).all() and gaps.min() == 1 and np.median(working) == 1
    skips_weekend = gaps > working
    if not are_working_days or not skips_weekend.any():
        return None
    missing = ""
    if working.max() > 1:
        i = int((working > 1).argmax())
        direction = 1 if days[0] < days[-1] else -1
        missing = f", and {np.busday_offset(days[i], direction)} is missing too, at index {i + 1}"
    return (
        f"x holds business days: it skips a weekend at index {skips_weekend.argmax() + 1}{missing}. "
        f"Use a spline, unless the days off do not count. If they do not: {NUMBER_THEM}"
    )


def _spans_a_saturday_night(times: Array) -> bool:
    """Say whether two times lie round a night from Saturday to Sunday, when nearly all clocks change."""
    before, after = np.sort(times) - np.datetime64("1970-01-04")  # a Sunday
    hour = np.timedelta64(HOUR, "s")
    week = np.timedelta64(7, "D")
    return bool((after + hour) // week > (before - 3 * hour) // week)


def clock_change(ruler: Ruler, steps: Array) -> str | None:
    """Return a message if a change of the clocks explains the odd steps."""
    usual = np.quantile(steps, 0.5, method="nearest")
    odd = abs(steps - usual) > 1
    if not odd.any() or not np.isin(abs(steps[odd] - usual), (HOUR, HOUR / 2)).all():
        return None
    i = int(odd.argmax()) + 1
    wall = _wall_clock(ruler)
    if ruler.family == ZONED and np.ptp(np.diff(wall)) == np.timedelta64(0, "s"):
        return (
            f"x is uneven at index {i} ({wall[i]}) because the clocks change there. Either count "
            f"in clock time, with `x = [t.replace(tzinfo=None) for t in {_dates(ruler)}]`, or "
            f"keep the true intervals, and {spline_advice(ruler)}."
        )

    most_changes = 2 + np.ptp(ruler.nodes) / (180 * DAY)
    if ruler.family != NAIVE or odd.sum() > most_changes or not _spans_a_saturday_night(wall[i - 1 : i + 1]):
        return None
    if usual < DAY:
        code = f"x = pandas.DatetimeIndex({_dates(ruler)}).tz_localize(zone, ambiguous='infer')"
        remedy = f"say in which zone they were read: `{code}`."
    else:
        remedy = f"they are a day apart. {NUMBER_THEM}"
    return (
        f"x has a gap or a repeat at index {i} ({wall[i]}), of the size that a change of the clocks makes. "
        f"If that is the cause, {remedy} If not, fill in or average the samples there."
    )


def spline_advice(ruler: Ruler) -> str:
    """Return the words that lead from these positions to a spline. SciPy needs rising numbers."""
    back = ""
    if ruler.rising.step < 0:
        back = "[::-1]"
    if ruler.family == "numbers":
        return f"use a spline, which takes uneven samples: `scipy.interpolate.CubicSpline(x{back}, y{back})`"
    if ruler.family in (NAIVE, ZONED):
        index = "DatetimeIndex"
    else:
        index = "TimedeltaIndex"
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
        cause = _blame_months(wall, steps) or _blame_business_days(wall)
    return cause
