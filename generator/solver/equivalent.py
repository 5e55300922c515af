"""Names the standard joint that allows a given set of twists, and finds its geometry."""

import math
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field, replace
from decimal import Decimal

from ..triples import Triple
from .exact import ZERO
from .joints import KINDS
from .placement import Placed, frame_of
from .screws import NULL, Screw, Vec, cross, dot, forward, plus, reciprocal, spans, split, times, triple


@dataclass(frozen=True)
class Equivalent:
    """`kind` is None where no standard joint has these motions. Only the geometry that the kind needs is set."""

    dof: int
    kind: str | None
    at: Triple | None = None
    axis: Triple | None = None
    normal: Triple | None = None
    pitch: float | None = None  # mm a turn
    point: str | None = None  # the name of `at`, where a named point will do
    rotations: tuple[Triple, ...] = ()  # a basis of the directions about which it can turn
    translations: tuple[Triple, ...] = ()  # and of those along which it can slide without turning
    placed: Placed | None = field(default=None, repr=False, compare=False)


def _nearest_point(screw: Screw) -> Vec:
    """The point of its central axis nearest to the origin."""
    return times(1 / dot(screw.resultant, screw.resultant), cross(screw.resultant, screw.moment))


def _meeting_point(first: Screw, second: Screw) -> Vec:
    start, normal = _nearest_point(first), cross(first.resultant, second.resultant)
    return plus(start, times(dot(second.at(start), normal) / dot(normal, normal), first.resultant))


def _placed(
    kind: str, at: Vec = NULL, axis: Vec | None = None, normal: Vec | None = None, lead: Decimal = ZERO
) -> Placed:
    return Placed(kind, at, frame_of(axis and forward(axis), normal and forward(normal)), lead)


def _from_twists(turning: list[Screw], sliding: list[Vec]) -> Placed | None:
    match turning, sliding:
        case [], []:
            return _placed("encastrement")
        case [], [direction]:
            return _placed("glissiere", axis=direction)
        case [screw], []:
            lead = dot(screw.resultant, screw.moment) / dot(screw.resultant, screw.resultant)
            return _placed("helicoidale" if lead else "pivot", _nearest_point(screw), screw.resultant, lead=lead)
        case [screw], [_]:
            return _placed("pivot-glissant", _nearest_point(screw), screw.resultant)
        case [screw], [_, _]:
            return _placed("appui-plan", normal=screw.resultant)
        case [first, second], []:
            return _placed("rotule-a-doigt", _meeting_point(first, second), cross(first.resultant, second.resultant))
        case [first, second, _], []:
            return _placed("rotule", _meeting_point(first, second))
    return None


def _from_wrenches(forces: list[Screw], couples: list[Vec]) -> Placed | None:
    match forces, couples:
        case [], []:
            return _placed("libre")
        case [force], []:
            return _placed("ponctuelle", _nearest_point(force), normal=force.resultant)
        case [force], [couple] if any(line := cross(force.resultant, couple)):
            return _placed("lineaire-rectiligne", _nearest_point(force), line, force.resultant)
        case [first, second], []:
            return _placed(
                "lineaire-annulaire", _meeting_point(first, second), cross(first.resultant, second.resultant)
            )
    return None


def _candidates(guess: Placed, points: Iterable[tuple[str | None, Vec]]) -> Iterator[tuple[str | None, Placed]]:
    if "at" in KINDS[guess.kind].needs:
        yield from ((name, replace(guess, point=point)) for name, point in points)
    yield None, guess


def recognise(twists: list[Screw], points: Iterable[tuple[str | None, Vec]]) -> Equivalent:
    """The span's shape suggests one joint, which the table confirms. It stands at the first of `points` that fits."""
    turning, sliding = split(twists)
    dof = len(turning) + len(sliding)
    unnamed = Equivalent(
        dof,
        None,
        rotations=tuple(triple(screw.resultant) for screw in turning),
        translations=tuple(map(triple, sliding)),
    )
    guess = _from_twists(turning, sliding) if dof < 4 else _from_wrenches(*split(reciprocal(twists)))
    if guess is None or not spans(twists, guess.twists):
        return unnamed
    name, found = next(pair for pair in _candidates(guess, points) if spans(twists, pair[1].twists))
    return replace(as_equivalent(found, name), rotations=unnamed.rotations, translations=unnamed.translations)


def as_equivalent(placed: Placed, point: str | None = None) -> Equivalent:
    """A placed joint's kind and geometry, in floats."""
    kind = KINDS[placed.kind]
    return Equivalent(
        kind.dof,
        kind.name,
        at=triple(placed.point) if {"at", "centres"} & {*kind.needs} else None,
        axis=triple(placed.frame[0]) if "axis" in kind.needs else None,
        normal=triple(placed.frame[2]) if "normal" in kind.needs else None,
        pitch=float(placed.lead) * math.tau if "pitch" in kind.needs else None,
        point=point,
        placed=placed,
    )
