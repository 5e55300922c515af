"""Mechanisms that no template uses, against laws and efforts worked out by hand."""

import math
from functools import cache
from pathlib import Path

import pytest
from mecatd.generator.draws import draw_student
from mecatd.generator.fields import Fields
from mecatd.generator.key import Person
from mecatd.generator.mechanism_file.reading import read_mechanism
from mecatd.generator.sheet import ExerciseSpec, Sheet
from mecatd.generator.solver.structure import analyse
from mecatd.graders.marking import mark_questions
from mecatd.templates.catalogue import template_for
from mecatd.templates.study.laws import laws_study
from mecatd.templates.study.statics import statics_study


def text_of(name):
    return (Path(__file__).with_name("mechanisms") / f"{name}.toml").read_text(encoding="utf-8")


def offset_crank_torque(alpha, step=1e-4):
    """By the balance of energy: the torque is the slope of kinetic and potential energy, plus the load's."""

    def pose(angle):
        beta = math.asin((0.02 - 0.04 * math.sin(angle)) / 0.14)
        x, y = 0.04 * math.cos(angle), 0.04 * math.sin(angle)
        return x + 0.07 * math.cos(beta), y + 0.07 * math.sin(beta), beta, x + 0.14 * math.cos(beta)

    def energy(angle):
        speeds = [100 * (b - a) / (2 * step) for a, b in zip(pose(angle - step), pose(angle + step), strict=True)]
        kinetic = sum(m * v**2 / 2 for m, v in zip((0.6, 0.6, 0.6 * 0.14**2 / 12, 0.4), speeds, strict=True))
        return kinetic + 0.6 * 9.81 * pose(angle)[1] + 2000 * pose(angle)[3]

    return (energy(alpha + step) - energy(alpha - step)) / (2 * step)


YOKE = {"R": 12, "N": 3000, "F": 80, "theta": 40}


@pytest.mark.parametrize(
    ("name", "data", "typed", "verdicts"),
    [
        ("scotch-yoke", YOKE, {"effort_law": "-R sin θ (F + m x'')", "effort": "0,433 N.m"}, "correct correct"),
        ("scotch-yoke", YOKE, {"effort_law": "R sin θ (m R N² cos θ - F)"}, "correct"),
        ("scotch-yoke", YOKE, {"law": "L cos θ", "stroke": "60 mm"}, "wrong carried"),
        (
            "offset-slider-crank",
            {"R": 40, "L": 140, "e": 20, "omega": 100, "F": 2, "alpha": 60},
            {
                "stroke": f"{math.sqrt(180**2 - 400) - math.sqrt(100**2 - 400)} mm",
                "effort": f"{offset_crank_torque(math.pi / 3)} N.m",
            },
            "correct correct",
        ),
        (
            "scissor-lift",
            {"L": 500, "V": -10, "M": 200, "x": 800},
            {"rate": "-V/tan α", "position": "600 mm", "effort_law": "-M (g + h'') x/h", "effort": "-2616 N"},
            "correct correct correct correct",
        ),
        ("toggle-press", {}, {"effort_law": "2 F sin β/cos(α - γ)"}, "correct"),
        (
            "geneva-drive",
            {"alpha": 20},
            {"position": "324,2°", "stroke": "90°", "effort_law": "(Cr - J β'')/λ"},
            "correct correct correct",
        ),
        (
            "governor",
            {"L": 180, "omega": 12, "theta": 35},
            {"effort_law": "(m L + 2 M a) g sin θ - m L ω² (e + L sin θ) cos θ", "effort": "1,449 N.m"},
            "correct correct",
        ),
    ],
)
def test_answers_worked_by_hand(name, data, typed, verdicts):
    spec = ExerciseSpec(mechanism=f"{name}.toml", mechanism_text=text_of(name), data=data)
    questions = draw_student(Sheet("TD", (spec,)), [template_for(spec)], "test", Person("001", "Sujet 1")).questions
    by_id = {question.id: typed[question.name] for question in questions if question.name in typed}
    assert [mark.verdict for mark in mark_questions(questions, by_id, {}) if mark.typed] == verdicts.split()


@cache
def study(name):
    source = read_mechanism(Fields.parse(text_of(name), name))
    blocks = laws_study(analyse(source.mechanism), source.model) + statics_study(source.mechanism, source.model)
    return repr(blocks).replace("\\\\", "\\")


@pytest.mark.parametrize(
    ("name", "phrase", "count"),
    [
        ("governor", "93{,}19", 1),  # 2 a (cos 15° - cos 60°): the stroke over θ, not over the spin
        ("governor", "la dérivée de", 0),
        ("governor", r"\sin \psi \sin \theta", 0),
        ("scissor-lift", "On lit sur", 1),
        ("scissor-lift", r"\boxed{F_{m} = -\frac{M\,g}{\tan \alpha}}", 1),
        ("scissor-lift", "Z_{01}", 0),
    ],
)
def test_the_study_is_as_short_as_a_teachers(name, phrase, count):
    assert study(name).count(phrase) == count
