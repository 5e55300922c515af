"""Exact rational functions of symbols, sines and cosines, with sin² + cos² = 1.

A `Poly` only adds and multiplies. Solving also divides and cancels, which FLINT does in milliseconds, and always in the
same form.
"""

from __future__ import annotations

import math
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property, reduce
from typing import Any, TypeAlias

import flint

from ..expressions import Expr, call, symbol
from .poly import TooLarge

Polynomial: TypeAlias = Any  # flint.fmpq_mpoly
Powers: TypeAlias = tuple[int, ...]
Values: TypeAlias = Mapping[str, float]

MAX_TERMS = 1500
_MAX_POWER = 6
_MAX_ANGLES = 3
_NOISE = 1e-8


def _bound(terms: int) -> None:
    if terms > MAX_TERMS:
        raise TooLarge("a literal result is too long to be read.")


def _whole(expr: Expr) -> int | None:
    """Its value, if it is a small whole number."""
    small = expr.op == "num" and expr.fraction.denominator == 1 and expr.fraction <= _MAX_POWER
    return int(expr.fraction) if small else None


def _angle_parts(angle: Expr, times: int = 1) -> list[tuple[int, Expr]]:
    """The angle as a sum of whole multiples of simpler ones."""
    if angle.op == "neg":
        return _angle_parts(angle.args[0], -times)
    if angle.op in ("+", "-") and angle.symbols:
        return _angle_parts(angle.args[0], times) + _angle_parts(angle.args[1], times if angle.op == "+" else -times)
    if angle.op == "*" and angle.symbols and abs(times) == 1 and (factor := _whole(angle.args[0])):
        return _angle_parts(angle.args[1], times * factor)
    return [(times, angle)]


def _simple_angles(angle: Expr) -> list[tuple[int, Expr]]:
    """A long sum of angles stays whole: opened, it would double in length with each of them."""
    parts = _angle_parts(angle)
    return parts if len(parts) <= _MAX_ANGLES else [(1, angle)]


def _quarter_turns(angle: Expr) -> int | None:
    if angle.symbols:
        return None
    quarters = angle.evaluate() / (math.pi / 2)
    return round(quarters) if abs(quarters - round(quarters)) < 1e-12 else None


def _atoms(expr: Expr) -> Iterator[Expr]:
    """What the algebra cannot open: symbols, π, the sine and cosine of simple angles, roots."""
    if expr.op in ("sin", "cos", "tan"):
        for _, angle in _simple_angles(expr.args[0]):
            if _quarter_turns(angle) is None:
                yield from (call("sin", angle), call("cos", angle))
    elif expr.op in ("+", "-", "*", "/", "neg") or (expr.op == "^" and _whole(expr.args[1]) is not None):
        for arg in expr.args:
            yield from _atoms(arg)
    elif expr.op != "num":
        yield symbol(expr.name) if expr.op == "sym" else expr


class Algebra:
    """The scalars that can be built from these expressions. Their order is that of the factors when printed."""

    def __init__(self, expressions: Iterable[Expr]) -> None:
        found = dict.fromkeys(atom for expr in expressions for atom in _atoms(expr))
        self.atoms = tuple(sorted(found, key=lambda atom: (atom.op != "pi", atom.op in ("sin", "cos"))))
        self.rank = {atom: rank for rank, atom in enumerate(self.atoms)}
        self.context = flint.fmpq_mpoly_ctx.get([f"g{rank}" for rank in range(len(self.atoms) or 1)], "lex")
        self.generators: Sequence[Polynomial] = self.context.gens()
        # The rank of each sine; its cosine comes next, so that division by sin² + cos² − 1 removes sin².
        self.sines = tuple(rank for rank, atom in enumerate(self.atoms) if atom.op == "sin")
        self._circles = {rank: self.generators[rank] ** 2 + self.generators[rank + 1] ** 2 - 1 for rank in self.sines}
        self.zero, self.one = self.number(0), self.number(1)

    def constant(self, value: Fraction | int) -> Polynomial:
        return self.context.constant(flint.fmpq(value.numerator, value.denominator))

    def number(self, value: Fraction | int) -> Scalar:
        return Scalar(self, self.constant(value), self.constant(1))

    def symbol(self, name: str) -> Scalar:
        return self.read(symbol(name))

    def read(self, expr: Expr) -> Scalar:
        if expr.op == "num":
            return self.number(expr.fraction)
        if expr.op in ("sin", "cos", "tan"):
            cos, sin = self.turn(expr.args[0])
            return cos if expr.op == "cos" else sin if expr.op == "sin" else sin / cos
        if expr.op == "neg":
            return -self.read(expr.args[0])
        if expr.op == "^" and (power := _whole(expr.args[1])) is not None:
            return reduce(Scalar.__mul__, [self.read(expr.args[0])] * power, self.one)
        if operation := {"+": Scalar.__add__, "-": Scalar.__sub__, "*": Scalar.__mul__, "/": Scalar.__truediv__}.get(
            expr.op
        ):
            return operation(self.read(expr.args[0]), self.read(expr.args[1]))
        return self._generator(self.rank[expr])

    def _generator(self, rank: int) -> Scalar:
        return Scalar(self, self.generators[rank], self.constant(1))

    def turn(self, angle: Expr) -> tuple[Scalar, Scalar]:
        """Its cosine and its sine."""
        cos, sin = self.one, self.zero
        for times, part in _simple_angles(angle):
            if (quarters := _quarter_turns(part)) is None:
                rank = self.rank[call("sin", part)]
                c, s = self._generator(rank + 1), self._generator(rank)
            else:
                c, s = map(self.number, ((1, 0), (0, 1), (-1, 0), (0, -1))[quarters % 4])
            s = s if times > 0 else -s
            for _ in range(abs(times)):
                cos, sin = cos * c - sin * s, sin * c + cos * s
        return cos, sin

    def reduced(self, polynomial: Polynomial) -> Polynomial:
        """Its one writing in which no sine is squared."""
        _bound(len(polynomial))
        degrees = polynomial.degrees()
        for rank in self.sines:
            if degrees[rank] > 1:
                polynomial %= self._circles[rank]
        return polynomial

    def quotient(self, dividend: Polynomial, divisor: Polynomial) -> Polynomial | None:
        """The exact quotient, if there is one. Multiplying by conjugates first clears the divisor of its sines."""
        for rank in self.sines:
            if divisor.degrees()[rank] > 0:
                conjugate = divisor - 2 * self.generators[rank] * divisor.derivative(rank)
                if len(conjugate) * max(len(dividend), len(divisor)) > MAX_TERMS:
                    return None
                dividend, divisor = self.reduced(dividend * conjugate), self.reduced(divisor * conjugate)
        quotient, remainder = divmod(dividend, divisor)
        return quotient if remainder.is_zero() else None

    def ratio(self, top: Polynomial, bottom: Polynomial) -> Scalar:
        """In lowest terms."""
        if not bottom.is_constant():
            top, bottom = self._cancelled(top, bottom)
            top, bottom = self._cancelled(self.reduced(top), self.reduced(bottom))
            for factor, power in bottom.factor()[1]:
                for _ in range(power if any(factor.degrees()[rank] > 0 for rank in self._turning) else 0):
                    if (rest := self.quotient(top, factor)) is not None:
                        top, bottom = rest, bottom / factor
        scale = bottom.leading_coefficient()
        return Scalar(self, self.reduced(top) / scale, bottom / scale)

    @cached_property
    def _turning(self) -> tuple[int, ...]:
        return (*self.sines, *(rank + 1 for rank in self.sines))

    @staticmethod
    def _cancelled(top: Polynomial, bottom: Polynomial) -> tuple[Polynomial, Polynomial]:
        _bound(max(len(top), len(bottom)))
        common = top.gcd(bottom)
        return top / common, bottom / common

    def point(self, values: Values) -> list[float]:
        """The value of each atom. A symbol without one, such as a load, takes a value that is special in no way."""
        return [
            atom.evaluate({name: values.get(name, 1 + math.sqrt(rank + 2) % 1) for name in atom.symbols})
            for rank, atom in enumerate(self.atoms)
        ]


def terms_of(polynomial: Polynomial) -> list[tuple[Powers, Fraction]]:
    return [(tuple(map(int, powers)), Fraction(int(q.p), int(q.q))) for powers, q in polynomial.terms()]


def collected(polynomial: Polynomial, ranks: Sequence[int]) -> list[tuple[Powers, Polynomial]]:
    """Each monomial in these atoms, the simplest first, with what multiplies it."""
    groups: dict[Powers, dict[Powers, object]] = {}
    for raw, number in polynomial.terms():
        powers = tuple(map(int, raw))
        inside = tuple(n * (rank in ranks) for rank, n in enumerate(powers))
        groups.setdefault(inside, {})[tuple(n - m for n, m in zip(powers, inside, strict=True))] = number
    return [(powers, polynomial.context().from_dict(groups[powers])) for powers in sorted(groups, key=sum)]


def _summands(polynomial: Polynomial, point: Sequence[float]) -> list[float]:
    return [
        float(factor) * math.prod(value ** int(power) for value, power in zip(point, powers, strict=False) if power)
        for powers, factor in polynomial.terms()
    ]


@dataclass(frozen=True, eq=False)
class Scalar:
    algebra: Algebra
    top: Polynomial
    bottom: Polynomial

    def __bool__(self) -> bool:
        return not self.top.is_zero()

    def __neg__(self) -> Scalar:
        return Scalar(self.algebra, -self.top, self.bottom)

    def __add__(self, other: Scalar) -> Scalar:
        if not (self and other):
            return self or other
        if self.bottom == other.bottom:
            return self.algebra.ratio(self.top + other.top, self.bottom)
        return self.algebra.ratio(self.top * other.bottom + other.top * self.bottom, self.bottom * other.bottom)

    def __sub__(self, other: Scalar) -> Scalar:
        return self + -other

    def __mul__(self, other: Scalar) -> Scalar:
        if not (self and other):
            return self.algebra.zero
        _bound(len(self.top) * len(other.top) // 100)
        return self.algebra.ratio(self.top * other.top, self.bottom * other.bottom)

    def __truediv__(self, other: Scalar) -> Scalar:
        if not other:
            raise ZeroDivisionError
        return self * Scalar(self.algebra, other.bottom, other.top)

    @property
    def size(self) -> int:
        """Roughly, the length of its writing."""
        return sum(len(part) * (1 + max(0, int(part.total_degree()))) for part in (self.top, self.bottom))

    def value(self, point: Sequence[float]) -> float:
        return math.fsum(_summands(self.top, point)) / math.fsum(_summands(self.bottom, point))

    def pruned(self, points: Sequence[Sequence[float]], ranks: Sequence[int]) -> Scalar:
        """Without the monomials in these atoms whose factor is zero at all these points, thanks to a loop's closure."""
        if len(self.top) < 2:
            return self
        top = self.top
        for powers, factor in collected(self.top, ranks):
            if len(factor) > 1 and all(cancels(_summands(factor, point)) for point in points):
                top -= factor * top.context().from_dict({powers: 1})
        return self if top is self.top else self.algebra.ratio(top, self.bottom)


def cancels(terms: Sequence[float]) -> bool:
    """Whether their sum is only rounding noise."""
    return abs(math.fsum(terms)) <= _NOISE * sum(map(abs, terms))
