"""Two cylindrical friction wheels, one outside or inside the other, sized from their diameters or their distance."""

from ...generator import Exercise, parse
from ...generator.figures.transmissions import disguised, train_figure
from ...generator.solver.transmissions import Mesh, Shaft, Train, Wheel, power, ratio, teeth
from ..shared.closing import conclude, round_values
from ._common import MOTOR_SPEEDS, RPM_PER_RADIAN, angular, ask_signed, measured, pick_by_difficulty


def _from_diameters(ex: Exercise, train: Train, internal: bool) -> None:
    d1 = ex.draw("d1", range(15, 61, 5), "mm")
    d2 = ex.draw("d2", [d for d in range(40, 241, 5) if 2.3 <= d / ex.value(d1, "mm") <= 4], "mm")
    r = ask_signed(ex, "ratio", ratio(train, "2", "1"))
    ex.ask_quantity("first", abs(r) * parse("N1"), "tr/min", symbol="N2", mistakes={"inverse-ratio": "N1*d2/d1"})
    wrong = {"internal-centre-distance-sum": (d1 + d2) / 2, "radius-for-diameter": teeth.span(d1, d2, internal)}
    ex.ask_quantity("second", teeth.span(d1, d2, internal) / 2, "mm", symbol="a", mistakes=wrong)


def _from_distance(ex: Exercise, train: Train, internal: bool) -> None:
    driving = ex.value("N1", "tr/min")
    n2 = ex.draw("N2", [driving / k for k in (2.4, 2.5, 3, 3.2, 3.5, 4, 5) if round(driving / k, 6) % 1 == 0], "tr/min")
    half_span = (ex.value("N1/N2") + (-1 if internal else 1)) / 2
    ex.require(ex.value("N1/N2") > 1, "the driven wheel must be the slower")
    a = ex.draw("a", [a for d in range(20, 61, 2) if (a := round(d * half_span, 6)) % 1 == 0], "mm")
    r = ask_signed(ex, "ratio", n2 / parse("N1") if train.sense(train.meshes[0]) > 0 else -n2 / parse("N1"))
    found = teeth.pinion_diameter(a, abs(r), internal)
    wrong = {"radius-for-diameter": found / 2, "internal-centre-distance-sum": teeth.pinion_diameter(a, abs(r))}
    d1 = ex.ask_quantity("first", found, "mm", symbol="d1", mistakes=wrong)
    ex.ask_quantity("second", 2 * a + d1 if internal else 2 * a - d1, "mm", symbol="d2")


def build(ex: Exercise) -> None:
    ex.pick("machine", ["spinner", "drum", "polisher"])
    internal = pick_by_difficulty(ex, "contact", (["external"], ["external", "internal"], ["internal"])) == "internal"
    given = pick_by_difficulty(ex, "given", (["diameters"], ["diameters", "distance"], ["distance"]))
    wheels = Wheel("1", parse("d1")), Wheel("2", parse("d2"))
    mesh = Mesh("internal" if internal else "external", *wheels, ex.rng.choice(("x", "-x")), toothed=False)
    train = Train((Shaft("1", "z"), Shaft("2", "z")), (mesh,))
    n1 = ex.draw("N1", MOTOR_SPEEDS, "tr/min")
    (_from_diameters if given == "diameters" else _from_distance)(ex, train, internal)
    ex.require(not internal or ex.value("d2 - d1") > 0, "the roller must fit inside the drum")

    omega = angular(ex, "1", n1)
    rim = ex.value(power.rim_speed(omega, parse("d1")))
    p = ex.draw("P", round_values(20 * rim, 90 * rim), "W")
    c1 = ex.ask_quantity(
        "torque", power.torque(p, omega), "N.m", symbol="C1", mistakes={"rpm-for-rad-s": p / omega / RPM_PER_RADIAN}
    )
    f = ex.draw("f", [0.25, 0.3, 0.35, 0.4, 0.5, 0.6])
    needed = power.pressing_force(ex.let("T", power.tangential_force(c1, parse("d1")), "N"), f)
    conclude(ex, ex.ask_quantity("force", needed, "N", symbol="F", mistakes={"radius-for-diameter": needed / 2}), "max")
    train = measured(ex, train)
    hidden = train.wheels if given == "distance" else ()
    ex.show(figure=train_figure(disguised(train, hidden), 54 if internal else 40, distance="a"), internal=internal)
