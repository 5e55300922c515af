"""Literal laws against published results, against finite differences, and against the structure solver."""

import math
import os
import random
import subprocess
import sys
from pathlib import Path

import numpy as np
import pytest
from mecatd.generator.expressions import parse, to_text
from mecatd.generator.solver.parametric.cycle import cycle
from mecatd.generator.solver.parametric.displacement import joint_rates, numerical_law
from mecatd.generator.solver.parametric.kinematics import kinematics
from mecatd.generator.solver.parametric.law import law_of, remaining_steps, speed_of
from mecatd.generator.solver.parametric.numeric import settled
from mecatd.generator.solver.structure import analyse
from support.parametrages import TABLES, linkage, model_of, random_chain

WITHOUT_CLOSED_FORM = ("rolling-cam", "triad")


def same_function(expr, text):
    expected, rng = parse(text), random.Random(0)
    assert set(expr.symbols) == set(expected.symbols)
    for _ in range(5):
        values = {name: rng.uniform(2, 3) if name in ("l", "L2") else rng.uniform(0.2, 1) for name in expr.symbols}
        assert expr.evaluate(values) == pytest.approx(expected.evaluate(values))


@pytest.mark.parametrize(
    ("name", "variable", "law", "rate", "stroke"),
    [
        (
            "malaxeur",
            "theta30",
            "asin(R*sin(theta10)/l)",
            "R*omega*cos(theta10)/sqrt(l^2 - R^2*sin(theta10)^2)",
            "2*asin(R/l)",
        ),
        ("malaxeur", "h", "R*cos(theta10)", "-R*omega*sin(theta10)", "2*R"),
        (
            "pompe-axiale",
            "lambda",
            "d - h/cos(alpha) - R*tan(alpha)*sin(theta)",
            "-R*omega*tan(alpha)*cos(theta)",
            "2*R*tan(alpha)",
        ),
        (
            "bielle-manivelle",
            "x",
            "L1*cos(alpha) + sqrt(L2^2 - L1^2*sin(alpha)^2)",
            "-L1*omega*sin(alpha)*(1 + L1*cos(alpha)/sqrt(L2^2 - L1^2*sin(alpha)^2))",
            "2*L1",
        ),
    ],
)
def test_laws_are_written_as_in_the_course(name, variable, law, rate, stroke):
    found = law_of(linkage(name), variable)
    assert [to_text(each) for each in (found.explicit, found.rate, found.stroke)] == [law, rate, stroke]


def test_the_lift_has_the_published_law():
    same_function(law_of(linkage("elevateur-parametre"), "mu").rate, "-p1/(2 pi)*(1 + p4*Z3/(p3*Z4))*omega")


def test_other_variables_come_in_their_short_forms():
    mixer, pump = linkage("malaxeur"), linkage("pompe-axiale")
    same_function(law_of(pump, "v").explicit, "R*cos(theta)")
    rest = {s.variable: s.solution.value for s in remaining_steps(mixer, law_of(mixer, "theta30").steps)}
    assert to_text(rest["lambda"]) == "d - l*cos(theta30)"
    same_function(law_of(pump, "w").explicit, "R*sin(theta)/cos(alpha) + h*tan(alpha)")


@pytest.mark.parametrize(
    ("name", "given", "expected", "free"),
    [
        (
            "malaxeur",
            {},
            {"theta30": 0.1886164, "h": 0.02598076, "lambda": 0.07141883, "omega21": -10}
            | {"theta30'": 3.306233, "omega32": 3.306233, "h'": -0.150, "lambda'": 0.04959349},
            (),
        ),
        (
            "pompe-axiale",
            {"omega21": 0, "omega30": 0},
            {"lambda": 0.085628, "v": 0.02598076, "w": 0.01820863, "omega_x32": -100}
            | {"lambda'": -0.6961524, "v30": -1.5, "w30": 2.689726},
            ("omega21", "omega30"),
        ),
        (
            "relative-angles",
            {"alpha'": 1},
            {"x": 0.11472196, "x'": -0.01939155, "theta'": -1.292770, "beta'": 0.292770},
            (),
        ),
    ],
)
def test_published_test_vectors(name, given, expected, free):
    model = linkage(name)
    found, pose = kinematics(model), model.closed() | given
    values = pose | {rate: value.evaluate(pose) for rate, value in found.rates.items()}
    assert {key: values[key] for key in expected} == pytest.approx(expected, rel=1e-6)
    assert found.free == free
    assert all(len(loop.equations) == 6 for loop in found.loops)


def differences(model, pose):
    """Each variable's slope, from two closures on either side."""
    driven = model.inputs[0]
    step = 1e-5 if model.variables[driven].is_angle else 1e-6
    before, after = (settled(model, {**pose, driven: pose[driven] + sign * step}) for sign in (-1, 1))
    return {name: (after[name] - before[name]) / (2 * step) for name in model.variables}


def check_against_numbers(model):
    variable, run = model.outputs[0], cycle(model)
    law, found = law_of(model, variable), kinematics(model)
    speeds = {speed_of(model, name): float(name == run.driven) for name in model.inputs}
    solved = found.rates or () if found and found.given else ()
    assert law.is_closed
    for pose in run.poses[len(run.poses) // 3 : 2 * len(run.poses) // 3 : 7]:
        inputs = {name: pose[name] for name in (*model.constants, *model.inputs)}
        for value in [law.at(inputs)[variable], *([law.explicit.evaluate(inputs)] if law.explicit else [])]:
            assert math.remainder(value - pose[variable], math.tau) == pytest.approx(0, abs=1e-8)
        slopes, known = differences(model, pose), {**pose, **speeds, **dict.fromkeys(found.free if found else (), 0.3)}
        rates = [(variable, rate) for rate in (law.rate, law.short_rate) if rate]
        rates += [(name, found.rates[f"{name}'"]) for name in slopes if f"{name}'" in solved]
        for name, rate in rates:
            assert rate.evaluate(known) == pytest.approx(slopes[name], rel=2e-4, abs=1e-7), (name, rate)


@pytest.mark.parametrize("name", [name for name in TABLES if name not in WITHOUT_CLOSED_FORM])
def test_classical_linkages(name):
    check_against_numbers(linkage(name))
    assert law_of(linkage(name), linkage(name).outputs[0]).rate is not None


@pytest.mark.parametrize("seed", range(6))
def test_random_linkages(seed):
    check_against_numbers(model_of(random_chain(random.Random(seed), 1 + seed // 4)))


@pytest.mark.parametrize(
    ("name", "method", "form"),
    [
        ("slotted-lever", "quotient", "tangent"),
        ("crank-rocker", "squares", "harmonic"),
        ("offset-slider-behind", "squares", "root"),
        ("parallelogram", "squares", "evident"),
        ("epicyclic", "substitution", "linear"),
    ],
)
def test_the_method_is_the_usual_one(name, method, form):
    [step] = law_of(linkage(name), linkage(name).outputs[0]).steps
    assert (step.reduction.method, step.solution.form) == (method, form)


def test_a_law_holds_only_for_dimensions_that_keep_its_branch():
    law = law_of(linkage("slotted-lever"), "phi")
    assert law.holds_for({"R": 0.05})
    assert not law.holds_for({"R": 0.12})  # the lever now turns right round
    assert not law_of(linkage("bielle-manivelle"), "x").holds_for({"L2": 0.025})


def test_without_a_closed_form_the_law_is_implicit_and_numerical():
    model = linkage("rolling-cam")
    law = law_of(model, "theta")
    assert not law.is_closed and law.explicit is None
    assert to_text(law.implicit.residual.expr) == "x - R*theta - e*sin(theta)"
    for pose in cycle(model).poses:
        assert pose["x"] == pytest.approx(0.02 * pose["theta"] + 0.008 * math.sin(pose["theta"]))
    assert not law_of(linkage("triad"), "theta3").is_closed and cycle(linkage("triad")).is_full_turn


def test_a_rocker_stops_at_its_dead_points():
    run = cycle(linkage("double-rocker"))
    limit = math.acos((60**2 + 100**2 - 120**2) / (2 * 60 * 100))  # coupler and rocker in line
    assert not run.complete
    assert [run.poses[0]["theta1"], run.poses[-1]["theta1"]] == pytest.approx([-limit, limit], abs=0.01)


def test_extremes_between_samples_are_found():
    run = cycle(linkage("offset-slider-behind"))
    stroke = math.sqrt(120**2 - 15**2) - math.sqrt(60**2 - 15**2)
    assert (run.extreme("x", 1)["x"] - run.extreme("x", -1)["x"]) * 1000 == pytest.approx(stroke, rel=1e-9)


@pytest.mark.parametrize("name", ["pompe-axiale", "shaper", "cardan", "spatial-four-bar", "screw-jack", "epicyclic"])
def test_coordinates_alone_give_the_same_law(name):
    model = linkage(name)
    mechanism, law, pose = model.posed(), law_of(model, model.outputs[0]), model.closed()
    scale = 1 if model.variables[law.variable].is_angle else 1000
    slope = differences(model, pose)[law.variable] * scale
    sign = math.copysign(1, analyse(mechanism).ratio / slope)
    assert analyse(mechanism).ratio == pytest.approx(sign * slope, rel=1e-6)
    points = numerical_law(mechanism, mechanism.outputs[0])
    assert points[-1][0] == pytest.approx(math.tau)
    for turned, moved in points[::9]:
        gap = law.at({model.inputs[0]: pose[model.inputs[0]] + turned})[law.variable] - pose[law.variable]
        assert math.remainder(gap - sign * moved / scale, math.tau) == pytest.approx(0, abs=1e-7)


def test_numerical_joint_rates_leave_internal_mobilities_free():
    rates = {each.joint.name: each for each in joint_rates(linkage("pompe-axiale").posed())}
    assert np.allclose(rates["L21"].velocity, [6.961524, 0, 0])
    assert rates["L21"].rotation is None


def test_a_contact_does_not_say_which_solid_bears_the_ball():
    mechanism = linkage("excentrique").posed()
    assert not numerical_law(mechanism, mechanism.outputs[0])


def test_forms_do_not_depend_on_the_hash_seed():
    program = (
        "from support.parametrages import linkage;"
        "from mecatd.generator.solver.parametric.kinematics import kinematics;"
        "from mecatd.generator.solver.parametric.law import law_of;"
        "m = linkage('shaper'); law = law_of(m, 'x'); print(law.steps, law.rate, kinematics(m).rates)"
    )
    folder = Path(sys.modules["support"].__file__).parents[1]
    outputs = {
        subprocess.check_output([sys.executable, "-c", program], cwd=folder, env={**os.environ, "PYTHONHASHSEED": seed})
        for seed in "12"
    }
    assert len(outputs) == 1
