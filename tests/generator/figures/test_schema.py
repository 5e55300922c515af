"""The schéma: symbols that can be told apart, lines that mean what the model says, and labels that touch nothing."""

import math
import random
from dataclasses import replace
from itertools import combinations, pairwise, product

import pytest
from mecatd.generator.errors import InputError
from mecatd.generator.figures.collisions import collisions, outline
from mecatd.generator.figures.drawing import Circle, Drawing, Label, Path, Pen
from mecatd.generator.figures.palette import BLACK, solid_colour
from mecatd.generator.figures.schema import joint_symbol, schema
from mecatd.generator.figures.schema.layout import lay_out
from mecatd.generator.figures.schema.views import PERSPECTIVES, PLANES
from mecatd.generator.figures.space import distance_between, distance_to, vec
from mecatd.generator.solver.joints import KINDS, STANDARD_KINDS
from mecatd.generator.solver.mechanism import (
    VIEWS,
    AngleMark,
    Direction,
    Hints,
    Joint,
    LengthMark,
    LoadMark,
    Mechanism,
    vector,
)
from support.figures import FILES, from_file, is_within_bounds, joint, random_mechanism

SIZE = (160, 95)
FOUR_BAR = Mechanism(
    (
        joint("pivot", 1, 0, (0, 0, 0), "z"),
        joint("pivot", 2, 1, (15, 25, 0), "z"),
        joint("pivot", 3, 2, (75, 45, 0), "z"),
        joint("pivot", 3, 0, (90, 0, 0), "z"),
    ),
    points={"O": vector((0, 0, 0)), "A": vector((15, 25, 0))},
)


def labels(drawing):
    return [shape.tex for shape in drawing.shapes if isinstance(shape, Label)]


def pieces(lines):
    return [(start.page, end.page) for line in lines for start, end in pairwise(line)]


def is_one_piece(layout, solid):
    """Whether the solid's lines and stems, taken as ink on the page, reach all its symbols."""
    sites = [site for site in layout.sites if solid in site.solids]
    stems = [(p.root, p.tip) for site in sites for p in layout.wiring.stems[site] if p.solid == solid]
    waiting, reached = pieces([*layout.wiring.lines[solid], *stems]), [(sites[0].centre.page,) * 2]
    for piece in reached:
        touching = [other for other in waiting if distance_between(*piece, *other) < 0.01]
        waiting = [other for other in waiting if other not in touching]
        reached += touching
    return all(any(distance_to(site.centre.page, *piece) < 0.01 for piece in reached) for site in sites)


@pytest.fixture(scope="module")
def layouts():
    return [(m, lay_out(m, None, SIZE)) for m in map(random_mechanism, range(50))]


@pytest.mark.parametrize("path", FILES, ids=lambda path: path.stem)
def test_ready_made_mechanisms(path):
    mechanism = from_file(path)
    drawing = schema(mechanism)
    assert collisions(drawing) == []
    assert is_within_bounds(drawing, 160, 95 if len(mechanism.joints) <= 12 else 200)
    assert set(mechanism.solids) <= set(labels(drawing))


@pytest.mark.parametrize("seed", range(50, 90))
def test_labels_touch_nothing_and_stay_legible(seed):
    drawing = schema(random_mechanism(seed))
    assert collisions(drawing) == []
    assert is_within_bounds(drawing)
    assert min(shape.size for shape in drawing.shapes if isinstance(shape, Label)) >= 7


def test_no_symbol_hides_another_and_no_line_runs_through_one(layouts):
    for _, layout in layouts:
        bodies = [(site, body) for site in layout.sites for body in site.bodies()]
        for (first, a), (second, b) in combinations(bodies, 2):
            assert first is second or distance_between(*a[:2], *b[:2]) > a.radius + b.radius
        for piece, (_, body) in product(
            pieces(line for lines in layout.wiring.lines.values() for line in lines), bodies
        ):
            assert distance_between(*piece, *body[:2]) > body.radius


def test_each_solid_is_one_piece_and_each_fixed_joint_is_hatched(layouts):
    for mechanism, layout in layouts:
        assert all(is_one_piece(layout, solid) for solid in mechanism.solids[1:])
        assert len(layout.wiring.hatches) == sum("0" in joint.between for joint in mechanism.joints)


def test_a_symbol_moves_only_in_ways_that_keep_its_meaning(layouts):
    for mechanism, layout in layouts:
        for model, site in zip(mechanism.joints, layout.sites, strict=True):
            assert set(site.solids) == set(model.between)
            assert model.axis is None or site.axis.is_along(layout.view.direction(vec(model.axis)))
            if model.at is not None:
                shift = site.centre - layout.view.place(vec(model.at))
                free = model.normal or (
                    model.axis if model.kind in ("pivot", "pivot-glissant", "helicoidale") else None
                )
                assert abs(shift.across(layout.view.direction(vec(free)))) < 1e-6


def test_joints_that_share_a_point_are_slid_apart():
    screw = Mechanism((joint("pivot", 1, 0), joint("helicoidale", 2, 1), joint("glissiere", 2, 0)))
    bearing, nut, _ = lay_out(screw, None, SIZE).sites
    assert abs(bearing.centre.x - nut.centre.x) > 15
    assert bearing.centre.y == pytest.approx(nut.centre.y)
    assert (bearing.inner, nut.inner) == ("1", "1")


def test_a_plane_linkage_is_drawn_in_its_plane_with_straight_bars():
    layout = lay_out(FOUR_BAR, None, SIZE)
    assert layout.view.flat
    assert all([len(line) for line in layout.wiring.lines[solid]] == [2] for solid in "123")


def test_two_bars_run_straight_through_the_pivot_where_they_cross():
    ends = {(1, 0): (0, 0), (2, 1): (40, 30), (2, 4): (80, 0), (3, 2): (0, 60), (1, 5): (80, 60)}
    layout = lay_out(Mechanism(tuple(joint("pivot", *pair, (*at, 0), "z") for pair, at in ends.items())), None, SIZE)
    assert all([len(line) for line in layout.wiring.lines[solid]] == [2, 2] for solid in "12")


def test_the_pivot_of_a_lever_has_no_arc_that_would_make_it_a_rotule():
    ends = joint("pivot", 2, 1, (-40, 0, 0), "z"), joint("pivot", 3, 1, (50, 0, 0), "z")
    shapes = schema(Mechanism((joint("pivot", 1, 0, axis="z"), *ends))).shapes
    assert not any(isinstance(shape, Path) and shape.curved for shape in shapes)


def test_a_plane_view_is_not_chosen_where_it_would_hide_an_offset():
    corners = ((0, 0, 0), (50, 0, 0), (0, 50, 0), (0, 0, 50))
    tetrahedron = Mechanism(tuple(joint("rotule", 1, 0, at, name=str(at)) for at in corners))
    assert not lay_out(tetrahedron, None, SIZE).view.flat


def test_every_view_keeps_the_base_direct():
    for view in (*PLANES.values(), *PERSPECTIVES):
        x, y, z = view.base
        assert x.cross(y).dot(z) == pytest.approx(1)
    assert all(view.direction(vec(vector(name))).z == 1 for name, view in PLANES.items())


def test_hints_are_followed():
    way = (vector((30, 60, 0)), vector((55, 70, 0)))
    hinted = replace(FOUR_BAR, hints=Hints("iso", {"2": way}))
    layout = lay_out(hinted, "iso", SIZE)
    assert [layout.view.place(vec(point)) for point in way] in layout.wiring.lines["2"]
    assert is_one_piece(layout, "2")
    assert schema(hinted) == schema(hinted, "iso") != schema(hinted, "z")


@pytest.mark.parametrize("view", ["z", "x", "iso"])
def test_the_standard_joints_differ_in_black_and_white(view):
    def ink(kind):
        drawing = joint_symbol(joint(kind, 2, 1, normal="y"), view, point=None, base=False)
        return tuple(tuple(outline(shape)) for shape in drawing.shapes if not isinstance(shape, Label))

    assert len({ink(kind) for kind in STANDARD_KINDS}) == len(STANDARD_KINDS)


@pytest.mark.parametrize(("kind", "dots"), [("pivot", 0), ("pivot-glissant", 1)])
def test_end_on_only_a_pivot_glissant_has_a_dot(kind, dots):
    shapes = joint_symbol(joint(kind, 2, 1), "x", base=False).shapes
    assert sum(isinstance(shape, Circle) and shape.radius < 1.2 for shape in shapes) == dots


@pytest.mark.parametrize("kind", sorted(KINDS.keys() - {"engrenage"}))
def test_a_symbol_alone_bears_only_its_solids_its_point_and_the_base(kind):
    for view in VIEWS:
        drawing = joint_symbol(joint(kind, 1, 0), view)
        assert sorted(labels(drawing)) == ["0", "1", "A", r"\vec{x}", r"\vec{y}", r"\vec{z}"]
        assert collisions(drawing) == []


def test_a_flexure_runs_from_its_first_solid_along_its_axis():
    layout = lay_out(Mechanism((joint("tige", 1, 0, axis="-x"),)), "z", SIZE)
    assert layout.wiring.hatches[0].at.x < -10


@pytest.mark.parametrize(("internal", "radii"), [(False, (20, 40)), (True, (60, 120))])
def test_meshing_wheels_touch_at_the_pitch_point(internal, radii):
    centres = vector((0, 0, 0)), vector((0, 60, 0))
    mesh = Joint("E", "engrenage", ("1", "2"), axis=vector("x"), centres=centres, teeth=(15, 30), internal=internal)
    train = Mechanism((mesh, joint("pivot", 1, 0), joint("pivot", 2, 0, (0, 60, 0))))
    for view in ("z", "x", "iso"):
        layout = lay_out(train, view, SIZE)
        first, second = layout.sites[:2]
        assert [wheel.pitch_radius / layout.view.scale for wheel in (first, second)] == pytest.approx(radii)
        assert abs(first.pitch_point - second.pitch_point) < 1e-6
        assert collisions(schema(train, view)) == []


def test_marks_and_loads_can_be_left_out():
    marked = replace(
        FOUR_BAR,
        directions=(Direction("x1", vector((15, 25, 0)), "1", "O"),),
        angles=(AngleMark("theta", "O", "x0", "x1"),),
        lengths=(LengthMark("R", "O", "A"),),
        loads=(LoadMark("Cm", "1", "couple", "O", vector("z")), LoadMark("F", "2", "force", "A", vector("-y"))),
    )
    names = {r"\vec{x}_{1}", r"\theta", "R", "C_{m}", "F"}
    assert names <= set(labels(schema(marked)))
    assert not names & set(labels(schema(marked, marks=False, loads=False)))


def test_a_solid_keeps_its_colour():
    colours = {shape.pen.colour for shape in schema(FOUR_BAR, base=False).shapes if isinstance(shape, Path)}
    assert colours == {BLACK, *map(solid_colour, "123")}


@pytest.mark.parametrize("seed", range(21))
def test_any_geometry_in_any_view_gives_a_figure(seed):
    """Oblique axes, and points that all coincide or are very far apart."""
    draw = random.Random(seed)
    span, joints = draw.choice([0, 1e-3, 50, 1e7]), []
    for rank, kind in enumerate(draw.choices(sorted(KINDS.keys() - {"engrenage"}), k=4)):
        a, b, c = (draw.randint(1, 3) for _ in "abc")
        at = [span * draw.randint(-1, 1) for _ in "xyz"]
        joints.append(joint(kind, rank, (rank + 1) % 4, at, (a, b, c * (rank % 2)), (b, -a, 0)))
    drawing = schema(Mechanism(tuple(joints)), VIEWS[seed % len(VIEWS)])
    assert is_within_bounds(drawing)
    assert all(math.isfinite(x + y) for shape in drawing.shapes for x, y in outline(shape))


def test_a_hundred_joints_fit_on_a_page():
    assert is_within_bounds(schema(random_mechanism(0, solids=75)), 160, 200)


def test_what_cannot_be_drawn_is_refused():
    with pytest.raises(InputError, match='Did you mean "iso"'):
        schema(FOUR_BAR, "isom")
    with pytest.raises(InputError, match="1 to 200 joints"):
        schema(random_mechanism(0, solids=200))


@pytest.mark.parametrize("overhang", range(16, 26))
def test_a_planet_close_to_its_bearing_keeps_the_side_view(overhang):
    def mesh(first, second, ys, teeth, internal):
        centres = tuple(vector((0, y, 0)) for y in ys)
        axis = vector((0, 0, 1))
        return Joint(
            first + second, "engrenage", (first, second), axis=axis, centres=centres, teeth=teeth, internal=internal
        )

    joints = (
        joint("pivot", 1, 0, (0, 0, -40), "z"),
        joint("pivot", 3, 0, (0, 0, 60), "z"),
        joint("pivot", 2, 3, (0, 50, overhang), "z"),
        mesh("1", "2", (0, 50), (20, 30), False),
        mesh("2", "0", (50, 0), (30, 80), True),
    )
    assert lay_out(Mechanism(joints), None, SIZE).view.flat


@pytest.mark.parametrize("drop", [-12, -6, 6, 12, 18])
def test_a_shaft_enters_a_fixed_bearing_by_its_nearer_end(drop):
    joints = (
        joint("pivot", 1, 0, (0, 70, 0), "y"),
        joint("pivot", 2, 1, (0, 0, 0), "z"),
        joint("pivot-glissant", 2, 0, (70, 0, -drop), "z"),
    )
    layout = lay_out(Mechanism(joints), "iso", SIZE)
    _, pin, bearing = layout.sites
    (entry,) = (port for port in layout.wiring.stems[bearing] if port.solid == "2")
    assert entry.direction.dot(pin.centre - bearing.centre) > 0


@pytest.mark.parametrize("pin", [(40, 90, 0), (-40, 70, 0), (35, 50, 0)])
@pytest.mark.parametrize("pair", [(2, 3), (3, 2)])
def test_a_slotted_lever_runs_through_its_block_and_beyond(pin, pair):
    joints = (
        joint("pivot", 1, 0, (0, 75, 0), "z"),
        joint("pivot", 2, 1, pin, "z"),
        replace(joint("glissiere", *pair, axis=pin), at=vector(pin)),
        joint("pivot", 3, 0, (0, 0, 0), "z"),
    )
    _, crank_pin, block, _ = lay_out(Mechanism(joints), None, SIZE).sites
    assert block.centre == crank_pin.centre
    assert block.outer == crank_pin.outer == "2"
    drawing = schema(Mechanism(joints), base=False)
    assert collisions(drawing) == []
    paths = [shape for shape in drawing.shapes if isinstance(shape, Path)]
    top = {s: max(y for p in paths if p.pen.colour == solid_colour(s) for _, y in p.points) for s in "23"}
    assert top["3"] > top["2"]


@pytest.mark.parametrize(("x", "faults"), [(6.9, 1), (7.6, 0)])
def test_a_line_through_the_circle_of_a_number_is_a_collision(x, faults):
    shapes = Circle((5, 5), 2.3, Pen()), Label((5, 5), "4", BLACK, 9), Path(((x, 0), (x, 10)), Pen())
    assert len(collisions(Drawing(10, 10, shapes))) == faults


def test_sixteen_solids_have_sixteen_colours():
    assert len({solid_colour(str(rank)) for rank in range(1, 17)}) == 16


def test_a_line_to_a_plate_does_not_go_back_over_its_bearing():
    plate = replace(joint("appui-plan", 1, 0, normal="z"), at=vector((-70, 0, 0)))
    layout = lay_out(Mechanism((joint("pivot-glissant", 1, 0, axis="y"), plate)), "iso", SIZE)
    assert layout.wiring.elbows <= 3
    (entry,) = (port for port in layout.wiring.stems[layout.sites[0]] if port.solid == "1")
    assert all((end - start).dot(entry.direction) > -1e-6 for start, end in pairwise(layout.wiring.lines["1"][0][::-1]))
