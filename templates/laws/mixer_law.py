"""The mixer: a crank makes a blade swing about its axis while it slides along it."""

from ...generator import Exercise
from ..shared.closing import conclude
from ..shared.family import ANGLES, Family, ask_value, show_model

_FROM_X = {"AB": "R x1"}
_MIRRORED = {"DA": "d y0", "BC": "-lambda y0", "CD": "-l y3 - h z0"}
MIXERS = Family(
    "malaxeur",
    cases=[
        {"vectors": _FROM_X},
        {"vectors": _MIRRORED},
        {"vectors": _FROM_X | _MIRRORED},
    ],
    letters=[
        {"R": "a", "l": "b", "d": "c", "theta10": "alpha", "theta30": "beta", "h": "mu"},
        {"R": "e", "l": "R", "d": "L", "theta10": "theta", "theta30": "psi"},
        {"R": "b", "l": "a", "theta10": "phi", "theta30": "theta", "h": "lambda", "lambda": "mu"},
    ],
    shared={"dimensions": {"R": {"value": "45 mm"}}, "variables": {"theta10": {"value": "45°"}}},
)


def build(ex: Exercise) -> None:
    mixer = MIXERS.pick(ex)
    crank, arm, distance = (mixer.draw(ex, name) for name in ("R", "l", "d"))
    ex.require(crank.value <= 0.7 * arm.value, "R must stay under 0.7 l for the crank to turn freely")
    ex.require(distance.value > arm.value, "d must exceed l")
    mixer.draw(ex, "omega")
    mixer.draw(ex, "theta10", ANGLES)
    show_model(ex, mixer)

    height = mixer.ask_law(ex, "height", "h", 1)
    law = mixer.ask_law(ex, "law", "theta30", 2)
    moving = "h" if ex.difficulty == 1 else "theta30"
    rate = mixer.ask_rate(ex, "rate", moving, height if ex.difficulty == 1 else law, 2)
    if ex.difficulty == 3:
        mixer.ask_kinematic(ex, "sliding", "lambda'", 2)
    ask_value(ex, "angle", law, "°")
    ask_value(ex, "speed", rate, "mm/s" if ex.difficulty == 1 else "rad/s")
    conclude(ex, mixer.ask_stroke(ex, "sweep", "theta30", "Delta"), "min")
    ex.show(curve=mixer.curve(ex, "theta30"), moving=moving)
