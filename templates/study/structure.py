"""A mechanism's structure in French, in pieces that the study and the templates share."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from pathlib import Path

from ...generator.answers import Repair, torsor_tex
from ...generator.documents.model import Block, Line, Paragraph
from ...generator.documents.text import render_blocks
from ...generator.expressions import Tex, symbol, symbol_tex, to_tex
from ...generator.figures.drawing import Drawing
from ...generator.figures.graph import joint_graph
from ...generator.mechanism_file.changes import change_text
from ...generator.mechanism_file.coordinates import mechanism_table
from ...generator.phrases import phrases
from ...generator.solver.fragility import Fragility
from ...generator.solver.mechanism import Joint
from ...generator.solver.motions import Motion, motions
from ...generator.solver.placement import Placed
from ...generator.solver.redundancy import Unknown, conditions, undetermined
from ...generator.solver.repair import try_change
from ...generator.solver.repair_search import repairs
from ...generator.solver.screws import BASE
from ...generator.solver.structure import Structure
from ...generator.solver.system import Rate
from ...generator.solver.torsors import LiteralTorsor, Nature, joint_torsor
from .lettering import Lettering, Shape, coordinates_tex, joint_tex

_TEXT = Path(__file__).with_suffix(".jinja")
LISTED = 40  # joints, motions or unknowns, beyond which a list gives way to a count
_SAMPLE = 8  # motions described in a larger mechanism


@dataclass(frozen=True)
class _RateWords:
    rate: Rate
    joint: Joint
    point: str
    direction: Tex


class StructureText:
    """Its properties are pieces: blocks that a text inserts on a line of their own.

    `notation` is "Ic" or "Nc". Results are framed. `changes` are the repairs to show, in place of the solver's own.
    """

    def __init__(self, structure: Structure, notation: str = "Ic", changes: Sequence[tuple[Joint, ...]] = ()) -> None:
        self.structure = structure
        self._changes = changes
        self._solids: dict[tuple[str, str], Line] = {}
        self.mechanism = structure.mechanism
        self.letters = Lettering(structure.mechanism)
        self.Ic, self.Is = symbol_tex(f"{notation[0]}c"), symbol_tex(f"{notation[0]}s")

    def _piece(self, piece: str, **context: object) -> list[Block]:
        shared = {"s": self.structure, "mechanism": self.mechanism, "letters": self.letters, "name": joint_tex}
        return render_blocks(_TEXT, piece=piece, text=self, Ic=self.Ic, Is=self.Is, **shared, **context)

    def _line(self, piece: str, **context: object) -> Line:
        [paragraph] = self._piece(piece, **context)
        assert isinstance(paragraph, Paragraph)
        return paragraph.line

    def joint(self, joint: Joint | Shape) -> Line:
        """pivot d'axe (A, y)"""
        return self._line("joint", shape=self.letters.joint(joint) if isinstance(joint, Joint) else joint)

    def geometry_of(self, shape: Shape) -> Line:
        """What follows the joint's name, with its leading space."""
        return self._line("joint", shape=shape)[1:]

    def solid(self, name: str, form: str = "the") -> Line:
        """la bielle 2; `form` is "the", "The", "of" (de la) or "to" (à la)."""
        if (name, form) not in self._solids:
            self._solids[name, form] = self._line("solid", solid=self.letters.solid(name), form=form)
        return self._solids[name, form]

    def torsor(self, joint: Joint, nature: Nature) -> LiteralTorsor:
        """At the joint's point, in the ground's base."""
        return self._torsor(joint, nature, self.structure.system.placed[joint.name])

    def _torsor(self, joint: Joint, nature: Nature, placed: Placed) -> LiteralTorsor:
        screws = sum(other.kind == "helicoidale" for other in self.mechanism.joints)
        pitch = symbol("p" + (self.letters.index(joint, "twist") if screws > 1 else ""))
        return joint_torsor(placed, nature, self.letters.index(joint, nature), pitch)

    def own_torsor(self, joint: Joint, nature: Nature) -> Tex:
        """At its own point, or at any point P if it has none; in its own base if it is oblique."""
        placed, base = self.structure.system.placed[joint.name], ""
        if not placed.follows_base:
            placed, base = replace(placed, frame=BASE), rf"\mathcal{{B}}({joint_tex(joint.name)})"
        components = [to_tex(component) for component in self._torsor(joint, nature, placed).components]
        point = self.letters.joint(joint).point or r"\forall P"
        return torsor_tex(components, "I" if joint.centres else point, base)

    def graph(self, named_only: bool = False) -> Drawing:
        """The graph of the joints, with their types and geometry or with their names as the text writes them."""
        names = {joint.name: joint_tex(joint.name) for joint in self.mechanism.joints}
        return joint_graph(self.mechanism, labels=names if named_only else "full")

    @property
    def joint_list(self) -> list[Block]:
        """The model, for a statement: it gives no count away."""
        return self._piece("joint_list")

    @property
    def joint_table(self) -> list[Block]:
        """Each joint with its numbers of unknowns; in a large mechanism, each kind of joint."""
        return self._piece("joint_table" if self.structure.L <= LISTED else "kind_table", kinds=self._kinds)

    @property
    def geometry(self) -> list[Block]:
        """The coordinates of the named points and of the oblique directions."""
        points = [(self.letters.point(at, name), coordinates_tex(at)) for name, at in self.letters.points.items()]
        oblique = [unit for name, unit in self.letters.directions.items() if name not in self.letters.base]
        directions = [(self.letters.direction(unit), coordinates_tex(unit)) for unit in oblique]
        return self._piece("geometry", points=points, directions=directions)

    @property
    def torsor_table(self) -> list[Block]:
        oblique = not all(placed.follows_base for placed in self.structure.system.placed.values())
        return self._piece("torsor_table", oblique=oblique)

    @property
    def gamma(self) -> list[Block]:
        return self._piece("gamma")

    @property
    def kinematic_unknowns(self) -> list[Block]:
        return self._piece("kinematic_unknowns", terms=self._terms([self.structure.dof(j) for j in self._names]))

    @property
    def static_unknowns(self) -> list[Block]:
        counts = [self.structure.dimension - self.structure.dof(joint) for joint in self._names]
        return self._piece("static_unknowns", terms=self._terms(counts))

    @property
    def mobilities(self) -> list[Block]:
        """Every motion in words, then m."""
        return self._motions("mobilities", self._all_motions, self.structure.m)

    @property
    def useful_mobilities(self) -> list[Block]:
        useful = [motion for motion in self._all_motions if motion.useful]
        return self._motions("useful_mobilities", useful, self.structure.m_useful or 0)

    @property
    def internal_mobilities(self) -> list[Block]:
        internal = [motion for motion in self._all_motions if motion.useful is False]
        return self._motions("internal_mobilities", internal, self.structure.m_internal or 0)

    @property
    def kinematic_count(self) -> list[Block]:
        """h from the loops' equations."""
        return self._piece("kinematic_count")

    @property
    def static_count(self) -> list[Block]:
        """h from the solids' equilibrium."""
        return self._piece("static_count")

    @property
    def meaning(self) -> list[Block]:
        """One line on what h means for the machine."""
        return self._piece("meaning")

    @property
    def conditions(self) -> list[Block]:
        """The undetermined unknowns and the geometric conditions. Empty for an isostatic mechanism."""
        if not self.structure.h:
            return []
        loaded = undetermined(self.structure)
        return self._piece(
            "conditions",
            count=len(loaded),
            unknowns=[self.unknown(unknown) for unknown in loaded] if len(loaded) <= LISTED else [],
            local=any(unknown.local for unknown in loaded),
            conditions=conditions(self.structure),
        )

    @property
    def repairs(self) -> list[Block]:
        """Changes that make it isostatic, the first with its count. Empty for an isostatic mechanism."""
        if not self.structure.h:
            return []
        trials = [(joints, try_change(self.structure, joints).structure) for joints in self._repairs]
        return self._piece("repairs", trials=trials)

    @property
    def repair_answer(self) -> Repair | None:
        """What a question on making it isostatic expects; None when no repair is found."""
        if not self._repairs:
            return None
        return Repair(mechanism_table(self.mechanism), change_text(self._repairs[0], self.mechanism))

    @property
    def study(self) -> list[Block]:
        """The section of the complete study, from the counts to the repairs."""
        return self._piece("study")

    def cautions(self, fragilities: Sequence[Fragility]) -> list[Block]:
        return self._piece("cautions", fragilities=fragilities, kinds=phrases("joints")["names"])

    def unknown(self, unknown: Unknown) -> Tex:
        joint = self.structure.system.joints[unknown.joint]
        return symbol_tex(unknown.letter + self.letters.index(joint, "wrench"))

    def rate(self, rate: Rate) -> _RateWords:
        joint = self.structure.system.joints[rate.joint]
        return _RateWords(rate, joint, self.letters.joint(joint).point, self.letters.direction(rate.direction))

    @property
    def _names(self) -> list[str]:
        return [joint.name for joint in self.mechanism.joints]

    @cached_property
    def _kinds(self) -> list[tuple[str, int, int]]:
        """The name of each kind, its number of joints, and their kinematic unknowns in all."""
        groups: dict[str, list[int]] = {}
        for joint in self.mechanism.joints:
            groups.setdefault(phrases("joints")["names"][joint.kind], []).append(self.structure.dof(joint.name))
        return [(name, len(counts), sum(counts)) for name, counts in groups.items()]

    @staticmethod
    def _terms(counts: list[int]) -> Tex:
        """1 + 2 + 1, or 14 × 3 + 5 × 1 where that would be long."""
        if len(counts) <= 10:
            return Tex(" + ".join(map(str, counts)))
        return Tex(" + ".join(rf"{counts.count(count)} \times {count}" for count in sorted(set(counts))))

    @cached_property
    def _all_motions(self) -> list[Motion]:
        return motions(self.structure)

    @cached_property
    def _repairs(self) -> list[tuple[Joint, ...]]:
        return list(self._changes) or repairs(self.structure)

    def _motions(self, piece: str, found: list[Motion], total: int) -> list[Block]:
        shown = found[: LISTED if self.structure.L <= LISTED else _SAMPLE]
        return self._piece(piece, motions=shown, untold=total - sum(motion.count for motion in shown))
