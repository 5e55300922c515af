"""Changes of joints that a designer would make: each keeps the joint's place and its axis.

The solver's own search takes any joint that works, and may well stand a shaft on point contacts.
"""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from ...generator.figures.space import vec
from ...generator.solver.joints import KINDS
from ...generator.solver.mechanism import Joint, Mechanism, vector
from ...generator.solver.repair import changed, lacking, rebuilt, try_change
from ...generator.solver.structure import Structure

_SWAPS = {
    "pivot": ("rotule", "pivot-glissant", "lineaire-annulaire"),
    "pivot-glissant": ("lineaire-annulaire", "rotule", "pivot", "glissiere"),
    "glissiere": ("pivot-glissant", "lineaire-annulaire"),
    "rotule-a-doigt": ("rotule",),
    "rotule": ("lineaire-annulaire", "pivot", "pivot-glissant"),
    "lineaire-annulaire": ("pivot-glissant", "rotule"),
    "lineaire-rectiligne": ("ponctuelle",),
    "appui-plan": ("ponctuelle",),
}
_BASE = tuple(map(vector, "xyz"))
_STOPS = ("pivot", "rotule")
_SLIDING = ("glissiere", "pivot-glissant", "lineaire-annulaire")


def _twins(mechanism: Mechanism, joint: Joint) -> list[Joint]:
    """The other joints between its two solids."""
    return [other for other in mechanism.joints if other.between == joint.between and other.name != joint.name]


def _threads(mechanism: Mechanism, solid: str) -> list[Joint]:
    return [joint for joint in mechanism.joints if joint.pitch and solid in joint.between]


def _with_axis(mechanism: Mechanism, joint: Joint) -> Joint:
    """A ball takes the axis of its shaft, if it has one: the line to a second bearing or to a thread."""
    if joint.kind != "rotule":
        return joint
    others = _twins(mechanism, joint) + _threads(mechanism, joint.between[0])
    lines = [(vec(other.at) - vec(joint.at)).unit() for other in others]
    return replace(joint, axis=next((axis for axis in _BASE for line in lines if vec(axis).is_along(line)), None))


def swaps(mechanism: Mechanism) -> list[Joint]:
    """Each joint as the other kinds that do its job. A shaft keeps one bearing that stops it lengthwise."""
    found = []
    for joint in mechanism.joints:
        twins = [twin.kind for twin in _twins(mechanism, joint)]
        is_only_stop = joint.kind in _STOPS and twins and not set(twins) & set(_STOPS)
        kinds = (kind for kind in _SWAPS.get(joint.kind, ()) if kind in _STOPS or not is_only_stop)
        found += [new for kind in kinds if not lacking(new := rebuilt(_with_axis(mechanism, joint), kind))]
    return found


def _fingers(mechanism: Mechanism) -> Iterator[Joint]:
    """A guide beside a column or a screw, cut down to a finger that only stops the rotation about it."""
    for joint in reversed([joint for joint in mechanism.joints if joint.kind in _SLIDING]):
        for other in _twins(mechanism, joint) + _threads(mechanism, joint.between[0]):
            across = vec(joint.axis).cross(vec(other.at) - vec(joint.at)).unit()
            yield from (rebuilt(joint, "ponctuelle", normal=axis) for axis in _BASE if vec(axis).is_along(across))


def _thrust_pads(mechanism: Mechanism) -> Iterator[Joint]:
    """A screw's bearing cut down to a thrust pad: its nut centres it."""
    for joint in mechanism.joints:
        if joint.kind in _STOPS and _threads(mechanism, joint.between[0]):
            yield rebuilt(joint, "ponctuelle", normal=_with_axis(mechanism, joint).axis)


def _loosened(structure: Structure, options: Sequence[Joint], spare: int) -> tuple[Joint, ...]:
    """Takes in turn each option that lowers h and keeps the law, adding at most `spare` mobilities."""
    taken: dict[str, Joint] = {}
    current = structure
    for joint in options:
        if current.h and KINDS[joint.kind].dof > current.dof(joint.name):
            trial = try_change(structure, (taken | {joint.name: joint}).values())
            if trial.keeps_law and trial.structure.h < current.h and trial.structure.m <= structure.m + spare:
                taken[joint.name], current = joint, trial.structure
    return () if current.h else tuple(j for j in changed(structure.mechanism, taken.values()).joints if j.name in taken)


def redesigns(structure: Structure) -> Iterator[tuple[Joint, ...]]:
    """Changes that give h = 0, the most usual first: rods and second bearings are loosened before the rest."""
    mechanism = structure.mechanism

    def rarity(joint: Joint) -> int:
        if _twins(mechanism, joint):
            return 0
        return 2 * (mechanism.ground in joint.between) + (joint.kind == "lineaire-annulaire")

    usual = sorted(swaps(mechanism), key=rarity)
    fingers, pads = list(_fingers(mechanism)), list(_thrust_pads(mechanism))
    for options in dict.fromkeys(
        map(tuple, (fingers + usual, usual + fingers, pads + fingers + usual, pads + usual + fingers))
    ):
        for spare in (0, 1):
            if joints := _loosened(structure, options, spare):
                yield joints
