"""Balls, plates and gutters.

A parallel projection does not tell front from back, so the contained solid is always painted as the nearer one:
a plate never hides the ball that rests on it.
"""

import math

from ..space import OUT, Vec
from .sites import CUP, HALF, RADIUS, sideways
from .sketch import Sketch, arc

_OPENING = 48.0  # degrees on each side of the ball's stem


def draw_ball(sketch: Sketch) -> None:
    site = sketch.site
    inner, outer = sketch.stems_of(site.inner), sketch.stems_of(site.outer)
    opening = inner[0].direction.heading if inner else outer[0].direction.heading + 180 if outer else 90
    sketch.draw_stems(site.inner)
    sketch.canvas.arc(site.centre.point, CUP, opening + _OPENING, opening + 360 - _OPENING, sketch.pen(site.outer))
    sketch.draw_stems(site.outer, CUP)
    if site.kind == "rotule-a-doigt":
        sketch.line(site.inner, (site.centre, site.centre + site.normal * (5.2 / abs(site.normal.page))), 0.7)
    sketch.disc(site.inner, RADIUS - 0.1)


def _plate(sketch: Sketch, solid: str, middle: Vec, half: float = HALF) -> None:
    site = sketch.site
    if site.look == "side":
        sketch.bar(solid, middle, sideways(site.normal) * half)
    else:
        sketch.rectangle(solid, middle, site.axis * (0.9 * half), site.normal.cross(site.axis) * (0.9 * half))


def _stems_from(sketch: Sketch, solid: str, foot: Vec) -> None:
    for port in sketch.stems_of(solid):
        sketch.line(solid, (foot, port.tip))


def draw_planes(sketch: Sketch) -> None:
    site = sketch.site
    lift = site.normal * (0.5 if site.look == "side" else 0.8)
    _stems_from(sketch, site.outer, site.centre - lift)
    _plate(sketch, site.outer, site.centre - lift)
    if site.look == "end":
        sketch.draw_stems(site.inner)
        _plate(sketch, site.inner, site.centre, 0.6 * HALF)
    else:
        _plate(sketch, site.inner, site.centre + lift)
        _stems_from(sketch, site.inner, site.centre + lift)


def draw_point_contact(sketch: Sketch) -> None:
    site = sketch.site
    foot = site.centre - site.normal * (RADIUS + 0.4 if site.look == "side" else 1.6)
    _stems_from(sketch, site.outer, foot)
    _plate(sketch, site.outer, foot, 4.3 if site.look == "side" else 1.15 * HALF)
    sketch.draw_stems(site.inner)
    sketch.disc(site.inner, RADIUS)


def _prism(sketch: Sketch, top: Vec) -> None:
    site = sketch.site
    eye = OUT.facing(site.normal)
    length, width = site.axis.facing(eye) * 3.6, site.normal.cross(site.axis).facing(eye) * 2.0
    edge = site.centre
    sketch.face(site.inner, (edge + length, edge - length, top - length + width, top + length + width))
    sketch.face(site.inner, (edge + length, top + length + width, top + length - width))
    sketch.rectangle(site.inner, top, length, width)


def draw_line_contact(sketch: Sketch) -> None:
    site = sketch.site
    top = site.centre + site.normal * 4.7
    _stems_from(sketch, site.outer, site.centre)
    _plate(sketch, site.outer, site.centre, 1.15 * HALF)
    if site.look == "end":
        sketch.draw_stems(site.inner)
        sketch.rectangle(site.inner, site.centre, site.axis * 4, site.normal.cross(site.axis) * 1.6)
        sketch.bar(site.inner, site.centre, site.axis * 4, 0.3)
        return
    if site.look == "oblique" or 0.15 < abs(site.axis.z) < 0.97:
        _prism(sketch, top)
    else:
        across, edge = sideways(site.normal), site.centre + site.normal * 0.4
        upper, lower = (2.9, 0.0) if abs(site.axis.z) > 0.5 else (HALF, 3.2)
        sketch.face(
            site.inner, (edge - across * lower, edge + across * lower, top + across * upper, top - across * upper)
        )
    _stems_from(sketch, site.inner, top)


def _gutter(sketch: Sketch) -> None:
    """Its inside, then the ball, then the wall that stands before the ball."""
    site = sketch.site
    eye = OUT.facing(site.normal)
    rim, down = site.normal.cross(site.axis).facing(eye) * 3.1, site.normal * -3.1
    outline = math.degrees(math.atan2(rim.dot(eye), -down.dot(eye)))
    first, second = site.centre + site.axis * 6.5, site.centre - site.axis * 6.5
    sketch.draw_stems(site.outer)
    sketch.shell(site.outer, arc(first, rim, down, outline, 180), arc(second, rim, down, 180, outline))
    sketch.draw_stems(site.inner)
    sketch.disc(site.inner, RADIUS)
    for port in sketch.stems_of(site.inner):
        if port.direction.dot(eye) > 0:
            sketch.line(site.inner, (site.centre + port.direction * RADIUS, port.tip))
    sketch.shell(site.outer, arc(first, rim, down, 0, outline), arc(second, rim, down, outline, 0))


def draw_annular(sketch: Sketch) -> None:
    site = sketch.site
    if site.look == "oblique":
        _gutter(sketch)
        return
    bottom = site.centre - site.normal * CUP
    _stems_from(sketch, site.outer, bottom)
    if site.look == "end":
        across = sideways(site.normal) * CUP
        sketch.canvas.curve(arc(site.centre, across, site.normal * -CUP, 0, 180), sketch.pen(site.outer))
        sketch.bar(site.outer, bottom, across)
    else:
        # A shaft along the axis must not merge with the gutter's edge.
        sunk = any(port.direction.is_along(site.axis) for port in sketch.stems_of(site.inner))
        half = site.normal * ((CUP - 1.1 * sunk) / 2)
        sketch.rectangle(site.outer, bottom + half, site.axis * HALF, half)
    sketch.draw_stems(site.inner)
    sketch.disc(site.inner, RADIUS)
