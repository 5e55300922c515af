"""The exercises on structure, against the courses' figures and against a plain numerical rank."""

import math
from dataclasses import replace

import numpy as np
import pytest
from mecatd.generator.errors import InputError
from mecatd.generator.exercise.variants import draw_exercise
from mecatd.generator.mechanism_file.changes import read_change
from mecatd.generator.sheet import DEFAULT_CREDIT, ExerciseSpec
from mecatd.generator.solver.fragility import fragilities
from mecatd.generator.solver.mechanism import floats
from mecatd.generator.solver.redundancy import conditions
from mecatd.graders.judge import judge
from mecatd.graders.marking import mark_questions
from mecatd.templates.catalogue import find_template
from mecatd.templates.structure._machines import MACHINES
from support import expected_answers, variant

NAMED = [f"{name}-structure" for name in ("mixer", "lift", "pump", "flush", "slider-crank", "vice")]


def course(template, **pins):
    return expected_answers(template, {"model": "course", **pins})


def drawn(template, seed, difficulty=2, **pins):
    spec = ExerciseSpec(template=template, difficulty=difficulty, data=pins)
    return draw_exercise(find_template(template), spec, str(seed))


@pytest.mark.parametrize(
    ("template", "pins", "figures"),
    [
        # γ, Ic, Is, mu, mi, h
        ("mixer-structure", {}, (1, 6, 18, 1, 0, 1)),
        ("mixer-structure", {"elbow": "rotule"}, (1, 8, 16, 1, 1, 0)),
        ("mixer-structure", {"elbow": "rotule-a-doigt"}, (1, 7, 17, 1, 0, 0)),
        ("lift-structure", {}, (4, 13, 41, 1, 0, 12)),
        ("lift-structure", {"platform_on": "frame"}, (4, 13, 41, 1, 0, 12)),
        ("lift-structure", {"mesh": "line"}, (4, 12, 42, 1, 0, 13)),
        ("pump-structure", {}, (1, 9, 15, 1, 2, 0)),
        ("flush-structure", {}, (1, 6, 18, 1, 0, 1)),
        ("flush-structure", {"transmitter": "pivot-glissant"}, (1, 7, 17, 1, 0, 0)),
        ("slider-crank-structure", {}, (1, 4, 20, 1, 0, 3)),
        ("slider-crank-structure", {"piston": "pivot-glissant"}, (1, 5, 19, 1, 0, 2)),
        ("slider-crank-structure", {"rod": "rotule+rotule"}, (1, 8, 16, 1, 1, 0)),
        ("vice-structure", {}, (2, 9, 21, 0, 3, 6)),
        ("vice-structure", {"workpiece": "none"}, (1, 3, 15, 1, 0, 4)),
    ],
)
def test_a_course_model_gives_the_course_figures(template, pins, figures):
    answers = course(template, **pins)
    assert tuple(answers[name].value for name in ("gamma", "Ic", "Is", "mu", "mi", "h")) == figures


def test_the_slider_crank_is_isostatic_in_the_plane():
    assert course("slider-crank-structure")["h_plane"].value == 0


def test_the_spindle_gives_the_course_figures():
    answers = course("parallel-spindle")
    assert [answers[name].value for name in ("loops", "Ic", "M", "internal", "DOF", "DOH")] == [6, 47, 11, 7, 11, 0]


# An independent route: the joints' twists in floats, and ranks by singular values. Lengths are in units of 100 mm.


def point(vector):
    return np.array(floats(vector)) / 100


def unit(vector):
    return point(vector) / np.linalg.norm(point(vector))


def turn(axis, at):
    return np.r_[axis, np.cross(at, axis)]


def slide(axis):
    return np.r_[np.zeros(3), axis]


def square_to(axis):
    return np.linalg.svd(axis[None])[2][1:]


def contact(at, normal):
    return [*(turn(axis, at) for axis in np.eye(3)), *map(slide, square_to(normal))]


def tooth_contact(joint):
    first, second = map(point, joint.centres)
    radial = (second - first) / np.linalg.norm(second - first)
    normal = math.cos(math.radians(20)) * np.cross(unit(joint.axis), radial) + math.sin(math.radians(20)) * radial
    return contact(first + (second - first) * joint.teeth[0] / sum(joint.teeth), normal)


def twists(joint):
    if joint.kind == "engrenage":
        return tooth_contact(joint)
    at, axis, normal = point(joint.at), joint.axis and unit(joint.axis), joint.normal and unit(joint.normal)
    ball = [turn(each, at) for each in np.eye(3)]
    return {
        "pivot": lambda: [turn(axis, at)],
        "glissiere": lambda: [slide(axis)],
        "helicoidale": lambda: [turn(axis, at) + slide(axis) * joint.pitch.evaluate() / 100 / math.tau],
        "pivot-glissant": lambda: [turn(axis, at), slide(axis)],
        "rotule-a-doigt": lambda: [turn(each, at) for each in square_to(axis)],
        "rotule": lambda: ball,
        "appui-plan": lambda: [turn(normal, at), *map(slide, square_to(normal))],
        "lineaire-annulaire": lambda: [*ball, slide(axis)],
        "lineaire-rectiligne": lambda: [turn(axis, at), turn(normal, at), *map(slide, square_to(normal))],
        "ponctuelle": lambda: contact(at, normal),
    }[joint.kind]()


def kernel(matrix):
    _, values, rows = np.linalg.svd(matrix)
    assert not any(1e-11 < value < 1e-6 for value in values), "the pose is close to a singular one"
    return rows[sum(values > 1e-9) :].T


class Numerical:
    """Unknowns: six for each moving solid, then each joint's rates."""

    def __init__(self, mechanism):
        self.mechanism, self.solids = mechanism, mechanism.solids[1:]
        own = [np.array(twists(joint)).T for joint in mechanism.joints]
        self.Ic = sum(block.shape[1] for block in own)
        self.width = 6 * len(self.solids) + self.Ic
        self.equations = np.vstack([self.relative(joint) for joint in mechanism.joints])
        column = 6 * len(self.solids)
        for rank, block in enumerate(own):
            self.equations[6 * rank : 6 * rank + 6, column : (column := column + block.shape[1])] = -block
        self.m = kernel(self.equations).shape[1]
        self.h = kernel(self.equations.T).shape[1]
        self.gamma = len(own) - len(self.solids)
        self.Is = 6 * len(own) - self.Ic

    def twist(self, solid):
        return np.eye(6, self.width, 6 * self.solids.index(solid)) if solid != "0" else np.zeros((6, self.width))

    def relative(self, joint):
        return self.twist(joint.between[0]) - self.twist(joint.between[1])

    def ports(self, original):
        """The rates of the input and of the outputs, which a ball measures about its three axes."""
        rows = []
        for freedom in original.inputs + original.outputs:
            joint = next(joint for joint in original.joints if joint.name == freedom.joint)
            for axis in [unit(joint.axis)] if joint.axis else np.eye(3):
                along = np.r_[np.cross(point(joint.at), axis), axis]
                rows.append(
                    (np.r_[axis, np.zeros(3)] if freedom.motion == "rotation" else along) @ self.relative(joint)
                )
        return np.array(rows)

    def held(self):
        return kernel(np.vstack([self.equations, self.ports(self.mechanism)]))

    def law(self, original):
        """The projector on the rates that the input and the outputs can take together."""
        rates = self.ports(original) @ kernel(self.equations)
        return rates @ np.linalg.pinv(rates, 1e-9)


def with_joints(mechanism, joints):
    new = {joint.name: joint for joint in joints}
    return replace(mechanism, joints=tuple(new.get(joint.name, joint) for joint in mechanism.joints))


def ticked(answer):
    return {answer.options[rank] for rank in answer.right}


@pytest.mark.parametrize("template", ["random-mechanism", *NAMED])
@pytest.mark.parametrize("difficulty", [1, 2, 3])
def test_keys_agree_with_a_numerical_rank(template, difficulty):
    for seed in range(12 if template == "random-mechanism" else 3):
        ex = drawn(template, seed, difficulty)
        key = {name: asked.answer for name, asked in ex.asked.items()}
        mechanism = ex.context["s"].mechanism
        found = Numerical(mechanism)
        held, variant_found = found.held(), Numerical(with_joints(mechanism, [ex.context["changed"]]))
        counts = {name: getattr(found, name) for name in ("gamma", "Ic", "Is", "m", "h")}
        counts |= {"mi": held.shape[1], "mu": found.m - held.shape[1], "h2": variant_found.h}
        assert {name: key[name].value for name in counts if name in key} == {
            n: v for n, v in counts.items() if n in key
        }
        loose = {f"solid{solid}" for solid in found.solids if np.linalg.norm(found.twist(solid) @ held) > 1e-6}
        assert ticked(key["loose"]) == (loose or {"none"})
        fits = found.h <= ex.context["limit"], variant_found.h <= ex.context["limit"]
        assert ticked(key["verdict"]) == {[["neither", "second"], ["first", "both"]][fits[0]][fits[1]]}
        assert not fragilities(ex.context["s"])
        assert all(value % 1 == 0 for at in mechanism.points.values() for value in floats(at)), "printed exactly"


@pytest.mark.parametrize("seed", range(6))
def test_the_spindle_agrees_with_a_numerical_rank(seed):
    ex = drawn("parallel-spindle", seed, 1 + seed % 3)
    found = Numerical(ex.context["s"].mechanism)
    key = [ex.asked[name].answer.value for name in ("loops", "Ic", "M", "internal", "DOF", "DOH")]
    assert key == [found.gamma, found.Ic, found.m - found.h, found.held().shape[1], found.m, found.h]


@pytest.mark.parametrize("seed", range(15))
def test_the_repair_and_the_proposal_agree_with_a_numerical_rank(seed):
    ex = drawn("make-isostatic", seed, 1 + seed % 3)
    mechanism = ex.context["s"].mechanism
    before = Numerical(mechanism)
    repaired = Numerical(with_joints(mechanism, read_change(ex.asked["repair"].answer.example, mechanism)))
    assert (before.h, repaired.h) == (ex.asked["h"].answer.value, 0)
    assert np.allclose(repaired.law(mechanism), before.law(mechanism))
    proposed = Numerical(with_joints(mechanism, [ex.context["changed"]]))
    kept = np.allclose(proposed.law(mechanism), before.law(mechanism))
    assert ticked(ex.asked["proposal"].answer) == {"lost" if not kept else "lower" if proposed.h < before.h else "same"}
    assert proposed.h or not kept, "the proposal gives a repair away"


def test_any_repair_that_works_is_accepted():
    draws = (drawn("make-isostatic", seed, 2, chain="crank crank-rocker", loops=1) for seed in range(100))
    four_bar = next(ex for ex in draws if ex.context["s"].h == 3)
    cases = {
        "LB : rotule ; LC : pivot glissant": "correct",
        "LC : rotule ; LB : rotule": "correct",
        "LC : linéaire annulaire": "correct",
        "LB : rotule": "wrong",
        "LA : rotule ; LB : rotule ; LC : rotule ; LD : libre": "wrong",
    }
    assert {typed: judge(four_bar.asked["repair"].answer, typed).verdict for typed in cases} == cases


@pytest.mark.parametrize("loops", [1, 2, 3, 4])
@pytest.mark.parametrize("difficulty", [1, 3])
def test_the_number_of_loops_can_be_pinned(loops, difficulty):
    for template in ("random-mechanism", "make-isostatic"):
        assert expected_answers(template, {"loops": loops}, difficulty=difficulty)["gamma"].value == loops


@pytest.mark.parametrize("difficulty", [1, 2, 3])
def test_a_class_differs_by_one_doubled_guide_at_most(difficulty):
    for seed in range(10):
        mechanism = drawn("random-mechanism", seed, difficulty).context["s"].mechanism
        pairs = {frozenset(joint.between) for joint in mechanism.joints}
        assert len(pairs) - len(mechanism.solids) + 1 == difficulty
        assert len(mechanism.joints) - len(pairs) <= 1


def test_a_second_bush_only_has_to_be_coaxial_with_the_first():
    pins = {"bell": "pivot-glissant+pivot-glissant", "transmitter": "pivot-glissant", "pin": "rotule"}
    found = conditions(drawn("flush-structure", 0, model="course", **pins).context["s"])
    assert sorted(each.nature for each in found if each.joints == ("LD", "LE")) == 2 * ["coaxial"] + 2 * ["parallel"]


def test_five_loops_are_refused():
    with pytest.raises(InputError, match="loops"):
        variant("random-mechanism", {"loops": 5})


@pytest.mark.parametrize("chain", sorted({chain for machine in MACHINES.values() for chain in machine.chains}))
def test_every_chain_makes_a_machine(chain):
    assert variant("random-mechanism", {"chain": chain}).questions


@pytest.mark.parametrize("machine", MACHINES)
def test_every_machine_can_be_drawn(machine):
    assert variant("random-mechanism", {"machine": machine}).questions


def marks(template, typed, **options):
    questions = variant(template, {"model": "course"}, **options).questions
    marked = mark_questions(questions, {q.id: typed.get(q.name, q.answer) for q in questions}, DEFAULT_CREDIT)
    return {question.name: mark for question, mark in zip(questions, marked, strict=True)}


@pytest.mark.parametrize(
    "typed", [{"gamma": "2", "h": "6"}, {"Ic": "8", "h": "1"}, {"mi": "3", "h": "1"}, {"Ic": "7", "mi": "0", "h": "0"}]
)
@pytest.mark.parametrize("notation", ["Ic", "Nc"])
def test_an_error_is_carried_into_h(typed, notation):
    assert marks("pump-structure", typed, notation=notation)["h"].verdict in ("carried", "correct")


@pytest.mark.parametrize(
    ("template", "name", "typed", "reason"),
    [
        ("vice-structure", "gamma", "3", "ground-not-counted"),
        ("vice-structure", "Ic", "21", "unknowns-swapped"),
        ("vice-structure", "h", "3", "internal-mobility-forgotten"),
        ("lift-structure", "h", "0", "plane-count"),
        ("lift-structure", "h", "11", "mobility-left-out"),
        ("parallel-spindle", "DOF", "4", "internal-mobility-forgotten"),
    ],
)
def test_typical_mistakes_are_named(template, name, typed, reason):
    assert marks(template, {name: typed})[name].reason == reason


def test_a_verdict_follows_the_students_own_degrees():
    questions = (variant("lift-structure", {"model": "course"}, str(seed)).questions for seed in range(20))
    asked = next({q.name: q for q in each} for each in questions if "Aucun" in next(iter(ticked(each[-1].expected))))
    both = next(rank for rank, text in enumerate(asked["verdict"].expected.options) if text.startswith("Les deux"))
    typed = {asked["h"].id: "1", asked["h2"].id: "1", asked["verdict"].id: "abcd"[both]}
    assert mark_questions(list(asked.values()), typed, DEFAULT_CREDIT)[-1].verdict == "carried"


def test_the_other_notation_is_used_throughout():
    for template in ("random-mechanism", "make-isostatic", "slider-crank-structure", "parallel-spindle"):
        page = bytes(variant(template, notation="Nc").exercises).decode(errors="ignore")
        assert "N_{c}" in page or "N_c" in page
        assert not any(symbol in page for symbol in ("I_{c}", "I_c", "I_{s}", "I_s"))
