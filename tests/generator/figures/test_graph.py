"""The graphe des liaisons: no crossing, one edge for each joint, and captions that say no more than is asked."""

import random
from dataclasses import replace
from itertools import combinations, pairwise, product

import pytest
from mecatd.generator.figures.collisions import collisions, outline
from mecatd.generator.figures.drawing import Label, Path
from mecatd.generator.figures.graph import joint_graph
from mecatd.generator.figures.graph.captions import Captions
from mecatd.generator.figures.space import crossing
from mecatd.generator.solver.mechanism import Direction, LoadMark, Mechanism, vector
from support.figures import FILES, from_file, is_within_bounds, joint, random_mechanism


def linked(pairs):
    return Mechanism(tuple(joint("rotule", a, b, name=f"L{rank}") for rank, (a, b) in enumerate(pairs, 1)))


def edges(drawing):
    """Their pen is the only one of its width."""
    paths = [shape for shape in drawing.shapes if isinstance(shape, Path) and shape.pen.width == 0.3]
    return [[complex(*point) for point in outline(path)] for path in paths]


def crossing_count(drawing):
    pairs = combinations(edges(drawing), 2)
    return sum(bool(crossing(*a, *b)) for one, other in pairs for a, b in product(pairwise(one), pairwise(other)))


def planar_pairs(seed):
    """A connected part of a triangulation, made by setting each solid inside a triangle; a few edges are doubled."""
    draw = random.Random(seed)
    faces, pairs = [(0, 1, 2)] * 2, [(0, 1), (1, 2), (2, 0)]
    for solid in range(3, draw.randint(4, 10)):
        corners = faces.pop(draw.randrange(len(faces)))
        faces += [(*side, solid) for side in combinations(corners, 2)]
        pairs += [(solid, corner) for corner in draw.sample(corners, draw.choice([1, 2, 2, 3]))]
    return pairs + draw.sample(pairs, draw.randint(0, 2))


def texts(drawing):
    return " ".join(shape.tex for shape in drawing.shapes if isinstance(shape, Label))


@pytest.mark.parametrize("seed", range(40))
def test_a_planar_graph_has_no_crossing(seed):
    pairs = planar_pairs(seed)
    drawing = joint_graph(linked(pairs), labels="name")
    assert len(edges(drawing)) == len(pairs)
    assert crossing_count(drawing) == 0
    assert collisions(drawing) == []


@pytest.mark.parametrize("source", [*FILES, *range(30)], ids=lambda source: getattr(source, "stem", source))
def test_captions_touch_nothing(source):
    drawing = joint_graph(random_mechanism(source) if isinstance(source, int) else from_file(source))
    assert collisions(drawing) == []
    assert crossing_count(drawing) == 0
    assert is_within_bounds(drawing, 160, 200)


@pytest.mark.parametrize("pairs", [list(combinations(range(5), 2)), list(product((0, 1, 2), (3, 4, 5)))])
def test_a_graph_that_is_not_planar_is_still_drawn(pairs):
    drawing = joint_graph(linked(pairs))
    assert len(edges(drawing)) == len(pairs)
    assert collisions(drawing) == []


@pytest.mark.parametrize("count", [2, 3, 6])
def test_parallel_joints_are_separate_arcs(count):
    middles = sorted(edge[len(edge) // 2].imag for edge in edges(joint_graph(linked([(1, 0)] * count))))
    assert len(middles) == count
    assert all(upper - lower > 5 for lower, upper in pairwise(middles))


@pytest.mark.parametrize(
    ("kind", "at", "axis", "geometry"),
    [
        ("pivot", (0, 0, 0), "-x", r"\text{d’axe }(A, \vec{x}_{0})"),
        ("pivot", (40, 0, 0), "x", r"\text{d’axe }(A, \vec{x}_{0})"),
        ("pivot", (0, 5, 0), "x", r"\text{d’axe parallèle à }\vec{x}_{0}"),
        ("lineaire-annulaire", (40, 0, 0), "x", r"\text{de direction }\vec{x}_{0}"),
        ("glissiere", (0, 0, 0), (3, 3, 0), r"\text{de direction }\vec{x}_{1}"),
        ("glissiere", (0, 0, 0), (1, 0, 2.5), r"\text{de direction }(1\,;0\,;2{,}5)"),
        ("ponctuelle", (0, 0, 9), "x", r"\text{de normale }(A, \vec{z}_{0})"),
        ("rotule", (0, 0, 0), "x", r"\text{de centre }A"),
    ],
)
def test_geometry_is_told_in_the_names_of_the_mechanism(kind, at, axis, geometry):
    only = joint(kind, 1, 0, at, axis)
    named = Mechanism((only,), points={"A": vector((0, 0, 0))}, directions=(Direction("x1", vector((1, 1, 0)), "1"),))
    assert Captions(named).lines(only)[1:] == [geometry]


def test_a_sujet_can_hide_the_joints_and_the_loads():
    loads = LoadMark("P", "2", "force"), LoadMark("Cm", "1", "couple", reaction_on="0")
    loaded = replace(linked([(1, 0), (2, 1), (2, 0)]), loads=loads)
    assert all(word in texts(joint_graph(loaded)) for word in ("rotule", "P", "C_{m}"))
    assert sorted(texts(joint_graph(loaded, labels="name", loads=False)).split()) == [*"012", "L_{1}", "L_{2}", "L_{3}"]


def test_a_hundred_joints_fit_on_a_page():
    assert is_within_bounds(joint_graph(random_mechanism(0, solids=75)), 160, 200)
