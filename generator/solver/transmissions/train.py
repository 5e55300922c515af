"""A train: shafts, the wheels that they bear, and the meshes between those.

A shaft's rate is counted along its own axis, x, y or z, by the right-hand rule, and relative to the ground. The one
exception is a planet whose axis is square to its carrier's, as in a differential: its rate is relative to the carrier.
"""

from dataclasses import dataclass
from functools import cached_property
from typing import Literal, TypeAlias

from ...expressions import Expr
from ...triples import cross, direction, dot, opposite

GROUND = "0"
Kind: TypeAlias = Literal["external", "internal", "open-belt", "crossed-belt", "bevel", "worm", "rack"]


@dataclass(frozen=True)
class Shaft:
    """A solid that turns in `carrier` about `axis`; a rack slides along it."""

    name: str
    axis: str = "x"
    carrier: str = GROUND


@dataclass(frozen=True)
class Wheel:
    """`size` enters the ratios: teeth, a worm's starts, a diameter; against a rack, the pitch radius, and 1 for it."""

    shaft: str
    size: Expr
    diameter: float = 0.0  # the pitch diameter in mm, which only figures use


@dataclass(frozen=True)
class Mesh:
    """Two wheels that do not slip. A worm and a rack's pinion come first; a ring may come first or second.

    `towards` goes from the first wheel's centre to the contact, or to the other pulley. `facing` does the same from
    the second wheel's, and is needed only between intersecting axes.
    """

    kind: Kind
    first: Wheel
    second: Wheel
    towards: str = "y"
    facing: str = ""
    hand: int = 1  # of a worm or of the first helical wheel: 1 right, -1 left
    toothed: bool = True  # false for friction wheels and cones
    carrier: str = ""  # the solid in which both axes are fixed, where the shafts do not tell

    @property
    def wheels(self) -> tuple[Wheel, Wheel]:
        return self.first, self.second

    @property
    def is_belt(self) -> bool:
        return self.kind in ("open-belt", "crossed-belt")

    @property
    def sides(self) -> tuple[str, str]:
        """From each wheel's centre, the way to the place where both move alike."""
        alike = self.kind in ("internal", "open-belt")
        return self.towards, self.facing or (self.towards if alike else opposite(self.towards))


@dataclass(frozen=True)
class Train:
    """A wheel may stand on `ground`, which is not among the shafts."""

    shafts: tuple[Shaft, ...]
    meshes: tuple[Mesh, ...]
    ground: str = GROUND

    @cached_property
    def by_name(self) -> dict[str, Shaft]:
        return {shaft.name: shaft for shaft in self.shafts}

    @property
    def wheels(self) -> tuple[Wheel, ...]:
        return tuple(dict.fromkeys(wheel for mesh in self.meshes for wheel in mesh.wheels))

    def _bearers(self, name: str) -> list[str]:
        """The solid that holds this one's axis, then the one that holds that, down to the ground."""
        bearers: list[str] = []
        while name in self.by_name and self.by_name[name].carrier not in bearers:
            bearers.append(name := self.by_name[name].carrier)
        return bearers or [self.ground]

    def carrier(self, mesh: Mesh) -> str:
        """The solid in which both axes are fixed."""
        return mesh.carrier or max((self._bearers(wheel.shaft) for wheel in mesh.wheels), key=len)[0]

    def axis(self, mesh: Mesh, wheel: Wheel) -> str:
        """A wheel of the ground is coaxial with the carrier, or else parallel to its mate."""
        solids = (wheel.shaft, self.carrier(mesh), mesh.first.shaft, mesh.second.shaft)
        return next((self.by_name[solid].axis for solid in solids if solid in self.by_name), "x")

    def sense(self, mesh: Mesh) -> int:
        """The sign of the second rate over the first, seen from the carrier: both contact points go the same way."""
        axes = [direction(self.axis(mesh, wheel)) for wheel in mesh.wheels]
        first, second = (cross(axis, direction(side)) for axis, side in zip(axes, mesh.sides, strict=True))
        if mesh.kind == "worm":  # a right-hand thread that turns positively pushes its nut backwards
            first = (-mesh.hand * axes[0][0], -mesh.hand * axes[0][1], -mesh.hand * axes[0][2])
        if mesh.kind == "rack":
            second = axes[1]
        if sense := dot(first, second):
            return round(sense)
        raise ValueError(f"the wheels of {mesh.first.shaft} and {mesh.second.shaft} cannot meet on these sides")
