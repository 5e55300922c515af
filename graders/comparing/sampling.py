"""The points at which literal answers are compared. They are fixed, so that a verdict never changes between runs."""

import math
import operator
import random
from collections.abc import Callable, Iterable, Mapping
from fractions import Fraction
from functools import lru_cache

from ...generator.answers import Domain
from ...generator.expressions import FLOATS, Expr, parse

SIZE = 64
_CORNERS = 16
_ENOUGH = 16  # points at which the key has a value
_MAX_PAGES = 16
_ROUNDING = 1e-14

Column = list[float]  # one value a point; nan where there is none

_OPERATIONS: dict[str, Callable[..., float]] = {
    **FLOATS.functions,
    "+": operator.add,
    "-": operator.sub,
    "*": operator.mul,
    "/": operator.truediv,
    "neg": operator.neg,
    "deg": math.radians,
    "floor": lambda value: float(math.floor(value)),
    "ceil": lambda value: float(math.ceil(value)),
}


class NoSample(Exception):
    """The key's expression has no value in its domain: an author's fault, not a student's."""


@lru_cache(maxsize=1024)
def shares(rank: int, pages: int = 1) -> tuple[float, ...]:
    """Where the symbol of this rank stands in its range, from 0 to 1.

    One point falls in each slice of the range. The last are near its ends, in the rows of a Hadamard matrix,
    so that any two symbols meet at their four corners.
    """
    rng = random.Random(rank)  # only random() is promised to stay the same in every Python
    inner = SIZE * pages - _CORNERS
    order = sorted(range(inner), key=lambda _: rng.random())
    margins = [0.0005 + 0.002 * rng.random() for _ in range(_CORNERS)]
    ends = [1 - gap if (row & (rank % (_CORNERS - 1) + 1)).bit_count() % 2 else gap for row, gap in enumerate(margins)]
    return (*((piece + rng.random()) / inner for piece in order), *ends)


def _safely(operation: Callable[..., float], *values: float | Fraction) -> float:
    try:
        return operation(*values)
    except (ArithmeticError, ValueError):
        return math.nan


class Sample:
    """Points of a domain, kept as one column a symbol. `given` columns replace the drawn ones."""

    def __init__(self, domain: Domain, given: Mapping[str, Column] | None = None, size: int = SIZE) -> None:
        self.domain = domain
        self.size = size
        self._columns = dict(given or {})

    def column(self, name: str) -> Column:
        if name not in self._columns:
            if name in self.domain.ranges:
                low, high = self.domain.ranges[name]
                drawn = shares(list(self.domain.ranges).index(name), self.size // SIZE)
                self._columns[name] = [low + (high - low) * share for share in drawn]
            elif name in self.domain.definitions:
                self._columns[name] = self.values(parse(self.domain.definitions[name]))
            else:
                raise NoSample
        return self._columns[name]

    def values(self, expr: Expr) -> Column:
        op = expr.op
        if op == "sym":
            return self.column(expr.name)
        if not expr.args:
            return [math.pi if op == "pi" else _safely(float, expr.fraction)] * self.size
        if op not in _OPERATIONS:
            raise NoSample
        columns = [self.values(arg) for arg in expr.args]
        try:
            return list(map(_OPERATIONS[op], *columns))
        except (ArithmeticError, ValueError):
            return [_safely(_OPERATIONS[op], *row) for row in zip(*columns, strict=True)]

    def blurred(self, expr: Expr, index: int, doubts: Mapping[Fraction, float]) -> tuple[float, float]:
        """Its value at one point, and how far rounding may have moved it; `doubts` are those on written numbers."""
        if expr.op == "sym" and expr.name not in self.domain.ranges and expr.name in self.domain.definitions:
            return self.blurred(parse(self.domain.definitions[expr.name]), index, {})
        if not expr.args:
            value = self.values(expr)[index]
            exact = expr.op == "num" and value.is_integer()
            return value, 0.0 if exact else _ROUNDING * abs(value) + (doubts.get(expr.fraction, 0.0) if doubts else 0.0)
        operands, errors = zip(*(self.blurred(arg, index, doubts) for arg in expr.args), strict=True)
        operation = _OPERATIONS[expr.op]
        value = _safely(operation, *operands)
        error = _ROUNDING * abs(value)
        for rank, doubt in enumerate(errors):
            moved = ([*operands[:rank], operands[rank] + step, *operands[rank + 1 :]] for step in (doubt, -doubt))
            shifts = [abs(_safely(operation, *nudged) - value) for nudged in moved] if doubt else []
            error += max(filter(math.isfinite, shifts), default=0.0)
        return value, error


def _signs(expr: Expr) -> Iterable[str]:
    """The n of (-1)^n, which can only be whole."""
    for node in expr.nodes():
        if node.op == "^" and node.args[0].op == "neg":
            yield from node.args[1].symbols


def sample_for(domain: Domain, key: Expr) -> tuple[Sample, Column]:
    """A sample on which the key has enough values, and these values."""
    sample = Sample(domain)
    values = sample.values(key)
    if sum(map(math.isfinite, values)) >= _ENOUGH:
        return sample, values
    large = Sample(domain, size=SIZE * _MAX_PAGES)
    whole = {
        name: [float(round(value)) for value in large.column(name)] for name in _signs(key) if name in domain.ranges
    }
    large = Sample(domain, whole, large.size)
    kept = [index for index, value in enumerate(large.values(key)) if math.isfinite(value)][:SIZE]
    if not kept:
        raise NoSample
    sample = Sample(domain, {name: [large.column(name)[index] for index in kept] for name in domain.ranges}, len(kept))
    return sample, sample.values(key)
