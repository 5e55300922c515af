"""Two friction cones on square axes: the cone that a wanted speed calls for, and the thrust that it needs."""

from ...generator import Exercise, parse
from ...generator.figures.transmissions import disguised, train_figure
from ...generator.solver.transmissions import Mesh, Shaft, Train, Wheel, power, solve_for, teeth
from ..shared.closing import conclude, round_values
from ._belts import draw_stage
from ._common import ask_ratio, measured, pick_by_difficulty, prefer


def build(ex: Exercise) -> None:
    ex.pick("machine", ["press", "centrifuge", "winder"])
    d1, d2 = parse("d1"), parse("d2")
    mesh = Mesh("bevel", Wheel("1", d1), Wheel("2", d2), ex.pick("side", ["y", "-y"]), "-x", toothed=False)
    train = Train((Shaft("1", "x"), Shaft("2", "y")), (mesh,))
    sought = pick_by_difficulty(ex, "sought", (["N2"], ["N2", "d1", "d2"], ["d1", "d2"]))
    draw_stage(ex, ("d1", "N1", "d2", "N2"), sought)
    known = [ex.context[name] for name in ("d1", "N1", "d2", "N2") if name != sought]
    found = solve_for(train, parse(sought), {"1": parse("N1"), "2": parse("N2")})
    ex.ask_quantity("unknown", found, "mm" if sought[0] == "d" else "tr/min", symbol=sought)
    prefer(ex, max(ex.value(d1), ex.value(d2)) < 0.33, "a cone is too large")
    ask_ratio(ex, train, "2", points=1)

    pushed = ex.pick("pushed", ["1", "2"])
    own, mate = (d1, d2) if pushed == "1" else (d2, d1)
    other = {"other-cone": teeth.cone_angle(mate, own)}
    delta = ex.ask_quantity("angle", teeth.cone_angle(own, mate), "°", symbol=f"delta{pushed}", mistakes=other)
    c1 = ex.draw("C1", round_values(20 * ex.value(d1), 80 * ex.value(d1)), "N.m")
    f = ex.draw("f", [0.2, 0.25, 0.3, 0.35, 0.4, 0.5])
    needed = power.pressing_force(ex.let("T", power.tangential_force(c1, d1), "N"), f)
    normal = ex.ask_quantity("normal", needed, "N", symbol="Fn", mistakes={"radius-for-diameter": needed / 2})
    conclude(ex, ex.ask_quantity("thrust", power.cone_thrust(normal, delta), "N", symbol="Fa"), "max")
    train = measured(ex, train)
    ex.show(figure=train_figure(disguised(train, train.wheels), 40, sliding=pushed), known=known)
