"""The scalar equations of an isolated set of solids: external actions on one side, inertia on the other."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from itertools import product

from ...algebra.poly import ZERO, Poly, add
from ..parametric.bases import Vec
from ..parametric.model import Model
from .actions import KNOWN, Action, Wrench
from .geometry import triad, units_of
from .kinetics import Kinetics

_MAX_POINTS = 8  # tried for each solid


@dataclass(frozen=True)
class Theorem:
    """That of the moment at `point`, or without a point that of the resultant, projected on `direction`."""

    solids: tuple[str, ...]
    point: str | None
    direction: Vec


@dataclass(frozen=True)
class Equation:
    """The sum of each unknown times its term, plus the `KNOWN` term, equals `inertia`."""

    theorem: Theorem
    terms: Mapping[str, Poly]
    inertia: Poly

    @property
    def unknowns(self) -> tuple[str, ...]:
        return tuple(name for name in self.terms if name != KNOWN)


@dataclass(frozen=True)
class Isolation:
    """One solid, and its equations: those of the resultant, then those of the moment at `point`."""

    solid: str
    point: str
    base: str | None
    actions: tuple[Action, ...]
    equations: tuple[Equation, ...]


def external(actions: Sequence[Action], solids: Sequence[str]) -> tuple[Action, ...]:
    return tuple(action for action in actions if action.sign_on(solids))


def points_of(actions: Sequence[Action]) -> list[str]:
    """The named points at which these actions are given. A mesh's pitch point has no name."""
    return list(dict.fromkeys(action.at for action in actions if not action.offset))


def moment_at(model: Model, point: str, wrench: Wrench, at: str, offset: Vec | None = None) -> Vec:
    """Of a wrench reduced at the point `at`, moved by `offset`."""
    return wrench.moment + model.bases.cross(model.vector(point, at) + (offset or Vec()), wrench.force)


def equations_of(
    model: Model,
    actions: Sequence[Action],
    kinetics: Sequence[Kinetics],
    solids: tuple[str, ...],
    point: str | None,
    directions: Sequence[Vec],
) -> list[Equation]:
    def reduced(wrench: Wrench, at: str, offset: Vec | None = None) -> Vec:
        return wrench.force if point is None else moment_at(model, point, wrench, at, offset)

    vectors: dict[str, Vec] = {}
    for action in external(actions, solids):
        for name, part in action.parts.items():
            vectors[name] = vectors.get(name, Vec()) + reduced(part, action.at, action.offset) * action.sign_on(solids)
    moving = [reduced(each.dynamic_wrench, each.mass.centre) for each in kinetics if each.mass.solid in solids]
    return [
        Equation(
            Theorem(solids, point, direction),
            {name: term for name, vector in vectors.items() if (term := model.bases.dot(vector, direction))},
            add(model.bases.dot(vector, direction) for vector in moving) if moving else ZERO,
        )
        for direction in directions
    ]


def _burden(equation: Equation) -> int:
    """Unknowns that appear count most, then the length of what multiplies them."""
    return sum(
        (1 if name == KNOWN else 4) + sum(len(factors) for factors in term.terms)
        for name, term in equation.terms.items()
    )


def isolate(
    model: Model, actions: Sequence[Action], kinetics: Sequence[Kinetics], solid: str, plane: bool = False
) -> Isolation:
    """At the point and in the base that give the shortest equations. A plane problem has three."""
    own = external(actions, [solid])
    points = points_of(own)[:_MAX_POINTS] or [model.origin]
    bases = dict.fromkeys((model.bases.ground, *(action.base for action in own), model.base_of(solid)))
    frames: list[tuple[str | None, list[Vec], list[Vec]]]
    frames = [(base, units_of(model, base), units_of(model, base)) for base in bases if base]
    if plane:
        frame = triad(model, None, model.plane)
        x, y, normal = (direction for _, direction in frame.axes)
        frames = [(base, [u for u in units if u != normal], [normal]) for base, units, _ in frames if normal in units]
        frames = frames or [(frame.base, [x, y], [normal])]
    every = list(dict.fromkeys(direction for _, along, about in frames for direction in (*along, *about)))
    burdens = {
        (point, equation.theorem.direction): _burden(equation)
        for point in (None, *points)
        for equation in equations_of(model, own, (), (solid,), point, every)
    }

    def burden(point: str, along: Sequence[Vec], about: Sequence[Vec]) -> int:
        return sum(burdens[None, each] for each in along) + sum(burdens[point, each] for each in about)

    point, (base, along, about) = min(product(points, frames), key=lambda pair: burden(pair[0], *pair[1][1:]))
    resultant = equations_of(model, own, kinetics, (solid,), None, along)
    return Isolation(solid, point, base, own, (*resultant, *equations_of(model, own, kinetics, (solid,), point, about)))
