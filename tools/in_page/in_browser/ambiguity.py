"""The exception by which the playground asks the reader, when an input can be read in two ways."""

from typing import Any


class Question(ValueError):
    """Each offer is the text of a button, and the change to the playground's state that it makes."""

    def __init__(self, message: str, offers: dict[str, dict[str, str]]) -> None:
        super().__init__(message)
        self.offers = offers


def as_reply(error: Exception) -> dict[str, Any]:
    offers = {}
    if isinstance(error, Question):
        offers = error.offers
    return {"messages": [str(error)], "offers": list(offers.items()), "problems": [str(error)]}
