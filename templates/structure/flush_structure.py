"""The flush lever, which lifts a bell through a sliding transmitter."""

from ...generator import Exercise
from ...generator.figures.space import ZERO, Vec
from ._assembly import Y, Z, freedom, named_system
from ._guides import BEARINGS, BUSHES, choose_guide, guide
from ._questions import ask_study

_ARM = Vec(48, 14, 0)


def build(ex: Exercise) -> None:
    parts = named_system(ex, "tank")
    lever, bell, transmitter = map(parts.solid, ("lever", "bell", "transmitter"))
    doubled = parts.doubled(["lever", "bell"])
    hinge = choose_guide(parts, "lever", ["pivot"], BEARINGS, doubled)
    sleeve = parts.choose("transmitter", ["glissiere", "pivot-glissant"])
    pin = parts.choose("pin", ["pivot-glissant", "pivot", "rotule", "lineaire-annulaire"])
    stem = choose_guide(parts, "bell", ["pivot-glissant", "glissiere"], BUSHES, doubled)

    ex.require("+" not in hinge or parts.is_upright, "a perspective needs z upwards")
    push = guide(parts, hinge, lever, (Z * -50, Z * -110) if "+" in hinge else (ZERO, ZERO), Z)
    parts.join(sleeve, (transmitter, lever), _ARM, _ARM)
    parts.join(pin, (bell, transmitter), _ARM * 2)
    lift = guide(parts, stem, bell, (Vec(96, -30, 0), Vec(96, -80, 0)), Y)
    ask_study(ex, parts.mechanism([freedom(push, True)], [freedom(lift, False)]))
