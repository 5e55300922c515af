"""A pivot on separate crossed blades: angular stiffness, stroke and the shift of its centre."""

from fractions import Fraction

from ...generator import Exercise
from ...generator.expressions import PI, as_expr, symbol
from ...generator.figures.flexures.beams import blade_in_perspective
from ...generator.figures.flexures.pivots import cross_pivot as pivot_figure
from ...generator.solver.flexures.elements import cross_pivot, pivoting, pure_bending, table
from . import _shared as shared

_CROSSINGS = [Fraction(1, 2), Fraction(1, 3), Fraction(1, 4), Fraction(1, 5), Fraction(2, 5), Fraction(3, 4)]


def build(ex: Exercise) -> None:
    ex.pick("machine", ["mirror", "balance", "seismometer"])
    count, crossing = ex.pick("blades", [2, 4]), ex.pick("crossing", _CROSSINGS)
    modulus, admissible = shared.draw_material(ex)
    beam = shared.draw_blade(ex, modulus, range(15, 55, 5))
    pivot, centred = cross_pivot(beam, crossing, count // 2), table(pure_bending(beam), count)
    one, rho = pivoting(beam, crossing), {"rho": crossing}
    shared.keep_within(ex, pivot.stroke(admissible), 0.04, 0.35, "the angular stroke must be 2° to 20°")

    ex.ask_quantity("I", beam.inertia, "mm^4", mistakes={"swapped-section": "h*b^3/12"})
    slips = {"one-blade-for-two": one.stiffness, "crossing-ignored": centred.stiffness}
    law = ex.ask_formula("stiffness", pivot.stiffness, symbol="k_theta", definitions=rho, points=1.5, mistakes=slips)
    k = ex.ask_quantity("k_theta", law, "N.mm/rad", mistakes=slips)
    slips = {"crossing-ignored": centred.stroke(admissible), "no-safety-factor": pivot.stroke(symbol("sigma_D"))}
    law = ex.ask_formula(
        "limit", pivot.stroke(admissible), symbol="theta_adm", definitions=rho, points=1.5, mistakes=slips
    )
    ex.show(radians=ex.let("theta_adm", law, "rad"))
    stroke = ex.ask_quantity("theta_adm", law, "°", mistakes=slips)
    ex.let("theta", stroke, "rad")
    torque = ex.ask_quantity("C_adm", "k_theta*theta", "N.mm", mistakes={"degrees-for-radians": k * stroke * 180 / PI})
    shift = ex.ask_quantity("shift", pivot.parasitic(symbol("theta")), "µm", symbol="delta", points=1.5)

    second = ex.pick("second_requirement", ["torque", "shift"])
    other = shared.criterion(ex, "C_lim", torque) if second == "torque" else shared.criterion(ex, "delta_lim", shift)
    ex.ask_verdict("verdict", shared.criterion(ex, "theta_req", stroke, at_least=True), other)
    figures = [blade_in_perspective(), pivot_figure(float(crossing)), pivot_figure(float(crossing), deflected=True)]
    ex.show(
        figures=figures,
        rho=as_expr(crossing.numerator) / crossing.denominator,
        blade_stiffness=one.stiffness,
        blade_stress=one.stress(symbol("theta")),
    )
