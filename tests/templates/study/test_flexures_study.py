"""The section of the study for rods and blades."""

import pytest
from mecatd.generator.documents.model import Figure
from mecatd.generator.solver.mechanism import Joint, Mechanism, vector
from mecatd.generator.solver.structure import analyse
from mecatd.templates.study.flexures import flexures_study


def stage(block="1", base="0", count=2, axis="x", normal="y"):
    return tuple(
        Joint(f"L{block}_{rank}", "lame", (block, base), vector((2, 2 * rank - 1, 0)), vector(axis), vector(normal))
        for rank in range(count)
    )


@pytest.mark.parametrize(
    ("mechanism", "figures", "words"),
    [
        (Mechanism(stage()), 1, r"\mathrm{ry}_{2}"),
        (Mechanism(stage() + stage("2", "1")), 2, r"m = \boxed{2}"),
        (Mechanism(stage(count=6)), 1, r"\boxed{13}"),
        (Mechanism(stage(count=20)), 0, "faute de place"),
        (Mechanism(stage(axis=(1, 1, 0), normal=(1, -1, 0))), 1, "pas de sens dans cette base"),
        (Mechanism(stage(), plane=vector("z")), 0, "dans le plan"),
    ],
)
def test_what_the_section_holds(mechanism, figures, words):
    blocks = flexures_study(analyse(mechanism))
    assert sum(isinstance(block, Figure) for block in blocks) == figures
    assert words in repr(blocks).replace("\\\\", "\\")


def test_no_section_without_a_flexure():
    assert flexures_study(analyse(Mechanism((Joint("L", "glissiere", ("1", "0"), axis=vector("x")),)))) == []
