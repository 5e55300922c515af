"""The equations that tie the variables: loops of vectors, loops of angles, screws, meshes and stated relations."""

from dataclasses import dataclass
from functools import lru_cache
from typing import Literal

from ...algebra.poly import ZERO, Poly, add, poly
from ...errors import InputError
from ..mechanism import Joint, Mechanism
from .bases import AXES, Frame, Vec
from .model import Link, Model, ModelJoint, route


@dataclass(frozen=True)
class Constraint:
    """left = right. `subject` is the unit vector projected on, or the joint's name."""

    left: Poly
    right: Poly
    source: Literal["projection", "angles", "screw", "mesh", "stated"]
    subject: str = ""

    @property
    def residual(self) -> Poly:
        return self.left - self.right


@dataclass(frozen=True)
class Loop:
    """Vectors whose sum is zero."""

    links: tuple[Link, ...]

    @property
    def total(self) -> Vec:
        return Vec.total(link.vector for link in self.links)

    @property
    def name(self) -> str:
        return "-".join((self.links[0].start, *(link.end for link in self.links)))

    def projections(self, model: Model, base: str) -> list[Constraint]:
        """Those that are not 0 = 0."""
        parts = zip(AXES, model.bases.components(self.total, base), strict=True)
        return [Constraint(part, ZERO, "projection", model.bases.oldest(axis + base)) for axis, part in parts if part]


def loops(model: Model) -> list[Loop]:
    """Each vector that joins two points already joined closes one."""
    found = []
    for rank, link in enumerate(model.links):
        if way := route(model.links[:rank], link.start, link.end):
            forward = (*way, link.reversed)
            backward = (link, *(each.reversed for each in reversed(way)))
            chain = max(forward, backward, key=lambda links: sum(each in model.links for each in links))
            first = chain.index(next(each for each in model.links if each in chain))
            found.append(Loop((*chain[first:], *chain[:first])))
    return found


@lru_cache(maxsize=256)
def home_base(model: Model, loop: Loop) -> str:
    """Where to project it: in the ground's base, unless the whole loop turns with another, as in a governor."""

    def held(base: str) -> int:
        return len({name for each in loop.projections(model, base) for name in each.left.symbols})

    turned = [frame.name for frame in model.bases.frames if frame.parent == model.ground]
    return min((model.ground, *turned), key=held)


def relative_angle(model: Model, solid: str, reference: str, axis: Vec) -> Poly | None:
    """The angle of one solid relative to another about `axis`, where their bases tell it."""
    own, other = model.base_of(solid), model.base_of(reference)
    if own is None or other is None:
        return None
    turns = [turn for turn in model.bases.turns(own, other) if set(turn.angle.symbols) & set(model.variables)]
    signs = [model.bases.dot(Vec.unit(turn.about), axis) for turn in turns]
    if any(sign * sign != poly(1) for sign in signs):
        return None
    return add(turn.angle * sign for turn, sign in zip(turns, signs, strict=True))


def angle_in(model: Model, joint: ModelJoint, solid: str, reference: str) -> Poly:
    assert joint.axis is not None
    if (angle := relative_angle(model, solid, reference, joint.axis)) is None:
        raise InputError(
            f"joint {joint.name}: nothing gives the angle of {solid} relative to {reference} about its axis. "
            "Give each solid that turns a frame of its own name under [frames]."
        )
    return angle


def _screw(model: Model, joint: ModelJoint) -> Constraint:
    assert joint.travel is not None and joint.pitch is not None
    return Constraint(
        joint.travel, joint.pitch * angle_in(model, joint, *joint.between) * poly("1/(2 pi)"), "screw", joint.name
    )


def carrier(model: Model | Mechanism, mesh: ModelJoint | Joint) -> str:
    """The solid that bears the axles of both wheels."""
    bearers = [
        [
            solid
            for joint in model.joints
            if wheel in joint.between and joint.kind in ("pivot", "pivot-glissant")
            for solid in joint.between
            if solid != wheel
        ]
        for wheel in mesh.between
    ]
    shared = [solid for solid in bearers[0] if solid in bearers[1]]
    # A planet on a fixed ring: the carrier is the planet's bearer, which turns on the ground.
    moving = [solid for solid in (*bearers[0], *bearers[1]) if solid != model.ground and solid not in mesh.between]
    return (shared or moving or [model.ground])[0]


def _mesh(model: Model, joint: ModelJoint) -> Constraint:
    assert joint.teeth is not None
    first, second = (angle_in(model, joint, wheel, carrier(model, joint)) for wheel in joint.between)
    return Constraint(
        joint.teeth[0] * first, joint.teeth[1] * second * (1 if joint.internal else -1), "mesh", joint.name
    )


def _angle_loop(model: Model, frame: Frame) -> Constraint:
    turns = model.bases.turns(frame.parent, frame.name)
    if len({turn.axis for turn in (*turns, frame) if turn.angle}) > 1:
        raise InputError(
            f"frame {frame.name}: its two definitions turn about different axes. Keep one, or turn about a single axis."
        )
    return Constraint(add(turn.angle for turn in (*turns, frame)), ZERO, "angles", frame.name)


def couplings(model: Model) -> list[Constraint]:
    """Every constraint but the loops of vectors."""
    return [
        *(_angle_loop(model, frame) for frame in model.second_frames),
        *(_screw(model, joint) for joint in model.joints if joint.travel is not None),
        *(_mesh(model, joint) for joint in model.joints if joint.teeth is not None),
        *(Constraint(left, right, "stated") for left, right in model.relations),
    ]


@lru_cache(maxsize=256)
def constraints(model: Model) -> tuple[Constraint, ...]:
    """All of them, with the loops projected in the ground's base. A projection's subject is then its loop."""
    projected = [
        Constraint(each.left, ZERO, "projection", loop.name)
        for loop in loops(model)
        for each in loop.projections(model, model.ground)
    ]
    return (*projected, *couplings(model))
