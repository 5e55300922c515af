"""The algebra of one model: which symbols it has, how results are collected, and what its closure makes zero."""

import math
import random
from collections.abc import Iterable, Iterator, Mapping, Sequence
from functools import lru_cache
from itertools import combinations, product

from ...algebra.forms import Writer
from ...algebra.poly import Poly, poly
from ...algebra.scalars import Algebra, Scalar
from ...expressions import Expr, parse, substitute, symbol
from ...expressions.assembling import signed_sum
from ..parametric.bases import Vec
from ..parametric.model import Model
from ..parametric.numeric import OpenLoop, closed, drawn_pose, size
from .actions import KNOWN
from .equations import Equation
from .geometry import spoken
from .kinetics import with_rates

_SAMPLES = 4


def _nudges(model: Model, rng: random.Random) -> Iterator[dict[str, float]]:
    """Other dimensions and inputs, ever nearer to the drawn ones. Some loops close only with the drawn dimensions."""
    pose = drawn_pose(model)
    counts = {name for joint in model.joints for count in joint.teeth or () for name in count.symbols}
    for spread, reach in ((0.05, 2.5), (0.02, 0.3), (0.0, 0.3), (0.01, 0.01), (0.0, 0.01), (0.01, 0.0)):
        constants = {
            name: pose[name] + spread * rng.uniform(-1, 1) * (abs(pose[name]) or 0.1) for name in model.constants
        }
        spans = {name: 1.0 if model.variables[name].is_angle else size(model) / 10 for name in model.inputs}
        inputs = {name: pose[name] + reach * span * rng.uniform(-1, 1) for name, span in spans.items()}
        yield {name: value for name, value in constants.items() if name not in counts} | inputs


@lru_cache(maxsize=64)
def general_poses(model: Model) -> tuple[Mapping[str, float], ...]:
    """A few closed poses, with their rates, that are special in no way. They are the same at every run."""
    if not model.values:
        return ({},)
    rng, poses = random.Random(0), []
    for _ in range(_SAMPLES):
        pose = drawn_pose(model)
        for values in _nudges(model, rng):
            try:
                pose = closed(model, values)
                break
            except OpenLoop:
                continue
        motion = {name + dots: rng.uniform(0.5, 1.5) for name in model.inputs for dots in ("'", "''")}
        poses.append(with_rates(model, {**pose, **motion}) if model.masses else pose)
    return tuple(poses)


@lru_cache(maxsize=64)
def twins(model: Model) -> dict[str, Expr]:
    """The variables that the closure keeps equal or opposite to an earlier one, as β = -α in a symmetrical linkage."""
    names = sorted(model.variables, key=lambda name: name not in model.inputs)
    values = {name: [pose[name] for pose in general_poses(model)] for name in names}
    moving = [name for name in names if max(values[name]) - min(values[name]) > 1e-6]
    found: dict[str, Expr] = {}
    for (first, name), sign in product(combinations(moving, 2), (1, -1)):
        alike = model.variables[first].is_angle == model.variables[name].is_angle
        if alike and all(
            math.isclose(a, sign * b, abs_tol=1e-10) for a, b in zip(values[first], values[name], strict=True)
        ):
            found.setdefault(name, symbol(first) if sign > 0 else -symbol(first))
    return found


def _without_twins(model: Model, value: Poly) -> Poly:
    found = twins(model)
    return poly(substitute(value.expr, found)) if found.keys() & value.symbols else value


def _symbols(polys: Iterable[Poly]) -> list[str]:
    return list(dict.fromkeys(name for each in polys for name in each.symbols))


def _atoms(polys: Iterable[Poly]) -> list[Expr]:
    return [parse(atom) for atom in dict.fromkeys(atom for each in polys for atom in each.atoms)]


class Notation:
    """It can read and write whatever is built from `polys` and `unknowns`."""

    def __init__(self, model: Model, polys: Iterable[Poly], unknowns: Sequence[str] = ()) -> None:
        self.model, atoms = model, _atoms(_without_twins(model, each) for each in polys)
        used = {name for atom in atoms for name in atom.symbols}
        masses = _symbols(mass.mass for mass in model.masses)
        inertias = _symbols(entry for mass in model.masses for row in mass.inertia or () for entry in row)
        geometry = {name for link in model.links for name in link.vector.symbols}
        geometry |= {name for frame in model.bases.frames for name in frame.angle.symbols}
        loads = [name for load in model.loads for name in (*load.force.symbols, *load.couple.symbols)]
        motion = [datum for each in model.variables.values() for datum in (each.speed, each.acceleration)]
        motion += [name + dots for dots in ("'", "''") for name in model.variables]
        self.outer = [
            name for name in (*unknowns, *loads, *model.gravity.symbols, *motion) if name not in geometry | {""}
        ]
        massive = [name for name in (*inertias, *masses) if name not in geometry and name not in self.outer]
        others = [name for name in model.values if name not in self.outer]
        order = [symbol(name) for name in (*massive, *others, *self.outer) if name in used or name in unknowns]
        angles = [atom for name in model.values for atom in atoms if atom.args and name in atom.symbols]
        self.algebra = Algebra((*order, *angles, *atoms))
        self.write = Writer(self.algebra, self.outer, masses)
        self._outer = [rank for rank, atom in enumerate(self.algebra.atoms) if atom.name in self.outer]
        self._points = [self.algebra.point(pose) for pose in general_poses(model)]

    @classmethod
    def of(cls, model: Model, equations: Sequence[Equation], unknowns: Sequence[str]) -> "Notation":
        return cls(model, (term for each in equations for term in (*each.terms.values(), each.inertia)), unknowns)

    def pruned(self, scalar: Scalar) -> Scalar:
        return scalar.pruned(self._points, self._outer)

    def is_zero(self, scalar: Scalar) -> bool:
        """Counting on the closure for the rates too."""
        return not scalar.pruned(self._points, ())

    def keeps_its_sign(self, scalar: Scalar) -> bool:
        return len({scalar.value(point) > 0 for point in self._points}) == 1

    def read(self, value: Poly) -> Scalar:
        parts = _without_twins(self.model, value).parts
        return self.pruned(sum((self.algebra.read(part.expr) for part in parts), self.algebra.zero))

    def row(self, equation: Equation) -> dict[str, Scalar]:
        """Its terms that are not zero, with the inertia moved to their side."""
        terms = {name: self.read(term) for name, term in equation.terms.items()}
        terms[KNOWN] = terms.pop(KNOWN, self.algebra.zero) - self.read(equation.inertia)
        return {name: term for name, term in terms.items() if term}

    def total(self, terms: Mapping[str, Scalar]) -> Scalar:
        products = (term if name == KNOWN else term * self.algebra.symbol(name) for name, term in terms.items())
        return sum(products, self.algebra.zero)

    def sides(self, equation: Equation) -> tuple[Expr, Expr]:
        actions = self.total({name: self.read(term) for name, term in equation.terms.items()})
        return self.write(actions), self.write(self.read(equation.inertia))


def written(model: Model, value: Poly) -> Expr:
    notation = Notation(model, [value])
    return notation.write(notation.read(value))


def written_vector(model: Model, vector: Vec) -> Expr:
    """Print it with `to_tex(..., vectors=model.bases.units)`."""
    vector = spoken(model, vector)
    notation = Notation(model, vector.terms.values())
    units = sorted(vector.terms, key=lambda unit: (unit[0], model.bases.names.index(unit[1:])))
    return signed_sum(term for u in units for term in notation.write.factor(notation.read(vector.terms[u]), symbol(u)))
