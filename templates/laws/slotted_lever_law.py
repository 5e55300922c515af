"""The slotted lever of a shaping machine, and its quick return."""

from ...generator import Exercise
from ...generator.algebra.tidy import quotient, tidy
from ..shared.closing import conclude
from ..shared.family import ANGLES, Family, ask_value, show_model

_LYING = {"vectors": {"CO": "d x0", "CA": "lambda x3"}, "joint": {2: {"axis": "x3"}}}
SHAPERS = Family(
    "coulisse",
    cases=[
        {"vectors": {"OA": "R x1"}, "variables": {"theta": {"value": "30°"}, "phi": "-15°"}},
        _LYING | {"vectors": {"CO": "d x0", "CA": "lambda x3", "OA": "R x1"}},
        _LYING | {"variables": {"theta": {"value": "25°"}}},
    ],
    letters=[
        {"R": "a", "d": "b", "theta": "alpha", "phi": "beta", "lambda": "mu"},
        {"R": "e", "d": "L", "theta": "phi", "phi": "theta", "lambda": "r"},
        {"R": "b", "d": "a", "theta": "beta", "phi": "psi", "lambda": "s"},
    ],
    shared={"dimensions": {"R": {"value": "130 mm"}}},
    orientations=2,
)


def build(ex: Exercise) -> None:
    shaper = SHAPERS.pick(ex)
    crank, distance = shaper.draw(ex, "R"), shaper.draw(ex, "d")
    ex.require(crank.value <= 0.65 * distance.value, "R must stay under 0.65 d for the lever to swing")
    omega = shaper.draw(ex, "omega")
    shaper.draw(ex, "theta", ANGLES)
    show_model(ex, shaper)

    law = shaper.ask_law(ex, "law", "phi", 2)
    length = shaper.ask_law(ex, "length", "lambda", 1)
    rate = shaper.ask_rate(ex, "rate", "phi", law, 2)
    if ex.difficulty == 3:
        shaper.ask_rate(ex, "sliding", "lambda", length, 2)
    ask_value(ex, "angle", law, "°")
    if ex.difficulty > 1:
        speed = ask_value(ex, "speed", rate, "rad/s")
        ex.require(abs(speed.value) > 0.03 * omega.value, "the lever is almost at rest there")

    swing, ends = shaper.law("phi"), shaper.law("lambda").extremes
    assert swing.rate is not None and ends is not None
    back, forth = (swing.where(swing.rate, angle) for angle in ends)
    ratio = tidy(quotient(-back, forth))
    own, wrong = abs(shaper.at(rate, ends[0].expr) / shaper.at(rate, ends[1].expr)), {"inverse-ratio": 1 / ratio}
    conclude(ex, ex.ask_quantity("ratio", ratio, symbol="k", points=2, carry=own, mistakes=wrong), "min")
    curves = [shaper.curve(ex, "phi"), shaper.curve(ex, "phi", swing.rate)]
    ex.show(curves=curves, ends=[angle.expr for angle in ends], back=tidy(back), forth=tidy(forth))
