"""Signed ratios of any train. Each mesh gives one equation, Willis's, written in the solid that carries both axes."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import replace
from fractions import Fraction
from typing import TypeAlias

from ...algebra.factored import Factored
from ...errors import InputError
from ...expressions import Expr, as_expr
from .train import Mesh, Shaft, Train, Wheel

_Row: TypeAlias = dict[str, Factored]  # the sum of these coefficients times the shafts' rates is zero
Sizes: TypeAlias = Mapping[Expr, int | Fraction]

_ZERO = Factored(Fraction(0))


class TrainError(InputError):
    """The inputs of a train are locked, or do not fix its output."""


def _factors(size: Expr) -> list[Expr]:
    return [factor for arg in size.args for factor in _factors(arg)] if size.op in ("*", "/") else [size]


def _atoms(train: Train, *others: Expr) -> list[Expr]:
    """In the order in which they are printed: modules first, then by name."""
    found = {atom for size in (*(wheel.size for wheel in train.wheels), *others) for atom in _factors(size)}
    return sorted(found, key=lambda atom: (not atom.name.startswith("m"), repr(atom)))


def _rows(train: Train, held: Collection[str], sizes: Sizes | None = None, atoms: Sequence[Expr] = ()) -> list[_Row]:
    ranks = {atom: rank for rank, atom in enumerate(atoms or _atoms(train))}

    def size(atom: Expr) -> Factored:
        if atom.op in ("*", "/"):
            left, right = map(size, atom.args)
            return left * right if atom.op == "*" else left / right
        if atom.op == "num":
            return Factored(atom.fraction)
        return Factored.atom(ranks[atom]) if sizes is None else Factored(Fraction(sizes[atom]))

    rows = []
    for mesh in train.meshes:
        row: _Row = {}
        carrier = train.carrier(mesh)
        for wheel, sign in zip(mesh.wheels, (train.sense(mesh), -1), strict=True):
            weight = size(wheel.size) * Factored(Fraction(sign))
            row[wheel.shaft] = row.get(wheel.shaft, _ZERO) + weight
            if carrier != train.ground and train.by_name[carrier].axis == train.axis(mesh, wheel):
                row[carrier] = row.get(carrier, _ZERO) + -weight
        rows.append({shaft: weight for shaft, weight in row.items() if weight and shaft not in held})
    return rows


def _without(shaft: str, pivot: _Row, row: _Row) -> _Row:
    if shaft not in row:
        return row
    scale = -row[shaft] / pivot[shaft]
    combined = {name: row.get(name, _ZERO) + scale * pivot.get(name, _ZERO) for name in row | pivot if name != shaft}
    return {name: weight for name, weight in combined.items() if weight}


def _solved(rows: list[_Row], output: str, inputs: Sequence[str]) -> dict[str, Factored]:
    """Plain products make the best pivots: they bring in no factor that would have to cancel later."""
    kept = {output, *inputs}
    if output in inputs:
        return {shaft: Factored(Fraction(shaft == output)) for shaft in inputs}
    while choices := [
        (not weight.is_monomial, len(row), rank, shaft)
        for rank, row in enumerate(rows)
        for shaft, weight in row.items()
        if shaft not in kept
    ]:
        *_, rank, shaft = min(choices)
        pivot = rows.pop(rank)
        rows = [_without(shaft, pivot, row) for row in rows]
    last = next((row for row in rows if output in row), {})
    if any(_without(output, last, row) for row in rows):
        raise TrainError(f"the train cannot follow {' and '.join(inputs)}: it is locked. Free a shaft or drive fewer.")
    if not last:
        raise TrainError(f"the speed of {output} is not fixed by {' and '.join(inputs)}. Hold or drive another shaft.")
    return {shaft: -last.get(shaft, _ZERO) / last[output] for shaft in inputs}


def law(train: Train, output: str, inputs: Sequence[str], held: Collection[str] = ()) -> dict[str, Expr]:
    """By input, the factor of its rate in the rate of `output`, which is not held."""
    factors = _solved(_rows(train, {train.ground, *held}), output, inputs)
    return {shaft: factor.written(_atoms(train)) for shaft, factor in factors.items()}


def ratio(train: Train, output: str, driver: str, held: Collection[str] = ()) -> Expr:
    """The output's rate over the driver's, with its sign."""
    return law(train, output, [driver], held)[driver]


def exact_law(
    train: Train, output: str, inputs: Sequence[str], sizes: Sizes, held: Collection[str] = ()
) -> dict[str, Fraction]:
    """As `law`, for these numbers: a loop of wheels may turn with them and lock with others."""
    factors = _solved(_rows(train, {train.ground, *held}, sizes), output, inputs)
    return {shaft: factor.coefficient for shaft, factor in factors.items()}


def mesh_ratio(train: Train, mesh: Mesh) -> Expr:
    """The second wheel's rate over the first's, seen from their carrier."""
    plain = mesh.first.size if mesh.second.size == as_expr(1) else mesh.first.size / mesh.second.size
    return plain if train.sense(mesh) > 0 else -plain


def basic_ratio(train: Train, output: str, driver: str, carrier: str) -> Expr:
    """Willis's (ω_output − ω_carrier) / (ω_driver − ω_carrier). Either central wheel may be the ground's."""
    carried = replace(train, meshes=tuple(mesh for mesh in train.meshes if train.carrier(mesh) == carrier))
    return _solved(_rows(carried, {carrier}), output, [driver])[driver].written(_atoms(carried))


def willis_train(driver: str, output: str, carrier: str, basic: Expr) -> Train:
    """Any three coaxial members whose basic ratio is `basic`, to write their laws in that one symbol."""
    mesh = Mesh("internal", Wheel(driver, basic), Wheel(output, as_expr(1)))
    return Train((Shaft(driver), Shaft(output, carrier=carrier), Shaft(carrier)), (mesh,))


def solve_for(train: Train, unknown: Expr, speeds: Mapping[str, Expr]) -> Expr:
    """One size or one speed from all the others, given the unsigned speeds of two shafts on fixed axes."""
    (driver, driving), (output, driven) = speeds.items()
    atoms = _atoms(train, driving, driven)
    factor = _solved(_rows(train, {train.ground}, atoms=atoms), output, [driver])[driver]
    wanted, before, after = (Factored.atom(atoms.index(atom)) for atom in (unknown, driving, driven))
    unity = Factored(abs(factor.coefficient), factor.powers) * before / after
    power = unity.powers.get(next(iter(wanted.powers)))
    if power not in (1, -1) or not unity.is_monomial:
        raise TrainError(f"the speeds of {driver} and {output} do not give {unknown}. Choose another unknown.")
    return (wanted / unity if power == 1 else wanted * unity).written(atoms)


def essential(train: Train, sizes: Sizes) -> Train:
    """Without the meshes that repeat what others say for these numbers, such as those of a second planet."""
    pivots: list[_Row] = []
    meshes = []
    for mesh, row in zip(train.meshes, _rows(train, {train.ground}, sizes), strict=True):
        for pivot in pivots:
            row = _without(next(iter(pivot)), pivot, row)
        if row:
            pivots.append(row)
            meshes.append(mesh)
    return replace(train, meshes=tuple(meshes))


def torques(train: Train, driven: str, others: Sequence[str]) -> dict[str, Expr]:
    """The outside torques on `others`, a brake's included, for a unit one on `driven`: steady, with no loss."""
    factors = _solved(_rows(train, {train.ground}), driven, others)
    return {shaft: (-factor).written(_atoms(train)) for shaft, factor in factors.items()}
