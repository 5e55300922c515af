"""The kinematic closure: around each loop of joints the twists add up to zero, which gives six equations."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import lru_cache
from typing import TypeAlias

from ...algebra.poly import ZERO, Poly, add, named, poly
from ...algebra.tidy import length, quotient, reduced, rewritten, tidy
from ...algebra.trig import shortest, weight
from ...errors import InputError
from ...expressions import Expr
from ..joints import KINDS
from .bases import Vec
from .closure import carrier
from .elimination import by_closure
from .freedoms import measures
from .law import speed_of
from .model import Model, ModelJoint
from .motion import ordinary_motion
from .numeric import OpenLoop, Values, closed
from .twists import Twist, twists

Chain: TypeAlias = tuple[tuple[Twist, int], ...]  # each twist with the sign that it has in a sum

MAX_LOOPS = 6
_MAX_WEIGHT = 400  # of an equation during the elimination
_MAX_LENGTH = 120
_NOISE = 1e-8


@dataclass(frozen=True)
class KinematicLoop:
    """The signed twists sum to zero. `equations` project the resultant, then the moment at `point`, in `base`."""

    chain: Chain
    point: str
    base: str
    equations: tuple[Poly, ...]

    @property
    def solids(self) -> tuple[str, ...]:
        return tuple(twist.joint.between[sign > 0] for twist, sign in self.chain)


@dataclass(frozen=True)
class Kinematics:
    """`rates` gives the other unknowns from the `given` and the `free` ones; it is None if that is too long."""

    loops: tuple[KinematicLoop, ...]
    meshes: tuple[tuple[ModelJoint, Poly], ...]  # each is zero, by rolling without slip
    given: tuple[str, ...]
    free: tuple[str, ...]
    rates: Mapping[str, Expr] | None


def _chain(known: Sequence[Twist], start: str, end: str) -> Chain | None:
    """The fewest twists that add up to that of `end` relative to `start`."""
    chains: dict[str, Chain] = {start: ()}
    reached = [start]
    for solid in reached:
        for twist in known:
            first, second = twist.joint.between
            if solid in (first, second) and (other := first if solid == second else second) not in chains:
                chains[other] = (*chains[solid], (twist, 1 if solid == second else -1))
                reached.append(other)
    return chains.get(end)


def _cycles(model: Model) -> list[Chain]:
    known = list(twists(model).values())
    return [
        (*way, (twist, -1))
        for rank, twist in enumerate(known)
        if (way := _chain(known[:rank], twist.joint.between[1], twist.joint.between[0]))
    ]


def _rotation(chain: Chain) -> Vec:
    return Vec.total(twist.rotation * sign for twist, sign in chain)


def _written(model: Model, chain: Chain) -> KinematicLoop:
    """At the point and in the base that give the least to write."""
    options = []
    for point in dict.fromkeys(twist.point for twist, _ in chain if twist.point) or (model.origin,):
        sums = _rotation(chain), Vec.total(twist.velocity_at(model, point) * sign for twist, sign in chain)
        for base in dict.fromkeys((model.ground, *(unit[1:] for vector in sums for unit in vector.terms))):
            parts = tuple(part for vector in sums for part in model.bases.components(vector, base))
            cost = sum(map(weight, parts)) * (1 if base == model.ground else 1.4)
            options.append((cost, KinematicLoop(chain, point, base, parts)))
    best = min(options, key=lambda option: option[0])[1]
    return KinematicLoop(chain, best.point, best.base, tuple(map(shortest, best.equations)))


def _rolling(model: Model, mesh: ModelJoint) -> Poly:
    assert mesh.teeth is not None and mesh.axis is not None
    known = list(twists(model).values())
    first, second = (
        model.bases.dot(_rotation(_chain(known, carrier(model, mesh), wheel) or ()), mesh.axis) * teeth
        for wheel, teeth in zip(mesh.between, mesh.teeth, strict=True)
    )
    return first - second if mesh.internal else first + second


def _witnesses(model: Model) -> list[Values]:
    """Closed poses in which a coefficient is zero only if it always is; the second has other dimensions."""
    pose = {name: ordinary_motion(model).values[name] for name in model.values}
    changed = {name: pose[name] * (1 + 0.003 * (rank + 1) ** 0.5) for rank, name in enumerate(model.constants)}
    try:
        return [pose, closed(model, pose | changed)]
    except OpenLoop:
        return [pose]


def _vanishes(value: Poly, pose: Values) -> bool:
    terms = [part.evaluate(pose) for part in value.parts]
    tiny_factor = len(terms) == 1 and any(
        a[:4] in ("sin(", "cos(") and abs(named(a).evaluate(pose)) < _NOISE for a in value.atoms
    )
    return tiny_factor or abs(sum(terms)) <= _NOISE * sum(map(abs, terms))


class _Elimination:
    """Gauss-Jordan on rows {unknown: coefficient}. Closed poses tell which coefficients the loops make zero."""

    def __init__(self, model: Model, equations: Sequence[Poly], names: Sequence[str]) -> None:
        self.poses = _witnesses(model)
        self.freedoms = {name: KINDS[t.joint.kind].dof for t in twists(model).values() for name in t.unknowns}
        self.rows = [self.cleaned({name: equation.coefficient(name) for name in names}) for equation in equations]
        self.solved: dict[str, dict[str, Poly]] = {}

    def cleaned(self, row: Mapping[str, Poly]) -> dict[str, Poly]:
        if sum(map(weight, row.values())) > _MAX_WEIGHT:
            raise InputError("the kinematic closure is too large to be solved literally.")
        return {name: size for name, size in row.items() if not all(_vanishes(size, pose) for pose in self.poses)}

    def substituted(self, row: dict[str, Poly], name: str) -> dict[str, Poly]:
        if name not in row:
            return row
        value = self.solved[name]
        sums = {n: row.get(n, ZERO) + row[name] * value.get(n, ZERO) for n in {**row, **value} if n != name}
        return self.cleaned({n: reduced(size) if n in value else size for n, size in sums.items()})

    def run(self, given: Sequence[str]) -> None:
        """Balls are solved for first, so that what is left free is the spin of a part."""
        while pivots := [
            ((sum(n not in given for n in row), weight(size), -self.freedoms[name]), rank, name)
            for rank, row in enumerate(self.rows)
            for name, size in row.items()
            if name not in given and not _vanishes(size, self.poses[0])
        ]:
            _, rank, name = min(pivots, key=lambda pivot: pivot[0])
            row = self.rows.pop(rank)
            self.solved[name] = {other: quotient(-size, row[name]) for other, size in row.items() if other != name}
            self.rows = [self.substituted(each, name) for each in self.rows]
            self.solved = {other: self.substituted(each, name) for other, each in self.solved.items()}


def _driven_screws(model: Model) -> list[Poly]:
    """An input that is the travel of a screw is tied to that screw's rotation."""
    found = measures(model)
    return [
        model.bases.dot(twist.velocity, twist.joint.axis or Vec()) - named(speed_of(model, name)) * found[name].sign
        for name in model.inputs
        if name in found and speed_of(model, name) not in (twist := twists(model)[found[name].freedom.joint]).unknowns
    ]


def _combination(model: Model, row: Mapping[str, Poly]) -> Expr:
    row = {name: rewritten(size, lambda factor: by_closure(model, factor)) for name, size in row.items()}
    terms = [tidy(size * named(name)) for name, size in row.items()]
    whole = tidy(add(size * named(name) for name, size in row.items()))
    return min(whole, sum(terms[1:], terms[0]), key=length) if terms else poly(0).expr


@lru_cache(maxsize=256)
def kinematics(model: Model) -> Kinematics | None:
    """None where there is no loop, or too much to write."""
    cycles = _cycles(model)
    try:
        meshes = tuple((joint, _rolling(model, joint)) for joint in model.joints if joint.teeth is not None)
        loops = tuple(_written(model, chain) for chain in cycles) if len(cycles) <= MAX_LOOPS else ()
    except InputError:
        return None
    if len(loops) < len(cycles) or not (loops or meshes):
        return None
    unknowns = [name for twist in twists(model).values() for name in twist.unknowns]
    given = tuple(speed_of(model, name) for name in model.inputs if name in measures(model))
    equations = [*(e for loop in loops for e in loop.equations), *(e for _, e in meshes), *_driven_screws(model)]
    try:
        elimination = _Elimination(model, equations, list(dict.fromkeys((*unknowns, *given))))
        elimination.run(given)
        rates = {name: _combination(model, elimination.solved[name]) for name in unknowns if name in elimination.solved}
    except InputError:
        return Kinematics(loops, meshes, given, (), None)
    free = tuple(name for name in unknowns if name not in rates and name not in given)
    readable = all(length(value) <= _MAX_LENGTH for value in rates.values())
    return Kinematics(loops, meshes, given, free, rates if readable else None)
