"""Blocks on rods and blades: the published guides, and random ones by other routes."""

import random
import re
from itertools import combinations, product

import numpy as np
import pytest
from mecatd.generator.errors import InputError
from mecatd.generator.solver.flexures.guides import guide, guides
from mecatd.generator.solver.joints import COORDINATES
from mecatd.generator.solver.mechanism import Joint, Mechanism, floats, vector
from mecatd.generator.solver.screws import triple
from mecatd.generator.solver.structure import analyse


def joints(*elements, between=("1", "0")):
    return tuple(
        Joint(f"{between[0]}E{rank}", "lame" if len(element) == 3 else "tige", between, *map(vector, element))
        for rank, element in enumerate(elements, 1)
    )


def signature(text):
    counts = dict(re.findall(r"(r?[xyz])(\d)", text))
    return tuple(int(counts.get(name, 0)) for name in COORDINATES)


BX, BY = ((2, 0, 0), "x", "z"), ((0, 2, 0), "y", "z")
TWO_RODS = [((2, 1, 0), "x"), ((2, -1, 0), "x")]
UPRIGHT = [((0, 1, 1), "z"), ((0, -1, 1), "z")]
BLADE_AND_ROD = [((2, -1, 0), "x", "z"), ((2, 2, 0), "x")]
COPLANAR = [((2, 1, 0), "x", "z"), ((2, -1, 0), "x", "z")]
TABLE = [((2, 1, 0), "x", "y"), ((2, -1, 0), "x", "y")]
# Elements, (DOF, M, DOH), published signatures, and how many there are in all.
PUBLISHED = {
    "five-rods": (
        [((1, -1, 0), "x"), ((2, 0, 0), "x"), ((1, 1, 0), "x"), *UPRIGHT],
        (2, 1, 1),
        "x1 z1 rx1 rz2 / x2 z1 rx1 rz1",
        2,
    ),
    "plate": (
        [*TWO_RODS, ((1, 2, 0), "y"), ((-1, 2, 0), "y"), ((0, 0, 0), "-z")],
        (2, 1, 1),
        "x1 y1 z1 rz2 / x2 y1 z1 rz1 / x1 y2 z1 rz1",
        3,
    ),
    "1a": ([((2, 0, 0), "x"), ((-2, 0, 0), "-x")], (5, 4, 1), "x2", 1),
    "1b": ([BX, ((-2, 0, 0), "-x")], (3, 2, 1), "x2 y1 rz1", 1),
    "1c": (TWO_RODS, (4, 4, 0), "x1 rz1", 1),
    "1d": ([BX], (3, 3, 0), "x1 y1 rz1", 1),
    "1e": (BLADE_AND_ROD, (3, 2, 1), "x1 y1 rz2 / x2 y1 rz1", 2),
    "1f": (COPLANAR, (3, 0, 3), "x1 y2 rz3 / x2 y2 rz2", 4),
    "1g": ([BX, ((-2, 0, 0), "-x", "z")], (3, 0, 3), "x2 y1 rz3 / x2 y2 rz2", 2),
    "1h": ([((2, 0, 0), "x"), ((0, 2, 0), "y")], (4, 4, 0), "x1 y1", 1),
    "1i": (BLADE_AND_ROD, (3, 2, 1), "x1 y1 rz2 / x2 y1 rz1", 2),
    "2a": ([BX, BY], (3, 0, 3), "x1 y1 rz4 / x2 y2 rz2", 4),
    "2b": ([*TWO_RODS, ((2, 0, 1), "x")], (3, 3, 0), "x1 ry1 rz1", 1),
    "2c": ([*UPRIGHT, ((0, 2, 0), "y"), ((1, 2, 0), "y")], (2, 2, 0), "y1 z1 rx1 rz1", 1),
    "2d": ([*TWO_RODS, ((2, 0, 1), "x"), *UPRIGHT], (1, 1, 0), "x1 z1 rx1 ry1 rz1", 1),
    "2e": (TABLE, (1, 0, 1), "x1 z1 rx1 ry2 rz1", 1),
    "2f": (TABLE, (1, 0, 1), "x1 z1 rx1 ry2 rz1", 1),
    "3a": ([*COPLANAR, BY], (3, -3, 6), "x1 y2 rz6", 9),
    "3b": ([*TWO_RODS, ((0, 2, 0), "y")], (3, 3, 0), "x1 y1 rz1", 1),
}


@pytest.mark.parametrize("name", PUBLISHED)
def test_published_guides(name):
    elements, counts, signatures, total = PUBLISHED[name]
    found = guide(joints(*elements))
    assert (found.dof, found.M, found.doh) == counts
    assert set(map(signature, signatures.split("/"))) <= set(found.signatures)
    assert len(found.signatures) == total
    assert set(found.blocked) == set(re.findall(r"r?[xyz]", signatures))


def wrenches(elements):
    for at, axis, *normal in elements:
        d = np.array(floats(vector(axis)))
        yield [*d, *np.cross(at, d)]
        for n in (np.array(floats(vector(name))) for name in normal):
            yield [*np.cross(n, d), *np.cross(at, np.cross(n, d))]
            yield [0, 0, 0, *n]


def by_brute_force(rows):
    rank, ones = np.linalg.matrix_rank(rows), rows.any(axis=0).astype(int)
    for basis in combinations(range(len(rows)), rank):
        if np.linalg.matrix_rank(rows[list(basis)]) == rank:
            for charged in product(*(np.flatnonzero(row) for index, row in enumerate(rows) if index not in basis)):
                yield tuple(ones + np.bincount(np.array(charged, dtype=int), minlength=6))


@pytest.mark.parametrize("seed", range(60))
def test_random_guides_by_other_routes(seed):
    rng = random.Random(seed)
    elements = [
        ([rng.choice((-1, 0, 0, 2)) for _ in range(3)], *rng.sample("xyz", 1 + (rank < seed % 3)))
        for rank in range(rng.randint(2, 5))
    ]
    found, structure = guide(joints(*elements)), analyse(Mechanism(joints(*elements)))
    rows = np.array(list(wrenches(elements)))
    assert (found.dof, found.M, found.doh) == (structure.m, structure.M, structure.h)
    assert found.rank == np.linalg.matrix_rank(rows)
    assert set(found.signatures) == (set(by_brute_force(rows)) if found.rank == rows.any(axis=0).sum() else set())
    without = [np.array(list(wrenches(elements[:rank] + elements[rank + 1 :]))) for rank in range(len(elements))]
    spare = [f"1E{rank}" for rank, rest in enumerate(without, 1) if np.linalg.matrix_rank(rest) == found.rank]
    assert found.removable == spare


def test_oblique_blades_off_the_origin_are_seen_from_their_crossing():
    pivot = joints(((30, 20, 5), ("cos(40°)", "sin(40°)", 0), ("-sin(40°)", "cos(40°)", 0)), ((30, 25, -5), "y", "x"))
    found = guides(Mechanism(pivot))["1", "0"]
    assert not guide(pivot).has_signature
    assert (triple(found.origin), found.free, found.doh) == ((30, 20, 0), ["rz"], 1)


def test_an_oblique_translation_has_no_signature():
    found = guides(Mechanism(joints(*(((2, y, 0), (1, 1, 0), (1, -1, 0)) for y in (0, 3)))))["1", "0"]
    assert (found.dof, found.doh, found.signatures) == (1, 1, ())


def test_each_stage_is_a_guide_unless_another_joint_helps_it():
    slider = Joint("G", "glissiere", ("3", "2"), axis=vector("y"))
    stages = (*joints(*TABLE), *joints(*TABLE, between=("2", "1")), *joints(BX, between=("3", "2")), slider)
    assert {pair: found.free for pair, found in guides(Mechanism(stages)).items()} == {
        ("1", "0"): ["y"],
        ("2", "1"): ["y"],
    }


def test_too_many_constraints_to_list():
    found = guide(joints(*(((2, y, 0), "x", "y") for y in range(6))))
    assert sum(found.signature) == 18
    with pytest.raises(InputError, match="at most 15 constraints"):
        found.signatures  # noqa: B018
