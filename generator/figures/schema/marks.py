"""What a paramétrage adds to a schéma: named directions, angles, dimensions and loads."""

import math
from collections.abc import Iterator, Mapping, Sequence
from itertools import product

from ...solver.mechanism import AngleMark, LengthMark, LoadMark, Mechanism
from ..canvas import Canvas, between, heading
from ..drawing import Pen
from ..lettering import arrow_tex, base_names, name_tex
from ..palette import BLACK, GREY
from ..space import RIGHT, UP, ZERO, Vec, page_cosine, vec
from .layout import Layout
from .sites import PLATES, SLEEVES, sideways
from .sketch import arc

_RAY = 21.0
_FORCE = 11.0
_BLANK = 11.0


class Marker:
    """Each mark takes, of a few places, the one that crosses least of what is already there."""

    def __init__(self, canvas: Canvas, mechanism: Mechanism, layout: Layout, colours: Mapping[str, str]) -> None:
        self.canvas, self.mechanism, self.layout, self.colours = canvas, mechanism, layout, colours
        self.obstacles = layout.wiring.obstacles
        view = layout.view
        self.directions = {name: (axis, BLACK) for name, axis in zip(base_names(mechanism), view.base, strict=True)}
        for item in mechanism.directions:
            self.directions[item.name] = view.direction(vec(item.vector).unit()), colours.get(item.solid, BLACK)

    def draw(self) -> None:
        self._tie_loose_points()
        self._rays()
        for angle in self.mechanism.angles:
            self._angle(angle)
        for load in self.mechanism.loads:
            self._load(load)
        for length in self.mechanism.lengths:
            self._length(length)

    def _ray_length(self, origin: Vec, way: Vec, least: float) -> float:
        """On the page: long enough for its tip to stand clear of the symbols and lines that lie along it."""
        step = way.page / abs(way.page)

        def cost(length: float) -> float:
            tip = origin.page + step * length
            return 0.5 * length + self.obstacles.cost(tip - 6 * step, tip + 3 * step)

        best = (cost(least), least)
        for length in (least + 4 * rank for rank in range(1, 30)):
            if 0.5 * length < best[0]:
                best = min(best, (cost(length), length))
        return best[1]

    def _rays(self) -> None:
        """Those drawn from one point in one direction share an arrow."""
        wanted = [(item.origin, item.name) for item in self.mechanism.directions if item.origin]
        wanted += [(angle.at, name) for angle in self.mechanism.angles for name in (angle.start, angle.end)]
        rays: list[tuple[Vec, Vec, list[str]]] = []
        for point, name in dict.fromkeys(wanted):
            if point in self.layout.points and name in self.directions and abs(self.directions[name][0].page) > 0.2:
                origin, way = self.layout.points[point], self.directions[name][0]
                same = [n for o, w, n in rays if abs((o - origin).page) < 0.1 and w.dot(way) > 1 - 1e-6]
                if not same:
                    rays.append((origin, way, [name]))
                elif name not in same[0]:
                    same[0].append(name)
        for origin, way, names in rays:
            self._ray(origin, way * (1 / abs(way.page)), names)

    def _ray(self, origin: Vec, step: Vec, names: Sequence[str]) -> None:
        """`step` is one mm long on the page."""
        points = self.layout.points
        angles = [a for a in self.mechanism.angles if {a.start, a.end} & {*names} and points.get(a.at) == origin]
        sweeps = filter(None, (self._opening(angle)[2] for angle in angles))
        least = max([_RAY, *(_arc_radius(sweep) / abs(step) + 6 for sweep in sweeps)])
        length = self._ray_length(origin, step, least)
        pen, start = Pen(self.directions[names[0]][1], 0.18), 0.0
        # Beside a sleeve it is left out, or it would seem to join the shaft to what faces it.
        sleeves = (s for s in self.layout.sites if s.kind in SLEEVES and s.axis.is_along(step.unit()))
        for place in sorted(((s.centre - origin).page / step.page for s in sleeves), key=abs):
            if abs(place.imag) < 0.1 and start + _BLANK < place.real < length - _BLANK - 3:
                self.canvas.line(((origin + step * start).point, (origin + step * (place.real - _BLANK)).point), pen)
                start = place.real + _BLANK
        tip = origin + step * length
        self.canvas.arrow((origin + step * start).point, tip.point, pen)
        self.canvas.label(tip.point, ", ".join(map(arrow_tex, names)), pen.colour, towards=step.heading)
        self.obstacles.add_line((origin, tip), weight=0.4)

    def _tie_loose_points(self) -> None:
        """Thin lines that locate a named point with no symbol: along its dimension, or within a plane of contact."""
        layout = self.layout
        for name, point in layout.points.items():
            if self.obstacles.cost(point.page - 0.5, point.page + 0.5):
                continue
            others = [{m.start: m.end, m.end: m.start}.get(name) for m in self.mechanism.lengths]
            ends = [layout.points[other] for other in others if other and other in layout.points]
            ends += [
                s.centre for s in layout.sites if s.kind in PLATES and abs((point - s.centre).dot(s.normal)) < 0.05
            ]
            for end in ends:
                self.canvas.line((point.point, end.point), Pen(GREY, 0.15, dash="chain"))
                self.obstacles.add_line((point, end), weight=0.3)

    def _arc_arrow(self, centre: Vec, u: Vec, v: Vec, start: float, end: float, pen: Pen) -> None:
        self.canvas.curve(arc(centre, u, v, start, end), pen)
        points = _along_arc(centre, u, v, start, end)
        behind = _along_arc(centre, u, v, end - min(end - start, 90 / abs(u)), end)[0]
        scale = min(0.6 + pen.width, 0.3 + abs((points[-1] - points[0]).page) / 5)
        self.canvas.arrowhead(points[-1].point, heading(behind.point, points[-1].point), pen.colour, scale)
        self.obstacles.add_line(points, weight=0.6)

    def _opening(self, mark: AngleMark) -> tuple[Vec, Vec, float]:
        """Two perpendicular unit vectors and the angle from the first, which is zero if none would be seen."""
        if mark.at not in self.layout.points or not {mark.start, mark.end} <= self.directions.keys():
            return RIGHT, UP, 0.0
        u, last = self.directions[mark.start][0], self.directions[mark.end][0]
        v = last.across(u).unit() if abs(last.across(u)) > 1e-6 else sideways(u)
        sweep = math.degrees(math.atan2(last.dot(v), last.dot(u)))
        return u, v, sweep * (sweep > 2 and abs(u.cross(v).z) > 0.05)

    def _angle(self, mark: AngleMark) -> None:
        u, v, sweep = self._opening(mark)
        if not sweep:
            return
        centre, colour, liked = self.layout.points[mark.at], self.directions[mark.end][1], _arc_radius(sweep)

        def cost(radius: float) -> float:
            points = _along_arc(centre, u * radius, v * radius, 0.15 * sweep, 0.85 * sweep)
            return 2 * abs(radius - liked) + self.obstacles.path_cost(points)

        radius = min((liked + step for step in (0, 2, -2, 4, -4, -7) if liked + step > 6), key=cost)
        self._arc_arrow(centre, u * radius, v * radius, 0, sweep, Pen(colour))
        points = _along_arc(centre, u * radius, v * radius, 0, sweep)
        spots = [points[rank].point for rank in (3, 2, 4)]
        self.canvas.label(spots, name_tex(mark.symbol), colour, towards=(points[3] - centre).heading)

    def _offsets(self, span: Vec) -> Iterator[Vec]:
        """Where a dimension line may lie: in perspective, along one of the ground's axes."""
        ways = [sideways(span)]
        if not self.layout.view.flat:
            square = [axis for axis in self.layout.view.base if abs(axis.dot(span.unit())) < 0.02]
            ways = [axis for axis in square if abs(page_cosine(axis, span)) < 0.9] or ways
        # In a plane view it may go right round the parts; in perspective, so far away, it would no longer be read.
        lengths = (7, 11, 15, 20, 26, *((33, 41) if self.layout.view.flat else ()))
        for way, length, sense in product(ways, lengths, (-1, 1)):
            yield way * (sense * length / abs(way.page))

    def _length(self, mark: LengthMark) -> None:
        start, end = self.layout.points.get(mark.start), self.layout.points.get(mark.end)
        if start is None or end is None or abs((end - start).page) < 1.5:
            return

        def cost(offset: Vec) -> float:
            outside = offset * (1 + 3 / abs(offset.page))
            room = self.obstacles.cost(
                (start * 0.65 + end * 0.35 + outside).page, (start * 0.35 + end * 0.65 + outside).page
            )
            legs = sum(
                self.obstacles.cost((p + offset * (6 / abs(offset.page))).page, (p + offset).page) for p in (start, end)
            )
            return (
                2 * abs(offset.page)
                + (3 if self.layout.view.flat else 1) * self.obstacles.path_cost((start + offset, end + offset))
                + 0.4 * room
                + 0.1 * legs
            )

        least, offset = math.inf, ZERO
        for candidate in self._offsets(end - start):
            if 2 * abs(candidate.page) < least and (total := round(cost(candidate), 4)) < least:
                least, offset = total, candidate
        for point in (start, end):
            self.canvas.line((point.point, (point + offset * (1 + 1.2 / abs(offset.page))).point), Pen(GREY, 0.13))
            self.obstacles.add_line((point, point + offset), weight=0.15)
        self.canvas.dimension(
            (start + offset).point,
            (end + offset).point,
            name_tex(mark.symbol),
            math.copysign(0, offset.dot(sideways(end - start))),
        )
        self.obstacles.add_line((start + offset, end + offset))

    def _load_point(self, load: LoadMark, way: Vec) -> Vec | None:
        """Its named point or, for a couple, a joint that turns about its direction."""
        own = [site for site in self.layout.sites if load.solid in site.solids]
        if load.at and load.at in self.layout.points:
            point = self.layout.points[load.at]
            # It follows a symbol that slid along its line of action, so as to stay on its solid.
            return next((s.centre for s in own if s.anchor == point and s.main.is_along(way)), point)
        driving = load.reaction_on or self.mechanism.ground
        return (
            min(own, key=lambda site: (not site.axis.is_along(way), driving not in site.solids)).centre if own else None
        )

    def _force(self, point: Vec, way: Vec, tex: str, pen: Pen) -> None:
        step = way * (1 / abs(way.page))
        # It ends at its point or starts from it, stands off a symbol, and runs beside a line rather than on it.
        starts = [sense * gap - _FORCE * (sense < 0) for gap in (0.6, 4, 7, 11) for sense in (-1, 1)]
        asides = [sideways(way) * aside for aside in (0, 2.4, -2.4)]

        def cost(place: tuple[float, Vec]) -> float:
            start, aside = place
            ends = (point + aside + step * (start + 1.5)).page, (point + aside + step * (start + _FORCE - 1)).page
            return 3 * abs(start + _FORCE / 2) + 6 * abs(aside) + self.obstacles.cost(*ends)

        start, aside = min(product(starts, asides), key=lambda place: round(cost(place), 4))
        tail, tip = point + aside + step * start, point + aside + step * (start + _FORCE)
        self.canvas.arrow(tail.point, tip.point, pen)
        self.canvas.label([(tip if start > 0 else tail).point, between(tail.point, tip.point)], tex, pen.colour)
        self.obstacles.add_line((tail, tip))

    def _couple(self, point: Vec, way: Vec, tex: str, pen: Pen) -> None:
        if abs(way.page) < 0.25:
            places = [(point, radius, start, 130) for radius in (6.5, 9) for start in range(0, 360, 45)]
            u, v = RIGHT, UP * math.copysign(1, way.z)
        else:
            gaps = [sense * gap for gap in (0, 11, 15, 19, 24, 30) for sense in (-1, 1)]
            places = [(point + way * (gap / abs(way.page)), 4.2, 40, 280) for gap in gaps]
            tilted = (way + Vec(z=0.45 * (abs(way.z) < 0.2))).unit()  # edge-on, the arc would be a stroke
            v = sideways(tilted)
            u = v.cross(tilted)
            if u.z > 0:
                u, v = -u, -v

        def cost(place: tuple[Vec, float, int, int]) -> float:
            centre, radius, start, sweep = place
            path = _along_arc(centre, u * radius, v * radius, start, start + sweep)
            return abs(centre - point) + radius + self.obstacles.path_cost(path)

        centre, radius, start, sweep = min(places, key=lambda place: round(cost(place), 4))
        if abs(centre - point) > 12:
            self.canvas.line((point.point, (centre + (centre - point).unit() * 3).point), Pen(GREY, 0.13, dash="chain"))
        self._arc_arrow(centre, u * radius, v * radius, start, start + sweep, pen)
        spots = _along_arc(centre, u * radius, v * radius, start, start + sweep)
        self.canvas.label([spot.point for spot in spots[::-2]], tex, pen.colour)

    def _load(self, load: LoadMark) -> None:
        way = self.layout.view.direction(vec(load.direction).unit())
        point = self._load_point(load, way)
        if point is None or not abs(way):
            return
        pen = Pen(BLACK, 0.45)
        if load.nature == "couple":
            self._couple(point, way, name_tex(load.symbol), pen)
        elif abs(way.page) > 0.2:
            self._force(point, way, name_tex(load.symbol), pen)
        else:
            sign = r"\odot" if way.z > 0 else r"\otimes"
            self.canvas.label(point.point, rf"{sign}\,{name_tex(load.symbol)}", beyond=2)


def _arc_radius(sweep: float) -> float:
    """A narrow angle is marked further out, where its name fits between its sides."""
    return max(9.0, min(26.0, 400 / sweep))


def _along_arc(centre: Vec, u: Vec, v: Vec, start: float, end: float) -> list[Vec]:
    angles = (math.radians(start + (end - start) * rank / 6) for rank in range(7))
    return [centre + u * math.cos(angle) + v * math.sin(angle) for angle in angles]
