"""A joint in its place: its frame, and the twists and wrenches that the table of joints gives it there."""

from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from decimal import Decimal, getcontext
from functools import cached_property, lru_cache

from ..expressions import Expr, call
from .exact import ZERO, evaluate, negligible, pi, precision
from .joints import KINDS, PRESSURE_ANGLE
from .mechanism import Joint, Mechanism, Vector
from .screws import BASE, NULL, Screw, Vec, across, cross, forward, minus, perpendicular, plus, spans, times, unit


@dataclass(frozen=True)
class Component:
    """One freedom or one static unknown of a joint. `code` is R, T or H and an axis of the joint's frame.

    For an unknown it names the motion that is blocked: Tx is a force, Rx a couple, Hx the force in a screw.
    """

    code: str
    direction: Vec
    screw: Screw


@dataclass(frozen=True)
class Placed:
    kind: str
    point: Vec
    frame: tuple[Vec, Vec, Vec]
    lead: Decimal = ZERO  # mm a radian
    digits: int = field(default_factory=lambda: getcontext().prec)

    def _direction(self, code: str) -> Vec:
        return self.frame["xyz".index(code[1])]

    @cached_property
    def freedoms(self) -> tuple[Component, ...]:
        def freedom(code: str) -> Component:
            direction = self._direction(code)
            twist = Screw.couple(direction) if code[0] == "T" else Screw.line(direction, self.point, self.lead)
            return Component(code, direction, twist)

        with precision(self.digits):
            return tuple(map(freedom, KINDS[self.kind].freedoms))

    @cached_property
    def unknowns(self) -> tuple[Component, ...]:
        """The forces, then the couples, each in the order of the base."""

        def unknown(code: str) -> Component:
            direction = forward(self._direction(code))
            lead = -self.lead if code[0] == "H" else ZERO
            wrench = Screw.couple(direction) if code[0] == "R" else Screw.line(direction, self.point, lead)
            return Component(code, direction, wrench)

        free = KINDS[self.kind].freedoms
        codes = ("Hx", "Ty", "Tz", "Ry", "Rz") if "Hx" in free else ("Tx", "Ty", "Tz", "Rx", "Ry", "Rz")
        with precision(self.digits):
            blocked = [unknown(code) for code in codes if code == "Hx" or code not in free]
        return tuple(sorted(blocked, key=lambda part: (part.code[0] == "R", part.direction.index(max(part.direction)))))

    @property
    def follows_base(self) -> bool:
        """Whether each axis of its frame lies along one of the ground's base."""
        return all(sum(map(bool, axis)) == 1 for axis in self.frame)

    def holds_at(self, point: Vec) -> bool:
        """Whether its torsors keep their form there."""
        with precision(self.digits):
            return spans(self.twists, replace(self, point=point).twists)

    @property
    def twists(self) -> list[Screw]:
        return [freedom.screw for freedom in self.freedoms]


def frame_of(axis: Vec | None, normal: Vec | None) -> tuple[Vec, Vec, Vec]:
    """x along the axis and z along the normal; what they leave open follows the base."""
    if normal is not None:
        z = unit(normal)
        x = perpendicular(z) if axis is None else unit(across(axis, z))
        return x, cross(z, x), z
    if axis is None:
        return BASE
    x = unit(axis)
    y = perpendicular(x)
    return x, y, cross(x, y)


def coordinates(mechanism: Mechanism) -> Iterator[Expr]:
    """Every number that the structure depends on."""
    yield from mechanism.plane or ()
    for joint in mechanism.joints:
        for vector in (joint.at, joint.axis, joint.normal, *(joint.centres or ())):
            yield from vector or ()
        if joint.pitch is not None:
            yield joint.pitch


def evaluated(vector: Vector, size: Decimal = ZERO) -> Vec:
    """Without the dust, such as 6e-17, that floating point leaves beside the other coordinates or beside `size`."""
    values = [evaluate(part) for part in vector]
    largest = max(size, *map(abs, values))
    x, y, z = (ZERO if negligible(value, largest) else value for value in values)
    return x, y, z


def extent(mechanism: Mechanism) -> Decimal:
    points = [point for joint in mechanism.joints for point in joint.centres or [joint.at] if point]
    return max((abs(evaluate(part)) for point in points for part in point), default=ZERO)


def _mesh(joint: Joint, size: Decimal) -> Placed:
    assert joint.centres and joint.teeth and joint.axis
    first, second = (evaluated(centre, size) for centre in joint.centres)
    axis = unit(evaluated(joint.axis))
    apart = across(minus(second, first), axis)
    own, other = joint.teeth
    pitch_point = plus(first, times(Decimal(own) / (own - other if joint.internal else own + other), apart))
    radial = unit(apart)
    sine, cosine = (evaluate(call(wave, call("deg", PRESSURE_ANGLE))) for wave in ("sin", "cos"))
    normal = plus(times(sine, radial), times(cosine, cross(axis, radial)))
    return Placed(joint.kind, pitch_point, frame_of(axis, normal))


def place(joint: Joint, size: Decimal = ZERO) -> Placed:
    return _place(joint, size, getcontext().prec)


@lru_cache(maxsize=256)  # a change of one joint leaves the others in place
def _place(joint: Joint, size: Decimal, digits: int) -> Placed:
    if joint.kind == "engrenage":
        return _mesh(joint, size)
    needs = KINDS[joint.kind].needs
    axis = evaluated(joint.axis) if joint.axis and "axis" in needs else None
    normal = evaluated(joint.normal) if joint.normal and "normal" in needs else None
    lead = evaluate(joint.pitch) / (2 * pi()) if joint.pitch is not None and "pitch" in needs else ZERO
    return Placed(joint.kind, evaluated(joint.at, size) if joint.at else NULL, frame_of(axis, normal), lead, digits)
