"""What a cloze can hold of each kind of answer."""

import html
import math
import random
from dataclasses import dataclass
from decimal import Decimal
from pathlib import Path

from ...generator.answers import Blocked, Choice, Formula, Integer, JointAnswer, Quantity, Torsor, option_letter
from ...generator.documents.model import Line, line
from ...generator.expressions import Tex, number_tex, parse, rounded, symbol_tex
from ...generator.key import Question
from ...generator.phrases import phrases
from ...generator.solver.joints import STANDARD_KINDS
from ...generator.units import parse_unit
from ...graders.comparing.formulas import is_orientation

WORDS = phrases("moodle", Path(__file__).parents[1] / "texts")
_EVALUATION_TOLERANCE = 0.01
_DERIVED_DIGITS = 6


@dataclass(frozen=True)
class Gap:
    """`body` is what follows the weight, as in `NUMERICAL:=3:0`."""

    body: str
    before: Line = ()
    after: Line = ()


@dataclass(frozen=True)
class Converted:
    """A question's gaps, which share its points; none if it is left out. `change` tells the teacher what differs."""

    gaps: tuple[Gap, ...]
    lead: Line = ()
    change: str = ""
    solution: Line = ()


def _inside_gap(text: str) -> str:
    escaped = html.escape(text, quote=False).replace("\\", "&#92;").replace("{", "&#123;").replace("~", "&#126;")
    return escaped.replace("}", r"\}").replace("#", r"\#")


def _decimal(number: float) -> str:
    return f"{Decimal(f'{number + 0.0:.10g}'):f}"


def _numerical(value: float, margin: float, wrong: list[tuple[float, float, str, float]], turn: float = 0) -> str:
    """The first match wins, so the right value comes first. An orientation is also right a `turn` away."""
    turned = (f"~={_decimal(value + step)}:{_decimal(max(margin, turn / 500))}" for step in (turn, -turn) if turn)
    others = (
        f"~%{round(100 * credit)}%{_decimal(number)}:{_decimal(width)}#{_inside_gap(message)}"
        for number, width, message, credit in wrong
    )
    return f"NUMERICAL:={_decimal(value)}:{_decimal(margin)}{''.join((*turned, *others))}"


def _multichoice(options: list[str], right: int) -> str:
    marked = (("=" if rank == right else "%0%") + _inside_gap(option) for rank, option in enumerate(options))
    return "MULTICHOICE:" + "~".join(marked)


def _either(label: Line, words: tuple[str, str], second: bool) -> Gap:
    return Gap(_multichoice([WORDS[word] for word in words], int(second)), label)


def _number(question: Question, answer: Integer | Quantity, credit: dict[str, float]) -> Converted:
    share, band = (answer.tolerance, answer.band) if isinstance(answer, Quantity) else (0.0, 0.0)
    wrong = [
        (float(m.answer.value), share * abs(m.answer.value), m.message, credit.get(m.code, 0.0))
        for m in question.mistakes
        if isinstance(m.answer, Integer | Quantity)
    ]
    if share and answer.value:
        wrong.append((-answer.value, share * abs(answer.value), phrases("mistakes")["sign"], credit.get("sign", 0.0)))
    unit = Tex(parse_unit(answer.unit).tex if isinstance(answer, Quantity) else "")
    turn = math.tau / parse_unit(answer.unit).factor if isinstance(answer, Quantity) and answer.modulo_turn else 0
    body = _numerical(answer.value, max(share * abs(answer.value), band), wrong, turn)
    return Converted((Gap(body, after=line(unit)),))


def _stated_symbols(question: Question, formula: Formula) -> list[str]:
    """Those of the key and of its mistakes, derived ones included, and those that these are derived from."""
    texts = (formula.expression, *(mistake.answer.typed() for mistake in question.mistakes))
    needed = {name for text in texts for name in parse(text).symbols}
    for name, definition in reversed(formula.domain.definitions.items()):
        needed |= set(parse(definition).symbols) if name in needed else set()
    return [name for name in (*formula.domain.ranges, *formula.domain.definitions) if name in needed]


def _evaluated(question: Question, formula: Formula, credit: dict[str, float]) -> Converted:
    """The formula's value at round numbers, where no typical mistake gives the same."""
    rng = random.Random(repr((question.id, formula.domain.ranges)))
    names = _stated_symbols(question, formula)
    for _ in range(50):
        point = {name: rounded(rng.uniform(*bounds), 2) for name, bounds in formula.domain.ranges.items()}
        try:
            values = formula.domain.values_at(point)
            value = parse(formula.expression).evaluate(values)
            slips = [(parse(m.answer.typed()).evaluate(values), m) for m in question.mistakes]
            nudged = formula.domain.values_at({name: x * (1 + 1e-4 * rng.uniform(-1, 1)) for name, x in point.items()})
            printed = {name: rounded(x, _DERIVED_DIGITS) for name, x in values.items()}
            drift = max(abs(parse(formula.expression).evaluate(near) - value) for near in (nudged, printed))
        except (ArithmeticError, ValueError, KeyError):
            continue
        margin = _EVALUATION_TOLERANCE * abs(value)
        if drift > margin / 5 or any(abs(slip - value) <= 3 * margin for slip, _ in slips):
            continue
        wrong = [(slip, _EVALUATION_TOLERANCE * abs(slip), m.message, credit.get(m.code, 0.0)) for slip, m in slips]
        stated = [
            part for name in names for part in (Tex(f"{symbol_tex(name)} = {number_tex(printed[name])}"), "\u202f; ")
        ]
        return Converted(
            (Gap(_numerical(value, margin, wrong, math.tau * is_orientation(formula))),),
            line(WORDS["evaluate"], *stated[:-1], ".") if names else (),
            "the formula is marked by its value at stated numbers",
            line(WORDS["expected_value"], number_tex(value, 4), "."),
        )
    return Converted((), change="left out: no numbers were found that tell this formula from its mistakes")


def _choice(choice: Choice) -> Converted:
    letters = [option_letter(rank) for rank in range(len(choice.options))]
    if not choice.several and len(letters) > 1:
        return Converted((Gap(_multichoice(letters, choice.right[0])),))
    gaps = (_either(line(f"{letter})"), ("yes", "no"), rank not in choice.right) for rank, letter in enumerate(letters))
    return Converted(tuple(gaps), change="each option is marked on its own")


def _joint(joint: JointAnswer) -> Converted:
    kinds = list(dict.fromkeys((*STANDARD_KINDS, joint.name)))
    gap = Gap(_multichoice([phrases("joints")["names"][kind] for kind in kinds], kinds.index(joint.name)))
    if joint.at or joint.axis or joint.normal:
        return Converted((gap,), line(WORDS["name_only"]), "only the joint's name is marked, not its geometry")
    return Converted((gap,))


def _torsor(torsor: Torsor) -> Converted:
    """Only where the zeros say all: each other component is an unknown of its own."""
    others = [parse(component) for component in torsor.components if component != "0"]
    if any(part.op != "sym" or part.name in torsor.domain.ranges for part in others) or len(set(others)) < len(others):
        return Converted((), change="left out: a cloze cannot compare this torsor's components")
    twist = [r"\omega_x", r"\omega_y", r"\omega_z", "V_x", "V_y", "V_z"]
    labels = twist if torsor.nature == "twist" else list("XYZLMN")
    pairs = zip(labels, torsor.components, strict=True)
    gaps = tuple(_either(line(Tex(label)), ("zero", "not_zero"), component != "0") for label, component in pairs)
    return Converted(gaps, line(WORDS["components"]), "each component is marked as zero or not")


def _blocked(blocked: Blocked) -> Converted:
    if len({tuple(count > 0 for count in signature) for signature in blocked.signatures}) > 1:
        return Converted((), change="left out: several lists of blocked coordinates are right")
    pairs = zip(("x", "y", "z", "r_x", "r_y", "r_z"), blocked.signatures[0], strict=True)
    gaps = tuple(_either(line(Tex(label)), ("free", "blocked"), count > 0) for label, count in pairs)
    return Converted(
        gaps, line(WORDS["coordinates"]), "each coordinate is marked as free or blocked, without its index"
    )


def convert(question: Question, credit: dict[str, float]) -> Converted:
    match question.expected:
        case Integer() | Quantity() as number:
            return _number(question, number, credit)
        case Formula() as formula:
            return _evaluated(question, formula, credit)
        case Choice() as choice:
            return _choice(choice)
        case JointAnswer() as joint:
            return _joint(joint)
        case Torsor() as torsor:
            return _torsor(torsor)
        case Blocked() as blocked:
            return _blocked(blocked)
    return Converted((), change=f'left out: a cloze cannot mark an answer of the kind "{question.kind}"')
