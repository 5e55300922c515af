"""Tests a change of joints: is the mechanism then isostatic, and does it still do its job?"""

from collections.abc import Iterable
from dataclasses import dataclass, replace

from .echelon import Echelon, Row, transposed
from .exact import ONE, precision
from .joints import KINDS
from .mechanism import Joint, Mechanism, Vector
from .screws import spans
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


def _same_but_for_links(before: System, after: System) -> bool:
    """Every solid moves as it did, except that a link between two others may gain motions of its own."""
    neighbours: dict[str, list[str]] = {solid: [] for solid in before.mechanism.solids}
    for joint in before.mechanism.joints:
        for solid, other in (joint.between, joint.between[::-1]):
            neighbours[solid].append(other)
    ground = before.mechanism.ground
    forms: list[Row] = [
        {start + index: ONE}
        for solid, start in before.first_column.items()
        if len(neighbours[solid]) != 2 or ground in neighbours[solid] or len(set(neighbours[solid])) == 1
        for index in range(len(before.basis))
    ]
    return _same_relations(before, after, forms)


def try_change(structure: Structure, joints: Iterable[Joint]) -> Trial:
    """The job to keep is the law between inputs and outputs; failing these, the equivalent joint, or all motions."""
    mechanism, before = structure.mechanism, structure.system
    result = analyse(changed(mechanism, joints))
    with precision(min(before.digits, result.system.digits)):
        if mechanism.inputs and mechanism.outputs:
            rates = [rate for freedom in (*mechanism.inputs, *mechanism.outputs) for rate in before.rates(freedom)]
            kept = _same_relations(before, result.system, rates)
        elif mechanism.equivalent:
            kept = _same_guidance(before, result.system, mechanism.equivalent)
        else:
            kept = _same_but_for_links(before, result.system)
    return Trial(result, kept)
