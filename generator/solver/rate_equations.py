"""The few equations, with numbers, from which a mechanism's ratio can be worked out by hand.

The simplest joints form an open chain, whose rates are the unknowns. Each other joint closes a loop, and each motion
that it forbids gives one equation. Units are rad and mm.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from .connection import Groups
from .exact import precision
from .joints import PRESSURE_ANGLE
from .mechanism import Joint
from .parametric.numeric import Array
from .placement import Component
from .screws import Screw, power, spans, triple
from .structure import Structure
from .system import System

_NOISE = 1e-9


@dataclass(frozen=True)
class ChainRate:
    joint: Joint
    freedom: Component


@dataclass(frozen=True)
class Closure:
    """`joint` forbids the motion on which `blocked` would work: the rates, times `factors`, add up to zero."""

    joint: Joint
    blocked: Component
    factors: tuple[float, ...]


@dataclass(frozen=True)
class RateEquations:
    """`input` and `output` combine the rates. `values` are for a unit input; None where nothing fixes one."""

    rates: tuple[ChainRate, ...]
    closures: tuple[Closure, ...]
    input: tuple[float, ...]
    output: tuple[float, ...]
    values: tuple[float | None, ...]


def _open_chain(system: System) -> list[Joint]:
    mechanism = system.mechanism
    ports = {freedom.joint for freedom in mechanism.inputs + mechanism.outputs}
    simplest = sorted(mechanism.joints, key=lambda j: (j.name not in ports, -system.unknown_counts[j.name]))
    groups = Groups()
    return [joint for joint in simplest if groups.join(joint.between)]


def _shares(ground: str, chain: Sequence[Joint], rates: Sequence[ChainRate]) -> dict[str, Array]:
    """For each solid, the sign with which each rate enters its motion."""
    shares = {ground: np.zeros(len(rates))}
    for _ in chain:
        for joint in chain:
            own = np.array([float(rate.joint is joint) for rate in rates])
            for sign, (solid, other) in ((1, joint.between), (-1, joint.between[::-1])):
                if other in shares and solid not in shares:
                    shares[solid] = shares[other] + sign * own
    return shares


def _needed(rows: Array, target: Array) -> list[int]:
    """Among the sparsest independent rows, those of which `target` is a combination."""
    kept: list[int] = []
    for rank in np.argsort(np.count_nonzero(rows, axis=1), kind="stable"):
        if np.linalg.matrix_rank(rows[[*kept, rank]], _NOISE * np.abs(rows).max(initial=1)) > len(kept):
            kept.append(int(rank))
    weights = target @ np.linalg.pinv(rows[kept])
    return sorted(rank for rank, weight in zip(kept, weights, strict=True) if abs(weight) > _NOISE)


def rate_equations(structure: Structure) -> RateEquations | None:
    """The structure must have a ratio. None in a plane problem whose joints are oblique to the plane."""
    system, mechanism = structure.system, structure.mechanism
    assert structure.ratio is not None
    with precision(system.digits):
        chain = _open_chain(system)
        freedoms = (ChainRate(joint, freedom) for joint in chain for freedom in system.placed[joint.name].freedoms)
        rates = [rate for rate in freedoms if spans(system.basis, [rate.freedom.screw])]
        if len(rates) != sum(structure.dof(joint.name) for joint in chain):
            return None
        shares = _shares(mechanism.ground, chain, rates)

        def row(wrench: Screw, joint: Joint) -> Array:
            powers = np.array([float(power(wrench, rate.freedom.screw)) for rate in rates])
            scale = 1 / math.cos(math.radians(PRESSURE_ANGLE)) if joint.teeth else 1  # so that the radii show
            return np.asarray(powers * (shares[joint.between[0]] - shares[joint.between[1]]) * scale)

        def port(freedom_rate: int) -> Array:
            rate = system.rates_of(mechanism.inputs + mechanism.outputs)[freedom_rate]
            placed = system.placed[rate.joint]
            axis = next(part.direction for part in placed.freedoms if triple(part.direction) == rate.direction)
            return row(Screw.couple(axis) if rate.turns else Screw.line(axis, placed.point), system.joints[rate.joint])

        blocked = [(joint, unknown) for joint, unknown in system.unknowns if joint not in chain]
        blocked.sort(key=lambda pair: pair[1].code[0] != "R")  # an equation between rotations is the simpler
        rows = np.array([row(unknown.screw, joint) for joint, unknown in blocked]).reshape(len(blocked), len(rates))
        driving, driven = port(0), port(1)
    needed = _needed(rows, driven - structure.ratio * driving)
    matrix = np.vstack([rows[needed], driving])
    inverse = np.linalg.pinv(matrix)
    fixed = np.diag(inverse @ matrix) > 1 - _NOISE
    used = np.flatnonzero(np.abs(np.vstack([matrix, driven])).sum(axis=0))
    return RateEquations(
        tuple(rates[rank] for rank in used),
        tuple(Closure(*blocked[rank], tuple(rows[rank, used])) for rank in needed),
        tuple(driving[used]),
        tuple(driven[used]),
        tuple(float(inverse[rank, -1]) if fixed[rank] else None for rank in used),
    )
