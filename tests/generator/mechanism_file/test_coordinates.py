import json
from dataclasses import replace

import pytest
from mecatd.app.library import MECHANISMS
from mecatd.generator.errors import InputError
from mecatd.generator.fields import Fields
from mecatd.generator.mechanism_file.changes import read_change
from mecatd.generator.mechanism_file.coordinates import MAX_JOINTS, mechanism_from_fields, mechanism_table
from mecatd.generator.mechanism_file.reading import load_mechanism
from mecatd.generator.solver.mechanism import floats
from mecatd.generator.solver.structure import analyse
from support.linkages import ORIGIN, joint, mechanism

PIVOT = joint("pivot", "10", ORIGIN, axis="z")
MESH = joint("engrenage", "10", centres=[ORIGIN, [60, 0, 0]], axis="z", teeth=[20, 40])


@pytest.mark.parametrize(
    ("table", "words"),
    [
        (PIVOT | {"kind": "pivto"}, 'unknown kind "pivto". Did you mean "pivot"?'),
        (joint("pivot", "10", ORIGIN), '"axis" is missing'),
        (joint("rotule", "10"), '"at" is missing'),
        (PIVOT | {"axis": ORIGIN}, "zero vector"),
        (PIVOT | {"axis": ["cos(90°)", 0, "sin(pi)"]}, "zero vector"),
        (PIVOT | {"axis": "w"}, '"axis" cannot be "w"'),
        (PIVOT | {"normale": "z"}, 'Did you mean "normal"?'),
        (PIVOT | {"at": [0, 0]}, "three coordinates"),
        (PIVOT | {"at": [0, 0, True]}, "Give a number"),
        (PIVOT | {"at": [0, 0, float("nan")]}, "finite"),
        (PIVOT | {"at": "A"}, 'no point is named "A"'),
        (PIVOT | {"at": [0, 0, "30 mm"]}, '"mm" has no value'),
        (PIVOT | {"at": [0, 0, "__import__('os').getcwd()"]}, "cannot read"),
        (PIVOT | {"at": [0, 0, "9^9^9"]}, "too large"),
        *(
            (PIVOT | {"at": [0, 0, bad]}, "no real value")
            for bad in ("1/0", "tan(90°)", "sqrt(-1)", "asin(2)", "ln(0)")
        ),
        *((PIVOT | {"at": [0, 0, bad]}, "no real value") for bad in ("exp(exp(99))", "1e999", "cos(1e200)")),
        (PIVOT | {"pitch": 2}, 'takes no "pitch"'),
        (PIVOT | {"kind": "helicoidale", "pitch": 0}, '"pitch" is zero'),
        (PIVOT | {"kind": "lineaire-rectiligne", "normal": [0, 1, 1]}, "not in its plane"),
        (PIVOT | {"kind": "lame", "normal": "z"}, "not in its plane"),
        (PIVOT | {"between": ["1", "1"]}, "to itself"),
        (PIVOT | {"between": ["1"]}, "two items"),
        (PIVOT | {"between": ["5", "6"]}, "not connected to the ground"),
        (MESH | {"centres": [ORIGIN, ORIGIN]}, "cannot mesh"),
        (MESH | {"axis": "x"}, "cannot mesh"),
        (MESH | {"teeth": [40, 20], "internal": True}, "cannot mesh"),
        (MESH | {"teeth": [0, 20]}, "whole numbers"),
        (MESH | {"teeth": [20.5, 20]}, "whole numbers"),
    ],
)
def test_a_bad_joint_is_named_with_its_fault(table, words):
    with pytest.raises(InputError) as refusal:
        mechanism([PIVOT, table | {"name": "Lx"}])
    assert str(refusal.value).startswith("test.toml, joint 2 (Lx): ")
    assert words in str(refusal.value)


@pytest.mark.parametrize(
    ("joints", "fields", "words"),
    [
        ([], {}, "there is no joint"),
        ([PIVOT] * (MAX_JOINTS + 1), {}, f"the limit is {MAX_JOINTS}"),
        ([PIVOT | {"name": "A"}] * 2, {}, 'two joints are named "A"'),
        ([PIVOT], {"format": 2}, "Upgrade"),
        ([PIVOT], {"ground": "9"}, "no joint holds the ground"),
        ([PIVOT], {"solids": {"7": "la roue"}}, "joined to nothing"),
        ([PIVOT], {"input": ["L01"]}, 'there is no joint "L01"'),
        ([PIVOT], {"output": "L10.translation"}, "has no translation"),
        ([PIVOT], {"output": "L10.rotaton"}, 'Did you mean "rotation"?'),
        ([PIVOT], {"equivalent": ["1", "4"]}, 'there is no solid "4"'),
        ([PIVOT], {"plane": True}, '"plane" must be'),
        ([PIVOT], {"figure": {"view": "top"}}, '"view" cannot be'),
        ([PIVOT], {"inputs": "L10"}, 'Did you mean "input"?'),
    ],
)
def test_bad_files(joints, fields, words):
    with pytest.raises(InputError) as refusal:
        mechanism(joints, **fields)
    assert words in str(refusal.value)


@pytest.mark.parametrize(
    ("word", "kind"),
    [
        ("Sphère-Cylindre", "lineaire-annulaire"),
        ("PIVOT GLISSANT", "pivot-glissant"),
        ("Glissière", "glissiere"),
        ("R", "pivot"),
    ],
)
def test_synonyms(word, kind):
    assert mechanism([PIVOT | {"kind": word}]).joints[0].kind == kind


def test_names_points_directions_and_hints():
    joints = [
        joint("pivot", (1, 0), "A", axis="-u"),
        PIVOT,
        joint("rotule", ("bielle", 1), "A"),
        PIVOT | {"name": "L10"},
    ]
    figure = {"view": "-y", "waypoints": {"1": ["A", [0, 0, 5]]}}
    found = mechanism(joints, format=1, points={"A": [1, "2,5", "sqrt(9)"]}, directions={"u": [1, 1, 0]}, figure=figure)
    assert [each.name for each in found.joints] == ["L10b", "L10c", "Lbielle_1", "L10"]
    assert (floats(found.joints[0].at), floats(found.joints[0].axis)) == ((1, 2.5, 3), (-1, -1, 0))
    assert (found.hints.view, len(found.hints.waypoints["1"])) == ("-y", 2)


@pytest.mark.parametrize("name", ["elevateur", "chasse-d-eau", "broche", "pompe-axiale"])
def test_a_table_survives_json(name):
    before = load_mechanism(MECHANISMS / f"{name}.toml").mechanism
    after = mechanism_from_fields(Fields(json.loads(json.dumps(mechanism_table(before))), "key.json"))
    assert after.joints == before.joints
    assert replace(analyse(after), system=None) == analyse(before)


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("", "empty"),
        ("rotule", "cannot be read"),
        ("L77 : rotule", "no one joint"),
        ("L10 : rotul", 'Did you mean "rotule"?'),
        ("L10 : ponctuelle", 'needs "normal"'),
        ("L10 : rotule à doigt", 'needs "axis"'),
        ("L10 : hélicoïdale", "Edit the file"),
        ("L10 : rotule (Q)", 'no point is named "Q"'),
        ("L10 : linéaire rectiligne (z, z)", "not in its plane"),
        ("L10 : rotule ; 0/1 : rotule", "twice"),
    ],
)
def test_bad_changes(text, words):
    with pytest.raises(InputError) as refusal:
        read_change(text, mechanism([PIVOT]))
    assert words in str(refusal.value)
