"""What the schémas of transmissions are made of. Directions are angles on the page, in degrees."""

import math
from collections.abc import Sequence

import numpy as np

from ...expressions import symbol_tex
from ...solver.transmissions import Wheel
from ...triples import direction
from ..canvas import Canvas, between, polar
from ..collisions import crossings, is_stroked, segments
from ..drawing import Drawing, Pen, Point
from ..palette import BLACK, THICK, WHITE, solid_colour
from ..schema.base import with_base
from ..schema.views import PLANES

UNIT = 4.0  # the diameter of a joint symbol's basic circle
TICK = 1.5  # half the stroke that ends a wheel
BELL = 3.5  # how far a ring's bell stands from its teeth
GROUND_PEN = Pen(BLACK, THICK)
BELT = Pen("37474F", 0.4)
_GROUND_LENGTH = 7.0
_ROOM = (165.0, 200.0)


def page_angle(name: str) -> float:
    """x goes right and y up."""
    x, y, _ = direction(name)
    return math.degrees(math.atan2(y, x))


def pen_of(solid: str, fill: str = "") -> Pen:
    return Pen(solid_colour(solid), THICK, fill)


def stroke(canvas: Canvas, centre: Point, half: float, along: float, pen: Pen) -> None:
    canvas.line((polar(centre, -half, along), polar(centre, half, along)), pen)


def box(canvas: Canvas, centre: Point, along: float, length: float, width: float, pen: Pen) -> None:
    corners = ((1, 1), (-1, 1), (-1, -1), (1, -1))
    canvas.polygon((polar(polar(centre, u * length / 2, along), v * width / 2, along + 90) for u, v in corners), pen)


def pivot(canvas: Canvas, centre: Point, along: float, shaft: Pen | None, housing: Pen = GROUND_PEN) -> None:
    """Seen across its axis, on a shaft that is drawn apart. With no pen for the shaft's stops, a pivot glissant."""
    box(canvas, centre, along, 2 * UNIT, UNIT, housing)
    if shaft:
        for side in (-1, 1):
            stroke(canvas, polar(centre, side * 1.27 * UNIT, along), UNIT / 2, along + 90, shaft)


def grounded(canvas: Canvas, centre: Point, sides: Sequence[float], reaches: Sequence[float] = (4.5,)) -> None:
    """A stem from the rim of a joint to the ground, on the first side and at the first reach that are clear."""
    pieces = segments(filter(is_stroked, canvas.shapes))

    def crowding(place: tuple[float, float]) -> tuple[int, ...]:
        reach, side = place
        middle = np.array([polar(centre, reach + 1.2, side)])
        halves = ((_GROUND_LENGTH / 2 + 1 + margin, 1.2 + margin) for margin in (0.2, 1.2))
        return tuple(int(crossings(middle, half if side % 180 else half[::-1], pieces)[0] > 0) for half in halves)

    reach, side = min(((reach, side) for side in sides for reach in reaches), key=crowding)
    canvas.line((polar(centre, UNIT / 2, side), polar(centre, reach, side)), GROUND_PEN)
    canvas.ground(polar(centre, reach, side), side, _GROUND_LENGTH)


def spur(canvas: Canvas, centre: Point, radius: float, along: float, pen: Pen, bore: float = 0) -> None:
    """A wheel from the side; `bore` is the radius of the sleeve that it stands on."""
    for side in (along + 90, along - 90):
        canvas.line((polar(centre, bore, side), polar(centre, radius, side)), pen)
        stroke(canvas, polar(centre, radius, side), TICK, along, pen)


def bell(
    canvas: Canvas, centre: Point, radius: float, hub: Point, along: float, pen: Pen, rim: float, bore: float = 0
) -> None:
    """A ring from the side: out from its `hub` to the radius `rim`, along the axis, and back in to its teeth."""
    for side in (along + 90, along - 90):
        tip = polar(centre, radius, side)
        canvas.line((polar(hub, bore, side), polar(hub, rim, side), polar(centre, rim, side), tip), pen)
        stroke(canvas, tip, TICK, along, pen)


def motor(canvas: Canvas, end: Point, outwards: float) -> None:
    centre = polar(end, 3.4, outwards)
    canvas.circle(centre, 3.4, Pen(BLACK, 0.35, WHITE))
    canvas.text(centre, r"\mathrm{M}")


def name_wheel(canvas: Canvas, wheel: Wheel, anchors: list[Point], towards: float | None = None) -> None:
    canvas.label(anchors, symbol_tex(wheel.size.symbols[-1]), solid_colour(wheel.shaft), towards=towards)


def name_solid(canvas: Canvas, solid: str, anchors: list[Point], towards: float | None = None) -> None:
    canvas.label(anchors, solid, solid_colour(solid), towards=towards, circled=True)


def along_line(start: Point, end: Point, shares: Sequence[float] = (0.8, 0.6, 0.4, 0.95)) -> list[Point]:
    return [between(start, end, share) for share in shares]


def finished(canvas: Canvas) -> Drawing:
    """With the base beside it, z towards the reader."""
    return with_base(canvas.finish(), PLANES["z"].base, ("x", "y", "z"), _ROOM)
