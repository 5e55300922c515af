"""Inertia matrices. They are written [[A, −F, −E], [−F, B, −D], [−E, −D, C]], with E = ∫ x z dm and so on."""

from collections.abc import Sequence
from fractions import Fraction
from typing import TypeAlias

from ...algebra.poly import ZERO, Poly, add
from ..parametric.bases import Triple

Matrix: TypeAlias = tuple[Triple, Triple, Triple]


def matrix_of(rows: Sequence[Sequence[Poly]]) -> Matrix:
    first, second, third = ((a, b, c) for a, b, c in rows)
    return first, second, third


def diagonal(moments: Sequence[Poly]) -> Matrix:
    return matrix_of([[moments[i] if i == j else ZERO for j in range(3)] for i in range(3)])


def point_mass(mass: Poly, position: Triple) -> Matrix:
    """The matrix, at a point, of a mass that stands at `position` from it."""
    square = add(part * part for part in position)
    return matrix_of([[mass * (square * (i == j) - position[i] * position[j]) for j in range(3)] for i in range(3)])


def to_centre(at_point: Matrix, mass: Poly, position: Triple) -> Matrix:
    """Huygens: the matrix at the centre of mass, from that at a point from which the centre stands at `position`."""
    gathered = point_mass(mass, position)
    return matrix_of([[at_point[i][j] - gathered[i][j] for j in range(3)] for i in range(3)])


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
