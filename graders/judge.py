"""Marks one answer against what is expected."""

from collections.abc import Sequence
from typing import Any

from ..generator.answers import Answer, Mistake
from .comparing.answers import compare
from .comparing.sampling import NoSample
from .outcomes import Outcome, Verdict, outcome
from .reading.answers import read_answer
from .reading.cleaning import is_blank
from .reading.readings import UNTRIED, Readings, Unreadable

__all__ = ["Outcome", "Verdict", "assess", "judge", "read_or_refuse"]


def read_or_refuse(expected: Answer, typed: str) -> Readings[Any] | Outcome:
    if is_blank(typed):
        return outcome("blank")
    try:
        return read_answer(expected, typed)
    except Unreadable as fault:
        return outcome(fault.reason, **fault.details)


def _mistake_made(mistakes: Sequence[Mistake], readings: Readings[Any], reasons: tuple[str, ...]) -> Outcome | None:
    for mistake in mistakes:
        try:
            if any(compare(mistake.answer, reading.value) in reasons for reading in readings):
                return Outcome("wrong", mistake.code, mistake.message)
        except NoSample:
            continue
    return None


def assess(expected: Answer, readings: Readings[Any], mistakes: Sequence[Mistake] = ()) -> Outcome:
    """The best literal reading counts. A looser one that would earn more is left to the student or the teacher."""
    found = []
    for reading in readings:
        try:
            result = outcome(compare(expected, reading.value))
        except NoSample:
            return outcome("key-undefined")
        if result.verdict == "correct":
            return outcome(reading.doubt) if reading.doubt else result
        found.append((result, reading.doubt))
    partial = [outcome(doubt) if doubt else result for result, doubt in found if result.verdict == "partial"]
    listed = [mistake for mistake in mistakes if type(mistake.answer) is type(expected)]
    if made := _mistake_made(listed, readings, ("correct",) if partial else ("correct", "missing-unit")):
        return made
    if not partial and readings[-1].doubt == UNTRIED:
        return outcome(UNTRIED)
    return partial[0] if partial else found[0][0]


def judge(expected: Answer, typed: str, mistakes: Sequence[Mistake] = ()) -> Outcome:
    """Never raises, whatever was typed."""
    readings = read_or_refuse(expected, typed)
    return readings if isinstance(readings, Outcome) else assess(expected, readings, mistakes)
