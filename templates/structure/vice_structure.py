"""The vice, empty or holding a workpiece, which then locks the screw."""

from ...generator import Exercise
from ...generator.figures.space import ZERO, Vec
from ._assembly import GROUND, X, freedom, named_system
from ._guides import BEARINGS, COLUMNS, choose_guide, guide
from ._questions import ask_study

_GRIPS = ("appui-plan", "none", "lineaire-rectiligne", "ponctuelle")  # of the moving jaw on the workpiece


def build(ex: Exercise) -> None:
    parts = named_system(ex, "fixed-jaw")
    doubled = parts.doubled(["screw", "jaw"], fewer=1)
    bearings = choose_guide(parts, "screw", ["pivot", "rotule"], BEARINGS, doubled)
    slideway = choose_guide(parts, "jaw", ["glissiere", "pivot-glissant"], COLUMNS, doubled)
    grip = parts.choose("workpiece", _GRIPS)

    screw, jaw = parts.solid("screw"), parts.solid("moving-jaw")
    turn = guide(parts, bearings, screw, (ZERO, X * 170), X)
    parts.join("helicoidale", (screw, jaw), X * 100, X, pitch=3)
    travel = guide(parts, slideway, jaw, (Vec(100, -40, 0), Vec(100, -80, 0)), X)
    if grip != "none":
        workpiece = parts.solid("workpiece")
        parts.join("appui-plan", (workpiece, GROUND), Vec(10, 50, 0), normal=X)
        parts.join(grip, (jaw, workpiece), Vec(60, 50, 0), normal=X)
    mechanism = parts.mechanism([freedom(turn, True)], [freedom(travel, False)])
    ask_study(ex, mechanism, useful=int(grip == "none"))
