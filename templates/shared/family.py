"""One mechanism file, parameterised and lettered in several ways, and the questions that its laws give rise to.

A template speaks in the file's own names. Each convention is derived and drawn once, whatever the number of students.
"""

import math
import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from pathlib import Path
from typing import Any

from ...generator import Exercise, Expr, Term
from ...generator.answers import DEFAULT_TOLERANCE
from ...generator.documents.model import Block
from ...generator.expressions import Tex, call, parse, symbol, symbol_tex, to_text, vector_tex
from ...generator.fields import Fields
from ...generator.figures.drawing import Drawing
from ...generator.figures.schema import schema
from ...generator.mechanism_file.parametric import model_from_fields
from ...generator.solver.parametric.closure import loops
from ...generator.solver.parametric.cycle import cycle
from ...generator.solver.parametric.kinematics import kinematics
from ...generator.solver.parametric.law import Law, law_of, speed_of
from ...generator.solver.parametric.model import Model
from ...generator.solver.parametric.twists import twists
from ...generator.units import parse_unit
from ..study import laws
from ..study._laws import Maths

_FOLDER = Path(__file__).parents[2] / "exercises" / "mechanisms"
_WORDS = re.compile(r"[A-Za-z][A-Za-z0-9_]*")
_NOT_MATHS = ("title", "solids", "kind", "name", "between", "at", "centres", "origin", "value")
_UNUSED = ("load", "mass")
_CONVENTIONS = 12
_SCHEMA_SIZE = (150.0, 78.0)
ANGLES = [angle for angle in range(5, 360, 5) if 15 <= angle % 90 <= 75]  # degrees, clear of the special poses


def _merged(table: Mapping[str, Any], changes: Mapping[str, Any]) -> dict[str, Any]:
    """Tables are merged; so is a list of tables with changes given by rank."""
    merged = dict(table)
    for key, change in changes.items():
        old = table.get(key)
        if isinstance(change, dict) and isinstance(old, list):
            merged[key] = [_merged(item, change.get(rank, {})) for rank, item in enumerate(old)]
        else:
            merged[key] = _merged(old, change) if isinstance(change, dict) and isinstance(old, dict) else change
    return merged


@dataclass(frozen=True)
class _Renaming:
    letters: Mapping[str, str]
    shift: int  # x, y, z become y, z, x, this many times

    def __call__(self, text: str) -> str:
        return _WORDS.sub(lambda found: self._word(found[0]), text)

    def _word(self, word: str) -> str:
        word = self.letters.get(word, word)
        return "xyz"[("xyz".index(word[0]) + self.shift) % 3] + word[1:] if re.fullmatch(r"[xyz]\d*", word) else word

    def table(self, value: Any, key: str = "") -> Any:
        if key in _NOT_MATHS:
            return value
        if isinstance(value, dict):
            return {
                self(name) if key in ("dimensions", "data", "variables") else name: self.table(item, name)
                for name, item in value.items()
            }
        if isinstance(value, list):
            return [self.table(item) for item in value]
        return self(value) if isinstance(value, str) else value


@dataclass(frozen=True, eq=False)
class Convention:
    """`model` is the file as this convention writes it; `name` turns the file's names into its own."""

    table: Mapping[str, Any]
    name: _Renaming

    @cached_property
    def model(self) -> Model:
        return model_from_fields(Fields(self.name.table(self.table), self.table["title"]))

    @cached_property
    def schema(self) -> Drawing:
        return schema(self.model.posed(), size=_SCHEMA_SIZE)

    @cached_property
    def letters(self) -> dict[str, Tex]:
        """For the French text, by the file's names: `n.theta`, `n.theta_dot`, `n.x0`."""
        names = [name for table in ("dimensions", "data", "variables") for name in self.table.get(table, ())]
        return (
            {name: symbol_tex(self.name(name)) for name in names}
            | {f"{name}_dot": symbol_tex(self.name(name) + "'") for name in self.table["variables"]}
            | {unit: vector_tex(self.name(unit)) for unit in self.model.bases.units}
        )

    def law(self, name: str) -> Law:
        return law_of(self.model, self.name(name))

    def draw(self, ex: Exercise, name: str, options: Sequence[float] = ()) -> Term:
        """Among the values that the file allows, unless others are given."""
        parameter = {**self.model.constants, **self.model.variables}[self.name(name)]
        return ex.draw(name, options or parameter.options, parameter.unit, symbol=parameter.name)

    def bounds(self, name: str) -> tuple[int, int]:
        """The half-turn in which an angle stays, in degrees: it tells the branch without giving the law away."""
        angles = [math.degrees(pose[self.name(name)]) for pose in cycle(self.model).poses]
        branch = self.law(name).steps[-1].solution.branch
        middle = (min(angles) + max(angles)) / 2
        offset = 90 if branch and branch[0].op == "cos" else 0
        low = 180 * math.floor((middle + offset) / 180) - offset
        return low, low + 180

    def travel(self) -> tuple[float, float]:
        """Where the input is sampled and plotted: a turn, unless the file states its cycle."""
        variable = self.model.variables[self.model.inputs[0]]
        low, high = variable.cycle or (0, math.tau / parse_unit(variable.unit).factor)
        return low * parse_unit(variable.unit).factor, high * parse_unit(variable.unit).factor

    def _intermediates(self, ex: Exercise, own: str) -> dict[str, Expr]:
        """What a rate may hold beside the earlier results: any variable, and the rate of one whose law was asked."""
        known, found = _results(ex), {}
        for law in (law_of(self.model, name) for name in self.model.variables if name not in self.model.inputs):
            name, value = (law.variable + "'", law.rate) if law.variable in known else (law.variable, law.explicit)
            if value is not None and name not in (*known, own):
                found[name] = value
        return found

    def ask_literal(
        self,
        ex: Exercise,
        question: str,
        name: str,
        value: Expr | None,
        points: float,
        *,
        carry: Expr | None = None,
        mistakes: Mapping[str, Expr] | None = None,
        is_rate: bool = False,
        travel: tuple[float, float] | None = None,
    ) -> Term:
        assert value is not None, f"the solver has no closed form for {name}"
        driven = self.model.inputs[0]
        definitions = self._intermediates(ex, self.name(name)) if is_rate else {}
        if (speed := speed_of(self.model, driven)) != driven + "'":
            definitions[driven + "'"] = symbol(speed)
        return ex.ask_formula(
            question,
            value,
            symbol=self.name(name),
            ranges={driven: travel or self.travel()},
            definitions=definitions,
            points=points,
            carry=carry,
            mistakes={"sign": -value, "sine-for-cosine": _swapped(value), **(mistakes or {})},
        )

    def ask_law(self, ex: Exercise, question: str, name: str, points: float, **options: Any) -> Term:
        """Its corrigé is shown as `QUESTION_steps`."""
        law = self.law(name)
        known = tuple(_results(ex))
        ex.show(**{f"{question}_steps": laws.law_blocks(self.model, law.variable, known)})
        last = law.steps[-1].solution
        borrowed = set(last.value.symbols) & set(law.definitions)
        carry = last.value if borrowed and borrowed <= set(known) else None
        other_root = {"other-branch": _other_root(last.value)} if last.form == "root" and not borrowed else {}
        return self.ask_literal(ex, question, name, law.explicit, points, carry=carry, mistakes=other_root, **options)

    def ask_kinematic(self, ex: Exercise, question: str, name: str, points: float, **options: Any) -> Term:
        """A rate that the kinematic closure gives, such as `lambda'` or `omega21`."""
        ex.show(**{f"{question}_steps": laws.kinematic_blocks(self.model, (self.name(name),))})
        return self.ask_literal(ex, question, name, self.kinematic_rate(name), points, is_rate=True, **options)

    def kinematic_rate(self, name: str) -> Expr:
        found = kinematics(self.model)
        assert found is not None and found.rates is not None
        return found.rates[self.name(name)]

    def ask_slipping(self, ex: Exercise, joint: str, unit: str, points: float, **options: Any) -> Term:
        """A contact's sliding speed along one of its own directions, which is shown as `slipping_way`."""
        unit = self.name(unit)
        ex.show(slipping_way=vector_tex(unit))
        name = twists(self.model)[joint].velocity.terms[unit].atoms[0]
        return self.ask_kinematic(ex, "slipping", name, points, **options)

    def ask_stroke(self, ex: Exercise, question: str, name: str, own_symbol: str) -> Term:
        """From the law asked before. Shows `QUESTION_ends`: the input's angle and the value, least then greatest."""
        law = self.law(name)
        assert law.stroke is not None and law.extremes is not None and law.explicit is not None
        ex.show(**{f"{question}_ends": law.ends})
        unit, halved = self.model.variables[law.variable].unit, {"half-stroke": law.stroke / 2}
        low, high = (self.at(_results(ex)[law.variable], angle.expr) for angle in law.extremes)
        return ex.ask_quantity(question, law.stroke, unit, symbol=own_symbol, carry=abs(high - low), mistakes=halved)

    def at(self, literal: Term, position: Expr) -> Expr:
        """For a carry: the student's own formula, at another position of the input."""
        return call("subs", literal, symbol(self.model.inputs[0]), position)

    def ask_rate(self, ex: Exercise, question: str, name: str, law: Term, points: float, **options: Any) -> Term:
        """The derivative of the law just asked; a student's own law is carried into it."""
        ex.show(**{f"{question}_steps": laws.rate_blocks(self.model, self.name(name))})
        driven, rate = self.model.inputs[0], self.law(name).rate
        assert rate is not None
        speed = symbol(speed_of(self.model, driven))
        carry = call("diff", law, symbol(driven)) * speed
        wrong = {"chain-rule": rate / speed}
        return self.ask_literal(
            ex, question, name + "'", rate, points, carry=carry, mistakes=wrong, is_rate=True, **options
        )

    def curve(
        self, ex: Exercise, name: str, value: Expr | None = None, travel: tuple[float, float] | None = None
    ) -> Drawing:
        """Of a law, or of `value` (the rate of that law), with the studied pose marked."""
        law, driven = self.law(name), self.model.inputs[0]
        drawn = {
            term.name: term.value
            for key in ex.drawn
            if isinstance(term := ex.context[key], Term) and term.number is not None
        }
        low, high = travel or self.travel()
        poses = [law.at(drawn | {driven: low + (high - low) * rank / 72}) for rank in range(73)] + [law.at(drawn)]
        key = law.variable + "'" * (value is not None)
        poses = [pose | {key: value.evaluate(pose)} for pose in poses] if value is not None else poses
        return Maths(self.model).curve(key, poses[:-1], poses[-1] if driven in drawn else None)


def _results(ex: Exercise) -> dict[str, Term]:
    """The literal results so far, by symbol."""
    return {asked.term.name: asked.term for asked in ex.asked.values() if asked.term and asked.term.number is None}


def _other_root(value: Expr) -> Expr:
    return -value if value.op == "sqrt" else call(value.op, *map(_other_root, value.args)) if value.args else value


def _swapped(value: Expr) -> Expr:
    """With sines and cosines exchanged, as after a wrong projection."""
    op = {"sin": "cos", "cos": "sin"}.get(value.op, value.op)
    return call(op, *map(_swapped, value.args)) if value.args else value


def ask_value(ex: Exercise, question: str, literal: Term, unit: str, tolerance: float = DEFAULT_TOLERANCE) -> Term:
    """The numerical application of a literal result, with the numbers already found for the results that it holds."""
    assert literal.recipe is not None
    literal = replace(literal, recipe=parse(to_text(literal.recipe)))
    return ex.ask_quantity(
        question,
        literal,
        unit,
        symbol=literal.name,
        tolerance=tolerance,
        modulo_turn=unit == "°",
        mistakes={"sign": -literal},
    )


@dataclass(frozen=True, eq=False)
class Family:
    """`cases` are changes to the file's tables, and `letters` other names for its symbols. The file comes first."""

    file: str
    cases: Sequence[Mapping[str, Any]]
    letters: Sequence[Mapping[str, str]]
    shared: Mapping[str, Any] = field(default_factory=dict)  # changes for every case, such as a clearer pose
    orientations: int = 3  # how many of xyz, yzx and zxy are used

    @cached_property
    def conventions(self) -> list[Convention]:
        table = {
            key: value for key, value in Fields.load(_FOLDER / f"{self.file}.toml").values.items() if key not in _UNUSED
        }
        cases, letters = ({}, *self.cases), ({}, *self.letters)
        ranks = (divmod(rank, len(cases)) for rank in range(_CONVENTIONS))
        return [
            Convention(
                _merged(_merged(table, self.shared), cases[case]),
                _Renaming(letters[(case + lap) % len(letters)], lap % self.orientations),
            )
            for lap, case in ranks
        ]

    def pick(self, ex: Exercise) -> Convention:
        """A sheet pins it as `convention`; the first is the file's own."""
        convention = self.conventions[ex.pick("convention", range(1, _CONVENTIONS + 1)) - 1]
        ex.show(n=convention.letters)
        return convention


def show_model(ex: Exercise, convention: Convention, figure: Drawing | None = None) -> None:
    """Once the data are accepted, since drawing takes the most time."""
    model = convention.model
    statement: list[Block] = [*laws.parameters_blocks(model), *laws.plane_figures_blocks(model)]
    ex.show(schema=figure or convention.schema, joints=laws.joints_blocks(model), parameters=statement)
    ex.show(
        closure=[*(b for loop in loops(model) for b in laws.closure_blocks(model, loop)), *laws.couplings_blocks(model)]
    )
