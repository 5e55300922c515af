"""The course's exercises on belts, friction wheels and gears, with their data pinned."""

import math
import random

import pytest
from mecatd.generator.errors import InputError
from mecatd.generator.exercise.variants import draw_exercise
from mecatd.generator.sheet import ExerciseSpec
from mecatd.graders.judge import judge
from mecatd.templates.catalogue import entries, find_template
from support import expected_answers

NAMES = [name for name, entry in entries().items() if entry.topic == "transmissions"]
BELT_8 = {"dA": 240, "N1": 300, "dB": 80, "dC": 320, "N3": 1800, "first_sought": "N2", "second_sought": "dD"}
GEARS_2 = {"module": 3, "a": 150, "ratio": 0.25, "mesh": "external", "pressure_angle": 20}


def drawn(name, seed, difficulty=2):
    return draw_exercise(find_template(name), ExerciseSpec(template=name, difficulty=difficulty), str(seed))


@pytest.mark.parametrize(
    ("template", "data", "published"),
    [
        ("belt-drive", {"sought": "d2", "d1": 140, "N1": 400, "N2": 700}, {"unknown": 80}),
        ("belt-drive", {"sought": "N2", "d1": 180, "N1": 300, "d2": 400}, {"unknown": 135}),
        ("belt-drive", {"sought": "d1-from-belt-speed", "N1": 800, "v": 12.56}, {"unknown": 299.85}),
        ("belt-drive", {"sought": "d2", "d1": 100, "N1": 1500, "N2": 250}, {"unknown": 600}),
        (
            "stepped-pulleys",
            {"smallest": 80, "reduction": 3, "a": 500},
            {"extreme": 240, "middle": 160, "length": 1515.5, "slack": 1515.5 - 1502.7},
        ),
        (
            "belt-train",
            {"dA": 125, "N1": 800, "dB": 250, "dC": 100, "dD": 200, "first_sought": "N2", "second_sought": "N3"},
            {"first": 400, "second": 200},
        ),
        (
            "belt-train",
            {"dA": 140, "N1": 750, "N2": 600, "dC": 90, "N3": 450, "first_sought": "dB", "second_sought": "dD"},
            {"first": 175, "second": 120},
        ),
        ("belt-train", BELT_8, {"first": 900, "second": 160, "first_belt": 3.770, "last_belt": 15.080}),
        ("friction-wheels", {"d1": 15, "N1": 1500, "d2": 45, "contact": "external"}, {"first": 500, "ratio": -1 / 3}),
        ("friction-wheels", {"a": 80, "N1": 2250, "N2": 750, "contact": "external"}, {"first": 40, "second": 120}),
        ("gear-train", {"stages": "external", "Z1": 12, "Z2": 48, "N1": 3000}, {"speed": -750}),
        ("tooth-counts", GEARS_2, {"Z1": 20, "Z2": 80}),
        ("tooth-counts", GEARS_2 | {"Z3": 13}, {"bound": 16.452}),
        ("tooth-counts", GEARS_2 | {"Z3": 17}, {"bound": 1309.86}),
        (
            "spur-pair",
            {"Z1": 20, "Z2": 90, "module": "2 mm", "N1": 3000, "mesh": "external"},
            {"pitch": math.tau, "height": 4.5, "d1": 40, "d2": 180, "da1": 44, "da2": 184, "a": 110}
            | {"ratio": -2 / 9, "N2": -666.67},
        ),
        ("spur-pair", {"Z1": 20, "Z2": 90, "module": 2, "mesh": "internal"}, {"a": 70, "ratio": 2 / 9, "da2": 176}),
        (
            "helical-pair",
            {"module": 2, "Z1": 20, "Z2": 80, "beta": 20},
            {"mt": 2.128356, "unknown": 106.41778, "alpha_t": 21.1728},
        ),
        ("helical-pair", {"module": 2, "Z1": 20, "Z2": 80, "a": 106.41778}, {"unknown": 20}),
    ],
)
def test_published_figures(template, data, published):
    answers = expected_answers(template, data)
    assert {name: answers[name].value for name in published} == pytest.approx(published, rel=1e-4)


def test_a_pair_from_its_pitch():
    data = {"module": 2, "Z2": 80, "reduction": 4, "mesh": "external"}
    answers = expected_answers("spur-pair", data, difficulty=3)
    assert [answers[name].value for name in ("pinion", "standard", "a")] == [20, 2, 100]


def test_pi_may_be_taken_as_3_14():
    answers = expected_answers("belt-train", BELT_8)
    assert judge(answers["first_belt"], "3,768 m/s").verdict == "correct"
    assert judge(answers["last_belt"], "15,072 m/s").verdict == "correct"


@pytest.mark.parametrize(
    ("template", "data", "question", "typed"),
    [
        ("gear-train", {"stages": "idler-internal", "convention": "output/input"}, "ratio", "(Z1/Z2)(Z2/Z3a)(Z3b/Z4)"),
        ("gear-train", {"stages": "external-internal", "convention": "input/output"}, "ratio", "-Z2aZ3/(Z1Z2b)"),
        ("belt-drive", {"sought": "d1-from-belt-speed"}, "literal", "60v/(π N1)"),
        ("belt-drive", {"sought": "d1-from-belt-speed"}, "literal", "2v/ω1"),
        ("belt-train", {"belt1": "open", "belt2": "open", "convention": "output/input"}, "ratio", "dA.dC/(dB.dD)"),
        ("helical-pair", {"sought": "beta"}, "literal", "arccos(mn(Z1+Z2)/(2a))"),
        ("rack-and-pinion", {"stage": "external", "side": "y"}, "law", "(d/2)(Z1/Z2a)"),
        ("tooth-counts", {"mesh": "external", "convention": "output/input"}, "literal", "2a/(m(1+1/r))"),
    ],
)
def test_other_right_forms_are_accepted(template, data, question, typed):
    assert judge(expected_answers(template, data)[question], typed).verdict == "correct"


@pytest.mark.parametrize("difficulty", [1, 2, 3])
def test_an_epicyclic_key_satisfies_both_rolling_conditions(difficulty):
    """In the plane of the figure, each contact point has one velocity."""
    for seed in range(12):
        ex = drawn("epicyclic-train", seed, difficulty)
        seen = ex.context
        rate = {seen["driver"]: 1, seen["fixed"]: 0, seen["output"]: seen["value"].value}
        planet_rates = []
        for mesh, _ in seen["steps"]:
            central, offset = mesh.first.diameter, mesh.second.diameter * (1 if mesh.kind == "internal" else -1)
            planet_rates.append(
                (rate[mesh.first.shaft] * central - rate[seen["carrier"]] * (central - offset)) / offset
            )
        assert planet_rates[0] == pytest.approx(planet_rates[1], abs=1e-9)


def test_an_epicyclic_carrier_turns_unless_the_sheet_holds_it():
    """Held, it would make the ratio a copy of the basic ratio."""
    contexts = [drawn("epicyclic-train", seed).context for seed in range(12)]
    assert all(seen["fixed"] != seen["carrier"] for seen in contexts)
    data = {"type": "simple", "held": "carrier", "sun": 24, "planet": 24}
    assert expected_answers("epicyclic-train", data)["value"].value == pytest.approx(-24 / 72)


def test_the_middle_belt_of_three_counts_for_the_requirement():
    data = {"dA": 100, "N1": 1200, "dB": 60, "dC": 200, "dD": 150, "dE": 80, "dF": 60, "limit": 15}
    data |= {"first_sought": "N2", "second_sought": "N3", "third_sought": "N4"}
    answers = expected_answers("belt-train", data, difficulty=3)
    assert answers["middle_belt"].value == pytest.approx(math.pi * 0.2 * 2000 / 60)
    assert judge(answers["verdict"], "b").verdict == "correct"


def test_a_racks_load_weighs_less_than_its_force_and_its_inertia_shows():
    for seed in range(12):
        seen = drawn("rack-and-pinion", seed, 3).context
        mass, force = seen["M"].value, seen["F"].value
        assert 9.81 * mass < force < 20 * mass * seen["gamma"].value


@pytest.mark.parametrize("name", NAMES)
def test_verdicts_are_balanced(name):
    met = sum(
        drawn(name, seed).asked["verdict"].answer.right == (0,) for seed in random.Random(1).sample(range(999), 30)
    )
    assert 7 <= met <= 23


@pytest.mark.parametrize(
    ("template", "data", "reason"),
    [
        ("spur-pair", {"Z1": 13, "Z2": 17, "mesh": "external"}, "interfere"),
        ("spur-pair", {"Z1": 40, "Z2": 30, "mesh": "internal"}, "ring must have more teeth"),
    ],
)
def test_impossible_pins_are_explained(template, data, reason):
    with pytest.raises(InputError, match=reason):
        expected_answers(template, data)
