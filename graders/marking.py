"""Marks one student's questions."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass

from ..generator.errors import InputError, suggestion
from ..generator.key import Question
from ..generator.phrases import phrases
from ..generator.sheet import DEFAULT_CREDIT
from .judge import Verdict, judge


@dataclass(frozen=True)
class Marked:
    id: str
    typed: str
    verdict: Verdict
    reason: str
    message: str
    points: float


def mark_questions(
    questions: Sequence[Question], typed: Mapping[str, str], credit: Mapping[str, float]
) -> list[Marked]:
    marked = []
    for question in questions:
        text = typed.get(question.id, "")
        outcome = judge(question.expected, text, question.mistakes)
        share = 1 if outcome.verdict == "correct" else {**DEFAULT_CREDIT, **credit}.get(outcome.reason, 0)
        marked.append(
            Marked(question.id, text, outcome.verdict, outcome.reason, outcome.message, share * question.points)
        )
    return marked


def check_credit(credit: Mapping[str, float], questions: Iterable[Question]) -> None:
    known = [*DEFAULT_CREDIT, *phrases("mistakes"), *(m.code for question in questions for m in question.mistakes)]
    for reason in credit:
        if reason not in known:
            raise InputError(f'[credit]: unknown reason "{reason}". {suggestion(reason, known)}')
