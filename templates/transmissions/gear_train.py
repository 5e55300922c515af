"""A reducer with fixed parallel axes: its stages, their kinds and their tooth counts are drawn."""

from itertools import product

from ...generator import Exercise
from ...generator.figures.transmissions import train_figure
from ...generator.solver.transmissions import power, teeth
from ..shared.closing import conclude, round_values
from ._common import MOTOR_SPEEDS, ask_output_speed, ask_ratio, ask_signed, draw_efficiency, pick_by_difficulty
from ._gears import gear_chain, show_train

_STAGES = ("external", "internal", "idler")


def _layouts(count: int, twists: range) -> list[str]:
    """`count` stages, of which some have an idler or a ring, but no two the same."""
    chains = product(_STAGES, repeat=count)
    plain = (chain for chain in chains if chain.count("internal") < 2 and chain.count("idler") < 2)
    return ["-".join(chain) for chain in plain if count - chain.count("external") in twists]


_ANY = ["-".join(chain) for count in range(1, 5) for chain in product(_STAGES, repeat=count)]
_LAYOUTS = (_layouts(2, range(2)), _layouts(3, range(1, 3)), _layouts(4, range(1, 3)), _ANY)


def build(ex: Exercise) -> None:
    ex.pick("machine", ["conveyor", "winch", "auger", "mixer"])
    stages = pick_by_difficulty(ex, "stages", _LAYOUTS).split("-")
    m = ex.draw("module", teeth.MODULES[4:9], "mm", symbol="m")
    train = gear_chain(ex, stages, ex.value(m, "mm"))
    last = train.shafts[-1].name
    n1 = ex.draw("N1", MOTOR_SPEEDS, "tr/min")
    strength = ex.value(m, "mm") ** 3 / 2.5 ** len(stages)  # N.m: the last teeth bear the most
    c1 = ex.draw("C1", round_values(2 * strength, 4.5 * strength), "N.m")
    eta = draw_efficiency(ex, "efficiency", [0.86, 0.88, 0.9, 0.92, 0.94], "eta")

    pair = next((mesh for mesh in train.meshes if mesh.kind == "internal"), None) or ex.rng.choice(train.meshes)
    sizes, internal = (pair.first.size, pair.second.size), pair.kind == "internal"
    slips = {"radius-for-diameter": m * teeth.span(*sizes, internal)}
    slips["internal-centre-distance-sum"] = teeth.centre_distance(m, *sizes)
    ex.ask_quantity("distance", teeth.centre_distance(m, *sizes, internal), "mm", symbol="a", mistakes=slips)
    literal, direct = ask_ratio(ex, train, last, wrong_sign="mesh-count")
    r = ask_signed(ex, "value", literal, literal.name)
    ask_output_speed(ex, r, direct, n1, last)
    out = power.output_torque(c1, abs(r), eta) if direct else eta * abs(r) * c1
    torque = ex.ask_quantity("torque", out, "N.m", symbol=f"C{last}", mistakes={"efficiency-forgotten": out / eta})
    conclude(ex, torque, "min")
    show_train(ex, train)
    ex.show(
        figure=train_figure(train, 42), pair=pair, idlers=[w for w in train.wheels[1:-1] if w.size.name[-1].isdigit()]
    )
