"""Turns a typed formula into a function in NumPy, or asks which of several was meant."""

import ast
import copy
import re
from contextlib import suppress
from typing import Any

import numpy as np

from swi_lite._arrays import Array

from ..ambiguity import Question
from .parser import TOO_MANY, binary, parses
from .tokens import tokenize

LONGEST = 200
MOST_OFFERS = 8
_POWER_OF_TEN_OR_E = re.compile(r"(\d)e(?=[-+−]?\d+(\.\d+)?[a-zπ(])")  # as in 3e-2x
PROBES = np.array([-0.93, -0.61, -0.27, 0.13, 0.41, 0.79, 0.97, 1.7, 3.1])


class _ForNumPy(ast.NodeTransformer):
    def visit_Name(self, node: ast.Name) -> ast.expr:
        if node.id == "x":
            return node
        return ast.Attribute(ast.Name("np"), node.id)

    def visit_Compare(self, node: ast.Compare) -> ast.expr:
        """Make a comparison give 0 or 1, since NumPy cannot subtract truths."""
        self.generic_visit(node)
        product: ast.expr = ast.Constant(1.0)
        for a, comparison, b in zip([node.left, *node.comparators], node.ops, node.comparators, strict=False):
            product = binary(product, "*", ast.Compare(a, [comparison], [b]))
        return product


class Formula:
    """A function of x. Its ``text`` can be read in only one way, and its ``source`` is the expression in NumPy."""

    def __init__(self, tree: ast.expr) -> None:
        self.text = ast.unparse(tree).replace(" ** ", "^")
        tree = _ForNumPy().visit(copy.deepcopy(tree))
        self.source = ast.unparse(tree)
        for node in ast.walk(tree):  # a power of integers could take for ever
            if isinstance(node, ast.Constant) and isinstance(node.value, int):
                node.value = float(node.value)
        self._code = compile(ast.unparse(tree), "the formula", "eval")

    def __call__(self, x: Array) -> Array:
        try:
            values: Any = eval(self._code, {"__builtins__": {}, "np": np, "x": x})
        except (ArithmeticError, TypeError):
            values = np.nan
        if np.iscomplexobj(values):
            values = np.nan
        return np.full(x.shape, values, float)


def _distinct(text: str) -> list[Formula]:
    """Return the parses that differ as functions."""
    found: list[Formula] = []
    spellings = dict.fromkeys([text, _POWER_OF_TEN_OR_E.sub(r"\1*e", text)])
    trees = (tree for spelling in spellings for tree in parses(tokenize(spelling)))
    for formula in map(Formula, trees):
        with np.errstate(all="ignore"):
            if not any(np.allclose(formula(PROBES), other(PROBES), 1e-13, 0, equal_nan=True) for other in found):
                found.append(formula)
        if len(found) > MOST_OFFERS:
            raise ValueError(TOO_MANY)
    return found


def _question(message: str, offered: list[Formula], field: str) -> ValueError:
    if any(len(formula.text) > LONGEST for formula in offered):
        return ValueError(TOO_MANY)
    return Question(message, {formula.text: {field: formula.text} for formula in offered})


def read_formula(text: str, field: str = "formula") -> Formula:
    """Return the one function that the text can mean, or raise a Question whose offers set this field."""
    if not 0 < len(text.strip()) <= LONGEST:
        raise ValueError(f"Type a formula in x, of at most {LONGEST} characters, such as exp(-x^2).")
    pointed = re.sub(r"(?<=\d),(?=\d)", ".", text)
    with_points = []
    if pointed != text:
        with suppress(ValueError):
            with_points = _distinct(pointed)
    try:
        found = _distinct(text)
    except ValueError as error:
        if not with_points:
            raise
        raise _question(f"{error} If a comma is a decimal mark, write a point:", with_points, field) from None
    if len(found + with_points) > 1:
        raise _question("This can be read in more than one way. Which do you mean?", found + with_points, field)
    return found[0]
