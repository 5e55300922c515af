"""The axial piston pump, with one to three of its pistons."""

from ...generator import Exercise
from ...generator.figures.space import Vec
from ._assembly import GROUND, X, freedom, named_system
from ._guides import BEARINGS, choose_guide, guide
from ._questions import ask_study

_PLATE = Vec(48, -14, 0)  # its normal, as long as a slipper is high
_BORES = ((48, 36), (-48, 36), (0, -60))  # none at a dead centre
_PISTONS = (("1", "2"), ("1", "2"), ("2", "3"))  # by difficulty


def build(ex: Exercise) -> None:
    parts = named_system(ex)
    count = int(parts.choose("pistons", ["1"] if parts.course else _PISTONS[ex.difficulty - 1], ["1", "2", "3"]))
    bearings = choose_guide(parts, "barrel", ["pivot"], BEARINGS, parts.doubled(["barrel"]))
    bore = parts.choose("bore", ["pivot-glissant", "glissiere"])
    foot = parts.choose("foot", ["slipper", "ball"])

    barrel = parts.solid("barrel")
    drive = guide(parts, bearings, barrel, (Vec(140, 0, 0), Vec(190, 0, 0)), X)
    strokes = []
    for y, z in _BORES[:count]:
        piston, ball = parts.solid("piston"), Vec(y * 7 / 24, y, z)
        strokes.append(freedom(parts.join(bore, (piston, barrel), Vec(70, y, z), X), False))
        if foot == "ball":
            parts.join("ponctuelle", (piston, GROUND), ball, normal=_PLATE)
        else:
            slipper = parts.solid("slipper")
            parts.join("rotule", (piston, slipper), ball)
            parts.join("appui-plan", (slipper, GROUND), ball - _PLATE, normal=_PLATE)
    ask_study(ex, parts.mechanism([freedom(drive, True)], strokes, flat=True))
    ex.show(count=count)
