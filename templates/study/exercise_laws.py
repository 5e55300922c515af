"""The questions that a teacher's paramétrage gives rise to: its law, the rate, their values, the stroke, an effort."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cache, cached_property

from ...generator import Exercise, Expr, InputError, Term
from ...generator.algebra.tidy import length
from ...generator.expressions import as_expr, call, rounded, symbol
from ...generator.solver.efforts.closed_form import ClosedForm, closed_form
from ...generator.solver.efforts.kinetics import is_imposed, with_rates
from ...generator.solver.efforts.notation import general_poses
from ...generator.solver.efforts.study import Efforts, dynamics, statics
from ...generator.solver.parametric.closure import couplings, loops
from ...generator.solver.parametric.cycle import Cycle, cycle
from ...generator.solver.parametric.law import Law, law_of, remaining_steps, speed_of
from ...generator.solver.parametric.model import Model, Parameter
from ...generator.solver.parametric.numeric import OpenLoop, Values, rates, size
from ...generator.units import parse_unit
from . import dynamics as dynamics_text
from . import laws
from . import statics as statics_text
from ._laws import Maths, in_unit

FACTORS = (0.5, 0.6, 0.7, 0.8, 0.9, 1, 1.1, 1.2, 1.3, 1.4, 1.5, 1.6, 1.8, 2)
_SPREAD = 0.04  # around the drawn dimensions, where a formula is sampled: the mechanism must still assemble
_TYPEABLE = 75  # the length of a formula that a student can be asked to type
_MAX_DRAWS = 120
_NEAR_ZERO = 1e-4


def _around(parameter: Parameter) -> list[float]:
    return list(dict.fromkeys(rounded(parameter.number * factor, 2) for factor in FACTORS))


def _round_positions(run: Cycle) -> list[float]:
    """Well inside the input's travel, and clear of the quarter turns."""
    driven = run.model.variables[run.driven]
    low, high = (run.poses[rank][run.driven] / parse_unit(driven.unit).factor for rank in (0, -1))
    if high - low < 1e-9:
        return [driven.number]
    step = 10.0 ** math.floor(math.log10((high - low) / 8))
    margin = 0 if run.is_full_turn else (high - low) / 10
    values = [
        rounded(rank * step, 9) for rank in range(math.ceil((low + margin) / step), int((high - margin) // step) + 1)
    ]
    degrees = math.degrees(parse_unit(driven.unit).factor) if driven.is_angle else 0
    return [value for value in values if 10 <= value * degrees % 90 <= 80] or values


def _is_typeable(value: Expr | None) -> bool:
    """An angle that goes all the way round has no one right formula."""
    return value is not None and bool(value.symbols) and length(value) <= _TYPEABLE and "atan2" not in repr(value)


@dataclass(frozen=True, eq=False)
class LawQuestions:
    model: Model

    @cached_property
    def law(self) -> Law | None:
        """Of the first output, or failing that of the first variable that follows the inputs."""
        model = self.model
        names = [name for name in (*model.outputs, *model.variables) if name not in model.inputs]
        return law_of(model, names[0]) if model.inputs and names else None

    @cached_property
    def efforts(self) -> Efforts | None:
        model = self.model
        if model.masses and model.inputs and is_imposed(model):
            return dynamics(model)
        return statics(model) if model.loads or (model.gravity and model.masses) else None

    @cached_property
    def wanted(self) -> str | None:
        return self.efforts.most_telling({**general_poses(self.model)[0], **self.still}) if self.efforts else None

    @cached_property
    def still(self) -> dict[str, float]:
        """The speeds that are zero for everyone: their inputs are held."""
        speeds = (self.model.constants.get(self.model.variables[name].speed) for name in self.model.inputs)
        return {each.name: 0.0 for each in speeds if each and not any(each.options or [each.number])}

    @cached_property
    def has_speed(self) -> bool:
        """Whether an input that moves drives the output."""
        if self.law is None:
            return False
        moving = [name for name in self.model.inputs if self.model.variables[name].speed not in self.still]
        pose = general_poses(self.model)[0]
        return not self.still or any(abs(rates(self.model, pose, name)[self.law.variable]) > 1e-9 for name in moving)

    @cached_property
    def definitions(self) -> dict[str, Expr]:
        """The variables that have a closed form, each from those before it."""
        steps = list(self.law.steps) if self.law else []
        steps += remaining_steps(self.model, steps) if self.model.inputs else []
        return {step.variable: step.solution.value for step in steps}

    @cached_property
    def effort_law(self) -> ClosedForm | None:
        form = closed_form(self.efforts, self.wanted) if self.efforts and self.wanted else None
        known = {*self.model.constants, *self.model.inputs, *self.definitions}
        return form if form and _is_typeable(form.value) and set(form.value.symbols) <= known else None

    @cached_property
    def has_stroke(self) -> bool:
        """Whether the output comes back after a turn of the input, or the file says where the input travels."""
        if self.law is None or len(self.model.inputs) > 1 or not (run := cycle(self.model)).complete:
            return False
        values = [pose[self.law.variable] for pose in run.poses]
        comes_back = run.is_full_turn and abs(values[0] - values[-1]) < 1e-6 * (max(values) - min(values))
        return comes_back or (self.model.variables[run.driven].cycle is not None and max(values) > min(values))

    @cached_property
    def options(self) -> dict[str, Sequence[float]]:
        """What the file says. Where it gives no range, speeds, loads and the input's position vary all the same."""
        model = self.model
        geometry = {name for link in model.links for name in link.vector.symbols}
        geometry |= {name for frame in model.bases.frames for name in frame.angle.symbols}
        loose = {name for load in model.loads for name in (*load.force.symbols, *load.couple.symbols)} - geometry
        loose |= {model.variables[name].speed for name in model.inputs}
        options: dict[str, Sequence[float]] = {
            name: each.options or (_around(each) if name in loose and not each.is_angle else [each.number])
            for name, each in model.constants.items()
        }
        for rank, name in enumerate(model.inputs):
            driven = model.variables[name]
            if driven.options or (rank and driven.cycle is None):
                options[name] = driven.options or [driven.number]
            else:
                options[name] = _round_positions(cycle(model.led_by(name)))
        return options

    def _data(self, ex: Exercise) -> dict[str, Term]:
        model = self.model
        parameters = {**model.constants, **model.variables}
        data = {name: ex.draw(name, options, parameters[name].unit) for name, options in self.options.items()}
        for name in model.inputs if self.law else ():
            if not model.variables[name].speed:
                speeds = (range(2, 21), "rad/s") if model.variables[name].is_angle else (range(10, 105, 5), "mm/s")
                data[name + "'"] = ex.draw(name + "'", *speeds)
        return data

    def _pose(self, values: Values) -> Values | None:
        """None unless the mechanism assembles as it is drawn, can run through its cycle, and bears its loads."""
        model = self.model
        try:
            pose = {**model.closed(values), **values} if model.variables else values
        except OpenLoop:
            return None
        for name, value in self.definitions.items():
            gap = (_evaluated(value, pose) - pose[name]) / (1 if model.variables[name].is_angle else size(model))
            if abs(math.remainder(gap, math.tau)) > 1e-6:
                return None
        if self.law and not self.law.holds_for(_held(model, pose)):
            return None
        return None if self.efforts and self.wanted and self.wanted not in self.efforts.at(pose).values else pose

    def _draw(self, ex: Exercise) -> tuple[dict[str, Term], Values]:
        """Closing loops is slow, so this gives up long before the exercise's own redraws would."""
        posed = cache(lambda items: self._pose(dict(items)))
        for _ in range(_MAX_DRAWS):
            data = self._data(ex)
            if (pose := posed(tuple((name, term.value) for name, term in data.items()))) is not None:
                for name, variable in () if self.model.inputs else self.model.variables.items():
                    data[name] = ex.let(name, pose[name], variable.unit)  # nothing else would tell the pose
                return data, pose
        raise InputError(
            "with the values drawn, the mechanism does not assemble as it is drawn, or cannot run through its cycle. "
            "Narrow the ranges in its file, or change the pinned data."
        )

    def ask(self, ex: Exercise) -> dict[str, object]:
        model = self.model
        shown: dict[str, object] = {"joints": laws.joints_blocks(model), "parameters": laws.parameters_blocks(model)}
        if self.law or self.wanted:
            data, pose = self._draw(ex)
            draw = _Draw(self, ex, data, pose)
            shown |= {"figures": laws.plane_figures_blocks(model), "data": list(data.values())}
            shown |= draw.ask_law(self.law) if self.law else {}
            shown |= draw.ask_effort(self.efforts, self.wanted) if self.efforts and self.wanted else {}
        return {"laws": shown, "in_unit": in_unit}


def _held(model: Model, pose: Values) -> dict[str, float]:
    """What stays as it is while the first input runs through its cycle."""
    return {name: pose[name] for name in (*model.constants, *model.inputs[1:])}


def _evaluated(value: Expr, pose: Values) -> float:
    try:
        return value.evaluate(pose)
    except (ArithmeticError, ValueError):
        return 1e9


@dataclass(frozen=True)
class _Draw:
    plan: LawQuestions
    ex: Exercise
    data: Mapping[str, Term]
    pose: Values

    @property
    def model(self) -> Model:
        return self.plan.model

    @cached_property
    def run(self) -> Cycle:
        return cycle(self.model, _held(self.model, self.pose))

    def _ranges(self) -> dict[str, tuple[float, float]]:
        model, ranges = self.model, {}
        for name in (*model.constants, *model.inputs):
            reach = _SPREAD * (abs(self.pose[name]) or 0.01)
            ranges[name] = (self.pose[name] - reach, self.pose[name] + reach)
        if self.plan.law:
            low, high = (self.run.poses[rank][self.run.driven] for rank in (0, -1))
            margin = 0 if self.run.complete else (high - low) / 8
            ranges[self.run.driven] = (low + margin, high - margin)
        return ranges

    def _ask_literal(
        self, question: str, name: str, value: Expr, others: Mapping[str, Expr], carry: Expr | None = None
    ) -> Term:
        """`others` are the symbols that the answer may hold, beside those that are sampled."""
        speeds = {
            f"{each}'": symbol(speed) for each in self.model.inputs if (speed := self.model.variables[each].speed)
        }
        return self.ex.ask_formula(
            question,
            value,
            symbol=name,
            ranges={name: span for name, span in self._ranges().items() if name not in others},
            definitions={**others, **speeds},
            carry=carry,
            mistakes={"sign": -value},
        )

    def _others(self, value: Expr | None, asked: Sequence[str]) -> list[Term]:
        """The variables in `value` that no question gave, with their values."""
        names = [name for name in self.model.variables if name not in (*self.model.inputs, *asked)]
        needed = names if value is None else [name for name in names if name in value.symbols]
        shown = {name: self.model.variables[name].unit for name in needed}
        return [self.ex.let(name, self.pose[name], unit) for name, unit in shown.items()]

    def _ask_value(self, question: str, name: str, value: Term | float, unit: str, scale: float, points: float) -> Term:
        band = _NEAR_ZERO * scale / parse_unit(unit).factor
        variable = self.model.variables.get(name)
        winds = any(name in each.residual.symbols for each in couplings(self.model) if each.source != "angles")
        turns = variable is not None and variable.is_angle and not winds
        return self.ex.ask_quantity(
            question, value, unit, symbol=name, points=points, band=band, modulo_turn=turns, mistakes={"sign": -value}
        )

    def _window(self, name: str) -> tuple[int, int] | None:
        """For an angle, the quarter turns between which its answer lies."""
        angles = [math.degrees(pose[name]) for pose in (*self.run.poses, self.pose)]
        low, high = 90 * math.floor(min(angles) / 90 + 1e-9), 90 * math.ceil(max(angles) / 90 - 1e-9)
        if self.model.variables[name].is_angle and self.plan.law and not _is_typeable(self.plan.law.explicit):
            middle = 180 * round(math.degrees(self.pose[name]) / 180)
            return middle - 180, middle + 180
        return (low, high) if self.model.variables[name].is_angle and 0 < high - low <= 180 else None

    def ask_law(self, law: Law) -> dict[str, object]:
        model, name, maths = self.model, law.variable, Maths(self.model)
        position: Term | float = self.pose[name]
        state = with_rates(model, self.pose)
        speed: Term | float = state[name + "'"]
        others = []
        if law.explicit is not None and _is_typeable(law.explicit):
            position = self._ask_literal("law", name, law.explicit, {})
            if law.rate is not None and _is_typeable(law.rate):
                slopes = [call("diff", position, symbol(each)) * symbol(speed_of(model, each)) for each in model.inputs]
                inner = {other: value for other, value in self.plan.definitions.items() if other != name}
                speed = self._ask_literal("rate", name + "'", law.rate, inner, sum(slopes[1:], slopes[0]))
                others = self._others(law.rate, [name])
        scale = 1 if model.variables[name].is_angle else size(model)
        pace = max(
            abs(state[each + "'"]) / (1 if model.variables[each].is_angle else size(model)) for each in model.inputs
        )
        self._ask_value("position", name, position, maths.unit(name), scale, 2)
        if self.plan.has_speed:
            self._ask_value("speed", name + "'", speed, maths.unit(name, per_second=True), scale * pace, 2)
        closure = [block for loop in loops(model) for block in laws.closure_blocks(model, loop)]
        return {
            "variable": name,
            "window": self._window(name),
            "steps": [*closure, *laws.couplings_blocks(model), *laws.law_blocks(model, name)],
            "derivation": laws.rate_blocks(model, name),
            "rate_others": others,
            "on_the_way": {other: self.pose[other] for other in law.definitions if other != name},
            **(self._ask_stroke(law, maths, position) if self.plan.has_stroke else {}),
        }

    def _ask_stroke(self, law: Law, maths: Maths, own: Term | float) -> dict[str, object]:
        """`own` is the law, if it was asked."""
        name, driven = law.variable, self.run.driven
        low, high = self.run.extreme(name, -1), self.run.extreme(name, 1)
        travel = high[name] - low[name]
        literal = law.stroke is not None and math.isclose(_evaluated(law.stroke, self.pose), travel, rel_tol=1e-6)
        value = law.stroke if literal and law.stroke is not None else as_expr(travel)
        least, most = (call("subs", own, symbol(driven), round(pose[driven], 9)) for pose in (low, high))
        carry = abs(most - least) if isinstance(own, Term) else None
        self.ex.ask_quantity(
            "stroke",
            value,
            maths.unit(name),
            symbol="Delta",
            points=2,
            carry=carry,
            mistakes={"half-stroke": value / 2},
        )
        return {
            "extremes": (low, high),
            "literal_stroke": literal,
            "curve": maths.curve(name, self.run.poses, self.pose),
        }

    def ask_effort(self, efforts: Efforts, wanted: str) -> dict[str, object]:
        values, form = efforts.at(self.pose).values, self.plan.effort_law
        unit, value = efforts.units[wanted], values[wanted]
        asked = [self.plan.law.variable] if self.plan.law else []
        effort: Term | float = value
        if form:
            held = dict.fromkeys(self.plan.still, as_expr(0))  # an answer may leave their terms out
            effort = self._ask_literal("effort_law", wanted, form.value, held | self.plan.definitions | form.rates)
        others = self._others(form.value if form else None, asked)
        forces = [abs(each) for name, each in values.items() if efforts.units[name] == "N"]
        self._ask_value(
            "effort", wanted, effort, unit, max(forces, default=0) * (size(self.model) if unit != "N" else 1), 3
        )
        statement = statics_text.loads_blocks(efforts)
        method = statics_text.route_blocks(efforts, wanted)
        if efforts.moving:
            statement = [*dynamics_text.motion_blocks(efforts), *statement, *dynamics_text.masses_blocks(efforts)]
            method = [*dynamics_text.kinetics_blocks(efforts, (wanted,)), *method]
        method = [*statics_text.twins_blocks(efforts), *method]
        wrenches, of_actuator = statics_text.wrenches_blocks(efforts), efforts.action_of(wanted).nature == "actuator"
        return {
            "dynamic": efforts.moving,
            "loads": statement if of_actuator else [*statement, *wrenches],
            "method": [*wrenches, *method] if of_actuator else method,
            "effort_others": others,
            "rates": dynamics_text.rates_blocks(efforts, self.pose) if efforts.moving else [],
        }
