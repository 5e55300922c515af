"""Where each symbol is drawn: at its point if there is room, else moved in a way that keeps its meaning."""

from collections.abc import Iterator, Sequence
from itertools import product

from msgspec.structs import replace

from ..space import ALIGNED, RIGHT, UP, ZERO, Vec, distance_between, distance_to, mean, perpendicular
from .sites import ANYWHERE, BALLS, HALF, PLATES, RADIUS, SLEEVES, WHEELS, Body, Site, by_solid, sideways
from .views import View

_GAP, _EASE = 4.0, 13.0  # mm needed between two symbols, and mm liked
_SLIDES = (4, 8, 13, 16, 20, 24, 28, 34, 40, 48, 60, 72)
_LEAVING = 22.0  # the cost of leaving a joint's own point
_MISPLACING = 220.0  # and of leaving it in a direction that changes the joint
_STEM = 11.5  # mm from the centre of a sleeve to where its shaft may turn
_TRIALS = 60


def _footprint(site: Site) -> list[Body]:
    """Around its centre, with the room that its shaft or its stems need."""
    centre = site.centre.page
    bodies = [Body(body.start - centre, body.end - centre, body.radius) for body in site.bodies()]
    if site.is_round or site.kind in WHEELS:
        return bodies + [Body(start.page - centre, end.page - centre, -2.0) for start, end in site.rim()]
    reach = site.main.page * (HALF + (1.5 if site.flat else 3))
    if site.kind in SLEEVES:
        return [Body(-reach, reach, RADIUS)]
    return [*bodies, Body(-reach, reach, 0.5)]


def _can_slide(site: Site) -> bool:
    return site.kind not in (*BALLS, *WHEELS, "lineaire-annulaire") and abs(site.main.page) > 0.25


def _laterals(site: Site, view: View) -> list[Vec]:
    """Directions across its main one, each one mm long on the page."""
    if view.flat:
        return [sideways(site.main)] if _can_slide(site) else [UP, RIGHT]
    main = site.main if abs(site.main) else view.base[0]
    first = perpendicular(main, view.base[::-1])
    return [v * (1 / abs(v.page)) for v in (first, main.cross(first)) if abs(v.page) > 0.3]


class _Page:
    """The symbols placed so far."""

    def __init__(self, sites: Sequence[Site], view: View, ground: str) -> None:
        self.view, self.ground, self.anchored = view, ground, by_solid(sites)
        self.middle = mean(site.anchor for site in sites if site.anchor is not None)
        self.bodies: list[tuple[complex, float, list[Body]]] = []
        self.members: dict[str, list[Site]] = {}
        self.chords: list[tuple[str, complex, complex]] = []

    def add(self, site: Site) -> None:
        centre, footprint = site.centre.page, _footprint(site)
        extent = max(max(abs(body.start), abs(body.end)) + body.radius for body in footprint)
        self.bodies.append((centre, extent, [Body(b.start + centre, b.end + centre, b.radius) for b in footprint]))
        for solid in site.solids:
            if solid != self.ground:
                if siblings := self.members.setdefault(solid, []):
                    nearest = min(siblings, key=lambda other: abs(other.centre - site.centre))
                    self.chords.append((solid, nearest.centre.page, centre))
                siblings.append(site)

    def crowding(self, site: Site, footprint: Sequence[Body], centre: complex, ease: float = 0) -> float:
        """With `ease`, mere nearness counts too."""
        cost = 0.0
        for other, extent, bodies in self.bodies:
            if abs(other - centre) < extent + 10 + (_EASE if ease else _GAP) + site.pitch_radius:
                gap = min(
                    distance_between(mine.start + centre, mine.end + centre, body.start, body.end)
                    - (mine.radius + body.radius)
                    for mine in footprint
                    for body in bodies
                )
                cost += 7 * max(0.0, _GAP - gap) ** 2 + ease * max(0.0, _EASE - gap) ** 2
        return cost

    def obstruction(self, site: Site, centre: complex) -> float:
        """For lying where the line of another solid is likely to run."""
        gaps = (distance_to(centre, start, end) for solid, start, end in self.chords if solid not in site.solids)
        return sum(5 * (9 - gap) for gap in gaps if gap < 9)

    def detour(self, site: Site, centre: Vec) -> float:
        """About the length of the lines that would lead to it, an elbow counted as a few mm."""
        total = 0.0
        for solid in site.solids:
            if siblings := self.members.get(solid):
                offset = min((other.centre - centre for other in siblings), key=abs)
                along, aside = abs(offset.dot(site.main)), abs(offset.across(site.main))
                total += along + aside + 8 * (along > 0.5 and aside > 0.5)
                if site.kind in PLATES:  # they are entered along their normal only
                    total += (
                        0.5 * aside + 25 * (along < 8) + 0.05 * (offset.x - offset.y) * (self.ground in site.solids)
                    )
        return total

    def _offsets(self, site: Site, solid: str) -> list[Vec]:
        """From its point to those of the solid's other joints."""
        others = () if solid == self.ground else self.anchored[solid]
        return [other.anchor - site.centre for other in others if other is not site and other.anchor is not None]

    def is_under_a_crank(self, site: Site) -> bool:
        """A fixed bearing whose shaft carries nothing but a crank at its very point. It is drawn further along."""
        if site.kind not in ("pivot", "pivot-glissant") or self.ground not in site.solids or not _can_slide(site):
            return False
        shaft = site.inner if site.outer == self.ground else site.outer
        offsets = self._offsets(site, shaft)
        others = [other for other in self.anchored[shaft] if other is not site]
        is_free = not any(self.ground in o.solids or 0.01 < abs(o.main.dot(site.axis)) < ALIGNED for o in others)
        return is_free and len(offsets) == 1 and abs(offsets[0].dot(site.axis)) < 0.5 and abs(offsets[0]) > 8

    def is_on_a_lever(self, site: Site) -> bool:
        """A slide whose lever runs on both ways. It is drawn beside its point, to let the lever pass what is there."""
        alongs = ([offset.dot(site.axis) for offset in self._offsets(site, solid)] for solid in site.solids)
        return site.kind == "glissiere" and any(min(a) < -10 and max(a) > 10 for a in alongs if a)

    def as_block(self, site: Site) -> Site | None:
        """A slide on a moving lever, whose other solid is only a block round the pin of a crank at the same point."""
        if site.kind != "glissiere" or site.look != "side" or site.anchor is None or self.ground in site.solids:
            return None
        for block, lever in (site.solids, site.solids[::-1]):
            pin, *others = [other for other in self.anchored[block] if other is not site] or [site]
            if others or pin.kind != "pivot" or not pin.is_pin or abs(pin.centre - site.centre) > 0.3:
                continue
            arms = self._offsets(pin, pin.inner if pin.outer == block else pin.outer)
            is_clear = all(abs(arm.unit().dot(site.axis)) < 0.82 for arm in arms)
            if arms and is_clear and all(abs(offset) > 15 for offset in (*arms, *self._offsets(site, lever))):
                return replace(site, inner=lever, outer=block, is_block=True)
        return None

    def overshoot(self, site: Site, centre: Vec) -> float:
        """For a fixed bearing so nearly abreast of its shaft's next joint that the line would pass it and turn back."""
        if site.flat or site.kind not in SLEEVES or self.ground not in site.solids or not _can_slide(site):
            return 0.0
        shaft = site.inner if site.outer == self.ground else site.outer
        other, *more = [other for other in self.anchored[shaft] if other is not site] or [site]
        target = next((placed.centre for placed in self.members.get(shaft, ())), other.anchor)
        if more or target is None or abs((target - centre).across(site.axis)) < 3:
            return 0.0
        is_parallel = not other.is_round and other.main.is_along(site.axis)
        rise, along = ((at - target).dot(site.axis) * abs(site.axis.page) for at in (site.centre, centre))
        if abs(rise) < 0.5:
            return 3 * _LEAVING * (other.kind in PLATES and not is_parallel and abs(along) < _STEM)
        return 3 * _LEAVING * ((along if rise > 0 else -along) < (1 + is_parallel) * _STEM)

    def starts(self, site: Site) -> list[Vec]:
        """For a joint with no point: the nearest joints of its two solids, and half-way between them."""
        groups = [[other.centre for other in self.members.get(solid, ())][-8:] for solid in site.solids]
        if all(groups):
            first, second = min(product(*groups), key=lambda pair: abs(pair[0] - pair[1]))
            middle = (first + second) * 0.5
            return list(
                dict.fromkeys(end + (middle - end - (middle - end).across(site.main)) for end in (first, second))
            )
        return [centre for group in groups for centre in group[:3]] or [ZERO]

    def moves(self, site: Site) -> Iterator[tuple[float, Vec]]:
        """Each place that it may take, with the cost of taking it."""
        along = site.main * (1 / abs(site.main.page)) if _can_slide(site) else ZERO
        laterals = _laterals(site, self.view)
        asides = [lateral * step for lateral in laterals for step in (-15, 15, -26, 26)]
        if site.anchor is None:
            steps = (0, 17, -17, 25, -25, 42, -42) if _can_slide(site) else (0,)
            for start, step, aside in product(self.starts(site), steps, (ZERO, *asides)):
                centre = start + along * step + aside
                yield 0.6 * self.detour(site, centre) + 0.05 * abs(step) + 0.02 * aside.y, centre
            return
        is_cranked = self.is_under_a_crank(site)
        yield 3 * _LEAVING * is_cranked, site.anchor
        # A contact that leaves its point would belie the dimensions drawn to that point.
        blocked = 2 * _LEAVING * (self.is_on_a_lever(site) or site.kind in PLATES)
        for step in _SLIDES if _can_slide(site) else ():
            for centre in (site.anchor + along * step, site.anchor - along * step):
                short = 3 * _LEAVING * (is_cranked and step < (12 if site.flat else 15))
                outwards = (0.3 if is_cranked else 0.1) * (abs(centre - self.middle) - abs(site.anchor - self.middle))
                outwards += 0.05 * (site.anchor.y - centre.y) * (self.ground in site.solids)
                yield _LEAVING + blocked + short + 0.55 * step - outwards + 0.3 * self.detour(site, centre), centre
        if site.kind not in WHEELS:
            for aside in (*asides, *(lateral * step for lateral in laterals for step in (-11, 11))):
                cost = _LEAVING * (4 if site.kind in PLATES else 1.5) if site.kind in ANYWHERE else _MISPLACING
                yield cost + abs(aside) + 0.3 * self.detour(site, site.anchor + aside), site.anchor + aside

    def placed(self, site: Site) -> Site:
        footprint = _footprint(site)
        may_stay = site.anchor is not None and not self.is_under_a_crank(site) and not self.overshoot(site, site.centre)
        if may_stay and self.crowding(site, footprint, site.centre.page) < _LEAVING:
            return site
        best = (float("inf"), site.centre)
        for cost, centre in sorted(self.moves(site), key=lambda move: round(move[0], 6))[:_TRIALS]:
            if cost >= best[0]:
                break
            cost += self.crowding(site, footprint, centre.page, 0.1) + self.obstruction(site, centre.page)
            cost += self.overshoot(site, centre)
            if cost < best[0] - 1e-6:
                best = (cost, centre)
        return replace(site, centre=best[1])


def spread(sites: Sequence[Site], view: View, ground: str) -> tuple[list[Site], float]:
    """The sites at their places, in the same order, and how crowded they remain."""
    page = _Page(sites, view, ground)
    placed: dict[Site, Site] = {}
    crowding = 0.0

    def urgency(site: Site) -> tuple[bool, ...]:
        if site.anchor is None:
            return True, not any(solid in page.members for solid in site.solids), site.kind != "glissiere"
        return False, _can_slide(site), site.kind in ANYWHERE, ground in site.solids, site.kind == "pivot-glissant"

    waiting = sorted(sites, key=urgency)
    while waiting:
        site = waiting[0] if waiting[0].anchor is not None else min(waiting[:20], key=urgency)
        waiting.remove(site)
        pins = [p for p in placed.values() if p.is_pin and abs(p.centre - site.centre) < 0.3] if site.is_pin else []
        if pins or site.kind in WHEELS:
            placed[site] = replace(site, nesting=sum(pin.kind != "wheel" for pin in pins))
        elif block := page.as_block(site):
            placed[site] = block
        else:
            placed[site] = page.placed(site)
            crowding += max(0.0, page.crowding(placed[site], _footprint(site), placed[site].centre.page) - 40)
            crowding += _MISPLACING * is_misplaced(placed[site])
        page.add(placed[site])
    return [placed[site] for site in sites], crowding


def is_misplaced(site: Site) -> bool:
    """Whether it had to leave every place where it would mean the same joint."""
    if site.anchor is None or site.kind in ANYWHERE:
        return False
    shift = site.centre - site.anchor
    return abs(shift.across(site.main) if _can_slide(site) else shift) > 0.01
