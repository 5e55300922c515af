"""A document as a LaTeX file that a teacher can read, edit and compile alone with pdflatex."""

from collections.abc import Sequence
from functools import cache, lru_cache
from itertools import zip_longest
from pathlib import Path

import pylatex

from ..figures.to_tikz import tikz
from ..maths import latex_text
from .layout import (
    FIGURE_GAP,
    breakable,
    column_widths,
    equation_lines,
    figure_height,
    figure_rows,
    leads_into,
    opening,
)
from .model import TINTS, Block, Document, Equation, Figure, Heading, Items, Line, Panel, Paragraph, Span, Table

_PACKAGES = ("amsmath", "amssymb", "array", "graphicx", "tikz", "fancyhdr")
_STYLES = {"bold": "textbf", "italic": "emph", "code": "texttt", "boxed": "fbox"}
_ROWS_AT_ONCE = 14  # a tabular cannot break, and longtable would need a second run


@lru_cache(4096)  # most sentences are the same for the whole class
def _text(text: str) -> str:
    return r"\allowbreak{}".join(map(latex_text, breakable(text)))


def _span(part: Span, display: bool) -> str:
    if part.style == "math":
        return rf"$\displaystyle {part.text}$" if display else f"${part.text}$"
    span = rf"\{_STYLES[part.style]}{{{_text(part.text)}}}"
    return rf"\fit{{{span}}}" if part.style == "boxed" else span


def _line(line: Line, display: bool = False) -> str:
    return "".join([_text(part) if isinstance(part, str) else _span(part, display) for part in line])


def _environment(name: str, body: str, argument: str = "") -> str:
    return f"\\begin{{{name}}}{argument}\n{body}\n\\end{{{name}}}"


def _cell(cell: Line) -> str:
    text = _line(cell, display=True)
    tall = r"\frac" in text or r"\begin" in text
    return rf"\raisebox{{0pt}}[\dimexpr\height+3pt][\dimexpr\depth+3pt]{{{text}}}" if tall and len(cell) == 1 else text


def _table(table: Table) -> str:
    widths = column_widths(table)
    columns = [rf">{{\centering\arraybackslash}}m{{{w}mm}}" for w in widths] if widths else ["c"] * len(table.rows[0])
    header, *rows = (" & ".join(map(_cell, row)) + r" \\ \hline" for row in table.rows)
    layout = "{|" + "|".join(columns) + "|}"
    parts = (rows[start : start + _ROWS_AT_ONCE] for start in range(0, max(1, len(rows)), _ROWS_AT_ONCE))
    tables = (_environment("tabular", "\n".join([r"\hline", header, *part]), layout) for part in parts)
    return _environment("centred", "\n\n".join(rf"\fit{{{tabular}}}" for tabular in tables))


def _figure(figure: Figure) -> str:
    rows = [
        f"\\hspace{{{FIGURE_GAP:g}mm}}%\n".join(
            tikz(drawing) if scale == 1 else rf"\scalebox{{{scale}}}{{{tikz(drawing)}}}" for drawing in row
        )
        for row, scale in figure_rows(figure)
    ]
    caption = f"\\par\\nobreak\n{{\\small\\itshape {_line(figure.caption)}\\par}}" if figure.caption else ""
    return _environment("centred", "\\par\n".join(rows) + caption)


def _block(block: Block) -> str:
    match block:
        case Paragraph(line, small):
            return rf"{{\footnotesize {_line(line)}\par}}" if small else _line(line)
        case Heading(line, note, level):
            return rf"\{'heading' if level == 1 else 'subheading'}{{{_line(line)}}}{{{_text(note)}}}"
        case Equation():
            return "\n".join(rf"\formula{{{tex.strip()}}}" for tex in equation_lines(block))
        case Items(lines, lettered):
            return _environment("enumerate" if lettered else "itemize", "\n".join(rf"\item {_line(x)}" for x in lines))
        case Table():
            return _table(block)
        case Figure():
            return _figure(block)
        case Panel(tone, blocks):
            return _environment("panel", _blocks(blocks), f"{{{tone}}}")
    return r"\newpage"


def _blocks(blocks: Sequence[Block]) -> str:
    texts = []
    for rank, (block, following) in enumerate(zip_longest(blocks, blocks[1:])):
        text = _block(block)
        if isinstance(block, Heading) and not (rank and isinstance(blocks[rank - 1], Heading)):
            room = sum(figure_height(b) + 8 if isinstance(b, Figure) else 13 for b in opening(blocks, rank))
            text = f"\\needroom{{{room or 25:.0f}mm}}\n{text}"
        texts.append(text + (r"\par\nobreak" if leads_into(block, following) else ""))
    return "\n\n".join(texts)


@cache
def latex_preamble() -> str:
    """All that comes before `\\begin{document}`; it is the same for every document."""
    document = pylatex.Document(
        document_options=["10pt", "a4paper"],
        page_numbers=False,
        geometry_options={"hmargin": "20mm", "top": "24mm", "bottom": "22mm", "headheight": "14pt", "headsep": "6mm"},
    )
    document.packages.append(pylatex.Package("babel", options="french"))
    for package in _PACKAGES:
        document.packages.append(pylatex.Package(package))
    for tone, tint in TINTS.items():
        document.preamble.append(pylatex.Command("definecolor", [tone, "HTML", tint]))
    document.preamble.append(pylatex.NoEscape(Path(__file__).with_name("preamble.tex").read_text(encoding="utf-8")))
    return str(document.dumps()).partition(r"\begin{document}")[0].replace("%\n\\usepackage", "\n\\usepackage")


def latex_body(document: Document) -> str:
    marks = "".join(f"{{{latex_text(text)}}}" for text in (document.owner, document.header, document.title))
    title = rf"\sheettitle{{{_text(document.title)}}}{{{_text(document.subtitle)}}}"
    return f"\\pagemarks{marks}\n{title}\n\n{_blocks(document.blocks)}\n"


def to_latex(document: Document) -> str:
    return f"{latex_preamble()}\n\\begin{{document}}\n{latex_body(document)}\\end{{document}}\n"
