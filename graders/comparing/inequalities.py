"""Two inequalities are one condition when they hold at the same points and change at the same boundary."""

import math
from collections.abc import Iterator

from ...generator.answers import Domain, Inequality
from ...generator.expressions import Expr, parse
from ..reading.formulas import Comparison
from .formulas import rounded_decimals
from .sampling import Column, Sample, sample_for

_CROSSINGS = 12
_HALVINGS = 30
_STRETCHES = (1.3, 2, 5, 30, 1000, 1e6)
_MARGIN, _MARGIN_IF_ROUNDED = 1e-6, 1e-2

Point = dict[str, float]
Segment = tuple[Point, Point]


def _excess(left: Expr, relation: str, right: Expr) -> Expr:
    """Positive where it holds. Strict or not makes no difference to a mechanism."""
    return left - right if ">" in relation else right - left


def _at(domain: Domain, points: list[Point], expr: Expr) -> Column:
    columns = {name: [point[name] for point in points] for name in domain.ranges}
    return Sample(domain, columns, len(points)).values(expr)


def _inner_segments(points: list[Point], values: Column) -> list[Segment]:
    """From points where it fails to points where it holds."""
    failing = [point for point, value in zip(points, values, strict=True) if value < 0]
    holding = [point for point, value in zip(points, values, strict=True) if value > 0]
    return [
        (failing[n % len(failing)], holding[n % len(holding)]) for n in range(_CROSSINGS * bool(failing and holding))
    ]


def _outer_segments(domain: Domain, points: list[Point], key: Expr) -> Iterator[Segment]:
    """Where the domain lies all on one side: the shortest stretches of one symbol that cross over."""
    starts = points[: _CROSSINGS // 2]
    values = _at(domain, starts, key)
    for stretch in _STRETCHES:
        moves = [
            (start, value, start | {name: start[name] * factor})
            for start, value in zip(starts, values, strict=True)
            for name in domain.ranges
            for factor in (stretch, 1 / stretch)
        ]
        reached = _at(domain, [end for _, _, end in moves], key)
        for (start, value, end), other in zip(moves, reached, strict=True):
            if value * other < 0:
                yield (start, end) if value < 0 else (end, start)
        if any(value * other < 0 for (_, value, _), other in zip(moves, reached, strict=True)):
            return


class _Crossings:
    """The key's boundary, found by halving segments that cross it."""

    def __init__(self, domain: Domain, segments: list[Segment], key: Expr) -> None:
        self.domain, self.segments = domain, segments
        self.shares = [0.5] * len(segments)
        for halving in range(2, _HALVINGS + 2):
            values = self.values(key, 0)
            self.shares = [s + (-1 if v > 0 else 1) / 2**halving for s, v in zip(self.shares, values, strict=True)]

    def values(self, expr: Expr, step: float) -> Column:
        rows = list(zip(self.segments, self.shares, strict=True))
        columns = {
            name: [start[name] + (end[name] - start[name]) * (share + step) for (start, end), share in rows]
            for name in self.domain.ranges
        }
        return Sample(self.domain, columns, len(rows)).values(expr)

    def shared_by(self, typed: Expr, margin: float) -> list[bool]:
        before, after = self.values(typed, -margin), self.values(typed, margin)
        return [(first > 0) != (second > 0) for first, second in zip(before, after, strict=True)]


def _proportional(given: Column, right: Column) -> bool:
    ratios = [mine / value for mine, value in zip(given, right, strict=True) if value and math.isfinite(value)]
    return bool(ratios) and all(math.isclose(ratio, ratios[0], rel_tol=1e-8) for ratio in ratios)


def _same_boundary(sample: Sample, key: Expr, right: Column, typed: Expr, margin: float) -> bool:
    domain = sample.domain
    points = [{name: sample.column(name)[index] for name in domain.ranges} for index in range(sample.size)]
    if inner := _inner_segments(points, right):
        return sum(_Crossings(domain, inner, key).shared_by(typed, margin)) >= len(inner) - (margin > _MARGIN) * 3
    # Outside the domain, a factor that the student rightly took as positive may vanish: most crossings suffice.
    outer = list(_outer_segments(domain, points, key))[: 4 * _CROSSINGS]
    return bool(outer) and 2 * sum(_Crossings(domain, outer, key).shared_by(typed, margin)) > len(outer)


def compare_inequality(expected: Inequality, typed: Comparison) -> str:
    key = _excess(parse(expected.left), expected.relation, parse(expected.right))
    excess = _excess(typed.left, typed.relation, typed.right)
    sample, right = sample_for(expected.domain, key)
    given = sample.values(excess)
    rounded = bool(rounded_decimals([excess], [key]))
    # `ω > √(a - b)` says nothing where a < b, and is not held to.
    pairs = [pair for pair in zip(given, right, strict=True) if pair[1] and math.isfinite(sum(pair))]
    agree = [(mine > 0) == (value > 0) for mine, value in pairs]
    dissent = min(agree.count(True), agree.count(False))
    if dissent > rounded or not any(given) or 3 * len(pairs) < sum(map(math.isfinite, right)):
        return "wrong"
    margin = _MARGIN_IF_ROUNDED if rounded else _MARGIN
    if not (_proportional(given, right) or _same_boundary(sample, key, right, excess, margin)):
        return "wrong"
    return "correct" if agree.count(False) == dissent else "reversed-inequality"
