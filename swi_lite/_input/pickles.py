"""What a pickle holds: the samples and the options, from which all else is rebuilt.

Pickles of version 1.0 also hold private state, which is ignored.
"""

from typing import Any

_REBUILT = ("coefficients", "weights")


def stored(state: dict[str, Any], without: str = "") -> dict[str, Any]:
    """Keep the constructor's arguments, and any attribute that the user has added."""
    return {
        name: value
        for name, value in state.items()
        if name == "_axis" or not (name.startswith("_") or name in (*_REBUILT, without))
    }
