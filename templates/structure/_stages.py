"""Sub-assemblies that hand a motion on to one another, all in the plane (X, Y). Each closes one loop.

A shaft lies in the plane, a crank or a lever turns about Z, and a slide moves in the plane.
The lengths let a crank make its whole turn in every chain that `_machines` lists.
"""

from collections.abc import Callable, Collection
from dataclasses import dataclass, field

from ...generator.figures.space import Vec
from ._assembly import GROUND, Assembly, Z
from ._guides import BEARINGS, BUSHES, COLUMNS, ROD_ENDS, Frame, guide, hinge_rod

_CONTACTS = ("ponctuelle", "lineaire-rectiligne")
_PINS = ("pivot", "pivot-glissant", "rotule")


@dataclass(frozen=True)
class Port:
    """A moving solid, the joint that guides it, and where the next stage takes its motion."""

    solid: str
    joint: str
    turns: bool
    frame: Frame


@dataclass
class Chain:
    """The guided solids are counted from the input. Those in `doubled` get two joints, and so one more loop."""

    parts: Assembly
    nouns: list[str]  # of the guided solids
    doubled: Collection[int]
    round_end: bool  # the last solid is a piston or a stem, which may spin
    ports: list[Port] = field(default_factory=list)
    has_rod: bool = False

    def choose(self, options: tuple[str, ...]) -> str:
        return self.parts.ex.rng.choice(options)

    def guided(self) -> str:
        return self.parts.solid(self.nouns[len(self.ports)])

    def keep(self, port: Port) -> Port:
        self.ports.append(port)
        return port

    @property
    def is_doubled(self) -> bool:
        return len(self.ports) in self.doubled

    def shaft(self, solid: str, frame: Frame) -> Port:
        option = self.choose(BEARINGS) if self.is_doubled else "pivot"
        first, second = frame.origin, frame.at(50)
        spots = (second, first) if self.is_doubled and not self.ports else (first, second)
        joint = guide(self.parts, option, solid, spots, frame.ahead)
        return self.keep(Port(solid, joint, True, frame.moved(100 if self.is_doubled else 50)))

    def rotor(self, solid: str, frame: Frame) -> Port:
        return self.keep(Port(solid, self.parts.join("pivot", (solid, GROUND), frame.origin), True, frame))

    def slide(self, solid: str, frame: Frame) -> Port:
        """Guided from the frame's origin on."""
        is_round = self.round_end and len(self.ports) == len(self.nouns) - 1
        if not self.is_doubled:
            option = self.choose(("pivot-glissant", "pivot-glissant", "glissiere")) if is_round else "glissiere"
            spots, length = (frame.origin, frame.origin), 50
        elif is_round:
            option, spots, length = self.choose(BUSHES), (frame.origin, frame.at(50)), 100
        else:
            option, spots, length = self.choose(COLUMNS), (frame.at(0, 30), frame.at(0, -30)), 50
        joint = guide(self.parts, option, solid, spots, frame.ahead)
        return self.keep(Port(solid, joint, False, frame.moved(length)))

    def rod(self, driver: Port, ends: tuple[Vec, Vec]) -> str:
        """Returns the solid that it drives."""
        rod, driven = self.parts.solid("link" if self.has_rod else "rod"), self.guided()
        self.has_rod = True
        hinge_rod(self.parts, self.choose(ROD_ENDS), (driver.solid, rod, driven), ends)
        return driven

    def contact(self, ball: str, plate: str, at: Vec, normal: Vec) -> None:
        self.parts.join(self.choose(_CONTACTS), (ball, plate), at, Z, normal)

    def block(self, pin: str, at: Vec, slot_at: Vec) -> str:
        """A block on a crank pin, sliding in a slot. Returns the slotted solid."""
        block, slotted = self.parts.solid("block"), self.guided()
        self.parts.join(self.choose(_PINS), (block, pin), at)
        self.parts.join(self.choose(("glissiere", "pivot-glissant")), (block, slotted), slot_at, at - slot_at)
        return slotted


def _screw(chain: Chain, screw: Port) -> Port:
    nut, frame = chain.guided(), screw.frame
    chain.parts.join("helicoidale", (screw.solid, nut), frame.origin, frame.ahead)
    option = chain.choose(COLUMNS if chain.is_doubled else ("glissiere", "pivot-glissant"))
    ahead = 60 if chain.is_doubled else 0  # the columns stand clear of the screw's end
    joint = guide(chain.parts, option, nut, (frame.at(ahead, -40), frame.at(ahead, 40)), frame.ahead)
    return chain.keep(Port(nut, joint, False, frame.moved(110) if chain.is_doubled else frame.moved(50, -40).flipped))


def _gears(chain: Chain, pinion: Port) -> Port:
    wheel, frame = chain.guided(), pinion.frame
    chain.parts.mesh((pinion.solid, wheel), (frame.origin, frame.at(0, -60)), frame.ahead, (20, 40))
    return chain.shaft(wheel, frame.moved(50, -60).flipped)


def _rod_to_slide(chain: Chain, rotor: Port) -> Port:
    frame = rotor.frame
    return chain.slide(chain.rod(rotor, (frame.at(20, 40), frame.at(100))), frame.moved(150))


def _lever_to_slide(chain: Chain, lever: Port) -> Port:
    frame = lever.frame
    return chain.slide(chain.rod(lever, (frame.at(10, 50), frame.at(80, 30))), frame.moved(130, 30))


def _rod_to_lever(chain: Chain, rotor: Port) -> Port:
    frame = rotor.frame
    return chain.rotor(chain.rod(rotor, (frame.at(-20, 30), frame.at(80, 60))), frame.moved(100, -10).flipped)


def _lever_to_lever(chain: Chain, lever: Port) -> Port:
    frame = lever.frame
    return chain.rotor(chain.rod(lever, (frame.at(10, 50), frame.at(100, 50))), frame.moved(110, -20).flipped)


def _slide_to_lever(chain: Chain, slide: Port) -> Port:
    frame = slide.frame
    return chain.rotor(chain.rod(slide, (frame.origin, frame.at(90, 30))), frame.moved(90, -40).flipped)


def _toggle(chain: Chain, slide: Port) -> Port:
    frame = slide.frame
    return chain.slide(chain.rod(slide, (frame.origin, frame.at(50, 40))), frame.moved(50, 90).turned)


def _cam(chain: Chain, cam: Port) -> Port:
    follower, frame = chain.guided(), cam.frame
    chain.contact(cam.solid, follower, frame.at(30, 20), frame.ahead)
    return chain.slide(follower, frame.moved(90))


def _yoke(chain: Chain, crank: Port) -> Port:
    frame = crank.frame
    return chain.slide(chain.block(crank.solid, frame.at(50, 30), frame.at(50, -20)), frame.moved(110))


def _slot(chain: Chain, crank: Port) -> Port:
    frame = crank.frame
    return chain.rotor(chain.block(crank.solid, frame.at(40, 20), frame.at(80, -10)), frame.moved(120, -40).flipped)


def _rocker(chain: Chain, slide: Port) -> Port:
    lever, frame = chain.guided(), slide.frame
    chain.contact(slide.solid, lever, frame.origin, frame.ahead)
    return chain.rotor(lever, frame.moved(30, -50).flipped)


def _tappet(chain: Chain, lever: Port) -> Port:
    stem, frame = chain.guided(), lever.frame
    chain.contact(lever.solid, stem, frame.at(20, 50), frame.ahead)
    return chain.slide(stem, frame.moved(70, 50))


def _wedge(chain: Chain, wedge: Port) -> Port:
    follower, frame = chain.guided(), wedge.frame
    chain.contact(follower, wedge.solid, frame.origin, frame.way(3, 4))
    return chain.slide(follower, frame.moved(0, 50).turned)


def swinging_actuator(chain: Chain, frame: Frame) -> Port:
    """An actuator hinged on the ground and on a lever. Its own port is the input."""
    parts = chain.parts
    body, rod, lever = parts.solid("cylinder"), parts.solid("piston-rod"), chain.guided()
    foot, tip = chain.choose(ROD_ENDS).split("+")
    parts.join(foot, (body, GROUND), frame.origin)
    stroke = parts.join(chain.choose(("pivot-glissant", "glissiere")), (rod, body), frame.at(40, 30), frame.way(4, 3))
    parts.join(tip, (rod, lever), frame.at(80, 60))
    chain.rotor(lever, frame.moved(110, 10).flipped)
    return Port(rod, stroke, False, frame)


@dataclass(frozen=True)
class Stage:
    build: Callable[[Chain, Port], Port]
    gives: str  # "shaft", "lever" or "slide"


STAGES = {
    "screw": Stage(_screw, "slide"),
    "gears": Stage(_gears, "shaft"),
    "crank-rod": Stage(_rod_to_slide, "slide"),
    "crank-rocker": Stage(_rod_to_lever, "lever"),
    "cam": Stage(_cam, "slide"),
    "yoke": Stage(_yoke, "slide"),
    "slot": Stage(_slot, "lever"),
    "lever-rod": Stage(_lever_to_slide, "slide"),
    "coupler": Stage(_lever_to_lever, "lever"),
    "tappet": Stage(_tappet, "slide"),
    "push-rod": Stage(_slide_to_lever, "lever"),
    "rocker": Stage(_rocker, "lever"),
    "toggle": Stage(_toggle, "slide"),
    "wedge": Stage(_wedge, "slide"),
}
