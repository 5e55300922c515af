"""Error carried forward: what a question's answer becomes, given the student's own earlier ones."""

import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import Any

from msgspec.structs import replace

from ..generator.answers import Answer, Choice, Domain, Formula, Integer, Quantity
from ..generator.errors import InputError
from ..generator.expressions import Expr, as_expr, parse, substitute, to_text
from ..generator.key import Question, holds, outcome_rank
from ..generator.units import parse_unit
from .comparing.numbers import conversions
from .comparing.sampling import NoSample, sample_for
from .reading.quantities import Amount

_MAX_NODES = 300  # of a formula that is carried: its derivatives grow fast


@dataclass(frozen=True)
class Earlier:
    """An earlier question and the student's answer as it was read; None if there is none to read."""

    question: Question
    value: Any
    correct: bool
    loose: tuple[Any, ...] = ()  # the other readings of an ambiguous text
    compared: float | None = None  # in SI units: the one value on which a verdict rests


@dataclass(frozen=True)
class _Habit:
    """One way in which a student may have gone on from their results."""

    exact: bool = False  # kept the calculator's digits of a right result
    by_name: bool = True  # put their own value in for a result that a formula names
    si: bool = False  # meant SI units by a bare number
    loose: int = 0  # meant this other reading, counted from 1: a/(2b) by a/2b


_HABITS = (_Habit(), _Habit(exact=True), _Habit(by_name=False), _Habit(si=True))
_MAX_LOOSE = 4


class _NoCarry(Exception):
    """An earlier answer is trivial, or leads nowhere."""


def _size(expr: Expr) -> int:
    return 1 + sum(map(_size, expr.args))


def _true_number(answer: Integer | Quantity) -> float:
    return answer.value * (parse_unit(answer.unit).factor if isinstance(answer, Quantity) else 1)


def _own_number(answer: Integer | Quantity, typed: Amount, si: bool) -> float:
    """In SI units. With no unit, or one that does not fit, the number is taken in the question's."""
    unit = answer.unit if isinstance(answer, Quantity) else ""
    factors = conversions(typed.unit, unit) if typed.unit else []
    value = typed.value * (1.0 if si and not factors else (factors or [1.0])[0] * parse_unit(unit).factor)
    # A ratio of one hands a datum on unchanged; a count of one is an answer like any other.
    trivial = value == 0 or (abs(value) == 1 and isinstance(answer, Quantity) and not any(parse_unit(unit).dimension))
    if not math.isfinite(value) or (trivial and abs(value) != abs(_true_number(answer))):
        raise _NoCarry
    return value


def _is_flat(expr: Expr, domain: Domain) -> bool:
    """Whether it is the same everywhere, as 0 and x/x are."""
    values = [value for value in sample_for(domain, expr)[1] if math.isfinite(value)]
    return max(values) - min(values) <= 1e-12 * max(map(abs, values))


def _variables(recipe: Expr) -> Iterator[str]:
    return (node.args[1].name for node in recipe.nodes() if node.op in ("diff", "subs"))


class _Replay:
    """The exercise worked again from the student's answers, under one habit."""

    def __init__(self, earlier: Mapping[str, Earlier], habit: _Habit) -> None:
        self.earlier, self.habit = earlier, habit
        self.ranges: dict[str, tuple[float, float]] = {}
        self.departs = False  # from the key
        self.replayed: dict[str, Expr] = {}

    def result(self, question: Question) -> Expr:
        """By the question's recipe: a number in SI units, or a formula."""
        assert question.carry is not None
        return self.worked(parse(question.carry.recipe), question)

    def worked(self, recipe: Expr, question: Question) -> Expr:
        assert question.carry is not None
        kept = tuple(_variables(recipe))
        answers = {
            name: self.resolved(self.answer(source), self.earlier[source].question, question, kept)
            for name, source in question.carry.uses.items()
            if name in recipe.symbols
        }
        result = substitute(recipe, answers)
        if isinstance(question.expected, Formula):
            if _size(result) > 10 * _MAX_NODES:
                raise _NoCarry
            return result
        return as_expr(result.evaluate(question.carry.values))

    def answer(self, source: str) -> Expr:
        if source not in self.replayed:
            self.replayed[source] = self._answer(self.earlier[source])
        return self.replayed[source]

    def _answer(self, earlier: Earlier) -> Expr:
        question, key = earlier.question, earlier.question.expected
        if not isinstance(key, Formula | Integer | Quantity):
            raise _NoCarry
        if earlier.compared is not None:
            self.departs = True
            return as_expr(earlier.compared)
        if isinstance(key, Formula):
            self.ranges |= key.domain.ranges
        if 0 < self.habit.loose <= len(earlier.loose):
            earlier = Earlier(question, earlier.loose[self.habit.loose - 1], correct=False)
        if earlier.value is None and question.carry:
            return self.result(question)
        if not isinstance(key, Formula):
            true = _true_number(key)
            exact = earlier.value is None or (earlier.correct and (self.habit.exact or not earlier.value.value))
            own = true if exact else _own_number(key, earlier.value, self.habit.si)
            self.departs |= own != true
            return as_expr(own)
        if earlier.value is None or (earlier.correct and self.habit.exact):
            return parse(key.expression)
        if not earlier.correct:
            self.departs = True
            flat = _is_flat(earlier.value, key.domain) and not _is_flat(parse(key.expression), key.domain)
            if flat or _size(earlier.value) > _MAX_NODES:
                raise _NoCarry
        own_formula: Expr = earlier.value
        return own_formula

    def named(self, name: str, source: Question, target: Question, in_pose: bool) -> Earlier | None:
        """The earlier question of this exercise whose result a formula calls `name`."""
        values = target.carry.values if target.carry else {}
        for earlier in reversed(list(self.earlier.values())):
            question, key = earlier.question, earlier.question.expected
            if question.symbol != name or question.template != source.template or question is source:
                continue
            if isinstance(key, Formula) and isinstance(source.expected, Formula):
                return earlier if source.expected.domain.definitions.get(name) == key.expression else None
            if isinstance(key, Integer | Quantity) and in_pose:
                return earlier if math.isclose(values.get(name, math.nan), _true_number(key)) else None
        return None

    def resolved(self, expr: Expr, source: Question, target: Question, kept: tuple[str, ...]) -> Expr:
        """With the results and definitions that it names written out, down to the data and the `kept` variables."""
        if not isinstance(source.expected, Formula):
            return expr
        in_pose = not kept and not isinstance(target.expected, Formula)  # else values found earlier no longer hold
        values = target.carry.values if target.carry and in_pose else {}
        definitions = source.expected.domain.definitions
        replacements = {}
        for name in set(expr.symbols) - set(kept):
            if self.habit.by_name and (earlier := self.named(name, source, target, in_pose)):
                replacements[name] = self.resolved(self.answer(earlier.question.id), earlier.question, target, kept)
            elif name in definitions and name not in values:
                replacements[name] = self.resolved(parse(definitions[name]), source, target, kept)
        return substitute(expr, replacements)

    def verdict(self, question: Question, key: Choice) -> Choice | None:
        assert question.carry is not None
        met = [
            holds(
                self.worked(parse(left), question).evaluate(), relation, self.worked(parse(right), question).evaluate()
            )
            for left, relation, right in question.carry.conditions
        ]
        return replace(key, right=(question.carry.options[outcome_rank(met)],)) if self.departs else None

    def expected(self, question: Question) -> Answer | None:
        if isinstance(question.expected, Choice):
            return self.verdict(question, question.expected)
        result, key = self.result(question), question.expected
        if not self.departs:
            return None
        if isinstance(key, Formula):
            ranges = {name: span for name, span in self.ranges.items() if name not in key.domain.definitions}
            domain = Domain(ranges | key.domain.ranges, key.domain.definitions)
            if _is_flat(result, domain) and not _is_flat(parse(key.expression), key.domain):
                return None
            return replace(key, expression=to_text(result), domain=domain)
        value = result.evaluate()
        if isinstance(key, Integer):
            return Integer(round(value)) if abs(value - round(value)) < 1e-9 else None
        if isinstance(key, Quantity) and abs(value) > 1e-9 * abs(_true_number(key)):
            return replace(key, value=value / parse_unit(key.unit).factor)
        return None


def _as_compared(earlier: Earlier) -> Earlier:
    """As a verdict may use it. What the student did not give, or gave as trivial, is the key's and is not replayed."""
    question, key, typed = earlier.question, earlier.question.expected, earlier.value
    keys_own = Earlier(replace(question, carry=None), None, correct=False)
    if typed is None:
        return keys_own
    if not isinstance(key, Integer | Quantity):
        return earlier
    try:
        own, in_si = (_own_number(key, typed, si) for si in (False, True))
    except _NoCarry:
        return keys_own
    # One number has one conclusion: with no unit, it is read in SI units only if that is of the right size.
    true = abs(_true_number(key))
    meant = in_si if true / 3 < abs(in_si) < 3 * true else own
    return Earlier(question, None, correct=False, compared=meant)


def carried_answers(question: Question, earlier: Mapping[str, Earlier]) -> Iterator[Answer]:
    """The answers that follow from the student's own, the likeliest first."""
    if question.carry is None:
        return
    if question.carry.conditions:
        earlier = {name: _as_compared(known) for name, known in earlier.items()}
    seen = [question.expected]
    others = min(_MAX_LOOSE, max((len(known.loose) for known in earlier.values()), default=0))
    for habit in (*_HABITS, *(_Habit(loose=rank + 1) for rank in range(others))):
        try:
            answer = _Replay(earlier, habit).expected(question)
            if isinstance(answer, Formula):
                parse(answer.expression)
        except (_NoCarry, NoSample, InputError, KeyError, ArithmeticError, ValueError, RecursionError):
            continue
        if answer is None and habit == _Habit() and all(known.correct for known in earlier.values()):
            return
        if answer is not None and answer not in seen:
            seen.append(answer)
            yield answer
