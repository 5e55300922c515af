"""The schéma of a chain of wheels on fixed axes: from the side for shafts along x or y, face on for those along z."""

import math
from collections.abc import Mapping

from ...solver.transmissions import Train, Wheel
from ..canvas import Canvas, between, heading, polar
from ..drawing import Drawing, Pen, Point
from ..palette import BLACK, THICK, WHITE
from .layout import WORM_LENGTH, Placed, place
from .parts import UNIT, along_line, finished, grounded, motor, name_solid, name_wheel, page_angle, pen_of, pivot
from .wheels import draw_mesh, hub, rack_reach

_OVERHANG, _BEARING = 19.0, 10.5  # from the last wheel to the end of a shaft, and to its pivot
_AROUND = (90, 110, 70, 130, 50, 150, 30, 230, 310, 180, 0)


def _shaft_across(canvas: Canvas, train: Train, name: str, placed: Mapping[Wheel, Placed], slides: bool) -> Point:
    """Returns the centre of its pivot."""
    arriving = [(mesh, mesh.second) for mesh in train.meshes if mesh.second.shaft == name]
    leaving = [(mesh, mesh.first) for mesh in train.meshes if mesh.first.shaft == name]
    ends = [hub(mesh, wheel, placed[wheel]) for mesh, wheel in (*arriving, *leaving)]
    onwards = placed[(arriving or leaving)[0][1]].onwards
    if len({wheel for _, wheel in (*arriving, *leaving)}) == 2:
        centre = between(ends[0], ends[-1])
    else:
        way = onwards + 180 if leaving else onwards
        centre = polar(ends[0], _BEARING, way)
        ends = [ends[0], polar(ends[0], _OVERHANG - 2 * bool(arriving and leaving), way)]
    canvas.line(ends, pen_of(name))
    pivot(canvas, centre, onwards, None if slides else pen_of(name))
    if not arriving:
        motor(canvas, ends[1], onwards + 180)
    name_solid(canvas, name, [polar(centre, UNIT / 2, onwards + side) for side in (90, -90)] + ends)
    return centre


def _points_at(centre: Point, radius: float, angle: float, other: Placed) -> bool:
    """Whether a spoke leads to a rack or to another wheel, which would seem to bear its number."""
    if not other.radius or math.dist(centre, other.centre) < radius:
        return math.cos(math.radians(angle - heading(centre, other.centre))) > 0.1
    return (
        math.dist(polar(centre, radius + 4, angle), other.centre) - 2 < other.radius < math.dist(centre, other.centre)
    )


def _shaft_face_on(canvas: Canvas, name: str, wheels: list[Placed], others: list[Placed]) -> Point:
    centre, radius = wheels[0].centre, max(wheel.radius for wheel in wheels)
    angle = min((135, 45, 225), key=lambda way: any(_points_at(centre, radius, way, other) for other in others))
    rim = polar(centre, radius, angle)
    canvas.line((centre, rim), pen_of(name))
    canvas.circle(centre, UNIT / 2, Pen(BLACK, THICK, WHITE))
    name_solid(canvas, name, along_line(centre, rim, (0.6, 0.8, 1)), 45 if angle == 135 else angle - 45)
    return centre


def _name_wheels(canvas: Canvas, train: Train, placed: Mapping[Wheel, Placed]) -> None:
    worms = {mesh.first for mesh in train.meshes if mesh.kind == "worm"}
    for wheel, at in sorted(placed.items(), key=lambda item: item[1].radius):
        if not at.radius:
            ends = rack_reach(next(placed[mesh.first] for mesh in train.meshes if mesh.second == wheel)) - 2
            behind = next(page_angle(mesh.towards) for mesh in train.meshes if mesh.second == wheel)
            name_solid(canvas, wheel.shaft, [polar(polar(at.centre, 3.7, behind), ends, behind - 90)], behind)
        elif at.face_on:
            name_wheel(canvas, wheel, [polar(at.centre, at.radius + 0.4, angle) for angle in _AROUND], 90)
        elif wheel in worms:
            middles = [polar(at.centre, shift * WORM_LENGTH, at.onwards) for shift in (0, 0.5)]
            name_wheel(canvas, wheel, [polar(m, at.radius, at.onwards + side) for m in middles for side in (90, -90)])
        else:
            places = [polar(at.centre, share * at.radius, at.onwards + 90) for share in (0.55, -0.55, 0.8, -0.8, 1, -1)]
            name_wheel(canvas, wheel, places)


def train_figure(
    train: Train, largest: float = 44, *, distance: str = "", spread: float = 0, sliding: str = ""
) -> Drawing:
    """Each mesh starts from the shaft at which the one before ends. Belts and racks are drawn face on only.

    Wheels are in proportion, the largest being `largest` mm across. `distance` names the first centre distance;
    `spread` is that of a belt over the sum of its radii, when it is to be in proportion too. The shaft `sliding`
    is in a pivot glissant.
    """
    canvas, placed = Canvas(), place(train, largest, spread)
    arrived = {mesh.second for mesh in train.meshes}
    for mesh in train.meshes:
        draw_mesh(canvas, mesh, placed[mesh.first], placed[mesh.second], with_first=mesh.first not in arrived)
    _name_wheels(canvas, train, placed)
    pivots: list[tuple[Point, list[Placed]]] = []
    for name in train.by_name:
        wheels = [at for wheel, at in placed.items() if wheel.shaft == name]
        if wheels[0].face_on:
            others = [at for wheel, at in placed.items() if wheel.shaft != name and (at.face_on or not at.radius)]
            pivots.append((_shaft_face_on(canvas, name, wheels, others), wheels))
        elif wheels[0].radius:
            pivots.append((_shaft_across(canvas, train, name, placed, name == sliding), wheels))
    if distance:
        start, end = sorted(centre for centre, _ in pivots[:2])
        canvas.dimension(start, end, distance, max(at.radius for at in placed.values()) + 7)
    racks = [at for at in placed.values() if not at.radius]
    for centre, wheels in pivots:
        if wheels[0].face_on:
            near = [rack for rack in racks if math.dist(centre, rack.centre) < wheels[-1].radius + 2]
            grounded(
                canvas,
                centre,
                [side for side in (-90, 0, 180, 90) if not any(_points_at(centre, 0, side, rack) for rack in near)],
                sorted({4.5, *(at.radius + more for at in wheels for more in (2.5, 9, 14))}),
            )
        else:
            grounded(canvas, centre, (-90, 90) if wheels[0].onwards % 180 == 0 else (180, 0))
    return finished(canvas)
