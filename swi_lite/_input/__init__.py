"""The one door for data. Behind it, the mathematics sees only arrays of floats.

Code that a message puts between backticks is advice, and the tests run it.
"""

from .messages import (
    OffGridWarning,
    RoundingWarning,
    SpacingError,
    TooFewSamplesError,
    holding_back,
    ignoring_warnings,
    warn,
)
from .methods import blaming_given_positions
from .numbers import as_floats, sample
from .options import (
    check_degree,
    check_integer,
    check_interval,
    check_kind,
    check_order,
    check_unit_range,
)
from .pickles import stored
from .rounding import LOSS_ALLOWED, cancels, check_polynomial, check_rounding_loss
from .ruler import Ruler
from .spacing import check_distinct, check_even, plain_positions
from .values import Values, check_axis, check_overflow

__all__ = [
    "LOSS_ALLOWED",
    "OffGridWarning",
    "RoundingWarning",
    "Ruler",
    "SpacingError",
    "TooFewSamplesError",
    "Values",
    "as_floats",
    "blaming_given_positions",
    "cancels",
    "check_axis",
    "check_degree",
    "check_distinct",
    "check_even",
    "check_integer",
    "check_interval",
    "check_kind",
    "check_order",
    "check_overflow",
    "check_polynomial",
    "check_rounding_loss",
    "check_unit_range",
    "holding_back",
    "ignoring_warnings",
    "plain_positions",
    "sample",
    "stored",
    "warn",
]
