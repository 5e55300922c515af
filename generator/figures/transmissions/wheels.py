"""Each kind of mesh, drawn by its symbol once its two wheels are placed."""

import math

from ...solver.transmissions import Mesh, Wheel
from ..canvas import Canvas, heading, polar
from ..drawing import Pen, Point
from ..palette import AXIS, WHITE, solid_colour
from .layout import WORM_LENGTH, Placed, is_ring
from .parts import BELL, BELT, GROUND_PEN, TICK, UNIT, bell, box, grounded, page_angle, pen_of, spur, stroke

_TOOTH = 2.4
_CONE_FACE = 0.25  # of the cone's slant height


def hub(mesh: Mesh, wheel: Wheel, at: Placed) -> Point:
    """Where the wheel joins its shaft. A ring's bell opens towards its pinion's shaft."""
    offset = BELL + 1 if is_ring(mesh, wheel) else 0
    if mesh.kind == "worm" and wheel == mesh.first:
        offset = WORM_LENGTH / 2
    return polar(at.centre, offset if wheel == mesh.second else -offset, at.onwards)


def _face(canvas: Canvas, mesh: Mesh, wheel: Wheel, at: Placed) -> None:
    geared = mesh.toothed and not mesh.is_belt
    canvas.circle(at.centre, at.radius, Pen(solid_colour(wheel.shaft), 0.45, dash="chain" if geared else "solid"))


def _belt(canvas: Canvas, mesh: Mesh, first: Placed, second: Placed) -> None:
    """It runs just outside the pulleys, whose colours stay visible."""
    near, far = first.radius + 0.5, (second.radius + 0.5) * (-1 if mesh.kind == "crossed-belt" else 1)
    line = heading(first.centre, second.centre)
    normal = math.degrees(math.acos((near - far) / math.dist(first.centre, second.centre)))
    for side in (line + normal, line - normal):
        canvas.line((polar(first.centre, near, side), polar(second.centre, far, side)), BELT)
    canvas.arc(first.centre, near, line + normal, line + 360 - normal, BELT)
    wrapped = normal if far > 0 else 180 - normal
    canvas.arc(second.centre, abs(far), line - wrapped, line + wrapped, BELT)


def _cone(canvas: Canvas, mesh: Mesh, wheel: Wheel, at: Placed, apex: Point) -> None:
    pen = pen_of(wheel.shaft)
    tips = [polar(at.centre, at.radius, at.onwards + side) for side in (90, -90)]
    canvas.line(tips, pen)
    if mesh.toothed:
        for tip in tips:
            stroke(canvas, tip, 1.3 * TICK, heading(tip, apex), pen)
        return
    inner = [polar(tip, _CONE_FACE * math.dist(tip, apex), heading(tip, apex)) for tip in tips]
    canvas.line((tips[0], *inner, tips[1]), pen)
    canvas.line((at.centre, apex), AXIS)
    if wheel == mesh.second:
        contact = polar(at.centre, at.radius, page_angle(mesh.sides[1]))
        canvas.dot(contact)
        canvas.label(contact, "I", towards=heading(apex, contact))
    canvas.line((inner[0], apex, inner[1]), Pen(AXIS.colour, 0.15))


def _worm(canvas: Canvas, mesh: Mesh, worm: Placed, wheel: Placed) -> None:
    pen, towards = pen_of(mesh.first.shaft), page_angle(mesh.towards)
    if worm.face_on:
        canvas.circle(worm.centre, worm.radius, pen)
        canvas.arc(worm.centre, worm.radius + 0.8, towards - 50, towards + 50, pen_of(mesh.second.shaft))
        far = polar(wheel.centre, wheel.radius, towards)
        canvas.line((polar(worm.centre, worm.radius + 0.8, towards), far), pen_of(mesh.second.shaft))
        canvas.arc(
            polar(far, worm.radius, towards), worm.radius, towards + 130, towards + 230, pen_of(mesh.second.shaft)
        )
        return
    box(canvas, worm.centre, worm.onwards, WORM_LENGTH, 2 * worm.radius, pen)
    slant = math.degrees(math.atan2(1.3, worm.radius))
    for shift in (-4.5, -1.5, 1.5, 4.5):
        middle = polar(worm.centre, shift, worm.onwards)
        stroke(
            canvas, middle, math.hypot(1.3, worm.radius), worm.onwards + 90 + mesh.hand * slant, Pen(pen.colour, 0.3)
        )
    _face(canvas, mesh, mesh.second, wheel)


def rack_reach(pinion: Placed) -> float:
    return pinion.radius + 8


def _rack(canvas: Canvas, mesh: Mesh, pinion: Placed, contact: Point) -> None:
    """A toothed bar on the pitch line, then a rod in a glissière."""
    pen, behind = pen_of(mesh.second.shaft), page_angle(mesh.towards)
    along, count = 0 if behind % 180 else 90, round(rack_reach(pinion) / _TOOTH)
    profile = [
        polar(polar(contact, (tooth + shift) * _TOOTH, along), depth, behind)
        for tooth in range(-count, count)
        for shift, depth in ((0, 1.5), (0.15, 1.5), (0.35, 0.2), (0.65, 0.2), (0.85, 1.5), (1, 1.5))
    ]
    back = [polar(point, 2.2, behind) for point in (profile[-1], profile[0])]
    canvas.polygon((*profile, *back), Pen(pen.colour, 0.35))
    end = polar(profile[-1], 1.1, behind)
    canvas.line((end, polar(end, 20, along)), pen)
    slide = polar(end, 11, along)
    box(canvas, slide, along, 2 * UNIT, UNIT, Pen(GROUND_PEN.colour, GROUND_PEN.width, WHITE))
    grounded(canvas, slide, (behind,))


def draw_mesh(canvas: Canvas, mesh: Mesh, first: Placed, second: Placed, with_first: bool) -> None:
    """Without its first wheel where that is an idler, already drawn."""
    if mesh.kind == "worm":
        _worm(canvas, mesh, first, second)
        return
    apex = polar(first.centre, second.radius, page_angle(mesh.sides[1]) + 180)
    for wheel, at in list(zip(mesh.wheels, (first, second), strict=True))[not with_first :]:
        if mesh.kind == "rack" and wheel == mesh.second:
            _rack(canvas, mesh, first, at.centre)
        elif at.face_on:
            _face(canvas, mesh, wheel, at)
        elif mesh.kind == "bevel":
            _cone(canvas, mesh, wheel, at, apex)
        elif is_ring(mesh, wheel):
            bell(canvas, at.centre, at.radius, hub(mesh, wheel, at), at.onwards, pen_of(wheel.shaft), at.radius + BELL)
        else:
            spur(canvas, at.centre, at.radius, at.onwards, pen_of(wheel.shaft))
    if mesh.is_belt:
        _belt(canvas, mesh, first, second)
