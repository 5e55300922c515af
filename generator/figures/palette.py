"""Colours and pens. Every colour is dark enough to stay a firm line on a photocopy."""

from collections.abc import Sequence

from .drawing import Pen

BLACK, WHITE, GREY, LIGHT = "000000", "FFFFFF", "707070", "E6E6E6"
THIN, THICK = 0.2, 0.5
AXIS = Pen(GREY, THIN, dash="chain")

_COLOURS = ("C62828", "1552B0", "1B7A34", "B85C00", "7B2D9B", "00727F", "A3195B", "5D4037", "5F6B00", "37474F")
_SPARE = ("C2189B", "4527A0", "0277BD", "8D6E00", "7F1010", "00533F")  # for the rare mechanism of more than ten solids


def solid_colour(solid: str, solids: Sequence[str] = ()) -> str:
    """Black for the ground, which is `solids[0]` or else "0". A numbered solid has its colour in every figure."""
    if solid == (solids[0] if solids else "0"):
        return BLACK
    numbered = all(name.isascii() and name.isdigit() for name in (solid, *solids))
    rank = int(solid) if numbered else solids.index(solid)
    colours = _COLOURS + _SPARE
    return colours[(rank - 1) % len(colours)]
