"""What the exercises on transmissions share: usual data, cases by difficulty, and the questions on ratios."""

import math
from collections.abc import Sequence
from dataclasses import replace
from typing import TypeVar

from ...generator import Exercise, Expr, Term, parse
from ...generator.solver.transmissions import Train, Wheel, power, ratio

T = TypeVar("T")

MOTOR_SPEEDS = (720, 750, 940, 960, 1000, 1400, 1420, 1450, 1500, 2850, 2900, 3000)  # tr/min
RPM_PER_RADIAN = 30 / math.pi  # tr/min in 1 rad/s


def pick_by_difficulty(ex: Exercise, name: str, levels: Sequence[Sequence[T]]) -> T:
    """One of the cases of this difficulty; a sheet may pin a case of any, or of a fourth level that is never drawn."""
    every = list(dict.fromkeys(case for level in levels for case in level))
    return ex.pick(name, every if ex.is_pinned(name) else levels[ex.difficulty - 1])


def prefer(ex: Exercise, condition: object, reason: str) -> None:
    """A matter of taste, not of validity: it is waived when the sheet has pinned every number drawn so far."""
    numbers = [name for name, value in ex.drawn.items() if not isinstance(value, str)]
    ex.require(condition or all(map(ex.is_pinned, numbers)), reason)


def draw_efficiency(ex: Exercise, name: str, options: Sequence[float], symbol: str = "") -> Term:
    eta = ex.draw(name, options, symbol=symbol)
    ex.require(eta.value <= 1, "an efficiency cannot exceed 1")
    return eta


def measured(ex: Exercise, train: Train) -> Train:
    """With the diameters that the figure needs, for wheels whose sizes are their diameters."""

    def sized(wheel: Wheel) -> Wheel:
        return replace(wheel, diameter=ex.value(wheel.size, "mm"))

    return replace(train, meshes=tuple(replace(m, first=sized(m.first), second=sized(m.second)) for m in train.meshes))


def angular(ex: Exercise, shaft: str, speed: Expr) -> Term:
    """The same speed in rad/s."""
    return ex.let(f"omega{shaft}", speed, "rad/s")


def ask_ratio(
    ex: Exercise, train: Train, last: str, points: float = 2, *, signed: bool = True, wrong_sign: str = "sign"
) -> tuple[Term, bool]:
    """The literal ratio from shaft 1: r, output over input, or k, its inverse; and whether it is r."""
    direct = ex.pick("convention", ["output/input", "input/output"]) == "output/input"
    over, under = (last, "1") if direct else ("1", last)
    right, inverse = (
        -found if found.op == "neg" and not signed else found
        for found in (ratio(train, over, under), ratio(train, under, over))
    )
    ex.show(over=over, under=under, direct=direct)
    wrong = {"inverse-ratio": inverse, wrong_sign: -right}
    return ex.ask_formula("ratio", right, symbol="r" if direct else "k", points=points, mistakes=wrong), direct


def ask_signed(ex: Exercise, name: str, value: Expr, symbol: str = "r") -> Term:
    """The value of a ratio, with its two usual slips."""
    return ex.ask_quantity(name, value, symbol=symbol, mistakes={"inverse-ratio": 1 / value, "sign": -value})


def ask_output_speed(ex: Exercise, found: Term, direct: bool, speed: Term, last: str) -> Term:
    if found.number is None:  # the corrigé works the ratio out first, or it would stack two fractions
        ex.show(ratio_value=(found := ex.let(found.name, found)))
    right, inverse = (found * speed, speed / found)[:: 1 if direct else -1]
    return ex.ask_quantity(
        "speed", right, "tr/min", symbol=f"N{last}", mistakes={"inverse-ratio": inverse, "sign": -right}
    )


def ask_belt_speed(ex: Exercise, name: str, pulley: Wheel, symbol: str) -> Term:
    rim = power.rim_speed(angular(ex, pulley.shaft, parse(f"N{pulley.shaft}")), pulley.size)
    wrong = {"radius-for-diameter": 2 * rim, "rpm-for-rad-s": rim * RPM_PER_RADIAN}
    return ex.ask_quantity(name, rim, "m/s", symbol=symbol, mistakes=wrong)
