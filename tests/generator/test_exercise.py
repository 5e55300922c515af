import math
import random

import pytest
from mecatd.generator import Exercise, InputError
from mecatd.generator.draws import draw_student
from mecatd.generator.key import Person
from mecatd.generator.sheet import read_sheet
from mecatd.templates.catalogue import template_for
from support import write_winch_sheet


def drawn(tmp_path, settings="", exercise="", who="a"):
    sheet = read_sheet(write_winch_sheet(tmp_path, settings, exercise))
    return draw_student(sheet, [template_for(spec, tmp_path) for spec in sheet.exercises], "seed", Person(who, ""))


def test_pins_are_converted_and_the_key_uses_them(tmp_path):
    student = drawn(
        tmp_path, exercise='[exercise.data]\nD = "0,25 m"\nN = { min = 45, max = "45 tr/min" }\nF = ["2 kN"]'
    )
    assert student.questions[3].expected.value == pytest.approx(2000 * 0.125 * 45 * math.pi / 30)


def test_chosen_questions_are_renumbered_and_share_the_points(tmp_path):
    tuned = 'points = 7\nquestions = ["omega", "V", "P"]\n[exercise.question.P]\npoints = 4\ntolerance = 0.05'
    questions = drawn(tmp_path, 'tolerance = "2 %"', tuned).questions
    assert [(q.id, q.points, q.expected.tolerance) for q in questions] == [
        ("Q1", 1.5, 0.02),
        ("Q2", 1.5, 0.02),
        ("Q3", 4, 0.05),
    ]
    assert list(questions[2].carry.uses.values()) == ["Q1"]  # the torque is no longer asked


def test_variant_depends_on_the_student_unless_common(tmp_path):
    assert drawn(tmp_path) == drawn(tmp_path)
    assert drawn(tmp_path).questions != drawn(tmp_path, who="b").questions
    assert drawn(tmp_path, "common = true").questions == drawn(tmp_path, "common = true", who="b").questions


@pytest.mark.parametrize(
    ("settings", "exercise", "said"),
    [
        ("titel = 1", "", 'unknown field "titel". Did you mean "title"'),
        ("", "point = 2", 'exercise 1: unknown field "point". Did you mean "points"'),
        ("", "points = -2", "between 0.01 and 1000"),
        ("", "points = nan", "between 0.01 and 1000"),
        ("tolerance = 5", "", '0.02 or "2 %"'),
        ("difficulty = 4", "", "Choose from: 1, 2, 3"),
        ("format = 2", "", "newer mecatd"),
        ('[online]\ndeadline = "demain"', "", "is no date"),
        ("", 'questions = ["omga"]', 'Did you mean "omega"'),
        ("", "[exercise.data]\nVmin = 1", 'Did you mean "V_min"'),
        ("", '[exercise.data]\nD = "2 N"', 'data "D".*wrong dimension'),
        ("", '[exercise.data]\nD = "-2 mm"', "not positive"),
        ("", "[exercise.data]\nD = { min = 900 }", 'no value is left for "D"'),
        ("", "[exercise.data]\nD = 200\nN = 30\nV_min = 0.314", "too close.*Change or remove"),
        ("", "points =\u00a01", "no-break space"),
        ("", "points = 1,5", "not valid TOML.*line 5"),
    ],
)
def test_bad_sheet_names_the_place_and_the_mend(tmp_path, settings, exercise, said):
    with pytest.raises(InputError, match=said):
        drawn(tmp_path, settings, exercise)


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_sheet_as_notepad_saves_it(tmp_path, encoding):
    (tmp_path / "td.toml").write_bytes('title = "Chaînes"\r\n[[exercise]]\r\ntemplate = "x"\r\n'.encode(encoding))
    assert read_sheet(tmp_path / "td.toml").title == "Chaînes"


def test_worked_line_is_literal_then_numerical_then_framed():
    ex = Exercise(random.Random(0), {})
    m, teeth = ex.given("m", 2.5, "mm"), ex.given("Z", 20)
    worked = ex.ask_quantity("d", m * teeth, "mm").worked.tex
    assert worked == r"d = m\,Z = 2{,}5\,\mathrm{mm} \times 20 = \boxed{50\,\mathrm{mm}}"


def test_a_step_has_no_frame_and_a_positive_number_no_bars():
    ex = Exercise(random.Random(0), {})
    r, s = ex.given("r", 2), ex.given("s", -3)
    line = ex.let("p", abs(r) * abs(s)).step.tex
    assert line.endswith(r"= 2 \times \left| -3 \right| = 6")


def test_rounding_noise_is_zero_but_a_small_value_is_not():
    ex = Exercise(random.Random(0), {})
    ex.given("theta", 90, "°"), ex.given("h", 0.1, "mm")
    assert ex.let("x", "h*cos(theta)", "mm").number == 0
    assert ex.let("I", "h^4/12", "m^4").number == pytest.approx(1e-16 / 12, rel=1e-12, abs=0)


@pytest.mark.parametrize(
    ("total", "points"), [(6, [1.25, 1.25, 1.25, 1.25, 1]), (1, [0.2] * 5), (10, [2] * 5), (0.02, [0.004] * 5)]
)
def test_points_are_shared_in_round_steps(tmp_path, total, points):
    assert [q.points for q in drawn(tmp_path, exercise=f"points = {total}").questions] == pytest.approx(points)
