"""The templates on joints, pinned to the course's composed joints and small mechanisms."""

import importlib

import pytest
from mecatd.generator.booklet import sujet
from mecatd.generator.sheet import Sheet
from mecatd.graders.judge import judge
from support import expected_answers, variant

ALONG_X = {"axes": "xyz", "signs": "++"}


@pytest.mark.parametrize(
    ("template", "data", "typed"),
    [
        ("parallel-joints", {"layout": "two-balls"}, {"total": "XA+XB ; YA+YB ; ZA+ZB ; 0 ; -a ZB ; a YB", "h": "1"}),
        ("parallel-joints", {"layout": "two-balls"}, {"wrench": "X ; Y ; Z ; 0 ; -a Z ; a Y", "joint": "pivot (B, x)"}),
        ("parallel-joints", {"layout": "two-columns"}, {"joint": "glissière (y)", "h": "3"}),
        ("parallel-joints", {"layout": "cylinder-stop"}, {"joint": "pivot (A, x)", "h": "0"}),
        ("parallel-joints", {"layout": "ball-point"}, {"joint": "rotule à doigt (A, z)", "h": "0"}),
        ("series-joints", {"layout": "plane-ball"}, {"joint": "sphère-plan (B, x)", "dof": "5"}),
        ("series-joints", {"layout": "offset-plane-ball"}, {"joint": "ponctuelle (B, y)", "total": "p;q;r;u;0;w"}),
        (
            "composed-joints",
            {"layout": "plane-line", "stop": "v"},
            {"pair": "glissière (y)", "joint": "fixe", "h": "0"},
        ),
        ("composed-joints", {"layout": "plane-line", "stop": "u"}, {"joint": "glissière (y)", "h": "1"}),
        ("composed-joints", {"layout": "plane-ring"}, {"pair": "pivot (B, z)"}),
        ("composed-joints", {"layout": "plane-flat-line", "stop": "w"}, {"pair": "appui plan (z)", "h": "3"}),
        ("composed-joints", {"layout": "ball-aimed-point", "stop": "v"}, {"pair": "rotule (A)", "h": "2"}),
        (
            "joint-torsors",
            {"kind": "ponctuelle", "directions": "wu", "a": "80 mm", "b": "60 mm", "F": "500 N"},
            {"wrench": "0;0;Z;0;0;0", "wrench_B": "0 ; 0 ; Z ; -b Z ; a Z ; 0", "moment": "50 N.m"},
        ),
        (
            "joint-torsors",
            {"kind": "helicoidale", "directions": "uv"},
            {"twist": "w ; 0 ; 0 ; p w/(2 pi) ; 0 ; 0", "wrench": "X ; Y ; Z ; -p X/(2 pi) ; M ; N"},
        ),
        (
            "joint-symbols",
            {"kind1": "rotule", "kind2": "pivot", "kind3": "ponctuelle"},
            {"joint1": "sphérique (A)", "freedoms": "a, b, c", "unknowns": "9"},
        ),
    ],
)
def test_published_results(template, data, typed):
    key = expected_answers(template, ALONG_X | data)
    assert {name: judge(key[name], text).verdict for name, text in typed.items()} == dict.fromkeys(typed, "correct")


@pytest.mark.parametrize(
    ("template", "module"), [("parallel-joints", "parallel_joints"), ("series-joints", "series_joints")]
)
def test_every_layout_is_a_standard_joint_with_named_geometry(template, module):
    layouts = importlib.import_module(f"mecatd.templates.joints.{module}")
    for layout in layouts._SIMPLE | layouts._USUAL | layouts._TRIPLE:
        answer = expected_answers(template, {"layout": layout})["joint"]
        assert answer.points or answer.name == "encastrement"


def test_the_typing_hint_does_not_betray_an_encastrement():
    student = variant("composed-joints", ALONG_X | {"layout": "plane-line", "stop": "v"})
    assert "nom de la liaison" not in repr(sujet(Sheet("TD", ()), student))
