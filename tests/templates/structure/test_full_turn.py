"""A crank that a motor drives must make its whole turn: the plane model is assembled again at each step."""

import math

import numpy as np
import pytest
from mecatd.generator.exercise.variants import draw_exercise
from mecatd.generator.sheet import ExerciseSpec
from mecatd.generator.solver.mechanism import floats
from mecatd.templates.catalogue import find_template
from mecatd.templates.structure._machines import MACHINES

CRANKED = sorted({chain for machine in MACHINES.values() for chain in machine.chains if chain.startswith("crank ")})
STEPS = 36


def mechanism_of(template, **pins):
    spec = ExerciseSpec(template=template, data={"axes": "xyz", **pins})
    return draw_exercise(find_template(template), spec, "0").context["s"].mechanism


def flat(vector):
    """Its part in the plane (x, y), as a complex number."""
    return complex(*floats(vector)[:2]) if vector else 0


def gaps(joint, first, second):
    """What the joint forbids. A pose is (x, y, angle); lengths are in units of 100 mm."""
    here, there = (complex(x, y) + np.exp(1j * angle) * flat(joint.at) / 100 for x, y, angle in (first, second))
    gap = (here - there) * np.exp(-1j * second[2])
    if normal := flat(joint.normal):
        return [(gap / normal).real]
    if axis := flat(joint.axis):
        return [(gap / axis).imag] + ([] if joint.kind == "lineaire-annulaire" else [first[2] - second[2]])
    return [gap.real, gap.imag]


def turns_fully(mechanism):
    """Whether it assembles at each angle and comes back to its first pose."""
    solids = mechanism.solids[1:]

    def residual(values, angle):
        poses = {"0": (0, 0, 0), **dict(zip(solids, values.reshape(-1, 3), strict=True))}
        rows = [gap for joint in mechanism.joints for gap in gaps(joint, *map(poses.get, joint.between))]
        return np.array([*rows, poses["1"][2] - angle])

    values = np.zeros(3 * len(solids))
    for angle in np.linspace(0, math.tau, STEPS + 1)[1:]:
        for _ in range(8):
            if abs(error := residual(values, angle)).max() < 1e-6:
                break
            slopes = np.array([(residual(values + 1e-7 * e, angle) - error) / 1e-7 for e in np.eye(len(values))]).T
            values = values - np.linalg.lstsq(slopes, error, rcond=None)[0]
        else:
            return False
    return np.allclose(values[3:], 0, atol=1e-4)


@pytest.mark.parametrize("chain", CRANKED)
def test_the_crank_of_every_chain_turns_fully(chain):
    assert turns_fully(mechanism_of("random-mechanism", chain=chain))


@pytest.mark.parametrize("cylinders", ["1", "2"])
def test_the_compressors_crank_turns_fully(cylinders):
    assert turns_fully(mechanism_of("slider-crank-structure", model="course", cylinders=cylinders))


def test_the_mixers_crank_is_shorter_than_the_arm_of_its_blade():
    x, y, z = floats(mechanism_of("mixer-structure", model="course").points["C"])
    assert math.hypot(x, z) < 0.9 * math.hypot(x, y)


def test_a_lever_that_only_swings_is_found_out():
    assert not turns_fully(mechanism_of("flush-structure", model="course"))
