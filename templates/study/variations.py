"""What may differ between students in a teacher's mechanism: the names of its axes, its size, and one joint."""

import random
import re
from collections.abc import Iterator
from dataclasses import dataclass, replace
from fractions import Fraction
from itertools import count, islice, product

from ...generator.expressions import Expr, as_expr
from ...generator.solver.connection import Groups
from ...generator.solver.joints import KINDS, STANDARD_KINDS
from ...generator.solver.mechanism import Hints, Joint, Mechanism, Vector, vector
from ...generator.solver.repair import lacking, rebuilt, try_change
from ...generator.solver.structure import Structure, analyse

AXES = ("xyz", "yzx", "zxy")  # what the file's x, y and z become
_USUAL_KINDS = ("pivot", "pivot-glissant", "glissiere", "rotule", "lineaire-annulaire", "appui-plan", "ponctuelle")
_MAX_TRIED = 24
_FEW = 6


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
    """The joint `name` becomes `joint`: it is added if there is none of that name, and removed if `joint` is None."""

    name: str
    joint: Joint | None
    label: str  # by which a sheet pins it

    def __str__(self) -> str:
        return self.label

    def applied(self, mechanism: Mechanism) -> Mechanism:
        joints = {joint.name: joint for joint in mechanism.joints} | {self.name: self.joint}
        return replace(mechanism, joints=tuple(filter(None, joints.values())))


def _as_kind(joint: Joint, kind: str) -> Change:
    """It keeps its centre and its axis."""
    new = rebuilt(joint, kind, axis=vector("x") if joint.kind == "encastrement" else None)
    return Change(joint.name, new, f"{joint.name} : {kind}")


def _replacements(joint: Joint, mechanism: Mechanism) -> Iterator[Change]:
    if joint.kind in STANDARD_KINDS:
        near = [
            kind for kind in _USUAL_KINDS if kind != joint.kind and abs(KINDS[kind].dof - KINDS[joint.kind].dof) <= 3
        ]
        yield from (each for kind in near if (each := _as_kind(joint, kind)).joint and not lacking(each.joint))
        return
    if joint.kind == "lame":
        yield _as_kind(joint, "tige")
    removal = Change(joint.name, None, f"{joint.name} : none")
    if (left := removal.applied(mechanism)).joints and left.solids == mechanism.solids and _is_connected(left):
        yield removal


def _is_connected(mechanism: Mechanism) -> bool:
    held = Groups(joint.between for joint in mechanism.joints).of(mechanism.ground)
    return len(held) == len(mechanism.solids) > 1


def _additions(mechanism: Mechanism) -> Iterator[Change]:
    """One more joint beside another, at a named point and along the base."""
    taken = {joint.name for joint in mechanism.joints}
    name = next(name for rank in count() if (name := f"L{rank + len(taken) + 1}") not in taken)
    flexible = any(joint.kind in ("tige", "lame") for joint in mechanism.joints)
    pairs = list(dict.fromkeys(joint.between for joint in mechanism.joints))[:_FEW]
    places: list[tuple[str, Vector | None]] = [*islice(mechanism.points.items(), _FEW)]
    places = places or [("", None)]
    for pair, kind, (point, at), axis in product(pairs, ("tige", "lame") if flexible else _USUAL_KINDS, places, "xyz"):
        normal = "yzx"["xyz".index(axis)] if kind == "lame" else axis
        joint = rebuilt(Joint(name, kind, pair), kind, at, vector(axis), vector(normal))
        if not lacking(joint):
            yield Change(name, joint, f"{'/'.join(pair)} + {kind} ({point}, {axis})")


def candidates(mechanism: Mechanism) -> list[list[Change]]:
    """The changes of inner joints, those of inputs and outputs, and the added joints."""
    ports = {freedom.joint for freedom in mechanism.inputs + mechanism.outputs}
    inner = [joint for joint in mechanism.joints if joint.name not in ports]
    outer = [joint for joint in mechanism.joints if joint.name in ports and joint.kind in STANDARD_KINDS]
    replaced = [[change for joint in joints for change in _replacements(joint, mechanism)] for joints in (inner, outer)]
    return [*replaced, list(_additions(mechanism))]


def changes(structure: Structure) -> list[list[Change]]:
    """Changes to ask about, grouped by the counts that they give. There is always one.

    Each kind of candidate is tried in turn, until the outcomes are varied enough. A change that would answer the
    question on making the mechanism isostatic is left out.
    """
    groups: dict[tuple[int, int, int], list[Change]] = {}
    for found in candidates(structure.mechanism):
        for change in random.Random(0).sample(found, min(len(found), _MAX_TRIED)) if len(groups) < _FEW else ():
            after = analyse(change.applied(structure.mechanism))
            if after.h or not structure.h or not change.joint or not try_change(structure, [change.joint]).repairs:
                groups.setdefault((after.Ic, after.m, after.h), []).append(change)
    return list(groups.values())
