"""A mechanism as a teacher parameterises it. Values are in SI units; only a posed `Mechanism` is in mm."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property

from ...algebra.poly import Poly
from ...units import parse_unit
from ..connection import ordered_solids
from ..joints import KEYED
from ..mechanism import Freedom, Hints, Mechanism
from .bases import Bases, Frame, Triple, Vec


@dataclass(frozen=True)
class Parameter:
    """A dimension, a datum or a variable. `number` is its value in the drawn pose; `options` are what may be drawn."""

    name: str
    number: float
    unit: str
    options: tuple[float, ...] = ()
    speed: str = ""  # for an input: the data that give its rate and its acceleration, and the name of its effort
    acceleration: str = ""
    effort: str = ""
    cycle: tuple[float, float] | None = None  # where an input travels, in `unit`

    @property
    def value(self) -> float:
        return self.number * parse_unit(self.unit).factor

    @property
    def is_angle(self) -> bool:
        return self.is_in("rad")

    def is_in(self, unit: str) -> bool:
        """Whether it can be given in this unit."""
        return parse_unit(self.unit).dimension == parse_unit(unit).dimension


@dataclass(frozen=True)
class Link:
    """A stated vector, such as AB = R z1."""

    start: str
    end: str
    vector: Vec

    @property
    def reversed(self) -> Link:
        return Link(self.end, self.start, -self.vector)


@dataclass(frozen=True)
class ModelJoint:
    """A `Joint` whose points are names and whose directions are unit `Vec`s."""

    name: str
    kind: str
    between: tuple[str, str]
    at: str | None = None
    axis: Vec | None = None
    normal: Vec | None = None
    pitch: Poly | None = None  # a length a turn, positive for a right hand
    centres: tuple[str, str] | None = None
    teeth: tuple[Poly, Poly] | None = None
    internal: bool = False
    travel: Poly | None = None  # of a screw along its axis, zero when its angle is
    effort: str = ""  # the name of its reaction, when that is to be found


@dataclass(frozen=True)
class Load:
    """An external action on a solid; `by` is the solid that bears its reaction, for an actuator."""

    on: str
    at: str | None = None
    force: Vec = field(default_factory=Vec)
    couple: Vec = field(default_factory=Vec)
    by: str | None = None


@dataclass(frozen=True)
class Mass:
    """`inertia` is the matrix at the point `at` in the base `base`; there is none for a point mass."""

    solid: str
    mass: Poly
    centre: str
    at: str
    base: str
    inertia: tuple[Triple, Triple, Triple] | None = None


@dataclass(frozen=True, eq=False)
class Model:
    """Compared by identity, so that what is derived from it can be cached."""

    title: str
    ground: str
    origin: str  # a point of the ground
    constants: Mapping[str, Parameter]
    variables: Mapping[str, Parameter]
    bases: Bases
    links: tuple[Link, ...]
    joints: tuple[ModelJoint, ...]
    inputs: tuple[str, ...] = ()  # variables
    outputs: tuple[str, ...] = ()
    second_frames: tuple[Frame, ...] = ()  # a base reached a second way closes a loop of angles
    relations: tuple[tuple[Poly, Poly], ...] = ()  # stated equalities, such as rolling without slip
    loads: tuple[Load, ...] = ()
    masses: tuple[Mass, ...] = ()
    gravity: Vec = field(default_factory=Vec)
    nouns: Mapping[str, str] = field(default_factory=dict)
    equivalent: tuple[str, str] | None = None
    plane: Vec | None = None
    hints: Hints = field(default_factory=Hints)
    driven: tuple[Freedom, ...] = ()  # inputs and outputs as freedoms of joints
    observed: tuple[Freedom, ...] = ()

    @cached_property
    def values(self) -> Mapping[str, float]:
        """As written. Variables other than the inputs are rough: `closed` gives the true ones."""
        return {name: each.value for name, each in {**self.constants, **self.variables}.items()}

    @cached_property
    def solids(self) -> tuple[str, ...]:
        return ordered_solids(self.ground, (joint.between for joint in self.joints))

    @cached_property
    def held_solids(self) -> list[str]:
        """Those that joints lead to from the ground, the nearest first."""
        held = [self.ground]
        for solid in held:
            for joint in self.joints:
                held += [other for other in joint.between if solid in joint.between and other not in held]
        return held

    @cached_property
    def points(self) -> tuple[str, ...]:
        return tuple(dict.fromkeys((self.origin, *(end for link in self.links for end in (link.start, link.end)))))

    def vector(self, start: str, end: str) -> Vec:
        """By the fewest stated vectors."""
        return Vec.total(link.vector for link in route(self.links, start, end) or ())

    def position(self, point: str) -> Vec:
        return self.vector(self.origin, point)

    def base_of(self, solid: str) -> str | None:
        """The base of the same name, or that of a solid relative to which it cannot turn."""
        group = [solid]
        for member in group:
            if member in self.bases.names:
                return member
            for joint in self.joints:
                if joint.kind in KEYED and member in joint.between:
                    group += [other for other in joint.between if other not in group]
        return None

    def led_by(self, name: str) -> Model:
        """With this input first: the one that runs through the cycle."""
        inputs = (name, *(other for other in self.inputs if other != name))
        return self if inputs == self.inputs else replace(self, inputs=inputs)

    def closed(self, values: Mapping[str, float] | None = None) -> dict[str, float]:
        """Every constant and variable once the loops are closed, on the branch of the drawn pose."""
        from .numeric import closed

        return closed(self, values or {})

    def posed(self, values: Mapping[str, float] | None = None) -> Mechanism:
        """The mechanism for these constants and inputs; what is left out keeps its written value."""
        from .pose import posed

        return posed(self, values or {})


def route(links: Sequence[Link], start: str, end: str) -> tuple[Link, ...] | None:
    """The shortest chain of vectors from one point to another."""
    routes: dict[str, tuple[Link, ...]] = {start: ()}
    reached = [start]
    for point in reached:
        if point == end:
            return routes[end]
        for link in links:
            if (
                point in (link.start, link.end)
                and (far := link.end if link.start == point else link.start) not in routes
            ):
                routes[far] = (*routes[point], link if link.start == point else link.reversed)
                reached.append(far)
    return None
