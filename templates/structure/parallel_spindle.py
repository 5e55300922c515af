"""A spindle on a linear Delta robot, in the words of flexure courses: Grübler's M, DOF and DOH."""

from ...generator import Exercise, at_most
from ...generator.figures.schema import schema
from ...generator.figures.space import ZERO, Vec
from ...generator.solver.mechanism import Freedom, Joint
from ...generator.solver.structure import analyse
from ..study.structure import StructureText
from ._assembly import GROUND, Assembly, X, Y, Z, freedom, named_system
from ._guides import BEARINGS

_ENDS = ("rotule+rotule", "rotule-a-doigt+rotule", "rotule-a-doigt+rotule-a-doigt")
_LEGS = (X, -Y, -X)  # in a T, so that no leg hides another
_NACELLES = (("pivot", "none"), ("pivot", "none", "bearings"), ("pivot", "bearings"))  # by difficulty
_TILT_TOP, _TILT_FOOT = Vec(0, 260, 190), Vec(0, 0, 90)


def _place(parts: Assembly, kind: str, between: tuple[str, str], name: str, at: Vec, axis: Vec) -> str:
    parts.point(at, name)
    aim = None if kind == "rotule" else parts.vector(axis)
    parts.joints.append(Joint(f"L{name}", kind, between, parts.points[name], aim))
    return f"L{name}"


def _carriage(parts: Assembly, solid: str, below: Vec) -> Freedom:
    return freedom(_place(parts, "glissiere", (solid, GROUND), f"C{solid}", below + Z * 100, Z), False)


def _strut(parts: Assembly, ends: str, solids: tuple[str, str], top: Vec, foot: Vec) -> str:
    """A finger stops the strut's spin."""
    strut = parts.solid("strut")
    for kind, solid, letter, at in zip(ends.split("+"), solids, "AB", (top, foot), strict=True):
        _place(parts, kind, (strut, solid), letter + strut, at, top - foot)
    return strut


def build(ex: Exercise) -> None:
    parts = named_system(ex, "base", axes=("xyz",))
    nacelle_kind = parts.choose("nacelle", _NACELLES[ex.difficulty - 1], ["pivot", "none", "bearings"])
    tilts = nacelle_kind != "none"
    carriages = [parts.solid("carriage") for _ in range(3 + tilts)]
    platform, nacelle = parts.solid("platform"), parts.solid("nacelle") if tilts else ""
    inputs, legs = [], []
    for carriage, out in zip(carriages, _LEGS, strict=False):
        top, foot, across = out * 340 + Z * 170, out * 260, Z.cross(out) * 60
        inputs.append(_carriage(parts, carriage, top))
        ends = parts.choose(f"leg{carriage}", _ENDS if ex.difficulty > 1 else _ENDS[:2], _ENDS)
        struts = [_strut(parts, ends, (carriage, platform), top + gap, foot + gap) for gap in (across, -across)]
        legs.append((struts, carriage, platform, ends.split("+")))
    if tilts:
        hinge = parts.choose("bearings", BEARINGS).split("+") if nacelle_kind == "bearings" else ["pivot"]
        for kind, name, at in zip(hinge, "DE", (X * 50, X * -50) if hinge[1:] else (ZERO,), strict=False):
            _place(parts, kind, (nacelle, platform), name, at, X)
        inputs.append(_carriage(parts, carriages[3], _TILT_TOP))
        ends = parts.choose("leg4", _ENDS[:2])
        strut = _strut(parts, ends, (carriages[3], nacelle), _TILT_TOP, _TILT_FOOT)
        legs.append(([strut], carriages[3], nacelle, ends.split("+")))

    mechanism = parts.mechanism(inputs, [])
    s = analyse(mechanism)
    internal = s.m_internal or 0
    loops = ex.ask_integer("loops", s.gamma, symbol="b", points=1.5, mistakes={"ground-not-counted": s.gamma + 1})
    freedoms = ex.ask_integer("Ic", s.Ic, symbol=f"{ex.notation[0]}c", points=3, mistakes={"constraints-counted": s.Is})
    grubler = ex.ask_integer("M", freedoms - 6 * loops, points=0.5, mistakes={"plane-count": s.Ic - 3 * s.gamma})
    spins = ex.ask_integer("internal", internal, symbol="DOF_i", points=3, mistakes={"spins-missed": 0})
    dof = ex.ask_integer("DOF", spins + len(inputs), mistakes={"internal-mobility-forgotten": len(inputs)})
    degree = ex.ask_integer("DOH", dof - grubler, mistakes={"sign": -s.h})
    limits = [max(0, value + ex.rng.choice((-2, -1, 1, 2))) for value in (s.h, internal)]
    ex.ask_verdict("verdict", at_most(degree, limits[0]), at_most(spins, limits[1]), shuffle=True)

    text = StructureText(s, ex.notation)
    ex.show(s=s, text=text, legs=legs, tilts=tilts, limits=limits, platform=platform, tilted=nacelle)
    ex.show(figure=schema(mechanism, "iso", size=(170, 135)), graph=text.graph(named_only=True))
    ex.show(hinges=[joint for joint in mechanism.joints if joint.between == (nacelle, platform)])
