"""What the flexure templates have in common: materials, realistic blades and the closing requirement."""

from collections.abc import Sequence

from ...generator import Condition, Exercise, Expr, Term
from ...generator.exercise.terms import terms_in
from ...generator.solver.flexures.drives import PushedTable
from ...generator.solver.flexures.elements import Beam, blade

# Young's modulus in GPa, and usual fatigue limits in reversed bending in MPa.
MATERIALS = {
    "stainless": (193, (500, 550, 600)),
    "maraging": (193, (650, 700, 730)),
    "spring-steel": (210, (550, 600, 650, 700)),
    "titanium": (114, (450, 480, 500)),
    "copper-beryllium": (130, (250, 280, 300)),
    "aluminium": (72, (110, 130, 150)),
}
THICKNESSES = (0.1, 0.12, 0.15, 0.2, 0.25, 0.3, 0.35, 0.4, 0.5)
MACHINES = ("microscope", "interferometer", "fibre", "probe", "profilometer")
_DIGITS = (10, 12, 15, 18, 20, 25, 30, 35, 40, 50, 60, 70, 80)
_ROUND = [float(f"{digits}e{power}") for power in range(-7, 6) for digits in _DIGITS]


def _is_settled(ex: Exercise, expr: Expr) -> bool:
    """Whether the sheet pins all the data that it depends on."""
    return all(
        _is_settled(ex, term.recipe)
        if term.recipe is not None
        else ex.is_pinned(term.name) or (term.name == "E" and ex.is_pinned("material"))
        for term in terms_in(expr)
    )


def keep_within(ex: Exercise, expr: Expr, low: float, high: float, reason: str) -> None:
    """Draw again outside these bounds (SI), which are a matter of realism: a teacher's own data may pass them."""
    ex.require(low <= ex.value(expr) <= high or _is_settled(ex, expr), reason)


def draw_near(ex: Exercise, name: str, reference: Term, low: float, high: float) -> Term:
    """A round value between these multiples of `reference`, in its unit."""
    size = ex.value(abs(reference), reference.unit)
    return ex.draw(name, [value for value in _ROUND if low * size <= value <= high * size], reference.unit)


def draw_material(ex: Exercise) -> tuple[Term, Term]:
    """Young's modulus and the admissible stress."""
    if ex.is_pinned("E") and not ex.is_pinned("material"):
        young = ex.draw("E", [modulus for modulus, _ in MATERIALS.values()], "GPa")
        gaps = {name: abs(modulus - ex.value(young, "GPa")) for name, (modulus, _) in MATERIALS.items()}
        modulus, limits = MATERIALS[ex.pick("material", [name for name in gaps if gaps[name] == min(gaps.values())])]
    else:
        modulus, limits = MATERIALS[ex.pick("material", list(MATERIALS))]
        young = ex.draw("E", [modulus], "GPa")
    limit = ex.draw("sigma_D", limits, "MPa")
    if not ex.is_pinned("material") and (young.number != modulus or limit.number not in limits):
        ex.show(material="other")
    safety = ex.draw("S", [1.2, 1.25, 1.4, 1.5, 1.6, 1.8, 2])
    return young, ex.let("sigma_adm", limit / safety, "MPa")


def draw_blade(ex: Exercise, modulus: Term, lengths: Sequence[float] = range(25, 85, 5)) -> Beam:
    length, width = ex.draw("L", lengths, "mm"), ex.draw("b", [6, 8, 10, 12, 15, 16, 20], "mm")
    thickness = ex.draw("h", THICKNESSES, "mm")
    keep_within(ex, length / thickness, 60, 400, "a blade must be 60 to 400 times as long as it is thick")
    keep_within(ex, length / width, 2, 10, "a blade must be 2 to 10 times as long as it is wide")
    return blade(modulus, length, width, thickness)


def keep_linear(ex: Exercise, deflection: Expr, length: Expr) -> None:
    keep_within(ex, deflection / length, 0.02, 0.15, "the deflection must be 2 % to 15 % of the length")


def draw_pusher(
    ex: Exercise, stiffness: Term, restoring: Term, spring_ratios: tuple[float, float]
) -> tuple[PushedTable, Term]:
    """A pusher with its spring, and the least force of their contact."""
    sense = 1 if ex.pick("pushes", ["+x", "-x"]) == "+x" else -1
    spring = draw_near(ex, "K", stiffness, *spring_ratios)
    return PushedTable(stiffness, spring, sense), draw_near(ex, "F_min", restoring, 0.15, 0.5)


def ask_preload(ex: Exercise, table: PushedTable, stroke: Term, restoring: Term, least: Term) -> Term:
    """The spring's deflection with the pusher drawn back, then at rest."""
    slips = {"restoring-force-forgotten": least / table.spring}
    drawn_back = ex.ask_quantity(
        "delta_min", table.least_deflection(restoring, least), "mm", points=1.5, mistakes=slips
    )
    return ex.ask_quantity(
        "x_p", drawn_back + stroke, "mm", points=0.5, mistakes={"whole-stroke": drawn_back + 2 * stroke}
    )


def criterion(ex: Exercise, name: str, result: Term, *, at_least: bool = False) -> Condition:
    """Draws a round limit for `result`, as often above it as below."""
    limit = draw_near(ex, name, result, *ex.rng.choice([(0.55, 0.92), (1.08, 1.8)]))
    return Condition(result, ">=" if at_least else "<=", limit, may_be_close=_is_settled(ex, result / limit))
