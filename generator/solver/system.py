"""A mechanism's linear equations.

The unknowns are the twists of the solids relative to the ground; each static unknown of a joint gives one equation,
that it develops no power. Read by columns, the same matrix is the equilibrium of every solid.
Methods are called within `exact.precision(system.digits)`.
"""

from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass, field
from functools import cached_property

from ..triples import Triple
from .echelon import Echelon, Row, sparse, transposed
from .exact import ONE, ZERO, precision
from .mechanism import Freedom, Joint, Mechanism
from .placement import Component, evaluated, extent, frame_of, place
from .screws import NULL, UNIT_SCREWS, Screw, Vec, combination, power, triple

_CANDIDATE_POINTS = 30


@dataclass(frozen=True)
class Rate:
    """The speed of one freedom of a joint, in rad or mm, positive along `direction`."""

    joint: str
    turns: bool
    direction: Triple
    form: Row = field(repr=False, compare=False)


class System:
    def __init__(self, mechanism: Mechanism, digits: int) -> None:
        self.mechanism = mechanism
        self.digits = digits
        self.size = extent(mechanism)
        self.joints = {joint.name: joint for joint in mechanism.joints}
        self.placed = {joint.name: place(joint, self.size) for joint in mechanism.joints}
        # The twists that a free solid could have: six, or three in a plane problem.
        self.basis: tuple[Screw, ...] = UNIT_SCREWS
        if mechanism.plane is not None:
            x, y, z = frame_of(None, evaluated(mechanism.plane))
            self.basis = (Screw(z, NULL), Screw.couple(x), Screw.couple(y))
        self.first_column = {solid: rank * len(self.basis) for rank, solid in enumerate(mechanism.solids[1:])}
        self.width = len(self.first_column) * len(self.basis)
        self.unknowns = [
            (joint, unknown) for joint in mechanism.joints for unknown in self.in_play(self.placed[joint.name].unknowns)
        ]
        self.unknown_counts = Counter(joint.name for joint, _ in self.unknowns)
        self.rows = [self.form(unknown.screw, joint.between) for joint, unknown in self.unknowns]

    def powers(self, wrench: Screw) -> Row:
        """Its power in each twist of the basis."""
        if self.mechanism.plane is None:
            return sparse(wrench.moment + wrench.resultant)
        return sparse(power(wrench, twist) for twist in self.basis)

    def in_play(self, unknowns: Iterable[Component]) -> list[Component]:
        if self.mechanism.plane is None:
            return list(unknowns)
        seen = Echelon()
        return [unknown for unknown in unknowns if seen.add(self.powers(unknown.screw))]

    def form(self, wrench: Screw, between: tuple[str, str]) -> Row:
        """The wrench's power in the motion of the first solid relative to the second."""
        powers = self.powers(wrench).items()
        return {
            self.first_column[solid] + index: sign * value
            for solid, sign in zip(between, (ONE, -ONE), strict=True)
            if solid in self.first_column
            for index, value in powers
        }

    @cached_property
    def kinematics(self) -> Echelon:
        """Its solutions are the motions."""
        with precision(self.digits):
            return Echelon(self.rows)

    @cached_property
    def statics(self) -> Echelon:
        """Its solutions are the self-stresses: values of `unknowns` in equilibrium with no load."""
        with precision(self.digits):
            return Echelon(transposed(self.rows).values())

    @cached_property
    def joints_of(self) -> dict[str, list[Joint]]:
        joints: dict[str, list[Joint]] = {solid: [] for solid in self.mechanism.solids}
        for joint in self.mechanism.joints:
            for solid in joint.between:
                joints[solid].append(joint)
        return joints

    @cached_property
    def points(self) -> dict[str, Vec]:
        with precision(self.digits):
            return {name: evaluated(point, self.size) for name, point in self.mechanism.points.items()}

    def points_near(self, solids: Iterable[str]) -> list[tuple[str | None, Vec]]:
        """Points by which to place a motion of these solids: named ones first, and their own joints' before others."""
        own = {self.placed[joint.name].point: None for solid in solids for joint in self.joints_of[solid] if joint.at}
        named = sorted(self.points.items(), key=lambda item: item[1] not in own)[:_CANDIDATE_POINTS]
        return [*named, *((None, point) for point in list(own)[:_CANDIDATE_POINTS])]

    def rates(self, freedom: Freedom) -> list[Rate]:
        """Those of an input or an output. A screw named alone counts by its rotation."""
        placed, between = self.placed[freedom.joint], self.joints[freedom.joint].between
        rates = []
        for part in placed.freedoms:
            turns = part.code[0] == "R" or (part.code[0] == "H" and freedom.motion != "translation")
            if freedom.motion in (None, "rotation" if turns else "translation"):
                gauge = Screw.couple(part.direction) if turns else Screw.line(part.direction, placed.point)
                rates.append(Rate(freedom.joint, turns, triple(part.direction), self.form(gauge, between)))
        return [rate for rate in rates if rate.form]

    def rates_of(self, freedoms: Iterable[Freedom]) -> list[Rate]:
        return [rate for freedom in freedoms for rate in self.rates(freedom)]

    def relative_twists(self, between: tuple[str, str]) -> list[Screw]:
        """Twists that span the motions of the first solid relative to the second."""
        forms = [self.kinematics.reduce(self.form(Screw(s.moment, s.resultant), between)) for s in UNIT_SCREWS]
        seen = Echelon()
        independent = [values for values in transposed(forms).values() if seen.rank < 6 and seen.add(values)]
        return [Screw.of([values.get(index, ZERO) for index in range(6)]) for values in independent]

    def twist(self, motion: Row, solid: str) -> Screw:
        """A solid's twist in a solution of `kinematics`."""
        if solid not in self.first_column:
            return Screw(NULL, NULL)
        start = self.first_column[solid]
        return combination((motion.get(start + index, ZERO) for index in range(len(self.basis))), self.basis)
