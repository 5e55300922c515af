"""A mirror between two torsion rods: stiffness, stroke and natural frequency."""

from fractions import Fraction

from ...generator import Exercise
from ...generator.algebra.monomials import collected, solved
from ...generator.expressions import PI, Tex, symbol, to_text
from ...generator.figures.flexures.pivots import torsion_suspension
from ...generator.solver.flexures.elements import natural_frequency, parallel, polar_inertia, series, torsion
from . import _shared as shared

# Shear modulus in GPa, and admissible shear stresses in MPa.
_WIRES = {
    "stainless": (74, (180, 200, 220)),
    "spring-steel": (81, (220, 250, 280)),
    "titanium": (44, (150, 160, 180)),
    "copper-beryllium": (50, (100, 110, 120)),
}
_RATIOS = [Fraction(ratio) for ratio in ("1", "2", "3", "3/2", "1/2", "2/3", "3/4")]


def build(ex: Exercise) -> None:
    shear, stresses = _WIRES[ex.pick("material", list(_WIRES))]
    modulus, admissible = ex.draw("G", [shear], "GPa"), ex.draw("tau_adm", stresses, "MPa")
    if modulus.number != shear and not ex.is_pinned("material"):
        ex.show(material="other")
    length, diameter = ex.draw("L", [12, 18, 24, 30, 36], "mm"), ex.draw("d", [0.4, 0.5, 0.6, 0.8, 1, 1.2], "mm")
    ratio = ex.pick("length_ratio", _RATIOS)
    other = collected(ratio * length)
    rods = [torsion(modulus, size, diameter) for size in (length, other)]
    pivot = parallel(*rods)
    shared.keep_within(ex, pivot.stroke(admissible), 0.05, 0.5, "the angular stroke must be 3° to 28°")

    ex.ask_quantity("I0", polar_inertia(diameter), "mm^4", mistakes={"bending-inertia": polar_inertia(diameter) / 2})
    slips = {"rods-in-series": series(*rods).stiffness, "one-rod": rods[0].stiffness}
    law = ex.ask_formula("stiffness", pivot.stiffness, symbol="k_theta", points=1.5, mistakes=slips)
    k = ex.ask_quantity("k_theta", law, "N.mm/rad", mistakes=slips)
    law = ex.ask_formula("limit", pivot.stroke(admissible), symbol="theta_adm")
    ex.show(radians=ex.let("theta_adm", law, "rad"))
    stroke = ex.ask_quantity("theta_adm", law, "°", points=1.5, mistakes={"radius-for-diameter": law / 2})
    ex.ask_quantity(
        "C_adm", k * ex.let("theta", stroke, "rad"), "N.mm", mistakes={"degrees-for-radians": k * stroke * 180 / PI}
    )
    own = natural_frequency(k, ex.draw("J", [5, 8, 10, 15, 20, 30, 50, 80], "g.mm^2"))
    frequency = ex.ask_quantity("f0", own, "Hz", points=1.5, mistakes={"factor-2pi": 2 * PI * own})

    wanted = shared.criterion(ex, "theta_req", stroke, at_least=True)
    if ex.difficulty == 3:
        ex.ask_quantity("d_req", solved(pivot.stroke(admissible), symbol("d"), wanted.limit), "mm")
    ex.ask_verdict("verdict", wanted, shared.criterion(ex, "f_req", frequency, at_least=True))
    inline = Tex(to_text(other).replace("*", ""))  # on one line, as 3L/2
    ex.show(figure=torsion_suspension(float(ratio), inline), other=inline, peak=pivot.stress(symbol("theta")))
