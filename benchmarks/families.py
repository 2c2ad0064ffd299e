"""Seeded tables whose true curves are known, and how the library's rules fare on them.

No rule was tuned on these shapes. Keep it so: tune on others.
"""

from collections.abc import Callable
from functools import partial
from typing import NamedTuple

import numpy as np
from scipy import special
from scipy.interpolate import make_interp_spline

from swi_lite import choose_method, estimate_error
from swi_lite._arrays import Array, Build
from swi_lite._choosing import DEGREES, LADDER
from swi_lite._estimate import alternation, midpoints_of, round_trip

# Each takes u from 0 to 1, a place c, a width b of two steps or more, and a rate w of up to 2 radians a step.
SHAPES: dict[str, Callable[..., Array]] = {
    "ring-down": lambda u, c, b, w: np.exp(-3 * c * u) * np.cos(w * u + c),
    "logistic": lambda u, c, b, w: special.expit((u - c) / b),
    "Voigt line": lambda u, c, b, w: b * special.voigt_profile(u - c, b, b / 2),
    "Fresnel": lambda u, c, b, w: special.fresnel(np.sqrt(w / np.pi) * u)[0],
    "pendulum": lambda u, c, b, w: special.ellipj(w * u / 3, c)[0],
    "Morse": lambda u, c, b, w: (1 - np.exp((b - u) / (2 * b))) ** 2,
    "Arrhenius": lambda u, c, b, w: np.exp(-c / (u + b)),
    "tides": lambda u, c, b, w: np.cos(w * u) + 0.46 * np.cos(0.52 * w * u + 9 * c) + 0.2 * np.sin(0.31 * w * u),
    "power law": lambda u, c, b, w: (b / (u + b)) ** (2 * c),
    "soliton": lambda u, c, b, w: 1 / np.cosh((u - c) / (2 * b)) ** 2,
    "kink: a valve opens": lambda u, c, b, w: -np.expm1(-np.maximum(u - c, 0) / (4 * b)),
    "kink: a clipped wave": lambda u, c, b, w: np.minimum(np.sin(w * u / 8 + 3 * u + c), 0.8),
    "jump: a gain changes": lambda u, c, b, w: (2 + np.cos(w * u / 8)) * np.where(u > c, 1 + b, 1),
    "jump: a tank is refilled": lambda u, c, b, w: np.exp(-2 * ((u - c) % 1)),
}


class Table(NamedTuple):
    """Readings at 0, 1, 2, ..., with NaN where one is missing, and the truth at eight points to a step."""

    shape: str
    y: Array
    truth: Array

    def error(self, build: Build) -> float:
        """Return the maximal error of a method. Errors below 1e-13 count as equal."""
        known = np.flatnonzero(~np.isnan(self.y))
        curve = build(known.astype(float), self.y[known])(np.arange(len(self.truth)) / 8)
        return max(float(abs(curve - self.truth).max()), 1e-13)


def _log_uniform(rng: np.random.Generator, low: float, high: float) -> float:
    return float(np.exp(rng.uniform(np.log(low), np.log(high))))


def complete_tables(count: int, seed: int) -> list[Table]:
    """Return tables of 16 to 400 readings. Each shape comes exact, rounded and noisy in turn."""
    rng, tables = np.random.default_rng(seed), []
    for i in range(count):
        shape = list(SHAPES)[i % len(SHAPES)]
        n = round(_log_uniform(rng, 15, 399))
        place, width, rate = rng.uniform(0.1, 0.9), _log_uniform(rng, 2 / n, 0.4), _log_uniform(rng, 0.03, 2) * n
        truth = SHAPES[shape](np.linspace(0, 1, 8 * n + 1), place, width, rate)
        exact, decimals = truth[::8], int(rng.integers(2, 10))
        versions = [exact, exact.round(decimals), exact + rng.normal(0, 10.0**-decimals, n + 1)]
        tables.append(Table(shape, versions[i // len(SHAPES) % 3], truth))
    return tables


def tables_with_gaps(count: int, seed: int) -> list[Table]:
    """Cut one to three gaps anywhere, each of 1 to 24 readings, and at most an eighth of the table."""
    rng, tables = np.random.default_rng(seed + 1), []
    for table in complete_tables(count, seed):
        y = table.y.copy()
        for _ in range(rng.integers(1, 4)):
            length = round(_log_uniform(rng, 1, min(24, len(y) / 8)))
            start = rng.integers(1, len(y) - length)
            y[start : start + length] = np.nan
        tables.append(table._replace(y=y))
    return tables


def _share(flags: Array) -> float:
    return float(np.mean(flags))


def _trust(ratios: Array) -> dict[str, float]:
    return {
        "within a factor of 10": _share((ratios > 0.1) & (ratios < 10)),
        "over 100": _share(ratios > 100),
        "under a third": _share(ratios < 1 / 3),
    }


def score_choices(tables: list[Table]) -> dict[str, float]:
    """Return the shares of the tables on which `choose_method` does well, or badly."""
    rivals = list(LADDER.values())
    if np.isnan(tables[0].y).any():
        rivals = [partial(make_interp_spline, k=degree) for degree in DEGREES]
    choices = [choose_method(np.arange(len(table.y)), table.y) for table in tables]
    errors = np.array([table.error(choice.build) for table, choice in zip(tables, choices, strict=True)])
    others = np.full((len(tables), len(rivals)), np.inf)
    for i, table in enumerate(tables):
        possible = rivals if np.count_nonzero(~np.isnan(table.y)) > max(DEGREES) else rivals[:-1]
        others[i, : len(possible)] = [table.error(build) for build in possible]
    jumps = [choice for table, choice in zip(tables, choices, strict=True) if table.shape.startswith("jump")]
    quoted = np.array([max(choice.error or 0, choice.gap_error or 0, 1e-13) for choice in choices])
    best = others.min(axis=1)
    return {
        "within 3 times the best": _share(errors <= 3 * best),
        "the cubic, within 3 times the best": _share(others[:, 0] <= 3 * best),
        "the last rung, within 3 times the best": _share(others[:, -1] <= 3 * best),
        "over 3 times the cubic": _share(errors > 3 * others[:, 0]),
        "the last rung, over 3 times the cubic": _share(others[:, -1] > 3 * others[:, 0]),
        "SWI for a jump": _share(np.array([choice.method.startswith("SWI") for choice in jumps])),
    } | _trust(quoted / errors)


def estimate_without_the_ends(x: Array, y: Array, build: Build) -> float:
    """Return 4 (R + Z), the estimate of swi_lite 1.4."""
    trip = round_trip(x, y, build(x, y)(midpoints_of(x)), build)
    return float(4 * (trip + alternation(y[:, None]))[0])


def score_estimate(
    tables: list[Table], build: Build, estimate: Callable[..., float] = estimate_error
) -> dict[str, float]:
    """Return the shares of the tables on which an estimate is near the true error, or far from it."""
    estimates = [max(estimate(np.arange(len(table.y), dtype=float), table.y, build), 1e-13) for table in tables]
    return _trust(np.divide(estimates, [table.error(build) for table in tables]))
