"""The joints, as one table.

Freedoms are written in the joint's own frame: x along its axis, z along its normal, the origin at its point.
R is a rotation, T a translation and H a screw motion.
"""

import re
import unicodedata
from dataclasses import dataclass

PRESSURE_ANGLE = 20  # degrees, of standard gear teeth

COORDINATES = ("x", "y", "z", "rx", "ry", "rz")  # the freedoms of a solid, as flexure courses name them


@dataclass(frozen=True)
class JointKind:
    name: str
    needs: tuple[str, ...]
    freedoms: tuple[str, ...]
    synonyms: tuple[str, ...]

    @property
    def dof(self) -> int:
        return len(self.freedoms)


def _kinds(*rows: tuple[str, str, str, str]) -> dict[str, JointKind]:
    return {
        name: JointKind(name, tuple(needs.split()), tuple(freedoms.split()), tuple(synonyms.split(", ")))
        for name, needs, freedoms, synonyms in rows
    }


STANDARD_KINDS = _kinds(
    ("encastrement", "", "", "complète, fixe, rigide, fixed, rigid, weld"),
    ("pivot", "at axis", "Rx", "articulation, rotoïde, revolute, pin, hinge, R"),
    ("glissiere", "axis", "Tx", "prismatique, prismatic, slider, P"),
    ("helicoidale", "at axis pitch", "Hx", "glissière hélicoïdale, vis-écrou, helical, screw, H"),
    ("pivot-glissant", "at axis", "Rx Tx", "verrou, cylindrique, cylindrical, C"),
    (
        "rotule-a-doigt",
        "at axis",
        "Ry Rz",
        "sphérique à doigt, cardan, spherical with pin, slotted ball, universal, Hooke, U",
    ),
    ("rotule", "at", "Rx Ry Rz", "sphérique, spherical, ball, ball-and-socket, S"),
    ("appui-plan", "normal", "Rz Tx Ty", "plane, plan-plan, planar, flat, E"),
    (
        "lineaire-annulaire",
        "at axis",
        "Rx Ry Rz Tx",
        "sphère-cylindre, linéique annulaire, linéique circulaire, linéaire circulaire, gouttière, "
        "sphere-cylinder, ball-in-cylinder, annular",
    ),
    (
        "lineaire-rectiligne",
        "at axis normal",
        "Rx Rz Tx Ty",
        "cylindre-plan, linéique rectiligne, arête-plan, cylinder-plane, line contact",
    ),
    (
        "ponctuelle",
        "at normal",
        "Rx Ry Rz Tx Ty",
        "sphère-plan, appui ponctuel, appui simple, sphere-plane, point contact",
    ),
)
KINDS = STANDARD_KINDS | _kinds(
    ("tige", "at axis", "Rx Ry Rz Ty Tz", "rod"),
    ("lame", "at axis normal", "Rx Ry Tz", "blade"),
    # A point contact at the pitch point, its normal at the pressure angle.
    ("engrenage", "centres axis teeth", "Rx Ry Rz Tx Ty", "gear, mesh"),
    ("libre", "", "Rx Ry Rz Tx Ty Tz", "nulle, free"),
)
KEYED = ("encastrement", "glissiere")  # their two solids turn as one


def folded(text: str) -> str:
    """Without case, accents, spaces or hyphens."""
    return re.sub(r"[^a-z0-9]", "", unicodedata.normalize("NFKD", text.casefold()))


_BY_SPELLING = {folded(word): kind for kind in KINDS.values() for word in (kind.name, *kind.synonyms)}


def find_kind(text: str) -> JointKind | None:
    return _BY_SPELLING.get(folded(text).removeprefix("liaison"))
