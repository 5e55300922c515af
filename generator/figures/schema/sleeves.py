"""Pivot, pivot glissant, glissière and hélicoïdale: a shaft in a sleeve."""

import math

from ..drawing import Pen
from ..palette import THIN, WHITE
from ..space import OUT, RIGHT, UP, Vec, page_cosine
from .sites import BLOCK, HALF, RADIUS, sideways
from .sketch import Sketch, arc

_DETAIL = 0.27  # the width of threads and diagonals


def _shaft_end(sketch: Sketch, way: Vec, overhang: float) -> Vec:
    """Where the shaft stops on one side: at the solid's line, or a little beyond the sleeve."""
    tips = [port.tip for port in sketch.stems_of(sketch.site.inner) if port.direction.dot(way) > 0.5]
    return tips[0] if tips else sketch.site.centre + way * overhang


def _block(sketch: Sketch) -> None:
    """The lever runs through it and well beyond. It is not filled, so that the crank is seen to reach its pin."""
    site = sketch.site
    half, across = site.axis * BLOCK[0], sideways(site.axis) * BLOCK[1]
    for sense in (-1, 1):
        sketch.line(site.inner, (site.centre + half * sense, _shaft_end(sketch, site.axis * sense, BLOCK[0] + 9)))
    corners = (site.centre + corner for corner in (half + across, across - half, -half - across, half - across))
    sketch.canvas.polygon((corner.point for corner in corners), sketch.pen(site.outer))


def _from_the_side(sketch: Sketch) -> None:
    site = sketch.site
    centre, axis, across = site.centre, site.axis, sideways(site.axis) * RADIUS
    ends = [_shaft_end(sketch, way, HALF + 3) for way in (-axis, axis)]
    sketch.draw_stems(site.outer)
    if site.kind in ("glissiere", "helicoidale"):
        sketch.line(site.inner, ends)
    sketch.rectangle(site.outer, centre, axis * HALF, across)
    if site.kind in ("pivot", "pivot-glissant"):
        sketch.line(site.inner, ends)
    if site.kind == "pivot":
        for sense in (-1, 1):
            sketch.bar(site.inner, centre + axis * (sense * (HALF + 1.4)), across)
    if site.kind == "helicoidale":
        wave = (centre + axis * (HALF * k / 18) + across * (0.6 * math.sin(math.pi * k / 6)) for k in range(-18, 19))
        sketch.line(site.inner, wave, 0.4)


def _weld_stems(sketch: Sketch) -> None:
    """Fillets show that several stems belong to the circle. An arc round it would make it look like a rotule."""
    site, colour = sketch.site, sketch.colours[sketch.site.outer]
    for port in sketch.stems_of(site.outer):
        foot, side = site.centre + port.direction * (0.75 * site.reach), sideways(port.direction) * (0.55 * site.reach)
        corners = foot - side, site.centre + port.direction * (site.reach + 1.9), foot + side
        sketch.canvas.polygon((corner.point for corner in corners), Pen(colour, THIN, colour))


def _from_the_end(sketch: Sketch) -> None:
    site = sketch.site
    for solid in site.solids:
        sketch.draw_stems(solid, site.reach)
    if len(sketch.stems_of(site.outer)) > 1 and site.kind != "glissiere" and not site.nesting:
        _weld_stems(sketch)
    if site.kind == "glissiere":
        u, v = site.normal * RADIUS, OUT.cross(site.normal) * RADIUS
        sketch.rectangle(site.outer, site.centre, u, v)
        for diagonal in (u + v, u - v):
            sketch.bar(site.inner, site.centre, diagonal, _DETAIL)
    else:
        sketch.disc(site.outer, site.reach, "" if site.nesting else WHITE)
    if site.kind == "helicoidale":
        sketch.canvas.curve(arc(site.centre, RIGHT * 1.55, UP * 1.55, 100, 370), sketch.pen(site.inner, _DETAIL))
    if site.kind in ("pivot-glissant", "helicoidale"):
        sketch.dot(site.inner, site.centre, 0.65 if site.kind == "pivot-glissant" else 0.45)
    if site.kind != "pivot":
        sketch.draw_stems(site.inner)


def _cylinder(sketch: Sketch, axis: Vec) -> None:
    site = sketch.site
    edge = sideways(axis) * RADIUS
    front = axis.cross(edge).facing(OUT)
    near, far = site.centre + axis * HALF, site.centre - axis * HALF
    sketch.shell(site.outer, arc(far, edge, front, 0, 180), arc(near, edge, front, 180, 360))
    sketch.canvas.curve(arc(near, edge, front), sketch.pen(site.outer))
    if site.kind == "helicoidale":
        hand = math.copysign(1, edge.cross(front).dot(axis)) * (-1 if site.left_handed else 1)
        for start in (-3.4, -1.7, 0.0, 1.7, 3.4):
            middle = site.centre + axis * start
            sketch.canvas.curve(arc(middle, edge - axis * (0.6 * hand), front, 0, 180), sketch.pen(site.outer, _DETAIL))


def _box(sketch: Sketch, axis: Vec) -> None:
    site = sketch.site
    u, v = (side.facing(OUT) * (0.9 * RADIUS) for side in (site.normal, axis.cross(site.normal)))
    length = axis * HALF
    for outwards, first, second in ((u, v, length), (v, u, length), (length, u, v)):
        sketch.rectangle(site.outer, site.centre + outwards, first, second)
    for diagonal in (u + v, u - v):
        sketch.bar(site.outer, site.centre + length, diagonal, _DETAIL)


def _in_perspective(sketch: Sketch) -> None:
    site = sketch.site
    centre, axis = site.centre, site.axis.facing(OUT)
    seen = abs(axis.page)
    hidden = HALF + RADIUS * axis.z / seen  # how far behind the centre the sleeve covers its shaft
    overhang = hidden + 2.8 / seen
    sketch.line(site.inner, (centre, _shaft_end(sketch, -axis, overhang)))
    sketch.draw_stems(site.outer)
    (_box if site.kind == "glissiere" else _cylinder)(sketch, axis)
    for port in sketch.stems_of(site.outer):
        if port.direction.z > 0:
            sketch.line(site.outer, (centre + port.direction * (0.95 * RADIUS), port.tip))
    sketch.line(site.inner, (centre + axis * HALF, _shaft_end(sketch, axis, overhang)))
    if site.kind == "pivot":
        across = min(
            (site.normal, axis.cross(site.normal)), key=lambda v: round(abs(page_cosine(v, axis)), 1) - abs(v.y) / 3
        )
        for sense in (-1, 1):
            sketch.bar(site.inner, centre + axis * (sense * (hidden + 1.45 / seen)), across * (2.1 / abs(across.page)))


def draw_sleeve(sketch: Sketch) -> None:
    painters = {"side": _from_the_side, "end": _from_the_end, "oblique": _in_perspective}
    (_block if sketch.site.is_block else painters[sketch.site.look])(sketch)
