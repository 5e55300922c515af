"""A pillar drill on two identical cones of pulleys, head to tail."""

from ...generator import Exercise, Expr, Term, parse
from ...generator.figures.transmissions import stepped_figure
from ...generator.solver.transmissions import Mesh, Shaft, Train, Wheel, belts, power, ratio
from ..shared.closing import conclude, round_values
from ._common import MOTOR_SPEEDS, angular, measured

_SHAFTS = (Shaft("1"), Shaft("2"))


def _ask_diameters(ex: Exercise, count: int) -> list[Term]:
    """From the smallest to the largest, in even steps; either end is given."""
    k = ex.draw("reduction", [2, 2.5, 3, 4] if count == 3 else [2.5, 4], symbol="k")
    ex.require(k.value > 1, "the reduction must exceed 1")
    smallest = [d for d in range(50, 101, 5) if d * k.value <= 280 and d * (k.value - 1) % (count - 1) == 0]
    if ex.pick("given", ["smallest", "largest"]) == "smallest":
        small = known = ex.draw("smallest", smallest, "mm", symbol="d1")
        large = ex.ask_quantity("extreme", k * small, "mm", symbol=f"d{count}", mistakes={"inverse-ratio": small / k})
    else:
        large = known = ex.draw("largest", [d * k.value for d in smallest], "mm", symbol=f"d{count}")
        small = ex.ask_quantity("extreme", large / k, "mm", symbol="d1", mistakes={"inverse-ratio": k * large})
    second = ex.ask_quantity("middle", small + (large - small) / (count - 1), "mm", symbol="d2")
    ex.show(known=known)
    return [small, second, *([ex.let("d3", 2 * second - small, "mm")] * (count - 3)), large]


def _steps(ex: Exercise, diameters: list[Term]) -> list[Train]:
    pairs = list(zip(diameters, reversed(diameters), strict=True))[:: ex.rng.choice((1, -1))]
    meshes = (Mesh("open-belt", Wheel("1", first), Wheel("2", second), "-y") for first, second in pairs)
    return [measured(ex, Train(_SHAFTS, (mesh,))) for mesh in meshes]


def build(ex: Exercise) -> None:
    count = 4 if ex.difficulty == 3 else 3
    n1 = ex.draw("N1", MOTOR_SPEEDS[:9], "tr/min")
    diameters = _ask_diameters(ex, count)
    steps = _steps(ex, diameters)
    engaged = ex.rng.choice([rank for rank in range(count) if 2 * rank + 1 != count])
    shown: Expr = ratio(steps[engaged], "2", "1")
    n2 = ex.ask_quantity("speed", shown * n1, "tr/min", symbol="N2", mistakes={"inverse-ratio": n1 / shown})
    drill = ex.draw("drill", [d for d in range(2, 31) if 10 < d * n2.value * 0.03 < 60], "mm", symbol="D")
    rim = power.rim_speed(angular(ex, "2", n2), drill)
    ex.ask_quantity("cutting", rim, "m/min", symbol="Vc", mistakes={"radius-for-diameter": 2 * rim})

    small, large = diameters[0], diameters[-1]
    a = ex.draw("a", round_values(1.5 * ex.value(large, "mm"), 2.6 * ex.value(large, "mm")), "mm")
    ex.require(a.value > large.value, "the cones are too close: widen the centre distance a")
    ex.ask_quantity("length", belts.usual_length(small, large, a), "mm", symbol="L")
    gap = belts.slack(large - small, diameters[2] - diameters[1] if count == 4 else None, a)
    conclude(ex, ex.ask_quantity("slack", gap, "mm", symbol="e", tolerance=0.02), "max")
    ex.show(figure=stepped_figure([step.meshes[0] for step in steps], engaged), count=count, diameters=diameters)
    ex.show(mesh=steps[engaged].meshes[0], formula=belts.usual_length(parse("di"), parse("dj"), a))
