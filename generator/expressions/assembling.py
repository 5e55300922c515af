"""Sums, products and powers without their idle parts: no factor one, no term zero, no first power."""

from collections.abc import Iterable
from fractions import Fraction
from functools import reduce

from .tree import Expr, as_expr

ZERO, ONE = as_expr(0), as_expr(1)


def plus(first: Expr, second: Expr) -> Expr:
    return second if first == ZERO else first if second == ZERO else first + second


def minus(first: Expr, second: Expr) -> Expr:
    return first if second == ZERO else -second if first == ZERO else first - second


def times(first: Expr, second: Expr) -> Expr:
    return ZERO if ZERO in (first, second) else product((first, second))


def over(above: Expr, below: Expr) -> Expr:
    return above if below == ONE else above / below


def raised(base: Expr, power: int | Fraction) -> Expr:
    return base if power == 1 else base**power


def product(factors: Iterable[Expr]) -> Expr:
    kept = [factor for factor in factors if factor != ONE]
    return reduce(Expr.__mul__, kept) if kept else ONE


def signed_sum(terms: Iterable[tuple[bool, Expr]]) -> Expr:
    """The sum of terms given as (is it positive, its magnitude)."""
    total: Expr | None = None
    for positive, term in terms:
        total = (term if positive else -term) if total is None else total + term if positive else total - term
    return ZERO if total is None else total
