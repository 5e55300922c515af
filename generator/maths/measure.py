"""The size of typeset maths, estimated from Computer Modern's metrics, to place labels and break lines."""

import re
from functools import lru_cache

from .reader import GRIDS, SPACES, Node, read_math

_RELATIONS = "=<>≤≥⩽⩾≠≈≃≡∈∉→←⇒⇔⊥∥≪≫∝"
_WIDTHS = (
    dict.fromkeys(_RELATIONS, 1.34)
    | dict.fromkeys("+−×∧±∓∪∩", 1.22)
    | dict.fromkeys("()[]⌊⌋⌈⌉", 0.39)
    | dict.fromkeys("ijltfrℓ", 0.43)
    | dict.fromkeys(".|′ ’\u202f", 0.3)
    | dict.fromkeys("mwMWN", 0.95)
    | {",": 0.45, ";": 0.45, "⋅": 0.6, "⟺": 2.4, "⟹": 2.2, "I": 0.52, "∑": 1.5, "…": 1.3, "/": 0.5, "∘": 0.5}
)
_TEXT_WIDTHS = (
    dict.fromkeys("ijlîï,.:’\u202f", 0.28)
    | dict.fromkeys("f -", 0.33)
    | dict.fromkeys("rst", 0.39)
    | dict.fromkeys("ceéèêz", 0.45)
    | dict.fromkeys("bdhnpuqvxy", 0.55)
    | dict.fromkeys("mw", 0.8)
)
_SCRIPT = 0.76
_ZEROS = str.maketrans("123456789", "0" * 9)


def _size(node: Node, display: bool) -> tuple[float, float]:
    kind = node.kind
    if kind == "space":
        return SPACES[node.text], 0.0
    if kind in ("text", "function", "number"):
        width = sum(_TEXT_WIDTHS.get(c, 0.75 if c.isupper() else 0.5) for c in node.text)
        return width + 0.3 * (kind == "function"), 0.95 if kind == "text" else 0.8
    if kind in ("letter", "sign"):
        return _WIDTHS.get(node.text, 0.8 if node.text.isupper() else 0.57), 1.0 if node.text in "()[]/" else 0.85
    if kind == "grid":
        cells = [[_size(cell, True) for cell in row.parts] for row in node.parts]
        columns = max(map(len, cells), default=0)
        width = sum(max(row[i][0] for row in cells if i < len(row)) + 0.8 for i in range(columns))
        return width + (GRIDS[node.text] != ".."), sum(max(height for _, height in row) + 0.4 for row in cells)
    sizes = [_size(part, display) for part in node.parts]
    if kind == "row":
        return sum(width for width, _ in sizes), max((height for _, height in sizes), default=0.0)
    if kind == "frac":
        scale = 1.0 if node.text == "dfrac" or (display and node.text == "frac") else _SCRIPT
        return scale * max(sizes[0][0], sizes[1][0]) + 0.25, scale * (sizes[0][1] + sizes[1][1] + 0.3)
    width, height = sizes[0]
    if kind == "scripts":
        return width + _SCRIPT * max(sizes[1][0], sizes[2][0]) + 0.05, height + 0.2 * (sizes[1][1] + sizes[2][1])
    if kind == "fence":
        return width + 1.2, height + 0.1
    extra = {"sqrt": 1.0, "boxed": 0.8}.get(node.text, 0.0)
    return width + extra, height + (0.0 if node.text.startswith("math") else 0.2)


@lru_cache(maxsize=16384)
def measure(tex: str, display: bool = False) -> tuple[float, float]:
    """Width and height, in em."""
    return _size(read_math(tex), display)


def _width(tex: str) -> float:
    """All digits are as wide, so that one measure serves each student's numbers. U+ starts a character's code."""
    return measure(tex if "U+" in tex else tex.translate(_ZEROS), True)[0]


def _pieces(tex: str, separators: tuple[str, ...]) -> list[str]:
    """Cut before each separator that is outside every bracket."""
    cuts, depth = [0], 0
    for token in re.finditer(r"\\[A-Za-z]+|\\.|.", tex):
        depth += (token[0] in ("{", "(", r"\left", r"\begin")) - (token[0] in ("}", ")", r"\right", r"\end"))
        if depth == 0 and token[0] in separators and token.start() > cuts[-1]:
            cuts.append(token.start())
    return [tex[start:end] for start, end in zip(cuts, [*cuts[1:], len(tex)], strict=True)]


_BREAKS = ((r"\quad", r"\qquad"), ("=", r"\approx", r"\Rightarrow", r"\Leftrightarrow", r"\iff"), ("+", "-"))


def break_lines(tex: str, width: float, level: int = 0) -> list[str]:
    """Lines of at most `width` em, cut between equations, else at a relation, else at a sum, where that can be."""
    if level == len(_BREAKS) or _width(tex) <= width:
        return [tex]
    lines: list[str] = []
    for piece in _pieces(tex, _BREAKS[level]):
        first, *rest = break_lines(piece, width, level + 1)
        if lines and (_width(lines[-1] + first) <= width or (level and _width(lines[-1]) < 3)):
            lines[-1] += first
        else:
            lines.append(first)
        lines += rest
    return lines
