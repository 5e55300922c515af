"""Solves an equation in one unknown. Every branch is offered; the caller keeps the one that the mechanism follows."""

import math
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, field, replace
from fractions import Fraction
from typing import Literal, TypeAlias

from ...algebra.poly import ONE, ZERO, Poly, atom_symbols, named, poly, trigonometric
from ...algebra.tidy import content, length, quotient, root, tidy, with_squares
from ...algebra.trig import angle_of, canonical, shortest
from ...expressions import Expr, call, substitute, symbol
from .elimination import is_linear

Form: TypeAlias = Literal["linear", "root", "sine", "cosine", "tangent", "harmonic", "evident"]
Rate: TypeAlias = Callable[[Poly], Poly]
_QUARTER = named("pi") * Fraction(1, 2)


@dataclass(frozen=True)
class Solution:
    """`value` is the unknown. `stage` is the line before it, and `branch` what is positive (1) or negative (-1)."""

    form: Form
    value: Expr
    rate: Poly
    stage: tuple[Expr, Expr] | None = None
    branch: tuple[Expr, int] | None = None
    atoms: Mapping[str, Poly] = field(default_factory=dict)  # the unknown, or its sine and cosine, for later steps
    harmonic: tuple[Expr, Expr, Expr] | None = None  # the coefficients in K1 cos + K2 sin = K3
    short: Expr | None = None  # the value, written with K1, K2 and K3


@dataclass(frozen=True)
class Problem:
    """`residual` = 0. `rate` differentiates in time; `pose` gives the signs of what comes out of a root."""

    residual: Poly
    name: str
    pose: Mapping[str, float]
    rate: Rate


def _polynomial(problem: Problem, value: Poly, form: Form) -> Solution:
    return Solution(form, tidy(value), problem.rate(value), atoms={problem.name: value})


def _fraction(above: Poly, below: Poly) -> Poly:
    return above * below**-1 if len(below) == 1 else quotient(above, below)


def _roots(problem: Problem) -> Iterator[Solution]:
    c, b, a = (problem.residual.coefficient(problem.name, power) for power in range(3))
    middle = _fraction(-b, a * 2)
    square = shortest(middle * middle - _fraction(c, a))
    gap = (named(problem.name) - middle).expr
    for sign in (1, -1):
        solution = _polynomial(problem, middle + root(square, problem.pose) * sign, "root")
        yield replace(solution, stage=(gap**2, with_squares(square)), branch=(gap, sign))


def _turned(quarters: int, angle: Expr, sign: int = 1) -> Expr:
    """quarters × π/2 ± angle"""
    if not quarters:
        return angle if sign > 0 else -angle
    return (_QUARTER * quarters).expr + (angle if sign > 0 else -angle)


def _odd(function: str, value: Poly) -> Expr:
    argument = tidy(value)
    return -call(function, -argument) if argument.op == "neg" else call(function, argument)


def _directions(x: Poly, y: Poly) -> Iterator[tuple[Expr, tuple[Expr, int] | None]]:
    """The angle of (x, y) or of its opposite, the simplest writings first, each with its half-plane."""
    u = symbol("u")
    if x:
        slope = _odd("atan", quotient(y, x))
        yield from ((_turned(0, slope), (call("cos", u), 1)), (_turned(2, slope), (call("cos", u), -1)))
    if y:
        slope = _odd("atan", quotient(x, y))
        yield from ((_turned(sign, slope, -1), (call("sin", u), sign)) for sign in (1, -1))
    shared = content(x * named("X") + y * named("Y")) ** -1
    yield from ((call("atan2", tidy(y * shared * sign), tidy(x * shared * sign)), None) for sign in (1, -1))


@dataclass(frozen=True)
class _Circular:
    """a cos(angle) + b sin(angle) = c, solved for the angle."""

    problem: Problem
    angle: Poly
    a: Poly
    b: Poly
    c: Poly

    def atoms(self, cos: Poly, sin: Poly) -> dict[str, Poly]:
        return {trigonometric(f, self.angle).atoms[0]: value for f, value in (("cos", cos), ("sin", sin))}

    def of(self, function: str) -> Expr:
        return call(function, self.angle.expr)

    def single(self) -> Iterator[Solution]:
        known = _fraction(self.c, self.a or self.b)
        speed = self.problem.rate(known)
        roots = root(ONE - known * known, self.problem.pose), poly(call("sqrt", 1 - tidy(known) ** 2))
        cofunction = roots[length(roots[0].expr) > 1.5 * length(roots[1].expr)]
        for sign in (1, -1):
            other = cofunction * sign
            if self.b:
                value, stage = _turned(1 - sign, _odd("asin", known), sign), (self.of("sin"), tidy(known))
                yield Solution(
                    "sine", value, speed * other**-1, stage, (self.of("cos"), sign), self.atoms(other, known)
                )
            else:
                value, stage = _turned(0, call("acos", tidy(known)), sign), (self.of("cos"), tidy(known))
                atoms = self.atoms(known, other)
                yield Solution("cosine", value, -speed * other**-1, stage, (self.of("sin"), sign), atoms)

    def tangent(self, x: Poly, y: Poly) -> Iterator[Solution]:
        """The angle points along (x, y), or against it."""
        square, rate = shortest(x * x + y * y), self.problem.rate
        speed = quotient(shortest(x * rate(y) - y * rate(x)), square)
        stage = self.of("tan"), tidy(quotient(y, x))
        pose, now = self.problem.pose, self.angle.evaluate(self.problem.pose)
        along = x.evaluate(pose) * math.cos(now) + y.evaluate(pose) * math.sin(now) > 0
        scale = root(square, pose) ** -1 * (1 if along else -1)
        for value, half in _directions(x, y):
            branch = (substitute(half[0], {"u": self.angle.expr}), half[1]) if half else None
            yield Solution("tangent", value, speed, stage, branch, self.atoms(x * scale, y * scale))

    def harmonic(self) -> Iterator[Solution]:
        """The angle is that of (a, b), plus or minus an arc cosine."""
        problem, cos, sin = self.problem, trigonometric("cos", self.angle), trigonometric("sin", self.angle)
        pushed = problem.rate(self.c) - problem.rate(self.a) * cos - problem.rate(self.b) * sin
        speed = quotient(shortest(pushed), shortest(self.b * cos - self.a * sin))
        norm = root(self.a * self.a + self.b * self.b, problem.pose)
        options = []
        for side in (1, -1):
            a, b, c = self.a * side, self.b * side, self.c * side
            arc = call("acos", tidy(c * norm**-1))
            letters, shown = _directions(named("K1"), named("K2")), (tidy(a), tidy(b), tidy(c))
            for rank, ((centre, _), (short, _)) in enumerate(zip(_directions(a, b), letters, strict=True)):
                options += [(rank, shown, centre, short, arc, sign) for sign in (1, -1)]
        short_arc = call("acos", symbol("K3") / call("sqrt", symbol("K1") ** 2 + symbol("K2") ** 2))
        for _, shown, centre, short, arc, sign in sorted(options, key=lambda option: option[0]):
            yield Solution(
                "harmonic",
                centre + (arc if sign > 0 else -arc),
                speed,
                (symbol("K1") * self.of("cos") + symbol("K2") * self.of("sin"), symbol("K3")),
                harmonic=shown,
                short=short + (short_arc if sign > 0 else -short_arc),
            )

    def solutions(self) -> Iterator[Solution]:
        if not (self.a and self.b):
            return self.single() if self.c else iter(())
        return self.harmonic() if self.c else self.tangent(self.b, -self.a)


def _circular(problem: Problem, residual: Poly) -> _Circular | None:
    holding = [atom for atom in residual.atoms if problem.name in atom_symbols(atom)]
    angles = list(dict.fromkeys(map(angle_of, holding)))
    if len(angles) != 1 or (angle := angles[0]) is None or not is_linear(angle, problem.name):
        return None
    cos, sin = (trigonometric(function, angle) for function in ("cos", "sin"))
    a, b = residual.coefficient(cos.atoms[0]), residual.coefficient(sin.atoms[0])
    c = a * cos + b * sin - residual
    if any(problem.name in part.symbols for part in (a, b, c)):
        return None
    return _Circular(problem, angle, shortest(a), shortest(b), shortest(c))


def _from_angle(problem: Problem, angle: Poly, solution: Solution) -> Solution:
    """From the value of k u + rest to that of u."""
    factor, rest = angle.coefficient(problem.name) ** -1, angle.coefficient(problem.name, 0)

    def moved(value: Expr) -> Expr:
        if factor == -ONE:
            return rest.expr - value if rest else -value
        shifted = (-rest).expr + value if rest.is_negative else value - rest.expr if rest else value
        return shifted if factor == ONE else factor.expr * shifted

    short = solution.short and moved(solution.short)
    return replace(
        solution, value=moved(solution.value), short=short, rate=(solution.rate - problem.rate(rest)) * factor
    )


def _evident(problem: Problem) -> Iterator[Solution]:
    """An angle that copies another, as in a parallelogram, or that stays put."""
    others = [name for name in problem.residual.symbols if name != problem.name and problem.rate(named(name))]
    for slope in (*(named(name) * sign for name in others for sign in (1, -1)), ZERO):
        quarters = (problem.pose[problem.name] - slope.evaluate(problem.pose)) / (math.pi / 2)
        if abs(quarters - round(quarters)) < 1e-9:
            value = slope + _QUARTER * round(quarters)
            if not canonical(poly(substitute(problem.residual.expr, {problem.name: value.expr}))):
                yield _polynomial(problem, value, "evident")


def solutions(problem: Problem) -> Iterator[Solution]:
    name, residual = problem.name, problem.residual
    if name not in (common := content(residual)).symbols:
        residual *= common**-1
    problem = replace(problem, residual=residual)
    if is_linear(residual, name):
        yield _polynomial(problem, _fraction(-residual.coefficient(name, 0), residual.coefficient(name)), "linear")
    elif [atom for atom in residual.atoms if name in atom_symbols(atom)] == [name]:
        if residual.powers(name) <= {0, 1, 2}:
            yield from _roots(problem)
    else:
        yield from _evident(problem)
        equation = _circular(problem, residual) or _circular(problem, canonical(residual))
        if equation is not None:
            yield from (_from_angle(problem, equation.angle, each) for each in equation.solutions())
