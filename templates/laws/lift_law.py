"""The telescopic lift: three screws and a gear pair, in four loops."""

from functools import cache

from ...generator import Exercise
from ...generator.figures.drawing import Drawing
from ...generator.figures.schema import schema
from ..shared.closing import conclude
from ..shared.family import Convention, Family, ask_value, show_model

_LEFT_HANDED = {"p1": {1: {"pitch": "-p1"}}, "p3": {4: {"pitch": "-p3"}}, "p4": {7: {"pitch": "-p4"}}}
LIFTS = Family(
    "elevateur-parametre",
    cases=[
        {"joint": _LEFT_HANDED["p1"]},
        {"joint": _LEFT_HANDED["p4"]},
        {"joint": _LEFT_HANDED["p1"] | _LEFT_HANDED["p3"]},
    ],
    letters=[
        {"p1": "pa", "p3": "pb", "p4": "pc", "theta1": "alpha", "theta3": "beta", "theta4": "gamma"},
        {"p1": "pe", "p3": "pr", "p4": "ps", "theta1": "theta", "theta3": "phi", "theta4": "psi", "mu": "s"},
    ],
    shared={"figure": {"view": "-y"}},
    orientations=1,
)


@cache
def _figure(lift: Convention) -> Drawing:
    """Its lengths play no part in the law."""
    return schema(lift.model.posed(), size=(150, 85), marks=False)


def build(ex: Exercise) -> None:
    lift = LIFTS.pick(ex)
    _, steep, fine, wheel, pinion = (lift.draw(ex, name).value for name in ("p1", "p3", "p4", "Z3", "Z4"))
    ex.require(fine * wheel < 0.8 * steep * pinion, "the second stage must travel less than the first")
    lift.draw(ex, "omega")
    height = ex.draw("height", range(300, 850, 50), "mm", symbol="c")
    show_model(ex, lift, _figure(lift))

    lift.ask_law(ex, "carriage", "lambda", 1)
    if ex.difficulty < 3:
        lift.ask_law(ex, "reversible", "theta3", 1)
    if ex.difficulty == 1:
        lift.ask_law(ex, "output", "theta4", 1)
    law = lift.ask_law(ex, "law", "mu", 1 + ex.difficulty)
    rate = lift.ask_rate(ex, "rate", "mu", law, 1)
    speed = ask_value(ex, "speed", rate, "mm/s")
    conclude(ex, ex.ask_quantity("duration", height / abs(speed), "s", symbol="T"), "max")
    ex.show(curve=lift.curve(ex, "mu"))
