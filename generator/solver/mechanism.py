"""A mechanism in one pose: what the solver analyses and the figures draw.

Lengths are in mm. Coordinates are constant expressions in the ground's base, so that they stay exact.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import Literal, TypeAlias

from ..expressions import Expr, Operand, as_expr, parse
from ..triples import Triple, direction
from .connection import ordered_solids

Vector: TypeAlias = tuple[Expr, Expr, Expr]
VectorLike: TypeAlias = "str | Sequence[Operand | str]"

_AXES = {name: direction(name) for name in ("x", "y", "z", "-x", "-y", "-z")}
VIEWS = ("iso", *_AXES)  # a perspective, or the axis that points at the reader


def vector(value: VectorLike) -> Vector:
    """From "z", "-x" or three coordinates, each a number or an expression."""
    parts = _AXES[value] if isinstance(value, str) else value
    x, y, z = (parse(part) if isinstance(part, str) else as_expr(part) for part in parts)
    return x, y, z


def floats(value: Vector) -> Triple:
    return value[0].evaluate(), value[1].evaluate(), value[2].evaluate()


@dataclass(frozen=True)
class Joint:
    """Its motion is that of `between[0]` relative to `between[1]`. `kind` is a key of `joints.KINDS`."""

    name: str
    kind: str
    between: tuple[str, str]
    at: Vector | None = None
    axis: Vector | None = None
    normal: Vector | None = None
    pitch: Expr | None = None  # mm a turn, positive for a right hand
    centres: tuple[Vector, Vector] | None = None
    teeth: tuple[int, int] | None = None
    internal: bool = False  # the second wheel is a ring


@dataclass(frozen=True)
class Freedom:
    """An input or an output: a joint, or one of its two kinds of motion."""

    joint: str
    motion: Literal["rotation", "translation"] | None = None


@dataclass(frozen=True)
class Direction:
    """A named unit vector such as `x1`, fixed in `solid`, and drawn from the point `origin` if one is given."""

    name: str
    vector: Vector
    solid: str
    origin: str | None = None


@dataclass(frozen=True)
class LengthMark:
    """A dimension to draw between two named points."""

    symbol: str
    start: str
    end: str


@dataclass(frozen=True)
class AngleMark:
    """An angle to draw at a named point, from one named direction to another."""

    symbol: str
    at: str
    start: str
    end: str


@dataclass(frozen=True)
class LoadMark:
    """An external action to show on the graph and the schéma; `reaction_on` is an actuator's other solid."""

    symbol: str
    solid: str
    nature: Literal["force", "couple"]
    at: str | None = None
    direction: Vector | None = None
    reaction_on: str | None = None
    value: float | None = None  # N or N.m along `direction`, in the coordinate form


@dataclass(frozen=True)
class Hints:
    """Optional help for the schéma: a view among VIEWS, and way-points by solid."""

    view: str | None = None
    waypoints: Mapping[str, tuple[Vector, ...]] = field(default_factory=dict)


@dataclass(frozen=True)
class Mechanism:
    joints: tuple[Joint, ...]
    title: str = ""
    ground: str = "0"
    inputs: tuple[Freedom, ...] = ()
    outputs: tuple[Freedom, ...] = ()
    equivalent: tuple[str, str] | None = None
    plane: Vector | None = None  # the normal, when it is studied as a plane problem
    nouns: Mapping[str, str] = field(default_factory=dict)  # by solid, with the article: "la bielle"
    points: Mapping[str, Vector] = field(default_factory=dict)
    directions: tuple[Direction, ...] = ()
    lengths: tuple[LengthMark, ...] = ()
    angles: tuple[AngleMark, ...] = ()
    loads: tuple[LoadMark, ...] = ()
    hints: Hints = field(default_factory=Hints)

    @cached_property
    def solids(self) -> tuple[str, ...]:
        return ordered_solids(self.ground, (joint.between for joint in self.joints))
