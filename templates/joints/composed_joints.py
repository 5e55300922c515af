"""A part set on elementary contacts: the joint that two of them compose, then what a third one adds."""

from ...generator import Exercise, equal_to
from ...generator.figures.schema import schema
from ...generator.solver.structure import analyse
from ..study.equivalent import EquivalentText
from ._assembly import ask_moved_torsor, draw_stage, nouns_of, pick_layout

_PLANE_FIRST = {
    "plane-line": "appui-plan A w, lineaire-rectiligne B v u",
    "plane-ring": "appui-plan A w, lineaire-annulaire B w",
    "plane-flat-line": "appui-plan A w, lineaire-rectiligne B v w",
}
_USUAL = _PLANE_FIRST | {
    "ball-point": "rotule A, ponctuelle B w",
    "ring-plane": "lineaire-annulaire A u, appui-plan B u",
    "ball-aimed-point": "rotule A, ponctuelle B u",
    "two-rings": "lineaire-annulaire A u, lineaire-annulaire B u",
}
_HARD = {
    "plane-cylinder": "appui-plan A w, pivot-glissant B w",
    "ball-ring": "rotule A, lineaire-annulaire B u",
    "line-point": "lineaire-rectiligne A v w, ponctuelle B w",
    "ring-point": "lineaire-annulaire A u, ponctuelle B u",
    "cylinder-point": "pivot-glissant A w, ponctuelle B v",
    "ball-side-point": "rotule A, ponctuelle B v",
}
_NOUNS = nouns_of("composed")["fixture"]


def build(ex: Exercise) -> None:
    stage = draw_stage(ex)
    texts = [*pick_layout(ex, _PLANE_FIRST, _USUAL, _HARD), f"ponctuelle C {ex.pick('stop', list('uvw'))}"]
    joints = [stage.joint(text, ("1", "0")) for text in texts]
    mechanism = stage.mechanism(joints, ("1", "0"), _NOUNS)
    before, after = analyse(stage.mechanism(joints[:2], ("1", "0"), _NOUNS)), analyse(mechanism)
    pair, whole = (EquivalentText(each, ex.notation, stage.positions, "A") for each in (before, after))
    ex.require(pair.answer and whole.answer and whole.is_placed, "these contacts compose no standard joint")
    assert pair.answer and whole.answer
    useful = after.m < before.m
    ex.require(useful == ex.pick("useful", [True, False]), "the stop does not have the effect that is wanted")
    ex.require(useful or before.h == 0 or ex.is_pinned("layout"), "neither of the last two contacts does anything")
    wanted = ex.pick("wanted", sorted({max(0, before.m - 1), before.m}))

    ex.ask("pair", pair.answer, points=2)
    ask_moved_torsor(ex, "wrench", stage, whole.text, joints[2], "wrench", ("C", "A"))
    ex.ask("joint", whole.answer, points=2)
    h = ex.ask_integer("h", after.h)
    ex.ask_verdict("verdict", after.m == wanted, equal_to(h, 0), shuffle=True)
    figure = schema(mechanism, "iso", size=(120, 65))
    ex.show(two=pair, whole=whole, s=after, statements=stage.statements(mechanism), figure=figure)
