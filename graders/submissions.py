"""What a student handed in, and which answers count when they handed in several times."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from datetime import datetime

from msgspec import Struct, field


class Doubt(Struct, frozen=True):
    """A file may not hold what the student typed. `readings` are what it may have been, the likeliest first."""

    reason: str
    readings: tuple[str, ...] = ()


class Submission(Struct, frozen=True):
    """`answers` and `doubts` are by question id. `source` is a file or "server"; a naive `time` is local."""

    student: str
    answers: Mapping[str, str]
    source: str = ""
    time: datetime | None = None
    row: int = 0
    doubts: Mapping[str, Doubt] = field(default_factory=dict)

    @property
    def place(self) -> str:
        return f"{self.source}, row {self.row}" if self.row else self.source

    @property
    def filled(self) -> dict[str, str]:
        return {question: typed for question, typed in self.answers.items() if typed.strip()}


def _in_order(submissions: Sequence[Submission]) -> list[Submission]:
    """Those that have a time are sorted among themselves; the others keep their place."""
    times = [(s.time.timestamp(), rank) for rank, s in enumerate(submissions) if s.time]
    timed = (submissions[rank] for _, rank in sorted(times))
    return [next(timed) if submission.time else submission for submission in submissions]


def counted(submissions: Sequence[Submission]) -> list[Submission]:
    """Of one student's submissions, the latest of each source, the oldest source first. A blank one erases nothing."""
    by_source: dict[str, list[Submission]] = defaultdict(list)
    for submission in submissions:
        if submission.filled:
            by_source[submission.source].append(submission)
    return _in_order([_in_order(sent)[-1] for sent in by_source.values()])


def by_student(submissions: Sequence[Submission]) -> dict[str, list[Submission]]:
    groups: dict[str, list[Submission]] = defaultdict(list)
    for submission in submissions:
        groups[submission.student].append(submission)
    return dict(groups)
