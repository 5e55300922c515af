"""Whether a paramétrage describes its joints.

Each joint's point and directions are carried by its solids. As the variables move, some twist of each solid must carry
them and be allowed by every joint; the first joint for which none does is named.
"""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass

import numpy as np

from ...errors import InputError
from ..joints import KINDS
from .bases import Vec
from .model import Model, ModelJoint
from .numeric import Array, OpenLoop, Values, drawn_pose, follow, least_squares, rates, size, undetermined

_SLIP = 1e-6
_NUDGE = 0.07  # a drawn pose may be a special one, where a wrong paramétrage holds by chance


def numbers(model: Model, vector: Vec, values: Values) -> Array:
    return np.array([part.evaluate(values) for part in model.bases.components(vector)])


def _skew(vector: Array) -> Array:
    x, y, z = vector
    return np.array([[0, -z, y], [z, 0, -x], [-y, x, 0]])


def _across(direction: Array) -> Array:
    return np.eye(3) - np.outer(direction, direction)


@dataclass(frozen=True)
class _Motion:
    """Rows of equations on the twists (Ω, V at the origin) of all the solids. Lengths are in sizes."""

    model: Model
    values: Mapping[str, float]  # rates included
    size: float

    def moving(self, vector: Vec, scale: float = 1) -> tuple[Array, Array]:
        speed = self.model.bases.derivative(vector, self.model.variables)
        return numbers(self.model, vector, self.values) / scale, numbers(self.model, speed, self.values) / scale

    def twist(self, solid: str, point: Array) -> tuple[Array, Array]:
        """The matrices that give its Ω, and the velocity of its point."""
        own = np.eye(6, 6 * len(self.model.solids), 6 * self.model.solids.index(solid))
        return own[:3], own[3:] - _skew(point) @ own[:3]

    def base_rows(self, solid: str) -> Iterator[tuple[Array, Array]]:
        spin, speed = self.twist(solid, np.zeros(3))
        if solid in self.model.bases.names:
            rotation = self.model.bases.rotation(solid, self.model.ground, self.model.variables)
            yield spin, numbers(self.model, rotation, self.values)
        if solid == self.model.ground:
            yield speed, np.zeros(3)

    def joint_rows(self, joint: ModelJoint) -> Iterator[tuple[Array, Array]]:
        if joint.kind in ("engrenage", "libre", "tige", "lame"):
            return
        point, velocity = self.moving(self.model.position(joint.at or self.model.origin), self.size)
        (spin, speed), (other_spin, other_speed) = (self.twist(solid, point) for solid in joint.between)
        axis, axis_rate = self.moving(joint.axis or Vec())
        normal = self.moving(joint.normal or Vec())[0]
        freedoms = KINDS[joint.kind].freedoms
        frame = _frame(axis, normal)
        twists = [self._freedom(joint, freedom[0], frame["xyz".index(freedom[1])]) for freedom in freedoms]
        allowed = np.array(twists).reshape(-1, 6).T
        blocked = np.eye(6) - allowed @ np.linalg.pinv(allowed)
        yield blocked @ np.vstack([spin - other_spin, speed - other_speed]), np.zeros(6)
        if joint.kind in ("pivot", "pivot-glissant", "helicoidale", "glissiere"):
            yield -_skew(axis) @ spin, axis_rate
        if joint.kind in ("pivot", "pivot-glissant", "helicoidale", "lineaire-annulaire"):
            yield _across(axis) @ speed, _across(axis) @ velocity
        if joint.kind in ("rotule", "rotule-a-doigt"):
            yield speed, velocity
        if joint.kind in ("ponctuelle", "lineaire-rectiligne"):
            yield np.outer(normal, normal) @ speed, np.outer(normal, normal) @ velocity

    def _freedom(self, joint: ModelJoint, letter: str, direction: Array) -> Array:
        lead = joint.pitch.evaluate(self.values) / (2 * np.pi * self.size) if joint.pitch else 0.0
        return np.concatenate([direction * (letter != "T"), direction * (1 if letter == "T" else lead)])


def _frame(axis: Array, normal: Array) -> tuple[Array, Array, Array]:
    """x along the axis and z along the normal, where the joint has them."""

    def square_to(direction: Array) -> Array:
        other = np.cross(direction, np.eye(3)[np.argmin(np.abs(direction))])
        return np.asarray(other / np.linalg.norm(other), dtype=np.float64)

    if not normal.any():
        normal = square_to(axis) if axis.any() else np.eye(3)[2]
    if not axis.any():
        axis = square_to(normal)
    return axis, _skew(normal) @ axis, normal


def _contradiction(model: Model, pose: Values, driven: str) -> ModelJoint | None:
    length = size(model)
    pace = 1.0 if model.variables[driven].is_angle else length
    speeds = {f"{name}'": slope * pace for name, slope in rates(model, pose, driven).items()}
    motion = _Motion(model, {**pose, **speeds}, length)
    groups = [[row for solid in model.solids for row in motion.base_rows(solid)]]
    groups += [list(motion.joint_rows(joint)) for joint in model.joints]

    def holds(count: int) -> bool:
        matrices, sides = zip(*(row for group in groups[: count + 1] for row in group), strict=True)
        matrix, right = np.vstack(matrices), np.concatenate(sides)
        return bool(
            np.max(np.abs(matrix @ least_squares(matrix, right) - right)) <= _SLIP * np.max(np.abs(right), initial=1e-3)
        )

    if holds(len(model.joints)):
        return None
    return next(joint for count, joint in enumerate(model.joints, 1) if not holds(count))


def _check_graph(model: Model) -> None:
    held = [model.ground]
    for solid in held:
        held += {other: None for j in model.joints if solid in j.between for other in j.between if other not in held}
    if loose := [solid for solid in model.solids if solid not in held]:
        raise InputError(
            f'no joint leads from the ground "{model.ground}" to solid {loose[0]}. Add one, or set "ground".'
        )


def _check_variables(model: Model, pose: Values) -> None:
    if model.inputs and (loose := undetermined(model, pose)):
        raise InputError(
            f"{', '.join(model.inputs)} does not fix {', '.join(loose)}. Add the vector that closes its loop, "
            'the "travel" of its screw or a relation; or list it as an input; or draw a pose that is no dead point.'
        )


def check(model: Model) -> None:
    """Raises InputError unless the loops close, the inputs fix the rest, and the joints allow the motion."""
    _check_graph(model)
    pose = drawn_pose(model)
    _check_variables(model, pose)
    for driven in model.inputs:
        nudge = _NUDGE * (1 if model.variables[driven].is_angle else size(model))
        poses = []
        for change in (nudge, -nudge, nudge / 50, -nudge / 50):
            try:
                poses.append(follow(model, pose, {driven: pose[driven] + change}))
                break
            except OpenLoop:
                continue
        if not poses:
            raise InputError(
                f"the loops stay closed for one value of {driven} only. Move what changes with it from [dimensions] "
                "to [variables], or give fewer inputs."
            )
        if joint := _contradiction(model, poses[0], driven):
            raise InputError(
                f"joint {joint.name} ({joint.kind} between {' and '.join(joint.between)}) does not allow the motion "
                f"that the frames and vectors describe when {driven} changes. Check its kind, its point and its axis, "
                f'those of the joints before it, and that the "origin" {model.origin} is a point of the ground.'
            )
