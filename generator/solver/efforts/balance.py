"""Every solid's equations, solved with numbers at one instant. Values are in SI units."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from ..parametric.model import Mass
from .actions import KNOWN, Action, unit_of
from .geometry import triad
from .snapshot import Snapshot

_RANK = 1e-9
_NOISE = 1e-7


@dataclass(frozen=True)
class Balance:
    """`values` holds the unknowns that the equations fix, and `spare` counts those that would have to be chosen.

    `runaway` lists the solids of a free motion in which the loads do work. There is then no solution, and no value.
    """

    values: Mapping[str, float]
    undetermined: tuple[str, ...]
    spare: int
    runaway: tuple[str, ...]


def balance(snapshot: Snapshot, actions: Sequence[Action], masses: Sequence[Mass], plane: bool) -> Balance:
    """`masses` are those whose inertia counts."""
    model, solids = snapshot.model, snapshot.model.solids[1:]
    units = {name: unit_of(action, name) for action in actions for name in action.unknowns}
    table = snapshot.wrenches(actions, [*units, KNOWN])
    loads = [np.abs(wrenches[:, -1]).max() for wrenches in table.values()]
    for mass in masses:
        table[mass.solid][:, -1] -= (inertia := snapshot.dynamic_wrench(mass))
        loads.append(np.abs(inertia).max())
    screws = np.eye(6)
    if plane:
        x, y, normal = (direction for _, direction in triad(model, None, model.plane).axes)
        screws = np.array([snapshot.screw(None, x), snapshot.screw(None, y), snapshot.screw(model.origin, normal)])
    rows = np.vstack([screws @ table[solid] for solid in solids])
    in_play = np.abs(rows[:, :-1]).max(axis=0, initial=0) > _RANK
    unknowns = [name for name, plays in zip(units, in_play, strict=True) if plays or not plane]
    matrix, right = rows[:, :-1][:, in_play | (not plane)], -rows[:, -1]

    left, singular, across = np.linalg.svd(matrix, full_matrices=False)
    kept = singular > _RANK * np.max(singular, initial=0)
    solution = across[kept].T @ (left[:, kept].T @ right / singular[kept])
    fixed = dict(zip(unknowns, (across[kept] ** 2).sum(axis=0) > 1 - _RANK, strict=True))
    noise = _NOISE * max(loads)
    unbalanced = np.abs(matrix @ solution - right).reshape(len(solids), -1).max(axis=1) > noise
    runaway = tuple(solid for solid, lost in zip(solids, unbalanced, strict=True) if lost)
    values = {
        name: float(value) * (1 if units[name] == "N" else snapshot.size) if abs(value) > noise / 100 else 0.0
        for name, value in zip(unknowns, solution, strict=True)
        if fixed[name] and not runaway
    }
    return Balance(
        values, tuple(name for name in unknowns if not fixed[name]), len(unknowns) - int(kept.sum()), runaway
    )
