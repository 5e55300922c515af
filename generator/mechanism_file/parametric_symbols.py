"""The named quantities of a paramétrage, and the expressions and vectors written with them."""

import math
import re
from collections.abc import Collection, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass

from ..algebra.poly import ONE, Poly, poly
from ..errors import InputError, suggestion
from ..expressions import canonical_name, parse
from ..fields import Fields
from ..solver.parametric.bases import Vec
from ..solver.parametric.model import Parameter
from ..units import convert, parse_unit, split_quantity

MAX_OPTIONS = 1000
MAX_DEGREE = 6
_EXAMPLES = {"mm": "a length", "": "an angle or a pure number", "N": "a force", "N.m": "a moment", "kg": "a mass"}
_INPUT_FIELDS = ("speed", "acceleration", "effort")


@contextmanager
def placed(fields: Fields, name: str = "") -> Iterator[None]:
    """Put the place in front of an error that has none."""
    try:
        yield
    except InputError as error:
        if str(error).startswith(fields.place):
            raise
        raise fields.error(f'"{name}": {error}' if name else str(error)) from None
    except (ArithmeticError, ValueError):
        raise fields.error(f'"{name}" cannot be computed. Check its fractions and its roots.') from None


def symbol_name(fields: Fields, text: str) -> str:
    with placed(fields):
        expr = parse(text)
    if expr.op != "sym" or "'" in expr.name:
        raise fields.error(f'"{text}" cannot name a quantity. Use a name such as R, L2 or theta10.')
    return expr.name


def _number(written: object, unit: str) -> float:
    number, own = split_quantity(str(written))
    return convert(number, own or unit, unit)


def _options(fields: Fields, unit: str) -> tuple[float, ...]:
    if "among" in fields:
        among = fields.values["among"]
        if not isinstance(among, list) or not among or any(name in fields for name in ("min", "max", "step")):
            raise fields.error('give either a list, as in among = [20, 25, 30], or "min", "max" and "step".')
        return tuple(_number(item, unit) for item in among)
    if not any(name in fields for name in ("min", "max", "step")):
        return ()
    if "min" not in fields or "max" not in fields:
        raise fields.error('a range needs both "min" and "max".')
    low, high = (_number(fields.values[name], unit) for name in ("min", "max"))
    if low >= high:
        raise fields.error('"min" must be below "max".')
    step = _number(fields.values.get("step", 10.0 ** math.floor(math.log10((high - low) / 4))), unit)
    if step <= 0 or (high - low) / step > MAX_OPTIONS:
        raise fields.error(f'"step" must be positive and give at most {MAX_OPTIONS} values. Make it larger.')
    return tuple(float(f"{low + rank * step:.12g}") for rank in range(math.floor((high - low) / step + 1e-9) + 1))


def _cycle(fields: Fields, unit: str) -> tuple[float, float] | None:
    if (ends := fields.values.get("cycle")) is None:
        return None
    if not isinstance(ends, list) or len(ends) != 2 or _number(ends[0], unit) >= _number(ends[1], unit):
        raise fields.error('"cycle" is where the input starts, then where it ends, as in cycle = [0, 120].')
    return _number(ends[0], unit), _number(ends[1], unit)


def read_parameters(table: Fields, are_variables: bool = False) -> dict[str, Parameter]:
    """Each is `R = "30 mm"`, or a table that adds what may be drawn."""
    parameters: dict[str, Parameter] = {}
    for key, written in table.values.items():
        name = symbol_name(table, key)
        if name in parameters:
            raise table.error(f'"{key}" is given twice. Keep one.')
        fields = Fields(written if isinstance(written, dict) else {"value": written}, f"{table.place}, {key}")
        fields.allow("value", "min", "max", "step", "among", *((*_INPUT_FIELDS, "cycle") if are_variables else ()))
        if "value" not in fields:
            raise fields.error('"value" is missing. Add the value in the drawn pose, as in value = "30 mm".')
        with placed(fields):
            number, unit = split_quantity(str(fields.values["value"]).replace("°", " °"))
            options, cycle = _options(fields, unit), _cycle(fields, unit)
        if not 1e-15 < abs(number or 1) < 1e15:
            raise fields.error(f"{number:g} is out of range. Check the value and its unit.")
        if are_variables and not any(Parameter(name, number, unit).is_in(kind) for kind in ("mm", "rad")):
            raise fields.error('a variable is a length or an angle. Give it a unit, as in "30 mm" or "30°".')
        speed, acceleration, effort = [
            symbol_name(fields, fields.text(field)) if field in fields else "" for field in _INPUT_FIELDS
        ]
        parameters[name] = Parameter(name, number, unit, options, speed, acceleration, effort, cycle)
    return parameters


@dataclass(frozen=True)
class Scope:
    """What an expression may name. Each is checked to be homogeneous, angles counting as pure numbers."""

    parameters: Mapping[str, Parameter]
    units: Collection[str] = ()

    def dimension(self, term: Poly) -> tuple[int, ...]:
        """Of one term, from how it grows with the units of length, mass and time."""
        dimensions = {name: parse_unit(self.parameters[name].unit).dimension for name in term.symbols}
        values = {name: self.parameters[name].value or 0.123 for name in term.symbols}
        size = term.evaluate(values)
        scaled = [term.evaluate({name: v * 2.0 ** dimensions[name][k] for name, v in values.items()}) for k in range(3)]
        return tuple(round(math.log2(abs(each / size))) if size and each else 0 for each in scaled)

    def _checked(self, value: Poly, unit: str | None) -> Poly:
        for name in value.symbols:
            if name not in self.parameters:
                mend = suggestion(name, [*self.parameters, *self.units])
                raise InputError(
                    f'"{name}" is not declared under [dimensions], [data], [variables] or [frames]. {mend}'
                )
        if any(abs(power) > MAX_DEGREE for atom in value.atoms for power in value.powers(atom)):
            raise InputError(f"a power is above {MAX_DEGREE}. Check the expression.")
        for term in value.parts if unit is not None else ():
            if self.dimension(term) != parse_unit(unit or "").dimension[:3]:
                raise InputError(
                    f"{term} is not {_EXAMPLES.get(unit or '', f'in {unit}')}. "
                    'Give each quantity a name and a unit, as in R = "30 mm", and use that name.'
                )
        return value

    def scalar(self, fields: Fields, name: str, unit: str | None, written: object = None) -> Poly:
        """The field `name`, or `written`, which is one of its items."""
        text = fields.text(name) if written is None else str(written)
        with placed(fields, name):
            return self._checked(poly(text), unit)

    def vector(self, fields: Fields, name: str, unit: str, ground: str) -> Vec:
        """`l y3 - h z0`. A bare x, y or z is the ground's, unless it names a quantity."""
        text = fields.text(name)
        with placed(fields, name):
            bare = {axis: poly(axis + ground) for axis in "xyz" if axis not in self.parameters}
            vector = []
            for term in poly(text).replaced(bare).parts:
                units = [atom for atom in term.atoms if atom in self.units]
                size = term.coefficient(units[0]) if units else term
                if len(units) != 1 or not size or set(size.symbols) & set(self.units):
                    self._checked(term.replaced(dict.fromkeys(units, ONE)), None)
                    raise InputError(f'{term} is no vector. Write each term with one unit vector, as in "l y3 - h z0".')
                vector.append(Vec({units[0]: self._checked(size, unit)}))
            return Vec.total(vector)


def point_pair(fields: Fields, key: str) -> tuple[str, str]:
    """`AB`, `O1G3`, or two longer names with a space between them."""
    names = key.split() if " " in key.strip() else re.findall(r"[A-Z][^A-Z]*", key)
    valid = all(re.fullmatch(r"[A-Z][A-Za-z0-9_]*", name) for name in names)
    if len(names) != 2 or not valid or "".join(names) != key.replace(" ", "") or names[0] == names[1]:
        raise fields.error(
            f'"{key}" does not name two points. Write it as AB or O1G3: each point starts with a capital.'
        )
    return canonical_name(names[0]), canonical_name(names[1])
