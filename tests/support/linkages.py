"""Mechanisms for the tests of the structure solver, as the tables of a file, and a second way to count them."""

import math
import random

import mpmath
import numpy as np
from mecatd.generator.expressions import parse
from mecatd.generator.fields import Fields
from mecatd.generator.mechanism_file.coordinates import mechanism_from_fields
from mecatd.generator.solver.joints import KINDS, STANDARD_KINDS
from mecatd.generator.solver.structure import analyse

ORIGIN = [0, 0, 0]


def joint(kind, between, at=None, **fields):
    return {"kind": kind, "between": list(between), **({} if at is None else {"at": at}), **fields}


def mechanism(joints, **fields):
    return mechanism_from_fields(Fields({"joint": joints, **fields}, "test.toml"))


def solved(joints, **fields):
    return analyse(mechanism(joints, **fields))


def ring(lines, kind="pivot"):
    """One loop of joints, each given by its point and its axis."""
    return [joint(kind, (str((i + 1) % len(lines)), str(i)), list(at), axis=axis) for i, (at, axis) in enumerate(lines)]


def four_bar(*points):
    return ring([([x, y, 0], "z") for x, y in points])


def bennett(a, alpha, beta, angle):
    """By its Denavit-Hartenberg lengths and twists, with b = a sin β / sin α and the published closure law."""
    with mpmath.workdps(130):
        alpha, beta, first = (mpmath.radians(value) for value in (alpha, beta, angle))
        b = a * mpmath.sin(beta) / mpmath.sin(alpha)
        product = mpmath.sin((beta + alpha) / 2) / mpmath.sin((beta - alpha) / 2)
        second = 2 * mpmath.atan(product / mpmath.tan(first / 2))
        frame, lines = mpmath.eye(4), []
        for theta, length, twist in ((first, a, alpha), (second, b, beta), (-first, a, alpha), (-second, b, beta)):
            lines.append([[frame[row, column] for row in range(3)] for column in (3, 2)])
            c, s, ct, st = mpmath.cos(theta), mpmath.sin(theta), mpmath.cos(twist), mpmath.sin(twist)
            frame *= mpmath.matrix(
                [[c, -s * ct, s * st, length * c], [s, c * ct, -c * st, length * s], [0, st, ct, 0], [0, 0, 0, 1]]
            )
        return [[[mpmath.nstr(value, 120) for value in vector] for vector in line] for line in lines]


def rewritten(joints, point, direction=None, length=lambda pitch: pitch):
    """With each point, direction and pitch passed through a function."""

    def one(table):
        new = dict(table)
        for name in {"axis", "normal"} & set(table):
            raw = table[name]
            new[name] = (direction or point)([int(raw == axis) for axis in "xyz"] if isinstance(raw, str) else raw)
        new |= {"at": point(table["at"])} if "at" in table else {}
        new |= {"centres": [point(centre) for centre in table["centres"]]} if "centres" in table else {}
        return new | ({"pitch": length(table["pitch"])} if "pitch" in table else {})

    return [one(table) for table in joints]


def displaced(joints):
    """Turned by 40° about z and by 1 rad about x, then shifted, all in exact expressions."""

    def turned(vector):
        x, y, z = (f"({part})" for part in vector)
        x, y = f"({x}*cos(40°) - {y}*sin(40°))", f"({x}*sin(40°) + {y}*cos(40°))"
        return [x, f"{y}*cos(1) - {z}*sin(1)", f"{y}*sin(1) + {z}*cos(1)"]

    shift = ("sqrt(2)", "-700", "pi")
    return rewritten(joints, lambda at: [f"{a} + {b}" for a, b in zip(turned(at), shift, strict=True)], turned)


def scaled(joints, factor):
    def times(value):
        return f"({value})*{factor}"

    return rewritten(joints, lambda at: list(map(times, at)), list, times)


def number(raw):
    return parse(raw).evaluate() if isinstance(raw, str) else float(raw)


def in_floats(joints, decimals=None):
    def convert(vector):
        return [number(part) if decimals is None else round(number(part), decimals) for part in vector]

    return rewritten(joints, convert, length=number)


def random_joints(seed, solids=5, loops=2, grid=1, kinds=(*STANDARD_KINDS, "tige", "lame")):
    """On a small grid and along the axes, so that special positions are common; a large grid makes them rare."""
    rng = random.Random(seed)
    pairs = [(i, rng.randrange(i)) for i in range(1, solids)] + [rng.sample(range(solids), 2) for _ in range(loops)]
    joints = []
    for first, second in pairs:
        kind = rng.choice(kinds)
        axis, normal = rng.sample([[1, 0, 0], [0, 1, 0], [0, 0, 1]], 2)
        if grid > 1:
            axis = [rng.randint(1, grid), rng.randint(-grid, grid), rng.randint(-grid, grid)]
            normal = [axis[1], -axis[0], 0]
        values = {"axis": axis, "normal": normal, "pitch": rng.choice([-3, 5])}
        at = [10 * rng.randint(-grid, grid) for _ in range(3)]
        fields = {name: value for name, value in values.items() if name in KINDS[kind].needs}
        joints.append(joint(kind, (str(first), str(second)), at, **fields))
    return joints


def ladder(cells):
    """A chain of four-bars, each driving the next: 3 cells + 1 pivots, one mobility."""
    rng = random.Random(cells)
    joints = [joint("pivot", (f"c{i}", "0"), [100 * i, 0, 0], axis="z") for i in range(cells + 1)]
    for i in range(cells):
        for end in (i, i + 1):
            at = [100 * end + rng.randint(-9, 9), rng.randint(40, 60), 0]
            joints.append(joint("pivot", (f"r{i}", f"c{end}"), at, axis="z"))
    return joints


def _twists(table):
    """Straight from the course's table, with no frame: spanning sets, reduced by the caller."""

    def vector(name):
        return np.array([number(part) for part in table.get(name, ORIGIN)])

    at, axis, normal = vector("at"), vector("axis"), vector("normal")

    def turn(u, lead=0.0):
        return np.r_[u, np.cross(at, u) + lead * u]

    def slide(u):
        return np.r_[0, 0, 0, u]

    def across(u):
        return list(np.linalg.svd(u[None])[2][1:])

    ball = [turn(u) for u in np.eye(3)]
    return {
        "encastrement": [],
        "pivot": [turn(axis)],
        "glissiere": [slide(axis)],
        "helicoidale": [turn(axis, table.get("pitch", 0) / math.tau)],
        "pivot-glissant": [turn(axis), slide(axis)],
        "rotule-a-doigt": [turn(u) for u in across(axis)],
        "rotule": ball,
        "appui-plan": [turn(normal), *map(slide, across(normal))],
        "lineaire-annulaire": [*ball, slide(axis)],
        "lineaire-rectiligne": [turn(axis), turn(normal), *map(slide, across(normal))],
        "ponctuelle": [*ball, *map(slide, across(normal))],
        "tige": [*ball, *map(slide, across(axis))],
        "lame": [turn(axis), turn(np.cross(axis, normal)), slide(normal)],
    }[table["kind"]]


def counts_by_closure(joints):
    """(Ic, rc, m, h) from the loops' kinematic closure, by singular values: nothing of the solver is used."""
    solids = sorted({solid for table in joints for solid in table["between"]})
    incidence = [[(solid == t["between"][0]) - (solid == t["between"][1]) for t in joints] for solid in solids]
    loops = np.linalg.svd(np.array(incidence, float))[2][len(solids) - 1 :]
    columns = [np.kron(loops[:, index], twist) for index, table in enumerate(joints) for twist in _twists(table)]
    rank = int(np.linalg.matrix_rank(np.array(columns), tol=1e-8)) if columns and len(loops) else 0
    return len(columns), rank, len(columns) - rank, 6 * len(loops) - rank
