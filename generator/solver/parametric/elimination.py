"""Ways to get an equation in one unknown: a good projection, a quotient, a sum of squares, a substitution."""

from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import lru_cache
from itertools import combinations
from typing import Literal

from ...algebra.poly import Poly, add, named, trigonometric
from ...algebra.tidy import content
from ...algebra.trig import angle_of, canonical, shortest, weight
from ...expressions import Expr
from .closure import Constraint, Loop, couplings, home_base, loops
from .model import Model, route

Method = Literal["direct", "quotient", "squares", "substitution"]
_EFFORTS = {"direct": 0, "quotient": 1, "squares": 4, "substitution": 8}
_OTHER_BASE, _OTHER_LOOP = 2, 3
_MAX_LOOPS = 12
_MAX_REWRITTEN = 6
_MAX_TERMS = 12  # in a projection worth working on


@dataclass(frozen=True)
class Reduction:
    """`residual` = 0 follows from `used`, whose sides are arranged as the method needs them."""

    method: Method
    used: tuple[Constraint, ...]
    eliminated: tuple[str, ...]
    residual: Poly
    effort: int
    loop: Loop | None = None
    sides: tuple[Expr, Expr] | None = None  # the sum of squares, before it is expanded


@dataclass(frozen=True)
class _Projected:
    loop: Loop
    equations: tuple[Constraint, ...]
    effort: int


def _joined(first: Loop, second: Loop) -> Loop | None:
    """The outline of two loops that share vectors."""
    both = [link if link.start < link.end else link.reversed for link in (*first.links, *second.links)]
    outline = [link for link in both if both.count(link) == 1]
    if not outline or len(outline) == len(both):
        return None
    way = route(outline[1:], outline[0].end, outline[0].start)
    return Loop((outline[0], *way)) if way and len(way) + 1 == len(outline) else None


@lru_cache(maxsize=64)
def _projections(model: Model) -> list[_Projected]:
    """Each loop in its home base, then in the bases of its own vectors."""
    own = loops(model)
    outlines = [loop for pair in combinations(own[:_MAX_LOOPS], 2) if (loop := _joined(*pair))][:_MAX_LOOPS]
    found = []
    for loop in (*own, *outlines):
        home = home_base(model, loop)
        for base in dict.fromkeys((home, *(unit[1:] for unit in loop.total.terms))):
            equations = [e for e in loop.projections(model, base) if len(e.left) <= _MAX_TERMS]
            effort = _OTHER_BASE * (base != home) + _OTHER_LOOP * (loop not in own)
            found.append(_Projected(loop, tuple(replace(e, left=shortest(e.left)) for e in equations), effort))
    return found


def by_closure(model: Model, value: Poly) -> Poly:
    """Shortened by the projections of the loops, which are zero: x - R cos θ becomes L cos β."""
    zeros = [each.residual for group in _projections(model) for each in group.equations]
    while 1 < len(value) <= _MAX_REWRITTEN:
        options = (
            value - zero * (term * pivot**-1)
            for zero in zeros
            for term in value.parts
            for pivot in zero.parts
            if set(pivot.atoms) <= set(term.atoms)
        )
        best = min((option for option in options if 0 < len(option) < len(value)), key=weight, default=None)
        if best is None:
            break
        value = shortest(best)
    return value


def among(value: Poly, names: Collection[str]) -> tuple[str, ...]:
    return tuple(name for name in value.symbols if name in names)


def _apart(equation: Constraint, names: Collection[str]) -> Constraint:
    """The terms that hold these unknowns on the left, the others on the right."""
    left = equation.residual.where(lambda term: among(term, names))
    sign = -1 if left.is_negative else 1
    return replace(equation, left=left * sign, right=(left - equation.residual) * sign)


def _sum_of_squares(sides: Sequence[Poly]) -> Expr:
    squares = [
        (side * side).expr if len(side) == 1 else (-side if side.is_negative else side).expr ** 2 for side in sides
    ]
    return sum(squares[1:], squares[0])


def _squares(group: _Projected, target: str, spare: Collection[str]) -> Iterator[Reduction]:
    split = [_apart(equation, spare) for equation in group.equations if among(equation.residual, spare)]
    for used in (*combinations(split, 2), *combinations(split, 3)):
        rights = [equation.right for equation in used if equation.right]
        if not 0 < sum(map(len, rights)) <= _MAX_TERMS or among(left := shortest(add(e.left**2 for e in used)), spare):
            continue
        residual = shortest(add(right**2 for right in rights) - left)
        if target in residual.symbols:
            gone = tuple(name for name in spare if any(name in each.left.symbols for each in used))
            effort = group.effort + _EFFORTS["squares"]
            yield Reduction("squares", used, gone, residual, effort, group.loop, (_sum_of_squares(rights), left.expr))


def _quotients(group: _Projected, target: str, spare: Collection[str]) -> Iterator[Reduction]:
    """From k sin u = a and k cos u = b, where k is unknown."""
    split = [_apart(equation, (target, *spare)) for equation in group.equations]
    for sine in split:
        for atom in sine.left.atoms:
            angle = angle_of(atom)
            if angle is None or not atom.startswith("sin") or among(angle, (target, *spare)) != (target,):
                continue
            size, cos = sine.left.coefficient(atom), trigonometric("cos", angle)
            for cosine in split:
                if sine.left == size * named(atom) and cosine.left == size * cos and target not in size.symbols:
                    residual = cosine.right * named(atom) - sine.right * cos
                    effort = group.effort + _EFFORTS["quotient"]
                    yield Reduction("quotient", (sine, cosine), among(size, spare), residual, effort, group.loop)


def is_linear(value: Poly, name: str) -> bool:
    return [atom for atom in value.atoms if name in named(atom).symbols] == [name] and value.powers(name) <= {0, 1}


def _substitutions(equations: Sequence[Constraint], target: str, spare: Sequence[str]) -> Iterator[Reduction]:
    """Gaussian elimination of the unknowns that enter linearly."""
    rows: list[tuple[Poly, tuple[Constraint, ...]]] = [(each.residual, (each,)) for each in equations]
    for name in spare:
        linear = [row for row in rows if is_linear(row[0], name)]
        if not linear:
            continue
        pivot, sources = min(linear, key=lambda row: (len(among(row[0], spare)), weight(row[0])))
        rows = [row for row in rows if name not in row[0].symbols]
        for residual, used in linear:
            combined = shortest(residual * pivot.coefficient(name) - pivot * residual.coefficient(name))
            if canonical(combined) and len(combined) <= 2 * _MAX_TERMS:
                rows.append((combined * content(combined) ** -1, tuple(dict.fromkeys((*sources, *used)))))
    for residual, used in rows:
        if len(used) > 1 and target in residual.symbols and not among(residual, spare):
            gone = tuple(name for name in spare if any(name in each.residual.symbols for each in used))
            yield Reduction("substitution", used, gone, residual, _EFFORTS["substitution"] + len(used))


def reductions(model: Model, target: str, unknowns: Sequence[str]) -> list[Reduction]:
    """Equations that hold `target` and no other unknown, the plainest first."""
    spare = [name for name in unknowns if name != target]
    groups = [g for g in _projections(model) if any(target in each.residual.symbols for each in g.equations)]
    found = [
        Reduction("direct", (each,), (), each.residual, effort, loop)
        for equations, effort, loop in (*((g.equations, g.effort, g.loop) for g in groups), (couplings(model), 0, None))
        for each in equations
        if among(each.residual, unknowns) == (target,)
    ]
    for group in groups:
        if len({name for each in group.equations for name in among(each.left, unknowns)}) > len(group.equations):
            continue
        found += [*_quotients(group, target, spare), *_squares(group, target, spare)]
    plain = [each for group in _projections(model) if not group.effort for each in group.equations]
    if not found:
        found += _substitutions([*plain, *couplings(model)], target, spare)
    return sorted(found, key=lambda reduction: reduction.effort)
