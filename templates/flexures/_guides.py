"""Guides to study: the classic ones, and random ones on the faces of a cube."""

import math
from collections.abc import Sequence
from functools import cache
from itertools import combinations, product
from pathlib import Path
from random import Random
from typing import NamedTuple

from ...generator.phrases import phrases
from ...generator.solver.flexures.guides import Guide, guide
from ...generator.solver.joints import COORDINATES
from ...generator.solver.mechanism import Joint, floats, vector

HALF_SIDE = 2
_FACES = ("x", "y", "z", "-x", "-y", "-z")
_ATTEMPTS = 60


class Element(NamedTuple):
    at: Sequence[float]
    axis: str
    normal: str = ""  # a rod has none

    def slid(self, distance: float) -> "Element":
        """With its point moved along its centre line."""
        return self._replace(at=[p + distance * d for p, d in zip(self.at, floats(vector(self.axis)), strict=True)])


def classic_guides() -> dict[str, list[Element]]:
    table = phrases("_guides", Path(__file__).parent)
    return {name: [Element(*row) for row in rows] for name, rows in table.items()}


def assembled(elements: Sequence[Element]) -> Guide:
    """Rods are named T1, T2, and blades L3, L4."""
    joints = [
        Joint(f"L{rank}", "lame", ("1", "0"), vector(at), vector(axis), vector(normal))
        if normal
        else Joint(f"T{rank}", "tige", ("1", "0"), vector(at), vector(axis))
        for rank, (at, axis, normal) in enumerate(elements, 1)
    ]
    return guide(joints)


@cache
def _sites() -> dict[Element, frozenset[str]]:
    """Every element at a round point of a face, square to it, with the coordinates that it touches."""
    sites = {}
    for face, spot in product(_FACES, product((-1, 0, 1), repeat=2)):
        rank = "xyz".index(face[-1])
        at = (*spot[:rank], -HALF_SIDE if face[0] == "-" else HALF_SIDE, *spot[rank:])
        for normal in ("", *"xyz".replace(face[-1], "")):
            element = Element(at, face, normal)
            sites[element] = frozenset(assembled([element]).blocked)
    return sites


def _crowded(first: Element, second: Element) -> bool:
    return first.axis == second.axis and math.dist(first.at, second.at) < 2


def random_guide(rng: Random, dof: int, rods: int, blades: int) -> list[Element] | None:
    """The coordinates to block are drawn first, then elements that touch no other; None if none is found."""
    for _ in range(_ATTEMPTS):
        blocked = set(rng.sample(COORDINATES, 6 - dof))
        faces = (*_FACES[:3], rng.choice(_FACES[3:]))  # few behind the block, where they are hard to see
        fitting = [site for site, touched in _sites().items() if touched <= blocked and site.axis in faces]
        pools = [site for site in fitting if not site.normal], [site for site in fitting if site.normal]
        if len(pools[0]) < rods or len(pools[1]) < blades:
            continue
        for _ in range(8):
            elements = rng.sample(pools[0], rods) + rng.sample(pools[1], blades)
            covered = blocked == set().union(*(_sites()[element] for element in elements))
            if (
                covered
                and not any(_crowded(*pair) for pair in combinations(elements, 2))
                and assembled(elements).dof == dof
            ):
                return sorted(elements, key=lambda element: (_FACES.index(element.axis), element.at))
    return None
