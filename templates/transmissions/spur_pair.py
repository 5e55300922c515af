"""The table of a spur pair, external or internal. At difficulty 3, the pitch and the ratio are given instead."""

import math

from ...generator import Exercise, Expr, Term
from ...generator.figures.transmissions import disguised, tooth_figure, train_figure
from ...generator.solver.transmissions import Mesh, Shaft, Train, Wheel, ratio, teeth
from ..shared.closing import conclude
from ._common import MOTOR_SPEEDS, pick_by_difficulty
from ._gears import require_meshing

_EXACT = 0.002  # the usual 1 % would not tell a root circle from a pitch circle on a large wheel


def _from_teeth(ex: Exercise, m: Term, internal: bool) -> tuple[Term, Term, Term]:
    z1 = ex.draw("Z1", range(22, 31) if internal else range(18, 33))
    z2 = ex.draw("Z2", range(64, 96) if internal else range(45, 96))
    ex.ask_quantity("pitch", teeth.pitch(m), "mm", symbol="p", points=0.5)
    return m, z1, z2


def _from_pitch(ex: Exercise, m: Term, internal: bool) -> tuple[Term, Term, Term]:
    k = ex.draw("reduction", [2.5, 3, 3.5, 4], symbol="k")
    z2 = ex.draw("Z2", [z for z in range(50, 121) if round(z / k.value, 6) in range(22 if internal else 18, 37)])
    p = ex.given("p", round(math.pi * ex.value(m, "mm"), 2), "mm")
    ex.let("estimate", teeth.module_from_pitch(p), "mm")
    m = ex.ask_quantity("standard", m, "mm", symbol="m", points=0.5)
    return m, ex.ask_integer("pinion", z2 / k, symbol="Z1", mistakes={"inverse-ratio": k * z2}), z2


def _ask_circle(ex: Exercise, name: str, diameter: Expr, mistakes: dict[str, Expr]) -> Term:
    return ex.ask_quantity(name, diameter, "mm", points=0.5, tolerance=_EXACT, mistakes=mistakes)


def build(ex: Exercise) -> None:
    ex.pick("machine", ["crusher", "pump", "compressor", "fan"])
    internal = pick_by_difficulty(ex, "mesh", (["external"], *[["external", "internal"]] * 2)) == "internal"
    module = ex.draw("module", teeth.MODULES[2:10], "mm", symbol="m")
    m, z1, z2 = (_from_pitch if ex.difficulty == 3 else _from_teeth)(ex, module, internal)
    require_meshing(ex, z1.value, z2.value, internal)
    ex.ask_quantity("height", teeth.tooth_height(m), "mm", symbol="h", points=0.5, mistakes={"no-clearance": 2 * m})

    d1 = _ask_circle(ex, "d1", teeth.pitch_diameter(m, z1), {"radius-for-diameter": m * z1 / 2})
    d2 = _ask_circle(ex, "d2", teeth.pitch_diameter(m, z2), {"radius-for-diameter": m * z2 / 2})
    _ask_circle(ex, "da1", teeth.tip_diameter(d1, m), {"one-side": d1 + m})
    for name, circle in (("da2", teeth.tip_diameter), ("df2", teeth.root_diameter)):
        _ask_circle(ex, name, circle(d2, m, internal), {"ring-as-wheel": circle(d2, m)})
    wrong = {"internal-centre-distance-sum": teeth.centre_distance(m, z1, z2)}
    ex.ask_quantity("a", teeth.span(d1, d2, internal) / 2, "mm", tolerance=_EXACT, mistakes=wrong)

    mesh = Mesh("internal" if internal else "external", Wheel("1", z1, z1.value), Wheel("2", z2, z2.value), "x")
    train = Train((Shaft("1", "z"), Shaft("2", "z")), (mesh,))
    signed = ratio(train, "2", "1")
    wrong = {"inverse-ratio": ratio(train, "1", "2"), "internal-mesh-as-external" if internal else "sign": -signed}
    r = ex.ask_quantity("ratio", signed, symbol="r", mistakes=wrong)
    n1 = ex.draw("N1", MOTOR_SPEEDS[:9], "tr/min")
    conclude(ex, ex.ask_quantity("N2", r * n1, "tr/min", mistakes={"inverse-ratio": n1 / r, "sign": -r * n1}), "max")
    hidden = [mesh.first] * (ex.difficulty == 3)
    figure = train_figure(disguised(train, hidden), 54 if internal else 40, distance="a")
    ex.show(figure=figure, tooth=tooth_figure(), internal=internal)
