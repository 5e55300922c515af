"""Maths is written once, in a subset of LaTeX. This reads that subset, for the writers that are not LaTeX."""

from .escaping import latex_text, text_tex, typst_string
from .measure import break_lines, measure
from .reader import MathError, read_math
from .to_typst import typst_math

__all__ = ["MathError", "break_lines", "latex_text", "measure", "read_math", "text_tex", "typst_math", "typst_string"]
