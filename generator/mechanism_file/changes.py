"""A change of joints as one types it: `L32 : rotule ; L21 : linéaire annulaire (B, y)`."""

import re

from ..errors import InputError, suggestion
from ..fields import Fields
from ..phrases import phrases
from ..solver.joints import KINDS, STANDARD_KINDS, find_kind, folded
from ..solver.mechanism import Joint, Mechanism, Vector
from ..solver.repair import lacking, rebuilt
from .joint_tables import geometry_fault, vector_list
from .values import Names

_CHANGE = re.compile(r"(?P<joint>[^:=→]+?)\s*(?:->|=>|[:=→])\s*(?P<kind>[^(]+?)\s*(?:\((?P<geometry>.*)\))?", re.DOTALL)
_ITEM = re.compile(r"\[[^\]]*\]|[^,\s\[]+")
_EXAMPLE = '"L32 : rotule" or "L21 : linéaire annulaire (B, y)"'
_MAX_LENGTH = 2000


def _names(mechanism: Mechanism) -> Names:
    return Names(mechanism.points, {direction.name: direction.vector for direction in mechanism.directions})


def find_joint(mechanism: Mechanism, text: str) -> Joint | None:
    """By its name or, where they have one joint only, by its two solids in either order: L32, L23, 3/2."""
    if exact := [joint for joint in mechanism.joints if joint.name == text]:
        return exact[0]
    word = folded(text).removeprefix("liaison")
    found = [joint for joint in mechanism.joints if folded(joint.name) == word] or [
        joint
        for joint in mechanism.joints
        for order in (joint.between, joint.between[::-1])
        if word in (solids := folded("".join(order)), f"l{solids}")
    ]
    return found[0] if len({joint.name for joint in found}) == 1 else None


def _geometry(fields: Fields, text: str, needs: tuple[str, ...], names: Names) -> dict[str, Vector]:
    """A point, then the directions, in the order of the kind's needs. The point may be left out."""
    items: list[object] = [
        [part.strip() for part in item[1:-1].split(",")] if item.startswith("[") else item
        for item in _ITEM.findall(text)
    ]
    wanted = [need for need in needs if need in ("axis", "normal")]
    geometry = {}
    if items and (len(items) > len(wanted) or (isinstance(items[0], str) and items[0] in names.points)):
        geometry["at"] = names.point(fields, "at", items.pop(0))
    if len(items) > len(wanted):
        raise fields.error(f"too much geometry. This kind needs: {', '.join(needs) or 'nothing'}.")
    return geometry | {need: names.direction(fields, need, item) for need, item in zip(wanted, items, strict=False)}


def _read_one(text: str, mechanism: Mechanism) -> Joint:
    fields = Fields({}, f'the change "{text:.80}"')
    if (parts := _CHANGE.fullmatch(text)) is None:
        raise fields.error(f"it cannot be read. Write it as {_EXAMPLE}.")
    if (old := find_joint(mechanism, parts["joint"])) is None:
        mend = suggestion(parts["joint"], (joint.name for joint in mechanism.joints))
        raise fields.error(f'no one joint is named "{parts["joint"]}". {mend}')
    if (kind := find_kind(parts["kind"])) is None:
        raise fields.error(f'unknown kind "{parts["kind"]}". {suggestion(parts["kind"], STANDARD_KINDS)}')
    joint = rebuilt(old, kind.name, **_geometry(fields, parts["geometry"] or "", kind.needs, _names(mechanism)))
    if missing := lacking(joint):
        if set(missing) - {"at", "axis", "normal"}:
            raise fields.error(f"a change cannot give a joint its {missing[-1]}. Edit the file instead.")
        raise fields.error(f'the kind {kind.name} needs "{missing[0]}". Add its geometry in brackets, as in (B, y).')
    if fault := geometry_fault(joint):
        raise fields.error(fault)
    return joint


def read_change(text: str, mechanism: Mechanism) -> tuple[Joint, ...]:
    """The new joints, from changes separated by semicolons or line ends."""
    pieces = [" ".join(piece.split()) for piece in re.split(r"[;\n]", text) if piece.strip()]
    if not pieces or len(text) > _MAX_LENGTH:
        raise InputError(f"the change is empty or too long. Write it as {_EXAMPLE}.")
    joints = tuple(_read_one(piece, mechanism) for piece in pieces)
    if len({joint.name for joint in joints}) < len(joints):
        raise InputError(f'the change "{text:.80}" names one joint twice. Keep one of the two.')
    return joints


def change_text(joints: tuple[Joint, ...], mechanism: Mechanism) -> str:
    """What `read_change` reads back to these joints."""
    return " ; ".join(_joint_text(joint, mechanism) for joint in joints)


def _vector_text(vector: Vector, named: dict[str, Vector | None]) -> str:
    name = next((name for name, other in named.items() if other == vector), None)
    return name or f"[{', '.join(map(str, vector_list(vector)))}]"


def _joint_text(joint: Joint, mechanism: Mechanism) -> str:
    names = _names(mechanism)
    directions = {name: names.named_direction(name) for name in ("x", "y", "z", *names.directions)}
    old = next(other for other in mechanism.joints if other.name == joint.name)
    items = [_vector_text(vector, directions) for vector in (joint.axis, joint.normal) if vector]
    if joint.at and "at" in KINDS[joint.kind].needs and (joint.at != old.at or joint.at in names.points.values()):
        items.insert(0, _vector_text(joint.at, dict(names.points)))
    return f"{joint.name} : {phrases('joints')['names'][joint.kind]}" + (f" ({', '.join(items)})" if items else "")
