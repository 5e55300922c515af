"""Draws a template many times and checks each variant as a teacher, a good student and a copier would."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise
from pathlib import Path
from statistics import fmean

import msgspec

from ..generator.booklet import corrige
from ..generator.documents.layout import figure_rows
from ..generator.documents.model import Block, Equation, Figure, Heading, Items, Line, Paragraph, Table, plain, walk
from ..generator.draws import draw_student
from ..generator.errors import InputError
from ..generator.figures.collisions import collisions
from ..generator.files import read_text
from ..generator.key import Person, Student
from ..generator.sheet import ExerciseSpec, Sheet
from ..graders.judge import judge
from ..graders.marking import mark_questions
from ..templates.catalogue import template_for

_HOLE = re.compile(r"\b(None|nan|NaN|inf|Infinity|Undefined|TODO)\b|<<|>>|<%|%>|[\ue000\ue001]|\*\*|\(\s*\)")
_SMALLEST_SCALE = 0.7


@dataclass(frozen=True)
class Verification:
    name: str
    draws: int
    problems: tuple[str, ...]
    distinct: int = 0  # different sets of answers
    constant: tuple[str, ...] = ()  # questions whose answer never changes
    copied_mark: float = 0.0  # out of 20, for handing in a neighbour's right answers


def _lines(block: Block) -> Sequence[Line]:
    match block:
        case Paragraph() | Heading():
            return [block.line]
        case Equation():
            return [(block.tex,)]
        case Items():
            return block.lines
        case Table():
            return [cell for row in block.rows for cell in row]
        case Figure():
            return [block.caption]
    return []


def _page_problems(sheet: Sheet, student: Student) -> Iterator[str]:
    for block in walk(corrige(sheet, student).blocks):
        for text in map(plain, _lines(block)):
            if found := _HOLE.search(text):
                yield f'a hole, "{found[0]}", in the text "{text[:70]}"'
        if isinstance(block, Figure):
            yield from (f"in a figure, {found}" for drawing in block.drawings for found in collisions(drawing))
            if any(scale < _SMALLEST_SCALE for _, scale in figure_rows(block)):
                yield "a figure is too large: shrunk to the page, its labels are too small"
    for question, prompt in zip(student.questions, student.pages()[0].prompts, strict=True):
        if b"boxed" not in msgspec.json.encode(prompt.solution):
            yield f'the solution of "{question.name}" frames no result'


def _marking_problems(student: Student) -> Iterator[str]:
    own = mark_questions(student.questions, {question.id: question.answer for question in student.questions}, {})
    for question, marked in zip(student.questions, own, strict=True):
        if marked.verdict != "correct" or marked.points != question.points:
            yield f'the key\'s answer to "{question.name}", {question.answer}, is {marked.verdict} ({marked.reason})'
        for mistake in question.mistakes:
            if judge(question.expected, mistake.answer.typed(), question.mistakes).verdict in ("correct", "unreadable"):
                yield f'the mistake "{mistake.code}" of "{question.name}", {mistake.answer.typed()}, is not refused'


def _copied_mark(student: Student, neighbour: Student) -> float:
    marked = mark_questions(student.questions, {question.id: question.answer for question in neighbour.questions}, {})
    return 20 * sum(mark.points for mark in marked) / sum(question.points for question in student.questions)


def _spec(name: str, difficulty: int) -> ExerciseSpec:
    if name.endswith(".toml"):
        return ExerciseSpec(mechanism=name, mechanism_text=read_text(Path(name)), difficulty=difficulty)
    return ExerciseSpec(template=name, difficulty=difficulty)


def _drawn(name: str, difficulty: int, draws: int, problems: list[str]) -> list[Student]:
    sheet = Sheet(name, (_spec(name, difficulty),))
    template = template_for(sheet.exercises[0], Path.cwd())
    students = []
    for draw in range(1, draws + 1):
        try:
            student = draw_student(sheet, [template], "verify", Person(f"{draw:03}", ""))
        except InputError as error:
            found = [str(error)]
        else:
            students.append(student)
            found = [*_marking_problems(student), *_page_problems(sheet, student)]
            if [(q.name, q.points) for q in student.questions] != [(q.name, q.points) for q in students[0].questions]:
                found.append("its questions or their points differ from the first draw's")
        problems += [f"difficulty {difficulty}, draw {draw:03}: {problem}" for problem in found]
    return students


def verify_template(name: str, draws: int) -> Verification:
    """`draws` variants at the usual difficulty, and a quarter as many at each other one.

    Draw 007 is the sheet 007 of `generate --count N --seed verify`.
    """
    problems: list[str] = []
    students = _drawn(name, 2, draws, problems)
    for difficulty in (1, 3):
        _drawn(name, difficulty, -(-draws // 4), problems)
    if len(students) < 2:
        return Verification(name, draws, tuple(problems), len(students))
    answers = [tuple(question.answer for question in student.questions) for student in students]
    columns = zip(students[0].questions, zip(*answers, strict=False), strict=False)
    constant = tuple(question.name for question, column in columns if len(set(column)) == 1)
    copied = fmean(_copied_mark(student, neighbour) for student, neighbour in pairwise(students))
    return Verification(name, draws, tuple(problems), len(set(answers)), constant, copied)
