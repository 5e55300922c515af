"""The mixer: a crank about one axis makes a blade swing about and slide along another."""

from ...generator import Exercise
from ...generator.figures.space import Vec
from ._assembly import Y, Z, freedom, named_system
from ._guides import BEARINGS, BUSHES, choose_guide, guide
from ._questions import ask_study

_ELBOWS = ("pivot", "rotule", "rotule-a-doigt")


def build(ex: Exercise) -> None:
    parts = named_system(ex, axes=("xyz", "yxz"))
    crank, link, blade = map(parts.solid, ("crank", "link", "blade"))
    doubled = parts.doubled(["crank", "blade"])
    bearings = choose_guide(parts, "crank", ["pivot"], BEARINGS, doubled)
    sleeve = parts.choose("link", ["pivot-glissant", "glissiere"])
    elbow = parts.choose("elbow", _ELBOWS)
    ex.require(sleeve != "glissiere" or elbow == "rotule", "a link on a slider needs a ball at its elbow")
    stem = choose_guide(parts, "blade", ["pivot-glissant"], BUSHES, doubled)

    drive = guide(parts, bearings, crank, (Vec(0, -220, 0), Vec(0, -290, 0)), Y)
    parts.join(sleeve, (link, crank), Vec(30, -150, 60), Y)
    parts.join(elbow, (blade, link), Vec(30, -80, 60), Y if elbow == "rotule-a-doigt" else Z)
    output = guide(parts, stem, blade, (Vec(0, 0, -10), Vec(0, 0, -90)), Z)
    ask_study(ex, parts.mechanism([freedom(drive, True)], [freedom(output, True), freedom(output, False)]))
