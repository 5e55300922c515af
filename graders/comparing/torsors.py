"""A torsor with unknowns is the set of the values that it can take, whatever the unknowns are called."""

import math
from collections.abc import Sequence

from ...generator.answers import Domain, Torsor
from ...generator.expressions import Expr, parse
from ..reading.torsors import unknowns_of
from .formulas import compare_components, rounded_decimals
from .sampling import NoSample, Sample, sample_for, shares

_POINTS = 8
_MAX_UNKNOWNS = 12

Row = list[float]


def _generators(components: Sequence[Expr], domain: Domain) -> list[list[Row]] | None:
    """At each point: the torsor with its unknowns at zero, then what each adds. None if it is not linear in them."""
    unknowns = unknowns_of(tuple(components), domain)
    if len(unknowns) > _MAX_UNKNOWNS:
        return None
    # One evaluation holds every case: zero, each unknown at one, and a blend that tests linearity.
    blend = [4 * shares(rank)[0] - 2.1 for rank in range(len(unknowns))]
    cases = [[float(rank == case) for rank in range(len(unknowns))] for case in range(-1, len(unknowns))] + [blend]
    drawn = Sample(domain)
    columns = {name: [value for value in drawn.column(name)[:_POINTS] for _ in cases] for name in domain.ranges}
    columns |= {name: [case[rank] for case in cases] * _POINTS for rank, name in enumerate(unknowns)}
    sample = Sample(domain, columns, _POINTS * len(cases))
    rows = [list(row) for row in zip(*map(sample.values, components), strict=True)]
    generators = []
    for start in range(0, len(rows), len(cases)):
        origin, *units, blended = rows[start : start + len(cases)]
        added = [[value - base for value, base in zip(unit, origin, strict=True)] for unit in units]
        for axis, value in enumerate(blended):
            terms = [origin[axis], *(weight * row[axis] for weight, row in zip(blend, added, strict=True))]
            if abs(sum(terms) - value) > 1e-9 * sum(map(abs, terms)):
                return None
        generators.append([origin, *added])
    return generators


def _rank(rows: list[Row], tolerance: float) -> int:
    basis: list[Row] = []
    for row in rows:
        size = math.hypot(*row)
        for unit in basis:
            shadow = sum(a * b for a, b in zip(row, unit, strict=True))
            row = [a - shadow * b for a, b in zip(row, unit, strict=True)]
        if (left := math.hypot(*row)) > tolerance * size:
            basis.append([value / left for value in row])
    return len(basis)


def _same_set(right: list[Row], given: list[Row], tolerance: float) -> bool:
    # Each component is brought to size one, since lever arms are small in metres.
    sizes = [max(abs(row[axis]) for row in right) for axis in range(6)]
    sizes = [size if size > 1e-12 * max(sizes) else 1e-6 * max(sizes) or 1.0 for size in sizes]
    mine, theirs = (
        [
            [*(value / size for value, size in zip(row, sizes, strict=True)), float(not rank)]
            for rank, row in enumerate(rows)
        ]
        for rows in (given, right)
    )
    return _rank(theirs, tolerance) == _rank(mine, tolerance) == _rank([*theirs, *mine], tolerance)


def _is_dual(right: list[Row], given: list[Row]) -> bool:
    """Whether the one is the twist and the other the wrench of the same joint."""
    terms = [[a[axis] * b[axis - 3] for axis in range(6)] for a in right for b in given]
    powerless = all(abs(sum(power)) <= 1e-9 * sum(map(abs, power)) for power in terms)
    return powerless and _rank(right, 1e-8) + _rank(given, 1e-8) == 6


def _compare_spaces(keys: Sequence[Expr], typed: Sequence[Expr], domain: Domain) -> str:
    right, given = _generators(keys, domain), _generators(typed, domain)
    if right is None:
        raise NoSample
    if given is None:
        return "wrong"
    pairs = [pair for pair in zip(right, given, strict=True) if math.isfinite(sum(map(sum, pair[0])))]
    if not pairs:
        raise NoSample
    if not all(math.isfinite(sum(map(sum, mine))) for _, mine in pairs):
        return "wrong"
    tolerance = 2e-3 if rounded_decimals(typed, keys) else 1e-8
    if all(_same_set(theirs, mine, tolerance) for theirs, mine in pairs):
        return "correct"
    if all(_is_dual(theirs, mine) for theirs, mine in pairs):
        return "dual-torsor"
    swapped = all(_same_set(theirs, [row[3:] + row[:3] for row in mine], tolerance) for theirs, mine in pairs)
    return "swapped-columns" if swapped else "wrong"


def compare_torsor(expected: Torsor, typed: tuple[Expr, ...]) -> str:
    keys = tuple(map(parse, expected.components))
    if unknowns_of((*keys, *typed), expected.domain):
        return _compare_spaces(keys, typed, expected.domain)
    sample, _ = sample_for(expected.domain, sum(keys[1:], keys[0]))
    reasons = {compare_components(sample, keys[part], typed[part]) for part in (slice(3), slice(3, 6))} - {"correct"}
    return "correct" if not reasons else reasons.pop() if len(reasons) == 1 else "wrong"
