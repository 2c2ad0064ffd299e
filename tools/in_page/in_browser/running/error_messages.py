"""Words the message for an error in a reader's code, with its line."""

import traceback

from ..unsupported import NeedsNotebook
from .execution import FILE
from .stand_in_libraries import LACKING, instead_of


def as_unsupported(error: BaseException) -> NeedsNotebook | None:
    """Return the error as a NeedsNotebook, if it only means that the page lacks something."""
    if isinstance(error, ModuleNotFoundError) and str(error.name).startswith(LACKING):
        return NeedsNotebook(str(error.name))
    if isinstance(error, NeedsNotebook):
        return error
    return None


def line_of(error: BaseException, file: str) -> int | None:
    """Return the last line of this file that the error passed through."""
    if isinstance(error, SyntaxError) and error.filename == file:
        return error.lineno
    lines = [line for frame, line in traceback.walk_tb(error.__traceback__) if frame.f_code.co_filename == file]
    return next(reversed(lines), None)


def describe(error: BaseException, code: str, file: str = FILE, if_unknown_name: str = "") -> str:
    """Return the kind of error, what it says, and the line of the code that raised it."""
    word = type(error).__name__
    text = str(error)
    if isinstance(error, SystemExit):
        word = "Stopped"
        text = "Your code called exit(). Take that out, so that it runs to its end."
    elif unsupported := as_unsupported(error):
        word = "Stopped"
        text = f"{unsupported} {instead_of(unsupported.what)}".strip()
    elif isinstance(error, SyntaxError):
        text = error.msg
    elif isinstance(error, NameError) and error.name:
        text = f"{error}. {if_unknown_name}".strip()

    line = line_of(error, file)
    if not line:
        return f"{word}: {text}"
    source = code.split("\n")[line - 1 : line]
    return "\n  ".join([f"{word} on line {line}: {text}", *map(str.strip, source)])


def status_of(error: BaseException) -> str:
    if as_unsupported(error):
        return "unsupported"
    return "error"
