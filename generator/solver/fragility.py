"""The reasons for which a mechanism's counts, though right, may not be what its author means."""

from dataclasses import dataclass
from typing import Literal

from .joints import KINDS
from .rounding import near_special, near_standard, rank_as_typed
from .second_order import is_first_order_only
from .structure import Structure
from .wheels import off_axis_wheels


@dataclass(frozen=True)
class Fragility:
    """`m` and `h` are those of the other reading: at the special position, or with the decimals as typed."""

    code: Literal["near-special", "near-standard", "taken-as-special", "first-order", "out-of-plane", "off-axis"]
    joints: tuple[str, ...] = ()
    m: int = 0
    h: int = 0
    kind: str = ""  # of the equivalent joint, in the other reading
    solid: str = ""  # whose wheel is off its axis


def fragilities(structure: Structure, typed: bool = True) -> list[Fragility]:
    """`typed` is false for coordinates that the program computed, whose decimals say nothing."""
    found = []
    if typed and (lost := rank_as_typed(structure) - structure.rs):
        found.append(Fragility("taken-as-special", (), structure.m - lost, structure.h - lost))
    if typed and (near := near_special(structure)):
        found.append(Fragility("near-special", near.joints, structure.m + near.extra, structure.h + near.extra))
    elif typed and (kind := near_standard(structure)):
        found.append(Fragility("near-standard", kind=kind))
    if is_first_order_only(structure):
        found.append(Fragility("first-order"))
    joints = structure.mechanism.joints
    if frozen := tuple(joint.name for joint in joints if KINDS[joint.kind].dof and not structure.dof(joint.name)):
        found.append(Fragility("out-of-plane", frozen))
    wheels = off_axis_wheels(structure.mechanism)
    return found + [Fragility("off-axis", (mesh,), solid=solid) for mesh, solid in wheels]
