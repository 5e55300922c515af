"""The light markup of the French texts, read into the document model.

Values that a text interpolates arrive as slots, never as markup, so a user's words cannot be taken for it.
"""

import re
from collections.abc import Sequence
from functools import lru_cache
from typing import Any

from ..errors import TemplateError
from ..expressions import Expr, Tex, number_tex, to_tex
from ..expressions.numerals import RESULT_DIGITS
from ..figures.drawing import Drawing
from ..maths import read_math, text_tex
from .model import Block, Equation, Figure, Heading, Items, Line, Panel, Paragraph, Span, Table

SLOT_FORMAT = "\ue000{}\ue001"
_SLOT = re.compile("\ue000(\\d+)\ue001")
_INLINE = re.compile("\\$([^$]+)\\$|\\*\\*(.+?)\\*\\*|\\*(.+?)\\*|`(.+?)`|\ue000(\\d+)\ue001", re.DOTALL)
_ONLY_SLOTS = re.compile("(?:\ue000\\d+\ue001\\s*)+")


@lru_cache(maxsize=4096)  # most sentences are the same for the whole class
def _typeset(text: str) -> str:
    """French spacing and apostrophes."""
    text = re.sub(r"[ \n]+", " ", text).replace("'", "’").replace("« ", "«\u00a0")
    return re.sub(r" ([;!?])", "\u202f\\1", re.sub(r" ([:»%])", "\u00a0\\1", text))


@lru_cache(maxsize=4096)
def _tidied(tex: str) -> str:
    """Without idle spaces, and checked."""
    tex = " ".join(tex.split())
    tex = re.sub(r"(?<=[^\\]\{) (?=[\w\\])|(?<=\w) (?=[}_^])", "", tex) if r"\text" not in tex else tex
    read_math(tex)
    return tex


def _as_tex(value: object) -> str:
    if isinstance(value, Tex):
        return str(value)
    if isinstance(value, str):
        return str(text_tex(value))
    if isinstance(value, Expr):
        return str(to_tex(value))
    if isinstance(value, int | float) and not isinstance(value, bool):
        return str(number_tex(value) if isinstance(value, int) else number_tex(value, RESULT_DIGITS))
    raise TemplateError(f"a {type(value).__name__} cannot stand in a line of text: {value!r:.80}")


def _is_block(value: object) -> bool:
    return all(map(_is_block, value)) if isinstance(value, list) else isinstance(value, Block)


class MarkupReader:
    def __init__(self, slots: Sequence[object]) -> None:
        self.slots = slots

    def maths(self, source: str) -> str:
        def fill(slot: re.Match[str]) -> str:
            tex = _as_tex(self.slots[int(slot[1])])
            if source[: slot.start()].endswith(("_", "^")):
                return f"{{{tex}}}"
            return f" {tex} "

        return _tidied(_SLOT.sub(fill, source))

    def _slot(self, value: object) -> Line:
        if isinstance(value, Span):
            return (value,)
        if isinstance(value, tuple):
            return tuple(part for item in value for part in self._slot(item))
        if (isinstance(value, str) and not isinstance(value, Tex)) or (type(value) is int and 0 <= value < 10000):
            return (str(value),)
        read_math(tex := _as_tex(value))
        return (Span("math", tex),)

    def line(self, source: str) -> Line:
        parts: list[str | Span] = []
        position = 0
        for found in _INLINE.finditer(source):
            parts.append(_typeset(source[position : found.start()]))
            position = found.end()
            maths, bold, italic, code, slot = found.groups()
            if maths:
                parts.append(Span("math", self.maths(maths)))
            elif code:
                parts.append(Span("code", _SLOT.sub(lambda inner: str(self.slots[int(inner[1])]), code)))
            elif slot:
                parts += self._slot(self.slots[int(slot)])
            else:
                inner = self.line(bold or italic)
                parts += [Span("bold" if bold else "italic", p) if isinstance(p, str) else p for p in inner]
        if "$" in source[position:]:
            raise TemplateError(f"a $ is not closed in: {_SLOT.sub('…', source)}")
        return tuple(part for part in (*parts, _typeset(source[position:])) if part)

    def _inserted(self, text: str) -> list[Block] | None:
        """The blocks of a line that starts with drawings (then their caption) or holds only blocks."""
        if not (lead := _ONLY_SLOTS.match(text)):
            return None
        values = [self.slots[int(rank)] for rank in _SLOT.findall(lead[0])]
        flat: list[Any] = [item for value in values for item in (value if isinstance(value, list) else [value])]
        if flat and isinstance(flat[0], Drawing):
            count = sum(isinstance(v, Drawing | list) for v in values)
            caption = re.sub(f"^(?:{_SLOT.pattern}\\s*){{{count}}}", "", text)
            return [Figure(tuple(item for item in flat if isinstance(item, Drawing)), self.line(caption))]
        if lead.end() == len(text) and _is_block(values):
            return flat
        return None

    def _group(self, marker: str, lines: list[str]) -> Block:
        if marker == "-":
            return Items(tuple(self.line(item.strip()) for item in re.split(r"(?:^|\n)- ", "\n".join(lines))[1:]))
        if marker == ">":
            return Panel("note", self.blocks("\n".join(text[1:] for text in lines)))
        if marker == "|":
            cells = [re.findall(r"\|((?:\$[^$]*\$|[^|])*)(?=\|)", row) for row in lines if set(row) - set("|-: ")]
            if len({len(row) for row in cells}) != 1:
                raise TemplateError(f"the rows of this table differ in length: {_SLOT.sub('…', lines[0])}")
            return Table(tuple(tuple(self.line(cell.strip()) for cell in row) for row in cells))
        return Paragraph(self.line(" ".join(lines)))

    def _prose(self, source: str) -> list[Block]:
        blocks: list[Block] = []
        marker, lines = "", list[str]()
        for raw in (*source.split("\n"), ""):
            text = raw.strip()
            whole = [Heading(self.line(text[2:]), level=2)] if text.startswith("# ") else self._inserted(text)
            own = text[:1] if text.startswith(("- ", "|", ">")) else "-" if marker == "-" and raw[:1] == " " else ""
            if lines and (not text or whole is not None or own != marker):
                blocks.append(self._group(marker, lines))
                lines = []
            marker = own if text and whole is None else ""
            if whole is not None:
                blocks += whole
            elif text:
                lines.append(text)
        return blocks

    def blocks(self, source: str) -> tuple[Block, ...]:
        pieces = source.split("$$")
        if len(pieces) % 2 == 0:
            raise TemplateError(f"a $$ is not closed before: {_SLOT.sub('…', pieces[-1])[:60]}")
        return tuple(
            block
            for rank, piece in enumerate(pieces)
            for block in ([Equation(self.maths(piece))] if rank % 2 else self._prose(piece))
        )
