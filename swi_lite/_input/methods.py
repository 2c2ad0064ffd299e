"""Calls to a user's ``build``, and what to say when one fails."""

from collections.abc import Iterator
from contextlib import contextmanager

from .messages import OffGridWarning, SpacingError, holding_back
from .ruler import Ruler
from .spacing import check_even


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
