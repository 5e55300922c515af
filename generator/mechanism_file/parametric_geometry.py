"""The frames, vectors and joints of a paramétrage."""

import math
import re
from dataclasses import dataclass, replace

from ..algebra.poly import ZERO, Poly
from ..errors import suggestion
from ..expressions import canonical_name
from ..fields import Fields
from ..solver.joints import KINDS, find_kind
from ..solver.parametric.bases import AXES, Bases, Frame, Vec
from ..solver.parametric.model import Link, ModelJoint
from .parametric_symbols import Scope, point_pair, symbol_name

_TURN = re.compile(r"(.+?)\s+(?:about|autour de)\s+(-?)\s*([xyz])_?(\w+)")
_BASE_NAME = re.compile(r"[A-Za-z0-9]+")
_OPTIONAL = {"helicoidale": ("travel",), "engrenage": ("internal",)}


def _frame(table: Fields, name: str, text: str, scope: Scope) -> Frame:
    if _BASE_NAME.fullmatch(text):
        return Frame(name, text, 2, ZERO)
    if not (found := _TURN.fullmatch(text)):
        raise table.error(f'cannot read frame {name}, "{text}". Write it as in "theta10 about y0".')
    angle = scope.scalar(table, name, "", found[1])
    for term in angle.parts:
        angles = [symbol for symbol in term.symbols if scope.parameters[symbol].is_angle]
        if len(angles) + ("pi" in term.atoms) != 1 or any(term.powers(symbol) != {1} for symbol in angles):
            raise table.error(f'frame {name}: {term} is no angle. Give it a unit, as in "30°".')
    return Frame(name, found[4], AXES.index(found[3]), -angle if found[2] else angle)


def read_frames(table: Fields, ground: str, scope: Scope) -> tuple[Bases, tuple[Frame, ...]]:
    """The bases, and the definitions that reach a base a second time."""
    pending = []
    for name in table.values:
        if not _BASE_NAME.fullmatch(name):
            raise table.error(f'"{name}" cannot name a frame. Use the number of its solid, or letters and digits.')
        pending += [_frame(table, name, text.strip(), scope) for text in table.texts(name)]
    first: dict[str, Frame] = {}
    second = []
    while pending:
        frame = next((frame for frame in pending if frame.parent == ground or frame.parent in first), None)
        if frame is None:
            raise table.error(
                f'frame {pending[0].name} is defined from "{pending[0].parent}", which does not lead to the '
                f"ground's frame {ground}. {suggestion(pending[0].parent, [ground, *first])}"
            )
        pending.remove(frame)
        if frame.name == ground or frame.name in first:
            second.append(frame)
        else:
            first[frame.name] = frame
    return Bases(ground, tuple(first.values())), tuple(second)


@dataclass(frozen=True)
class Geometry:
    """Reads what refers to points and directions."""

    scope: Scope
    bases: Bases
    points: tuple[str, ...] = ()

    def vector(self, fields: Fields, name: str, unit: str) -> Vec:
        return self.scope.vector(fields, name, unit, self.bases.ground) if name in fields else Vec()

    def links(self, table: Fields) -> tuple[Link, ...]:
        return tuple(Link(*point_pair(table, key), self.vector(table, key, "mm")) for key in table.values)

    def point(self, fields: Fields, name: str, text: str | None = None) -> str:
        if text is None and isinstance(fields.values.get(name), list):
            raise fields.error(f'in a paramétrage, "{name}" is the name of a point, as in {name} = "A".')
        point = canonical_name(fields.text(name) if text is None else text)
        if point not in self.points:
            raise fields.error(f'no vector of [vectors] reaches the point "{point}". {suggestion(point, self.points)}')
        return point

    def _value(self, value: Poly) -> float:
        return value.evaluate({name: each.value for name, each in self.scope.parameters.items()})

    def _dot(self, first: Vec, second: Vec) -> float:
        return self._value(self.bases.dot(first, second))

    def direction(self, fields: Fields, name: str) -> Vec:
        vector = self.vector(fields, name, "")
        if not math.isclose(self._dot(vector, vector), 1):
            raise fields.error(
                f'"{name}" must be a unit vector, such as "y0" or "-x1". Add a frame for an oblique one.'
            )
        return vector

    def _mesh(self, fields: Fields, joint: ModelJoint) -> ModelJoint:
        centres, teeth = fields.texts("centres"), fields.texts("teeth")
        if len(centres) != 2 or len(teeth) != 2:
            raise fields.error('a mesh has two wheels, as in centres = ["O1", "O2"] and teeth = ["Z1", "Z2"].')
        counts: list[Poly] = [self.scope.scalar(fields, "teeth", "", count) for count in teeth]
        if any(self._value(count) % 1 or self._value(count) < 1 for count in counts):
            raise fields.error('"teeth" must be whole numbers, or name data that are.')
        ends = self.point(fields, "centres", centres[0]), self.point(fields, "centres", centres[1])
        return replace(joint, centres=ends, teeth=(counts[0], counts[1]), internal=fields.flag("internal"))

    def joint(self, fields: Fields, name: str) -> ModelJoint:
        """`name` is its name unless the file gives one."""
        name = fields.text("name", name)
        fields = Fields(fields.values, f"{fields.place} ({name})")
        if (kind := find_kind(fields.text("kind"))) is None:
            raise fields.error(f'unknown kind "{fields.text("kind")}". {suggestion(fields.text("kind"), KINDS)}')
        fields.allow("name", "kind", "between", "at", "effort", *kind.needs, *_OPTIONAL.get(kind.name, ()))
        between = fields.texts("between")
        if len(between) != 2 or between[0] == between[1]:
            raise fields.error('"between" must name two different solids, as in between = ["1", "0"].')
        if missing := [field for field in kind.needs if field not in fields]:
            raise fields.error(f'"{missing[0]}" is missing. A {kind.name} needs: {", ".join(kind.needs)}.')
        joint = ModelJoint(
            name,
            kind.name,
            (between[0], between[1]),
            at=self.point(fields, "at") if "at" in fields else None,
            axis=self.direction(fields, "axis") if "axis" in fields else None,
            normal=self.direction(fields, "normal") if "normal" in fields else None,
            pitch=self.scope.scalar(fields, "pitch", "mm") if "pitch" in fields else None,
            travel=self.scope.scalar(fields, "travel", "mm") if "travel" in fields else None,
            effort=symbol_name(fields, fields.text("effort")) if "effort" in fields else "",
        )
        if joint.axis and joint.normal and abs(self._dot(joint.axis, joint.normal)) > 1e-9:
            raise fields.error('its line is not in its plane. Give an "axis" perpendicular to its "normal".')
        if joint.pitch is not None and not self._value(joint.pitch):
            raise fields.error('"pitch" is zero. Give the advance in one turn, or make the joint a pivot.')
        return self._mesh(fields, joint) if kind.name == "engrenage" else joint
