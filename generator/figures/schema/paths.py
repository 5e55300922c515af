"""The lines that could join two symbols, the simplest first. Costs are in mm of line."""

import heapq
import math
from collections.abc import Iterator, Sequence
from itertools import count, pairwise, permutations, product
from typing import NamedTuple

from ..space import RIGHT, UP, Vec, page_cosine
from .orienting import Frame
from .ports import Port, stem, takes_any_line
from .sites import BALLS, HALF, SLEEVES

_ELBOW = 5.0
_SLANT = 16.0
_SHORT_CUT = 75.0  # straight from stem to stem, where elbows would go a long way round
_JOG = 14.0  # for a piece too short to be read as a line, or an elbow too flat
_POINT = 120.0  # for an elbow, by how much its cosine exceeds that of the sharpest corner of a box in perspective
_BAR = -25.0  # a crank or a rod stays straight even if it must cross a line or two
_YOKE = -24.0
_LONGER = ((0, 0), (4, 0), (0, 4), (4, 4), (9, 0), (0, 9), (9, 9), (16, 0), (0, 16), (16, 16))  # added to the two stems


class Route(NamedTuple):
    cost: float
    start: Port
    end: Port
    points: list[Vec]


class Footing(NamedTuple):
    """A line from a port to a hatch, which lies on the side `towards`."""

    cost: float
    port: Port
    points: list[Vec]
    towards: Vec


def _sharpness(cosine: float) -> float:
    return _POINT * max(0.0, -0.62 - cosine)


def pointedness(route: Route) -> float:
    """The cost of its sharp elbows, which another view may open."""
    points = (route.start.root, *route.points, route.end.root)
    steps = [step for first, second in pairwise(points) if abs((step := second - first).page) > 1e-3]
    return sum(_sharpness(page_cosine(*pair)) for pair in pairwise(steps))


def _shape_cost(points: Sequence[Vec], start: Port, end: Port) -> float:
    """Length and elbows, the two stems included; infinite if the line doubles back."""
    cost, run, previous = 0.0, 0.0, 0j
    for first, second in pairwise([point.page for point in (start.root, *points, end.root)]):
        length = abs(second - first)
        if length < 1e-3:
            continue
        way = (second - first) / length
        if previous and (cosine := (way / previous).real) < 0.9999:
            if cosine < -0.9:
                return math.inf
            cost += _ELBOW + _JOG * (run < 2.8) + _JOG * (cosine > 0.93) + _sharpness(cosine)
            run = 0.0
        cost, run, previous = cost + length, run + length, way
    return cost + _JOG * (run < 2.8)


def _straightened(points: list[Vec]) -> list[Vec]:
    """Without the points at which the line does not turn."""
    if len(points) == 2:
        return points
    kept = points[:1]
    for point, following in pairwise(points[1:]):
        if abs(point - kept[-1]) > 1e-3 and (point - kept[-1]).unit().dot((following - point).unit()) < 0.9999:
            kept.append(point)
    return [*kept, points[-1]]


def _elbowed(start: Vec, end: Vec, frame: Frame) -> Iterator[list[Vec]]:
    offset = end - start
    parts = [axis * along for axis in frame if abs(along := offset.dot(axis)) > 0.05]
    for order in permutations(parts):
        points = [start]
        for part in order[:-1]:
            points.append(points[-1] + part)
        yield [*points, end]


def _aimed(port: Port, aim: Vec) -> Port | None:
    """The stem of the same symbol that points at `aim`."""
    if port.site is None or not takes_any_line(port.site, port.solid):
        return None
    return stem(port.site, port.solid, (aim - port.root).unit(), port.cost, port.site.bodies())


def _bars(starts: Sequence[Port], ends: Sequence[Port]) -> Iterator[tuple[float, Port, Port]]:
    """Straight lines at any slant, which are natural between two round symbols."""
    # In perspective a slanted line does not tell where its end lies.
    slant = _SLANT if any(port.site and port.site.flat for port in (*starts, *ends)) else 2.2 * _SLANT
    symbols = list({end.site or end.tip: end for end in ends}.values())
    for other in symbols:
        start, end = _aimed(starts[0], other.root), _aimed(other, starts[0].root)
        if start and (end or other.site is None):
            yield (_BAR * (len(symbols) == 1) if end else slant / 2), start, end or other
    for fixed in ends:
        if fixed.site and not takes_any_line(fixed.site, fixed.solid) and (start := _aimed(starts[0], fixed.tip)):
            yield slant, start, fixed
    for fixed, other in product(starts, symbols):
        if not (fixed.site and takes_any_line(fixed.site, fixed.solid)) and (end := _aimed(other, fixed.tip)):
            yield slant * bool(fixed.site), fixed, end


def _yoke(sleeve: Port, other: Port) -> list[Vec] | None:
    """From the side of a sleeve, round the end of its shaft and back to its axis, like the body of a jack."""
    site = sleeve.site
    if site is None or site.kind not in SLEEVES or site.is_round or sleeve.solid != site.outer:
        return None
    offset = other.tip - site.centre
    way = site.axis.facing(offset)
    reach = HALF + 6.5 / abs(way.page)
    if abs(offset.across(way)) > 0.05 or offset.dot(way) < reach - 0.5 or other.direction.dot(way) > -0.99:
        return None
    reach = min(reach, offset.dot(way))
    return [sleeve.tip, sleeve.tip + way * reach, site.centre + way * reach, other.tip]


def _meeting(start: Port, end: Port) -> Vec | None:
    """Where two stems join that face each other and overlap, as on a short shaft."""
    offset = end.root - start.root
    faces = start.direction.dot(end.direction) < -0.999 and abs(offset.across(start.direction)) < 0.05
    overlaps = (end.tip - start.tip).dot(start.direction) < 0 < offset.dot(start.direction)
    return (start.tip + end.tip) * 0.5 if faces and overlaps else None


def routes(starts: Sequence[Port], ends: Sequence[Port], frame: Frame) -> Iterator[Route]:
    """Each is worked out only when it may be the next."""
    order = count()
    heap: list[tuple[float, int, Port, Port, int | list[Vec]]] = []

    def offer(extra: float, start: Port, end: Port, points: list[Vec]) -> None:
        cost = extra + start.cost + end.cost + _shape_cost(points, start, end)
        if cost < math.inf:
            heapq.heappush(heap, (round(cost, 4), next(order), start, end, points))

    for extra, start, end in _bars(starts, ends):
        offer(extra, start, end, [start.tip, end.tip])
    for start, end in product(starts, ends):
        for first, second in ((start, end), (end, start)):
            if points := _yoke(first, second):
                offer(_YOKE, first, second, points)
        if (middle := _meeting(start, end)) is not None:
            offer(0, start._replace(tip=middle), end._replace(tip=middle), [middle, middle])
        offset = end.tip - start.tip
        runs = [abs(offset.dot(axis) * axis.page) for axis in frame]
        stems = abs((start.tip - start.root).page) + abs((end.tip - end.root).page)
        bound = stems + sum(runs) + _ELBOW * (sum(run > 0.1 for run in runs) - 1) + start.cost + end.cost
        heapq.heappush(heap, (round(bound, 4), next(order), start, end, 0))
        if sum(runs) > abs(offset.page) + _SHORT_CUT / 2:
            offer(_SHORT_CUT, start, end, [start.tip, end.tip])
    while heap:
        cost, _, start, end, stage = heapq.heappop(heap)
        if isinstance(stage, list):
            yield Route(cost, start, end, _straightened(stage))
            continue
        before, after = _LONGER[stage]
        if (start.site or not before) and (end.site or not after):
            for points in _elbowed(start.tip + start.direction * before, end.tip + end.direction * after, frame):
                offer(0.1 * stage, start, end, [start.tip] * bool(before) + points + [end.tip] * bool(after))
        if stage + 1 < len(_LONGER):
            heapq.heappush(heap, (cost + 6, next(order), start, end, stage + 1))


def footings(choices: Sequence[Port]) -> Iterator[Footing]:
    """Ways to end a stem on a hatch: at once, or after an elbow. A floor is better than a wall or a ceiling."""
    for port, longer in product(choices, (0.8, 4, 9, 15)):
        if port.site is None:
            for way in (-UP, UP, RIGHT, -RIGHT):
                yield Footing(longer + 3 * way.y, port, [port.tip, port.tip + way * (3 + longer)], way)
            continue
        # A cup that sat on its hatching would pass for a gutter seen end-on.
        end = port.tip + port.direction * (longer + (2.5 if port.site.kind in BALLS else 0.7))
        way = Vec(port.direction.x, port.direction.y).unit()
        is_square = port.site.flat or abs(way.x) < 0.2
        yield Footing(port.cost + longer + 4 * (1 + way.y) + 14 * (not is_square), port, [port.tip, end], way)
        for drop, sense in product((4, 9), (-UP, UP)) if abs(way.x) > 0.3 else ():
            cost = port.cost + longer + drop + _ELBOW + 4 * (1 + sense.y) + 2 * abs(way.y - sense.y)
            yield Footing(cost, port, [port.tip, end, end + sense * drop], sense)
