"""A drawing as Typst: its lines as one SVG picture, and its labels as maths laid over it."""

from ..maths import typst_math, typst_string
from .drawing import DASHES, Circle, Drawing, Label, Path


def _element(shape: Path | Circle, height: float) -> str:
    pen = shape.pen
    style = f" stroke='#{pen.colour}' stroke-width='{pen.width:g}'" if pen.colour else ""
    style += f" fill='#{pen.fill}'" if pen.fill else ""
    if pen.dash != "solid":
        style += f" stroke-dasharray='{' '.join(map(str, DASHES[pen.dash]))}'"
    if isinstance(shape, Circle):
        return f"<circle cx='{shape.centre[0]:g}' cy='{height - shape.centre[1]:.2f}' r='{shape.radius:g}'{style}/>"
    start, *rest = (f"{x:g} {height - y:.2f}" for x, y in shape.points)
    return f"<path d='M{start}{'C' if shape.curved else 'L'}{' '.join(rest)}{'Z' * shape.closed}'{style}/>"


def typst_drawing(drawing: Drawing) -> str:
    """A call of the preamble's `drawing` function."""
    width, height = drawing.width, drawing.height
    lines = (
        f"<svg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 {width:g} {height:g}' "
        "fill='none' stroke-linecap='round' stroke-linejoin='round'>"
        + "".join(_element(shape, height) for shape in drawing.shapes if not isinstance(shape, Label))
        + "</svg>"
    )
    labels = "".join(
        f', ({s.centre[0]:g}, {height - s.centre[1]:.2f}, "#{s.colour}", {s.size:g}, ${typst_math(s.tex)}$)'
        for s in drawing.shapes
        if isinstance(s, Label)
    )
    return f"drawing({width:g}, {height:g}, {typst_string(lines)}{labels})"
