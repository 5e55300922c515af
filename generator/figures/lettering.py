"""Names as they are lettered on figures."""

import re

from ..expressions import ExpressionError, Tex, parse, symbol_tex, to_tex, vector_tex
from ..maths.escaping import text_tex
from ..solver.mechanism import Mechanism
from .space import AXES, vec


def name_tex(name: str) -> str:
    """A `Tex` as it is; else a symbol (`theta10`, `O1`), a short formula (`2*a`) or, failing that, text."""
    if isinstance(name, Tex):
        return name
    if re.fullmatch(r"[A-Za-z]\d*'+", name):
        return symbol_tex(name.rstrip("'")) + "'" * name.count("'")
    if re.fullmatch(r"[A-Za-z][A-Za-z0-9_]*", name):
        return symbol_tex(name)
    try:
        return to_tex(parse(name))
    except ExpressionError:
        return text_tex(name)


def arrow_tex(name: str) -> str:
    """The same, with an arrow over a symbol."""
    if not isinstance(name, Tex) and re.fullmatch(r"[A-Za-z][A-Za-z0-9_]*", name):
        return vector_tex(name)
    return name_tex(name)


def base_names(mechanism: Mechanism) -> list[str]:
    """The names of the ground's three vectors: x0, y0, z0 if other bases are numbered, else x, y, z."""
    fixed = [(item.name, vec(item.vector).unit()) for item in mechanism.directions if item.solid == mechanism.ground]
    numbered = any(item.name[-1:].isdigit() for item in mechanism.directions)
    index = mechanism.ground if numbered and mechanism.ground.isdigit() else ""
    return [
        next((name for name, vector in fixed if vector.dot(axis) > 1 - 1e-9), letter + index)
        for letter, axis in zip("xyz", AXES, strict=True)
    ]
