"""Tells whether a pose's mobility holds beyond first order, which a flattened four-bar's does not.

A motion goes on only if some accelerations keep every joint closed. That is a second linear system, with the same
matrix as the first and a right-hand side made of Lie brackets of the twists.
"""

from itertools import combinations

from .echelon import Echelon, Row
from .exact import precision
from .mechanism import Joint
from .screws import Screw, bracket, combination, power
from .structure import Structure
from .system import System

# Their second order depends on curvatures or lengths that a file does not give.
_CONTACTS = ("ponctuelle", "lineaire-rectiligne", "engrenage", "tige", "lame")


def _partial_twists(system: System, joint: Joint, relative: Screw) -> list[Screw]:
    """The joint's twist, split among its freedoms."""
    placed = system.placed[joint.name]
    parts = []
    for freedom in placed.freedoms:
        slides = freedom.code[0] == "T"
        gauge = Screw.line(freedom.direction, placed.point) if slides else Screw.couple(freedom.direction)
        parts.append(combination([power(gauge, relative)], [freedom.screw]))
    return parts


def _acceleration_rows(system: System, motion: Row) -> tuple[list[Row], list[Row]]:
    """The equations that hold however each joint is built: without their right-hand side, then with it."""
    twists = {solid: system.twist(motion, solid) for solid in system.mechanism.solids}
    terms: dict[str, tuple[Screw, list[Screw]]] = {}
    for joint in system.mechanism.joints:
        if joint.kind not in _CONTACTS:
            first, second = (twists[solid] for solid in joint.between)
            parts = _partial_twists(system, joint, first.less(second))
            # Where these work against an unknown, it matters which solid carries the pin or the cylinder.
            terms[joint.name] = bracket(second, first.less(second)), [bracket(*pair) for pair in combinations(parts, 2)]
    plain, complete = [], []
    for (joint, unknown), row in zip(system.unknowns, system.rows, strict=True):
        if joint.name in terms and not any(power(unknown.screw, inner) for inner in terms[joint.name][1]):
            value = power(unknown.screw, terms[joint.name][0])
            plain.append(row)
            complete.append(row | {system.width: value} if value else row)
    return plain, complete


def is_first_order_only(structure: Structure) -> bool:
    """True when some of the m motions is stopped at second order. False proves nothing about higher orders."""
    system = structure.system
    if not structure.m or not structure.h:
        return False
    with precision(system.digits):
        plain, complete = _acceleration_rows(system, system.kinematics.typical_solution(system.width))
        if plain == complete:
            return False
        return Echelon(complete).rank > (structure.rs if len(plain) == structure.Is else Echelon(plain).rank)
