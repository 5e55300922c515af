"""The numbers, points and directions of a mechanism file."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, field

from ..errors import suggestion
from ..expressions import Expr, ExpressionError, as_expr, parse, to_text
from ..fields import Fields
from ..solver.exact import DIGITS, evaluate, exact_digits, precision
from ..solver.mechanism import Vector, vector

_BASE = {
    sign + axis + index: sign.strip("+") + axis for sign in ("", "+", "-") for axis in "xyz" for index in ("", "0")
}


def value(expr: Expr) -> float:
    """A constant as a float, which is zero only when the constant is."""
    is_plain = (expr.args[0] if expr.op == "neg" else expr).op == "num"
    with precision(DIGITS if is_plain else exact_digits([expr])):
        return float(evaluate(expr))


def constant(fields: Fields, name: str, raw: object) -> Expr:
    if isinstance(raw, bool) or not isinstance(raw, int | float | str):
        raise fields.error(f'"{name}" holds {raw!r:.60}. Give a number, or an expression such as "30*cos(40°)".')
    if isinstance(raw, float) and not math.isfinite(raw):
        raise fields.error(f'"{name}" holds {raw}. Give a finite number.')
    try:
        expr = parse(raw) if isinstance(raw, str) else as_expr(raw)
    except ExpressionError as error:
        raise fields.error(f'"{name}": {error}') from None
    if expr.symbols:
        raise fields.error(
            f'"{name}": "{expr.symbols[0]}" has no value in "{raw!s:.60}". Write numbers only, in mm and with no unit.'
        )
    try:
        value(expr)
    except (ArithmeticError, ValueError, KeyError):
        raise fields.error(
            f'"{name}": "{raw!s:.60}" has no real value of a usable size. '
            "Look for a division by zero, the root of a negative number or a huge power."
        ) from None
    return expr


def written(expr: Expr) -> int | str:
    """A constant as a file holds it."""
    text = to_text(expr)
    return int(text) if text.removeprefix("-").isdigit() and len(text) < 15 else text


@dataclass(frozen=True)
class Names:
    """The points and directions that a file has named, which may stand for coordinates."""

    points: Mapping[str, Vector] = field(default_factory=dict)
    directions: Mapping[str, Vector] = field(default_factory=dict)

    def point(self, fields: Fields, name: str, raw: object) -> Vector:
        if not isinstance(raw, str):
            return _coordinates(fields, name, raw, "three coordinates, as in [0, 30, 0]")
        if raw not in self.points:
            mend = suggestion(raw, self.points) if self.points else "Give three coordinates, or name it under [points]."
            raise fields.error(f'"{name}": no point is named "{raw:.60}". {mend}')
        return self.points[raw]

    def direction(self, fields: Fields, name: str, raw: object) -> Vector:
        form = '"x", "y", "z" or three coordinates, as in [1, 1, 0]'
        if isinstance(raw, str):
            if (found := self.named_direction(raw)) is None:
                raise fields.error(f'"{name}" cannot be "{raw:.60}". Give {form}.')
            return found
        result = _coordinates(fields, name, raw, form)
        if not any(map(value, result)):
            raise fields.error(f'"{name}" is the zero vector, which has no direction. Give {form}.')
        return result

    def named_direction(self, text: str) -> Vector | None:
        text = text.strip().replace("−", "-")
        if (found := self.directions.get(text.removeprefix("-"))) is not None:
            return (-found[0], -found[1], -found[2]) if text.startswith("-") else found
        return vector(_BASE[text.lower()]) if text.lower() in _BASE else None


def _coordinates(fields: Fields, name: str, raw: object, form: str) -> Vector:
    if not isinstance(raw, list) or len(raw) != 3:
        raise fields.error(f'"{name}" must be {form}, not {raw!r:.60}.')
    x, y, z = (constant(fields, name, part) for part in raw)
    return x, y, z


def pair(fields: Fields, name: str, form: str) -> tuple[object, object]:
    raw = fields.values.get(name)
    if not isinstance(raw, list) or len(raw) != 2:
        raise fields.error(
            f'"{name}" {"must be two items" if name in fields else "is missing"}. Write {name} = {form}.'
        )
    return raw[0], raw[1]


def known(fields: Fields, name: str, word: str, choices: Mapping[str, object] | tuple[str, ...], what: str) -> str:
    if word not in choices:
        raise fields.error(f'"{name}": there is no {what} "{word:.60}". {suggestion(word, choices)}')
    return word
