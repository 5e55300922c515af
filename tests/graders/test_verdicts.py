"""A closing verdict is marked against the student's own values."""

import random

import pytest
from mecatd.generator import Exercise, TemplateError, at_least, at_most
from mecatd.generator.exercise.builder import Redraw
from mecatd.generator.key import read_key
from mecatd.graders.marking import mark_questions
from support import run_cli, variant, write_winch_sheet


def last_verdict(questions, typed):
    return mark_questions(questions, {q.id: typed.get(q.name, "") for q in questions}, {})[-1].verdict


@pytest.fixture(scope="module")
def winch(tmp_path_factory):
    """V = π × 0.1 = 0.314 m/s, where 0.5 m/s is required: no."""
    folder = tmp_path_factory.mktemp("winch")
    sheet = write_winch_sheet(folder, exercise='data = { D = "200 mm", N = "30 tr/min", V_min = "0.5 m/s" }')
    assert run_cli("generate", sheet, "--count", 1, "--out", folder / "class", "--engine", "none")[0] == 0
    return read_key(folder / "class").students[0].questions


@pytest.mark.parametrize(
    ("typed", "verdict"),
    [
        ({"V": "0,314 m/s", "verdict": "non"}, "correct"),
        ({"V": "0,314 m/s", "verdict": "oui"}, "wrong"),
        ({"V": "0,628 m/s", "verdict": "oui"}, "carried"),
        ({"V": "628 mm/s", "verdict": "a"}, "carried"),
        ({"V": "0,628", "verdict": "oui"}, "carried"),
        ({"V": "0,5 m/s", "verdict": "oui"}, "carried"),
        ({"V": "0,628 m/s", "verdict": "non"}, "correct"),
        ({"V": "0,4 m/s", "verdict": "oui"}, "wrong"),
        ({"V": "400 mm/s", "verdict": "oui"}, "wrong"),
        ({"verdict": "oui"}, "wrong"),
        ({"omega": "30 rad/s", "verdict": "oui"}, "wrong"),
        ({"V": "beaucoup", "verdict": "oui"}, "wrong"),
    ],
)
def test_one_condition(winch, typed, verdict):
    assert last_verdict(winch, typed) == verdict


# The stroke is 6.72 mm for 6 mm required, and the force 5.6 N for 8 N at most: both are met.
BLADES = {"blades": 2, "L": 50, "b": 10, "h": 0.3, "E": 193, "sigma_D": 700, "S": 1.5}
LIMITS = {"second_requirement": "force", "x_req": "6 mm", "F_lim": "8 N"}


@pytest.mark.parametrize(
    ("stroke", "force", "option"),
    [
        ("3 mm", "5 N", "c"),
        ("7 mm", "9 N", "b"),
        ("3 mm", "9 N", "d"),
        ("0 mm", "9 N", "b"),
        ("", "9 N", "b"),
        ("3", "5", "c"),
        ("0,003", "5", "c"),
        ("0,00672", "9", "b"),
    ],
)
def test_two_conditions_leave_one_other_option(stroke, force, option):
    questions = variant("blade-table", BLADES | LIMITS).questions
    verdicts = {o: last_verdict(questions, {"x_adm": stroke, "F_adm": force, "verdict": o}) for o in "abcd"}
    assert verdicts == dict.fromkeys("abcd", "wrong") | {"a": "correct", option: "carried"}


def test_shuffled_options_follow_a_wrong_count():
    for seed in "abc":
        questions = variant("parallel-joints", {"layout": "ball-ring"}, seed).questions  # isostatic
        options = questions[-1].expected.options
        own = "Seule E1" if "Les deux" in options[questions[-1].expected.right[0]] else "Aucune"
        letter = next("abcd"[rank] for rank, text in enumerate(options) if text.startswith(own))
        assert last_verdict(questions, {"h": "1", "verdict": letter}) == "carried"


@pytest.mark.parametrize("force", [97.5, 100, 102.5])
def test_a_close_call_is_drawn_again(force):
    ex = Exercise(random.Random(0), {})
    with pytest.raises(Redraw, match="within 3 %"):
        ex.ask_verdict("verdict", at_most(ex.given("F", force, "N"), ex.given("F_lim", 0.1, "kN")))


def test_a_count_may_equal_its_limit():
    ex = Exercise(random.Random(0), {})
    ex.ask_verdict("verdict", at_most(ex.ask_integer("h", 2), 2))
    assert ex.context["verdict"].option == "yes"


def test_three_conditions_are_refused():
    ex = Exercise(random.Random(0), {})
    with pytest.raises(TemplateError, match="one or two"):
        ex.ask_verdict("verdict", *[at_least(ex.given("F", 2), 1)] * 3)
