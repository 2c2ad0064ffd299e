"""Pickles of version 1.0 name this module and its class. Nothing else uses them."""


class Ruler:
    """Receives the old private state, which loading then ignores."""
