"""Mobility and hyperstatism, from the rank of a mechanism's equations in the pose given."""

import sys
from collections.abc import Iterable
from dataclasses import dataclass, field

from .echelon import Echelon, Row
from .equivalent import Equivalent, recognise
from .exact import precision, working_digits
from .mechanism import Freedom, Mechanism
from .placement import coordinates
from .system import Rate, System


@dataclass(frozen=True)
class Structure:
    """The course's counts, under the course's names. `n` counts the ground."""

    n: int
    L: int
    Is: int
    rs: int
    dimension: int  # the freedoms of a free solid: 6, or 3 in a plane problem
    m_useful: int | None  # None without an input or an output
    ratio: float | None  # the output's rate over the input's, in rad and mm
    equivalent: Equivalent | None
    system: System = field(repr=False, compare=False)

    @property
    def mechanism(self) -> Mechanism:
        return self.system.mechanism

    @property
    def gamma(self) -> int:
        return self.L - self.n + 1

    @property
    def Ic(self) -> int:
        return self.dimension * self.L - self.Is

    @property
    def Ec(self) -> int:
        return self.dimension * self.gamma

    @property
    def Es(self) -> int:
        return self.dimension * (self.n - 1)

    @property
    def m(self) -> int:
        return self.Es - self.rs

    @property
    def rc(self) -> int:
        return self.Ic - self.m

    @property
    def h(self) -> int:
        return self.Is - self.rs

    @property
    def M(self) -> int:
        """Grübler's count, m - h."""
        return self.Ic - self.Ec

    @property
    def m_internal(self) -> int | None:
        return None if self.m_useful is None else self.m - self.m_useful

    def dof(self, joint: str) -> int:
        """A joint's kinematic unknowns, which in a plane problem are those in the plane."""
        return self.dimension - self.system.unknown_counts[joint]

    def rates(self, freedoms: Iterable[Freedom]) -> list[Rate]:
        with precision(self.system.digits):
            return self.system.rates_of(freedoms)

    def between(self, solid: str, reference: str) -> Equivalent:
        """The joint equivalent to the whole mechanism between two of its solids."""
        with precision(self.system.digits):
            return _between(self.system, (solid, reference))


def _between(system: System, between: tuple[str, str]) -> Equivalent:
    return recognise(system.relative_twists(between), system.points_near(between[:1]))


def _rates(system: System, freedoms: Iterable[Freedom]) -> list[Row]:
    return [system.kinematics.reduce(rate.form) for rate in system.rates_of(freedoms)]


def _ratio(inputs: list[Row], outputs: list[Row]) -> float | None:
    if len(inputs) != 1 or len(outputs) != 1 or not inputs[0] or Echelon(inputs).reduce(outputs[0]):
        return None
    column = max(inputs[0], key=lambda candidate: abs(inputs[0][candidate]))
    ratio = outputs[0].get(column, 0) / inputs[0][column]
    return float(ratio) + 0.0 if not ratio or abs(ratio.adjusted()) < sys.float_info.max_10_exp else None


def analyse(mechanism: Mechanism) -> Structure:
    digits = working_digits(coordinates(mechanism))
    with precision(digits):
        system = System(mechanism, digits)
        inputs, outputs = _rates(system, mechanism.inputs), _rates(system, mechanism.outputs)
        return Structure(
            n=len(system.first_column) + 1,
            L=len(mechanism.joints),
            Is=len(system.unknowns),
            rs=system.kinematics.rank,
            dimension=len(system.basis),
            m_useful=Echelon(inputs + outputs).rank if mechanism.inputs or mechanism.outputs else None,
            ratio=_ratio(inputs, outputs),
            equivalent=_between(system, mechanism.equivalent) if mechanism.equivalent else None,
            system=system,
        )
