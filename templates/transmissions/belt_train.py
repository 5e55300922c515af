"""Belts in series. In each stage one quantity is unknown: either diameter, or the driven shaft's speed."""

import math

from ...generator import Exercise, parse
from ...generator.figures.transmissions import disguised, train_figure
from ...generator.solver.transmissions import Train, mesh_ratio, solve_for
from ..shared.closing import conclude
from ._belts import belt_chain, draw_stage
from ._common import ask_belt_speed, ask_ratio, ask_signed, measured, prefer

_RANKS = ("first", "second", "third")


def build(ex: Exercise) -> None:
    ex.pick("machine", ["mill", "grinder", "thresher"])
    count = 3 if ex.difficulty == 3 else 2
    crossed = [ex.difficulty > 1 and ex.pick(f"belt{k}", ["open", "crossed"]) == "crossed" for k in range(1, count + 1)]
    train = belt_chain(crossed, [f"d{letter}" for letter in "ABCDEF"[: 2 * count]])
    last, unknowns = train.shafts[-1].name, []
    before: tuple[str, ...] = ()
    for rank, mesh in zip(_RANKS, train.meshes, strict=False):
        speeds = {wheel.shaft: parse(f"N{wheel.shaft}") for wheel in mesh.wheels}
        driving, driven = (speed.name for speed in speeds.values())
        names = (mesh.first.size.name, driving, mesh.second.size.name, driven)
        sought = ex.pick(f"{rank}_sought", [name for name in names if name != driving])
        draw_stage(ex, names, sought, before)
        before = names
        found = solve_for(Train(train.shafts, (mesh,)), parse(sought), speeds)
        unknowns.append(
            (rank, mesh, ex.ask_quantity(rank, found, "mm" if sought[0] == "d" else "tr/min", symbol=sought))
        )

    train = measured(ex, train)
    shown = disguised(train, [wheel for wheel in train.wheels if wheel.size.name not in ex.drawn])
    sizes = [math.log(wheel.diameter) for wheel in shown.wheels]
    apart = all(abs(driven - driving) > 0.3 for driven, driving in zip(sizes[1::2], sizes[2::2], strict=False))
    prefer(ex, apart and max(sizes) - min(sizes) < 1.4, "the pulleys could not be told apart on the figure")

    literal, _ = ask_ratio(ex, train, last, points=1)
    whole = ask_signed(ex, "value", literal, literal.name)
    prefer(ex, abs(math.log(abs(whole.value))) > 0.4, "the belts undo one another")
    belts = ["first_belt", *["middle_belt"] * (count - 2), "last_belt"]
    pulleys = dict(zip(belts, train.wheels[::2], strict=True))
    rims = [ask_belt_speed(ex, name, pulley, f"v{pulley.shaft}") for name, pulley in pulleys.items()]
    prefer(ex, all(2 < rim.value < 30 for rim in rims), "the belts must run between 2 and 30 m/s")

    conclude(ex, max(rims, key=lambda rim: rim.value), "max")
    data = [ex.context[name] for name in sorted(ex.drawn, key=str.lower) if name[0] in "dN"]
    figure = train_figure(shown, 40 - 10 * (count - 2))
    steps = [(mesh, mesh_ratio(train, mesh)) for mesh in train.meshes]
    ex.show(figure=figure, data=data, unknowns=unknowns, last=last, steps=steps, count=count)
    ex.show(rims=[(rim, ex.context[f"omega{shaft}"]) for shaft, rim in enumerate(rims, 1)])
