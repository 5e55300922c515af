"""The structure of a random spatial mechanism, against sympy's exact rank of its closure equations.

Goals, for 100 joints: under 0.2 s, and 50 times faster than sympy's Matrix.rank. DomainMatrix.rank, which takes
rational entries only, is shown too.
"""

import argparse
import multiprocessing
import random
from functools import partial
from typing import Any

import sympy
from harness import timed
from mecatd.generator.fields import Fields
from mecatd.generator.mechanism_file.coordinates import mechanism_from_fields
from mecatd.generator.solver.structure import analyse
from sympy.external.gmpy import GROUND_TYPES
from sympy.polys.matrices import DomainMatrix

Table = dict[str, Any]
KINDS = ("pivot", "pivot", "glissiere", "pivot-glissant", "rotule")


def random_joints(count: int) -> list[Table]:
    """A tree of joints, then one in five to close loops, on whole coordinates so that sympy stays rational."""
    rng, solids = random.Random(count), count - count // 5 + 1
    pairs = [[i, rng.randrange(max(0, i - 8), i)] for i in range(1, solids)]
    pairs += [rng.sample(range(solids), 2) for _ in range(count - len(pairs))]
    return [
        {
            "kind": rng.choice(KINDS),
            "between": pair,
            "at": [rng.randint(-200, 200) for _ in range(3)],
            "axis": [rng.randint(1, 9), rng.randint(-9, 9), rng.randint(-9, 9)],
        }
        for pair in pairs
    ]


def twists(joint: Table) -> list[list[int]]:
    at, axis = sympy.Matrix(joint["at"]), sympy.Matrix(joint["axis"])
    turning = {"rotule": [sympy.eye(3).col(i) for i in range(3)], "glissiere": []}.get(joint["kind"], [axis])
    sliding = [axis] if joint["kind"] in ("glissiere", "pivot-glissant") else []
    return [[*u, *at.cross(u)] for u in turning] + [[0, 0, 0, *u] for u in sliding]


def closure_matrix(joints: list[Table]) -> Any:
    solids = sorted({solid for joint in joints for solid in joint["between"]})
    ends = [[(solid == joint["between"][0]) - (solid == joint["between"][1]) for joint in joints] for solid in solids]
    columns = [(index, twist) for index, joint in enumerate(joints) for twist in twists(joint)]
    loops = sympy.Matrix(ends).nullspace()
    return sympy.Matrix([[loop[index] * twist[row] for index, twist in columns] for loop in loops for row in range(6)])


def read_and_analyse(joints: list[Table]) -> int:
    return analyse(mechanism_from_fields(Fields({"joint": joints}, "benchmark"))).rc


def sympy_rank(joints: list[Table], by_domain: bool) -> tuple[int, float]:
    matrix = closure_matrix(joints)
    return timed(DomainMatrix.from_Matrix(matrix).to_field().rank if by_domain else matrix.rank)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--joints", type=int, default=100)
    parser.add_argument("--patience", type=float, default=60, help="seconds after which sympy is stopped")
    arguments = parser.parse_args()
    joints = random_joints(arguments.joints)
    rank, own = min(timed(partial(read_and_analyse, joints)) for _ in range(5))
    print(f"mecatd, {len(joints)} joints read and analysed: {own:.3f} s")
    for count in (1000, 1500):
        print(f"mecatd, {count} joints: {timed(partial(read_and_analyse, random_joints(count)))[1]:.2f} s", flush=True)
    for name, by_domain in ((f"DomainMatrix.rank ({GROUND_TYPES} integers)", True), ("Matrix.rank", False)):
        with multiprocessing.Pool(1) as pool:
            try:
                exact, seconds = pool.apply_async(sympy_rank, (joints, by_domain)).get(arguments.patience)
            except multiprocessing.TimeoutError:
                print(f"sympy {name}: stopped at {arguments.patience / own:.0f} times as long")
            else:
                assert exact == rank
                print(f"sympy {name}: {seconds:.3f} s, {seconds / own:.1f} times as long", flush=True)


if __name__ == "__main__":
    main()
