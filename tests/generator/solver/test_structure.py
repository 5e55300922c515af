"""Counts, ratios and equivalent joints against the course's published results, then against a second method."""

import math
import random

import pytest
from mecatd.app.library import MECHANISMS
from mecatd.generator.mechanism_file.changes import read_change
from mecatd.generator.mechanism_file.reading import load_mechanism
from mecatd.generator.solver.fragility import fragilities
from mecatd.generator.solver.joints import STANDARD_KINDS
from mecatd.generator.solver.repair import changed
from mecatd.generator.solver.structure import analyse
from support.linkages import (
    ORIGIN,
    bennett,
    counts_by_closure,
    displaced,
    four_bar,
    in_floats,
    joint,
    ladder,
    random_joints,
    ring,
    scaled,
    solved,
)

X, Y, Z = [50, 0, 0], [0, 40, 0], [0, 0, 30]
CRANK_PIN, WRIST = ["30*cos(30°)", "30*sin(30°)", 0], ["30*cos(30°) + sqrt(90^2 - (30*sin(30°))^2)", 0, 0]
SLIDER_CRANK = [
    joint("pivot", "10", ORIGIN, axis="z"),
    joint("pivot", "21", CRANK_PIN, axis="z"),
    joint("pivot", "32", WRIST, axis="z"),
    joint("glissiere", "30", axis="x"),
]


def ready_made(name, change=None):
    mechanism = load_mechanism(MECHANISMS / f"{name}.toml").mechanism
    return analyse(changed(mechanism, read_change(change, mechanism)) if change else mechanism)


def counts(s):
    return s.n, s.L, s.gamma, s.Ic, s.rc, s.Is, s.rs, s.m, s.h


@pytest.mark.parametrize(
    ("name", "change", "expected"),
    [
        ("malaxeur", None, (4, 4, 1, 6, 5, 18, 17, 1, 1)),
        ("malaxeur", "L32 : rotule", (4, 4, 1, 8, 6, 16, 16, 2, 0)),
        ("elevateur", None, (6, 9, 4, 13, 12, 41, 29, 1, 12)),
        ("pompe-axiale", None, (4, 4, 1, 9, 6, 15, 15, 3, 0)),
        ("deux-colonnes", None, (2, 2, 1, 4, 3, 8, 5, 1, 3)),
        ("chasse-d-eau", None, (4, 4, 1, 6, 5, 18, 17, 1, 1)),
        ("chasse-d-eau", "L31 : pivot glissant", (4, 4, 1, 7, 6, 17, 17, 1, 0)),
        ("patin-a-rotule", None, (3, 2, 0, 6, 0, 6, 6, 6, 0)),
        ("deux-colonnes", "LB : ponctuelle (x)", (2, 2, 1, 7, 6, 5, 5, 1, 0)),
        ("arbre-deux-rotules", None, (2, 2, 1, 6, 5, 6, 5, 1, 1)),
        ("bielle-manivelle", None, (4, 4, 1, 4, 3, 20, 17, 1, 3)),
        ("etau", None, (4, 5, 2, 9, 6, 21, 15, 3, 6)),
        ("mandrin", None, (6, 8, 3, 19, 18, 29, 29, 1, 0)),
        ("broche", None, (14, 19, 6, 47, 36, 67, 67, 11, 0)),
    ],
)
def test_regression_table(name, change, expected):
    assert counts(ready_made(name, change)) == expected


@pytest.mark.parametrize(
    ("name", "change", "useful", "internal", "ratio"),
    [
        ("elevateur", None, 1, 0, -5 / math.tau),
        ("elevateur", "L43 : linéaire rectiligne ([100, 0, 50], z, [sin(20°), cos(20°), 0])", 1, 0, -5 / math.tau),
        ("pompe-axiale", None, 1, 2, 6.961524),
        ("chasse-d-eau", None, 1, 0, 100 / math.cos(0.3)),
        ("etau", None, 0, 3, None),
        ("broche", None, 4, 7, None),
        ("deux-colonnes", None, None, None, None),
    ],
)
def test_useful_mobility_and_ratio(name, change, useful, internal, ratio):
    s = ready_made(name, change)
    assert (s.m_useful, s.m_internal, s.ratio) == (useful, internal, ratio and pytest.approx(ratio))


def test_spindle_platform_and_nacelle():
    s = ready_made("broche")
    platform, nacelle = s.between("5", "0"), s.equivalent
    assert (s.M, platform.dof, platform.rotations, nacelle.dof, nacelle.rotations) == (11, 3, (), 4, ((1, 0, 0),))
    locked = ready_made("broche", ";".join(f"L{i}0 : encastrement" for i in "1234"))
    assert (locked.m, locked.h, locked.equivalent.kind) == (7, 0, "encastrement")


@pytest.mark.parametrize(
    ("output", "ratio"), [("L30", -19.39155), ("L30.translation", -19.39155), ("L21", -1.2928), ("L32", 0.2928)]
)
def test_slider_crank_rates(output, ratio):
    assert solved(SLIDER_CRANK, input="L10", output=output).ratio == pytest.approx(ratio, abs=5e-5)


def test_slider_crank_in_the_plane_and_with_a_cylindrical_piston():
    plane = solved(SLIDER_CRANK, plane="z", input="L10", output="L30")
    assert (*counts(plane), plane.M) == (4, 4, 1, 4, 3, 8, 8, 1, 0, 1)
    assert plane.ratio == pytest.approx(-19.39155)
    cylindrical = [*SLIDER_CRANK[:3], joint("pivot-glissant", "30", WRIST, axis="x")]
    assert (solved(cylindrical).h, solved(cylindrical, plane="xy").h) == (2, 0)
    assert solved(cylindrical, input="L10", output="L30").ratio is None
    assert solved(cylindrical, input="L10", output="L30.rotation").ratio == 0


@pytest.mark.parametrize(
    ("between", "axis", "pitch", "output", "ratio"),
    [
        ("21", "x", 4, "L20", -4 / math.tau),
        ("12", "-x", 4, "L20", -4 / math.tau),
        ("21", "x", -4, "L20", 4 / math.tau),
        ("21", [7, 0, 0], 4, "L.translation", -4 / math.tau),
        ("12", "x", 4, "L", 1),
        ("21", "-x", 4, "L.rotation", 1),
    ],
)
def test_screw_and_nut_signs(between, axis, pitch, output, ratio):
    screw = joint("helicoidale", between, X, axis=axis, pitch=pitch, name="L")
    joints = [joint("pivot", "10", ORIGIN, axis="x"), screw, joint("glissiere", "20", axis="x")]
    assert solved(joints, input="L10", output=output).ratio == pytest.approx(ratio)


def mesh(between, first, second, teeth, internal=False):
    return joint("engrenage", between, centres=[first, second], axis="z", teeth=teeth, internal=internal)


@pytest.mark.parametrize(("internal", "ratio"), [(False, -20 / 70), (True, 20 / 70)])
def test_gear_pair(internal, ratio):
    pivots = [joint("pivot", "10", ORIGIN, axis="z"), joint("pivot", "20", X, axis="z")]
    s = solved(displaced([*pivots, mesh("12", ORIGIN, X, [20, 70], internal)]), input="L10", output="L20")
    assert (s.m, s.h, s.ratio) == (1, 0, pytest.approx(ratio))


@pytest.mark.parametrize(("planets", "h"), [(1, 0), (3, 2)])
def test_epicyclic_train_follows_willis(planets, h):
    joints = [joint("pivot", "10", ORIGIN, axis="z"), joint("pivot", "20", ORIGIN, axis="z")]
    for rank in range(planets):
        name, centre = f"p{rank}", [f"45*cos({120 * rank}°)", f"45*sin({120 * rank}°)", 0]
        joints += [joint("pivot", (name, "2"), centre, axis="z"), mesh(("1", name), ORIGIN, centre, [20, 25])]
        joints.append(mesh((name, "0"), centre, ORIGIN, [25, 70], internal=True))
    s = solved(joints, input="L10", output="L20")
    assert (s.m, s.h, s.ratio, fragilities(s)) == (1, h, pytest.approx(20 / (20 + 70)), [])


def half_turn(line):
    return [[-vector[0], -vector[1], vector[2]] for vector in line]


def mirrored(line):
    return [[-vector[0], vector[1], vector[2]] for vector in line]


LINES = [([10, 25, -5], [1, 2, 3]), ([40, -10, 20], [-2, 1, 1]), ([5, 30, 45], [3, -1, 2])]
BENNETT = bennett(100, 35, 80, 50)
PARADOXES = {
    "bennett": (ring(BENNETT), 1, 3),
    "spherical four-bar": (ring([(ORIGIN, axis) for axis in ("x", [1, 2, 0], [1, "sqrt(3)", 5], "z")]), 1, 3),
    "sarrus": (
        ring(
            [(ORIGIN, "x"), ([0, 20, 30], "x"), ([0, 0, 60], "x"), ([0, 0, 60], "y"), ([20, 0, 30], "y"), (ORIGIN, "y")]
        ),
        1,
        1,
    ),
    "line-symmetric bricard": (ring([*LINES, *map(half_turn, LINES)]), 1, 1),
    "plane-symmetric bricard": (
        ring([(Y, [0, 1, 2]), *LINES[:2], (Z, [0, 3, -1]), *map(mirrored, LINES[1::-1])]),
        1,
        1,
    ),
    "three parallel cranks": (
        [
            joint("pivot", (str(i + 1), end), [f"{x} + {r}*cos(40°)", f"{r}*sin(40°)", 0], axis="z")
            for i, x in enumerate((0, 50, 120))
            for end, r in (("0", 0), ("4", 30))
        ],
        1,
        7,
    ),
    "three sliders in a plane": (
        [
            joint("glissiere", pair, axis=axis)
            for pair, axis in (("10", "x"), ("21", "y"), ("20", ["cos(1)", "sin(1)", 0]))
        ],
        1,
        4,
    ),
    "three coaxial screws": (
        [joint("helicoidale", pair, ORIGIN, axis="z", pitch=p) for pair, p in (("10", 2), ("21", 3), ("20", 5))],
        1,
        4,
    ),
    "skew six-bar": (ring([*LINES, (X, "y"), (Y, [1, 1, 7]), (Z, [5, 1, 0])]), 0, 0),
}


@pytest.mark.parametrize("name", PARADOXES)
def test_paradoxical_linkages(name):
    joints, m, h = PARADOXES[name]
    for form in (joints, displaced(joints), scaled(joints, "1e-9")):
        s = solved(form)
        assert (s.m, s.h, fragilities(s)) == (m, h, [])
    s = solved(in_floats(displaced(joints)))
    assert (s.m, s.h) == (m, h)


def test_goldberg_five_bar():
    """Two Bennett loops share a link and two axes; without them, five pivots still move."""
    first, second = bennett(100, 35, 80, 50), bennett(100, 35, 60, 50)
    # Both start with the same link, between their axes 0 and 1. Axis 0 goes, with its two other links made one.
    s = solved(ring([first[3], first[2], first[1], second[2], second[3]]))
    assert (s.m, s.h, fragilities(s)) == (1, 2, [])


@pytest.mark.parametrize(
    ("offset", "coaxial"),
    [
        ("sin(40°)^2 + cos(40°)^2 - 1", True),
        ("cos(60°) - 1/2", True),
        ("sin(pi)", True),
        ("cos(90°)", True),
        ("sqrt(2)*sqrt(3) - sqrt(6)", True),
        ("sqrt(5 + 2*sqrt(6)) - sqrt(2) - sqrt(3)", True),
        ("cos(asin(3/8*sin(30°))) - sqrt(247)/16", True),
        ("asin(sin(90°)) - pi/2", True),
        ("8*cos(20°)^3 - 6*cos(20°) - 1", True),
        ("4*atan(1/5) - atan(1/239) - pi/4", True),
        ("0.1 + 0.2 - 0.3", True),
        ("pi - 355/113", False),
        ("exp(pi*sqrt(163)) - 262537412640768744", False),
        ("1 - cos(1e-9)", False),
        ("(1 + 10^-70) - 1", False),
        ("1e-200", False),
        (2**61 - 1, False),
    ],
)
def test_only_a_true_zero_is_zero(offset, coaxial):
    s = solved([joint("pivot", "10", ORIGIN, axis="z"), joint("pivot", "10", [offset, 0, 30], axis="z")])
    assert (s.m, s.h) == ((1, 5) if coaxial else (0, 4))


def contact(kind, at=ORIGIN, between="10", **fields):
    return joint(kind, between, at, **fields)


PLANE, BALL = contact("appui-plan", normal="z"), contact("rotule")
LINE, CYLINDER = contact("lineaire-rectiligne", Y, axis="x", normal="y"), contact("pivot-glissant", axis="x")


@pytest.mark.parametrize(
    ("joints", "kind", "dof", "h", "geometry"),
    [
        ([PLANE, LINE], "glissiere", 1, 0, {"axis": (1, 0, 0)}),
        ([PLANE, contact("lineaire-rectiligne", Y, axis="z", normal="y")], None, 2, 1, {}),
        ([PLANE, contact("lineaire-rectiligne", Y, axis="x", normal="z")], "appui-plan", 3, 2, {"normal": (0, 0, 1)}),
        ([PLANE, LINE, contact("ponctuelle", X, normal="x")], "encastrement", 0, 0, {}),
        ([PLANE, LINE, contact("ponctuelle", X, normal="y")], "glissiere", 1, 1, {}),
        ([PLANE, contact("lineaire-annulaire", X, axis="z")], "pivot", 1, 0, {"at": (50, 0, 0), "axis": (0, 0, 1)}),
        ([PLANE, contact("lineaire-annulaire", X, axis="x")], None, 2, 1, {}),
        ([BALL, contact("ponctuelle", Y, normal="z")], "rotule-a-doigt", 2, 0, {"at": (0, 0, 0), "axis": (1, 0, 0)}),
        ([BALL, contact("ponctuelle", Y, normal="y")], "rotule", 3, 1, {"at": (0, 0, 0)}),
        ([BALL, contact("rotule", X)], "pivot", 1, 1, {"axis": (1, 0, 0)}),
        ([CYLINDER, contact("pivot-glissant", X, axis="x")], "pivot-glissant", 2, 4, {}),
        ([CYLINDER, contact("pivot-glissant", Y, axis=[1, 2, 3])], "encastrement", 0, 2, {}),
        ([CYLINDER, contact("ponctuelle", Y, normal="x")], "pivot", 1, 0, {}),
        ([CYLINDER, contact("ponctuelle", Y, normal=[1, 0, 1])], "helicoidale", 1, 0, {"pitch": -40 * math.tau}),
        ([contact("tige", X, axis="x"), contact("tige", Y, axis="y")], "lineaire-annulaire", 4, 0, {"at": (0, 0, 0)}),
        ([contact("lame", at, axis="x", normal="y") for at in (X, Y)], "glissiere", 1, 1, {"axis": (0, 1, 0)}),
        (
            [contact("appui-plan", between="20", normal="z"), contact("rotule", X, "12")],
            "ponctuelle",
            5,
            0,
            {"at": (50, 0, 0)},
        ),
        ([contact("pivot", between="20", axis="x"), contact("pivot", Z, "12", axis="y")], None, 2, 0, {}),
        ([contact("glissiere", between="20", axis="x"), contact("pivot", Z, "12", axis="y")], None, 2, 0, {}),
        ([contact("rotule", between="20"), contact("rotule", Z, "12")], "ponctuelle", 5, 0, {"normal": (0, 0, 1)}),
    ],
)
def test_composed_joints(joints, kind, dof, h, geometry):
    for form in (displaced(joints), in_floats(displaced(joints)), joints):
        s = solved(form, equivalent=["1", "0"])
        assert (s.equivalent.kind, s.equivalent.dof, s.h) == (kind, dof, h)
    for name, value in geometry.items():
        assert getattr(s.equivalent, name) == pytest.approx(value)


@pytest.mark.parametrize("kind", STANDARD_KINDS)
def test_each_joint_is_its_own_equivalent(kind):
    joints = random_joints(0, 2, 0, 9, (kind,))
    for form in (joints, displaced(joints)):
        found = solved(form, equivalent=["0", "1"]).equivalent
        assert (found.kind, found.dof) == (kind, STANDARD_KINDS[kind].dof)
        assert found.pitch == (pytest.approx(joints[0]["pitch"]) if kind == "helicoidale" else None)


@pytest.mark.parametrize("seed", range(40))
def test_statics_and_kinematics_agree_in_any_frame_scale_and_numbering(seed):
    joints = random_joints(seed, 2 + seed % 6, 1 + seed % 4, 1 if seed % 4 else 9)
    s = solved(joints, equivalent=["1", "0"])
    assert (s.Ic, s.rc, s.m, s.h) == counts_by_closure(joints)
    assert s.system.statics.rank == s.rs
    for form in (displaced(joints), scaled(joints, ("1e-30", "1e30*pi")[seed % 2]), in_floats(displaced(joints))):
        other = solved(form, equivalent=["1", "0"])
        assert (counts(other), other.equivalent.kind) == (counts(s), s.equivalent.kind)
    rng = random.Random(seed)
    names = dict(zip("0123456", rng.sample("abcdefg", 7), strict=True))
    renamed = [table | {"between": [names[solid] for solid in rng.sample(table["between"], 2)]} for table in joints]
    other = solved(rng.sample(renamed, len(joints)), ground=names["1"], equivalent=[names["1"], names["0"]])
    assert (counts(other), other.equivalent.kind) == (counts(s), s.equivalent.kind)


def test_four_bar_ratio_is_that_of_the_instant_centre():
    # The coupler's line meets the frame's at x = -120, so ω3/ω1 = 120/220.
    s = solved(four_bar((0, 0), (0, 30), (80, 50), (100, 0)), input="L10", output="L03")
    assert s.ratio == pytest.approx(-120 / 220)


@pytest.mark.parametrize(("xs", "m"), [((0.3, 0.1 + 0.2), 1), ((0.009, 9 * 0.001), 1), ((1, 1.000000000000001), 0)])
def test_floating_point_error_is_told_from_a_typed_difference(xs, m):
    assert solved([joint("pivot", "10", [x, 0, 0], axis="z") for x in xs]).m == m


def test_a_thousand_joints():
    s = solved(ladder(333))
    assert (s.L, s.m, s.h) == (1000, 1, 3 * 333)
