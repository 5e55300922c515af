"""Finds decimals that may have been rounded away from a special position, as 0.866 is from cos(30°).

The rank is that of the numbers as typed. Here the equations' smallest singular values are set against what a change
in each decimal's last digit would do to them.
"""

import math
from collections import Counter, defaultdict
from collections.abc import Callable, Iterator
from contextlib import suppress
from dataclasses import dataclass, replace
from decimal import Decimal
from fractions import Fraction
from itertools import pairwise
from statistics import median
from typing import Any

from ..expressions import Expr, as_expr
from .equivalent import recognise
from .exact import FLOAT_DIGITS, as_typed, exact_digits, literals, precision
from .joints import KINDS
from .mechanism import Joint, Mechanism, Vector, floats
from .placement import coordinates, place
from .screws import NULL, Screw, times
from .structure import Structure
from .system import System

_MAX_WORK = 2e9  # rows × columns² of the singular value decomposition: about 130 solids
_EXAMINED = 8  # singular values
_STEP = 1e-7  # of the finite differences, relative to the mechanism's size
_NOISE = 1e-12
_COARSE_DIGITS = (13, 9, 7, 5)  # precisions at which a cancellation of 6, 4, 3 and 2 digits passes for zero
# Bounds on the doubt about a decimal, relative to the mechanism's size: 0.5 or 12.5 is rarely a rounded value.
_LEAST_DOUBT, _ONE_DIGIT_DOUBT, _MOST_DOUBT = 1e-4, 1e-3, 5e-3


@dataclass(frozen=True)
class NearSpecial:
    """A special position within rounding of the typed one has `extra` more mobilities, and as much more h."""

    extra: int
    joints: tuple[str, ...]  # those whose decimals matter most


def rank_as_typed(structure: Structure) -> int:
    """Differs from `rs` where long floating-point decimals were taken for the special position that they round."""
    if structure.system.digits != FLOAT_DIGITS:
        return structure.rs
    with precision(digits := exact_digits(coordinates(structure.mechanism))):
        return System(structure.mechanism, digits).kinematics.rank


def _vectors(joint: Joint) -> Iterator[tuple[Vector, bool]]:
    """Each with whether it is a point."""
    yield from ((point, True) for point in joint.centres or [joint.at] if point)
    yield from ((direction, False) for direction in (joint.axis, joint.normal) if direction)


def _nudged(joint: Joint, shift: Callable[[Fraction], Fraction | float]) -> Joint:
    def number(expr: Expr) -> Expr:
        if expr.op == "num":
            return as_expr(expr.fraction + Fraction(shift(expr.fraction)))
        return Expr(expr.op, (number(expr.args[0]), expr.args[1]) if expr.op == "^" else tuple(map(number, expr.args)))

    def moved(vector: Vector) -> Vector:
        return number(vector[0]), number(vector[1]), number(vector[2])

    return replace(
        joint,
        at=joint.at and moved(joint.at),
        axis=joint.axis and moved(joint.axis),
        normal=joint.normal and moved(joint.normal),
        centres=joint.centres and (moved(joint.centres[0]), moved(joint.centres[1])),
    )


def _shifted(joint: Joint, decimal: Fraction, step: float) -> Joint:
    return _nudged(joint, lambda number: step if number == decimal else 0)


def _decimals(mechanism: Mechanism) -> dict[Fraction, list[Joint]]:
    users = defaultdict(list)
    for joint in mechanism.joints:
        for number in literals(part for vector, _ in _vectors(joint) for part in vector):
            if number != number.to_integral_value():
                users[Fraction(number)].append(joint)
    return users


def _hold_a_coincidence(structure: Structure, decimals: dict[Fraction, list[Joint]]) -> bool:
    """Decimals that give a special position exactly were not rounded."""
    shifts = {number: number * Fraction(rank**3 % 97 + rank, 10**7) for rank, number in enumerate(decimals, 1)}
    joints = tuple(_nudged(joint, lambda number: shifts.get(number, 0)) for joint in structure.mechanism.joints)
    return System(replace(structure.mechanism, joints=joints), structure.system.digits).kinematics.rank > structure.rs


class _Scaled:
    """The equations in floats, about a point of the mechanism and with its typical length as the unit."""

    def __init__(self, system: System) -> None:
        self.system = system
        points = [system.placed[joint.name].point for joint in system.mechanism.joints if joint.at or joint.centres]
        self.centre = points[len(points) // 2] if points else NULL
        gaps = [math.dist(map(float, a), map(float, b)) for a, b in pairwise(dict.fromkeys(points))]
        self.length = median(gaps) if gaps else 1.0

    def rows(self, joint: Joint) -> Iterator[dict[int, float]]:
        placed = place(joint, self.system.size)
        if not joint.centres and "at" not in KINDS[joint.kind].needs:
            placed = replace(placed, point=self.centre)
        for unknown in self.system.in_play(placed.unknowns):
            force, moment = unknown.screw.resultant, unknown.screw.at(self.centre)
            wrench = Screw(force, times(1 / Decimal(self.length), moment) if any(force) else moment)
            yield {column: float(value) for column, value in self.system.form(wrench, joint.between).items()}

    def strain(self, joint: Joint, modes: Any) -> Any:
        """The joint's share of each mode's squared singular value."""
        return sum(sum(value * modes[:, column] for column, value in row.items()) ** 2 for row in self.rows(joint))

    def gain(self, decimal: Fraction, joints: list[Joint]) -> float:
        """How far a unit change of the decimal moves the geometry, relative to its size."""
        step = float(decimal) * 1e-6
        return max(
            math.dist(floats(old), floats(new)) / (self.length if is_point else math.hypot(*floats(old))) / step
            for joint in joints
            for (old, is_point), (new, _) in zip(_vectors(joint), _vectors(_shifted(joint, decimal, step)), strict=True)
        )


def _doubt(decimal: Fraction, gain: float, trusted: bool) -> float:
    typed = as_typed(decimal)
    assert typed is not None
    last_digit = gain * 10.0 ** int(typed.as_tuple().exponent)
    most = _LEAST_DOUBT if trusted else _ONE_DIGIT_DOUBT if len(typed.as_tuple().digits) == 1 else _MOST_DOUBT
    return min(most, max(last_digit, min(_LEAST_DOUBT, 30 * last_digit)))


def _near_special(structure: Structure, decimals: dict[Fraction, list[Joint]]) -> NearSpecial | None:
    import numpy

    scaled = _Scaled(system := structure.system)
    rows = [row for joint in system.mechanism.joints for row in scaled.rows(joint)]
    matrix = numpy.zeros((len(rows), system.width))
    for index, row in enumerate(rows):
        matrix[index, list(row)] = list(row.values())
    _, values, modes = numpy.linalg.svd(matrix, full_matrices=False)
    values, modes = values[: structure.rs][-_EXAMINED:].clip(_NOISE), modes[: structure.rs][-_EXAMINED:]
    trusted = _hold_a_coincidence(structure, decimals)
    variance, blame = numpy.zeros(len(values)), Counter[str]()
    for decimal, joints in decimals.items():
        if not (gain := scaled.gain(decimal, joints)):
            continue
        slope = sum(
            side * scaled.strain(_shifted(joint, decimal, side * _STEP / gain), modes)
            for joint in joints
            for side in (1, -1)
        ) / (4 * _STEP * values)
        effect = (slope * _doubt(decimal, gain, trusted) / values) ** 2
        variance += effect
        blame.update({joint.name: effect.max() for joint in joints})
    if not (extra := int(((variance > 0.7) | (values <= _NOISE)).sum())):
        return None
    culprits = {name for name, _ in blame.most_common(4)}
    return NearSpecial(extra, tuple(name for name in system.joints if name in culprits))


def near_special(structure: Structure) -> NearSpecial | None:
    decimals = _decimals(structure.mechanism)
    if not decimals or not structure.rs or structure.Is * structure.Es * min(structure.Is, structure.Es) > _MAX_WORK:
        return None
    with precision(structure.system.digits):
        try:
            return _near_special(structure, decimals)
        except (ArithmeticError, ValueError):  # a decimal at the edge of its function's domain, as in asin(2*0.5)
            return None


def near_standard(structure: Structure) -> str | None:
    """The standard joint that the equivalent one misses by rounded decimals, as when two normals nearly meet."""
    mechanism, found = structure.mechanism, structure.equivalent
    if not (found and mechanism.equivalent) or found.kind not in (None, "helicoidale"):
        return None
    if structure.system.digits == FLOAT_DIGITS:  # long decimals were already taken for what they round
        return None
    is_screw = found.kind and any(joint.pitch for joint in mechanism.joints)
    if is_screw or all((10 * decimal).denominator == 1 for decimal in _decimals(mechanism)):
        return None
    for digits in _COARSE_DIGITS:
        with precision(digits), suppress(ArithmeticError, ValueError):  # so few digits may cancel a whole axis
            coarse = recognise(System(mechanism, digits).relative_twists(mechanism.equivalent), ())
            if coarse.dof == found.dof and coarse.kind not in (None, found.kind):
                return coarse.kind
    return None
