"""The micrometric converter: a difference of two parasitic motions gives a large, constant reduction."""

from ...generator import Exercise, Term
from ...generator.algebra.monomials import solved
from ...generator.expressions import symbol
from ...generator.figures.flexures.tables import converter as converter_figure
from ...generator.solver.flexures.drives import Converter
from ...generator.solver.flexures.elements import guided, table
from . import _shared as shared


def _ask_design(ex: Exercise, converter: Converter, sense: int) -> tuple[Term, Term]:
    """The law, then the ratio from the offset or the offset from the ratio. Returns both."""
    ranges = {"x0": (2e-4, 1.5e-3), "x": (-3e-3, 3e-3)}
    if ex.pick("unknown", ["i", "x0"]) == "i":
        offset = ex.draw("x0", [0.2, 0.25, 0.3, 0.4, 0.5, 0.6, 0.8, 1], "mm")
        ex.ask_formula("law", converter.output(symbol("x")), symbol="y", ranges=ranges, points=1.5)
        ex.ask_formula(
            "relation", converter.ratio(), symbol="i", carry="x/y", mistakes={"inverse-ratio": 1 / converter.ratio()}
        )
        return ex.ask_quantity("design", "i", symbol="i"), offset
    ex.ask_formula("law", converter.output(symbol("x")), symbol="y", ranges=ranges, points=1.5)
    ratio = ex.draw("i", [sense * size for size in (25, 40, 50, 60, 80, 100, 125, 150, 200)])
    ex.require(ratio.value * sense > 0, "the ratio has the sign of the offset's side")
    ex.ask_formula("relation", solved(converter.ratio(), symbol("x0"), ratio), symbol="x0")
    return ratio, ex.ask_quantity("design", "x0", "mm", symbol="x0")


def build(ex: Exercise) -> None:
    count = ex.pick("blades", [3, 4, 5])
    sense = 1 if ex.pick("side", ["+x", "-x"]) == "+x" else -1
    modulus, admissible = shared.draw_material(ex)
    beam = shared.draw_blade(ex, modulus, range(25, 65, 5))
    travel = ex.draw("x", [1, 1.5, 2, 2.5, 3, 4], "mm")
    arm = guided(beam)
    converter = Converter(arm, symbol("x0") if sense > 0 else -symbol("x0"), count - 1)

    slips = {"output-blade-forgotten": table(arm, count - 1).stiffness, "one-blade-for-two": arm.stiffness}
    k = ex.ask_quantity(
        "k", ex.ask_formula("stiffness", converter.stiffness, symbol="k", mistakes=slips), "N/m", mistakes=slips
    )
    ratio, offset = _ask_design(ex, converter, sense)
    shared.keep_within(ex, offset / travel, 0.1, 0.4, "the offset x0 must be 10 % to 40 % of the travel x")
    shared.keep_linear(ex, travel + offset, beam.length)
    drop = ex.ask_quantity("lambda1", arm.parasitic(travel), "µm")
    slips = {"whole-shortening": arm.parasitic(travel + converter.offset)}
    rise = ex.ask_quantity("lambda2", converter.further_shortening(travel), "µm", points=1.5, mistakes=slips)
    ex.ask_quantity("y", rise - drop, "µm")
    stress = ex.ask_quantity(
        "sigma_max", arm.stress(travel + offset), "MPa", mistakes={"offset-forgotten": arm.stress(travel)}
    )
    ex.require(stress.value < 0.97 * admissible.value, "the output blade's stress must be admissible")
    step = ex.ask_quantity("delta_y", ex.draw("delta_x", [0.5, 1, 2, 5], "µm") / abs(ratio), "nm")

    ex.ask_verdict("verdict", shared.criterion(ex, "delta_lim", step), shared.criterion(ex, "k_lim", k))
    ex.show(figures=[converter_figure(count - 1, sense), converter_figure(count - 1, sense, 0.22)])
