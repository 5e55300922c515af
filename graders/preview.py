"""How an answer is read, shown to the student before it is sent."""

from dataclasses import dataclass

from ..generator.answers import Answer
from ..generator.documents.model import Line, line
from .judge import judge


@dataclass(frozen=True)
class Reading:
    readable: bool
    line: Line
    message: str


def how_read(expected: Answer, typed: str) -> Reading:
    outcome = judge(expected, typed)
    if outcome.verdict == "unreadable":
        return Reading(False, (), outcome.message)
    return Reading(True, line(typed.strip()), "")
