"""Where the solids of a graph stand: with no crossing if the graph is planar, and symmetrically if it is small."""

import cmath
import math
from collections.abc import Iterator, Mapping, Sequence
from functools import lru_cache
from itertools import combinations, pairwise
from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

from ..space import distance_to

Pair: TypeAlias = tuple[str, str]
Places: TypeAlias = dict[str, complex]
_Spots: TypeAlias = NDArray[np.complex128]

_LONGEST_ROW = 5
_LARGEST_RING = 12  # on a larger one, short chords would graze the solids that they pass
_SEARCH = 3000  # steps spent looking for an order round a circle
_FACES_TRIED = 3
_STEPS = 40


def _on_a_circle(order: Sequence[str]) -> Places:
    """Clockwise from the bottom, neighbours one unit apart."""
    radius = 0.5 / math.sin(math.pi / max(2, len(order)))
    return {solid: cmath.rect(radius, -math.pi / 2 - math.tau * rank / len(order)) for rank, solid in enumerate(order)}


def _row(solids: Sequence[str], neighbours: Mapping[str, Sequence[str]]) -> Places | None:
    """A short open chain, from left to right."""
    ends = [solid for solid in solids if len(neighbours[solid]) == 1]
    if len(solids) > _LONGEST_ROW or len(ends) != 2 or any(len(near) > 2 for near in neighbours.values()):
        return None
    order = ends[:1]
    while following := [solid for solid in neighbours[order[-1]] if solid not in order]:
        order += following
    return {solid: complex(rank) for rank, solid in enumerate(order)} if len(order) == len(solids) else None


def _chord_crossings(order: Sequence[str], pairs: Sequence[Pair]) -> int:
    ranks = {solid: rank for rank, solid in enumerate(order)}
    chords = [sorted((ranks[a], ranks[b])) for a, b in pairs if a in ranks and b in ranks]
    return sum(a < c < b < d or c < a < d < b for (a, b), (c, d) in combinations(chords, 2))


def _uncrossed_order(solids: Sequence[str], neighbours: Mapping[str, Sequence[str]]) -> list[str] | None:
    """An order round a circle in which no chords cross, if one is soon found."""
    steps = 0

    def extended(order: list[str], waiting: list[str]) -> list[str] | None:
        """`waiting` holds the placed solids that still lack a neighbour: only its top can be reached."""
        nonlocal steps
        if len(order) == len(solids):
            return order
        for solid in dict.fromkeys((*neighbours[order[-1]], *(neighbours[waiting[-1]] if waiting else ()), *solids)):
            steps += 1
            if solid in order or steps > _SEARCH:
                continue
            longer = [*order, solid]
            still = [s for s in (*waiting, solid) if any(near not in longer for near in neighbours[s])]
            reached = min((waiting.index(near) for near in neighbours[solid] if near in waiting), default=len(waiting))
            if not any(s in still for s in waiting[reached + 1 :]) and (found := extended(longer, still)):
                return found
        return None

    return extended([solids[0]], [solids[0]]) if len(solids) <= _LARGEST_RING else None


def _fewest_crossings(solids: Sequence[str], pairs: Sequence[Pair]) -> list[str]:
    order = list(solids)
    for solid in solids[1:] if len(solids) <= 16 else ():
        others = [other for other in order if other != solid]
        orders = ([*others[:rank], solid, *others[rank:]] for rank in range(1, len(solids)))
        order = min(orders, key=lambda candidate: _chord_crossings(candidate, pairs))
    return order


def _faces(solids: Sequence[str], pairs: Sequence[Pair]) -> list[list[str]] | None:
    """The faces of a plane drawing, or None if there is no such drawing."""
    import networkx

    graph = networkx.Graph(pairs)
    is_planar, embedding = networkx.check_planarity(graph)
    if not is_planar or len(graph) < len(solids) or not networkx.is_connected(graph):
        return None
    walked: set[Pair] = set()
    return [embedding.traverse_face(*edge, walked) for edge in sorted(embedding.edges) if edge not in walked]


def _struts(face: Sequence[int], first: int) -> Iterator[tuple[int, int]]:
    """Edges to unseen nodes, numbered from `first`, that cut a face into triangles and so keep it open."""
    if len(set(face)) == len(face):
        yield from ((first, corner) for corner in face)
        return
    for rank, (corner, following) in enumerate(pairwise([*face, face[0]])):
        ring = first + 1 + rank
        yield from ((ring, corner), (ring, following), (ring, first), (ring, first + 1 + (rank + 1) % len(face)))


def _loosened(places: _Spots, first: NDArray[np.int_], second: NDArray[np.int_], pinned: Sequence[int]) -> _Spots:
    """Solids push each other and the edges away. No step is long enough to take a solid across an edge."""
    ranks = np.arange(len(places))[:, None]
    starts, ends = first == ranks, second == ranks
    own = starts | ends
    radius = np.abs(places).max()
    ideal = 1.5 * radius / math.sqrt(len(places))
    for step in range(_STEPS):
        chords = places[second] - places[first]
        shares = np.clip(((places[:, None] - places[first]) / chords).real, 0, 1)
        offsets = places[:, None] - places[first] - shares * chords
        gaps = np.where(own, np.inf, np.abs(offsets) + 1e-12)
        pushes = offsets * (ideal / gaps) ** 4
        apart = places[:, None] - places
        forces = 4 * (apart * (ideal / (np.abs(apart) + 1e-9)) ** 4).sum(axis=1) + pushes.sum(axis=1)
        forces -= starts @ (pushes * (1 - shares)).sum(axis=0) + ends @ (pushes * shares).sum(axis=0)
        if len(pinned) == 1:  # with no rim to hold it, the graph is held by its edges and kept in its circle
            forces += 2 * (starts @ chords - ends @ chords) - 60 * places * np.maximum(0, np.abs(places) / radius - 0.9)
        limits = np.minimum(gaps.min(axis=1), np.where(own, gaps.min(axis=0), np.inf).min(axis=1)) / 3
        limits = np.minimum(limits, 0.25 * ideal * (1 - step / _STEPS) ** 2)
        forces[list(pinned)] = 0
        places = places + forces * np.minimum(0.02, limits / (np.abs(forces) + 1e-12))
    return places


def _relaxed(solids: Sequence[str], pairs: Sequence[Pair], outer: list[str], faces: list[list[str]]) -> Places:
    """Tutte's drawing: each inner node is at the mean of its neighbours, which never gives a crossing."""
    ranks = {solid: rank for rank, solid in enumerate(solids)}
    edges, count = [(ranks[a], ranks[b]) for a, b in pairs], len(solids)
    for face in faces:
        struts = list(_struts([ranks[solid] for solid in face], count))
        edges, count = edges + struts, 1 + max(map(max, struts))
    rim = list(dict.fromkeys(outer))
    start = rim.index(min(rim, key=ranks.__getitem__))
    rim = rim[start:] + rim[:start]
    fixed = _on_a_circle(rim if ranks[rim[1]] <= ranks[rim[-1]] else [rim[0], *rim[:0:-1]])
    pinned, known = [ranks[solid] for solid in fixed], np.zeros(count, complex)
    known[pinned] = list(fixed.values())
    first, second = np.array(edges).T
    system = np.zeros((count, count))
    system[first, second] = system[second, first] = -1
    np.fill_diagonal(system, -system.sum(axis=1))
    system[pinned] = np.eye(count)[pinned]
    places = (np.linalg.solve(system, np.column_stack((known.real, known.imag))) @ (1, 1j))[: len(solids)]
    held = pinned if len(rim) <= _LARGEST_RING else pinned[:1]
    places = _loosened(places, first[: len(pairs)], second[: len(pairs)], held).round(9)
    return {solid: complex(places[rank]) for solid, rank in ranks.items()}


def clearance(places: Places, pairs: Sequence[Pair]) -> float:
    """The least distance between two solids, or twice that from a solid to an edge that is not its own."""
    between = min(abs(first - second) for first, second in combinations(places.values(), 2))
    edges = [(a, b, places[a], places[b]) for a, b in pairs]
    beside = (distance_to(p, start, end) for s, p in places.items() for a, b, start, end in edges if s not in (a, b))
    return min(between, 2 * min(beside, default=between))


@lru_cache(maxsize=256)  # many variants share one graph
def placed(solids: tuple[str, ...], pairs: tuple[Pair, ...]) -> Places:
    """`solids` begins with the ground; `pairs` names each edge once."""
    neighbours = {solid: [b if a == solid else a for a, b in pairs if solid in (a, b)] for solid in solids}
    if row := _row(solids, neighbours):
        return row
    if order := _uncrossed_order(solids, neighbours):
        return _on_a_circle(order)
    faces = _faces(solids, pairs)
    if faces is None:
        return _on_a_circle(_fewest_crossings(solids, pairs))
    outers = sorted(faces, key=lambda face: (-len(set(face)), solids[0] not in face))
    drawings = [
        (_relaxed(solids, pairs, outer, [face for face in faces if face is not outer]), solids[0] in outer)
        for outer in outers[: _FACES_TRIED if len(solids) < 30 else 1]
    ]

    def merit(drawing: tuple[Places, bool]) -> float:
        places, grounded = drawing
        return round(clearance(places, pairs) / max(map(abs, places.values())) * (1.4 if grounded else 1), 6)

    return max(drawings, key=merit)[0]
