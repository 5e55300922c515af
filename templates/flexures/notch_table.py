"""A four-notch table that replaces a blade table with the same stroke, so that a weak pusher can drive it."""

from ...generator import Exercise, Expr, Term
from ...generator.algebra.monomials import solved
from ...generator.expressions import symbol
from ...generator.figures.flexures.tables import pushed_table, table_at_rest, table_deflected
from ...generator.solver.flexures.elements import Beam, blade, guided, notch_factor, notched_arm, notched_share, table
from . import _shared as shared


def _ask_notch(ex: Exercise, beam: Beam, notched_stroke: Expr, stroke: Expr) -> Term:
    """One dimension of the notch is given, and equal strokes fix the other. Returns ξ."""
    if ex.pick("unknown", ["L_c", "h_c"]) == "L_c":
        neck = ex.draw("h_c", [0.05, 0.06, 0.08, 0.1, 0.12, 0.15, 0.2], "mm")
        ex.require(neck.value < ex.value(beam.thickness), "h_c must be less than h")
        condition = solved(notched_stroke, symbol("g"), stroke)
        factor = ex.ask_quantity("g", ex.ask_formula("condition", condition, symbol="g"))
        share = ex.let("xi", notched_share(factor))
        ex.ask_quantity("size", share * beam.length / 2, "mm", symbol="L_c", points=2, mistakes={"two-notches": "xi*L"})
        return share
    share = ex.let("xi", 2 * ex.draw("L_c", [2, 2.5, 3, 3.5, 4, 5, 6, 8], "mm") / beam.length)
    ex.require(share.value < 1, "the two notches of an arm must be shorter than the arm")
    ex.let("g", notch_factor(share))
    condition = solved(notched_stroke, symbol("h_c"), stroke)
    ex.ask_formula("condition", condition, symbol="h_c")
    ex.ask_quantity("g", notch_factor(share), mistakes={"two-notches": notch_factor(share / 2)})
    neck = ex.ask_quantity("size", "h_c", "mm", symbol="h_c", points=2)
    shared.keep_within(ex, neck, 5e-5, 1, "a notch under 0.05 mm thick cannot be machined")
    return share


def build(ex: Exercise) -> None:
    ex.pick("machine", shared.MACHINES)
    modulus, admissible = shared.draw_material(ex)
    beam = shared.draw_blade(ex, modulus)
    plain = table(guided(beam))
    arm = notched_arm(blade(modulus, beam.length, symbol("b"), symbol("h_c")), symbol("xi"), symbol("g"))
    notched = table(arm)
    shared.keep_linear(ex, plain.stroke(admissible), beam.length)

    stroke = ex.ask_quantity("x_adm", plain.stroke(admissible), "mm")
    k = ex.ask_quantity("k", plain.stiffness, "N/m", mistakes={"one-blade-for-two": guided(beam).stiffness})
    share = _ask_notch(ex, beam, notched.stroke(admissible), plain.stroke(admissible))
    shared.keep_within(ex, share, 0.08, 0.25, "the notches must take 8 % to 25 % of an arm")
    k_c = ex.ask_quantity("k_c", notched.stiffness, "N/m", points=1.5, mistakes={"one-arm": arm.stiffness})
    restoring = ex.ask_quantity("F_c", k_c * stroke, "N")
    shared.keep_within(ex, restoring, 0.2, 50, "the notch table's force must be 0.2 N to 50 N")
    if ex.difficulty == 3:
        ex.ask_quantity("drop", notched.parasitic(stroke), "µm", symbol="lambda")

    driven, least = shared.draw_pusher(ex, k_c, restoring, (0.6, 3))
    at_rest = shared.ask_preload(ex, driven, stroke, restoring, least)
    largest = ex.ask_quantity("F_max", driven.largest_force(at_rest, stroke), "N", points=1.5)
    ex.ask_verdict(
        "verdict", shared.criterion(ex, "x_req", stroke, at_least=True), shared.criterion(ex, "F_lim", largest)
    )
    figures = [table_at_rest(), table_at_rest(2, share.value), table_deflected(2, share.value, loaded=False)]
    ex.show(figures=figures, arm=arm, arm_stress=arm.stress(symbol("f")), arm_drop=arm.parasitic(symbol("f")))
    ex.show(softening=ex.value(k / k_c), assembly=pushed_table(2, driven.sense, share.value))
