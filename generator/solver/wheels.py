"""How the wheels of a mechanism's gears sit on their shafts."""

import math
from collections.abc import Iterator

from ..triples import Triple, cross, difference, normalised, parallel
from .connection import Groups
from .joints import KEYED
from .mechanism import Joint, Mechanism, floats

_AXLES = ("pivot", "pivot-glissant", "helicoidale")
_BEARINGS = (*_AXLES, "rotule", "lineaire-annulaire")
_SLACK = 2e-3  # of the centre distance, or of a radian: what rounded decimals may miss


def keyed_groups(mechanism: Mechanism) -> Groups:
    """The solids that turn as one."""
    return Groups(joint.between for joint in mechanism.joints if joint.kind in KEYED)


def _is_coaxial(bearing: Joint, centre: Triple, axis: Triple, distance: float) -> bool:
    assert bearing.at
    if bearing.kind in _AXLES and bearing.axis and not parallel(floats(bearing.axis), axis, _SLACK):
        return False
    return math.hypot(*cross(difference(floats(bearing.at), centre), axis)) <= _SLACK * distance


def off_axis_wheels(mechanism: Mechanism) -> Iterator[tuple[str, str]]:
    """The mesh and the solid of each wheel whose shaft has bearings, but none on the wheel's own axis."""
    keyed = keyed_groups(mechanism)
    bearings: dict[str, list[Joint]] = {}
    for joint in mechanism.joints:
        for solid in joint.between if joint.kind in _BEARINGS else ():
            bearings.setdefault(solid, []).append(joint)
    for mesh in mechanism.joints:
        if not (mesh.centres and mesh.axis):
            continue
        centres, axis = [floats(centre) for centre in mesh.centres], normalised(floats(mesh.axis))
        for solid, centre in zip(mesh.between, centres, strict=True):
            shaft = keyed.of(solid)
            own = [] if mechanism.ground in shaft else [joint for part in shaft for joint in bearings.get(part, ())]
            if own and not any(_is_coaxial(joint, centre, axis, math.dist(*centres)) for joint in own):
                yield mesh.name, solid
