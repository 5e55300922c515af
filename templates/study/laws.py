"""The write-up of the input-output laws, in pieces that the study and the templates share."""

from collections.abc import Sequence
from functools import lru_cache, partial
from pathlib import Path

from ...generator.algebra.poly import named, poly
from ...generator.algebra.tidy import tidy
from ...generator.algebra.trig import shortest
from ...generator.documents.model import Block
from ...generator.documents.text import render_blocks
from ...generator.expressions import Expr, Tex, symbol, symbol_tex
from ...generator.figures.drawing import Drawing
from ...generator.solver.mechanism import Freedom, Mechanism
from ...generator.solver.parametric.bases import rate
from ...generator.solver.parametric.closure import Loop, couplings, home_base, loops
from ...generator.solver.parametric.cycle import cycle
from ...generator.solver.parametric.displacement import joint_rates, numerical_law, slides
from ...generator.solver.parametric.kinematics import kinematics
from ...generator.solver.parametric.law import Law, Step, law_of, remaining_steps, speed_of
from ...generator.solver.parametric.model import Model
from ...generator.solver.parametric.numeric import Array, Values, drawn_pose, rates
from ...generator.solver.structure import Structure
from ._equations import braced, equality, framed, in_rows
from ._laws import Maths, curve, equals, in_unit
from .lettering import coordinates_tex, joint_tex

_TEXT = Path(__file__).with_suffix(".jinja")
_ROWS = 12  # in the table of a numerical law
_TOOLS = {
    "braced": braced,
    "in_rows": in_rows,
    "framed": framed,
    "equality": equality,
    "in_unit": in_unit,
    "equals": equals,
}


def _piece(piece: str, model: Model, **context: object) -> list[Block]:
    return render_blocks(_TEXT, piece=piece, model=model, maths=Maths(model), **_TOOLS, **context)


@lru_cache(maxsize=256)
def joints_blocks(model: Model) -> list[Block]:
    """The joints in words, with their named points and axes."""
    return _piece("joints", model)


@lru_cache(maxsize=256)
def parameters_blocks(model: Model) -> list[Block]:
    """The bases, the angles and the vectors."""
    return _piece("parameters", model, frames=(*model.bases.frames, *model.second_frames))


@lru_cache(maxsize=256)
def plane_figures_blocks(model: Model) -> list[Block]:
    return _piece("figures", model)


@lru_cache(maxsize=256)
def closure_blocks(model: Model, loop: Loop | None = None) -> list[Block]:
    """One loop of vectors, the first by default, and its projections. No change of base is given twice."""
    every, maths = loops(model), Maths(model)
    loop = loop or every[0]
    base = home_base(model, loop)
    given = {
        each for other in every[: every.index(loop)] for each in maths.changes_of_base(other, home_base(model, other))
    }
    changes = [each for each in maths.changes_of_base(loop, base) if each not in given]
    return _piece("closure", model, chain=loop, base=base, changes=changes, own_loops=every)


@lru_cache(maxsize=256)
def couplings_blocks(model: Model) -> list[Block]:
    return _piece("couplings", model, couplings=couplings(model))


def _step_blocks(model: Model, step: Step, result: bool | None) -> list[Block]:
    """The elimination and the solving. `result` tells whether the value is framed; with None, it is left out."""
    reduction = step.reduction
    loop = reduction.loop
    projections = loop.projections(model, home_base(model, loop)) if loop else []
    shown = loop is None or (loop in loops(model) and reduction.used[0].subject in [e.subject for e in projections])
    held = [name for name in model.variables if any(name in each.left.symbols for each in projections)]
    spared = [name for name in held if name not in reduction.residual.symbols and name not in model.inputs]
    return _piece("step", model, step=step, shown=shown, spared=spared, result=result, own_loops=loops(model))


@lru_cache(maxsize=256)
def law_blocks(model: Model, variable: str, known: tuple[str, ...] = ()) -> list[Block]:
    """From the projections to the framed law, without the steps that solve the `known` variables again."""
    law = law_of(model, variable)
    substituted = law.explicit is not None and len(law.steps) > 1
    steps = [step for step in law.steps if step.variable not in known]
    blocks = [
        block for step in steps for block in _step_blocks(model, step, step.variable == variable and not substituted)
    ]
    return [*blocks, *_piece("law", model, law=law, substituted=substituted)]


@lru_cache(maxsize=256)
def reduction_blocks(model: Model, variable: str) -> list[Block]:
    """The elimination alone, for a question that stops at the equation."""
    return _step_blocks(model, law_of(model, variable).steps[-1], None)


def _derived_equation(law: Law) -> tuple[Expr, Expr] | None:
    """Where the law is an inverse function, it is the line before it that a teacher differentiates."""
    model, step = law.model, law.steps[-1]
    speeds = {f"{name}'": named(speed_of(model, name)) for name in model.inputs}
    own = symbol(f"{law.variable}'")
    if len(law.steps) > 1 or step.solution.stage is None or step.solution.form == "root":
        return None
    left, right = step.solution.stage
    if step.solution.form == "harmonic":
        residual = step.reduction.residual
        pushed = -rate(residual, model.inputs).replaced(speeds)
        return tidy(shortest(residual.derivative(law.variable)) * poly(own)), tidy(pushed)
    turning = rate(poly(left.args[0]), model.variables).replaced(speeds).expr
    slope = (
        turning * (1 + left**2)
        if step.solution.form == "tangent"
        else tidy(rate(poly(left), model.variables).replaced(speeds))
    )
    return slope, tidy(rate(poly(right), model.variables).replaced(speeds))


@lru_cache(maxsize=256)
def rate_blocks(model: Model, variable: str) -> list[Block]:
    law = law_of(model, variable)
    if (law.rate is None or (law.explicit is None and law.steps[1:])) and law.is_closed and law.step_rates:
        return _piece("rates", model, law=law)
    if law.rate is None:
        return []
    return _piece("rate", model, law=law, derived=_derived_equation(law))


@lru_cache(maxsize=256)
def kinematic_blocks(model: Model, wanted: tuple[str, ...] = ()) -> list[Block]:
    """The torsors, their closure and its solution; the `wanted` rates are framed."""
    if (found := kinematics(model)) is None:
        return []
    used = dict.fromkeys(twist for loop in found.loops for twist, _ in loop.chain)
    return _piece("kinematics", model, found=found, twists=list(used), wanted=wanted)


def _with_rates(model: Model, pose: Values) -> dict[str, float]:
    """For the speed that the file gives the first input, or else for one unit a second."""
    variable = model.variables[model.inputs[0]]
    speed = pose.get(variable.speed) or (1.0 if variable.is_angle else 1e-3)
    return {**pose, **{f"{name}'": slope * speed for name, slope in rates(model, pose, variable.name).items()}}


def _without_spikes(poses: Sequence[dict[str, float]], name: str) -> list[dict[str, float]]:
    """A rate grows without bound near a dead point, and would flatten the rest of its curve."""
    usual = sorted(abs(pose[name]) for pose in poses)[len(poses) // 2]
    return [pose for pose in poses if abs(pose[name]) <= 8 * usual] if usual else list(poses)


def _led_by_its_input(law: Law) -> Model:
    """With first an input on which the law depends, so that its curve is not flat."""
    model, held = law.model, {name for value in law.definitions.values() for name in value.symbols}
    return model.led_by(next((name for name in model.inputs if name in held and law.is_closed), model.inputs[0]))


def _cycle_blocks(model: Model, name: str) -> list[Block]:
    law = law_of(model, name)
    model = _led_by_its_input(law)
    run, maths = cycle(model), Maths(model)
    if len(run.poses) < 3:
        return []
    now, poses = _with_rates(model, drawn_pose(model)), [_with_rates(model, pose) for pose in run.poses]
    moving = poses if run.complete else _without_spikes(poses, f"{name}'")
    return _piece(
        "cycle",
        model,
        law=law,
        run=run,
        now=now,
        low=run.extreme(name, -1),
        high=run.extreme(name, 1),
        curves=[maths.curve(name, poses, now), maths.curve(f"{name}'", moving, now)],
        rows=[] if law.is_closed else poses[:: max(1, len(poses) // _ROWS)],
        label=symbol_tex(name),
    )


def _parametric_study(model: Model) -> list[Block]:
    outputs = [name for name in model.outputs if name not in model.inputs] if model.inputs else []
    steps = list({step.variable: step for name in outputs for step in law_of(model, name).steps}.values())
    return _piece(
        "study",
        model,
        parameters=[*parameters_blocks(model), *plane_figures_blocks(model)],
        closures=[*(block for loop in loops(model) for block in closure_blocks(model, loop)), *couplings_blocks(model)],
        laws={
            name: [*law_blocks(model, name), *rate_blocks(model, name), *_cycle_blocks(model, name)] for name in outputs
        },
        others=remaining_steps(model, steps) if model.inputs else [],
        kinematics=kinematic_blocks(model, tuple(f"{name}'" for name in outputs)),
    )


def _cell(vector: Array | None) -> Tex | None:
    return None if vector is None else coordinates_tex((round(vector[0], 7), round(vector[1], 7), round(vector[2], 7)))


def _numerical_curve(mechanism: Mechanism, output: Freedom) -> tuple[Freedom, Drawing, Tex] | None:
    if not (law := numerical_law(mechanism, output)):
        return None
    across, up = (("mm", 1e-3) if slides(mechanism, each) else ("°", 1.0) for each in (mechanism.inputs[0], output))
    points = [(x * across[1], y * up[1]) for x, y in law]
    stroke = max(y for _, y in points) - min(y for _, y in points)
    return output, curve(points, ("e", across[0]), ("s", up[0]), None), in_unit(stroke, up[0], 3)


def _numerical_study(structure: Structure) -> list[Block]:
    """For a mechanism with no variables. An output gets its curve if the input alone fixes it."""
    mechanism = structure.mechanism
    if not structure.gamma or not (found := joint_rates(mechanism)):
        return []
    fixed = (
        {each.joint.name for each in found if each.rotation is not None},
        {each.joint.name for each in found if each.velocity is not None},
    )
    outputs = [output for output in mechanism.outputs if output.joint in fixed[slides(mechanism, output)]]
    return render_blocks(
        _TEXT,
        piece="numerical",
        mechanism=mechanism,
        rates=found,
        curves=[drawn for output in outputs if (drawn := _numerical_curve(mechanism, output))],
        sliding=partial(slides, mechanism),
        label=joint_tex,
        cell=_cell,
    )


def laws_study(structure: Structure, model: Model | None) -> list[Block]:
    """Empty for a mechanism in which nothing is tied to an input."""
    if model is None or not set(model.variables) - set(model.inputs):
        return _numerical_study(structure)
    return _parametric_study(model)
