"""The statics of a mechanism, written up: actions, each solid's equations, reactions, and the way to the input effort."""

from collections.abc import Mapping, Sequence
from functools import lru_cache
from pathlib import Path

from ...generator.documents.model import Block
from ...generator.documents.text import render_blocks
from ...generator.expressions import as_expr
from ...generator.solver.efforts.equations import external
from ...generator.solver.efforts.numbered import numbered_model
from ...generator.solver.efforts.study import MAX_SOLIDS, Efforts, Route, statics
from ...generator.solver.mechanism import Mechanism
from ...generator.solver.parametric.model import Model
from ._efforts import Maths, systems

_TEXT = Path(__file__).with_suffix(".jinja")


def _piece(piece: str, efforts: Efforts, **context: object) -> list[Block]:
    return render_blocks(_TEXT, piece=piece, efforts=efforts, model=efforts.model, maths=Maths(efforts), **context)


@lru_cache(maxsize=256)
def loads_blocks(efforts: Efforts) -> list[Block]:
    """The actions other than the joints'."""
    return _piece("loads", efforts)


@lru_cache(maxsize=256)
def wrenches_blocks(efforts: Efforts) -> list[Block]:
    """The wrench of each joint, which names the unknowns."""
    return _piece("wrenches", efforts, reactions=[action for action in efforts.actions if action.nature == "joint"])


@lru_cache(maxsize=1024)
def isolation_blocks(efforts: Efforts, solid: str) -> list[Block]:
    """Its equations keep the numbers that they have in the whole study."""
    rank = efforts.model.solids.index(solid) - 1
    isolation, maths = efforts.isolations[rank], Maths(efforts)
    numbered = list(enumerate(isolation.equations, 1 + rank * len(isolation.equations)))
    groups = [
        [(number, maths.equation(each)) for number, each in numbered if (each.theorem.point is None) == resultant]
        for resultant in (True, False)
    ]
    return _piece("isolation", efforts, isolation=isolation, equations=systems(*groups))


@lru_cache(maxsize=1024)
def chain_blocks(efforts: Efforts, wanted: str, known: tuple[str, ...] = ()) -> list[Block]:
    """From the solids' numbered equations to one unknown, through the others that it needs and that are not `known`."""
    assert efforts.solution is not None
    results, needed = efforts.solution.results, {wanted}
    for name, result in reversed(list(results.items())):
        if name in needed and result.step is not None:
            needed |= set(result.step.symbols) - set(known)
    return _piece("chain", efforts, results={name: results[name] for name in results if name in needed}, wanted=wanted)


def results_blocks(efforts: Efforts, pose: Mapping[str, float] | None = None, literal: bool = True) -> list[Block]:
    """Every unknown, literal where it can be, with its value at the pose; and what stays undetermined or unbalanced."""
    balance = efforts.at(pose)
    solution = efforts.solution if literal and efforts.model.values else None
    results = solution.results if solution else {}
    names = [name for name in results if solution and solution.is_determined(name)] if solution else balance.values
    zeros = [name for name in names if (results[name].value == as_expr(0) if solution else not balance.values[name])]
    found = [name for name in names if name not in zeros]
    tied = [name for name in results if name not in names]
    return _piece("results", efforts, balance=balance, solution=solution, zeros=zeros, found=found, tied=tied)


@lru_cache(maxsize=1024)
def step_blocks(efforts: Efforts, wanted: str, rank: int, numbered: bool = True) -> list[Block]:
    """One isolation on the way to `wanted`: its actions, its theorem and why, and its equation."""
    route = efforts.route(wanted)
    assert route is not None
    equation = route.equations[rank]
    actions = external(efforts.actions, equation.theorem.solids)
    avoided = [a for a in actions if a.nature == "joint" and not set(a.unknowns) & set(equation.unknowns)]
    label = chr(ord("a") + rank % 26) + "'" * (rank // 26) if numbered and route.equations[1:] else ""
    return _piece("step", efforts, equation=equation, actions=actions, avoided=avoided, label=label)


def _steps(efforts: Efforts, route: Route) -> Sequence[Block]:
    return [block for rank in range(len(route.equations)) for block in step_blocks(efforts, route.wanted, rank)]


@lru_cache(maxsize=256)
def route_blocks(efforts: Efforts, wanted: str) -> list[Block]:
    """The shortest way to one unknown, down to its literal value. Empty if it is undetermined."""
    if (route := efforts.route(wanted)) is None:
        return []
    return _piece("route", efforts, route=route, steps=list(_steps(efforts, route)))


def wanted_blocks(efforts: Efforts, remarks: Mapping[str, list[Block]] | None = None) -> list[Block]:
    """For each effort that the file asks for, the way to it and its value in the drawn pose."""
    balance = efforts.at()
    routes = {} if balance.runaway else {name: route_blocks(efforts, name) for name in efforts.wanted}
    return _piece("wanted", efforts, routes=routes, balance=balance, remarks=remarks or {})


def statics_study(mechanism: Mechanism, model: Model | None = None) -> list[Block]:
    if not (mechanism.loads or (model and model.gravity and model.masses)):
        return []
    if len(mechanism.solids) > MAX_SOLIDS:
        return render_blocks(_TEXT, piece="too large", limit=MAX_SOLIDS)
    efforts = statics(model or numbered_model(mechanism))
    isolations = [block for solid in efforts.model.solids[1:] for block in isolation_blocks(efforts, solid)]
    return _piece(
        "study",
        efforts,
        loads=loads_blocks(efforts),
        wrenches=wrenches_blocks(efforts),
        isolations=isolations,
        results=results_blocks(efforts),
        wanted=wanted_blocks(efforts),
    )
