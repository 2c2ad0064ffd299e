"""Scores ways of guessing past an end, by how well they predict the outermost samples."""

import numpy as np

from ._arrays import EPS, Array


def trial_scores(rise: Array, weights: Array, gains: Array) -> Array:
    """Return the length of each way's misses, plus its rounding, below which a miss is only luck.

    A row of ``weights`` predicts a sample from those after it, and ``gains`` has the rows' lengths.
    Each sample of ``rise`` that has enough others after it is tried.
    """
    window = weights.shape[1]
    trials = range(len(rise) - window)
    misses = [weights @ rise[i + 1 : i + 1 + window] - rise[i] for i in trials]
    rounding = EPS * abs(rise).max() * gains
    return np.asarray(np.linalg.norm(misses, axis=0) + rounding)
