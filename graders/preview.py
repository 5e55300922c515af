"""How an answer is read, shown to the student before it is sent. It never depends on the right value."""

from dataclasses import dataclass
from typing import Any

from ..generator import answers as kinds
from ..generator.documents.model import Line, line
from ..generator.expressions import Tex, number_tex, to_tex
from ..generator.phrases import phrases
from ..generator.solver.joints import COORDINATES
from ..generator.units import parse_unit, quantity_tex
from .comparing.numbers import conversions
from .judge import read_or_refuse
from .outcomes import Outcome, outcome
from .reading.joints import Placement
from .reading.quantities import Amount
from .wording import note

# Other doubts bear on texts that are usually meant as written, such as `tan θ = ...` or `1.250`.
_WORTH_REWRITING = ("ambiguous", "ambiguous-choice", "degrees-unmarked")


@dataclass(frozen=True)
class Reading:
    """An ambiguous text is not `readable`; its `line` shows the literal reading. A readable one may have a hint."""

    readable: bool
    line: Line
    message: str


def _amount(amount: Amount) -> Tex:
    written = amount.written.args[0] if amount.written.op == "neg" else amount.written
    if written.op == "num":
        return quantity_tex(amount.value, amount.unit)
    sign = "=" if number_tex(amount.value, 6) == number_tex(amount.value) else r"\approx"
    result = quantity_tex(amount.value, amount.unit, 6)
    return (
        result
        if to_tex(amount.written) == number_tex(amount.value)
        else Tex(f"{to_tex(amount.written)} {sign} {result}")
    )


def _joint(placement: Placement) -> str:
    places = ", ".join("".join(placement.names[role]) for role in ("at", "axis", "normal") if role in placement.names)
    return f"{phrases('joints')['names'][placement.kind]}" + (f" ({places})" if places else "")


def _shown(expected: kinds.Answer, value: Any) -> str:
    match expected:
        case kinds.Integer() | kinds.Quantity():
            return _amount(value)
        case kinds.Formula():
            return to_tex(value)
        case kinds.VectorAnswer():
            return to_tex(value, vectors=expected.units)
        case kinds.Inequality():
            return Tex(
                f"{to_tex(value.left)} {kinds.RELATION_TEX.get(value.relation, value.relation)} {to_tex(value.right)}"
            )
        case kinds.Torsor():
            return kinds.torsor_tex([to_tex(component) for component in value], expected.point)
        case kinds.JointAnswer():
            return _joint(value.placement)
        case kinds.Choice():
            return ", ".join(f"{kinds.option_letter(rank)})" for rank in sorted(value)) or note("nothing")
        case kinds.Blocked():
            named = [f"{name}{count or ''}" for name, count in zip(COORDINATES, value, strict=True) if count != 0]
            return " ".join(named) or note("nothing")
        case kinds.Repair():
            from ..generator.mechanism_file.changes import change_text
            from .reading.repairs import mechanism_of

            return change_text(value.joints, mechanism_of(value.source))


def _hint(expected: kinds.Answer, value: Any) -> str:
    if not isinstance(expected, kinds.Quantity):
        return ""
    if not value.unit:
        return note("no-unit") if value.value and any(parse_unit(expected.unit).dimension) else ""
    return "" if conversions(value.unit, expected.unit) else outcome("wrong-unit").message


def how_read(expected: kinds.Answer, typed: str) -> Reading:
    readings = read_or_refuse(expected, typed)
    if isinstance(readings, Outcome):
        return Reading(readings.verdict == "blank", (), "" if readings.verdict == "blank" else readings.message)
    usual = readings[0].value
    shown = line(_shown(expected, usual))
    doubts = [reading.doubt for reading in readings if reading.doubt in _WORTH_REWRITING]
    return Reading(not doubts, shown, outcome(doubts[0]).message if doubts else _hint(expected, usual))
