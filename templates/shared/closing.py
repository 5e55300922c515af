"""The closing question: a round requirement, and whether it is met. Its text is closing.jinja."""

import math
from typing import Literal

from ...generator import Exercise, Term, at_least, at_most

_MANTISSAS = (10, 11, 12, 14, 15, 16, 18, 20, 22, 25, 28, 30, 32, 35, 40, 45, 50, 55, 60, 65, 70, 75, 80, 90)


def round_values(low: float, high: float) -> list[float]:
    """Numbers of two digits that a designer would choose."""
    powers = range(math.floor(math.log10(low)) - 1, math.ceil(math.log10(high)))
    values = (float(f"{mantissa}e{power}") for power in powers for mantissa in _MANTISSAS)
    return [value for value in values if low <= value <= high]


def conclude(ex: Exercise, result: Term, must_be: Literal["min", "max"], points: float = 1) -> None:
    """Draws a requirement on the size of `result`, met one time in two and never narrowly, and asks about it."""
    size = abs(ex.value(result, result.unit))
    low, high = ex.rng.choice([(0.7, 0.94), (1.06, 1.4)])
    bound = ex.draw("limit", round_values(low * size, high * size), result.unit, symbol=f"limit_{must_be}")
    compare = at_least if must_be == "min" else at_most
    ex.ask_verdict("verdict", compare(abs(result), bound), points=points)
