"""Places a chain of wheels on fixed axes. It steps on at every shaft, so that each pivot has a free lane."""

from collections.abc import Collection
from dataclasses import dataclass, replace

from ...solver.transmissions import Mesh, Train, Wheel
from ..canvas import polar
from ..drawing import Point
from .parts import BELL, page_angle

STEP = 21.0  # between two wheels of one shaft, with room for its pivot
WORM_LENGTH = 15.0
_BELT_GAP = 17.0
_LEAST_RADIUS = 3.6
_DISGUISE, _RING_DISGUISE = 1.6, 2.7


@dataclass(frozen=True)
class Placed:
    centre: Point
    radius: float
    onwards: float  # the way in which its shaft runs, away from the input
    face_on: bool


def disguised(train: Train, hidden: Collection[Wheel]) -> Train:
    """For a figure that gives nothing away: a hidden wheel is only larger or smaller than its mate, as it should be."""
    meshes = []
    for mesh in train.meshes:
        first, second = mesh.wheels
        factor = (_RING_DISGUISE if mesh.kind == "internal" else _DISGUISE) ** (
            1 if second.diameter > first.diameter else -1
        )
        if second in hidden:
            second = replace(second, diameter=first.diameter * factor)
        elif first in hidden:
            first = replace(first, diameter=second.diameter / factor)
        meshes.append(replace(mesh, first=first, second=second))
    return replace(train, meshes=tuple(meshes))


def _radii(train: Train, largest: float) -> dict[Wheel, float]:
    scale = largest / max(wheel.diameter for wheel in train.wheels) / 2
    return {wheel: wheel.diameter and max(_LEAST_RADIUS, scale * wheel.diameter) for wheel in train.wheels}


def is_ring(mesh: Mesh, wheel: Wheel) -> bool:
    return mesh.kind == "internal" and wheel == max(mesh.wheels, key=lambda each: each.diameter)


def place(train: Train, largest: float, spread: float = 0) -> dict[Wheel, Placed]:
    """The largest wheel is `largest` mm across. `spread` is a belt's centre distance over the sum of its radii."""
    radii = _radii(train, largest)
    widest = {name: max(r for wheel, r in radii.items() if wheel.shaft == name) for name in train.by_name}
    placed: dict[Wheel, Placed] = {}
    before: Mesh | None = None
    for mesh in train.meshes:
        first, second = mesh.wheels
        if before is None:
            placed[first] = Placed((0, 0), radii[first], 0, train.axis(mesh, first) == "z")
        elif first not in placed:
            last = placed[before.second]
            room = STEP + (BELL + 1) * (is_ring(before, before.second) + is_ring(mesh, first))
            room += WORM_LENGTH / 2 * (mesh.kind == "worm") + 2 * (before.kind == "bevel" or mesh.kind == "bevel")
            centre = last.centre if last.face_on else polar(last.centre, room, last.onwards)
            placed[first] = Placed(centre, radii[first], last.onwards, last.face_on)
        start = placed[first]
        out, back = map(page_angle, mesh.sides)
        if mesh.is_belt:
            apart = spread * (radii[first] + radii[second]) or widest[first.shaft] + widest[second.shaft] + _BELT_GAP
            centre = polar(start.centre, apart, out)
        else:
            centre = polar(polar(start.centre, start.radius, out), -radii[second], back)
        onwards = out if mesh.kind == "bevel" else start.onwards
        placed[second] = Placed(centre, radii[second], onwards, train.axis(mesh, second) == "z")
        before = mesh
    return placed
