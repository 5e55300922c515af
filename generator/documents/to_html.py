"""Blocks as HTML. The caller says how maths is set and where a drawing's picture is."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from html import escape

from ..figures.drawing import Drawing
from ..maths import break_lines
from ..maths.to_mathml import mathml
from .model import Block, Equation, Figure, Heading, Items, Line, Panel, Paragraph, Span, Table, plain

_TAGS = {"bold": "strong", "italic": "em", "code": "code", "boxed": "mark"}
_PIXELS_A_MM = 5
_PIECE_WIDTH = 17  # em: an equation wraps between pieces that fit a phone


@dataclass(frozen=True)
class HtmlWriter:
    picture: Callable[[Drawing], str]
    maths: Callable[[str, bool], str] = mathml
    text: Callable[[str], str] = escape
    figure_name: str = "Figure"

    def _span(self, part: str | Span, display: bool) -> str:
        if isinstance(part, str):
            return self.text(part)
        if part.style == "math":
            return self.maths(part.text, display)
        return f"<{_TAGS[part.style]}>{self.text(part.text)}</{_TAGS[part.style]}>"

    def line(self, line: Line, display: bool = False) -> str:
        return "".join(self._span(part, display) for part in line)

    def _figure(self, figure: Figure) -> str:
        described = self.text(plain(figure.caption) or self.figure_name).replace('"', "&quot;")
        pictures = " ".join(
            f'<img src="{escape(self.picture(drawing))}" alt="{described}" class="img-fluid" '
            f'width="{round(drawing.width * _PIXELS_A_MM)}" height="{round(drawing.height * _PIXELS_A_MM)}">'
            for drawing in figure.drawings
        )
        return f"<figure>{pictures}<figcaption>{self.line(figure.caption)}</figcaption></figure>"

    def _table(self, table: Table) -> str:
        rows = (
            "".join(f"<{tag}>{self.line(cell, display=True)}</{tag}>" for cell in row)
            for rank, row in enumerate(table.rows)
            for tag in ["td" if rank else "th"]
        )
        body = "".join(f"<tr>{row}</tr>" for row in rows)
        return f'<div class="wide"><table class="table table-bordered">{body}</table></div>'

    def _block(self, block: Block) -> str:
        match block:
            case Paragraph(line, small):
                return f"<p><small>{self.line(line)}</small></p>" if small else f"<p>{self.line(line)}</p>"
            case Heading(line, note, level):
                return f"<h{level + 1}>{self.line(line)} <small>{self.text(note)}</small></h{level + 1}>"
            case Equation(tex):
                pieces = " ".join(self.maths(piece, True) for piece in break_lines(tex, _PIECE_WIDTH))
                return f'<div class="equation wide">{pieces}</div>'
            case Items(lines, lettered):
                items = "".join(f"<li>{self.line(line)}</li>" for line in lines)
                return f'<ol type="a">{items}</ol>' if lettered else f"<ul>{items}</ul>"
            case Table():
                return self._table(block)
            case Figure():
                return self._figure(block)
            case Panel(tone, blocks):
                return f'<div class="panel {tone}">{self.blocks(blocks)}</div>'
        return ""

    def blocks(self, blocks: Iterable[Block]) -> str:
        return "\n".join(map(self._block, blocks))
