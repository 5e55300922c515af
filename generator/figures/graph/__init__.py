"""The graphe des liaisons."""

import cmath
import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import Literal

import numpy as np

from ...maths.escaping import text_tex
from ...solver.mechanism import Mechanism
from ..canvas import Canvas, shrunk
from ..collisions import bounds, half_size, segments
from ..drawing import Drawing, Pen
from ..lettering import name_tex
from ..limits import HEIGHT, TALLEST, WIDTH, check_drawable
from ..palette import BLACK, GREY, THICK, WHITE, solid_colour
from .captions import Captions, kind_tex
from .edges import CAPTION_SIZE, LEADING, NODE, Arc, arcs, block_size, caption_places, point
from .places import Pair, Places, clearance, placed

_EDGE = Pen(BLACK, 0.3)
_NAME_SIZE = 10
_GROWTH = (1.0, 1.2, 1.45, 1.75, 2.1, 2.6)


@dataclass(frozen=True)
class _Link:
    solids: Pair
    caption: Sequence[str]
    is_actuator: bool = False


def _free_ways(centre: complex, edges: Sequence[Arc], count: int, liked: complex) -> list[complex]:
    """`count` directions from a solid, in the widest angle between its edges; the first is `liked` if that is free."""
    leaving = [edge.tangent(0.05) for edge in edges if edge.start == centre]
    leaving += [-edge.tangent(0.95) for edge in edges if edge.end == centre]
    ways: list[complex] = []
    for _ in range(count):
        square = [w for w in (liked, -1, 1, -liked) if all((other / w).real < 0.42 for other in leaving + ways)]
        if square:
            ways.append(
                square[0] if square[0] == liked else min(square, key=lambda w: round((sum(leaving) / w).real, 6))
            )
            continue
        angles = sorted(map(cmath.phase, leaving + ways))
        start, end = max(pairwise([*angles, angles[0] + math.tau]), key=lambda gap: round(gap[1] - gap[0], 6))
        ways.append(cmath.rect(1, (start + end) / 2))
    return ways


def _draw_surroundings(
    canvas: Canvas, places: Places, edges: Sequence[Arc], ground: str, loads: Mapping[str, str]
) -> None:
    """The hatching of the ground, and an arrow on each loaded solid."""
    for solid in dict.fromkeys((ground, *loads)):
        centre, count = places[solid], (solid == ground) + (solid in loads)
        ways = _free_ways(centre, edges, count, -1j if solid == ground else 1j)
        if solid == ground:
            foot = centre + ways[0] * (NODE + 1.8)
            canvas.line((point(centre + ways[0] * NODE), point(foot)), Pen(BLACK, 0.4))
            canvas.ground(point(foot), math.degrees(cmath.phase(ways[0])), 7)
        if solid in loads:
            way = ways[-1]
            bolt = [centre + way * (NODE + step) for step in (10.5, 6 + 1j, 7 - 1j, 3.5, 0.4)]
            canvas.line(map(point, bolt[:-1]), Pen(BLACK, 0.35))
            canvas.arrow(point(bolt[-2]), point(bolt[-1]), Pen(BLACK, 0.35))
            half = half_size(loads[solid], 9)
            beyond = 1 + min(half[0] / max(abs(way.real), 1e-9), half[1] / max(abs(way.imag), 1e-9))
            canvas.text(point(bolt[0] + way * beyond), loads[solid])


def _half_width(solid: str) -> float:
    half = half_size(text_tex(solid), _NAME_SIZE)[0]
    return NODE if half < NODE - 0.8 else half + 2


def _draw_edge(canvas: Canvas, edge: Arc, link: _Link) -> None:
    low, high = edge.rims([_half_width(solid) for solid in sorted(link.solids)])
    pen = Pen(GREY, 0.35, dash="dashed") if link.is_actuator else _EDGE
    if edge.sag:
        canvas.curve(edge.bezier(low, high), pen)
    else:
        canvas.line((point(edge.at(low)), point(edge.at(high))), pen)
    for share, sense in ((low, -1), (high, 1)) if link.is_actuator else ():
        canvas.arrowhead(point(edge.at(share)), math.degrees(cmath.phase(sense * edge.tangent(share))), GREY, 1.2)


def _draw_solid(canvas: Canvas, solid: str, centre: complex, colour: str) -> None:
    if _half_width(solid) == NODE:
        canvas.circle(point(centre), NODE, Pen(colour, THICK, WHITE))
    else:
        canvas.lozenge(point(centre), _half_width(solid), NODE, Pen(colour, THICK, WHITE))
    canvas.text(point(centre), text_tex(solid), colour, _NAME_SIZE)


def _drawn(
    mechanism: Mechanism, places: Places, links: Sequence[_Link], loads: Mapping[str, str], growth: float
) -> tuple[Canvas, bool]:
    """The graph at one scale, and whether every caption found a place of its own."""
    canvas = Canvas()
    tallest = max(len(link.caption) for link in links)
    edges = arcs([link.solids for link in links], places, (7.5 + LEADING * tallest) * growth)
    _draw_surroundings(canvas, places, edges, mechanism.ground, loads)
    nodes = [(centre, (_half_width(solid), NODE)) for solid, centre in places.items()]
    centres = caption_places(edges, [link.caption for link in links], segments(canvas.shapes), nodes)
    for link, edge, centre in zip(links, edges, centres, strict=True):
        _draw_edge(canvas, edge, link)
        for rank, line in enumerate(link.caption):
            if centre is None:
                canvas.label([point(edge.at(share)) for share in (0.5, 0.35, 0.65)], line, size=CAPTION_SIZE)
            else:
                canvas.text(
                    point(centre + 1j * LEADING * ((len(link.caption) - 1) / 2 - rank)), line, size=CAPTION_SIZE
                )
    solids = mechanism.solids
    for solid, centre in places.items():
        _draw_solid(canvas, solid, centre, solid_colour(solid, solids))
    return canvas, None not in centres


def _scales(
    places: Places, pairs: Sequence[Pair], links: Sequence[_Link], size: tuple[float, float]
) -> Iterator[Places]:
    """Ever larger, while it fits. It is stretched across, since captions are wider than they are tall."""
    widest = max((block_size(link.caption)[0] for link in links if link.caption), default=0)
    is_row = not any(place.imag for place in places.values())
    unit = max(24.0, 2 * widest + 2 * NODE + 6) if is_row else 17 + 0.3 * widest
    unit /= max(clearance(places, pairs), 0.02)
    stretch = 1.0 if is_row else 1.25 + widest / 40
    width, height = (float(np.ptp([part(p) for p in places.values()])) + 1e-9 for part in (np.real, np.imag))
    for growth in _GROWTH:
        across, up = unit * growth * stretch, unit * growth
        room = (size[0] - 10 - (0 if is_row else 2.5 * widest)) / width, (size[1] - 20) / height
        yield {solid: complex(p.real * min(across, room[0]), p.imag * min(up, room[1])) for solid, p in places.items()}
        if across > room[0] and (is_row or up > room[1]):
            return


def _add_legend(canvas: Canvas, lines: Sequence[str], width: float) -> None:
    """Under the graph, in as many columns as fit."""
    (west, south), (east, _) = bounds(segments(canvas.shapes))
    halves = [half_size(line, CAPTION_SIZE)[0] for line in lines]
    column = 2 * max(halves) + 5
    rows = math.ceil(len(lines) / max(1, (width + 3) // column))
    left = (west + east - column * math.ceil(len(lines) / rows) + 5) / 2
    for rank, (line, half) in enumerate(zip(lines, halves, strict=True)):
        place = left + column * (rank // rows) + half, south - 6 - 4.4 * (rank % rows)
        canvas.text(place, line, size=CAPTION_SIZE)


def _captions(mechanism: Mechanism, labels: str | Mapping[str, str]) -> list[list[str]]:
    joints = mechanism.joints
    if not isinstance(labels, str):
        return [[labels[joint.name]] if joint.name in labels else [] for joint in joints]
    if labels == "full":
        return list(map(Captions(mechanism).lines, joints))
    return [{"kind": [kind_tex(joint)], "name": [name_tex(joint.name)], "none": []}[labels] for joint in joints]


def joint_graph(
    mechanism: Mechanism,
    *,
    labels: Literal["full", "kind", "name", "none"] | Mapping[str, str] = "full",
    loads: bool = True,
) -> Drawing:
    """Edges bear type and geometry ("full"), the type, the joint's name, nothing, or your own maths by joint name.

    Where the captions cannot all fit, the edges bear the joints' names and a legend follows.
    """
    check_drawable(mechanism)
    solids, joints = mechanism.solids, mechanism.joints
    actions: dict[tuple[str, str | None], list[str]] = {}
    for load in mechanism.loads if loads else ():
        actions.setdefault((load.solid, load.reaction_on), []).append(name_tex(load.symbol))
    external = {solid: ", ".join(names) for (solid, other), names in actions.items() if other is None}
    actuators = [_Link((s, other), [", ".join(names)], True) for (s, other), names in actions.items() if other]
    every = [*(joint.between for joint in joints), *(link.solids for link in actuators)]
    pairs = list(dict.fromkeys((min(pair), max(pair)) for pair in every))
    unit_places = placed(solids, tuple(pairs))
    zoom = max(1.0, math.sqrt(len(joints) / 24))
    size = WIDTH * zoom, HEIGHT * max(1.0, min(1.4, len(joints) / 14)) * zoom

    def attempt(captions: Sequence[Sequence[str]]) -> tuple[Canvas, bool]:
        links = [*(_Link(joint.between, lines) for joint, lines in zip(joints, captions, strict=True)), *actuators]
        scales = list(zip(_scales(unit_places, pairs, links, size), _GROWTH, strict=False))
        for places, growth in scales if zoom == 1 else scales[-1:]:
            canvas, is_clear = _drawn(mechanism, places, links, external, growth)
            if is_clear:
                break
        return canvas, is_clear

    captions = _captions(mechanism, labels)
    canvas, is_clear = attempt(captions)
    if not is_clear and labels not in ("name", "none"):
        names = [[name_tex(joint.name)] if lines else [] for joint, lines in zip(joints, captions, strict=True)]
        canvas, _ = attempt(names)
        rows = zip(names, captions, strict=True)
        entries = [r"\ ".join([*name, r"\text{:}", *lines]) for name, lines in rows if lines]
        _add_legend(canvas, entries, size[0])
    return shrunk(canvas.finish(), WIDTH, TALLEST)
