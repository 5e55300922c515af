"""Expressions as plain trees: built, parsed, evaluated and printed without a computer algebra system."""

from .calculus import derivative, substitute
from .names import GREEK, canonical_name, symbol_tex, vector_tex
from .numerals import Tex, number_tex, number_text, rounded
from .parser import ExpressionError, parse
from .printing import to_tex, to_text
from .tree import FLOATS, PI, Arithmetic, Expr, Operand, as_expr, call, symbol

__all__ = [
    "FLOATS",
    "GREEK",
    "PI",
    "Arithmetic",
    "Expr",
    "ExpressionError",
    "Operand",
    "Tex",
    "as_expr",
    "call",
    "canonical_name",
    "derivative",
    "number_tex",
    "number_text",
    "parse",
    "rounded",
    "substitute",
    "symbol",
    "symbol_tex",
    "to_tex",
    "to_text",
    "vector_tex",
]
