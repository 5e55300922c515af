"""The schéma cinématique of any mechanism, plane or in perspective."""

import math
from dataclasses import replace

from ...solver.mechanism import Joint, Mechanism, vector
from ..canvas import Canvas, resized, shrunk
from ..drawing import Drawing
from ..lettering import base_names
from ..limits import HEIGHT, TALLEST, WIDTH, check_drawable
from ..palette import solid_colour
from .base import with_base
from .layout import lay_out
from .marks import Marker
from .painting import name_joints, name_points, number_solids, paint_solids

__all__ = ["joint_symbol", "schema"]

_ORDINARY = 12  # joints that fit on the ordinary size
_ENLARGEMENT = 1.2  # of a symbol that stands alone
_AREA = 1000.0  # mm² that a joint needs, with its lines


def schema(
    mechanism: Mechanism,
    view: str | None = None,
    *,
    size: tuple[float, float] | None = None,
    marks: bool = True,
    loads: bool = True,
    joint_names: bool = False,
    base: bool = True,
) -> Drawing:
    """`view` is "iso", or the axis that points at the reader ("z", "-y"); without one, the clearest is chosen.

    `size` bounds the figure, in mm. `marks` shows the named directions, lengths and angles.
    """
    count = len(mechanism.joints)
    check_drawable(mechanism)
    width, height = size or (WIDTH, min(TALLEST, HEIGHT * max(1.0, count / _ORDINARY)))
    zoom = max(1.0, math.sqrt(count * _AREA / (width * height)))
    names = tuple(base_names(mechanism))
    if not marks:
        mechanism = replace(mechanism, directions=(), lengths=(), angles=())
    if not loads:
        mechanism = replace(mechanism, loads=())
    layout = lay_out(mechanism, view or mechanism.hints.view, (width * zoom, height * zoom))
    solids = mechanism.solids
    colours = {solid: solid_colour(solid, solids) for solid in solids}
    canvas = Canvas()
    name_points(canvas, layout)
    Marker(canvas, mechanism, layout, colours).draw()
    paint_solids(canvas, layout, colours)
    number_solids(canvas, layout, colours, mechanism.ground)
    if joint_names:
        name_joints(canvas, layout)
    drawing = canvas.finish()
    if base:
        drawing = with_base(drawing, layout.view.base, names, (width * zoom, height * zoom))
    return shrunk(drawing, width, height)


def joint_symbol(joint: Joint, view: str = "iso", *, point: str | None = "A", base: bool = True) -> Drawing:
    """One joint alone, with its solids' numbers, the name of its point and the base. Nothing names the joint."""
    at = joint.at or vector((0, 0, 0))
    alone = Mechanism((replace(joint, at=at),), points={point: at} if point else {})
    return resized(schema(alone, view, base=base), _ENLARGEMENT)
