"""A mechanism given by coordinates, as a paramétrage that holds only numbers, so that one method serves both forms."""

from fractions import Fraction
from itertools import count

import numpy as np

from ...algebra.poly import poly
from ..mechanism import Joint, LoadMark, Mechanism, Vector, floats
from ..parametric.bases import Bases, Vec
from ..parametric.model import Link, Load, Model, ModelJoint
from ..parametric.numeric import Array
from .geometry import constant_vector

BASE = "0"
_METRES = 1e-3


def _direction(vector: Vector, square_to: Vector | None = None) -> Array:
    components = np.array(floats(vector))
    if square_to is not None:
        components -= (other := _direction(square_to)) * (components @ other)
    return np.asarray(components / np.linalg.norm(components))


def _unit(vector: Vector | None, square_to: Vector | None = None) -> Vec | None:
    return None if vector is None else constant_vector(_direction(vector, square_to), BASE)


def _joint(joint: Joint, names: dict[Vector, str]) -> ModelJoint:
    return ModelJoint(
        joint.name,
        joint.kind,
        joint.between,
        at=names[joint.at] if joint.at else None,
        axis=_unit(joint.axis, joint.normal),
        normal=_unit(joint.normal),
        pitch=poly(Fraction(f"{joint.pitch.evaluate() * _METRES:.15g}")) if joint.pitch else None,
        centres=(names[joint.centres[0]], names[joint.centres[1]]) if joint.centres else None,
        teeth=(poly(joint.teeth[0]), poly(joint.teeth[1])) if joint.teeth else None,
        internal=joint.internal,
    )


def _load(mark: LoadMark) -> Load:
    assert mark.direction is not None and mark.value is not None
    vector = constant_vector(_direction(mark.direction) * mark.value, BASE)
    force, couple = (vector, Vec()) if mark.nature == "force" else (Vec(), vector)
    return Load(mark.solid, mark.at, force, couple, mark.reaction_on)


def numbered_model(mechanism: Mechanism) -> Model:
    """A point that the file leaves unnamed is named here."""
    names = {point: name for name, point in reversed(list(mechanism.points.items()))}
    spare = (name for rank in count(1) if (name := f"P{rank}") not in mechanism.points)
    for joint in mechanism.joints:
        names |= {point: next(spare) for point in joint.centres or [joint.at] if point and point not in names}
    points = {**mechanism.points, **{name: point for point, name in names.items()}}
    places = {name: np.array(floats(point)) * _METRES for name, point in points.items()}
    origin = next(iter(places), "O")
    links = [Link(origin, name, constant_vector(place - places[origin], BASE)) for name, place in places.items()]
    return Model(
        mechanism.title,
        mechanism.ground,
        origin,
        {},
        {},
        Bases(BASE),
        tuple(links[1:]),
        tuple(_joint(joint, names) for joint in mechanism.joints),
        loads=tuple(_load(mark) for mark in mechanism.loads if mark.value),
        nouns=mechanism.nouns,
        plane=_unit(mechanism.plane),
        driven=mechanism.inputs,
    )
