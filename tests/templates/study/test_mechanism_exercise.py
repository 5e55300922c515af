import math
import random
from importlib.resources import files

import numpy as np
import pytest
import tomlkit
from mecatd.generator.booklet import corrige
from mecatd.generator.documents.engines import compile_pdfs
from mecatd.generator.draws import draw_student
from mecatd.generator.errors import InputError
from mecatd.generator.fields import Fields
from mecatd.generator.key import Person
from mecatd.generator.mechanism_file.reading import read_mechanism
from mecatd.generator.sheet import ExerciseSpec, Sheet
from mecatd.generator.solver.rate_equations import rate_equations
from mecatd.generator.solver.structure import analyse
from mecatd.graders.judge import judge
from mecatd.templates.catalogue import template_for
from mecatd.templates.study.variations import AXES, moved
from support import pdf_pages, words_outside_margins


def shipped(name):
    return (files("mecatd.exercises") / "mechanisms" / f"{name}.toml").read_text(encoding="utf-8")


def joint(kind, first, second, **geometry):
    return {"kind": kind, "between": [first, second], **geometry}


def written(*joints, **fields):
    return tomlkit.dumps({**fields, "joint": list(joints)})


def sheet_of(text, **data):
    return Sheet("TD", (ExerciseSpec(mechanism="essai.toml", mechanism_text=text, data=data),))


def student_of(sheet, seed="test"):
    return draw_student(sheet, [template_for(sheet.exercises[0])], seed, Person("001", "Sujet 1"))


def answers(text, **data):
    return {question.name: question.expected for question in student_of(sheet_of(text, **data)).questions}


ORIGIN = [0, 0, 0]
GEARS = written(
    joint("pivot", "1", "0", at=[0, 0, -30], axis="z"),
    joint("pivot", "2", "0", at=[60, 0, -30], axis="-z"),
    joint("engrenage", "1", "2", centres=[ORIGIN, [60, 0, 0]], axis="z", teeth=[20, 40]),
    input="L10",
    output="L20",
    load=[{"on": "2", "couple": [0, 0, 12]}],
)
ODD = written(
    joint("pivot", "a_1%", "bâti & co", at=ORIGIN, axis="z", name="J#1"),
    joint("pivot", "b#$", "a_1%", at=["30*cos(40°)", "30*sin(40°)", 0], axis="z"),
    joint("pivot", "c", "b#$", at=[110, 0, 0], axis="z"),
    joint("glissiere", "c", "bâti & co", axis="x", name="g_$%"),
    title="R&D 100 % #1",
    ground="bâti & co",
    input="J#1",
    output="g_$%",
    load=[{"on": "c", "at": [110, 0, 0], "force": [-300, 0, 0]}],
)
CANTILEVER = written(joint("encastrement", "1", "0"), load=[{"on": "1", "at": [100, 0, 0], "force": [0, 0, -50]}])
CHANGE = "changed_Ic changed_m changed_h"
FILES = {
    "open chain": (
        written(joint("pivot", "1", "0", at=ORIGIN, axis="z"), joint("glissiere", "2", "1", axis=[1, 1, 0])),
        f"gamma Ic m h {CHANGE}",
    ),
    "rigid": (CANTILEVER, f"gamma Ic m h {CHANGE} effort"),
    "gears": (GEARS, f"gamma Ic mu mi h {CHANGE} ratio output effort"),
    "odd names": (ODD, f"gamma Ic mu mi h repair {CHANGE} ratio output effort"),
    "blades": (
        written(
            *(joint("lame", "1", "0", at=[20, y, 0], axis="x", normal="y") for y in (10, -10)), equivalent=["1", "0"]
        ),
        f"gamma Ic m h freedoms equivalent {CHANGE}",
    ),
    "mixer": (
        shipped("malaxeur"),
        f"gamma Ic mu mi h repair {CHANGE} law rate position speed stroke effort_law effort",
    ),
    "chuck": (shipped("mandrin"), f"gamma Ic mu mi h {CHANGE} effort_law effort"),
}


@pytest.mark.parametrize("name", FILES)
def test_everyone_gets_the_same_questions_and_other_answers(name):
    text, names = FILES[name]
    students = [student_of(sheet_of(text), str(seed)) for seed in range(4)]
    for student in students:
        assert [question.name for question in student.questions] == names.split()
        assert all(judge(question.expected, question.answer).verdict == "correct" for question in student.questions)
    assert len({tuple(question.answer for question in student.questions) for student in students}) > 1


MIXER = {"R": 30, "l": 80, "d": 150, "theta10": 30, "omega": 10, "Ze": 100, "Ne": 2}
AS_WRITTEN = {"axes": "xyz", "scale": 1}
CHUCK = {"a": 80, "b": 45, "c": 15, "d": 30, "e": 5, "r": 60, "m3": 0.6, "m4": 0.5, "Fa": 5000, "omega": 300}


@pytest.mark.parametrize(
    ("text", "data", "right"),
    [
        (
            shipped("malaxeur"),
            MIXER | {"change": "L21 : pivot"},
            {
                **{"gamma": "1", "Ic": "6", "mu": "1", "mi": "0", "h": "1", "repair": "L32 : rotule"},
                **{"changed_Ic": "5", "changed_m": "0", "changed_h": "1"},
                "law": "arcsin(R/l sin θ10)",
                "rate": "h ω/(l cos θ30)",
                **{"position": "0,1886164 rad", "speed": "3,306233 rad/s", "effort": "838,75 N.mm"},
                "stroke": f"{2 * math.asin(30 / 80)} rad",
            },
        ),
        (
            shipped("mandrin"),
            CHUCK,
            {"h": "0", "effort_law": "(b Fa - (E - m3 a d + m4 r c) ω²)/c", "effort": "19740 N"},
        ),
        (shipped("elevateur"), AS_WRITTEN | {"speed": 60}, {"h": "12", "ratio": "-5 mm/tr", "output": "-5 mm/s"}),
        (shipped("elevateur"), {"axes": "zxy", "scale": 2, "speed": -60}, {"h": "12", "output": "10 mm/s"}),
        # The file's second axis is -z, but the statement counts both speeds about z.
        (
            GEARS,
            {"convention": "output/input", "speed": 60, "load": 2},
            {"ratio": "-0,5", "output": "-30 tr/min", "effort": "12 N.m"},
        ),
        (GEARS, {"convention": "input/output", "speed": 60}, {"ratio": "-2", "output": "-30 tr/min"}),
        (CANTILEVER, AS_WRITTEN | {"load": 1}, {"m": "0", "effort": "50 N"}),
    ],
    ids=["mixer", "chuck", "lift", "larger lift", "gears", "gears the other way up", "cantilever"],
)
def test_known_results(text, data, right):
    key = answers(text, **data)
    assert {name: judge(key[name], typed).verdict for name, typed in right.items()} == dict.fromkeys(right, "correct")


def test_a_file_with_no_range_still_varies():
    lines = shipped("bielle-manivelle").splitlines()
    text = "\n".join(line.split(", min")[0] + " }" if ", min" in line else line for line in lines)
    students = [student_of(sheet_of(text), str(seed)) for seed in range(4)]
    for name in ("position", "speed", "effort"):
        assert len({q.answer for student in students for q in student.questions if q.name == name}) > 2


def test_dimensions_that_never_assemble_are_named():
    with pytest.raises(InputError, match="does not assemble"):
        answers(shipped("malaxeur"), **MIXER | {"l": 10})


def test_odd_names_are_printed_as_typed():
    sheet = sheet_of(ODD)
    [pdf] = compile_pdfs([corrige(sheet, student_of(sheet))], "embedded")
    assert all(name in "".join(pdf_pages(pdf)) for name in ("R&D 100 % #1", "a_1%", "b#$", "bâti & co"))
    assert not words_outside_margins(pdf)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("title = ", "essai.toml: not valid TOML"),
        (written(*(joint("encastrement", str(k + 1), str(k)) for k in range(61))), "61 joints are too many"),
    ],
    ids=["syntax", "size"],
)
def test_a_bad_file_is_named(text, message):
    with pytest.raises(InputError, match=message):
        answers(text)


@pytest.mark.parametrize("seed", range(12))
def test_the_equations_of_the_corrige_give_the_ratio(seed):
    """On a spatial four-bar, whose ratio also follows from its coupler keeping its length."""
    rng = random.Random(seed)
    a, b, c, d, first, last = (np.array([rng.randint(-90, 90) for _ in range(3)]) for _ in range(6))
    text = written(
        joint("pivot", "1", "0", at=a.tolist(), axis=first.tolist()),
        joint("rotule", "2", "1", at=b.tolist()),
        joint("rotule", "3", "2", at=c.tolist()),
        joint("pivot", "3", "0", at=d.tolist(), axis=last.tolist()),
        input="L10",
        output="L30",
    )
    pulls = [
        np.cross(axis, end - at) @ (c - b) / np.linalg.norm(axis) for axis, at, end in ((first, a, b), (last, d, c))
    ]
    mechanism = moved(read_mechanism(Fields.parse(text, "")).mechanism, AXES[seed % 3], 1.4)
    found = rate_equations(analyse(mechanism))
    rows = np.array([*(closure.factors for closure in found.closures), found.input])
    rates = np.linalg.lstsq(rows, np.eye(len(rows))[-1], rcond=None)[0]
    assert rates @ found.output == pytest.approx(pulls[0] / pulls[1])
