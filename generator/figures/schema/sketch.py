"""The strokes from which one symbol is made."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass

from ..canvas import Canvas, between, ellipse_arc
from ..drawing import Pen, Point
from ..palette import THICK, WHITE
from ..space import Vec
from .ports import Port
from .sites import Site


def arc(centre: Vec, u: Vec, v: Vec, start: float = 0, end: float = 360) -> list[Point]:
    return ellipse_arc(centre.point, u.point, v.point, start, end)


@dataclass(frozen=True)
class Sketch:
    """Later strokes hide earlier ones: closed outlines are filled with white."""

    canvas: Canvas
    site: Site
    stems: Sequence[Port]
    colours: Mapping[str, str]

    def pen(self, solid: str, width: float = THICK, fill: str = "") -> Pen:
        return Pen(self.colours[solid], width, fill)

    def stems_of(self, solid: str) -> list[Port]:
        return [port for port in self.stems if port.solid == solid]

    def line(self, solid: str, points: Iterable[Vec], width: float = THICK) -> None:
        self.canvas.line((point.point for point in points), self.pen(solid, width))

    def bar(self, solid: str, middle: Vec, half: Vec, width: float = THICK) -> None:
        self.line(solid, (middle - half, middle + half), width)

    def draw_stems(self, solid: str, start: float = 0) -> None:
        """From `start` mm of the page away from their roots."""
        for port in self.stems_of(solid):
            self.line(solid, (port.root + port.direction * (start / abs(port.direction.page)), port.tip))

    def face(self, solid: str, points: Iterable[Vec]) -> None:
        self.canvas.polygon((point.point for point in points), self.pen(solid, fill=WHITE))

    def rectangle(self, solid: str, middle: Vec, u: Vec, v: Vec) -> None:
        self.face(solid, (middle + u + v, middle - u + v, middle - u - v, middle + u - v))

    def disc(self, solid: str, radius: float, fill: str = WHITE) -> None:
        self.canvas.circle(self.site.centre.point, radius, self.pen(solid, fill=fill))

    def dot(self, solid: str, at: Vec, radius: float = 0.55) -> None:
        self.canvas.dot(at.point, self.colours[solid], radius)

    def shell(self, solid: str, first: list[Point], second: list[Point]) -> None:
        """The surface between two arcs, the second running backwards."""
        bridge = [between(first[-1], second[0], share) for share in (1 / 3, 2 / 3)]
        self.canvas.curve([*first, *bridge, *second], self.pen(solid, fill=WHITE), closed=True)
