"""Sparse Gaussian elimination, on the numbers of `exact`."""

import heapq
import random
from collections import defaultdict
from collections.abc import Iterable, Mapping
from decimal import Decimal
from typing import TypeAlias

from .exact import ONE, ZERO, margin, total

Row: TypeAlias = dict[int, Decimal]  # a linear form: its non-zero coefficients, by unknown

_PIVOT_RANGE = 2  # a pivot is within so many powers of ten of its row's largest coefficient


def sparse(values: Iterable[Decimal], start: int = 0) -> Row:
    return {column: value for column, value in enumerate(values, start) if value}


def value_of(row: Row, values: Mapping[int, Decimal]) -> Decimal:
    return total(coefficient * values[column] for column, coefficient in row.items() if column in values)


def _substitute(row: Row, column: int, solved: Row, digits: int) -> None:
    """Replace one unknown of `row` by what it equals. The inner loop of everything, hence `exact.add` spelt out."""
    factor = row.pop(column)
    for other, coefficient in solved.items():
        if (old := row.get(other)) is None:
            row[other] = factor * coefficient
        elif (new := old + factor * coefficient) and new.adjusted() >= old.adjusted() - digits:
            row[other] = new
        else:
            del row[other]


def _solve_for(row: Row, column: int) -> Row:
    factor = -ONE / row[column]
    return {other: value * factor for other, value in row.items() if other != column}


def _sound_pivots(row: Row) -> list[int]:
    floor = max(map(Decimal.adjusted, row.values())) - _PIVOT_RANGE
    return [column for column, value in row.items() if value.adjusted() >= floor]


class Echelon:
    """Homogeneous equations, solved: each pivot unknown is known from later pivots and from the free unknowns."""

    def __init__(self, rows: Iterable[Row] = ()) -> None:
        self._pivots: list[tuple[int, Row]] = []
        self._order: dict[int, int] = {}
        self._eliminate([dict(row) for row in rows])

    @property
    def rank(self) -> int:
        return len(self._pivots)

    def _keep(self, column: int, solved: Row) -> None:
        self._order[column] = len(self._pivots)
        self._pivots.append((column, solved))

    def _eliminate(self, rows: list[Row]) -> None:
        """The shortest row first, solved for its rarest unknown, which keeps a mechanism's equations sparse."""
        digits = margin()
        users: defaultdict[int, set[int]] = defaultdict(set)
        for index, row in enumerate(rows):
            for column in row:
                users[column].add(index)
        queue = sorted((len(row), index) for index, row in enumerate(rows) if row)
        while queue:
            length, index = heapq.heappop(queue)
            if len(row := rows[index]) != length:
                continue
            column = min(_sound_pivots(row), key=lambda candidate: len(users[candidate]))
            solved = _solve_for(row, column)
            self._keep(column, solved)
            rows[index] = {}
            touched = {user for user in users.pop(column) if column in rows[user]}
            for user in touched:
                _substitute(rows[user], column, solved, digits)
                if rows[user]:
                    heapq.heappush(queue, (len(rows[user]), user))
            for other in solved:
                users[other].discard(index)
                users[other] |= touched

    def reduce(self, row: Row) -> Row:
        """The same linear form over the solutions, in the free unknowns alone: empty if it always vanishes."""
        row, digits = dict(row), margin()
        waiting = sorted(self._order[column] for column in row if column in self._order)
        while waiting:
            column, solved = self._pivots[heapq.heappop(waiting)]
            if column in row:
                for other in solved:
                    if other not in row and other in self._order:
                        heapq.heappush(waiting, self._order[other])
                _substitute(row, column, solved, digits)
        return row

    def add(self, row: Row) -> bool:
        """Take one more equation, and tell whether it is independent of the others."""
        if rest := self.reduce(row):
            column = _sound_pivots(rest)[0]
            self._keep(column, _solve_for(rest, column))
        return bool(rest)

    def copy(self) -> "Echelon":
        twin = Echelon()
        twin._pivots, twin._order = list(self._pivots), dict(self._order)
        return twin

    def free(self, columns: Iterable[int]) -> list[int]:
        return [column for column in columns if column not in self._order]

    def solution(self, free_values: Row) -> Row:
        """The solution in which the free unknowns have these values, or else zero."""
        values = dict(free_values)
        for column, solved in reversed(self._pivots):
            if value := value_of(solved, values):
                values[column] = value
        return values

    def typical_solution(self, width: int) -> Row:
        """A solution with nothing special about it: an unknown is zero in it only if it is zero in all."""
        rng = random.Random(0)
        return self.solution({column: Decimal(rng.randrange(10**11, 10**12)) for column in self.free(range(width))})

    def kernel(self, width: int) -> list[list[Decimal]]:
        """A basis of the solutions, for a few unknowns numbered from zero."""
        solutions = (self.solution({column: ONE}) for column in self.free(range(width)))
        return [[solution.get(column, ZERO) for column in range(width)] for solution in solutions]


def transposed(rows: Iterable[Row]) -> dict[int, Row]:
    columns: defaultdict[int, Row] = defaultdict(dict)
    for index, row in enumerate(rows):
        for column, value in row.items():
            columns[column][index] = value
    return dict(columns)
