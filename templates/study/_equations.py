"""Equations set on the page: framed, braced or side by side, as far as they fit a line."""

from collections.abc import Iterable, Sequence

from ...generator.documents.layout import EM
from ...generator.documents.model import TEXT_WIDTH, Block, Equation
from ...generator.expressions import Expr, Tex, symbol_tex, to_tex
from ...generator.maths import measure

_ROOM = 0.9 * TEXT_WIDTH / EM


def fits(tex: str, share: float = 1) -> bool:
    return measure(tex, True)[0] < share * _ROOM


def framed(name: str, value: Expr) -> Equation:
    """A frame cannot be cut, so a long result goes without."""
    tex = f"{symbol_tex(name)} = {to_tex(value)}"
    return Equation(rf"\boxed{{{tex}}}" if fits(tex) else tex)


def in_rows(items: Iterable[str]) -> list[Block]:
    """Short equations side by side, on as many lines as they need."""
    rows: list[str] = []
    for item in items:
        if rows and fits(joined := rf"{rows[-1]} \qquad {item}"):
            rows[-1] = joined
        else:
            rows.append(item)
    return [Equation(str(row)) for row in rows]


def braced(*groups: Sequence[str]) -> list[Block]:
    """Each group of equations in a brace; one equation a line if a brace is too wide."""
    braces = [r"\begin{cases} " + r" \\ ".join(g) + r" \end{cases}" if g[1:] else g[0] for g in groups if g]
    return in_rows(braces) if all(map(fits, braces)) else [Equation(str(tex)) for group in groups for tex in group]


def equality(left: Expr, right: Expr) -> Tex:
    return Tex(f"{to_tex(left)} = {to_tex(right)}")


def _system(group: Sequence[tuple[int, Tex]]) -> str:
    if len(group) == 1:
        return rf"{group[0][1]} \;\;\;\; ({group[0][0]})"
    return r"\begin{cases} " + r" \\ ".join(rf"{tex} & ({number})" for number, tex in group) + r" \end{cases}"


def systems(*groups: Sequence[tuple[int, Tex]]) -> list[Block]:
    """Each group of numbered equations in a brace, side by side where they fit; or else one equation a line."""
    braces = [_system(group) for group in groups]
    if all(map(fits, braces)):
        return [Equation(r" \qquad ".join(braces))]
    return [Equation(_system([each])) for group in groups for each in group]
