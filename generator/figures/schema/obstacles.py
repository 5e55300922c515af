"""What is on the page already, and what it costs to draw another line across it."""

from collections.abc import Container, Iterable, Sequence
from itertools import pairwise

from ..space import Vec, distance_between
from .ports import CLEARANCE
from .sites import Body, Site

CROSSING = 12.0  # costs are in mm of line that one would draw to avoid the fault
TOUCHING = 40.0
PIERCING = 120.0
_BERTH = 4.0  # mm that a line should leave round another solid's symbol, for its stems
_STRIP = 1.7  # two lines closer than this read as one

_Box = tuple[float, float, float, float]


def _box(start: complex, end: complex, margin: float) -> _Box:
    left, right = (start.real, end.real) if start.real < end.real else (end.real, start.real)
    bottom, top = (start.imag, end.imag) if start.imag < end.imag else (end.imag, start.imag)
    return left - margin, right + margin, bottom - margin, top + margin


def _meeting(first: complex, second: complex, length: float, own: bool) -> float:
    """The cost of a segment that is given in the frame of the new line, which runs from 0 to `length`."""
    if first.imag > second.imag:
        first, second = second, first
    if first.imag > _STRIP or second.imag < -_STRIP:
        return 0.0
    rise = second.imag - first.imag
    slope = (second.real - first.real) / rise if rise > 1e-9 else 0.0
    entry = first.real + slope * max(0.0, -_STRIP - first.imag)
    leave = second.real - slope * max(0.0, second.imag - _STRIP)
    low, high = (entry, leave) if entry < leave else (leave, entry)
    shared = min(high, length) - max(low, 0.0)
    clean = first.imag < -_STRIP and second.imag > _STRIP and low > 0.8 and high < length - 0.8
    if own:
        return TOUCHING + 4 * shared if shared > 2.5 else TOUCHING * clean
    if shared < -1.2:
        return 0.0
    return (CROSSING if clean else TOUCHING) + 4 * max(0.0, shared - 3)


class Obstacles:
    def __init__(self) -> None:
        self._bodies: list[tuple[_Box, Body, Site | None]] = []
        self._lines: list[tuple[_Box, complex, complex, str, float]] = []

    def add_bodies(self, bodies: Iterable[Body], site: Site | None = None) -> None:
        self._bodies += [(_box(body.start, body.end, body.radius + _BERTH), body, site) for body in bodies]

    def add_line(self, points: Sequence[Vec], solid: str = "", weight: float = 1.0) -> None:
        for start, end in pairwise(point.page for point in points):
            self._lines.append((_box(start, end, _STRIP), start, end, solid, weight))

    def cost(
        self, start: complex, end: complex, solid: str | None = None, spared: Container[Site | None] = ()
    ) -> float:
        """Of a straight line of this solid, which may touch the symbols that are `spared`."""
        length = abs(end - start)
        if length < 1e-6:
            return 0.0
        left, right, bottom, top = _box(start, end, 0)
        total, turn = 0.0, length / (end - start)
        for box, body, site in self._bodies:
            if box[0] < right and box[1] > left and box[2] < top and box[3] > bottom and site not in spared:
                gap = distance_between(start, end, body.start, body.end) - body.radius
                if gap < CLEARANCE:
                    total += PIERCING if gap < 0.2 else TOUCHING * (CLEARANCE - gap)
                if solid is not None and site is not None and gap < _BERTH and solid not in site.solids:
                    total += 4 * (_BERTH - max(gap, CLEARANCE))
        for box, first, second, owner, weight in self._lines:
            if box[0] < right and box[1] > left and box[2] < top and box[3] > bottom:
                total += weight * _meeting((first - start) * turn, (second - start) * turn, length, owner == solid)
        return total

    def path_cost(self, points: Sequence[Vec], solid: str | None = None) -> float:
        return sum(self.cost(start.page, end.page, solid) for start, end in pairwise(points))
