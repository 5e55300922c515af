"""How a mechanism's solids, points, directions and joints are written in a text."""

import math
import re
from collections.abc import Iterable
from dataclasses import dataclass, replace
from itertools import count
from string import ascii_uppercase

from ...generator.expressions import Tex, number_tex
from ...generator.figures.lettering import arrow_tex, base_names, name_tex
from ...generator.maths import text_tex
from ...generator.phrases import phrases
from ...generator.solver.equivalent import Equivalent, as_equivalent
from ...generator.solver.exact import DIGITS, precision
from ...generator.solver.mechanism import Direction, Joint, Mechanism, floats
from ...generator.solver.placement import place
from ...generator.solver.subscripts import acting, subscript
from ...generator.solver.torsors import Nature
from ...generator.triples import Triple, normalised, parallel

_ARTICLE = re.compile(r"(le |la |l['’]|les )\s*(.+)", re.IGNORECASE)
_CLOSE = 1e-9
_BASE: dict[str, Triple] = {"x": (1, 0, 0), "y": (0, 1, 0), "z": (0, 0, 1)}


@dataclass(frozen=True)
class Solid:
    """`article` is empty when the file gives the noun without one, or gives no noun."""

    name: str
    article: str
    noun: str
    is_ground: bool


@dataclass(frozen=True)
class Shape:
    """A joint's kind, its French name and its lettered geometry; what it does not have is empty."""

    kind: str
    name: str
    point: str = ""
    axis: str = ""
    normal: str = ""
    pitch: float = 0.0


def coordinates_tex(values: Triple) -> Tex:
    """Without the dust, such as 3e-15, that floating point leaves beside the other coordinates."""
    dust = _CLOSE * max(map(abs, values))
    return Tex("(" + r"\,;\,".join(number_tex(value if abs(value) > dust else 0, 4) for value in values) + ")")


def solid_tex(name: str) -> Tex:
    return Tex(name) if name.isascii() and name.isdigit() else text_tex(name)


def joint_tex(name: str) -> Tex:
    """With a script L, since a plain L21 is a moment."""
    tex = name_tex(name)
    return Tex(r"\mathcal{L}" + tex[1:] if tex.startswith("L_") else tex)


class Lettering:
    def __init__(self, mechanism: Mechanism) -> None:
        self.mechanism = mechanism
        self.points = {name: floats(point) for name, point in mechanism.points.items()}
        named = {direction.name: normalised(floats(direction.vector)) for direction in mechanism.directions}
        self.base = tuple(base_names(mechanism))
        self.directions = dict(zip(self.base, _BASE.values(), strict=True)) | named
        self.typable = _BASE | self.directions  # x stands for x0 in an answer
        self._size = max((abs(value) for point in self.points.values() for value in point), default=0.0)

    def solid(self, name: str) -> Solid:
        noun = self.mechanism.nouns.get(name, "").strip()
        found = _ARTICLE.fullmatch(noun)
        article, noun = (found[1].lower().strip().replace("'", "’"), found[2]) if found else ("", noun)
        return Solid(name, article, noun, name == self.mechanism.ground)

    def point_name(self, at: Triple) -> str | None:
        return next((name for name, point in self.points.items() if math.dist(point, at) <= _CLOSE * self._size), None)

    def direction_name(self, direction: Triple) -> str | None:
        """Of a named direction parallel to it, in either sense."""
        unit = normalised(direction)
        return next((name for name, other in self.directions.items() if parallel(unit, other, _CLOSE)), None)

    def point(self, at: Triple, name: str | None = None) -> Tex:
        name = name or self.point_name(at)
        return Tex(name_tex(name)) if name else coordinates_tex(at)

    def direction(self, direction: Triple, through: Triple | None = None) -> Tex:
        """By its name; else by two named points of the line `through` a point; else by its coordinates."""
        if name := self.direction_name(direction):
            return Tex(arrow_tex(name))
        if through is not None and (start := self.point_name(through)):
            for end, point in self.points.items():
                gap = point[0] - through[0], point[1] - through[1], point[2] - through[2]
                if end != start and any(gap) and parallel(gap, direction, _CLOSE):
                    return Tex(rf"\overrightarrow{{{name_tex(start)} {name_tex(end)}}}")
        return coordinates_tex(normalised(direction))

    @property
    def plane(self) -> Tex | None:
        """The normal of a plane problem."""
        return self.mechanism.plane and self.direction(floats(self.mechanism.plane))

    def each(self, directions: Iterable[Triple]) -> list[Tex]:
        return [self.direction(direction) for direction in directions]

    def shape(self, joint: Equivalent) -> Shape:
        return Shape(
            joint.kind or "",
            phrases("joints")["names"].get(joint.kind, ""),
            self.point(joint.at, joint.point) if joint.at else "",
            self.direction(joint.axis, joint.at) if joint.axis else "",
            self.direction(joint.normal, joint.at) if joint.normal else "",
            joint.pitch or 0.0,
        )

    def geometry(self, joint: Joint) -> Equivalent:
        with precision(DIGITS):
            name = next((name for name, point in self.mechanism.points.items() if point is joint.at), None)
            return as_equivalent(place(joint), None if joint.centres else name)

    def joint(self, joint: Joint) -> Shape:
        return self.shape(self.geometry(joint))

    def index(self, joint: Joint, nature: Nature) -> str:
        """The subscript of its unknowns."""
        solids = acting(joint, self.mechanism.ground) if nature == "wrench" else joint.between
        return subscript(self.mechanism.joints, joint, solids)

    def pair(self, between: tuple[str, str]) -> Tex:
        return Tex("/".join(solid if solid.isascii() and solid.isdigit() else text_tex(solid) for solid in between))


def with_names(mechanism: Mechanism) -> Mechanism:
    """With a name for each point and each oblique direction of a joint that has none."""
    lettering = Lettering(mechanism)
    points, directions = dict(mechanism.points), list(mechanism.directions)
    # L, M, N, X, Y and Z are the components of wrenches, I is a pitch point and P any point.
    letters = [letter for letter in ascii_uppercase if letter not in "ILMNOPXYZ"]
    many = sum(joint.at is not None for joint in mechanism.joints) + len(points) > len(letters)
    point_names = (name for name in ((f"P{rank}" for rank in count(1)) if many else letters) if name not in points)
    direction_names = (name for rank in count(1) if (name := f"u{rank}") not in lettering.directions)
    for joint in mechanism.joints:
        if joint.at and not joint.centres and floats(joint.at) not in lettering.points.values():
            points[name := next(point_names)] = joint.at
            lettering.points[name] = floats(joint.at)
        for vector in (joint.axis, joint.normal):
            if vector and not lettering.direction_name(floats(vector)):
                directions.append(Direction(next(direction_names), vector, mechanism.ground))
                lettering.directions[directions[-1].name] = normalised(floats(vector))
    return replace(mechanism, points=points, directions=tuple(directions))
