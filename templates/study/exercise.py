"""Turns a teacher's mechanism file into an exercise. Which questions it has depends on the file, never on the draw."""

import math
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache
from pathlib import Path, PurePath

from ...generator import Exercise, InputError
from ...generator.documents.model import Block
from ...generator.exercise.template import Template
from ...generator.expressions import rounded
from ...generator.fields import Fields
from ...generator.figures.drawing import Drawing
from ...generator.figures.schema import schema
from ...generator.mechanism_file.reading import read_mechanism
from ...generator.solver.efforts.numbered import numbered_model
from ...generator.solver.efforts.study import statics
from ...generator.solver.mechanism import Direction, Mechanism, floats
from ...generator.solver.parametric.model import Model
from ...generator.solver.structure import analyse
from ...generator.units import parse_unit
from .equivalent import EquivalentText
from .exercise_laws import FACTORS, LawQuestions
from .lettering import joint_tex, with_names
from .ratio import RatioText
from .statics import loads_blocks, route_blocks, wrenches_blocks
from .structure import StructureText
from .variations import AXES, Change, candidates, changes, moved

MAX_JOINTS = 60
_DRAWN = 30  # joints, beyond which no figure could be read
_SCALES = (0.5, 0.6, 0.8, 1, 1.2, 1.4, 1.5, 1.6, 2)
_TURNS = [sign * speed for speed in (*range(20, 100, 10), *range(100, 620, 20)) for sign in (1, -1)]  # tr/min
_SLIDES = [sign * speed for speed in range(10, 125, 5) for sign in (1, -1)]  # mm/s


@lru_cache(maxsize=256)
def _text(source: "_Source", axes: str, scale: float, notation: str) -> StructureText:
    return StructureText(analyse(moved(source.mechanism, axes, scale)), notation)


@lru_cache(maxsize=64)
def _figures(source: "_Source", axes: str) -> tuple[Drawing, Drawing] | None:
    """The schéma and the graph. Neither shows the size."""
    text = _text(source, axes, 1, "Ic")
    return (schema(text.mechanism), text.graph(named_only=True)) if text.structure.L <= _DRAWN else None


@dataclass(frozen=True, eq=False)
class _Source:
    """The file as the teacher wrote it, and what can be asked of it."""

    title: str
    mechanism: Mechanism
    model: Model | None

    @cached_property
    def text(self) -> StructureText:
        return _text(self, AXES[0], 1, "Ic")

    @cached_property
    def changes(self) -> list[list[Change]]:
        return changes(self.text.structure)

    @cached_property
    def every_change(self) -> list[Change]:
        return [change for group in candidates(self.mechanism) for change in group]

    @cached_property
    def is_repairable(self) -> bool:
        return self.text.repair_answer is not None

    @cached_property
    def has_effort(self) -> bool:
        return bool(self.mechanism.loads and statics(numbered_model(self.mechanism)).most_telling())

    @cached_property
    def laws(self) -> LawQuestions | None:
        return LawQuestions(self.model) if self.model else None

    def build(self, ex: Exercise) -> None:
        # Each outcome is as likely as another, however many changes lead to it.
        change = ex.pick("change", self.every_change if ex.is_pinned("change") else ex.rng.choice(self.changes))
        # The paramétrage comes first: its own h or L must not meet those of the structure.
        shown = self.laws.ask(ex) if self.laws else {}
        axes = AXES[0] if self.model else ex.pick("axes", AXES)
        scale = 1 if self.model else ex.pick("scale", _SCALES)
        text = _text(self, axes, scale, ex.notation)
        shown |= _ask_structure(ex, self, text) | _ask_change(ex, self, change, axes, scale)
        if not self.model and text.structure.ratio:
            shown |= _ask_speed(ex, text)
        if not self.model and self.has_effort:
            shown |= _ask_effort(ex, moved(self.mechanism, axes, scale, ex.pick("load", FACTORS)))
        page = {"title": self.title, "text": text, "figures": _figures(self, axes), "model": self.model}
        points = (part for point in text.letters.points.values() for part in point)
        page["is_rounded"] = any(not math.isclose(rounded(part), part, abs_tol=1e-9) for part in points)
        ex.show(**page, **shown, asked=ex.asked, name=joint_tex, floats=floats)


def _ask_counts(ex: Exercise, text: StructureText) -> None:
    s = text.structure
    gamma = ex.ask_integer("gamma", s.gamma, points=0.5, mistakes={"ground-not-counted": s.gamma + 1})
    unknowns = ex.ask_integer("Ic", s.Ic, symbol=f"{ex.notation[0]}c", points=0.5)
    if s.m_useful is None or s.m_internal is None:
        mobility = ex.ask_integer("m", s.m, mistakes={"grubler-for-mobility": s.M}) + 0
    else:
        mobility = ex.ask_integer("mu", s.m_useful, symbol="m_u", points=0.5) + ex.ask_integer(
            "mi", s.m_internal, symbol="m_i", points=0.5
        )
    mistakes = {"plane-count": s.m + 3 * s.gamma - s.Ic} if s.dimension == 6 and s.m + 3 * s.gamma >= s.Ic else {}
    if s.m_internal and s.h >= s.m_internal:
        mistakes["internal-mobility-forgotten"] = s.h - s.m_internal
    ex.ask_integer("h", mobility + s.dimension * gamma - unknowns, mistakes=mistakes)


def _ask_change(ex: Exercise, source: _Source, change: Change, axes: str, scale: float) -> dict[str, object]:
    after = StructureText(analyse(moved(change.applied(source.mechanism), axes, scale)), ex.notation)
    s, before = after.structure, source.text.structure
    unknowns = ex.ask_integer("changed_Ic", s.Ic, symbol=f"{ex.notation[0]}c", mistakes={"unchanged": before.Ic})
    mobility = ex.ask_integer("changed_m", s.m, symbol="m", points=2, mistakes={"unchanged": before.m})
    ex.ask_integer("changed_h", mobility + s.Ec - unknowns, symbol="h", points=1.5, mistakes={"unchanged": before.h})
    new = next((joint for joint in after.mechanism.joints if joint.name == change.name), None)
    return {"after": after, "change": change, "new_joint": new}


def _ask_structure(ex: Exercise, source: _Source, text: StructureText) -> dict[str, object]:
    _ask_counts(ex, text)
    shown: dict[str, object] = {}
    if source.is_repairable and ex.difficulty > 1:
        ex.require(repair := text.repair_answer, "no change was found that makes it isostatic")
        assert repair is not None
        ex.ask("repair", repair)
    if text.mechanism.equivalent:
        shown["equivalence"] = equivalence = EquivalentText(text.structure, ex.notation)
        ex.ask_integer("freedoms", equivalence.joint.dof, symbol="k", points=0.5)
        if equivalence.answer:
            ex.ask("equivalent", equivalence.answer, points=1.5)
    return shown


def _ask_speed(ex: Exercise, text: StructureText) -> dict[str, object]:
    """Courses define a ratio of like speeds either way up."""
    rates = RatioText(text)
    direct = bool(rates.unit) or ex.pick("convention", ["output/input", "input/output"]) == "output/input"
    value = (rates.value if direct else 1 / rates.value) * parse_unit(rates.unit).factor
    mistakes = {"sign": -value} | ({} if rates.unit else {"inverse-ratio": 1 / value})
    ratio = ex.ask_quantity("ratio", value, rates.unit, symbol="r", points=2, mistakes=mistakes)
    options, unit = (_TURNS, "tr/min") if rates.input.turns else (_SLIDES, "mm/s")
    speed = ex.draw("speed", options, unit, symbol=rates.port(rates.input).name)
    unit, name = "rad/s" if rates.output.turns else "mm/s", rates.port(rates.output).name
    ex.ask_quantity("output", ratio * speed if direct else speed / ratio, unit, symbol=name, points=2)
    return {"rates": rates, "direct": direct}


def _ask_effort(ex: Exercise, mechanism: Mechanism) -> dict[str, object]:
    efforts = statics(numbered_model(mechanism))
    ex.require(wanted := efforts.most_telling(), "the loads give no effort to find")
    assert wanted is not None
    value = efforts.at().values[wanted]
    ex.ask_quantity("effort", value, efforts.units[wanted], symbol=wanted, points=3, mistakes={"sign": -value})
    pieces: dict[str, list[Block]] = {
        "loads": loads_blocks(efforts),
        "wrenches": wrenches_blocks(efforts),
        "route": route_blocks(efforts, wanted),
    }
    return {"statics": pieces, "of_actuator": wanted in efforts.wanted}


def _with_axes(mechanism: Mechanism, model: Model) -> Mechanism:
    """With the names that the paramétrage gives to the directions of its joints."""
    directions = {direction.name: direction for direction in mechanism.directions}
    for stated, posed in zip(model.joints, mechanism.joints, strict=True):
        for unit, vector in ((stated.axis, posed.axis), (stated.normal, posed.normal)):
            if unit and vector and len(unit.terms) == 1:
                [(name, size)] = unit.terms.items()
                x, y, z = (-part if size.is_negative else part for part in vector)
                directions.setdefault(name, Direction(name, (x, y, z), mechanism.ground))
    return replace(mechanism, directions=tuple(directions.values()))


@lru_cache(maxsize=32)
def mechanism_template(text: str, name: str) -> Template:
    """`text` is the content of the file `name`."""
    found = read_mechanism(Fields.parse(text, name))
    if (count := len(found.mechanism.joints)) > MAX_JOINTS:
        raise InputError(
            f"{name}: {count} joints are too many for an exercise: the limit is {MAX_JOINTS}. Set a part of it."
        )
    stem = PurePath(name.replace("\\", "/")).stem
    mechanism = _with_axes(found.mechanism, found.model) if found.model else found.mechanism
    source = _Source(mechanism.title or stem, with_names(mechanism), found.model)
    return Template(stem, source.build, Path(__file__).with_suffix(".jinja"))
