"""The joint equivalent to an open chain, by adding its twists."""

from ...generator import Exercise, equal_to
from ...generator.figures.schema import schema
from ...generator.solver.structure import analyse
from ..study.equivalent import EquivalentText
from ._assembly import ask_moved_torsor, draw_need, draw_stage, nouns_of, pick_layout, torsor_answer

_SIMPLE = {
    "plane-ball": "appui-plan A u, rotule B",
    "slide-pivot": "glissiere A u, pivot B u",
    "slide-ball": "glissiere A v, rotule B",
    "cylinder-ball": "pivot-glissant A u, rotule B",
    "pivot-ball": "pivot A u, rotule B",
    "cylinder-pivot": "pivot-glissant A u, pivot B u",
    "plane-pivot": "appui-plan A u, pivot B v",
}
_USUAL = {
    "offset-plane-ball": "appui-plan A v, rotule B",
    "two-pivots": "pivot A u, pivot B v",
    "plane-cylinder": "appui-plan A u, pivot-glissant B v",
    "plane-spindle": "appui-plan A u, pivot B u",
    "slide-cylinder": "glissiere A v, pivot-glissant B v",
    "offset-slide-pivot": "glissiere A v, pivot B v",
    "offset-plane-pivot": "appui-plan A v, pivot B w",
    "crossed-slide-ball": "glissiere A w, rotule B",
    "pivot-finger": "pivot A u, rotule-a-doigt B u",
    "cylinder-finger": "pivot-glissant A u, rotule-a-doigt B u",
}
_TRIPLE = {
    "table": "glissiere A u, glissiere C v, pivot B w",
    "table-ball": "glissiere A u, glissiere C v, rotule B",
    "arm": "pivot A w, pivot C w, pivot B w",
    "slide-arm": "glissiere A u, pivot C w, pivot B w",
    "plane-cardan": "appui-plan A w, pivot C w, pivot B u",
    "slide-spindle-ball": "glissiere C u, pivot A u, rotule B",
    "quill": "pivot A u, glissiere C u, pivot B u",
}
_NOUNS = nouns_of("series")


def build(ex: Exercise) -> None:
    stage = draw_stage(ex)
    layout = pick_layout(ex, _SIMPLE, _USUAL, _TRIPLE)
    joints = [stage.joint(text, (str(rank + 1), str(rank)), f"L{rank + 1}{rank}") for rank, text in enumerate(layout)]
    ground, middle, last = _NOUNS[ex.pick("machine", list(_NOUNS))]
    nouns = [ground, *[middle] * (len(joints) - 1), last]
    mechanism = stage.mechanism(joints, (str(len(joints)), "0"), nouns)
    structure = analyse(mechanism)
    study = EquivalentText(structure, ex.notation, stage.positions, "B")
    assert study.answer is not None
    need, dof = draw_need(ex, structure), study.joint.dof

    ask_moved_torsor(ex, "twist", stage, study.text, joints[-1], "twist", ("B", "A"))
    ex.ask("total", torsor_answer(ex, study.total, "twist", "B"), points=2)
    k = ex.ask_integer("dof", dof, symbol="k", mistakes={"chain-mobility": structure.m})
    ex.ask("joint", study.answer, points=2)
    ex.ask_verdict("verdict", need.met, equal_to(k, structure.m), shuffle=True)
    figure = schema(mechanism, "iso", size=(120, 60))
    ex.show(study=study, s=structure, need=need, statements=stage.statements(mechanism), figure=figure)
