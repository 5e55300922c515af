"""From a paramétrage to a `Mechanism`. Loops are closed to 120 digits, so that rounding cannot change a rank."""

import math
from collections.abc import Mapping
from fractions import Fraction
from typing import Any

import mpmath
import numpy as np

from ...algebra.poly import Poly, atom_values
from ...errors import InputError
from ...expressions import FLOATS, Arithmetic, Expr, as_expr
from ..mechanism import Joint, Mechanism, Vector
from .bases import Vec
from .marks import angle_marks, directions, length_marks, load_marks
from .model import Model, ModelJoint
from .numeric import Values, closed, least_squares, system

DIGITS = 120
_MM = 1000

_MP = mpmath.mp.clone()
_MP.dps = DIGITS + 15
_PRECISE = Arithmetic[Any](
    lambda number: _MP.mpf(number.numerator) / number.denominator,
    +_MP.pi,
    {name: getattr(_MP, name) for name in FLOATS.functions if hasattr(_MP, name)}
    | {"abs": abs, "min": min, "max": max, "^": _MP.power},
)


def _meant(value: float, is_angle: bool) -> Any:
    """The round number that a float stands for: 0.5235987755982988 is 30°."""
    degrees = Fraction(math.degrees(value)).limit_denominator(1000)
    if is_angle and math.isclose(math.radians(degrees), value, rel_tol=1e-13, abs_tol=1e-13):
        return _PRECISE.number(degrees) * _MP.pi / 180
    return _MP.mpf(f"{value:.13g}") if abs(value) > 1e-15 else _MP.zero


def _refined(model: Model, pose: Values) -> dict[str, Any]:
    """Each pass solves for what is left in floats, and gains some twelve digits."""
    parameters = {**model.constants, **model.variables}
    values = {name: _meant(value, parameters[name].is_angle) for name, value in pose.items()}
    equations = system(model)
    jacobian = equations.at(pose)[1][:, equations.free]
    for _ in range(DIGITS // 5):
        atoms = atom_values(equations.residuals, values, _PRECISE)
        gaps = [residual.compute(atoms, _PRECISE) for residual in equations.residuals]
        for rank, each in enumerate(equations.constraints):
            if each.source == "angles":
                gaps[rank] -= 2 * _MP.pi * _MP.nint(gaps[rank] / (2 * _MP.pi))
        left = np.array([float(gap) for gap in gaps]) * equations.weights
        if np.max(np.abs(left), initial=0) < 10.0 ** -(DIGITS + 8):
            break
        values = equations.moved(values, least_squares(jacobian, -left))
    return values


def _constant(value: Any) -> Expr:
    """A short decimal where the value is one, to all its digits."""
    return as_expr(Fraction(int(_MP.nint(value * 10**DIGITS)), 10**DIGITS))


class _Poser:
    def __init__(self, model: Model, values: Mapping[str, Any]) -> None:
        self.model, self.values = model, values
        self.atoms: dict[str, Any] = {}
        self.points = {name: self.vector(model.position(name), _MM) for name in model.points}

    def number(self, value: Poly) -> Any:
        if any(atom not in self.atoms for atom in value.atoms):
            self.atoms |= atom_values([value], self.values, _PRECISE)
        return value.compute(self.atoms, _PRECISE)

    def vector(self, vector: Vec, scale: int = 1) -> Vector:
        x, y, z = (_constant(self.number(part) * scale) for part in self.model.bases.components(vector))
        return x, y, z

    def teeth(self, joint: ModelJoint) -> tuple[int, int] | None:
        if joint.teeth is None:
            return None
        first, second = (float(self.number(count)) for count in joint.teeth)
        if first % 1 or second % 1 or min(first, second) < 1:
            raise InputError(f"joint {joint.name}: {first:g} and {second:g} are no tooth counts. Give whole numbers.")
        return int(first), int(second)

    def joint(self, joint: ModelJoint) -> Joint:
        return Joint(
            joint.name,
            joint.kind,
            joint.between,
            at=self.points[joint.at] if joint.at else None,
            axis=self.vector(joint.axis) if joint.axis else None,
            normal=self.vector(joint.normal) if joint.normal else None,
            pitch=_constant(self.number(joint.pitch) * _MM) if joint.pitch else None,
            centres=(self.points[joint.centres[0]], self.points[joint.centres[1]]) if joint.centres else None,
            teeth=self.teeth(joint),
            internal=joint.internal,
        )


def posed(model: Model, values: Values) -> Mechanism:
    poser = _Poser(model, _refined(model, closed(model, values)))
    return Mechanism(
        tuple(map(poser.joint, model.joints)),
        title=model.title,
        ground=model.ground,
        inputs=model.driven,
        outputs=model.observed,
        equivalent=model.equivalent,
        plane=poser.vector(model.plane) if model.plane else None,
        nouns=model.nouns,
        points=poser.points,
        directions=directions(model, poser.vector),
        lengths=length_marks(model),
        angles=angle_marks(model),
        loads=load_marks(model, poser.vector),
        hints=model.hints,
    )
