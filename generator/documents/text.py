"""Renders a French Jinja text. Its delimiters, << >>, <% %> and <# #>, leave braces to LaTeX."""

import re
import traceback
from collections.abc import Callable, Iterable, Mapping
from contextvars import ContextVar
from dataclasses import dataclass
from functools import cache
from pathlib import Path

import jinja2
from markupsafe import Markup

from ..errors import TemplateError
from ..expressions import Expr, Tex, symbol_tex, to_tex, vector_tex
from ..expressions.numerals import RESULT_DIGITS
from ..files import read_text
from ..phrases import phrases
from ..units import quantity_tex
from .markup import SLOT_FORMAT, MarkupReader
from .model import Block, Span

_slots: ContextVar[list[object]] = ContextVar("slots")


@dataclass(frozen=True)
class Section:
    """What follows a line `== role name`. The text before the first such line has the role "text"."""

    role: str
    name: str
    blocks: tuple[Block, ...]


@jinja2.pass_context
def _slot(_context: object, value: object) -> Markup:
    if isinstance(value, Markup):  # a macro's output
        return value
    if isinstance(value, jinja2.Undefined):
        str(value)  # raises, and names the variable
    if value is None:
        raise TemplateError("a value is None, which would leave a hole in the text")
    slots = _slots.get()
    slots.append(value)
    return Markup(SLOT_FORMAT.format(len(slots) - 1))


def _boxed(value: str | Expr) -> Tex | Span:
    value = to_tex(value) if isinstance(value, Expr) else value
    return Tex(rf"\boxed{{{value}}}") if isinstance(value, Tex) else Span("boxed", value)


def _separator(left: int) -> str:
    """What follows an item of a list, when so many are left after it."""
    return ", " if left > 1 else phrases("booklet")["and"] if left else ""


def _listed(items: Iterable[object]) -> tuple[object, ...]:
    """a, b et c"""
    items = list(items)
    return tuple(part for rank, item in enumerate(items, 1) for part in (item, _separator(len(items) - rank)))


def _source(path: Path) -> tuple[str, None, Callable[[], bool]]:
    """The text, and whether it is still that of the file: a script may outlive an edit."""
    text, stamp = read_text(path), path.stat().st_mtime_ns
    return text, None, lambda: path.stat().st_mtime_ns == stamp


@cache
def _environment(folder: Path) -> jinja2.Environment:
    environment = jinja2.Environment(
        *("<%", "%>", "<<", ">>", "<#", "#>"),
        loader=jinja2.FunctionLoader(lambda name: _source(folder / name)),
        undefined=jinja2.StrictUndefined,
        autoescape=True,
        finalize=_slot,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    environment.filters |= {
        "tex": Tex,
        "symbol": symbol_tex,
        "vector": vector_tex,
        "unit": lambda number, unit, digits=RESULT_DIGITS: quantity_tex(number, unit, digits),
        "boxed": _boxed,
        "listed": _listed,
        "separator": lambda loop: _separator(loop.revindex0) or Markup(),
    }
    return environment


def render_sections(path: Path, context: Mapping[str, object]) -> list[Section]:
    slots: list[object] = []
    token = _slots.set(slots)
    try:
        text = _environment(path.parent).get_template(path.name).render(context)
        reader = MarkupReader(slots)
        pieces = re.split(r"^== *(\w+) *(.*?) *$", "== text\n" + text, flags=re.MULTILINE)[1:]
        return [
            Section(role, "".join(map(str, reader.line(name))), reader.blocks(body))
            for role, name, body in zip(pieces[::3], pieces[1::3], pieces[2::3], strict=True)
        ]
    except (jinja2.TemplateError, TemplateError) as error:
        frames = [frame for frame in traceback.extract_tb(error.__traceback__) if frame.filename == "<template>"]
        number = getattr(error, "lineno", None) or (frames[-1].lineno if frames else None)
        raise TemplateError(f"{path}{f', line {number}' if number else ''}: {error}") from None
    finally:
        _slots.reset(token)


def render_blocks(path: Path, **context: object) -> list[Block]:
    """A whole text as blocks, which another text can insert on a line of their own."""
    return [block for section in render_sections(path, context) for block in section.blocks]
