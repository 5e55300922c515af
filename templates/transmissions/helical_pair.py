"""A helical pair on parallel shafts: its centre distance from its helix angle, or the other way round."""

import math

from ...generator import Exercise, Term
from ...generator.figures.transmissions import helical_figure
from ...generator.solver.joints import PRESSURE_ANGLE
from ...generator.solver.transmissions import Mesh, Wheel, power, teeth
from ..shared.closing import conclude, round_values
from ._common import pick_by_difficulty
from ._gears import require_meshing

_CLOSE = 0.005  # a helix changes some of these by only 3 %


def _ask_helix(ex: Exercise, mn: Term, z1: Term, z2: Term) -> Term:
    """Asks for the one of a and β that is not given; returns β."""
    straight = teeth.centre_distance(mn, z1, z2)
    if pick_by_difficulty(ex, "sought", (["a"], ["a", "beta"], ["beta"])) == "a":
        beta = ex.draw("beta", range(15, 33), "°")
        ex.require(beta.value < math.radians(50), "the helix angle must stay under 50°")
        wrong = {"normal-for-transverse": straight}
        literal = ex.ask_formula("literal", teeth.helical_distance(mn, z1, z2, beta), symbol="a", mistakes=wrong)
        ex.ask_quantity("unknown", literal, "mm", symbol="a", tolerance=_CLOSE, mistakes=wrong)
        return beta
    least = ex.value(straight, "mm")
    a = ex.draw("a", range(math.ceil(1.035 * least), math.floor(1.18 * least)), "mm")
    ex.require(a.value > ex.value(straight), "the centre distance a must exceed that of spur wheels")
    # The centre distance is sampled wide enough for the arc cosine to be defined.
    found = teeth.helix_angle(mn, z1, z2, a)
    literal = ex.ask_formula(
        "literal", found, symbol="beta", ranges={"a": (1.35 * ex.value(straight), 1.8 * ex.value(straight))}
    )
    return ex.ask_quantity("unknown", literal, "°", symbol="beta")


def build(ex: Exercise) -> None:
    ex.pick("machine", ["car", "extruder", "lift"])
    mn = ex.draw("module", teeth.MODULES[3:10], "mm", symbol="mn")
    z1, z2 = ex.draw("Z1", range(19, 33)), ex.draw("Z2", range(45, 86))
    require_meshing(ex, z1.value, z2.value, internal=False)
    alpha = ex.given("alpha_n", PRESSURE_ANGLE, "°")
    beta = _ask_helix(ex, mn, z1, z2)
    mt = ex.ask_quantity("mt", teeth.transverse_module(mn, beta), "mm", tolerance=_CLOSE)
    wrong = {"normal-for-transverse": mn * z1}
    d1 = ex.ask_quantity("d1", teeth.pitch_diameter(mt, z1), "mm", tolerance=_CLOSE, mistakes=wrong)
    ex.ask_quantity("alpha_t", teeth.transverse_pressure_angle(alpha, beta), "°", tolerance=_CLOSE)
    right = ex.pick("hand", ["right", "left"]) == "right"
    ex.ask_choice("mate", ["right", "left"], "left" if right else "right", points=0.5)

    strength = ex.value(mn, "mm") ** 2 * d1.value  # N.m, for 2 N on each square millimetre of module
    c1 = ex.draw("C1", round_values(100 * strength, 300 * strength), "N.m")
    pull = power.tangential_force(c1, d1)
    ft = ex.ask_quantity("Ft", pull, "N", mistakes={"radius-for-diameter": pull / 2})
    conclude(ex, ex.ask_quantity("Fa", power.axial_force(ft, beta), "N"), "max")
    wheels = Wheel("1", z1, z1.value), Wheel("2", z2, z2.value)
    ex.show(figure=helical_figure(Mesh("external", *wheels, ex.rng.choice(("y", "-y")), hand=1 if right else -1), "a"))
