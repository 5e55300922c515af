"""The twists of the solids, as the frames and vectors of a paramétrage imply them.

Each joint's point and directions are carried by its solids. As the variables move, some twist of each solid must carry
them and be allowed by every joint. Lengths are counted in sizes of the mechanism.
"""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property, lru_cache
from typing import TypeAlias

import numpy as np

from ..joints import KINDS
from .bases import AXES, Vec, rate
from .model import Model, ModelJoint, route
from .numeric import Array, OpenLoop, Values, drawn_pose, least_squares, settled, size, system

Rows: TypeAlias = Iterator[tuple[Array, Array]]
AXIAL_KINDS = ("pivot", "pivot-glissant", "helicoidale", "glissiere")

_SLIP = 1e-6
_NUDGES = (0.07, -0.07, 0.002, -0.002)


def numbers(model: Model, vector: Vec, values: Values) -> Array:
    return np.array([part.evaluate(values) for part in model.bases.components(vector)])


def skew(vector: Array) -> Array:
    x, y, z = vector
    return np.array([[0, -z, y], [z, 0, -x], [-y, x, 0]])


def joint_frame(axis: Array, normal: Array) -> tuple[Array, Array, Array]:
    """x along the axis and z along the normal; either is zero where the joint has none."""

    def square_to(direction: Array) -> Array:
        other = skew(direction)[np.argmin(np.abs(direction))]
        return np.asarray(other / np.linalg.norm(other), dtype=np.float64)

    if not normal.any():
        normal = square_to(axis) if axis.any() else np.eye(3)[2]
    if not axis.any():
        axis = square_to(normal)
    return axis, skew(normal) @ axis, normal


def allowed_twists(kind: str, axis: Array, normal: Array, lead: float) -> Array:
    """A column (Ω, V) for each freedom, at the joint's point. `lead` is a screw's advance in a radian."""
    frame = joint_frame(axis, normal)
    sizes = {"R": (1.0, 0.0), "T": (0.0, 1.0), "H": (1.0, lead)}
    columns = [
        np.outer(sizes[letter], frame[AXES.index(way)]).ravel() for letter, way in map(tuple, KINDS[kind].freedoms)
    ]
    return np.array(columns).reshape(-1, 6).T


@dataclass(frozen=True)
class Motion:
    model: Model
    values: Mapping[str, float]  # the rates of the variables included

    def _moving(self, vector: Vec, scale: float = 1) -> tuple[Array, Array]:
        speed = self.model.bases.derivative(vector, self.model.variables)
        return numbers(self.model, vector, self.values) / scale, numbers(self.model, speed, self.values) / scale

    def _twist(self, solid: str, point: Array) -> Array:
        """The matrix that takes its Ω and the velocity of this point out of all the twists."""
        own = np.eye(6, 6 * len(self.model.solids), 6 * self.model.solids.index(solid))
        return np.vstack([own[:3], own[3:] - skew(point) @ own[:3]])

    def _base_rows(self, solid: str) -> Rows:
        twist = self._twist(solid, np.zeros(3))
        if solid in self.model.bases.names:
            rotation = self.model.bases.rotation(solid, self.model.ground, self.model.variables)
            yield twist[:3], numbers(self.model, rotation, self.values)
        if solid == self.model.ground:
            yield twist[3:], np.zeros(3)

    def _joint_rows(self, joint: ModelJoint) -> Rows:
        if joint.kind in ("engrenage", "libre", "tige", "lame"):
            return
        length = size(self.model)
        point, velocity = self._moving(self.model.position(joint.at or self.model.origin), length)
        twist, other = (self._twist(solid, point) for solid in joint.between)
        axis, axis_rate = self._moving(joint.axis or Vec())
        normal, normal_rate = self._moving(joint.normal or Vec())
        lead = joint.pitch.evaluate(self.values) / (2 * np.pi * length) if joint.pitch else 0.0
        allowed = allowed_twists(joint.kind, axis, normal, lead)
        yield (np.eye(6) - allowed @ np.linalg.pinv(allowed)) @ (twist - other), np.zeros(6)
        if joint.kind in AXIAL_KINDS:
            yield -skew(axis) @ twist[:3], axis_rate
        if joint.kind == "appui-plan":
            yield -skew(normal) @ twist[:3], normal_rate
        if joint.kind in ("pivot", "pivot-glissant", "helicoidale"):
            yield skew(axis) @ twist[3:], skew(axis) @ velocity
        if joint.kind in ("rotule", "rotule-a-doigt"):
            yield twist[3:], velocity
        if joint.kind in ("ponctuelle", "lineaire-rectiligne"):
            yield np.outer(normal, normal) @ twist[3:], np.outer(normal, normal) @ velocity

    @cached_property
    def _groups(self) -> list[list[tuple[Array, Array]]]:
        bases = [row for solid in self.model.solids for row in self._base_rows(solid)]
        return [bases, *(list(self._joint_rows(joint)) for joint in self.model.joints)]

    def carries(self, solid: str, points: Sequence[str], base: str | None = None) -> bool:
        """Whether these points, and this base, can be fixed in the solid."""
        moving = [self._moving(self.model.position(point), size(self.model)) for point in points]
        rows = [(self._twist(solid, place)[3:], velocity) for place, velocity in moving]
        if base is not None:
            rotation = self.model.bases.rotation(base, self.model.ground, self.model.variables)
            rows.append((self._twist(solid, np.zeros(3))[:3], numbers(self.model, rotation, self.values)))
        return self._solved(len(self.model.joints), rows) is not None

    def _solved(self, count: int, more: Sequence[tuple[Array, Array]] = ()) -> Array | None:
        """The twists that the first joints allow, if there are any."""
        matrices, sides = zip(*(row for group in (*self._groups[: count + 1], more) for row in group), strict=True)
        matrix, right = np.vstack(matrices), np.concatenate(sides)
        twists = least_squares(matrix, right)
        return (
            twists if np.max(np.abs(matrix @ twists - right)) <= _SLIP * np.max(np.abs(right), initial=1e-3) else None
        )

    @cached_property
    def twists(self) -> Array | None:
        """Where the joints leave a slide free, as in an open chain, the vector that stretches along it tells."""
        rows: list[tuple[Array, Array]] = []
        if (twists := self._solved(len(self.model.joints))) is None:
            return None
        for row in (row for joint in self.model.joints for row in self._likely_slides(joint)):
            if (better := self._solved(len(self.model.joints), [*rows, row])) is not None:
                twists = better
                rows.append(row)
        return twists

    def _likely_slides(self, joint: ModelJoint) -> Rows:
        """The far end of such a vector is taken to slide with the solid that is farther from the ground."""
        model = self.model
        if joint.kind not in ("glissiere", "pivot-glissant") or joint.axis is None:
            return
        axis, solid = numbers(model, joint.axis, self.values), max(joint.between, key=model.held_solids.index)
        for link in sorted(model.links, key=lambda link: joint.at not in (link.start, link.end)):
            stretch = Vec({unit: rate(length, model.variables) for unit, length in link.vector.terms.items()})
            along = numbers(model, stretch, self.values)
            if along.any() and np.linalg.norm(skew(axis) @ along) < _SLIP * np.linalg.norm(along):
                far = max(link.start, link.end, key=lambda end: len(route(model.links, model.origin, end) or ()))
                point, velocity = self._moving(model.position(far), size(model))
                yield np.outer(axis, axis) @ self._twist(solid, point)[3:], np.outer(axis, axis) @ velocity
                return

    @property
    def forbidding_joint(self) -> ModelJoint | None:
        """The first joint that, with those before it, cannot follow."""
        if self.twists is not None:
            return None
        low, high = 0, len(self.model.joints)
        while high - low > 1:
            middle = (low + high) // 2
            low, high = (low, middle) if self._solved(middle) is None else (middle, high)
        return self.model.joints[high - 1]

    def axial_rates(self, joint: ModelJoint) -> tuple[float, float]:
        """How fast it turns about its axis and slides along it, in SI units."""
        assert self.twists is not None and joint.axis is not None
        length = size(self.model)
        point = numbers(self.model, self.model.position(joint.at or self.model.origin), self.values) / length
        relative = (self._twist(joint.between[0], point) - self._twist(joint.between[1], point)) @ self.twists
        axis = numbers(self.model, joint.axis, self.values)
        return float(axis @ relative[:3]), float(axis @ relative[3:]) * length


def _some_rates(model: Model, pose: Values) -> dict[str, float]:
    """Rates that keep the loops closed, with no coincidence between them."""
    equations = system(model)
    jacobian, wish = equations.at(pose)[1], np.sqrt(np.arange(len(model.variables)) + 1.3)
    speeds = wish - least_squares(jacobian, jacobian @ wish)
    if (fastest := np.max(np.abs(speeds), initial=0)) < 1e-7:
        return dict.fromkeys(model.variables, 0.0)
    return dict(zip(model.variables, map(float, speeds / fastest * equations.scales), strict=True))


@lru_cache(maxsize=256)
def ordinary_motion(model: Model) -> Motion:
    """A little way from the drawn pose, which may be a special one where a wrong paramétrage holds by chance."""
    pose = drawn_pose(model)
    speeds = _some_rates(model, pose)
    for nudge in _NUDGES:
        try:
            pose = settled(model, {name: value + nudge * speeds.get(name, 0) for name, value in pose.items()})
            break
        except OpenLoop:
            continue
    return Motion(model, {**pose, **{f"{name}'": speed for name, speed in _some_rates(model, pose).items()}})
