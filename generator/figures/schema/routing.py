"""The lines of each solid: a tree that joins its symbols, and the hatching of the ground."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from itertools import pairwise, permutations

from ..space import Vec, page_cosine
from .obstacles import PIERCING, Obstacles
from .orienting import Frame
from .paths import Footing, Route, footings, pointedness, routes
from .ports import Port, free_port, ports, stem
from .sites import BALLS, BLOCK, SLEEVES, Body, Site, by_solid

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
    elbows: int = 0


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
        xs, ys = zip(*(site.centre.point for site in sites), strict=True)
        self.corners = complex(min(xs), min(ys)), complex(max(xs), max(ys))
        self.twins = {site: [site] for site in sites}  # symbols drawn around one centre
        for site, other in permutations([site for site in sites if site.is_pin], 2):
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

    def straying(self, points: Sequence[Vec]) -> float:
        """The cost of going well beyond the symbols, which would enlarge the figure."""
        low, high = self.corners
        beyond = max(max(low.real - p.x, p.x - high.real, low.imag - p.y, p.y - high.imag) for p in points)
        return 0.2 * max(0.0, beyond - 14) ** 2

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
        is_single = site.kind in BALLS or (site.kind == "pivot" and site.is_round and solid == site.inner)
        return [] if is_single else [port._replace(cost=port.cost + 8) for port in free]

    def through_ports(self, site: Site, solid: str, point: Vec) -> list[Port]:
        """A bar that reaches a pin and points at `point` runs straight on, as in a pair of scissors."""
        used = [port for port in self.wiring.stems[site] if port.solid == solid]
        if site.kind != "pivot" or not site.is_round or len(used) != 1 or abs(point - site.centre) < 1:
            return []
        way = (point - site.centre).unit()
        onward = stem(site, solid, way, 0.0, site.bodies()) if way.dot(used[0].direction) < -0.9999 else None
        return [onward] if onward else []

    def connect(self, starts: Sequence[Port], ends: Sequence[Port]) -> None:
        solid = starts[0].solid
        least, best = math.inf, Route(0, starts[0], ends[0], [starts[0].tip, ends[0].tip])
        tried: set[tuple[complex, ...]] = set()
        for route in routes(starts, ends, self.frames[solid]):
            if route.cost >= least or len(tried) >= self.trials:
                break
            key = tuple(complex(round(p.x, 1), round(p.y, 1)) for p in (route.start.root, *route.points))
            if key not in tried:
                tried.add(key)
                cost = route.cost + self.straying(route.points)
                cost += self.stem_cost(route.start) + self.stem_cost(route.end)
                if cost < least and (cost := cost + self.obstacles.path_cost(route.points, solid)) < least:
                    least, best = cost, route
        self.take(best.start)
        self.take(best.end)
        self.draw(solid, best.points)
        self.wiring.faults += min(least - best.cost, 5 * PIERCING) + pointedness(best)
        self.wiring.elbows += len(best.points) - 2

    def tree_ports(self, solid: str, joined: Sequence[Site], point: Vec) -> list[Port]:
        """Where a new branch from `point` may reach what is drawn of the solid."""
        pieces = [piece for line in self.wiring.lines.get(solid, ()) for piece in pairwise(line)]
        spots = sorted({_nearest_on(point, *piece): None for piece in pieces}, key=lambda spot: abs(spot - point))
        nearest = sorted(joined, key=lambda site: abs(site.centre - point))[:2]
        return [
            *(
                port
                for site in nearest
                for port in self.through_ports(site, solid, point) or self.spare_ports(site, solid)
            ),
            *(free_port(solid, spot, 2.0) for spot in spots[:4]),
        ]

    def join(self, solid: str, sites: Sequence[Site], waypoints: Sequence[Vec], extras: Sequence[Vec]) -> None:
        if any(site.is_block and site.outer == solid for site in sites):
            return  # the block is the whole solid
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
            reached = [*(site.anchor or site.centre for site in sites), *(end.tip for end in ends)]
            if ends and all(abs((point - place).page) > 4 for place in reached):
                self.connect([free_port(solid, point)], ends)
        if solid not in self.wiring.lines and not any(site.kind == "wheel" for site in sites):
            self.dangle(joined[0], solid)

    def dangle(self, site: Site, solid: str) -> None:
        """A solid with one joint is a short line."""

        def cost(port: Port) -> float:
            line = (port.tip, port.tip + port.direction * 5)
            leaning = (port.direction.y + 0.5 * port.direction.x) * (1 if solid == site.inner else -1)
            return port.cost + self.stem_cost(port) + self.obstacles.path_cost(line, solid) - leaning

        port = min(self.ports[site, solid], key=cost)
        self.take(port)
        self.draw(solid, [port.tip, port.tip + port.direction * 4])

    def hatch(self, choices: Sequence[Port]) -> None:
        options: list[tuple[float, float, Footing, Body]] = []
        for footing in sorted(footings(choices), key=lambda footing: round(footing.cost, 4))[: self.trials]:
            if any(footing.cost >= option[0] for option in options):
                break
            cost, port, points, way = footing
            middle, half = (points[-1] + way * 1.1).page, 1j * way.page * HATCH_HALF
            faults = self.stem_cost(port) + self.obstacles.path_cost(points, port.solid)
            for edge in (middle - 0.8 * way.page, middle + 0.8 * way.page):
                faults += min(3 * self.obstacles.cost(edge - half, edge + half), PIERCING) / 2
            options.append((cost + faults, faults, footing, Body(middle - half, middle + half, 1.2)))
        _, faults, (_, port, points, way), body = min(options, key=lambda option: option[0])
        self.take(port)
        self.draw(port.solid, points)
        self.obstacles.add_bodies([body])
        self.wiring.hatches.append(Hatch(points[-1], way))
        self.wiring.faults += faults


def wired(
    sites: Sequence[Site],
    frames: Mapping[str, Frame],
    ground: str,
    waypoints: Mapping[str, Sequence[Vec]],
    extras: Mapping[str, Sequence[Vec]],
) -> Wiring:
    """`waypoints` are followed in order; `extras` are other points that a solid's line must reach."""
    router = _Router(sites, frames, trials=max(6, min(100, 1200 // len(sites))))
    members = by_solid(sites)

    def freedom(solid: str) -> tuple[bool, bool, bool, float]:
        """Bars and short solids have the least choice, so they go first; a cup makes way for its ball."""
        own = members[solid]
        is_bar = len(own) == 2 and all(site.is_round for site in own)
        has_cup = any(site.kind in BALLS and site.outer == solid for site in own)
        return len(own) == 1, has_cup, not is_bar, round(max(abs(s.centre - own[0].centre) for s in own), 3)

    for solid in sorted(members, key=freedom):
        if solid != ground or waypoints.get(solid):
            router.join(solid, members[solid], waypoints.get(solid, ()), extras.get(solid, ()))
    if waypoints.get(ground):
        router.hatch([free_port(ground, point) for point in waypoints[ground]])
    else:
        for site in members.get(ground, ()):
            if not any(port.solid == ground for twin in router.twins[site] for port in router.wiring.stems[twin]):
                router.hatch(router.ports[site, ground])
    for site in sites:
        if site.is_block:  # now that the crank is in, the marks keep out
            router.obstacles.add_bodies(
                [Body(site.centre.page - 3 * site.axis.page, site.centre.page + 3 * site.axis.page, BLOCK[1])], site
            )
    return router.wiring
