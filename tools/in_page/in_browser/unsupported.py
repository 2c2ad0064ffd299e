"""Handles what the page does not support: it refuses what matters, and notes decoration that it passes over."""

import inspect
from collections.abc import Iterable
from typing import Any, NoReturn

_passed_over: list[str] = []


class NeedsNotebook(AttributeError):
    def __init__(self, what: str) -> None:
        super().__init__(f"{what} is not in the page. It needs the notebook.")


class Absent:
    """Takes the place of something that the page lacks. It can be imported, and complains only when it is used."""

    def __init__(self, name: str) -> None:
        self._name = name

    def __call__(self, *arguments: Any, **options: Any) -> NoReturn:
        raise NeedsNotebook(self._name)

    def __getattr__(self, name: str) -> NoReturn:
        raise NeedsNotebook(self._name)


def pass_over(*names: str) -> None:
    """Note some decoration, unless it was the book's own helpers that asked for it."""
    frame = inspect.currentframe()
    while frame and str(frame.f_globals.get("__name__")).startswith(f"{__package__}."):
        frame = frame.f_back
    if not frame or not str(frame.f_globals.get("__name__")).startswith("swi_lite"):
        _passed_over.extend(name for name in names if name not in _passed_over)


def pass_over_keywords(keywords: Iterable[str]) -> None:
    pass_over(*(f"{keyword}=" for keyword in keywords))


def take_passed_over() -> list[str]:
    """Return the decoration that has been passed over, and start a new list."""
    names = list(_passed_over)
    _passed_over.clear()
    return names


class Decoration:
    """Takes the place of a part of Matplotlib that only dresses a plot. Any use of it is passed over."""

    def __init__(self, name: str) -> None:
        self._name = name

    def __call__(self, *arguments: Any, **options: Any) -> "Decoration":
        pass_over(self._name)
        return self

    def __getattr__(self, name: str) -> "Decoration":
        if name.startswith("_"):
            raise AttributeError(name)
        return self

    def __getitem__(self, key: Any) -> "Decoration":
        return self

    def __setitem__(self, key: Any, value: Any) -> None:
        self()

    def __iter__(self) -> Any:
        self()
        return iter(())

    def __enter__(self) -> None:
        pass

    def __exit__(self, *error: Any) -> None:
        pass
