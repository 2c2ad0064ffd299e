"""Pairs the things drawn with their labels, by the rules of Matplotlib's `legend`."""

from typing import Any

from .axes_base import Artist
from .curves import Curve
from .decoration import pass_over_keywords
from .latex import plain_text


def labelled(artists: list[Artist]) -> list[Artist]:
    """Return the artists that a legend shows by itself."""
    return [artist for artist in artists if artist.get_label() and not artist.get_label().startswith("_")]


def legend_entries(
    artists: list[Artist], *arguments: Any, handles: Any = None, labels: Any = None, **options: Any
) -> list[Curve]:
    """Return a curve without points for each entry. The other arguments are those of `legend`."""
    pass_over_keywords(options)
    if len(arguments) == 2:
        handles, labels = arguments
    elif arguments:
        (labels,) = arguments
    if handles is None and labels is None:
        handles = labelled(artists)
    elif handles is None:
        handles = [artist for artist in artists if artist.get_label() != "_nolegend_"]
    handles = list(handles)
    if labels is None:
        labels = [handle.get_label() for handle in handles]

    entries = []
    for handle, label in zip(handles, labels, strict=False):
        if not isinstance(handle, Artist):
            raise TypeError("A legend's handle is one line. plot returns a list, so write: line, = plt.plot(...)")
        entries.append(handle._curve | {"name": plain_text(label), "x": [], "y": []})
    return entries
