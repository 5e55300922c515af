"""The coordinate form of a mechanism file: read into a `Mechanism`, and written back as plain tables."""

from dataclasses import replace
from itertools import chain, count
from string import ascii_lowercase
from typing import Any, Literal

from ..errors import InputError, suggestion
from ..fields import Fields
from ..solver.connection import Groups
from ..solver.joints import KINDS
from ..solver.mechanism import VIEWS, Direction, Freedom, Hints, Joint, Mechanism, Vector
from .joint_tables import joint_table, read_joint, read_solids, vector_list
from .loads import with_loads
from .values import Names, known

FORMAT = 1
MAX_JOINTS = 1500
FIELDS = (
    *("format", "title", "ground", "input", "output", "equivalent", "plane"),
    *("solids", "points", "directions", "figure", "joint", "load"),
)
_PLANES = {"xy": "z", "yx": "z", "yz": "x", "zy": "x", "zx": "y", "xz": "y"}
_MOTIONS: dict[str, Literal["rotation", "translation"]] = {"rotation": "rotation", "translation": "translation"}


def check_size(place: str, joints: int) -> None:
    if joints > MAX_JOINTS:
        raise InputError(f"{place}: {joints} joints are too many: the limit is {MAX_JOINTS}. Study it in parts.")


def check_size_and_format(fields: Fields) -> None:
    if (version := fields.number("format", FORMAT)) != FORMAT:
        raise fields.error(
            f"format {version:g} is not known to this release, which reads format {FORMAT}. Upgrade mecatd."
        )
    check_size(fields.place, len(fields.tables("joint")))


def _default_name(table: Fields, taken: set[str]) -> str:
    first, second = read_solids(table, "between")
    stem = f"L{first}{second}" if len(first + second) == 2 else f"L{first}_{second}"
    names = (stem + end for end in chain([""], ascii_lowercase[1:], (f"_{rank}" for rank in count(27))))
    return next(name for name in names if name not in taken)


def _joints(fields: Fields, names: Names) -> tuple[Joint, ...]:
    tables = fields.tables("joint")
    if not tables:
        raise fields.error("there is no joint. Describe each one under a line [[joint]].")
    taken = {table.text("name") for table in tables if "name" in table}
    joints: dict[str, Joint] = {}
    for table in tables:
        name = table.text("name", "") or _default_name(table, taken)
        if name in joints:
            raise table.error(f'two joints are named "{name}". Give each its own name.')
        taken.add(name)
        joints[name] = read_joint(Fields(table.values, f"{table.place} ({name})"), name, names)
    return tuple(joints.values())


def check_connected(fields: Fields, mechanism: Mechanism) -> None:
    reached = Groups(joint.between for joint in mechanism.joints).of(mechanism.ground)
    if len(reached) == 1:
        raise fields.error(
            f'no joint holds the ground, "{mechanism.ground}". Join a solid to it, or name the fixed solid, '
            f'as in ground = "{mechanism.solids[1]}".'
        )
    for rank, joint in enumerate(mechanism.joints, 1):
        if joint.between[0] not in reached:
            raise Fields({}, f"{fields.place}, joint {rank} ({joint.name})").error(
                f'solids "{joint.between[0]}" and "{joint.between[1]}" are not connected to the ground, '
                f'"{mechanism.ground}". Add the missing joint, or mend a name in "between".'
            )


def read_freedoms(fields: Fields, name: str, kinds: dict[str, str]) -> tuple[Freedom, ...]:
    """The inputs or the outputs; `kinds` gives the kind of each joint, by name."""
    freedoms = []
    for text in fields.texts(name):
        joint, _, word = (text, "", "") if text in kinds or "." not in text else text.rpartition(".")
        kind = KINDS[kinds[known(fields, name, joint, kinds, "joint")]]
        if word and word not in _MOTIONS:
            raise fields.error(f'"{name}": "{text}" names no motion of {joint}. {suggestion(word, _MOTIONS)}')
        letters = {"rotation": "RH", "translation": "TH", "": "RTH"}[word]
        if not any(code[0] in letters for code in kind.freedoms):
            raise fields.error(
                f'"{name}": joint {joint}, of kind {kind.name}, has no {word or "motion"}. Name one that it allows.'
            )
        freedoms.append(Freedom(joint, _MOTIONS.get(word)))
    return tuple(dict.fromkeys(freedoms))


def _plane(fields: Fields, names: Names) -> Vector | None:
    raw = fields.values.get("plane", False)
    if raw is False:
        return None
    return names.direction(fields, "plane", _PLANES.get(raw.lower(), raw) if isinstance(raw, str) else raw)


def _hints(table: Fields, names: Names, solids: tuple[str, ...]) -> Hints:
    table.allow("view", "waypoints")
    routes = table.table("waypoints")
    waypoints = {}
    for solid, raw in routes.values.items():
        if not isinstance(raw, list):
            raise routes.error(f'"{solid}" must be a list of points, as in [[0, 0, 40], [30, 0, 40]].')
        waypoints[known(table, "waypoints", solid, solids, "solid")] = tuple(names.point(routes, solid, p) for p in raw)
    return Hints(table.choice("view", VIEWS, "") or None, waypoints)


def _names(fields: Fields) -> Names:
    points, directions = fields.table("points"), fields.table("directions")
    return Names(
        {name: Names().point(points, name, raw) for name, raw in points.values.items()},
        {name: Names().direction(directions, name, raw) for name, raw in directions.values.items()},
    )


def mechanism_from_fields(fields: Fields) -> Mechanism:
    check_size_and_format(fields)
    fields.allow(*FIELDS)
    names = _names(fields)
    mechanism = Mechanism(_joints(fields, names), fields.text("title", ""), fields.text("ground", "0").strip())
    check_connected(fields, mechanism)
    solids, nouns = mechanism.solids, fields.table("solids")
    for solid in nouns.values:
        if solid not in solids:
            raise nouns.error(f'solid "{solid}" is joined to nothing. Give it a joint, or remove it from [solids].')
    equivalent = read_solids(fields, "equivalent") if "equivalent" in fields else None
    for solid in equivalent or ():
        known(fields, "equivalent", solid, solids, "solid")
    kinds = {joint.name: joint.kind for joint in mechanism.joints}
    mechanism = replace(
        mechanism,
        inputs=read_freedoms(fields, "input", kinds),
        outputs=read_freedoms(fields, "output", kinds),
        equivalent=equivalent,
        plane=_plane(fields, names),
        nouns={solid: nouns.text(solid) for solid in nouns.values},
        points=names.points,
        directions=tuple(Direction(name, vector, mechanism.ground) for name, vector in names.directions.items()),
        hints=_hints(fields.table("figure"), names, solids),
    )
    return with_loads(mechanism, fields, names)


def _freedom_texts(freedoms: tuple[Freedom, ...]) -> list[str]:
    return [freedom.joint + (f".{freedom.motion}" if freedom.motion else "") for freedom in freedoms]


def mechanism_table(mechanism: Mechanism) -> dict[str, Any]:
    """Plain data that `mechanism_from_fields` reads back. What only the figures use is left out."""
    table = {
        "title": mechanism.title,
        "ground": mechanism.ground,
        "input": _freedom_texts(mechanism.inputs),
        "output": _freedom_texts(mechanism.outputs),
        "equivalent": list(mechanism.equivalent or ()),
        "plane": vector_list(mechanism.plane) if mechanism.plane else None,
        "solids": dict(mechanism.nouns),
        "points": {name: vector_list(point) for name, point in mechanism.points.items()},
        "directions": {direction.name: vector_list(direction.vector) for direction in mechanism.directions},
        "joint": [joint_table(joint) for joint in mechanism.joints],
    }
    return {name: value for name, value in table.items() if value}
