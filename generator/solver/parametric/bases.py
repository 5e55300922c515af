"""Bases that turn relative to one another, and vectors written in several of them, such as `l y3 - h z0`.

A unit vector is named by its axis and its base. Angles are positive by the right-hand rule.
"""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from typing import TypeAlias

from ...algebra.poly import ONE, ZERO, Poly, PolyLike, add, named, trigonometric
from ...expressions import Expr, symbol
from ...expressions.assembling import product, signed_sum

AXES = "xyz"
Triple: TypeAlias = tuple[Poly, Poly, Poly]


@dataclass(frozen=True)
class Vec:
    """A coefficient for each unit vector."""

    terms: Mapping[str, Poly] = field(default_factory=dict)

    @staticmethod
    def unit(name: str) -> Vec:
        return Vec({name: ONE})

    @staticmethod
    def total(vectors: Iterable[Vec]) -> Vec:
        sums: dict[str, Poly] = {}
        for vector in vectors:
            for name, coefficient in vector.terms.items():
                sums[name] = sums.get(name, ZERO) + coefficient
        return Vec({name: coefficient for name, coefficient in sums.items() if coefficient})

    def __hash__(self) -> int:
        return hash(frozenset(self.terms.items()))

    def __bool__(self) -> bool:
        return bool(self.terms)

    def __add__(self, other: Vec) -> Vec:
        return Vec.total((self, other))

    def __neg__(self) -> Vec:
        return self * -1

    def __sub__(self, other: Vec) -> Vec:
        return self + -other

    def __mul__(self, factor: PolyLike) -> Vec:
        return Vec.total([Vec({name: coefficient * factor for name, coefficient in self.terms.items()})])

    @property
    def symbols(self) -> tuple[str, ...]:
        return tuple(dict.fromkeys(name for coefficient in self.terms.values() for name in coefficient.symbols))

    @property
    def expr(self) -> Expr:
        """Print it with `to_tex(vector.expr, vectors=vector.terms)`."""
        sizes = ((name, size.is_negative, -size if size.is_negative else size) for name, size in self.terms.items())
        return signed_sum((not negative, product((size.expr, symbol(name)))) for name, negative, size in sizes)


@dataclass(frozen=True)
class Frame:
    """Base `name` is base `parent` turned by `angle` about the axis that they share: 0, 1 or 2 for x, y or z."""

    name: str
    parent: str
    axis: int
    angle: Poly

    @property
    def about(self) -> str:
        return AXES[self.axis] + self.parent


@dataclass(frozen=True)
class Bases:
    """`frames` lists a parent before its children."""

    ground: str
    frames: tuple[Frame, ...] = ()
    _dots: dict[tuple[str, str], Poly] = field(default_factory=dict, compare=False, repr=False, init=False)
    _crosses: dict[tuple[str, str], Vec] = field(default_factory=dict, compare=False, repr=False, init=False)

    @property
    def names(self) -> tuple[str, ...]:
        return (self.ground, *(frame.name for frame in self.frames))

    @property
    def units(self) -> tuple[str, ...]:
        return tuple(axis + base for base in self.names for axis in AXES)

    def _ancestry(self, base: str) -> list[Frame]:
        """From this base up to the ground's."""
        chain = []
        for frame in reversed(self.frames):
            if frame.name == base:
                chain.append(frame)
                base = frame.parent
        return chain

    def turns(self, base: str, reference: str) -> list[Frame]:
        """The rotations that lead from `reference` to `base`, those about one axis being merged."""
        up, down = self._ancestry(reference), self._ancestry(base)
        while up and down and up[-1] is down[-1]:
            del up[-1], down[-1]
        merged: list[Frame] = []
        for turn in (*(Frame(f.parent, f.name, f.axis, -f.angle) for f in up), *reversed(down)):
            if merged and merged[-1].axis == turn.axis:
                last = merged.pop()
                turn = Frame(turn.name, last.parent, turn.axis, last.angle + turn.angle)
            if turn.angle:
                merged.append(turn)
        return merged

    def oldest(self, unit: str) -> str:
        """The name of this unit vector in the base nearest to the ground: y0 for y1, when 1 turns about y0."""
        for frame in self._ancestry(unit[1:]):
            if frame.angle and AXES[frame.axis] != unit[0]:
                break
            unit = unit[0] + frame.parent
        return unit

    def gathered(self, vector: Vec) -> Vec:
        """With one name for each direction."""
        return Vec.total(Vec({self.oldest(name): coefficient}) for name, coefficient in vector.terms.items())

    def _dot(self, unit: str, other: str) -> Poly:
        if (unit, other) not in self._dots:
            parts = [ONE if axis == unit[0] else ZERO for axis in AXES]
            for turn in reversed(self.turns(unit[1:], other[1:])):
                u, v = (turn.axis + 1) % 3, (turn.axis + 2) % 3
                cos, sin = trigonometric("cos", turn.angle), trigonometric("sin", turn.angle)
                parts[u], parts[v] = parts[u] * cos - parts[v] * sin, parts[u] * sin + parts[v] * cos
            self._dots.update({(unit, axis + other[1:]): part for axis, part in zip(AXES, parts, strict=True)})
        return self._dots[unit, other]

    def dot(self, first: Vec, second: Vec) -> Poly:
        return add(a * b * self._dot(u, v) for u, a in first.terms.items() for v, b in second.terms.items())

    def components(self, vector: Vec, base: str | None = None) -> Triple:
        """In the ground's base unless another is named."""
        x, y, z = (self.dot(vector, Vec.unit(axis + (base or self.ground))) for axis in AXES)
        return x, y, z

    def expressed(self, vector: Vec, base: str) -> Vec:
        return Vec.total(Vec({axis + base: c}) for axis, c in zip(AXES, self.components(vector, base), strict=True))

    def _cross(self, first: str, second: str) -> Vec:
        if (first, second) not in self._crosses:
            self._crosses[first, second] = self._shortest_cross(first, second)
        return self._crosses[first, second]

    def _shortest_cross(self, first: str, second: str) -> Vec:
        """In the base where it is shortest."""

        def within(base: str) -> Vec:
            a, b = self.components(Vec.unit(first), base), self.components(Vec.unit(second), base)
            return Vec.total(Vec({AXES[k] + base: a[k - 2] * b[k - 1] - a[k - 1] * b[k - 2]}) for k in range(3))

        between = [name for turn in self.turns(second[1:], first[1:]) for name in (turn.parent, turn.name)]
        options = map(within, dict.fromkeys((first[1:], second[1:], *between)))
        return self.gathered(min(options, key=lambda v: sum(len(c) + len(c.atoms) for c in v.terms.values())))

    def cross(self, first: Vec, second: Vec) -> Vec:
        return Vec.total(self._cross(u, v) * (a * b) for u, a in first.terms.items() for v, b in second.terms.items())

    def rotation(self, base: str, reference: str, variables: Iterable[str]) -> Vec:
        """The angular velocity of one base relative to another. The rate of `theta` is `theta'`."""
        moving = tuple(variables)
        return self.gathered(Vec.total(Vec({t.about: rate(t.angle, moving)}) for t in self.turns(base, reference)))

    def derivative(self, vector: Vec, variables: Iterable[str], reference: str | None = None) -> Vec:
        """Its time derivative in the ground's base, or in `reference`."""
        moving = tuple(variables)
        return Vec.total(
            Vec({name: rate(size, moving)})
            + self.cross(self.rotation(name[1:], reference or self.ground, moving), Vec({name: size}))
            for name, size in vector.terms.items()
        )


def rate(value: Poly, variables: Iterable[str]) -> Poly:
    """The time derivative, when these symbols alone vary. List `theta'` too for a second derivative."""
    return add(value.derivative(name) * named(name + "'") for name in variables if name in value.symbols)
