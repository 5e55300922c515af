"""A block held by rods and blades in parallel: its constraints, its counts and its blocked coordinates.

Everything holds to first order, at rest, in space.
"""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import Literal, TypeAlias

from ...errors import InputError
from ..echelon import Echelon
from ..exact import ZERO, precision, working_digits
from ..joints import COORDINATES
from ..mechanism import Joint, Mechanism
from ..placement import Placed, coordinates, extent, place
from ..screws import NULL, Screw, Vec, cross, minus, reciprocal, split

FLEXURE_KINDS = ("tige", "lame")
MAX_LISTED = 15  # constraints, beyond which the signatures run into thousands

Signature: TypeAlias = tuple[int, int, int, int, int, int]  # the constraints charged to each coordinate
_Support: TypeAlias = tuple[int, ...]


@dataclass(frozen=True)
class Constraint:
    """A rod carries its axial force. A blade adds a shear force along its width, and a couple about its normal."""

    joint: str
    nature: Literal["axial", "shear", "couple"]
    wrench: Screw

    @property
    def support(self) -> _Support:
        """The ranks of the coordinates in which its wrench is not zero."""
        return tuple(self.wrench.row)


@dataclass(frozen=True)
class Guide:
    """The wrenches' moments are taken at `origin`, and rotations are about the axes of the base through it."""

    joints: tuple[Joint, ...]
    origin: Vec
    constraints: tuple[Constraint, ...]
    digits: int = field(repr=False)

    def _basis(self, constraints: Sequence[Constraint]) -> list[Constraint]:
        with precision(self.digits):
            span = Echelon()
            return [constraint for constraint in constraints if span.add(constraint.wrench.row)]

    @cached_property
    def independent(self) -> list[Constraint]:
        """Each constraint that does not follow from those before it."""
        return self._basis(self.constraints)

    @property
    def redundant(self) -> list[Constraint]:
        return [constraint for constraint in self.constraints if constraint not in self.independent]

    @property
    def rank(self) -> int:
        return len(self.independent)

    @property
    def dof(self) -> int:
        return 6 - self.rank

    @property
    def doh(self) -> int:
        return len(self.constraints) - self.rank

    @property
    def M(self) -> int:
        return 6 - len(self.constraints)

    @property
    def blocked(self) -> list[str]:
        return [name for rank, name in enumerate(COORDINATES) if any(rank in c.support for c in self.constraints)]

    @property
    def free(self) -> list[str]:
        return [name for name in COORDINATES if name not in self.blocked]

    @property
    def has_signature(self) -> bool:
        """Whether the free coordinates are all its motions, which takes suitable axes."""
        return len(self.blocked) == self.rank

    @property
    def removable(self) -> list[str]:
        """The joints whose removal, one at a time, frees no motion."""
        kept = {joint.name: [c for c in self.constraints if c.joint != joint.name] for joint in self.joints}
        return [name for name, others in kept.items() if len(self._basis(others)) == self.rank]

    def _charged(self, supports: Sequence[_Support]) -> set[Signature]:
        x, y, z, rx, ry, rz = (int(name in self.blocked) for name in COORDINATES)
        found = {(x, y, z, rx, ry, rz)}
        for support in supports:
            found = {_one_more(signature, rank) for signature in found for rank in support}
        return found

    @property
    def signature(self) -> Signature:
        """The one that charges each of the `redundant` constraints to the first coordinate that it touches."""
        return self._charged([constraint.support[:1] for constraint in self.redundant]).pop()

    @cached_property
    def signatures(self) -> tuple[Signature, ...]:
        """Every way to charge the constraints, with `signature` first; none without `has_signature`."""
        if not self.has_signature:
            return ()
        if len(self.constraints) > MAX_LISTED:
            raise InputError(f"signatures are listed for at most {MAX_LISTED} constraints. Use fewer rods and blades.")
        with precision(self.digits):
            leftovers = {tuple(sorted(rest)) for rest in _leftovers(self.constraints, Echelon(), self.rank)}
        others = {signature for rest in leftovers for signature in self._charged(rest)} - {self.signature}
        return (self.signature, *sorted(others))


def _one_more(signature: Signature, rank: int) -> Signature:
    x, y, z, rx, ry, rz = (count + (index == rank) for index, count in enumerate(signature))
    return x, y, z, rx, ry, rz


def _leftovers(constraints: Sequence[Constraint], span: Echelon, missing: int) -> Iterator[list[_Support]]:
    """For each way to extend `span` by `missing` independent constraints, the supports of those left out."""
    if not missing:
        yield [constraint.support for constraint in constraints]
    elif len(constraints) >= missing:
        first, wider = constraints[0], span.copy()
        if wider.add(first.wrench.row):
            yield from _leftovers(constraints[1:], wider, missing - 1)
        yield from ([first.support, *rest] for rest in _leftovers(constraints[1:], span, missing))


def _constraints(name: str, placed: Placed, origin: Vec) -> Iterator[Constraint]:
    (along, across, normal), point = placed.frame, minus(placed.point, origin)
    yield Constraint(name, "axial", Screw.line(along, point))
    if placed.kind == "lame":
        yield Constraint(name, "shear", Screw.line(across, point))
        yield Constraint(name, "couple", Screw.couple(normal))


def guide(joints: Sequence[Joint], origin: Vec = NULL) -> Guide:
    """A blade's shear force is taken through its `at`. Any point of its centre line gives the same counts."""
    mechanism = Mechanism(tuple(joints))
    digits = working_digits(coordinates(mechanism))
    with precision(digits):
        size = extent(mechanism)
        found = tuple(c for joint in joints for c in _constraints(joint.name, place(joint, size), origin))
    return Guide(mechanism.joints, origin, found, digits)


def _recentred(found: Guide) -> Guide:
    """Seen from a point on its free axes of rotation, where that gives it a signature."""
    if found.has_signature:
        return found
    with precision(found.digits):
        rotations, _ = split(reciprocal(constraint.wrench for constraint in found.constraints))
        feet = [cross(twist.resultant, twist.moment) for twist in rotations]
    x, y, z = (next((foot[index] for foot in feet if foot[index]), ZERO) for index in range(3))
    moved = guide(found.joints, (x, y, z))
    return moved if moved.has_signature else found


def guides(mechanism: Mechanism) -> dict[tuple[str, str], Guide]:
    """By (block, base): each pair of solids that only rods and blades join."""
    order = {solid: rank for rank, solid in enumerate(mechanism.solids)}
    pairs: defaultdict[tuple[str, str], list[Joint]] = defaultdict(list)
    for joint in mechanism.joints:
        base, block = sorted(joint.between, key=order.__getitem__)
        pairs[block, base].append(joint)
    return {
        pair: _recentred(guide(joints))
        for pair, joints in pairs.items()
        if all(joint.kind in FLEXURE_KINDS for joint in joints)
    }
