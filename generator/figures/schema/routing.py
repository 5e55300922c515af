"""The lines of each solid: a tree that joins its symbols, and the hatching of the ground."""

import heapq
import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from itertools import count, pairwise, permutations, product

from ..space import RIGHT, UP, Vec, page_cosine
from .obstacles import PIERCING, Obstacles
from .orienting import Frame
from .ports import Port, free_port, ports, stem, takes_any_line
from .sites import BALLS, SLEEVES, Body, Site, by_solid

_ELBOW = 5.0
_SLANT = 16.0
_JOG = 14.0  # for a piece too short to be read as a line
_LONGER = ((0, 0), (4, 0), (0, 4), (4, 4), (9, 0), (0, 9), (9, 9), (16, 0), (0, 16))
HATCH_HALF = 4.0


@dataclass(frozen=True)
class Hatch:
    at: Vec
    towards: Vec


@dataclass
class Wiring:
    stems: dict[Site, list[Port]] = field(default_factory=dict)
    lines: dict[str, list[list[Vec]]] = field(default_factory=dict)
    hatches: list[Hatch] = field(default_factory=list)
    obstacles: Obstacles = field(default_factory=Obstacles)
    faults: float = 0.0
    effort: float = 0.0  # length and elbows


def _shape_cost(points: Sequence[Vec], start: Port, end: Port) -> float:
    """Length and elbows, the two stems included; infinite if the line doubles back."""
    steps = [start.tip - start.root, *(b - a for a, b in pairwise(points)), end.root - end.tip]
    cost, run, previous = 0.0, 0.0, 0j
    for step in steps:
        seen = step.page
        length = abs(seen)
        if length < 1e-3:
            continue
        if previous:
            cosine = (seen / length / previous).real
            if cosine < -0.9:
                return math.inf
            if cosine < 0.9999:
                cost += _ELBOW + _JOG * (run < 2.6) + _JOG * (cosine > 0.93 or cosine < -0.75)
                run = 0.0
        cost, run, previous = cost + length, run + length, seen / length
    return cost


def _elbowed(start: Vec, end: Vec, frame: Frame) -> Iterator[list[Vec]]:
    offset = end - start
    parts = [axis * along for axis in frame if abs(along := offset.dot(axis)) > 0.05]
    for order in permutations(parts):
        points = [start]
        for part in order[:-1]:
            points.append(points[-1] + part)
        yield [*points, end]


def _nearest_on(point: Vec, start: Vec, end: Vec) -> Vec:
    span = end - start
    length = abs(span)
    along = (point - start).dot(span) / length if length > 1e-6 else 0.0
    return start if along < 2.5 else end if along > length - 2.5 else start + span * (along / length)


class _Router:
    def __init__(self, sites: Sequence[Site], frames: Mapping[str, Frame], trials: int) -> None:
        self.frames, self.trials = frames, trials
        self.wiring = Wiring(stems={site: [] for site in sites})
        self.obstacles = self.wiring.obstacles
        self.ports = {(site, solid): ports(site, solid, frames[solid]) for site in sites for solid in site.solids}
        self.twins = {site: [site] for site in sites}  # symbols drawn around one centre
        for site, other in permutations([site for site in sites if site.is_round], 2):
            if abs(site.centre - other.centre) < 0.3:
                self.twins[site].append(other)
        for site in sites:
            self.obstacles.add_bodies(site.bodies(), site)
            for chord in site.rim():
                self.obstacles.add_line(chord, site.inner, 0.15)
        for (site, solid), choices in self.ports.items():
            if len(choices) == 1 or (site.kind in SLEEVES and solid == site.inner and not site.is_round):
                for port in choices:  # these stems are sure to be drawn
                    self.obstacles.add_line((port.tip - port.direction * 2, port.tip - port.direction * 0.5), solid)

    def stem_cost(self, port: Port) -> float:
        if port.site is None:
            return 0.0
        site, cost = port.site, 0.0
        for other in (used for twin in self.twins[site] for used in self.wiring.stems[twin]) if site.is_round else ():
            cosine = page_cosine(port.direction, other.direction)
            if site.kind in BALLS and other.solid != port.solid:
                cost += PIERCING * (cosine > 0.4) + 3 * (1 + cosine)
            elif site.kind == "encastrement":
                cost += PIERCING * (cosine > 0.7) + 12 * (cosine < -0.9)
            else:
                cost += PIERCING * (cosine > 0.97)
        start = port.tip.page - 2 * port.direction.page / abs(port.direction.page)
        return cost + (0 if site.is_round else self.obstacles.cost(start, port.tip.page, port.solid, (site,)))

    def take(self, port: Port) -> None:
        if port.site is not None:
            self.wiring.stems[port.site].append(port)

    def draw(self, solid: str, points: list[Vec]) -> None:
        self.wiring.lines.setdefault(solid, []).append(points)
        self.obstacles.add_line(points, solid)

    def spare_ports(self, site: Site, solid: str) -> list[Port]:
        """A shaft has two ends; any other second stem is a last resort."""
        used = [port for port in self.wiring.stems[site] if port.solid == solid]
        free = [p for p in self.ports[site, solid] if all(p.direction.dot(u.direction) < 0.5 for u in used)]
        if not used or (solid == site.inner and site.kind not in BALLS and not site.is_round):
            return free
        return [] if site.kind in BALLS else [port._replace(cost=port.cost + 8) for port in free]

    def slanted(self, port: Port, aim: Vec) -> Port | None:
        """The stem of the same symbol that points at `aim`."""
        if port.site is None or not takes_any_line(port.site, port.solid):
            return None
        return stem(port.site, port.solid, (aim - port.root).unit(), port.cost, port.site.bodies())

    def bars(self, starts: Sequence[Port], ends: Sequence[Port]) -> Iterator[tuple[float, Port, Port]]:
        """Straight lines at any slant, which are natural between two round symbols."""
        for other in {end.site or end.tip: end for end in ends}.values():
            start, end = self.slanted(starts[0], other.root), self.slanted(other, starts[0].root)
            if start and (end or other.site is None):
                yield (0.0 if end else _SLANT / 2), start, end or other
        for end in ends:
            if end.site and not takes_any_line(end.site, end.solid) and (start := self.slanted(starts[0], end.tip)):
                yield _SLANT, start, end
        for start, other in product(starts, {end.site: end for end in ends}.values()):
            if start.site and not takes_any_line(start.site, start.solid) and (end := self.slanted(other, start.tip)):
                yield _SLANT, start, end

    def candidates(self, starts: Sequence[Port], ends: Sequence[Port]) -> Iterator[tuple[float, Port, Port, list[Vec]]]:
        """Lines from one set of ports to the other, the simplest first; each is only worked out when it may be next."""
        frame, order = self.frames[starts[0].solid], count()
        heap: list[tuple[float, int, Port, Port, int | list[Vec]]] = []

        def offer(extra: float, start: Port, end: Port, points: list[Vec]) -> None:
            cost = extra + start.cost + end.cost + _shape_cost(points, start, end)
            if cost < math.inf:
                heapq.heappush(heap, (round(cost, 4), next(order), start, end, points))

        for extra, start, end in self.bars(starts, ends):
            offer(extra, start, end, [start.tip, end.tip])
        for start, end in product(starts, ends):
            offset = end.tip - start.tip
            runs = [abs(offset.dot(axis) * axis.page) for axis in frame]
            stems = abs((start.tip - start.root).page) + abs((end.tip - end.root).page)
            bound = stems + sum(runs) + _ELBOW * (sum(run > 0.1 for run in runs) - 1) + start.cost + end.cost
            heapq.heappush(heap, (round(bound, 4), next(order), start, end, 0))
        while heap:
            cost, _, start, end, stage = heapq.heappop(heap)
            if isinstance(stage, list):
                yield cost, start, end, stage
                continue
            first, last = _LONGER[stage]
            if (start.site or not first) and (end.site or not last):
                for points in _elbowed(start.tip + start.direction * first, end.tip + end.direction * last, frame):
                    offer(0.1 * stage, start, end, [start.tip] * bool(first) + points + [end.tip] * bool(last))
            if stage + 1 < len(_LONGER):
                heapq.heappush(heap, (cost + 6, next(order), start, end, stage + 1))

    def connect(self, starts: Sequence[Port], ends: Sequence[Port]) -> None:
        solid = starts[0].solid
        best = (math.inf, PIERCING, starts[0], ends[0], [starts[0].tip, ends[0].tip])
        tried: set[tuple[complex, ...]] = set()
        for cost, start, end, points in self.candidates(starts, ends):
            if cost >= best[0] or len(tried) >= self.trials:
                break
            points = _straightened(points)
            key = tuple(complex(round(p.x, 1), round(p.y, 1)) for p in (start.root, *points))
            if key not in tried:
                tried.add(key)
                faults = self.stem_cost(start) + self.stem_cost(end)
                if cost + faults < best[0]:
                    faults += self.obstacles.path_cost(points, solid)
                    best = min(best, (cost + faults, faults, start, end, points), key=lambda option: option[0])
        total, faults, start, end, points = best
        self.take(start)
        self.take(end)
        self.draw(solid, points)
        self.wiring.faults += faults
        self.wiring.effort += min(total - faults, 500)

    def tree_ports(self, solid: str, joined: Sequence[Site], point: Vec) -> list[Port]:
        """Where a new branch from `point` may reach what is drawn of the solid."""
        pieces = [piece for line in self.wiring.lines.get(solid, ()) for piece in pairwise(line)]
        spots = sorted({_nearest_on(point, *piece): None for piece in pieces}, key=lambda spot: abs(spot - point))
        nearest = sorted(joined, key=lambda site: abs(site.centre - point))[:2]
        return [
            *(port for site in nearest for port in self.spare_ports(site, solid)),
            *(free_port(solid, spot, 2.0) for spot in spots[:4]),
        ]

    def join(self, solid: str, sites: Sequence[Site], waypoints: Sequence[Vec], extras: Sequence[Vec]) -> None:
        waiting, joined = sorted(sites, key=lambda site: site.kind == "wheel"), []
        if waypoints:
            self.draw(solid, list(waypoints) * (2 if len(waypoints) == 1 else 1))
        else:
            joined.append(waiting.pop(0))
        gaps = {site: min(abs(site.centre - p) for p in waypoints or [joined[0].centre]) for site in waiting}
        while gaps:
            site = min(gaps, key=lambda other: round(gaps[other], 3))
            del gaps[site]
            if not any(twin in joined for twin in self.twins[site]):
                self.connect(self.ports[site, solid], self.tree_ports(solid, joined, site.centre))
                joined.append(site)
            gaps = {other: min(gap, abs(other.centre - site.centre)) for other, gap in gaps.items()}
        for point in extras:
            ends = self.tree_ports(solid, joined, point)
            if all(abs((point - place).page) > 4 for place in (*(s.centre for s in sites), *(e.tip for e in ends))):
                self.connect([free_port(solid, point)], ends)
        if solid not in self.wiring.lines and not any(site.kind == "wheel" for site in sites):
            self.dangle(joined[0], solid)

    def dangle(self, site: Site, solid: str) -> None:
        """A solid with one joint is a short line."""

        def cost(port: Port) -> float:
            line = (port.tip, port.tip + port.direction * 5)
            leaning = port.direction.y + 0.5 * port.direction.x
            return port.cost + self.stem_cost(port) + self.obstacles.path_cost(line, solid) - leaning

        port = min(self.ports[site, solid], key=cost)
        self.take(port)
        self.draw(solid, [port.tip, port.tip + port.direction * 4])

    def footings(self, choices: Sequence[Port]) -> Iterator[tuple[float, Port, list[Vec], Vec]]:
        """Ways to end a stem on a hatch: at once, or after an elbow. A floor is better than a wall or a ceiling."""
        for port, longer in product(choices, (0.5, 4, 9, 15)):
            end = port.tip + port.direction * longer
            way = Vec(port.direction.x, port.direction.y).unit()
            if port.site is None:
                yield from (
                    (longer + 3 * w.y, port, [end, end + w * (3 + longer)], w) for w in (-UP, UP, RIGHT, -RIGHT)
                )
                continue
            square = port.site.flat or abs(way.x) < 0.2
            yield port.cost + longer + 4 * (1 + way.y) + 14 * (not square), port, [port.tip, end], way
            for drop, sense in product((4, 9), (-UP, UP)) if abs(way.x) > 0.3 else ():
                cost = port.cost + longer + drop + _ELBOW + 4 * (1 + sense.y)
                yield cost, port, [port.tip, end, end + sense * drop], sense

    def hatch(self, choices: Sequence[Port]) -> None:
        options = []
        for cost, port, points, way in sorted(self.footings(choices), key=lambda o: round(o[0], 4))[: self.trials]:
            if options and cost >= min(option[0] for option in options):
                break
            middle, half = (points[-1] + way * 1.1).page, 1j * way.page * HATCH_HALF
            faults = self.stem_cost(port) + self.obstacles.path_cost(points, port.solid)
            for depth in (-0.8, 0.8):
                edge = middle + depth * way.page
                faults += min(3 * self.obstacles.cost(edge - half, edge + half), PIERCING) / 2
            options.append((cost + faults, faults, port, points, way, Body(middle - half, middle + half, 1.2)))
        total, faults, port, points, way, body = min(options, key=lambda option: option[0])
        self.take(port)
        self.draw(port.solid, points)
        self.obstacles.add_bodies([body])
        self.wiring.hatches.append(Hatch(points[-1], way))
        self.wiring.faults += faults
        self.wiring.effort += total - faults


def _straightened(points: list[Vec]) -> list[Vec]:
    """Without the points at which the line does not turn."""
    kept = points[:1]
    for point, following in pairwise(points[1:]):
        if abs(point - kept[-1]) > 1e-3 and (point - kept[-1]).unit().dot((following - point).unit()) < 0.9999:
            kept.append(point)
    return [*kept, points[-1]]


def wired(
    sites: Sequence[Site],
    frames: Mapping[str, Frame],
    ground: str,
    waypoints: Mapping[str, Sequence[Vec]],
    extras: Mapping[str, Sequence[Vec]],
) -> Wiring:
    """`waypoints` are followed in order; `extras` are other points that a solid's line must reach."""
    router = _Router(sites, frames, trials=max(6, min(60, 1200 // len(sites))))
    members = by_solid(sites)

    def freedom(solid: str) -> tuple[bool, bool, float]:
        """Bars and short solids have the least choice, so they go first."""
        own = members[solid]
        extent = max(abs(site.centre - own[0].centre) for site in own)
        return len(own) == 1, not (len(own) == 2 and all(site.is_round for site in own)), round(extent, 3)

    for solid in sorted(members, key=freedom):
        if solid != ground or waypoints.get(solid):
            router.join(solid, members[solid], waypoints.get(solid, ()), extras.get(solid, ()))
    if waypoints.get(ground):
        router.hatch([free_port(ground, point) for point in waypoints[ground]])
    else:
        for site in members.get(ground, ()):
            router.hatch(router.ports[site, ground])
    return router.wiring
