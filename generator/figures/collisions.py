"""What touches what: used to place labels, and to check a finished drawing."""

from collections.abc import Iterable
from itertools import combinations

import numpy as np
from numpy.typing import NDArray

from ..maths import measure
from .drawing import MM_PER_POINT, Circle, Drawing, Label, Path, Shape

Array = NDArray[np.float64]

_TURN = np.linspace(0, 2 * np.pi, 33)
_UNIT_CIRCLE = np.column_stack((np.cos(_TURN), np.sin(_TURN)))
_BERNSTEIN = np.array([((1 - t) ** 3, 3 * t * (1 - t) ** 2, 3 * t * t * (1 - t), t**3) for t in np.linspace(0, 1, 7)])


def half_size(tex: str, size: float) -> tuple[float, float]:
    width, height = measure(tex)
    return width * size * MM_PER_POINT / 2, height * size * MM_PER_POINT / 2


def outline(shape: Shape) -> Array:
    """A polyline along the shape; for a label, around it."""
    if isinstance(shape, Circle):
        return np.array(shape.centre + shape.radius * _UNIT_CIRCLE)
    if isinstance(shape, Label):
        corners = np.array(((-1.0, -1), (1, -1), (1, 1), (-1, 1), (-1, -1)))
        return np.array(shape.centre + corners * half_size(shape.tex, shape.size))
    points = np.array(shape.points, dtype=float)
    if shape.curved:
        points = np.vstack([_BERNSTEIN @ points[start : start + 4] for start in range(0, len(points) - 1, 3)])
    return np.vstack((points, points[:1])) if shape.closed else points


def segments(shapes: Iterable[Shape]) -> Array:
    """One row (x0, y0, x1, y1) for each straight piece of the shapes' outlines."""
    lines = [outline(shape) for shape in shapes]
    return np.vstack([np.empty((0, 4)), *(np.hstack((line[:-1], line[1:])) for line in lines)])


def crossings(centres: Array, half: tuple[float, float], pieces: Array) -> NDArray[np.int_]:
    """For boxes of one size at each centre, how many of the segments touch each."""
    reach = (pieces[:, 2:] - pieces[:, :2]) / 2
    middle = pieces[:, :2] + reach
    dx, dy = centres[:, :1] - middle[:, 0], centres[:, 1:] - middle[:, 1]
    rx, ry = np.abs(reach).T
    touching = (np.abs(dx) < half[0] + rx) & (np.abs(dy) < half[1] + ry)
    touching &= np.abs(dx * reach[:, 1] - dy * reach[:, 0]) <= half[0] * ry + half[1] * rx
    return np.array(touching.sum(axis=1))


def is_stroked(shape: Shape) -> bool:
    return isinstance(shape, Path | Circle) and bool(shape.pen.colour) and shape.pen.colour != "FFFFFF"


def collisions(drawing: Drawing) -> list[str]:
    """Each label that a line crosses or that overlaps another, in words."""
    labels = [shape for shape in drawing.shapes if isinstance(shape, Label)]
    pieces = segments(filter(is_stroked, drawing.shapes))
    halves = {label: half_size(label.tex, 0.9 * label.size) for label in labels}
    found = [
        f"a line crosses {label.tex}"
        for label in labels
        if crossings(np.array([label.centre]), halves[label], pieces)[0]
    ]
    return found + [
        f"{a.tex} overlaps {b.tex}"
        for a, b in combinations(labels, 2)
        if all(abs(a.centre[i] - b.centre[i]) < halves[a][i] + halves[b][i] for i in (0, 1))
    ]
