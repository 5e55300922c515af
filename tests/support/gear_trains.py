"""Random gear trains, each built twice: as a `Train`, and as a mechanism with `engrenage` joints."""

from dataclasses import dataclass, field
from fractions import Fraction

from mecatd.generator.expressions import symbol
from mecatd.generator.solver.mechanism import Freedom, Joint, Mechanism, vector
from mecatd.generator.solver.transmissions import Mesh, Shaft, Train, Wheel


@dataclass
class Gearbox:
    """All axes are along x and all modules are 2 mm, so that a wheel's radius is its tooth count."""

    heights: dict = field(default_factory=lambda: {"0": 0})
    shafts: list = field(default_factory=list)
    meshes: list = field(default_factory=list)
    joints: list = field(default_factory=list)
    sizes: dict = field(default_factory=dict)

    def shaft(self, height, carrier="0"):
        name = str(len(self.heights))
        self.heights[name] = height
        self.shafts.append(Shaft(name, "x", carrier))
        self.joints.append(Joint(f"L{name}", "pivot", (name, carrier), vector([0, height, 0]), vector("x")))
        return name

    def mesh(self, first, second, counts, internal=False):
        wheels = []
        for solid, count in zip((first, second), counts, strict=True):
            size = symbol(f"Z{solid}_{count}")
            self.sizes[size] = count
            wheels.append(Wheel(solid, size))
        self.meshes.append(Mesh("internal" if internal else "external", *wheels))
        plane = 15 * len(self.meshes)
        centres = tuple(vector([plane, self.heights[solid], 0]) for solid in (first, second))
        self.joints.append(
            Joint(
                f"E{len(self.meshes)}",
                "engrenage",
                (first, second),
                None,
                vector("x"),
                None,
                None,
                centres,
                counts,
                internal,
            )
        )

    def fixed_stage(self, rng, start):
        internal, counts = rng.random() < 0.3, (rng.randint(22, 30), rng.randint(60, 90))
        end = self.shaft(self.heights[start] + (counts[1] - counts[0] if internal else sum(counts)))
        self.mesh(start, end, counts, internal)
        return end

    def epicyclic_stage(self, rng, start):
        """Any of the four types, `start` and the ground being any two of its members."""
        level, arm = self.heights[start], rng.randint(55, 70)
        end = self.shaft(level)
        carrier = rng.choice((start, end))
        planet = self.shaft(level + arm, carrier)
        kept, self.heights["0"] = self.heights["0"], level
        for central, count in zip(("0", end if carrier == start else start), rng.sample(range(20, 35), 2), strict=True):
            ring = rng.random() < 0.5
            self.mesh(planet, central, (count, arm + count if ring else arm - count), ring)
        self.heights["0"] = kept
        return end

    @property
    def train(self):
        return Train(tuple(self.shafts), tuple(self.meshes))

    def mechanism(self, inputs, output):
        ends = tuple(Freedom(f"L{name}") for name in inputs), (Freedom(f"L{output}"),)
        return Mechanism(tuple(self.joints), inputs=ends[0], outputs=ends[1])

    def value(self, expression):
        return expression.evaluate({size.name: Fraction(count) for size, count in self.sizes.items()})


def random_gearbox(rng):
    """The gearbox, driven by its shaft 1, and its last shaft."""
    box = Gearbox()
    last = box.shaft(0)
    for _ in range(rng.randint(1, 3)):
        last = rng.choice((box.fixed_stage, box.epicyclic_stage))(rng, last)
    return box, last


def planetary(planets=1, free_ring=False):
    """Sun 1 of 24 teeth, carrier 2, planets of 24, and a ring of 72 that is the ground or else shaft 3."""
    box = Gearbox()
    sun, carrier = box.shaft(0), box.shaft(0)
    ring = box.shaft(0) if free_ring else "0"
    for height in (48, -48)[:planets]:
        planet = box.shaft(height, carrier)
        box.mesh(sun, planet, (24, 24))
        box.mesh(planet, ring, (24, 72), internal=True)
    return box
