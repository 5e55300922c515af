"""Which freedom of which joint a variable measures."""

from ..joints import KINDS
from ..mechanism import Freedom
from .bases import Vec
from .closure import relative_angle
from .model import Model, ModelJoint


def _moves(joint: ModelJoint, letter: str) -> bool:
    """Whether it turns (R) or slides (T) along its axis, and about or along nothing else."""
    return [freedom[1] for freedom in KINDS[joint.kind].freedoms if freedom[0] in (letter, "H")] == ["x"]


def _turns_by(model: Model, joint: ModelJoint, name: str) -> bool:
    if joint.axis is None or not _moves(joint, "R"):
        return False
    angle = relative_angle(model, *joint.between, joint.axis)
    return angle is not None and [symbol for symbol in angle.symbols if symbol in model.variables] == [name]


def _sliding_fit(model: Model, joint: ModelJoint, name: str) -> int:
    """0 unless the variable stretches a vector along the joint's axis; more when that vector ends at the joint."""
    if joint.travel is not None:
        return 3 * (name in joint.travel.symbols)
    if joint.axis is None or not _moves(joint, "T"):
        return 0
    fits = [0]
    for link in model.links:
        stretch = Vec.total(Vec({unit: size.derivative(name)}) for unit, size in link.vector.terms.items())
        if stretch and not any(model.bases.components(model.bases.cross(stretch, joint.axis))):
            fits.append(4 if joint.at in (link.start, link.end) else 1)
    return max(fits)


def freedom_of(model: Model, name: str) -> Freedom | None:
    if model.variables[name].is_angle:
        turning = [joint for joint in model.joints if _turns_by(model, joint, name)]
        turning.sort(key=lambda joint: (model.ground not in joint.between, joint.kind == "helicoidale"))
        return Freedom(turning[0].name, "rotation") if turning else None
    best = max(model.joints, key=lambda joint: _sliding_fit(model, joint, name))
    return Freedom(best.name, "translation") if _sliding_fit(model, best, name) else None
