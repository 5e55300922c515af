"""One belt, open or crossed, with any one of its diameters or speeds unknown."""

from ...generator import Exercise, Term, parse
from ...generator.figures.transmissions import disguised, train_figure
from ...generator.solver.transmissions import belts, ratio, solve_for
from ..shared.closing import conclude, round_values
from ._belts import belt_chain, draw_stage
from ._common import angular, ask_belt_speed, ask_signed, measured, pick_by_difficulty, prefer

_UNKNOWNS = (["N2", "d2"], ["N1", "N2", "d1", "d2", "d1-from-belt-speed"], ["N1", "d1", "d1-from-belt-speed"])


def _from_belt_speed(ex: Exercise) -> Term:
    """The belt's speed is given, so the driving pulley follows from it, and the other shaft from that."""
    n1 = ex.draw("N1", [750, 800, 960, 1000, 1200, 1450, 1500], "tr/min")
    v = ex.draw("v", round_values(0.05 * n1.value, 0.12 * n1.value), "m/s")
    omega = angular(ex, "1", n1)
    about = 2000 * v.value / omega.value
    ex.draw("d2", round_values(1.4 * about, 2.6 * about), "mm")
    return ex.ask_formula(
        "literal",
        2 * v / omega,
        symbol="d1",
        ranges={"omega1": (60, 200)},
        definitions={"N1": "30*omega1/pi"},
        mistakes={"radius-for-diameter": v / omega},
    )


def build(ex: Exercise) -> None:
    ex.pick("machine", ["fan", "saw", "compressor", "lathe"])
    crossed = ex.pick("belt", ["open", "crossed"]) == "crossed"
    sought = pick_by_difficulty(ex, "sought", _UNKNOWNS)
    train = belt_chain([crossed], ["d1", "d2"])
    speeds = {"1": parse("N1"), "2": parse("N2")}
    by_belt = sought == "d1-from-belt-speed"
    if by_belt:
        literal = _from_belt_speed(ex)
    else:
        draw_stage(ex, ("d1", "N1", "d2", "N2"), sought)
        literal = ex.ask_formula("literal", solve_for(train, parse(sought), speeds), symbol=sought)
    ex.ask_quantity("unknown", literal, "mm" if sought[0] == "d" else "tr/min", symbol=literal.name)
    ask_signed(ex, "ratio", ratio(train, "2", "1"))
    if by_belt:
        ex.ask_quantity("speed", solve_for(train, speeds["2"], speeds), "tr/min", symbol="N2")
    else:
        ask_belt_speed(ex, "speed", train.wheels[0], "v")
    prefer(ex, 2 < ex.value("v") < 30, "the belt must run between 2 and 30 m/s")

    small, large = sorted((parse("d1"), parse("d2")), key=ex.value)
    both = ex.value(small + large, "mm")
    a = ex.draw("a", round_values(0.95 * both, 1.6 * both), "mm")
    ex.require(2 * a.value > ex.value(small + large), "the pulleys touch: widen the centre distance a")
    formula = belts.usual_length(small, large, a, crossed)
    ex.ask_quantity("length", formula, "mm", symbol="L")
    if ex.difficulty > 1:
        strand = ex.let("beta", belts.strand_angle(small, large, a, crossed), "°")
        ex.ask_quantity("wrap", belts.wrap_angle(strand, crossed), "°", symbol="theta", tolerance=0.005)
    p = ex.draw("P", round_values(0.06 * ex.value("v"), 0.4 * ex.value("v")), "kW")
    conclude(ex, ex.ask_quantity("pull", p / parse("v"), "N", symbol="F"), "max")
    train = measured(ex, train)
    hidden = [wheel for wheel in train.wheels if wheel.size.name == literal.name]
    figure = train_figure(disguised(train, hidden), 32, distance="a", spread=min(3.4, 2 * ex.value(a, "mm") / both))
    ex.show(figure=figure, by_belt=by_belt, crossed=crossed, formula=formula, hidden=hidden)
    ex.show(known=[ex.context[name] for name in ("d1", "N1", "d2", "N2", "v") if name in ex.drawn])
