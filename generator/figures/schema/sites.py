"""A site is the place of one symbol: a joint, or one wheel of a mesh."""

from collections.abc import Iterator, Sequence
from itertools import pairwise
from math import cos, sin, tau
from typing import Literal, NamedTuple, TypeAlias

from msgspec import Struct
from msgspec.structs import replace

from ...solver.mechanism import Joint, Mechanism
from ..space import AXES, OUT, ZERO, Vec, perpendicular, vec

RADIUS = 2.5  # of the basic circle, in mm
HALF = 5.0  # half the length of a sleeve or of a plate
CUP = 3.5
BLOCK = 7.0, 4.0  # half the length and half the width of a sliding block
SPRING = 7.0  # half the length of a flexure

SLEEVES = ("pivot", "pivot-glissant", "glissiere", "helicoidale")
BALLS = ("rotule", "rotule-a-doigt")
PLATES = ("appui-plan", "lineaire-rectiligne", "ponctuelle")
FLEXURES = ("tige", "lame")
WHEELS = ("wheel", "ring")
ANYWHERE = ("glissiere", "appui-plan", "encastrement", "libre")  # their point means nothing

Look: TypeAlias = Literal["side", "end", "oblique"]


class Body(NamedTuple):
    """Ink within `radius` of a segment of the page."""

    start: complex
    end: complex
    radius: float


class Site(Struct, frozen=True, eq=False):
    """`inner` is the contained solid (shaft, ball) and `outer` the containing one; a wheel has no `outer`.

    `anchor` is the joint's own point and `centre` is where it is drawn. `normal` goes from `outer` to `inner` for a
    contact, towards the pitch point for a wheel, and along the finger of a rotule à doigt.
    """

    name: str
    kind: str
    inner: str
    outer: str
    anchor: Vec | None
    centre: Vec
    axis: Vec
    normal: Vec
    flat: bool = False  # in a plane view
    left_handed: bool = False
    pitch_radius: float = 0.0
    nesting: int = 0  # how many other circles lie inside its own
    is_block: bool = False  # a glissière drawn round the pin that it carries

    @property
    def solids(self) -> tuple[str, ...]:
        return (self.inner, self.outer) if self.outer else (self.inner,)

    @property
    def main(self) -> Vec:
        """The direction that characterises it, or zero."""
        return self.normal if self.kind in PLATES else self.axis

    @property
    def pitch_point(self) -> Vec:
        return self.centre + self.normal * self.pitch_radius

    @property
    def look(self) -> Look:
        """How its main direction is seen."""
        depth = abs(self.main.z)
        if depth > 0.97:
            return "end"
        return "side" if self.flat and depth < 0.15 else "oblique"

    @property
    def is_round(self) -> bool:
        """Whether a line may leave it in any direction."""
        if self.kind in (*BALLS, "encastrement", "libre"):
            return True
        return self.look == "end" and self.kind not in ("lineaire-annulaire", "ring")

    @property
    def is_pin(self) -> bool:
        """Whether it is a shaft seen end-on, which may share its centre with others."""
        return self.kind in (*SLEEVES, "wheel") and self.look == "end" and self.anchor is not None

    @property
    def reach(self) -> float:
        """The radius of a round symbol."""
        if self.kind in BALLS:
            return CUP
        if self.kind in PLATES:
            return HALF
        return 1.0 if self.kind in ("encastrement", "wheel") else RADIUS + 1.3 * self.nesting

    def _bar(self, half: complex, radius: float, shift: complex = 0) -> Body:
        middle = self.centre.page + shift
        return Body(middle - half, middle + half, radius)

    def _plate(self) -> list[Body]:
        normal = self.normal.page
        sunk = (-RADIUS if self.flat else -1.6) * normal if self.kind == "ponctuelle" else 0
        if self.look == "side":
            return [self._bar(4.5j * normal, 0.6, sunk)]
        if not abs(self.axis):  # its edges are not chosen yet
            return [self._bar(2.5j * normal / abs(normal), HALF, sunk)]
        edge = self.normal.cross(self.axis)
        return [self._bar(3.3 * diagonal.page, 2.6, sunk) for diagonal in (self.axis + edge, self.axis - edge)]

    def bodies(self) -> list[Body]:
        """What no line may run through."""
        bar, axis, normal = self._bar, self.axis.page, self.normal.page
        if self.is_round:
            return [bar(0, self.reach)]
        if self.is_block:  # its sides are left open, for the crank to reach the pin
            return [bar(0, 1.5, axis * (sense * (BLOCK[0] - 1.5))) for sense in (-1, 1)]
        match self.kind:
            case "tige" | "lame":
                return [bar(axis * (SPRING - 1.5), 1.0 if self.kind == "tige" else 2.0)]
            case "wheel":
                return [bar(normal * self.pitch_radius if self.look == "side" else 0, 1.0)]
            case "ring":
                return [bar(0, 1.0, normal * self.pitch_radius)]
            case "lineaire-annulaire" if self.look == "end":
                return [bar(0, CUP)]
            case "lineaire-annulaire":
                return [bar(0, RADIUS), bar(axis * (4 if self.flat else 5.5), 2.0, -1.3 * normal)]
            case "appui-plan":
                return self._plate()
            case "ponctuelle":
                return [*self._plate(), bar(0, RADIUS)]
            case "lineaire-rectiligne":
                return [*self._plate(), bar(axis * 2.5, RADIUS, 2.8 * normal)]
        half = HALF + (0.6 if self.kind == "pivot" else -0.4) + (0 if self.flat else 1.1)
        return [bar(axis * half, RADIUS)]

    def rim(self) -> list[tuple[Vec, Vec]]:
        """Chords of a wheel's pitch circle, where it is seen as a curve."""
        if self.kind not in WHEELS or self.look == "side":
            return []
        u, v = self.normal * self.pitch_radius, self.axis.cross(self.normal) * self.pitch_radius
        return list(pairwise(self.centre + u * cos(tau * k / 12) + v * sin(tau * k / 12) for k in range(13)))


def _wheels(joint: Joint) -> Iterator[Site]:
    assert joint.centres is not None and joint.teeth is not None
    axis, centres, (first, second) = vec(joint.axis).unit(), [vec(centre) for centre in joint.centres], joint.teeth
    apart = (centres[1] - centres[0]).across(axis)
    per_tooth = abs(apart) / max(1, abs(second - first) if joint.internal else second + first)
    towards = apart.unit() if abs(apart) else perpendicular(axis, AXES)
    rows = (
        ("wheel", -towards if joint.internal else towards, first),
        ("ring" if joint.internal else "wheel", -towards, second),
    )
    for solid, centre, (kind, pitch_side, teeth) in zip(joint.between, centres, rows, strict=True):
        yield Site(joint.name, kind, solid, "", centre, centre, axis, pitch_side, pitch_radius=per_tooth * teeth)


def _is_same_wheel(first: Site, second: Site) -> bool:
    slack = abs(first.centre - second.centre) + abs(first.pitch_radius - second.pitch_radius)
    return (first.kind, first.inner) == (second.kind, second.inner) and slack < 1e-3 * first.pitch_radius


def sites_of(mechanism: Mechanism) -> list[Site]:
    """In the ground's base, and in the mechanism's own mm."""
    sites: list[Site] = []
    for joint in mechanism.joints:
        if joint.kind == "engrenage":
            sites += [wheel for wheel in _wheels(joint) if not any(_is_same_wheel(wheel, site) for site in sites)]
            continue
        anchor = None if joint.at is None else vec(joint.at)
        axis, normal = vec(joint.axis).unit(), vec(joint.normal).unit()
        site = Site(joint.name, joint.kind, *joint.between, anchor, anchor or ZERO, axis, normal)
        sites.append(replace(site, left_handed=joint.pitch is not None and joint.pitch.evaluate() < 0))
    return sites


def by_solid(sites: Sequence[Site]) -> dict[str, list[Site]]:
    groups: dict[str, list[Site]] = {}
    for site in sites:
        for solid in site.solids:
            groups.setdefault(solid, []).append(site)
    return groups


def sideways(direction: Vec) -> Vec:
    """The unit vector of the page a quarter turn to its left."""
    return OUT.cross(direction).unit()
