"""Numbers long enough to tell a true zero from a small one.

Coordinates may hold any constant (sqrt, cos(40°), π), so no finite field and no fraction can stand for them all.
They are evaluated to over a hundred digits instead, and a sum is zero when half of those digits cancel.
The test is relative to the terms of each sum, so it knows no unit and no scale.
"""

import math
import operator
from collections.abc import Callable, Iterable
from contextlib import AbstractContextManager
from decimal import MAX_EMAX, MIN_EMIN, ROUND_CEILING, ROUND_FLOOR, Context, Decimal, getcontext, localcontext
from fractions import Fraction
from functools import cache, lru_cache
from typing import Any

from ..expressions import Arithmetic, Expr

DIGITS = 114
# Coordinates computed in floating point are good to 16 digits; with 19, a cancellation of 9 counts as zero.
FLOAT_DIGITS = 19
_FLOAT_ERROR = 5e-16
_MAX_DIGITS = 1200
_ORDINARY_SPREAD = 12
_LONG = 80  # digits of a decimal that stands for an irrational number, as in a posed paramétrage
_LARGEST_EXPONENT = 300
ZERO, ONE = Decimal(0), Decimal(1)


def precision(digits: int) -> AbstractContextManager[Context]:
    return localcontext(Context(prec=digits, Emin=MIN_EMIN, Emax=MAX_EMAX))


def margin() -> int:
    """How many digits must cancel for a sum to be zero."""
    return getcontext().prec // 2


def negligible(value: Decimal, beside: Decimal) -> bool:
    return not value or (bool(beside) and value.adjusted() < beside.adjusted() - margin())


def add(first: Decimal, second: Decimal) -> Decimal:
    result = first + second
    return ZERO if first and second and negligible(result, first) else result


def total(terms: Iterable[Decimal]) -> Decimal:
    kept = [term for term in terms if term]
    if len(kept) < 2:
        return kept[0] if kept else ZERO
    result = sum(kept, ZERO)
    return ZERO if negligible(result, max(kept, key=Decimal.adjusted)) else result


@lru_cache(maxsize=4096)
def as_typed(number: Fraction) -> Decimal | None:
    """Its decimal writing without trailing zeros, or None for a fraction such as 1/3."""
    context = Context(prec=_MAX_DIGITS)
    decimal = context.divide(number.numerator, number.denominator).normalize(context)
    return decimal if Fraction(decimal) == number else None


def literals(coordinates: Iterable[Expr]) -> list[Decimal]:
    numbers = {node.fraction for expr in coordinates for node in expr.nodes() if node.op == "num" and node.fraction}
    return [typed for number in sorted(numbers) if (typed := as_typed(number)) is not None]


def _is_computed(number: Decimal) -> bool:
    """Whether floating point made it: 25.98076211353316, 0.3333333333333333 or 0.30000000000000004.

    Not 30.000000000001, a round number moved on purpose by more than floating point would.
    """
    digits = number.as_tuple().digits
    if not 14 <= len(digits) <= 17 or number == number.to_integral_value():
        return False
    is_nudged = len(set(digits)) <= 4 and max(digits.count(0), digits.count(9)) > len(digits) / 2
    return not is_nudged or math.isclose(number, float(f"{number:.12g}"), rel_tol=_FLOAT_ERROR)


def exact_digits(coordinates: Iterable[Expr]) -> int:
    """More than DIGITS where the numbers differ so much in size that a true difference could pass for zero."""
    coordinates = list(coordinates)
    typed = [number for number in literals(coordinates) if len(number.as_tuple().digits) < _LONG]
    exponents = [0, *(number.adjusted() for number in typed), *(int(number.as_tuple().exponent) for number in typed)]
    powers = {node for expr in coordinates for node in expr.nodes() if node.op in ("^", "exp")}
    with precision(DIGITS):
        exponents += [evaluate(power).adjusted() for power in powers if evaluate(power)]
    return min(_MAX_DIGITS, DIGITS + 6 * max(0, max(exponents) - min(exponents) - _ORDINARY_SPREAD))


def working_digits(coordinates: Iterable[Expr]) -> int:
    return _working_digits(frozenset(coordinates))


@lru_cache(maxsize=64)  # a change of joints seldom brings a new number
def _working_digits(coordinates: frozenset[Expr]) -> int:
    return FLOAT_DIGITS if any(map(_is_computed, literals(coordinates))) else exact_digits(coordinates)


@cache
def _mpmath(digits: int) -> Any:
    import mpmath

    context = mpmath.MPContext()
    context.dps = digits + 5
    return context


@lru_cache(maxsize=4096)
def _transcendental(name: str, digits: int, *arguments: Decimal) -> Decimal:
    context = _mpmath(digits)
    return +Decimal(str(getattr(context, name)(*(context.mpf(str(argument)) for argument in arguments))))


def pi() -> Decimal:
    return _transcendental("acos", getcontext().prec, -ONE)


def _wave(name: str, angle: Decimal) -> Decimal:
    if angle.adjusted() > 12:
        raise OverflowError("an angle is too large")
    value = _transcendental(name, getcontext().prec, angle)
    return ZERO if negligible(value, angle) else value


def _arc(name: str, value: Decimal) -> Decimal:
    gap = add(ONE, -abs(value))
    if gap < 0:
        raise ValueError(f"{name} of a number beyond 1")
    return _transcendental(name, getcontext().prec, value if gap else ONE.copy_sign(value))


def _snapped(value: Decimal) -> Decimal:
    """The nearest integer, if that is what it is."""
    nearest = value.to_integral_value()
    return value if add(value, -nearest) else nearest


def _bounded(value: Decimal) -> Decimal:
    if not value.is_finite() or (value and abs(value.adjusted()) > _LARGEST_EXPONENT):
        raise OverflowError("a number is out of range")
    return value


_FUNCTIONS: dict[str, Callable[..., Decimal]] = {
    "+": add,
    "-": lambda first, second: add(first, -second),
    "^": lambda base, exponent: _bounded(operator.pow(base, _snapped(exponent))),
    "sin": lambda angle: _wave("sin", angle),
    "cos": lambda angle: _wave("cos", angle),
    "tan": lambda angle: _wave("sin", angle) / _wave("cos", angle),
    "asin": lambda value: _arc("asin", value),
    "acos": lambda value: _arc("acos", value),
    "atan": lambda value: _transcendental("atan", getcontext().prec, value),
    "atan2": lambda y, x: _transcendental("atan2", getcontext().prec, y, x),
    "sqrt": Decimal.sqrt,
    "exp": lambda value: _bounded(value.exp()),
    "ln": lambda value: _bounded(_snapped(value).ln()),
    "abs": abs,
    "floor": lambda value: _snapped(value).to_integral_value(ROUND_FLOOR),
    "ceil": lambda value: _snapped(value).to_integral_value(ROUND_CEILING),
    "min": min,
    "max": max,
}


def _number(fraction: Fraction) -> Decimal:
    return Decimal(fraction.numerator) / fraction.denominator


def evaluate(expr: Expr) -> Decimal:
    """A constant, at the current precision. Raises ArithmeticError or ValueError outside its domain."""
    if expr.op == "num":
        return _bounded(_number(expr.fraction))
    circular = any(node.op in ("pi", "deg") for node in expr.nodes())  # else mpmath need not be loaded
    return _bounded(expr.compute({}, Arithmetic(_number, pi() if circular else ZERO, _FUNCTIONS)))
