"""The direction from which a mechanism is seen, and the scale at which it is drawn."""

import math
from collections.abc import Sequence

import numpy as np
from msgspec import Struct
from msgspec.structs import replace
from numpy.typing import NDArray

from ...errors import InputError, suggestion
from ...solver.mechanism import VIEWS
from ..space import AXES, ZERO, Vec, perpendicular
from .sites import ANYWHERE, FLEXURES, PLATES, SLEEVES, SPRING, WHEELS, Site, by_solid

_SPACING = 24.0  # mm wanted on the page between two symbols
_MARGINS = (34.0, 28.0)  # mm that symbols, hatching and labels add around the joints' centres


class View(Struct, frozen=True):
    right: Vec
    up: Vec
    out: Vec
    flat: bool
    oddness: float = 0.0  # how much less usual it is than the standard view
    scale: float = 1.0

    def direction(self, vector: Vec) -> Vec:
        return Vec(vector.dot(self.right), vector.dot(self.up), vector.dot(self.out))

    def place(self, point: Vec) -> Vec:
        depth = 0.0 if self.flat else point.dot(self.out)
        return Vec(point.dot(self.right), point.dot(self.up), depth) * self.scale

    @property
    def base(self) -> tuple[Vec, ...]:
        """The ground's x, y and z, as seen."""
        return tuple(self.direction(axis) for axis in AXES)

    def seen(self, site: Site) -> Site:
        # A rod or a blade runs from its point along its axis.
        centre = self.place(site.centre) + self.direction(site.axis) * (SPRING * (site.kind in FLEXURES))
        return replace(
            site,
            anchor=None if site.anchor is None else centre,
            centre=centre,
            axis=self.direction(site.axis),
            normal=self.direction(site.normal),
            flat=self.flat,
            pitch_radius=site.pitch_radius * self.scale,
        )


def _plane(right: Vec, up: Vec, oddness: float) -> View:
    return View(right, up, right.cross(up), True, oddness)


def _perspective(upright: int, azimuth: float, elevation: float, oddness: float) -> View:
    """`upright` is the rank of the axis that points upwards."""
    first, second, third = (AXES[(upright + step) % 3] for step in (1, 2, 3))
    turn, rise = math.radians(azimuth), math.radians(elevation)
    out = (first * math.cos(turn) + second * math.sin(turn)) * math.cos(rise) + third * math.sin(rise)
    right = second * math.cos(turn) - first * math.sin(turn)
    return View(right, out.cross(right), out, False, oddness)


_X, _Y, _Z = AXES
PLANES = {
    "z": _plane(_X, _Y, 0),
    "x": _plane(_Y, _Z, 1),
    "-y": _plane(_X, _Z, 1),
    "y": _plane(_Z, _X, 2),
    "-x": _plane(-_Y, _Z, 2),
    "-z": _plane(-_X, _Y, 2),
}
# None is exactly isometric: there, points with round coordinates hide one another.
_ANGLES = ((40, 30, 0), (52, 30, 1), (30, 24, 4), (60, 24, 4), (35, 38, 8))  # azimuth, elevation, oddness
_QUARTERS = ((2, 0, 0), (2, -90, 8), (2, 90, 24), (2, 180, 30), (1, 0, 28), (1, -90, 36), (0, 0, 40))
PERSPECTIVES = tuple(
    _perspective(upright, azimuth + quarter, elevation, oddness + turned)
    for upright, quarter, turned in _QUARTERS
    for azimuth, elevation, oddness in _ANGLES
)


def _plane_loss(view: View, sites: Sequence[Site], directions: Sequence[Vec]) -> float:
    """What a plane view loses: infinite if it hides some of the geometry."""
    depths, loss = [], 0.0
    for direction in (*directions, *(vector for site in sites for vector in (site.axis, site.normal))):
        if 1e-3 < abs(direction.dot(view.out)) < 0.9995:
            return math.inf
    for site in sites:
        end_on = site.main.is_along(view.out)
        is_edge_on_blade = site.kind == "lame" and not site.normal.is_along(view.out)  # it would pass for a rod
        if is_edge_on_blade or (end_on and site.kind in (*PLATES, *FLEXURES)):
            loss += 60
        loss += 10 * (end_on and site.kind in (*WHEELS, "glissiere", "helicoidale", "pivot-glissant"))
        if site.anchor is not None and site.kind not in ANYWHERE and not (end_on and site.kind in SLEEVES + WHEELS):
            depths.append(site.anchor.dot(view.out))
    extent = max((abs(site.centre - sites[0].centre) for site in sites), default=0)
    return math.inf if depths and max(depths) - min(depths) > 1e-3 * extent else loss


def _extremes(sites: Sequence[Site], points: Sequence[Vec]) -> list[Vec]:
    found = [*points, *(site.anchor for site in sites if site.anchor is not None)]
    for wheel in (site for site in sites if site.kind in WHEELS):
        u = perpendicular(wheel.axis, AXES) * wheel.pitch_radius
        found += [wheel.centre + spoke for spoke in (u, -u, wheel.axis.cross(u), u.cross(wheel.axis))]
    return found or [ZERO]


def _projections(views: Sequence[View]) -> NDArray[np.complex128]:
    """One row a view, which takes a vector to its place on the page."""
    return np.array([list(map(complex, _parts(view.right), _parts(view.up))) for view in views])


def _scaled(
    views: Sequence[View], sites: Sequence[Site], points: Sequence[Vec], size: tuple[float, float], spacing: float
) -> list[tuple[float, View]]:
    """Each view at the least scale that keeps symbols apart, with how crowded it still is."""
    projections = _projections(views)
    extremes = np.array([_parts(point) for point in _extremes(sites, points)])
    spots = projections @ extremes.T
    widths, heights = np.ptp(spots.real, axis=1) + 1e-9, np.ptp(spots.imag, axis=1) + 1e-9
    room = [max(limit - margin, 15.0) for limit, margin in zip(size, _MARGINS, strict=True)]
    largest = np.minimum(room[0] / widths, room[1] / heights)
    least = np.minimum(largest, (14 + 13 * len(sites)) / np.hypot(widths, 1.2 * heights))
    anchors = np.array([_parts(site.anchor) for site in sites if site.anchor is not None]).reshape(-1, 3)
    first, second = np.triu_indices(len(anchors), 1)
    chords = anchors[first] - anchors[second]
    chords = chords[np.linalg.norm(chords, axis=1) > 1e-3 * np.abs(chords).max(initial=0)]
    apart = np.abs(projections @ chords.T)
    # Points that coincide on the page are parted by sliding their symbols, at any scale.
    nearest = np.where(apart * largest[:, None] > 4, apart, np.inf).min(axis=1, initial=np.inf)
    scales = np.where(widths + heights > 1e-6, np.clip(spacing / nearest, least, largest), 1.0)
    crowding = (np.maximum(0, 1 - apart * scales[:, None] / (0.85 * spacing)) ** 2).sum(axis=1)
    # Elbowed lines along a great depth would stray far outside the figure.
    depths = np.ptp(np.array([_parts(view.out * (not view.flat)) for view in views]) @ extremes.T, axis=1)
    costs = 2.5 * spacing * crowding + scales * (
        0.12 * np.hypot(widths, 1.5 * heights) + 0.3 * np.maximum(0, depths - widths)
    )
    return [
        (cost + view.oddness, replace(view, scale=scale))
        for view, cost, scale in zip(views, costs.tolist(), scales.tolist(), strict=True)
    ]


def _parts(vector: Vec) -> tuple[float, float, float]:
    return vector.x, vector.y, vector.z


def _confusion(directions: Sequence[Vec]) -> NDArray[np.float64]:
    """For each perspective, the cost of directions that it shows end-on, or shows as nearly the same."""
    ways = np.unique(np.array([_parts(way.facing(Vec(1, 0.1, 0.01))) for way in directions]).round(3), axis=0)
    ways = ways[ways.any(axis=1)][:12]
    seen = _projections(PERSPECTIVES) @ ways.T
    first, second = np.triu_indices(len(ways), 1)
    true = np.linalg.norm(np.cross(ways[first], ways[second]), axis=1)
    shown = np.abs(np.sin(np.angle(seen[:, first] * seen[:, second].conj())))
    merging = np.maximum(0, np.minimum(true, 0.75) - shown) * true**2
    return np.array(200 * np.maximum(0, 0.6 - np.abs(seen)).sum(axis=1) + 200 * (merging**2).sum(axis=1))


def _crank_radii(sites: Sequence[Site]) -> list[Vec]:
    """The direction of each solid that does nothing but join two parallel shafts."""
    pairs = (own for own in by_solid(sites).values() if len(own) == 2 and all(site.anchor for site in own))
    return [(b.centre - a.centre).across(a.axis).unit() for a, b in pairs if a.axis.is_along(b.axis)]


def ranked_views(
    name: str | None, sites: Sequence[Site], points: Sequence[Vec], directions: Sequence[Vec], size: tuple[float, float]
) -> list[tuple[float, View]]:
    """The views worth trying, the clearest first, each with its cost. `points` and `directions` must be seen too."""
    if name is not None and name not in VIEWS:
        raise InputError(f'Unknown view "{name}". {suggestion(name, VIEWS)}')
    spacing = _SPACING + min(12, 2.5 * len(directions))  # angles and their names need room
    if name in PLANES:
        return _scaled([PLANES[name]], sites, points, size, spacing)
    losses = {} if name else {PLANES[key]: _plane_loss(PLANES[key], sites, directions) for key in ("z", "x", "-y")}
    planes = {view: loss for view, loss in losses.items() if loss < math.inf}
    confusion = _confusion([*directions, *(site.main for site in sites), *_crank_radii(sites)])
    extras = [*planes.values(), *(45 + confusion).tolist()]
    scaled = _scaled([*planes, *PERSPECTIVES], sites, points, size, spacing)
    ranked = [(cost + extra, view) for (cost, view), extra in zip(scaled, extras, strict=True)]
    return sorted(ranked, key=lambda pair: round(pair[0], 6))
