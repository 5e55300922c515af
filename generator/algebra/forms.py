"""Writes a scalar as a teacher would: one term for each load, common factors out, tan α and sin(α − β) recognised."""

import itertools
from collections.abc import Collection, Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import reduce
from math import comb

from ..expressions import Expr, as_expr, call
from ..expressions.assembling import over, product, raised, signed_sum
from .poly import TooLarge
from .scalars import Algebra, Polynomial, Powers, Scalar, collected, terms_of
from .tidy import length

_MAX_WRITTEN = 150  # terms
_MAX_BRACKET = 40
_MAX_WAVES = 24  # terms of a trigonometric polynomial worth searching for sums of angles


@dataclass(frozen=True)
class _Product:
    """A number, and factors with their place in the writing and their power (negative below the bar)."""

    number: Fraction
    factors: tuple[tuple[float, Expr, int], ...] = ()

    def __mul__(self, other: "_Product") -> "_Product":
        return _Product(self.number * other.number, self.factors + other.factors)

    def __pow__(self, exponent: int) -> "_Product":
        return _Product(self.number**exponent, tuple((at, base, n * exponent) for at, base, n in self.factors))

    def _with_tangents(self) -> list[tuple[Expr, int]]:
        powers: dict[Expr, int] = {}
        for _, base, power in sorted(self.factors, key=lambda factor: factor[0]):
            powers[base] = powers.get(base, 0) + power
        for sine in [base for base in powers if base.op == "sin"]:
            cosine = call("cos", *sine.args)
            if powers[sine] * powers.get(cosine, 0) < 0:
                shared = min(abs(powers[sine]), abs(powers[cosine])) * (1 if powers[sine] > 0 else -1)
                powers[sine], powers[cosine] = powers[sine] - shared, powers[cosine] + shared
                powers = {
                    call("tan", *sine.args) if base == sine and not powers[sine] else base: n
                    for base, n in powers.items()
                }
                powers[call("tan", *sine.args)] = shared
        return list(powers.items())

    def magnitude(self) -> Expr:
        """Its writing without its sign."""
        number, powers = abs(self.number), self._with_tangents()
        above, below = (number, Fraction(1)) if number.denominator > 16 else map(Fraction, number.as_integer_ratio())
        top = _times(above, [(base, n) for base, n in powers if n > 0])
        bottom = _times(below, [(base, -n) for base, n in powers if n < 0])
        return over(top, bottom)


def _times(number: Fraction, powers: Sequence[tuple[Expr, int]]) -> Expr:
    return product([as_expr(number), *(raised(base, power) for base, power in powers)])


def _sum(terms: Sequence[_Product]) -> Expr:
    return signed_sum((term.number > 0, term.magnitude()) for term in terms)


def _weight(terms: Sequence[_Product]) -> int:
    return length(_sum(terms))


class Writer:
    """`groups` are the symbols to collect on, outermost first: the loads and the rates, say, then the masses."""

    def __init__(self, algebra: Algebra, *groups: Collection[str]) -> None:
        self.algebra = algebra
        ranks = [[rank for rank, atom in enumerate(algebra.atoms) if atom.name in group] for group in groups]
        self._turning = [rank + offset for rank in algebra.sines for offset in (0, 1)]
        self._outer = ranks[0] if ranks else []
        self._levels = [*ranks, [rank for rank in range(len(algebra.atoms)) if rank not in self._turning]]
        # Brackets stand after the lengths, and before the loads and the sines.
        self._bracket_place = min([*self._outer, *self._turning, len(algebra.atoms)]) - 0.5

    def __call__(self, scalar: Scalar) -> Expr:
        terms = self._terms(scalar)
        first = next((term for term in terms if term.number > 0), None)
        if first is not None:
            terms.sort(key=lambda term: term is not first)
        return _sum(terms)

    def factor(self, scalar: Scalar, of: Expr) -> list[tuple[bool, Expr]]:
        """The signed terms of `scalar` times `of`, a unit vector. Only a short sum goes in brackets."""
        terms = self._terms(scalar)
        if terms and _weight(terms) <= _MAX_BRACKET:
            terms = [self._bracket(terms)]
        return [(term.number > 0, of if term.magnitude() == as_expr(1) else term.magnitude() * of) for term in terms]

    def _terms(self, scalar: Scalar) -> list[_Product]:
        if max(len(scalar.top), len(scalar.bottom)) > _MAX_WRITTEN:
            raise TooLarge("a literal result is too long to be read.")
        terms: list[_Product] = []
        for monomial, coefficient in self._collected(scalar.top, self._outer):
            part = self.algebra.ratio(coefficient, scalar.bottom)
            term = monomial * self._product(part.top) * self._product(part.bottom) ** -1
            terms += self._opened(term, part)
        return terms

    def _opened(self, term: _Product, part: Scalar) -> list[_Product]:
        """A lone bracket is a sum."""
        if len(term.factors) == 1 and abs(term.number) == 1 and len(part.top) > 1 and part.bottom.is_one():
            opened = self._summands(self._shortest(part.top))
            if term.factors[0][1].op in ("+", "-") and term.factors[0][2] == 1:
                return opened
        return [term]

    def _monomial(self, powers: Powers, number: Fraction = Fraction(1)) -> _Product:
        return _Product(number, tuple((rank, self.algebra.atoms[rank], n) for rank, n in enumerate(powers) if n))

    def _collected(self, polynomial: Polynomial, ranks: Sequence[int]) -> list[tuple[_Product, Polynomial]]:
        return [(self._monomial(powers), factor) for powers, factor in collected(polynomial, ranks)]

    def _shortest(self, polynomial: Polynomial) -> Polynomial:
        """With 1 − cos² turned back into sin² wherever that saves terms."""
        for sine in self.algebra.sines:
            sin, cos = self.algebra.generators[sine : sine + 2]
            pieces = [(powers[sine + 1], powers, number) for powers, number in polynomial.terms()]
            if any(power > 1 for power, _, _ in pieces):
                turned = polynomial * 0
                for power, powers, number in pieces:
                    half = int(power) // 2
                    turned += (
                        self.algebra.context.from_dict({powers: number}) / cos ** (2 * half) * (1 - sin**2) ** half
                    )
                polynomial = min(polynomial, turned, key=len)
        return polynomial

    def _product(self, polynomial: Polynomial) -> _Product:
        polynomial = self._shortest(polynomial)
        if len(polynomial) == 1:
            return self._monomial(*terms_of(polynomial)[0])
        number, factors = polynomial.factor()
        scale = _Product(Fraction(int(number.p), int(number.q)))
        simple = [self._product(factor) ** int(power) for factor, power in factors if len(factor) == 1]
        sums = [(factor, int(power)) for factor, power in factors if len(factor) > 1]
        options = [reduce(_Product.__mul__, (self._bracket(self._summands(factor)) ** power for factor, power in sums))]
        if len(sums) > 1:
            rest = reduce(lambda total, pair: total * pair[0] ** pair[1], sums, self.algebra.one.top)
            options.append(self._bracket(self._summands(rest)))
        best = min(reversed(options), key=lambda option: _weight([option]))
        return reduce(_Product.__mul__, simple, scale * best)

    def _bracket(self, terms: Sequence[_Product]) -> _Product:
        """A sum as one factor, which starts with a plus."""
        if len(terms) == 1:
            return terms[0]
        sign = _Product(Fraction(1 if terms[0].number > 0 else -1))
        return _Product(sign.number, ((self._bracket_place, _sum([sign * term for term in terms]), 1),))

    def _summands(self, polynomial: Polynomial) -> list[_Product]:
        for ranks in self._levels:
            if len(groups := self._collected(polynomial, ranks)) > 1:
                terms = []
                for monomial, rest in groups:
                    term = monomial * self._product(rest)
                    lone = not monomial.factors and len(rest) > 1 and len(term.factors) == 1
                    terms += self._summands(rest) if lone and term.factors[0][1].op in ("+", "-") else [term]
                return terms
        plain = [self._monomial(*term) for term in sorted(terms_of(polynomial), key=lambda term: sum(term[0]))]
        outside = [
            sum(n for rank, n in enumerate(powers) if rank not in self._turning) for powers, _ in terms_of(polynomial)
        ]
        if len(plain) > _MAX_WAVES or any(outside) or polynomial.total_degree() > 6:
            return plain
        return min(plain, self._waves(polynomial), key=_weight)

    def _waves(self, polynomial: Polynomial) -> list[_Product]:
        """A polynomial in sines and cosines, as a sum of the sines and cosines of sums of angles."""
        spectrum: dict[Powers, tuple[Fraction, Fraction]] = {}
        for powers, number in terms_of(polynomial):
            for parts in itertools.product(
                *(_harmonics(powers[rank], powers[rank + 1]) for rank in self.algebra.sines)
            ):
                weight = reduce(complex.__mul__, (part for _, part in parts))
                real, imaginary = spectrum.get(key := tuple(k for k, _ in parts), (Fraction(0), Fraction(0)))
                spectrum[key] = real + number * Fraction(weight.real), imaginary + number * Fraction(weight.imag)
        terms = []
        for key, (real, imaginary) in sorted(spectrum.items(), key=lambda item: sum(map(abs, item[0]))):
            if not any(key):
                terms.append(_Product(real))
            elif next(k for k in key if k) > 0:
                multiples = [
                    (k, self.algebra.atoms[rank].args[0]) for k, rank in zip(key, self.algebra.sines, strict=True)
                ]
                angle = signed_sum((k > 0, part if abs(k) == 1 else abs(k) * part) for k, part in multiples if k)
                for name, number in (("cos", 2 * real), ("sin", -2 * imaginary)):
                    terms.append(_Product(number, ((len(self.algebra.atoms), call(name, angle), 1),)))
        return [term for term in terms if term.number]


def _harmonics(sines: int, cosines: int) -> list[tuple[int, complex]]:
    """sin^sines cos^cosines as a sum of weight × exp(i k angle). The weights are exact: their denominators are 2ⁿ."""
    scale = 0.5**cosines * (1, -1j, -1, 1j)[sines % 4] * 0.5**sines
    return [
        (sines - 2 * a + cosines - 2 * b, complex(scale * (-1) ** a * comb(sines, a) * comb(cosines, b)))
        for a in range(sines + 1)
        for b in range(cosines + 1)
    ]
