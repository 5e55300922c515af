"""The chuck's lever: Huygens, velocity and acceleration, kinetic and dynamic moments."""

from ...generator import Exercise
from ...generator.expressions import as_expr, substitute, symbol
from ...generator.solver.efforts.kinetics import velocity
from ...generator.solver.efforts.notation import written
from ...generator.solver.efforts.study import dynamics
from ..shared.closing import conclude
from ..shared.family import ask_value, show_model
from ..study import dynamics as text
from ..study._efforts import Maths
from ._chuck import LEVER, about_pivot, ask_vector, draw_lever, figure, moment_of_lever
from ._shared import carried


def build(ex: Exercise) -> None:
    chuck = draw_lever(ex)
    model, efforts, shift = chuck.model, dynamics(chuck.model), chuck.name.shift
    lever = efforts.kinetics[LEVER]
    name = ex.pick("axis", ["A", "B", "C"])
    rank, stated = ("ABC".index(name) + shift) % 3, symbol(chuck.name(name))
    product = symbol(chuck.name("E"))

    for question, value, at_pivot in (
        ("moment", written(model, lever.central_inertia[rank][rank]), stated),
        ("product", written(model, -lever.central_inertia[shift][(2 + shift) % 3]), product),
    ):
        mistakes = {"huygens-sign": 2 * at_pivot - value, "huygens-forgotten": at_pivot}
        central = ex.ask_formula(question, value, symbol=f"{at_pivot.name}_G", mistakes=mistakes)
    ask_vector(ex, chuck, "velocity", lever.velocity, 1, {"radius-of-pivot": velocity(model, "P")})
    ask_vector(ex, chuck, "acceleration", lever.acceleration, 1, {})
    point = "P" if ex.difficulty == 3 else "G3"
    forgotten = {"transport-forgotten": lever.kinetic_moment} if point == "P" else {}
    ask_vector(ex, chuck, "kinetic", moment_of_lever(chuck, point, "kinetic"), 2, forgotten)
    at_centre, at_pivot = (about_pivot(chuck, moment_of_lever(chuck, each)) for each in ("G3", "P"))
    unmoved = {"huygens-forgotten": substitute(at_centre, {chuck.name("m3"): as_expr(0)})}
    first = chuck.ask_literal(
        ex, "central", "delta_G", at_centre, 1.5, carry=carried(at_centre, {product.name: central}), mistakes=unmoved
    )
    carry = carried(at_pivot, {product.name: first})
    second = chuck.ask_literal(
        ex, "dynamic", "delta_P", at_pivot, 1.5, carry=carry, mistakes={"transport-forgotten": at_centre}
    )
    conclude(ex, ask_value(ex, "value", second, "N.m"), "min")

    show_model(ex, chuck, figure(chuck))
    assert lever.mass.inertia is not None
    ex.show(
        point=point,
        matrix=Maths(efforts).matrix(lever.mass.inertia),
        base=Maths(efforts).base("1"),
        about=chuck.letters["xyz"["ABC".index(name)] + "1"],
        huygens=text.huygens_blocks(efforts, LEVER),
        motion=text.acceleration_blocks(efforts, LEVER),
        moments={kind: text.central_moment_blocks(efforts, LEVER, kind) for kind in ("kinetic", "dynamic")},
        moved={kind: text.moved_moment_blocks(efforts, LEVER, kind, "P") for kind in ("kinetic", "dynamic")},
    )
