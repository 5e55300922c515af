"""The maths tree as Typst."""

from functools import lru_cache
from itertools import pairwise

from .escaping import typst_string
from .reader import GRIDS, SPACES, Node, read_math

_WRAPPERS = {
    "vec": "arrow",
    "overrightarrow": "arrow",
    "dot": "dot",
    "ddot": "dot.double",
    "mathrm": "upright",
    "mathbf": "bold",
    "mathcal": "cal",
}
_DEGREE = 'class("normal", ∘)'


def _sign(character: str) -> str:
    return "\\" + character if character.isascii() else character


def _fenced(inner: str, fences: str) -> str:
    left, right = ("" if fence == "." else _sign(fence) for fence in fences)
    return f"lr({left} {inner} {right})" if left or right else inner


def _grid(node: Node) -> str:
    rows = [[_write(cell) for cell in row.parts] for row in node.parts]
    if node.text in ("aligned", "gathered"):
        body = "; ".join(" & ".join(f"display({cell})" for cell in row) for row in rows)
        return f"mat(delim: #none, row-gap: #0.6em, {body})"
    align = "left" if node.text == "cases" else "center"
    body = "; ".join(", ".join(row) for row in rows)
    grid = f"mat(delim: #none, align: #{align}, column-gap: #1em, row-gap: #0.4em, {body})"
    return _fenced(f"thin {grid} thin", GRIDS[node.text])


def _write(node: Node) -> str:
    kind, text = node.kind, node.text
    if kind == "letter":
        return "upright(μ)" if text == "µ" else text
    if kind == "number":
        return text.replace(",", ' class("normal", \\,) ').replace("\u202f", " thin ")
    if kind == "sign":
        return 'class("normal", \\|)' if text == "|" else _sign(text)
    if kind == "function":
        return f"op({typst_string(text)})"
    if kind == "text":
        return f"#words({typst_string(text)});"
    if kind == "space":
        return f"#h({SPACES[text]}em)"
    if kind == "grid":
        return _grid(node)
    parts = [_write(part) for part in node.parts]
    if kind == "row":
        # As in TeX, a sign alone in braces loses its spacing.
        if len(parts) == 1 and node.parts[0].kind == "sign":
            return f'class("normal", {parts[0]})'
        # Typst, unlike TeX, would keep a space written beside text.
        joins = ["" if "text" in (a.kind, b.kind) else " " for a, b in pairwise(node.parts)]
        return "".join(part + join for part, join in zip(parts, [*joins, ""], strict=False)) or "zws"
    if kind == "frac":
        fraction = f"frac({parts[0]}, {parts[1]})"
        return {"dfrac": f"display({fraction})", "tfrac": f"inline({fraction})"}.get(text, fraction)
    if kind == "fence":
        return _fenced(parts[0], text)
    if kind == "scripts" and parts[1:] == ["zws", _DEGREE]:
        return f"{parts[0]} degree"  # a raised ring is too small to be read as one
    if kind == "scripts":
        scripts = "".join(f", {side}: {part}" for side, part in zip("bt", parts[1:], strict=True) if part != "zws")
        return f"attach({parts[0]}{scripts})".replace("t: ′ ′)", "tr: primes(#2))").replace("t: ′)", "tr: primes(#1))")
    if text == "boxed":
        return f"#boxed($display({parts[0]})$)"
    return f"{_WRAPPERS.get(text, text)}({parts[0]})"


@lru_cache(maxsize=16384)
def typst_math(tex: str) -> str:
    """What goes between Typst's dollar signs. It calls `words` and `boxed`, which the preamble defines."""
    return _write(read_math(tex))
