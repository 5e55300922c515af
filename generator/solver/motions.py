"""Splits a mechanism's mobility into motions that can each be put in words."""

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass
from decimal import Decimal
from functools import lru_cache
from itertools import count

from .echelon import Echelon, Row, sparse, value_of
from .equivalent import Equivalent, recognise
from .exact import ONE, precision
from .mechanism import Freedom, Joint
from .screws import combination
from .structure import Structure
from .system import Rate, System

MAX_LINKED_MOTIONS = 12  # beyond this, motions of several solids are counted but not told apart


@dataclass(frozen=True)
class Motion:
    """`count` mobilities, in which `solids` move and the others are still.

    `shape` is set when they move as one block. `driver` is the rate that stands for the motion, where one was chosen,
    and `driven` are the outputs that follow it.
    """

    useful: bool | None  # None when the mechanism has no input and no output
    solids: tuple[str, ...]
    count: int = 1
    shape: Equivalent | None = None
    driver: Rate | None = None
    driven: tuple[Rate, ...] = ()


def _joint_rates(system: System, joints: Iterable[Joint]) -> Iterable[Rate]:
    """Those of the simplest joints first, and of joints to the ground before others."""
    ground = system.mechanism.ground
    for joint in sorted(joints, key=lambda joint: (-system.unknown_counts[joint.name], ground not in joint.between)):
        yield from system.rates(Freedom(joint.name))


def _alone(system: System, ports: list[Rate]) -> dict[str, list[list[Decimal]]]:
    """For each solid that can move while the others and the ports are still, a basis of those motions."""
    size = len(system.basis)
    rows: defaultdict[int, list[Row]] = defaultdict(list)
    for row in (*system.rows, *(rate.form for rate in ports)):
        for start in {column - column % size for column in row}:
            rows[start].append({index: row[start + index] for index in range(size) if start + index in row})
    kernels = {solid: Echelon(rows[start]).kernel(size) for solid, start in system.first_column.items()}
    return {solid: kernel for solid, kernel in kernels.items() if kernel}


def _stops(system: System, alone: dict[str, list[list[Decimal]]]) -> list[Rate]:
    """As many rates as there are motions of single solids, which held together stop them all."""
    ranks = count()
    own = {
        solid: {next(ranks): sparse(weights, system.first_column[solid]) for weights in kernel}
        for solid, kernel in alone.items()
    }

    def effect(rate: Rate) -> Row:
        moves = (move for solid in system.joints[rate.joint].between for move in own.get(solid, {}).items())
        return {rank: value for rank, motion in moves if (value := value_of(rate.form, motion))}

    stopped = Echelon()
    joints = (joint for joint in system.mechanism.joints if own.keys() & joint.between)
    return [rate for rate in _joint_rates(system, joints) if stopped.add(effect(rate))]


def _driven_by(system: System, driver: Rate, others: Iterable[Rate], base: Echelon, useful: bool | None) -> Motion:
    held = base.copy()
    for rate in others:
        held.add(rate.form)
    motion = held.solution({next(iter(held.reduce(driver.form))): ONE})
    twists = {solid: twist for solid in system.first_column if (twist := system.twist(motion, solid)).row}
    first = next(iter(twists.values()))
    as_block = not any(twist.less(first).row for twist in twists.values())
    outputs = system.rates_of(system.mechanism.outputs)
    return Motion(
        useful,
        tuple(twists),
        shape=recognise([first], system.points_near(twists)) if as_block else None,
        driver=driver,
        driven=tuple(rate for rate in outputs if rate != driver and value_of(rate.form, motion)),
    )


def _linked(system: System, ports: list[Rate], stops: list[Rate]) -> list[Motion]:
    """One motion for each rate that it takes to stop what `stops` leave moving."""
    base = system.kinematics.copy()
    for stop in stops:
        base.add(stop.form)
    held = base.copy()
    useful = [rate for rate in ports if held.add(rate.form)]
    spare = _joint_rates(system, system.mechanism.joints)
    drivers = useful + [rate for rate in spare if held.rank < system.width and held.add(rate.form)]
    return [
        _driven_by(system, rate, drivers[:rank] + drivers[rank + 1 :], base, rank < len(useful) if ports else None)
        for rank, rate in enumerate(drivers)
    ]


def motions(structure: Structure) -> list[Motion]:
    """The useful ones first. Their counts add up to m, unless there are too many to tell apart."""
    return list(_motions(structure.system, structure.m))


@lru_cache(maxsize=16)  # an exercise asks for them several times
def _motions(system: System, mobility: int) -> list[Motion]:
    mechanism = system.mechanism
    with precision(system.digits):
        ports = system.rates_of(mechanism.inputs + mechanism.outputs)
        alone = _alone(system, ports)
        found = []
        for solid, kernel in alone.items():
            shape = recognise([combination(weights, system.basis) for weights in kernel], system.points_near([solid]))
            found.append(Motion(False if ports else None, (solid,), len(kernel), shape))
        if mobility - sum(motion.count for motion in found) <= MAX_LINKED_MOTIONS:
            found = _linked(system, ports, _stops(system, alone)) + found
    return sorted(found, key=lambda motion: not motion.useful)
