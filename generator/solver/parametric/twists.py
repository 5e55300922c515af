"""The twist of each joint, with its unknown rates named as a teacher names them."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import lru_cache

from ...algebra.poly import Poly, named, poly
from ..joints import KINDS
from .bases import AXES, Vec
from .freedoms import measures
from .law import speed_of
from .model import Model, ModelJoint

_SLIDING_LETTERS = {"x": "u", "y": "v", "z": "w"}


@dataclass(frozen=True)
class Twist:
    """Of the joint's first solid relative to its second. `point` is None where it is the same at every point."""

    joint: ModelJoint
    point: str | None
    rotation: Vec
    velocity: Vec
    unknowns: tuple[str, ...]

    def velocity_at(self, model: Model, point: str) -> Vec:
        arm = model.vector(point, self.point or point)
        return model.bases.gathered(self.velocity + model.bases.cross(arm, self.rotation))


def _letter(direction: Vec, default: str) -> str:
    return next(iter(direction.terms))[0] if len(direction.terms) == 1 else default


def _across(model: Model, direction: Vec) -> tuple[Vec, Vec]:
    """Two vectors perpendicular to it; they are unit vectors unless it is oblique."""
    if len(direction.terms) == 1:
        [unit] = direction.terms
        first, second = (Vec.unit(axis + unit[1:]) for axis in AXES if axis != unit[0])
        return first, second
    base = next(iter(direction.terms))[1:]
    parts = model.bases.components(direction, base)
    helper = Vec.unit(AXES[min(range(3), key=lambda rank: abs(parts[rank].evaluate(model.values)))] + base)
    first = model.bases.cross(helper, direction)
    return first, model.bases.cross(direction, first)


def _directions(model: Model, joint: ModelJoint, letters: str) -> Iterator[Vec]:
    """Of its rotations (R and H) or its translations (T)."""
    ways = [freedom[1] for freedom in KINDS[joint.kind].freedoms if freedom[0] in letters]
    if len(ways) == 3:
        yield from (Vec.unit(axis + model.ground) for axis in AXES)
        return
    if joint.axis and joint.normal:
        frame = joint.axis, model.bases.cross(joint.normal, joint.axis), joint.normal
    elif joint.axis:
        frame = joint.axis, *_across(model, joint.axis)
    elif joint.normal:
        frame = *_across(model, joint.normal), joint.normal
    for way in ways:
        yield model.bases.gathered(frame[AXES.index(way)])


class _Namer:
    def __init__(self, model: Model) -> None:
        self.model = model
        self.taken = {*model.values, *model.bases.units}

    def fresh(self, stem: str, joint: ModelJoint) -> Poly:
        pair = "".join(
            solid if solid.isascii() and solid.isalnum() else str(self.model.solids.index(solid))
            for solid in joint.between
        )
        name = stem + ("_" if pair[0].isalpha() and "_" not in stem else "") + pair
        while name in self.taken:
            name += "_b"
        self.taken.add(name)
        return named(name)

    def measured(self, joint: ModelJoint, motion: str) -> Poly | None:
        """The rate of the variable that measures this freedom, an input before any other."""
        found = measures(self.model)
        for name in dict.fromkeys((*self.model.inputs, *found)):
            if name in found and (found[name].freedom.joint, found[name].freedom.motion) == (joint.name, motion):
                return named(speed_of(self.model, name)) * found[name].sign
        return None

    def twist(self, joint: ModelJoint) -> Twist:
        turning, sliding = list(_directions(self.model, joint, "RH")), list(_directions(self.model, joint, "T"))
        spins = [
            self.measured(joint, "rotation")
            or self.fresh("omega" if len(turning) == 1 else f"omega_{_letter(way, AXES[rank])}", joint)
            for rank, way in enumerate(turning)
        ]
        speeds = [
            self.measured(joint, "translation") or self.fresh(_SLIDING_LETTERS[_letter(way, AXES[rank])], joint)
            for rank, way in enumerate(sliding)
        ]
        rotation = Vec.total(way * spin for way, spin in zip(turning, spins, strict=True))
        velocity = Vec.total(way * speed for way, speed in zip(sliding, speeds, strict=True))
        if joint.pitch:
            velocity = rotation * (joint.pitch * poly("1/(2 pi)"))
        point = (joint.at or self.model.origin) if turning else None
        return Twist(joint, point, rotation, velocity, tuple(rate.atoms[0] for rate in (*spins, *speeds)))


@lru_cache(maxsize=256)
def twists(model: Model) -> dict[str, Twist]:
    """By joint. A mesh has none: it is written as rolling without slip."""
    namer = _Namer(model)
    return {joint.name: namer.twist(joint) for joint in model.joints if joint.teeth is None}
