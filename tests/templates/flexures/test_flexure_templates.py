"""The flexure templates: published figures with their data pinned, and other spellings of right answers."""

import math
from collections import Counter

import pytest
from mecatd.generator.errors import InputError
from mecatd.generator.exercise.variants import draw_exercise
from mecatd.generator.sheet import ExerciseSpec
from mecatd.graders.judge import judge
from mecatd.graders.marking import mark_questions
from mecatd.templates.catalogue import find_template
from support import expected_answers, variant

BLADES = {"E": "193 GPa", "L": "50 mm", "b": "10 mm", "h": "0.3 mm", "sigma_D": "700 MPa", "S": 1.5}
PUSHER = {"K": "500 N/m", "F_min": "2 N", "F_lim": "10 N", "pushes": "+x"}
CONVERTER = {"blades": 3, "side": "+x", "x": "2 mm", "L": "30 mm", "E": "210 GPa", "b": "10 mm", "h": "0.2 mm"}
EI, SIGMA = 193e3 * 10 * 0.3**3 / 12, 700 / 1.5  # in N and mm
NOTCH = 2 * 193e3 * 10 * 0.06**2.5 / (9 * math.pi * math.sqrt(3))


def drawn(template, data=None, seed="test", difficulty=2):
    return draw_exercise(
        find_template(template), ExerciseSpec(template=template, data=data or {}, difficulty=difficulty), seed
    )


@pytest.mark.parametrize(
    ("template", "data", "figures"),
    [
        (
            "blade-table",
            BLADES | {"blades": 2},
            {"sigma_adm": 466.67, "x_adm": 6.7166, "drop": 541.3, "k": 833.76, "F_adm": 5.6},
        ),
        ("blade-table", BLADES | {"x_req": "5 mm", "unknown": "h"}, {"sizing": 0.3 * 6.7166 / 5}),
        ("blade-table", BLADES | {"x_req": "5 mm", "unknown": "L"}, {"sizing": 50 * math.sqrt(5 / 6.7166)}),
        (
            "pusher-table",
            BLADES | PUSHER | {"blades": 2},
            {
                "x_s": 2.3988,
                "usable": 4.3178,
                "delta_min": 15.2,
                "x_p": 21.9166,
                "preload": 10.9583,
                "F_max": 19.9166,
                "x_lim": -0.7185,
            },
        ),
        (
            "pusher-table",
            BLADES | PUSHER | {"blades": 2, "pushes": "-x"},
            {"x_s": -2.3988, "usable": 4.3178, "F_max": 19.9166, "x_lim": 0.7185},
        ),
        (
            "notch-table",
            BLADES | PUSHER | {"h_c": "0.1 mm"},
            {"size": 3.1605, "k_c": 92.64, "F_c": 0.6222, "delta_min": 5.2444, "x_p": 11.961, "F_max": 9.961},
        ),
        ("notch-table", BLADES | PUSHER | {"L_c": "3.1605 mm"}, {"size": 0.1, "k_c": 92.64, "F_max": 9.961}),
        (
            "micrometric-converter",
            CONVERTER | {"x0": "0.5 mm"},
            {"k": 1866.7, "lambda1": 80, "lambda2": 120, "y": 40, "design": 50, "sigma_max": 350},
        ),
        ("micrometric-converter", CONVERTER | {"i": 50}, {"design": 0.5, "y": 40}),
        (
            "micrometric-converter",
            CONVERTER | {"i": -50, "side": "-x"},
            {"design": 0.5, "lambda2": 40, "y": -40, "sigma_max": 350},
        ),
        (
            "cross-pivot",
            BLADES | {"blades": 2, "crossing": "1/2"},
            {"k_theta": 2 * EI / 50, "theta_adm": math.degrees(0.80599), "C_adm": 2 * EI / 50 * 0.80599},
        ),
        (
            "compound-table",
            BLADES | {"layout": "2+2"},
            {"k": 833.76 / 2, "x_adm": 2 * 6.7166, "lambda2": 541.3, "lambda_r": 541.3, "lambda1": 0},
        ),
        ("compound-table", BLADES | {"layout": "double"}, {"k": 833.76, "x_adm": 2 * 6.7166, "F_adm": 11.2}),
        ("single-flexure", BLADES | {"end": "force"}, {"k": 3e3 * EI / 50**3, "stroke": 2 * 6.7166}),
        (
            "circular-notch",
            {"E": 193, "sigma_D": 700, "S": 1.5, "b": 10, "r": 3, "e": 0.06, "L": 50, "arms": 2},
            {
                "k_theta": NOTCH,
                "k": 4e3 * NOTCH / 50**2,
                "x_adm": 50 * 3 * math.pi * SIGMA / (4 * 193e3) * math.sqrt(50),
            },
        ),
        (
            "torsion-pivot",
            {"G": 80, "tau_adm": 200, "L": 20, "d": 1, "length_ratio": "1/2", "J": 10},
            {"k_theta": 1178.1, "theta_adm": math.degrees(0.05), "f0": math.sqrt(1.1781 / 1e-8) / math.tau},
        ),
    ],
)
def test_pinned_data_give_the_known_figures(template, data, figures):
    context = drawn(template, data).context
    assert {name: context[name].number for name in figures} == pytest.approx(figures, rel=1e-4)


def test_unequal_stages_leave_a_parasitic_motion():
    """Two blades against four: they take 2/3 of the travel, and the others rise by a quarter of their drop."""
    context = drawn("compound-table", BLADES | {"layout": "2+4"}, difficulty=3).context
    assert [context[name].number for name in ("x_adm", "lambda1")] == pytest.approx(
        [1.5 * 6.7166, 0.75 * 541.3], rel=1e-4
    )


@pytest.mark.parametrize(
    ("template", "data", "right"), [("pusher-table", {"blades": 2}, "b"), ("notch-table", {"h_c": 0.1}, "a")]
)
def test_only_the_notch_table_suits_the_published_pusher(template, data, right):
    assert expected_answers(template, BLADES | PUSHER | data | {"x_req": "6 mm"})["verdict"].typed() == right


@pytest.mark.parametrize(
    ("name", "counts", "signatures"),
    [
        ("five-rods", (2, 1, 1), ["x1 z1 rx1 rz2", "x2 z1 rx1 rz1"]),
        ("plate", (2, 1, 1), ["x1 y1 z1 rz2", "x1 y2 z1 rz1"]),
        ("1a", (5, 4, 1), ["x2"]),
        ("1b", (3, 2, 1), ["x2 y1 rz1"]),
        ("1c", (4, 4, 0), ["x1 rz1"]),
        ("1d", (3, 3, 0), ["x1 y1 rz1"]),
        ("1e", (3, 2, 1), ["x1 y1 rz2", "x2 y1 rz1"]),
        ("1f", (3, 0, 3), ["x1 y2 rz3", "x2 y2 rz2"]),
        ("1g", (3, 0, 3), ["x2 y1 rz3", "x2 y2 rz2"]),
        ("1h", (4, 4, 0), ["x1 y1"]),
        ("1i", (3, 2, 1), ["x1 y1 rz2"]),
        ("2a", (3, 0, 3), ["x1 y1 rz4", "x2 y2 rz2"]),
        ("2b", (3, 3, 0), ["x1 ry1 rz1"]),
        ("2c", (2, 2, 0), ["y1 z1 rx1 rz1"]),
        ("2d", (1, 1, 0), ["x1 z1 rx1 ry1 rz1"]),
        ("2e", (1, 0, 1), ["x1 z1 rx1 ry2 rz1"]),
        ("2f", (1, 0, 1), ["x1 z1 rx1 ry2 rz1"]),
        ("3a", (3, -3, 6), ["x1 y2 rz6"]),
        ("3b", (3, 3, 0), ["x1 y1 rz1"]),
    ],
)
def test_classic_guides_can_be_pinned(name, counts, signatures):
    answers = expected_answers("flexure-guide", {"guide": name})
    assert tuple(answers[count].value for count in ("DOF", "M", "DOH")) == counts
    assert {judge(answers["signature"], typed).verdict for typed in signatures} == {"correct"}


@pytest.mark.parametrize(("difficulty", "least", "most"), [(1, 0, 1), (2, 1, 3), (3, 2, 6)])
def test_random_guides_have_a_signature_and_the_wanted_difficulty(difficulty, least, most):
    for seed in range(10):
        context = drawn("flexure-guide", seed=str(seed), difficulty=difficulty).context
        charged = context["signature"].signatures[0]
        assert least <= context["DOH"].number <= most
        assert (charged.count(0), 6 - sum(charged)) == (context["DOF"].number, context["M"].number)


@pytest.mark.parametrize(
    ("template", "data", "question", "typed"),
    [
        ("blade-table", {"blades": 2}, "stiffness", "24EI/L^3"),
        ("blade-table", {"literal": "stroke"}, "limit", "sigma_D*L^2/(3*S*E*h)"),
        ("blade-table", {"blades": 3, "literal": "force"}, "limit", "k*sigma_adm*L^2/(3*E*h)"),
        ("pusher-table", {"pushes": "-x"}, "law", "F0 - k*x - K*x"),
        ("notch-table", {"unknown": "h_c"}, "condition", "h*(1 - (1 - 2*L_c/L)^3)"),
        ("micrometric-converter", {"side": "+x"}, "law", "3*((x+x0)^2 - x0^2 - x^2)/(5*L)"),
        ("micrometric-converter", {"side": "-x", "unknown": "x0"}, "relation", "-5*L/(6*i)"),
        ("cross-pivot", {"blades": 2}, "stiffness", "8*E*I*(1 - 3*rho + 3*rho^2)/L"),
        ("compound-table", {"layout": "2+2"}, "stiffness", "k1/2"),
        ("single-flexure", {"end": "guided", "section": "rod"}, "stiffness", "12*E*I/L^3"),
        ("torsion-pivot", {"length_ratio": 2}, "stiffness", "G*I0/L + G*I0/(2*L)"),
    ],
)
def test_other_forms_of_a_right_answer(template, data, question, typed):
    assert judge(expected_answers(template, data)[question], typed).verdict == "correct"


def test_a_forgotten_blade_is_carried_to_the_force():
    questions = variant("blade-table", BLADES | {"blades": 2}).questions
    typed = {"stiffness": "E*b*h^3/L^3", "k": "416,9 N/m", "x_adm": "6,72 mm", "F_adm": "2,8 N"}
    marks = mark_questions(questions, {q.id: typed.get(q.name, "") for q in questions}, {})
    verdicts = {question.name: mark.verdict for question, mark in zip(questions, marks, strict=True)}
    assert [verdicts[name] for name in typed] == ["wrong", "carried", "correct", "carried"]


@pytest.mark.parametrize("template", ["blade-table", "pusher-table", "cross-pivot"])
def test_verdicts_are_balanced_and_never_close(template):
    contexts = [drawn(template, seed=str(seed)).context for seed in range(40)]
    assert all(
        abs(c.result.value / c.limit.value - 1) > 0.03 for context in contexts for c in context["verdict"].conditions
    )
    met = Counter(c.met for context in contexts for c in context["verdict"].conditions)
    assert 25 <= met[True] <= 55


@pytest.mark.parametrize(
    ("template", "data", "reason"),
    [
        ("notch-table", BLADES | {"h_c": "0.4 mm"}, "h_c must be less than h"),
        ("circular-notch", {"r": "1 mm", "e": "0.5 mm"}, "at least 5 times e"),
    ],
)
def test_data_outside_the_model_are_refused(template, data, reason, monkeypatch):
    monkeypatch.setattr("mecatd.generator.exercise.variants.MAX_DRAWS", 30)
    with pytest.raises(InputError, match=reason):
        drawn(template, data)
