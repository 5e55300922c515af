"""Puts a layout on the canvas: lines, hatching, symbols, and the names of solids and points."""

from collections.abc import Iterator, Mapping, Sequence
from itertools import pairwise

from ...maths.escaping import text_tex
from ..canvas import Canvas
from ..drawing import Pen, Point
from ..lettering import name_tex
from ..palette import AXIS, GREY, THICK, THIN
from ..space import Vec, crossing, distance_to, mean
from .layout import Layout
from .routing import HATCH_HALF
from .sites import HALF, RADIUS, SLEEVES, WHEELS, Site, by_solid, sideways
from .sketch import Sketch
from .spreading import is_misplaced
from .symbols import PAINTERS

_BREAK = 1.0  # mm left blank on each side of a line that passes in front

_Piece = tuple[str, Vec, Vec]


def _breaks(piece: _Piece, others: Sequence[_Piece]) -> list[float]:
    """Where, as shares of its length, the piece passes behind a line of another solid."""
    solid, start, end = piece
    found = []
    for owner, first, second in others:
        if owner != solid and (shares := crossing(start.page, end.page, first.page, second.page)):
            depth = start.z + shares[0] * (end.z - start.z) - first.z - shares[1] * (second.z - first.z)
            if depth < -1e-6 or (depth < 1e-6 and solid < owner):
                found.append(shares[0])
    return sorted(found)


def _visible_runs(solid: str, line: Sequence[Vec], pieces: Sequence[_Piece]) -> Iterator[list[Point]]:
    run = [line[0].point]
    for start, end in pairwise(line):
        span, reached = end - start, 0.0
        for share in _breaks((solid, start, end), pieces):
            blank = _BREAK / abs(span.page)
            yield [*run, (start + span * max(reached, share - blank)).point] if share - blank > reached else run
            reached = min(1.0, share + blank)
            run = [(start + span * reached).point]
        run.append(end.point)
    yield run


def _tie_to_its_point(canvas: Canvas, site: Site, layout: Layout) -> None:
    """For a symbol that was moved: its axis back to a bare named point, or a dotted leader if it is out of place."""
    if site.anchor is None or site.centre == site.anchor:
        return
    if is_misplaced(site):
        canvas.line((site.anchor.point, site.centre.point), Pen(GREY, THIN, dash="dotted"))
    elif site.anchor in layout.points.values() and not _is_in_a_symbol(site.anchor, layout.sites):
        canvas.line((site.centre.point, site.anchor.point), AXIS)


def paint_solids(canvas: Canvas, layout: Layout, colours: Mapping[str, str]) -> None:
    wiring = layout.wiring
    for site in layout.sites:
        _tie_to_its_point(canvas, site, layout)
    pieces = [(solid, *ends) for solid, lines in wiring.lines.items() for line in lines for ends in pairwise(line)]
    for solid, lines in wiring.lines.items():
        for run in (run for line in lines for run in _visible_runs(solid, line, pieces) if len(run) > 1):
            canvas.line(run, Pen(colours[solid], THICK))
    for hatch in wiring.hatches:
        canvas.ground(hatch.at.point, hatch.towards.heading, 2 * HATCH_HALF)
        before, half = hatch.at - hatch.towards * 2, sideways(hatch.towards) * (HATCH_HALF - 1)
        canvas.reserve(((before - half).point, (before + half).point))
    for site in sorted(layout.sites, key=lambda site: (site.kind not in WHEELS, site.centre.z, site.nesting)):
        PAINTERS[site.kind](Sketch(canvas, site, wiring.stems[site], colours))
        for body in site.bodies():
            canvas.reserve(((body.start.real, body.start.imag), (body.end.real, body.end.imag)))


def _spots(lines: Sequence[Sequence[Vec]]) -> list[Point]:
    """Places along a solid's lines, on the longest pieces first."""
    pieces = sorted(
        (ends for line in lines for ends in pairwise(line)), key=lambda e: -round(abs((e[1] - e[0]).page), 3)
    )
    return [(start + (end - start) * share).point for share in (0.5, 0.25, 0.75) for start, end in pieces[:3]]


def number_solids(canvas: Canvas, layout: Layout, colours: Mapping[str, str], ground: str) -> None:
    for solid, sites in by_solid(layout.sites).items():
        spots = _spots(layout.wiring.lines.get(solid, ()))
        if solid == ground:
            hatches = sorted(layout.wiring.hatches, key=lambda hatch: round(hatch.at.y, 3))[:3]
            ends = ((hatch, sideways(hatch.towards) * (side * HATCH_HALF)) for hatch in hatches for side in (-1, 1))
            spots = [(hatch.at + hatch.towards + end).point for hatch, end in ends]
        elif wheels := [site for site in sites if site.kind in WHEELS and site.look == "end"]:
            spots = [start.point for start, _ in wheels[0].rim()[2:11]]
        canvas.label(spots or [sites[0].centre.point], text_tex(solid), colours[solid], circled=True)


def _is_in_a_symbol(point: Vec, sites: Sequence[Site]) -> bool:
    def holds(site: Site) -> bool:
        if site.kind in SLEEVES and not site.is_round and abs((point - site.centre).dot(site.axis)) > HALF + 2.5:
            return False
        return any(distance_to(point.page, body.start, body.end) < body.radius + 0.3 for body in site.bodies())

    return any(holds(site) for site in sites if site.kind not in WHEELS)


def name_points(canvas: Canvas, layout: Layout) -> None:
    """A point inside a symbol gets no mark: a dot would turn a pivot into a pivot glissant."""
    groups: dict[tuple[int, ...], list[str]] = {}
    for name, point in layout.points.items():
        groups.setdefault((round(3 * point.x), round(3 * point.y), round(3 * point.z)), []).append(name)
    for names in groups.values():
        point = layout.points[names[0]]
        is_hidden = _is_in_a_symbol(point, layout.sites)
        if not is_hidden:
            canvas.dot(point.point, radius=0.45)
        # It turns its back on a close neighbour, lest it be taken for the neighbour's name.
        close = [point - site.centre for site in layout.sites if 5 < abs((point - site.centre).page) < 15]
        towards = mean(close).heading if close else 100
        tex = ", ".join(map(name_tex, names))
        canvas.label(point.point, tex, towards=towards, beyond=(RADIUS - 0.5) * is_hidden)
        for site in layout.sites:
            if site.anchor == point and is_misplaced(site):
                canvas.label(site.centre.point, tex, beyond=RADIUS)


def name_joints(canvas: Canvas, layout: Layout) -> None:
    for site in {site.name: site for site in layout.sites}.values():
        canvas.label(site.pitch_point.point, name_tex(site.name), GREY, size=8, beyond=RADIUS)
