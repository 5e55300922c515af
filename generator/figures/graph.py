"""The graphe des liaisons."""

from collections.abc import Mapping
from typing import Literal

from ..maths.escaping import text_tex
from ..phrases import phrases
from ..solver.mechanism import Mechanism
from .canvas import Canvas, between, polar
from .drawing import Drawing, Pen
from .lettering import name_tex
from .palette import WHITE, solid_colour


def joint_graph(
    mechanism: Mechanism,
    *,
    labels: Literal["full", "kind", "name", "none"] | Mapping[str, str] = "full",
    loads: bool = True,
) -> Drawing:
    """Edges bear type and geometry ("full"), the type, the joint's name, nothing, or your own maths by joint name."""
    canvas = Canvas()
    solids = mechanism.solids
    places = {s: polar((0, 0), 8 + 4 * len(solids), -90 - 360 * i / len(solids)) for i, s in enumerate(solids)}
    for joint in mechanism.joints:
        ends = [places[solid] for solid in joint.between]
        canvas.line(ends)
        kind = text_tex(phrases("joints")["names"][joint.kind])
        canvas.label(between(ends[0], ends[1]), name_tex(joint.name) if labels == "name" else kind)
    for solid, place in places.items():
        canvas.circle(place, 3.5, Pen(solid_colour(solid, solids), 0.5, WHITE))
        canvas.text(place, text_tex(solid), solid_colour(solid, solids))
    return canvas.finish()
