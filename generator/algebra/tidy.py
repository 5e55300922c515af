"""Fractions, roots and factors in the form a teacher would leave them. FLINT does the factoring."""

from collections.abc import Callable, Mapping
from fractions import Fraction
from functools import lru_cache, reduce
from itertools import combinations
from math import gcd, isqrt, lcm
from typing import Any

import flint

from ..expressions import Expr, as_expr, call, parse
from ..expressions.assembling import over, product, raised
from .poly import ONE, ZERO, Poly, add, monomial, named, poly
from .trig import canonical, shortest, weight, without_square

Factors = list[tuple[Poly, int]]


def length(expr: Expr) -> int:
    """How much there is to read."""
    return (expr.op not in ("*", "neg")) + sum(map(length, expr.args))


def ordered(value: Poly) -> Poly:
    """Plain terms first, then those with more and more functions; positive before negative."""

    def rank(term: Poly) -> tuple[int, bool]:
        return sum(atom.count("(") + 9 * atom.startswith("sqrt") for atom in term.atoms), term.is_negative

    return add(sorted(value.parts, key=rank))


def content(value: Poly) -> Poly:
    """The largest term that divides every term, denominators included."""
    numbers = value.terms.values()
    number = Fraction(gcd(*(n.numerator for n in numbers)), lcm(*(n.denominator for n in numbers)))
    powers = monomial((atom, min(value.powers(atom))) for atom in value.atoms)
    return Poly({powers: -number if value.is_negative else number}) if value else ONE


def _from_flint(factor: Any, atoms: tuple[str, ...]) -> Poly:
    terms = factor.to_dict().items()
    return Poly({monomial(zip(atoms, map(int, key), strict=True)): Fraction(int(n.p), int(n.q)) for key, n in terms})


def _irreducible(value: Poly) -> tuple[tuple[Poly, int], ...]:
    context = flint.fmpq_mpoly_ctx.get(tuple(f"a{rank}" for rank in range(len(value.atoms))), "lex")
    rows = {
        tuple(dict(factors).get(atom, 0) for atom in value.atoms): flint.fmpq(number.numerator, number.denominator)
        for factors, number in value.terms.items()
    }
    number, found = context.from_dict(rows).factor()
    if len(found) == 1 and found[0][1] == 1:
        return ((value, 1),)
    factors = [(_from_flint(factor, value.atoms), int(power)) for factor, power in found]
    return ((poly(Fraction(int(number.p), int(number.q))), 1), *sorted(factors, key=lambda f: (len(f[0]), repr(f[0]))))


def _factored(value: Poly) -> Factors:
    """Single terms and irreducible sums, with their powers."""
    common = content(value)
    rest = value * common**-1
    return [(common, 1), *(_irreducible(rest) if len(rest) > 1 else [(rest, 1)])]


def _is_sum(atom: str) -> bool:
    return parse(atom).op in ("+", "-")


def _unfolded(value: Poly) -> Poly:
    """Without squared roots, and with the sums that stand whole in a numerator multiplied out."""
    for atom in value.atoms:
        if (expr := parse(atom)).op == "sqrt":
            value = without_square(value, atom, poly(expr.args[0]))
    return reduce(Poly.__add__, map(_multiplied_out, value.parts), ZERO)


def _multiplied_out(term: Poly) -> Poly:
    return term.replaced({atom: poly(atom) for atom in term.atoms if _is_sum(atom) and min(term.powers(atom)) > 0})


def _best_factors(value: Poly) -> Factors:
    """Identities can hide a factor, or make one: both forms are tried."""
    if len(value) == 1:
        return [(value, 1)]
    options = [_factored(form) for form in dict.fromkeys((shortest(value), canonical(value)))]
    options = [[(shortest(factor), power) for factor, power in option] for option in options]
    return min(options, key=lambda option: sum(weight(factor) for factor, _ in option))


def _pieces(value: Poly) -> tuple[Poly, Factors]:
    """One term, and the sums that multiply it or, with a negative power, divide it."""
    return _pieces_of(
        tuple(value.terms.items())
    )  # equal polynomials may differ in order, which must not be cached away


@lru_cache(maxsize=4096)
def _pieces_of(terms: tuple[Any, ...]) -> tuple[Poly, Factors]:
    value = Poly(dict(terms))
    below = Poly({tuple(f for f in next(iter(content(value).terms)) if f[1] < 0): Fraction(1)})
    above = _unfolded(value * below**-1)
    if not canonical(above):
        return ZERO, []
    factors = _best_factors(above)
    for atom, power in next(iter(below.terms)):
        if parse(atom).op == "sqrt" and power < -1:
            factors += [(factor, own * -(-power // 2)) for factor, own in _best_factors(poly(parse(atom).args[0]))]
            factors.append((named(atom), -(power % 2)))
        else:
            factors += [(factor, own * power) for factor, own in _best_factors(poly(atom))]
    term, sums = ONE, dict[Poly, int]()
    for factor, power in factors:
        if len(factor) == 1:
            term *= factor**power
            continue
        if -factor in sums or factor.is_negative:
            factor, term = -factor, (-term if power % 2 else term)
        sums[factor] = sums.get(factor, 0) + power
    return term, [(factor, power) for factor, power in sums.items() if power]


def reduced(value: Poly) -> Poly:
    """As one fraction, with common factors cancelled."""
    term, sums = _pieces(value)
    return reduce(Poly.__mul__, (ordered(factor) ** power for factor, power in sums), term)


def rewritten(value: Poly, rule: Callable[[Poly], Poly]) -> Poly:
    """As one fraction, with a rule applied to each sum in it."""
    term, sums = _pieces(value)
    return reduced(reduce(Poly.__mul__, (rule(factor) ** power for factor, power in sums), term))


def quotient(above: Poly, below: Poly) -> Poly:
    term, sums = _pieces(below)
    return reduced(reduce(Poly.__mul__, (factor**-power for factor, power in sums), above * term**-1))


def _assembled(term: Poly, sums: Factors) -> Expr:
    negative = term.is_negative
    for rank, (factor, power) in enumerate(sums):
        if negative and power % 2 and len(factor) == 2 and any(number < 0 for number in factor.terms.values()):
            sums = [*sums[:rank], (-factor, power), *sums[rank + 1 :]]
            negative = False
    size = (-term if term.is_negative else term).expr
    top, bottom = size.args if size.op == "/" else (size, as_expr(1))

    def side(first: Expr, sign: int) -> Expr:
        powers = [(ordered(factor).expr, power * sign) for factor, power in sums if power * sign > 0]
        return product([first, *(raised(base, power) for base, power in powers)])

    whole = over(side(top, 1), side(bottom, -1))
    return -whole if negative else whole


def tidy(value: Poly) -> Expr:
    """The shortest of: term by term, with what the terms share in front, one fraction, or a sum and a fraction."""
    plain = shortest(_unfolded(value))
    options = [ordered(plain).expr]
    if len(plain) > 1:
        shared = Poly({tuple(f for f in next(iter(content(plain).terms)) if _in_every_term(plain, f[0])): Fraction(1)})
        shared *= -1 if plain.is_negative else 1
        rest = plain * shared**-1
        if shared != ONE and not (_divides(shared) and _divides(rest)):
            options.append(_assembled(shared, [(rest, 1)]))
    options.append(_assembled(*_pieces(value)))
    whole = plain.where(lambda term: not _divides(term))
    if whole and len(plain) > len(whole) + 1:
        options.append(tidy(whole) + tidy(plain - whole))
    return min(options, key=lambda option: (length(option), option.op == "neg"))


def _divides(value: Poly) -> bool:
    return any(min(value.powers(atom)) < 0 for atom in value.atoms)


def _in_every_term(value: Poly, atom: str) -> bool:
    return len(value.powers(atom)) == 1 or min(value.powers(atom)) > 0


def _term_root(term: Poly) -> Poly | None:
    [(factors, number)] = term.terms.items()
    size = Fraction(isqrt(abs(number.numerator)), isqrt(number.denominator))
    is_square = size**2 == abs(number) and all(power % 2 == 0 for _, power in factors)
    return Poly({tuple((atom, power // 2) for atom, power in factors): size}) if is_square else None


def with_squares(value: Poly) -> Expr:
    """L² - (R sin θ - e)², where that is shorter than its expansion."""
    options = [ordered(value).expr]
    for sign in (1, -1):
        roots = [r for term in value.parts if term.is_negative == (sign < 0) and (r := _term_root(term))][:6]
        for first, *others in (*combinations(roots, 2), *combinations(roots, 3)):
            crossed = [(value.terms.get(next(iter((first * other).terms)), 0) * sign, other) for other in others]
            inner = first + add(other if number > 0 else -other for number, other in crossed)
            if len(rest := value - inner * inner * sign) == len(value) - len(inner * inner):
                square = ordered(inner).expr ** 2
                options.append(ordered(rest).expr + (square if sign > 0 else -square) if rest else square)
    return min(options, key=length)


def root(value: Poly, pose: Mapping[str, float]) -> Poly:
    """The square root, with squares taken out of it and given the sign that they have in `pose`."""
    term, sums = _pieces(value)
    if not term:
        return ZERO
    [(factors, number)] = term.terms.items()
    whole = abs(number.numerator) * number.denominator
    square = next(k for k in range(min(isqrt(whole), 1000), 0, -1) if whole % (k * k) == 0)
    outside = Poly({monomial((atom, power // 2) for atom, power in factors): Fraction(square, number.denominator)})
    inside = term * outside**-2
    for factor, power in sums:
        outside *= factor ** (power // 2)
        inside *= factor ** (power % 2)
    if outside.evaluate(pose) < 0:
        outside = -outside
    return outside if inside == ONE else outside * poly(call("sqrt", with_squares(shortest(inside))))


def rebuilt(expr: Expr, pose: Mapping[str, float]) -> Poly:
    """Like `poly`, but with each root simplified."""
    if not expr.args:
        return poly(expr)
    args = [rebuilt(arg, pose) for arg in expr.args]
    if expr.op == "sqrt":
        return root(args[0], pose)
    return poly(call(expr.op, *(tidy(arg) if expr.op.startswith("a") else arg.expr for arg in args)))
