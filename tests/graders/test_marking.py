"""Error carried forward, and credit. The figures are worked by hand in the comments."""

import random

import pytest
from mecatd.generator.answers import Domain, Formula, Integer, Mistake, Quantity
from mecatd.generator.errors import InputError
from mecatd.generator.key import Carry, Question
from mecatd.graders.marking import check_credit, mark_questions


def question(number, expected, symbol="", recipe="", values=None, mistakes=()):
    uses = {f"answer{n}": f"Q{n}" for n in range(1, number) if f"answer{n}" in recipe}
    carry = Carry(recipe, uses, values or {}) if recipe else None
    return Question(f"Q{number}", "t", expected.kind, 2, expected.typed(), expected, "", symbol, mistakes, carry)


def marks(questions, texts, credit=None):
    typed = {f"Q{number}": text for number, text in enumerate(texts, 1)}
    return mark_questions(questions, typed, credit or {})


# r = 0.25; N = r × 1200 tr/min = 300 tr/min; V = N × 0.1 m = 3.1416 m/s.
SPEED = 1200 * 3.141592653589793 / 30
INVERSE = Mistake("driven-over-driver", Quantity(4.0), "Menante sur menée.")
TRAIN = (
    question(1, Quantity(0.25), "r", mistakes=(INVERSE,)),
    question(2, Quantity(300.0, "tr/min"), "N", "answer1*Ne", {"Ne": SPEED}),
    question(3, Quantity(3.14159, "m/s"), "V", "answer2*R", {"R": 0.1}),
)
# x = R cos θ; v = dx/dθ ω; at θ = 30°, R = 40 mm, ω = 10 rad/s, v = -200 mm/s.
CRANK_DOMAIN = Domain({"R": (0.03, 0.05), "omega": (5, 15), "theta": (0, 6.28)}, {"D": "2*R"})
CRANK_VALUES = {"R": 0.04, "D": 0.08, "omega": 10, "theta": 0.5235987756}
CRANK = (
    question(1, Formula("R*cos(theta)", CRANK_DOMAIN), "x"),
    question(2, Formula("-R*omega*sin(theta)", CRANK_DOMAIN), "v", "diff(answer1, theta)*omega", CRANK_VALUES),
    question(3, Quantity(-200.0, "mm/s"), "v", "answer2", CRANK_VALUES),
)
# h = m + 6γ - Ic = 1 + 6 - 4.
COUNTS = (question(1, Integer(1)), question(2, Integer(1)), question(3, Integer(3), "h", "answer2 + 6*answer1 - 4"))
# I = 2 mm⁴; k = E I / L³ with E = 500 N/mm², L = 10 mm: 1 N/mm.
BLADE_VALUES = {"E": 5e8, "L": 0.01, "I": 2e-12}
BLADE = (
    question(1, Quantity(2.0, "mm^4"), "I"),
    question(2, Formula("E*I/L^3", Domain({"E": (4e8, 6e8), "L": (0.01, 0.02), "I": (1e-12, 3e-12)})), "k"),
    question(3, Quantity(1.0, "N/mm"), "k", "answer2", BLADE_VALUES),
)
# A difference that magnifies a fair rounding: 100.4 - 99 = 1.4.
GAP = (question(1, Quantity(100.4, "mm")), question(2, Quantity(1.4, "mm"), "", "answer1 - a", {"a": 0.099}))


@pytest.mark.parametrize(
    ("questions", "texts", "reasons"),
    [
        (TRAIN, ("1/4", "300 tr/min", "3,14 m/s"), "correct correct correct"),
        (TRAIN, ("4", "4800 tr/min", "50,27 m/s"), "driven-over-driver carried carried"),
        (TRAIN, ("4", "300 tr/min", "3,14 m/s"), "driven-over-driver correct correct"),
        (TRAIN, ("0,5", "", "6,283 m/s"), "wrong blank carried"),
        (TRAIN, ("0,5", "???", "6,283 m/s"), "wrong syntax carried"),
        (TRAIN, ("", "600 tr/min", "6,283 m/s"), "blank wrong carried"),
        (TRAIN, ("", "", "6,283 m/s"), "blank blank wrong"),
        (TRAIN, ("0,5", "700 tr/min", "6,283 m/s"), "wrong wrong wrong"),
        (TRAIN, ("0,5", "600", "6,283 m/s"), "wrong missing-unit carried"),
        (TRAIN, ("0,5", "62,83", "6,283 m/s"), "wrong missing-unit carried"),
        (TRAIN, ("0", "0", "0"), "wrong wrong wrong"),
        (TRAIN, ("0", "", "0 m/s"), "wrong blank wrong"),
        (TRAIN, ("1", "1200 tr/min", "12,57 m/s"), "wrong wrong carried"),
        (TRAIN, ("1e300", "1e300 tr/min", "1 m/s"), "wrong wrong wrong"),
        (CRANK, ("R sin θ", "Rω cos θ", "346,4 mm/s"), "wrong carried carried"),
        (CRANK, ("D sin θ", "2Rθ' cos θ", "0,693 m/s"), "wrong carried carried"),
        (CRANK, ("R sin θ", "", "346,4 mm/s"), "wrong blank carried"),
        (CRANK, ("R sin θ", "-Rω cos θ", "346,4 mm/s"), "wrong wrong wrong"),
        (CRANK, ("sin θ/(2R)", "ω cos θ/2R", ""), "wrong ambiguous blank"),
        (CRANK, ("R sin θ/2R", "ω cos θ/2", "4,33 m/s"), "wrong carried carried"),
        (CRANK, ("R", "0", "0"), "wrong wrong wrong"),
        (CRANK, ("0", "0", "0"), "wrong wrong wrong"),
        (CRANK, ("R cos θ", "3", "3 m/s"), "correct wrong wrong"),
        (CRANK, ("√(-R)", "0", "1 m/s"), "wrong wrong wrong"),
        (COUNTS, ("2", "1", "9"), "wrong correct carried"),
        (COUNTS, ("", "2", "4"), "blank wrong carried"),
        (COUNTS, ("1", "0", "2"), "correct wrong wrong"),
        (BLADE, ("6 mm4", "EI/L³", "3 N/mm"), "wrong correct carried"),
        (BLADE, ("6 mm4", "2EI/L³", "6 N/mm"), "wrong wrong carried"),
        (BLADE, ("6 mm4", "2EI/L³", "2 N/mm"), "wrong wrong carried"),
        (BLADE, ("2 mm4", "EI/L³", "3 N/mm"), "correct correct wrong"),
        (GAP, ("100 mm", "1 mm"), "correct carried"),
    ],
)
def test_an_error_is_counted_once(questions, texts, reasons):
    assert [mark.reason for mark in marks(questions, texts)] == reasons.split()


@pytest.mark.parametrize(
    ("texts", "credit", "expected"),
    [
        (("4", "4800 tr/min"), {}, [("wrong", 0), ("carried", 2)]),
        (("4", "4800 tr/min"), {"carried": 0.5, "driven-over-driver": 0.25}, [("partial", 0.5), ("carried", 1)]),
        (("-0,25", "300"), {}, [("wrong", 0), ("partial", 1)]),
        (("-0,25", "300"), {"sign": 0.75, "missing-unit": 0}, [("partial", 1.5), ("partial", 0)]),
        (("4", "4800"), {"carried": 0.5}, [("wrong", 0), ("partial", 0.5)]),
        (("?", ""), {"wrong": 1}, [("unreadable", 0), ("blank", 0)]),
    ],
)
def test_the_sheet_sets_the_credit(texts, credit, expected):
    assert [(mark.verdict, mark.points) for mark in marks(TRAIN[:2], texts, credit)] == expected


def test_a_listed_mistake_is_not_taken_for_a_rounding():
    questions = [question(1, Quantity(1.15, "mm"), mistakes=(Mistake("half", Quantity(1.0, "mm"), "Faux."),))]
    assert [(mark.reason, mark.points) for mark in marks(questions, ["1 mm"])] == [("half", 0)]


def test_credit_names_known_reasons():
    check_credit({"sign": 0.5, "rounded": 1, "driven-over-driver": 0.2, "wrong-direction": 0.5}, TRAIN)
    with pytest.raises(InputError, match='Did you mean "missing-unit"'):
        check_credit({"missing_unit": 0.5}, TRAIN)
    with pytest.raises(InputError, match="unknown reason"):
        check_credit({"blank": 0.5}, TRAIN)


def test_any_earlier_answers_leave_marking_standing():
    rng = random.Random(1)
    pool = ["", "0", "1", "1e300", "1e-300", "-1", "R", "θ", "|θ|", "floor(θ)", "max(R,θ)", "1/(θ-θ)", "θ^θ^θ", "3 N"]
    for questions in (TRAIN, CRANK, COUNTS, BLADE):
        for _ in range(60):
            assert all(0 <= mark.points <= 2 for mark in marks(questions, rng.choices(pool, k=3)))
