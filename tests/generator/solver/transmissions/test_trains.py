import math
import random
from fractions import Fraction

import numpy as np
import pytest
from mecatd.generator.expressions import as_expr, parse, to_text
from mecatd.generator.solver.structure import analyse
from mecatd.generator.solver.transmissions import (
    Mesh,
    Shaft,
    Train,
    TrainError,
    Wheel,
    basic_ratio,
    belts,
    essential,
    exact_law,
    law,
    ratio,
    solve_for,
    teeth,
    torques,
)
from mecatd.generator.solver.transmissions.gearing import pairs, rates
from mecatd.generator.triples import direction
from support.gear_trains import Gearbox, planetary, random_gearbox

TWENTY = parse("20°")


def wheel(name):
    return Wheel(name[1], parse(name))


def chain(*meshes, axes="xxxxxx"):
    built = tuple(Mesh(kind, wheel(first), wheel(second), *rest) for kind, first, second, *rest in meshes)
    names = dict.fromkeys(each.shaft for mesh in built for each in mesh.wheels)
    return Train(tuple(map(Shaft, names, axes)), built)


def epicyclic(*meshes):
    """Planet 2 turns in carrier 4."""
    return Train((Shaft("1"), Shaft("2", carrier="4"), Shaft("3"), Shaft("4")), chain(*meshes).meshes)


SIMPLE = epicyclic(("external", "Z1", "Z2"), ("internal", "Z2", "Z3"))


@pytest.mark.parametrize(
    ("train", "output", "held", "written"),
    [
        (chain(("external", "Z1", "Z2")), "2", "", "-Z1/Z2"),
        (chain(("internal", "Z1", "Z2")), "2", "", "Z1/Z2"),
        (chain(("open-belt", "d1", "d2")), "2", "", "d1/d2"),
        (chain(("crossed-belt", "d1", "d2")), "2", "", "-d1/d2"),
        (chain(("external", "Z1", "Z2"), ("external", "Z2", "Z3")), "3", "", "Z1/Z3"),
        (chain(("external", "Z1", "Z2a"), ("internal", "Z2b", "Z3")), "3", "", "-Z1*Z2b/(Z2a*Z3)"),
        (SIMPLE, "4", "3", "Z1/(Z1 + Z3)"),
        (SIMPLE, "3", "4", "-Z1/Z3"),
        (epicyclic(("external", "Z1", "Z2a"), ("internal", "Z2b", "Z3")), "4", "3", "Z1*Z2b/(Z1*Z2b + Z2a*Z3)"),
        (epicyclic(("external", "Z1", "Z2a"), ("external", "Z2b", "Z3")), "4", "3", "Z1*Z2b/(Z1*Z2b - Z2a*Z3)"),
    ],
)
def test_ratios_are_written_as_in_the_textbooks(train, output, held, written):
    assert to_text(ratio(train, output, "1", held)) == written


def test_epicyclic_stages_in_series_stay_a_product():
    second = chain(("external", "Z4", "Z5"), ("internal", "Z5", "Z3b")).meshes
    train = Train((*SIMPLE.shafts, Shaft("5", carrier="6"), Shaft("6")), SIMPLE.meshes + second)
    assert to_text(ratio(train, "6", "1", "3")) == "Z1*Z4/((Z1 + Z3)*(Z3b + Z4))"
    assert to_text(basic_ratio(train, "3", "1", "4")) == "-Z1/Z3"


def test_a_bevel_differential_turns_at_the_mean_of_its_wheels():
    planet = Wheel("2", parse("Zs"))
    sides = [Mesh("bevel", Wheel(name, parse("Z")), planet, "y", facing) for name, facing in (("1", "-x"), ("3", "x"))]
    train = Train((Shaft("1"), Shaft("2", "y", "4"), Shaft("3"), Shaft("4")), tuple(sides))
    assert {name: to_text(factor) for name, factor in law(train, "4", ["1", "3"]).items()} == {"1": "1/2", "3": "1/2"}


def test_a_locked_or_loose_train_is_refused():
    triangle = chain(("external", "Z1", "Z2"), ("external", "Z2", "Z3"), ("external", "Z3", "Z1"))
    with pytest.raises(TrainError, match="locked"):
        ratio(triangle, "3", "1")
    with pytest.raises(TrainError, match="not fixed"):
        ratio(SIMPLE, "4", "1")


@pytest.mark.parametrize("seed", range(40))
def test_ratios_agree_with_the_rank_of_the_same_train_in_space(seed):
    box, last = random_gearbox(random.Random(seed))
    structure = analyse(box.mechanism(["1"], last))
    assert box.value(ratio(box.train, last, "1")) == pytest.approx(structure.ratio)
    assert float(exact_law(box.train, last, ["1"], box.sizes)["1"]) == pytest.approx(structure.ratio)
    found = pairs(structure)
    assert [pair.carrier for pair in found] == [box.train.carrier(mesh) for mesh in box.meshes]
    assert [pair.module for pair in found] == pytest.approx([2] * len(found))
    output = rates(structure.mechanism, found)[-1]
    assert (output.solid, float(output.exact["1"])) == (last, pytest.approx(structure.ratio))


def test_a_second_planet_adds_nothing():
    box = planetary(planets=2)
    assert exact_law(box.train, "2", ["1"], box.sizes) == {"1": Fraction(1, 4)}
    assert len(essential(box.train, box.sizes).meshes) == len(box.shafts) - 1  # one mobility


def test_two_paths_turn_only_with_equal_ratios():
    box = Gearbox()
    first, second = box.shaft(0), box.shaft(60)
    box.mesh(first, second, (20, 40))
    box.mesh(first, second, (10, 20))
    assert to_text(ratio(essential(box.train, box.sizes), "2", "1")) == "-Z1_20/Z2_40"
    box.mesh(first, second, (25, 35))
    with pytest.raises(TrainError, match="locked"):
        exact_law(box.train, "2", ["1"], box.sizes)


def test_torques_on_a_planetary_follow_the_lever_rule():
    """The planet is a lever: sun and ring push it alike, and the carrier holds both."""
    found = {name: t.evaluate({"Z1": 20, "Z2": 30, "Z3": 80}) for name, t in torques(SIMPLE, "1", ["3", "4"]).items()}
    assert found == pytest.approx({"3": 80 / 20, "4": -2 * 50 / 20})


@pytest.mark.parametrize("towards", ["y", "-y"])
@pytest.mark.parametrize("facing", ["x", "-x"])
def test_bevel_wheels_roll_about_the_line_from_their_apex_to_the_contact(towards, facing):
    train = chain(("bevel", "Z1", "Z2", towards, facing), axes="xy")
    contact = 20 * np.array(direction(towards)) + 50 * np.array(direction(facing))
    relative = (-1, ratio(train, "2", "1").evaluate({"Z1": 20, "Z2": 50}), 0)
    assert np.cross(relative, contact) == pytest.approx(0)


@pytest.mark.parametrize("hand", [1, -1])
@pytest.mark.parametrize("towards", ["y", "-y"])
def test_a_worm_slides_along_its_thread(towards, hand):
    """At the contact, the relative velocity is tangent to the helix."""
    starts, count, radius = 2, 40, 5.0  # the module is 1
    train = chain(("worm", "Z1", "Z2", towards, "", hand), axes="xz")
    rate, radial = ratio(train, "2", "1").evaluate({"Z1": starts, "Z2": count}), np.array(direction(towards))
    around = np.cross((1, 0, 0), radius * radial)
    tangent = around + hand * np.array((starts / 2, 0, 0))
    assert np.cross(around - np.cross((0, 0, rate), -count / 2 * radial), tangent) == pytest.approx(0)


@pytest.mark.parametrize(
    ("side", "axis", "speed"), [("-y", "x", 30), ("y", "x", -30), ("x", "y", 30), ("-x", "y", -30)]
)
def test_a_rack_moves_with_the_rim(side, axis, speed):
    mesh = Mesh("rack", Wheel("1", parse("m*Z/2")), Wheel("2", as_expr(1)), side)
    assert ratio(Train((Shaft("1", "z"), Shaft("2", axis)), (mesh,)), "2", "1").evaluate({"m": 3, "Z": 20}) == speed


@pytest.mark.parametrize(("unknown", "written"), [("d2", "N1*d1/N2"), ("d1", "N2*d2/N1"), ("N1", "N2*d2/d1")])
def test_any_one_unknown_of_a_belt(unknown, written):
    speeds = {"1": parse("N1"), "2": parse("N2")}
    assert to_text(solve_for(chain(("crossed-belt", "d1", "d2")), parse(unknown), speeds)) == written


@pytest.mark.parametrize("formula", [belts.length, belts.usual_length])
@pytest.mark.parametrize(("small", "large", "published"), [(80, 240, 1515.5), (160, 160, 1502.7)])
def test_open_belt_lengths(formula, small, large, published):
    assert formula(*map(as_expr, (small, large, 500))).evaluate() == pytest.approx(published, abs=0.05)


def test_a_crossed_belt_fits_every_step_of_one_sum():
    lengths = [belts.length(*map(as_expr, (small, 320 - small, 500)), True).evaluate() for small in (80, 120, 160)]
    # Unfolded, it is the open belt around a point and a pulley of the summed diameters.
    assert lengths == pytest.approx([2 * math.sqrt(500**2 - 160**2) + 320 * (math.pi - math.acos(160 / 500))] * 3)


@pytest.mark.parametrize(("pinion", "limit"), [(13, 16.45), (14, 26.12), (15, 45.49), (16, 101.07), (17, 1309.86)])
def test_published_interference_limits(pinion, limit):
    assert teeth.interference_limit(pinion, TWENTY).evaluate() == pytest.approx(limit, abs=0.005)
    assert not teeth.interferes(pinion, math.floor(limit))
    assert teeth.interferes(pinion, math.floor(limit) + 1)


def test_eighteen_teeth_mesh_with_any_wheel():
    assert teeth.interference_limit(18, TWENTY).evaluate() < 0
    assert not teeth.interferes(18, 10**6)


@pytest.mark.parametrize("pinion", range(18, 25))
def test_the_least_ring_by_formula_and_by_its_tip_circle(pinion):
    least = math.ceil(teeth.interference_limit(pinion, TWENTY, internal=True).evaluate())
    assert not teeth.interferes(pinion, least, internal=True)
    assert teeth.interferes(pinion, least - 1, internal=True)
