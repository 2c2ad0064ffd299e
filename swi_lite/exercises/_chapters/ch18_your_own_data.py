"""Checks for chapter 18."""

from functools import partial
from itertools import groupby
from numbers import Integral

import numpy as np

from ... import SWI, equidistant_points, estimate_error, holdout_error, max_error
from ..._arrays import Array, Function
from ..._scipy import CubicSpline
from .spec import Check, Goal, TextFile, floats, integers, wiggly


def deceives(f: Function, n: int) -> str | None:
    x = equidistant_points(n)
    estimate = holdout_error(x, f(x))
    error = max_error(f, SWI(x, f(x)))
    if estimate < 0.001 and error > 1:
        return None
    return f"The estimate is {estimate:.3g} and the true error is {error:.3g}. They must be below 0.001 and above 1."


def worst_node(x: Array, y: Array, size: Function = abs, shift: float = 0.5) -> int:
    """Return its index. The step plays no part in that."""
    t = np.arange(len(x))
    back = CubicSpline(t[:-1] + shift, CubicSpline(t, y)(t[:-1] + shift))(t[1:-1])
    return 1 + int(size(back - y[1:-1]).argmax())


def hides_the_kink(c: float, n: int) -> str | None:
    if not 0.2 <= c <= 0.6:
        return f"your kink stands at {c:.6g}, and must be between 0.2 and 0.6."
    x = equidistant_points(n)
    build = partial(SWI, end_correction="predict")
    estimate = estimate_error(x, abs(x - c), build)
    error = max_error(lambda x: abs(x - c), build(x, abs(x - c)))
    if estimate < error / 10:
        return None
    place = f"c = {c:.6g} is {abs(x - c).min() * n / 2:.2f} of a step from a node"
    return f"{place}, and the estimate is {estimate / error:.2g} times the true error. That must be below 0.1."


def export(*rows: tuple[str, str]) -> tuple[TextFile]:
    lines = [f"417;{day};{level};ok" for day, level in rows]
    return (TextFile("\n".join(["River gauge", "Station;Date;Level;State", *lines])),)


def levels(path: TextFile, marker: float = -999, flag: str = "") -> list[float]:
    rows = [line.split(";") for line in path.text.splitlines()[2:]]
    rows.sort(key=lambda row: row[1].split(".")[::-1])
    values = []
    for _, _, level, _ in rows:
        if flag and "*" in level:
            level = flag
        values.append(float(level.strip("*").replace(",", ".")))
    return [np.nan if value == marker else value for value in values]


NAN = float("nan")


def runs(y: Array) -> list[tuple[int, int]]:
    found = [list(run) for missing, run in groupby(range(len(y)), lambda i: np.isnan(y[i])) if not missing]
    return [(run[0], run[-1] + 1) for run in found]


def longest(spans: list[tuple[int, int]]) -> tuple[int, int]:
    return max(spans, key=lambda span: span[1] - span[0])


CHECKS = {
    "month-numbers": Check(
        lambda years, months: 12 * (years - years[0]) + months - months[0],
        [
            (integers(2023, 2023, 2024), integers(11, 12, 2)),
            (integers(1999, 1999), integers(1, 2)),
            (integers(2000, 2002, 2002, 2003), integers(6, 1, 6, 6)),
            (integers(1950, 1987, 2024), integers(3, 2, 12)),
        ],
        {
            "Numbering the rows hides the missing months.": lambda years, months: np.arange(len(years)),
            "Count from the first row's month, not from January.": lambda years, months: (
                12 * (years - years[0]) + months - 1
            ),
        },
    ),
    "mend-the-markers": Check(
        lambda y, marker: [np.nan if value == marker else value for value in y],
        [
            (floats(3, -999, 5), -999),
            (integers(3, -999, -1000, -999), -999),
            (floats(0.5, 99.9, 0), 99.9),
            (integers(1, 2), 0),
            (floats(-999.005, -999), -999),
        ],
        {"Only entries that equal the marker are missing.": lambda y, marker: np.where(y <= marker, np.nan, y)},
        result_type=float,
        keeps_arguments=True,
    ),
    "count-missing-rows": Check(
        lambda x, step: sum(round(gap / step) - 1 for gap in np.diff(x)),
        [
            (floats(0, 1, 3.9), 1),
            (integers(0, 10, 30, 40, 80), 10),
            (floats(0.09, 0.41, 1.09, 1.91, 2.59), 0.5),
            (floats(-0.19, 1.19, 1.81, 4.19), 1),
            (floats(5, 7), 2),
        ],
        {
            "Round to the nearest whole number of steps, not down.": lambda x, step: np.sum(
                np.floor(np.diff(x) / step) - 1
            ),
            "That counts the gaps, and one gap can hide several rows.": lambda x, step: np.sum(np.diff(x) > 1.5 * step),
        },
    ),
    "read-the-gauge": Check(
        levels,
        [
            export(("15.03.2024", "1,5"), ("14.03.2024", "2,25"), ("13.03.2024", "1,75")),
            export(("01.04.2024", "0,5"), ("02.03.2024", "-999"), ("01.03.2024", "1,25*"), ("02.02.2024", "-0,5")),
            export(("03.01.2025", "1,125"), ("02.01.2025", "2,375*"), ("01.01.2025", "1,250")),
        ],
        {
            "The marker -999 has been kept as a reading.": lambda path: levels(path, marker=np.inf),
            "A reading with a star is still a reading.": lambda path: levels(path, flag="nan"),
        },
    ),
    "where-to-sample-again": Check(
        lambda x, y: x[worst_node(x, y)],
        [
            (10 * np.arange(11), integers(0, 1, 2, 3, 4, 9, 6, 7, 8, 9, 10)),
            (1 + np.arange(9) / 4, floats(5, 4, 3, -2, 1, 0, -1, -2, -3)),
            *((np.linspace(-3, 2, count), wiggly(count + 5)[5:]) for count in (6, 8, 11, 14, 17, 20)),
        ],
        {
            "That is the node's index. Return its position.": worst_node,
            "The first miss belongs to x[1], and not to x[0].": lambda x, y: x[worst_node(x, y) - 1],
            "The step need not be 1, so half a step need not be 0.5.": lambda x, y: x[
                worst_node(x, y, shift=0.5 / (x[1] - x[0]))
            ],
            "Misses of both signs count.": lambda x, y: x[worst_node(x, y, np.positive)],
        },
    ),
    "hide-a-kink": Goal(
        lambda n: (2 * round(0.65 * n) + 1) / n - 1, [(40,), (41,), (62,), (87,), (100,)], hides_the_kink, lambda n: ()
    ),
    "fool-the-estimate": Goal(
        lambda n: lambda x: 1 - np.cos(np.pi * n * (x + 1)), [(4,), (9,), (20,), (35,)], deceives
    ),
    "finer-grid": Check(
        lambda x, factor: np.interp(np.arange((len(x) - 1) * factor + 1) / factor, np.arange(len(x)), x),
        [
            (floats(0, 1, 2), 2),
            (integers(10, 13, 16, 19), 2),
            (floats(1, 0.5), 5),
            (floats(0, 0.5, 1), 3),
            (floats(2, 3), 1),
        ],
        {
            "Multiply the number of gaps, n, not the number of samples, n + 1.": lambda x, factor: np.linspace(
                x[0], x[-1], len(x) * factor
            ),
            "The last point is missing.": lambda x, factor: np.linspace(x[0], x[-1], (len(x) - 1) * factor + 1)[:-1],
        },
    ),
    "longest-run": Check(
        lambda y: longest(runs(y)),
        [
            (floats(1, NAN, 2, 0, -4, NAN, 5),),
            (integers(1, 2, 3),),
            (floats(NAN, 1, NAN, NAN, NAN, NAN, 2, 3),),
            (floats(1, 2, NAN, 3, 4, NAN),),
            (floats(NAN, 7, NAN),),
        ],
        {
            "stop is one past the last sample, as in a slice.": lambda y: np.subtract(longest(runs(y)), (0, 1)),
            "If there is a tie, return the first stretch.": lambda y: longest(runs(y)[::-1]),
        },
        result_type=Integral,
    ),
}
