"""Keeps a user's text from being run as a formula, or turned into a number, by a spreadsheet that opens our CSV."""

import re

from .cells import cell_type


def guard_formula(text: str) -> str:
    """Return the text, with an apostrophe in front if a spreadsheet would run it, as it would =A1."""
    if re.match(r"\s*[-=+@]", text):
        return f"'{text}"
    return text


def guard_heading(name: str) -> str:
    """Return a column's name, with an apostrophe in front if it could pass for a formula, a value or a comment."""
    if re.match(r"\s*[\d'#]", name) or cell_type(name):
        return f"'{name}"
    return guard_formula(name)


def unguard_heading(cell: str) -> str:
    """Undo `guard_heading`."""
    if guard_heading(cell[1:]) == cell:
        return cell[1:]
    return cell
