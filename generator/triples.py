"""Points and directions as three floats. Exact vectors are in `solver.screws`, drawn ones in `figures.space`."""

import math
from typing import TypeAlias

Triple: TypeAlias = tuple[float, float, float]

_FLAT = 1e-6


def direction(name: str) -> Triple:
    """The unit vector of "x", "-y", and so on."""
    x, y, z = ((-1 if name.startswith("-") else 1) * (name[-1] == axis) for axis in "xyz")
    return x, y, z


def opposite(name: str) -> str:
    return name[1:] if name.startswith("-") else "-" + name


def difference(a: Triple, b: Triple) -> Triple:
    return a[0] - b[0], a[1] - b[1], a[2] - b[2]


def dot(a: Triple, b: Triple) -> float:
    return a[0] * b[0] + a[1] * b[1] + a[2] * b[2]


def cross(a: Triple, b: Triple) -> Triple:
    return a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]


def normalised(a: Triple) -> Triple:
    length = math.hypot(*a)
    return a[0] / length, a[1] / length, a[2] / length


def parallel(a: Triple, b: Triple, slack: float = _FLAT) -> bool:
    """In either sense, to within an angle whose sine is `slack`."""
    return math.hypot(*cross(a, b)) < slack * math.hypot(*a) * math.hypot(*b)


def perpendicular(a: Triple, b: Triple) -> bool:
    return abs(dot(a, b)) < _FLAT * math.hypot(*a) * math.hypot(*b)
