"""The expression tree. It keeps the form in which it was written, since the corrigé prints that form."""

from __future__ import annotations

import math
import operator
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from fractions import Fraction
from functools import lru_cache
from typing import Any, Generic, TypeAlias, TypeVar

from .names import canonical_name

T = TypeVar("T")
Operand: TypeAlias = "Expr | int | float | Fraction"


@dataclass(frozen=True)
class Arithmetic(Generic[T]):
    """The numbers to evaluate in: floats here; exact or many-digit ones in the solver."""

    number: Callable[[Fraction], T]
    pi: T
    functions: Mapping[str, Callable[..., T]]


FLOATS = Arithmetic[float](
    float,
    math.pi,
    {name: getattr(math, name) for name in ("sin", "cos", "tan", "asin", "acos", "atan", "atan2", "sqrt", "exp")}
    | {"ln": math.log, "abs": abs, "floor": math.floor, "ceil": math.ceil, "min": min, "max": max, "^": math.pow},
)
_OPERATORS: dict[str, Callable[..., Any]] = {
    "+": operator.add,
    "-": operator.sub,
    "*": operator.mul,
    "/": operator.truediv,
    "^": operator.pow,
    "neg": operator.neg,
}


@dataclass(frozen=True, eq=False, repr=False)
class Expr:
    """`op` is num, sym, pi, deg (40°), neg, one of + - * / ^, or a function's name."""

    op: str
    args: tuple[Expr, ...] = ()
    name: str = ""
    fraction: Fraction = Fraction(0)

    def _identity(self) -> tuple[object, ...]:
        return self.op, self.args, self.name, self.fraction

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Expr) and self.op == other.op and self._identity() == other._identity()

    def __hash__(self) -> int:
        # Trees are dictionary keys in every derivation, so each node hashes its children once.
        if "_hash" not in self.__dict__:
            self.__dict__["_hash"] = hash(self._identity())
        known: int = self.__dict__["_hash"]
        return known

    def __getstate__(self) -> dict[str, object]:
        """Without the hash, which differs from one process to the next."""
        return {name: value for name, value in self.__dict__.items() if name != "_hash"}

    def __repr__(self) -> str:
        from .printing import to_text

        return to_text(self)

    @property
    def symbols(self) -> tuple[str, ...]:
        """The names in it, in reading order."""
        return tuple({node.name: None for node in self.nodes() if node.op == "sym"})

    def nodes(self) -> Iterator[Expr]:
        """Itself, then all that is under it, in reading order."""
        waiting = [self]
        while waiting:
            yield (node := waiting.pop())
            waiting += node.args[::-1]

    def compute(self, values: Mapping[str, T], arithmetic: Arithmetic[T]) -> T:
        if self.op == "num":
            return arithmetic.number(self.fraction)
        if self.op == "sym":
            return values[self.name]
        if self.op == "pi":
            return arithmetic.pi
        if self.op == "deg":
            return (self.args[0] * PI / 180).compute(values, arithmetic)
        function = arithmetic.functions.get(self.op) or _OPERATORS[self.op]
        return function(*[arg.compute(values, arithmetic) for arg in self.args])

    def evaluate(self, values: Mapping[str, float] | None = None) -> float:
        """Its value as a float. Raises ArithmeticError or ValueError outside its domain."""
        return float(self.compute(values or {}, FLOATS))

    def __neg__(self) -> Expr:
        return self.args[0] if self.op == "neg" else Expr("neg", (self,))

    def __abs__(self) -> Expr:
        return call("abs", self)

    def __add__(self, other: Operand) -> Expr:
        return call("+", self, other)

    def __radd__(self, other: Operand) -> Expr:
        return call("+", other, self)

    def __sub__(self, other: Operand) -> Expr:
        return call("-", self, other)

    def __rsub__(self, other: Operand) -> Expr:
        return call("-", other, self)

    def __mul__(self, other: Operand) -> Expr:
        return call("*", self, other)

    def __rmul__(self, other: Operand) -> Expr:
        return call("*", other, self)

    def __truediv__(self, other: Operand) -> Expr:
        return call("/", self, other)

    def __rtruediv__(self, other: Operand) -> Expr:
        return call("/", other, self)

    def __pow__(self, other: Operand) -> Expr:
        return call("^", self, other)

    def __rpow__(self, other: Operand) -> Expr:
        return call("^", other, self)


PI = Expr("pi")


def symbol(name: str) -> Expr:
    return Expr("sym", name=canonical_name(name))


def as_expr(value: Operand) -> Expr:
    """A float stands for the decimal that it prints as: 0.1 is one tenth."""
    return value if isinstance(value, Expr) else _number(value)


@lru_cache(maxsize=4096, typed=True)
def _number(value: int | float | Fraction) -> Expr:
    fraction = Fraction(repr(float(value))) if isinstance(value, float) else Fraction(value)
    number = Expr("num", fraction=abs(fraction))
    return -number if fraction < 0 else number


def call(function: str, *args: Operand) -> Expr:
    """`call("cos", theta)`; the functions are those of FLOATS, `diff(f, x)` and `subs(f, x, value)`."""
    return Expr(function, tuple(map(as_expr, args)))
