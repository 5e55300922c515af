"""Flexure pivots: crossed blades, circular notches and torsion rods."""

import math
from functools import lru_cache

from ...solver.flexures.shapes import circular_notch_shape, pivoting_shape
from ..canvas import Canvas, between, heading, polar
from ..drawing import Drawing, Pen, Point
from ..palette import AXIS, BLACK, WHITE
from .parts import AT_REST, BLADE, LOAD, bent, body, body_pen, gauge, push, rectangle, span_levels, strip, witness

_CROSSED = 38.0  # the drawn length of a crossed blade
_TURN = 0.22  # rad
_BAR, _NECK = 6.0, 0.6


@lru_cache(maxsize=64)
def cross_pivot(crossing: float, deflected: bool = False) -> Drawing:
    """Blades from the ground at A to the body at B, crossing at O, with AO = `crossing` AB."""
    canvas = Canvas()
    reach = _CROSSED / math.sqrt(2)
    centre, roots = (0.0, crossing * reach), [(-crossing * reach, 0.0), (crossing * reach, 0.0)]
    back, front = (
        bent(root, angle, _CROSSED, pivoting_shape(crossing), _TURN * deflected)
        for root, angle in zip(roots[::-1], (135, 45), strict=True)
    )
    strip(canvas, back)
    strip(canvas, front[1:-1], 3 * BLADE, Pen("", 0, WHITE))  # the gap shows that the blades do not touch
    strip(canvas, front)
    tilt = heading(back[-1], front[-1])
    corners = [polar(back[-1], -4, tilt), polar(front[-1], 4, tilt)]
    body(canvas, [*corners, *(polar(corner, 5.5, tilt + 90) for corner in corners[::-1])], "1")
    canvas.ground((0, 0), length=2 * crossing * reach + 16)
    span_levels(canvas, -2, reach + 15)
    if deflected:
        for angle in (0, tilt):
            witness(canvas, polar(corners[1], 0.8, angle), polar(corners[1], 15, angle))
        canvas.arc_arrow(corners[1], 13.5, 0, tilt)
        canvas.label(polar(corners[1], 13.5, tilt / 2), r"\theta", towards=tilt / 2)
        top = polar(between(corners[0], corners[1]), 2, tilt + 90)
        canvas.arc_arrow(top, 8, tilt + 45, tilt + 135, LOAD)
        canvas.label(polar(top, 8, tilt + 90), "C", towards=90)
    else:
        for point, name, towards in ((roots[0], "A", 150), (centre, "O", 0), (front[-1], "B", -40)):
            canvas.dot(point, radius=0.7)
            canvas.label(point, name, towards=towards)
    return canvas.finish()


def _notched_bar(
    x: float, height: float, notches: list[float], turn: float, bar: float = _BAR
) -> tuple[list[Point], list[float]]:
    """The centre line and widths of an upright bar, which leans right by `turn` at one notch and back at the next."""
    radius = (bar - _NECK) / 2
    around = [-radius * math.cos(math.pi * rank / 16) for rank in range(17)]
    levels = [0, *(notch + offset for notch in notches for offset in around), height]
    widths = [bar, *(bar - 2 * math.sqrt(max(radius**2 - offset**2, 0)) for _ in notches for offset in around), bar]
    shapes = [circular_notch_shape(notch / height, radius / height, _NECK / height) for notch in notches]

    def slope(s: float) -> float:
        return sum((-1) ** rank * shape(s) for rank, shape in enumerate(shapes))

    return bent((x, 0), 90, height, slope, -turn, [level / height for level in levels]), widths


@lru_cache(maxsize=64)
def circular_notch() -> Drawing:
    """Close up, with its radius r and its neck e."""
    canvas = Canvas()
    bar, level = 18.0, 13.0
    line, widths = _notched_bar(0, 2 * level, [level], 0, bar)
    strip(canvas, line, [width + 0.8 for width in widths], Pen(BLACK, 0.3, body_pen("1").fill))
    centre = (-bar / 2 - 0.4, level)
    canvas.dot(centre, radius=0.35)
    canvas.arrow(centre, rim := polar(centre, (bar - _NECK) / 2, 50))
    canvas.label(between(centre, rim, 0.4), "r", towards=140)
    gauge(canvas, (-0.7, level), (0.7, level), "e")
    return canvas.finish()


@lru_cache(maxsize=64)
def notch_guide(arms: int, deflected: bool = False) -> Drawing:
    """One lever on a notch or, with several `arms`, a table with a notch at both ends of each."""
    canvas = Canvas()
    low, high, pitch = 4.5, 31.5, 26 / max(arms - 1, 1)
    notches, height = ([low], high + 2) if arms == 1 else ([low, high], high + low)
    bars = [_notched_bar(rank * pitch, height, notches, _TURN * deflected) for rank in range(arms)]
    for line, widths in bars:
        strip(canvas, line, widths, body_pen("1") if arms == 1 else Pen(BLACK, 0.3, body_pen("1").fill))
    span, (*_, below, top) = (arms - 1) * pitch, bars[0][0]
    canvas.ground((span / 2, 0), length=span + 12)
    span_levels(canvas, -2, height + 13.5)
    x, y = between(below, top, 1 - 2 / (height - low - (_BAR - _NECK) / 2)) if arms == 1 else top
    if arms > 1:
        body(canvas, rectangle(x - _BAR / 2, y, x + span + _BAR / 2, y + 5.5), "1")
    else:
        canvas.text(between(below, top), "1", body_pen("1").colour)
    if not deflected:
        for level in (low, high):
            witness(canvas, (-1, level), (-8, level))
        canvas.dimension((-7, low), (-7, high), "L", 0)
        if arms == 1:
            canvas.dot((x, y))
            canvas.label((x + _BAR / 2, y), "P", towards=0)
        return canvas.finish()
    level = y if arms == 1 else y + 2.75
    push(canvas, (x - _BAR / 2, level), -10)
    canvas.line(((0, low), (0, height + 10)), AT_REST)
    witness(canvas, (x, y if arms == 1 else y + 6), (x, height + 10))
    canvas.dimension((0, height + 9), (x, height + 9), "x", 0)
    return canvas.finish()


@lru_cache(maxsize=64)
def torsion_suspension(ratio: float, second: str) -> Drawing:
    """A mirror between two rods on one axis. The second is `ratio` times as long, and is dimensioned `second`."""
    canvas = Canvas()
    first = 56 / (1 + ratio)
    left, right = -8 - first, 8 + first * ratio
    canvas.line(((left - 5, 0), (right + 14, 0)), AXIS)
    for start, end, tex in ((left, -8.0, "L"), (8.0, right, second)):
        strip(canvas, ((start, 0), (end, 0)), 1)
        canvas.dimension((start, -7), (end, -7), tex, -4)
    body(canvas, rectangle(-8, -7, 8, 7), "1", (0, 3.5))
    canvas.ground((left, 0), 180, 12)
    canvas.ground((right, 0), 0, 12)
    gauge(canvas, (right - 8, -0.5), (right - 8, 0.5), "d")
    canvas.arrowhead((right + 15, 0), 0)
    canvas.label((right + 15, 0), r"\vec{x}", towards=0)
    return canvas.finish()
