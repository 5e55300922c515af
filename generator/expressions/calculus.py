"""Substitution and differentiation, enough to carry a student's formula into the next question."""

from collections.abc import Mapping

from .assembling import ONE, ZERO, plus, times
from .parser import parse
from .tree import Expr, call

_SLOPES = {
    "sin": "cos(u)",
    "cos": "-sin(u)",
    "tan": "1/cos(u)^2",
    "asin": "1/sqrt(1 - u^2)",
    "acos": "-1/sqrt(1 - u^2)",
    "atan": "1/(1 + u^2)",
    "sqrt": "1/(2*sqrt(u))",
    "exp": "exp(u)",
    "ln": "1/u",
    "abs": "u/abs(u)",
    "deg": "pi/180",
    "neg": "-1",
    "floor": "0",
    "ceil": "0",
}


def substitute(expr: Expr, replacements: Mapping[str, Expr]) -> Expr:
    """Replace symbols, all at once, then carry out each `diff(f, x)` and `subs(f, x, value)`."""
    if expr.op == "sym":
        return replacements.get(expr.name, expr)
    if expr.op == "diff":
        return derivative(substitute(expr.args[0], replacements), expr.args[1].name)
    if expr.op == "subs":
        inner, value = (substitute(arg, replacements) for arg in expr.args[::2])
        return substitute(inner, {expr.args[1].name: value})
    return call(expr.op, *(substitute(arg, replacements) for arg in expr.args)) if expr.args else expr


def derivative(expr: Expr, name: str) -> Expr:
    """Right in value but not tidied: print the solver's own form instead."""
    if name not in expr.symbols:
        return ZERO
    if expr.op == "sym":
        return ONE
    if expr.op == "subs":
        return derivative(substitute(expr, {}), name)
    u, du = expr.args[0], derivative(expr.args[0], name)
    if expr.op in _SLOPES:
        return times(substitute(parse(_SLOPES[expr.op]), {"u": u}), du)
    v, dv = expr.args[1], derivative(expr.args[1], name)
    match expr.op:
        case "+":
            return plus(du, dv)
        case "-":
            return du if dv == ZERO else plus(du, -dv)
        case "*":
            return plus(times(du, v), times(u, dv))
        case "/":
            return du / v if dv == ZERO else (times(du, v) - times(u, dv)) / v**2
        case "^":
            return plus(times(v * u ** (v - 1), du), times(expr * call("ln", u), dv))
        case "atan2":
            return (times(du, v) - times(u, dv)) / (u**2 + v**2)
        case "min" | "max":
            return derivative(call("+" if expr.op == "max" else "-", u + v, abs(u - v)) / 2, name)
    return derivative(substitute(expr, {}), name)
