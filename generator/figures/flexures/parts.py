"""The pieces of a flexure's side view: bent strips, rigid bodies, springs and small dimensions."""

from collections.abc import Sequence

from ...solver.flexures.shapes import Slope, centre_line
from ..canvas import Canvas, between, heading, polar
from ..drawing import Pen, Point
from ..palette import BLACK, GREY, LIGHT, solid_colour

BLADE = 0.7  # the drawn thickness
AT_REST = Pen(GREY, 0.15, dash="dashed")
LOAD = Pen(BLACK, 0.45)
STEEL = Pen(BLACK, 0.15, "555555")
_STEPS = 16


def body_pen(solid: str) -> Pen:
    return Pen(solid_colour(solid), 0.4, LIGHT)


def rectangle(left: float, bottom: float, right: float, top: float) -> list[Point]:
    return [(left, bottom), (right, bottom), (right, top), (left, top)]


def bent(
    root: Point, angle: float, length: float, slope: Slope, travel: float, stations: Sequence[float] = ()
) -> list[Point]:
    """The centre line of a beam that leaves `root` at `angle`; a positive `travel` bends it to its left."""
    line = centre_line(slope, travel, list(stations) or [rank / _STEPS for rank in range(_STEPS + 1)])
    return [polar(polar(root, along * length, angle), across * length, angle + 90) for along, across in line]


def strip(canvas: Canvas, line: Sequence[Point], thickness: float | Sequence[float] = BLADE, pen: Pen = STEEL) -> None:
    """A band along `line`, with one thickness or one at each point."""
    last = len(line) - 1
    widths = thickness if isinstance(thickness, Sequence) else [thickness] * len(line)
    normals = [heading(line[max(rank - 1, 0)], line[min(rank + 1, last)]) + 90 for rank in range(last + 1)]
    sections = list(zip(line, widths, normals, strict=True))
    left, right = ([polar(at, side * width / 2, normal) for at, width, normal in sections] for side in (1, -1))
    canvas.polygon((*left, *reversed(right)), pen)


def body(canvas: Canvas, outline: Sequence[Point], solid: str, at: Point | None = None) -> None:
    """A rigid part, with its number inside it."""
    canvas.polygon(outline, body_pen(solid))
    canvas.text(at or between(outline[0], outline[2]), solid, solid_colour(solid))


def gauge(canvas: Canvas, start: Point, end: Point, tex: str) -> None:
    """A dimension too small for its arrows, which stand outside; its label is beyond `end`."""
    along = heading(start, end)
    canvas.line((polar(start, -3.2, along), polar(end, 3.6, along)), Pen(BLACK, 0.15))
    canvas.arrowhead(start, along, scale=0.75)
    canvas.arrowhead(end, along + 180, scale=0.75)
    canvas.label(polar(end, 3.6, along), tex, towards=along)


def span_levels(canvas: Canvas, bottom: float, top: float) -> None:
    """Views side by side are centred, so their grounds are level only if they span the same heights."""
    for level in (bottom, top):
        canvas.reserve(((0, level), (0.1, level)))


def witness(canvas: Canvas, start: Point, end: Point) -> None:
    canvas.line((start, end), Pen(GREY, 0.15))


def push(canvas: Canvas, on: Point, start: float) -> None:
    """The force F, from the abscissa `start` on the left."""
    canvas.arrow((start, on[1]), on, LOAD)
    canvas.label((start, on[1]), "F", towards=180)


def spring(canvas: Canvas, start: Point, end: Point, tex: str) -> None:
    """From a body to the ground, which is at `end`."""
    along = heading(start, end)
    coils = [
        polar(between(start, end, 0.2 + 0.6 * (rank + 0.5) / 8), 1.6 * (-1) ** rank, along + 90) for rank in range(8)
    ]
    canvas.line((start, between(start, end, 0.2), *coils, between(start, end, 0.8), end), Pen(BLACK, 0.3))
    canvas.ground(end, along, 7)
    canvas.label(coils[4], tex, towards=90)


def axes(canvas: Canvas, origin: Point, names: Sequence[str] = ("x", "y")) -> None:
    for name, angle in zip(names, (0, 90), strict=False):
        canvas.arrow(origin, tip := polar(origin, 7, angle))
        canvas.label(tip, rf"\vec{{{name}}}", towards=angle)
