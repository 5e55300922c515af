"""Vectors and screws on the numbers of `exact`.

A screw is its resultant, then its moment at the origin: (Ω, V) for a twist, (F, M) for a wrench.
"""

from collections.abc import Iterable, Sequence
from decimal import Decimal
from typing import NamedTuple, TypeAlias

from ..triples import Triple
from .echelon import Echelon, Row, sparse
from .exact import ONE, ZERO, add, total

Vec: TypeAlias = tuple[Decimal, Decimal, Decimal]

NULL: Vec = (ZERO, ZERO, ZERO)
BASE: tuple[Vec, Vec, Vec] = ((ONE, ZERO, ZERO), (ZERO, ONE, ZERO), (ZERO, ZERO, ONE))


def plus(a: Vec, b: Vec) -> Vec:
    return add(a[0], b[0]), add(a[1], b[1]), add(a[2], b[2])


def times(factor: Decimal, a: Vec) -> Vec:
    return factor * a[0], factor * a[1], factor * a[2]


def minus(a: Vec, b: Vec) -> Vec:
    return plus(a, (-b[0], -b[1], -b[2]))


def dot(a: Vec, b: Vec) -> Decimal:
    return total((a[0] * b[0], a[1] * b[1], a[2] * b[2]))


def cross(a: Vec, b: Vec) -> Vec:
    return add(a[1] * b[2], -a[2] * b[1]), add(a[2] * b[0], -a[0] * b[2]), add(a[0] * b[1], -a[1] * b[0])


def unit(a: Vec) -> Vec:
    length = dot(a, a).sqrt()
    return a[0] / length, a[1] / length, a[2] / length


def across(a: Vec, direction: Vec) -> Vec:
    """The part of `a` perpendicular to a unit direction."""
    return minus(a, times(dot(a, direction), direction))


def forward(a: Vec) -> Vec:
    """Of `a` and its opposite, the one whose largest coordinate is positive."""
    return a if max(a, key=abs) > 0 else times(-ONE, a)


def perpendicular(direction: Vec) -> Vec:
    """A unit vector across a unit direction: a vector of the base where one will do."""
    return unit(across(BASE[min(range(3), key=lambda index: abs(direction[index]))], direction))


def triple(a: Vec) -> Triple:
    return float(a[0]) + 0.0, float(a[1]) + 0.0, float(a[2]) + 0.0


class Screw(NamedTuple):
    resultant: Vec
    moment: Vec

    @classmethod
    def line(cls, direction: Vec, point: Vec, lead: Decimal = ZERO) -> "Screw":
        """A rotation or a force; with a `lead` in mm a radian, a screw motion."""
        moment = cross(point, direction)
        return cls(direction, plus(moment, times(lead, direction)) if lead else moment)

    @classmethod
    def couple(cls, direction: Vec) -> "Screw":
        """A translation or a couple."""
        return cls(NULL, direction)

    @classmethod
    def of(cls, values: Sequence[Decimal]) -> "Screw":
        return cls((values[0], values[1], values[2]), (values[3], values[4], values[5]))

    @property
    def row(self) -> Row:
        return sparse(self.resultant + self.moment)

    def at(self, point: Vec) -> Vec:
        """Its moment there."""
        return plus(self.moment, cross(self.resultant, point))

    def less(self, other: "Screw") -> "Screw":
        return Screw(minus(self.resultant, other.resultant), minus(self.moment, other.moment))


UNIT_SCREWS = (*(Screw(axis, NULL) for axis in BASE), *map(Screw.couple, BASE))


def power(a: Screw, b: Screw) -> Decimal:
    """The comoment: the power of a wrench in a twist."""
    return total(x * y for x, y in zip(a.resultant + a.moment, b.moment + b.resultant, strict=True) if x and y)


def bracket(a: Screw, b: Screw) -> Screw:
    """The rate at which `b` changes when it is carried by the twist `a`."""
    return Screw(cross(a.resultant, b.resultant), plus(cross(a.resultant, b.moment), cross(a.moment, b.resultant)))


def combination(weights: Iterable[Decimal], screws: Iterable[Screw]) -> Screw:
    terms = [(weight, s.resultant + s.moment) for weight, s in zip(weights, screws, strict=True) if weight]
    return Screw.of([total(weight * values[index] for weight, values in terms) for index in range(6)])


def reciprocal(screws: Iterable[Screw]) -> list[Screw]:
    """A basis of the screws that develop no power with any of these."""
    return [Screw.of(values) for values in Echelon(Screw(s.moment, s.resultant).row for s in screws).kernel(6)]


def spans(screws: Iterable[Screw], others: Iterable[Screw]) -> bool:
    span = Echelon(screw.row for screw in screws)
    return not any(span.reduce(other.row) for other in others)


def split(screws: Iterable[Screw]) -> tuple[list[Screw], list[Vec]]:
    """A simple basis of their span: screws with independent resultants, then the directions of pure couples."""
    rest = [list(screw.resultant + screw.moment) for screw in screws]
    basis: list[list[Decimal]] = []
    for columns in (range(3), range(3, 6)):
        while entries := [(abs(row[c]), -c, index) for index, row in enumerate(rest) for c in columns if row[c]]:
            _, opposite, index = max(entries)
            chosen = rest.pop(index)
            pivot = [value / chosen[-opposite] for value in chosen]
            for row in (*rest, *basis):
                factor = row[-opposite]
                row[:] = [add(value, -factor * part) for value, part in zip(row, pivot, strict=True)]
            basis.append(pivot)
    ordered = [Screw.of(row) for row in sorted(basis, key=lambda row: [not value for value in row])]
    return [s for s in ordered if any(s.resultant)], [s.moment for s in ordered if not any(s.resultant)]
