"""The efforts in a mechanism: at rest (`statics`), or under its imposed motion (`dynamics`).

Each is derived once for a model, and only as far as it is asked for. What is too long to be read is None.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property, lru_cache

from ...algebra.poly import TooLarge
from ...algebra.tidy import length
from ..parametric.model import Model
from .actions import Action, actions_of, is_plane, unit_of
from .balance import Balance, balance
from .elimination import Solution, solve
from .equations import Equation, Isolation, equations_of, isolate
from .geometry import pose_of
from .kinetics import Kinetics, kinetics_of, with_rates
from .notation import Notation
from .snapshot import Snapshot
from .strategy import strategy

MAX_SOLIDS = 100
# Beyond these sizes, only numbers are given.
_MAX_WRITTEN_SOLIDS, _MAX_LITERAL_SOLIDS = 20, 12
_MAX_TURNS = 4  # between the ground and a base
_MAX_COUPLINGS = 36  # variables times masses
_MAX_TERMS = 50  # in one equation
_MAX_STEPS = 10  # of a route
_WORTH_SHORTENING = range(12, 150)  # lengths of a result


@dataclass(frozen=True)
class Route:
    """The few equations that lead to one unknown, in the order in which they are used."""

    wanted: str
    equations: tuple[Equation, ...]
    solution: Solution | None


@dataclass(frozen=True, eq=False)
class Efforts:
    model: Model
    actions: tuple[Action, ...]
    moving: bool = False
    _routes: dict[tuple[str, tuple[str, ...]], Route | None] = field(default_factory=dict, init=False, repr=False)

    @cached_property
    def units(self) -> dict[str, str]:
        """Every unknown, with its SI unit."""
        return {name: unit_of(action, name) for action in self.actions for name in action.unknowns}

    @cached_property
    def wanted(self) -> tuple[str, ...]:
        """The reactions that the file names, then the efforts of the actuators."""
        named = [a for a in self.actions if a.nature == "joint" and a.joint and a.joint.effort in a.unknowns]
        return tuple(a.unknowns[0] for a in (*named, *(a for a in self.actions if a.nature == "actuator")))

    def action_of(self, unknown: str) -> Action:
        return next(action for action in self.actions if unknown in action.parts)

    @cached_property
    def plane(self) -> bool:
        return is_plane(self.model, self.actions)

    @cached_property
    def kinetics(self) -> tuple[Kinetics, ...]:
        return tuple(kinetics_of(self.model, mass) for mass in self.model.masses if self.moving)

    @cached_property
    def is_readable(self) -> bool:
        """Whether its equations are worth writing out. The cheap tests come first, and bound the cost of the last."""
        model = self.model
        depth = max(len(model.bases.turns(base, model.bases.ground)) for base in model.bases.names)
        if len(model.solids) > _MAX_WRITTEN_SOLIDS or depth > _MAX_TURNS:
            return False
        if self.moving and len(model.variables) * len(model.masses) > _MAX_COUPLINGS:
            return False
        try:
            terms = (sum(map(len, (*each.terms.values(), each.inertia))) for each in self.equations)
            return max(terms) <= _MAX_TERMS
        except TooLarge:
            return False

    @cached_property
    def isolations(self) -> tuple[Isolation, ...]:
        return tuple(isolate(self.model, self.actions, self.kinetics, s, self.plane) for s in self.model.solids[1:])

    @cached_property
    def equations(self) -> tuple[Equation, ...]:
        return tuple(equation for isolation in self.isolations for equation in isolation.equations)

    def notation(self, equations: Sequence[Equation]) -> Notation:
        return Notation.of(self.model, equations, list(self.units))

    def _solved(self, equations: Sequence[Equation], last: Sequence[str]) -> Solution | None:
        if len(self.model.solids) > _MAX_LITERAL_SOLIDS or not self.model.values:
            return None
        try:
            return solve(self.notation(equations), equations, last)
        except TooLarge:
            return None

    @cached_property
    def solution(self) -> Solution | None:
        """Every unknown, as an expression."""
        return self._solved(self.equations, self.wanted) if self.is_readable else None

    def route(self, wanted: str, known: tuple[str, ...] = ()) -> Route | None:
        """None if it is undetermined, or out of easy reach. A route from `known` unknowns is left unsolved."""
        if (wanted, known) not in self._routes:
            self._routes[wanted, known] = self._route(wanted, known)
        return self._routes[wanted, known]

    def _route(self, wanted: str, known: tuple[str, ...]) -> Route | None:
        theorems = strategy(self.model, self.actions, wanted, known, self.plane) if self.is_readable else None
        if theorems is None or len(theorems) > _MAX_STEPS:
            return None
        left = [
            equations_of(self.model, self.actions, self.kinetics, t.solids, t.point, [t.direction])[0] for t in theorems
        ]
        if any(len(equation.inertia) > 2 * _MAX_TERMS for equation in left):
            return None
        ordered: list[Equation] = []
        while left:
            met = {*known, *(name for equation in ordered for name in equation.unknowns)}
            ranks = [(wanted in each.terms, len(set(each.unknowns) - met), rank) for rank, each in enumerate(left)]
            ordered.append(left.pop(min(ranks)[2]))
        solution = None if known else self._solved(ordered, [wanted])
        solution = self._plainest(solution, wanted) if solution and solution.is_determined(wanted) else None
        return Route(wanted, tuple(ordered), solution)

    def _plainest(self, solution: Solution, wanted: str) -> Solution:
        """The solids' own equations may give a shorter form, equal to it by the closure."""
        own = solution.results[wanted]
        if length(own.value) not in _WORTH_SHORTENING or not (self.solution and self.solution.is_determined(wanted)):
            return solution
        value = min(own.value, self.solution.results[wanted].value, key=length)
        return replace(solution, results={**solution.results, wanted: replace(own, value=value)})

    def state(self, pose: Mapping[str, float] | None = None) -> Mapping[str, float]:
        """A closed pose, the drawn one by default, with the rates that the equations need."""
        pose = pose_of(self.model) if pose is None else pose
        return with_rates(self.model, pose) if self.moving else pose

    def at(self, pose: Mapping[str, float] | None = None) -> Balance:
        masses = self.model.masses if self.moving else ()
        return balance(Snapshot(self.model, self.state(pose)), self.actions, masses, self.plane)

    def most_telling(self, pose: Mapping[str, float] | None = None) -> str | None:
        """The first wanted effort that is not zero, or else the largest reaction that the equations fix."""
        values = {name: round(abs(value), 6) for name, value in self.at(pose).values.items() if value}
        if wanted := [name for name in self.wanted if name in values]:
            return wanted[0]
        return max(values, key=lambda name: (self.units[name] == "N", values[name]), default=None)


def _on_bearing_flanks(model: Model, moving: bool) -> Efforts:
    """Teeth only push: a mesh whose force comes out negative in the drawn pose bears on its other flank."""
    efforts = Efforts(model, actions_of(model), moving)
    meshes = {a.joint.name: a.unknowns[0] for a in efforts.actions if a.nature == "joint" and a.joint and a.joint.teeth}
    values = efforts.at().values if meshes else {}
    pulling = [name for name, force in meshes.items() if values.get(force, 0) < 0]
    return Efforts(model, actions_of(model, pulling), moving) if pulling else efforts


@lru_cache(maxsize=256)
def statics(model: Model) -> Efforts:
    return _on_bearing_flanks(model, moving=False)


@lru_cache(maxsize=256)
def dynamics(model: Model) -> Efforts:
    return _on_bearing_flanks(model, moving=True)
