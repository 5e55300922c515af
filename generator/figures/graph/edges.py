"""The edges of a graph as arcs, and room beside each for its caption."""

import cmath
import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from ..collisions import Array, crossings, half_size
from ..drawing import Point
from ..space import distance_to
from .places import Pair, Places

NODE = 3.6  # the radius of a solid's circle, in mm
CAPTION_SIZE = 8.5
LEADING = 3.7
_SHARES = (0.5, 0.42, 0.58, 0.33, 0.67)


def point(place: complex) -> Point:
    return place.real, place.imag


@dataclass(frozen=True)
class Arc:
    """A parabola between the centres of two solids, `sag` to the left of its chord."""

    start: complex
    end: complex
    sag: float

    def at(self, share: float) -> complex:
        chord = self.end - self.start
        return self.start + chord * (share + 4j * self.sag / abs(chord) * share * (1 - share))

    def tangent(self, share: float) -> complex:
        step = self.at(share + 0.01) - self.at(share - 0.01)
        return step / abs(step)

    def rims(self, half_widths: Sequence[float]) -> tuple[float, float]:
        """The shares at which it leaves its first solid's outline and meets the second's."""

        def leaving(inside: float, centre: complex, flat: float) -> float:
            outside = 0.5
            for _ in range(12):
                middle = (inside + outside) / 2
                is_inside = distance_to(self.at(middle), centre - flat, centre + flat) < NODE
                inside, outside = (middle, outside) if is_inside else (inside, middle)
            return outside

        return leaving(0, self.start, half_widths[0] - NODE), leaving(1, self.end, half_widths[1] - NODE)

    def bezier(self, low: float, high: float) -> list[Point]:
        first, last = self.at(low), self.at(high)
        control = 2 * self.at((low + high) / 2) - (first + last) / 2
        return [point(p) for p in (first, (first + 2 * control) / 3, (last + 2 * control) / 3, last)]

    def pieces(self) -> Array:
        points = np.array([point(self.at(share)) for share in (np.linspace(0, 1, 9) if self.sag else (0, 1))])
        return np.hstack((points[:-1], points[1:]))


def _room(pair: Pair, pairs: Sequence[Pair], places: Places, side: int) -> float:
    """How far an arc may bulge on one side (1 is the left) without meeting another edge or a solid."""
    start, end = (places[solid] for solid in pair)
    length, angle = abs(end - start), math.radians(68)
    for here, there, sense in ((pair[0], end, side), (pair[1], start, -side)):
        for other in (a if b == here else b for a, b in pairs if here in (a, b) and {a, b} != set(pair)):
            turn = sense * cmath.phase((places[other] - places[here]) / (there - places[here])) % math.tau
            angle = min(angle, 0.42 * turn)
    local = [(place - start) / (end - start) for solid, place in places.items() if solid not in pair]
    beside = [0.6 * side * p.imag * length for p in local if 0 < p.real < 1 and side * p.imag > 0]
    return min([length * math.tan(angle) / 4, *beside])


def arcs(links: Sequence[Pair], places: Places, spacing: float) -> list[Arc]:
    """One for each link, in order. Links between the same two solids fan out, `spacing` apart if there is room."""
    groups: dict[Pair, list[int]] = {}
    for rank, (a, b) in enumerate(links):
        groups.setdefault((min(a, b), max(a, b)), []).append(rank)
    found: dict[int, Arc] = {}
    for pair, ranks in groups.items():
        sags = [0.0]
        if len(ranks) > 1:
            left, right = (_room(pair, list(groups), places, side) for side in (1, -1))
            length = abs(places[pair[0]] - places[pair[1]])
            # Two arcs have their captions outside; more must hold some between them.
            spread = min(0.3 * length if len(ranks) == 2 else spacing * (len(ranks) - 1), left + right)
            highest = min(left, max(spread / 2, spread - right))
            sags = [highest - spread * k / (len(ranks) - 1) for k in range(len(ranks))]
        found |= {rank: Arc(places[pair[0]], places[pair[1]], sag) for rank, sag in zip(ranks, sags, strict=True)}
    return [found[rank] for rank in range(len(links))]


def block_size(lines: Sequence[str]) -> tuple[float, float]:
    """Half the width and half the height of a caption."""
    return max(half_size(line, CAPTION_SIZE)[0] for line in lines), LEADING * len(lines) / 2


def caption_places(
    edges: Sequence[Arc], captions: Sequence[Sequence[str]], ink: Array, taken: Sequence[tuple[complex, Point]]
) -> list[complex | None]:
    """The centre of each caption, beside its own edge and clearly farther from the others; None if there is none.

    `ink` holds the segments already drawn, and `taken` the boxes to keep off, as a centre and half sizes.
    """
    pieces = [edge.pieces() for edge in edges]
    owners = np.repeat(np.arange(len(edges)), [len(own) for own in pieces])
    lines, boxes = np.vstack(pieces), list(taken)
    middle = sum(edge.at(0.5) for edge in edges) / len(edges)
    found: list[complex | None] = []
    for rank, (edge, caption) in enumerate(zip(edges, captions, strict=True)):
        if not caption:
            found.append(edge.at(0.5))
            continue
        half = block_size(caption)
        options = []
        for share in _SHARES:
            for normal in (1j * edge.tangent(share), -1j * edge.tangent(share)):
                foot = edge.at(share)
                away = (normal / (foot - middle)).real * abs(foot - middle) if abs(foot - middle) > 1 else normal.imag
                # Straight above or beside the edge rather than off a corner, where the eye would lose it.
                shift = complex(half[0] * max(-1, min(1, 2 * normal.real)), half[1] * max(-1, min(1, 2 * normal.imag)))
                lack = abs(normal.real) * half[0] + abs(normal.imag) * half[1] - (shift / normal).real
                options.append((20 * abs(share - 0.5) - 2 * away, foot + shift + normal * (lack + 1.0)))
        centres = np.array([point(centre) for _, centre in options])
        others = lines[owners != rank]
        blocked = crossings(centres, (half[0] + 0.2, half[1] + 0.2), np.vstack((ink, pieces[rank]))) > 0
        blocked |= crossings(centres, (half[0] + 1.3, half[1] + 1.3), others) > 0
        apart = np.abs(centres[:, None] - np.array([point(centre) for centre, _ in boxes]))
        blocked |= (apart < np.array([size for _, size in boxes]) + half + (0.8, 0.4)).all(axis=2).any(axis=1)
        costs = np.array([cost for cost, _ in options]) + 6 * (
            crossings(centres, (half[0] + 3, half[1] + 3), others) > 0
        )
        best = int(np.where(blocked, np.inf, costs.round(6)).argmin())
        found.append(None if blocked[best] else options[best][1])
        boxes += [] if blocked[best] else [(options[best][1], half)]
    return found
