"""Marks one student's questions: against the key first, then against their own earlier answers."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from ..generator.errors import InputError, suggestion
from ..generator.key import Question
from ..generator.sheet import DEFAULT_CREDIT
from .carrying import Earlier, carried_answers
from .judge import assess, read_or_refuse
from .outcomes import Outcome, Verdict, note, outcome, outcomes
from .reading.readings import Readings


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
            result, share, value = readings, 0.0, None
        else:
            result, share = _best(question, readings, earlier, credit)
            value = None if result.verdict == "unreadable" else _meant(question, readings, result)
        earlier[question.id] = Earlier(question, value, result.verdict == "correct")
        verdict = "partial" if result.verdict == "wrong" and share else result.verdict
        marks.append(
            Marked(question.id, text, verdict, result.reason, result.message, round(share * question.points, 6))
        )
    return marks


def _meant(question: Question, readings: Readings[Any], result: Outcome) -> Any:
    """The reading that was right, or else the usual one."""
    if result.verdict == "correct" and len(readings) > 1:
        return next(one.value for one in readings if assess(question.expected, (one,)).verdict == "correct")
    return readings[0].value


def check_credit(credit: Mapping[str, float], questions: Iterable[Question]) -> None:
    """Refuses a sheet's [credit] that names a reason which no answer can have."""
    known = [code for code, result in outcomes().items() if result.verdict in ("carried", "partial", "wrong")]
    known += [mistake.code for question in questions for mistake in question.mistakes]
    for reason in credit:
        if reason not in known:
            raise InputError(f'[credit]: unknown reason "{reason}". {suggestion(reason, known)}')
