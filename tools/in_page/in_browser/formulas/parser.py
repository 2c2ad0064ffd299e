"""Parses a formula's tokens in every way that a person may mean. Only what is built here is ever evaluated.

Python has one rule for e^2x, 1/2x or sin x/2, and people have two. At each such place the parser calls `choose`,
and `parses` runs it again for every choice.
"""

import ast
import math
from collections.abc import Iterator

from .tokens import CONSTANTS, FUNCTIONS, RECIPROCALS, Token

DEEPEST = 30
MOST_TRIES = 200
INCOMPLETE = "The formula is incomplete. Look for a missing bracket or sign."
TOO_MANY = "The formula can be read in many ways. Put each exponent, denominator and argument in brackets."
OPERATORS = {"+": ast.Add, "-": ast.Sub, "*": ast.Mult, "/": ast.Div, "//": ast.FloorDiv, "%": ast.Mod, "**": ast.Pow}
UNARY_OPERATORS = {"+": ast.UAdd, "-": ast.USub}
COMPARISONS = {"<": ast.Lt, "<=": ast.LtE, ">": ast.Gt, ">=": ast.GtE, "==": ast.Eq, "!=": ast.NotEq}
OFTEN_OF_A_NUMBER = ("sqrt", "cbrt", "log")  # as in √2 x
INVERSES = {"exp": "log", "log": "exp"} | {name[3:]: name for name in FUNCTIONS if name.startswith("arc")}
END = Token("", attached=False)


def binary(left: ast.expr, sign: str, right: ast.expr) -> ast.expr:
    return ast.BinOp(left, OPERATORS[sign](), right)


def call(name: str, *arguments: ast.expr) -> ast.expr:
    if name in RECIPROCALS:
        return binary(ast.Constant(1), "/", call(RECIPROCALS[name], *arguments))
    return ast.Call(ast.Name(name), list(arguments), [])


def has_x(node: ast.expr) -> bool:
    return any(isinstance(part, ast.Name) and part.id == "x" for part in ast.walk(node))


class Parser:
    """Recursive descent. ``choices`` settles each doubtful place in turn, and grows when a new one is met."""

    def __init__(self, tokens: list[Token], choices: list[bool]) -> None:
        self.tokens = tokens
        self.position = 0
        self.choices = choices
        self.asked = 0
        self.depth = 0
        self.open_bars = 0
        self.bar_choices: dict[int, bool] = {}

    def choose(self) -> bool:
        """Return whether to read this place the other way than Python would."""
        if self.asked == len(self.choices):
            self.choices.append(False)
        self.asked += 1
        return self.choices[self.asked - 1]

    def peek(self, ahead: int = 0) -> Token:
        position = self.position + ahead
        if position < len(self.tokens):
            return self.tokens[position]
        return END

    def take(self, *texts: str) -> str:
        """Step over the next token if it is one of these."""
        text = self.peek().text
        if text not in texts:
            return ""
        self.position += 1
        return text

    def expect(self, text: str) -> None:
        if not self.take(text):
            raise ValueError(INCOMPLETE)

    def starts_value(self, ahead: int = 0) -> bool:
        token = self.peek(ahead)
        return token.is_number or token.text in ("x", "(", "|", "frac", *CONSTANTS, *FUNCTIONS)

    def factor_follows(self) -> bool:
        """Say whether a product goes on with no sign. Inside bars, a bar may close them or open more."""
        if self.peek().text == "|" and self.open_bars:
            if self.position not in self.bar_choices:
                self.bar_choices[self.position] = self.starts_value(1) and self.choose()
            return self.bar_choices[self.position]
        return self.starts_value() and not (self.peek().is_number and self.peek(-1).is_number)

    def is_unspaced(self, *signs: str) -> bool:
        """Say whether one of these signs is next, with no space on either side."""
        return self.peek().text in signs and self.peek().attached and self.peek(1).attached

    def whole(self) -> ast.expr:
        node = self.comparison()
        if self.peek() != END:
            raise ValueError(INCOMPLETE)
        return node

    def comparison(self) -> ast.expr:
        first = self.sum()
        signs = []
        others = []
        while sign := self.take(*COMPARISONS):
            signs.append(COMPARISONS[sign]())
            others.append(self.sum())
        if signs:
            return ast.Compare(first, signs, others)
        return first

    def sum(self) -> ast.expr:
        node = self.product()
        while sign := self.take("+", "-"):
            node = binary(node, sign, self.product())
        return node

    def product(self) -> ast.expr:
        node = self.signed()
        while True:
            if self.take("/"):
                node = binary(node, "/", self.denominator())
            elif sign := self.take("*", "//", "%"):
                node = binary(node, sign, self.signed())
            elif self.factor_follows():
                node = binary(node, "*", self.signed())
            else:
                return node

    def denominator(self) -> ast.expr:
        node = self.signed()
        while self.factor_follows() and self.choose():  # 1/2x
            node = binary(node, "*", self.signed())
        return node

    def signed(self) -> ast.expr:
        self.depth += 1
        if self.depth > DEEPEST:
            raise ValueError(f"The formula is nested more than {DEEPEST} deep. Simplify it.")
        if sign := self.take(*UNARY_OPERATORS):
            node: ast.expr = ast.UnaryOp(UNARY_OPERATORS[sign](), self.signed())
        else:
            node = self.power()
        self.depth -= 1
        return node

    def power(self) -> ast.expr:
        base = self.value()
        if self.take("**"):
            return binary(base, "**", self.exponent(base))
        if self.peek(-1).text == "e" and self.is_unspaced("-") and self.choose():  # e-x, copied from e⁻ˣ
            return binary(base, "**", self.exponent(base))
        lost_sign = self.peek().is_number and self.peek().attached and not self.peek(-1).is_number
        if lost_sign and self.factor_follows() and self.choose():  # x2, copied from x²
            if ast.unparse(base) == "e":  # e2x
                return binary(base, "**", self.exponent(base))
            return binary(base, "**", self.value())
        return base

    def exponent(self, base: ast.expr) -> ast.expr:
        if self.peek().text == "(" and self.peek(-1).text == "**" and self.is_only_brackets():
            node = self.value()
            is_fraction = "/" in ast.unparse(node) and not has_x(node)
            if has_x(base) or not is_fraction or not self.factor_follows():  # unlike e^½x
                return node
        else:
            node = self.signed()
        while self.exponent_may_go_on(base, node) and self.choose():
            node = binary(node, self.take("*", "/") or "*", self.signed())
        return node

    def length_of_brackets(self) -> int:
        """Return the number of tokens in the brackets that open here, with the brackets themselves."""
        depth = 1
        length = 1
        while depth and self.peek(length) != END:
            depth += {"(": 1, ")": -1}.get(self.peek(length).text, 0)
            length += 1
        return length

    def is_only_brackets(self) -> bool:
        """Say whether the brackets that open here are a whole exponent, and not the base of another."""
        return self.peek(self.length_of_brackets()).text != "**"

    def exponent_may_go_on(self, base: ast.expr, exponent: ast.expr) -> bool:
        following = self.peek()
        if self.is_unspaced("/") and not has_x(base):
            return True  # e^-x^2/2
        if self.is_unspaced("/"):  # x^3/2, but x^3/6 is a term of a series
            top = ast.unparse(exponent).lstrip("-")
            bottom = self.peek(1).text
            return top.isdigit() and bottom.isdigit() and math.gcd(int(top), int(bottom)) == 1
        if self.is_unspaced("*"):
            return ast.unparse(base) == "e" and not has_x(exponent)  # e^-2*x
        if has_x(base):
            return following.attached and following.text in ("x", "pi")  # but x^2(1 - x) is a product
        return (following.attached or not has_x(exponent)) and self.factor_follows()  # e^2x, but not e^x sin x

    def bracketed(self) -> list[ast.expr]:
        outer_bars = self.open_bars
        self.open_bars = 0
        self.expect("(")
        parts = [self.comparison()]
        while self.take(","):
            parts.append(self.comparison())
        self.expect(")")
        self.open_bars = outer_bars
        return parts

    def group(self) -> ast.expr:
        first, *others = self.bracketed()
        if others:
            raise ValueError("A pair of values in brackets is not one number.")
        return first

    def value(self) -> ast.expr:
        token = self.peek()
        if token.text == "(":
            return self.group()
        if not self.starts_value():
            raise ValueError(INCOMPLETE)
        self.position += 1
        if token.text.isdigit():
            return ast.Constant(int(token.text))
        if token.is_number:
            return ast.Constant(float(token.text))
        if token.text == "|":
            self.open_bars += 1
            inside = self.comparison()
            self.expect("|")
            self.open_bars -= 1
            return call("abs", inside)
        if token.text == "frac":
            return binary(self.group(), "/", self.group())
        if token.text in FUNCTIONS:
            return self.function(token.text)
        return ast.Name(token.text)

    def function(self, name: str) -> ast.expr:
        lost_sign = self.peek().text in ("2", "3") and self.peek(1).text == "(" and name != "log"  # cos2(x)
        if not self.take("**") and not (lost_sign and self.choose()):
            return self.applied(name)
        if self.take("-"):  # sin^2 x
            power: ast.expr = ast.UnaryOp(ast.USub(), self.value())
        else:
            power = self.value()
        has_inverse = name in INVERSES or name in RECIPROCALS
        if ast.unparse(power) == "-1" and has_inverse and self.choose():
            return self.inverse(name)
        return binary(self.applied(name), "**", power)

    def inverse(self, name: str) -> ast.expr:
        """Parse the argument of sin⁻¹ or the like, and return the inverse function of it."""
        if name in INVERSES:
            return self.applied(INVERSES[name])
        (argument,) = self.arguments(name)
        if name == "cot" and self.choose():  # books differ where the argument is negative
            return binary(binary(ast.Name("pi"), "/", ast.Constant(2)), "-", call("arctan", argument))
        return call(INVERSES[RECIPROCALS[name]], binary(ast.Constant(1), "/", argument))

    def applied(self, name: str) -> ast.expr:
        """Parse a function's arguments, and return its call."""
        may_be_base = self.peek().attached and self.peek().text.isdigit() and int(self.peek().text) > 1
        if name == "log" and may_be_base and self.starts_value(1) and self.choose():  # log₃x
            base = self.value()
            return self.logarithm(self.arguments(name)[0], base)
        arguments = self.arguments(name)
        if name == "log" and len(arguments) == 2:
            if has_x(arguments[1]):
                arguments.reverse()  # the base came first
            return self.logarithm(*arguments)
        return call(name, *arguments)

    def logarithm(self, number: ast.expr, base: ast.expr) -> ast.expr:
        name = f"log{ast.unparse(base)}"
        if name in ("log2", "log10"):
            return call(name, number)
        return binary(call("log", number), "/", call("log", base))

    def arguments(self, name: str) -> list[ast.expr]:
        if self.peek().text == "(" and not (self.brackets_may_start_argument(name) and self.choose()):
            arguments = self.bracketed()
        elif self.peek().text == "|":
            arguments = [self.value()]
        else:
            arguments = [self.bare_argument(name)]
        if len(arguments) != FUNCTIONS[name] and (name, len(arguments)) != ("log", 2):
            raise ValueError(f"{name} takes {FUNCTIONS[name]} argument(s), and has {len(arguments)}.")
        return arguments

    def brackets_may_start_argument(self, name: str) -> bool:
        """Say whether the brackets after a function may be only the start of its argument, as in sin (1/2)x."""
        length = self.length_of_brackets()
        following = self.peek(length)
        is_product = self.starts_value(length) and following.text not in FUNCTIONS
        is_constant = all(self.peek(i).text != "x" for i in range(length))
        if self.peek().attached:
            return is_product and is_constant and name not in OFTEN_OF_A_NUMBER
        return is_product or (following.attached and following.text in ("*", "/", "**"))

    def function_follows(self) -> bool:
        """Say whether a function comes next, with or without a sign before it."""
        if self.peek().text in OPERATORS:
            return self.peek(1).text in FUNCTIONS
        return self.peek().text in FUNCTIONS

    def bare_argument(self, name: str) -> ast.expr:
        """Parse an argument without brackets. In sin 2πx it goes on until it has an x, and after that it may."""
        node = self.signed()
        while not self.function_follows():
            is_product = self.peek().text == "*" or self.factor_follows()
            is_doubtful = name in OFTEN_OF_A_NUMBER or (self.peek().text == "*" and not self.is_unspaced("*"))
            if is_product and not has_x(node):
                if is_doubtful and not self.choose():
                    break
                self.take("*")
                node = binary(node, "*", self.signed())
            elif (self.is_unspaced("/") or self.factor_follows()) and self.choose():
                node = binary(node, self.take("/") or "*", self.signed())
            elif self.is_unspaced("+", "-") and self.choose():
                node = binary(node, self.take("+", "-"), self.product())
            else:
                break
        return node


def parses(tokens: list[Token]) -> Iterator[ast.expr]:
    """Yield every parse, Python's first. If there is none, raise the complaint about that one."""
    choices: list[bool] = []
    complaints = []
    for tries in range(1, MOST_TRIES):
        try:
            yield Parser(tokens, choices).whole()
        except ValueError as error:
            complaints.append(error)
        while choices and choices[-1]:
            choices.pop()
        if not choices and len(complaints) == tries:
            raise complaints[0]
        if not choices:
            return
        choices[-1] = True
    raise ValueError(TOO_MANY)
