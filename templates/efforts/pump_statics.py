"""The axial pump's statics: from the oil's pressure to the slipper's load and the driving torque."""

import math
from dataclasses import replace

from ...generator import Exercise
from ...generator.expressions import PI
from ...generator.solver.efforts.study import statics
from ..laws.pump_law import PUMPS
from ..shared.closing import conclude
from ..shared.family import ANGLES, ask_value, show_model
from ..study.statics import route_blocks, wrenches_blocks
from ._shared import carried, literal, loaded_unknowns, place_variables

_LOADED = replace(PUMPS, shared={**PUMPS.shared, "load": [{"on": "2", "at": "C", "force": "-F x0"}]})


def build(ex: Exercise) -> None:
    pump = _LOADED.pick(ex)
    *_, tilt = (pump.draw(ex, name) for name in ("R", "d", "h", "alpha"))
    ex.require(tilt.value < math.radians(45), "the plate's tilt must stay under 45°")
    pump.draw(ex, "theta", ANGLES)
    [reach] = place_variables(ex, pump, ["lambda"])
    bore = ex.draw("bore", range(10, 21), "mm", symbol="dp")
    pressure = ex.draw("pressure", range(80, 330, 10), "bar", symbol="p")
    sole = ex.draw("slipper", [round(bore.value * 1000) + extra for extra in range(3, 9)], "mm", symbol="ds")
    efforts = statics(pump.model)
    [normal] = loaded_unknowns(efforts, "L30", "N")
    joint = ex.pick("reaction", ["L10", "L21"])
    [lateral], [moment] = (loaded_unknowns(efforts, joint, unit) for unit in ("N", "N.m"))

    thrust = ex.ask_quantity(
        "thrust",
        pressure * PI * bore**2 / 4,
        "N",
        symbol="F",
        mistakes={"radius-for-diameter": pressure * PI * bore**2},
    )
    plate = pump.ask_literal(ex, "plate", normal, literal(efforts, normal), 1.5)
    side = pump.ask_literal(ex, "lateral", lateral, literal(efforts, lateral), 2)
    ex.require(ex.value(literal(efforts, "Cm")) > 0, "in this position the piston draws oil in, under no pressure")
    wanted = {"tilting": moment, "torque_law": "Cm"} if ex.difficulty > 1 else {"torque_law": "Cm"}
    for question, name in wanted.items():
        value = literal(efforts, name)
        result = pump.ask_literal(ex, question, name, value, 2, carry=carried(value, {thrust.name: side}))
    ask_value(ex, "torque", result, "N.m")
    load = ask_value(ex, "load", plate, "N")
    contact = ex.ask_quantity("contact", 4 * abs(load) / (PI * sole**2), "MPa", symbol="q")
    conclude(ex, contact, "max")

    show_model(ex, pump)
    found = {"plate": normal, "lateral": lateral, **wanted}
    names = tuple(found.values())
    steps = {question: route_blocks(efforts, names[rank], names[:rank]) for rank, question in enumerate(found)}
    ex.show(reach=reach, wrenches=wrenches_blocks(efforts), steps=steps)
