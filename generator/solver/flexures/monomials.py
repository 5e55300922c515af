"""Tidies products, so that two blades of stiffness 12 E I / L³ print as 24 E I / L³. Symbols are taken positive."""

import operator
from collections.abc import Callable
from fractions import Fraction
from functools import reduce
from typing import TypeAlias

from ...expressions import PI, Expr, as_expr, call

_Monomial: TypeAlias = tuple[Fraction, dict[Expr, Fraction]]

_HALF = Fraction(1, 2)
_ON_LIKE_TERMS: dict[str, Callable[[Fraction, Fraction], Fraction]] = {
    "+": operator.add,
    "-": operator.sub,
    "max": max,
}


def _product(first: _Monomial, second: _Monomial) -> _Monomial:
    powers = {base: first[1].get(base, Fraction(0)) + second[1].get(base, 0) for base in first[1] | second[1]}
    coefficient = first[0] * second[0]
    return coefficient, {base: power for base, power in powers.items() if power and coefficient}


def _raised(monomial: _Monomial, exponent: Fraction) -> _Monomial:
    coefficient, powers = monomial
    return coefficient**exponent.numerator, {base: power * exponent for base, power in powers.items()}


def _monomial(expr: Expr) -> _Monomial:
    if expr.op == "num":
        return expr.fraction, {}
    parts = [_monomial(arg) for arg in expr.args]
    match expr.op, parts:
        case "neg", [(coefficient, powers)]:
            return -coefficient, powers
        case "abs", [(coefficient, powers)] if all(base.op not in ("+", "-") for base in powers):
            return abs(coefficient), powers
        case "*", [first, second]:
            return _product(first, second)
        case "/", [first, second]:
            return _product(first, _raised(second, Fraction(-1)))
        case "sqrt", [first] if first[0] == 1:
            return _raised(first, _HALF)
        case "^", [first, (exponent, powers)] if not powers and (exponent.denominator == 1 or first[0] == 1):
            return _raised(first, exponent)
        case op, [first, second] if op in _ON_LIKE_TERMS and (first[1] == second[1] or not first[0] * second[0]):
            return _product((_ON_LIKE_TERMS[op](first[0], second[0]), first[1] or second[1]), (Fraction(1), {}))
    return Fraction(1), {call(expr.op, *map(_written, parts)) if parts else expr: Fraction(1)}


def _multiplied(number: int, factors: list[Expr]) -> Expr:
    return reduce(operator.mul, factors if factors and number == 1 else [as_expr(number), *factors])


def _quotient(coefficient: Fraction, above: list[Expr], below: list[Expr]) -> Expr:
    top = _multiplied(coefficient.numerator, above)
    return top / _multiplied(coefficient.denominator, below) if below or coefficient.denominator > 1 else top


def _written(monomial: _Monomial) -> Expr:
    coefficient, powers = monomial
    above: list[Expr] = []
    below: list[Expr] = []
    for base in sorted(powers, key=lambda base: (base != PI, bool(base.symbols))):
        if (size := abs(powers[base])) != _HALF:
            (above if powers[base] > 0 else below).append(base if size == 1 else base**size)
    over, under = ([base for base, power in powers.items() if power == half] for half in (_HALF, -_HALF))
    if over and under:
        rest = _quotient(abs(coefficient), above, below)
        root = call("sqrt", _quotient(Fraction(1), over, under))
        written = root if rest == as_expr(1) else rest * root
    else:
        above += [call("sqrt", _multiplied(1, over))] if over else []
        below += [call("sqrt", _multiplied(1, under))] if under else []
        written = _quotient(abs(coefficient), above, below)
    return -written if coefficient < 0 else written


def collected(expr: Expr) -> Expr:
    """The same value as one fraction, with its numbers multiplied out and its like terms added."""
    return _written(_monomial(expr))


def solved(product: Expr, unknown: Expr, value: Expr) -> Expr:
    """The value of the factor `unknown` for which `product` equals `value`."""
    power = _monomial(product)[1][unknown]
    raised = collected((value * unknown**power / product) ** (1 if power > 0 else -1))
    if abs(power) == 2:
        return call("sqrt", raised)
    return collected(raised ** (1 / abs(power)))
