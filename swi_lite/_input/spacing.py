"""Checks on how the samples are spaced."""

import warnings

import numpy as np

from .options import EPS, Array, first
from .ruler import Ruler

DAY = 86400
MONTH = 30.436875 * DAY
ALLOWED = 0.01  # of a step


def check_distinct(ruler: Ruler) -> None:
    repeated = np.ones(len(ruler.nodes), bool)
    repeated[np.unique(ruler.nodes, return_index=True)[1]] = False
    if repeated.any():
        raise ValueError(
            f"x is repeated at {first(repeated)} ({ruler.x[repeated.argmax()]}). Drop or average the repeated samples."
        )


def _is_calendar(steps: Array) -> bool:
    months = max(1, round(steps[0] / MONTH))
    return bool(np.ptp(steps) > DAY / 2 and np.all(abs(steps - months * MONTH) < 3.5 * DAY))


def check_even(ruler: Ruler) -> None:
    """Accept an even grid, warn about a nearly even one, and say what is wrong with any other."""
    nodes, n = ruler.nodes, len(ruler.nodes) - 1
    step = abs(nodes[-1] - nodes[0]) / n
    off = np.arange(n + 1.0)
    off *= (nodes[-1] - nodes[0]) / n
    off += nodes[0]
    off -= nodes
    worst = np.abs(off, out=off).max()
    # The caps keep a coarse dtype from hiding a missing sample.
    rounding = max(min(4 * ruler.eps * ruler.size, step / 4), (1e-9 + 4 * n * EPS) * step)
    if step > 0 and worst <= rounding:
        return

    check_distinct(ruler)
    steps = np.diff(nodes)
    steps *= np.sign(np.median(steps)) or np.sign(steps[0])
    if (steps < 0).any():
        raise ValueError(f"x is unsorted at index {(steps < 0).argmax() + 1}. Sort the samples by x.")
    usual = np.quantile(steps, 0.5, method="lower")
    odd = np.r_[False, abs(steps - usual) > 4 * ALLOWED * usual + 2 * rounding]
    if ruler.family.startswith("dates") and _is_calendar(steps):
        raise ValueError(
            f"x is uneven from index {(abs(steps - steps[0]) > DAY / 2).argmax() + 1}, because calendar months "
            "and years differ in length. Number them instead: x = 0, 1, 2, ..."
        )
    if worst > ALLOWED * step * (1 + 1e-9):
        i = int(odd.argmax() if odd.any() else (off > ALLOWED * step).argmax())
        cause = "has a gap" if steps[i - 1] > 1.5 * usual else "is unevenly spaced"
        raise ValueError(
            f"x {cause} at index {i}: it goes from {ruler.x[i - 1]} to {ruler.x[i]}, which is "
            f"{steps[i - 1] / usual:.3g} times the usual step. Use an evenly spaced run, fill in what is missing, "
            "or take a method for uneven samples, such as scipy.interpolate.CubicSpline."
        )
    if worst >= ruler.tick * (1 - 1e-6):
        warnings.warn(
            f"x is off an even grid by up to {100 * worst / step:.2g}% of a step, first at {first(off > rounding)}. "
            "The even grid is used. If x was only printed with few digits, pass numpy.linspace(x[0], x[-1], len(x)).",
            stacklevel=3,
        )
