"""Inertia matrices. They are written [[A, −F, −E], [−F, B, −D], [−E, −D, C]], with E = ∫ x z dm and so on."""

from collections.abc import Sequence
from fractions import Fraction
from typing import TypeAlias

from ..parametric.bases import Triple
from ..parametric.poly import ZERO, Poly, add

Matrix: TypeAlias = tuple[Triple, Triple, Triple]


def _matrix(rows: Sequence[Sequence[Poly]]) -> Matrix:
    first, second, third = ((a, b, c) for a, b, c in rows)
    return first, second, third


def diagonal(moments: Sequence[Poly]) -> Matrix:
    return _matrix([[moments[i] if i == j else ZERO for j in range(3)] for i in range(3)])


def point_mass(mass: Poly, position: Triple) -> Matrix:
    """The matrix, at a point, of a mass that stands at `position` from it."""
    square = add(part * part for part in position)
    return _matrix([[mass * (square * (i == j) - position[i] * position[j]) for j in range(3)] for i in range(3)])


def _combined(first: Matrix, second: Matrix, sign: int) -> Matrix:
    return _matrix([[first[i][j] + second[i][j] * sign for j in range(3)] for i in range(3)])


def from_centre(at_centre: Matrix, mass: Poly, position: Triple) -> Matrix:
    """Huygens: the matrix at a point from which the centre of mass stands at `position`."""
    return _combined(at_centre, point_mass(mass, position), 1)


def to_centre(at_point: Matrix, mass: Poly, position: Triple) -> Matrix:
    """Huygens, the other way."""
    return _combined(at_point, point_mass(mass, position), -1)


def applied(matrix: Matrix, vector: Triple) -> Triple:
    x, y, z = (add(entry * part for entry, part in zip(row, vector, strict=True)) for row in matrix)
    return x, y, z


def box(mass: Poly, sides: Triple) -> Matrix:
    """At its centre. With one side zero it is a plate, and with two a slender rod."""
    return diagonal([mass * (sides[k - 1] ** 2 + sides[k - 2] ** 2) * Fraction(1, 12) for k in range(3)])


def cylinder(mass: Poly, axis: int, radius: Poly, length: Poly = ZERO, bore_radius: Poly = ZERO) -> Matrix:
    """At its centre, `axis` being 0, 1 or 2. With no length it is a disc, and with a bore a tube."""
    axial = mass * (radius**2 + bore_radius**2) * Fraction(1, 2)
    across = axial * Fraction(1, 2) + mass * length**2 * Fraction(1, 12)
    return diagonal([axial if k == axis else across for k in range(3)])


def ball(mass: Poly, radius: Poly) -> Matrix:
    return diagonal([mass * radius**2 * Fraction(2, 5)] * 3)
