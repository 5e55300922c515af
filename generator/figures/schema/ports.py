"""The stems by which a solid's line may leave a symbol."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from ..space import ZERO, Vec, distance_to, page_cosine
from .orienting import Frame
from .sites import FLEXURES, PLATES, SLEEVES, Body, Site

CLEARANCE = 1.2  # mm kept between a line and a symbol
_LONGEST = 14.0


class Port(NamedTuple):
    """A stem from `root` to `tip`, where the line is free to turn. With no site, it is a point on a line."""

    site: Site | None
    solid: str
    root: Vec
    direction: Vec
    tip: Vec
    cost: float = 0.0


def free_port(solid: str, point: Vec, cost: float = 0.0) -> Port:
    return Port(None, solid, point, ZERO, point, cost)


def _both(*directions: Vec) -> list[Vec]:
    return [sense for direction in directions for sense in (direction, -direction)]


def _exits(site: Site, solid: str, frame: Frame) -> Iterator[tuple[Vec, float]]:
    inner = solid == site.inner
    if site.is_round:
        yield from ((direction, 0.0) for direction in _both(*frame))
    elif site.kind in SLEEVES and not inner:
        around = _both(site.normal, site.axis.cross(site.normal))
        yield from ((direction, 0.0) for direction in around if abs(page_cosine(direction, site.axis)) < 0.9)
    elif site.kind in (*SLEEVES, "wheel"):
        # The shaft of a bearing that was moved goes back through the joint's point, if that costs little.
        back = (site.anchor or site.centre) - site.centre
        yield from ((direction, 14.0 * (direction.dot(back) < -10)) for direction in _both(site.axis))
    elif site.kind in FLEXURES:
        yield (-site.axis if inner else site.axis), 0.0
    else:
        yield (site.normal if inner else -site.normal), 0.0
        if inner and site.kind == "lineaire-annulaire":
            yield from ((direction, 3.0) for direction in _both(site.axis))
        elif inner and site.kind == "ponctuelle":
            yield from ((direction, 5.0) for direction in _both(*frame) if abs(direction.dot(site.normal)) < 0.1)


def takes_any_line(site: Site, solid: str) -> bool:
    """Whether a straight bar may come to it at a slant."""
    return site.is_round or (solid == site.inner and site.kind == "ponctuelle")


def stem(site: Site, solid: str, direction: Vec, cost: float, bodies: Sequence[Body]) -> Port | None:
    """The shortest that clears the symbol; None if it would be seen end-on or is not allowed."""
    seen = abs(direction.page)
    if seen < 0.25 or (site.kind == "rotule-a-doigt" and page_cosine(direction, site.normal) > 0.5):
        return None
    if site.kind == "rotule-a-doigt" and solid == site.inner and page_cosine(direction, site.normal) < -0.9:
        cost += 6  # the finger would pass for the end of this stem
    if site.kind in PLATES and not site.is_round and solid == site.inner and direction.dot(site.normal) < -0.1:
        return None
    root = site.pitch_point if site.kind == "ring" else site.centre
    length = site.reach + 2.2 if site.is_round else 3.5
    step = direction.page / seen
    while not site.is_round and length < _LONGEST:
        lack = max(b.radius + CLEARANCE + 0.9 - distance_to(root.page + step * length, b.start, b.end) for b in bodies)
        if lack < 0.05:
            break
        length += lack
    if not site.is_round and (site.kind in PLATES or (site.kind in SLEEVES and site.flat and solid == site.outer)):
        length += 1.0  # an elbow any nearer would read as part of the outline
    return Port(site, solid, root, direction, root + direction * (length / seen), cost)


def ports(site: Site, solid: str, frame: Frame) -> list[Port]:
    bodies = site.bodies()
    found = (stem(site, solid, direction, cost, bodies) for direction, cost in _exits(site, solid, frame))
    return [port for port in found if port] or [free_port(solid, site.centre)]
