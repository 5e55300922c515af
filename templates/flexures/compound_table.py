"""Blade tables in series, folded back so that their parasitic motions subtract."""

from ...generator import Exercise
from ...generator.algebra.monomials import collected
from ...generator.figures.flexures.tables import compound_table as table_figure
from ...generator.solver.flexures.elements import compound_table, double_compound_table, guided, parallel, shares, table
from . import _shared as shared

# By name: the blades on the ground's side, those on the output's, and whether it is mirrored.
_EQUAL = {
    "2+2": (2, 2, False),
    "3+3": (3, 3, False),
    "4+4": (4, 4, False),
    "double": (2, 2, True),
    "double-3": (3, 3, True),
}
_UNEQUAL = {f"{outer}+{inner}": (outer, inner, False) for outer in (2, 3, 4) for inner in (2, 3, 4) if outer != inner}


def build(ex: Exercise) -> None:
    ex.pick("machine", shared.MACHINES)
    layouts = _UNEQUAL if ex.difficulty == 3 else _EQUAL
    outer_count, inner_count, double = layouts[ex.pick("layout", list(layouts))]
    modulus, admissible = shared.draw_material(ex)
    beam = shared.draw_blade(ex, modulus)
    outer, inner = table(guided(beam), outer_count), table(guided(beam), inner_count)
    whole = double_compound_table(outer) if double else compound_table(outer, inner)
    share = shares(outer, inner)[0]
    shared.keep_linear(ex, outer.stroke(admissible), beam.length)

    ex.ask_formula("stage", outer.stiffness, symbol="k1", mistakes={"one-blade-for-two": guided(beam).stiffness})
    slips = {"series-as-parallel": parallel(*[outer, inner] * (1 + double)).stiffness}
    carry = f"k1*({collected(whole.stiffness / outer.stiffness)})"
    law = ex.ask_formula("stiffness", whole.stiffness, symbol="k", points=1.5, carry=carry, mistakes=slips)
    k = ex.ask_quantity("k", law, "N/m", points=2, mistakes=slips)
    slips = {"one-stage-stroke": outer.stroke(admissible)}
    stroke = ex.ask_quantity("x_adm", whole.stroke(admissible), "mm", points=3, mistakes=slips)
    force = ex.ask_quantity("F_adm", k * stroke, "N", points=0.5)
    middle = ex.ask_quantity("x2", collected(share * stroke), "mm", points=0.5)
    drop = ex.ask_quantity("lambda2", outer.parasitic(middle), "µm", points=2)
    if ex.difficulty == 3:
        rise = ex.let("lambda_r", inner.parasitic(stroke - middle), "µm")
        ex.ask_quantity("lambda1", drop - rise, "µm", points=0.5, band=ex.value(drop, "µm") / 100)
    else:  # equal stages leave nothing, for every student alike
        ex.ask_quantity("lambda_r", inner.parasitic(stroke - middle), "µm", points=0.5)
        ex.let("lambda1", whole.parasitic(stroke), "µm")

    ex.ask_verdict(
        "verdict", shared.criterion(ex, "x_req", stroke, at_least=True), shared.criterion(ex, "F_lim", force)
    )
    counts = outer_count, inner_count
    figures = [table_figure(counts, double), table_figure(counts, double, ex.value(share))]
    ex.show(figures=figures, outer=outer_count, inner=inner_count, double=double, inner_stiffness=inner.stiffness)
    ex.show(share=share, largest_share=collected(outer.stroke(admissible) / whole.stroke(admissible)))
