"""The subscript that a joint's unknowns carry, the same in every part of a study."""

import re
from collections.abc import Sequence
from typing import Protocol


class Named(Protocol):
    @property
    def name(self) -> str: ...

    @property
    def between(self) -> tuple[str, str]: ...


def acting(joint: Named, ground: str) -> tuple[str, str]:
    """Its wrench is that of one solid on the other: of the ground, or else of the first that it names."""
    first, second = joint.between
    return (second, first) if second == ground else (first, second)


def subscript(joints: Sequence[Named], joint: Named, solids: tuple[str, str]) -> str:
    """The numbers of its two solids, in this order, where they tell it apart; else the end of its name, or its rank."""
    alone = sum({*other.between} == {*solids} for other in joints) == 1
    if alone and all(solid.isascii() and solid.isdigit() for solid in solids):
        return ("" if len("".join(solids)) == 2 else "_").join(solids)
    if all(re.fullmatch(r"L[A-Z\d][A-Za-z\d_]*", other.name) for other in joints):
        return joint.name[1:]
    return str([other.name for other in joints].index(joint.name) + 1)
