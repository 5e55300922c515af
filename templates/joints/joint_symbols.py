"""Reading standard symbols: each joint's name, geometry and freedoms, then the one that suits a need."""

from dataclasses import replace

from ...generator import Exercise
from ...generator.answers import JointAnswer
from ...generator.expressions import vector_tex
from ...generator.figures.schema import joint_symbol
from ...generator.solver.joints import KINDS
from ...generator.solver.mechanism import Joint, Mechanism, vector
from ...generator.solver.structure import analyse
from ..study.equivalent import joint_answer
from ..study.structure import StructureText
from ._assembly import AXES, Stage, draw_stage

_COMMON = ("pivot", "glissiere", "pivot-glissant", "rotule", "appui-plan", "ponctuelle", "helicoidale")
_ALL = (*_COMMON, "lineaire-annulaire", "lineaire-rectiligne")
_POINTS = "ABC"
_MOTIONS = [f"{motion}{axis}" for motion in "RT" for axis in AXES]


def _joint(ex: Exercise, stage: Stage, rank: int) -> Joint:
    kind = ex.pick(f"kind{rank + 1}", _COMMON if ex.difficulty == 1 and not ex.is_pinned(f"kind{rank + 1}") else _ALL)
    letters = ex.rng.sample("uvw", sum(need in ("axis", "normal") for need in KINDS[kind].needs))
    return stage.joint(" ".join((kind, "A", *letters)), (str(rank + 1), "0"), f"L{rank + 1}")


def _view(ex: Exercise, joint: Joint) -> str:
    """In perspective; or plane, where the normal is never seen end on, and the axis only at difficulty 3."""
    if ex.difficulty == 1:
        return "iso"
    hidden = [joint.normal, joint.axis if ex.difficulty == 2 or joint.kind == "helicoidale" else None]
    return ex.rng.choice([axis for axis in AXES if vector(axis) not in hidden])


def _freedoms(text: StructureText) -> list[str]:
    """Such as Rx and Tx; a screw has both, tied together."""
    placed = next(iter(text.structure.system.placed.values()))
    return sorted(
        letter + AXES[[bool(part) for part in freedom.direction].index(True)]
        for freedom in placed.freedoms
        for letter in ("RT" if freedom.code[0] == "H" else freedom.code[0])
    )


def build(ex: Exercise) -> None:
    stage = draw_stage(ex)
    joints = [_joint(ex, stage, rank) for rank in range(3)]
    ex.require(len({joint.kind for joint in joints}) == 3, "the three joints must be of three kinds")
    ex.require(joints[0].kind != "helicoidale", "the first joint cannot be a screw, whose two motions are tied")
    alone = [
        Mechanism((joint,), points={point: stage.point("A")}) for joint, point in zip(joints, _POINTS, strict=True)
    ]
    texts = [StructureText(analyse(mechanism), ex.notation) for mechanism in alone]
    freedoms = [_freedoms(text) for text in texts]
    for rank, (joint, text) in enumerate(zip(joints, texts, strict=True), 1):
        answer: JointAnswer = joint_answer(text.letters.geometry(joint), text.letters)
        ex.ask(f"joint{rank}", answer, points=2)
    ex.ask_choice("freedoms", _MOTIONS, freedoms[0], shuffle=False)
    unknowns = sum(text.structure.Is for text in texts)
    ex.ask_integer("unknowns", unknowns, symbol=f"{ex.notation[0]}s", mistakes={"freedoms-for-unknowns": 18 - unknowns})
    motion = ex.rng.choice(sorted({motion for own in freedoms for motion in own}))
    ex.ask_choice(
        "suitable", ["1", "2", "3"], [str(i) for i, own in enumerate(freedoms, 1) if motion in own], shuffle=False
    )

    figures = [joint_symbol(joint, _view(ex, joint), point=point) for joint, point in zip(joints, _POINTS, strict=True)]
    shapes = [replace(text.letters.joint(joint), pitch=0) for joint, text in zip(joints, texts, strict=True)]
    ex.show(
        figures=figures, texts=texts, shapes=shapes, motions=freedoms, motion=motion, direction=vector_tex(motion[1])
    )
