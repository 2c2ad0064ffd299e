"""Calls to a user's ``build``, and what to say when one fails."""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from .._arrays import Array, Build, Function
from .messages import OffGridWarning, SpacingError, holding_back
from .ruler import Ruler
from .spacing import check_even

_EXAMPLE = "such as `build=scipy.interpolate.CubicSpline`"
_MAKERS_OF_INTERPOLANTS = ("scipy.interpolate.", "numpy.polynomial.", "swi_lite.")


def check_build(build: Any) -> Build:
    """Refuse what cannot make an interpolant, and return a build that checks what it has made."""
    if not callable(build):
        raise TypeError(f"build must be a class or a function, {_EXAMPLE}, and not {build!r}.")
    if type(build).__module__.startswith(_MAKERS_OF_INTERPOLANTS):
        raise TypeError(
            f"build is a {type(build).__name__} that has been built already. Pass what makes "
            f"one, with no brackets, {_EXAMPLE}."
        )

    def checked(x: Array, y: Array) -> Function:
        try:
            interpolant: Function = build(x, y)
        except TypeError as error:
            error.add_note(f"This came from build(x, y). Pass what makes a curve, {_EXAMPLE}.")
            raise
        if not callable(interpolant):
            raise TypeError(
                f"build(x, y) must return a function, and returned {type(interpolant).__name__}. "
                f"Pass what makes one, {_EXAMPLE}."
            )
        return interpolant

    return checked


@contextmanager
def blaming_given_positions(ruler: Ruler, note: str) -> Iterator[None]:
    """Make a complaint about the positions that we passed on speak of the user's own x.

    Any other error keeps its message, and gains the note.
    """
    try:
        with holding_back(OffGridWarning) as complaints:
            yield
    except ValueError as error:
        if isinstance(error, SpacingError):
            check_even(ruler)
        error.add_note(note)
        raise
    if complaints:
        check_even(ruler)
