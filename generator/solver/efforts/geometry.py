"""The bases in which wrenches are written and equations projected."""

from dataclasses import dataclass
from fractions import Fraction

import numpy as np

from ...algebra.poly import ONE, Poly, poly
from ..parametric.bases import AXES, Vec
from ..parametric.model import Model
from ..parametric.motion import numbers
from ..parametric.numeric import Array, Values, drawn_pose


@dataclass(frozen=True)
class Triad:
    """For x (a joint's axis), y and z (its normal): a unit vector, and its rank in `base` if they form a named one."""

    axes: tuple[tuple[int, Vec], ...]
    base: str | None


def pose_of(model: Model) -> Values:
    """The drawn pose. A model that holds only numbers has no loop to close."""
    return drawn_pose(model) if model.values else {}


def units_of(model: Model, base: str) -> list[Vec]:
    return [Vec.unit(model.bases.oldest(axis + base)) for axis in AXES]


def spoken(model: Model, vector: Vec) -> Vec:
    """With one name for each direction: the file's own, where z0 and z1 are the same."""
    stated = [link.vector for link in model.links] + [v for j in model.joints for v in (j.axis, j.normal) if v]
    names = {model.bases.oldest(name): name for each in reversed(stated) for name in each.terms}
    return Vec({names.get(name, name): size for name, size in model.bases.gathered(vector).terms.items()})


def constant_vector(components: Array, base: str) -> Vec:
    """To 13 digits of the largest component, so that the noise of cos(90°) is dropped."""
    largest = float(np.max(np.abs(components)))
    sizes = [Fraction(f"{part:.15g}") if abs(part) > 1e-13 * largest else 0 for part in components]
    return Vec.total(Vec({axis + base: poly(size)}) for axis, size in zip(AXES, sizes, strict=True))


def unit(model: Model, vector: Vec) -> Vec:
    pose = pose_of(model)
    if len(vector.terms) == 1:
        [(name, size)] = vector.terms.items()
        return Vec.unit(name) * (1 if size.evaluate(pose) > 0 else -1)
    if not vector.symbols and all(name[1:] == model.bases.ground for name in vector.terms):
        components = numbers(model, vector, pose)
        return constant_vector(components / np.linalg.norm(components), model.bases.ground)
    return vector * poly(f"sqrt({model.bases.dot(vector, vector)!r})") ** -1


def _slot(model: Model, direction: Vec, base: str) -> int | None:
    """The rank of the unit vector of `base` along which it lies."""
    parts: tuple[Poly, ...] = model.bases.components(direction, base)
    return next((rank for rank, part in enumerate(parts) if part in (ONE, -ONE)), None)


def triad(model: Model, axis: Vec | None, normal: Vec | None, usual: str | None = None) -> Triad:
    """In the base in which these directions are named, or any that holds them; failing that, one built on them."""
    named = [name[1:] for given in (axis, normal) if given for name in given.terms]
    for base in dict.fromkeys((*named, usual or model.bases.ground, *model.bases.names)):
        slots = {rank: _slot(model, given, base) for rank, given in ((0, axis), (2, normal)) if given}
        if None not in slots.values():
            spare = iter(slot for slot in range(3) if slot not in slots.values())
            ranks = [next(spare) if (slot := slots.get(rank)) is None else slot for rank in range(3)]
            return Triad(tuple((slot, units_of(model, base)[slot]) for slot in ranks), base)
    x = axis or _across(model, normal or Vec())
    z = normal or _across(model, x)
    return Triad(tuple(enumerate((x, model.bases.cross(z, x), z))), None)


def _across(model: Model, direction: Vec) -> Vec:
    """A unit vector at right angles to it: the ground's own, where one is."""
    rank = int(np.argmin(np.abs(numbers(model, direction, pose_of(model))).round(9)))
    other = Vec.unit(AXES[rank] + model.bases.ground)
    return unit(model, model.bases.cross(direction, other)) if model.bases.dot(direction, other) else other
