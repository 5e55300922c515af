"""A block on its rods and blades, in perspective. What the block hides of them is dashed."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import combinations, product

from ...maths.escaping import text_tex
from ...solver.mechanism import Joint
from ..canvas import Canvas, polar
from ..drawing import Drawing, Pen
from ..palette import BLACK, GREY, WHITE, solid_colour
from ..schema.views import PERSPECTIVES, View
from ..space import AXES, OUT, Vec, distance_between, mean, vec
from .hiding import Piece, Shadow, seen_and_hidden, shadow

_HALF_BLOCK = 9.5  # mm on the page
_REACH, _HALF_WIDTH = 2.7, 0.4  # an element's length and a blade's half width, in half blocks
_BLOCK_FILLS = ("E9E9E9", "DADADA", "F7F7F7")  # by the axis of a face's normal
_BLADE_FILL = "B9CDEB"
_MIDDLE = Pen("AAAAAA", 0.12)
_VIEWS = sorted(PERSPECTIVES, key=lambda view: view.oddness)[:12]
_HIDDEN = Pen(GREY, 0.2, dash="dashed")


@dataclass(frozen=True)
class _Element:
    name: str
    root: Vec
    along: Vec  # from the block to the ground
    half_width: Vec | None = None

    @property
    def corners(self) -> Piece:
        """The ends of a rod, or the corners of a blade."""
        tip, side = self.root + self.along, self.half_width
        return (self.root, tip) if side is None else (self.root - side, tip - side, tip + side, self.root + side)

    @property
    def edges(self) -> list[Piece]:
        corners = self.corners
        return [corners] if self.half_width is None else [corners[:2], corners[2:], (corners[3], corners[0])]

    def seen(self, view: View) -> "_Element":
        side = None if self.half_width is None else view.direction(self.half_width)
        return _Element(self.name, view.direction(self.root), view.direction(self.along), side)


def _elements(joints: Sequence[Joint], centre: Vec, size: float) -> list[_Element]:
    roots = [(vec(joint.at) - centre) * (1 / size) for joint in joints]
    elements = []
    for joint, root in zip(joints, roots, strict=True):
        along = vec(joint.axis).unit()
        along = -along if root.dot(along) < -0.5 else along  # a file may give either sense
        side = vec(joint.normal).cross(along).unit() * (_HALF_WIDTH * _HALF_BLOCK) if joint.kind == "lame" else None
        elements.append(_Element(joint.name, root * _HALF_BLOCK, along * (_REACH * _HALF_BLOCK), side))
    return elements


def _span(elements: Sequence[_Element], axis: Vec) -> tuple[float, float]:
    """Of a block that the elements leave outwards."""
    feet = [
        corner.dot(axis)
        for element in elements
        for corner in (element.corners[0], element.root * 2 - element.corners[0])
    ]
    up, down = ([e.root.dot(axis) for e in elements if sense * e.along.unit().dot(axis) > 0.5] for sense in (1, -1))
    low, high = max(down, default=min(feet) - 3), min(up, default=max(feet) + 3)
    if bool(up) != bool(down):
        return (min(low, high - _HALF_BLOCK), high) if up else (low, max(high, low + _HALF_BLOCK))
    return (low, high) if high - low > 2 else ((low + high) / 2 - 1, (low + high) / 2 + 1)


@dataclass(frozen=True)
class _Scene:
    spans: Sequence[tuple[float, float]]
    placed: Sequence[_Element]
    view: View

    @cached_property
    def elements(self) -> list[_Element]:
        return [element.seen(self.view) for element in self.placed]

    @cached_property
    def faces(self) -> list[Piece]:
        """The three of the block that face the reader."""
        faces: list[Piece] = []
        for rank, axis in enumerate(AXES):
            u, v = (rank + 1) % 3, (rank + 2) % 3
            level = axis * self.spans[rank][axis.dot(self.view.out) > 0]
            corners = [
                AXES[u] * self.spans[u][i] + AXES[v] * self.spans[v][j] for i, j in ((0, 0), (1, 0), (1, 1), (0, 1))
            ]
            faces.append([self.view.direction(level + corner) for corner in corners])
        return faces

    @cached_property
    def blades(self) -> list[Piece]:
        return [element.corners for element in self.elements if element.half_width is not None]

    @cached_property
    def shadows(self) -> list[Shadow]:
        return [shadow(face) for face in (*self.faces, *self.blades)]

    def bosses(self) -> Iterator[Piece]:
        """Rigid arms, from the block to the roots that stand off it."""
        for element in self.placed:
            parts = [
                min(max(element.root.dot(axis), low), high) for axis, (low, high) in zip(AXES, self.spans, strict=True)
            ]
            if abs(element.root - (foot := Vec(*parts))) > 0.1:
                yield self.view.direction(foot), self.view.direction(element.root)

    def confusion(self) -> float:
        """Grows as elements are hidden, seen end on or edge on, or drawn over one another."""
        cost = self.view.oddness / 6
        lines = [(element.root, element.root + element.along) for element in self.elements]
        for element, line in zip(self.elements, lines, strict=True):
            cost += sum(
                6 * abs(part[1] - part[0]) / abs(element.along) for part in seen_and_hidden(line, self.shadows)[1]
            )
            cost += 3 * bool(seen_and_hidden((line[1], line[1]), self.shadows)[1])
            cost += 20 * max(0, 0.55 - abs(element.along.unit().page))
            if element.half_width is not None:
                cost += 20 * max(0, 0.4 - abs(element.along.cross(element.half_width).unit().dot(OUT)))
        return cost + sum(_crowding(*pair) for pair in combinations(self.elements, 2))


def _crowding(first: _Element, second: _Element) -> float:
    """Parallel elements are the hardest to tell apart when they touch on the page."""
    pairs = product(first.edges[:2], second.edges[:2])
    gap = min(distance_between(a.page, b.page, c.page, d.page) for (a, b), (c, d) in pairs)
    return max(0, 5 - gap) * (0.4 + first.along.unit().is_along(second.along.unit()))


def _stroke(canvas: Canvas, scene: _Scene, segment: Piece, pen: Pen, dashed: bool = False) -> None:
    seen, hidden = seen_and_hidden(segment, scene.shadows)
    for parts, style in ((seen, pen), (hidden if dashed else [], _HIDDEN)):
        for start, end in parts:
            if abs(end - start) > 0.05:
                canvas.line((start.point, end.point), style)


def _fill(canvas: Canvas, scene: _Scene) -> None:
    """Whole faces first, so that no seam shows between the visible pieces that then cover them."""
    faces = [*zip(scene.faces, _BLOCK_FILLS, strict=True), *((blade, _BLADE_FILL) for blade in scene.blades)]
    visible = [(seen_and_hidden(face, scene.shadows), face, fill) for face, fill in faces]
    wholes = [(face, fill) for (_, hidden), face, fill in visible if hidden]
    for piece, fill in (*wholes, *((piece, fill) for (seen, _), _, fill in visible for piece in seen)):
        canvas.polygon((point.point for point in piece), Pen("", 0, fill))


def _paint_element(canvas: Canvas, scene: _Scene, element: _Element) -> None:
    is_rod = element.half_width is None
    for edge in element.edges:
        _stroke(canvas, scene, edge, Pen(BLACK, 0.55 if is_rod else 0.3), dashed=True)
    tip, outwards = element.root + element.along, element.along.heading
    if element.half_width is None:
        is_hidden = seen_and_hidden((element.root, element.root), scene.shadows)[1]
        canvas.circle(element.root.point, 0.6, Pen(BLACK, 0.2, WHITE if is_hidden else BLACK))
        side = Vec(*polar((0, 0), 2.4, outwards + 90))
    else:
        side = element.half_width * 1.25
    _stroke(canvas, scene, (tip - side, tip + side), Pen(BLACK, 0.5), dashed=True)
    slant = Vec(*polar((0, 0), 2.2, (element.along.unit() + side.unit() * 0.6).heading))
    count = max(3, round(2 * abs(side.page) / 1.3))
    for rank in range(count + 1):
        foot = tip + side * (2 * rank / count - 1)
        _stroke(canvas, scene, (foot, foot + slant), Pen())
    canvas.label(polar(tip.point, 2, outwards), text_tex(element.name), towards=outwards)


def _paint_base(canvas: Canvas, scene: _Scene) -> None:
    points = [point for piece in (*scene.faces, *(e.corners for e in scene.elements)) for point in piece]
    corner = Vec(min(point.x for point in points) - 17, min(point.y for point in points) + 4)
    for name, axis in zip("xyz", scene.view.base, strict=True):
        canvas.arrow(corner.point, tip := (corner + axis * 8).point)
        canvas.label(tip, rf"\vec{{{name}}}", towards=axis.heading)


def block_figure(joints: Sequence[Joint], half_side: float | None = None, colour: str = solid_colour("1")) -> Drawing:
    """The block is a cube of `half_side` about the origin, or else a box fitted to the joints' points."""
    roots = [vec(joint.at) for joint in joints]
    centre = Vec() if half_side else mean(roots)
    size = half_side or max(abs((root - centre).dot(axis)) for root in roots for axis in AXES) or 1
    elements = _elements(joints, centre, size)
    spans = [(-_HALF_BLOCK, _HALF_BLOCK) if half_side else _span(elements, axis) for axis in AXES]
    scene = min((_Scene(spans, elements, view) for view in _VIEWS), key=_Scene.confusion)
    canvas = Canvas()
    _fill(canvas, scene)
    for face in scene.faces:
        for rank in (0, 1) if half_side else ():  # the faces' middle lines, against which points are read
            _stroke(canvas, scene, (mean(face[rank : rank + 2]), mean((face[rank - 2], face[rank - 1]))), _MIDDLE)
        for edge in zip(face, (*face[1:], face[0]), strict=True):
            _stroke(canvas, scene, edge, Pen(colour, 0.35))
    for boss in scene.bosses():
        _stroke(canvas, scene, boss, Pen(colour, 1.4), dashed=True)
    for element in scene.elements:
        _paint_element(canvas, scene, element)
    _paint_base(canvas, scene)
    return canvas.finish()
