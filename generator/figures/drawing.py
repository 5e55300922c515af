"""The drawing model: shapes in painting order, in mm on the page, y upwards. It is stored in key.json."""

from typing import Literal, TypeAlias

from msgspec import Struct

Point: TypeAlias = tuple[float, float]
Dash: TypeAlias = Literal["solid", "dashed", "chain", "dotted"]

MM_PER_POINT = 25.4 / 72
DASHES: dict[Dash, tuple[float, ...]] = {
    "solid": (),
    "dashed": (1.4, 1.0),
    "chain": (3.0, 0.8, 0.3, 0.8),
    "dotted": (0.2, 0.7),
}


class Pen(Struct, frozen=True, array_like=True):
    """Colours are six hexadecimal digits; an empty one paints nothing."""

    colour: str = "000000"
    width: float = 0.2
    fill: str = ""
    dash: Dash = "solid"


class Path(Struct, frozen=True, array_like=True, tag="path"):
    """A polyline or, if `curved`, a start and then three points for each cubic Bézier arc."""

    points: tuple[Point, ...]
    pen: Pen
    closed: bool = False
    curved: bool = False


class Circle(Struct, frozen=True, array_like=True, tag="circle"):
    centre: Point
    radius: float
    pen: Pen


class Label(Struct, frozen=True, array_like=True, tag="label"):
    """Maths centred on a point; `size` is in points."""

    centre: Point
    tex: str
    colour: str = "000000"
    size: float = 9


Shape: TypeAlias = Path | Circle | Label


class Drawing(Struct, frozen=True, array_like=True):
    """All its shapes lie between (0, 0) and (width, height)."""

    width: float
    height: float
    shapes: tuple[Shape, ...]
