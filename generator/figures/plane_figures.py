"""Figures planes: each change of basis, seen from the tip of its axis and drawn for a small positive angle."""

from collections.abc import Sequence
from dataclasses import dataclass

from .canvas import Canvas, polar
from .drawing import Drawing, Pen
from .lettering import arrow_tex, name_tex
from .palette import BLACK, WHITE, solid_colour

_LENGTH = 21.0
_ORIGIN = (0.0, 0.0)
_HUB = 1.5


@dataclass(frozen=True)
class Basis:
    """Its three vectors in direct order, such as ("x1", "y1", "z1"), and the solid whose colour it takes."""

    vectors: tuple[str, str, str]
    solid: str


@dataclass(frozen=True)
class Turn:
    """`new` is `old` turned by `angle` (a symbol's name, or `Tex`) about its vector of rank `about` (0, 1 or 2)."""

    angle: str
    about: int
    old: Basis
    new: Basis


def _headings(turns: Sequence[Turn]) -> dict[Basis, float]:
    """Where each basis points. One that is turned from the same basis as another lies beyond it."""
    step = min(22.0, 62 / len(turns))
    headings: dict[Basis, float] = {}
    for turn in turns:
        headings.setdefault(turn.old, 0.0 if not headings else min(headings.values()) - step)
        headings.setdefault(turn.new, max(headings.values()) + step)
    lowest = min(headings.values())
    return {basis: angle - lowest for basis, angle in headings.items()}


def plane_figure(*turns: Turn, solids: Sequence[str] = ()) -> Drawing:
    """One change of basis, or several about one axis. `solids` is `mechanism.solids`, for the colours."""
    canvas = Canvas()
    headings = _headings(turns)
    ranks = {basis: turn.about for turn in turns for basis in (turn.old, turn.new)}
    length = _LENGTH + 4 * (len(turns) - 1)
    colours = {basis: solid_colour(basis.solid, solids) for basis in headings}
    for basis, angle in headings.items():
        for quarter in (0, 1):
            towards = angle + 90 * quarter
            tip = polar(_ORIGIN, length, towards)
            canvas.arrow(polar(_ORIGIN, _HUB, towards), tip, Pen(colours[basis], 0.3))
            name = basis.vectors[(ranks[basis] + 1 + quarter) % 3]
            canvas.label(tip, arrow_tex(name), colours[basis], towards=towards)
    for rank, turn in enumerate(turns):
        start, end = headings[turn.old], headings[turn.new]
        spans_others = any(min(start, end) < angle < max(start, end) for angle in headings.values())
        radius = length - 8 - (4 + rank if spans_others else 0)
        pen = Pen(colours[turn.new])
        canvas.arc_arrow(_ORIGIN, radius, start, end, pen)
        canvas.arc_arrow(_ORIGIN, radius, start + 90, end + 90, pen)
        middle = end - min(end - start, 22.0, 62 / len(turns)) / 2
        canvas.label(polar(_ORIGIN, radius, middle), name_tex(turn.angle), pen.colour, towards=middle)
    canvas.circle(_ORIGIN, _HUB, Pen(BLACK, 0.3, WHITE))
    canvas.dot(_ORIGIN, radius=0.35)
    common = dict.fromkeys(arrow_tex(basis.vectors[rank]) for basis, rank in ranks.items())
    canvas.label((0.0, -_HUB), " = ".join(common), towards=-90)
    return canvas.finish()
