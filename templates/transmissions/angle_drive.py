"""A reducer with a bevel and a worm stage, in any order: senses of rotation, power and torque."""

import math

from ...generator import Exercise, Expr
from ...generator.figures.transmissions import train_figure
from ...generator.solver.transmissions import Train, mesh_ratio, power, ratio
from ._common import MOTOR_SPEEDS, angular, conclude, pick_by_difficulty
from ._gears import gear_chain, show_train

_THREE_STAGES = [
    layout.format(spur)
    for layout in ("{}-bevel-worm", "bevel-{}-worm", "worm-{}-bevel", "worm-bevel-{}")
    for spur in ("external", "internal")
]
_LAYOUTS = (["bevel-worm", "worm-bevel"], _THREE_STAGES, _THREE_STAGES)


def _draw_efficiencies(ex: Exercise, train: Train) -> list[Expr]:
    """A worm's grows with its starts."""
    drawn: list[Expr] = []
    for mesh in train.meshes:
        best = {"worm": 54 + 8 * min(4, round(ex.value(mesh.first.size))), "bevel": 97}.get(mesh.kind, 98)
        options = [(best - loss) / 100 for loss in range(7 if mesh.kind == "worm" else 3)]
        drawn.append(eta := ex.draw(f"eta{mesh.first.shaft}{mesh.second.shaft}", options))
        ex.require(eta.value <= 1, "an efficiency cannot exceed 1")
    return drawn


def build(ex: Exercise) -> None:
    ex.pick("machine", ["barrier", "valve", "turntable", "hoist"])
    train = gear_chain(ex, pick_by_difficulty(ex, "stages", _LAYOUTS).split("-"), 1)
    last = train.shafts[-1].name
    bevel, worm = (next(mesh for mesh in train.meshes if mesh.kind == kind) for kind in ("bevel", "worm"))
    n1 = ex.draw("N1", MOTOR_SPEEDS[3:], "tr/min")
    p1 = ex.draw("P1", [180, 250, 370, 550, 750, 1100, 1500], "W")
    efficiencies = _draw_efficiencies(ex, train)

    turn = mesh_ratio(train, bevel)
    ex.ask_quantity("bevel", turn, symbol="rc", mistakes={"sign": -turn, "inverse-ratio": 1 / turn})
    signed = ratio(train, last, "1")
    size = -signed if signed.op == "neg" else signed
    asked = signed if ex.difficulty == 3 else size
    r = ex.ask_formula("ratio", asked, symbol="r", points=2, mistakes={"inverse-ratio": 1 / asked, "sign": -asked})
    speed = ex.ask_quantity("speed", r * n1, "tr/min", symbol=f"N{last}", mistakes={"inverse-ratio": n1 / r})
    eta = power.efficiency(efficiencies)
    out = ex.ask_quantity("power", eta * p1, "W", symbol=f"P{last}", mistakes={"efficiency-forgotten": p1 / eta})
    omega = angular(ex, last, abs(speed) if ex.difficulty == 3 else speed)
    wrong = {"efficiency-forgotten": p1 / omega, "rpm-for-rad-s": out / omega * math.pi / 30}
    torque = ex.ask_quantity("torque", power.torque(out, omega), "N.m", symbol=f"C{last}", mistakes=wrong)
    ex.require(torque.value < 2500, "the output torque is beyond such a reducer")
    conclude(ex, torque, "min")
    show_train(ex, train)
    ex.show(figure=train_figure(train, 40), cone=bevel, worm=worm, efficiencies=efficiencies, omega=omega)
    ex.show(axes={shaft.name: shaft.axis for shaft in train.shafts})
