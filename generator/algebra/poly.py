"""Sums of products, the form in which closure equations are written.

A factor is an atom (a symbol, `cos(theta)`, a root) raised to a whole power, and is known by its text. Terms keep the
order in which they were written, so that nothing depends on hashing and the corrigé follows the teacher's loop.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property, lru_cache, reduce
from typing import Any, TypeAlias

from ..errors import InputError
from ..expressions import FLOATS, Arithmetic, Expr, as_expr, call, derivative, parse, substitute, to_text
from ..expressions.assembling import over, product, raised, signed_sum

Monomial: TypeAlias = tuple[tuple[str, int], ...]
PolyLike: TypeAlias = "Poly | int | Fraction"

MAX_PRODUCTS = 4000
MAX_TERMS = 400
_FUNCTION_RANKS = {"tan": 4, "sin": 5, "cos": 6}


class TooLarge(InputError):
    """The work is bounded by size: an expression has outgrown what anyone would read."""


@lru_cache(maxsize=4096)
def _rank(atom: str) -> tuple[int, str, str]:
    """π, lengths, rates, then functions: R ω cos θ."""
    expr = parse(atom)
    if expr.op == "sym":
        return (2 if atom.endswith("'") or atom.startswith("omega") else 1), "", atom
    if expr.op in _FUNCTION_RANKS:
        return 3, to_text(expr.args[0]), str(_FUNCTION_RANKS[expr.op])
    return (0 if expr.op == "pi" else 4), "", atom


def monomial(factors: Iterable[tuple[str, int]]) -> Monomial:
    powers: dict[str, int] = {}
    for atom, power in factors:
        powers[atom] = powers.get(atom, 0) + power
    return tuple((atom, powers[atom]) for atom in sorted(powers, key=_rank) if powers[atom])


@lru_cache(maxsize=16384)
def _merged(first: Monomial, second: Monomial) -> Monomial:
    return monomial(first + second)


@dataclass(frozen=True)
class Poly:
    terms: Mapping[Monomial, Fraction]

    @staticmethod
    def total(terms: Iterable[tuple[Monomial, Fraction]]) -> Poly:
        sums: dict[Monomial, Fraction] = {}
        for factors, number in terms:
            sums[factors] = sums[factors] + number if factors in sums else number
        return Poly({factors: number for factors, number in sums.items() if number})

    def __hash__(self) -> int:
        return hash(frozenset(self.terms.items()))

    def __repr__(self) -> str:
        return to_text(self.expr)

    def __bool__(self) -> bool:
        return bool(self.terms)

    def __len__(self) -> int:
        return len(self.terms)

    def __neg__(self) -> Poly:
        return Poly({factors: -number for factors, number in self.terms.items()})

    def __add__(self, other: PolyLike) -> Poly:
        return Poly.total((*self.terms.items(), *poly(other).terms.items()))

    def __sub__(self, other: PolyLike) -> Poly:
        return self + -poly(other)

    def __mul__(self, other: PolyLike) -> Poly:
        second = poly(other)
        if len(self) * len(second) > MAX_PRODUCTS or max(len(self), len(second)) > MAX_TERMS:
            raise TooLarge("an expression is too large once expanded. Name its parts, or use fewer frames.")
        return Poly.total(
            (_merged(left, right) if left and right else left or right, a * b)
            for left, a in self.terms.items()
            for right, b in second.terms.items()
        )

    def __pow__(self, power: int) -> Poly:
        if power >= 0:
            return reduce(Poly.__mul__, [self] * power, ONE)
        if not self:
            raise ZeroDivisionError
        if len(self) > 1 and self.is_negative:
            return (-self) ** power * (-1 if power % 2 else 1)
        if len(self) > 1:
            return Poly({((to_text(self.expr), power),): Fraction(1)})
        [(factors, number)] = self.terms.items()
        return Poly({tuple((atom, own * power) for atom, own in factors): number**power})

    @cached_property
    def atoms(self) -> tuple[str, ...]:
        return tuple(dict.fromkeys(atom for factors in self.terms for atom, _ in factors))

    @cached_property
    def symbols(self) -> tuple[str, ...]:
        return tuple(dict.fromkeys(name for atom in self.atoms for name in atom_symbols(atom)))

    @property
    def parts(self) -> list[Poly]:
        return [Poly({factors: number}) for factors, number in self.terms.items()]

    @property
    def is_negative(self) -> bool:
        """Whether every term carries a minus sign."""
        return bool(self) and all(number < 0 for number in self.terms.values())

    def where(self, wanted: Callable[[Poly], object]) -> Poly:
        return add(part for part in self.parts if wanted(part))

    def coefficient(self, atom: str, power: int = 1) -> Poly:
        return Poly.total(
            (tuple(factor for factor in factors if factor[0] != atom), number)
            for factors, number in self.terms.items()
            if dict(factors).get(atom, 0) == power
        )

    def powers(self, atom: str) -> set[int]:
        return {dict(factors).get(atom, 0) for factors in self.terms}

    def replaced(self, atoms: Mapping[str, Poly]) -> Poly:
        """With whole atoms replaced; what stands inside a cosine is left alone."""
        if not any(atom in atoms for atom in self.atoms):
            return self
        return add(
            reduce(Poly.__mul__, (atoms.get(atom, named(atom)) ** power for atom, power in factors), poly(number))
            for factors, number in self.terms.items()
        )

    def derivative(self, name: str) -> Poly:
        return add(
            Poly({monomial((*factors, (atom, -1))): number * power}) * _slope(atom, name)
            for factors, number in self.terms.items()
            for atom, power in factors
            if name in atom_symbols(atom)
        )

    def compute(self, atoms: Mapping[str, Any], arithmetic: Arithmetic[Any] = FLOATS) -> Any:
        """Its value, given that of each atom (see `atom_values`)."""
        total, *numbers = self._floats if arithmetic is FLOATS else self._numbers(arithmetic)
        for factors, term in zip(self.terms, numbers, strict=True):
            for atom, power in factors:
                term = term * atoms[atom] ** power
            total = total + term
        return total

    def _numbers(self, arithmetic: Arithmetic[Any]) -> list[Any]:
        """Zero, then each coefficient."""
        return [arithmetic.number(number) for number in (Fraction(0), *self.terms.values())]

    @cached_property
    def _floats(self) -> list[Any]:
        return self._numbers(FLOATS)

    def evaluate(self, values: Mapping[str, float]) -> float:
        return float(self.compute(atom_values([self], values)))

    @cached_property
    def expr(self) -> Expr:
        """As written, except that a positive term comes first where there is one."""
        terms = list(self.terms.items())
        lead = next((rank for rank, (_, number) in enumerate(terms) if number > 0), 0)
        terms = terms[lead : lead + 1] + terms[:lead] + terms[lead + 1 :]
        return signed_sum((number > 0, _term_expr(factors, abs(number))) for factors, number in terms)


ZERO, ONE = Poly({}), Poly({(): Fraction(1)})


def add(polys: Iterable[Poly]) -> Poly:
    return Poly.total(term for each in polys for term in each.terms.items())


@lru_cache(maxsize=4096)
def named(atom: str) -> Poly:
    return Poly({((atom, 1),): Fraction(1)})


@lru_cache(maxsize=4096)
def atom_symbols(atom: str) -> tuple[str, ...]:
    return parse(atom).symbols


def atom_values(
    polys: Iterable[Poly], values: Mapping[str, Any], arithmetic: Arithmetic[Any] = FLOATS
) -> dict[str, Any]:
    atoms = dict.fromkeys(atom for each in polys for atom in each.atoms)
    return {atom: parse(atom).compute(values, arithmetic) for atom in atoms}


def _term_expr(factors: Monomial, number: Fraction) -> Expr:
    own = dict(factors)
    for atom, power in factors:
        if atom.startswith("sin(") and own.get("cos" + atom[3:]) == -power:
            factors = monomial((*factors, (atom, -power), ("cos" + atom[3:], power), ("tan" + atom[3:], power)))

    def side(whole: int, sign: int) -> Expr:
        powers = [(parse(atom), power * sign) for atom, power in factors if power * sign > 0]
        return product([as_expr(whole), *(raised(base, power) for base, power in powers)])

    return over(side(number.numerator, 1), side(number.denominator, -1))


@lru_cache(maxsize=4096)
def _slope(atom: str, name: str) -> Poly:
    return poly(derivative(parse(atom), name))


@lru_cache(maxsize=4096)
def trigonometric(function: str, angle: Poly) -> Poly:
    """The sine or cosine, with quarter turns and a leading minus sign taken out of the angle."""
    quarters = angle.terms.get((("pi", 1),), Fraction(0)) * 2
    if quarters.denominator == 1:
        angle -= named("pi") * (quarters / 2)
    else:
        quarters = Fraction(0)
    phase = (int(quarters) + (function == "cos")) % 4  # sin(angle + phase π/2)
    function, sign = ("cos" if phase % 2 else "sin"), (-1 if phase > 1 else 1)
    if not angle:
        return poly(sign if function == "cos" else 0)
    ordered = Poly(dict(sorted(angle.terms.items(), key=lambda term: (term[0] == (("pi", 1),), term[0]))))
    if next(iter(ordered.terms.values())) < 0:
        ordered, sign = -ordered, (sign if function == "cos" else -sign)
    return named(f"{function}({to_text(ordered.expr)})") * sign


def _inverse(expr: Expr) -> Poly:
    """A product is inverted factor by factor, so that a denominator is not expanded."""
    if expr.op == "*":
        return _inverse(expr.args[0]) * _inverse(expr.args[1])
    if expr.op == "^" and expr.args[1].op == "num" and expr.args[1].fraction.denominator == 1:
        return _inverse(expr.args[0]) ** int(expr.args[1].fraction)
    return poly(expr) ** -1


def poly(value: PolyLike | Expr | str) -> Poly:
    """Any expression, expanded. What is no polynomial stays as written, as an atom."""
    if isinstance(value, Poly):
        return value
    if isinstance(value, int | Fraction):
        return Poly({(): Fraction(value)} if value else {})
    expr = parse(value) if isinstance(value, str) else value
    if expr.op == "num":
        return poly(expr.fraction)
    args = [poly(arg) for arg in expr.args]
    match expr.op:
        case "+":
            return args[0] + args[1]
        case "-":
            return args[0] - args[1]
        case "*":
            return args[0] * args[1]
        case "/":
            return args[0] * _inverse(expr.args[1])
        case "diff":
            return poly(substitute(expr, {}))
        case "neg":
            return -args[0]
        case "deg":
            return args[0] * named("pi") * Fraction(1, 180)
        case "sin" | "cos":
            return trigonometric(expr.op, args[0])
        case "asin" | "atan" | "sqrt" if not args[0]:
            return ZERO
        case "asin" | "atan" if args[0].is_negative:
            return -poly(call(expr.op, -expr.args[0] if expr.args[0].op == "neg" else (-args[0]).expr))
        case "tan":
            return trigonometric("sin", args[0]) * trigonometric("cos", args[0]) ** -1
        case "^" if not args[1].atoms and (power := args[1].terms.get((), Fraction(0))).denominator == 1:
            return args[0] ** int(power)
    return named(to_text(expr))
