"""What a sheet can set on a template: its data and its questions, found by drawing it."""

from dataclasses import dataclass

from ..generator.exercise.template import Template
from ..generator.exercise.terms import Term
from ..generator.exercise.variants import draw_exercise
from ..generator.sheet import ExerciseSpec
from ..generator.units import quantity_text

_DRAWS = 12


@dataclass(frozen=True)
class Outline:
    data: dict[str, str]  # by name: the values met
    questions: dict[str, str]  # by name: its kind and points


def outline(template: Template) -> Outline:
    exercises = [draw_exercise(template, ExerciseSpec(), f"outline {rank}") for rank in range(_DRAWS)]
    options: dict[str, dict[str, object]] = {}
    units: dict[str, str] = {}
    for exercise in exercises:
        for name, offered in exercise.offered.items():
            options.setdefault(name, {}).update({str(value): value for value in offered})
        units |= {name: term.unit for name, term in exercise.context.items() if isinstance(term, Term)}
    data = {}
    for name, met in options.items():
        numbers = [value for value in met.values() if isinstance(value, int | float) and not isinstance(value, bool)]
        if len(numbers) > 4:
            data[name] = f"{min(numbers):g} to {quantity_text(max(numbers), units.get(name, ''))}".replace(",", ".")
        else:
            data[name] = ", ".join(f"{value} {units.get(name, '')}".strip() for value in met)
    questions = {name: f"{asked.answer.kind}, {asked.points:g} pt" for name, asked in exercises[0].asked.items()}
    return Outline(data, questions)
