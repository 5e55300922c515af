"""The embedded engine: PDF with no TeX installed, and drawings as SVG or PNG."""

from functools import cache
from typing import Literal

import typst

from ..figures.drawing import Drawing
from ..figures.to_typst import typst_drawing
from .to_typst import typst_preamble

_idle: dict[bool, list[typst.Compiler]] = {False: [], True: []}  # a compiler serves one thread at a time


@cache
def _fonts(of_system: bool) -> typst.Fonts:
    return typst.Fonts(include_system_fonts=of_system)


def compile_typst(source: str, form: Literal["pdf", "svg", "png"] = "pdf", ppi: float | None = None) -> bytes:
    # Searching the machine's fonts is slow, and only scripts that the embedded ones lack need it.
    foreign = any("\u0530" <= character < "\u1e00" or character >= "\u2e80" for character in set(source))
    try:
        compiler = _idle[foreign].pop()
    except IndexError:
        compiler = typst.Compiler(font_paths=_fonts(foreign))
    result = compiler.compile(source.encode("utf-8"), format=form, ppi=ppi, pdf_tags=False)
    _idle[foreign].append(compiler)
    assert isinstance(result, bytes)
    return result


def _alone(drawing: Drawing) -> str:
    return f"{typst_preamble()}\n#set page(width: auto, height: auto, margin: 1mm)\n#fonts({typst_drawing(drawing)})"


def drawing_svg(drawing: Drawing) -> str:
    """Its labels are outlines, so that it needs no font."""
    return compile_typst(_alone(drawing), "svg").decode("utf-8")


def drawing_png(drawing: Drawing, ppi: float = 150) -> bytes:
    return compile_typst(_alone(drawing), "png", ppi)
