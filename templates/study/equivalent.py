"""The equivalent joint in French: each torsor, moved to one point; their sum; the joint that it is."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property, reduce
from pathlib import Path

from ...generator.algebra.poly import Poly, poly
from ...generator.answers import JointAnswer, torsor_tex
from ...generator.documents.model import Block
from ...generator.documents.text import render_blocks
from ...generator.expressions import Tex, symbol, to_tex
from ...generator.solver.equivalent import Equivalent
from ...generator.solver.mechanism import Joint
from ...generator.solver.structure import Structure
from ...generator.solver.torsors import LiteralTorsor, Nature, joint_torsor
from ...generator.triples import Triple
from .lettering import Lettering, joint_tex
from .structure import StructureText

_TEXT = Path(__file__).with_suffix(".jinja")
_WRITTEN_OUT = 5  # joints, beyond which a sum of torsors would not fit the page


def written(torsor: LiteralTorsor, point: str = "") -> Tex:
    return torsor_tex([to_tex(component) for component in torsor.components], point)


def joint_answer(joint: Equivalent, letters: Lettering) -> JointAnswer:
    """With its geometry where all of it has names, and else by its name alone."""
    assert joint.kind is not None
    at = joint.at and (joint.point or letters.point_name(joint.at))
    axis, normal = (direction and letters.direction_name(direction) for direction in (joint.axis, joint.normal))
    if (joint.at and not at) or (joint.axis and not axis) or (joint.normal and not normal):
        return JointAnswer(joint.kind)
    return JointAnswer(joint.kind, at or "", axis or "", normal or "", dict(letters.points), dict(letters.typable))


@dataclass(frozen=True)
class _Moved:
    """A joint's torsor at its own point, then at the common one if that changes it."""

    joint: Joint
    own: Tex
    moved: Tex | None
    torsor: LiteralTorsor


class EquivalentText:
    """Pieces on the joint between the two solids of `mechanism.equivalent`.

    `positions` gives the named points in literal form, as in {"B": (poly("a"), poly(0), poly(0))}; without it,
    lengths are numbers in mm. `point` names where the torsors are added: by default, on the equivalent joint.
    """

    def __init__(
        self,
        structure: Structure,
        notation: str = "Ic",
        positions: Mapping[str, Sequence[Poly]] | None = None,
        point: str | None = None,
    ) -> None:
        assert structure.equivalent and structure.mechanism.equivalent
        self.structure, self.joint, self.pair = structure, structure.equivalent, structure.mechanism.equivalent
        self.text = StructureText(structure, notation)
        self.letters = self.text.letters
        self._positions = positions or {}
        centres = (self.letters.geometry(joint).at for joint in structure.mechanism.joints)
        self._at = self.letters.points[point] if point else self.joint.at or next(filter(None, centres), (0, 0, 0))
        self.point = self.letters.point(self._at, point or self.joint.point)

    def _piece(self, piece: str, **context: object) -> list[Block]:
        shared = {"s": self.structure, "letters": self.letters, "name": joint_tex, "Is": self.text.Is}
        return render_blocks(_TEXT, piece=piece, text=self, shape=self.letters.shape(self.joint), **shared, **context)

    @cached_property
    def arrangement(self) -> str:
        """One of "parallel", "series", or "mixed" for anything else, a long chain or a plane problem included."""
        mechanism, joints_of = self.structure.mechanism, self.structure.system.joints_of
        if mechanism.plane or self.structure.L > _WRITTEN_OUT:
            return "mixed"
        if self.structure.n == 2:
            return "parallel"
        is_chain = all(len(joints) == (1 if solid in self.pair else 2) for solid, joints in joints_of.items())
        return "series" if is_chain else "mixed"

    @property
    def nature(self) -> Nature:
        """Of the torsors that add up."""
        return "wrench" if self.arrangement == "parallel" else "twist"

    def _position(self, at: Triple) -> Sequence[Poly]:
        name = self.letters.point_name(at)
        return self._positions[name] if name and self._positions else [poly(Fraction(f"{value:.12g}")) for value in at]

    def _moved(self, joint: Joint) -> _Moved:
        torsor, geometry = self.text.torsor(joint, self.nature), self.letters.geometry(joint)
        if geometry.at is None:
            return _Moved(joint, written(torsor, self.point), None, torsor)
        offset = [end - start for end, start in zip(self._position(geometry.at), self._position(self._at), strict=True)]
        moved, own_point = torsor.moved(offset), self.letters.shape(geometry).point
        return _Moved(joint, written(torsor, own_point), written(moved, self.point) if any(offset) else None, moved)

    @cached_property
    def _parts(self) -> list[_Moved]:
        return [self._moved(joint) for joint in self.structure.mechanism.joints]

    @cached_property
    def total(self) -> LiteralTorsor:
        return reduce(LiteralTorsor.__add__, (part.torsor for part in self._parts))

    @property
    def method(self) -> list[Block]:
        return self._piece("method")

    @property
    def torsors(self) -> list[Block]:
        """Each joint's, moved to the common point."""
        return self._piece("torsors", parts=self._parts, numeric=not self._positions)

    @property
    def sum(self) -> list[Block]:
        return self._piece("sum", total=written(self.total, self.point), count=len(self.total.unknowns))

    @property
    def conclusion(self) -> list[Block]:
        """The motions left, and the joint's name and geometry."""
        placed, point = self.joint.placed, self.letters.shape(self.joint).point or r"\forall P"
        twist = placed and self.joint.dof and written(joint_torsor(placed, "twist", pitch=symbol("p_eq")), point)
        return self._piece("conclusion", twist=twist)

    @property
    def answer(self) -> JointAnswer | None:
        """None when no standard joint has these motions."""
        return joint_answer(self.joint, self.letters) if self.joint.kind else None

    @property
    def is_placed(self) -> bool:
        """Whether `answer` holds the whole geometry, which needs a name for its point and each direction."""
        answer, joint = self.answer, self.joint
        return answer is not None and bool(answer.points or not (joint.at or joint.axis or joint.normal))

    @property
    def study(self) -> list[Block]:
        """The whole reasoning."""
        steps = [] if self.arrangement == "mixed" else self.torsors + self.sum
        return self.method + steps + self.conclusion
