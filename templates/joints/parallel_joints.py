"""The joint equivalent to two or three joints in parallel, by adding their wrenches."""

from ...generator import Exercise, equal_to
from ...generator.figures.schema import schema
from ...generator.solver.structure import analyse
from ..study.equivalent import EquivalentText
from ._assembly import ask_moved_torsor, draw_need, draw_stage, nouns_of, pick_layout, torsor_answer

_SIMPLE = {
    "ball-ring": "rotule A, lineaire-annulaire B u",
    "two-balls": "rotule A, rotule B",
    "two-rings": "lineaire-annulaire A u, lineaire-annulaire B u",
    "two-points": "ponctuelle A v, ponctuelle B v",
    "cylinder-stop": "pivot-glissant A u, ponctuelle B u",
    "cylinder-ball": "pivot-glissant A u, rotule B",
    "plane-ball": "appui-plan A u, rotule B",
    "line-point": "lineaire-rectiligne A w v, ponctuelle B v",
}
_USUAL = {
    "ring-ball": "lineaire-annulaire A u, rotule B",
    "two-columns": "pivot-glissant A v, pivot-glissant B v",
    "column-point": "pivot-glissant A v, ponctuelle B w",
    "column-ring": "pivot-glissant A v, lineaire-annulaire B v",
    "plane-ring": "appui-plan A v, lineaire-annulaire B v",
    "plane-cylinder": "appui-plan A v, pivot-glissant B v",
    "two-lines": "lineaire-rectiligne A w v, lineaire-rectiligne B w v",
    "ball-point": "rotule A, ponctuelle B v",
    "stop-ring": "ponctuelle A u, lineaire-annulaire B u",
    "column-plane": "pivot-glissant A v, appui-plan B w",
    "ring-cylinder": "lineaire-annulaire A u, pivot-glissant B u",
}
_TRIPLE = {
    "three-points": "ponctuelle A w, ponctuelle B w, ponctuelle C w",
    "rings-stop": "lineaire-annulaire A u, lineaire-annulaire B u, ponctuelle C u",
    "rings-finger": "lineaire-annulaire A u, lineaire-annulaire B u, ponctuelle C w",
    "ball-points": "rotule A, ponctuelle B w, ponctuelle C w",
    "ball-ring-stop": "rotule A, lineaire-annulaire B u, ponctuelle C u",
    "columns-stop": "pivot-glissant A w, pivot-glissant B w, ponctuelle C w",
    "lines-point": "lineaire-rectiligne A v w, lineaire-rectiligne B v w, ponctuelle C w",
    "plane-points": "appui-plan A w, ponctuelle B v, ponctuelle C v",
}
_NOUNS = nouns_of("parallel")


def build(ex: Exercise) -> None:
    stage = draw_stage(ex)
    joints = [stage.joint(text, ("1", "0")) for text in pick_layout(ex, _SIMPLE, _USUAL, _TRIPLE)]
    mechanism = stage.mechanism(joints, ("1", "0"), _NOUNS[ex.pick("machine", list(_NOUNS))])
    structure = analyse(mechanism)
    study = EquivalentText(structure, ex.notation, stage.positions, "A")
    assert study.answer is not None
    need = draw_need(ex, structure)

    ask_moved_torsor(ex, "wrench", stage, study.text, joints[1], "wrench", ("B", "A"))
    ex.ask("total", torsor_answer(ex, study.total, "wrench", "A"), points=2)
    ex.ask("joint", study.answer, points=2)
    h = ex.ask_integer("h", structure.h, mistakes={"grubler-for-h": -structure.M})
    ex.ask_verdict("verdict", need.met, equal_to(h, 0), shuffle=True)
    figure = schema(mechanism, "iso", size=(120, 60))
    ex.show(study=study, s=structure, need=need, statements=stage.statements(mechanism), figure=figure)
