"""Velocity, acceleration, kinetic moment σ and dynamic moment δ of each solid that has a mass, relative to the ground.

An input has the speed that its file states, which is constant unless an acceleration is stated too. The other
variables keep their own rates, such as `theta'` and `theta''`, whose values come from the closure.
"""

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np

from ...algebra.poly import ZERO, Poly, named
from ..parametric.bases import AXES, Vec, rate
from ..parametric.model import Mass, Model
from ..parametric.numeric import least_squares, rates, system
from .actions import Wrench
from .inertia import Matrix, applied, diagonal, to_centre


@dataclass(frozen=True)
class Kinetics:
    """`rotation` is the angular velocity. The rest is at the centre of mass, unless its name says otherwise."""

    mass: Mass
    central_inertia: Matrix
    rotation: Vec
    velocity: Vec
    acceleration: Vec
    kinetic_moment: Vec
    dynamic_moment: Vec

    @property
    def kinetic_wrench(self) -> Wrench:
        return Wrench(self.velocity * self.mass.mass, self.kinetic_moment)

    @property
    def dynamic_wrench(self) -> Wrench:
        return Wrench(self.acceleration * self.mass.mass, self.dynamic_moment)


def _moving(model: Model) -> list[str]:
    return [name + dots for name in model.variables for dots in ("", "'")]


def _imposed(model: Model) -> dict[str, Poly]:
    imposed = {}
    for name in model.inputs:
        speed, acceleration = model.variables[name].speed, model.variables[name].acceleration
        if speed:
            imposed[name + "'"] = named(speed)
        if speed or acceleration:
            imposed[name + "''"] = named(acceleration) if acceleration else ZERO
    return imposed


def is_imposed(model: Model) -> bool:
    """Whether the speed of every input is given."""
    return all(model.variables[name].speed for name in model.inputs)


def _under_motion(model: Model, vector: Vec) -> Vec:
    imposed = _imposed(model)
    return model.bases.gathered(Vec({name: size.replaced(imposed) for name, size in vector.terms.items()}))


def _derivative(model: Model, vector: Vec) -> Vec:
    return model.bases.derivative(vector, _moving(model))


def velocity(model: Model, point: str) -> Vec:
    return _under_motion(model, _derivative(model, model.position(point)))


def kinetics_of(model: Model, mass: Mass) -> Kinetics:
    bases = model.bases
    inertia = diagonal([ZERO] * 3)
    if mass.inertia is not None:
        inertia = to_centre(mass.inertia, mass.mass, bases.components(model.vector(mass.at, mass.centre), mass.base))
    rotation = bases.rotation(mass.base, bases.ground, model.variables)
    parts = applied(inertia, bases.components(rotation, mass.base))
    moment = Vec.total(Vec({axis + mass.base: part}) for axis, part in zip(AXES, parts, strict=True))
    speed = _derivative(model, model.position(mass.centre))
    vectors = rotation, speed, _derivative(model, speed), moment, _derivative(model, moment)
    return Kinetics(mass, inertia, *(_under_motion(model, vector) for vector in vectors))


def with_rates(model: Model, pose: Mapping[str, float]) -> dict[str, float]:
    """The pose, with the first and second rates of every variable. Those of an input may be given in `pose`."""
    values = {name + dots: 0.0 for name in model.variables for dots in ("'", "''")} | dict(pose)
    values |= {name: value.evaluate(pose) for name, value in _imposed(model).items()}
    slopes = {name: rates(model, pose, name) for name in model.inputs}
    for name in model.variables:
        if name not in model.inputs:
            values[name + "'"] = sum(values[driven + "'"] * slopes[driven][name] for driven in model.inputs)
            values[name + "''"] = 0.0
    equations = system(model)
    # The closure, derived twice, is linear in the second rates: what it leaves when they are zero gives them.
    left = [rate(rate(each, model.variables), _moving(model)).evaluate(values) for each in equations.residuals]
    step = least_squares(equations.at(pose)[1][:, equations.free], -np.array(left) * equations.weights)
    seconds = equations.moved({name: values[name + "''"] for name in model.variables}, step)
    return values | {name + "''": value for name, value in seconds.items()}
