"""The dynamics of a mechanism under its imposed motion, written up: Huygens, kinetics, the theorems chosen, results.

A `part` is the rank of a mass in the file; a solid may have several.
"""

from collections.abc import Mapping
from functools import lru_cache, partial
from pathlib import Path

from ...generator.documents.model import Block
from ...generator.solver.efforts.equations import moment_at
from ...generator.solver.efforts.growth import growth
from ...generator.solver.efforts.kinetics import is_imposed
from ...generator.solver.efforts.study import MAX_SOLIDS, Efforts, dynamics
from ...generator.solver.parametric.model import Model
from ._efforts import render_piece
from .statics import loads_blocks, results_blocks, route_blocks, twins_blocks, wanted_blocks, wrenches_blocks

_piece = partial(render_piece, Path(__file__).with_suffix(".jinja"))


@lru_cache(maxsize=256)
def motion_blocks(efforts: Efforts) -> list[Block]:
    """The motion that is imposed."""
    return _piece("motion", efforts)


@lru_cache(maxsize=256)
def masses_blocks(efforts: Efforts) -> list[Block]:
    """The masses and inertias, as data."""
    return _piece("masses", efforts)


@lru_cache(maxsize=256)
def huygens_blocks(efforts: Efforts, part: int) -> list[Block]:
    body = efforts.kinetics[part]
    return _piece("huygens", efforts, body=body, arm=efforts.model.vector(body.mass.at, body.mass.centre))


@lru_cache(maxsize=256)
def acceleration_blocks(efforts: Efforts, part: int) -> list[Block]:
    body = efforts.kinetics[part]
    return _piece("acceleration", efforts, body=body, position=efforts.model.position(body.mass.centre))


@lru_cache(maxsize=256)
def central_moment_blocks(efforts: Efforts, part: int, kind: str) -> list[Block]:
    """`kind` is "kinetic" or "dynamic"."""
    return _piece(kind, efforts, body=efforts.kinetics[part])


@lru_cache(maxsize=256)
def moved_moment_blocks(efforts: Efforts, part: int, kind: str, point: str) -> list[Block]:
    body = efforts.kinetics[part]
    moment = moment_at(
        efforts.model, point, body.kinetic_wrench if kind == "kinetic" else body.dynamic_wrench, body.mass.centre
    )
    arm = efforts.model.vector(point, body.mass.centre)
    return _piece("moved", efforts, body=body, kind=kind, point=point, arm=arm, moment_vector=moment)


@lru_cache(maxsize=256)
def body_blocks(efforts: Efforts, part: int, points: tuple[str, ...]) -> list[Block]:
    """From one solid's mass to its dynamic moment at each of these points."""
    mass = efforts.kinetics[part].mass
    blocks = [*huygens_blocks(efforts, part)] if mass.inertia and mass.at != mass.centre else []
    blocks += acceleration_blocks(efforts, part)
    for kind in ("kinetic", "dynamic") if mass.inertia else ("point",):
        blocks += central_moment_blocks(efforts, part, kind)
    elsewhere = [point for point in points if point != mass.centre]
    return blocks + [block for point in elsewhere for block in moved_moment_blocks(efforts, part, "dynamic", point)]


@lru_cache(maxsize=256)
def kinetics_blocks(efforts: Efforts, wanted: tuple[str, ...]) -> list[Block]:
    """What the ways to these efforts need of each solid. Empty where that is too long to be read."""
    if not efforts.is_readable:
        return []
    theorems = [equation.theorem for route in map(efforts.route, wanted) if route for equation in route.equations]
    blocks = []
    for part, body in enumerate(efforts.kinetics):
        points = dict.fromkeys(each.point for each in theorems if body.mass.solid in each.solids and each.point)
        blocks += _piece("body", efforts, body=body) + body_blocks(efforts, part, tuple(points))
    return blocks


def rates_blocks(efforts: Efforts, pose: Mapping[str, float] | None = None) -> list[Block]:
    """The first and second rates of the variables that follow the inputs."""
    return _piece("rates", efforts, state=efforts.state(pose))


@lru_cache(maxsize=256)
def growth_blocks(efforts: Efforts, wanted: str, datum: str = "") -> list[Block]:
    """When an effort grows with the speed. Empty unless the speed alone changes it."""
    found = growth(efforts, wanted, datum)
    return _piece("growth", efforts, wanted=wanted, growth=found) if found else []


def dynamics_study(model: Model | None) -> list[Block]:
    if model is None or not (model.masses and model.inputs) or len(model.solids) > MAX_SOLIDS:
        return []
    efforts = dynamics(model)
    numerical = is_imposed(model)
    if numerical:
        wanted = wanted_blocks(efforts, {name: growth_blocks(efforts, name) for name in efforts.wanted})
    else:
        wanted = [block for name in efforts.wanted for block in route_blocks(efforts, name)]
    return _piece(
        "study",
        efforts,
        motion_text=motion_blocks(efforts),
        masses=masses_blocks(efforts),
        # The section on statics has given the actions, where there is one.
        actions=[]
        if model.loads or model.gravity
        else loads_blocks(efforts) + wrenches_blocks(efforts) + twins_blocks(efforts),
        kinetics=kinetics_blocks(efforts, efforts.wanted),
        rates=rates_blocks(efforts) if numerical else [],
        wanted=wanted,
        results=results_blocks(efforts, literal=False) if numerical else [],
    )
