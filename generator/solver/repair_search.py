"""Looks for the fewest joints to change so that a mechanism is isostatic and keeps its law.

A looser joint no longer carries some components of the self-stresses; a repair must stop all h of them.
Each freedom added beyond that is a new mobility, which is allowed only if it leaves the law alone.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import product

from ..expressions import Expr
from ..expressions.assembling import minus, times
from .echelon import Echelon, Row
from .exact import precision
from .joints import STANDARD_KINDS
from .mechanism import Joint, Vector, vector
from .placement import evaluated, place
from .repair import try_change
from .screws import combination, cross, dot, power
from .structure import Structure
from .system import System

MAX_JOINTS = 60
MAX_DEGREE = 30
_WORK = 1000  # partial repairs tried for each number of joints
_TRIALS = 600  # joints analysed in all, to check repairs that add a mobility
# The usual joints first.
_KINDS = (
    *("pivot-glissant", "rotule", "lineaire-annulaire", "ponctuelle", "pivot", "glissiere"),
    *("appui-plan", "lineaire-rectiligne", "rotule-a-doigt"),
)


@dataclass(frozen=True)
class _Option:
    joint: Joint
    added: int  # freedoms
    released: tuple[Row, ...]  # what each self-stress would have to stop doing


@dataclass(frozen=True)
class _Partial:
    options: tuple[int, ...]
    stopped: Echelon
    spare: int  # mobilities added
    doubtful: bool = False  # its last change added one, so that the law must be checked


def _crossed(a: Vector, b: Vector) -> Vector:
    """Their cross product, exact, and written without its zero terms."""

    def coordinate(i: int, j: int) -> Expr:
        return minus(times(a[i], b[j]), times(a[j], b[i]))

    return coordinate(1, 2), coordinate(2, 0), coordinate(0, 1)


def _directions(system: System, joint: Joint) -> list[Vector]:
    """Three directions square to the joint, and the named ones; those that have a name come first."""
    own = [direction for direction in (joint.axis, joint.normal) if direction]
    candidates = [*map(vector, "xyz"), *(direction.vector for direction in system.mechanism.directions), *own]
    if own and not system.placed[joint.name].follows_base:
        squarest = min(candidates[:3], key=lambda axis: abs(dot(evaluated(axis), evaluated(own[0]))))
        second = own[1] if own[1:] else _crossed(own[0], squarest)
        candidates += [second, _crossed(own[0], second)]
    kept: list[Vector] = []
    for candidate in candidates:
        if all(any(cross(evaluated(candidate), evaluated(other))) for other in kept):
            kept.append(candidate)
    return kept


def _other_joints(system: System, joint: Joint) -> Iterator[Joint]:
    directions = _directions(system, joint)
    for kind in (STANDARD_KINDS[name] for name in _KINDS):
        if kind.dof <= STANDARD_KINDS[joint.kind].dof:
            continue
        at = joint.at or (vector([0, 0, 0]) if "at" in kind.needs else None)
        choices: list[list[Vector | None]] = [
            [*directions] if need in kind.needs else [None] for need in ("axis", "normal")
        ]
        for axis, normal in product(*choices):
            if not (axis and normal and dot(evaluated(axis), evaluated(normal))):
                yield Joint(joint.name, kind.name, joint.between, at, axis, normal)


def _options(system: System, joint: Joint) -> Iterator[_Option]:
    """The joints that allow all that this one does and more, and that stop some self-stress."""
    own = {index: unknown.screw for index, (owner, unknown) in enumerate(system.unknowns) if owner is joint}
    carried = Echelon(map(system.powers, own.values()))
    seen: list[Echelon] = []
    for other in _other_joints(system, joint):
        rows = [system.powers(unknown.screw) for unknown in place(other, system.size).unknowns]
        if any(map(carried.reduce, rows)):
            continue
        kept = Echelon(rows)
        if any(kept.rank == known.rank and not any(map(known.reduce, rows)) for known in seen):
            continue
        seen.append(kept)
        twists = (combination(weights, system.basis) for weights in kept.kernel(len(system.basis)))
        forms = ({index: value for index, wrench in own.items() if (value := power(wrench, twist))} for twist in twists)
        independent = Echelon()
        if released := tuple(form for form in map(system.statics.reduce, forms) if independent.add(form)):
            yield _Option(other, carried.rank - kept.rank, released)


def _extended(partials: list[_Partial], options: list[_Option]) -> list[_Partial]:
    """Each with one more joint changed, the most advanced first."""
    found: dict[tuple[int, ...], _Partial] = {}
    for partial in partials:
        changed = {options[index].joint.name for index in partial.options}
        for index, option in enumerate(options):
            if option.joint.name in changed or (key := tuple(sorted((*partial.options, index)))) in found:
                continue
            stopped = partial.stopped.copy()
            gain = sum(map(stopped.add, option.released))
            if gain and option.added - gain <= 1:
                found[key] = _Partial(key, stopped, partial.spare + option.added - gain, option.added > gain)
    return sorted(found.values(), key=lambda partial: (-partial.stopped.rank, partial.spare))


def _search(structure: Structure, options: list[_Option], limit: int) -> list[tuple[Joint, ...]]:
    partials, width = [_Partial((), Echelon(), 0)], max(limit, _WORK // len(options))
    trials = _TRIALS // structure.L
    while partials:
        sound: list[_Partial] = []
        for partial in _extended(partials, options):
            done = [each for each in sound if each.stopped.rank == structure.h]
            if len(sound) >= width or len(done) >= limit or (done and partial.stopped.rank < structure.h):
                break
            trials -= partial.doubtful
            joints = (options[index].joint for index in partial.options)
            if not partial.doubtful or (trials >= 0 and try_change(structure, joints).keeps_law):
                sound.append(partial)
        if done := [partial for partial in sound if partial.stopped.rank == structure.h]:
            return [tuple(options[index].joint for index in partial.options) for partial in done]
        partials = sound
    return []


def repairs(structure: Structure, limit: int = 3) -> list[tuple[Joint, ...]]:
    """Up to `limit` repairs, each as its new joints, with those that add no mobility first.

    A joint keeps its centre, and meshes and flexures stay. Every change of one joint is tried; beyond that the search
    follows the most promising ones. The list is empty when h is zero, when none is found, or beyond the size limits.
    """
    system, mechanism = structure.system, structure.mechanism
    if not 0 < structure.h <= MAX_DEGREE or structure.L > MAX_JOINTS:
        return []
    ports = {freedom.joint for freedom in mechanism.inputs + mechanism.outputs}
    with precision(system.digits):
        loaded = {system.unknowns[index][0].name for index in system.statics.typical_solution(structure.Is)}
        joints = [joint for joint in mechanism.joints if joint.name in loaded and joint.kind in STANDARD_KINDS]
        options = [option for joint in joints for option in _options(system, joint)]
        options.sort(key=lambda option: (option.joint.name in ports, _KINDS.index(option.joint.kind)))
        return _search(structure, options, limit) if options else []
