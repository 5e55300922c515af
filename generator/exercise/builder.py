"""The object through which a template draws its data and asks its questions."""

import math
import random
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from fractions import Fraction
from typing import Any, TypeAlias, TypeVar

from ..answers import DEFAULT_TOLERANCE, Answer, Choice, Domain, Formula, Integer, Quantity
from ..errors import InputError, TemplateError
from ..expressions import Expr, as_expr, call, canonical_name, parse, substitute, to_text
from ..expressions.numerals import DATA_DIGITS, RESULT_DIGITS
from ..key import outcome_rank
from ..units import parse_unit
from .pins import pinned_choices, pinned_numbers
from .terms import Term, value_of
from .verdicts import CLOSEST_CALL, OPTIONS, Condition, Verdict, as_condition

T = TypeVar("T")
Written: TypeAlias = Expr | float | Fraction | str
Ranges = Mapping[str, tuple[float, float]]

_SPREAD = 0.15  # around each datum, where a formula is sampled unless the template says otherwise
_NOISE = 1e-13


class Redraw(Exception):
    """These data do not make a valid exercise; its argument says why."""


@dataclass(frozen=True)
class Asked:
    name: str
    answer: Answer
    points: float
    mistakes: Mapping[str, Answer]
    term: Term | None = None
    carry: Expr | None = None
    values: Mapping[str, float] = field(default_factory=dict)
    conditions: tuple[Condition, ...] = ()


def _expression(written: Written) -> Expr:
    return parse(written) if isinstance(written, str) else as_expr(written)


class Exercise:
    """One draw of a template. Expressions are in SI units, as `Expr` objects or as text such as "m*Z1/2".

    Every term is visible in the French text under its symbol, and every answer under its question's name.
    """

    def __init__(self, rng: random.Random, pins: Mapping[str, Any], difficulty: int = 2, notation: str = "Ic") -> None:
        self.rng = rng
        self.difficulty = difficulty
        self.notation = notation
        self.context: dict[str, object] = {"difficulty": difficulty}
        self.asked: dict[str, Asked] = {}
        self.drawn: dict[str, object] = {}
        self.offered: dict[str, Sequence[object]] = {}
        self._pins = pins
        self._terms: dict[str, Term] = {}

    def is_pinned(self, name: str) -> bool:
        return name in self._pins

    def draw(self, name: str, options: Sequence[float], unit: str = "", *, symbol: str = "") -> Term:
        """A datum among round values. A sheet pins it by `name`, which is also its symbol unless one is given."""
        if name in self._pins:
            try:
                options = pinned_numbers(self._pins[name], options, unit)
            except InputError as error:
                raise InputError(f'data "{name}": {error}') from None
        self.require(len(options) > 0, f'no value is left for "{name}"')
        self.offered[name] = options
        self.drawn[name] = number = self.rng.choice(options)
        return self._keep(Term("sym", name=canonical_name(symbol or name), number=number, unit=unit), name)

    def pick(self, name: str, options: Sequence[T]) -> T:
        """One of several cases, such as a topology or the unknown. A sheet pins it by its `str`."""
        if name in self._pins:
            try:
                options = pinned_choices(self._pins[name], options)
            except LookupError as error:
                raise Redraw(f'data "{name}": {error}') from None
        self.offered[name] = options
        self.drawn[name] = self.context[name] = chosen = self.rng.choice(options)
        return chosen

    def require(self, condition: object, reason: str) -> None:
        """Draw again unless it holds. A teacher whose pins never pass reads `reason`, in English."""
        if not condition:
            raise Redraw(reason)

    def show(self, **values: object) -> None:
        """Hand drawings, blocks or anything else to the French text."""
        self.context |= values

    def value(self, expression: Written, unit: str = "") -> float:
        """Its value in `unit`, or in SI units."""
        bound = self._bound(_expression(expression))
        try:
            return value_of(bound) / parse_unit(unit).factor
        except KeyError as error:
            raise TemplateError(f"{error.args[0]} has no value in {bound}. Draw it first.") from None
        except (ArithmeticError, ValueError):
            raise Redraw(f"{bound} cannot be computed with these data") from None

    def given(self, symbol: str, value: Written, unit: str = "") -> Term:
        """A datum that is not drawn: a number in `unit`, or an expression of other data that must come out round."""
        if isinstance(value, int | float):
            return self._keep(Term("sym", name=canonical_name(symbol), number=value, unit=unit), symbol)
        term = self._computed(symbol, value, unit, DATA_DIGITS)
        assert term.number is not None
        self.require(math.isclose(float(f"{term.number:.6g}"), term.number), f"{symbol} is not a round value")
        return self._keep(term, symbol)

    def let(self, symbol: str, expression: Written, unit: str = "") -> Term:
        """An intermediate result, which the corrigé can show and no question asks."""
        return self._keep(self._computed(symbol, expression, unit, RESULT_DIGITS), symbol)

    def domain(self, ranges: Ranges | None = None, definitions: Mapping[str, Written] | None = None) -> Domain:
        """What a literal answer may use: the data so far, the results so far, and these symbols too."""
        sampled = {canonical_name(name): (float(low), float(high)) for name, (low, high) in (ranges or {}).items()}
        stated = {canonical_name(name): _expression(value) for name, value in (definitions or {}).items()}
        pending: dict[str, Expr] = {}
        for name, term in self._terms.items():
            if name in sampled or name in stated:
                continue
            if term.recipe is not None and term.recipe.symbols:
                pending[name] = self._beneath(term.recipe, name)
            elif term.recipe is None:
                low, high = sorted((term.value * (1 - _SPREAD), term.value * (1 + _SPREAD)))
                sampled[name] = (low, high) if term.value else (-1.0, 1.0)
        pending |= stated
        defined: dict[str, str] = {}
        while ready := [name for name, expr in pending.items() if set(expr.symbols) <= {*sampled, *defined}]:
            defined |= {name: to_text(pending.pop(name)) for name in ready}
        return Domain(sampled, defined)

    def ask(
        self, name: str, answer: Answer, *, points: float = 1, mistakes: Mapping[str, Answer] | None = None
    ) -> None:
        """A question of any kind. Its text stands under `== question NAME` and `== solution NAME`."""
        self._ask(Asked(name, answer, points, mistakes or {}))

    def ask_choice(
        self, name: str, options: Sequence[str], right: str | Sequence[str], *, points: float = 1, shuffle: bool = True
    ) -> None:
        """Each option's text stands under `== option NAME`. With a list for `right`, several may be ticked."""
        order = self.rng.sample(options, len(options)) if shuffle else list(options)
        ranks = sorted(order.index(option) for option in ([right] if isinstance(right, str) else right))
        self.ask(name, Choice(tuple(order), tuple(ranks), several=not isinstance(right, str)), points=points)

    def ask_verdict(self, name: str, *conditions: Condition | bool, points: float = 1, shuffle: bool = False) -> None:
        """Whether requirements are met. It is also marked against the student's own earlier answers.

        The options are yes and no for one condition; both, first, second and neither for two.
        """
        if len(conditions) not in OPTIONS:
            raise TemplateError(f'question "{name}": a verdict takes one or two conditions.')
        stated = map(as_condition, conditions)
        bound = tuple(replace(one, result=self._bound(one.result), limit=self._bound(one.limit)) for one in stated)
        for one in bound:
            self.value(one.result - one.limit)  # reports a symbol that has no value
            reason = f"{one.result} is too close to {one.limit}, within {100 * CLOSEST_CALL:g} %"
            self.require(not one.is_too_close, reason)
        options = OPTIONS[len(bound)]
        right = options[outcome_rank(one.met for one in bound)]
        self.ask_choice(name, options, right, points=points, shuffle=shuffle)
        self.asked[name] = replace(self.asked[name], values=self._known_values(), conditions=bound)
        self.context[name] = Verdict(bound, right)

    def ask_integer(
        self,
        name: str,
        expression: Written,
        *,
        symbol: str = "",
        points: float = 1,
        mistakes: Mapping[str, Written] | None = None,
    ) -> Term:
        term = replace(self._computed(symbol or name, expression, "", DATA_DIGITS), question=name)
        self.require(abs(term.value - round(term.value)) < 1e-9, f"{term.name} is not a whole number")
        wrong = {code: Integer(round(v)) for code, v in self._values(mistakes, "").items() if abs(v - round(v)) < 1e-9}
        term = replace(term, number=round(term.value))
        return self._ask_term(term, Integer(round(term.value)), points, wrong, term.recipe)

    def ask_quantity(
        self,
        name: str,
        expression: Written,
        unit: str = "",
        *,
        symbol: str = "",
        points: float = 1,
        tolerance: float = DEFAULT_TOLERANCE,
        band: float = 0,
        modulo_turn: bool = False,
        carry: Written | None = None,
        mistakes: Mapping[str, Written] | None = None,
    ) -> Term:
        """A value to give in `unit`. `band` is an absolute tolerance in that unit, for a result near zero.

        `modulo_turn` is for an orientation, where -30° and 330° are one answer. `carry` tells how it follows from
        earlier answers when `expression` does not, as in "subs(x, theta, 0) - subs(x, theta, pi)".
        """
        digits = max(RESULT_DIGITS, 2 - math.floor(math.log10(tolerance)))
        term = replace(self._computed(symbol or name, expression, unit, digits), question=name)
        assert term.number is not None
        wrong = {code: Quantity(value, unit, tolerance) for code, value in self._values(mistakes, unit).items()}
        answer = Quantity(float(term.number), unit, tolerance, band, modulo_turn)
        route = term.recipe if carry is None else self._bound(_expression(carry))
        return self._ask_term(term, answer, points, wrong, route)

    def ask_formula(
        self,
        name: str,
        expression: Written,
        *,
        symbol: str = "",
        ranges: Ranges | None = None,
        definitions: Mapping[str, Written] | None = None,
        points: float = 1,
        carry: Written | None = None,
        mistakes: Mapping[str, Written] | None = None,
    ) -> Term:
        """A literal result. `ranges` (SI) must cover its variables, such as the whole turn of an angle.

        `carry` tells how it follows from earlier answers when `expression` does not, as in "diff(x, theta)*omega".
        """
        own, recipe = canonical_name(symbol or name), self._bound(_expression(expression))
        hidden = self._terms.pop(own, None)  # the answer must not be its own name
        domain = self.domain(ranges, definitions)
        if unknown := set(recipe.symbols) - {*domain.ranges, *domain.definitions}:
            raise TemplateError(f'question "{name}": give a range for {", ".join(sorted(unknown))}.')
        if hidden:
            self._terms[own] = hidden
        wrong = {code: Formula(to_text(_expression(value)), domain) for code, value in (mistakes or {}).items()}
        route = recipe if carry is None else self._bound(_expression(carry))
        term = Term("sym", name=own, recipe=recipe, question=name)
        return self._ask_term(term, Formula(to_text(recipe), domain), points, wrong, route)

    def _keep(self, term: Term, name: str) -> Term:
        self._terms[term.name] = self.context[name] = term
        self.context.setdefault(term.name, term)
        return term

    def _known_values(self) -> dict[str, float]:
        return {name: known.value for name, known in self._terms.items() if known.number is not None}

    def _bound(self, expr: Expr) -> Expr:
        """With each plain symbol replaced by the latest term of that name, inside literal results too."""
        if isinstance(expr, Term):
            literal = expr.number is None and expr.recipe is not None
            return replace(expr, recipe=self._bound(expr.recipe)) if literal and expr.recipe else expr
        if expr.op == "sym":
            return self._bound(self._terms[expr.name]) if expr.name in self._terms else expr
        return call(expr.op, *map(self._bound, expr.args)) if expr.args else expr

    def _beneath(self, recipe: Expr, name: str) -> Expr:
        """The recipe without `name` itself, where a numerical result took the symbol of its literal one."""
        if isinstance(recipe, Term) and recipe.name == name and recipe.recipe is not None:
            return self._beneath(recipe.recipe, name)
        return call(recipe.op, *(self._beneath(arg, name) for arg in recipe.args)) if recipe.args else recipe

    def _computed(self, symbol: str, expression: Written, unit: str, digits: int) -> Term:
        recipe = self._bound(_expression(expression))
        number = float(f"{self.value(recipe, unit):.14g}")
        number = 0.0 if abs(number) < _NOISE and self._cancels(recipe, unit) else number
        return Term("sym", name=canonical_name(symbol), number=number, unit=unit, recipe=recipe, digits=digits)

    def _cancels(self, recipe: Expr, unit: str) -> bool:
        """Whether a tiny value is rounding noise, as in cos(90°): it then moves wildly with the data."""
        nudged = {name: self._terms[name] * (1 + 1e-9 * rank) for rank, name in enumerate(recipe.symbols, 1)}
        return not math.isclose(self.value(substitute(recipe, nudged), unit), self.value(recipe, unit), rel_tol=1e-3)

    def _values(self, mistakes: Mapping[str, Written] | None, unit: str) -> dict[str, float]:
        values = {}
        for code, expression in (mistakes or {}).items():
            try:
                values[code] = self.value(expression, unit)
            except Redraw:
                continue  # this mistake leads nowhere with these data
        return values

    def _ask(self, asked: Asked) -> None:
        if asked.name in self.asked:
            raise TemplateError(f'two questions are named "{asked.name}". Rename one.')
        self.asked[asked.name] = asked
        self.context[asked.name] = asked.answer

    def _ask_term(
        self, term: Term, answer: Answer, points: float, mistakes: Mapping[str, Answer], carry: Expr | None
    ) -> Term:
        self._ask(Asked(term.question, answer, points, mistakes, term, carry, self._known_values()))
        return self._keep(term, term.question)
