"""What one student may see and do at this moment."""

import hashlib
from dataclasses import dataclass
from functools import lru_cache

import msgspec

# The standard one holds a lock for the whole class on Python 3.11, which would deadlock against the store's.
from werkzeug.utils import cached_property

from ...generator.documents.embedded import drawing_svg
from ...generator.documents.model import Block, Figure, walk
from ...generator.figures.drawing import Drawing
from ...generator.key import Page, Prompt, Student
from .classroom import Classroom
from .practice import Attempt, attempts
from .store import HandIn, Round

cached_svg = lru_cache(maxsize=512)(drawing_svg)


def drawing_name(drawing: Drawing) -> str:
    return hashlib.sha256(msgspec.json.encode(drawing)).hexdigest()[:24]


@dataclass(frozen=True)
class Workspace:
    room: Classroom
    owner: Student

    @cached_property
    def phase(self) -> str:
        return self.room.phase

    @cached_property
    def round(self) -> Round:
        """Marks are those of the printed variant, so their release brings it back."""
        practising = self.room.is_practice and self.phase != "released"
        return self.room.store.current_round(self.owner.id) if practising else Round()

    @cached_property
    def variant(self) -> Student:
        return msgspec.json.decode(self.round.variant, type=Student) if self.round.variant else self.owner

    @cached_property
    def pages(self) -> list[Page]:
        return [] if self.phase == "waiting" else self.variant.pages()

    @cached_property
    def hand_ins(self) -> list[HandIn]:
        return self.room.store.hand_ins(self.owner.id, self.round.number)

    @cached_property
    def attempts(self) -> dict[str, Attempt]:
        if not self.room.is_practice:
            return {}
        return attempts(self.room.key.sheet, self.variant, self.hand_ins, self.room.online.tries)

    @cached_property
    def shows_corrige(self) -> bool:
        practised = self.room.is_practice and (self.round.given_up or all(a.finished for a in self.attempts.values()))
        return self.phase == "released" or practised

    @property
    def is_open(self) -> bool:
        return self.phase == "open" and not self.shows_corrige

    def settled(self, answers: dict[str, str]) -> dict[str, str]:
        """These answers, except that a finished practice question keeps its last one."""
        done = {name: a.marked.typed for name, a in self.attempts.items() if a.finished and a.marked}
        return answers | done

    def drawing(self, name: str) -> Drawing | None:
        """One of the drawings that this student may see now."""
        blocks: list[Block] = []
        for part in (part for page in self.pages for part in page.parts):
            blocks += (
                [*part.text, *(part.solution if self.shows_corrige else ())] if isinstance(part, Prompt) else [part]
            )
        drawings = (drawing for block in walk(blocks) if isinstance(block, Figure) for drawing in block.drawings)
        return next((drawing for drawing in drawings if drawing_name(drawing) == name), None)
