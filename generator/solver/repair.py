"""Tests a change of joints: is the mechanism then isostatic, and does it still do its job?"""

from collections.abc import Iterable
from dataclasses import dataclass, replace

from .echelon import Echelon, Row, transposed
from .exact import precision
from .joints import KINDS
from .mechanism import Joint, Mechanism, Vector
from .screws import UNIT_SCREWS, Screw, minus, reciprocal, spans
from .structure import Structure, analyse
from .system import System


@dataclass(frozen=True)
class Trial:
    """The structure after a change, and whether the useful motion is still what it was."""

    structure: Structure
    keeps_law: bool

    @property
    def repairs(self) -> bool:
        return self.structure.h == 0 and self.keeps_law


def rebuilt(
    joint: Joint, kind: str, at: Vector | None = None, axis: Vector | None = None, normal: Vector | None = None
) -> Joint:
    """The joint as another kind. Geometry that is not given is the old joint's, where that has one obvious reading."""
    needs = KINDS[kind].needs
    keeps_axis = (kind == "rotule-a-doigt") == (joint.kind == "rotule-a-doigt")
    turning_axis = joint.axis if joint.kind in ("pivot", "pivot-glissant") else None
    if axis is None and keeps_axis:
        axis = joint.axis
    if normal is None:
        normal = joint.normal or (turning_axis if kind == "appui-plan" else None)
    return Joint(
        joint.name,
        kind,
        joint.between,
        at or joint.at,
        axis if "axis" in needs else None,
        normal if "normal" in needs else None,
        joint.pitch if "pitch" in needs else None,
    )


def lacking(joint: Joint) -> list[str]:
    """The fields that its kind needs and that it has not."""
    return [need for need in KINDS[joint.kind].needs if getattr(joint, need) is None]


def changed(mechanism: Mechanism, joints: Iterable[Joint]) -> Mechanism:
    """With these joints in place of those of the same names."""
    new = {joint.name: joint for joint in joints}
    return replace(mechanism, joints=tuple(new.get(joint.name, joint) for joint in mechanism.joints))


def _same_relations(before: System, after: System, forms: list[Row]) -> bool:
    """Whether these rates can take the same values together in both mechanisms."""
    old, new = (transposed(system.kinematics.reduce(form) for form in forms).values() for system in (before, after))
    return Echelon(old).rank == Echelon(new).rank == Echelon([*old, *new]).rank


def _same_guidance(before: System, after: System, between: tuple[str, str]) -> bool:
    old, new = before.relative_twists(between), after.relative_twists(between)
    return len(old) == len(new) and spans(old, new)


def _spin_gauge(system: System, joints: list[Joint]) -> list[Screw]:
    """Wrenches that measure a solid's motion, but for a link's spin about the line of its two joints."""
    ends = [system.placed[joint.name].point for joint in joints if joint.at]
    is_link = len(joints) == len(ends) == 2 and set(joints[0].between) != set(joints[1].between)
    if is_link and any(line := minus(*ends)):
        return reciprocal([Screw.line(line, ends[0])])
    return list(UNIT_SCREWS)


def _same_but_for_spins(before: System, after: System) -> bool:
    mechanism = before.mechanism
    forms = [
        before.form(gauge, (solid, mechanism.ground))
        for solid in mechanism.solids[1:]
        for gauge in _spin_gauge(before, before.joints_of[solid])
    ]
    return _same_relations(before, after, forms)


def try_change(structure: Structure, joints: Iterable[Joint]) -> Trial:
    """What must be kept is the law between inputs and outputs, to first order in this pose.

    Without them it is the equivalent joint if one is asked for, else the motion of every solid, spins of links apart.
    """
    mechanism, before = structure.mechanism, structure.system
    result = analyse(changed(mechanism, joints))
    with precision(min(before.digits, result.system.digits)):
        if mechanism.inputs and mechanism.outputs:
            rates = [rate.form for rate in before.rates_of(mechanism.inputs + mechanism.outputs)]
            kept = _same_relations(before, result.system, rates)
        elif mechanism.equivalent:
            kept = _same_guidance(before, result.system, mechanism.equivalent)
        else:
            kept = _same_but_for_spins(before, result.system)
    return Trial(result, kept)
