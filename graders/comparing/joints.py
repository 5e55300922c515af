"""Joints by name, then by geometry: any description of the same joint is right."""

import math

from ...generator.answers import JointAnswer
from ...generator.triples import Triple, cross, difference, parallel, perpendicular
from ..reading.joints import PlacedJoint

# The directions along which a joint's point may be moved. It does not matter at all to the kinds in _UNCENTRED.
_FREE_ALONG = dict.fromkeys(("pivot", "pivot-glissant", "helicoidale", "tige"), ("axis",))
_FREE_ALONG |= {"ponctuelle": ("normal",)}
_UNCENTRED = ("encastrement", "glissiere", "appui-plan", "libre")


def _same_point(kind: str, right: dict[str, Triple], point: Triple) -> bool:
    offset = difference(point, right["at"])
    if math.hypot(*offset) <= 1e-9 * (1 + math.hypot(*point)):
        return True
    if kind == "lineaire-rectiligne" and {"axis", "normal"} <= right.keys():
        return perpendicular(offset, cross(right["axis"], right["normal"]))
    return any(role in right and parallel(offset, right[role]) for role in _FREE_ALONG.get(kind, ()))


def compare_joint(expected: JointAnswer, typed: PlacedJoint) -> str:
    if typed.placement.kind != expected.name:
        return "wrong"
    right = {
        role: expected.directions[name] for role, name in (("axis", expected.axis), ("normal", expected.normal)) if name
    }
    if expected.at and expected.name not in _UNCENTRED:
        right["at"] = expected.points[expected.at]
    for role, given in typed.geometry.items():
        if role in right and not (
            _same_point(expected.name, right, given) if role == "at" else parallel(given, right[role])
        ):
            return "wrong-point" if role == "at" else "wrong-direction"
    return "correct" if right.keys() <= typed.geometry.keys() else "incomplete"
