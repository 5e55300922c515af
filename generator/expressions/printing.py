"""Expressions as text that parses back, and as LaTeX in the form a teacher writes."""

from collections.abc import Collection, Mapping
from decimal import Decimal, localcontext
from fractions import Fraction
from functools import lru_cache

from .names import symbol_tex, vector_tex
from .numerals import Tex, number_tex
from .tree import Expr

_SUM, _PRODUCT, _POWER, _ATOM = range(4)
_LEVELS = {"+": _SUM, "-": _SUM, "neg": _SUM, "*": _PRODUCT, "/": _PRODUCT, "^": _POWER, "deg": _POWER}
_TRIGONOMETRIC = ("sin", "cos", "tan")
_FENCES = {"abs": ("|", "|"), "floor": (r"\lfloor", r"\rfloor"), "ceil": (r"\lceil", r"\rceil")}
_OPERATOR_NAMES = {"asin": r"\arcsin", "acos": r"\arccos", "atan": r"\arctan", "atan2": r"\operatorname{atan2}"}


@lru_cache(maxsize=4096)
def _decimal(fraction: Fraction) -> str | None:
    """Its exact decimal writing, where it has one."""
    with localcontext(prec=400):
        decimal = Decimal(fraction.numerator) / fraction.denominator
        return f"{decimal:f}" if Fraction(decimal) == fraction else None


def _signed_factor(expr: Expr) -> Expr:
    """Move the sign of `(-a)*b` or `(-a)/b` in front of the whole."""
    if expr.op in ("*", "/") and (first := _signed_factor(expr.args[0])).op == "neg":
        return -Expr(expr.op, (first.args[0], expr.args[1]))
    if expr.op == "neg" and (inner := _signed_factor(expr.args[0])).op == "neg":
        return _signed_factor(inner.args[0])
    return expr


def _signed_term(expr: Expr) -> tuple[str, Expr]:
    """The sign and the second term of a sum, with `a + (-b)` read as `a - b`."""
    term = _signed_factor(expr.args[1])
    if term.op == "neg":
        return "-" if expr.op == "+" else "+", term.args[0]
    return expr.op, term


def to_text(expr: Expr, level: int = _SUM) -> str:
    expr = _signed_factor(expr)
    op, args = expr.op, expr.args
    if op == "num":
        return _decimal(expr.fraction) or f"({expr.fraction})"
    if op in ("sym", "pi"):
        return expr.name or "pi"
    if op == "neg":
        text = "-" + to_text(args[0], _PRODUCT)
    elif op == "deg":
        text = to_text(args[0], _ATOM) + "°"
    elif op in ("+", "-"):
        sign, term = _signed_term(expr)
        text = f"{to_text(args[0])} {sign} {to_text(term, _PRODUCT)}"
    elif op in ("*", "/"):
        text = to_text(args[0], _PRODUCT) + op + to_text(args[1], _POWER)
    elif op == "^":
        text = f"{to_text(args[0], _ATOM)}^{to_text(args[1], _ATOM)}"
    else:
        return f"{op}({', '.join(map(to_text, args))})"
    return f"({text})" if _LEVELS[op] < level else text


def _fenced(tex: str, left: str = "(", right: str = ")") -> str:
    if any(tall in tex for tall in (r"\frac", r"\sqrt")) or left != "(":
        return rf"\left{left} {tex} \right{right}"
    return f"({tex})"


def _ends_in_bare_function(expr: Expr) -> bool:
    if expr.op == "*":
        return _ends_in_bare_function(expr.args[1])
    return (expr.args[0] if expr.op == "^" else expr).op in _TRIGONOMETRIC


class _TexPrinter:
    def __init__(self, numbers: Mapping[str, str], vectors: Collection[str]) -> None:
        self.numbers = numbers
        self.vectors = vectors

    def print(self, expr: Expr, level: int = _SUM) -> str:
        expr = _signed_factor(expr)
        tex = self.bare(expr)
        own = _LEVELS.get(expr.op, _ATOM)
        if expr.op in ("num", "sym") and (expr.op == "num" or expr.name in self.numbers):
            own = _SUM if tex.startswith("-") else _ATOM if tex.replace("{,}", "").isdigit() else _PRODUCT
        return _fenced(tex) if own < level else tex

    def bare(self, expr: Expr) -> str:
        op, args = expr.op, expr.args
        if op == "num":
            value = expr.fraction
            return (
                number_tex(float(value)) if _decimal(value) else rf"\frac{{{value.numerator}}}{{{value.denominator}}}"
            )
        if op == "sym":
            return self.numbers.get(expr.name) or (vector_tex if expr.name in self.vectors else symbol_tex)(expr.name)
        if op == "pi":
            return r"\pi"
        if op == "neg":
            return "-" + self.print(args[0], _PRODUCT)
        if op == "deg":
            return self.print(args[0], _ATOM) + r"^{\circ}"
        if op in ("+", "-"):
            sign, term = _signed_term(expr)
            return f"{self.print(args[0])} {sign} {self.print(term, _PRODUCT)}"
        if op == "*":
            return self.product(*args)
        if op == "/":
            return rf"\frac{{{self.print(args[0])}}}{{{self.print(args[1])}}}"
        if op == "^":
            exponent = f"^{{{self.print(args[1])}}}"
            if args[0].op in _TRIGONOMETRIC and args[1].op == "num":
                return self.function(args[0], exponent)
            base = self.print(args[0], _ATOM)
            return (_fenced(base) if args[0].op in _TRIGONOMETRIC else base) + exponent
        return self.function(expr)

    def product(self, first: Expr, second: Expr) -> str:
        left, right = self.print(first, _PRODUCT), self.print(second, _PRODUCT)
        numeric = self.numbers and any(name in self.numbers for name in (*first.symbols, *second.symbols))
        if numeric or right[0].isdigit() or (right.startswith(r"\frac") and not first.symbols):
            return rf"{left} \times {right}"
        # "cos θ R" would read as cos(θR).
        if (
            _ends_in_bare_function(first)
            and not right.startswith(r"\vec")
            and not right.startswith((r"\sin", r"\cos", r"\tan"))
        ):
            return rf"{left} \cdot {right}"
        return rf"{left} {right}" if right.startswith((r"\sin", r"\cos", r"\tan", r"\arc")) else rf"{left}\,{right}"

    def function(self, expr: Expr, exponent: str = "") -> str:
        inner = [self.print(arg) for arg in expr.args]
        if expr.op == "sqrt":
            return rf"\sqrt{{{inner[0]}}}"
        if expr.op == "diff":
            return rf"\frac{{\mathrm{{d}} {self.print(expr.args[0], _ATOM)}}}{{\mathrm{{d}} {inner[1]}}}"
        if expr.op in _FENCES:
            return _fenced(inner[0], *_FENCES[expr.op])
        name = _OPERATOR_NAMES.get(expr.op, "\\" + expr.op) + exponent
        argument = expr.args[0]
        if expr.op in _TRIGONOMETRIC and argument.op == "sym" and argument.name not in self.numbers:
            return f"{name} {inner[0]}"
        return name + _fenced(r"\,;\,".join(inner))


def to_tex(expr: Expr, numbers: Mapping[str, str] | None = None, vectors: Collection[str] = ()) -> Tex:
    """`numbers` gives LaTeX to print in place of symbols, for a numerical application; `vectors` get arrows."""
    return Tex(_TexPrinter(numbers or {}, vectors).print(expr))
