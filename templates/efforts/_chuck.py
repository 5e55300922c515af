"""The anti-centrifugal chuck, lettered in several ways, and what its two exercises both do with it."""

from dataclasses import replace
from functools import cache
from pathlib import Path

from ...generator import Exercise, Expr
from ...generator.answers import VectorAnswer
from ...generator.expressions import symbol, to_text
from ...generator.fields import Fields
from ...generator.figures.drawing import Drawing
from ...generator.figures.schema import schema
from ...generator.solver.efforts.equations import moment_at
from ...generator.solver.efforts.notation import written, written_vector
from ...generator.solver.efforts.study import dynamics
from ...generator.solver.mechanism import Hints
from ...generator.solver.parametric.bases import Vec
from ...generator.solver.parametric.motion import numbers
from ..shared.family import Convention, Family
from ._shared import by_axis

LEVER, JAW = range(2)  # the masses of the file

_FILE = Fields.load(Path(__file__).parents[2] / "exercises" / "mechanisms" / "mandrin.toml").values
_OUTWARDS = {"PG3": "e x1 - d z1"}
_UPSIDE_DOWN = {
    **{"PN": "-f x1 - c z1", "PG3": "-e x1 + d z1", "OG4": "r x1 - h z1"},
    **{"OS": "s x1 - k z1", "OK": "-k z1", "OT": "d z1"},
}
_PULLED_UP = {"load": {0: {"force": "Fa z1"}}}
_CHUCKS = Family(
    "mandrin",
    cases=[
        {"vectors": _OUTWARDS},
        {"vectors": _UPSIDE_DOWN, **_PULLED_UP},
        {"vectors": _UPSIDE_DOWN | {"PG3": "e x1 + d z1"}, **_PULLED_UP},
    ],
    letters=[
        {"a": "R", "b": "a", "c": "b", "d": "c", "e": "d", "r": "e", "omega": "Omega"},
        {"a": "r", "b": "c", "c": "b", "d": "e", "e": "d", "r": "a"},
        {"a": "L", "b": "d", "c": "e", "d": "a", "e": "b", "r": "R", "Fa": "Fv"},
    ],
    shared={"load": _FILE["load"], "mass": _FILE["mass"]},
)
_SPANS = ((18, 24), (8, 11), (18, 26))  # mm: how far the lever's mass spreads from G3 along x, y and z
_MOMENTS, _PRODUCTS = ("A", "B", "C"), ("D", "E", "F")


@cache
def _turned(convention: Convention) -> Convention:
    """The inertia matrix follows the axes."""
    lever, jaw = convention.table["mass"]
    old = [(rank - convention.name.shift) % 3 for rank in range(3)]
    lever = {**lever, "inertia": [[lever["inertia"][i][j] for j in old] for i in old]}
    return replace(by_axis(convention, _MOMENTS, _PRODUCTS), table={**convention.table, "mass": [lever, jaw]})


@cache
def figure(chuck: Convention) -> Drawing:
    """The lever runs out to its centre of mass."""
    posed = chuck.model.posed()
    return schema(replace(posed, hints=Hints(waypoints={"3": (posed.points["G3"],)})), size=(150.0, 110.0))


def draw_lever(ex: Exercise) -> Convention:
    """The convention, the speed, and a lever whose inertia is that of a real solid."""
    chuck = _turned(_CHUCKS.pick(ex))
    data = {name: chuck.draw(ex, name) for name in ("a", "d", "e", "m3", "omega")}
    # The second moments ∫x², ∫y², ∫z² and ∫xz about G3 are drawn; Huygens then gives round data at P.
    values = {**chuck.model.values, **{term.name: term.value for term in data.values()}}
    arm = numbers(chuck.model, chuck.model.vector("P", "G3"), values)
    radial, axial = (1000 * arm[(rank + chuck.name.shift) % 3] for rank in (0, 2))
    mass = data["m3"].value
    xx, yy, zz = (
        mass * (ex.rng.uniform(*reach) ** 2 + shift**2) for reach, shift in zip(_SPANS, (radial, 0, axial), strict=True)
    )
    xz = mass * (ex.rng.uniform(-200, 200) + radial * axial)
    for name, value in {"A": yy + zz, "B": xx + zz, "C": xx + yy, "E": xz}.items():
        usual = 10 * round(value / 10) or 10
        chuck.draw(ex, name, [usual, -usual] if name == "E" and ex.is_pinned(name) else [usual])
    for name in ("f", "h", "s", "k"):  # they drop out, but an answer may hold them
        ex.given(name, chuck.model.constants[name].number, "mm")
    ex.show(n=chuck.letters)
    return chuck


def moment_of_lever(chuck: Convention, point: str, kind: str = "dynamic") -> Vec:
    lever = dynamics(chuck.model).kinetics[LEVER]
    return moment_at(chuck.model, point, lever.dynamic_wrench if kind == "dynamic" else lever.kinetic_wrench, "G3")


def about_pivot(chuck: Convention, moment: Vec) -> Expr:
    """Its component along the lever's axis."""
    return written(chuck.model, chuck.model.bases.dot(moment, Vec.unit(chuck.name("y1"))))


def ask_vector(
    ex: Exercise, chuck: Convention, question: str, vector: Vec, points: float, mistakes: dict[str, Vec]
) -> None:
    model, angle = chuck.model, chuck.model.inputs[0]
    units = {}
    for unit in model.bases.units:
        x, y, z = (to_text(part.expr) for part in model.bases.components(Vec.unit(unit)))
        units[unit] = x, y, z
    domain = ex.domain({angle: chuck.travel()}, {angle + "'": symbol(chuck.name("omega"))})

    def answer(value: Vec) -> VectorAnswer:
        return VectorAnswer(to_text(written_vector(model, value)), units, domain)

    wrong = {code: answer(value) for code, value in {"sign": -vector, **mistakes}.items()}
    ex.ask(question, answer(vector), points=points, mistakes=wrong)
