"""What `mecatd check` is asked: an expected answer written as text, with a few fields, turned into a key's answer."""

import math
import re
from collections.abc import Callable, Mapping
from typing import Any

import msgspec

from ..generator.answers import (
    DEFAULT_TOLERANCE,
    Answer,
    Blocked,
    Choice,
    Domain,
    Formula,
    Inequality,
    Integer,
    JointAnswer,
    Quantity,
    Repair,
    Torsor,
    VectorAnswer,
)
from ..generator.errors import InputError, suggestion
from ..generator.expressions import Expr, ExpressionError, canonical_name, parse, to_text
from ..generator.solver.joints import find_kind
from ..generator.triples import Triple
from ..generator.units import convert, split_quantity
from .reading.cleaning import cleaned
from .reading.formulas import read_formula
from .reading.quantities import read_quantity
from .reading.readings import Unreadable
from .reading.selections import read_blocked, read_choice
from .reading.vocabulary import is_angle, vocabulary

_AXES = {"x": (1.0, 0.0, 0.0), "y": (0.0, 1.0, 0.0), "z": (0.0, 0.0, 1.0)}
_RELATION = re.compile("(<=|>=|<|>|≤|≥)")
_DEFAULT_RANGE = (0.5, 5.0)


class Request(msgspec.Struct):
    """Fields that it does not know are ignored."""

    expected: str | int | float | list[str | int | float]
    answer: str | int | float | None
    kind: str | None = None
    tolerance: float | str | None = None
    band: float = 0.0
    modulo_turn: bool = False
    symbols: dict[str, tuple[float, float] | float] | list[str] | None = None
    definitions: dict[str, str] = {}
    vectors: dict[str, tuple[str | float, str | float, str | float]] = {}
    points: dict[str, Triple] | float | None = None  # a question's points, in a line copied from a key, are ignored
    directions: dict[str, Triple] = {}
    options: list[str] = []
    several: bool = False
    mechanism: dict[str, Any] = {}

    @property
    def text(self) -> str:
        parts = self.expected if isinstance(self.expected, list) else [self.expected]
        return " ; ".join(str(part).strip() for part in parts)

    @property
    def typed(self) -> str:
        return "" if self.answer is None else str(self.answer)


def _declared(request: Request) -> Domain:
    given = dict.fromkeys(request.symbols or ()) if not isinstance(request.symbols, dict) else request.symbols
    ranges = {}
    for written, span in given.items():
        name = canonical_name(written)
        if not re.fullmatch(r"[A-Za-z]\w*'*", name, re.ASCII):
            raise InputError(f'"{written:.40}" cannot be a symbol. Write names such as R, theta10 or x_adm.')
        ranges[name] = _default_range(name) if span is None else span if isinstance(span, tuple) else (span, span)
    return Domain(ranges, {canonical_name(name): text for name, text in request.definitions.items()})


def _default_range(name: str) -> tuple[float, float]:
    return (0.0, math.tau) if is_angle(name) else _DEFAULT_RANGE


def _expression(text: str, request: Request) -> Expr:
    """As an author writes it or, where the symbols are given, as a student would."""
    domain = _declared(request)
    names = vocabulary(tuple(domain.ranges), tuple(domain.definitions), tuple(request.vectors))
    try:
        if set((expr := parse(text)).symbols) <= set(names.names) or not domain.ranges:
            return expr
    except ExpressionError:
        if not domain.ranges:
            raise
    try:
        return read_formula(cleaned(text), names)[0].value
    except Unreadable:
        return parse(text)


def _domain(request: Request, expressions: list[Expr], others: Mapping[str, object] | None = None) -> Domain:
    """The declared symbols, and a default range for any other that these expressions use."""
    domain = _declared(request)
    ranges, defined = dict(domain.ranges), set(others or ())
    for name, expr in [
        *((name, parse(text)) for name, text in domain.definitions.items()),
        *(("", e) for e in expressions),
    ]:
        for used in expr.symbols:
            if used in domain.definitions and used not in defined:
                raise InputError(f'"{used}" is used before it is defined. Reorder "definitions".')
            if used not in defined:
                ranges.setdefault(used, _default_range(used))
        defined.add(name)
    return Domain({name: span for name, span in ranges.items() if name not in domain.definitions}, domain.definitions)


def _integer(request: Request) -> Answer:
    amount = read_quantity(cleaned(request.text))[0].value
    if amount.unit or not amount.value.is_integer():
        raise InputError(f'"{request.text:.60}" is no integer. Use the kind "quantity".')
    return Integer(round(amount.value))


def _quantity(request: Request) -> Answer:
    tolerance = DEFAULT_TOLERANCE if request.tolerance is None else request.tolerance
    if isinstance(tolerance, str):
        tolerance = convert(*split_quantity(tolerance), "")
    if not (0 <= tolerance < math.inf and 0 <= request.band < math.inf):
        raise InputError('"tolerance" and "band" cannot be negative. Give a tolerance as a share, such as 0.02.')
    amount = read_quantity(cleaned(request.text))[0].value
    return Quantity(amount.value, amount.unit, tolerance, request.band, request.modulo_turn)


def _formula(request: Request) -> Answer:
    expr = _expression(request.text, request)
    return Formula(to_text(expr), _domain(request, [expr]), request.modulo_turn)


def _vector(request: Request) -> Answer:
    expr = _expression(request.text, request)
    given = request.vectors or {
        axis + index: unit
        for index in [name[1:] for name in expr.symbols if re.fullmatch(r"[xyz]\d*", name)][:1]
        for axis, unit in _AXES.items()
    }
    units = {name: (str(x), str(y), str(z)) for name, (x, y, z) in given.items()}
    if strangers := [name for name in expr.symbols if re.fullmatch(r"[xyz]\d+", name) and name not in units]:
        raise InputError(f'give the components of {strangers[0]} in "vectors", as in "x1": ["cos(a)", "sin(a)", 0].')
    parts = [parse(part) for unit in units.values() for part in unit]
    return VectorAnswer(to_text(expr), units, _domain(request, [expr, *parts], units))


def _inequality(request: Request) -> Answer:
    if len(parts := _RELATION.split(request.text)) != 3:
        raise InputError(f'"{request.text:.60}" is no inequality. Write it as in "a < 2*b".')
    left, right = _expression(parts[0], request), _expression(parts[2], request)
    relation: Any = {"≤": "<=", "≥": ">="}.get(parts[1], parts[1])
    return Inequality(to_text(left), relation, to_text(right), _domain(request, [left, right]))


def _torsor(request: Request) -> Answer:
    components: Any = tuple(to_text(parse(part)) for part in request.text.strip("{} ").split(";"))
    if len(components) != 6:
        raise InputError(f'"{request.text:.60}" is no torsor. Give six components, as in "wx ; 0 ; 0 ; vx ; 0 ; 0".')
    return Torsor("twist", components, _domain(request, []))


def _joint(request: Request) -> Answer:
    from .reading.joint_names import joint_words
    from .reading.joints import placement

    words = joint_words(cleaned(request.text))
    if not words.places:
        return JointAnswer(words.kind)
    # Without coordinates, each capital is a point of its own, in line with no other.
    scattered = {chr(ord("A") + rank): (math.sqrt(rank + 2), rank**2 * 1.0, rank**3 * 1.0) for rank in range(23)}
    points, directions = request.points if isinstance(request.points, dict) else scattered, request.directions or _AXES
    names = placement(words, points, directions).names
    if any(len(parts) > 1 or parts[0] not in points | directions for parts in names.values()):
        raise Unreadable("syntax")
    at, axis, normal = (names.get(role, ("",))[0] for role in ("at", "axis", "normal"))
    return JointAnswer(words.kind, at, axis, normal, points, directions)


def _choice(request: Request) -> Answer:
    options = tuple(request.options or (f"option {rank}" for rank in range(1, 9)))
    right = read_choice(cleaned(request.text), options, True)[0].value
    return Choice(options, tuple(sorted(right)), request.several or len(right) != 1)


def _blocked(request: Request) -> Answer:
    texts = request.expected if isinstance(request.expected, list) else [request.text]
    counts = [read_blocked(cleaned(str(text))) for text in texts or [""]]
    signatures: Any = tuple(tuple(1 if count is None else count for count in row) for row in counts)
    return Blocked(signatures, counted=any(map(any, counts)))


_BUILDERS: dict[str, Callable[[Request], Answer]] = {
    "integer": _integer,
    "quantity": _quantity,
    "formula": _formula,
    "vector": _vector,
    "inequality": _inequality,
    "torsor": _torsor,
    "joint": _joint,
    "choice": _choice,
    "blocked": _blocked,
    "repair": lambda request: Repair(request.mechanism, request.text),
}


def _guessed_kind(request: Request) -> str:
    text = request.text
    if re.fullmatch(r"[-+]?\d+", text) and request.tolerance is None:
        return "integer"
    if len(name := re.split(r"\(| d['’e]", text)[0].strip()) > 2 and find_kind(name):
        return "joint"
    if _RELATION.search(text) or text.count(";") == 5:
        return "torsor" if ";" in text else "inequality"
    try:
        read_quantity(cleaned(text))
    except Unreadable as fault:
        return "quantity" if fault.reason == "unknown-unit" and " " in text else "formula"
    return "formula" if request.symbols or re.search(r"\d\*[a-zA-Z]+$(?<!pi)", text) else "quantity"


def expected_answer(request: Request) -> Answer:
    kind = (request.kind or "").strip().lower() or _guessed_kind(request)
    if kind not in _BUILDERS:
        raise InputError(f'unknown kind "{kind:.40}". {suggestion(kind, _BUILDERS)}')
    try:
        return _BUILDERS[kind](request)
    except Unreadable as fault:
        problem = fault.reason.replace("-", " ")
        raise InputError(
            f'cannot read the expected {kind} "{request.text:.60}" ({problem}). See docs/answers.md.'
        ) from None
