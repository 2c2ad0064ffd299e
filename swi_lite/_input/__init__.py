"""Checks and converts all that users pass in, so that the mathematics sees only arrays of floats.

Code that a message puts between backticks is advice, and the tests run it.
"""

from .digits import last_digit
from .messages import (
    OffGridWarning,
    RoundingWarning,
    SpacingError,
    TooFewSamplesError,
    holding_back,
    ignoring_warnings,
    warn,
)
from .methods import blaming_given_positions, check_build
from .numbers import as_floats, as_numbers, sample
from .options import (
    check_degree,
    check_integer,
    check_interval,
    check_kind,
    check_order,
    check_unit_range,
)
from .rounding import LOSS_ALLOWED, check_polynomial, check_rounding_loss, has_cancellation
from .ruler import Ruler
from .spacing import (
    check_distinct,
    check_even,
    even_grid,
    is_even,
    passes_for_even,
    plain_positions,
)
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
    "as_numbers",
    "blaming_given_positions",
    "check_axis",
    "check_build",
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
    "even_grid",
    "has_cancellation",
    "holding_back",
    "ignoring_warnings",
    "is_even",
    "last_digit",
    "passes_for_even",
    "plain_positions",
    "sample",
    "warn",
]
