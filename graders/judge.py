"""Marks one answer against what is expected."""

import math
import random
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal, TypeAlias

from ..generator.answers import Answer, Choice, Formula, Integer, Mistake, Quantity
from ..generator.errors import InputError
from ..generator.expressions import parse
from ..generator.units import convert, split_quantity

Verdict: TypeAlias = Literal["correct", "carried", "partial", "wrong", "unreadable", "blank"]


@dataclass(frozen=True)
class Outcome:
    verdict: Verdict
    reason: str
    message: str


def _same(expected: Answer, typed: str) -> bool:
    if isinstance(expected, Integer):
        return parse(typed).evaluate() == expected.value
    if isinstance(expected, Quantity):
        gap = abs(convert(*split_quantity(typed), expected.unit) - expected.value)
        return gap <= max(expected.tolerance * abs(expected.value), expected.band)
    if isinstance(expected, Choice):
        return set(typed.lower()) - set(", ") == set(expected.typed()) - set(", ")
    if isinstance(expected, Formula) and typed != expected.expression:
        rng = random.Random(0)
        point = {name: rng.uniform(*bounds) for name, bounds in expected.domain.ranges.items()}
        for name, definition in expected.domain.definitions.items():
            point[name] = parse(definition).evaluate(point)
        return math.isclose(parse(typed).evaluate(point), parse(expected.expression).evaluate(point))
    return typed == expected.typed()


def judge(expected: Answer, typed: str, mistakes: Sequence[Mistake] = ()) -> Outcome:
    if not typed.strip():
        return Outcome("blank", "blank", "Pas de réponse.")
    try:
        if _same(expected, typed.strip()):
            return Outcome("correct", "correct", "Réponse juste.")
        for mistake in mistakes:
            if _same(mistake.answer, typed.strip()):
                return Outcome("wrong", mistake.code, mistake.message)
    except (InputError, KeyError, ArithmeticError, ValueError):
        return Outcome("unreadable", "syntax", "Cette réponse n’a pas pu être lue.")
    return Outcome("wrong", "wrong", "Réponse fausse.")
