"""A stage on parallel blades: stiffness, stroke, force and parasitic drop."""

from ...generator import Exercise, Expr
from ...generator.algebra.monomials import solved
from ...generator.expressions import symbol
from ...generator.figures.flexures.beams import blade_in_perspective
from ...generator.figures.flexures.tables import table_at_rest, table_deflected
from ...generator.solver.flexures.elements import cantilever, guided, table
from ._shared import MACHINES, criterion, draw_blade, draw_material, keep_linear


def build(ex: Exercise) -> None:
    ex.pick("machine", MACHINES)
    count = ex.pick("blades", [2, 3, 4])
    modulus, admissible = draw_material(ex)
    beam = draw_blade(ex, modulus)
    stage, unguided = table(guided(beam), count), table(cantilever(beam), count)
    keep_linear(ex, stage.stroke(admissible), beam.length)

    ex.ask_quantity("I", beam.inertia, "mm^4", mistakes={"swapped-section": "h*b^3/12"})
    slips = {"one-blade-for-two": guided(beam).stiffness, "cantilever-for-guided": unguided.stiffness}
    law = ex.ask_formula("stiffness", stage.stiffness, symbol="k", points=1.5, mistakes=slips)
    k = ex.ask_quantity("k", law, "N/m", mistakes=slips)
    if ex.pick("literal", ["stroke", "force"]) == "stroke":
        reach: Expr = ex.ask_formula("limit", stage.stroke(admissible), symbol="x_adm")
    else:
        reach = ex.ask_formula("limit", stage.load(stage.stroke(admissible)), symbol="F_adm") / k
    ex.show(stroke_line=ex.let("x_adm", stage.stroke(admissible), "mm"))
    slips = {"no-safety-factor": stage.stroke(symbol("sigma_D")), "cantilever-stroke": unguided.stroke(admissible)}
    stroke = ex.ask_quantity("x_adm", reach, "mm", points=1.5, mistakes=slips)
    force = ex.ask_quantity("F_adm", k * stroke, "N")
    drop = ex.ask_quantity("drop", stage.parasitic(stroke), "µm", symbol="lambda")

    second = ex.pick("second_requirement", ["force", "drop"])
    other = criterion(ex, "F_lim", force) if second == "force" else criterion(ex, "lambda_lim", drop)
    wanted = criterion(ex, "x_req", stroke, at_least=True)
    if ex.difficulty > 1:
        unknown = ex.pick("unknown", ["h", "L"])
        size = solved(stage.stroke(admissible), symbol(unknown), wanted.limit)
        ex.ask_quantity("sizing", size, "mm", symbol=f"{unknown}_req", points=1.5)
    ex.ask_verdict("verdict", wanted, other)
    ex.show(figures=[blade_in_perspective(), table_at_rest(count), table_deflected(count)])
