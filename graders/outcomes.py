"""Every outcome has a stable reason code, from which its verdict and its French sentence follow."""

from dataclasses import dataclass
from functools import cache
from typing import Literal, TypeAlias, get_args

from ..generator.phrases import phrases
from .wording import TEXTS

Verdict: TypeAlias = Literal["correct", "carried", "partial", "wrong", "unreadable", "blank"]


@dataclass(frozen=True)
class Outcome:
    verdict: Verdict
    reason: str
    message: str


@cache
def outcomes() -> dict[str, Outcome]:
    texts = phrases("verdicts", TEXTS)
    mistakes = {code: Outcome("wrong", code, sentence) for code, sentence in phrases("mistakes").items()}
    return mistakes | {
        code: Outcome(verdict, code, sentence)
        for verdict in get_args(Verdict)
        for code, sentence in texts[verdict].items()
    }


def outcome(reason: str, **details: str) -> Outcome:
    known = outcomes()[reason]
    return Outcome(known.verdict, reason, known.message.format(**details)) if details else known
