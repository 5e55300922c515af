"""The gear train inside a mechanism: its meshes measured, their carriers found, and the rate of every shaft."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from string import ascii_lowercase

from ...expressions import Expr, symbol
from ...triples import Triple, cross, normalised
from ..exact import precision
from ..mechanism import Joint, Mechanism, floats
from ..screws import triple
from ..structure import Structure
from ..wheels import keyed_groups
from . import teeth
from .ratios import TrainError, essential, exact_law, law
from .train import Mesh, Shaft, Train, Wheel

_CLOSE = 1e-7


@dataclass(frozen=True)
class Pair:
    """One `engrenage` joint. `carrier` is None when no solid holds both axes."""

    joint: Joint
    sizes: tuple[Expr, Expr]
    counts: tuple[int, int]
    axis: Triple  # a unit vector, whichever way the joint gives it
    distance: float  # mm
    carrier: str | None

    @property
    def module(self) -> float:
        first, second = self.counts
        return 2 * self.distance / (second - first if self.joint.internal else first + second)

    @property
    def interferes(self) -> bool:
        return teeth.interferes(*self.counts, self.joint.internal)

    @property
    def ratio(self) -> Expr:
        """The second solid's rate over the first's, seen from the carrier."""
        return self.sizes[0] / self.sizes[1] if self.joint.internal else -self.sizes[0] / self.sizes[1]


@dataclass(frozen=True)
class Rate:
    """A solid's rate relative to the ground, as the factor of each driver's; no factor at all when it is locked."""

    solid: str
    exact: Mapping[str, Fraction]
    literal: Mapping[str, Expr] | None  # None when it holds for these tooth counts only


def _is_along(vector: Triple, axis: Triple, size: float = 1) -> bool:
    return math.hypot(*cross(vector, axis)) <= _CLOSE * size


def _holds(structure: Structure, holder: str, solid: str, centre: Triple, axis: Triple) -> bool:
    """Whether `solid` can only turn about this line of `holder`, or slide along it."""
    with precision(structure.system.digits):
        twists = [(triple(t.resultant), triple(t.moment)) for t in structure.system.relative_twists((solid, holder))]
    for turn, at_origin in twists:
        swept = cross(turn, centre)
        speed = (at_origin[0] + swept[0], at_origin[1] + swept[1], at_origin[2] + swept[2])
        spin = math.hypot(*turn)
        if not (_is_along(turn, axis, spin) and _is_along(speed, axis, spin + math.hypot(*at_origin, *swept))):
            return False
    return True


def _carrier(structure: Structure, joint: Joint, axis: Triple) -> str | None:
    assert joint.centres
    mechanism, wheels = structure.mechanism, list(zip(joint.between, map(floats, joint.centres), strict=True))
    near = (solid for other in mechanism.joints if set(other.between) & set(joint.between) for solid in other.between)
    for holder in dict.fromkeys((mechanism.ground, *near, *mechanism.solids)):
        if all(solid == holder or _holds(structure, holder, solid, centre, axis) for solid, centre in wheels):
            return holder
    return None


def _symbols(mechanism: Mechanism, meshes: Sequence[Joint]) -> dict[tuple[str, int], Expr]:
    """Z and the solid's number, then a letter when it bears wheels of several sizes."""
    numbered = all(solid.isascii() and solid.isdigit() for solid in mechanism.solids)
    wheels = list(
        dict.fromkeys(wheel for joint in meshes for wheel in zip(joint.between, joint.teeth or (), strict=True))
    )
    symbols = {}
    for solid, count in wheels:
        own = [wheel for wheel in wheels if wheel[0] == solid]
        lap, letter = divmod(own.index((solid, count)), len(ascii_lowercase))
        index = solid if numbered else str(mechanism.solids.index(solid))
        symbols[solid, count] = symbol(f"Z{index}{ascii_lowercase[letter] * (len(own) > 1)}{lap or ''}")
    return symbols


def pairs(structure: Structure) -> list[Pair]:
    meshes = [joint for joint in structure.mechanism.joints if joint.kind == "engrenage"]
    symbols, found = _symbols(structure.mechanism, meshes), []
    for joint in meshes:
        assert joint.centres and joint.teeth and joint.axis
        axis = normalised(floats(joint.axis))
        first, second = (symbols[wheel] for wheel in zip(joint.between, joint.teeth, strict=True))
        distance = math.dist(*map(floats, joint.centres))
        found.append(Pair(joint, (first, second), joint.teeth, axis, distance, _carrier(structure, joint, axis)))
    return found


def _shafts(mechanism: Mechanism) -> dict[str, str]:
    """For each solid, the one that stands for all those keyed to it: the ground, or else the first."""
    keyed = keyed_groups(mechanism)
    return {solid: min(keyed.of(solid), key=mechanism.solids.index) for solid in mechanism.solids}


def _train(ground: str, found: Sequence[Pair], shaft: Mapping[str, str]) -> Train:
    meshes = []
    for pair in found:
        assert pair.carrier is not None
        first, second = (Wheel(shaft[solid], size) for solid, size in zip(pair.joint.between, pair.sizes, strict=True))
        meshes.append(
            Mesh("internal" if pair.joint.internal else "external", first, second, carrier=shaft[pair.carrier])
        )
    return Train(tuple(Shaft(name) for name in dict.fromkeys(shaft.values()) if name != ground), tuple(meshes), ground)


def end_solids(mechanism: Mechanism, joints: Sequence[str]) -> list[str]:
    """The moving solids of these joints."""
    named = (solid for joint in mechanism.joints if joint.name in joints for solid in joint.between)
    return [solid for solid in dict.fromkeys(named) if solid != mechanism.ground]


def rates(mechanism: Mechanism, found: Sequence[Pair]) -> list[Rate]:
    """What the meshes alone impose, about their common axis; nothing when they have none, or lack a carrier.

    A solid that those before it do not fix is a driver, and has no entry. Inputs come first, outputs last.
    """
    if any(pair.carrier is None or not _is_along(pair.axis, found[0].axis) for pair in found):
        return []
    shaft = _shafts(mechanism)
    sizes = {size: count for pair in found for size, count in zip(pair.sizes, pair.counts, strict=True)}
    train = essential(_train(mechanism.ground, found, shaft), sizes)
    geared = {shaft[solid] for pair in found for solid in (*pair.joint.between, pair.carrier or mechanism.ground)}
    inputs, outputs = (
        end_solids(mechanism, [end.joint for end in ends]) for ends in (mechanism.inputs, mechanism.outputs)
    )
    borne = {solid for joint in mechanism.joints if mechanism.ground in joint.between for solid in joint.between}
    order = sorted(mechanism.solids, key=lambda solid: (solid not in inputs, solid not in borne, solid in outputs))
    drivers: dict[str, str] = {}  # by shaft, the solid that names it
    result = []
    for solid in (solid for solid in order if shaft[solid] in geared - {mechanism.ground}):
        try:
            exact = exact_law(train, shaft[solid], list(drivers), sizes)
        except TrainError:
            drivers[shaft[solid]] = solid
            continue
        try:
            general = law(train, shaft[solid], list(drivers))
            literal = {drivers[name]: general[name] for name in drivers if exact[name]}
        except TrainError:
            literal = None
        result.append(Rate(solid, {drivers[name]: factor for name, factor in exact.items() if factor}, literal))
    return sorted(result, key=lambda rate: rate.solid in outputs)
