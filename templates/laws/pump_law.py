"""The axial piston pump: the piston's law, its stroke, and the flow."""

import math

from ...generator import Exercise
from ...generator.expressions import PI
from ..shared.closing import conclude
from ..shared.family import ANGLES, Family, ask_value, show_model

_FROM_Z = {"AB": "R z1"}
_TILTED_ABOUT_Z = {"frames": {"3": "alpha about z0"}, "vectors": {"DE": "-v z0 - w y3"}}
PUMPS = Family(
    "pompe-axiale",
    cases=[
        {"vectors": _FROM_Z},
        _TILTED_ABOUT_Z,
        _TILTED_ABOUT_Z | {"vectors": _TILTED_ABOUT_Z["vectors"] | _FROM_Z},
    ],
    letters=[
        {"R": "r", "d": "L", "h": "e", "alpha": "beta", "theta": "phi", "lambda": "mu"},
        {"R": "a", "d": "b", "h": "e", "alpha": "theta", "theta": "alpha"},
        {"R": "b", "d": "a", "alpha": "gamma", "theta": "psi", "lambda": "s"},
    ],
    shared={"dimensions": {"R": {"value": "45 mm"}, "h": {"value": "35 mm"}, "alpha": {"value": "20°"}}},
)


def build(ex: Exercise) -> None:
    pump = PUMPS.pick(ex)
    radius, _, _, tilt = (pump.draw(ex, name) for name in ("R", "d", "h", "alpha"))
    ex.require(tilt.value < math.radians(45), "the plate's tilt must stay under 45°")
    omega = pump.draw(ex, "omega")
    pump.draw(ex, "theta", ANGLES)
    count = ex.draw("pistons", [5, 7, 9], symbol="n")
    bore = ex.draw("bore", range(10, 26), "mm", symbol="dp")
    room = 2 * radius.value * math.sin(math.pi / max(count.value, 2))
    ex.require(bore.value < 0.85 * room, "the pistons do not fit side by side in the barrel")
    show_model(ex, pump)

    law = pump.ask_law(ex, "law", "lambda", 3)
    if ex.difficulty > 1:
        rate = pump.ask_rate(ex, "rate", "lambda", law, 1)
    if ex.difficulty == 3:
        pump.ask_slipping(ex, "L30", "z3" if "z3" in pump.table["vectors"]["DE"] else "y3", 2)
    ask_value(ex, "position", law, "mm")
    if ex.difficulty > 1:
        ask_value(ex, "speed", rate, "mm/s")
    stroke = pump.ask_stroke(ex, "stroke", "lambda", "c")
    swept = count * PI * bore**2 / 4 * stroke
    wrong = {"radius-for-diameter": 4 * swept, "one-piston": swept / count}
    volume = ex.ask_quantity("displacement", swept, "cm^3", symbol="V", mistakes=wrong)
    flow = ex.ask_quantity(
        "flow", volume * omega / (2 * PI), "L/min", symbol="Q", mistakes={"factor-2pi": volume * omega}
    )
    conclude(ex, flow, "min")
    ex.show(curve=pump.curve(ex, "lambda"))
