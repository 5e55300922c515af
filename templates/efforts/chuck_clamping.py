"""The chuck's clamping force: which theorem to apply to which solid, the force, and when it grows with speed."""

from ...generator import Exercise
from ...generator.answers import Inequality
from ...generator.expressions import as_expr, substitute, to_text
from ...generator.solver.efforts.growth import growth
from ...generator.solver.efforts.study import dynamics
from ..shared.closing import conclude
from ..shared.family import ask_value, show_model
from ..study import dynamics as text
from ..study._efforts import Maths
from ..study.statics import route_blocks
from ._chuck import JAW, LEVER, about_pivot, ask_vector, draw_lever, figure, moment_of_lever
from ._shared import carried, literal, loaded_unknowns


def build(ex: Exercise) -> None:
    chuck = draw_lever(ex)
    for name in ("b", "c", "r", "Fa"):
        chuck.draw(ex, name)
    chuck.draw(ex, "m4", [mass / 10 for mass in range(5, 25)])
    efforts, product = dynamics(chuck.model), chuck.name("E")
    [pull], [push] = (loaded_unknowns(efforts, joint, "N") for joint in ("L32", "L43"))
    clamp, at_rest = literal(efforts, "Fs"), {chuck.name("omega"): as_expr(0)}
    resting = substitute(clamp, at_rest)
    ex.require(ex.value(clamp) > 0.2 * ex.value(resting), "at this speed the jaw lets go of the workpiece")
    ex.require(abs(ex.value(clamp) / ex.value(resting) - 1) > 0.04, "the speed hardly changes the clamping force")

    chuck.ask_literal(ex, "pull", pull, literal(efforts, pull), 1)
    moment = chuck.ask_literal(ex, "dynamic", "delta_P", about_pivot(chuck, moment_of_lever(chuck, "P")), 2)
    value = literal(efforts, push)
    mistakes = {"lever-forgotten": substitute(value, at_rest)}
    pushed = chuck.ask_literal(ex, "push", push, value, 2, carry=carried(value, {product: moment}), mistakes=mistakes)
    ask_vector(ex, chuck, "acceleration", efforts.kinetics[JAW].acceleration, 1, {})
    carry = carried(clamp, {product: pushed})
    law = chuck.ask_literal(ex, "law", "Fs", clamp, 2, carry=carry, mistakes={"jaw-forgotten": value})
    if ex.difficulty > 1:
        found = growth(efforts, "Fs", product)
        assert found is not None and found.bound is not None
        left, right, domain = found.datum, to_text(found.bound), ex.domain()
        opposite = Inequality(left, "<" if found.relation == ">" else ">", right, domain)
        ex.ask(
            "condition", Inequality(left, found.relation, right, domain), points=1.5, mistakes={"direction": opposite}
        )
    conclude(ex, ask_value(ex, "clamping", law, "N"), "min")

    show_model(ex, chuck, figure(chuck))
    ex.show(
        resting=ex.value(resting),
        force=Maths(efforts).vector(efforts.model.loads[0].force),
        masses=text.masses_blocks(efforts),
        steps=[route_blocks(efforts, *step) for step in ((pull, ()), (push, (pull,)), ("Fs", (push,)))],
        lever=text.body_blocks(efforts, LEVER, ("P",)),
        jaw=text.acceleration_blocks(efforts, JAW),
        growth=text.growth_blocks(efforts, "Fs", product),
    )
