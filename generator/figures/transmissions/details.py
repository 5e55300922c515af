"""Figures of one device or of one notion: stepped pulleys, a disc and its roller, helices, teeth, interference."""

import math
from collections.abc import Sequence
from functools import lru_cache
from itertools import pairwise

from ...solver.joints import PRESSURE_ANGLE
from ...solver.transmissions import Mesh
from ..canvas import Canvas, between, heading, polar
from ..drawing import Drawing, Pen, Point
from ..palette import AXIS, BLACK, GREY, LIGHT, solid_colour
from .parts import BELT, UNIT, box, finished, grounded, motor, name_solid, name_wheel, pen_of, pivot, spur, stroke

_STEP_WIDTH = 10.0


def _borne(canvas: Canvas, solid: str, start: Point, way: float, ground: float, driven: bool = False) -> None:
    """A shaft that leaves `start`, in a pivot with the ground."""
    centre, end = polar(start, 10, way), polar(start, 19, way)
    canvas.line((start, end), pen_of(solid))
    pivot(canvas, centre, way, pen_of(solid))
    grounded(canvas, centre, (ground,))
    name_solid(canvas, solid, [polar(centre, -UNIT / 2, ground)], ground + 180)
    if driven:
        motor(canvas, end, way)


def stepped_figure(steps: Sequence[Mesh], engaged: int) -> Drawing:
    """Two cones of pulleys with the belt on the step of rank `engaged`. The steps are even, whatever the data."""
    canvas, count = Canvas(), len(steps)
    rising = steps[0].first.diameter < steps[-1].first.diameter
    for level, side in ((0.0, 0), (-36.0, 1)):
        solid = steps[0].wheels[side].shaft
        for rank, step in enumerate(steps):
            radius = 6 + 9 * (rank if rising != side else count - 1 - rank) / (count - 1)
            x = (rank + 0.5) * _STEP_WIDTH
            canvas.line(((x, level - radius), (x, level + radius)), pen_of(solid))
            for y, lip in ((level + radius, 1.4), (level - radius, -1.4)):
                canvas.line(((x - 2.6, y + lip), (x - 2.6, y), (x + 2.6, y), (x + 2.6, y + lip)), pen_of(solid))
            outer = level + (radius + 1.4) * (-1 if side else 1)
            name_wheel(canvas, step.wheels[side], [(x, outer)], -90 if side else 90)
            if rank == engaged:
                canvas.line(((x + 1.3, -18), (x + 1.3, outer - (-0.7 if side else 0.7))), Pen(BELT.colour, 1.0))
        ends = [(0.0, level), (count * _STEP_WIDTH, level)]
        canvas.line((between(ends[1 - side], ends[side], 0.5 / count), ends[side]), pen_of(solid))
        _borne(canvas, solid, ends[side], 0 if side else 180, -90, driven=not side)
    return finished(canvas)


def disc_figure(mesh: Mesh, roller_first: bool, offset: str) -> Drawing:
    """A roller along x on a plate along y; `offset` names the radius at which they touch. It is not to scale."""
    canvas = Canvas()
    roller, plate = mesh.wheels if roller_first else mesh.wheels[::-1]
    to_plate, to_roller = mesh.sides if roller_first else mesh.sides[::-1]
    right, up = (1 if to_roller == "x" else -1), (1 if to_plate == "-y" else -1)
    centre = (17.0 * right, 10.4 * up)
    canvas.line(((-26, -1.5 * up), (-26, 0), (26, 0), (26, -1.5 * up)), pen_of(plate.shaft))
    _borne(canvas, plate.shaft, (0, 0), -90 * up, 90 + 90 * right, driven=not roller_first)
    spur(canvas, centre, 10, 0, pen_of(roller.shaft))
    name_wheel(canvas, roller, [polar(centre, 5, 90 * up)], 90 - 90 * right)
    canvas.line((centre, polar(centre, 10 * right, 0)), pen_of(roller.shaft))
    _borne(canvas, roller.shaft, polar(centre, 10 * right, 0), 90 - 90 * right, 90 * up, driven=roller_first)
    canvas.line(((0, 0), (0, 27 * up)), AXIS)
    canvas.line((polar(centre, 11, 90 * up), (centre[0], 27 * up)), Pen(GREY, 0.15))
    start, end = sorted(((0.0, 25.0 * up), (centre[0], 25.0 * up)), reverse=up < 0)
    canvas.dimension(start, end, offset, 0)
    canvas.dot((centre[0], 0))
    canvas.label((centre[0], 0), "I", towards=-90 * up)
    return finished(canvas)


def helical_figure(mesh: Mesh, distance: str) -> Drawing:
    """The two pitch cylinders, with the slant of the teeth of the first alone, at one angle whatever the data."""
    canvas, scale = Canvas(), 46 / max(wheel.diameter for wheel in mesh.wheels)
    radii = [scale * wheel.diameter / 2 for wheel in mesh.wheels]
    centres = [(0.0, 0.0), (0.0, sum(radii) * (1 if mesh.towards == "y" else -1))]
    outwards = heading(centres[1], centres[0])
    for rank, (wheel, centre, radius) in enumerate(zip(mesh.wheels, centres, radii, strict=True)):
        box(canvas, centre, 0, 14, 2 * radius, pen_of(wheel.shaft))
        way = 0 if rank else 180
        _borne(canvas, wheel.shaft, polar(centre, 7, way), way, outwards + 180 * rank, driven=not rank)
        name_wheel(canvas, wheel, [polar(centre, radius, outwards + 180 * rank)], outwards + 180 * rank)
    for shift in (-2, 0, 2):
        stroke(canvas, (0, shift), 7 / math.cos(math.radians(18)), -18 * mesh.hand, Pen(solid_colour(mesh.first.shaft)))
    canvas.line(((7, 0), (34, 0)), AXIS)
    canvas.line(((27, centres[1][1]), (34, centres[1][1])), AXIS)
    canvas.dimension((32, max(0, centres[1][1])), (32, min(0, centres[1][1])), distance, 0)
    return finished(canvas)


def _flank(teeth: int, radius: float) -> float:
    """Half the angle that an involute tooth takes at this radius, in degrees; the module is 1."""
    pressure = math.radians(PRESSURE_ANGLE)
    local = math.acos(min(1.0, teeth / 2 * math.cos(pressure) / radius))
    return math.degrees(math.pi / (2 * teeth) + math.tan(pressure) - pressure - math.tan(local) + local)


@lru_cache(maxsize=64)
def tooth_figure(module: float = 4.6, teeth: int = 26) -> Drawing:
    """Three external teeth with their circles, pitch and height. `module` is on the page."""
    canvas, centre, step = Canvas(), (0.0, 0.0), 360 / teeth
    radii = [teeth / 2 - 1.25 + 2.25 * rank / 8 for rank in range(9)]
    profile = [
        polar(centre, module * radius, 90 + tooth * step + side * _flank(teeth, radius))
        for tooth in (-1, 0, 1)
        for side, flank in ((-1, radii), (1, radii[::-1]))
        for radius in flank
    ]
    ends = [
        [polar(centre, module * (radii[0] - depth), 90 + side * 1.5 * step) for depth in (0, 1)] for side in (-1, 1)
    ]
    canvas.polygon((ends[0][1], ends[0][0], *profile, *ends[1]), Pen("", 0, LIGHT))
    canvas.line((ends[0][0], *profile, ends[1][0]), Pen(BLACK, 0.4))
    for radius, name, pen in ((radii[0], "d_f", Pen(GREY)), (teeth / 2, "d", AXIS), (radii[-1], "d_a", Pen(GREY))):
        canvas.arc(centre, module * radius, 90 - 1.75 * step, 90 + 1.9 * step, pen)
        canvas.label(polar(centre, module * radius, 90 - 1.75 * step), name, towards=-20)
    root, tip = (polar(centre, module * radius, 90 + 1.75 * step) for radius in (radii[0], radii[-1]))
    canvas.dimension(root, tip, "h", 0)
    marks = [90 + tooth * step + _flank(teeth, teeth / 2) for tooth in (0, -1)]
    canvas.arc(centre, module * teeth / 2, marks[0], marks[1], Pen(BLACK, 0.35))
    for start, end in pairwise((*marks, marks[0])):
        tip = polar(centre, module * teeth / 2, end)
        canvas.arrowhead(tip, end + math.copysign(90, end - start), scale=0.85)
    canvas.label(polar(centre, module * teeth / 2, 90), "p", towards=-90)
    return canvas.finish()


@lru_cache(maxsize=64)
def interference_figure(solids: tuple[str, str], internal: bool) -> Drawing:
    """The line of action, tangent to both base circles, and the wheel's tip circle through the pinion's point T.

    That is the limiting case, whatever the data, so the figure tells nothing of the verdict.
    """
    canvas, angle, contact = Canvas(), 24.0, (0.0, 0.0)
    touches = []
    for solid, radius, side in zip(
        solids, (30.0, 64.0 if internal else 48.0), (0, 0 if internal else 180), strict=True
    ):
        centre, colour, spread = (
            polar(contact, -radius, side),
            solid_colour(solid),
            math.degrees(math.asin(22 / radius)),
        )
        base_radius = radius * math.cos(math.radians(angle))
        canvas.arc(centre, radius, side - spread, side + spread, Pen(colour, 0.35, dash="chain"))
        canvas.arc(centre, base_radius, side - spread, side + max(spread, angle + 6), Pen(colour))
        touches.append(polar(centre, base_radius, side + angle))
        canvas.line((contact, centre, touches[-1]), Pen(GREY, 0.15))
        canvas.arc(centre, 10, side, side + angle)
        canvas.label(polar(centre, 10, side + angle / 2), r"\alpha", towards=side + angle / 2)
        for point, letter, towards in ((centre, "O", side - 120), (touches[-1], "T", side + 150)):
            canvas.dot(point, colour)
            canvas.label(point, f"{letter}_{{{solid}}}", colour, towards=towards)
    canvas.arc(centre, math.dist(centre, touches[0]), side - spread, side + spread, Pen(colour, 0.35, dash="dashed"))
    canvas.line(
        (between(contact, touches[1], 1.2), between(contact, touches[0], -1 if internal else 1.7)), Pen(BLACK, 0.35)
    )
    canvas.dot(contact)
    canvas.label(contact, "I", towards=20)
    return canvas.finish()
