"""Formulas and vectors: equal at every point of the sample, to within what rounding can explain."""

import math
from collections.abc import Iterator, Mapping, Sequence
from decimal import Decimal
from fractions import Fraction

from ...generator.answers import Formula, VectorAnswer
from ...generator.expressions import Expr, parse, substitute
from .sampling import Column, Sample, sample_for
from .slips import slip

_EQUAL = 1e-12
_LOOSEST_NOISE = 1e-5
# By the digits that a decimal has at least: the reason, and the share of the value that its rounding may excuse.
_ROUNDED_DECIMALS = ((3, "correct", 0.02), (2, "rounded", 0.1))


def _numbers(expr: Expr) -> Iterator[Fraction]:
    return (node.fraction for node in expr.nodes() if node.op == "num")


def rounded_decimals(typed: Sequence[Expr], keys: Sequence[Expr], digits: int = 3) -> dict[Fraction, float]:
    """The decimals that may stand for longer ones, as 3,14 does for π, each with how far off it may be."""
    decimals = {number for expr in typed for number in _numbers(expr) if 16 % number.denominator}
    doubts = {}
    for number in decimals and decimals - {number for key in keys for number in _numbers(key)}:
        _, written, power = (Decimal(number.numerator) / number.denominator).normalize().as_tuple()
        if len(written) >= digits:
            doubts[number] = (0.75 if len(written) > 2 else 0.5) * 10.0 ** int(power)  # 0,666 is cut short
    return doubts


def typical_size(values: Column) -> float:
    sizes = sorted(map(abs, filter(math.isfinite, values)))
    return sizes[len(sizes) // 2] if sizes else 0.0


class _Match:
    """The student's values against the key's. `scale` is the size of the whole answer."""

    def __init__(self, sample: Sample, key: Expr, right: Column, typed: Expr, scale: float, turn: bool = False) -> None:
        self.sample, self.key, self.right, self.typed, self.scale = sample, key, right, typed, scale
        self.given = sample.values(typed)
        gaps = [given - value for given, value in zip(self.given, right, strict=True)]
        self.gaps = [math.remainder(gap, math.tau) if math.isfinite(gap) else gap for gap in gaps] if turn else gaps

    def holds(self, doubts: Mapping[Fraction, float], share: float) -> bool:
        for index, (gap, value) in enumerate(zip(self.gaps, self.right, strict=True)):
            if abs(gap) <= _EQUAL * (size := abs(value) + self.scale) or not math.isfinite(value):
                continue
            # The student's own noise is capped, or 1e30 - 1e30 would excuse anything.
            excess = abs(gap) - self.sample.blurred(self.key, index, {})[1]
            capped = self.scale and excess > share * size
            if not excess <= 0 and (capped or not excess <= self.sample.blurred(self.typed, index, doubts)[1]):
                return False
        return True

    def reason(self) -> str:
        if self.holds({}, _LOOSEST_NOISE):
            return "correct"
        for digits, reason, share in _ROUNDED_DECIMALS:
            doubts = rounded_decimals([self.typed], [self.key], digits)
            if doubts and self.scale and self.holds(doubts, share):
                return reason
        return "wrong"


def _constant(numbers: Iterator[float]) -> float:
    """Their common value, or nan."""
    first = next(numbers, math.nan)
    return first if all(math.isclose(number, first, rel_tol=1e-6) for number in numbers) else math.nan


def _slip(given: Column, right: Column, scale: float) -> str:
    pairs = [(mine, value) for mine, value in zip(given, right, strict=True) if abs(value) > 1e-4 * scale]
    reason = slip(_constant(mine / value for mine, value in pairs), 1e-3)
    inverse = reason == "wrong" and math.isclose(_constant(mine * value for mine, value in pairs), 1, rel_tol=1e-6)
    return "inverse-ratio" if inverse else reason


def _is_orientation(expr: Expr) -> bool:
    """Where atan2 cuts the turn is a convention."""
    return expr.op == "atan2" or (expr.op in ("+", "-", "neg") and any(map(_is_orientation, expr.args)))


def is_orientation(formula: Formula) -> bool:
    return formula.modulo_turn or _is_orientation(parse(formula.expression))


def compare_formula(expected: Formula, typed: Expr) -> str:
    key = parse(expected.expression)
    sample, right = sample_for(expected.domain, key)
    scale = typical_size(right)
    match = _Match(sample, key, right, typed, scale, is_orientation(expected))
    if (reason := match.reason()) != "wrong":
        return reason
    agreeing = sum(abs(gap) <= _EQUAL * abs(value) for gap, value in zip(match.gaps, right, strict=True))
    return "part-of-range" if agreeing > sample.size // 4 - 1 else _slip(match.given, right, scale)


def compare_components(sample: Sample, keys: Sequence[Expr], typed: Sequence[Expr]) -> str:
    """Components of one vector, which share a scale."""
    rights = [sample.values(key) for key in keys]
    scale = max(map(typical_size, rights))
    matches = [_Match(sample, *row, scale) for row in zip(keys, rights, typed, strict=True)]
    reason = "correct"
    for match in matches:
        if (own := match.reason()) == "wrong":
            given = [value for match in matches for value in match.given]
            right = [value for column in rights for value in column]
            stray = any(abs(mine) > 1e-2 * scale for mine, value in zip(given, right, strict=True) if not value)
            return "wrong" if stray else _slip(given, right, scale)
        reason = own if own != "correct" else reason
    return reason


def compare_vector(expected: VectorAnswer, typed: Expr) -> str:
    axes = [{name: parse(parts[axis]) for name, parts in expected.units.items()} for axis in range(3)]
    keys = [substitute(parse(expected.expression), units) for units in axes]
    sample, _ = sample_for(expected.domain, keys[0] + keys[1] + keys[2])
    return compare_components(sample, keys, [substitute(typed, units) for units in axes])
