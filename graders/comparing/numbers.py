"""Integers and quantities."""

import math
import re

from ...generator.answers import DEFAULT_TOLERANCE, Integer, Quantity
from ...generator.units import Unit, parse_unit
from ..reading.quantities import Amount
from ..reading.units import with_other_case
from .slips import slip

ZERO_BAND = 1e-6  # around a key of exactly zero, in the smaller of the key's unit and the student's
COARSEST_ROUNDING = 0.2  # relative; beyond it, a rounded value says nothing
_BOUNDS_INCLUDED = 1 + 1e-9
_FLOAT_ROUNDING = 1e-14
_TURNS = (0, 0, 0, 1)


def compare_integer(expected: Integer, typed: Amount) -> str:
    if typed.unit not in ("", "%"):
        return "wrong-unit"
    value = typed.value * parse_unit(typed.unit).factor
    if abs(value - round(value)) > 1e-9:
        return "not-integer"
    return "correct" if round(value) == expected.value else "sign" if round(value) == -expected.value else "wrong"


def _turns_or_radians(unit: Unit) -> bool:
    return any(math.isclose(unit.angle, size ** unit.dimension[3]) for size in (1, math.tau))


def conversions(unit: str, target: str) -> list[float]:
    """The factors from one unit to the other: none if they measure different things.

    A radian or a turn may go unsaid, as in s⁻¹ for rad/s, min⁻¹ for tr/min or mm for mm/tr. A hertz never says either.
    """
    given, wanted = parse_unit(unit), parse_unit(target)
    plain = given.factor / wanted.factor
    if given.dimension == wanted.dimension:
        return [plain]
    if not unit or given.dimension[:3] != wanted.dimension[:3] or "Hz" in unit + target or "%" in unit + target:
        return []
    if not wanted.dimension[3]:
        return [plain / given.angle] if _turns_or_radians(given) else []
    if given.dimension[3]:
        return []
    own = [plain * wanted.angle] if _turns_or_radians(wanted) else []
    if wanted.dimension != (0, 0, -1, 1):
        return own or [plain]
    return [plain * math.tau] if re.search("min|mn", unit) else [plain, *own]


def _gap(expected: Quantity, value: float) -> tuple[float, float]:
    """The distance to the key, and the size that the tolerance is a share of."""
    gap = value - expected.value
    if not (expected.modulo_turn and math.isfinite(gap)):
        return abs(gap), abs(expected.value)
    turn = math.tau / parse_unit(expected.unit).factor
    # A turn and 10° typed for 10° must not widen the tolerance; 330° for -30° is rounded as 330 is.
    size = max(abs(expected.value), min(abs(value), turn) / 5)
    return abs(math.remainder(gap, turn)), abs(expected.value) if abs(gap) < turn / 2 else size


def _is_close(expected: Quantity, value: float, factor: float) -> bool:
    gap, size = _gap(expected, value * factor)
    band = expected.band or (0 if expected.value else ZERO_BAND * min(1, factor))
    return gap <= max(expected.tolerance * size, band) * _BOUNDS_INCLUDED + _FLOAT_ROUNDING * size


def _is_rounded(expected: Quantity, typed: Amount, factor: float) -> bool:
    gap, _ = _gap(expected, typed.value * factor)
    return gap <= min(typed.step * factor / 2, COARSEST_ROUNDING * abs(expected.value)) * _BOUNDS_INCLUDED


def _slip(expected: Quantity, value: float) -> str:
    if not value or not expected.value:
        return "wrong"
    unit, tolerance = parse_unit(expected.unit), min(expected.tolerance, DEFAULT_TOLERANCE)
    reason = slip(value / expected.value, tolerance, timed=bool(unit.dimension[2]))
    if reason != "sign" and not any(unit.dimension):
        product = value * expected.value * unit.factor * unit.factor
        return "inverse-ratio" if math.isclose(product, 1, rel_tol=tolerance) else reason
    if (
        reason == "wrong"
        and unit.dimension == _TURNS
        and math.isfinite(apart := (value - expected.value) * unit.factor)
    ):
        near = abs(math.remainder(apart, math.tau)) <= tolerance * abs(expected.value) * unit.factor
        return "whole-turn" if near else reason
    return reason


def _without_unit(expected: Quantity, typed: Amount) -> str:
    """A bare number is tried in the question's unit, then in SI units."""
    factors = (1.0, 1 / parse_unit(expected.unit).factor)
    if typed.value == 0:
        return "correct" if _is_close(expected, 0, 1) else "wrong"
    if any(_is_close(expected, typed.value, factor) for factor in factors[: 2 if expected.value else 1]):
        return "missing-unit" if expected.value else "correct"
    return "missing-unit" if _is_rounded(expected, typed, 1) else _slip(expected, typed.value)


def _other_dimension(expected: Quantity, typed: Amount) -> str:
    given, wanted = parse_unit(typed.unit), parse_unit(expected.unit)
    if {given.dimension, wanted.dimension} == {(0, 0, -1, 0), (0, 0, -1, 1)}:
        factor = given.factor / wanted.factor * math.tau ** (wanted.dimension[3] - given.dimension[3])
        return "frequency-for-speed" if _is_close(expected, typed.value, factor) else "hertz-for-rad-s"
    return "wrong-unit"


def compare_quantity(expected: Quantity, typed: Amount) -> str:
    factors = conversions(typed.unit, expected.unit)
    if not factors:
        return _other_dimension(expected, typed) if typed.unit else _without_unit(expected, typed)
    if any(_is_close(expected, typed.value, factor) for factor in factors):
        return "correct"
    if any(_is_rounded(expected, typed, factor) for factor in factors):
        return "rounded"
    if not typed.unit and expected.unit and _without_unit(expected, typed) == "missing-unit":
        return "missing-unit"  # 3,5 for 3,5 %
    for other in with_other_case(typed.unit, parse_unit(expected.unit).dimension):
        if _is_close(expected, typed.value, conversions(other, expected.unit)[0]):
            return "wrong-prefix"
    return _slip(expected, typed.value * factors[0])
