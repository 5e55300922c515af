"""Closing the loops with numbers, by Newton's method, and following a branch from the drawn pose."""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from functools import lru_cache
from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

from ...algebra.poly import Poly, atom_values
from ...errors import InputError
from .closure import Constraint, constraints
from .model import Model

Array: TypeAlias = NDArray[np.float64]
Values: TypeAlias = Mapping[str, float]

_CLOSED = 1e-12  # relative to the mechanism's size
_RANK = 1e-9
_STALL = 0.999
_LARGEST_STEP = 0.35  # in an angle or a slope: Newton must not jump to another branch
_SMALLEST_STRIDE = 1e-4
_MAX_STRIDES = 400
_SOURCES = {
    "projection": "the loop {}",
    "angles": "the loop of angles of frame {}",
    "screw": "the screw {}",
    "mesh": "the mesh {}",
    "stated": "a stated relation{}",
}


class OpenLoop(InputError):
    """The mechanism does not assemble with these values."""


@dataclass(frozen=True)
class System:
    """The constraints and their slopes, scaled so that lengths and angles weigh alike."""

    constraints: tuple[Constraint, ...]
    residuals: tuple[Poly, ...]
    variables: tuple[str, ...]
    slopes: tuple[tuple[Poly, ...], ...]
    free: tuple[int, ...]  # the variables that are no inputs
    scales: Array
    weights: Array

    def at(self, values: Values) -> tuple[Array, Array]:
        """The scaled residuals, and their Jacobian in the scaled variables."""
        atoms = atom_values((*self.residuals, *(slope for row in self.slopes for slope in row)), values)
        gaps = [
            math.remainder(residual.compute(atoms), math.tau) if each.source == "angles" else residual.compute(atoms)
            for each, residual in zip(self.constraints, self.residuals, strict=True)
        ]
        rows = [[slope.compute(atoms) if slope else 0.0 for slope in row] for row in self.slopes]
        jacobian = np.array(rows).reshape(len(gaps), len(self.variables))
        return np.array(gaps) * self.weights, jacobian * self.scales * self.weights[:, None]

    def moved(self, values: Values, step: Array) -> dict[str, float]:
        changes = {self.variables[k]: float(move * self.scales[k]) for k, move in zip(self.free, step, strict=True)}
        return {name: value + changes.get(name, 0.0) for name, value in values.items()}


@lru_cache(maxsize=256)
def size(model: Model) -> float:
    """A typical length, in metres."""
    lengths = [abs(part.evaluate(model.values)) for link in model.links for part in link.vector.terms.values()]
    return max(lengths, default=0.0) or 0.1


@lru_cache(maxsize=256)
def system(model: Model) -> System:
    found = constraints(model)
    residuals, names = tuple(each.residual for each in found), tuple(model.variables)
    slopes = tuple(tuple(residual.derivative(name) for name in names) for residual in residuals)
    length = size(model)
    scales = np.array([1.0 if each.is_angle else length for each in model.variables.values()])
    spans = [
        length
        if each.source == "projection"
        else max(
            (abs(slope.evaluate(model.values)) * scale for slope, scale in zip(row, scales, strict=True)), default=0
        )
        for each, row in zip(found, slopes, strict=True)
    ]
    free = tuple(rank for rank, name in enumerate(names) if name not in model.inputs)
    return System(found, residuals, names, slopes, free, scales, np.array([1 / (span or 1) for span in spans]))


def least_squares(matrix: Array, right: Array) -> Array:
    return np.asarray(np.linalg.lstsq(matrix, right, rcond=_RANK)[0], dtype=np.float64)


def _newton(equations: System, start: Values, iterations: int) -> tuple[dict[str, float], Array]:
    """The last iterate and its residuals."""
    values = dict(start)
    gaps, jacobian = equations.at(values)
    for _ in range(iterations):
        if not np.all(np.isfinite(jacobian)) or np.max(np.abs(gaps), initial=0) < _CLOSED / 100:
            break
        step = least_squares(jacobian[:, equations.free], -gaps)
        for _ in range(12):
            trial = equations.moved(values, step)
            new_gaps, new_jacobian = equations.at(trial)
            if (
                np.linalg.norm(new_gaps) < np.linalg.norm(gaps)
                and np.max(np.abs(new_jacobian - jacobian)) < _LARGEST_STEP
            ):
                break
            step = step / 2
        else:
            break
        stalled = np.linalg.norm(new_gaps) > _STALL * np.linalg.norm(gaps)
        values, gaps, jacobian = trial, new_gaps, new_jacobian
        if stalled:
            break
    return values, gaps


def settled(model: Model, start: Values, iterations: int = 80) -> dict[str, float]:
    equations = system(model)
    try:
        values, gaps = _newton(equations, start, iterations)
    except (ArithmeticError, ValueError):
        raise OpenLoop(
            "a vector or a relation cannot be computed with these values. Check its roots and fractions."
        ) from None
    if np.max(np.abs(gaps), initial=0) <= _CLOSED:
        return values
    worst = equations.constraints[int(np.argmax(np.abs(gaps)))]
    gap = f" (a gap of {abs(worst.residual.evaluate(values)) * 1000:.3g} mm is left)" * (worst.source == "projection")
    raise OpenLoop(
        f"{_SOURCES[worst.source].format(worst.subject)} does not close{gap}. "
        "Check its vectors and dimensions, and give each variable roughly its value in the drawn pose."
    )


@lru_cache(maxsize=256)
def drawn_pose(model: Model) -> Values:
    return settled(model, model.values)


def follow(model: Model, start: Values, target: Values) -> dict[str, float]:
    """From a closed pose to new constants and inputs, in strides short enough to stay on its branch."""
    values, done, stride = dict(start), 0.0, 1.0
    turn = max(
        (abs(target[name] - start[name]) for name in model.inputs if name in target and model.variables[name].is_angle),
        default=0,
    )
    longest = min(1.0, max(_LARGEST_STEP / (turn or _LARGEST_STEP), 4 / _MAX_STRIDES))
    slope = dict.fromkeys(values, 0.0)
    for _ in range(_MAX_STRIDES):
        stride = min(stride, longest, 1 - done)
        guess = {name: value + slope[name] * stride for name, value in values.items()}
        guess |= {name: end + (start[name] - end) * (1 - done - stride) for name, end in target.items()}
        try:
            reached = settled(model, guess, 8 if stride > _SMALLEST_STRIDE else 80)
        except OpenLoop:
            if stride <= _SMALLEST_STRIDE:
                raise
            stride /= 3
            continue
        slope = {name: (reached[name] - values[name]) / stride for name in values}
        values, done, stride = reached, done + stride, stride * 2
        if done > 1 - 1e-13:
            return values | dict(target)
    raise OpenLoop("the mechanism cannot be followed from its drawn pose to this one. Give values nearer to it.")


def closed(model: Model, values: Values) -> dict[str, float]:
    """Values given for all the other variables are taken as a first guess, and so choose the branch."""
    known = {name: value for name, value in values.items() if name in model.values}
    if all(name in known for name in model.variables if name not in model.inputs):
        return settled(model, {**model.values, **known})
    target = {name: value for name, value in known.items() if name in model.constants or name in model.inputs}
    return follow(model, drawn_pose(model), target)


def rates(model: Model, pose: Values, driven: str) -> dict[str, float]:
    """The slope of every variable against one input, the other inputs being held."""
    equations = system(model)
    jacobian, column = equations.at(pose)[1], equations.variables.index(driven)
    step = least_squares(jacobian[:, equations.free], -jacobian[:, column] / equations.scales[column])
    return equations.moved(dict.fromkeys(model.variables, 0.0), step) | {driven: 1.0}


def undetermined(model: Model, pose: Values) -> tuple[str, ...]:
    """The variables that the inputs do not fix, to first order."""
    equations = system(model)
    matrix = equations.at(pose)[1][:, equations.free]
    loose = np.eye(len(equations.free)) - least_squares(matrix, matrix)
    return tuple(equations.variables[k] for rank, k in enumerate(equations.free) if loose[rank, rank] > 1e-6)
