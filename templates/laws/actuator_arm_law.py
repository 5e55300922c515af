"""An arm raised by a hydraulic cylinder."""

from ...generator import Exercise
from ...generator.expressions import substitute
from ..shared.closing import conclude
from ..shared.family import Family, ask_value, show_model

_SHORT = {"value": "600 mm"}
ARMS = Family(
    "verin-bras",
    cases=[
        {"vectors": {"AO": "a x0"}, "variables": {"lambda": {"value": "860 mm"}, "theta": "60°", "phi": "25°"}},
        {"vectors": {"AO": "-a y0"}, "variables": {"lambda": _SHORT, "theta": "20°", "phi": "-50°"}},
        {"vectors": {"AO": "a x0", "OB": "b y1"}, "variables": {"lambda": _SHORT, "theta": "20°", "phi": "40°"}},
    ],
    letters=[
        {"a": "L", "b": "R", "theta": "alpha", "phi": "beta", "lambda": "mu"},
        {"a": "d", "b": "a", "theta": "beta", "phi": "psi", "lambda": "s"},
        {"a": "h", "b": "r", "theta": "phi", "phi": "theta", "lambda": "q"},
    ],
    shared={"variables": {"lambda": {"value": "830 mm"}}},
    orientations=2,
)


def build(ex: Exercise) -> None:
    arm = ARMS.pick(ex)
    a, b = arm.draw(ex, "a").value, arm.draw(ex, "b").value
    arm.draw(ex, "V")
    length = arm.draw(ex, "lambda", range(520, 900, 10))
    shortest = ex.draw("retracted", range(480, 620, 10), "mm", symbol=f"{length.name}_min")
    longest = ex.draw("extended", range(700, 1000, 10), "mm", symbol=f"{length.name}_max")
    travel = shortest.value, longest.value
    ex.require(1.2 * abs(a - b) < travel[0] and travel[1] < 0.95 * (a + b), "the cylinder comes too near a dead point")
    ex.require(
        travel[0] < length.value < travel[1] < 1.75 * travel[0], "lambda must lie within a real cylinder's stroke"
    )
    show_model(ex, arm)

    law = arm.ask_law(ex, "law", "theta", 3, travel=travel)
    if ex.difficulty > 1:
        rate = arm.ask_rate(ex, "rate", "theta", law, 2, travel=travel)
    angle = ask_value(ex, "angle", law, "°")
    ex.require(abs(angle.value) > 0.08 or ex.is_pinned("lambda"), "the arm's angle is too near zero")
    if ex.difficulty > 1:
        speed = ask_value(ex, "speed", rate, "rad/s")
    if ex.difficulty == 3:
        reach = ex.draw("reach", range(1500, 2600, 100), "mm", symbol="Lp")
        ex.ask_quantity("tip", reach * abs(speed), "mm/s", symbol="Vp")
    explicit = arm.law("theta").explicit
    assert explicit is not None
    ends = [
        ex.let(f"{angle.name}_{rank}", substitute(explicit, {length.name: end}), "°")
        for rank, end in (("r", shortest), ("s", longest))
    ]
    own = abs(arm.at(law, longest) - arm.at(law, shortest))
    conclude(ex, ex.ask_quantity("sweep", abs(ends[1] - ends[0]), "°", symbol="Delta", points=2, carry=own), "min")
    ex.show(ends=ends, bounds=arm.bounds("theta"), curve=arm.curve(ex, "theta", travel=travel))
