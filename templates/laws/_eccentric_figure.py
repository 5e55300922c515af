"""The eccentric drawn as a disc, which the standard symbol of a point contact would not show."""

from functools import cache

from ...generator.expressions import symbol_tex, vector_tex
from ...generator.figures.canvas import Canvas, heading, polar
from ...generator.figures.drawing import Drawing, Pen, Point
from ...generator.figures.palette import BLACK, WHITE, solid_colour
from ...generator.solver.parametric.bases import Vec
from ...generator.solver.parametric.marks import shown_axis
from ..shared.family import Convention

_SCALE = 800  # mm on the page for a metre
_THICK = 0.5


def _place(cam: Convention, vector: Vec) -> Point:
    pose = cam.model.closed()
    x, y = (cam.model.bases.dot(vector, Vec.unit(cam.name(unit))).evaluate(pose) * _SCALE for unit in ("x0", "y0"))
    return x, y


def _disc(canvas: Canvas, cam: Convention, points: dict[str, Point]) -> None:
    origin, centre = points["O"], points["C"]
    pen, radius = Pen(solid_colour("1", cam.model.solids), _THICK), cam.model.values[cam.name("R")] * _SCALE
    crank, axis = heading(origin, centre), shown_axis(cam.model, cam.model.bases.frames[0])
    zero = heading(origin, _place(cam, Vec.unit(axis + "0")))
    canvas.circle(centre, radius, pen)
    canvas.line((origin, centre), pen)
    canvas.arrow(centre, tip := polar(centre, radius + 9, crank), Pen(pen.colour))
    canvas.label(tip, vector_tex(axis + "1"), pen.colour, towards=crank)
    canvas.line((origin, polar(origin, 13, zero)), Pen(dash="dashed"))
    canvas.arc_arrow(origin, 9, zero, crank, Pen(pen.colour))
    canvas.label(polar(origin, 9, (zero + crank) / 2), cam.letters["theta"], pen.colour, towards=(zero + crank) / 2)
    canvas.line((centre, points["I"]), Pen(dash="dashed"))
    canvas.label(polar(centre, radius, crank - 75), "1", pen.colour, circled=True, towards=crank - 75)


def _follower(canvas: Canvas, cam: Convention, points: dict[str, Point]) -> None:
    pen, up = Pen(solid_colour("2", cam.model.solids), _THICK), heading(points["O"], points["B"])
    canvas.line((polar(points["B"], 18, up - 90), polar(points["B"], 18, up + 90)), pen)
    canvas.line((points["B"], polar(points["D"], 10, up)), pen)
    corners = [
        polar(polar(points["D"], along, up), side, up + 90)
        for along, side in ((5, 2.5), (5, -2.5), (-5, -2.5), (-5, 2.5))
    ]
    canvas.line((points["D"], foot := polar(points["D"], 7, up - 90)), Pen(BLACK, _THICK))
    canvas.ground(foot, up - 90)
    canvas.polygon(corners, Pen(BLACK, _THICK, WHITE))
    canvas.label(polar(points["B"], 9, up), "2", pen.colour, circled=True, towards=up + 90)
    far = heading(points["I"], points["B"]) - up
    canvas.dimension(points["O"], points["B"], cam.letters["lambda"], 24 if far % 360 < 180 else -24)


def _axes(canvas: Canvas, cam: Convention, corner: Point) -> None:
    for unit, towards in (("x0", 0), ("y0", 90)):
        canvas.arrow(polar(corner, 1.2, towards), tip := polar(corner, 10, towards))
        canvas.label(tip, vector_tex(cam.name(unit)), towards=towards)
    canvas.circle(corner, 1.2)
    canvas.dot(corner, radius=0.3)
    canvas.label(polar(corner, 1.2, 225), vector_tex(cam.name("z0")), towards=225)


@cache
def eccentric_figure(cam: Convention) -> Drawing:
    canvas = Canvas()
    points = {name: _place(cam, cam.model.position(name)) for name in cam.model.points}
    _disc(canvas, cam, points)
    _follower(canvas, cam, points)
    canvas.line((points["O"], foot := polar(points["O"], 16, -90)), Pen(BLACK, _THICK))
    canvas.ground(foot)
    canvas.label(polar(foot, 5, 0), "0", circled=True, towards=0)
    canvas.circle(points["O"], 2.5, Pen(BLACK, _THICK, WHITE))
    for name in "CIB":
        canvas.dot(points[name])
    for name, point in points.items():
        canvas.label(polar(point, 2.5 * (name in "OD"), 180), symbol_tex(name), towards=180 if name in "OD" else 45)
    _axes(canvas, cam, (-55, -12))
    return canvas.finish()
