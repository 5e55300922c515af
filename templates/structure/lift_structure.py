"""The telescopic lift: the carriage's rise turns a second screw, which drives a third through a gear pair."""

from dataclasses import replace

from ...generator import Exercise
from ...generator.figures.space import Vec
from ...generator.solver.mechanism import Joint, Mechanism
from ._assembly import GROUND, Assembly, Y, freedom, named_system
from ._guides import COLUMNS, choose_guide, guide
from ._questions import ask_study

_SLIDES = ("glissiere", "pivot-glissant")
_THRUSTS = ("pivot", "rotule")
_MESHES = ("point", "line")
_TOOTH_NORMAL = Vec(44, 0, 117)  # about 20° from the common tangent, with exact decimals


def _with_line_contact(parts: Assembly, mechanism: Mechanism, mesh: str) -> Mechanism:
    at, axis, normal = parts.points[mesh[1:]], parts.direction(Y), parts.direction(_TOOTH_NORMAL)
    joints = (
        Joint(mesh, "lineaire-rectiligne", joint.between, at, axis, normal) if joint.name == mesh else joint
        for joint in mechanism.joints
    )
    return replace(mechanism, joints=tuple(joints), directions=tuple(parts.directions))


def build(ex: Exercise) -> None:
    parts = named_system(ex, axes=("xzy", "yzx", "xyz"))
    nouns = ("input-screw", "carriage", "reversible-screw", "output-screw", "platform")
    first, carriage, second, third, platform = map(parts.solid, nouns)
    doubled = parts.doubled(["carriage", "platform"], fewer=int(ex.difficulty > 1))
    ways = [choose_guide(parts, name, _SLIDES, COLUMNS, doubled) for name in ("carriage", "platform")]
    thrusts = [parts.choose(f"screw{solid}", _THRUSTS) for solid in (first, second, third)]
    support = carriage if parts.choose("platform_on", ["carriage", "frame"]) == "carriage" else GROUND

    drive = parts.join(thrusts[0], (first, GROUND), Vec(0, -60, 0), Y)
    parts.join("helicoidale", (first, carriage), Vec(0, 0, 0), Y, pitch=4)
    guide(parts, ways[0], carriage, (Vec(-50, 0, 0), Vec(-90, 0, 0)), Y)
    parts.join(thrusts[1], (second, carriage), Vec(60, 0, 0), Y)
    parts.join("helicoidale", (second, GROUND), Vec(60, -60, 0), Y, pitch=40)
    mesh = parts.mesh((third, second), (Vec(120, 40, 0), Vec(60, 40, 0)), Y, (20, 40))
    parts.join(thrusts[2], (third, carriage), Vec(120, 0, 0), Y)
    parts.join("helicoidale", (third, platform), Vec(120, 80, 0), Y, pitch=5)
    rise = guide(parts, ways[1], platform, (Vec(170, 20, 0), Vec(210, 20, 0)), Y, on=support)

    geared = parts.mechanism([freedom(drive, True)], [freedom(rise, False)], flat=True)
    on_line = parts.choose("mesh", _MESHES[: ex.difficulty], _MESHES) == "line"
    ask_study(ex, _with_line_contact(parts, geared, mesh) if on_line else geared, drawn=geared)
    ex.show(gear_pair=next(joint for joint in geared.joints if joint.name == mesh))
