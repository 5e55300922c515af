"""A blade table driven by a pusher: its usable range alone, then with a preload spring."""

from ...generator import Exercise
from ...generator.expressions import symbol
from ...generator.figures.flexures.beams import blade_in_perspective
from ...generator.figures.flexures.characteristic import characteristic
from ...generator.figures.flexures.tables import pushed_table
from ...generator.solver.flexures.elements import cantilever, guided, table
from . import _shared as shared


def build(ex: Exercise) -> None:
    ex.pick("machine", shared.MACHINES)
    count = ex.pick("blades", [2, 3, 4])
    modulus, admissible = shared.draw_material(ex)
    beam = shared.draw_blade(ex, modulus)
    stage, unguided = table(guided(beam), count), table(cantilever(beam), count)
    shared.keep_linear(ex, stage.stroke(admissible), beam.length)

    stroke = ex.ask_quantity(
        "x_adm", stage.stroke(admissible), "mm", points=2, mistakes={"cantilever-stroke": unguided.stroke(admissible)}
    )
    slips = {"one-blade-for-two": guided(beam).stiffness, "cantilever-for-guided": unguided.stiffness}
    k = ex.ask_quantity("k", stage.stiffness, "N/m", points=2, mistakes=slips)
    restoring = ex.ask_quantity("F_adm", k * stroke, "N", points=0.5)
    driven, least = shared.draw_pusher(ex, k, restoring, (0.3, 1.2))
    ex.require(least.value < restoring.value, "F_min must be less than the table's force at the end of its stroke")
    threshold = ex.ask_quantity("x_s", driven.first_contact(least), "mm")
    ex.ask_quantity("usable", stroke - abs(threshold), "mm", symbol="c_u", points=0.5)

    at_rest = shared.ask_preload(ex, driven, stroke, restoring, least)
    preload = ex.ask_quantity("preload", driven.spring * at_rest, "N", symbol="F0")
    positions = {"x": (-stroke.value, stroke.value)}
    ex.ask_formula("law", driven.force(at_rest, symbol("x")), symbol="F", ranges=positions)
    largest = ex.ask_quantity("F_max", driven.largest_force(at_rest, stroke), "N")
    capacity = shared.criterion(ex, "F_lim", largest)
    ex.require(ex.value(capacity.limit) > least.value, "F_lim must be more than F_min")
    band = ex.value(stroke, "mm") / 100  # a difference of close forces
    reach = ex.ask_quantity("x_lim", driven.position(preload, capacity.limit), "mm", band=band)
    shared.keep_within(ex, abs(reach) / stroke, 0.1, 2.5, "the pusher's limit must be met away from the rest position")
    ex.ask_verdict("verdict", shared.criterion(ex, "x_req", stroke, at_least=True), capacity)

    low, high = (least.value, largest.value)[:: driven.sense]
    bare = driven.sense * restoring.value
    curve = characteristic(ex.value(stroke, "mm"), (low, high), (-bare, bare), (least.value, ex.value(capacity.limit)))
    ex.show(figures=[blade_in_perspective(), pushed_table(count, driven.sense)], curve=curve)
