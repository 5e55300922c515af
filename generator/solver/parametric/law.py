"""The input-output law of a paramétrage, in closed form where there is one.

A solution is kept only if it agrees with the numerical closure all along the cycle, so that it is on the branch of the
drawn pose and stays on it.
"""

import math
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import cached_property, lru_cache

from ...algebra.poly import Poly, TooLarge, atom_symbols, named, poly
from ...algebra.tidy import length, quotient, rebuilt, tidy
from ...algebra.trig import opened, shortest
from ...errors import InputError
from ...expressions import Expr, parse, substitute
from .bases import rate
from .closure import constraints
from .cycle import cycle
from .elimination import Reduction, reductions
from .isolation import Problem, Solution, solutions
from .model import Model
from .numeric import OpenLoop, Values, drawn_pose, size

MAX_VARIABLES = 14  # beyond this, laws are numerical
_AGREEMENT = 1e-5  # in radians or sizes
_MAX_LENGTH = 150  # of a formula worth printing
_SHORT_LENGTH = 10
_MAX_REDUCTIONS = 6
_EFFORT_WEIGHT = 4


@dataclass(frozen=True)
class Step:
    """How one variable follows from the inputs and from the variables of earlier steps."""

    variable: str
    reduction: Reduction
    solution: Solution


def speed_of(model: Model, name: str) -> str:
    """The symbol of a variable's rate: the speed that the file names, or else the dotted variable."""
    return model.variables[name].speed or name + "'"


def _input_speeds(model: Model) -> dict[str, Poly]:
    return {f"{name}'": named(speed_of(model, name)) for name in model.inputs}


def _agrees(model: Model, name: str, values: Mapping[str, Expr], poses: Sequence[Values]) -> bool:
    """Whether these definitions, taken in order, give the variable. One or two poses may read 0/0."""
    failures = 0
    wraps = model.variables[name].is_angle and any("atan2" in repr(value) for value in values.values())
    for pose in poses:
        known = dict(pose)
        try:
            for variable, value in values.items():
                known[variable] = value.evaluate(known)
        except (ArithmeticError, ValueError):
            failures += 1
            continue
        gap = known[name] - pose[name]
        if abs(math.remainder(gap, math.tau) if wraps else gap) > _AGREEMENT * _scale(model, name):
            return False
    return failures <= min(2, len(poses) - 1)


def _scale(model: Model, name: str) -> float:
    return 1.0 if model.variables[name].is_angle else size(model)


def _on_the_turn(model: Model, name: str, solution: Solution) -> Solution:
    """With the whole turns that make it give the drawn angle."""
    pose = drawn_pose(model)
    turns = round((pose[name] - solution.value.evaluate(pose)) / math.tau) if model.variables[name].is_angle else 0
    if not turns or solution.form == "linear":
        return solution

    def shifted(value: Expr) -> Expr:
        if value.op in ("+", "-") and not value.args[0].symbols:
            return Expr(value.op, ((poly(value.args[0]) + named("pi") * 2 * turns).expr, value.args[1]))
        return (named("pi") * 2 * turns).expr + value if turns > 0 else value - (named("pi") * -2 * turns).expr

    return replace(solution, value=shifted(solution.value), short=solution.short and shifted(solution.short))


def _solved(model: Model, name: str, reduction: Reduction) -> Step | None:
    problem = Problem(reduction.residual, name, drawn_pose(model), lambda value: rate(value, model.variables))
    try:
        for solution in solutions(problem):
            solution = _on_the_turn(model, name, solution)
            if length(solution.value) <= _MAX_LENGTH and _agrees(
                model, name, {name: solution.value}, cycle(model).poses
            ):
                return Step(name, reduction, solution)
    except (InputError, ArithmeticError, ValueError):
        pass  # too large, or singular in the drawn pose: another equation may do
    return None


def _cost(model: Model, step: Step) -> int:
    borrowed = [name for name in step.solution.value.symbols if name in model.variables and name not in model.inputs]
    return _EFFORT_WEIGHT * (step.reduction.effort + 2 * len(borrowed)) + length(step.solution.value)


@lru_cache(maxsize=4096)
def _reductions(model: Model, name: str, unknowns: tuple[str, ...]) -> list[Reduction]:
    try:
        return reductions(model, name, unknowns)[:_MAX_REDUCTIONS] if len(model.variables) <= MAX_VARIABLES else []
    except TooLarge:
        return []


@lru_cache(maxsize=4096)
def _step(model: Model, name: str, unknowns: tuple[str, ...]) -> Step | None:
    best = None
    for reduction in _reductions(model, name, unknowns):
        if best and (best.solution.harmonic or _EFFORT_WEIGHT * reduction.effort >= _cost(model, best)):
            break
        if (step := _solved(model, name, reduction)) and (best is None or _cost(model, step) < _cost(model, best)):
            best = step
    return best


def _next_step(model: Model, names: Sequence[str], unknowns: tuple[str, ...]) -> Step | None:
    """That of the variable with the plainest equation."""
    plainest = {name: found[0] for name in names if (found := _reductions(model, name, unknowns))}
    order = sorted(plainest, key=lambda name: _EFFORT_WEIGHT * plainest[name].effort + len(plainest[name].residual))
    return next((step for name in order if (step := _step(model, name, unknowns))), None)


def _unknowns(model: Model, steps: Sequence[Step]) -> tuple[str, ...]:
    known = (*model.inputs, *(step.variable for step in steps))
    return tuple(name for name in model.variables if name not in known)


def _needed(steps: Sequence[Step], symbols: Sequence[str]) -> tuple[Step, ...]:
    wanted, kept = set(symbols), []
    for step in reversed(steps):
        if step.variable in wanted:
            wanted |= set(step.reduction.residual.symbols)
            kept.append(step)
    return tuple(reversed(kept))


def _carried(value: Poly, steps: Sequence[Step]) -> Poly:
    """With the sines, cosines and values that these steps give put in, where they are algebraic."""
    for step in reversed(steps):
        atoms = step.solution.atoms
        if step.variable in atoms:
            value = poly(substitute(value.expr, {step.variable: atoms[step.variable].expr}))
        elif atoms and step.variable in value.symbols:
            value = _with_atoms(value, step.variable, atoms)
    return value


def _with_atoms(value: Poly, name: str, atoms: Mapping[str, Poly]) -> Poly:
    """Inside roots and denominators too."""
    if any(atom not in atoms and name in atom_symbols(atom) for atom in value.atoms):
        value = opened(value)
    inner = {
        atom: poly(Expr(expr.op, tuple(tidy(_with_atoms(poly(arg), name, atoms)) for arg in expr.args)))
        for atom in value.atoms
        if name in atom_symbols(atom) and (expr := parse(atom)).op not in ("sym", "sin", "cos")
    }
    return value.replaced({**inner, **atoms})


@dataclass(frozen=True)
class Law:
    """Without a closed form, `implicit` is an equation in the variable alone if there is one; `steps` lead to it."""

    model: Model
    variable: str
    steps: tuple[Step, ...]
    implicit: Reduction | None = None

    @property
    def is_closed(self) -> bool:
        return bool(self.steps) and self.steps[-1].variable == self.variable

    @property
    def definitions(self) -> dict[str, Expr]:
        """Each variable of the steps, from the inputs and those before it."""
        return {step.variable: step.solution.value for step in self.steps}

    @cached_property
    def explicit(self) -> Expr | None:
        """In the inputs and the constants alone; None if there is no closed form, or none short enough to read."""
        if not self.is_closed:
            return None
        *before, last = self.steps
        value = last.solution.value
        if before:
            value = self._simplified(value, before)
        if any(step.solution.form == "harmonic" and step.variable in value.symbols for step in before):
            return None
        for step in reversed(before):
            value = substitute(value, {step.variable: step.solution.value})
            if length(value) > _MAX_LENGTH:
                return None
        return value

    @staticmethod
    def _simplified(value: Expr, steps: Sequence[Step]) -> Expr:
        try:
            return tidy(_carried(poly(value), steps))
        except InputError:
            return value

    def _speeds(self, slope: Callable[[Step], Poly]) -> Expr | None:
        speeds = _input_speeds(self.model)
        try:
            for step in self.steps:
                speeds[f"{step.variable}'"] = slope(step).replaced(speeds)
            return tidy(speeds[f"{self.variable}'"])
        except (InputError, ArithmeticError):
            return None

    def _implicit_slope(self, step: Step) -> Poly:
        residual = step.reduction.residual
        others = [name for name in self.model.variables if name != step.variable]
        return quotient(shortest(-rate(residual, others)), shortest(residual.derivative(step.variable)))

    def _slopes(self, step: Step) -> list[Poly]:
        """From its equation, and from its value where that is no inverse function."""
        direct = step.solution.form in ("linear", "root", "evident")
        return [self._implicit_slope(step), *([step.solution.rate] if direct else [])]

    @cached_property
    def short_rate(self) -> Expr | None:
        """Its time derivative from that of its equation, so that the variables of the steps stay in it."""
        return self._speeds(self._implicit_slope) if self.is_closed else None

    @cached_property
    def rate(self) -> Expr | None:
        """Its time derivative, in the inputs alone unless `short_rate` is far shorter."""
        if not self.is_closed:
            return None
        if self.explicit is None:
            return self.short_rate if self.short_rate and length(self.short_rate) <= _MAX_LENGTH else None
        chained = self._speeds(lambda step: step.solution.rate)
        options = [
            self._derived(self.explicit) if self.steps[1:] else None,
            chained and self._simplified(chained, self.steps),
            chained,
            self.short_rate,
        ]

        def cost(option: Expr) -> float:
            return 2 * length(option) + _SHORT_LENGTH if set(option.symbols) & set(self.definitions) else length(option)

        return min((option for option in options if option and length(option) <= _MAX_LENGTH), key=cost, default=None)

    @cached_property
    def step_rates(self) -> dict[str, Expr]:
        """The rate of each step's variable from those before it, for a chain too long to be written as one rate."""
        speeds = _input_speeds(self.model)
        try:
            return {
                f"{step.variable}'": min((tidy(slope.replaced(speeds)) for slope in self._slopes(step)), key=length)
                for step in self.steps
            }
        except (InputError, ArithmeticError):
            return {}

    @cached_property
    def acceleration(self) -> Expr | None:
        """For inputs of constant speed, where the rate is in the inputs alone."""
        return None if self.rate is None or set(self.rate.symbols) & set(self.definitions) else self._derived(self.rate)

    def _derived(self, value: Expr) -> Expr | None:
        speeds = _input_speeds(self.model)
        try:
            return tidy(rate(poly(value), self.model.inputs).replaced(speeds))
        except InputError:
            return None

    def at(self, values: Values) -> dict[str, float]:
        """These values, with those of the variables of the steps."""
        known = {**self.model.values, **values}
        for name, value in self.definitions.items():
            known[name] = value.evaluate(known)
        return known

    def holds_for(self, values: Values) -> bool:
        """Whether other dimensions leave the mechanism on this branch, and able to make the same cycle."""
        try:
            found = cycle(self.model, values)
        except OpenLoop:
            return False
        values_agree = _agrees(self.model, self.variable, self.definitions, found.poses)
        return values_agree and found.complete >= cycle(self.model).complete

    @cached_property
    def extremes(self) -> tuple[Poly, Poly] | None:
        """The input's angles where the variable is least and greatest, if both are quarter turns."""
        run = cycle(self.model)
        if self.explicit is None or not run.is_full_turn or run.gain(self.variable) or self.model.inputs[1:]:
            return None
        quarters = [run.extreme(self.variable, sign)[run.driven] / (math.pi / 2) for sign in (-1, 1)]
        if any(abs(count - round(count)) > 1e-5 for count in quarters):
            return None
        low, high = (named("pi") * Fraction(round(count) % 4, 2) for count in quarters)
        return low, high

    def where(self, value: Expr, angle: Poly) -> Poly:
        """The law, its rate or the like, simplified for one value of the input."""
        return rebuilt(substitute(value, {self.model.inputs[0]: angle.expr}), drawn_pose(self.model))

    @cached_property
    def ends(self) -> tuple[tuple[Expr, Expr], ...]:
        """The input's angle and the variable's value at each of the `extremes`, where they are known."""
        explicit = self.explicit
        return tuple((at.expr, tidy(self.where(explicit, at))) for at in self.extremes or ()) if explicit else ()

    @cached_property
    def stroke(self) -> Expr | None:
        """Literal, where `extremes` are known."""
        if self.explicit is None or self.extremes is None:
            return None
        try:
            return tidy(self.where(self.explicit, self.extremes[1]) - self.where(self.explicit, self.extremes[0]))
        except (InputError, ArithmeticError, ValueError):
            return None


def _stepping_stone(model: Model, variable: str, unknowns: tuple[str, ...]) -> Step | None:
    """Another variable to solve first, if possible one that shares an equation with this one."""
    others = [name for name in unknowns if name != variable]
    near = [name for name in others if any({name, variable} <= set(c.residual.symbols) for c in constraints(model))]
    best = _next_step(model, near, unknowns)
    if best is None or best.reduction.method == "substitution":
        return _next_step(model, others, unknowns)
    return best


@lru_cache(maxsize=1024)
def law_of(model: Model, variable: str) -> Law:
    """Other variables are solved first only when this one cannot be reached directly. The model must have an input."""
    steps: list[Step] = []
    implicit = None
    while True:
        unknowns = _unknowns(model, steps)
        own = _step(model, variable, unknowns)
        other = None if own and own.reduction.method != "substitution" else _stepping_stone(model, variable, unknowns)
        if own and (other is None or other.reduction.effort):
            law = Law(model, variable, _needed((*steps, own), [variable]))
            return law if _agrees(model, variable, law.definitions, cycle(model).poses) else Law(model, variable, ())
        implicit = implicit or next(iter(_reductions(model, variable, unknowns)), None)
        if other is None:
            return Law(model, variable, _needed(steps, implicit.residual.symbols) if implicit else (), implicit)
        steps.append(other)


def remaining_steps(model: Model, done: Sequence[Step]) -> list[Step]:
    """The variables that these steps leave, each in its shortest form, as far as they can be solved."""
    steps = list(done)
    while step := _next_step(model, _unknowns(model, steps), _unknowns(model, steps)):
        steps.append(step)
    return steps[len(done) :]
