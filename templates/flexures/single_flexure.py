"""One blade or rod in bending, under one of three end conditions."""

from ...generator import Exercise, Expr, Term, parse
from ...generator.expressions import symbol
from ...generator.figures.flexures.beams import cross_section, loaded_beam
from ...generator.solver.flexures import elements
from . import _shared as shared

# By end condition: the element, then the symbol and unit of its travel, of its load and the unit of its stiffness.
_ENDS = {
    "force": (elements.cantilever, "f", "mm", "F", "N", "N/m"),
    "guided": (elements.guided, "f", "mm", "F", "N", "N/m"),
    "moment": (elements.pure_bending, "theta", "rad", "C", "N.mm", "N.mm/rad"),
}


def _draw_rod(ex: Exercise, modulus: Term) -> elements.Beam:
    length, diameter = ex.draw("L", range(20, 85, 5), "mm"), ex.draw("d", [0.3, 0.4, 0.5, 0.6, 0.8, 1, 1.2], "mm")
    shared.keep_within(ex, length / diameter, 30, 150, "a rod must be 30 to 150 times as long as it is thick")
    return elements.rod(modulus, length, diameter)


def build(ex: Exercise) -> None:
    section, end = ex.pick("section", ["blade", "rod"]), ex.pick("end", list(_ENDS))
    element, travel, travel_unit, load, load_unit, stiffness_unit = _ENDS[end]
    modulus, admissible = shared.draw_material(ex)
    beam = shared.draw_blade(ex, modulus) if section == "blade" else _draw_rod(ex, modulus)
    flexure, reach = element(beam), element(beam).stroke(admissible)
    shared.keep_linear(ex, elements.pure_bending_deflection(beam, reach) if end == "moment" else reach, beam.length)

    slip: dict[str, Expr] = (
        {"swapped-section": parse("h*b^3/12")}
        if section == "blade"
        else {"polar-inertia": elements.polar_inertia(beam.thickness)}
    )
    ex.ask_quantity("I", beam.inertia, "mm^4", mistakes=slip)
    slips = {"cantilever-for-guided": elements.cantilever(beam).stiffness} if end == "guided" else {}
    law = ex.ask_formula("stiffness", flexure.stiffness, symbol="k", points=1.5, mistakes=slips)
    k = ex.ask_quantity("k", law, stiffness_unit, mistakes=slips)
    law = ex.ask_formula("limit", reach, symbol=f"{travel}_adm", points=1.5)
    slips = {"no-safety-factor": flexure.stroke(symbol("sigma_D"))}
    stroke = ex.ask_quantity("stroke", law, travel_unit, symbol=f"{travel}_adm", mistakes=slips)
    effort = ex.ask_quantity("load", k * stroke, load_unit, symbol=f"{load}_adm")
    ex.ask_quantity("shortening", flexure.parasitic(stroke), "µm", symbol="lambda")

    if end == "force":
        ex.let("theta", elements.cantilever_slope(beam, stroke), "rad")
    elif end == "moment":
        ex.let("f", elements.pure_bending_deflection(beam, stroke), "mm")

    wanted = shared.criterion(ex, f"{travel}_req", stroke, at_least=True)
    ex.ask_verdict("verdict", wanted, shared.criterion(ex, f"{load}_lim", effort))
    ex.show(figures=[loaded_beam(end), cross_section(section == "rod")], inertia=beam.inertia)
    ex.show(peak=flexure.stress(symbol(travel)), thickness=beam.thickness)
