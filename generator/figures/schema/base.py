"""The ground's base, set in a free corner of a finished drawing."""

from functools import lru_cache

import numpy as np

from ..canvas import Canvas, overlaid
from ..collisions import crossings, segments
from ..drawing import Drawing, Pen
from ..lettering import arrow_tex
from ..palette import BLACK, THIN, WHITE
from ..space import ZERO, Vec

_LENGTH = 8.5
_CLEAR = 3.0
_OUTWARDS = np.linspace(0, 1, 7).tolist()  # shares of the triad that may stand outside the figure


@lru_cache(maxsize=64)
def _triad(axes: tuple[Vec, ...], names: tuple[str, ...]) -> Drawing:
    canvas = Canvas()
    for axis, name in sorted(zip(axes, names, strict=True), key=lambda pair: abs(pair[0].page) < 0.1):
        if abs(axis.page) >= 0.1:
            canvas.arrow(ZERO.point, (axis * _LENGTH).point)
            canvas.label((axis * _LENGTH).point, arrow_tex(name), towards=axis.heading)
            continue
        canvas.circle(ZERO.point, 1.3, Pen(BLACK, THIN, WHITE))
        if axis.z > 0:
            canvas.dot(ZERO.point, radius=0.3)
        for stroke in (Vec(0.9, 0.9), Vec(0.9, -0.9)) if axis.z < 0 else ():
            canvas.line(((-stroke).point, stroke.point))
        canvas.label(ZERO.point, arrow_tex(name), towards=(-sum(axes, ZERO)).heading, beyond=1)
    return canvas.finish()


def with_base(drawing: Drawing, axes: tuple[Vec, ...], names: tuple[str, ...], size: tuple[float, float]) -> Drawing:
    """In the corner where it enlarges the figure least, the lower left preferred."""
    triad = _triad(axes, names)
    spare = drawing.width - triad.width, drawing.height - triad.height
    places, costs = [], []
    for right, top, liking in ((0, 0, 0), (1, 0, 5), (0, 1, 7), (1, 1, 10)):
        for out in _OUTWARDS:
            across, down = out * (triad.width + _CLEAR + 0.1), out * (triad.height + _CLEAR + 0.1)
            for dx, dy in ((across, 0), (0, down)):
                places.append((right * spare[0] + (2 * right - 1) * dx, top * spare[1] + (2 * top - 1) * dy))
                excess = max(1, (drawing.width + dx) / size[0], (drawing.height + dy) / size[1]) - 1
                costs.append(liking + 0.5 * dx + 1.5 * dy + 300 * excess)
    half = triad.width / 2, triad.height / 2
    touched = crossings(np.array(places) + half, (half[0] + _CLEAR, half[1] + _CLEAR), segments(drawing.shapes))
    return overlaid(drawing, triad, places[int((costs + 1e4 * touched).argmin())])
