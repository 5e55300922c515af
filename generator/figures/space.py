"""Vectors in space, and points of the page as complex numbers."""

import math
from collections.abc import Iterable

from msgspec import Struct

from ..solver.mechanism import Vector, floats
from .drawing import Point

ALIGNED = 0.9995  # the cosine above which two directions are drawn as one


class Vec(Struct, frozen=True, gc=False):
    """Once a view is applied, x is to the right, y upwards and z towards the reader, in mm of the page."""

    x: float = 0.0
    y: float = 0.0
    z: float = 0.0

    def __add__(self, other: "Vec") -> "Vec":
        return Vec(self.x + other.x, self.y + other.y, self.z + other.z)

    def __sub__(self, other: "Vec") -> "Vec":
        return Vec(self.x - other.x, self.y - other.y, self.z - other.z)

    def __neg__(self) -> "Vec":
        return Vec(-self.x, -self.y, -self.z)

    def __mul__(self, factor: float) -> "Vec":
        return Vec(self.x * factor, self.y * factor, self.z * factor)

    def __abs__(self) -> float:
        return math.hypot(self.x, self.y, self.z)

    def dot(self, other: "Vec") -> float:
        return self.x * other.x + self.y * other.y + self.z * other.z

    def cross(self, other: "Vec") -> "Vec":
        return Vec(
            self.y * other.z - self.z * other.y,
            self.z * other.x - self.x * other.z,
            self.x * other.y - self.y * other.x,
        )

    def unit(self) -> "Vec":
        length = abs(self)
        return self * (1 / length) if length > 1e-12 else ZERO

    def across(self, axis: "Vec") -> "Vec":
        """Its part that is perpendicular to a unit vector."""
        return self - axis * self.dot(axis)

    def is_along(self, other: "Vec") -> bool:
        """For unit vectors, in either sense."""
        return abs(self.dot(other)) > ALIGNED

    def facing(self, other: "Vec") -> "Vec":
        """Itself or its opposite, whichever goes the way of the other."""
        return -self if self.dot(other) < -1e-9 else self

    @property
    def page(self) -> complex:
        return complex(self.x, self.y)

    @property
    def point(self) -> Point:
        return self.x, self.y

    @property
    def heading(self) -> float:
        return math.degrees(math.atan2(self.y, self.x))


ZERO, RIGHT, UP, OUT = Vec(), Vec(1, 0, 0), Vec(0, 1, 0), Vec(0, 0, 1)
AXES = (RIGHT, UP, OUT)


def vec(value: Vector | None) -> Vec:
    return ZERO if value is None else Vec(*floats(value))


def mean(points: Iterable[Vec]) -> Vec:
    listed = list(points)
    return sum(listed, ZERO) * (1 / max(1, len(listed)))


def perpendicular(axis: Vec, choices: Iterable[Vec]) -> Vec:
    """The unit vector across `axis` that is nearest to one of the choices, the first preferred."""
    return max((choice.across(axis) for choice in choices), key=lambda part: round(abs(part), 6)).unit()


def page_cosine(first: Vec, second: Vec) -> float:
    product = first.page * second.page.conjugate()
    return product.real / abs(product) if abs(product) > 1e-12 else 1.0


def distance_to(point: complex, start: complex, end: complex) -> float:
    """From a point to a segment."""
    if start == end:
        return abs(point - start)
    share = ((point - start) / (end - start)).real
    return abs(point - (start if share <= 0 else end if share >= 1 else start + share * (end - start)))


def crossing(a: complex, b: complex, c: complex, d: complex) -> tuple[float, float] | None:
    """How far along ab and along cd the two segments cross, if they do."""
    if a == b:
        return None
    c, d = (c - a) / (b - a), (d - a) / (b - a)
    if c.imag * d.imag >= 0:
        return None
    along_second = c.imag / (c.imag - d.imag)
    along_first = c.real + along_second * (d.real - c.real)
    return (along_first, along_second) if 0 < along_first < 1 else None


def distance_between(a: complex, b: complex, c: complex, d: complex) -> float:
    """Between two segments."""
    if c == d:
        return distance_to(c, a, b)
    if crossing(a, b, c, d):
        return 0.0
    return min(distance_to(a, c, d), distance_to(b, c, d), distance_to(c, a, b), distance_to(d, a, b))
