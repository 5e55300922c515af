"""The statics of a mechanism, written up: actions, each solid's equations, reactions, and the input effort."""

import math
from collections.abc import Mapping, Sequence
from functools import lru_cache, partial
from pathlib import Path

from ...generator.documents.model import Block
from ...generator.documents.text import render_blocks
from ...generator.expressions import as_expr, symbol_tex
from ...generator.figures.drawing import Drawing
from ...generator.solver.efforts.closed_form import closed_form
from ...generator.solver.efforts.elimination import Result
from ...generator.solver.efforts.equations import Equation, external
from ...generator.solver.efforts.notation import twins
from ...generator.solver.efforts.numbered import numbered_model
from ...generator.solver.efforts.study import MAX_SOLIDS, Efforts, statics
from ...generator.solver.mechanism import Mechanism
from ...generator.solver.parametric.cycle import cycle
from ...generator.solver.parametric.model import Model
from ._efforts import Maths, render_piece
from ._equations import framed, systems
from ._laws import curve

_TEXT = Path(__file__).with_suffix(".jinja")
_SPIKE = 30  # times the usual value: a curve with such a peak would show nothing else
_piece = partial(render_piece, _TEXT)


@lru_cache(maxsize=256)
def loads_blocks(efforts: Efforts) -> list[Block]:
    """The actions other than the joints'."""
    return _piece("loads", efforts)


@lru_cache(maxsize=256)
def wrenches_blocks(efforts: Efforts) -> list[Block]:
    """The wrench of each joint, which names the unknowns."""
    return _piece("wrenches", efforts, reactions=[action for action in efforts.actions if action.nature == "joint"])


@lru_cache(maxsize=256)
def twins_blocks(efforts: Efforts) -> list[Block]:
    """The variables that the equations are written without."""
    return _piece("twins", efforts, twins=twins(efforts.model)) if efforts.is_readable else []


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


def _needed(results: Mapping[str, Result], names: Sequence[str]) -> set[str]:
    needed = set(names)
    for name, result in reversed(list(results.items())):
        if name in needed and result.step is not None:
            needed |= set(result.step.symbols)
    return needed


@lru_cache(maxsize=1024)
def chain_blocks(efforts: Efforts, wanted: str, earlier: tuple[str, ...] = ()) -> list[Block]:
    """From the solids' numbered equations to one unknown, through the others that `earlier` chains did not give."""
    assert efforts.solution is not None
    results = efforts.solution.results
    needed = _needed(results, [wanted]) - _needed(results, earlier) | {wanted}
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


def _step(efforts: Efforts, equation: Equation, label: str = "", again: bool = False) -> list[Block]:
    actions = external(efforts.actions, equation.theorem.solids)
    avoided = [a for a in actions if a.nature == "joint" and not set(a.unknowns) & set(equation.unknowns)]
    return _piece("step", efforts, equation=equation, actions=actions, avoided=avoided, label=label, again=again)


@lru_cache(maxsize=1024)
def route_blocks(efforts: Efforts, wanted: str, known: tuple[str, ...] = ()) -> list[Block]:
    """The shortest way to one unknown: each isolation, its theorem and why, and its equation.

    Without `known` unknowns to start from, it ends on the literal value.
    """
    if (route := efforts.route(wanted, known)) is None:
        return _piece("no route", efforts)
    steps, equations = [], route.equations
    for rank, equation in enumerate(equations):
        label = chr(ord("a") + rank % 26) + "'" * (rank // 26) if equations[1:] else ""
        steps += _step(
            efforts, equation, label, rank > 0 and equations[rank - 1].theorem.solids == equation.theorem.solids
        )
    closed = None if known else closed_form(efforts, wanted)
    return _piece("route", efforts, route=route, steps=steps, closed=closed, framed=framed)


def _curve(efforts: Efforts, wanted: str, now: float) -> Drawing | None:
    """Over the input's cycle, where the effort varies and stays bounded."""
    model = efforts.model
    if len(model.inputs) != 1 or not (run := cycle(model)).complete:
        return None
    values = [efforts.at(pose).values.get(wanted, math.nan) for pose in run.poses]
    sizes = sorted(abs(value) for value in values if not math.isnan(value))
    if (
        len(sizes) < len(values)
        or max(values) - min(values) <= 1e-6 * sizes[-1]
        or sizes[-1] > _SPIKE * sizes[len(sizes) // 2]
    ):
        return None
    points = [(pose[run.driven], value) for pose, value in zip(run.poses, values, strict=True)]
    axes = (symbol_tex(run.driven), model.variables[run.driven].unit), (symbol_tex(wanted), efforts.units[wanted])
    return curve(points, *axes, (efforts.state()[run.driven], now))


def wanted_blocks(efforts: Efforts, remarks: Mapping[str, list[Block]] | None = None) -> list[Block]:
    """For each effort that the file asks for, the way to it, its value in the drawn pose, and its curve."""
    balance = efforts.at()
    routes = {} if balance.runaway else {name: route_blocks(efforts, name) for name in efforts.wanted}
    curves = {name: _curve(efforts, name, balance.values[name]) for name in routes if name in balance.values}
    return _piece("wanted", efforts, routes=routes, balance=balance, curves=curves, remarks=remarks or {})


def statics_study(mechanism: Mechanism, model: Model | None = None) -> list[Block]:
    if not (mechanism.loads or (model and model.gravity and model.masses)):
        return []
    if len(mechanism.solids) > MAX_SOLIDS:
        return render_blocks(_TEXT, piece="too large", limit=MAX_SOLIDS)
    efforts = statics(model or numbered_model(mechanism))
    solids = efforts.model.solids[1:] if efforts.is_readable else ()
    isolations = [block for solid in solids for block in isolation_blocks(efforts, solid)]
    return _piece(
        "study",
        efforts,
        loads=loads_blocks(efforts),
        wrenches=wrenches_blocks(efforts) + twins_blocks(efforts),
        isolations=isolations,
        results=results_blocks(efforts),
        wanted=wanted_blocks(efforts),
    )
