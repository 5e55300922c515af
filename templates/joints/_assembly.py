"""What the templates on joints share: a layout of joints, turned at random, and questions on their torsors."""

from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from ...generator import Exercise, Tex
from ...generator.algebra.poly import Poly, add, poly
from ...generator.answers import Torsor
from ...generator.documents.text import render_blocks
from ...generator.expressions import as_expr, to_tex, to_text, vector_tex
from ...generator.phrases import phrases
from ...generator.solver.exact import precision
from ...generator.solver.joints import KINDS
from ...generator.solver.mechanism import Joint, Mechanism, Vector, vector
from ...generator.solver.screws import BASE, Screw, spans
from ...generator.solver.structure import Structure
from ...generator.solver.torsors import LiteralTorsor, Nature
from ..study.equivalent import written
from ..study.structure import StructureText

AXES = ("x", "y", "z")
_TRANSPORT = Path(__file__).with_name("_transport.jinja")
_DRAWN = {"a": 70, "b": 50}  # mm, for the figures and the ranks: the lengths themselves stay literal
_PITCH = 4
_RANGES = {"a": (0.05, 0.12), "b": (0.02, 0.045), "p": (0.002, 0.006)}


@dataclass(frozen=True)
class Stage:
    """Three points, A, B = A ± a u and C = A ± b v, where (u, v, w) are the axes of the base in some order."""

    axes: dict[str, str]
    positions: dict[str, tuple[Poly, ...]]

    def direction(self, letter: str) -> Vector:
        return vector(self.axes[letter])

    def point(self, name: str) -> Vector:
        return vector([round(part.evaluate(_DRAWN)) for part in self.positions[name]])

    def joint(self, text: str, between: tuple[str, str], name: str = "") -> Joint:
        """From its kind, its point, then its axis and its normal as it needs them: "lineaire-rectiligne B u v"."""
        kind, point, *letters = text.split()
        needs = KINDS[kind].needs
        directions = dict(zip((need for need in needs if need in ("axis", "normal")), letters, strict=True))
        axis, normal = (self.direction(directions[need]) if need in needs else None for need in ("axis", "normal"))
        pitch = as_expr(_PITCH) if "pitch" in needs else None
        return Joint(name or f"L{point}", kind, between, self.point(point), axis, normal, pitch)

    def mechanism(self, joints: Sequence[Joint], pair: tuple[str, str], nouns: Sequence[str]) -> Mechanism:
        used = {joint.at for joint in joints} | {self.point("A")}
        points = {name: self.point(name) for name in self.positions if self.point(name) in used}
        named = {str(rank): noun for rank, noun in enumerate(nouns)}
        return Mechanism(tuple(joints), equivalent=pair, nouns=named, points=points)

    def offset(self, start: str, end: str) -> list[Poly]:
        return [far - near for near, far in zip(self.positions[start], self.positions[end], strict=True)]

    def stated(self, start: str, end: str) -> Tex:
        """AB = a x"""
        total = add(length * poly(axis) for length, axis in zip(self.offset(start, end), AXES, strict=True))
        return Tex(rf"\overrightarrow{{{start}{end}}} = {to_tex(total.expr, vectors=AXES)}")

    def statements(self, mechanism: Mechanism) -> list[Tex]:
        return [self.stated("A", name) for name in mechanism.points if name != "A"]


def nouns_of(template: str) -> dict[str, list[str]]:
    """By machine, the names of its solids."""
    return dict(phrases("_nouns", Path(__file__).parent)[template])


def draw_stage(ex: Exercise) -> Stage:
    order = ex.pick("axes", ["xyz", "yzx", "zxy", "xzy", "yxz", "zyx"])
    signs = ex.pick("signs", ["++", "+-", "-+", "--"])

    def along(axis: str, length: str) -> tuple[Poly, ...]:
        return tuple(poly(length if other == axis else 0) for other in AXES)

    positions = {"A": along("x", "0"), "B": along(order[0], f"{signs[0]}a"), "C": along(order[1], f"{signs[1]}b")}
    return Stage(dict(zip("uvw", order, strict=True)), positions)


def pick_layout(ex: Exercise, *levels: dict[str, str]) -> list[str]:
    """A layout of the exercise's difficulty, as its joints. A sheet may pin one of any difficulty, by name."""
    every = {name: layout for level in levels for name, layout in level.items()}
    return every[ex.pick("layout", list(every if ex.is_pinned("layout") else levels[ex.difficulty - 1]))].split(", ")


def torsor_answer(ex: Exercise, torsor: LiteralTorsor, nature: Nature, point: str) -> Torsor:
    components = torsor.components
    used = {name for component in components for name in component.symbols}
    domain = ex.domain({name: bounds for name, bounds in _RANGES.items() if name != "p" or name in used})
    x, y, z, mx, my, mz = map(to_text, components)
    return Torsor(nature, (x, y, z, mx, my, mz), domain, point)


def ask_moved_torsor(
    ex: Exercise, name: str, stage: Stage, text: StructureText, joint: Joint, nature: Nature, path: tuple[str, str]
) -> LiteralTorsor:
    """Asks for a joint's torsor, moved from its centre to another point. Its solution is shown as `moved_NAME`."""
    start, end = path
    own, offset, system = text.torsor(joint, nature), stage.offset(end, start), text.structure.system
    moved = own.moved(offset)
    same_form = system.placed[joint.name].holds_at(system.points[end])
    slips = {} if same_form else {"not-moved": own, "transport-sign": own.moved([-length for length in offset])}
    mistakes = {code: torsor_answer(ex, torsor, nature, end) for code, torsor in slips.items()}
    ex.ask(name, torsor_answer(ex, moved, nature, end), points=2, mistakes=mistakes)
    solution = render_blocks(
        _TRANSPORT,
        nature=nature,
        start=Tex(start),
        end=Tex(end),
        offset=stage.stated(end, start),
        own=written(own, start),
        moved=written(moved, end),
        same_form=same_form,
    )
    ex.show(**{f"moved_{name}": solution})
    return moved


@dataclass(frozen=True)
class Need:
    """A motion that a requirement asks for: a rotation about (point, axis), or a translation along the axis."""

    turns: bool
    point: str
    letter: str
    met: bool

    @property
    def axis(self) -> Tex:
        return vector_tex(self.letter)


def draw_need(ex: Exercise, structure: Structure) -> Need:
    """One that the equivalent joint meets half of the time."""
    system, pair = structure.system, structure.mechanism.equivalent
    assert pair is not None
    with precision(system.digits):
        twists = system.relative_twists(pair)
        needs = []
        for axis, unit in zip(AXES, BASE, strict=True):
            wanted = {"": Screw.couple(unit)} | {name: Screw.line(unit, at) for name, at in system.points.items()}
            needs += [Need(bool(point), point, axis, spans(twists, [twist])) for point, twist in wanted.items()]
    met = ex.pick("possible", [True, False])
    return ex.rng.choice([need for need in needs if need.met == met] or needs)
