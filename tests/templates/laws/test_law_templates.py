"""The exercises on input-output laws, against published values and against their mechanisms closed with numbers."""

import importlib
import math

import pytest
from mecatd.generator.exercise.variants import draw_exercise
from mecatd.generator.sheet import ExerciseSpec
from mecatd.generator.solver.parametric.numeric import rates
from mecatd.graders.marking import mark_questions
from mecatd.templates.catalogue import find_template
from support import expected_answers, variant


@pytest.mark.parametrize(
    ("template", "data", "expected"),
    [
        (
            "mixer-law",
            {"R": 30, "l": 80, "d": 150, "theta10": 30, "omega": 10},
            {"angle": math.degrees(0.1886164), "speed": 3.306233},
        ),
        (
            "pump-law",
            {"R": 30, "d": 100, "h": 10, "alpha": 15, "theta": 30, "omega": 100, "pistons": 5, "bore": 20},
            {"position": 85.628, "speed": -696.1524, "stroke": 16.07695, "displacement": 25.25362, "flow": 24.11543},
        ),
        (
            "slider-crank-law",
            {"L1": 30, "L2": 90, "alpha": 30, "omega": 1},
            {"position": 114.72196, "speed": -0.01939155, "stroke": 60},
        ),
        ("lift-law", {"p1": 4, "p3": 40, "p4": 5, "Z3": 40, "Z4": 20, "omega": "60 tr/min"}, {"speed": -5}),
        ("slotted-lever-law", {"R": 100, "d": 300}, {"ratio": 2}),
        ("eccentric-law", {"e": 10, "R": 30, "omega": 100}, {"stroke": 20, "peak": 100}),
        ("screw-nut-law", {"p": 5, "encoder": 500}, {"lead": -5, "resolution": 10}),
    ],
)
def test_pinned_data_give_the_known_values(template, data, expected):
    answers = expected_answers(template, {"convention": 1, **data})
    assert {name: answers[name].value for name in expected} == pytest.approx(expected, rel=1e-6)


@pytest.mark.parametrize(
    ("template", "family"),
    [
        ("mixer-law", "MIXERS"),
        ("pump-law", "PUMPS"),
        ("slider-crank-law", "COMPRESSORS"),
        ("four-bar-law", "WIPERS"),
        ("slotted-lever-law", "SHAPERS"),
        ("eccentric-law", "CAMS"),
        ("actuator-arm-law", "ARMS"),
        ("screw-nut-law", "PLAIN"),
        ("lift-law", "LIFTS"),
    ],
)
@pytest.mark.parametrize("convention", [2, 12])
def test_the_key_closes_the_loops(template, family, convention):
    module = importlib.import_module(f"mecatd.templates.laws.{template.replace('-', '_')}")
    model = getattr(module, family).conventions[convention - 1].model
    spec = ExerciseSpec(template=template, data={"convention": convention})
    for seed in "abc":
        exercise = draw_exercise(find_template(template), spec, seed)
        terms = [exercise.context[name] for name in exercise.drawn if name != "convention"]
        pose = model.closed({term.name: term.value for term in terms})
        speed = pose[model.variables[model.inputs[0]].speed]
        truth = pose | {f"{name}'": slope * speed for name, slope in rates(model, pose, model.inputs[0]).items()}
        results = [asked.term for asked in exercise.asked.values() if asked.term and asked.term.number is not None]
        checked = {term.name: term.value for term in results if term.name.rstrip("'") in model.variables}
        assert checked and checked == pytest.approx({name: truth[name] for name in checked}, rel=1e-7)
        domain = exercise.asked["rate"].answer.domain
        allowed = domain.values_at({name: pose.get(name, span[0]) for name, span in domain.ranges.items()})
        assert set(model.variables) <= set(allowed)
        shared = allowed.keys() & truth.keys()
        assert {name: allowed[name] for name in shared} == pytest.approx({name: truth[name] for name in shared})


CRANK = {"L1": 30, "L2": 90, "alpha": 30, "omega": 100}
PUMP = {"R": 30, "d": 100, "h": 10, "alpha": 15, "theta": 30, "omega": 100, "pistons": 5, "bore": 20}
MIXER = {"R": 30, "l": 80, "d": 150, "theta10": 210, "omega": 10}


@pytest.mark.parametrize(
    ("template", "data", "typed", "verdicts"),
    [
        ("slider-crank-law", CRANK, {"rate": "-L1 ω sin α - L2 β' sin β"}, "correct"),
        ("slider-crank-law", CRANK, {"rate": "x'"}, "unreadable"),
        ("mixer-law", MIXER, {"rate": "R ω cos θ10/(d - λ)"}, "correct"),
        ("mixer-law", MIXER, {"angle": "349,2°"}, "correct"),
        ("mixer-law", MIXER, {"law": "atan(R sin θ10/l)", "sweep": "41,1°"}, "wrong carried"),
        ("mixer-law", MIXER, {"law": "asin(R sin θ10/l)", "sweep": "41,1°"}, "correct wrong"),
        (
            "slider-crank-law",
            CRANK,
            {"rod": "-asin(L1 sin α/L2)", "law": "2 L1 cos α + L2 cos β", "stroke": "120 mm"},
            "correct wrong carried",
        ),
        (
            "pump-law",
            PUMP,
            {"law": "d - h - R sin α sin θ", "stroke": "15,53 mm", "displacement": "24,4 cm3", "flow": "23,3 L/min"},
            "wrong carried carried carried",
        ),
        ("screw-nut-law", {"p": 5}, {"law": "-p θ/π", "lead": "-10 mm"}, "wrong carried"),
        (
            "eccentric-law",
            {"e": 10, "R": 30, "omega": 100},
            {"acceleration": "-R ω² sin θ", "peak": "300 m/s2"},
            "wrong carried",
        ),
        (
            "slotted-lever-law",
            {"R": 100, "d": 300},
            {"rate": "R ω (R + d cos θ)/d²", "ratio": "0,5"},
            "wrong carried",
        ),
    ],
)
def test_a_students_own_forms_and_errors(template, data, typed, verdicts):
    questions = variant(template, {"convention": 1, **data}).questions
    by_id = {question.id: typed[question.name] for question in questions if question.name in typed}
    assert [mark.verdict for mark in mark_questions(questions, by_id, {}) if mark.typed] == verdicts.split()
