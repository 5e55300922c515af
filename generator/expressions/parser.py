"""Reads an author's expression, such as `30*cos(40°)` or `R z1`. Students' looser spellings are the graders' job."""

import re
from fractions import Fraction
from functools import lru_cache

from ..errors import InputError, suggestion
from .names import GREEK
from .tree import FLOATS, PI, Expr, call, symbol

MAX_TOKENS = 3000
MAX_DEPTH = 150
MAX_EXPONENT = 100

_TOKEN = re.compile(r"\s*((?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d{1,3}(?!\d))?|[^\W\d_²³][^\W²³]*['′’]*|\*\*|\S)", re.UNICODE)
_SIGNS = str.maketrans({"−": "-", "–": "-", "×": "*", "·": "*", "√": " sqrt", "π": " pi "})
_SYNONYMS = {"arcsin": "asin", "arccos": "acos", "arctan": "atan", "log": "ln", "Abs": "abs"}
_ARGUMENTS = {"atan2": 2, "min": 2, "max": 2, "diff": 2, "subs": 3}  # the other functions take one
_FUNCTIONS = (*(name for name in FLOATS.functions if name != "^"), "diff", "subs")


class ExpressionError(InputError):
    """The text is no expression. The caller adds the place."""


class _Parser:
    def __init__(self, text: str) -> None:
        self.text = text if len(text) < 80 else text[:77] + "..."
        plain = text.translate(_SIGNS)
        if not any(name + "(" in plain for name in _ARGUMENTS):
            plain = re.sub(r"(?<=\d),(?=\d)", ".", plain)
        if len(plain) > 10 * MAX_TOKENS or len(tokens := _TOKEN.findall(plain)) > MAX_TOKENS:
            raise self.error("it is too long. Name its parts")
        self.tokens: list[str] = ["", *reversed(tokens)]
        self.depth = 0

    def error(self, problem: str) -> ExpressionError:
        return ExpressionError(f'cannot read "{self.text}": {problem.rstrip(".")}.'.replace("?.", "?"))

    def take(self, *wanted: str) -> str:
        return self.tokens.pop() if self.tokens[-1] in wanted else ""

    def expect(self, token: str) -> None:
        if not self.take(token):
            raise self.error(f'"{token}" is missing')

    def deeper(self) -> None:
        self.depth += 1
        if self.depth > MAX_DEPTH:
            raise self.error("it is too deeply nested. Name its parts")

    def sum(self) -> Expr:
        outer = self.depth
        result = self.product()
        while sign := self.take("+", "-"):
            self.deeper()
            result = call(sign, result, self.product())
        self.depth = outer
        return result

    def product(self) -> Expr:
        outer = self.depth
        result = self.signed()
        while (sign := self.take("*", "/")) or self.tokens[-1][:1].isalpha() or self.tokens[-1] == "(":
            self.deeper()
            result = call(sign or "*", result, self.signed())
        self.depth = outer
        return result

    def signed(self) -> Expr:
        self.deeper()
        if sign := self.take("+", "-"):
            result = -self.signed() if sign == "-" else self.signed()
        else:
            result = self.power()
        self.depth -= 1
        return result

    def power(self) -> Expr:
        base = self.atom()
        if self.take("°"):
            return call("deg", base)
        if superscript := self.take("²", "³"):
            result = base ** (2 if superscript == "²" else 3)
        elif self.take("^", "**"):
            result = base ** self.signed()
        else:
            return base
        if _degree(result) > MAX_EXPONENT:
            raise self.error(f"a power is too large. Keep exponents under {MAX_EXPONENT}")
        return result

    def atom(self) -> Expr:
        token = self.tokens[-1]
        if not token:
            raise self.error("it ends too early")
        self.tokens.pop()
        if token == "(":
            inner = self.sum()
            self.expect(")")
            return inner
        if re.match(r"\.?[0-9]", token) and token.isascii() and len(token) < 400:
            return Expr("num", fraction=Fraction(token))
        named = symbol(token)
        if not re.fullmatch(r"[A-Za-z][A-Za-z0-9_]*'*", named.name):
            raise self.error(f'"{token[:20]}" is not expected here')
        if (function := _SYNONYMS.get(token, token)) in _FUNCTIONS:
            return self.application(function)
        if self.tokens[-1] == "(" and re.fullmatch(r"[A-Z]?[a-z]{2,}", token) and token not in GREEK:
            raise self.error(f'"{token}" is not a function. {suggestion(token, _FUNCTIONS)}')
        return PI if named.name == "pi" else named

    def application(self, function: str) -> Expr:
        self.expect("(")
        args = [self.sum()]
        while len(args) < _ARGUMENTS.get(function, 1):
            self.expect(",")
            args.append(self.sum())
        self.expect(")")
        return call(function, *args)


def _degree(expr: Expr) -> float:
    """The product of nested constant exponents, which bounds the cost of exact evaluation."""
    if expr.op != "^" or expr.args[1].symbols:
        return max(map(_degree, expr.args), default=1.0)
    try:
        return _degree(expr.args[0]) * max(1.0, abs(expr.args[1].evaluate()))
    except (ArithmeticError, ValueError, KeyError):
        return float("inf")


@lru_cache(maxsize=8192)
def parse(text: str) -> Expr:
    parser = _Parser(text)
    result = parser.sum()
    if parser.tokens[-1]:
        raise parser.error(f'"{parser.tokens[-1][:20]}" is not expected here')
    return result
