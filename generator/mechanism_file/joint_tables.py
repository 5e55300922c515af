"""One [[joint]] table of the coordinate form."""

import math
from typing import Any

from ..errors import suggestion
from ..fields import Fields
from ..solver.exact import precision, working_digits
from ..solver.joints import KINDS, JointKind, find_kind
from ..solver.mechanism import Joint, Vector
from ..solver.placement import evaluated
from ..solver.screws import Vec, dot, minus, unit
from .values import Names, constant, pair, value, written

MAX_TEETH = 10**6
# Rounded decimals may miss a right angle by this cosine; the solver then squares it.
_SQUARENESS = 2e-3
_FORMS = {
    "at": "at = [0, 0, 0]",
    "axis": 'axis = "z"',
    "normal": 'normal = "z"',
    "pitch": "pitch = 2 (mm a turn, negative for a left hand)",
    "centres": "centres = [[0, 0, 0], [60, 0, 0]]",
    "teeth": "teeth = [20, 40]",
}


def read_kind(fields: Fields) -> JointKind:
    word = fields.text("kind")
    if (kind := find_kind(word)) is None:
        raise fields.error(f'unknown kind "{word:.60}". {suggestion(word, KINDS)}')
    return kind


def read_solids(fields: Fields, name: str) -> tuple[str, str]:
    pair(fields, name, '["1", "0"]')
    first, second = (solid.strip() for solid in fields.texts(name))
    if not first or not second:
        raise fields.error(f'"{name}" has an empty name. Name both solids, as in ["1", "0"].')
    if first == second:
        raise fields.error(f'"{name}" joins solid "{first}" to itself. Name two different solids.')
    return first, second


def _teeth(fields: Fields) -> tuple[int, int]:
    first, second = pair(fields, "teeth", "[20, 40]")
    if type(first) is not int or type(second) is not int or not (0 < first <= MAX_TEETH and 0 < second <= MAX_TEETH):
        raise fields.error(f'"teeth" must be two whole numbers from 1 to {MAX_TEETH}, as in [20, 40].')
    return first, second


def _exact(*vectors: Vector) -> tuple[int, list[Vec]]:
    digits = working_digits(part for vector in vectors for part in vector)
    with precision(digits):
        return digits, [evaluated(vector) for vector in vectors]


def _tilt(first: Vec, second: Vec) -> float:
    """How far they are from a right angle, as a cosine."""
    return min(1.0, abs(float(dot(unit(first), unit(second)))))


def _mesh_fault(joint: Joint) -> str | None:
    assert joint.centres and joint.teeth and joint.axis
    digits, (first, second, axis) = _exact(*joint.centres, joint.axis)
    with precision(digits):
        if not any(apart := minus(second, first)):
            return "their centres are the same point. Give the centre of each wheel."
        if _tilt(apart, axis) > _SQUARENESS:
            return 'their centres are not in one plane perpendicular to "axis". Move a centre, or mend the axis.'
    if joint.internal and joint.teeth[1] <= joint.teeth[0]:
        return (
            f"the ring has {joint.teeth[1]} teeth, and the pinion inside it {joint.teeth[0]}. "
            "The ring comes second, and needs more teeth than the pinion."
        )
    return None


def geometry_fault(joint: Joint) -> str | None:
    """What makes this joint impossible, with the mend."""
    if joint.kind == "engrenage":
        return (fault := _mesh_fault(joint)) and f"the wheels cannot mesh: {fault}"
    if joint.pitch is not None and not value(joint.pitch):
        return '"pitch" is zero. Give the mm a turn, or make it a pivot.'
    if joint.axis and joint.normal and {"axis", "normal"} <= set(KINDS[joint.kind].needs):
        digits, (axis, normal) = _exact(joint.axis, joint.normal)
        with precision(digits):
            if (tilt := _tilt(axis, normal)) > _SQUARENESS:
                return (
                    f'its line is not in its plane: "axis" is at {math.degrees(math.acos(tilt)):.3g}° to "normal". '
                    "Make them perpendicular."
                )
    return None


def read_joint(fields: Fields, name: str, names: Names) -> Joint:
    fields.allow("name", "kind", "between", "internal", *_FORMS)
    kind = read_kind(fields)
    between = read_solids(fields, "between")
    for need in kind.needs:
        if need not in fields:
            raise fields.error(f'"{need}" is missing: the kind {kind.name} needs it. Add {_FORMS[need]}.')
    usable = {"name", "kind", "between", "at", *kind.needs, *(["internal"] if "teeth" in kind.needs else [])}
    # A spare direction does no harm, and is often left behind when a kind is changed.
    if spare := [field for field in fields.values if field not in usable | {"axis", "normal"}]:
        raise fields.error(f'the kind {kind.name} takes no "{spare[0]}". Remove it, or change the kind.')
    raw = fields.values
    centres = None
    if "centres" in fields:
        first, second = pair(fields, "centres", "[[0, 0, 0], [60, 0, 0]]")
        centres = names.point(fields, "centres", first), names.point(fields, "centres", second)
    joint = Joint(
        name,
        kind.name,
        between,
        at=names.point(fields, "at", raw["at"]) if "at" in fields else None,
        axis=names.direction(fields, "axis", raw["axis"]) if "axis" in kind.needs else None,
        normal=names.direction(fields, "normal", raw["normal"]) if "normal" in kind.needs else None,
        pitch=constant(fields, "pitch", raw["pitch"]) if "pitch" in fields else None,
        centres=centres,
        teeth=_teeth(fields) if "teeth" in fields else None,
        internal=fields.flag("internal"),
    )
    if fault := geometry_fault(joint):
        raise fields.error(fault)
    return joint


def vector_list(vector: Vector) -> list[int | str]:
    return [written(part) for part in vector]


def joint_table(joint: Joint) -> dict[str, Any]:
    table: dict[str, Any] = {"name": joint.name, "kind": joint.kind, "between": list(joint.between)}
    vectors = {"at": joint.at, "axis": joint.axis, "normal": joint.normal}
    table |= {name: vector_list(vector) for name, vector in vectors.items() if vector}
    if joint.pitch is not None:
        table["pitch"] = written(joint.pitch)
    if joint.centres and joint.teeth:
        table |= {"centres": [*map(vector_list, joint.centres)], "teeth": [*joint.teeth], "internal": joint.internal}
    return table
