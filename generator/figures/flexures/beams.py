"""One blade or rod: its dimensions, and its shape under each end condition."""

import math
from functools import lru_cache

from ...solver.flexures.shapes import Slope, cantilever_shape, guided_shape, pure_bending_shape
from ..canvas import Canvas, polar
from ..drawing import Drawing, Pen, Point
from ..palette import BLACK, LIGHT, WHITE
from .parts import AT_REST, LOAD, bent, body_pen, gauge, rectangle, strip, witness

_LENGTH = 50.0
_SHAPES: dict[str, tuple[Slope, float]] = {
    "force": (cantilever_shape, 0.28),
    "moment": (pure_bending_shape, 0.55),
    "guided": (guided_shape(), 0.28),
}


@lru_cache(maxsize=64)
def blade_in_perspective() -> Drawing:
    """Upright, with L, b and h."""
    canvas = Canvas()
    thickness, height = 1.3, 26.0
    front = rectangle(0, 0, thickness, height)
    back = [polar(corner, 11, 30) for corner in front]
    canvas.polygon((front[1], back[1], back[2], front[2]), Pen(BLACK, 0.25, LIGHT))
    canvas.polygon((front[3], front[2], back[2], back[3]), Pen(BLACK, 0.25, WHITE))
    canvas.polygon(front, Pen(BLACK, 0.25, "999999"))
    canvas.dimension(back[1], back[2], "L", -3.5)
    canvas.dimension(front[3], back[3], "b", 3)
    for x in (0, thickness):
        witness(canvas, (x, -0.6), (x, -4))
    gauge(canvas, (0, -3), (thickness, -3), "h")
    return canvas.finish()


@lru_cache(maxsize=64)
def cross_section(round_section: bool) -> Drawing:
    canvas = Canvas()
    pen = Pen(BLACK, 0.3, LIGHT)
    if round_section:
        canvas.circle((0, 0), 4, pen)
        canvas.dimension((0, -4), (0, 4), "d", -7)
    else:
        canvas.polygon(rectangle(-9, -1, 9, 1), pen)
        canvas.dimension((-9, 1), (9, 1), "b", 4)
        for y in (-1, 1):
            witness(canvas, (9.6, y), (13, y))
        gauge(canvas, (12, -1), (12, 1), "h")
    canvas.text((0, -8), r"\text{section}")
    return canvas.finish()


def _moment(canvas: Canvas, tip: Point, slope: float) -> None:
    canvas.arc_arrow(tip, 5, 55, 180, LOAD)
    canvas.label(polar(tip, 5, 120), "C", towards=120)
    for angle in (0, slope):
        witness(canvas, polar(tip, 1, angle), polar(tip, 15, angle))
    canvas.arc_arrow(tip, 13, 0, slope)
    canvas.label(polar(tip, 13, slope / 2), r"\theta", towards=slope / 2)


@lru_cache(maxsize=64)
def loaded_beam(end: str) -> Drawing:
    """Clamped on the left. `end` is "force" or "moment" on a free end, or "guided"."""
    canvas = Canvas()
    slope, travel = _SHAPES[end]
    canvas.line(((0, 0), (_LENGTH, 0)), AT_REST)
    strip(canvas, line := bent((0, 0), 0, _LENGTH, slope, travel))
    canvas.ground((0, 0), 180, 10)
    canvas.dimension((0, -5), (_LENGTH, -5), "L", -4)
    x, y = line[-1]
    witness(canvas, (_LENGTH, -6), (_LENGTH, 0))
    witness(canvas, (x, -4), (x, y - (5 if end == "guided" else 1)))
    gauge(canvas, (_LENGTH, -3), (x, -3), r"\lambda")
    if end == "moment":
        _moment(canvas, (x, y), math.degrees(math.asin(travel)))
        return canvas.finish()
    if end == "guided":
        canvas.polygon(rectangle(x, y - 4, x + 5, y + 4), body_pen("1"))
    foot = (x + 2.5, y + 4) if end == "guided" else (x, y)
    canvas.arrow(foot, polar(foot, 9, 90), LOAD)
    canvas.label(polar(foot, 5, 90), "F", towards=0)
    witness(canvas, (_LENGTH + 0.6, 0), (_LENGTH + 8, 0))
    witness(canvas, (x + (5.6 if end == "guided" else 1), y), (_LENGTH + 8, y))
    canvas.dimension((_LENGTH + 7, 0), (_LENGTH + 7, y), "f", 0)
    return canvas.finish()
