"""A linear axis: a motor, a gear stage, then a pinion on a rack that lies on any side of it."""

from dataclasses import replace

from ...generator import Exercise, parse
from ...generator.figures.transmissions import train_figure
from ...generator.solver.transmissions import Mesh, Shaft, Train, Wheel, ratio, teeth
from ..shared.closing import conclude, round_values
from ._common import angular, draw_efficiency, pick_by_difficulty
from ._gears import gear_chain, show_train


def _with_rack(ex: Exercise, gears: Train, module: float) -> Train:
    shaft, rack = gears.shafts[-1].name, str(len(gears.shafts) + 1)
    count = ex.draw(f"Z{shaft}b", range(18, 26))
    side = ex.pick("side", ["y", "-y", "x"])
    pinion = Wheel(shaft, teeth.pitch_diameter(parse("m"), count) / 2, module * count.value)
    mesh = Mesh("rack", pinion, Wheel(rack, parse("1")), side)
    return replace(
        gears, shafts=(*gears.shafts, Shaft(rack, "y" if side == "x" else "x")), meshes=(*gears.meshes, mesh)
    )


def build(ex: Exercise) -> None:
    ex.pick("machine", ["gantry", "cutter", "pusher"])
    m = ex.draw("module", teeth.MODULES[4:9], "mm", symbol="m")
    stage = pick_by_difficulty(ex, "stage", (["external"], *[["external", "idler"]] * 2))
    train = _with_rack(ex, gear_chain(ex, [stage], 0.75 * ex.value(m, "mm"), face_on=True), ex.value(m, "mm"))
    pinion, rack = train.meshes[-1].first, train.shafts[-1]
    n1 = ex.draw("N1", range(120, 601, 20), "tr/min")

    ex.ask_quantity("diameter", teeth.pitch_diameter(m, parse(pinion.size.symbols[-1])), "mm", symbol="d")
    law = ratio(train, rack.name, "1")
    literal = ex.ask_formula("law", law, symbol="K", points=2, mistakes={"radius-for-diameter": 2 * law, "sign": -law})
    k = ex.let("K", literal, "mm")
    speed = k * angular(ex, "1", n1)
    ex.ask_quantity("speed", speed, "m/s", symbol="V", mistakes={"radius-for-diameter": 2 * speed, "sign": -speed})
    stroke = ex.draw("stroke", round_values(400, 3000), "mm", symbol="c")
    turns = stroke / (2 * parse("pi") * abs(k))
    ex.ask_quantity("turns", turns, symbol="n", mistakes={"factor-2pi": stroke / abs(k)})
    strength = ex.value(m, "mm") ** 2
    force = ex.draw("F", round_values(40 * strength, 150 * strength), "N")
    eta = draw_efficiency(ex, "efficiency", [0.8, 0.82, 0.85, 0.88, 0.9], "eta")
    if ex.difficulty == 3:
        # Its weight fits within F, and its inertia is too large to be forgotten unnoticed.
        mass = ex.draw("mass", round_values(force.value / 20, force.value / 11), "kg", symbol="M")
        rate = ex.draw("acceleration", [1.5, 2, 2.5, 3, 4], "m/s^2", symbol="gamma")
        force = ex.let("Ft", force + mass * rate, "N")
    wrong = {"efficiency-forgotten": force * abs(k)}
    conclude(ex, ex.ask_quantity("torque", force * abs(k) / eta, "N.m", symbol="C1", mistakes=wrong), "max")
    show_train(ex, train)
    ex.show(
        figure=train_figure(train, 50),
        pinion=pinion.shaft,
        rack=rack,
        push=force,
        gain=k,
        sense=train.sense(train.meshes[-1]),
    )
