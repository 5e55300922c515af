"""The slider-crank of a compressor with one or two cylinders, in space and then as a plane problem."""

from dataclasses import replace

from ...generator import Exercise
from ...generator.figures.space import ZERO, Vec
from ...generator.solver.structure import analyse
from ..study.structure import StructureText
from ._assembly import X, Z, freedom, named_system
from ._guides import BEARINGS, BUSHES, ROD_ENDS, choose_guide, guide, hinge_rod
from ._questions import ask_study


def build(ex: Exercise) -> None:
    parts = named_system(ex)
    doubled = parts.doubled(["crank", "piston", "cylinders"])
    cylinders = choose_guide(parts, "cylinders", ["1"], ["2"], doubled)
    bearings = choose_guide(parts, "crank", ["pivot"], BEARINGS, doubled)
    ends = parts.choose("rod", ROD_ENDS)
    bore = choose_guide(parts, "piston", ["glissiere", "pivot-glissant"], BUSHES, doubled)
    ex.require("+" not in bearings or parts.is_upright, "a perspective needs z upwards")
    ex.require("+" not in bore or cylinders == "1", "two pistons in two bushes each do not fit on the page")

    crank = parts.solid("crank")
    drive = guide(parts, bearings, crank, (Z * -50, Z * -110) if "+" in bearings else (ZERO, ZERO), Z)
    strokes = []
    for sense in (1, -1)[: int(cylinders)]:
        rod, piston = parts.solid("rod"), parts.solid("piston")
        hinge_rod(parts, ends, (crank, rod, piston), (Vec(20, 40, 0) * sense, X * (100 * sense)))
        strokes.append(freedom(guide(parts, bore, piston, (X * (150 * sense), X * (200 * sense)), X), False))
    mechanism = parts.mechanism([freedom(drive, True)], strokes)
    space = ask_study(ex, mechanism)

    flat = analyse(replace(mechanism, plane=parts.direction(Z)))
    mistakes = {"space-count": flat.h + 3 * flat.gamma, "space-unknowns": flat.m + flat.Ec - space.Ic}
    ex.ask_integer("h_plane", flat.h, symbol="h_p", mistakes=mistakes)
    ex.show(flat=flat, flat_text=StructureText(flat, ex.notation))
