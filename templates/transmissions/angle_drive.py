"""A reducer with a bevel and a worm stage, in any order: senses of rotation, power and torque."""

from ...generator import Exercise, Expr
from ...generator.figures.transmissions import train_figure
from ...generator.solver.transmissions import Train, mesh_ratio, power
from ..shared.closing import conclude
from ._common import (
    MOTOR_SPEEDS,
    RPM_PER_RADIAN,
    angular,
    ask_output_speed,
    ask_ratio,
    ask_signed,
    draw_efficiency,
    pick_by_difficulty,
    prefer,
)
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
        drawn.append(draw_efficiency(ex, f"eta{mesh.first.shaft}{mesh.second.shaft}", options))
    return drawn


def build(ex: Exercise) -> None:
    ex.pick("machine", ["mixer", "valve", "conveyor", "hoist"])
    train = gear_chain(ex, pick_by_difficulty(ex, "stages", _LAYOUTS).split("-"), 1)
    last = train.shafts[-1].name
    bevel, worm = (next(mesh for mesh in train.meshes if mesh.kind == kind) for kind in ("bevel", "worm"))
    n1 = ex.draw("N1", MOTOR_SPEEDS[3:], "tr/min")
    p1 = ex.draw("P1", [180, 250, 370, 550, 750, 1100, 1500], "W")
    efficiencies = _draw_efficiencies(ex, train)

    ask_signed(ex, "bevel", mesh_ratio(train, bevel), "rc")
    speed = ask_output_speed(ex, *ask_ratio(ex, train, last, 1.5, signed=ex.difficulty == 3), n1, last)
    torque_in = power.torque(p1, angular(ex, "1", n1))
    ex.ask_quantity("motor", torque_in, "N.m", symbol="C1", mistakes={"rpm-for-rad-s": torque_in / RPM_PER_RADIAN})
    eta = power.efficiency(efficiencies)
    out = ex.ask_quantity("power", eta * p1, "W", symbol=f"P{last}", mistakes={"efficiency-forgotten": p1 / eta})
    omega = angular(ex, last, abs(speed) if ex.difficulty == 3 else speed)
    wrong = {"efficiency-forgotten": p1 / omega, "rpm-for-rad-s": out / omega / RPM_PER_RADIAN}
    torque = ex.ask_quantity("torque", power.torque(out, omega), "N.m", symbol=f"C{last}", mistakes=wrong)
    prefer(ex, torque.value < 2500, "the output torque is beyond such a reducer")
    conclude(ex, torque, "min")
    show_train(ex, train)
    ex.show(figure=train_figure(train, 40), cone=bevel, worm=worm, efficiencies=efficiencies, omega=omega)
    ex.show(axes={shaft.name: shaft.axis for shaft in train.shafts})
