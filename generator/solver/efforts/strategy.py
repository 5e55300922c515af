"""What to isolate, which theorem, where and along what, to reach one unknown through the fewest others.

Every connected set of solids, with every named point and unit vector, gives one candidate equation. The sparsest that
are independent form a basis; candidates are then swapped in for as long as the unknown needs fewer or lighter ones.
"""

from collections.abc import Collection, Sequence
from functools import cache
from itertools import islice

import numpy as np

from ..parametric.bases import Vec
from ..parametric.model import Model
from ..parametric.numeric import Array
from .actions import Action
from .equations import Theorem, external, points_of
from .notation import general_poses
from .snapshot import Snapshot

_MAX_SETS = 150
_MAX_CANDIDATES = 6000
_MAX_SWAPS = 60
_NOISE = 1e-8


def _sets(model: Model) -> list[tuple[str, ...]]:
    """Connected sets of moving solids, each alone, all together, then the others from the smallest."""
    moving = model.solids[1:]
    found: list[tuple[str, ...]] = [(solid,) for solid in moving]
    for group in found:
        beside = {solid for joint in model.joints if set(joint.between) & set(group) for solid in joint.between}
        for solid in moving:
            larger = tuple(each for each in moving if each in group or each == solid)
            if solid in beside and larger not in found and len(found) < _MAX_SETS:
                found.append(larger)
    return list(dict.fromkeys((*found[: len(moving)], moving, *found)))


def _candidates(model: Model, actions: Sequence[Action], plane: bool) -> list[Theorem]:
    units = [Vec.unit(unit) for unit in dict.fromkeys(map(model.bases.oldest, model.bases.units))]
    stated = [each for joint in model.joints for each in (joint.axis, joint.normal) if each and len(each.terms) > 1]
    along = about = list(dict.fromkeys((*units, *stated)))
    if plane and model.plane:
        along, about = [each for each in along if not model.bases.dot(each, model.plane)], [model.plane]
    theorems = (
        Theorem(solids, point, direction)
        for solids in _sets(model)
        for point in (None, *(points_of(external(actions, solids)) or [model.origin]))
        for direction in (along if point is None else about)
    )
    return list(islice(theorems, _MAX_CANDIDATES))


def _rows(model: Model, actions: Sequence[Action], theorems: Sequence[Theorem], unknowns: Sequence[str]) -> Array:
    """What multiplies each unknown in each equation, in a pose that is special in no way."""
    snapshot = Snapshot(model, general_poses(model)[0])
    on_solid = snapshot.wrenches(actions, unknowns)
    screw = cache(snapshot.screw)
    on_set = {solids: sum(on_solid[solid] for solid in solids) for solids in dict.fromkeys(t.solids for t in theorems)}
    rows = np.array([screw(theorem.point, theorem.direction) @ on_set[theorem.solids] for theorem in theorems])
    return np.where(np.abs(rows) > _NOISE, rows, 0.0)


def _independent(rows: Array) -> list[int]:
    """The first rows that span them all."""
    chosen: list[int] = []
    left = rows.copy()
    while (alive := np.flatnonzero(np.abs(left).max(axis=1) > 100 * _NOISE)).size:
        chosen.append(int(alive[0]))
        direction = left[alive[0]] / np.linalg.norm(left[alive[0]])
        left -= np.outer(left @ direction, direction)
    return chosen


def _lightest(rows: Array, costs: Array, target: Array) -> list[int] | None:
    """The ranks of a few cheap rows of which `target` is a combination."""
    basis = _independent(rows)
    for _ in range(_MAX_SWAPS):
        inverse = np.linalg.pinv(rows[basis])
        weights, shares = target @ inverse, rows @ inverse
        if not np.allclose(weights @ rows[basis], target, atol=1e-6):
            return None
        used = np.abs(weights) > _NOISE
        best: tuple[float, int, int] = (float(costs[basis] @ used) - 1e-6, -1, -1)
        for leaving in np.flatnonzero(used):
            entering = np.flatnonzero(np.abs(shares[:, leaving]) > 1e-5)
            after = weights - shares[entering] * (weights[leaving] / shares[entering, leaving])[:, None]
            totals = ((np.abs(after) > _NOISE) @ costs[basis] + costs[entering]).round(6)
            best = min(best, (totals.min(), int(leaving), int(entering[totals.argmin()])))
        if best[1] < 0:
            break
        basis[best[1]] = best[2]
    return [
        rank for rank, weight in zip(basis, target @ np.linalg.pinv(rows[basis]), strict=True) if abs(weight) > _NOISE
    ]


def strategy(
    model: Model, actions: Sequence[Action], wanted: str, known: Collection[str] = (), plane: bool = False
) -> list[Theorem] | None:
    """`known` unknowns cost nothing. None if the equations leave `wanted` undetermined."""
    theorems = _candidates(model, actions, plane)
    unknowns = list(dict.fromkeys(name for action in actions for name in action.unknowns))
    rows = _rows(model, actions, theorems, unknowns) * [name not in known for name in unknowns]
    massive = {mass.solid for mass in model.masses}
    chores = [len(t.solids) + len(massive & set(t.solids)) + (t.point is not None) / 2 for t in theorems]
    costs = 10 + 3.0 * np.count_nonzero(rows, axis=1) + np.array(chores)
    order = np.argsort(costs, kind="stable")
    chosen = _lightest(rows[order], costs[order], np.eye(len(unknowns))[unknowns.index(wanted)])
    return None if chosen is None else [theorems[order[rank]] for rank in chosen]
