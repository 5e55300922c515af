"""A law left as an equation, such as `tan θ = ...` or `ω2/ω1 = ...`, solved for the quantity that was asked."""

from ...generator.expressions import Expr, call
from .expressions import expression
from .readings import Forks, Unreadable
from .vocabulary import Vocabulary, vocabulary

_INVERSES = {"sin": "asin", "cos": "acos", "tan": "atan", "neg": "neg", "exp": "ln", "ln": "exp"}
_OPPOSITES = {"+": "-", "-": "+", "*": "/", "/": "*"}


def solved(left: str, right: Expr, names: Vocabulary, forks: Forks) -> Expr:
    """The one name on the left that the question does not give is the unknown. Raises Unreadable if it is stuck."""
    side = expression(left, vocabulary(names.names, open=True), forks)
    while side.args:
        holding = [bool(set(arg.symbols) - set(names.names)) for arg in side.args]
        if sum(holding) != 1:
            break
        inner, other = side.args[holding.index(True)], side.args[holding.index(True) - 1]
        if side.op in _INVERSES:
            right = call(_INVERSES[side.op], right)
        elif side.op in ("-", "/") and holding[1]:
            right = call(side.op, other, right)
        elif side.op in _OPPOSITES:
            right = call(_OPPOSITES[side.op], right, other)
        elif side.op == "^" and holding[0]:
            right = right ** (1 / other)
        else:
            break
        side = inner
    if side.op != "sym" or side.name in names.names:
        raise Unreadable("not-solved")
    return right
