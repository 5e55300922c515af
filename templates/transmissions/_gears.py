"""Draws a chain of gear stages, with its tooth counts and its way across the page."""

from collections import Counter
from collections.abc import Sequence
from itertools import pairwise

from ...generator import Exercise, Expr
from ...generator.solver.joints import PRESSURE_ANGLE
from ...generator.solver.transmissions import Kind, Mesh, Shaft, Train, Wheel, mesh_ratio
from ...generator.solver.transmissions.teeth import interferes
from ...generator.triples import direction, opposite

# By stage: its kind of mesh, then the tooth counts of its wheels in order.
_STAGES: dict[str, tuple[Kind, tuple[range, ...]]] = {
    "external": ("external", (range(18, 29), range(38, 71))),
    "idler": ("external", (range(18, 25), range(22, 31), range(38, 57))),
    "internal": ("internal", (range(22, 29), range(60, 81))),
    "bevel": ("bevel", (range(20, 29), range(32, 51))),
    "worm": ("worm", (range(1, 5), range(31, 54))),
}
_WORM_DIAMETER = 11  # in modules


def require_meshing(ex: Exercise, first: float, second: float, internal: bool, angle: float = PRESSURE_ANGLE) -> None:
    ex.require(not internal or second > first, "a ring must have more teeth than its pinion")
    ex.require(
        not interferes(first, second, internal, angle), "the teeth interfere: give the pinion or the ring more of them"
    )


def _require_stage(ex: Exercise, first: Expr, second: Expr, internal: bool) -> None:
    """A sheet that pins both wheels of an external pair is obeyed: real trains shift the profile of small pinions."""
    if internal or not (ex.is_pinned(first.name) and ex.is_pinned(second.name)):
        require_meshing(ex, ex.value(first), ex.value(second), internal)


def _wheels(ex: Exercise, stages: Sequence[str], module: float, goes_on: bool) -> list[list[Wheel]]:
    """A shaft with two wheels calls them a, which is driven, and b, which drives."""
    shafts: list[list[str]] = []
    for stage in stages:
        start = int(shafts[-1][-1]) if shafts else 1
        shafts.append([str(start + rank) for rank in range(len(_STAGES[stage][1]))])
    uses = Counter(name for names in shafts for name in names) + Counter(shafts[-1][-1:] * goes_on)
    rows = []
    for stage, names in zip(stages, shafts, strict=True):
        row = []
        for rank, (name, counts) in enumerate(zip(names, _STAGES[stage][1], strict=True)):
            teeth = ex.draw(f"Z{name}{'ab'[rank == 0] * (uses[name] == 2)}", counts)
            row.append(Wheel(name, teeth, module * (_WORM_DIAMETER if (stage, rank) == ("worm", 0) else teeth.value)))
        rows.append(row)
    return rows


def gear_chain(ex: Exercise, stages: Sequence[str], module: float, *, face_on: bool = False) -> Train:
    """From shaft 1 on. A worm stage is the first or the last. `face_on`, the last shaft awaits a second wheel."""
    way = "z" if face_on or stages[0] == "worm" else "x"  # in which the current shaft runs
    shafts, meshes = [Shaft("1", way)], list[Mesh]()
    level = ex.rng.choice((-0.1, 0.1))
    for stage, wheels in zip(stages, _wheels(ex, stages, module, face_on), strict=True):
        kind, facing = _STAGES[stage][0], ""
        towards = "x" if face_on or way[-1] == "y" else "-y" if level > 0 else "y"
        if kind == "bevel":
            way, facing = towards, opposite(way)
        elif kind == "worm":
            way = "x" if way == "z" else "z"
        hand = (1 if ex.pick("hand", ["right", "left"]) == "right" else -1) if kind == "worm" else 1
        for first, second in pairwise(wheels):
            if kind in ("external", "internal"):
                _require_stage(ex, first.size, second.size, kind == "internal")
            meshes.append(Mesh(kind, first, second, towards, facing, hand))
            shafts.append(Shaft(second.shaft, way[-1]))
            level += direction(towards)[1] * (first.diameter + (-1 if kind == "internal" else 1) * second.diameter)
    return Train(tuple(shafts), tuple(meshes))


def show_train(ex: Exercise, train: Train) -> None:
    """Gives the text its tooth counts and the signed ratio of each mesh."""
    teeth = [wheel.size.symbols[-1] for wheel in train.wheels if wheel.diameter]
    steps: list[tuple[Mesh, Expr]] = [(mesh, mesh_ratio(train, mesh)) for mesh in train.meshes if mesh.kind != "rack"]
    ex.show(
        train=train, steps=steps, counts={name: round(ex.value(name)) for name in teeth}, last=train.shafts[-1].name
    )
