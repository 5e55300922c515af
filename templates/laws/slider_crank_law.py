"""The slider-crank of a compressor."""

from ...generator import Exercise
from ...generator.expressions import PI
from ..shared.closing import conclude
from ..shared.family import ANGLES, Family, ask_value, show_model

_FROM_Y = {"OA": "L1 y1"}
_LEFTWARDS = {"AC": "-L2 x2", "OC": "-x x0"}
COMPRESSORS = Family(
    "bielle-manivelle",
    cases=[{"vectors": _FROM_Y}, {"vectors": _LEFTWARDS}, {"vectors": _FROM_Y | _LEFTWARDS}],
    letters=[
        {"L1": "R", "L2": "L", "alpha": "theta", "beta": "phi", "x": "lambda"},
        {"L1": "a", "L2": "b", "alpha": "beta", "beta": "alpha", "x": "s"},
        {"L1": "e", "L2": "a", "alpha": "phi", "beta": "psi", "x": "mu"},
    ],
    shared={"dimensions": {"L1": {"value": "40 mm"}}, "variables": {"alpha": {"value": "50°"}}},
    orientations=2,
)


def build(ex: Exercise) -> None:
    compressor = COMPRESSORS.pick(ex)
    crank, rod = compressor.draw(ex, "L1"), compressor.draw(ex, "L2")
    ex.require(crank.value <= 0.6 * rod.value, "L1 must stay under 0.6 L2 for the crank to turn freely")
    omega = compressor.draw(ex, "omega")
    compressor.draw(ex, "alpha", ANGLES)
    show_model(ex, compressor)

    compressor.ask_law(ex, "rod", "beta", 1)
    law = compressor.ask_law(ex, "law", "x", 2)
    if ex.difficulty > 1:
        rate = compressor.ask_rate(ex, "rate", "x", law, 2)
    if ex.difficulty == 3:
        compressor.ask_kinematic(ex, "rod_rate", "beta'", 2)
    ask_value(ex, "position", law, "mm")
    if ex.difficulty > 1:
        ask_value(ex, "speed", rate, "m/s")
    stroke = compressor.ask_stroke(ex, "stroke", "x", "c")
    mean = stroke * omega / PI
    conclude(ex, ex.ask_quantity("mean", mean, "m/s", symbol="Vm", mistakes={"one-way": mean / 2}), "max")
    ex.show(curves=[compressor.curve(ex, "x"), compressor.curve(ex, "x", compressor.law("x").rate)])
