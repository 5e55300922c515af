"""A drawing as a TikZ picture."""

from functools import lru_cache

from .drawing import Circle, Drawing, Label, Path, Pen, Point, Shape

_NAMED = {"000000": "black", "FFFFFF": "white"}


def _colour(colour: str) -> str:
    return _NAMED.get(colour, "c" + colour)


def _at(point: Point) -> str:
    return f"({point[0]:g},{point[1]:g})"


def _style(pen: Pen) -> str:
    options = [f"draw={_colour(pen.colour)}", f"line width={pen.width:g}mm"] if pen.colour else []
    options += [f"fill={_colour(pen.fill)}"] if pen.fill else []
    return ", ".join(options + ([f"{pen.dash} line"] if pen.dash != "solid" else []))


def _route(path: Path) -> str:
    start, *rest = map(_at, path.points)
    if path.curved:
        steps = [f".. controls {rest[i]} and {rest[i + 1]} .. {rest[i + 2]}" for i in range(0, len(rest), 3)]
    else:
        steps = [f"-- {point}" for point in rest]
    return " ".join([start, *steps]) + (" -- cycle" if path.closed else "")


@lru_cache(4096)  # most shapes are the same for the whole class
def _command(shape: Shape) -> str:
    if isinstance(shape, Label):
        return rf"\figlabel{{{_colour(shape.colour)}}}{{{shape.size:g}}}{_at(shape.centre)}{{{shape.tex}}}"
    route = f"{_at(shape.centre)} circle ({shape.radius:g})" if isinstance(shape, Circle) else _route(shape)
    return rf"\path[{_style(shape.pen)}] {route};"


@lru_cache(128)
def tikz(drawing: Drawing) -> str:
    used = {c for s in drawing.shapes for c in ((s.colour,) if isinstance(s, Label) else (s.pen.colour, s.pen.fill))}
    lines = [
        *(rf"\definecolor{{c{colour}}}{{HTML}}{{{colour}}}" for colour in sorted(used - {"", *_NAMED})),
        rf"\useasboundingbox (0,0) rectangle {_at((drawing.width, drawing.height))};",
        *map(_command, drawing.shapes),
    ]
    return "\\begin{tikzpicture}[figure]\n  " + "\n  ".join(lines) + "\n\\end{tikzpicture}"
