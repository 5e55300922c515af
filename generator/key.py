"""key.json: all that a class was asked, frozen as plain data. Grading and serving read nothing else."""

import math
from collections.abc import Iterable
from pathlib import Path
from typing import Literal, TypeAlias

import msgspec
from msgspec import Struct

from .answers import Answer, Mistake
from .documents.model import Block, Line
from .errors import InputError
from .files import decode, read_bytes, write_atomically
from .sheet import Sheet

FORMAT = 1
KEY_FILE = "key.json"
Relation: TypeAlias = Literal[">=", "<=", "=="]


class Carry(Struct, frozen=True, omit_defaults=True):
    """How an answer follows from earlier ones, to mark it given the student's own.

    In `recipe`, each symbol of `uses` stands for the answer to that question: a value in SI units, or a formula.
    `values` holds the exercise's data, in SI units.
    A verdict has `conditions` instead of a recipe, with both sides written like one, and `options`: the rank of the
    option to tick for each `outcome_rank`.
    """

    recipe: str
    uses: dict[str, str]
    values: dict[str, float]
    conditions: tuple[tuple[str, Relation, str], ...] = ()
    options: tuple[int, ...] = ()


def holds(result: float, relation: Relation, limit: float) -> bool:
    return math.isclose(result, limit) or (relation != "==" and (result > limit) == (relation == ">="))


def outcome_rank(met: Iterable[bool]) -> int:
    """From 0, when all conditions are met: each one that fails is a binary digit."""
    return sum(2**place for place, one in enumerate(reversed(list(met))) if not one)


class Question(Struct, frozen=True, omit_defaults=True):
    id: str
    template: str
    kind: str
    points: float
    answer: str  # a text that earns full marks
    expected: Answer
    name: str = ""  # in its template
    symbol: str = ""
    mistakes: tuple[Mistake, ...] = ()
    carry: Carry | None = None


class Prompt(Struct, frozen=True, array_like=True, tag="question"):
    """A question as it is printed."""

    id: str
    text: tuple[Block, ...]
    solution: tuple[Block, ...]
    result: Line


class Page(Struct, frozen=True):
    """One exercise as it is printed: its statement, with the questions in their places."""

    template: str
    title: str
    parts: tuple[Block | Prompt, ...]
    competences: tuple[str, ...] = ()

    @property
    def prompts(self) -> list[Prompt]:
        return [part for part in self.parts if isinstance(part, Prompt)]


class Person(Struct, frozen=True):
    """`id` is also a file name, valid on every system. `number` is the school's own, as the roster wrote it."""

    id: str
    name: str
    email: str = ""
    number: str = ""


class Student(Person, frozen=True):
    code: str = ""  # personal, for the server
    questions: tuple[Question, ...] = ()
    exercises: msgspec.Raw = msgspec.Raw(b"[]")  # most of the file, and marking does not need it

    def pages(self) -> list[Page]:
        try:
            return _PAGES.decode(self.exercises)
        except msgspec.DecodeError as error:
            raise InputError(f"{KEY_FILE} is damaged for student {self.id} ({error}). Restore a copy.") from None


class Key(Struct, frozen=True):
    format: int
    seed: str
    sheet: Sheet
    students: tuple[Student, ...]

    def draws_like(self, sheet: Sheet, seed: str) -> bool:
        """Whether this sheet and seed ask for the same variants, whatever their title or deadline."""
        return (self.sheet.exercises, self.sheet.common, self.seed) == (sheet.exercises, sheet.common, seed)


class _Version(Struct):
    format: int


_PAGES = msgspec.json.Decoder(list[Page])


def read_key(folder: Path) -> Key:
    path = folder / KEY_FILE
    if not path.exists():
        near = [str(key.parent) for key in (folder.parent / KEY_FILE, *folder.glob(f"*/{KEY_FILE}")) if key.is_file()]
        such_as = f", such as {' or '.join(sorted(near)[:3])}" if near else ""
        raise InputError(f"{folder}: no {KEY_FILE} here. Give the class folder that `mecatd generate` wrote{such_as}.")
    raw = read_bytes(path)
    if not raw.startswith(b'{"'):
        raw = decode(raw, str(path)).encode("utf-8")
    try:
        version = msgspec.json.decode(raw, type=_Version).format
        if version > FORMAT:
            raise InputError(f"{path}: format {version} comes from a newer mecatd; this one reads {FORMAT}. Upgrade.")
        return msgspec.json.decode(raw, type=Key)
    except (msgspec.DecodeError, UnicodeDecodeError) as error:
        raise InputError(f"{path} is damaged ({error}). Restore it from a copy.") from None


def write_key(folder: Path, key: Key) -> None:
    write_atomically(folder / KEY_FILE, msgspec.json.encode(key))
