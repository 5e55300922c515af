"""Mechanisms for the tests of figures."""

import random
from pathlib import Path

from mecatd.generator.expressions import as_expr
from mecatd.generator.fields import Fields
from mecatd.generator.figures.collisions import bounds, segments
from mecatd.generator.mechanism_file.reading import read_mechanism
from mecatd.generator.solver.joints import KINDS, STANDARD_KINDS
from mecatd.generator.solver.mechanism import Joint, Mechanism, vector

FILES = sorted((Path(__file__).parents[2] / "exercises" / "mechanisms").glob("*.toml"))


def from_file(path):
    return read_mechanism(Fields.load(path)).mechanism


def joint(kind, first, second, at=(0, 0, 0), axis="x", normal="z", name=None):
    """With those of the point, the axis and the normal that its kind needs."""
    given = {"at": vector(at), "axis": vector(axis), "normal": vector(normal), "pitch": as_expr(2)}
    needed = {field: given[field] for field in KINDS[kind].needs}
    return Joint(name or f"L{first}{second}", kind, (str(first), str(second)), **needed)


def random_mechanism(seed, solids=None):
    """A loop and a few chords, its joints of any kind, along a random walk with round coordinates."""
    draw = random.Random(seed)
    count = solids or draw.randint(3, 6)
    pairs = [(rank, rank - 1) for rank in range(1, count)] + [(count - 1, 0)]
    for _ in range(draw.randint(0, 2) if count < 10 else count // 3):
        solid = draw.randrange(1, count)
        pairs.append((solid, draw.choice([0, max(0, solid - 2)])))
    joints, points, place, visited = [], {}, [0, 0, 0], set()
    for rank, pair in enumerate(pairs):
        while tuple(place) in visited:
            for axis in draw.sample(range(3), draw.randint(1, 2)):
                place[axis] += draw.choice([-40, -30, 30, 40, 60])
        visited.add(tuple(place))
        kind = draw.choice([*STANDARD_KINDS, "pivot", "pivot", "pivot-glissant", "rotule"])
        joints.append(joint(kind, *pair, place, *draw.sample("xyz", 2), name=f"L{rank + 1}"))
        if joints[-1].at and rank < 26:
            points[chr(ord("A") + rank)] = joints[-1].at
    return Mechanism(tuple(joints), points=points)


def is_within_bounds(drawing, width=160, height=95):
    (left, bottom), (right, top) = bounds(segments(drawing.shapes))
    return min(left, bottom) >= 0 and right <= drawing.width <= width and top <= drawing.height <= height
