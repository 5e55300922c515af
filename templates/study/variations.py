"""What may differ between students in a teacher's mechanism: the names of its axes, its size, and one joint."""

import random
import re
from collections.abc import Iterator
from dataclasses import dataclass, replace
from fractions import Fraction

from ...generator.errors import InputError
from ...generator.expressions import Expr, as_expr
from ...generator.fields import Fields
from ...generator.mechanism_file.coordinates import check_connected
from ...generator.solver.joints import KINDS, STANDARD_KINDS
from ...generator.solver.mechanism import Hints, Joint, Mechanism, Vector, vector
from ...generator.solver.repair import changed, lacking, rebuilt, try_change
from ...generator.solver.structure import Structure, analyse

AXES = ("xyz", "yzx", "zxy")  # what the file's x, y and z become
REMOVED = "none"
_USUAL_KINDS = ("pivot", "pivot-glissant", "glissiere", "rotule", "lineaire-annulaire", "appui-plan", "ponctuelle")
_MAX_TRIED = 24


def _times(value: Expr, factor: float) -> Expr:
    if factor == 1:
        return value
    size = -value if value.op == "neg" else value
    scaled = as_expr(size.fraction * Fraction(str(factor))) if size.op == "num" else factor * size
    return -scaled if value.op == "neg" else scaled


def moved(mechanism: Mechanism, axes: str, scale: float = 1, load_scale: float = 1) -> Mechanism:
    """The same mechanism, seen in a base whose axes are named in another order, and enlarged."""
    renamed = str.maketrans("xyz", axes)

    def turned(value: Vector) -> Vector:
        x, y, z = (value[axes.index(axis)] for axis in "xyz")
        return x, y, z

    def placed(value: Vector) -> Vector:
        x, y, z = (_times(part, scale) for part in turned(value))
        return x, y, z

    def joint(old: Joint) -> Joint:
        return replace(
            old,
            at=old.at and placed(old.at),
            axis=old.axis and turned(old.axis),
            normal=old.normal and turned(old.normal),
            pitch=old.pitch and _times(old.pitch, scale),
            centres=old.centres and (placed(old.centres[0]), placed(old.centres[1])),
        )

    def name(old: str) -> str:
        return old.translate(renamed) if re.fullmatch(r"-?[xyz]\d*", old) else old

    hints = mechanism.hints
    return replace(
        mechanism,
        joints=tuple(map(joint, mechanism.joints)),
        plane=mechanism.plane and turned(mechanism.plane),
        points={label: placed(point) for label, point in mechanism.points.items()},
        directions=tuple(
            replace(each, name=name(each.name), vector=turned(each.vector)) for each in mechanism.directions
        ),
        loads=tuple(
            replace(
                load, direction=load.direction and turned(load.direction), value=load.value and load.value * load_scale
            )
            for load in mechanism.loads
        ),
        hints=Hints(
            hints.view and name(hints.view), {s: tuple(map(placed, way)) for s, way in hints.waypoints.items()}
        ),
    )


@dataclass(frozen=True)
class Change:
    """One joint becomes of another kind, with the same centre and axis, or is `REMOVED`."""

    joint: str
    kind: str

    def __str__(self) -> str:
        return f"{self.joint} : {self.kind}"

    def new_joint(self, mechanism: Mechanism) -> Joint:
        old = next(joint for joint in mechanism.joints if joint.name == self.joint)
        return rebuilt(old, self.kind, axis=vector("x") if old.kind == "encastrement" else None)

    def applied(self, mechanism: Mechanism) -> Mechanism:
        if self.kind == REMOVED:
            return replace(mechanism, joints=tuple(joint for joint in mechanism.joints if joint.name != self.joint))
        return changed(mechanism, [self.new_joint(mechanism)])


def _changes_of(joint: Joint, mechanism: Mechanism) -> Iterator[Change]:
    if joint.kind in STANDARD_KINDS:
        near = (
            kind for kind in _USUAL_KINDS if kind != joint.kind and abs(KINDS[kind].dof - KINDS[joint.kind].dof) <= 3
        )
        yield from (each for kind in near if not lacking((each := Change(joint.name, kind)).new_joint(mechanism)))
        return
    if joint.kind == "lame":
        yield Change(joint.name, "tige")
    removal = Change(joint.name, REMOVED)
    try:
        check_connected(Fields({}, ""), left := removal.applied(mechanism))
    except (InputError, IndexError):
        return
    if left.solids == mechanism.solids:
        yield removal


def changes(structure: Structure) -> list[list[Change]]:
    """Changes to ask about, grouped by the m and h that they give. There is always one.

    Inputs and outputs are left alone, and so are the changes that would answer the question on making it isostatic.
    """
    mechanism = structure.mechanism
    ports = {freedom.joint for freedom in mechanism.inputs + mechanism.outputs}
    inner = [joint for joint in mechanism.joints if joint.name not in ports]
    found = [change for joint in inner for change in _changes_of(joint, mechanism)]
    if len(found) < 3:
        standard = [joint for joint in mechanism.joints if joint.name in ports and joint.kind in STANDARD_KINDS]
        found += [change for joint in standard for change in _changes_of(joint, mechanism)]
    if len(found) < 3:
        found += [Change(joint.name, "encastrement") for joint in mechanism.joints if joint.kind != "encastrement"]
    groups: dict[tuple[int, int], list[Change]] = {}
    telling: list[Change] = []
    for change in random.Random(0).sample(found, min(len(found), _MAX_TRIED)):
        after = analyse(change.applied(mechanism))
        repairs = structure.h and not after.h and change.kind != REMOVED
        if repairs and try_change(structure, [change.new_joint(mechanism)]).repairs:
            telling.append(change)
        else:
            groups.setdefault((after.m, after.h), []).append(change)
    return list(groups.values()) or [telling]
