"""What touches what: used to place labels, and to check a finished drawing."""

import math
from collections.abc import Iterable, Sequence
from itertools import chain, combinations, pairwise

import numpy as np
from numpy.typing import NDArray

from ..maths import measure
from .drawing import MM_PER_POINT, Circle, Drawing, Label, Path, Point, Shape

Array = NDArray[np.float64]

_UNIT_CIRCLE = [(math.cos(math.tau * step / 24), math.sin(math.tau * step / 24)) for step in range(25)]
_BERNSTEIN = [((1 - t) ** 3, 3 * t * (1 - t) ** 2, 3 * t * t * (1 - t), t**3) for t in (k / 6 for k in range(1, 7))]


def half_size(tex: str, size: float) -> tuple[float, float]:
    width, height = measure(tex)
    return width * size * MM_PER_POINT / 2, height * size * MM_PER_POINT / 2


def outline(shape: Shape) -> Sequence[Point]:
    """A polyline along the shape; for a label, around it."""
    if isinstance(shape, Circle):
        (x, y), radius = shape.centre, shape.radius
        return [(x + radius * cos, y + radius * sin) for cos, sin in _UNIT_CIRCLE]
    if isinstance(shape, Label):
        (x, y), (dx, dy) = shape.centre, half_size(shape.tex, shape.size)
        return (x - dx, y - dy), (x + dx, y - dy), (x + dx, y + dy), (x - dx, y + dy), (x - dx, y - dy)
    points: Sequence[Point] = shape.points
    if shape.curved:
        points = [shape.points[0]]
        for start in range(0, len(shape.points) - 1, 3):
            (x0, y0), (x1, y1), (x2, y2), (x3, y3) = shape.points[start : start + 4]
            points += [
                (a * x0 + b * x1 + c * x2 + d * x3, a * y0 + b * y1 + c * y2 + d * y3) for a, b, c, d in _BERNSTEIN
            ]
    return (*points, points[0]) if shape.closed else points


def segments(shapes: Iterable[Shape]) -> Array:
    """One row (x0, y0, x1, y1) for each straight piece of the shapes' outlines."""
    ends = chain.from_iterable(chain.from_iterable(pairwise(outline(shape))) for shape in shapes)
    return np.fromiter(chain.from_iterable(ends), float).reshape(-1, 4)


def bounds(pieces: Array) -> tuple[Point, Point]:
    """The lower left and upper right corners of these segments."""
    xs, ys = pieces[:, ::2], pieces[:, 1::2]
    return (float(xs.min()), float(ys.min())), (float(xs.max()), float(ys.max()))


def crossings(centres: Array, half: tuple[float, float], pieces: Array) -> NDArray[np.int_]:
    """For boxes of one size at each centre, how many of the segments touch each."""
    (x0, y0, x1, y1), (xs, ys) = pieces.T, centres.T
    reach_x, reach_y = (x1 - x0) / 2, (y1 - y0) / 2
    x, y = x0 + reach_x, y0 + reach_y
    wide, high = half[0] + np.abs(reach_x), half[1] + np.abs(reach_y)
    if len(pieces) * len(centres) > 500:  # most are far away: leave them out first
        near = (x + wide >= xs.min()) & (x - wide <= xs.max()) & (y + high >= ys.min()) & (y - high <= ys.max())
        x, y, reach_x, reach_y, wide, high = (column[near] for column in (x, y, reach_x, reach_y, wide, high))
    dx, dy = xs[:, None] - x, ys[:, None] - y
    touching = (np.abs(dx) < wide) & (np.abs(dy) < high)
    touching &= np.abs(dx * reach_y - dy * reach_x) <= half[0] * np.abs(reach_y) + half[1] * np.abs(reach_x)
    return np.array(touching.sum(axis=1))


def is_stroked(shape: Shape) -> bool:
    return isinstance(shape, Path | Circle) and bool(shape.pen.colour) and shape.pen.colour != "FFFFFF"


def _is_ring_crossed(ring: Circle, pieces: Array) -> bool:
    """Whether a line runs through the circle. Its own outline, and lines that end on it, stay outside the test."""
    starts, spans = pieces[:, :2] - ring.centre, pieces[:, 2:] - pieces[:, :2]
    shares = np.clip(-(starts * spans).sum(axis=1) / np.maximum((spans**2).sum(axis=1), 1e-9), 0, 1)
    return bool((np.hypot(*(starts + spans * shares[:, None]).T) < 0.9 * ring.radius).any())


def collisions(drawing: Drawing) -> list[str]:
    """Each label that a line crosses or that overlaps another, in words."""
    labels = [shape for shape in drawing.shapes if isinstance(shape, Label)]
    pieces = segments(filter(is_stroked, drawing.shapes))
    halves = {label: half_size(label.tex, 0.9 * label.size) for label in labels}
    rings = {shape.centre: shape for shape in drawing.shapes if isinstance(shape, Circle)}
    found = [
        f"a line crosses {label.tex}"
        for label in labels
        if crossings(np.array([label.centre]), halves[label], pieces)[0]
        or (label.centre in rings and _is_ring_crossed(rings[label.centre], pieces))
    ]
    return found + [
        f"{a.tex} overlaps {b.tex}"
        for a, b in combinations(labels, 2)
        if all(abs(a.centre[i] - b.centre[i]) < halves[a][i] + halves[b][i] for i in (0, 1))
    ]
