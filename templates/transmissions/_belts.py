"""Draws belt stages whose four quantities, two diameters and two speeds, all come out round."""

import math
from collections.abc import Sequence
from functools import cache
from typing import TypeAlias

from ...generator import Exercise, parse
from ...generator.solver.transmissions import Mesh, Shaft, Train, Wheel

_Stage: TypeAlias = tuple[float, ...]

_UNITS = ("mm", "tr/min")
_PULLEYS = (60, 75, 80, 90, 100, 120, 125, 140, 150, 160, 175, 180, 200, 210, 225, 240, 250, 280, 300, 320, 360, 400)
_SPEEDS = (600, 720, 750, 800, 900, 960, 1000, 1200, 1400, 1440, 1500, 1800)


def belt_chain(crossed: Sequence[bool], diameters: Sequence[str]) -> Train:
    """Belt k goes from shaft k to shaft k + 1, seen face on."""
    shafts = tuple(Shaft(str(rank), "z") for rank in range(1, len(crossed) + 2))
    wheels = [Wheel(shafts[(rank + 1) // 2].name, parse(name)) for rank, name in enumerate(diameters)]
    stages = zip(crossed, wheels[::2], wheels[1::2], strict=True)
    return Train(shafts, tuple(Mesh("crossed-belt" if x else "open-belt", a, b, "x") for x, a, b in stages))


@cache
def _round_stages(speeds: tuple[float, ...]) -> list[_Stage]:
    return [
        (first, driving, second, driven)
        for driving in speeds
        for first in _PULLEYS
        for second in _PULLEYS
        if 1.25 <= max(first, second) / min(first, second) <= 3
        and (driven := round(driving * first / second, 6)) % 5 == 0
        and 150 <= driven <= 3600
    ]


def _continues(stage: _Stage, before: _Stage) -> bool:
    """It goes the same way, faster or slower, from a pulley that is plainly not the other one of its shaft."""
    return (stage[0] < stage[2]) == (before[0] < before[2]) and abs(math.log(stage[0] / before[2])) > 0.5


def draw_stage(ex: Exercise, names: Sequence[str], sought: str, before: Sequence[str] = ()) -> None:
    """Draws all of `names` (the driving diameter, its speed, the driven diameter, its speed) but `sought`.

    Each datum is drawn among the stages that agree with those before it. `before` names the previous stage's.
    """
    stages = _round_stages(_SPEEDS)
    if before:
        previous = tuple(round(ex.value(name, _UNITS[rank % 2]), 6) for rank, name in enumerate(before))
        stages = _round_stages(previous[3:]) or stages
        stages = [stage for stage in stages if _continues(stage, previous)] or stages
    for rank, name in enumerate(names):
        if name != sought and name not in before:
            drawn = ex.draw(name, sorted({stage[rank] for stage in stages}), _UNITS[rank % 2])
            stages = [stage for stage in stages if stage[rank] == drawn.number] or stages
