"""The canvas on which every figure is drawn. Lengths are mm on the page, angles are degrees."""

import math
from collections.abc import Iterable
from dataclasses import dataclass
from functools import lru_cache

import numpy as np
from msgspec.structs import replace

from .collisions import Array, bounds, crossings, half_size, is_stroked, segments
from .drawing import Circle, Drawing, Label, Path, Pen, Point, Shape
from .palette import BLACK, GREY, THIN, WHITE

FINE = Pen()
_HEAD_LENGTH, _HEAD_HALF_WIDTH = 2.0, 0.6
_MARGIN = 0.8
_CLEARANCE = 0.45
_GAPS = (0.7, 1.5, 2.5, 3.7, 5.2, 7.0, 9.5, 12.5, 16.0, 21.0)
_LEADER_FROM = 6.0


def polar(centre: Point, radius: float, angle: float) -> Point:
    return centre[0] + radius * math.cos(math.radians(angle)), centre[1] + radius * math.sin(math.radians(angle))


def heading(start: Point, end: Point) -> float:
    return math.degrees(math.atan2(end[1] - start[1], end[0] - start[0]))


def between(start: Point, end: Point, share: float = 0.5) -> Point:
    return start[0] + share * (end[0] - start[0]), start[1] + share * (end[1] - start[1])


@dataclass(frozen=True)
class _Request:
    anchors: tuple[Point, ...]
    tex: str
    colour: str
    size: float
    towards: float | None
    circled: bool
    beyond: float


@lru_cache(maxsize=1024)
def _fan(half: tuple[float, float], towards: float | None, anchors: int) -> tuple[Array, Array, Array]:
    """The directions tried for a label, its extent along each, and the cost of each from each anchor."""
    turns = np.arange(-7, 9) * 22.5
    angles = np.radians(turns + (45 if towards is None else towards))
    rays = np.column_stack((np.cos(angles), np.sin(angles)))
    bias = np.abs(turns) / 180 * (0.5 if towards is None else 2.5) + 0.3 * np.arange(anchors)[:, None]
    return rays, (np.array(half) / np.maximum(np.abs(rays), 1e-9)).min(axis=1), bias.ravel()


class Canvas:
    """Later shapes cover earlier ones. `label` waits until `finish` to find a free place."""

    def __init__(self) -> None:
        self.shapes: list[Shape] = []
        self._requests: list[_Request] = []
        self._reserved: list[Shape] = []

    def line(self, points: Iterable[Point], pen: Pen = FINE) -> None:
        self.shapes.append(Path(tuple(points), pen))

    def polygon(self, points: Iterable[Point], pen: Pen = FINE) -> None:
        self.shapes.append(Path(tuple(points), pen, closed=True))

    def curve(self, points: Iterable[Point], pen: Pen = FINE, closed: bool = False) -> None:
        self.shapes.append(Path(tuple(points), pen, closed, curved=True))

    def circle(self, centre: Point, radius: float, pen: Pen = FINE) -> None:
        self.shapes.append(Circle(centre, radius, pen))

    def lozenge(self, centre: Point, half_width: float, radius: float, pen: Pen = FINE) -> None:
        """A box with round ends, for a name too long for a circle."""
        ends = ((centre[0] + half_width - radius, centre[1]), -90), ((centre[0] - half_width + radius, centre[1]), 90)
        self.polygon((polar(end, radius, start + 15 * step) for end, start in ends for step in range(13)), pen)

    def dot(self, centre: Point, colour: str = BLACK, radius: float = 0.5) -> None:
        self.circle(centre, radius, Pen(colour, THIN, colour))

    def arc(self, centre: Point, radius: float, start: float, end: float, pen: Pen = FINE) -> None:
        self.curve(ellipse_arc(centre, (radius, 0), (0, radius), start, end), pen)

    def arrowhead(self, tip: Point, angle: float, colour: str = BLACK, scale: float = 1) -> None:
        base = polar(tip, -_HEAD_LENGTH * scale, angle)
        wings = (polar(base, _HEAD_HALF_WIDTH * scale, angle + side) for side in (90, -90))
        self.polygon((tip, *wings), Pen(colour, 0.1, colour))

    def arrow(self, start: Point, end: Point, pen: Pen = FINE) -> None:
        angle, scale = heading(start, end), 0.8 + pen.width
        self.line((start, polar(end, -0.8 * _HEAD_LENGTH * scale, angle)), pen)
        self.arrowhead(end, angle, pen.colour, scale)

    def arc_arrow(self, centre: Point, radius: float, start: float, end: float, pen: Pen = FINE) -> None:
        self.arc(centre, radius, start, end, pen)
        tip = polar(centre, radius, end)
        behind = polar(centre, radius, end - math.copysign(math.degrees(0.8 * _HEAD_LENGTH / radius), end - start))
        self.arrowhead(tip, heading(behind, tip), pen.colour, 0.8)

    def dimension(self, start: Point, end: Point, tex: str, offset: float = 6) -> None:
        """A dimension line `offset` to the left of start → end, with its extension lines and its label."""
        along = heading(start, end)
        ends = [polar(point, offset, along + 90) for point in (start, end)]
        if offset:
            for point in (start, end):
                reach = (math.copysign(0.8, offset), offset + math.copysign(1.2, offset))
                self.line((polar(point, length, along + 90) for length in reach), Pen(GREY, 0.15))
        outside = math.dist(start, end) < 3 * _HEAD_LENGTH
        overrun = 3.2 if outside else 0
        self.line((polar(ends[0], -overrun, along), polar(ends[1], overrun, along)), Pen(BLACK, 0.15))
        self.arrowhead(ends[0], along + 180 * (not outside), scale=0.85)
        self.arrowhead(ends[1], along + 180 * outside, scale=0.85)
        anchors = [between(ends[0], ends[1], share) for share in (0.5, 0.35, 0.65)]
        self.label(anchors, tex, towards=along + math.copysign(90, offset))

    def ground(self, at: Point, towards: float = -90, length: float = 9) -> None:
        """A stroke through `at`, hatched on the side `towards`."""
        ends = polar(at, length / 2, towards + 90), polar(at, length / 2, towards - 90)
        self.line(ends, Pen(BLACK, 0.4))
        count = max(3, round(length / 1.6))
        for rank in range(count + 1):
            foot = between(*ends, rank / count)
            self.line((foot, polar(foot, 2.3, towards - 45)))

    def text(self, centre: Point, tex: str, colour: str = BLACK, size: float = 9) -> None:
        """A label at exactly this place."""
        self.shapes.append(Label(centre, str(tex), colour, size))

    def label(
        self,
        near: Point | list[Point],
        tex: str,
        colour: str = BLACK,
        *,
        towards: float | None = None,
        circled: bool = False,
        size: float = 9,
        beyond: float = 0,
    ) -> None:
        """A label beside a point, or beside any of several (the first preferred), where it touches nothing.

        `beyond` is the radius of what is drawn around the point.
        """
        anchors = tuple(near) if isinstance(near, list) else (near,)
        self._requests.append(_Request(anchors, tex, colour, size, towards, circled, beyond))

    def reserve(self, points: Iterable[Point]) -> None:
        """Keep labels off a line that is not drawn, such as the middle of an empty box."""
        self._reserved.append(Path(tuple(points), FINE))

    def _place(self, request: _Request, pieces: Array, taken: Array) -> None:
        half = half_size(request.tex, request.size)
        radius = max(2.3, math.hypot(*half) + 0.2)
        if request.circled:
            half = (radius, radius) if radius < 3.2 else (half[0] + 1.5, 2.6)
        clear = (half[0] + _CLEARANCE, half[1] + _CLEARANCE)
        rays, to_edge, bias = _fan(half, request.towards, len(request.anchors))
        anchors = np.array(request.anchors, dtype=float)
        best = (math.inf, 0.0, anchors[0], anchors[0], anchors[0])
        for gap in _GAPS:
            if gap > best[0]:
                break
            centres = (anchors[:, None] + rays * (to_edge + request.beyond + gap)[:, None]).reshape(-1, 2)
            cost = gap + bias + 100 * crossings(centres, clear, pieces)
            if len(taken):
                across, up = (np.abs(centres[:, axis, None] - taken[:, axis]) - taken[:, axis + 2] for axis in (0, 1))
                cost += 400 * ((across < clear[0]) & (up < clear[1])).sum(axis=1)
            rank = int(cost.round(6).argmin())
            if cost[rank] < best[0]:
                anchor, ray = anchors[rank // len(rays)], rays[rank % len(rays)]
                start = anchor + ray * request.beyond
                best = (cost[rank], gap, centres[rank], start, start + ray * (gap - 0.4))
        _, gap, centre, anchor, edge = best
        if gap > _LEADER_FROM:
            self.line((_point(anchor), _point(edge)), Pen(GREY, 0.12))
        if request.circled and half[0] == half[1]:
            self.circle(_point(centre), radius, Pen(request.colour, 0.25, WHITE))
        elif request.circled:
            self.lozenge(_point(centre), *half, Pen(request.colour, 0.25, WHITE))
        self.text(_point(centre), request.tex, request.colour, request.size)

    def finish(self) -> Drawing:
        """Place the labels, and crop to what was drawn."""
        pieces, known = segments(self._reserved), 0
        taken: list[tuple[float, ...]] = []
        for request in self._requests:
            fresh, known = self.shapes[known:], len(self.shapes)
            if strokes := list(filter(is_stroked, fresh)):
                pieces = np.concatenate((pieces, segments(strokes)))
            taken += [(*shape.centre, *half_size(shape.tex, shape.size)) for shape in fresh if isinstance(shape, Label)]
            self._place(request, pieces, np.array(taken).reshape(-1, 4))
        self._requests.clear()
        others = [shape for rank, shape in enumerate(self.shapes) if rank >= known or not is_stroked(shape)]
        (left, bottom), (right, top) = bounds(np.concatenate((pieces, segments(others))))
        corner = left - _MARGIN, bottom - _MARGIN
        width, height = _shifted((right + _MARGIN, top + _MARGIN), corner)
        return Drawing(width, height, tuple(_moved(shape, corner) for shape in self.shapes))


def ellipse_arc(centre: Point, u: Point, v: Point, start: float = 0, end: float = 360) -> list[Point]:
    """Bézier points for centre + u cos t + v sin t: a circle's arc seen in any parallel projection."""

    def at(angle: float, slide: float = 0) -> Point:
        cos, sin = math.cos(angle) - slide * math.sin(angle), math.sin(angle) + slide * math.cos(angle)
        return centre[0] + u[0] * cos + v[0] * sin, centre[1] + u[1] * cos + v[1] * sin

    count = max(1, math.ceil(abs(end - start) / 90 - 1e-9))
    step = math.radians(end - start) / count
    handle = 4 / 3 * math.tan(step / 4)
    points = [at(math.radians(start))]
    for rank in range(count):
        angle = math.radians(start) + rank * step
        points += [at(angle, handle), at(angle + step, -handle), at(angle + step)]
    return points


def _point(pair: Array) -> Point:
    return float(pair[0]), float(pair[1])


def _shifted(point: Point, origin: Point) -> Point:
    # To a hundredth of a mm; `round` with no digits is much the quicker.
    return round(100 * (point[0] - origin[0])) / 100, round(100 * (point[1] - origin[1])) / 100


def _moved(shape: Shape, origin: Point) -> Shape:
    if isinstance(shape, Path):
        return replace(shape, points=tuple([_shifted(point, origin) for point in shape.points]))
    if isinstance(shape, Circle):
        return replace(shape, centre=_shifted(shape.centre, origin), radius=round(float(shape.radius), 2))
    return replace(shape, centre=_shifted(shape.centre, origin))


def overlaid(drawing: Drawing, other: Drawing, at: Point) -> Drawing:
    """Both together, with the lower left corner of the other at this point of the first."""
    corner = min(0.0, at[0]), min(0.0, at[1])
    far = max(drawing.width, at[0] + other.width), max(drawing.height, at[1] + other.height)
    shapes = [_moved(shape, corner) for shape in drawing.shapes] if any(corner) else drawing.shapes
    added = (_moved(shape, (float(corner[0] - at[0]), float(corner[1] - at[1]))) for shape in other.shapes)
    return Drawing(*_shifted(far, corner), (*shapes, *added))


def shrunk(drawing: Drawing, width: float, height: float) -> Drawing:
    """The drawing reduced, lettering included, if it does not fit."""
    factor = math.floor(1000 * min(width / drawing.width, height / drawing.height)) / 1000
    return drawing if factor >= 1 else resized(drawing, factor)


def resized(drawing: Drawing, factor: float) -> Drawing:
    def scaled(point: Point) -> Point:
        return round(point[0] * factor, 2), round(point[1] * factor, 2)

    def reduced(shape: Shape) -> Shape:
        if isinstance(shape, Label):
            return replace(shape, centre=scaled(shape.centre), size=round(shape.size * factor, 2))
        pen = replace(shape.pen, width=round(shape.pen.width * factor, 3))
        if isinstance(shape, Circle):
            return Circle(scaled(shape.centre), round(shape.radius * factor, 2), pen)
        return replace(shape, points=tuple(map(scaled, shape.points)), pen=pen)

    return Drawing(*scaled((drawing.width, drawing.height)), tuple(map(reduced, drawing.shapes)))
