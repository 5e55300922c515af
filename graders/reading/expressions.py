"""The grammar of a student's expression: products without a sign, functions without brackets, and their forks."""

import math
from fractions import Fraction
from functools import lru_cache

from ...generator.expressions import PI, Expr, as_expr, call
from .readings import Forks, Unreadable, quoted
from .tokens import MAX_POWER_OF_TEN, Token, tokens_of, unknown_symbol
from .vocabulary import Vocabulary, is_angle

MAX_NESTING = 30
MAX_CHAIN = 100
MAX_EXPONENT = 100

_END = Token("end", "")
_TRIGONOMETRIC = ("sin", "cos", "tan", "cot")
_BINARY = ("atan2", "min", "max")
_TIMES = ("*", ".", "x")


@lru_cache(maxsize=1024)
def _number(digits: str) -> Expr:
    return Expr("num", fraction=Fraction(digits))


def constant_value(expr: Expr) -> float:
    try:
        value = expr.evaluate()
    except OverflowError:
        raise Unreadable("too-large") from None
    except (ArithmeticError, ValueError):
        raise Unreadable("undefined") from None
    if not math.isfinite(value):
        raise Unreadable("too-large")
    return value


def _applied(function: str, argument: Expr) -> Expr:
    if function == "cot":
        return 1 / call("tan", argument)
    return argument ** (as_expr(1) / 3) if function == "cbrt" else Expr(function, (argument,))


def _is_right_angles(expr: Expr) -> bool:
    return expr.op == "num" and expr.fraction in (90, 180, 270, 360)


class _Parser:
    def __init__(self, tokens: list[Token], vocabulary: Vocabulary, forks: Forks) -> None:
        self.tokens = [_END, _END, _END, *reversed(tokens)]
        self.vocabulary, self.forks = vocabulary, forks
        self.last = _END
        self.names = 0  # read so far: a part that adds none is a constant
        self.nesting = self.chain = self.bars = 0

    def pop(self) -> Token:
        self.last = self.tokens.pop()
        return self.last

    def at(self, *signs: str, ahead: int = 1) -> bool:
        token = self.tokens[-ahead]
        return token.role == "sign" and token.text in signs

    def take(self, *signs: str) -> str:
        token = self.tokens[-1]
        return self.pop().text if token.role == "sign" and token.text in signs else ""

    def fault(self) -> Unreadable:
        token = self.tokens[-1]
        if self.last.role == "sign" and self.last.text == "x":
            return unknown_symbol("x", self.vocabulary)
        if token.role == "end":
            return Unreadable("unfinished")
        if token.role == "euler" or token.text == "x":
            return unknown_symbol(token.text, self.vocabulary)
        return Unreadable("brackets") if self.at(")") else Unreadable("syntax", text=quoted(token.text))

    def close(self, sign: str) -> None:
        if not self.take(sign):
            raise Unreadable("brackets") if self.tokens[-1].role == "end" else self.fault()

    def link(self, op: str, first: Expr, second: Expr) -> Expr:
        self.chain += 1
        if self.chain > MAX_CHAIN:
            raise Unreadable("too-nested")
        return Expr(op, (first, second))

    def sum(self) -> Expr:
        outer = self.chain
        result = self.product()
        while sign := self.take("+", "-"):
            result = self.link(sign, result, self.product())
        self.chain = outer
        return result

    def starts_factor(self) -> bool:
        token = self.tokens[-1]
        if token.role == "number":
            return self.last.role != "number" or self.at_power_of_ten(1)
        if token.role == "sign":
            return token.text == "(" or (token.text == "|" and not self.bars)
        return token.role != "end"

    def at_power_of_ten(self, ahead: int) -> bool:
        return self.tokens[-ahead].text == "10" and self.at("^", ahead=ahead + 1)

    def product(self) -> Expr:
        outer = self.chain
        result = self.signed()
        while True:
            if self.take("/"):
                result = self.link("/", result, self.divisor())
            elif self.take(*_TIMES) or self.starts_factor():
                result = self.link("*", result, self.signed())
            else:
                self.chain = outer
                return result

    def divisor(self) -> Expr:
        """In `3x²/5L` it is 5, and loosely 5L. `*` is read as a calculator does, unless spaced as `a / b*c`."""
        names, apart = self.names, self.last.spaced
        result = self.signed()
        if names == self.names and constant_value(result) == 0:
            raise Unreadable("undefined")
        while True:
            signed = self.at(".", "x") or (
                self.at("*") and (self.at_power_of_ten(2) or (apart and not self.tokens[-1].spaced))
            )
            if not (signed or self.starts_factor()) or self.tokens[-1 - signed].text in self.vocabulary.vectors:
                return result
            if not self.forks.loosely():
                return result
            self.take(*_TIMES)
            result = self.link("*", result, self.signed())

    def signed(self) -> Expr:
        self.nesting += 1
        if self.nesting > MAX_NESTING:
            raise Unreadable("too-nested")
        if sign := self.take("+", "-"):
            result = -self.signed() if sign == "-" else self.signed()
        else:
            result = self.power()
        self.nesting -= 1
        return result

    def power(self) -> Expr:
        names = self.names
        if self.tokens[-1].role == "euler" and self.at("^", ahead=2):
            del self.tokens[-2:]
            return call("exp", self.exponent(_number("10"), greedy=True))
        result = self.atom()
        if self.take("^"):
            result = Expr("^", (result, self.exponent(result)))
            if names == self.names:
                constant_value(result)
        return call("deg", result) if self.take("°") else result

    def exponent(self, base: Expr, greedy: bool = False) -> Expr:
        names = self.names
        result = self.signed()
        if self.last.text != ")":
            # x^1/2 and (a + b)^3/2 may be roots; b*h^3/12 is not.
            root = self.last.text == "1" or (base.args and (self.last.text, self.tokens[-2].text) == ("3", "2"))
            if root and self.at("/") and self.tokens[-2].role == "number" and self.forks.loosely():
                self.pop()
                result = result / self.atom()
            while (greedy or names != self.names) and self.tokens[-1].role == "name" and self.forks.loosely():
                result = self.link("*", result, self.atom())
        limit = MAX_POWER_OF_TEN if base.fraction == 10 else MAX_EXPONENT
        if names == self.names and abs(constant_value(result)) > limit:
            raise Unreadable("too-large")
        return result

    def atom(self) -> Expr:
        role = self.tokens[-1].role
        if role == "name":
            self.names += 1
            return Expr("sym", name=self.pop().text)
        if role == "number":
            return _number(self.pop().text)
        if role == "pi":
            self.pop()
            return PI
        if role == "function":
            return self.application(self.pop().text)
        if self.take("("):
            return self.enclosed(")")
        if self.take("|"):
            return abs(self.enclosed("|"))
        raise self.fault()

    def enclosed(self, closing: str) -> Expr:
        outer, self.bars = self.bars, int(closing == "|")
        inner = self.sum()
        self.close(closing)
        self.bars = outer
        return inner

    def application(self, function: str) -> Expr:
        if function in _BINARY:
            self.close("(")
            first = self.sum()
            self.close(",")
            return call(function, first, self.enclosed(")"))
        exponent = self.function_power(function)
        if exponent == as_expr(-1) and function in _TRIGONOMETRIC[:3] and not self.forks.either():
            function, exponent = "a" + function, None
        names, bare = self.names, not self.take("(")
        argument = self.bare_argument(function) if bare else self.enclosed(")")
        if function in _TRIGONOMETRIC:
            if argument.op == "num" and argument.fraction > math.tau and self.forks.loosely("degrees-unmarked"):
                argument = call("deg", argument)
            if (
                argument.op in ("+", "-")
                and any(map(_is_right_angles, argument.args))
                and self.forks.loosely("degrees-unmarked")
            ):
                argument = Expr(argument.op, tuple(call("deg", a) if _is_right_angles(a) else a for a in argument.args))
            if bare and argument.op == "^" and exponent is None and self.forks.loosely():
                argument, exponent = argument.args
        result = _applied(function, argument)
        if names == self.names:
            constant_value(result)
        return result if exponent is None else result**exponent

    def function_power(self, function: str) -> Expr | None:
        """The 2 of `sin²θ`, and loosely of `sin2θ`."""
        if self.take("^"):
            negative = self.take("-")
            if self.tokens[-1].role != "number" and not self.at("("):
                raise self.fault()
            names, exponent = self.names, self.atom()
            if names == self.names and abs(constant_value(exponent)) > MAX_EXPONENT:
                raise Unreadable("too-large")
            return -exponent if negative else exponent
        flattened = function in _TRIGONOMETRIC and self.tokens[-1] == Token("number", "2")
        return self.atom() if flattened and self.forks.loosely() else None

    def bare_argument(self, function: str) -> Expr:
        """`cos 2θ` and `sin ωt` take the whole product; an angle ends it, so that `cos θ R` is R cos θ."""
        names, trigonometric = self.names, function in _TRIGONOMETRIC
        if function == "sqrt" and self.tokens[-1].role == "name" and self.forks.loosely():
            return self.sum()
        result = self.signed()
        while True:
            sign = self.tokens[-1].text if self.at("/", *_TIMES) else ""
            following = self.tokens[-1 - bool(sign)]
            factor = following.role in ("name", "pi") and following.text not in self.vocabulary.vectors
            if trigonometric and names == self.names and self.last.text != "°":
                extends = factor or following.text == "(" or (sign == "/" and following.role == "number")
            elif self.last.text.startswith("omega") and following.text == "t" and sign != "/":
                extends = True
            elif sign == "/":
                extends = trigonometric and following.role == "number" and self.forks.loosely()
            else:
                ended = self.last.text == "°" or (trigonometric and is_angle(self.last.text))
                extends = factor and not sign and not ended and self.forks.loosely()
            if not extends:
                return result
            self.take(sign)
            result = self.link("/" if sign == "/" else "*", result, self.signed())


def _height(expr: Expr) -> int:
    level, height = [expr], 0
    while level := [arg for node in level for arg in node.args]:
        height += 1
    return height


def expression(text: str, vocabulary: Vocabulary, forks: Forks) -> Expr:
    parser = _Parser(tokens_of(text, vocabulary, forks), vocabulary, forks)
    result = parser.sum()
    if parser.tokens[-1].role != "end":
        raise parser.fault()
    if len(text) > MAX_CHAIN and _height(result) > MAX_CHAIN:
        raise Unreadable("too-nested")
    return result
