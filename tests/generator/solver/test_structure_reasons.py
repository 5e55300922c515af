"""What the solver says beyond the counts: motions, undetermined unknowns, conditions, repairs and warnings."""

import re
from functools import cache

import pytest
from mecatd.app.library import MECHANISMS
from mecatd.generator.algebra.poly import poly
from mecatd.generator.expressions import to_text
from mecatd.generator.mechanism_file.changes import change_text, read_change
from mecatd.generator.mechanism_file.reading import load_mechanism
from mecatd.generator.solver.fragility import fragilities
from mecatd.generator.solver.motions import motions
from mecatd.generator.solver.redundancy import conditions, undetermined
from mecatd.generator.solver.repair import try_change
from mecatd.generator.solver.repair_search import repairs
from mecatd.generator.solver.structure import analyse
from mecatd.generator.solver.torsors import joint_torsor
from support.linkages import ORIGIN, bennett, displaced, four_bar, in_floats, joint, ladder, random_joints, ring, solved


@cache
def ready_made(name):
    return analyse(load_mechanism(MECHANISMS / f"{name}.toml").mechanism)


def trial(name, text):
    return try_change(ready_made(name), read_change(text, ready_made(name).mechanism))


def test_a_ball_at_c_lets_the_mixers_link_spin():
    useful, spin = motions(trial("malaxeur", "L32 : rotule").structure)
    assert (useful.useful, useful.driver.joint, useful.solids, len(useful.driven)) == (True, "L10", ("1", "2", "3"), 2)
    shape = spin.shape
    assert (spin.useful, spin.solids, shape.kind, shape.point, shape.axis) == (False, ("2",), "pivot", "B", (0, 1, 0))


@pytest.mark.parametrize(
    ("name", "internal"),
    [
        ("pompe-axiale", [("2", "pivot"), ("3", "pivot")]),
        ("etau", [("4", "appui-plan")]),
        ("broche", [(str(rod), "pivot") for rod in range(7, 14)]),
    ],
)
def test_internal_motions(name, internal):
    assert [
        (*motion.solids, motion.shape.kind) for motion in motions(ready_made(name)) if not motion.useful
    ] == internal


def test_a_jack_between_two_balls_spins_as_one_block():
    joints = [joint("rotule", "10", ORIGIN), joint("glissiere", "21", axis="y"), joint("rotule", "32", [0, 80, 0])]
    _, spin = motions(solved([*joints, joint("pivot", "30", [50, 80, 0], axis="z")], input="L21", output="L30"))
    assert (spin.useful, spin.solids, spin.shape.kind, spin.shape.axis) == (False, ("1", "2"), "pivot", (0, 1, 0))


@pytest.mark.parametrize(
    ("name", "unknowns", "natures"),
    [
        ("malaxeur", "L:L10 L:L21 L:L32 L:L30", ["perpendicular"]),
        ("arbre-deux-rotules", "X:LA X:LB", ["distance"]),
        ("deux-colonnes", "Y:LA M:LA N:LA Y:LB M:LB N:LB", ["centre-distance", "parallel", "parallel"]),
        ("pompe-axiale", "", []),
    ],
)
def test_undetermined_unknowns_and_conditions(name, unknowns, natures):
    assert [f"{each.letter}:{each.joint}" for each in undetermined(ready_made(name))] == unknowns.split()
    assert [condition.nature for condition in conditions(ready_made(name))] == natures


@pytest.mark.parametrize(
    ("name", "text", "m", "h", "keeps_law"),
    [
        ("malaxeur", "L32 : rotule", 2, 0, True),
        ("malaxeur", "L32 : rotule à doigt (y0)", 1, 0, True),
        # Isostatic, but the link then swings about (C, z), and θ10 no longer fixes θ30.
        ("malaxeur", "2/1 -> sphère-cylindre (B, y)", 2, 0, False),
        ("malaxeur", "L32 : rotule à doigt (x)", 2, 1, True),
        ("malaxeur", "L32 : pivot glissant", 2, 1, False),
        ("malaxeur", "L21 : rotule", 1, 0, False),
        ("malaxeur", "L32 : libre", 5, 0, False),
        ("bielle-manivelle", "L21 : rotule ; L32 : rotule", 2, 0, True),
        ("bielle-manivelle", "L21 : rotule ; L32 : pivot glissant", 1, 0, True),
        ("bielle-manivelle", "L30 : pivot glissant", 1, 2, True),
        ("deux-colonnes", "LB : ponctuelle (z)", 1, 0, True),
        ("deux-colonnes", "LB : ponctuelle (x)", 1, 0, False),
    ],
)
def test_proposed_changes(name, text, m, h, keeps_law):
    result = trial(name, text)
    assert (result.structure.m, result.structure.h, result.keeps_law) == (m, h, keeps_law)


def test_without_input_and_output_only_a_links_spin_may_be_added():
    s = solved(four_bar((0, 0), (0, 30), (80, 50), (100, 0)))
    texts = ("L21 : rotule ; L32 : rotule", "L21 : rotule ; L32 : ponctuelle (z)")
    assert [try_change(s, read_change(text, s.mechanism)).repairs for text in texts] == [True, False]


@pytest.mark.parametrize(
    ("name", "size"),
    [
        ("malaxeur", 1),
        ("chasse-d-eau", 1),
        ("bielle-manivelle", 1),
        ("deux-colonnes", 1),
        ("etau", 2),
        ("elevateur", 3),
    ],
)
def test_repairs_are_smallest_and_read_back(name, size):
    # A joint gains four freedoms at most, so the vice (h = 6) needs two and the lift (h = 12) three.
    found = repairs(ready_made(name))
    assert {len(joints) for joints in found} == {size}
    assert all(trial(name, change_text(joints, ready_made(name).mechanism)).repairs for joints in found)


@pytest.mark.parametrize("seed", range(16))
def test_reasons_account_for_every_count(seed):
    joints = random_joints(seed, 2 + seed % 4, 1 + seed % 2, 1 if seed % 3 else 9)
    ports = {"input": "L10"} if seed % 2 and joints[0]["kind"] != "encastrement" else {}
    s = solved(joints, **ports, **({"plane": "z"} if seed % 5 == 4 else {}))
    assert sum(motion.count for motion in motions(s)) == s.m
    assert sum(motion.count for motion in motions(s) if motion.useful) == (s.m_useful or 0)
    assert len(conditions(s)) == s.h
    for repair in repairs(s, 1):
        assert try_change(s, read_change(change_text(repair, s.mechanism), s.mechanism)).repairs


def pivots(second, axis="z"):
    return [
        joint("pivot", "10", ORIGIN, axis="z"),
        joint("pivot", "10", second, axis=axis),
        joint("rotule", "21", [60, 0, 0]),
    ]


BENNETT = ring(bennett(100, 35, 80, 50))
ORDINARY = four_bar((0, 0), (12.5, 30.25), (80.1, 50.7), (100, 0))


@pytest.mark.parametrize(
    ("joints", "expected"),
    [
        (in_floats(BENNETT, 3), [("near-special", 1, 3)]),
        (in_floats(BENNETT, 9), [("near-special", 1, 3)]),
        (in_floats(BENNETT), [("taken-as-special", 0, 2)]),
        (pivots([0.001, 0, 40]), [("near-special", 4, 5)]),
        (pivots([0, 0, 40], [0.0001, 0, 1]), [("near-special", 4, 5)]),
        (
            [joint("pivot", "10", ORIGIN, axis=["cos(30°)", 0.5, 0]), joint("rotule", "10", [86.6, 50, 0])],
            [("near-special", 1, 3)],
        ),
        (four_bar((0, 0), (30, 0), (110, 0), (80, 0)), [("first-order", 0, 0)]),
        (displaced(four_bar((0, 0), (30, 0), (70, 0), (100, 0))), [("first-order", 0, 0)]),
        (ring([([x, 0, 0], "z") for x in (0, 40, 100)]), [("first-order", 0, 0)]),
        (ring([([0, y, 0], "z") for y in (0, 40, 100)], "rotule"), [("first-order", 0, 0)]),
        (pivots([2.5, 0, 40]), []),
        (ORDINARY, []),
        (four_bar((0, 0), (0.01, 0.03), (0.08, 0.05), (0.1, 0)), []),
        (four_bar((0, 0), (25.98, 15), (125.98, 15), (100, 0)), []),
        (four_bar((0, 0), (30, 40), (60, 80), (100, 0)), []),
        (ladder(10), []),
    ],
)
def test_warnings(joints, expected):
    assert [(each.code, each.m, each.h) for each in fragilities(solved(joints))] == expected


def two_gutters(decimals=None):
    """On one line along (1, 2, 2), which makes a pivot glissant."""
    points = ([0, 0, 0], ["70/3", "140/3", "140/3"])
    joints = [joint("lineaire-annulaire", "10", at, axis=["1/3", "2/3", "2/3"]) for at in points]
    return solved(in_floats(joints, decimals), equivalent=["1", "0"])


def test_thirds_printed_by_a_program_keep_their_special_position():
    assert two_gutters().equivalent.kind == "pivot-glissant"


@pytest.mark.parametrize("decimals", [3, 6, 9])
def test_rounded_decimals_that_hide_a_standard_joint_are_reported(decimals):
    found = [(each.code, each.kind) for each in fragilities(two_gutters(decimals))]
    assert found == [("near-standard", "pivot-glissant")]


def test_normals_that_are_plainly_skew_raise_no_alarm():
    joints = [joint("ponctuelle", "10", [0, 0, 12.25], normal="x"), joint("ponctuelle", "10", [5, 0, 14.5], normal="y")]
    assert fragilities(solved(joints, equivalent=["1", "0"])) == []


def test_the_slides_of_an_oldham_coupling_are_not_asked_to_be_parallel_to_its_shafts():
    joints = [
        joint("pivot", "10", ORIGIN, axis="z"),
        joint("glissiere", "21", axis=[3, 4, 0]),
        joint("glissiere", "32", axis=[-4, 3, 0]),
        joint("pivot", "30", [8, 0, 50], axis="z"),
    ]
    assert "parallel" not in {condition.nature for condition in conditions(solved(joints))}


def test_an_oblique_screw_is_written_with_short_numbers():
    placed = solved([joint("helicoidale", "10", ORIGIN, axis=[1, 2, 2], pitch=4)]).system.placed["L10"]
    assert not any(re.search(r"\d{8}", to_text(part)) for part in joint_torsor(placed, "twist").components)


def test_plane_problem_warnings():
    flat = solved(four_bar((0, 0), (30, 0), (110, 0), (80, 0)), plane="z")
    assert (flat.m, flat.h, [each.code for each in fragilities(flat)]) == (2, 1, ["first-order"])
    assert [each.code for each in fragilities(solved(ORDINARY, plane="x"))] == ["out-of-plane"]


@pytest.mark.parametrize("path", sorted(MECHANISMS.glob("*.toml")), ids=lambda path: path.stem)
def test_ready_made_files_raise_no_alarm(path):
    source = load_mechanism(path)
    assert fragilities(analyse(source.mechanism), typed=source.model is None) == []


@pytest.mark.parametrize(
    ("kind", "fields", "twist", "wrench"),
    [
        ("encastrement", {}, "0 0 0 0 0 0", "X Y Z L M N"),
        ("pivot", {"axis": "x"}, "omega_x 0 0 0 0 0", "X Y Z 0 M N"),
        ("glissiere", {"axis": "-x"}, "0 0 0 v_x 0 0", "0 Y Z L M N"),
        ("helicoidale", {"axis": "-x", "pitch": 2}, "omega_x 0 0 p/(2*pi)*omega_x 0 0", "X Y Z -p/(2*pi)*X M N"),
        ("pivot-glissant", {"axis": "x"}, "omega_x 0 0 v_x 0 0", "0 Y Z 0 M N"),
        ("rotule-a-doigt", {"axis": "x"}, "0 omega_y omega_z 0 0 0", "X Y Z L 0 0"),
        ("rotule", {}, "omega_x omega_y omega_z 0 0 0", "X Y Z 0 0 0"),
        ("appui-plan", {"normal": "y"}, "0 omega_y 0 v_x 0 v_z", "0 Y 0 L 0 N"),
        ("lineaire-annulaire", {"axis": "x"}, "omega_x omega_y omega_z v_x 0 0", "0 Y Z 0 0 0"),
        ("lineaire-rectiligne", {"axis": "x", "normal": "y"}, "omega_x omega_y 0 v_x 0 v_z", "0 Y 0 0 0 N"),
        ("ponctuelle", {"normal": "y"}, "omega_x omega_y omega_z v_x 0 v_z", "0 Y 0 0 0 0"),
    ],
)
def test_joint_table(kind, fields, twist, wrench):
    placed = solved([joint(kind, "10", [1, 2, 3], **fields)]).system.placed["L10"]
    for nature, expected in (("twist", twist), ("wrench", wrench)):
        assert " ".join(map(to_text, joint_torsor(placed, nature).components)) == expected


def test_two_balls_wrench_at_the_first():
    placed = ready_made("arbre-deux-rotules").system.placed
    far = joint_torsor(placed["LB"], "wrench", "B").moved([poly("L"), poly(0), poly(0)])
    total = joint_torsor(placed["LA"], "wrench", "A") + far
    assert list(map(to_text, total.components)) == ["XA + XB", "YA + YB", "ZA + ZB", "0", "-L*ZB", "L*YB"]
