"""The conditions of a closing question, and what the French text may say of them."""

from dataclasses import dataclass

from ..answers import RELATION_TEX
from ..expressions import Expr, Tex, as_expr, to_tex
from ..expressions.numerals import RESULT_DIGITS
from ..key import Relation, holds
from ..units import parse_unit, quantity_tex
from .terms import Term, terms_in, value_of

# By number of conditions, in the order of `key.outcome_rank`.
OPTIONS = {1: ("yes", "no"), 2: ("both", "first", "second", "neither")}
CLOSEST_CALL = 0.03


@dataclass(frozen=True)
class Condition:
    """A requirement on `result`. Both sides are expressions of data and earlier answers."""

    result: Expr
    relation: Relation
    limit: Expr
    may_be_close: bool = False  # for the data of a real machine, which a sheet pins

    @property
    def met(self) -> bool:
        return holds(value_of(self.result), self.relation, value_of(self.limit))

    @property
    def is_too_close(self) -> bool:
        """Whether rounding could turn it."""
        gap = abs(value_of(self.result) - value_of(self.limit))
        counts = all(isinstance(term.number, int) and not term.unit for term in terms_in(self.result - self.limit))
        exact = self.relation == "==" or self.may_be_close or (counts and gap.is_integer())
        return not exact and gap <= CLOSEST_CALL * abs(value_of(self.limit))

    @property
    def required(self) -> Tex:
        """V ≥ 0,3 m/s"""
        return Tex(f"{to_tex(self.result)} {RELATION_TEX[self.relation]} {self._amount(self.limit)}")

    @property
    def compared(self) -> Tex:
        """V ≈ 0,25 m/s < 0,3 m/s"""
        result, limit = value_of(self.result), value_of(self.limit)
        sign = "=" if holds(result, "==", limit) else ">" if result > limit else "<"
        shown = self.result.args[0] if self.result.op == "abs" and value_of(self.result.args[0]) > 0 else self.result
        found = shown.stated if isinstance(shown, Term) else rf"{to_tex(shown)} \approx {self._amount(shown)}"
        return Tex(f"{found} {sign} {self._amount(self.limit)}")

    def _amount(self, side: Expr) -> Tex:
        if isinstance(side, Term) and side.number is not None:
            return side.amount
        units = (term.unit for each in (self.limit, self.result) for term in terms_in(each))
        unit = next(units, "")
        return quantity_tex(value_of(side) / parse_unit(unit).factor, unit, RESULT_DIGITS)


def at_least(result: Expr, limit: Expr | float) -> Condition:
    return Condition(result, ">=", as_expr(limit))


def at_most(result: Expr, limit: Expr | float) -> Condition:
    return Condition(result, "<=", as_expr(limit))


def equal_to(result: Expr, limit: Expr | float) -> Condition:
    """For counts."""
    return Condition(result, "==", as_expr(limit))


def as_condition(fact: Condition | bool) -> Condition:
    """A plain fact is a condition that no earlier answer changes."""
    return equal_to(as_expr(int(fact)), 1) if isinstance(fact, bool) else fact


@dataclass(frozen=True)
class Verdict:
    conditions: tuple[Condition, ...]
    option: str  # the name of the right one

    @property
    def met(self) -> bool:
        return all(condition.met for condition in self.conditions)
