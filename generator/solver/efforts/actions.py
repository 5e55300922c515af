"""The mechanical actions on the solids of a model: joint reactions, loads, weights and actuators.

The action of i on j has the force (X, Y, Z)ij and the moment (L, M, N)ij. A joint's is that of the ground on the other
solid, or else that of the first solid it names on the second.
"""

import math
from collections.abc import Collection, Iterator, Mapping
from dataclasses import dataclass, field
from typing import Literal, TypeAlias

from ...algebra.poly import ONE, named, poly
from ..joints import KINDS, PRESSURE_ANGLE
from ..mechanism import Freedom
from ..parametric.bases import AXES, Vec
from ..parametric.freedoms import measures
from ..parametric.model import Load, Model, ModelJoint
from ..parametric.motion import numbers
from ..subscripts import acting, subscript
from .geometry import Triad, pose_of, triad, unit

KNOWN = ""  # the key of the part of an action that holds no unknown
Nature: TypeAlias = Literal["joint", "load", "weight", "actuator"]


@dataclass(frozen=True)
class Wrench:
    force: Vec
    moment: Vec

    def __bool__(self) -> bool:
        return bool(self.force or self.moment)


@dataclass(frozen=True)
class Action:
    """The sum of each unknown times its wrench, reduced at the point `at` moved by `offset`.

    `by` takes the opposite action; it is None for the outside world. `base` is a base in which each unknown is one
    component, if there is one.
    """

    nature: Nature
    on: str
    by: str | None
    at: str
    parts: Mapping[str, Wrench]
    joint: ModelJoint | None = None
    base: str | None = None
    offset: Vec = field(default_factory=Vec)

    @property
    def unknowns(self) -> tuple[str, ...]:
        return tuple(name for name in self.parts if name != KNOWN)

    @property
    def wrench(self) -> Wrench:
        factors = [(ONE if name == KNOWN else named(name), part) for name, part in self.parts.items()]
        return Wrench(
            Vec.total(part.force * factor for factor, part in factors),
            Vec.total(part.moment * factor for factor, part in factors),
        )

    def sign_on(self, solids: Collection[str]) -> int:
        """1 or -1 as it or its opposite acts on this set from outside; 0 if it is internal, or acts elsewhere."""
        return (self.on in solids) - (self.by in solids)


def unit_of(action: Action, unknown: str) -> str:
    return "N" if action.parts[unknown].force else "N.m"


def _subscripts(model: Model) -> Iterator[str]:
    """One for each joint, which makes no name that the file has taken."""
    taken = {*model.values, *(joint.effort for joint in model.joints)}
    for joint in model.joints:
        own = subscript(model.joints, joint, acting(joint, model.ground))
        while any(letter + own in taken for letter in "XYZLMNF"):
            own += "_r"
        taken.add("F" + own)
        yield own


def _nearest_point(model: Model, *solids: str) -> str:
    """Where to reduce a wrench whose form holds at any point."""
    moving = [solid for solid in solids if solid != model.ground]
    points = (joint.at for solid in moving for joint in model.joints if joint.at and solid in joint.between)
    return next(points, model.origin)


def _components(model: Model, joint: ModelJoint, frame: Triad) -> dict[str, Wrench]:
    """By letter, what the joint transmits: all that its freedoms do not let through."""
    freedoms = KINDS[joint.kind].freedoms
    parts = {}
    for local, (slot, direction) in zip(AXES, frame.axes, strict=True):
        if "H" + local in freedoms:
            assert joint.pitch is not None
            parts["XYZ"[slot]] = Wrench(direction, direction * (joint.pitch * poly("-1/(2 pi)")))
            continue
        if "T" + local not in freedoms:
            parts["XYZ"[slot]] = Wrench(direction, Vec())
        if "R" + local not in freedoms:
            parts["LMN"[slot]] = Wrench(Vec(), direction)
    return {letter: parts[letter] for letter in "XYZLMN" if letter in parts}


def _mesh(model: Model, joint: ModelJoint, index: str, back_flank: bool) -> Action:
    """A force at the pitch point, positive when the teeth push on the flank chosen."""
    assert joint.centres and joint.teeth and joint.axis
    span = model.vector(*joint.centres)
    span -= joint.axis * model.bases.dot(span, joint.axis)
    first, second = joint.teeth
    offset = span * (first * (second - first) ** -1 * -1 if joint.internal else first * (first + second) ** -1)
    outwards = unit(model, span) * (-1 if joint.internal else 1)  # from the first wheel's axis to the contact
    tangent = model.bases.cross(joint.axis, outwards) * (-1 if back_flank else 1)
    push = tangent * poly(f"cos({PRESSURE_ANGLE}°)") + outwards * poly(f"sin({PRESSURE_ANGLE}°)")
    by, on = acting(joint, model.ground)
    parts = {joint.effort or "F" + index: Wrench(push if on == joint.between[1] else -push, Vec())}
    return Action("joint", on, by, joint.centres[0], parts, joint, offset=offset)


def _reaction(model: Model, joint: ModelJoint, index: str) -> Action:
    shared = model.base_of(joint.between[0]) if joint.kind == "encastrement" else None
    frame = triad(model, joint.axis, joint.normal, shared)
    parts = {letter + index: part for letter, part in _components(model, joint, frame).items()}
    by, on = acting(joint, model.ground)
    if len(parts) == 1 and (joint.effort or frame.base is None):
        parts = {joint.effort or "F" + index: Wrench(joint.normal or joint.axis or Vec(), Vec())}
    return Action("joint", on, by, joint.at or _nearest_point(model, *joint.between), parts, joint, frame.base)


def _load(model: Model, load: Load) -> Action:
    at = load.at or _nearest_point(model, load.on)
    return Action("load", load.on, load.by, at, {KNOWN: Wrench(load.force, load.couple)})


def _driven(model: Model) -> Iterator[tuple[ModelJoint, bool, Vec, str]]:
    """Each input freedom: its joint, whether it slides, its direction, and the name that the file gives its effort."""
    named_inputs = [name for name in model.inputs if model.variables[name].effort and name in measures(model)]
    names = {measures(model)[name].freedom: model.variables[name].effort for name in named_inputs}
    for freedom in model.driven:
        joint = next(joint for joint in model.joints if joint.name == freedom.joint)
        letters = {"rotation": "RH", "translation": "TH", None: "RTH"}[freedom.motion]
        for letter, local in map(tuple, KINDS[joint.kind].freedoms):
            if letter in letters:
                slides = letter == "T" or freedom.motion == "translation"
                own = {"x": joint.axis, "z": joint.normal}.get(local)
                direction = own or triad(model, joint.axis, joint.normal).axes[AXES.index(local)][1]
                yield (
                    joint,
                    slides,
                    direction,
                    names.get(Freedom(joint.name, "translation" if slides else "rotation"), ""),
                )


def _actuators(model: Model) -> Iterator[Action]:
    """One in each input joint. It acts along the axis on the joint's first solid, or on the one that moves."""
    driven = list(_driven(model))
    taken = {*model.values, *(joint.effort for joint in model.joints)}
    for rank, (joint, slides, direction, name) in enumerate(driven, 1):
        name = name or ("Fm" if slides else "Cm") + (str(rank) if len(driven) > 1 else "")
        while name in taken:
            name += "_m"
        taken.add(name)
        by, on = joint.between if joint.between[0] == model.ground else reversed(joint.between)
        wrench = Wrench(direction, Vec()) if slides else Wrench(Vec(), direction)
        yield Action("actuator", on, by, joint.at or _nearest_point(model, on, by), {name: wrench}, joint)


def actions_of(model: Model, back_flanks: Collection[str] = ()) -> tuple[Action, ...]:
    """`back_flanks` names the meshes that bear on their other flank."""
    reactions = [
        _mesh(model, joint, index, joint.name in back_flanks) if joint.teeth else _reaction(model, joint, index)
        for joint, index in zip(model.joints, _subscripts(model), strict=True)
    ]
    weights = [
        Action("weight", mass.solid, None, mass.centre, {KNOWN: Wrench(model.gravity * mass.mass, Vec())})
        for mass in model.masses
        if model.gravity
    ]
    loads = [_load(model, load) for load in model.loads]
    return tuple(action for action in (*reactions, *_actuators(model), *loads, *weights) if action.parts)


def is_plane(model: Model, actions: Collection[Action]) -> bool:
    """Whether it is studied in its plane, which its loads must then lie in."""
    if model.plane is None:
        return False
    pose = pose_of(model)
    normal = numbers(model, model.plane, pose)
    loads = [part for action in actions if action.nature != "joint" for part in action.parts.values()]
    across = [(numbers(model, part.force, pose), numbers(model, part.moment, pose)) for part in loads]
    return all(
        abs(force @ normal) <= 1e-9 * math.hypot(*force) and math.isclose(abs(moment @ normal), math.hypot(*moment))
        for force, moment in across
    )
