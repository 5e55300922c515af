"""The usual ways to guide a shaft or a slide and to hinge a rod. An option lists its joints, as "rotule+rotule"."""

from collections.abc import Sequence
from dataclasses import dataclass

from ...generator.figures.space import Vec
from ._assembly import GROUND, Assembly, X, Y, Z

# A ball comes second, at the shaft's end: no line can run through its symbol.
BEARINGS = (
    "lineaire-annulaire+rotule",
    "rotule+rotule",
    "pivot+lineaire-annulaire",
    "pivot-glissant+rotule",
    "pivot+pivot-glissant",
)
COLUMNS = (
    "pivot-glissant+pivot-glissant",
    "pivot-glissant+lineaire-annulaire",
    "lineaire-annulaire+pivot-glissant",
    "glissiere+lineaire-annulaire",
    "pivot-glissant+glissiere",
)
BUSHES = (
    "pivot-glissant+pivot-glissant",
    "lineaire-annulaire+lineaire-annulaire",
    "pivot-glissant+lineaire-annulaire",
)
# One end at least holds the rod along its pins.
ROD_ENDS = (
    "pivot+pivot",
    "pivot+pivot-glissant",
    "pivot-glissant+pivot",
    "pivot+rotule",
    "rotule+pivot",
    "pivot-glissant+rotule",
    "rotule+pivot-glissant",
    "rotule+rotule",
)


@dataclass(frozen=True)
class Frame:
    """Motion is handed on along `ahead`."""

    origin: Vec
    ahead: Vec = X
    side: Vec = Y

    def way(self, ahead: float, side: float) -> Vec:
        return self.ahead * ahead + self.side * side

    def at(self, ahead: float, side: float = 0) -> Vec:
        return self.origin + self.way(ahead, side)

    def moved(self, ahead: float, side: float = 0) -> "Frame":
        return Frame(self.at(ahead, side), self.ahead, self.side)

    @property
    def flipped(self) -> "Frame":
        return Frame(self.origin, self.ahead, -self.side)

    @property
    def turned(self) -> "Frame":
        """Heading towards its side."""
        return Frame(self.origin, self.side, self.ahead)


def choose_guide(
    parts: Assembly, name: str, singles: Sequence[str], pairs: Sequence[str], doubled: Sequence[str]
) -> str:
    """A sheet may pin a single joint or a pair, whichever was drawn."""
    return parts.choose(name, pairs, singles) if name in doubled else parts.choose(name, singles, pairs)


def guide(parts: Assembly, option: str, solid: str, spots: tuple[Vec, Vec], axis: Vec, on: str = GROUND) -> str:
    """One joint at the first spot, or one at each. Returns the tightest, whose rate stands for the solid's."""
    kinds = option.split("+")
    names = [parts.join(kind, (solid, on), at, axis) for kind, at in zip(kinds, spots, strict=False)]
    order = ("pivot", "glissiere", "pivot-glissant", "lineaire-annulaire", "rotule")
    return min(zip(kinds, names, strict=True), key=lambda pair: order.index(pair[0]))[1]


def hinge_rod(parts: Assembly, option: str, solids: tuple[str, str, str], ends: tuple[Vec, Vec]) -> None:
    """The middle solid is the rod."""
    (first, second), (driver, rod, driven) = option.split("+"), solids
    parts.join(first, (rod, driver), ends[0], Z)
    parts.join(second, (rod, driven), ends[1], Z)
