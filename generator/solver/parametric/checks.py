"""Whether a paramétrage holds together and describes its joints."""

from ...errors import InputError
from .model import Model
from .motion import ordinary_motion
from .numeric import OpenLoop, drawn_pose, settled, size, undetermined

_NUDGE = 1e-3


def check_motion(model: Model) -> None:
    """The solids hang together, the loops close, and the joints allow what the variables do."""
    if loose := [solid for solid in model.solids if solid not in model.held_solids]:
        raise InputError(
            f'no joint leads from the ground "{model.ground}" to solid {loose[0]}. Add one, or set "ground".'
        )
    for point in model.points:
        model.bases.components(model.position(point))  # refuses what is too large to be posed
    if joint := ordinary_motion(model).forbidding_joint:
        if screws := [each for each in model.joints if each.pitch and each.travel is None]:
            raise InputError(
                f"joint {screws[0].name}: nothing ties this screw's advance to its angle. "
                'Add how far its first solid has moved along the axis, as in travel = "x".'
            )
        raise InputError(
            f"joint {joint.name} ({joint.kind} between {' and '.join(joint.between)}) does not allow the motion "
            "that the frames and vectors describe. Check its kind, its point and its axis, those of the joints "
            f'before it, and that the "origin" {model.origin} is a point of the ground.'
        )


def _can_move(model: Model, name: str, change: float) -> bool:
    pose = drawn_pose(model)
    try:
        settled(model, {**pose, name: pose[name] + change})
    except OpenLoop:
        return False
    return True


def check_inputs(model: Model) -> None:
    """Each input can move, and together they fix the other variables."""
    for name in model.inputs:
        nudge = _NUDGE * (1 if model.variables[name].is_angle else size(model))
        if not (_can_move(model, name, nudge) or _can_move(model, name, -nudge)):
            raise InputError(
                f"the loops stay closed for one value of {name} only. Move what changes with it from [dimensions] "
                "to [variables], or give fewer inputs."
            )
    if model.inputs and (loose := undetermined(model, drawn_pose(model))):
        raise InputError(
            f"the input {', '.join(model.inputs)} does not fix {', '.join(loose)}. Add the vector that closes a loop, "
            'the "travel" of its screw or a relation; or list it as an input; or draw a pose that is no dead point.'
        )
