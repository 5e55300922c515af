"""Rational functions kept as products of factors, so that a ratio comes out as a teacher writes it."""

from __future__ import annotations

import math
import operator
from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from functools import reduce
from typing import TypeAlias

from ..expressions import Expr, as_expr
from ..expressions.assembling import over, product, raised, signed_sum

Monomial: TypeAlias = tuple[int, ...]  # the ranks of its atoms, sorted, with repeats
Polynomial: TypeAlias = tuple[tuple[Monomial, int], ...]  # sorted, its first coefficient positive


def _atom(rank: int) -> Polynomial:
    return (((rank,), 1),)


@dataclass(frozen=True)
class Factored:
    coefficient: Fraction
    powers: Mapping[Polynomial, int] = field(default_factory=dict)

    @staticmethod
    def atom(rank: int) -> Factored:
        return Factored(Fraction(1), {_atom(rank): 1})

    @property
    def is_monomial(self) -> bool:
        return all(len(factor) == 1 for factor in self.powers)

    def __bool__(self) -> bool:
        return bool(self.coefficient)

    def __neg__(self) -> Factored:
        return Factored(-self.coefficient, self.powers)

    def __mul__(self, other: Factored) -> Factored:
        powers = Counter(self.powers)
        powers.update(other.powers)
        return Factored(self.coefficient * other.coefficient, {factor: n for factor, n in powers.items() if n})

    def __truediv__(self, other: Factored) -> Factored:
        return self * Factored(1 / other.coefficient, {factor: -n for factor, n in other.powers.items()})

    def __add__(self, other: Factored) -> Factored:
        if not (self and other):
            return self or other
        shared = {f: min(self.powers.get(f, 0), other.powers.get(f, 0)) for f in (*self.powers, *other.powers)}
        common = Factored(Fraction(1), shared)
        terms = (self / common)._expanded()
        for monomial, coefficient in (other / common)._expanded().items():
            terms[monomial] = terms.get(monomial, Fraction(0)) + coefficient
        return common * _normalised({monomial: value for monomial, value in terms.items() if value})

    def _expanded(self) -> dict[Monomial, Fraction]:
        terms: dict[Monomial, Fraction] = {(): self.coefficient}
        for factor in Counter(self.powers).elements():
            previous, terms = terms, {}
            for left, a in previous.items():
                for right, b in factor:
                    monomial = tuple(sorted(left + right))
                    terms[monomial] = terms.get(monomial, Fraction(0)) + a * b
        return terms

    def written(self, atoms: Sequence[Expr]) -> Expr:
        """One fraction, its sign in front or taken into a difference."""
        if not self:
            return as_expr(0)
        negative = self.coefficient < 0
        above, below = [as_expr(abs(self.coefficient.numerator))], [as_expr(self.coefficient.denominator)]
        for factor, power in sorted(self.powers.items(), key=lambda item: (len(item[0]), item[0])):
            if negative and power % 2 and any(coefficient < 0 for _, coefficient in factor):
                factor, negative = tuple((monomial, -coefficient) for monomial, coefficient in factor), False
            (above if power > 0 else below).append(raised(_sum(factor, atoms), abs(power)))
        whole = over(product(above), product(below))
        return -whole if negative else whole


def _normalised(terms: Mapping[Monomial, Fraction]) -> Factored:
    """With the number and the atoms that all terms share taken out."""
    if not terms:
        return Factored(Fraction(0))
    shared = reduce(operator.and_, map(Counter, terms))
    rest = sorted((tuple((Counter(monomial) - shared).elements()), value) for monomial, value in terms.items())
    size = Fraction(math.gcd(*(v.numerator for _, v in rest)), math.lcm(*(v.denominator for _, v in rest)))
    content = size if rest[0][1] > 0 else -size
    powers = {_atom(rank): count for rank, count in shared.items()}
    if len(rest) > 1:
        powers[tuple((monomial, int(value / content)) for monomial, value in rest)] = 1
    return Factored(content, powers)


def _sum(polynomial: Polynomial, atoms: Sequence[Expr]) -> Expr:
    return signed_sum(
        (number > 0, product([as_expr(abs(number)), *(raised(atoms[a], n) for a, n in Counter(monomial).items())]))
        for monomial, number in sorted(polynomial, key=lambda term: term[1] < 0)
    )
