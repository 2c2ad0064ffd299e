"""The error for what the page lacks, and the stand-in that raises it when it is used."""

from functools import cache
from typing import Any, NoReturn


class NeedsNotebook(AttributeError):
    def __init__(self, what: str) -> None:
        super().__init__(f"{what} is not in the page. It needs the notebook.")
        self.what = what


class Absent:
    """Takes the place of something that the page lacks. It can be imported, and complains only when it is used."""

    def __init__(self, name: str) -> None:
        self._name = name

    def __call__(self, *arguments: Any, **options: Any) -> NoReturn:
        raise NeedsNotebook(self._name)

    def __getattr__(self, name: str) -> NoReturn:
        raise NeedsNotebook(self._name)

    def __getitem__(self, key: Any) -> NoReturn:
        raise NeedsNotebook(self._name)


@cache
def absent(name: str) -> Absent:
    """Return the one stand-in of this name."""
    return Absent(name)
