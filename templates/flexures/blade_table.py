"""A stage on parallel blades: stiffness, stroke, force and parasitic drop."""

from ...generator import Exercise
from ...generator.expressions import symbol
from ...generator.figures.flexures.beams import blade_in_perspective
from ...generator.figures.flexures.tables import table_at_rest, table_deflected
from ...generator.solver.flexures.elements import cantilever, guided, table
from ._shared import MACHINES, ask_verdict, criterion, draw_blade, draw_material, keep_linear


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
    cause = ex.pick("stress_from", ["x", "F"])
    travel = symbol("x") if cause == "x" else symbol("F") / stage.stiffness
    ex.ask_formula("stress", stage.stress(travel), symbol="sigma_max", ranges={"x": (1e-4, 5e-3), "F": (0.1, 10)})
    slips = {"no-safety-factor": stage.stroke(symbol("sigma_D")), "cantilever-stroke": unguided.stroke(admissible)}
    stroke = ex.ask_quantity("x_adm", stage.stroke(admissible), "mm", points=1.5, mistakes=slips)
    force = ex.ask_quantity("F_adm", k * stroke, "N")
    drop = ex.ask_quantity("drop", stage.parasitic(stroke), "µm", symbol="lambda")

    second = ex.pick("second_requirement", ["force", "drop"])
    other = criterion(ex, "F_lim", force) if second == "force" else criterion(ex, "lambda_lim", drop)
    ask_verdict(ex, criterion(ex, "x_req", stroke, at_least=True), other)
    ex.show(figures=[blade_in_perspective(), table_at_rest(count), table_deflected(count)])
