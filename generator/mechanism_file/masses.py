"""A [[mass]] table of a paramétrage: a point mass, an inertia matrix, or a usual solid."""

from dataclasses import replace

from ..algebra.poly import ZERO
from ..fields import Fields
from ..solver.efforts import inertia
from ..solver.efforts.inertia import Matrix
from ..solver.parametric.bases import AXES
from ..solver.parametric.model import Mass, Model
from ..solver.parametric.motion import ordinary_motion
from .parametric_geometry import Geometry

_KINDS = ("inertia", "box", "cylinder", "ball")


def _stated(fields: Fields, geometry: Geometry) -> Matrix:
    rows = fields.values["inertia"]
    if not (isinstance(rows, list) and len(rows) == 3 and all(isinstance(row, list) and len(row) == 3 for row in rows)):
        raise fields.error('"inertia" is three rows of three, as in [["A", 0, "-E"], [0, "B", 0], ["-E", 0, "C"]].')
    cells = [[geometry.scope.scalar(fields, "inertia", "kg.m^2", cell) for cell in row] for row in rows]
    if any(cells[i][j] != cells[j][i] for i in range(3) for j in range(i)):
        raise fields.error('"inertia" is not symmetric. Give each product of inertia on both sides of the diagonal.')
    return inertia.matrix_of(cells)


def _usual(fields: Fields, geometry: Geometry, mass: Mass) -> Matrix:
    """A homogeneous solid, at its centre."""
    if mass.at != mass.centre:
        raise fields.error('the matrix of a usual solid is at its centre. Remove "at".')
    if "ball" in fields:
        return inertia.ball(mass.mass, geometry.scope.scalar(fields, "ball", "mm"))
    if "box" in fields:
        if len(sides := fields.texts("box")) != 3:
            raise fields.error('"box" is its sides along x, y and z, as in ["a", "b", "c"], or ["L", 0, 0] for a rod.')
        x, y, z = (geometry.scope.scalar(fields, "box", "mm", side) for side in sides)
        return inertia.box(mass.mass, (x, y, z))
    table = fields.table("cylinder")
    table.allow("axis", "radius", "length", "bore_radius")
    axis = AXES.index(table.choice("axis", [name + base for base in (mass.base, "") for name in AXES])[0])
    others = (geometry.scope.scalar(table, name, "mm") if name in table else ZERO for name in ("length", "bore_radius"))
    return inertia.cylinder(mass.mass, axis, geometry.scope.scalar(table, "radius", "mm"), *others)


def read_mass(fields: Fields, geometry: Geometry, model: Model, solid: str) -> Mass:
    fields.allow("solid", "mass", "centre", "at", "base", *_KINDS)
    if len(kinds := [kind for kind in _KINDS if kind in fields]) > 1:
        raise fields.error(f'"{kinds[0]}" and "{kinds[1]}" both give its inertia. Keep one, or add another [[mass]].')
    centre = geometry.point(fields, "centre")
    base = fields.choice("base", model.bases.names, model.base_of(solid) or (None if kinds else model.ground))
    at = geometry.point(fields, "at") if "at" in fields else centre
    mass = Mass(solid, geometry.scope.scalar(fields, "mass", "kg"), centre, at, base)
    if mass.mass.evaluate(model.values) < 0:
        raise fields.error('"mass" is negative. Give a positive one.')
    if kinds:
        mass = replace(
            mass, inertia=_stated(fields, geometry) if "inertia" in fields else _usual(fields, geometry, mass)
        )
    motion = ordinary_motion(model)
    for point in dict.fromkeys((centre, at)):
        if not motion.carries(solid, [point]):
            raise fields.error(f"{point} is not a point of solid {solid}: it moves otherwise. Check its vector.")
    if not motion.carries(solid, [centre, at], base if kinds else None):
        raise fields.error(f'base {base} does not turn with solid {solid}. Give as "base" a frame fixed in it.')
    return mass
