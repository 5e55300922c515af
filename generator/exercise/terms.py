"""Named values of an exercise. A term is a symbol that knows its value and how to show where it comes from."""

import math
from collections.abc import Iterator
from dataclasses import dataclass

from ..documents.model import Equation
from ..expressions import Expr, Tex, call, rounded, symbol_tex, to_tex
from ..expressions.numerals import DATA_DIGITS
from ..units import parse_unit, quantity_tex


@dataclass(frozen=True, eq=False, repr=False)
class Term(Expr):
    """Use it in expressions like any symbol. A literal result has a `recipe` and no `number`."""

    number: float | None = None  # in `unit`
    unit: str = ""
    recipe: Expr | None = None
    digits: int = DATA_DIGITS
    question: str = ""  # the name of the question that asks for it

    @property
    def value(self) -> float:
        """In SI units."""
        assert self.number is not None, f"{self.name} is literal: it has no value"
        return self.number * parse_unit(self.unit).factor

    @property
    def amount(self) -> Tex:
        """2 mm"""
        return quantity_tex(self.value / parse_unit(self.unit).factor, self.unit, self.digits)

    @property
    def _equals(self) -> str:
        exact = self.number is None or math.isclose(rounded(self.number, self.digits), self.number, rel_tol=1e-9)
        return "=" if exact else r"\approx"

    @property
    def stated(self) -> Tex:
        """m = 2 mm"""
        return self.literal if self.number is None else Tex(f"{symbol_tex(self.name)} {self._equals} {self.amount}")

    @property
    def literal(self) -> Tex:
        """d = m Z"""
        return Tex(" = ".join(dict.fromkeys((symbol_tex(self.name), to_tex(self._form)))))

    @property
    def boxed(self) -> Tex:
        """The result alone, framed."""
        return Tex(rf"\boxed{{{self.stated}}}")

    @property
    def worked(self) -> Equation:
        """The corrigé's line: literal, then with numbers, then framed with its unit."""
        if self.number is None:
            return Equation(str(self.boxed))
        return Equation(rf"{self._working} \boxed{{{self.amount}}}")

    @property
    def step(self) -> Equation:
        """The same line with no frame, for a value on the way to the answer."""
        return Equation(str(self.literal) if self.number is None else f"{self._working} {self.amount}")

    @property
    def _working(self) -> str:
        steps: list[str] = [symbol_tex(self.name), to_tex(self._form)]
        inserted = {term.name: self._inserted(term) for term in terms_in(self._form)}
        steps.append(to_tex(_without_idle_bars(self._form), inserted))
        steps = [step for step in dict.fromkeys(steps) if step != self.amount]
        return f"{' = '.join(steps)} {self._equals}"

    @property
    def _form(self) -> Expr:
        if self.recipe is None:
            return self
        return self.recipe if self.number is None else _unfolded(self.recipe)

    def _inserted(self, term: "Term") -> Tex:
        if term.unit == "tr/min" and "/min" not in self.unit and parse_unit(self.unit).dimension[2]:
            return quantity_tex(term.value, "rad/s", 5)
        return term.amount


def terms_in(expr: Expr) -> Iterator[Term]:
    if isinstance(expr, Term):
        yield expr
    for arg in expr.args:
        yield from terms_in(arg)


def _unfolded(expr: Expr) -> Expr:
    """With each literal result written out, ready for numbers."""
    if isinstance(expr, Term) and expr.number is None and expr.recipe is not None:
        return _unfolded(expr.recipe)
    return call(expr.op, *map(_unfolded, expr.args)) if expr.args else expr


def _without_idle_bars(expr: Expr) -> Expr:
    """Nobody writes |0,79|."""
    if expr.op == "abs" and isinstance(inner := expr.args[0], Term) and (inner.number or 0) > 0:
        return inner
    return call(expr.op, *map(_without_idle_bars, expr.args)) if expr.args else expr


def value_of(expr: Expr) -> float:
    """In SI units; every symbol in it must be a term."""
    unfolded = _unfolded(expr)
    return unfolded.evaluate({term.name: term.value for term in terms_in(unfolded)})
