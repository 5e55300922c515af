"""A roller on a plate: which of them drives, and on which side they touch, are drawn."""

from ...generator import Exercise, parse
from ...generator.figures.transmissions import disc_figure
from ...generator.solver.transmissions import Mesh, Shaft, Train, Wheel, power, solve_for
from ..shared.closing import conclude, round_values
from ._common import MOTOR_SPEEDS, ask_output_speed, ask_ratio, pick_by_difficulty, prefer


def build(ex: Exercise) -> None:
    ex.pick("machine", ["blower", "feeder", "mower"])
    roller_drives = pick_by_difficulty(ex, "driver", (["roller"], *[["roller", "plate"]] * 2)) == "roller"
    d = ex.draw("d", range(60, 161, 10), "mm")
    radius = ex.draw("R", [r for r in range(35, 121, 5) if abs(2 * r / ex.value(d, "mm") - 1) > 0.15], "mm")
    n1 = ex.draw("N1", MOTOR_SPEEDS[:9], "tr/min")
    to_plate, to_roller = ex.rng.choice(("y", "-y")), ex.rng.choice(("x", "-x"))
    roller, plate = ("1", "2") if roller_drives else ("2", "1")
    wheels, sides = [Wheel(roller, d), Wheel(plate, 2 * radius)], [to_plate, to_roller]
    if not roller_drives:
        wheels, sides = wheels[::-1], sides[::-1]
    mesh = Mesh("bevel", wheels[0], wheels[1], sides[0], sides[1], toothed=False)
    train = Train((Shaft(roller, "x"), Shaft(plate, "y")), (mesh,))

    n2 = ask_output_speed(ex, *ask_ratio(ex, train, "2"), n1, "2")
    low, high = ex.rng.choice([(0.6, 0.85), (1.2, 1.6)])
    now = abs(ex.value(n2, "tr/min"))
    wanted = ex.draw("wanted", round_values(low * now, high * now), "tr/min", symbol="Nv")
    found = solve_for(train, radius, {"1": n1, "2": wanted})
    setting = ex.ask_quantity(
        "setting", found, "mm", symbol="Rv", points=1.5, mistakes={"radius-for-diameter": 2 * found}
    )

    prefer(ex, 0.025 < setting.value < 0.16, "the roller would leave the plate")

    f, force = ex.draw("f", [0.3, 0.35, 0.4, 0.5, 0.6]), ex.draw("F", range(150, 601, 50), "N")
    grip = power.grip_torque(f, force, setting if roller_drives else d / 2)
    torque = ex.ask_quantity("torque", grip, "N.m", symbol="C2", mistakes={"radius-for-diameter": 2 * grip})
    if ex.difficulty == 3:
        torque = ex.ask_quantity("power", torque * ex.let("omega_v", parse("Nv"), "rad/s"), "W", symbol="P2")
    conclude(ex, torque, "min")
    ex.show(
        figure=disc_figure(mesh, roller_drives, "R"), roller=roller, plate=plate, to_plate=to_plate, to_roller=to_roller
    )
