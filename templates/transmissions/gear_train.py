"""A reducer with fixed parallel axes: its stages, their kinds and their tooth counts are drawn."""

from itertools import product

from ...generator import Exercise, parse
from ...generator.figures.transmissions import train_figure
from ...generator.solver.transmissions import power, teeth
from ._common import MOTOR_SPEEDS, ask_ratio, conclude, pick_by_difficulty, round_values
from ._gears import gear_chain, show_train


def _layouts(count: int, twists: range) -> list[str]:
    """`count` stages, of which some have an idler or a ring, but no two the same."""
    chains = product(("external", "internal", "idler"), repeat=count)
    plain = (chain for chain in chains if chain.count("internal") < 2 and chain.count("idler") < 2)
    return ["-".join(chain) for chain in plain if count - chain.count("external") in twists]


_LAYOUTS = (_layouts(2, range(2)), _layouts(3, range(1, 3)), _layouts(4, range(1, 3)))


def build(ex: Exercise) -> None:
    ex.pick("machine", ["conveyor", "winch", "gate", "mixer"])
    stages = pick_by_difficulty(ex, "stages", _LAYOUTS).split("-")
    m = ex.draw("module", teeth.MODULES[2:8], "mm", symbol="m")
    train = gear_chain(ex, stages, ex.value(m, "mm"))
    last = train.shafts[-1].name
    n1 = ex.draw("N1", MOTOR_SPEEDS, "tr/min")
    strength = ex.value(m, "mm") ** 3 / 2.5 ** len(stages)  # N.m: the last teeth bear the most
    c1 = ex.draw("C1", round_values(1.5 * strength, 4 * strength), "N.m")
    eta = ex.draw("efficiency", [0.86, 0.88, 0.9, 0.92, 0.94], symbol="eta")
    ex.require(eta.value <= 1, "an efficiency cannot exceed 1")

    pair = next((mesh for mesh in train.meshes if mesh.kind == "internal"), None) or ex.rng.choice(train.meshes)
    sizes, internal = (pair.first.size, pair.second.size), pair.kind == "internal"
    slips = {"radius-for-diameter": m * teeth.span(*sizes, internal)}
    slips["internal-centre-distance-sum"] = teeth.centre_distance(m, *sizes)
    ex.ask_quantity("distance", teeth.centre_distance(m, *sizes, internal), "mm", symbol="a", mistakes=slips)
    literal, direct = ask_ratio(ex, train, ("1", last), 2, {"mesh-count": parse("-1")})
    r = ex.ask_quantity(
        "value", literal, symbol=literal.name, mistakes={"inverse-ratio": 1 / literal, "sign": -literal}
    )
    right, inverse = (r * n1, n1 / r) if direct else (n1 / r, r * n1)
    ex.ask_quantity("speed", right, "tr/min", symbol=f"N{last}", mistakes={"inverse-ratio": inverse, "sign": -right})
    out = power.output_torque(c1, abs(r), eta) if direct else eta * abs(r) * c1
    torque = ex.ask_quantity("torque", out, "N.m", symbol=f"C{last}", mistakes={"efficiency-forgotten": out / eta})
    conclude(ex, torque, "min")
    show_train(ex, train)
    ex.show(
        figure=train_figure(train, 42), pair=pair, idlers=[w for w in train.wheels[1:-1] if w.size.name[-1].isdigit()]
    )
