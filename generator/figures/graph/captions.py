"""What is written on an edge: a joint's type, and its geometry in the mechanism's own names."""

from collections.abc import Mapping

from ...expressions import number_tex
from ...maths.escaping import latex_text, text_tex
from ...phrases import phrases
from ...solver.mechanism import Joint, Mechanism
from ..lettering import arrow_tex, base_names, name_tex
from ..space import AXES, Vec, vec

_ON_A_LINE = ("pivot", "pivot-glissant", "helicoidale", "tige", "ponctuelle")  # any point of the line will do


def kind_tex(joint: Joint) -> str:
    return text_tex(phrases("joints")["names"][joint.kind])


class Captions:
    def __init__(self, mechanism: Mechanism) -> None:
        self.points = {name: vec(point) for name, point in mechanism.points.items()}
        self.directions = [
            (name, axis, mechanism.ground) for name, axis in zip(base_names(mechanism), AXES, strict=True)
        ]
        self.directions += [(item.name, vec(item.vector).unit(), item.solid) for item in mechanism.directions]

    def _direction(self, vector: Vec, joint: Joint) -> str:
        """A named one, if possible fixed in one of the joint's solids; else its components."""
        named = [(name, solid) for name, way, solid in self.directions if abs(way.cross(vector.unit())) < 1e-9]
        if named:
            return arrow_tex(min(named, key=lambda pair: pair[1] not in joint.between)[0])
        return "(" + r"\,;".join(number_tex(round(part, 9), 3) for part in (vector.x, vector.y, vector.z)) + ")"

    def _point(self, joint: Joint) -> str | None:
        if joint.at is None:
            return None
        line = vec(joint.normal if joint.kind == "ponctuelle" else joint.axis).unit()
        offsets = {name: point - vec(joint.at) for name, point in self.points.items()}
        right = [n for n, v in offsets.items() if abs(v.across(line) if joint.kind in _ON_A_LINE else v) < 1e-6]
        return name_tex(min(right, key=lambda name: abs(offsets[name]))) if right else None

    def lines(self, joint: Joint) -> list[str]:
        """As maths: the type, then the geometry."""
        point, texts = self._point(joint), phrases("graph")
        patterns = (point and texts["located"].get(joint.kind)) or texts["directed"].get(joint.kind, ())
        axis, normal = (self._direction(vec(v), joint) if v else "" for v in (joint.axis, joint.normal))
        values = {"point": point, "axis": axis, "normal": normal, "teeth": joint.teeth}
        return [kind_tex(joint), *(_as_maths(pattern, values) for pattern in patterns)]


def _as_maths(pattern: str, values: Mapping[str, object]) -> str:
    parts = enumerate(pattern.split("$"))
    return "".join(
        part.format(**values) if rank % 2 else rf"\text{{{latex_text(part)}}}" for rank, part in parts if part
    )
