"""A machine put together solid by solid. Each joint has a point of its own and takes its name: LA is at A."""

from collections.abc import Sequence
from fractions import Fraction
from pathlib import Path
from typing import Literal

from ...generator import Exercise
from ...generator.expressions import as_expr
from ...generator.figures.space import Vec
from ...generator.phrases import phrases
from ...generator.solver.joints import KINDS
from ...generator.solver.mechanism import Direction, Freedom, Hints, Joint, Mechanism, Vector, vector

GROUND = "0"
X, Y, Z = Vec(1, 0, 0), Vec(0, 1, 0), Vec(0, 0, 1)
PLANES = ("xyz", "yzx", "xzy")  # the names of X, Y and Z that keep X to the right and Y upwards on a plane schéma
_VIEWS = dict(zip(PLANES, ("z", "x", "-y"), strict=True))
_LETTERS = "ABCDEFGHJKPQRSTUVW"  # the others name components of wrenches, or look like digits
_OBLIQUE = "uvw"


def noun(key: str) -> str:
    return str(phrases("_nouns", Path(__file__).parent)[key])


class Assembly:
    """Geometry is given along X, Y and Z, in mm. The draw names these axes, and may mirror X.

    In a `course` model, every choice that is not pinned takes its first option.
    """

    def __init__(self, ex: Exercise, ground: str = "frame", axes: Sequence[str] = PLANES, course: bool = False) -> None:
        self.ex = ex
        self.course = course
        self.axes = self.choose("axes", axes)
        self.mirror = -1 if self.choose("facing", ["right", "left"]) == "left" else 1
        self.nouns = {GROUND: noun(ground)}
        self.joints: list[Joint] = []
        self.points: dict[str, Vector] = {}
        self.directions: list[Direction] = []
        self.spots: list[Vec] = []

    def choose(self, name: str, options: Sequence[str], rare: Sequence[str] = ()) -> str:
        """The `rare` options are taken only when pinned."""
        if self.ex.is_pinned(name):
            return self.ex.pick(name, [*options, *rare])
        return self.ex.pick(name, options[:1] if self.course else options)

    def doubled(self, guides: Sequence[str], fewer: int = 0) -> list[str]:
        """Which of these guides are made of two joints: the harder the exercise, the more of them."""
        count = 0 if self.course else max(0, self.ex.difficulty - fewer - self.ex.rng.randint(0, 1))
        return self.ex.rng.sample(guides, min(count, len(guides)))

    @property
    def is_upright(self) -> bool:
        """Whether Y is upwards in a perspective too. Axes that a sheet chose are taken as they are."""
        return self.axes[1] == "z" or self.course or self.ex.is_pinned("axes")

    def solid(self, key: str) -> str:
        self.nouns[name := str(len(self.nouns))] = noun(key)
        return name

    def vector(self, local: Vec) -> Vector:
        named = dict(zip(self.axes, (local.x * self.mirror, local.y, local.z), strict=True))
        return vector([Fraction(named[axis]).limit_denominator(1000) for axis in "xyz"])

    def direction(self, local: Vec) -> Vector:
        """An axis of the base, or a unit vector that it names."""
        for axis, unit in zip(self.axes, (X, Y, Z), strict=True):
            if unit.is_along(local.unit()):
                return vector(axis)
        oblique = self.vector(local.unit())
        if all(known.vector != oblique for known in self.directions):
            self.directions.append(Direction(_OBLIQUE[len(self.directions)], oblique, GROUND))
        return oblique

    def point(self, at: Vec, name: str = "") -> str:
        """It takes the next letter, unless it is given a name."""
        name = name or _LETTERS[len(self.points)]
        self.points[name] = self.vector(at)
        self.spots.append(at)
        return name

    def join(
        self, kind: str, between: tuple[str, str], at: Vec, axis: Vec = Z, normal: Vec = Z, pitch: float = 4
    ) -> str:
        """The kind takes what it needs of the geometry. The first solid is the shaft or the ball."""
        needs, point = KINDS[kind].needs, self.point(at)
        joint = Joint(
            f"L{point}",
            kind,
            between,
            self.points[point],
            self.direction(axis) if "axis" in needs else None,
            self.direction(normal) if "normal" in needs else None,
            as_expr(pitch) if "pitch" in needs else None,
        )
        self.joints.append(joint)
        return joint.name

    def mesh(self, between: tuple[str, str], centres: tuple[Vec, Vec], axis: Vec, teeth: tuple[int, int]) -> str:
        """An external gear pair, named after its pitch point."""
        first, second = centres
        name = "L" + self.point(first + (second - first) * (teeth[0] / sum(teeth)))
        placed = self.vector(first), self.vector(second)
        self.joints.append(Joint(name, "engrenage", between, axis=self.direction(axis), centres=placed, teeth=teeth))
        return name

    def mechanism(self, inputs: Sequence[Freedom], outputs: Sequence[Freedom], flat: bool = False) -> Mechanism:
        """A `flat` one is drawn as seen along Z, whatever its depth."""
        return Mechanism(
            tuple(self.joints),
            inputs=tuple(inputs),
            outputs=tuple(outputs),
            nouns=self.nouns,
            points=self.points,
            directions=tuple(self.directions),
            hints=Hints(_VIEWS[self.axes] if flat else None),
        )


def named_system(ex: Exercise, ground: str = "frame", axes: Sequence[str] = PLANES) -> Assembly:
    """A sheet that pins `model = "course"` gets the joints that courses give this system."""
    model = ex.pick("model", ["drawn", "course"] if ex.is_pinned("model") else ["drawn"])
    return Assembly(ex, ground, axes, course=model == "course")


def freedom(joint: str, turns: bool) -> Freedom:
    motion: Literal["rotation", "translation"] = "rotation" if turns else "translation"
    return Freedom(joint, motion)
