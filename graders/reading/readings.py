"""A text has no reading, one, or several. A reader meets its forks one at a time, and is run again for each path."""

from collections import deque
from collections.abc import Callable
from dataclasses import dataclass
from typing import Generic, TypeAlias, TypeVar

T = TypeVar("T")
T_co = TypeVar("T_co", covariant=True)

MAX_READINGS = 32
UNTRIED = "too-ambiguous"
_MAX_FORKS_MET = 200
_MAX_QUOTED = 30


class Unreadable(Exception):
    """A student's text is not understood. `reason` is a code of verdicts.toml, and `details` fill its sentence."""

    def __init__(self, reason: str, **details: str) -> None:
        super().__init__(reason)
        self.reason = reason
        self.details = details


def quoted(text: str) -> str:
    """A piece of the student's text, fit to stand in a sentence."""
    printable = "".join(character if character.isprintable() else "?" for character in text[:_MAX_QUOTED])
    return printable + "…" * (len(text) > _MAX_QUOTED)


@dataclass(frozen=True)
class Candidate(Generic[T_co]):
    """One reading. With a `doubt`, a reason code, it is less literal than another and cannot earn points."""

    value: T_co
    doubt: str = ""


Readings: TypeAlias = tuple[Candidate[T], ...]


class Forks:
    """One path through the forks of a text. Beyond `path`, it takes the first branch: the usual reading."""

    def __init__(self, path: tuple[int, ...] = ()) -> None:
        self.path = path
        self.widths: list[int] = []
        self.doubt = ""

    def either(self, width: int = 2) -> int:
        """A fork whose branches are all as literal, such as `asin` for a·sin or arcsin."""
        if width == 1:
            return 0
        self.widths.append(width)
        return self.path[len(self.widths) - 1] if len(self.widths) <= len(self.path) else 0

    def loosely(self, doubt: str = "ambiguous") -> bool:
        """Whether to leave the literal reading here, for one that the student may have meant."""
        taken = self.either() == 1
        if taken:
            self.doubt = self.doubt or doubt
        return taken


def explore(read: Callable[[Forks], T]) -> Readings[T]:
    """Every reading, the usual one first. Raises the first fault when no literal reading stands."""
    found: list[Candidate[T]] = []
    faults: list[Unreadable] = []
    paths: deque[tuple[int, ...]] = deque([()])
    runs = met = 0
    while paths and runs < MAX_READINGS and met < _MAX_FORKS_MET:
        forks = Forks(paths.popleft())
        try:
            value = read(forks)
            found.append(Candidate(value, forks.doubt))
        except Unreadable as fault:
            faults.append(fault)
        runs, met = runs + 1, met + len(forks.widths)
        for place in range(len(forks.path), len(forks.widths)):
            stem = forks.path + (0,) * (place - len(forks.path))
            paths.extend((*stem, branch) for branch in range(1, forks.widths[place]))
    if all(candidate.doubt for candidate in found):
        raise faults[0]
    found.sort(key=lambda candidate: bool(candidate.doubt))
    # With readings left untried, the text cannot be called wrong.
    return (*found, Candidate(found[0].value, UNTRIED)) if paths else tuple(found)
