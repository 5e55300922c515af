"""Layout decisions that both page writers share, so that their pages agree."""

import re
from collections.abc import Sequence
from functools import lru_cache

from ..figures.drawing import MM_PER_POINT, Drawing
from ..maths import break_lines, measure
from .model import TEXT_WIDTH, Block, Equation, Figure, Heading, Items, Line, Panel, Paragraph, Span, Table

EM = 10 * MM_PER_POINT
CELL_PADDING = 4.4
FIGURE_GAP = 6.0
_MAX_FIGURE_HEIGHT = 215.0
_LONGEST_WORD = 30


def equation_lines(equation: Equation) -> list[str]:
    return [re.sub(r"^\\q?quad", "", tex) for tex in break_lines(equation.tex, 0.97 * TEXT_WIDTH / EM)]


def breakable(text: str) -> list[str]:
    """The text cut inside its very long words, which could not otherwise wrap."""
    return re.sub(rf"(\S{{{_LONGEST_WORD}}})(\S+)", _cut, text).split("\0")


def _cut(word: re.Match[str]) -> str:
    return "\0".join(word[0][start : start + 5] for start in range(0, len(word[0]), 5))


@lru_cache(maxsize=4096)
def _word_widths(cell: Line) -> list[float]:
    widths = []
    for part in cell:
        if isinstance(part, Span) and part.style == "math":
            widths.append(measure(part.text, True)[0] * EM * 1.05)
        else:
            text = part if isinstance(part, str) else part.text
            words = " ".join(breakable(text)).split(" ")
            widths += [(0.3 + sum(0.85 if c.isupper() or c in "mw%" else 0.54 for c in word)) * EM for word in words]
    return widths or [0.0]


def column_widths(table: Table) -> list[float] | None:
    """Widths in mm for a table whose text must wrap; None if it fits as it is."""
    columns = [[_word_widths(cell) for cell in column] for column in zip(*table.rows, strict=True)]
    natural = [max(map(sum, column)) for column in columns]
    least = [max(map(max, column)) for column in columns]
    room = TEXT_WIDTH - CELL_PADDING * len(columns)
    if sum(natural) <= room or sum(least) >= room:
        return None
    share = (room - sum(least)) / (sum(natural) - sum(least))
    return [round(low + share * (high - low), 1) for low, high in zip(least, natural, strict=True)]


def figure_rows(figure: Figure) -> list[tuple[list[Drawing], float]]:
    """Each row of drawings, with the scale at which it fits the page."""
    rows: list[list[Drawing]] = []
    for drawing in figure.drawings:
        if rows and sum(d.width + FIGURE_GAP for d in rows[-1]) + drawing.width <= TEXT_WIDTH / 0.92:
            rows[-1].append(drawing)
        else:
            rows.append([drawing])
    return [(row, _scale(row)) for row in rows]


def _scale(row: list[Drawing]) -> float:
    across = (TEXT_WIDTH - 0.5 - FIGURE_GAP * (len(row) - 1)) / sum(drawing.width for drawing in row)
    return round(min(1.0, across, _MAX_FIGURE_HEIGHT / max(drawing.height for drawing in row)), 3)


def leads_into(block: Block, following: Block | None) -> bool:
    """Whether a page must not end between the two."""
    return isinstance(block, Paragraph) and isinstance(following, Equation | Items | Panel | Table)


def opening(blocks: Sequence[Block], start: int) -> Sequence[Block]:
    """A title at `start`, its few lines of context and its figure, which belong on one page; else nothing."""
    title = blocks[start]
    if isinstance(title, Heading) and title.level == 1:
        for end, block in enumerate(blocks[start + 1 : start + 5], start + 1):
            if isinstance(block, Figure):
                return blocks[start : end + 1] if figure_height(block) < _MAX_FIGURE_HEIGHT / 2 else ()
            if not (isinstance(block, Paragraph) or (isinstance(block, Panel) and block.tone == "note")):
                break
    return ()


def figure_height(figure: Figure) -> float:
    return sum(scale * max(drawing.height for drawing in row) for row, scale in figure_rows(figure))
