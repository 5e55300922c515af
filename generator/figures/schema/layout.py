"""A mechanism laid out on the page: the view, each symbol's place, and the lines between them."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from ...solver.mechanism import Mechanism
from ..space import Vec, vec
from .orienting import oriented
from .routing import Wiring, wired
from .sites import Site, by_solid, sites_of
from .spreading import spread
from .views import View, ranked_views

_HOPE = 18.0  # another view is tried only if it might be better by this much
_WORK = 60  # symbols laid out in all, over the views tried


@dataclass(frozen=True)
class Layout:
    view: View
    sites: Sequence[Site]
    wiring: Wiring
    points: Mapping[str, Vec]
    faults: float


def _carried_points(mechanism: Mechanism, sites: Sequence[Site], points: Mapping[str, Vec]) -> dict[str, list[Vec]]:
    """By solid, the named points that its line should reach: where it is loaded, and the end of an open chain."""
    carried: dict[str, list[Vec]] = {}
    for load in mechanism.loads:
        if load.at and load.at in points and load.nature == "force" and load.reaction_on is None:
            carried.setdefault(load.solid, []).append(points[load.at])
    for solid, (site, *others) in by_solid(sites).items():
        for length in mechanism.lengths if not others and solid != mechanism.ground else ():
            start, end = points.get(length.start), points.get(length.end)
            if start and end and abs(start - site.centre) < 0.1 and all(abs(end - s.centre) > 0.1 for s in sites):
                carried.setdefault(solid, []).append(end)
    return carried


def _overflow(wiring: Wiring, size: tuple[float, float]) -> float:
    """By how many mm the lines, with room for labels, exceed the figure's size."""
    points = [point.point for lines in wiring.lines.values() for line in lines for point in line]
    spans = (max(values) - min(values) for values in zip(*points, strict=True))
    return sum(max(0.0, span + 10 - limit) for span, limit in zip(spans, size, strict=False))


def _laid_out(mechanism: Mechanism, sites: Sequence[Site], view: View, size: tuple[float, float]) -> Layout:
    seen = [view.seen(site) for site in sites]
    points = {name: view.place(vec(point)) for name, point in mechanism.points.items()}
    waypoints = {solid: [view.place(vec(p)) for p in way] for solid, way in mechanism.hints.waypoints.items()}
    placed, crowding = spread(seen, view, mechanism.ground)
    settled, frames = oriented(placed, view, mechanism.ground)
    wiring = wired(settled, frames, mechanism.ground, waypoints, _carried_points(mechanism, seen, points))
    faults = crowding + wiring.faults + 2 * wiring.elbows + 3 * _overflow(wiring, size)
    return Layout(view, settled, wiring, points, faults)


def lay_out(mechanism: Mechanism, view: str | None, size: tuple[float, float]) -> Layout:
    """In the most promising view or, if its lines get in each other's way, in the best of the next few."""
    sites = sites_of(mechanism)
    ways = (point for way in mechanism.hints.waypoints.values() for point in way)
    points = [vec(point) for point in (*mechanism.points.values(), *ways)]
    sides = {name for angle in mechanism.angles for name in (angle.start, angle.end)}
    directions = [vec(item.vector).unit() for item in mechanism.directions if item.origin or item.name in sides]
    directions += [vec(load.direction).unit() for load in mechanism.loads]
    tried: list[tuple[float, Layout]] = []
    for cost, candidate in ranked_views(view, sites, points, directions, size)[: max(1, min(5, _WORK // len(sites)))]:
        if tried and cost > min(total for total, _ in tried) - _HOPE:
            break
        layout = _laid_out(mechanism, sites, candidate, size)
        tried.append((cost + layout.faults, layout))
    return min(tried, key=lambda pair: pair[0])[1]
