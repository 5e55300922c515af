"""An eccentric cam and its flat follower: lift, speed and acceleration."""

from ...generator import Exercise
from ...generator.algebra.tidy import tidy
from ...generator.expressions import call
from ..shared.closing import conclude
from ..shared.family import ANGLES, Family, ask_value, show_model
from ._eccentric_figure import eccentric_figure

_FROM_Y = {"OC": "e y1"}
_SIDEWAYS = {"CI": "R x0", "OB": "lambda x0", "BI": "mu y0", "BD": "h x0"}
_SIDEWAYS_JOINTS = {1: {"normal": "x0"}, 2: {"axis": "x0"}}
CAMS = Family(
    "excentrique",
    cases=[
        {"vectors": _FROM_Y},
        {"vectors": _SIDEWAYS, "joint": _SIDEWAYS_JOINTS},
        {"vectors": _SIDEWAYS | _FROM_Y, "joint": _SIDEWAYS_JOINTS},
    ],
    letters=[
        {"e": "a", "R": "r", "theta": "alpha", "lambda": "s"},
        {"e": "r", "R": "a", "theta": "phi", "lambda": "mu", "mu": "lambda"},
        {"e": "d", "R": "b", "theta": "beta", "lambda": "q"},
    ],
    shared={"dimensions": {"e": {"value": "17 mm"}}, "variables": {"theta": {"value": "40°"}}},
)


def build(ex: Exercise) -> None:
    cam = CAMS.pick(ex)
    offset, radius = cam.draw(ex, "e"), cam.draw(ex, "R")
    ex.require(offset.value <= 0.5 * radius.value, "e must stay under R/2 to leave room for the shaft")
    omega = cam.draw(ex, "omega", range(12, 42, 2))  # a dosing pump turns slowly
    angle = cam.draw(ex, "theta", ANGLES)
    show_model(ex, cam, eccentric_figure(cam))

    law = cam.ask_law(ex, "law", "lambda", 2)
    rate = cam.ask_rate(ex, "rate", "lambda", law, 1)
    lift = cam.law("lambda")
    assert lift.acceleration is not None and lift.extremes is not None
    if ex.difficulty > 1:
        carry = call("diff", rate, angle) * omega
        second = cam.ask_literal(ex, "acceleration", "lambda''", lift.acceleration, 1, carry=carry, is_rate=True)
    if ex.difficulty == 3:
        cam.ask_slipping(ex, "L12", cam.table["vectors"]["BI"].removeprefix("mu "), 2)
    ask_value(ex, "position", law, "mm")
    ask_value(ex, "speed", rate, "mm/s")
    cam.ask_stroke(ex, "stroke", "lambda", "c")
    peak = tidy(lift.where(lift.acceleration, lift.extremes[0]))
    own = abs(cam.at(second, lift.extremes[0].expr)) if ex.difficulty > 1 else None
    conclude(ex, ex.ask_quantity("peak", peak, "m/s^2", symbol="gamma_max", carry=own), "max")
    ex.show(curves=[cam.curve(ex, "lambda"), cam.curve(ex, "lambda", lift.rate)], second=lift.acceleration)
