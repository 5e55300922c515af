"""One joint's two torsors, at its centre and at another point, and the moment that it brings to a fixing."""

import math
from dataclasses import replace

from ...generator import Exercise, at_most
from ...generator.expressions import as_expr, call, substitute
from ...generator.figures.schema import schema
from ...generator.solver.structure import analyse
from ..study.equivalent import written
from ..study.structure import StructureText
from ._assembly import ask_moved_torsor, draw_stage, torsor_answer

_KINDS = (
    ("pivot", "rotule", "ponctuelle", "pivot-glissant"),
    ("pivot", "pivot-glissant", "lineaire-annulaire", "rotule", "lineaire-rectiligne", "ponctuelle"),
    ("helicoidale", "rotule-a-doigt", "lineaire-rectiligne", "lineaire-annulaire", "pivot-glissant"),
)
_DIRECTIONS = {"rotule": 0, "lineaire-rectiligne": 2}


def build(ex: Exercise) -> None:
    stage = draw_stage(ex)
    # The fixing is at B = A ± a u ± b v, so that every joint's form changes on the way.
    far = tuple(first + second for first, second in zip(stage.positions["B"], stage.positions["C"], strict=True))
    stage = replace(stage, positions={"A": stage.positions["A"], "B": far})
    kind = ex.pick("kind", sorted({*sum(_KINDS, ())}) if ex.is_pinned("kind") else _KINDS[ex.difficulty - 1])
    letters = ex.pick("directions", ["uv", "uw", "vu", "vw", "wu", "wv"])[: _DIRECTIONS.get(kind, 1)]
    joint = stage.joint(" ".join((kind, "A", *letters)), ("2", "1"), "L21")
    mechanism = stage.mechanism([stage.joint("encastrement B", ("1", "0"), "L10"), joint], ("2", "1"), ())
    text = StructureText(analyse(mechanism), ex.notation)
    twist, wrench = text.torsor(joint, "twist"), text.torsor(joint, "wrench")

    ex.ask("twist", torsor_answer(ex, twist, "twist", "A"))
    ex.ask("wrench", torsor_answer(ex, wrench, "wrench", "A"))
    ask_moved_torsor(ex, "twist_B", stage, text, joint, "twist", ("A", "B"))
    moved = ask_moved_torsor(ex, "wrench_B", stage, text, joint, "wrench", ("A", "B"))

    lengths = [ex.draw("a", range(60, 161, 10), "mm"), ex.draw("b", range(20, 56, 5), "mm")]
    lengths += [ex.draw("p", [2, 3, 4, 5], "mm")] if joint.pitch else []
    force, couple = ex.draw("F", range(200, 1001, 50), "N"), ex.draw("C", range(10, 61, 5), "N.m")
    loads = {name: force if name[0] in "XYZ" else couple for name in wrench.unknowns}
    components = zip(("L_B", "M_B", "N_B"), (substitute(part, loads) for part in moved.components[3:]), strict=True)
    parts = [ex.let(name, component, "N.m") for name, component in components if component != as_expr(0)]
    squares = [part**2 for part in parts]
    moment = ex.ask_quantity("moment", call("sqrt", sum(squares[1:], squares[0])), "N.m", symbol="C_B", points=2)
    ex.require(moment.value > 5, "the moment at B is too small to matter")
    holds = ex.pick("holds", [True, False])
    rough = moment.value * (ex.rng.uniform(1.15, 1.4) if holds else ex.rng.uniform(0.65, 0.85))
    admissible = ex.given("C_adm", (math.ceil if holds else math.floor)(rough), "N.m")
    ex.ask_verdict("verdict", at_most(moment, admissible))

    ex.pick("machine", ["conveyor", "gate", "robot"])
    ex.show(text=text, joint=joint, lengths=lengths, parts=parts, offset=stage.stated("A", "B"))
    ex.show(
        own_twist=written(twist, "A"), own_wrench=written(wrench, "A"), figure=schema(mechanism, "iso", size=(90, 50))
    )
