"""The [[load]] tables of the coordinate form: forces in N and couples in N.m, by their components."""

import math
import re
from dataclasses import replace
from itertools import count
from typing import Literal

from ..fields import Fields
from ..solver.mechanism import LoadMark, Mechanism, Vector
from .values import Names, known, value

_NATURES: dict[Literal["force", "couple"], str] = {"force": "F", "couple": "C"}
_LARGEST = 1e12


def _point(table: Fields, names: Names, points: dict[str, Vector]) -> str:
    """The name of the point of application. One given by its coordinates is added to `points`."""
    if "at" not in table:
        raise table.error('"at" is missing: a force needs its point. Add at = [0, 0, 0].')
    place = names.point(table, "at", raw := table.values["at"])
    if isinstance(raw, str):
        return raw
    spare = (f"P{rank}" if rank else "P" for rank in count())
    name = next((name for name, point in points.items() if point == place), None)
    name = name or next(name for name in spare if name not in points)
    points[name] = place
    return name


def with_loads(mechanism: Mechanism, fields: Fields, names: Names) -> Mechanism:
    tables, points, marks = fields.tables("load"), dict(mechanism.points), []
    for rank, table in enumerate(tables, 1):
        table.allow("name", "on", "by", "at", *_NATURES)
        on = known(table, "on", table.text("on"), mechanism.solids, "solid")
        by = known(table, "by", table.text("by"), mechanism.solids, "solid") if "by" in table else None
        if on == by:
            raise table.error(f'"on" and "by" are both solid "{on}". Remove "by", or name the solid that pushes.')
        if not (natures := [nature for nature in _NATURES if nature in table]):
            raise table.error('a load needs a "force" in N or a "couple" in N.m, as in force = [0, 0, -100].')
        name = table.text("name", "")
        if name and not re.fullmatch(r"[A-Za-z][A-Za-z0-9_]*", name):
            raise table.error(f'"{name:.60}" cannot name a load. Use a symbol such as F or Cr.')
        at = _point(table, names, points) if "force" in table or "at" in table else None
        for nature in natures:
            if isinstance(table.values[nature], str):
                raise table.error(f'"{nature}" must be three components, as in {nature} = [0, 0, -100].')
            vector = names.direction(table, nature, table.values[nature])
            if not 1 / _LARGEST < (size := math.hypot(*map(value, vector))) < _LARGEST:
                raise table.error(f'"{nature}" is out of range. Give forces in N and couples in N.m.')
            usual = _NATURES[nature] + (str(rank) if len(tables) > 1 else "")
            symbol = name if name and nature == natures[0] else usual
            marks.append(LoadMark(symbol, on, nature, at, vector, by, size))
    return replace(mechanism, points=points, loads=tuple(marks))
