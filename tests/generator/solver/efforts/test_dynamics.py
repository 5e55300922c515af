import os
import random
import subprocess
import sys
from fractions import Fraction
from importlib.resources import files

import numpy as np
import pytest
from mecatd.generator.algebra.poly import poly
from mecatd.generator.expressions import to_text
from mecatd.generator.mechanism_file.parametric import model_from_text
from mecatd.generator.solver.efforts import inertia
from mecatd.generator.solver.efforts.equations import moment_at
from mecatd.generator.solver.efforts.notation import written, written_vector
from mecatd.generator.solver.efforts.study import dynamics

FOLDER = files("mecatd.exercises") / "mechanisms"
CHUCK = (FOLDER / "mandrin.toml").read_text(encoding="utf-8")


def test_the_chuck_gives_the_published_forms():
    model = model_from_text(CHUCK)
    lever, jaw = dynamics(model).kinetics
    assert [[to_text(written(model, entry)) for entry in row] for row in lever.central_inertia] == [
        ["A - m3*d^2", "0", "m3*d*e - E"],
        ["0", "B - m3*(d^2 + e^2)", "0"],
        ["m3*d*e - E", "0", "C - m3*e^2"],
    ]
    vectors = {
        "(a - e)*omega*y1": lever.velocity,
        "-(a - e)*omega^2*x1": lever.acceleration,
        "-r*omega^2*x1": jaw.acceleration,
        "-(E - m3*d*e)*omega*x1 + (C - m3*e^2)*omega*z1": lever.kinetic_moment,
        "-(E - m3*a*d)*omega*x1 + (C - m3*a*e)*omega*z1": moment_at(model, "P", lever.kinetic_wrench, "G3"),
        "-(E - m3*d*e)*omega^2*y1": lever.dynamic_moment,
        "-(E - m3*a*d)*omega^2*y1": moment_at(model, "P", lever.dynamic_wrench, "G3"),
    }
    assert [to_text(written_vector(model, vector)) for vector in vectors.values()] == list(vectors)


def test_the_chuck_is_solved_as_the_course_does():
    efforts = dynamics(model_from_text(CHUCK))
    route = efforts.route("Fs")
    theorems = [(e.theorem.solids, e.theorem.point, to_text(e.theorem.direction.expr)) for e in route.equations]
    assert theorems == [(("2",), None, "z0"), (("3",), "P", "y1"), (("4",), None, "x1")]
    assert to_text(route.solution.results["Fs"].value) == "b*Fa/c - (E - m3*a*d + m4*c*r)*omega^2/c"
    assert [efforts.at().values[name] for name in ("Z32", "X43", "Fs")] == pytest.approx([5000, 22440, 19740])


def test_forms_do_not_depend_on_hashing():
    script = (
        "import sys; from mecatd.generator.mechanism_file.parametric import model_from_text;"
        "from mecatd.generator.solver.efforts.study import dynamics;"
        "e = dynamics(model_from_text(sys.stdin.read())); print(e.solution, e.route('Fs'))"
    )
    outputs = {
        subprocess.check_output(
            [sys.executable, "-c", script], input=CHUCK.encode(), env=os.environ | {"PYTHONHASHSEED": seed}
        )
        for seed in "12"
    }
    assert len(outputs) == 1


@pytest.mark.parametrize(
    ("matrix", "holds"),
    [
        (inertia.box(poly(1), (poly(2), poly(1), poly("1/2"))), lambda x, y, z: (abs(y) < 0.5) & (abs(z) < 0.25)),
        (inertia.cylinder(poly(1), 1, poly(1), poly(1)), lambda x, y, z: (x**2 + z**2 < 1) & (abs(y) < 0.5)),
        (
            inertia.cylinder(poly(1), 0, poly(1), poly(2), poly("1/2")),
            lambda x, y, z: abs(np.hypot(y, z) - 0.75) < 0.25,
        ),
        (inertia.ball(poly(1), poly(1)), lambda x, y, z: x**2 + y**2 + z**2 < 1),
    ],
    ids=["box", "cylinder", "tube", "ball"],
)
def test_usual_solids_and_huygens_against_integration(matrix, holds):
    grid = np.meshgrid(*[np.linspace(-1, 1, 64, endpoint=False) + 1 / 64] * 3)
    points = np.column_stack([axis[holds(*grid)] for axis in grid]) + np.array([0.5, -0.25, 0.125])
    second = points.T @ points / len(points)
    measured = [[poly(Fraction(entry)) for entry in row] for row in np.trace(second) * np.eye(3) - second]
    central = inertia.to_centre(measured, poly(1), (poly("0.5"), poly("-0.25"), poly("0.125")))
    assert np.allclose(
        *([[entry.evaluate({}) for entry in row] for row in each] for each in (central, matrix)), atol=4e-3
    )


def turned(axis, angle):
    matrix, (u, v) = np.eye(3, dtype=complex), ((axis + 1) % 3, (axis + 2) % 3)
    matrix[[u, u, v, v], [u, v, u, v]] = np.cos(angle), -np.sin(angle), np.sin(angle), np.cos(angle)
    return matrix


def lagrange(place, bodies, q, speed, acceleration):
    """The generalised efforts. `place(q)` gives each body's rotation matrix and centre; gravity is along -z."""

    def mass_and_weight(q):
        matrix, weight = np.zeros((len(q), len(q))), np.zeros(len(q))
        nudged = [place(q + 1e-20j * step) for step in np.eye(len(q))]
        for rank, (mass, central) in enumerate(bodies):
            moves = np.array([each[rank][1].imag for each in nudged]) * 1e20
            spins = [each[rank][0].real.T @ each[rank][0].imag * 1e20 for each in nudged]
            turns = np.array([[spin[2, 1], spin[0, 2], spin[1, 0]] for spin in spins])
            matrix += mass * moves @ moves.T + turns @ central @ turns.T
            weight += mass * 9.81 * moves[:, 2]
        return matrix, weight

    matrix, weight = mass_and_weight(q)
    slopes = np.array([(mass_and_weight(q + h)[0] - mass_and_weight(q - h)[0]) / 2e-6 for h in np.eye(len(q)) * 1e-6])
    return matrix @ acceleration + np.tensordot(speed, slopes, 1) @ speed - slopes @ speed @ speed / 2 + weight


def random_body(rng, solid, centre, base):
    """Its data, its [[mass]] table, and its mass and central inertia."""
    mass, moments, product = rng.randint(1, 9), [rng.randint(20, 39) / 1000 for _ in range(3)], rng.randint(1, 9) / 1000
    data = f'm{solid} = "{mass} kg"\n' + "".join(
        f'{letter}{solid} = "{value} kg.m^2"\n' for letter, value in zip("ABCE", (*moments, product), strict=True)
    )
    rows = [[f"{letter}{solid}" if i == j else 0 for j in range(3)] for i, letter in enumerate("ABC")]
    central, (i, j) = np.diag(moments), rng.sample(range(3), 2)
    rows[i][j] = rows[j][i] = f"-E{solid}"
    central[i, j] = central[j, i] = -product
    table = f'[[mass]]\nsolid = "{solid}"\nmass = "m{solid}"\ncentre = "{centre}"\nbase = "{base}"\ninertia = {rows}\n'
    return data, table, (mass, central)


def assert_lagrange(text, place, bodies, literal=True):
    model = model_from_text(text)
    efforts = dynamics(model)
    state = efforts.state()
    q, speed, acceleration = (np.array([state[name + dots] for name in model.inputs]) for dots in ("", "'", "''"))
    expected = lagrange(place, bodies, q, speed, acceleration)
    for wanted, value in zip(efforts.wanted, expected, strict=True):
        assert efforts.at().values[wanted] == pytest.approx(value, rel=1e-5, abs=1e-6)
        if literal:
            for solution in (efforts.solution, efforts.route(wanted).solution):
                assert not solution.conditions
                assert solution.results[wanted].value.evaluate(state) == pytest.approx(value, rel=1e-5, abs=1e-6)


@pytest.mark.parametrize("seed", range(8))
def test_lagrange_on_random_arms(seed):
    rng = random.Random(seed)
    links = [(rng.random() < 0.3, *(rng.randrange(3) for _ in range(3))) for _ in range(2 + seed % 2)]
    parts = {name: f"[{name}]\n" for name in ("data", "variables", "frames", "vectors")}
    parts["data"] += 'g = "9.81 m/s^2"\na = "300 mm"\nb = "100 mm"\n'
    tables, bodies = "", []
    for k, (slides, axis, along, off) in enumerate(links, 1):
        unit, direction = "m" if slides else "rad", f"{'xyz'[axis]}{k - 1}"
        data, table, body = random_body(rng, k, f"G{k}", k)
        parts["data"] += data + f'v{k} = "{rng.randint(1, 5)} {unit}/s"\nu{k} = "{rng.randint(-5, 5)} {unit}/s^2"\n'
        parts["variables"] += (
            f'q{k} = {{ value = "0.{rng.randint(2, 9)} {unit}", speed = "v{k}", acceleration = "u{k}" }}\n'
        )
        parts["frames"] += f'{k} = "{k - 1}"\n' if slides else f'{k} = "q{k} about {direction}"\n'
        parts["vectors"] += f'P{k - 1}Q{k} = "q{k} {direction}"\n' if slides else ""
        root = f"Q{k}" if slides else f"P{k - 1}"
        parts["vectors"] += f'{root}G{k} = "b {"xyz"[off]}{k}"\n{root}P{k} = "a {"xyz"[along]}{k}"\n'
        kind = "glissiere" if slides else "pivot"
        tables += (
            table + f'[[joint]]\nkind = "{kind}"\nbetween = ["{k}", "{k - 1}"]\nat = "{root}"\naxis = "{direction}"\n'
        )
        bodies.append(body)

    def place(q):
        rotation, root, placed = np.eye(3, dtype=complex), np.zeros(3), []
        for (slides, axis, along, off), value in zip(links, q, strict=True):
            rotation, root = (
                (rotation, root + value * rotation[:, axis]) if slides else (rotation @ turned(axis, value), root)
            )
            placed.append((rotation, root + 0.1 * rotation[:, off]))
            root = root + 0.3 * rotation[:, along]
        return placed

    head = f'input = {[f"q{k + 1}" for k in range(len(links))]}\norigin = "P0"\ngravity = "-g z0"\n'
    assert_lagrange(head + "".join(parts.values()) + tables, place, bodies, literal=len(links) == 2)


def slider_crank(q):
    beta = -np.arcsin(np.sin(q[0]) / 3)
    crank, rod = turned(2, q[0]), turned(2, beta)
    pin = 0.03 * crank[:, 0]
    return [(crank, pin), (rod, pin + 0.03 * rod[:, 0]), (turned(2, 0), pin + 0.09 * rod[:, 0])]


def mixer(q):
    crank, blade = turned(1, q[0]), turned(2, np.arcsin(3 / 8 * np.sin(q[0])))
    pin = 0.03 * crank[:, 2]
    foot = pin * [0, 0, 1]
    return [(crank, pin), (turned(2, 0), foot - 0.08 * blade[:, 1]), (blade, foot - 0.04 * blade[:, 1])]


@pytest.mark.parametrize("angle", [30, 140, 250])
@pytest.mark.parametrize(
    ("name", "vector", "masses", "place"),
    [
        ("bielle-manivelle", 'AG = "L2/3 x2"', [("A", 1), ("G", 2), ("C", 0)], slider_crank),
        ("malaxeur", 'CG = "l/2 y3"', [("B", 1), ("C", 0), ("G", 3)], mixer),
    ],
)
def test_lagrange_on_closed_chains(name, vector, masses, place, angle):
    rng = random.Random(angle)
    data, tables, bodies = zip(*(random_body(rng, k, *mass) for k, mass in enumerate(masses, 1)), strict=True)
    text = (FOLDER / f"{name}.toml").read_text(encoding="utf-8").split("[[load]]")[0]
    text = text.replace("[data]\n", '[data]\ng = "9.81 m/s^2"\n' + "".join(data)).replace('"30°"', f'"{angle}°"')
    text = 'gravity = "-g z0"\n' + text.replace("[vectors]\n", f"[vectors]\n{vector}\n") + "".join(tables)
    assert_lagrange(text, place, bodies)
