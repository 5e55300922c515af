"""Curves and bar charts, on axes with round ticks."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import groupby

from ..expressions import number_tex
from ..maths.escaping import text_tex
from .canvas import Canvas
from .collisions import half_size
from .drawing import Dash, Drawing, Pen, Point
from .palette import GREY, LIGHT

_STYLES: tuple[tuple[str, Dash], ...] = (
    ("1552B0", "solid"),
    ("C62828", "dashed"),
    ("1B7A34", "chain"),
    ("7B2D9B", "dotted"),
)
_GRID = Pen("", 0, "D5D5D5")
_TICK_SIZE = 8


@dataclass(frozen=True)
class Axis:
    """`label` and `unit` are maths. Without `span` and `step`, round ones are found."""

    label: str
    unit: str = ""
    span: tuple[float, float] | None = None
    step: float | None = None


@dataclass(frozen=True)
class Curve:
    """A value that is not finite leaves a gap. `label` is maths."""

    points: Sequence[Point]
    label: str = ""


@dataclass(frozen=True)
class Mark:
    """A point, tied to both axes by dashes if `projected`. `label` is maths."""

    at: Point
    label: str = ""
    projected: bool = True


@dataclass(frozen=True)
class Band:
    """A shaded range of abscissas. `label` is maths."""

    start: float
    end: float
    label: str = ""


@dataclass(frozen=True)
class _Scale:
    low: float
    high: float
    step: float
    length: float

    def __call__(self, value: float) -> float:
        return (value - self.low) / (self.high - self.low) * self.length

    @property
    def ticks(self) -> list[float]:
        first, last = math.ceil(self.low / self.step - 1e-9), math.floor(self.high / self.step + 1e-9)
        return [rank * self.step for rank in range(first, last + 1)]


def _round_step(least: float, degrees: bool) -> float:
    if degrees and 10 < least <= 180:
        return next(step for step in (15, 30, 45, 90, 180) if step >= least)
    power = 10.0 ** math.floor(math.log10(least))
    return next(factor * power for factor in (1, 2, 5, 10) if factor * power >= least * (1 - 1e-9))


def _scale(axis: Axis, values: Sequence[float], length: float, spacing: float) -> _Scale:
    low, high = axis.span or (min(values, default=0.0), max(values, default=1.0))
    if high - low <= 1e-9 * max(abs(low), abs(high), 1e-3):
        margin = abs(low) / 2 if abs(low) > 1e-9 else 1
        low, high = low - margin, high + margin
    degrees = "circ" in axis.unit or "°" in axis.unit or "deg" in axis.unit
    step = axis.step or _round_step((high - low) * spacing / length, degrees)
    if axis.span is None:
        low, high = math.floor(low / step + 1e-6) * step, math.ceil(high / step - 1e-6) * step
    return _Scale(low, high, step, length)


def _title(axis: Axis) -> str:
    return rf"{axis.label}\ ({axis.unit})" if axis.unit else axis.label


def _rule(canvas: Canvas, start: Point, end: Point) -> None:
    """A grid line. It is a thin filled strip, which a label may cover."""
    (x0, y0), (x1, y1) = start, end
    canvas.polygon(
        ((x0 - 0.06, y0 - 0.06), (x1 + 0.06, y0 - 0.06), (x1 + 0.06, y1 + 0.06), (x0 - 0.06, y1 + 0.06)), _GRID
    )


def _ordinates(canvas: Canvas, axis: Axis, scale: _Scale, width: float) -> None:
    for value in scale.ticks:
        tex = number_tex(value, 9)
        _rule(canvas, (0, scale(value)), (width, scale(value)))
        canvas.line(((-0.9, scale(value)), (0, scale(value))))
        canvas.text((-1.6 - half_size(tex, _TICK_SIZE)[0], scale(value)), tex, size=_TICK_SIZE)
    if scale.low < 0 < scale.high:
        canvas.line(((0, scale(0)), (width, scale(0))), Pen(GREY))
    canvas.arrow((0, 0), (0, scale.length + 5))
    canvas.label((0, scale.length + 5), _title(axis), towards=20)


def _abscissas(canvas: Canvas, axis: Axis, scale: _Scale, height: float) -> None:
    labels = [number_tex(value, 9) for value in scale.ticks]
    every = math.ceil(
        (2 * max((half_size(tex, _TICK_SIZE)[0] for tex in labels), default=0) + 1) / scale(scale.low + scale.step)
    )
    for value, tex in zip(scale.ticks, labels, strict=True):
        _rule(canvas, (scale(value), 0), (scale(value), height))
        canvas.line(((scale(value), -0.9), (scale(value), 0)))
        if round(value / scale.step) % every == 0:
            canvas.text((scale(value), -3), tex, size=_TICK_SIZE)
    if scale.low < 0 < scale.high:
        canvas.line(((scale(0), 0), (scale(0), height)), Pen(GREY))
    canvas.arrow((0, 0), (scale.length + 5, 0))
    canvas.label((scale.length + 5, 0), _title(axis), towards=0)


def _is_finite(point: Point) -> bool:
    return math.isfinite(point[0]) and math.isfinite(point[1])


def plot(
    curves: Sequence[Curve],
    x: Axis,
    y: Axis,
    *,
    marks: Sequence[Mark] = (),
    band: Band | None = None,
    size: tuple[float, float] = (80, 42),
) -> Drawing:
    """Curves told apart by their dashes as well as their colours. `size` is that of the grid, in mm."""
    known = [*(p for curve in curves for p in curve.points if _is_finite(p)), *(mark.at for mark in marks)]
    across = _scale(x, [p[0] for p in known] + ([band.start, band.end] if band else []), size[0], 8)
    up = _scale(y, [p[1] for p in known], size[1], 5.5)

    def is_shown(point: Point) -> bool:
        return _is_finite(point) and -0.5 < across(point[0]) < size[0] + 0.5 and -0.5 < up(point[1]) < size[1] + 0.5

    canvas = Canvas()
    if band:
        left, right = (min(max(across(value), 0), size[0]) for value in (band.start, band.end))
        canvas.polygon(((left, 0), (right, 0), (right, size[1]), (left, size[1])), Pen("", 0, LIGHT))
        for edge in (left, right):
            canvas.line(((edge, 0), (edge, size[1])), Pen(GREY, 0.15))
        if band.label:
            canvas.label(((left + right) / 2, size[1]), band.label, towards=90)
    _abscissas(canvas, x, across, size[1])
    _ordinates(canvas, y, up, size[0])
    for rank, curve in enumerate(curves):
        colour, dash = _STYLES[rank % len(_STYLES)]
        runs = [[(across(u), up(v)) for u, v in run] for shown, run in groupby(curve.points, is_shown) if shown]
        for run in runs:
            canvas.line(run * 2 if len(run) == 1 else run, Pen(colour, 0.45, dash=dash))
        if curve.label and runs:
            canvas.label(_along(max(runs, key=len)), curve.label, colour, towards=45)
    for mark in marks:
        at = across(mark.at[0]), up(mark.at[1])
        if mark.projected:
            canvas.line(((at[0], 0), at, (0, at[1])), Pen(GREY, 0.18, dash="dashed"))
        canvas.dot(at, radius=0.65)
        if mark.label:
            canvas.label(at, mark.label)
    return canvas.finish()


def _along(run: list[Point]) -> list[Point]:
    """Places for a curve's name, from its end backwards."""
    if len(run) == 2:
        return [run[1], ((run[0][0] + run[1][0]) / 2, (run[0][1] + run[1][1]) / 2)]
    return [run[round(share * (len(run) - 1))] for share in (1, 0.85, 0.7, 0.55, 0.4, 0.25)]


def bar_chart(bars: Sequence[tuple[str, float]], x: Axis, y: Axis, *, size: tuple[float, float] = (120, 38)) -> Drawing:
    """One bar for each (text, height). Whole heights get whole ticks."""
    heights = [height for _, height in bars]
    up = _scale(y, [0, *heights] if any(heights) else [0, 1], size[1], 6)
    if up.step < 1 and all(height == int(height) for height in heights):
        up = _Scale(up.low, up.high, 1, up.length)
    canvas = Canvas()
    _ordinates(canvas, y, up, size[0])
    pitch = size[0] / max(1, len(bars))
    names = [text_tex(name) for name, _ in bars]
    every = math.ceil((2 * max((half_size(name, _TICK_SIZE)[0] for name in names), default=0) + 0.8) / pitch)
    for rank, (name, height) in enumerate(zip(names, heights, strict=True)):
        left, right, top = (rank + 0.12) * pitch, (rank + 0.88) * pitch, up(min(height, up.high))
        if height:
            canvas.polygon(
                ((left, up(0)), (right, up(0)), (right, top), (left, top)), Pen(_STYLES[0][0], 0.25, "B9CDEB")
            )
        if rank % every == 0:
            canvas.text(((left + right) / 2, -3), name, size=_TICK_SIZE)
    canvas.line(((0, 0), (size[0] + 2, 0)))
    canvas.label((size[0] + 2, 0), _title(x), towards=0)
    return canvas.finish()
