"""The equations solved with numbers, at one pose. Values are in SI units."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from ..parametric.numeric import Array
from ..parametric.poly import Poly, atom_values
from .actions import KNOWN
from .equations import Equation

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


def _system(equations: Sequence[Equation], unknowns: Sequence[str], values: Mapping[str, float]) -> tuple[Array, Array]:
    terms: list[Poly] = [term for equation in equations for term in (*equation.terms.values(), equation.inertia)]
    atoms = atom_values(terms, values)
    columns = {name: rank for rank, name in enumerate((*unknowns, KNOWN))}
    table = np.zeros((len(equations), len(columns)))
    for row, equation in zip(table, equations, strict=True):
        for name, term in equation.terms.items():
            row[columns[name]] = term.compute(atoms)
        row[-1] -= equation.inertia.compute(atoms)
    return table[:, :-1], -table[:, -1]


def balance(
    equations: Sequence[Equation], units: Mapping[str, str], values: Mapping[str, float], size: float
) -> Balance:
    """`units` gives the unit of each unknown. Moments are divided by `size`, a typical length, to weigh as forces do."""
    unknowns = list(dict.fromkeys(name for equation in equations for name in equation.unknowns))
    unknowns = [name for name in units if name in unknowns]
    matrix, right = _system(equations, unknowns, values)
    rows = np.array([1.0 if equation.theorem.point is None else 1 / size for equation in equations])
    columns = np.array([1.0 if units[name] == "N" else size for name in unknowns])
    matrix, right = matrix * rows[:, None] * columns, right * rows
    left, singular, across = np.linalg.svd(matrix, full_matrices=False)
    kept = singular > _RANK * np.max(singular, initial=0)
    solution = across[kept].T @ (left[:, kept].T @ right / singular[kept])
    fixed = (across[kept] ** 2).sum(axis=0) > 1 - _RANK
    noise = _NOISE * np.max(np.abs(right), initial=0)
    unbalanced = np.abs(matrix @ solution - right) > noise
    runaway = [
        solid for equation, lost in zip(equations, unbalanced, strict=True) if lost for solid in equation.theorem.solids
    ]
    found = np.where(np.abs(solution) > noise / 1000, solution, 0.0) * columns
    return Balance(
        {}
        if runaway
        else {name: float(value) for name, value, known in zip(unknowns, found, fixed, strict=True) if known},
        tuple(name for name, known in zip(unknowns, fixed, strict=True) if not known),
        len(unknowns) - int(kept.sum()),
        tuple(dict.fromkeys(runaway)),
    )
