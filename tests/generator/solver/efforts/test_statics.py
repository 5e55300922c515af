import math
import random
from dataclasses import replace
from importlib.resources import files

import numpy as np
import pytest
from mecatd.generator.errors import InputError
from mecatd.generator.expressions import parse, to_text
from mecatd.generator.fields import Fields
from mecatd.generator.mechanism_file.coordinates import mechanism_from_fields
from mecatd.generator.mechanism_file.parametric import model_from_text
from mecatd.generator.solver.efforts.numbered import numbered_model
from mecatd.generator.solver.efforts.study import statics
from mecatd.generator.solver.joints import KINDS, STANDARD_KINDS
from mecatd.generator.solver.parametric.bases import Vec
from mecatd.generator.solver.parametric.freedoms import measures
from mecatd.generator.solver.parametric.model import Load
from mecatd.generator.solver.parametric.motion import numbers
from mecatd.generator.solver.parametric.numeric import rates
from mecatd.generator.solver.placement import place
from mecatd.generator.solver.structure import analyse


def text_of(name):
    return (files("mecatd.exercises") / "mechanisms" / f"{name}.toml").read_text(encoding="utf-8")


def edited(text, old, new):
    assert old in text
    return text.replace(old, new)


MIXER, PUMP = text_of("malaxeur"), text_of("pompe-axiale")
BALL_MIXER = edited(
    MIXER, '"pivot"\nbetween = ["3", "2"]\nat = "C"\naxis = "z0"', '"rotule"\nbetween = ["3", "2"]\nat = "C"'
)
# The course writes the piston's wrench at C.
PUMP_AT_C = edited(PUMP, 'at = "B"', 'at = "C"')
MIXER_VALUES = {"Cm": 0.8387535, "M03": -0.8387535, "N01": 1.817709, "X03": 25.45139, "Z01": -100, "Y32": 0, "M32": 0}


@pytest.mark.parametrize(
    ("text", "published", "undetermined"),
    [
        (MIXER, MIXER_VALUES, {"L01", "L21", "L32", "L03"}),
        (BALL_MIXER, {"Cm": 0.8387535, "L21": 7.141883, "L01": -7.141883, "L03": -7.858117}, set()),
        (PUMP_AT_C, {"Cm": 6.961524, "M01": 22.94395, "X03": 1035.276, "Z21": -267.9492, "M21": 0}, set()),
    ],
    ids=["mixer", "ball mixer", "pump"],
)
def test_published_values_by_numbers_and_by_formulas(text, published, undetermined):
    efforts = statics(model_from_text(text))
    balance, solution = efforts.at(), efforts.solution
    assert set(balance.undetermined) == {n for n in efforts.units if not solution.is_determined(n)} == undetermined
    assert not solution.conditions
    for name, value in published.items():
        assert balance.values[name] == pytest.approx(value, rel=1e-6)
        assert solution.results[name].value.evaluate(efforts.state()) == pytest.approx(value, rel=1e-6)


@pytest.mark.parametrize(
    ("text", "name", "form"),
    [
        (MIXER, "X03", "Ne/(l*cos(theta30))"),
        (MIXER, "N21", "-lambda*Ne/(l*cos(theta30))"),
        (MIXER, "Cm", "R*Ze*sin(theta10) - R*Ne*cos(theta10)/(l*cos(theta30))"),
        (BALL_MIXER, "L03", "-l*Ze*cos(theta30)"),
        (PUMP, "Cm", "R*F*tan(alpha)*cos(theta)"),
        (text_of("bielle-manivelle"), "Cm", "-L1*F*sin(alpha - beta)/cos(beta)"),
    ],
    ids=lambda value: value[:12],
)
def test_forms_are_those_of_the_course(text, name, form):
    assert to_text(statics(model_from_text(text)).solution.results[name].value) == form


def test_pump_under_any_wrenches():
    names = [f"{letter}{solid}" for solid in "12" for letter in "XYZLMN" if letter + solid not in ("L1", "L2")]
    data = "".join(f'{name} = "{3 + rank} {"N" if name[0] in "XYZ" else "N.m"}"\n' for rank, name in enumerate(names))
    text = edited(PUMP_AT_C, "[data]\n", "[data]\n" + data)
    text = edited(text, 'force = "-F x0"', 'force = "X2 x0 + Y2 y0 + Z2 z0"\ncouple = "M2 y0 + N2 z0"')
    text += '[[load]]\non = "1"\nat = "A"\nforce = "X1 x0 + Y1 y0 + Z1 z0"\ncouple = "M1 y0 + N1 z0"'
    efforts = statics(model_from_text(text))
    pose = dict(efforts.state())
    pose["T"] = pose["Z2"] + pose["X2"] * math.tan(pose["alpha"])
    published = {
        "Z32": "X2*tan(alpha)",
        "X03": "-X2/cos(alpha)",
        "Z01": "-Z1 - T",
        "M01": "-M1 - M2 - lambda*T",
        "N01": "-N1 - N2 + lambda*Y2",
        "Cm": "R*Y2*sin(theta) - R*T*cos(theta)",
    }
    for name, form in published.items():
        assert efforts.solution.results[name].value.evaluate(pose) == pytest.approx(parse(form).evaluate(pose))


def test_a_couple_on_the_free_piston_is_reported():
    text = edited(PUMP, "[data]\n", '[data]\nL2 = "1 N.m"\n')
    efforts = statics(model_from_text(edited(text, 'force = "-F x0"', 'force = "-F x0"\ncouple = "L2 x0"')))
    assert [to_text(condition.value) for condition in efforts.solution.conditions] == ["L2"]
    assert efforts.at().runaway == ("2",)
    assert not efforts.at().values


def test_a_plane_problem_has_three_equations_a_solid():
    efforts = statics(model_from_text('plane = "z0"\n' + text_of("bielle-manivelle")))
    assert len(efforts.equations) == 9
    assert not efforts.at().undetermined
    # Virtual power, with the published x' = -19.39155 mm/rad.
    assert efforts.at().values["Cm"] == pytest.approx(500 * -0.01939155, rel=1e-6)


@pytest.mark.parametrize("name", ["quatre-barres", "coulisse", "excentrique", "verin-bras", "vis-ecrou"])
def test_virtual_power_against_the_closure(name):
    """A unit effort on the output is balanced by the slope of the law."""
    model = model_from_text(text_of(name))
    driving, driven = (measures(model)[names[0]] for names in (model.inputs, model.outputs))
    motor, joint = (next(j for j in model.joints if j.name == each.freedom.joint) for each in (driving, driven))
    parts = (Vec(), joint.axis) if driven.freedom.motion == "rotation" else (joint.axis, Vec())
    efforts = statics(replace(model, loads=(Load(joint.between[0], joint.at, *parts, joint.between[1]),)))
    [wanted], pose = efforts.wanted, efforts.state()
    expected = -rates(model, pose, model.inputs[0])[model.outputs[0]] * driven.sign * driving.sign
    assert motor.between[0] != model.ground
    assert efforts.at().values[wanted] == pytest.approx(expected)
    for solution in (efforts.solution, efforts.route(wanted).solution):
        assert solution.results[wanted].value.evaluate(pose) == pytest.approx(expected)


def test_the_lift_raises_its_platform_by_the_published_five_millimetres_a_turn():
    model = model_from_text(text_of("elevateur-parametre"))
    efforts = statics(replace(model, loads=(Load("5", model.origin, Vec.unit("z0") * -1000),)))
    [wanted] = efforts.wanted
    assert efforts.at().values[wanted] == pytest.approx(1000 * -0.005 / math.tau)
    assert efforts.solution.results[wanted].value.evaluate(efforts.state()) == pytest.approx(-5 / math.tau)


def test_an_epicyclic_train_multiplies_the_torque_by_its_ratio():
    def mesh(between, centres, teeth, internal):
        return {
            "kind": "engrenage",
            "between": between,
            "centres": centres,
            "axis": "z",
            "teeth": teeth,
            "internal": internal,
        }

    sun, planet = [0, 0, 0], [30, 0, 0]
    pivots = [(["1", "0"], sun), (["3", "0"], sun), (["2", "3"], planet)]
    joints = [{"kind": "pivot", "between": between, "at": at, "axis": "z"} for between, at in pivots]
    joints += [mesh(["1", "2"], [sun, planet], [24, 36], False), mesh(["2", "0"], [planet, sun], [36, 96], True)]
    values = from_table({"joint": joints, "input": "L10", "load": [{"on": "3", "couple": [0, 0, 12]}]})[1].at().values
    assert values["Cm"] == pytest.approx(-12 * 24 / (24 + 96))
    assert values["F12"] == pytest.approx(values["F02"]) == pytest.approx(200 / math.cos(math.radians(20)))


def from_table(table):
    mechanism = mechanism_from_fields(Fields(table, "test"))
    return mechanism, statics(numbered_model(mechanism))


@pytest.mark.parametrize("internal", [False, True])
@pytest.mark.parametrize("couple", [6, -6])
def test_teeth_push_the_wheels_apart(internal, couple):
    centres = [[0, 0, 0], [40 if internal else 80, 0, 0]]
    joints = [{"kind": "pivot", "between": [str(k), "0"], "at": at, "axis": "z"} for k, at in enumerate(centres, 1)]
    mesh = {"kind": "engrenage", "between": ["1", "2"], "centres": centres, "axis": "z", "teeth": [20, 60]}
    load = {"on": "2", "couple": [0, 0, couple]}
    values = (
        from_table({"joint": [*joints, mesh | {"internal": internal}], "input": "L10", "load": [load]})[1].at().values
    )
    assert values["Cm"] == pytest.approx(couple / 3 * (-1 if internal else 1))
    assert values["F12"] == pytest.approx(100 / math.cos(math.radians(20)))
    assert values["X01"] == pytest.approx(100 * math.tan(math.radians(20)) * (-1 if internal else 1))


def random_table(rng):
    def triple(reach):
        return [rng.randint(-reach, reach) or 1 for _ in range(3)]

    def joint(kind, first, second):
        axis = rng.choice([[1, 0, 0], [0, -1, 0], [0, 0, 1], triple(3)])
        normal = np.cross(axis, [7, 11, 13]).tolist()
        geometry = {"at": triple(90), "axis": axis, "normal": normal, "pitch": rng.choice([-8, 5])}
        return {"kind": kind, "between": [str(first), str(second)], **{k: geometry[k] for k in KINDS[kind].needs}}

    count = rng.randint(2, 4)
    joints = [joint(rng.choice(["pivot", "glissiere", "helicoidale"]), 1, 0)]
    pairs = [(solid, rng.randrange(solid)) for solid in range(2, count + 1)]
    pairs += [rng.sample(range(count + 1), 2) for _ in range(rng.randint(1, 2))]
    joints += [joint(rng.choice([*STANDARD_KINDS, "tige", "lame"]), *pair) for pair in pairs]
    loads = [{"on": str(rng.randint(1, count)), "at": triple(90), "force": triple(200), "couple": triple(9)}]
    return {"joint": joints, "input": "L10", "load": loads}


def motions(mechanism):
    """A basis of the motions, from the joints' twists alone: each solid's (Ω, V) in mm, then the input's rate."""
    solids = mechanism.solids[1:]
    twists = [(rank, twist) for rank, joint in enumerate(mechanism.joints) for twist in place(joint).twists]
    matrix = np.zeros((6 * len(mechanism.joints), 6 * len(solids) + len(twists)))
    for rank, joint in enumerate(mechanism.joints):
        for sign, solid in zip((1, -1), joint.between, strict=True):
            if solid in solids:
                matrix[6 * rank : 6 * rank + 6, 6 * solids.index(solid) : 6 * solids.index(solid) + 6] = sign * np.eye(
                    6
                )
    for column, (rank, twist) in enumerate(twists, 6 * len(solids)):
        matrix[6 * rank : 6 * rank + 6, column] = [-float(part) for part in twist.resultant + twist.moment]
    _, singular, across = np.linalg.svd(matrix)
    return across[np.count_nonzero(singular > 1e-9) :, : 6 * len(solids) + 1]


def test_virtual_power_on_random_mechanisms():
    seen = {"driven": 0, "runaway": 0, "locked": 0}
    for seed in range(100):
        table = random_table(random.Random(seed))
        mechanism, efforts = from_table(table)
        balance, basis, [load] = efforts.at(), motions(mechanism), table["load"]
        wrench = np.r_[np.cross(load["at"], load["force"]) + 1000 * np.array(load["couple"]), load["force"]]
        start = 6 * (int(load["on"]) - 1)
        powers, rates = basis[:, start : start + 6] @ wrench, basis[:, -1]
        locked = not np.any(np.abs(rates) > 1e-9)
        effort = 0 if locked else -(powers @ rates) / (rates @ rates)
        runaway = np.any(np.abs(powers + effort * rates) > 1e-6)
        [wanted] = efforts.wanted
        assert bool(balance.runaway) == runaway, seed
        assert balance.spare == analyse(mechanism).h + locked, seed
        assert (wanted in balance.undetermined) == locked, seed
        if not runaway and not locked:
            assert balance.values[wanted] * (1000 if wanted == "Cm" else 1) == pytest.approx(effort, abs=1e-5), seed
            assert solved_by_route(efforts, wanted) in (None, pytest.approx(balance.values[wanted], abs=1e-5)), seed
        if not runaway and not balance.undetermined:
            assert_reactions_balance(mechanism, efforts, balance)
        seen["runaway" if runaway else "locked" if locked else "driven"] += 1
    assert min(seen.values()) >= 8


def solved_by_route(efforts, wanted):
    if (route := efforts.route(wanted)) is None:
        return None
    names = [*efforts.units, ""]
    rows = np.array([[e.terms[name].evaluate({}) if name in e.terms else 0 for name in names] for e in route.equations])
    return np.linalg.lstsq(rows[:, :-1], -rows[:, -1], rcond=None)[0][names.index(wanted)]


def assert_reactions_balance(mechanism, efforts, balance):
    """Each solid is in equilibrium, and no reaction works in a motion that its joint allows."""
    model = efforts.model
    joints = {joint.name: joint for joint in mechanism.joints}
    totals = {solid: np.zeros(6) for solid in (*mechanism.solids, None)}
    origin = np.array([part.evaluate() for part in mechanism.points[model.origin]]) / 1000
    for action in efforts.actions:
        force, moment = (numbers(model, part, balance.values) for part in (action.wrench.force, action.wrench.moment))
        wrench = np.r_[moment + np.cross(origin + numbers(model, model.position(action.at), {}), force), force]
        totals[action.on] += wrench
        totals[action.by] -= wrench
        for twist in place(joints[action.joint.name]).twists if action.nature == "joint" else ():
            rates = [*map(float, twist.resultant), *(float(part) / 1000 for part in twist.moment)]
            assert wrench @ rates == pytest.approx(0, abs=1e-6)
    assert all(np.allclose(totals[solid], 0, atol=1e-6) for solid in mechanism.solids[1:])


@pytest.mark.parametrize(
    ("load", "message"),
    [
        ({"on": "7", "couple": [0, 0, 1]}, 'no solid "7"'),
        ({"on": "1", "by": "1", "couple": [0, 0, 1]}, "both solid"),
        ({"on": "1"}, 'needs a "force"'),
        ({"on": "1", "force": [0, 0, 1]}, '"at" is missing'),
        ({"on": "1", "couple": "z"}, "three components"),
        ({"on": "1", "couple": [0, 0, 1e40]}, "out of range"),
        ({"on": "1", "couple": [0, 0, 1], "name": "a b"}, "cannot name a load"),
        ({"on": "1", "moment": [0, 0, 1]}, 'unknown field "moment"'),
    ],
)
def test_a_bad_load_is_named(load, message):
    with pytest.raises(InputError, match=f"load 1: .*{message}"):
        from_table({"joint": [{"kind": "encastrement", "between": ["1", "0"]}], "load": [load]})
