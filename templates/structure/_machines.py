"""Real machines, each with the chains of stages that suit it, and the draw of one with a wanted number of loops."""

from dataclasses import dataclass
from itertools import combinations, pairwise

from ...generator import Exercise
from ...generator.figures.space import ZERO
from ...generator.solver.mechanism import Mechanism
from ._assembly import Assembly, X, Y, freedom
from ._guides import Frame
from ._stages import STAGES, Chain, Port, swinging_actuator

_LEVELS = (((1, 2), range(3, 6)), ((2, 3), range(6, 9)), ((3, 4), range(8, 12)))  # loops and joints, by difficulty
_NEAREST = 35  # mm between two joints
_ROOM = (380, 170)  # mm, beyond which the schéma would be cramped
_SHAFT_ROOM = (340, 170)  # bearings seen from the side are longer than pins

# A chain is its source, then its stages.
_TO_AND_FRO = (
    *("crank crank-rod", "crank yoke", "crank crank-rocker lever-rod", "crank slot lever-rod"),
    *("crank slot coupler lever-rod", "crank crank-rocker coupler lever-rod"),
)
_LIFTED = ("crank cam", "crank cam rocker tappet", "crank crank-rocker tappet")
_SWEPT = (
    *("crank crank-rocker", "crank slot", "crank crank-rocker coupler", "crank slot coupler"),
    "crank crank-rod push-rod",
)
_FLICKED = ("crank cam rocker", "crank cam push-rod", "crank cam rocker coupler", "ram rocker", "ram push-rod")
_FED = ("shaft screw", "shaft gears screw", "shaft gears gears screw")
_RAISED = ("shaft screw wedge", "shaft screw toggle", "shaft gears screw wedge", "ram wedge", "ram toggle")
_PRESSED = (
    "actuator lever-rod",
    "actuator tappet",
    "ram push-rod lever-rod",
    "ram toggle",
    "shaft screw rocker tappet",
)
_TILTED = (
    *("actuator", "actuator coupler", "shaft screw push-rod", "shaft gears screw push-rod"),
    *("ram push-rod", "ram push-rod coupler", "shaft screw push-rod coupler"),
)
_CLAMPED = ("actuator", "actuator coupler", "ram rocker", "ram push-rod", "shaft screw rocker", "ram wedge rocker")
_GEARED = ("shaft gears", "shaft gears gears")


@dataclass(frozen=True)
class Machine:
    output: str  # its noun
    chains: tuple[str, ...]
    round_end: bool = False


MACHINES = {
    "press": Machine("ram", _TO_AND_FRO),
    "saw": Machine("blade-holder", _TO_AND_FRO[:4]),
    "feeder": Machine("pusher", _TO_AND_FRO + _LIFTED[:1]),
    "dosing-pump": Machine("piston", _TO_AND_FRO[:4] + _LIFTED[:1], round_end=True),
    "valve-gear": Machine("valve", _LIFTED, round_end=True),
    "wiper": Machine("wiper-arm", _SWEPT),
    "sprinkler": Machine("boom", _SWEPT),
    "sorter": Machine("diverter", _FLICKED),
    "table": Machine("table", _FED),
    "syringe": Machine("pusher", _FED),
    "levelling": Machine("platen", _RAISED),
    "riveter": Machine("punch", _PRESSED, round_end=True),
    "crimper": Machine("ram", _PRESSED),
    "solar": Machine("panel", _TILTED),
    "hatch": Machine("hatch", _TILTED),
    "bed": Machine("backrest", _TILTED),
    "clamp": Machine("clamp", _CLAMPED),
    "winch": Machine("drum", _GEARED),
    "conveyor": Machine("roller", _GEARED),
}
_SOURCES = {"crank": "crank", "shaft": "shaft", "ram": "slide", "actuator": "lever"}
# A guided solid is named after the stage that it drives, else after the one that drives it.
_DRIVERS = {"screw": "screw", "wedge": "wedge", "tappet": "rocker"}
_DRIVEN = {
    **{"crank": "crank", "shaft": "motor-shaft", "ram": "piston-rod", "gears": "countershaft", "screw": "nut"},
    **{"cam": "follower", "wedge": "follower", "yoke": "yoke", "slot": "slotted-lever", "crank-rod": "slider"},
}


@dataclass(frozen=True)
class Step:
    """A source or a stage, for the text that tells how the machine works."""

    name: str
    driver: str
    driven: str

    @property
    def link(self) -> str:
        """The rod or the block of a stage that has one: it is numbered just before the solid that it drives."""
        return str(int(self.driven) - 1)


@dataclass(frozen=True)
class Composed:
    mechanism: Mechanism
    machine: str
    steps: tuple[Step, ...]


def _closed(chain: str) -> int:
    """The loops of a chain whose guides are all single."""
    return len(chain.split()) - (not chain.startswith("actuator"))


def _guides(chain: str) -> list[int]:
    """The ranks of the guided solids that can stand on two joints."""
    source, *stages = chain.split()
    natures = [_SOURCES[source], *(STAGES[stage].gives for stage in stages)]
    return [rank for rank, nature in enumerate(natures) if nature in ("shaft", "slide") and (rank or source != "ram")]


def _chains(machine: Machine, loops: int, stages: int | None) -> list[str]:
    """Those that can have so many loops, of which `stages` hand the motion on."""
    chains = (chain for chain in machine.chains if stages in (None, _closed(chain)))
    return [chain for chain in chains if 0 <= loops - _closed(chain) <= len(_guides(chain))]


def _nouns(words: list[str], output: str) -> list[str]:
    pairs = pairwise(words)
    named = [_DRIVERS.get(after) or _DRIVEN.get(word, "lever") for word, after in pairs]
    return ["piston-rod" if word == "ram" else noun for word, noun in zip(words, named, strict=False)] + [output]


def _source(chain: Chain, name: str, frame: Frame) -> Port:
    if name == "actuator":
        return swinging_actuator(chain, frame)
    return {"crank": chain.rotor, "shaft": chain.shaft, "ram": chain.slide}[name](chain.guided(), frame)


def _fits(parts: Assembly, source: str) -> bool:
    spans = (max(values) - min(values) for values in zip(*(spot.point for spot in parts.spots), strict=True))
    apart = all(abs(first - second) >= _NEAREST for first, second in combinations(parts.spots, 2))
    return apart and all(
        span <= limit for span, limit in zip(spans, _SHAFT_ROOM if source == "shaft" else _ROOM, strict=True)
    )


def compose(ex: Exercise) -> Composed:
    """What a sheet pins of the loops, the machine and the chain comes before its difficulty."""
    is_free = not any(map(ex.is_pinned, ("loops", "machine", "chain")))
    counts, sizes = _LEVELS[ex.difficulty - 1]
    loops = ex.pick("loops", counts if is_free else (1, 2, 3, 4))
    closed = ex.difficulty if is_free else None  # so a class differs by one doubled guide at most
    name = ex.pick("machine", [name for name, machine in MACHINES.items() if _chains(machine, loops, closed)])
    machine, parts = MACHINES[name], Assembly(ex)
    text = ex.pick("chain", _chains(machine, loops, closed))
    source, *stages = words = text.split()
    doubled = ex.rng.sample(_guides(text), loops - _closed(text))
    chain = Chain(parts, _nouns(words, machine.output), doubled, machine.round_end)
    first = _source(chain, source, Frame(ZERO, X, ex.rng.choice([Y, -Y])))
    steps = [Step(source, first.solid, chain.ports[-1].solid)]
    for stage in stages:
        driver = chain.ports[-1]
        steps.append(Step(stage, driver.solid, STAGES[stage].build(chain, driver).solid))
    ex.require(_fits(parts, source), "the machine does not fit on the page")
    ex.require(len(parts.joints) in sizes or not is_free, "too many or too few joints for this difficulty")
    last = chain.ports[-1]
    mechanism = parts.mechanism([freedom(first.joint, first.turns)], [freedom(last.joint, last.turns)], flat=True)
    return Composed(mechanism, name, tuple(steps))
