"""Which freedom of which joint a variable measures."""

import math
from dataclasses import dataclass
from functools import lru_cache

from ..mechanism import Freedom
from .closure import relative_angle
from .model import Model, ModelJoint
from .motion import AXIAL_KINDS, ordinary_motion


@dataclass(frozen=True)
class Measure:
    """The freedom's rate is `sign` times the variable's."""

    freedom: Freedom
    sign: int


def _affinity(model: Model, joint: ModelJoint, name: str) -> tuple[bool, ...]:
    """Between joints that move alike: the one that the variable was written for, then a guide on the ground."""
    assert joint.axis is not None
    if model.variables[name].is_angle:
        angle = relative_angle(model, *joint.between, joint.axis)
        own = angle is not None and name in angle.symbols
    else:
        own = any(name in link.vector.symbols and joint.at in (link.start, link.end) for link in model.links)
    return joint.kind != "helicoidale", own, model.ground in joint.between


@lru_cache(maxsize=256)
def measures(model: Model) -> dict[str, Measure]:
    """For the variables that measure one. The model must have passed `check_motion`."""
    motion = ordinary_motion(model)
    rates = {joint: motion.axial_rates(joint) for joint in model.joints if joint.kind in AXIAL_KINDS}
    found = {}
    for name, variable in model.variables.items():
        speed, rank = motion.values[name + "'"], int(not variable.is_angle)
        alike = [joint for joint in rates if speed and math.isclose(abs(rates[joint][rank]), abs(speed), rel_tol=1e-6)]
        if alike:
            joint = max(alike, key=lambda each: _affinity(model, each, name))
            freedom = Freedom(joint.name, "rotation" if variable.is_angle else "translation")
            found[name] = Measure(freedom, round(rates[joint][rank] / speed))
    return found
