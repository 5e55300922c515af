import pytest
from mecatd.graders.judge import judge
from mecatd.graders.marking import mark_questions
from support import expected_answers, variant

MIXER = {"convention": 1, "R": 30, "l": 80, "d": 150, "theta10": 30, "Ze": 100, "Ne": "2000 N.mm", "reaction": "L21"}
# 100 bar on 100 mm² give the published 1000 N.
PUMP = {"convention": 1, "R": 30, "d": 100, "h": 10, "alpha": 15, "theta": 30, "pressure": 100, "bore": "20/sqrt(pi)"}
LEVER = {"convention": 1, "a": 80, "d": 30, "e": 5, "m3": 0.6, "E": "2e-4 kg.m^2", "omega": 300}
CHUCK = LEVER | {"b": 45, "c": 15, "r": 60, "m4": 0.5, "Fa": 5000}

PUBLISHED = [
    (
        "mixer-statics",
        MIXER | {"joint": "pivot", "moment": "N01"},
        {
            "axial": "Ze",
            "lateral": "Ne/(l cos θ30)",
            "bending": "λ Ne/(l cos θ30)",
            "torque_law": "R Ze sin θ10 - h Ne/sqrt(l² - R² sin²θ10)",
            "spare": "1",
            "force": "25,45139 N",
            "torque": "838,7535 N.mm",
        },
    ),
    ("mixer-statics", MIXER | {"joint": "rotule"}, {"spare": "0", "torque": "838,7535 N.mm"}),
    (
        "pump-statics",
        PUMP | {"reaction": "L10"},
        {
            "thrust": "1000 N",
            "plate": "F/cos α",
            "lateral": "F tan α",
            "tilting": "λ F tan α",
            "torque_law": "R F tan α cos θ",
            "torque": "6961,524 N.mm",
            "load": "1035,276 N",
        },
    ),
    (
        "chuck-inertia",
        LEVER | {"axis": "B"},
        {
            "moment": "B - m3 (e² + d²)",
            "product": "E - m3 e d",
            "velocity": "(a - e) ω y1",
            "acceleration": "-(a - e) ω² x1",
            "kinetic": "-(E - m3 e d) ω x1 + (C - m3 e²) ω z0",
            "central": "-(E - m3 e d) ω²",
            "dynamic": "-(E - m3 a d) ω²",
            "value": "111,6 N.m",
        },
    ),
    (
        "chuck-clamping",
        CHUCK,
        {
            "pull": "Fa",
            "push": "(b Fa - (E - m3 a d) ω²)/c",
            "acceleration": "-r ω² x1",
            "law": "X43 - m4 r ω²",
            "condition": "m3 a d - m4 r c - E > 0",
            "clamping": "19740 N",
        },
    ),
]


@pytest.mark.parametrize(("template", "data", "published"), PUBLISHED, ids=[case[0] for case in PUBLISHED])
def test_published_results_are_right(template, data, published):
    answers = expected_answers(template, data)
    for name, typed in published.items():
        assert judge(answers[name], typed).verdict == "correct", name
        if answers[name].kind == "quantity":
            assert answers[name].tolerance == 0.01


def test_a_condition_without_the_jaw_is_wrong():
    assert judge(expected_answers("chuck-clamping", CHUCK)["condition"], "E < m3 a d").verdict == "wrong"


@pytest.mark.parametrize(
    ("template", "data", "slip", "followed"),
    [
        ("mixer-statics", MIXER, {"lateral": "Ne/l"}, {"torque_law": "R Ze sin θ10 - R Ne cos θ10/l"}),
        ("pump-statics", PUMP | {"reaction": "L10"}, {"lateral": "F sin α"}, {"torque_law": "R F sin α cos θ"}),
        ("chuck-inertia", LEVER, {"product": "E"}, {"central": "-E ω²"}),
        (
            "chuck-clamping",
            CHUCK,
            {"dynamic": "-E ω²"},
            {"push": "(b Fa - E ω²)/c", "law": "(b Fa - E ω²)/c - m4 r ω²", "clamping": "11100 N"},
        ),
    ],
)
def test_a_slip_costs_once(template, data, slip, followed):
    questions = {question.name: question for question in variant(template, data).questions}
    typed = {questions[name].id: text for name, text in (slip | followed).items()}
    verdicts = {mark.id: mark.verdict for mark in mark_questions(list(questions.values()), typed, {"carried": 1})}
    assert {name: verdicts[questions[name].id] for name in followed} == dict.fromkeys(followed, "carried")


@pytest.mark.parametrize("convention", [2, 3, 5, 8, 10])
def test_lettering_and_axes_do_not_change_the_chuck(convention):
    """Turned upside down, the same lever has the opposite product of inertia."""
    upside_down = (convention - 1) % 4 > 1
    data = CHUCK | {"convention": convention, "E": [-200 if upside_down else 200]}
    assert expected_answers("chuck-clamping", data)["clamping"].value == pytest.approx(19740)
