"""A lever or a table on circular notches: from the notch's angle and stiffness to those of the guide."""

from ...generator import Exercise
from ...generator.algebra.monomials import solved
from ...generator.expressions import symbol
from ...generator.figures.flexures import pivots
from ...generator.solver.flexures.elements import Flexure, circular_notch, hinged_arm, lever, table
from . import _shared as shared


def build(ex: Exercise) -> None:
    ex.pick("machine", shared.MACHINES)
    arms = ex.pick("arms", [1, 2, 3])
    modulus, admissible = shared.draw_material(ex)
    width, length = ex.draw("b", [5, 6, 8, 10, 12, 15], "mm"), ex.draw("L", range(20, 85, 5), "mm")
    radius, neck = (
        ex.draw("r", [1.5, 2, 2.5, 3, 4, 5], "mm"),
        ex.draw("e", [0.04, 0.05, 0.06, 0.08, 0.1, 0.12, 0.15], "mm"),
    )
    ex.require(ex.value(radius / neck) >= 5, "the notch's formulas need r to be at least 5 times e")
    shared.keep_within(ex, length / radius, 8, 40, "an arm must be 8 to 40 times as long as the notches' radius")
    notch = circular_notch(modulus, width, radius, neck)

    k_theta = ex.ask_quantity("k_theta", notch.stiffness, "N.mm/rad", points=1.5)
    slips = {"no-safety-factor": notch.stroke(symbol("sigma_D"))}
    angle = ex.ask_quantity("theta_adm", notch.stroke(admissible), "mrad", points=1.5, mistakes=slips)
    hinge = Flexure(k_theta, admissible / angle)
    guide = lever(hinge, length) if arms == 1 else table(hinged_arm(hinge, length), arms)
    slips = {
        "one-notch-an-arm": table(lever(hinge, length), arms).stiffness,
        "lever-arm-once": guide.stiffness * length,
    }
    law = ex.ask_formula("stiffness", guide.stiffness, symbol="k", points=1.5, mistakes=slips)
    k = ex.ask_quantity("k", law, "N/m")
    stroke = ex.ask_quantity("x_adm", guide.stroke(admissible), "mm")
    force = ex.ask_quantity("F_adm", k * stroke, "N")
    ex.ask_quantity("drop", guide.parasitic(stroke), "µm", symbol="lambda")

    wanted = shared.criterion(ex, "x_req", stroke, at_least=True)
    if ex.difficulty > 1:
        unknown = ex.pick("unknown", ["r", "e"])
        size = solved(notch.stroke(admissible), symbol(unknown), wanted.limit / length)
        sized = ex.ask_quantity("sizing", size, "mm", symbol=f"{unknown}_req", points=1.5)
        bounds = (5 * neck.value, length.value / 5) if unknown == "r" else (3e-5, radius.value / 5)
        shared.keep_within(ex, sized, *bounds, "the resized notch must stay thin, and possible to machine")
    ex.ask_verdict("verdict", wanted, shared.criterion(ex, "F_lim", force))
    ex.show(figures=[pivots.circular_notch(), pivots.notch_guide(arms), pivots.notch_guide(arms, deflected=True)])
    ex.show(notch_stiffness=notch.stiffness, notch_stress=notch.stress(symbol("theta")))
