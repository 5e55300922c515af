"""A plane epicyclic train of any of the four types, with any member held and its solids numbered at random."""

from ...generator import Exercise, Term
from ...generator.figures.transmissions import epicyclic_figure
from ...generator.solver.transmissions import (
    Mesh,
    Shaft,
    Train,
    Wheel,
    basic_ratio,
    mesh_ratio,
    ratio,
    teeth,
    torques,
    willis_train,
)
from ..shared.closing import conclude, round_values
from ._common import MOTOR_SPEEDS, ask_output_speed, ask_signed, pick_by_difficulty, prefer
from ._gears import require_meshing

# Whether each of the two central wheels is a ring.
_TYPES = {
    "simple": (False, True),
    "double-planet": (False, True),
    "two-suns": (False, False),
    "two-rings": (True, True),
}
_MOTOR_TORQUES = {"screwdriver": (0.4, 2), "hub": (5, 20), "winch": (3, 12), "shutter": (1, 5)}  # N.m
_LEVELS = (["simple"], ["simple", "double-planet"], ["two-suns", "two-rings"])


def _draw_train(ex: Exercise, kind: str, near: str, planet: str, far: str, carrier: str) -> Train:
    """The far wheel's teeth are asked, since coaxiality fixes them."""
    rings = _TYPES[kind]
    central = (
        ex.draw("ring", range(84, 101), symbol=f"Z{near}")
        if rings[0]
        else ex.draw("sun", range(22, 41), symbol=f"Z{near}")
    )
    if kind == "simple":
        first = second = ex.draw("planet", range(21, 37), symbol=f"Z{planet}")
    else:
        first = ex.draw("planet", range(30, 43), symbol=f"Z{planet}a")
        second = ex.draw("second_planet", range(21, 27), symbol=f"Z{planet}b")
    other = ex.ask_integer("teeth", teeth.coaxial_teeth(central, first, second, rings), symbol=f"Z{far}")
    meshes = []
    for solid, size, mate, ring in ((near, central, first, rings[0]), (far, other, second, rings[1])):
        require_meshing(ex, mate.value, size.value, ring)
        meshes.append(
            Mesh("internal" if ring else "external", Wheel(solid, size, size.value), Wheel(planet, mate, mate.value))
        )
    ex.show(known=list(dict.fromkeys((central, first, second))), rings=rings)
    return Train((Shaft(near), Shaft(planet, carrier=carrier), Shaft(far), Shaft(carrier)), tuple(meshes))


def _ask_efforts(ex: Exercise, r: Term, c_in: Term, driver: str, output: str, held: str) -> Term:
    if ex.difficulty > 1:
        brake = torques(willis_train(driver, output, held, r), driver, [output, held])[held]
        ex.ask_quantity("reaction", brake * c_in, "N.m", symbol=f"C{held}", mistakes={"sign": -brake * c_in})
    return ex.ask_quantity("torque", c_in / abs(r), "N.m", symbol="Cs", mistakes={"inverse-ratio": c_in * abs(r)})


def build(ex: Exercise) -> None:
    machine = ex.pick("machine", list(_MOTOR_TORQUES))
    near, planet, far, carrier = ex.rng.sample("1234", 4)
    train = _draw_train(ex, pick_by_difficulty(ex, "type", _LEVELS), near, planet, far, carrier)
    members = {"first": near, "second": far, "carrier": carrier}
    # A held carrier makes it a simple train, whose ratio repeats the question before: it is there for pinning only.
    held = members.pop(ex.pick("held", list(members) if ex.is_pinned("held") else ["first", "second"]))
    one, other = members.values()
    driver, output = (one, other) if abs(ex.value(ratio(train, other, one, [held]))) < 1 else (other, one)

    basic = basic_ratio(train, far, near, carrier)
    wrong = {"sign": -basic, "inverse-ratio": basic_ratio(train, near, far, carrier)}
    seen = ex.ask_formula("basic", basic, symbol="lambda", points=1.5, mistakes=wrong)
    by_basic = ratio(willis_train(near, far, carrier, seen), output, driver, [held])
    wrong = {"inverse-ratio": ratio(train, driver, output, [held])}
    literal = ex.ask_formula(
        "ratio", ratio(train, output, driver, [held]), symbol="r", points=2, carry=by_basic, mistakes=wrong
    )
    r = ask_signed(ex, "value", literal)
    prefer(ex, 0.01 < abs(r.value) < 0.9, "the train must reduce the speed, and by less than 100")
    ex.require(abs(r.value) > 1e-9, "the output does not turn")
    n_in = ex.draw("input_speed", MOTOR_SPEEDS, "tr/min", symbol=f"N{driver}")
    ask_output_speed(ex, r, True, n_in, output)
    c_in = ex.draw("input_torque", round_values(*_MOTOR_TORQUES[machine]), "N.m", symbol=f"C{driver}")
    conclude(ex, _ask_efforts(ex, r, c_in, driver, output, held), "min")
    ex.show(
        figure=epicyclic_figure(train, [held]), near=near, far=far, carrier=carrier, satellite=planet, by_basic=by_basic
    )
    ex.show(fixed=held, driver=driver, output=output, steps=[(mesh, mesh_ratio(train, mesh)) for mesh in train.meshes])
