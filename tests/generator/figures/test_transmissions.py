from itertools import combinations

import numpy as np
import pytest
from mecatd.generator.documents.model import TEXT_WIDTH
from mecatd.generator.exercise.variants import draw_exercise
from mecatd.generator.expressions import parse
from mecatd.generator.figures.collisions import collisions, segments
from mecatd.generator.figures.drawing import Circle, Drawing, Label, Path
from mecatd.generator.figures.palette import solid_colour
from mecatd.generator.figures.transmissions import disguised, train_figure
from mecatd.generator.sheet import ExerciseSpec
from mecatd.generator.solver.transmissions import Mesh, Shaft, Train, Wheel
from mecatd.templates.catalogue import entries, find_template

NAMES = [name for name, entry in entries().items() if entry.topic == "transmissions"]


def drawings(name, draws):
    for seed in range(draws):
        exercise = draw_exercise(find_template(name), ExerciseSpec(template=name, difficulty=1 + seed % 3), str(seed))
        yield from (value for value in exercise.context.values() if isinstance(value, Drawing))


def pair(first, second):
    wheels = Wheel("1", parse("d1"), first), Wheel("2", parse("d2"), second)
    return Train((Shaft("1", "z"), Shaft("2", "z")), (Mesh("open-belt", *wheels, "x"),))


@pytest.mark.parametrize("name", NAMES)
def test_labels_touch_nothing_and_figures_fit_the_page(name):
    for drawing in drawings(name, 15):
        assert collisions(drawing) == []
        assert drawing.width < TEXT_WIDTH / 0.9
        assert drawing.height < 125


def cross_each_other(first, second):
    """Whether two sets of segments cross away from their ends."""

    def sides(lines, others):
        way = (lines[:, 2:] - lines[:, :2])[:, None]
        ends = [others[None, :, start : start + 2] - lines[:, None, :2] for start in (0, 2)]
        a, b = ((way[..., 0] * end[..., 1] - way[..., 1] * end[..., 0]) / np.hypot(*way.T).T for end in ends)
        return (a * b < 0) & (np.minimum(abs(a), abs(b)) > 0.1)

    return (sides(first, second) & sides(second, first).T).any()


@pytest.mark.parametrize("name", ["gear-train", "epicyclic-train"])
def test_seen_from_the_side_no_solid_crosses_another(name):
    """A shaft runs through the ends of its own bearing, whose box is the one closed path."""
    for drawing in drawings(name, 18):
        lines = [shape for shape in drawing.shapes if isinstance(shape, Path) and not shape.closed]
        colours = {line.pen.colour for line in lines}
        solids = [segments(line for line in lines if line.pen.colour == colour) for colour in colours]
        assert not any(cross_each_other(*two) for two in combinations(solids, 2))


def test_wheels_are_in_proportion_and_in_their_solids_colours():
    shapes = train_figure(pair(100, 250)).shapes
    radii = [max(s.radius for s in shapes if isinstance(s, Circle) and s.pen.colour == solid_colour(n)) for n in "12"]
    assert radii[1] / radii[0] == pytest.approx(2.5, rel=0.01)
    assert {s.colour for s in shapes if isinstance(s, Label) and s.tex in ("2", "d_{2}")} == {solid_colour("2")}


def test_an_unknown_diameter_cannot_be_measured():
    first, second = (train_figure(disguised(train, train.wheels[1:])) for train in (pair(100, 130), pair(100, 290)))
    assert first == second
