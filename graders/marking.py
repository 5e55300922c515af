"""Marks one student's questions: against the key first, then against their own earlier answers."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from ..generator.errors import InputError, suggestion
from ..generator.key import Question
from ..generator.sheet import DEFAULT_CREDIT
from .carrying import Earlier, carried_answers
from .judge import assess, read_or_refuse
from .outcomes import Outcome, Verdict, outcome, outcomes
from .reading.readings import Readings
from .wording import note


@dataclass(frozen=True)
class Marked:
    id: str
    typed: str
    verdict: Verdict
    reason: str
    message: str
    points: float


def _share(result: Outcome, credit: Mapping[str, float]) -> float:
    if result.verdict in ("unreadable", "blank"):
        return 0.0
    return 1.0 if result.verdict == "correct" else credit.get(result.reason, 0.0)


def _best(
    question: Question, readings: Readings[Any], earlier: Mapping[str, Earlier], credit: Mapping[str, float]
) -> tuple[Outcome, float]:
    best = assess(question.expected, readings, question.mistakes)
    share = _share(best, credit)
    if best.verdict in ("correct", "unreadable"):
        return best, share
    for answer in carried_answers(question, earlier):
        result = assess(answer, readings)
        worth = _share(result, credit) * credit["carried"]
        if result.verdict == "correct" and worth >= share:
            return outcome("carried"), worth
        if result.verdict == "partial" and worth > share:
            best, share = Outcome("partial", result.reason, f"{note('also-carried')} {result.message}"), worth
        elif result.verdict == "unreadable" and result.reason != "key-undefined" and not share:
            best = result
    return best, share


def _as_earlier(question: Question, readings: Readings[Any], result: Outcome) -> Earlier:
    if result.verdict == "correct":
        right = (one for one in readings if len(readings) == 1 or assess(question.expected, (one,)) == result)
        return Earlier(question, next(right).value, correct=True)
    loose = tuple(one.value for one in readings if one.doubt == "ambiguous")
    usual = None if result.verdict == "unreadable" else readings[0].value
    return Earlier(question, usual, correct=False, loose=loose)


def mark_questions(
    questions: Sequence[Question], typed: Mapping[str, str], credit: Mapping[str, float]
) -> list[Marked]:
    """`typed` is by question id. `credit` is the sheet's: by reason, the share of the points that it earns."""
    credit = {**DEFAULT_CREDIT, **credit}
    earlier: dict[str, Earlier] = {}
    marks = []
    for question in questions:
        text = typed.get(question.id, "")
        readings = read_or_refuse(question.expected, text)
        if isinstance(readings, Outcome):
            result, share = readings, 0.0
            earlier[question.id] = Earlier(question, None, correct=False)
        else:
            result, share = _best(question, readings, earlier, credit)
            earlier[question.id] = _as_earlier(question, readings, result)
        verdict = "partial" if result.verdict == "wrong" and share else result.verdict
        marks.append(
            Marked(question.id, text, verdict, result.reason, result.message, round(share * question.points, 6))
        )
    return marks


def check_credit(credit: Mapping[str, float], questions: Iterable[Question]) -> None:
    """Refuses a sheet's [credit] that names a reason which no answer can have."""
    known = [code for code, result in outcomes().items() if result.verdict in ("carried", "partial", "wrong")]
    known += [mistake.code for question in questions for mistake in question.mistakes]
    for reason in credit:
        if reason not in known:
            raise InputError(f'[credit]: unknown reason "{reason}". {suggestion(reason, known)}')
