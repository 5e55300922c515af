"""Trigonometric identities on polynomials: one canonical form to compare, and a short one to print."""

from collections.abc import Iterator
from fractions import Fraction
from functools import lru_cache
from itertools import combinations_with_replacement

from ..expressions import parse
from .poly import ONE, Monomial, Poly, TooLarge, add, monomial, named, poly, trigonometric

_LARGEST_MULTIPLE = 4
_MAX_OPENED = 150
_MAX_SQUEEZED = 40  # terms; the search is quadratic in them
_OTHER = {"sin": "cos", "cos": "sin"}


@lru_cache(maxsize=4096)
def angle_of(atom: str) -> Poly | None:
    """What a sine or a cosine applies to."""
    expr = parse(atom)
    return poly(expr.args[0]) if expr.op in _OTHER else None


@lru_cache(maxsize=4096)
def _opened(atom: str) -> Poly:
    """cos(a + b) in the sines and cosines of a and b."""
    if (angle := angle_of(atom)) is None:
        return named(atom)
    factors, number = next(iter(angle.terms.items()))
    is_multiple = number.denominator == 1 and 1 < number <= _LARGEST_MULTIPLE
    first = Poly({factors: Fraction(1) if is_multiple else number})
    if first == angle:
        return named(atom)
    sin_a, cos_a, sin_b, cos_b = (opened(trigonometric(f, part)) for part in (first, angle - first) for f in _OTHER)
    return sin_a * cos_b + cos_a * sin_b if atom.startswith("sin") else cos_a * cos_b - sin_a * sin_b


def _opened_size(value: Poly) -> int:
    """Each further angle in a sine or a cosine doubles its term."""
    return sum(
        2 ** sum(max(power, 0) * (len(angle_of(atom) or ONE) - 1) for atom, power in factors) for factors in value.terms
    )


def opened(value: Poly) -> Poly:
    """Without sums inside sines and cosines, except in denominators."""
    if _opened_size(value) > _MAX_OPENED:
        raise TooLarge("an expression is too large once its angles are expanded. Count more angles from the ground.")
    sums = [atom for atom in value.atoms if _opened(atom) != named(atom) and min(value.powers(atom)) >= 0]
    return value.replaced({atom: _opened(atom) for atom in sums})


def without_square(value: Poly, atom: str, square: Poly) -> Poly:
    """With each square of `atom` written as `square`."""
    if max(value.powers(atom), default=0) < 2:
        return value

    def lowered(part: Poly) -> Poly:
        half = max(*part.powers(atom), 0) // 2
        return part * named(atom) ** (-2 * half) * square**half if half else part

    return add(map(lowered, value.parts))


@lru_cache(maxsize=4096)
def _complement(atom: str) -> Poly:
    """1 - cos² for a sine, 1 - sin² for a cosine."""
    return ONE - named(_OTHER[atom[:3]] + atom[3:]) ** 2


def _by_pythagoras(value: Poly, atom: str) -> Poly:
    return without_square(value, atom, _complement(atom))


def canonical(value: Poly) -> Poly:
    """Equal polynomials have the same one."""
    value = opened(value)
    for atom in value.atoms:
        if atom.startswith("sin") and angle_of(atom) is not None:
            value = _by_pythagoras(value, atom)
    return value


def weight(value: Poly) -> int:
    """How much there is to read."""
    return sum(2 + sum(2 + len(angle_of(atom) or ()) for atom, _ in factors) for factors in value.terms)


def _pairs(factors: Monomial) -> Iterator[tuple[str, str]]:
    circular = [atom for atom, power in factors if power > 0 and angle_of(atom) is not None]
    for first, second in combinations_with_replacement(circular, 2):
        if first != second or dict(factors)[first] > 1:
            yield first, second


def _contracted(value: Poly) -> Poly | None:
    """With two terms made one, as cos a cos b + sin a sin b is; None if there are no such terms."""
    for factors, number in value.terms.items():
        for first, second in _pairs(factors):
            rest = monomial((*factors, (first, -1), (second, -1)))
            partner = monomial((*rest, *((_OTHER[atom[:3]] + atom[3:], 1) for atom in (first, second))))
            if partner == factors or abs(value.terms.get(partner, 0)) != abs(number):
                continue
            a, b = angle_of(first), angle_of(second)
            assert a is not None and b is not None
            same_sign = value.terms[partner] == number
            if first[:3] == second[:3]:
                merged = trigonometric("cos", a - b if same_sign else a + b)
            else:
                merged = trigonometric("sin", a + b if same_sign else a - b)
            merged *= 1 if same_sign or (first[:3], second[:3]) in (("cos", "cos"), ("sin", "cos")) else -1
            return add(
                Poly({rest: number}) * merged if own == factors else Poly({own: size})
                for own, size in value.terms.items()
                if own != partner
            )
    return None


def _squeezed(value: Poly) -> Poly:
    while len(value) <= _MAX_SQUEEZED:
        squared = dict.fromkeys(atom for factors in value.terms for atom, power in factors if power > 1)
        options = [_by_pythagoras(value, atom) for atom in squared if angle_of(atom) is not None]
        best = min((value, *options), key=weight)
        if best is value:
            best = _contracted(value) or value
        if weight(best) >= weight(value):
            break
        value = best
    return value


def shortest(value: Poly) -> Poly:
    if len(value) < 2 or all(angle_of(atom) is None for atom in value.atoms):
        return value
    short = _squeezed(value)
    if len(short) < 2 or _opened_size(short) > _MAX_SQUEEZED or (other := canonical(short)) in (short, value):
        return short
    return min(short, _squeezed(other), key=weight)
