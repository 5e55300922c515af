import base64
import math
import re
import xml.etree.ElementTree as ET

import pytest
from mecatd.app.moodle import quiz as writer
from mecatd.app.moodle.gaps import convert
from mecatd.generator.answers import Blocked, Choice, Domain, Inequality, JointAnswer, Mistake, Quantity, Torsor
from mecatd.generator.expressions import parse, symbol_tex
from mecatd.generator.key import Key, Question
from mecatd.generator.sheet import Sheet
from mecatd.templates.catalogue import entries
from support import run_cli, variant, write_winch_sheet
from support.cloze import read_gaps

GAP = re.compile(r"\{(\d+):(NUMERICAL|MULTICHOICE):((?:\\.|[^\\}])*)\}")


def question(expected, *mistakes):
    return Question("Q1", "t", expected.kind, 1, expected.typed(), expected, mistakes=mistakes)


@pytest.fixture
def quiz(tmp_path):
    sheet = write_winch_sheet(tmp_path, exercise='title = "A/B ]]> <b> & co"\n[exercise.data]\nD = 200\nN = 30')
    run_cli("generate", sheet, "--out", tmp_path, "--count", 3, "--engine", "none")
    status, out, _ = run_cli("export", tmp_path, "--moodle", tmp_path / "td.xml")
    assert status == 0 and "Q3: the formula is marked by its value" in out
    return ET.parse(tmp_path / "td.xml").getroot()


def test_one_category_then_one_cloze_a_variant(quiz):
    assert [entry.get("type") for entry in quiz] == ["category", "cloze", "cloze", "cloze"]
    assert quiz[0].findtext("category/text") == "$course$/top/TD/Exercice 1 - A-B ]]> <b> & co"


def test_each_field_holds_the_pictures_that_it_shows(quiz):
    field = quiz[1].find("questiontext")
    assert re.findall(r'@@PLUGINFILE@@/([^"]+)', field.findtext("text")) == [f.get("name") for f in field.iter("file")]
    assert base64.b64decode(field.findtext("file")).startswith(b"\x89PNG")
    assert "sans glisser" in quiz[1].findtext("generalfeedback/text")


def test_gaps_hold_the_right_values_first(quiz):
    text = quiz[1].findtext("questiontext/text")
    gaps = GAP.findall(text)
    assert [kind for _, kind, _ in gaps] == ["NUMERICAL"] * 4 + ["MULTICHOICE"]
    value, margin = map(float, gaps[1][2].split("~")[0].removeprefix("=").split(":"))
    assert (value, margin) == pytest.approx((math.pi / 10, math.pi / 1000))
    assert re.search(r"~%0%0\.6283\d*:[\d.]+#Le rayon et le diamètre", gaps[1][2])
    stated = {n: float(v.replace("{,}", ".")) for n, v in re.findall(r"\\\((\w) = ([\d{,}]+)\\\)", text)}
    assert float(gaps[2][2].split(":")[0][1:]) == pytest.approx(stated["F"] * stated["D"] / 2)


def test_feedback_cannot_cut_a_gap():
    mistake = Mistake("x", Quantity(2.0), "l'a #1 ~ {b} <c>")
    body = convert(question(Quantity(3e-13), mistake), {"x": 0.5}).gaps[0].body
    assert body.startswith("NUMERICAL:=0.0000000000003:0.000000000000003~%50%2:")
    assert body.split("~")[1].partition("#")[2] == r"l'a \#1 &\#126; &\#123;b\} &lt;c&gt;"


@pytest.mark.parametrize(
    ("expected", "gaps", "changed"),
    [
        (Choice(("u", "v", "w"), (0, 2), several=True), 3, True),
        (JointAnswer("pivot"), 1, False),
        (JointAnswer("pivot", "A", "x"), 1, True),
        (Torsor("wrench", ("X", "Y", "0", "0", "M", "0")), 6, True),
        (Torsor("wrench", ("X", "0", "0", "0", "2*X", "0")), 0, True),
        (Inequality("a", "<", "b", Domain()), 0, True),
        (Blocked(((1, 1, 0, 0, 0, 0), (1, 0, 0, 0, 0, 1))), 0, True),
    ],
)
def test_what_a_cloze_cannot_hold_is_listed(expected, gaps, changed):
    converted = convert(question(expected), {})
    assert (len(converted.gaps), bool(converted.change)) == (gaps, changed)


def test_an_orientation_is_right_a_turn_away():
    (gap,) = read_gaps(f"{{1:{convert(question(Quantity(-30, '°', modulo_turn=True)), {}).gaps[0].body}}}")
    assert [gap.credit(angle) for angle in (-30, 330, 30, 150)] == [1, 1, 0, 0]


def value_from_the_page(expression, text):
    """A formula evaluated as a student does, with nothing but the numbers that stand before its gap."""
    stated = dict(re.findall(r"\\\(([^=]+) = (.+?)\\\)", text.rpartition("avec ces nombres")[2]))
    numbers = {name: stated[symbol_tex(name)] for name in parse(expression).symbols}
    plain = {name: re.sub(r"\\times 10\^", "e", tex.replace("{,}", ".")) for name, tex in numbers.items()}
    return parse(expression).evaluate({name: float(re.sub(r"\\,|[{} ]", "", tex)) for name, tex in plain.items()})


def right_responses(expected, gaps):
    """What a student who knows the key enters in each of a question's gaps."""
    match expected.kind:
        case "integer" | "quantity":
            return [float(f"{expected.value:.6g}")]
        case "formula":
            return [float(f"{value_from_the_page(expected.expression, gaps[0].before):.3g}")]
        case "choice" if len(gaps) > 1:
            return ["oui" if rank in expected.right else "non" for rank in range(len(expected.options))]
        case "choice":
            return [expected.typed()]
        case "joint":
            return [expected.typed().partition(" (")[0]]
        case "torsor":
            return ["nulle" if component == "0" else "non nulle" for component in expected.components]
    return ["bloquée" if count else "libre" for count in expected.signatures[0]]


@pytest.mark.parametrize("template", entries())
def test_the_key_earns_full_credit_in_every_gap(template, monkeypatch):
    monkeypatch.setattr(writer, "_png", lambda drawing: "")
    student = variant(template)
    export = writer.moodle_quiz(Key(1, "", Sheet("TD", ()), (student,)))
    texts = [field.findtext("text") for field in ET.fromstring(export.xml).iter("questiontext")]
    sections = re.split(r"<strong>Question \d+</strong>", texts[0])[1:] if texts else [""] * len(student.questions)
    for asked, section in zip(student.questions, sections, strict=True):
        if not (gaps := read_gaps(section)):
            assert any(f"{asked.id}: left out" in change for change in export.changes)
            continue
        responses = right_responses(asked.expected, gaps)
        assert [gap.credit(response) for gap, response in zip(gaps, responses, strict=True)] == [1] * len(gaps)
        if asked.kind in ("integer", "quantity"):
            assert not any(gaps[0].credit(mistake.answer.value) for mistake in asked.mistakes)
