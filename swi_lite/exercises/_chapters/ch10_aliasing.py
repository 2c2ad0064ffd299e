"""Checks for chapter 10."""

import numpy as np

from ... import SWI, max_error
from ..._arrays import Array, Function
from ...cosine import cosine_coefficients, cosine_sum
from .spec import COSINES, Check, Goal, floats, integers, wiggly


def folded(a: Array, n: int, kind: int = 1) -> Array:
    angles = (np.arange(n + 1) + 1 - kind / 2) * np.pi / (n + 2 - kind)
    return cosine_coefficients(cosine_sum(a, angles), kind)


def attains_the_bound(f: Function, n: int) -> str | None:
    height = max_error(f, np.zeros_like)
    error = max_error(f, SWI.from_function(f, n, kind=2))
    if height > 1 + 1e-9:
        return f"The maximum of |f| is {height:.4g}, and the limit is 1."
    if error >= 1.99:
        return None
    return f"The maximal error is {error:.4g}, and must be at least 1.99."


CHECKS = {
    "fold-the-frequency": Check(
        lambda k, n: abs((k + n) % (2 * n) - n),
        [(11, 8), (3, 8), (8, 8), (16, 8), (19, 8), (0, 5), (38, 5), (25, 5), (7, 1)],
        {
            "Beyond n, the alias comes back down. It does not start again from 0.": lambda k, n: k % n,
            "Between n and 2n, the alias comes back down.": lambda k, n: k % (2 * n),
            "That folds at n + 1, as the other kind does.": lambda k, n: abs((k + n + 1) % (2 * n + 2) - n - 1),
        },
    ),
    "mend-the-tail": Check(
        lambda a, n: 2 * sum(abs(value) for k, value in enumerate(a) if k > n),
        [(floats(4, 2, 1, -0.5), 1), (integers(5, -4, 3, -2, 1), 2), (wiggly(4), 3), (wiggly(9), 4), (wiggly(3), 6)],
        {
            "The tail starts at k = n + 1.": lambda a, n: 2 * abs(a[n:]).sum(),
            "Take the absolute values before the sum.": lambda a, n: 2 * abs(a[n + 1 :].sum()),
        },
    ),
    "fold-for-kind-one": Check(
        lambda a, n: folded(a, n),
        [
            (floats(1, 2, 4, 8, 16), 1),
            (integers(3, 1, 4, 1, 5, 9, 2, 6), 2),
            (wiggly(2), 3),
            (wiggly(12), 2),
            (wiggly(27), 3),
        ],
        {
            "This is the answer for the other kind.": lambda a, n: folded(a, n, 2),
            "For kind 1, the aliases round 2jN have the sign (-1)**j.": lambda a, n: folded(a, n + 1, 2)[:-1],
        },
        forbidden=COSINES,
    ),
    "attain-the-bound": Goal(
        lambda n: lambda x: -np.cos(np.pi * n * (x + 1)), [(2,), (3,), (8,), (15,)], attains_the_bound
    ),
}
