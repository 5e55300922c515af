"""The equations solved by hand, as it were: always from the one that has the fewest unknowns left."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass

from ...algebra.scalars import Scalar
from ...expressions import Expr
from .actions import KNOWN
from .equations import Equation
from .notation import Notation


@dataclass(frozen=True)
class Result:
    """`sources` are the ranks of the equations that give it, once the earlier results are known.

    `step` is the same value written with those results, where one equation is enough.
    """

    value: Expr
    sources: tuple[int, ...]
    step: Expr | None = None


@dataclass(frozen=True)
class Solution:
    """`results` are in the order found. They hold the data, and the `spare` unknowns that nothing fixes.

    Each of `conditions` must be zero, or else a free motion is not balanced.
    """

    results: Mapping[str, Result]
    spare: tuple[str, ...]
    conditions: tuple[Result, ...]

    def is_determined(self, name: str) -> bool:
        return name in self.results and not set(self.results[name].value.symbols) & set(self.spare)


@dataclass
class _Row:
    terms: dict[str, Scalar]  # their sum is zero
    sources: frozenset[int]

    @property
    def unknowns(self) -> list[str]:
        return [name for name in self.terms if name != KNOWN]


class _Elimination:
    def __init__(self, notation: Notation, equations: Sequence[Equation], last: Collection[str]) -> None:
        self.notation, self.last = notation, last
        self.stated = [notation.row(equation) for equation in equations]
        self.pending = [_Row(dict(terms), frozenset([rank])) for rank, terms in enumerate(self.stated)]
        self.open: dict[str, _Row] = {}  # divided by their pivot, and still holding other unknowns
        self.solved: dict[str, _Row] = {}

    def _cost(self, row: _Row, name: str) -> tuple[object, ...]:
        """Dividing by what can be zero over the cycle comes last."""
        pivot, count = row.terms[name], len(row.unknowns)
        risky = count > 1 and not self.notation.keeps_its_sign(pivot)
        return count > 1 and name in self.last, count, risky, pivot.size, len(row.sources)

    def _remove(self, name: str, pivot: _Row, row: _Row) -> None:
        factor = row.terms.pop(name)
        for other, term in pivot.terms.items():
            if other != name:
                row.terms[other] = self.notation.pruned(row.terms.get(other, factor.algebra.zero) - factor * term)
        row.terms = {other: term for other, term in row.terms.items() if term}
        if len(pivot.unknowns) > 1:
            row.sources |= pivot.sources

    def run(self) -> None:
        while options := [(row, name) for row in self.pending for name in row.unknowns]:
            fewest = min((name in self.last and len(row.terms) > 2, len(row.unknowns)) for row, name in options)[1]
            options = [(row, name) for row, name in options if len(row.unknowns) <= fewest + 1]
            pivot, name = min(options, key=lambda option: self._cost(*option))
            self.pending = [row for row in self.pending if row is not pivot]
            pivot.terms = {other: term / pivot.terms[name] for other, term in pivot.terms.items()}
            self.open[name] = pivot
            for row in (*self.pending, *self.open.values()):
                if row is not pivot and name in row.terms:
                    self._remove(name, pivot, row)
            for done in [other for other, row in reversed(self.open.items()) if len(row.unknowns) == 1]:
                self.solved[done] = self.open.pop(done)

    def _solved_for(self, name: str, terms: Mapping[str, Scalar]) -> Expr:
        return self.notation.write(-self.notation.total({k: v for k, v in terms.items() if k != name}) / terms[name])

    def solution(self) -> Solution:
        spare = tuple(
            dict.fromkeys(name for row in self.open.values() for name in row.unknowns if name not in self.open)
        )
        results: dict[str, Result] = {}
        for name, row in {**self.solved, **dict(reversed(self.open.items()))}.items():
            known = {name, KNOWN, *results, *spare}
            direct = [
                rank for rank in sorted(row.sources) if name in self.stated[rank] and set(self.stated[rank]) <= known
            ]
            step = self._solved_for(name, self.stated[direct[0]]) if direct else None
            results[name] = Result(self._solved_for(name, row.terms), tuple(direct[:1] or sorted(row.sources)), step)
        conditions = tuple(
            Result(self.notation.write(row.terms[KNOWN]), tuple(sorted(row.sources)))
            for row in self.pending
            if row.terms and not self.notation.is_zero(row.terms[KNOWN])
        )
        return Solution(results, spare, conditions)


def solve(notation: Notation, equations: Sequence[Equation], last: Collection[str] = ()) -> Solution:
    """The unknowns in `last` are found after the others, where there is a choice. Raises TooLarge."""
    elimination = _Elimination(notation, equations, last)
    elimination.run()
    return elimination.solution()
