"""Draws a student's whole sheet. The result depends only on the seed, the student's id and the exercises."""

from collections import Counter
from collections.abc import Sequence

import msgspec

from .errors import InputError, TemplateError
from .exercise.template import Template
from .exercise.variants import draw_exercise, freeze
from .key import Person, Question, Student
from .sheet import Sheet


def draw_student(sheet: Sheet, templates: Sequence[Template], seed: str, person: Person, code: str = "") -> Student:
    """`templates` are those of `sheet.exercises`, in order."""
    pages, questions = [], list[Question]()
    occurrences: Counter[str] = Counter()
    for rank, (spec, template) in enumerate(zip(sheet.exercises, templates, strict=True), 1):
        occurrences[template.name] += 1
        own_seed = "\n".join((seed, "" if sheet.common else person.id, template.name, str(occurrences[template.name])))
        try:
            page, asked = freeze(template, draw_exercise(template, spec, own_seed), spec, len(questions) + 1)
        except TemplateError:
            raise
        except InputError as error:
            raise InputError(f"exercise {rank} ({template.name}): {error}") from None
        pages.append(page)
        questions += asked
    exercises = msgspec.Raw(msgspec.json.encode(pages))
    return Student(person.id, person.name, person.email, person.number, code, tuple(questions), exercises)
