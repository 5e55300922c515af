"""Draws one variant of a template, and freezes it into the key's plain data."""

import random
import time
from collections import Counter
from collections.abc import Iterator, Mapping

from msgspec.structs import replace

from ..answers import Answer, Choice, Formula, Mistake, Quantity, option_letter
from ..documents.model import Block, Items, Line, Paragraph, line, plain
from ..documents.text import Section, render_sections
from ..errors import InputError, TemplateError, suggestion
from ..expressions import Expr, call, parse, symbol, to_text
from ..key import Carry, Page, Prompt, Question
from ..phrases import phrases
from ..sheet import ExerciseSpec
from .builder import Asked, Exercise, Redraw
from .points import question_points
from .template import Template, author_error
from .terms import Term
from .verdicts import OPTIONS

MAX_DRAWS = 3000
_PATIENCE = 20  # seconds of processor time before pins are called impossible; it never changes which variant is drawn
_ROLES = ("title", "text", "question", "solution", "option", "mistake")


def draw_exercise(template: Template, spec: ExerciseSpec, seed: str) -> Exercise:
    """Draw until the template accepts its data, and they use every pin."""
    rng = random.Random(seed)
    reasons: Counter[str] = Counter()
    seen: dict[str, object] = {}
    built, started = 0, time.thread_time()
    for _ in range(MAX_DRAWS):
        if spec.data and reasons and time.thread_time() - started > _PATIENCE:
            break
        exercise = Exercise(rng, spec.data, spec.difficulty, spec.notation)
        try:
            template.build(exercise)
        except Redraw as redraw:
            reasons[str(redraw)] += 1
            continue
        except InputError:
            raise
        except Exception as error:
            raise author_error(template.text.with_suffix(".py"), error) from error
        finally:
            seen |= exercise.drawn
        if set(spec.data) <= set(exercise.drawn):
            return exercise
        built += 1
        if built >= 40 and (unknown := sorted(set(spec.data) - set(seen))):
            raise InputError(f'unknown data "{unknown[0]}". {suggestion(unknown[0], seen)}')
        reasons["the pinned data never occur together"] += 1
    causes = "; ".join(reason.rstrip(".") for reason, _ in reasons.most_common(2))
    mend = f"Change or remove the pinned data ({', '.join(spec.data)})." if spec.data else "Widen what is drawn."
    raise InputError(f"no valid variant: {causes}. {mend}".replace("?.", "?"))


def _sections(template: Template, exercise: Exercise) -> list[Section]:
    sections = render_sections(template.text, exercise.context)
    for section in sections:
        if section.role not in _ROLES:
            raise TemplateError(f'{template.text}: unknown "== {section.role}". {suggestion(section.role, _ROLES)}')
    for role in ("question", "solution"):
        written = {section.name for section in sections if section.role == role and section.blocks}
        for name in sorted(written ^ set(exercise.asked)):
            problem = "is missing or empty" if name in exercise.asked else "matches no question that build() asks"
            raise TemplateError(f'{template.text}: "== {role} {name}" {problem}.')
    for name in (name for section in sections if section.role == "text" for name in section.name.split()):
        if name not in exercise.asked:
            raise TemplateError(f'{template.text}: "== text {name}" matches no question. Put the text below it.')
    return sections


def _carry(asked: Asked, ids: Mapping[str, str]) -> Carry | None:
    uses: dict[str, str] = {}

    def rewritten(expr: Expr) -> Expr:
        if not isinstance(expr, Term):
            return call(expr.op, *map(rewritten, expr.args)) if expr.args else expr
        # A number cannot be carried into a literal answer.
        if expr.question in ids and (expr.number is None or not isinstance(asked.answer, Formula)):
            name = "answer" + ids[expr.question].removeprefix("Q")
            uses[name] = ids[expr.question]
            return symbol(name)
        if expr.recipe is not None and (expr.number is None or expr.recipe.symbols):
            return rewritten(expr.recipe)
        return symbol(expr.name)

    if asked.conditions and isinstance(asked.answer, Choice):
        sides = tuple((to_text(rewritten(c.result)), c.relation, to_text(rewritten(c.limit))) for c in asked.conditions)
        options = tuple(map(asked.answer.options.index, OPTIONS[len(sides)]))
        return Carry("", uses, dict(asked.values), sides, options) if uses else None
    recipe = None if asked.carry is None else rewritten(asked.carry)
    return Carry(to_text(recipe), uses, dict(asked.values)) if recipe is not None and uses else None


def _samples(formula: Formula) -> Iterator[float]:
    rng = random.Random(0)
    for _ in range(4):
        point = {name: rng.uniform(*bounds) for name, bounds in formula.domain.ranges.items()}
        try:
            yield parse(formula.expression).evaluate(formula.domain.values_at(point))
        except (ArithmeticError, ValueError):
            yield 0.0


def _coincide(mistake: Answer, right: Answer) -> bool:
    if isinstance(mistake, Quantity) and isinstance(right, Quantity):
        return abs(mistake.value - right.value) <= 3 * max(right.tolerance * abs(right.value), right.band)
    if isinstance(mistake, Formula) and isinstance(right, Formula):
        return all(abs(a - b) <= 1e-6 * abs(b) for a, b in zip(_samples(mistake), _samples(right), strict=True))
    return mistake == right


class _Freezer:
    def __init__(self, template: Template, exercise: Exercise, spec: ExerciseSpec) -> None:
        self.template, self.spec = template, spec
        self.sections = _sections(template, exercise)
        self.texts = {(section.role, section.name): section.blocks for section in self.sections}

    def sentence(self, role: str, name: str) -> Line:
        blocks = self.texts.get((role, name), ())
        if len(blocks) == 1 and isinstance(blocks[0], Paragraph):
            return blocks[0].line
        if role == "mistake" and name in phrases("mistakes"):
            return (phrases("mistakes")[name],)
        raise TemplateError(f'{self.template.text}: write one sentence under "== {role} {name}".')

    def expected(self, answer: Answer, name: str) -> Answer:
        tolerance = self.spec.question_tolerances.get(name, self.spec.tolerance)
        if isinstance(answer, Quantity) and tolerance is not None:
            return replace(answer, tolerance=tolerance)
        if isinstance(answer, Choice):
            return replace(answer, options=tuple(plain(self.sentence("option", option)) for option in answer.options))
        return answer

    def question(self, asked: Asked, ids: Mapping[str, str], points: float) -> Question:
        answer = self.expected(asked.answer, asked.name)
        wrong = {code: self.expected(mistake, asked.name) for code, mistake in asked.mistakes.items()}
        mistakes = tuple(
            Mistake(code, mistake, plain(self.sentence("mistake", code)))
            for code, mistake in wrong.items()
            if not _coincide(mistake, answer)
        )
        carry, name = _carry(asked, ids), asked.term.name if asked.term else ""
        identity = ids[asked.name], self.template.name, answer.kind
        return Question(*identity, points, answer.typed(), answer, asked.name, name, mistakes, carry)

    def prompt(self, asked: Asked, question: Question) -> Prompt:
        text, result = (
            self.texts["question", asked.name],
            line(asked.term.stated if asked.term else asked.answer.shown()),
        )
        if isinstance(asked.answer, Choice):
            options = [self.sentence("option", option) for option in asked.answer.options]
            text += (Items(tuple(options), lettered=True),)
            result = tuple(part for i in asked.answer.right for part in (f" {option_letter(i)}) ", *options[i]))
        return Prompt(question.id, text, self.texts["solution", asked.name], result)


def freeze(
    template: Template, exercise: Exercise, spec: ExerciseSpec, first_number: int = 1
) -> tuple[Page, list[Question]]:
    """The page and the questions of a drawn exercise, numbered from Q`first_number` in the order of its text."""
    freezer = _Freezer(template, exercise, spec)
    names = [section.name for section in freezer.sections if section.role == "question"]
    for name in (*spec.questions, *spec.question_points, *spec.question_tolerances):
        if name not in names:
            raise InputError(f'unknown question "{name}". {suggestion(name, names)}')
    asked = [exercise.asked[name] for name in names if name in (spec.questions or names)]
    ids = {question.name: f"Q{number}" for number, question in enumerate(asked, first_number)}
    questions = {
        q.name: freezer.question(q, ids, points)
        for q, points in zip(asked, question_points({q.name: q.points for q in asked}, spec), strict=True)
    }
    parts: list[Block | Prompt] = []
    title = template.name
    for section in freezer.sections:
        if section.role == "title":
            title = section.name
        serves = section.name.split() if section.role == "text" else []
        if section.role in ("title", "text") and (not serves or not questions.keys().isdisjoint(serves)):
            parts += section.blocks
        elif section.role == "question" and section.name in questions:
            parts.append(freezer.prompt(exercise.asked[section.name], questions[section.name]))
    while parts and not isinstance(parts[-1], Prompt) and len(asked) < len(names):
        parts.pop()  # data brought in for questions that the sheet left out
    return Page(template.name, spec.title or title, tuple(parts), spec.competences), list(questions.values())
