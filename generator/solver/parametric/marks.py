"""What the schéma shows of a paramétrage: its directions, lengths, angles and loads."""

from collections.abc import Callable, Iterator
from typing import Literal

from ...algebra.poly import Poly, named
from ..mechanism import AngleMark, Direction, LengthMark, LoadMark, Vector
from .bases import AXES, Frame, Vec
from .model import Model


def lone_symbol(value: Poly) -> str | None:
    """`R` for R or -R."""
    return value.symbols[0] if value.symbols and value in (named(value.symbols[0]), -named(value.symbols[0])) else None


def _used_units(model: Model) -> list[str]:
    vectors = [link.vector for link in model.links] + [v for j in model.joints for v in (j.axis, j.normal) if v]
    return [model.bases.oldest(unit) for vector in vectors for unit in vector.terms]


def shown_axis(model: Model, frame: Frame) -> str:
    """Of the two axes that turn, the one that carries a vector: z for AB = R z1."""
    turning = [AXES[(frame.axis + step) % 3] for step in (1, 2)]
    used = _used_units(model)
    for base in (frame.name, frame.parent):
        for axis in turning:
            if model.bases.oldest(axis + base) in used:
                return axis
    return turning[0]


def _vertex(model: Model, frame: Frame) -> str:
    """Where its angle is drawn: on the pivot that it measures, else where its vector starts."""
    unit = shown_axis(model, frame) + frame.name
    starts = [link.start for link in model.links if unit in link.vector.terms]
    own = [
        j.at for j in model.joints if j.at and j.kind != "glissiere" and set(j.between) == {frame.name, frame.parent}
    ]
    planes = [joint.at for joint in model.joints if joint.at and joint.normal and frame.name in joint.between]
    return (own or starts or planes or [model.origin])[0]


def angle_marks(model: Model) -> tuple[AngleMark, ...]:
    marks = []
    for frame in (*model.bases.frames, *model.second_frames):
        if name := lone_symbol(frame.angle):
            ends = [model.bases.oldest(shown_axis(model, frame) + base) for base in (frame.parent, frame.name)]
            start, end = reversed(ends) if frame.angle.is_negative else ends
            marks.append(AngleMark(name, _vertex(model, frame), start, end))
    return tuple(marks)


def directions(model: Model, place: Callable[[Vec], Vector]) -> tuple[Direction, ...]:
    origins: dict[str, str | None] = {axis + model.ground: None for axis in AXES}
    for mark in angle_marks(model):
        origins |= {unit: mark.at for unit in (mark.start, mark.end) if unit not in origins}
    for joint in model.joints:
        units = [model.bases.oldest(unit) for way in (joint.axis, joint.normal) if way for unit in way.terms]
        origins |= {unit: None for unit in units if unit not in origins}
    return tuple(
        Direction(unit, place(Vec.unit(unit)), unit[1:] if unit[1:] in model.solids else model.ground, origin)
        for unit, origin in origins.items()
    )


def length_marks(model: Model) -> tuple[LengthMark, ...]:
    straight = [
        (link, size) for link in model.links for size in link.vector.terms.values() if len(link.vector.terms) == 1
    ]
    return tuple(LengthMark(name, link.start, link.end) for link, size in straight if (name := lone_symbol(size)))


def load_marks(model: Model, place: Callable[[Vec], Vector]) -> tuple[LoadMark, ...]:
    def marks() -> Iterator[LoadMark]:
        for load in model.loads:
            parts: dict[Literal["force", "couple"], Vec] = {"force": load.force, "couple": load.couple}
            for nature, vector in parts.items():
                for unit, size in vector.terms.items():
                    direction = place(Vec.unit(unit) * (-1 if size.is_negative else 1))
                    text = repr(-size if size.is_negative else size)
                    yield LoadMark(text, load.on, nature, load.at, direction, load.by)

    return tuple(marks())
