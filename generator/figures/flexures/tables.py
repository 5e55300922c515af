"""Side views of translation stages on blades. `shift` is the drawn deflection over the blades' length."""

from collections.abc import Sequence
from functools import lru_cache

from ...solver.flexures.shapes import guided_shape
from ..canvas import Canvas
from ..drawing import Drawing, Pen, Point
from ..palette import BLACK, WHITE
from . import parts
from .parts import AT_REST, BLADE, bent, body, gauge, rectangle, span_levels, strip, witness

_DEFLECTED = 0.3
_LENGTH, _SPAN, _STAGE, _OVERHANG = 28.0, 28.0, 5.5, 3.0
_TABLE_LEVELS = (-3.5, 42.0)
_ARM = 3.2  # the drawn thickness between two notches


def _spread(count: int, left: float = 0, right: float = _SPAN) -> list[float]:
    return [left + (right - left) * rank / (count - 1) for rank in range(count)]


def _drawn(notched_share: float) -> float:
    """Notches long enough to take a dimension."""
    return 1 if notched_share >= 1 else min(max(notched_share, 0.36), 0.7)


def _arm(canvas: Canvas, root: Point, shift: float, share: float = 1, up: int = 1, length: float = _LENGTH) -> Point:
    """A blade, or an arm notched over `share` of its length, whose end moves to the right. Returns that end."""
    notch = [share * rank / 16 for rank in range(9)]
    stations = sorted({*notch, *(1 - station for station in notch)})
    line = bent(root, 90 * up, length, guided_shape(share), -up * shift * _LENGTH / length, stations)
    strip(canvas, line)
    if share < 1:
        strip(canvas, line[8:10], _ARM)
    return line[-1]


def _stage(ends: Sequence[Point], up: int = 1) -> list[Point]:
    """The outline of a bar on the ends of its arms."""
    level = ends[0][1]
    return rectangle(ends[0][0] - _OVERHANG, level, ends[-1][0] + _OVERHANG, level + up * _STAGE)


def _table(canvas: Canvas, count: int, shift: float, share: float = 1) -> list[Point]:
    roots = _spread(count)
    if shift:
        canvas.polygon(_stage([(x, _LENGTH) for x in roots]), AT_REST)
        for x in roots:
            canvas.line(((x, 0), (x, _LENGTH)), AT_REST)
    stage = _stage([_arm(canvas, (x, 0), shift, share) for x in roots])
    body(canvas, stage, "1")
    canvas.ground((_SPAN / 2, 0), length=_SPAN + 2 * _OVERHANG)
    return stage


def _dimensions(canvas: Canvas, thickness: str, level: float = _LENGTH / 2) -> None:
    canvas.dimension((-_OVERHANG, 0), (-_OVERHANG, _LENGTH), "L", 3.5)
    gauge(canvas, (_SPAN - BLADE / 2, level), (_SPAN + BLADE / 2, level), thickness)


def _travel(canvas: Canvas, rest: Point, moved: Point, tex: str) -> None:
    """Dimensions the horizontal travel of a top corner."""
    level = max(rest[1], moved[1]) + 3.5
    for x, y in (rest, moved):
        witness(canvas, (x, y + 0.6), (x, level + 1))
    left, right = sorted((rest[0], moved[0]))
    canvas.dimension((left, level), (right, level), tex, 0)


@lru_cache(maxsize=64)
def table_at_rest(count: int = 2, notched_share: float = 1) -> Drawing:
    canvas = Canvas()
    share = _drawn(notched_share)
    _table(canvas, count, 0, share)
    notch = share * _LENGTH / 2
    if share < 1:
        _dimensions(canvas, "h_c", _LENGTH - notch / 2)
        canvas.dimension((_SPAN + _OVERHANG, 0), (_SPAN + _OVERHANG, notch), "L_c", -2)
        witness(canvas, (_SPAN + _ARM / 2 + 0.5, notch), (_SPAN + _OVERHANG + 1, notch))
    else:
        _dimensions(canvas, "h")
    span_levels(canvas, *_TABLE_LEVELS)
    return canvas.finish()


@lru_cache(maxsize=64)
def table_deflected(count: int = 2, notched_share: float = 1, loaded: bool = True) -> Drawing:
    """With its travel x, its drop λ and, if `loaded`, the force F."""
    canvas = Canvas()
    share = _drawn(notched_share)
    (left, bottom), _, (right, top), _ = _table(canvas, count, _DEFLECTED, share)
    rest = _LENGTH + _STAGE
    _travel(canvas, (-_OVERHANG, rest), (left, top), "x")
    witness(canvas, (_SPAN + _OVERHANG + 0.6, rest), (right + 3.5, rest))
    witness(canvas, (right + 0.6, top), (right + 3.5, top))
    gauge(canvas, (right + 2.5, top), (right + 2.5, rest), r"\lambda")
    if loaded:
        parts.push(canvas, (left, (bottom + top) / 2), left - 15)
    span_levels(canvas, *_TABLE_LEVELS)
    return canvas.finish()


@lru_cache(maxsize=64)
def pushed_table(count: int = 2, sense: int = 1, notched_share: float = 1) -> Drawing:
    """With a pusher that pushes towards `sense` x, and a compression spring that faces it."""
    canvas = Canvas()
    share = _drawn(notched_share)
    (left, _), _, (right, _), _ = _table(canvas, count, 0, share)
    level, middle = _LENGTH + _STAGE / 2, _SPAN / 2
    pushed, held = (left, right)[::sense]
    wall = middle - sense * (middle + 24)
    canvas.line(((wall, level), (pushed - sense * 1.2, level)), Pen(BLACK, 0.7))
    canvas.circle((pushed - sense * 1.2, level), 1.2, Pen(BLACK, 0.3, WHITE))
    canvas.polygon(rectangle(wall, level - 2.2, wall + sense * 9, level + 2.2), Pen(BLACK, 0.3, WHITE))
    canvas.ground((wall, level), 90 + 90 * sense, 7)
    canvas.label((wall + sense * 6, level - 2.2), r"\text{poussoir}", towards=-90)
    parts.spring(canvas, (held, level), (middle + sense * (middle + 24), level), "K")
    if share == 1:
        _dimensions(canvas, "h")
    parts.axes(canvas, (_SPAN + 12, 0), ("x",))
    return canvas.finish()


def _compound_half(canvas: Canvas, counts: tuple[int, int], shifts: tuple[float, float], up: int) -> list[Point]:
    """From the ground to an intermediate stage and back. Returns the ends of the inner blades."""
    base = up * _STAGE / 2
    gap = 4.5
    outer = [-gap * rank - 15 for rank in range(counts[0] // 2)][::-1]
    outer += [_SPAN + 15 + gap * rank for rank in range(counts[0] - len(outer))]
    tips = [_arm(canvas, (x, base), shifts[0], up=up) for x in outer]
    for group in ([x for x in outer if x < 0], [x for x in outer if x > 0]):
        canvas.ground(((group[0] + group[-1]) / 2, base), -90 * up, group[-1] - group[0] + 6)
    moved, level = tips[0][0] - outer[0], tips[0][1]
    ends = [_arm(canvas, (x + moved, level), shifts[1], up=-up) for x in _spread(counts[1], 3, _SPAN - 7)]
    body(canvas, _stage(tips, up), "2" if up > 0 else "3")
    return ends


@lru_cache(maxsize=64)
def compound_table(counts: tuple[int, int], double: bool = False, share: float | None = None) -> Drawing:
    """`counts` are the outer and the inner blades. At rest, or deflected with the outer ones taking `share`.

    The halves of a double table hold each other, so its share is one half.
    """
    canvas = Canvas()
    shifts = (0.0, 0.0) if share is None else (0.42 * share, 0.42 * (1 - share))
    ends = _compound_half(canvas, counts, shifts, 1)
    if double:
        _compound_half(canvas, counts, shifts, -1)
    output = _stage(ends, -1)
    body(canvas, output, "1")
    left, level = output[0][0], ends[0][1] - _STAGE / 2
    if share is None:
        x = -18 - 4.5 * (counts[0] // 2 - 1)
        canvas.dimension((x, _STAGE / 2), (x, _STAGE / 2 + _LENGTH), "L", 3)
        gauge(canvas, (_SPAN - 7 - BLADE / 2, _LENGTH / 2), (_SPAN - 7 + BLADE / 2, _LENGTH / 2), "h")
    else:
        parts.push(canvas, (left, level), -3)
        if not double:
            canvas.line(((0, _STAGE / 2), (0, -_STAGE / 2)), AT_REST)
            canvas.dimension((0, -_STAGE / 2), (left, -_STAGE / 2), "x", -4)
    if not double:
        span_levels(canvas, -11, _LENGTH + 1.5 * _STAGE)
    return canvas.finish()


@lru_cache(maxsize=64)
def converter(guides: int = 2, sense: int = 1, shift: float = 0) -> Drawing:
    """The output blade's top stands `sense` x0 to the right of its foot when the input is at rest."""
    canvas = Canvas()
    offset, roots = 0.2 * sense, _spread(guides, 0, 18)
    head = 36.0
    rest_foot = bent((head, _LENGTH), -90, _LENGTH, guided_shape(), -offset)[-1]
    tips = [_arm(canvas, (x, 0), shift) for x in roots]
    tips.append((head + tips[0][0], tips[0][1]))
    x, y = _arm(canvas, tips[-1], -offset - shift, up=-1)
    if shift:
        canvas.polygon(_stage([(0, _LENGTH), (head, _LENGTH)]), AT_REST)
    body(canvas, stage := _stage(tips), "1")
    canvas.ground((9, 0), length=24)
    body(canvas, rectangle(x - 2.5, y - 13, x + 2.5, y), "2")
    for side in (-1, 1):
        canvas.ground((x + 3.1 * side, -7.5), 90 - 90 * side, 6)
    if shift:
        _travel(canvas, (-_OVERHANG, _LENGTH + _STAGE), stage[3], "x")
        for level in (y, rest_foot[1]):
            witness(canvas, (x + 3, level), (x + 13, level))
        low, high = sorted((y, rest_foot[1]))
        gauge(canvas, (x + 12, low), (x + 12, high), "|y|")
    else:
        canvas.dimension((-_OVERHANG, 0), (-_OVERHANG, _LENGTH), "L", 3.5)
        canvas.line(((x, y), (x, _LENGTH)), AT_REST)
        _travel(canvas, (x, _LENGTH + _STAGE), (head, _LENGTH + _STAGE), "x_0")
        parts.axes(canvas, (-2, -14))
    span_levels(canvas, -16.5, _TABLE_LEVELS[1])
    return canvas.finish()
