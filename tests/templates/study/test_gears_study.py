import random
from dataclasses import replace

import pytest
from mecatd.generator.documents.engines import compile_pdfs
from mecatd.generator.documents.model import Document, Equation
from mecatd.generator.solver.mechanism import Joint, Mechanism, vector
from mecatd.generator.solver.structure import analyse
from mecatd.templates.study.gears import gears_study
from support.gear_trains import Gearbox, planetary, random_gearbox


def study(mechanism):
    return gears_study(analyse(mechanism))


def laws(mechanism):
    return [block.tex.replace(" ", "") for block in study(mechanism) if isinstance(block, Equation)]


def pair(counts, distance):
    box = Gearbox()
    box.mesh(box.shaft(0), box.shaft(distance), counts)
    return box


def test_no_gear_no_section():
    assert study(Mechanism((Joint("L", "pivot", ("1", "0"), vector([0, 0, 0]), vector("x")),))) == []


@pytest.mark.parametrize("planets", [1, 2])
def test_a_planetary_is_solved_by_willis(planets):
    mechanism = planetary(planets).mechanism(["1"], "2")
    assert "Willis" in str(study(mechanism))
    assert laws(mechanism)[-1] == (
        r"\omega_{2/0}=\frac{Z_{1}}{Z_{0}+Z_{1}}\,\omega_{1/0}=\frac{1}{4}\,\omega_{1/0}=\boxed{0{,}25\,\omega_{1/0}}"
    )


def test_a_differential_has_two_drivers():
    last = laws(planetary(free_ring=True).mechanism(["1", "3"], "2"))[-1]
    assert last.endswith(r"\boxed{0{,}25\,\omega_{1/0}+0{,}75\,\omega_{3/0}}")


def test_a_wheel_keyed_to_its_shaft_turns_with_it():
    box = pair((20, 40), 60)
    keyed = Joint("K", "encastrement", ("9", "2"))
    joints = (*box.joints[:2], keyed, replace(box.joints[2], between=("1", "9")))
    assert laws(replace(box.mechanism(["1"], "2"), joints=joints))[-1].endswith(r"\boxed{-0{,}5\,\omega_{1/0}}")


def faulty():
    idler = pair((20, 40), 60)
    idler.mesh("2", idler.shaft(150), (40, 30))
    centres = (idler.joints[2].centres[1], vector([15, 150, 0]))
    idler.joints[-1] = replace(idler.joints[-1], centres=centres)
    locked = pair((20, 40), 60)
    locked.mesh("1", "2", (25, 35))
    loose = pair((20, 40), 60)
    loose.joints[1] = replace(loose.joints[1], kind="rotule")
    cases = {
        "Interférence": pair((13, 17), 30),
        "Modules incompatibles": idler,
        "aucune mobilité": locked,
        "aucun solide": loose,
    }
    return [(words, box.mechanism(["1"], "2")) for words, box in cases.items()]


@pytest.mark.parametrize(("words", "mechanism"), faulty())
def test_faults_are_told(words, mechanism):
    assert words in str(study(mechanism))
    assert words not in str(study(pair((20, 40), 60).mechanism(["1"], "2")))


def test_every_form_is_typeset():
    boxes = [random_gearbox(random.Random(seed)) for seed in range(6)]
    mechanisms = [*(box.mechanism(["1"], last) for box, last in boxes), *(mechanism for _, mechanism in faulty())]
    blocks = tuple(block for mechanism in mechanisms for block in study(mechanism))
    assert compile_pdfs([Document("Engrenages", blocks)], "embedded")[0].startswith(b"%PDF")
