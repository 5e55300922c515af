"""Curves, bar charts and figures planes."""

import math

import pytest
from mecatd.generator.figures.collisions import collisions
from mecatd.generator.figures.drawing import Label, Path
from mecatd.generator.figures.plane_figures import Basis, Turn, plane_figure
from mecatd.generator.figures.plot import Axis, Band, Curve, Mark, bar_chart, plot
from support.figures import is_within_bounds

BASES = [Basis((f"x{rank}", f"y{rank}", f"z{rank}"), str(rank)) for rank in range(4)]


def places(drawing):
    return {shape.tex: shape.centre for shape in drawing.shapes if isinstance(shape, Label)}


def curves(drawing):
    return [shape for shape in drawing.shapes if isinstance(shape, Path) and shape.pen.width == 0.45]


@pytest.mark.parametrize(("about", "right", "up"), [(2, "x", "y"), (0, "y", "z"), (1, "z", "x")])
def test_a_figure_plane_follows_the_circular_order(about, right, up):
    found = places(plane_figure(Turn("theta", about, BASES[0], BASES[1])))
    old_right, old_up, new_right, new_up = (found[rf"\vec{{{v}}}_{{{i}}}"] for i in "01" for v in (right, up))
    assert old_right[0] > old_up[0] > new_up[0]
    assert old_up[1] > new_right[1] > found[r"\theta"][1] > old_right[1]


@pytest.mark.parametrize("olds", [(0, 1), (0, 0), (0, 1, 2), (0, 1, 0), (0, 0, 0)])
def test_turns_about_one_axis_share_a_figure(olds):
    turns = [Turn(f"theta{new}{old}", 2, BASES[old], BASES[new]) for new, old in enumerate(olds, 1)]
    assert collisions(plane_figure(*turns)) == []


@pytest.mark.parametrize("amplitude", [0, 1e-7, 0.37, 25, 123456, 3e9])
@pytest.mark.parametrize("offset", [0, -1000.5])
def test_any_curve_fits_its_axes(amplitude, offset):
    waves = [
        Curve([(x, offset + amplitude * f(math.radians(x))) for x in range(0, 361, 5)], "y")
        for f in (math.sin, math.cos)
    ]
    drawing = plot(
        waves, Axis(r"\theta", r"{}^\circ"), Axis("h"), marks=[Mark((0, offset), "M")], band=Band(30, 100, "u")
    )
    assert collisions(drawing) == []
    assert is_within_bounds(drawing)
    assert {"90", "180", "360"} <= places(drawing).keys()
    assert [len(curve.points) for curve in curves(drawing)] == [73, 73]
    assert len({curve.pen.dash for curve in curves(drawing)}) == 2


def test_a_point_stands_level_with_its_ticks():
    drawing = plot([Curve([(0, 0), (3, 1.5), (7, 2.4)])], Axis("x"), Axis("y"))
    ticks = places(drawing)
    assert curves(drawing)[0].points[1] == pytest.approx((ticks["3"][0], ticks["1{,}5"][1]), abs=0.02)


def test_a_curve_has_gaps_where_it_has_no_value():
    assert len(curves(plot([Curve([(0, 0), (1, 1), (2, math.nan), (3, 1), (4, 0)])], Axis("x"), Axis("y")))) == 2
    assert curves(plot([Curve([(0, math.nan)])], Axis("x"), Axis("y"))) == []


@pytest.mark.parametrize("heights", [[], [0, 0], [1, 2, 1], list(range(60))])
def test_counts_have_whole_ticks(heights):
    drawing = bar_chart([(f"Q{rank}", height) for rank, height in enumerate(heights)], Axis("x"), Axis("n"))
    assert collisions(drawing) == []
    assert not any("," in tex for tex in places(drawing))
