"""A document as Typst source, for the embedded engine. Text is only ever written as string literals."""

from collections.abc import Sequence
from functools import cache
from pathlib import Path

from ..figures.to_typst import typst_drawing
from ..maths import measure, typst_math, typst_string
from .layout import (
    CELL_PADDING,
    EM,
    FIGURE_GAP,
    breakable,
    column_widths,
    equation_lines,
    figure_rows,
    leads_into,
    opening,
)
from .model import (
    TEXT_WIDTH,
    TINTS,
    Block,
    Document,
    Equation,
    Figure,
    Heading,
    Items,
    Line,
    Panel,
    Paragraph,
    Span,
    Table,
)

_STYLES = {"bold": "strong", "italic": "emph", "code": "raw", "boxed": "boxed"}


def _text(text: str) -> str:
    return typst_string("\u200b".join(breakable(text)))


def _span(part: str | Span, display: bool) -> str:
    if isinstance(part, str):
        return f"#{_text(part)};"
    if part.style != "math":
        return f"#{_STYLES[part.style]}({_text(part.text)});"
    maths = typst_math(part.text)
    if display and measure(part.text, True)[1] > 1.5:
        return f'#text(top-edge: "bounds", bottom-edge: "bounds", $display({maths})$);'
    if measure(part.text)[1] > 1.75:  # the lines must move apart for it
        return f'#text(top-edge: "bounds", bottom-edge: "bounds", box(${maths}$));'
    return f"#box(${maths}$);" if measure(part.text)[0] < 12 else f"${maths}$"


def _line(line: Line, display: bool = False) -> str:
    return "[" + "".join(_span(part, display) for part in line) + "]"


def _equation(tex: str) -> str:
    if measure(tex, True)[0] * EM > 0.85 * TEXT_WIDTH:
        return f"align(center, fit($ {typst_math(tex)} $))"
    return f"$ {typst_math(tex)} $"


def _table(table: Table) -> str:
    widths = column_widths(table)
    columns = "(" + "".join(f"{w + CELL_PADDING - 0.2:.1f}mm, " for w in widths) + ")" if widths else len(table.rows[0])
    header, *rows = (", ".join(_line(cell, display=True) for cell in row) for row in table.rows)
    cells = ", ".join([f"table.header({header})", *rows])
    return f"align(center, block(breakable: {str(len(rows) > 12).lower()}, table(columns: {columns}, {cells})))"


def _figure(figure: Figure) -> str:
    rows = []
    for row, scale in figure_rows(figure):
        drawings = (typst_drawing(drawing) for drawing in row)
        cells = ", ".join(d if scale == 1 else f"scale({scale * 100:g}%, reflow: true, {d})" for d in drawings)
        rows.append(f"grid(columns: {len(row)}, column-gutter: {FIGURE_GAP}mm, align: horizon, {cells})")
    if figure.caption:
        rows[-1] = f"block(breakable: false, {rows[-1]} + text(size: 9pt, emph({_line(figure.caption)})))"
    return f"align(center, {' + '.join(rows)})"


def _block(block: Block) -> str:
    match block:
        case Paragraph(line, small):
            return f"text(size: 8pt, par({_line(line)}))" if small else f"par({_line(line)})"
        case Heading(line, note, level):
            return f"title-line({level}, {_line(line)}, {_text(note)})"
        case Equation():
            return "\n".join(map(_equation, equation_lines(block)))
        case Items(lines, lettered):
            return f"{'enum' if lettered else 'list'}({', '.join(map(_line, lines))})"
        case Table():
            return _table(block)
        case Figure():
            return _figure(block)
        case Panel(tone, blocks):
            return f'panel("{TINTS[tone]}", {_blocks(blocks)})'
    return "pagebreak(weak: true)"


def _blocks(blocks: Sequence[Block]) -> str:
    texts: list[str] = []
    while (rank := len(texts)) < len(blocks):
        if together := opening(blocks, rank):
            body = "\n".join(map(_block, together))
            texts += [f"block(breakable: false, above: 18pt, width: 100%, {{{body}}})", *[""] * (len(together) - 1)]
        elif leads_into(blocks[rank], blocks[rank + 1] if rank + 1 < len(blocks) else None):
            texts.append(f"block(sticky: true, {_block(blocks[rank])})")
        else:
            texts.append(_block(blocks[rank]))
    return "{\n" + "\n".join(texts) + "\n}"


@cache
def typst_preamble() -> str:
    return Path(__file__).with_name("preamble.typ").read_text(encoding="utf-8")


def to_typst(document: Document) -> str:
    marks = ", ".join(map(_text, (document.title, document.subtitle, document.owner, document.header)))
    return f"{typst_preamble()}\n#sheet({marks}, {_blocks(document.blocks)})\n"
