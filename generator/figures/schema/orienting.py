"""Which solid of a joint contains the other, which way its symbol faces, and which way a solid's lines run."""

from collections.abc import Mapping, Sequence
from typing import TypeAlias

from msgspec.structs import replace

from ..space import OUT, RIGHT, UP, ZERO, Vec, page_cosine, perpendicular
from .sites import BALLS, FLEXURES, PLATES, SLEEVES, WHEELS, Site, by_solid, sideways
from .views import View

Frame: TypeAlias = tuple[Vec, ...]
_TURNING = ("pivot", "pivot-glissant", "helicoidale", *WHEELS)


def solid_frame(sites: Sequence[Site], view: View) -> Frame:
    """Perpendicular directions for a solid's lines: those of its joints, a crank's radius, else the ground's."""
    directed = [site for site in sites if not site.is_round and abs(site.main.page) > 0.25]
    offsets = [site.centre - sites[0].centre for site in sites[1:]]
    if directed:
        first = min(directed, key=lambda site: site.kind not in SLEEVES).main
    elif len(sites) == 2 and abs(offsets[0].page) > 1 and all(site.kind != "encastrement" for site in sites):
        first = offsets[0].unit()
    else:
        return (RIGHT, UP) if view.flat else view.base
    if view.flat:
        return sideways(-sideways(first)), sideways(first)
    others = [site.main.across(first).unit() for site in directed if abs(site.main.dot(first)) < 0.1]
    radii = [offset.across(first).unit() for offset in offsets if abs(offset.across(first)) > 1]
    if not others and any(site.kind in _TURNING for site in directed) and all(r.is_along(radii[0]) for r in radii):
        others = radii
    second = others[0] if others else perpendicular(first, view.base[::-1])
    return first, second, first.cross(second)


class _Neighbours:
    def __init__(self, sites: Sequence[Site], ground: str) -> None:
        self.members, self.ground = by_solid(sites), ground
        self.shafts: dict[Site, str] = {}  # the choices made so far

    def offsets(self, site: Site, solid: str) -> list[Vec]:
        """Towards the solid's other joints, the nearest first. The ground has none: it is hatched on the spot."""
        others = () if solid == self.ground else self.members[solid]
        return sorted((other.centre - site.centre for other in others if other is not site), key=abs)[:4]

    def pull(self, site: Site) -> Vec:
        """The way in which `inner` lies, and `outer` does not."""
        inner, outer = (self.offsets(site, solid)[:1] for solid in (site.inner, site.outer))
        return sum((v.unit() for v in inner), ZERO) - sum((v.unit() for v in outer), ZERO)

    def hubness(self, site: Site, solid: str) -> float:
        """Zero unless two arms of the solid start from it, as from the pivot of a lever; the more as they are short."""
        ways = self.offsets(site, solid)[:2]
        return 0.6 + 10 / (1 + abs(ways[1])) if len(ways) == 2 and page_cosine(*ways) < 0.75 else 0.0

    def shaftness(self, site: Site, solid: str) -> float:
        """How well the solid would do as the shaft or the ball of this joint."""
        if any(own.is_block and own.outer == solid for own in self.members[solid]):
            return -99
        if site.kind in BALLS:
            count = len(self.members[solid])
            return -9 if solid == self.ground else all(s.kind in BALLS for s in self.members[solid]) + (count == 2) / 2
        if site.kind not in SLEEVES:
            return solid != self.ground
        if site.is_round:
            return (-0.5 if site.kind == "pivot" else -9) if solid == self.ground else -self.hubness(site, solid)
        if solid == self.ground:
            return 0.3 if site.kind == "glissiere" else -1
        cosines = [abs(offset.unit().dot(site.axis)) for offset in self.offsets(site, solid)]
        coaxial = [o for o in self.members[solid] if o is not site and _are_coaxial(site, o)]
        shaft = any(other.kind in ("pivot", "wheel") for other in coaxial)
        if any(_is_bearing_of_crank(other, site) for other in self.members[solid]):
            return -0.5
        others = [other for other in self.members[solid] if other is not site]
        if len(others) == 1 and others[0] in self.shafts and others[0].axis.is_along(site.axis) and cosines[0] < 0.02:
            # A link between parallel pins is a straight bar if it has both sleeves, and a fork if it has neither.
            return 0.2 if self.shafts[others[0]] == solid else -0.2
        return max(cosines[:1], default=0.6) + 0.5 * sum(cosine > 0.999 for cosine in cosines) + 0.3 * shaft


def _is_bearing_of_crank(bearing: Site, pin: Site) -> bool:
    """Whether the bearing was moved along its axis, out of the plane of the crank that carries this pin."""
    if bearing is pin or bearing.anchor is None or abs(bearing.centre - bearing.anchor) < 10:
        return False
    radius = pin.centre - bearing.anchor
    return bearing.axis.is_along(pin.axis) and abs(radius.dot(pin.axis)) < 0.5 and abs(radius) > 8


def _are_coaxial(first: Site, second: Site) -> bool:
    return first.axis.is_along(second.axis) and abs((second.centre - first.centre).across(first.axis)) < 0.1


def _faced(site: Site, pull: Vec, ways: Sequence[Vec], frame: Frame) -> Site:
    """With the directions that the joint leaves free chosen. `ways` lead to the next joints of its solids."""
    pull = pull + Vec(0.01, 0.06, 0.1)
    if site.kind in PLATES:
        axis = site.axis if abs(site.axis) else perpendicular(site.normal, (*frame, OUT))
        return replace(site, axis=axis, normal=site.normal.facing(pull))
    if site.flat and site.look == "side":
        choices = [sideways(site.axis)]
    else:
        first = perpendicular(site.axis, frame)
        choices = [first, site.axis.cross(first)]
    choices = [sense for choice in choices if abs(choice.page) > 0.3 for sense in (choice, -choice)]
    if site.kind == "rotule-a-doigt":
        stems = [*ways, *(-way for way in ways)][:2] or [UP, -UP]
        return replace(site, normal=min(choices, key=lambda c: max(page_cosine(c, s) for s in stems) - 0.05 * c.y))
    return replace(site, normal=max(choices, key=lambda choice: choice.dot(pull) + 0.25 * choice.y))


def oriented(sites: Sequence[Site], view: View, ground: str) -> tuple[list[Site], Mapping[str, Frame]]:
    """The sites with their roles and directions settled, and each solid's frame."""
    neighbours = _Neighbours(sites, ground)
    frames = {solid: solid_frame(() if solid == ground else own, view) for solid, own in neighbours.members.items()}
    settled = []
    for given in sites:
        site = given
        if site.kind in (*WHEELS, *FLEXURES):
            settled.append(site)
            continue
        pull = neighbours.pull(site)
        if neighbours.shaftness(site, site.outer) > neighbours.shaftness(site, site.inner) + 1e-6:
            site, pull = replace(site, inner=site.outer, outer=site.inner), -pull
        neighbours.shafts[given] = site.inner
        ways = [way for solid in site.solids for way in neighbours.offsets(site, solid)[:1]]
        settled.append(_faced(site, pull, ways, frames[site.outer]) if abs(site.main) else site)
    return settled, frames
