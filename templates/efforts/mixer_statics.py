"""The mixer's statics: each solid isolated, the joint reactions, and the motor's torque."""

from dataclasses import replace
from functools import cache

from ...generator import Exercise
from ...generator.solver.efforts.study import statics
from ..laws.mixer_law import MIXERS
from ..shared.closing import conclude
from ..shared.family import ANGLES, Convention, ask_value, show_model
from ..study.statics import chain_blocks, isolation_blocks, wrenches_blocks
from ._shared import by_axis, carried, literal, loaded_unknowns, place_variables

_DOUGH = {"on": "3", "at": "D", "force": "Ze z0", "couple": "Ne z0"}
_LOADED = replace(MIXERS, shared={**MIXERS.shared, "load": [_DOUGH]})
_BALL = {"kind": "rotule", "between": ["3", "2"], "at": "C"}


@cache
def _mixer(convention: Convention, joint: str) -> Convention:
    joints = [_BALL if each["at"] == "C" and joint == "rotule" else each for each in convention.table["joint"]]
    lettered = by_axis(convention, ("Xe", "Ye", "Ze"), ("Le", "Me", "Ne"))
    return replace(lettered, table={**convention.table, "joint": joints})


def build(ex: Exercise) -> None:
    mixer = _mixer(_LOADED.pick(ex), ex.pick("joint", ["pivot", "rotule"]))
    crank, arm, distance = (mixer.draw(ex, name) for name in ("R", "l", "d"))
    ex.require(crank.value <= 0.7 * arm.value < 0.7 * distance.value, "R must stay under 0.7 l, and l under d")
    mixer.draw(ex, "theta10", ANGLES)
    force = mixer.draw(ex, "Ze", [sign * size for size in range(50, 210, 10) for sign in (1, -1)])
    couple = mixer.draw(ex, "Ne", [sign * size / 2 for size in range(4, 17) for sign in (1, -1)])
    swing, *lengths = place_variables(ex, mixer, ["theta30", "h", "lambda"])
    efforts = statics(mixer.model)
    ex.require(
        abs(ex.value(literal(efforts, "Cm"))) > 0.2 * abs(force.value) * crank.value,
        "the two loads nearly balance each other",
    )

    joint = ex.pick("reaction", ["L10", "L21", "L32"] if ex.difficulty > 1 else ["L32"])
    forces = loaded_unknowns(efforts, joint, "N")
    along, across = sorted(forces, key=lambda name: couple.name in literal(efforts, name).symbols)
    moments = [name for each in ("L10", "L21", "L30") for name in loaded_unknowns(efforts, each, "N.m")]
    moments = [name for name in moments if couple.name in literal(efforts, name).symbols]
    hard = [name for name in moments if force.name in literal(efforts, name).symbols]
    moment = ex.pick("moment", hard if ex.difficulty == 3 else [name for name in moments if name not in hard])

    axial = mixer.ask_literal(ex, "axial", along, literal(efforts, along), 1)
    lateral = mixer.ask_literal(ex, "lateral", across, literal(efforts, across), 2)
    for question, name in (("bending", moment), ("torque_law", "Cm")):
        value = literal(efforts, name)
        carry = carried(value, {force.name: axial, couple.name: lateral})
        result = mixer.ask_literal(ex, question, name, value, 2, carry=carry)
    ex.ask_integer("spare", efforts.at().spare, symbol="k")
    ask_value(ex, "force", lateral, "N")
    conclude(ex, ask_value(ex, "torque", result, "N.m"), "max")

    show_model(ex, mixer)
    order = (along, across, moment, "Cm")
    ex.show(
        n=mixer.letters,
        swing=swing,
        lengths=lengths,
        efforts=efforts,
        wrenches=wrenches_blocks(efforts),
        isolations=[block for solid in "123" for block in isolation_blocks(efforts, solid)],
        chains=[chain_blocks(efforts, name, order[:rank]) for rank, name in enumerate(order)],
    )
