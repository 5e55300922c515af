"""The little vector geometry that reading and comparing joints need."""

import math

from ..generator.answers import Triple

_FLAT = 1e-6


def difference(a: Triple, b: Triple) -> Triple:
    return a[0] - b[0], a[1] - b[1], a[2] - b[2]


def cross(a: Triple, b: Triple) -> Triple:
    return a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]


def parallel(a: Triple, b: Triple) -> bool:
    return math.hypot(*cross(a, b)) < _FLAT * math.hypot(*a) * math.hypot(*b)


def perpendicular(a: Triple, b: Triple) -> bool:
    return abs(sum(p * q for p, q in zip(a, b, strict=True))) < _FLAT * math.hypot(*a) * math.hypot(*b)
