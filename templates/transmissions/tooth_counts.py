"""Tooth counts from a centre distance and a ratio; then whether a smaller pinion would interfere."""

import math

from ...generator import Exercise, Expr, Term, at_least, at_most
from ...generator.figures.transmissions import disguised, interference_figure, train_figure
from ...generator.solver.transmissions import Mesh, Shaft, Train, Wheel, teeth
from ._common import pick_by_difficulty
from ._gears import require_meshing


def _whole(number: float) -> bool:
    return round(number, 6) % 1 == 0


def _draw_smaller_pinion(ex: Exercise, reduction: float, alpha: Term, internal: bool) -> Term:
    """As likely to interfere as not, never narrowly, and away from the count where the limit is infinite."""
    sides: dict[bool, list[int]] = {True: [], False: []}
    for count in range(9, int(ex.value("Z1"))):
        limit = ex.value(teeth.interference_limit(count, alpha, internal))
        if _whole(count * reduction) and count < limit < 260 and 0.04 < abs(math.log(count * reduction / limit)) < 0.7:
            sides[count * reduction > limit].append(count)
    ex.require(all(sides.values()) or ex.is_pinned("Z3"), "no smaller pinion makes interference an open question")
    return ex.draw("Z3", sides[ex.rng.random() < 0.5])


def build(ex: Exercise) -> None:
    ex.pick("machine", ["hoist", "press", "actuator"])
    internal = pick_by_difficulty(ex, "mesh", (["external"], *[["external", "internal"]] * 2)) == "internal"
    m = ex.draw("module", teeth.MODULES[2:10], "mm", symbol="m")
    alpha = ex.draw("pressure_angle", [20] if ex.difficulty == 1 else [17.5, 20, 20, 22.5, 25], "°", symbol="alpha")
    direct = ex.pick("convention", ["output/input", "input/output"]) == "output/input"
    given = (
        ex.draw("ratio", [0.2, 0.25, 0.4, 0.5], symbol="r")
        if direct
        else ex.draw("reduction", [2, 2.5, 3, 3.5, 4, 5], symbol="k")
    )
    reduction = 1 / given.value if direct else given.value
    ex.require(reduction > 1, "the wheel must be slower than its pinion")
    half_span = ex.value(m, "mm") * (reduction + (-1 if internal else 1)) / 2
    a = ex.draw(
        "a", [round(z * half_span) for z in range(20, 37) if _whole(z * reduction) and _whole(z * half_span)], "mm"
    )

    def wheel_of(pinion: Expr) -> Expr:
        return pinion / given if direct else given * pinion

    wrong = {"internal-centre-distance-sum": teeth.pinion_teeth(a, m, given, False, direct)} if internal else {}
    literal = ex.ask_formula(
        "literal", teeth.pinion_teeth(a, m, given, internal, direct), symbol="Z1", points=1.5, mistakes=wrong
    )
    z1 = ex.ask_integer("Z1", literal)
    z2 = ex.ask_integer("Z2", wheel_of(z1))
    require_meshing(ex, z1.value, z2.value, internal, ex.value(alpha, "°"))

    z3 = _draw_smaller_pinion(ex, reduction, alpha, internal)
    z4 = ex.ask_integer("Z4", wheel_of(z3))
    ex.ask_quantity("distance", teeth.centre_distance(m, z3, z4, internal), "mm", symbol="b")
    formula = teeth.interference_limit(z3, alpha, internal)
    bound = ex.ask_quantity("bound", formula, symbol="Z_lim", points=1.5)
    ex.require(bound.value > 0, "the smaller pinion Z3 has no interference limit")
    clear = not teeth.interferes(z3.value, z4.value, internal, ex.value(alpha, "°"))
    ex.require(clear == ((z4.value > bound.value) == internal), "the ring has too few teeth more than its pinion")
    ex.ask_verdict("verdict", (at_least if internal else at_most)(z4, bound))

    mesh = Mesh("internal" if internal else "external", Wheel("1", z1, z1.value), Wheel("2", z2, z2.value), "x")
    train = Train((Shaft("1", "z"), Shaft("2", "z")), (mesh,))
    ex.show(figure=train_figure(disguised(train, train.wheels), 56 if internal else 36, distance="a"))
    ex.show(
        action=interference_figure(("3", "4"), internal),
        internal=internal,
        given=given,
        direct=direct,
        formula=formula,
    )
