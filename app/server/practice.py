"""Practice: tries and verdicts, replayed from the hand-ins, and fresh variants."""

from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

import msgspec
from msgspec.structs import replace

from ...generator.errors import InputError
from ...generator.exercise.template import Template
from ...generator.key import Key, Question, Student
from ...generator.sheet import Sheet
from ...graders.marking import Marked, mark_questions
from ...graders.preview import how_read
from .store import HandIn


@dataclass(frozen=True)
class Attempt:
    """Where a student stands on one question."""

    tries_left: int
    marked: Marked | None = None

    @property
    def finished(self) -> bool:
        return self.tries_left <= 0 or (self.marked is not None and self.marked.verdict == "correct")


def _unless_unreadable(question: Question, marked: Marked) -> Marked:
    """An ambiguous text costs no try even when it is wrong, or a free try would tell that it is nearly right."""
    reading = how_read(question.expected, marked.typed)
    if reading.readable or marked.verdict == "correct":
        return marked
    return Marked(marked.id, marked.typed, "unreadable", "syntax", reading.message, 0)


def attempts(sheet: Sheet, student: Student, hand_ins: Sequence[HandIn], tries: int) -> dict[str, Attempt]:
    """A try is used by an answer that is readable and was not tried before."""
    tried: dict[str, set[str]] = {question.id: set() for question in student.questions}
    standing = {name: Attempt(tries) for name in tried}
    for hand_in in hand_ins:
        marks = mark_questions(student.questions, hand_in.answers, sheet.credit)
        for marked in map(_unless_unreadable, student.questions, marks):
            if marked.verdict not in ("blank", "unreadable"):
                tried[marked.id].add(marked.typed)
            standing[marked.id] = Attempt(tries - len(tried[marked.id]), None if marked.verdict == "blank" else marked)
    return standing


def practice_templates(sheet: Sheet, folder: Path) -> list[Template]:
    """A teacher's own template is a program, so it is run only from the class folder, never from a path in the key."""
    from ...templates.catalogue import template_for

    specs = [replace(spec, template=Path(spec.template).name) for spec in sheet.exercises]
    for spec in specs:
        if spec.template.endswith(".py") and not (folder / spec.template).exists():
            raise InputError(f"{folder}: practice draws fresh variants. Copy {spec.template} and its .jinja here.")
    return [template_for(spec, folder) for spec in specs]


def fresh_variant(key: Key, templates: Sequence[Template], student: Student, number: int) -> bytes:
    from ...generator.draws import draw_student

    seed = f"{key.seed}\npractice {number}"
    return msgspec.json.encode(draw_student(replace(key.sheet, common=False), templates, seed, student, student.code))
