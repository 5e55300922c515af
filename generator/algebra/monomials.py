"""Tidies products, so that two blades of stiffness 12 E I / L³ print as 24 E I / L³. Symbols are taken positive."""

import operator
from collections.abc import Callable
from fractions import Fraction
from typing import TypeAlias

from ..expressions import PI, Expr, as_expr, call
from ..expressions.assembling import over, product, raised

_Number: TypeAlias = int | Fraction  # whole where it can be, which is much quicker
_Monomial: TypeAlias = tuple[_Number, dict[Expr, _Number]]

_HALF = Fraction(1, 2)
_ON_LIKE_TERMS: dict[str, Callable[[_Number, _Number], _Number]] = {
    "+": operator.add,
    "-": operator.sub,
    "max": max,
}


def _size(number: _Number) -> _Number:
    return -number if number < 0 else number


def _product(first: _Monomial, second: _Monomial) -> _Monomial:
    powers = {base: first[1].get(base, 0) + second[1].get(base, 0) for base in first[1] | second[1]}
    coefficient = first[0] * second[0]
    return coefficient, {base: power for base, power in powers.items() if power and coefficient}


def _raised(monomial: _Monomial, exponent: _Number) -> _Monomial:
    coefficient, powers = monomial
    number = 1 if coefficient == 1 else Fraction(coefficient) ** exponent.numerator
    return number, {base: power * exponent for base, power in powers.items()}


def _monomial(expr: Expr) -> _Monomial:
    if expr.op == "num":
        return expr.fraction.numerator if expr.fraction.denominator == 1 else expr.fraction, {}
    parts = [_monomial(arg) for arg in expr.args]
    match expr.op, parts:
        case "neg", [(coefficient, powers)]:
            return -coefficient, powers
        case "abs", [(coefficient, powers)] if all(base.op not in ("+", "-") for base in powers):
            return _size(coefficient), powers
        case "*", [first, second]:
            return _product(first, second)
        case "/", [first, second]:
            return _product(first, _raised(second, -1))
        case "sqrt", [first] if first[0] == 1:
            return _raised(first, _HALF)
        case "^", [first, (exponent, powers)] if not powers and (exponent.denominator == 1 or first[0] == 1):
            return _raised(first, exponent)
        case op, [first, second] if op in _ON_LIKE_TERMS and (first[1] == second[1] or not first[0] * second[0]):
            return _product((_ON_LIKE_TERMS[op](first[0], second[0]), first[1] or second[1]), (1, {}))
    return 1, {call(expr.op, *map(_written, parts)) if parts else expr: 1}


def _quotient(coefficient: _Number, above: list[Expr], below: list[Expr]) -> Expr:
    return over(product([as_expr(coefficient.numerator), *above]), product([as_expr(coefficient.denominator), *below]))


def _written(monomial: _Monomial) -> Expr:
    coefficient, powers = monomial
    above: list[Expr] = []
    below: list[Expr] = []
    for base in sorted(powers, key=lambda base: (base != PI, bool(base.symbols))):
        if (size := _size(powers[base])) != _HALF:
            (above if powers[base] > 0 else below).append(raised(base, size))
    upper, lower = ([base for base, power in powers.items() if power == half] for half in (_HALF, -_HALF))
    if upper and lower:
        rest = _quotient(_size(coefficient), above, below)
        root = call("sqrt", _quotient(1, upper, lower))
        written = product((rest, root))
    else:
        above += [call("sqrt", product(upper))] if upper else []
        below += [call("sqrt", product(lower))] if lower else []
        written = _quotient(_size(coefficient), above, below)
    return -written if coefficient < 0 else written


def collected(expr: Expr) -> Expr:
    """The same value as one fraction, with its numbers multiplied out and its like terms added."""
    return _written(_monomial(expr))


def solved(whole: Expr, unknown: Expr, value: Expr) -> Expr:
    """The value of the factor `unknown` for which `whole` equals `value`."""
    power = _monomial(whole)[1][unknown]
    alone = collected((value * unknown**power / whole) ** (1 if power > 0 else -1))
    if _size(power) == 2:
        return call("sqrt", alone)
    return collected(alone ** Fraction(1, _size(power)))
