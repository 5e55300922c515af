"""Flexure figures: labels touch nothing, they fit the page, and hidden parts are removed."""

import random
from itertools import product

import pytest
from mecatd.generator.documents.model import TEXT_WIDTH
from mecatd.generator.figures.collisions import collisions
from mecatd.generator.figures.drawing import Label
from mecatd.generator.figures.flexures import beams, pivots, tables
from mecatd.generator.figures.flexures.block import block_figure
from mecatd.generator.figures.flexures.characteristic import characteristic
from mecatd.generator.figures.flexures.hiding import seen_and_hidden, shadow
from mecatd.generator.figures.space import Vec
from mecatd.generator.solver.mechanism import Joint, vector

COUNTS, SENSES, SHARES = (2, 3, 4), (1, -1), (0.1, 0.5, 0.9, 1)
CASES = {
    tables.table_at_rest: product(COUNTS, SHARES),
    tables.table_deflected: product(COUNTS, SHARES),
    tables.pushed_table: product(COUNTS, SENSES, (0.1, 1)),
    tables.compound_table: [
        *product(product(COUNTS, COUNTS), [False], (None, 1 / 3, 2 / 3)),
        *product([(2, 2), (3, 3)], [True], (None, 0.5)),
    ],
    tables.converter: product(COUNTS, SENSES, (0, 0.22)),
    beams.blade_in_perspective: [()],
    beams.cross_section: [(False,), (True,)],
    beams.loaded_beam: [("force",), ("moment",), ("guided",)],
    pivots.cross_pivot: product((0.2, 0.25, 1 / 3, 0.4, 0.5, 0.75), (False, True)),
    pivots.circular_notch: [()],
    pivots.notch_guide: product((1, 2, 3), (False, True)),
    pivots.torsion_suspension: product((0.5, 1, 3), [r"\frac{3L}{2}"]),
    characteristic: [
        (5, (2, top)[::sense], (-5 * sense, 5 * sense), (2, limit))
        for top, limit, sense in product((12, 20), (8, 11, 22, 35), SENSES)
    ],
}


def check(drawing):
    assert collisions(drawing) == []
    assert drawing.width < TEXT_WIDTH and drawing.height < 100


@pytest.mark.parametrize("figure", CASES, ids=lambda figure: figure.__name__)
def test_side_views(figure):
    for arguments in CASES[figure]:
        check(figure(*arguments))


@pytest.mark.parametrize("seed", range(40))
def test_any_block_names_each_element(seed):
    """Points anywhere and at any scale, some directions oblique."""
    rng, joints = random.Random(seed), []
    scale = rng.choice((0.01, 1, 300))
    for rank in range(rng.randint(1, 7)):
        axis, normal = rng.choice([rng.sample("xyz", 2), ((1, 1, 0), "z"), ("-z", (1, 2, 0))])
        at = vector([scale * rng.randint(-3, 3) + 50 for _ in range(3)])
        joints.append(Joint(f"E_{rank}", rng.choice(("tige", "lame")), ("1", "0"), at, vector(axis), vector(normal)))
    check(drawing := block_figure(joints))
    assert sum(isinstance(shape, Label) for shape in drawing.shapes) == len(joints) + 3


SQUARE = [Vec(0, 0, 0), Vec(2, 0, 0), Vec(2, 2, 0), Vec(0, 2, 0)]


@pytest.mark.parametrize(
    ("start", "end", "hidden"),
    [
        ((-1, 1, -1), (3, 1, -1), 2),  # behind
        ((-1, 1, 1), (3, 1, 1), 0),  # in front
        ((-1, 1, 0), (3, 1, 0), 0),  # on it
        ((-1, 1, -2), (3, 1, 2), 1),  # through it
        ((-1, 3, -1), (3, 3, -1), 0),  # beside it
    ],
)
@pytest.mark.parametrize("face", [SQUARE, SQUARE[::-1]])
def test_a_face_hides_what_is_behind_it(face, start, end, hidden):
    lengths = [
        sum(abs((b - a).page) for a, b in parts) for parts in seen_and_hidden((Vec(*start), Vec(*end)), [shadow(face)])
    ]
    assert lengths == pytest.approx([4 - hidden, hidden], abs=1e-3)


def test_a_face_hides_part_of_another():
    def area(piece):
        return abs(sum(a.cross(b).z for a, b in zip(piece, (*piece[1:], piece[0]), strict=True))) / 2

    seen, hidden = seen_and_hidden([corner + Vec(1, 1, -1) for corner in SQUARE], [shadow(SQUARE)])
    assert (sum(map(area, seen)), sum(map(area, hidden))) == pytest.approx((3, 1), abs=1e-3)
