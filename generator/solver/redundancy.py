"""The static unknowns that equilibrium leaves undetermined, and the geometric conditions that they stand for."""

from collections.abc import Iterable
from dataclasses import dataclass
from itertools import combinations
from typing import Literal, TypeAlias

from ..triples import Triple
from .echelon import Row
from .exact import ONE, precision
from .joints import KINDS
from .placement import Placed
from .screws import Vec, across, cross, dot, minus, triple
from .structure import Structure
from .system import System
from .torsors import component_name

MAX_CONDITIONS = 24
Nature: TypeAlias = Literal["parallel", "perpendicular", "angle", "coaxial", "centre-distance", "distance"]


@dataclass(frozen=True)
class Unknown:
    """A component of a joint's wrench, at the joint's point.

    `letter` is one of X Y Z L M N: in the ground's base or, if `local`, in the joint's own.
    """

    joint: str
    letter: str
    local: bool
    direction: Triple

    @property
    def is_force(self) -> bool:
        return self.letter in "XYZ"


@dataclass(frozen=True)
class Condition:
    """One degree of hyperstatism: a defect along or about `unknown.direction` would strain `joints`."""

    unknown: Unknown
    joints: tuple[str, ...]
    nature: Nature


def _unknown(system: System, index: int) -> Unknown:
    joint, component = system.unknowns[index]
    placed = system.placed[joint.name]
    letter = component_name(placed, component, "wrench")
    return Unknown(joint.name, letter, not placed.follows_base, triple(component.direction))


def _loaded(system: System) -> list[int]:
    return sorted(system.statics.typical_solution(len(system.unknowns)))


def undetermined(structure: Structure) -> list[Unknown]:
    with precision(structure.system.digits):
        return [_unknown(structure.system, index) for index in _loaded(structure.system)]


def _main_direction(placed: Placed) -> Vec | None:
    needs = KINDS[placed.kind].needs
    return placed.frame[2] if "normal" in needs else placed.frame[0] if "axis" in needs else None


def _angular_nature(joints: list[Placed], about: Vec) -> Nature:
    """The name must hold for every joint of the chain, so one that is oblique to `about` leaves a mere angle."""
    lines = [line for placed in joints if (line := _main_direction(placed))]
    directions = [line for line in lines if any(cross(line, about))]
    skew = [(first, second) for first, second in combinations(directions, 2) if any(cross(first, second))]
    is_oblique = any(dot(line, about) for line in directions) or any(dot(first, second) for first, second in skew)
    if len(directions) < 2 or is_oblique:
        return "angle"
    return "perpendicular" if skew else "parallel"


def _linear_nature(joints: list[Placed], along: Vec) -> Nature:
    if len(joints) != 2 or any(placed.kind not in ("pivot", "pivot-glissant", "helicoidale") for placed in joints):
        return "distance"
    first, second = joints
    axis = first.frame[0]
    if any(cross(axis, second.frame[0])) or dot(axis, along):
        return "distance"
    return "centre-distance" if any(across(minus(second.point, first.point), axis)) else "coaxial"


def _condition(system: System, index: int, stress: Row) -> Condition:
    unknown = _unknown(system, index)
    names = tuple(dict.fromkeys(system.unknowns[loaded][0].name for loaded in sorted(stress)))
    nature = _linear_nature if unknown.is_force else _angular_nature
    return Condition(
        unknown, names, nature([system.placed[name] for name in names], system.unknowns[index][1].direction)
    )


def _stress(system: System, zeros: Iterable[int]) -> Row:
    """A self-stress that loads every unknown that it can, once these are nil."""
    rest = system.statics.copy()
    for index in zeros:
        rest.add({index: ONE})
    return rest.typical_solution(len(system.unknowns))


def _shortest_stress(system: System, index: int, chosen: list[int]) -> Row:
    """Among joints in parallel if it can be. It leaves the later unknowns nil, so the conditions stay independent."""
    solids = set(system.unknowns[index][0].between)
    elsewhere = [rank for rank, (joint, _) in enumerate(system.unknowns) if set(joint.between) != solids]
    has_twin = sum(set(joint.between) == solids for joint in system.joints.values()) > 1
    if has_twin and index in (near := _stress(system, elsewhere + [other for other in chosen if other > index])):
        return near
    return _stress(system, (other for other in chosen if other != index))


def conditions(structure: Structure) -> list[Condition]:
    """h unknowns whose values would fix all the others; none when h is beyond MAX_CONDITIONS.

    Forces are chosen first, so that what is left are pure couples, which stand for angles alone.
    """
    system = structure.system
    if not 0 < structure.h <= MAX_CONDITIONS:
        return []
    with precision(system.digits):
        ranks = {name: rank for rank, name in enumerate(system.joints)}
        order = sorted(
            _loaded(system), key=lambda i: (system.unknowns[i][1].code[0] == "R", -ranks[system.unknowns[i][0].name])
        )
        fixed = system.statics.copy()
        chosen = [index for index in order if fixed.rank < len(system.unknowns) and fixed.add({index: ONE})]
        return [_condition(system, index, _shortest_stress(system, index, chosen)) for index in sorted(chosen)]
