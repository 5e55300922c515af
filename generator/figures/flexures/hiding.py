"""Hidden-part removal among convex faces. Points are as seen: x to the right, y upwards, z towards the reader."""

from collections.abc import Sequence
from typing import TypeAlias

from ..space import OUT, Vec, mean

Piece: TypeAlias = Sequence[Vec]  # a segment or a convex polygon
_HalfSpace: TypeAlias = tuple[Vec, float]  # the points p with normal · p > offset
Shadow: TypeAlias = list[_HalfSpace]

_GRAZE = 1e-4  # what lies on a face, or along its edge, is not hidden by it


def shadow(face: Piece) -> Shadow:
    """The space that a face hides."""
    centre = mean(face)
    away = (face[1] - face[0]).cross(face[2] - face[1]).unit().facing(-OUT)
    sides = [
        (OUT.cross(end - start).unit().facing(centre - start), start)
        for start, end in zip(face, (*face[1:], face[0]), strict=True)
    ]
    return [(normal, normal.dot(point) + _GRAZE) for normal, point in ((away, centre), *sides)]


def _cut(piece: Piece, half: _HalfSpace) -> tuple[Piece, Piece]:
    """Its parts inside and outside."""
    heights = [half[0].dot(point) - half[1] for point in piece]
    if min(heights) > 0:
        return piece, ()
    if max(heights) <= 0:
        return (), piece
    parts: tuple[list[Vec], list[Vec]] = ([], [])
    for rank, (point, height) in enumerate(zip(piece, heights, strict=True)):
        parts[height <= 0].append(point)
        following = (rank + 1) % len(piece)
        if (height > 0) != (heights[following] > 0) and (following or len(piece) > 2):
            crossing = point + (piece[following] - point) * (height / (height - heights[following]))
            for part in parts:
                part.append(crossing)
    return parts


def _shaded(piece: Piece, behind: Shadow) -> tuple[list[Piece], Piece]:
    outside, rest = [], piece
    for half in behind:
        rest, out = _cut(rest, half)
        if not rest:
            return [piece], ()
        outside += [out] if out else []
    return outside, rest


def seen_and_hidden(piece: Piece, shadows: Sequence[Shadow]) -> tuple[list[Piece], list[Piece]]:
    seen, hidden = [piece], []
    for behind in shadows:
        cuts = [_shaded(part, behind) for part in seen]
        seen = [part for outside, _ in cuts for part in outside]
        hidden += [inside for _, inside in cuts if inside]
    return seen, hidden
