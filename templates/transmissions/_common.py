"""What the exercises on transmissions share: round data, the ratio's definition and the closing question."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Literal, TypeVar

from ...generator import Exercise, Expr, Term
from ...generator.solver.transmissions import Train, Wheel, ratio

T = TypeVar("T")

MOTOR_SPEEDS = (720, 750, 940, 960, 1000, 1400, 1420, 1450, 1500, 2850, 2900, 3000)  # tr/min
_MANTISSAS = (10, 11, 12, 14, 15, 16, 18, 20, 22, 25, 28, 30, 32, 35, 40, 45, 50, 55, 60, 65, 70, 75, 80, 90)
_CLOSEST_CALL = 0.03


def round_values(low: float, high: float) -> list[float]:
    """Numbers of two digits that a designer would choose."""
    powers = range(math.floor(math.log10(low)) - 1, math.ceil(math.log10(high)))
    values = (float(f"{mantissa}e{power}") for power in powers for mantissa in _MANTISSAS)
    return [value for value in values if low <= value <= high]


def pick_by_difficulty(ex: Exercise, name: str, levels: Sequence[Sequence[T]]) -> T:
    """One of the cases of this difficulty; a sheet may pin a case of any."""
    every = list(dict.fromkeys(case for level in levels for case in level))
    return ex.pick(name, every if ex.is_pinned(name) else levels[ex.difficulty - 1])


def measured(ex: Exercise, train: Train) -> Train:
    """With the diameters that the figure needs, for wheels whose sizes are their diameters."""

    def sized(wheel: Wheel) -> Wheel:
        return replace(wheel, diameter=ex.value(wheel.size, "mm"))

    return replace(train, meshes=tuple(replace(m, first=sized(m.first), second=sized(m.second)) for m in train.meshes))


def angular(ex: Exercise, shaft: str, speed: Expr) -> Term:
    """The same speed in rad/s."""
    return ex.let(f"omega{shaft}", speed, "rad/s")


def ask_ratio(
    ex: Exercise, train: Train, ends: tuple[str, str], points: float = 2, mistakes: Mapping[str, Expr] | None = None
) -> tuple[Term, bool]:
    """The literal, signed ratio, as courses define it: r, output over input, or k, its inverse; and whether it is r.

    `mistakes` are factors that multiply the right answer.
    """
    direct = ex.pick("convention", ["output/input", "input/output"]) == "output/input"
    over, under = ends[::-1] if direct else ends
    right = ratio(train, over, under)
    wrong = {code: factor * right for code, factor in (mistakes or {}).items()}
    wrong = {"inverse-ratio": ratio(train, under, over), **(wrong or {"sign": -right})}
    ex.show(over=over, under=under, direct=direct)
    return ex.ask_formula("ratio", right, symbol="r" if direct else "k", points=points, mistakes=wrong), direct


def conclude(ex: Exercise, result: Term, must_be: Literal["min", "max"], points: float = 1) -> None:
    """Draws a requirement on the size of `result`, met one time in two and never narrowly, and asks about it."""
    size = abs(ex.value(result, result.unit))
    low, high = ex.rng.choice([(0.7, 0.94), (1.06, 1.4)])
    bound = ex.draw("limit", round_values(low * size, high * size), result.unit, symbol=f"limit_{must_be}")
    margin = abs(result.value) / bound.value - 1
    ex.require(abs(margin) > _CLOSEST_CALL, "the result is within 3 % of the limit")
    met = (margin > 0) == (must_be == "min")
    ex.show(checked=result, checked_size=size, above=margin > 0, met=met)
    ex.ask_choice("verdict", ["met", "unmet"], "met" if met else "unmet", points=points, shuffle=False)
