"""Draws belt stages whose four quantities, two diameters and two speeds, all come out round."""

from collections.abc import Sequence

from ...generator import Exercise, parse
from ...generator.solver.transmissions import Mesh, Shaft, Train, Wheel

PULLEYS = (
    60,
    75,
    80,
    90,
    100,
    120,
    125,
    140,
    150,
    160,
    175,
    180,
    200,
    210,
    225,
    240,
    250,
    280,
    300,
    320,
    360,
    400,
)  # mm
_SPEEDS = (600, 720, 750, 800, 900, 960, 1000, 1200, 1400, 1440, 1500, 1800)  # tr/min


def belt_chain(crossed: Sequence[bool], diameters: Sequence[str]) -> Train:
    """Belt k goes from shaft k to shaft k + 1, seen face on."""
    shafts = tuple(Shaft(str(rank), "z") for rank in range(1, len(crossed) + 2))
    wheels = [Wheel(shafts[(rank + 1) // 2].name, parse(name)) for rank, name in enumerate(diameters)]
    stages = zip(crossed, wheels[::2], wheels[1::2], strict=True)
    return Train(shafts, tuple(Mesh("crossed-belt" if x else "open-belt", a, b, "x") for x, a, b in stages))


def draw_stage(ex: Exercise, names: tuple[str, str, str, str], sought: str, speed: float | None = None) -> None:
    """Draws all of (driving diameter, its speed, driven diameter, its speed) but `sought`, and a `speed` already known.

    Each datum is drawn among the stages that agree with those before it.
    """
    stages = [
        (first, driving, second, driven)
        for driving in (_SPEEDS if speed is None else (speed,))
        for first in PULLEYS
        for second in PULLEYS
        if 1.25 <= max(first, second) / min(first, second) <= 3
        and (driven := round(driving * first / second, 6)) % 5 == 0
        and 150 <= driven <= 3600
    ]
    ex.require(stages, "no round stage follows this speed")
    for rank, name in enumerate(names):
        if name != sought and not (rank == 1 and speed is not None):
            drawn = ex.draw(name, sorted({stage[rank] for stage in stages}), "tr/min" if rank % 2 else "mm")
            stages = [stage for stage in stages if stage[rank] == drawn.number] or stages
