"""The numerical law of a mechanism given by coordinates: its joints are moved step by step, its loops kept closed.

A joint's displacement takes its second solid's pose to its first's. A point or line contact does not say which solid
bears the ball, so both readings are followed, and a curve is given only if they agree.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ..joints import KINDS
from ..mechanism import Freedom, Joint, Mechanism, Vector, floats
from .closure import carrier
from .cycle import STEPS
from .motion import AXIAL_KINDS, allowed_twists, skew
from .numeric import Array, least_squares

MAX_JOINTS = 30
_CONTACTS = ("ponctuelle", "lineaire-annulaire", "lineaire-rectiligne")
_FIRST_ORDER_ONLY = ("rotule-a-doigt", "tige", "lame")
_CLOSED, _DRIFT = 1e-10, 0.1
_HALVINGS = 7
_FARTHEST = 1.5  # sizes that a slider may travel; some run off to infinity


def _array(vector: Vector | None, unit: bool = False) -> Array:
    values = np.array(floats(vector)) if vector else np.zeros(3)
    return values / (math.hypot(*values) or 1) if unit else values


def _exponential(twist: Array) -> Array:
    angle, turn = math.hypot(*twist[:3]), skew(twist[:3])
    a, b, c = 1.0, 1 / 2, 1 / 6
    if angle > 1e-4:
        a, b, c = math.sin(angle) / angle, (1 - math.cos(angle)) / angle**2, (angle - math.sin(angle)) / angle**3
    pose = np.eye(4)
    pose[:3, :3] += a * turn + b * turn @ turn
    pose[:3, 3] = (np.eye(3) + b * turn + c * turn @ turn) @ twist[3:]
    return pose


def _carried(pose: Array, twists: Array) -> Array:
    spins = pose[:3, :3] @ twists[:3]
    return np.vstack([spins, pose[:3, :3] @ twists[3:] + skew(pose[:3, 3]) @ spins])


@dataclass(frozen=True)
class _State:
    displacements: tuple[Array, ...]
    travelled: Array  # by each freedom


@dataclass(frozen=True)
class JointRate:
    """Ω in rad and V in mm, at the joint's point, for a unit of input. None where the input leaves it free."""

    joint: Joint
    rotation: Array | None
    velocity: Array | None


@dataclass(frozen=True)
class _Linkage:
    """Lengths are in sizes, from the middle of the mechanism."""

    mechanism: Mechanism
    ball_on_first: bool = True

    @cached_property
    def joints(self) -> list[Joint]:
        return [joint for joint in self.mechanism.joints if joint.teeth is None]

    @cached_property
    def frame(self) -> tuple[Array, float]:
        points = np.array([_array(joint.at) for joint in self.joints if joint.at] or [np.zeros(3)])
        return points.mean(axis=0), float(np.ptp(points, axis=0).max()) or 100.0

    def point(self, joint: Joint) -> Array:
        return (_array(joint.at) - self.frame[0]) / self.frame[1]

    @cached_property
    def local(self) -> list[Array]:
        """Each joint's twists at its own point."""
        leads = [joint.pitch.evaluate() / math.tau / self.frame[1] if joint.pitch else 0.0 for joint in self.joints]
        return [
            allowed_twists(joint.kind, _array(joint.axis, True), _array(joint.normal, True), lead)
            for joint, lead in zip(self.joints, leads, strict=True)
        ]

    @cached_property
    def twists(self) -> list[tuple[Array, Array]]:
        """At the origin: those that the second solid carries, and those that the first does."""
        pairs = []
        for joint, local in zip(self.joints, self.local, strict=True):
            moved = _carried(_exponential(np.concatenate([np.zeros(3), self.point(joint)])), local)
            of_ball = [
                f[0] == "R" and (joint.kind, f) != ("lineaire-rectiligne", "Rz") for f in KINDS[joint.kind].freedoms
            ]
            on_first = (np.array(of_ball, dtype=bool) == self.ball_on_first) & (joint.kind in _CONTACTS)
            pairs.append((moved * ~on_first, moved * on_first))
        return pairs

    @cached_property
    def columns(self) -> list[slice]:
        ends = np.cumsum([0, *(local.shape[1] for local in self.local)])
        return [slice(int(ends[rank]), int(ends[rank + 1])) for rank in range(len(self.joints))]

    def column(self, freedom: Freedom) -> tuple[int, float] | None:
        """The one freedom meant, and how many rad or mm a unit of it is."""
        rank = next((rank for rank, joint in enumerate(self.joints) if joint.name == freedom.joint), None)
        if rank is None or (kind := self.joints[rank].kind) not in AXIAL_KINDS:
            return None
        if kind == "pivot-glissant" and freedom.motion is None:
            return None
        slides = kind == "glissiere" or freedom.motion == "translation"
        index = int(slides and kind == "pivot-glissant")
        along = _array(self.joints[rank].axis, True) @ self.local[rank][3:, index] * self.frame[1]
        return self.columns[rank].start + index, float(along) if slides else 1.0

    @cached_property
    def tree(self) -> dict[str, tuple[int, int, str]]:
        """For each solid in turn: the joint that reaches it, the sense of that joint, and the solid before."""
        tree: dict[str, tuple[int, int, str]] = {}
        reached = [self.mechanism.ground]
        for solid in reached:
            for rank, joint in enumerate(self.joints):
                first, second = joint.between
                if solid in joint.between and (other := first if solid == second else second) not in reached:
                    tree[other] = rank, 1 if solid == second else -1, solid
                    reached.append(other)
        return tree

    def _path(self, solid: str) -> set[tuple[int, int]]:
        return {self.tree[solid][:2], *self._path(self.tree[solid][2])} if solid in self.tree else set()

    def _spin_row(self, wheel: str, mesh: Joint) -> Array | None:
        """The wheel's angle on its carrier, if every joint between them turns about the mesh's direction."""
        own, other = self._path(wheel), self._path(carrier(self.mechanism, mesh))
        row, axis = np.zeros(self.columns[-1].stop), _array(mesh.axis, True)
        for rank, sense in (*(own - other), *((rank, -sense) for rank, sense in other - own)):
            spins = self.local[rank][:3]
            if np.max(np.abs(skew(axis) @ spins), initial=0) > 1e-9:
                return None
            row[self.columns[rank]] = sense * axis @ spins
        return row

    def _mesh_row(self, mesh: Joint) -> Array | None:
        assert mesh.teeth is not None
        first, second = (self._spin_row(wheel, mesh) for wheel in mesh.between)
        if first is None or second is None:
            return None
        return first * mesh.teeth[0] / mesh.teeth[1] + second * (-1 if mesh.internal else 1)

    @cached_property
    def linear_rows(self) -> Array | None:
        """Meshes, and staying in the plane; None if a mesh's relation is not linear."""
        width = self.columns[-1].stop
        meshes = [self._mesh_row(joint) for joint in self.mechanism.joints if joint.teeth is not None]
        rows = [np.zeros((0, width)), *(row[None] for row in meshes if row is not None)]
        normal = _array(self.mechanism.plane, True)
        for local, columns in zip(self.local, self.columns, strict=True) if normal.any() else ():
            rows.append(np.vstack([skew(normal) @ local[:3], normal @ local[3:]]) @ np.eye(width)[columns])
        return None if any(row is None for row in meshes) else np.vstack(rows)

    @property
    def start(self) -> _State:
        return _State(tuple(np.eye(4) for _ in self.joints), np.zeros(self.columns[-1].stop))

    def closure(self, state: _State, driven: int) -> tuple[Array, Array]:
        """The gaps of the loops and their Jacobian; the last row is the input's."""
        width, ground = len(state.travelled), self.mechanism.ground
        poses, slopes = {ground: np.eye(4)}, {ground: np.zeros((6, width))}

        def own_slope(rank: int) -> Array:
            (first, second), (outer, inner) = self.joints[rank].between, self.twists[rank]
            return (_carried(poses[second], outer) + _carried(poses[first], inner)) @ np.eye(width)[self.columns[rank]]

        for solid, (rank, sense, before) in self.tree.items():
            poses[solid] = poses[before] @ np.linalg.matrix_power(state.displacements[rank], sense)
            slopes[solid] = slopes[before] + sense * own_slope(rank)
        gaps, rows = [], []
        for rank in sorted(set(range(len(self.joints))) - {rank for rank, _, _ in self.tree.values()}):
            first, second = self.joints[rank].between
            gap = poses[second] @ state.displacements[rank] @ np.linalg.inv(poses[first])
            gaps.append(np.concatenate([(gap - gap.T)[[2, 0, 1], [1, 2, 0]] / 2, gap[:3, 3]]))
            rows.append(slopes[second] + own_slope(rank) - slopes[first])
        assert self.linear_rows is not None
        gaps += [self.linear_rows @ state.travelled, np.zeros(1)]
        return np.concatenate(gaps), np.vstack([*rows, self.linear_rows, np.eye(width)[driven]])

    def moved(self, state: _State, step: Array) -> _State:
        displacements = (
            _exponential(outer @ step[columns]) @ own @ _exponential(inner @ step[columns])
            for own, (outer, inner), columns in zip(state.displacements, self.twists, self.columns, strict=True)
        )
        return _State(tuple(displacements), state.travelled + step)

    def stepped(self, state: _State, driven: int, step: Array) -> _State | None:
        state = guess = self.moved(state, step)
        for _ in range(8):
            gaps, jacobian = self.closure(state, driven)
            if np.max(np.abs(state.travelled - guess.travelled)) > _DRIFT:
                return None
            if np.max(np.abs(gaps)) < _CLOSED:
                return state
            state = self.moved(state, least_squares(jacobian, -gaps))
        return None

    def walk(self, driven: int, end: float, stride: float) -> list[Array]:
        """How far every freedom has gone at each step towards `end`, or towards a dead point before it."""
        jacobian = self.closure(state := self.start, driven)[1]
        slope, step, path = least_squares(jacobian, np.eye(len(jacobian))[-1]), stride, [state.travelled]
        sliders = ~np.hstack(self.local)[:3].any(axis=0)
        while abs(left := end - path[-1][driven]) > 1e-6 * stride and step > stride / 2**_HALVINGS:
            move = math.copysign(min(step, abs(left)), left)
            if len(path) > 4 * STEPS or (reached := self.stepped(state, driven, slope * move)) is None:
                step /= 2
                continue
            slope, state, step = (reached.travelled - path[-1]) / move, reached, min(stride, 1.5 * step)
            if np.max(np.abs(state.travelled[sliders]), initial=0) > _FARTHEST:
                break
            path.append(state.travelled)
        return path


def _linkage(mechanism: Mechanism) -> tuple[_Linkage, int, float] | None:
    linkage = _Linkage(mechanism)
    if len(mechanism.inputs) != 1 or not 0 < len(linkage.joints) <= MAX_JOINTS:
        return None
    driven = linkage.column(mechanism.inputs[0])
    if driven is None or not driven[1] or len(linkage.tree) + 1 < len(mechanism.solids) or linkage.linear_rows is None:
        return None
    return linkage, *driven


def joint_rates(mechanism: Mechanism) -> list[JointRate]:
    """The kinematic closure, solved in the drawn pose. Empty unless a single input can move."""
    if (found := _linkage(mechanism)) is None:
        return []
    linkage, driven, unit = found
    jacobian = linkage.closure(linkage.start, driven)[1]
    rates = least_squares(jacobian, wanted := np.eye(len(jacobian))[-1])
    if np.max(np.abs(jacobian @ rates - wanted)) > 1e-9:
        return []
    loose = np.eye(len(rates)) - least_squares(jacobian, jacobian)

    def fixed(rows: Array, columns: slice, scale: float) -> Array | None:
        return None if np.max(np.abs(rows @ loose[columns]), initial=0) > 1e-6 else rows @ rates[columns] * scale / unit

    return [
        JointRate(joint, fixed(local[:3], columns, 1), fixed(local[3:], columns, linkage.frame[1]))
        for joint, local, columns in zip(linkage.joints, linkage.local, linkage.columns, strict=True)
    ]


def slides(mechanism: Mechanism, freedom: Freedom) -> bool:
    return freedom.motion == "translation" or any(
        j.name == freedom.joint and j.kind == "glissiere" for j in mechanism.joints
    )


def _path(linkage: _Linkage, driven: int, reach: float, is_turn: bool) -> list[Array]:
    forward = linkage.walk(driven, reach, reach / STEPS)
    if is_turn and math.isclose(forward[-1][driven], reach):
        return forward
    return [*reversed(linkage.walk(driven, -reach, reach / STEPS)[1:]), *forward]


def numerical_law(mechanism: Mechanism, output: Freedom) -> Sequence[tuple[float, float]]:
    """The output's travel against the input's, in rad and mm from the drawn pose; empty where that is not known."""
    kinds = {joint.kind for joint in mechanism.joints}
    if (found := _linkage(mechanism)) is None or kinds & set(_FIRST_ORDER_ONLY):
        return []
    linkage, driven, unit = found
    if (observed := linkage.column(output)) is None:
        return []
    is_turn = not slides(mechanism, mechanism.inputs[0])
    reach = math.tau if is_turn else linkage.frame[1] / 2 / abs(unit)
    readings = [linkage, _Linkage(mechanism, False)] if kinds & set(_CONTACTS) else [linkage]
    first, *others = (np.array(_path(each, driven, reach, is_turn))[:, [driven, observed[0]]] for each in readings)
    if len(first) < 5 or any(
        other.shape != first.shape or not np.allclose(other, first, atol=1e-6) for other in others
    ):
        return []
    return sorted((float(x * unit), float(y * observed[1])) for x, y in first)
