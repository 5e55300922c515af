"""The symbol of each kind of joint."""

from collections.abc import Callable

from ..drawing import Pen
from ..palette import BLACK, GREY, THIN
from ..space import Vec, page_cosine
from .contacts import draw_annular, draw_ball, draw_line_contact, draw_planes, draw_point_contact
from .sites import BALLS, FLEXURES, RADIUS, SLEEVES, SPRING, WHEELS, sideways
from .sketch import Sketch, arc
from .sleeves import draw_sleeve


def _weld(sketch: Sketch) -> None:
    centre = sketch.site.centre
    ways = [Vec(port.direction.x, port.direction.y).unit() for port in sketch.stems[:2]]
    if len(ways) == 2 and abs(page_cosine(*ways)) < 0.9:
        corners = [centre, centre + ways[0] * 2.8, centre + ways[1] * 2.8]
    else:
        way = ways[0] if ways else Vec(1)
        corners = [centre - way * 2, centre + way * 2, centre + sideways(way) * 2]
    sketch.canvas.polygon((corner.point for corner in corners), Pen(BLACK, THIN, BLACK))
    for solid in sketch.site.solids:
        sketch.draw_stems(solid)


def _free(sketch: Sketch) -> None:
    sketch.canvas.circle(sketch.site.centre.point, RADIUS, Pen(GREY, THIN, dash="dashed"))
    for solid in sketch.site.solids:
        sketch.draw_stems(solid, RADIUS)


def _flexure(sketch: Sketch) -> None:
    """A thin rod or a shaded blade, between two clamps."""
    site = sketch.site
    half, width = site.axis * SPRING, site.normal.cross(site.axis) * (2.2 if site.kind == "lame" else 0)
    ends = site.centre - half, site.centre + half
    corners = (ends[0] - width, ends[0] + width, ends[1] + width, ends[1] - width)
    sketch.canvas.polygon((corner.point for corner in corners), Pen(BLACK, THIN, "DDDDDD"))
    for solid, end in zip(site.solids, ends, strict=True):
        for port in sketch.stems_of(solid):
            sketch.line(solid, (end, port.tip))
        if site.kind == "tige":
            sketch.dot(solid, end, 0.75)
        else:
            sketch.bar(solid, end, width if abs(width.page) > 0.8 else site.normal * 1.3, 0.8)


def _wheel(sketch: Sketch) -> None:
    site = sketch.site
    solid, spoke = site.inner, site.normal * site.pitch_radius
    if site.look == "side":
        spoke = sideways(site.axis) * site.pitch_radius
        if site.kind == "wheel":
            sketch.bar(solid, site.centre, spoke)
        for end in (site.centre + spoke, site.centre - spoke) if site.kind == "wheel" else (site.pitch_point,):
            sketch.bar(solid, end, site.axis * 1.6)
    else:
        pen = Pen(sketch.colours[solid], 0.35, dash="chain" if site.look == "end" else "solid")
        sketch.canvas.curve(arc(site.centre, spoke, site.axis.cross(spoke)), pen)
        if site.kind == "wheel":
            radius = site.axis.cross(spoke)
            sketch.line(solid, (site.centre, site.centre + radius.facing(Vec(0.1, 1))), 0.35)
            sketch.dot(solid, site.centre, 0.5)
    sketch.draw_stems(solid)


PAINTERS: dict[str, Callable[[Sketch], None]] = {
    **dict.fromkeys(SLEEVES, draw_sleeve),
    **dict.fromkeys(BALLS, draw_ball),
    **dict.fromkeys(FLEXURES, _flexure),
    **dict.fromkeys(WHEELS, _wheel),
    "appui-plan": draw_planes,
    "ponctuelle": draw_point_contact,
    "lineaire-rectiligne": draw_line_contact,
    "lineaire-annulaire": draw_annular,
    "encastrement": _weld,
    "libre": _free,
}
