"""Belts in series. In each stage one quantity is unknown: either diameter, or the driven shaft's speed."""

import math

from ...generator import Exercise, parse
from ...generator.figures.transmissions import train_figure
from ...generator.solver.transmissions import Train, mesh_ratio, power, solve_for
from ._belts import belt_chain, draw_stage
from ._common import angular, ask_ratio, conclude, measured

_RANKS = ("first", "second", "third")


def build(ex: Exercise) -> None:
    ex.pick("machine", ["mill", "grinder", "thresher"])
    count = 3 if ex.difficulty == 3 else 2
    crossed = [ex.difficulty > 1 and ex.pick(f"belt{k}", ["open", "crossed"]) == "crossed" for k in range(1, count + 1)]
    train = belt_chain(crossed, [f"d{letter}" for letter in "ABCDEF"[: 2 * count]])
    last, unknowns = train.shafts[-1].name, []
    for rank, mesh in zip(_RANKS, train.meshes, strict=False):
        speeds = {wheel.shaft: parse(f"N{wheel.shaft}") for wheel in mesh.wheels}
        driving, driven = (speed.name for speed in speeds.values())
        names = (mesh.first.size.name, driving, mesh.second.size.name, driven)
        sought = ex.pick(f"{rank}_sought", [name for name in names if name != driving])
        draw_stage(ex, names, sought, None if rank == "first" else ex.value(driving, "tr/min"))
        found = solve_for(Train(train.shafts, (mesh,)), parse(sought), speeds)
        unknowns.append(
            (rank, mesh, ex.ask_quantity(rank, found, "mm" if sought[0] == "d" else "tr/min", symbol=sought))
        )

    literal, _ = ask_ratio(ex, train, ("1", last), points=1)
    ex.ask_quantity("value", literal, symbol=literal.name, mistakes={"inverse-ratio": 1 / literal, "sign": -literal})
    rims = []
    for name, wheel in (("first_belt", train.wheels[0]), ("last_belt", train.wheels[-2])):
        rim = power.rim_speed(angular(ex, wheel.shaft, parse(f"N{wheel.shaft}")), wheel.size)
        slips = {"radius-for-diameter": 2 * rim, "rpm-for-rad-s": rim * 30 / math.pi}
        rims.append(ex.ask_quantity(name, rim, "m/s", symbol=f"v{wheel.shaft}", mistakes=slips))
    ex.require(all(2 < rim.value < 30 for rim in rims), "the belts must run between 2 and 30 m/s")
    conclude(ex, max(rims, key=lambda rim: rim.value), "max")

    train = measured(ex, train)
    for inner, outer in zip(train.wheels[1::2], train.wheels[2::2], strict=False):
        ex.require(abs(math.log(inner.diameter / outer.diameter)) > 0.3, "two pulleys of one shaft are too much alike")
    data = [ex.context[name] for name in ex.drawn if name[0] in "dN"]
    figure = train_figure(train, 36 - 8 * (count - 2), hidden=[w for w in train.wheels if w.size.name not in ex.drawn])
    steps = [(mesh, mesh_ratio(train, mesh)) for mesh in train.meshes]
    ex.show(figure=figure, data=data, unknowns=unknowns, last=last, steps=steps, count=count)
    ex.show(feeder_rate=ex.context[f"omega{count}"])
