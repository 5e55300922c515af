"""A model at one instant, with numbers: where things are, how they accelerate, and what acts on each solid.

Wrenches are (force, moment at the origin) in the ground's base. Lengths are counted in sizes of the mechanism, so that
moments weigh as forces do.
"""

import math
from collections.abc import Mapping, Sequence
from functools import cached_property

import numpy as np

from ...algebra.poly import Poly
from ..parametric.bases import AXES, Vec, rate
from ..parametric.model import Mass, Model
from ..parametric.motion import skew
from ..parametric.numeric import Array, size
from .actions import KNOWN, Action, unit_of


class Snapshot:
    """`values` close the loops. They hold the variables' rates too where inertia is asked for."""

    def __init__(self, model: Model, values: Mapping[str, float]) -> None:
        self.model, self.values, self.size = model, values, size(model)
        self._turned = {model.bases.ground: np.eye(3)}
        for frame in model.bases.frames:
            angle, about = frame.angle.evaluate(values), skew(np.eye(3)[frame.axis])
            turn = np.eye(3) + math.sin(angle) * about + (1 - math.cos(angle)) * about @ about
            self._turned[frame.name] = self._turned[frame.parent] @ turn
        self.places = {point: self.vector(model.position(point)) / self.size for point in model.points}

    def _unit(self, name: str) -> Array:
        return self._turned[name[1:]][:, AXES.index(name[0])]

    def vector(self, vector: Vec) -> Array:
        return sum((part.evaluate(self.values) * self._unit(name) for name, part in vector.terms.items()), np.zeros(3))

    def screw(self, point: str | None, direction: Vec) -> Array:
        """What takes out of a wrench its moment at a point, or its resultant, along a direction."""
        along = self.vector(direction)
        return np.concatenate([along, np.zeros(3)] if point is None else [skew(self.places[point]) @ along, along])

    def _wrench(self, place: Array, force: Array, moment: Array) -> Array:
        return np.concatenate([force, moment / self.size + skew(place) @ force])

    def wrenches(self, actions: Sequence[Action], columns: Sequence[str]) -> dict[str, Array]:
        """For each solid, the wrench of each unknown (a couple being counted in N × size), or of the `KNOWN` loads."""
        ranks = {name: rank for rank, name in enumerate(columns)}
        table = {solid: np.zeros((6, len(columns))) for solid in self.model.solids}
        for action in actions:
            place = self.places[action.at] + self.vector(action.offset) / self.size
            for name, part in action.parts.items():
                scale = self.size if name != KNOWN and unit_of(action, name) != "N" else 1
                wrench = scale * self._wrench(place, self.vector(part.force), self.vector(part.moment))
                for solid in filter(None, (action.on, action.by)) if name in ranks else ():
                    table[solid][:, ranks[name]] += action.sign_on([solid]) * wrench
        return table

    def _rates(self, value: Poly) -> tuple[float, float]:
        variables = list(self.model.variables)
        first = rate(value, variables)
        return first.evaluate(self.values), rate(first, [*variables, *(name + "'" for name in variables)]).evaluate(
            self.values
        )

    @cached_property
    def _spins(self) -> dict[str, tuple[Array, Array]]:
        """Each base's angular velocity, and its derivative."""
        spins = {self.model.bases.ground: (np.zeros(3), np.zeros(3))}
        for frame in self.model.bases.frames:
            (spin, change), axis = spins[frame.parent], self._unit(frame.about)
            speed, acceleration = self._rates(frame.angle)
            spins[frame.name] = spin + speed * axis, change + acceleration * axis + speed * skew(spin) @ axis
        return spins

    def _acceleration(self, position: Vec) -> Array:
        total = np.zeros(3)
        for name, part in position.terms.items():
            (spin, change), (speed, acceleration) = self._spins[name[1:]], self._rates(part)
            turning = part.evaluate(self.values) * (skew(change) + skew(spin) @ skew(spin)) + 2 * speed * skew(spin)
            total += acceleration * self._unit(name) + turning @ self._unit(name)
        return total

    def dynamic_wrench(self, mass: Mass) -> Array:
        weight, moment = mass.mass.evaluate(self.values), np.zeros(3)
        if mass.inertia is not None:
            turned, arm = self._turned[mass.base], skew(self.vector(self.model.vector(mass.at, mass.centre)))
            stated = np.array([[entry.evaluate(self.values) for entry in row] for row in mass.inertia])
            central, (spin, change) = turned @ stated @ turned.T + weight * arm @ arm, self._spins[mass.base]
            moment = central @ change + skew(spin) @ central @ spin
        return self._wrench(
            self.places[mass.centre], weight * self._acceleration(self.model.position(mass.centre)), moment
        )
