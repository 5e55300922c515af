"""The document model. It is stored in key.json: add fields at the end, with defaults, and never change one."""

from collections.abc import Iterable, Iterator
from typing import Literal, TypeAlias

from msgspec import Struct

from ..expressions import Tex
from ..figures.drawing import Drawing

TEXT_WIDTH = 166.0  # mm, inside a panel


class _Part(Struct, frozen=True, array_like=True):
    pass


class Span(_Part, frozen=True):
    style: Literal["math", "bold", "italic", "code", "boxed"]
    text: str


Line: TypeAlias = tuple[str | Span, ...]


class Paragraph(_Part, frozen=True, tag="paragraph"):
    line: Line
    small: bool = False


class Heading(_Part, frozen=True, tag="heading"):
    line: Line
    note: str = ""  # set flush right
    level: int = 1


class Equation(_Part, frozen=True, tag="equation"):
    tex: str


class Items(_Part, frozen=True, tag="items"):
    lines: tuple[Line, ...]
    lettered: bool = False


class Table(_Part, frozen=True, tag="table"):
    """The first row is the header."""

    rows: tuple[tuple[Line, ...], ...]


class Figure(_Part, frozen=True, tag="figure"):
    """Drawings side by side, on as many rows as they need."""

    drawings: tuple[Drawing, ...]
    caption: Line = ()


Tone: TypeAlias = Literal["solution", "note", "right", "partly", "wrong"]
TINTS: dict[Tone, str] = {
    "solution": "EEF3FA",
    "note": "F2F2F2",
    "right": "E5F4E7",
    "partly": "FFF4DA",
    "wrong": "FCE8E6",
}


class Panel(_Part, frozen=True, tag="panel"):
    """A tinted block, which may run over several pages. Panels do not nest."""

    tone: Tone
    blocks: tuple["Block", ...]


class PageBreak(_Part, frozen=True, tag="break"):
    pass


Block: TypeAlias = Paragraph | Heading | Equation | Items | Table | Figure | Panel | PageBreak


class Document(Struct, frozen=True):
    """`owner` (a student's name) and `header` are repeated on every page, with the page number."""

    title: str
    blocks: tuple[Block, ...]
    subtitle: str = ""
    owner: str = ""
    header: str = ""


def line(*parts: str | Span) -> Line:
    """A line from plain text, `Tex` and spans."""
    return tuple(Span("math", str(part)) if isinstance(part, Tex) else part for part in parts if part)


def walk(blocks: Iterable[Block]) -> Iterator[Block]:
    for block in blocks:
        yield block
        if isinstance(block, Panel):
            yield from walk(block.blocks)


def plain(line: Line) -> str:
    """Its characters without their style; maths stays LaTeX."""
    return "".join(part if isinstance(part, str) else part.text for part in line)
