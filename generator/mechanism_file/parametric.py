"""Reads the paramétrage form of a mechanism file into a checked `Model`."""

import re
import tomllib
from dataclasses import replace
from functools import lru_cache

from ..algebra.poly import Poly
from ..algebra.trig import shortest
from ..errors import InputError, suggestion
from ..expressions import canonical_name
from ..fields import Fields
from ..solver.mechanism import VIEWS, Freedom, Hints
from ..solver.parametric.bases import Vec
from ..solver.parametric.checks import check_inputs, check_motion
from ..solver.parametric.freedoms import measures
from ..solver.parametric.model import Load, Model, ModelJoint, Parameter, route
from .coordinates import read_freedoms
from .joint_tables import geometry_fault
from .masses import read_mass
from .parametric_geometry import Geometry, read_frames
from .parametric_symbols import Scope, placed, point_pair, read_parameters

_OWN_TABLES = ("dimensions", "data", "variables", "frames", "vectors")
_FIELDS = (
    *("title", "ground", "origin", "input", "output", "equivalent", "plane", "figure", "gravity", "relations"),
    *("solids", *_OWN_TABLES, "joint", "load", "mass"),
)
_LIMITS = {"dimensions": 100, "data": 100, "variables": 30, "frames": 30, "vectors": 100, "joint": 100}
_DOT_PRODUCT = re.compile(r"\s*([A-Za-z]\w*)\s*[.·]\s*([A-Za-z]\w*)\s*")


def is_parametric(fields: Fields) -> bool:
    return any(name in fields for name in _OWN_TABLES)


def _solid(fields: Fields, name: str, model: Model, text: str | None = None) -> str:
    solid = fields.text(name) if text is None else text
    if solid not in model.solids:
        raise fields.error(f'"{name}": no joint holds a solid "{solid}". {suggestion(solid, model.solids)}')
    return solid


def _parameters(fields: Fields) -> tuple[dict[str, Parameter], dict[str, Parameter]]:
    dimensions, data = read_parameters(fields.table("dimensions")), read_parameters(fields.table("data"))
    variables = read_parameters(fields.table("variables"), are_variables=True)
    names = [*dimensions, *data, *variables]
    if twice := [name for name in names if names.count(name) > 1]:
        raise fields.error(f'"{twice[0]}" is declared twice. Rename one.')
    constants = dimensions | data
    for variable in variables.values():
        for order, name in enumerate((variable.speed, variable.acceleration), 1):
            unit = ("rad" if variable.is_angle else "m") + ("/s", "/s^2")[order - 1]
            if name and (name not in constants or not constants[name].is_in(unit)):
                raise fields.error(
                    f'variable {variable.name}: declare "{name}" under [data], as in {name} = "1 {unit}".'
                )
    return constants, variables


def _joints(fields: Fields, geometry: Geometry) -> tuple[ModelJoint, ...]:
    joints: dict[str, ModelJoint] = {}
    for table in fields.tables("joint"):
        usual = "L" + "".join(table.texts("between"))
        joint = geometry.joint(
            table, next(usual + end for end in ("", *"bcdefgh", f"_{len(joints)}") if usual + end not in joints)
        )
        if joint.name in joints:
            raise table.error(f'two joints are named "{joint.name}". Rename one.')
        joints[joint.name] = joint
    if not joints:
        raise fields.error("there is no joint. Add each one under [[joint]].")
    return tuple(joints.values())


def _origin(fields: Fields, geometry: Geometry, joints: tuple[ModelJoint, ...], ground: str) -> str:
    if "origin" in fields:
        return geometry.point(fields, "origin")
    held = [j.at for j in joints if j.at and ground in j.between and j.kind in ("pivot", "rotule", "rotule-a-doigt")]
    return (held or geometry.points)[0]


def _load(fields: Fields, geometry: Geometry, model: Model) -> Load:
    fields.allow("on", "at", "force", "couple", "by")
    force, couple = geometry.vector(fields, "force", "N"), geometry.vector(fields, "couple", "N.m")
    if not force and not couple:
        raise fields.error('a load needs a "force" or a "couple", as in force = "F z0".')
    at = geometry.point(fields, "at") if force or "at" in fields else None
    return Load(_solid(fields, "on", model), at, force, couple, _solid(fields, "by", model) if "by" in fields else None)


def _side(fields: Fields, text: str, geometry: Geometry, model: Model) -> Poly:
    """An expression, or the dot product of two vectors: `y1 . z2`, `AB . AB`."""

    def vector(name: str) -> Vec:
        if name in model.bases.units:
            return Vec.unit(name)
        return model.vector(*(geometry.point(fields, "relations", point) for point in point_pair(fields, name)))

    if found := _DOT_PRODUCT.fullmatch(text):
        with placed(fields, "relations"):
            return shortest(model.bases.dot(vector(found[1]), vector(found[2])))
    return geometry.scope.scalar(fields, "relations", None, text)


def _relation(fields: Fields, text: str, geometry: Geometry, model: Model) -> tuple[Poly, Poly]:
    if text.count("=") != 1:
        raise fields.error(f'the relation "{text}" needs one equals sign, as in "x = R theta".')
    left, right = (_side(fields, side, geometry, model) for side in text.split("="))
    with placed(fields, "relations"):
        if len({geometry.scope.dimension(term) for term in (left - right).parts}) != 1:
            raise fields.error(f'the relation "{text}" is not homogeneous. Check each term and its unit.')
    return left, right


def _ports(fields: Fields, field: str, model: Model) -> tuple[tuple[str, ...], tuple[Freedom, ...]]:
    """An input or an output names a variable or a joint; each gives the other where it can."""
    measured = {name: measures(model)[name].freedom if name in measures(model) else None for name in model.variables}
    variables: list[str] = []
    freedoms: list[Freedom] = []
    for text in fields.texts(field):
        joint, _, motion = text.partition(".")
        if (name := canonical_name(text)) in measured:
            variables.append(name)
            freedoms += filter(None, [measured[name]])
        elif joint in (kinds := {each.name: each.kind for each in model.joints}):
            [freedom] = read_freedoms(Fields({field: text}, fields.place), field, kinds)
            found = [n for n, own in measured.items() if own and own.joint == joint and motion in ("", own.motion)]
            if field == "input" and measured and not found:
                raise fields.error(f'"input": no variable measures {text}. Name one of: {", ".join(measured)}.')
            variables += found
            freedoms.append(freedom)
        else:
            raise fields.error(
                f'"{field}": "{text}" is no variable and no joint. {suggestion(text, [*measured, *kinds])}'
            )
    return tuple(dict.fromkeys(variables)), tuple(dict.fromkeys(freedoms))


def _skeleton(fields: Fields) -> tuple[Model, Geometry]:
    ground = fields.text("ground", "0")
    if not (ground.isascii() and ground.isalnum()):
        raise fields.error('"ground" also names a frame: use letters and digits, as in ground = "0".')
    constants, variables = _parameters(fields)
    scope = Scope(constants | variables)
    bases, second_frames = read_frames(fields.table("frames"), ground, scope)
    if clash := [unit for unit in bases.units if unit in scope.parameters]:
        raise fields.error(f'"{clash[0]}" is a unit vector of frame {clash[0][1:]}. Give the quantity another name.')
    geometry = Geometry(replace(scope, units=bases.units), bases)
    links = geometry.links(fields.table("vectors"))
    points = dict.fromkeys(end for link in links for end in (link.start, link.end))
    geometry = replace(geometry, points=tuple(points) or (canonical_name(fields.text("origin", "O")),))
    joints = _joints(fields, geometry)
    origin = _origin(fields, geometry, joints, ground)
    if astray := [point for point in points if route(links, origin, point) is None]:
        raise fields.error(f"no chain of vectors leads from {origin} to {astray[0]}. Add one under [vectors].")
    title = fields.text("title", "")
    return Model(
        title, ground, origin, constants, variables, bases, links, joints, second_frames=second_frames
    ), geometry


def _check_meshes(model: Model) -> None:
    for joint in model.posed().joints if any(each.teeth for each in model.joints) else ():
        if joint.teeth and (fault := geometry_fault(joint)):
            raise InputError(f"joint {joint.name}: {fault}")


def model_from_fields(fields: Fields) -> Model:
    fields.allow(*_FIELDS)
    for name, limit in _LIMITS.items():
        if isinstance(entries := fields.values.get(name), dict | list) and len(entries) > limit:
            raise fields.error(
                f'"{name}" has {len(entries)} entries, and a paramétrage takes {limit}. Use coordinates.'
            )
    model, geometry = _skeleton(fields)
    model = replace(
        model, relations=tuple(_relation(fields, text, geometry, model) for text in fields.texts("relations"))
    )
    with placed(fields):
        check_motion(model)
    inputs, driven = _ports(fields, "input", model)
    outputs, observed = _ports(fields, "output", model)
    pair = [_solid(fields, "equivalent", model, solid) for solid in fields.texts("equivalent")]
    if pair and (len(pair) != 2 or pair[0] == pair[1]):
        raise fields.error('"equivalent" must name two different solids, as in equivalent = ["3", "0"].')
    nouns, figure = fields.table("solids"), fields.table("figure")
    figure.allow("view")
    model = replace(
        model,
        inputs=inputs,
        outputs=outputs,
        driven=driven,
        observed=observed,
        loads=tuple(_load(table, geometry, model) for table in fields.tables("load")),
        masses=tuple(
            read_mass(table, geometry, model, _solid(table, "solid", model)) for table in fields.tables("mass")
        ),
        gravity=geometry.vector(fields, "gravity", "m/s^2"),
        nouns={_solid(nouns, solid, model, solid): nouns.text(solid) for solid in nouns.values},
        equivalent=(pair[0], pair[1]) if pair else None,
        plane=geometry.direction(fields, "plane") if "plane" in fields else None,
        hints=Hints(figure.choice("view", VIEWS, "") or None),
    )
    with placed(fields):
        check_inputs(model)
        _check_meshes(model)
    return model


@lru_cache(maxsize=256)
def model_from_text(text: str, place: str = "paramétrage") -> Model:
    """For a template. The same text gives the same object, whose laws are then derived once."""
    return model_from_fields(Fields(tomllib.loads(text), place))
