"""Units as French students write them. An angle is a dimension of its own, so that Hz is not rad/s."""

import math
import re
from dataclasses import dataclass
from functools import lru_cache

from .errors import InputError
from .expressions import Tex, number_tex, number_text, parse
from .expressions.numerals import DATA_DIGITS

Dimension = tuple[int, int, int, int]  # length, mass, time, angle

_PREFIXES = {"G": 1e9, "M": 1e6, "k": 1e3, "h": 100, "da": 10}
_PREFIXES |= {"d": 0.1, "c": 0.01, "m": 1e-3, "µ": 1e-6, "u": 1e-6, "n": 1e-9}
# Spellings, value in SI, dimension, the prefixes that it takes.
_TABLE: tuple[tuple[str, float, Dimension, str], ...] = (
    ("m", 1, (1, 0, 0, 0), "M k da d c m µ u n"),
    ("g", 1e-3, (0, 1, 0, 0), "k m"),
    ("t", 1e3, (0, 1, 0, 0), ""),
    ("s sec", 1, (0, 0, 1, 0), "m µ u"),
    ("min mn", 60, (0, 0, 1, 0), ""),
    ("h", 3600, (0, 0, 1, 0), ""),
    ("rad rd", 1, (0, 0, 0, 1), "m µ u"),
    ("° deg", math.pi / 180, (0, 0, 0, 1), ""),
    ("tr tour tours", math.tau, (0, 0, 0, 1), ""),
    ("rpm", math.tau / 60, (0, 0, -1, 1), ""),
    ("Hz", 1, (0, 0, -1, 0), "M k"),
    ("N", 1, (1, 1, -2, 0), "M k da c m µ u"),
    ("kgf", 9.80665, (1, 1, -2, 0), ""),
    ("Nm J", 1, (2, 1, -2, 0), "M k da c m µ u"),
    ("Nmm", 1e-3, (2, 1, -2, 0), ""),
    ("Wh", 3600, (2, 1, -2, 0), "k"),
    ("W", 1, (2, 1, -3, 0), "M k m µ u"),
    ("ch cv", 735.49875, (2, 1, -3, 0), ""),
    ("Pa", 1, (-1, 1, -2, 0), "G M k h m"),
    ("bar bars", 1e5, (-1, 1, -2, 0), "m"),
    ("L l", 1e-3, (3, 0, 0, 0), "d c m µ u"),
    ("%", 0.01, (0, 0, 0, 0), ""),
)
_ATOMS = {
    prefix + spelling: (_PREFIXES.get(prefix, 1) * factor, dimension)
    for spellings, factor, dimension, prefixes in _TABLE
    for spelling in spellings.split()
    for prefix in ("", *prefixes.split())
}
UNIT_SYMBOLS = tuple(_ATOMS)
_PLAIN = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹⁻−–μ·⋅×*º", "0123456789---µ....°")
_FACTOR = re.compile(r"\s*([./]?)\s*([A-Za-zµ°%]+)(?:\^?\(?(-?[1-9])\)?)?")


class UnitError(InputError):
    """The text is no known unit. The caller adds the place."""


@dataclass(frozen=True)
class Unit:
    factor: float
    dimension: Dimension
    tex: str
    angle: float = 1.0  # the part of `factor` that comes from its angles: 2π in tr/min


@lru_cache(maxsize=1024)
def parse_unit(text: str) -> Unit:
    """`N.m`, `tr/min`, `rad.s-1`, `mm^4`; the empty text is the unit of pure numbers."""
    rest = text.translate(_PLAIN).strip()
    factor, angle, dimension, tex = 1.0, 1.0, [0, 0, 0, 0], ""
    while rest:
        found = _FACTOR.match(rest)
        if not found or found[2] not in _ATOMS or (found[1] == "." and not tex):
            raise UnitError(f'unknown unit "{text}". Write it as in mm, N.m, tr/min or mm^4.')
        sign, name, exponent = found.groups()
        power = int(exponent or 1) * (-1 if sign == "/" else 1)
        size, base = _ATOMS[name]
        factor *= size**power
        angle *= (size * 60 if name == "rpm" else size) ** (power * base[3])
        dimension = [total + power * part for total, part in zip(dimension, base, strict=True)]
        atom = {"°": r"{}^{\circ}", "%": r"\%"}.get(name) or rf"\mathrm{{{name.replace('µ', chr(92) + 'micro ')}}}"
        atom = f"{{{atom}}}" if exponent and name == "°" else atom
        tex += ("/" if sign == "/" else r"{\cdot}" if tex else "") + atom + (f"^{{{exponent}}}" if exponent else "")
        rest = rest[found.end() :]
    return Unit(factor, (dimension[0], dimension[1], dimension[2], dimension[3]), tex, angle)


def quantity_tex(number: float, unit: str, digits: int = DATA_DIGITS) -> Tex:
    gap = r"\," if unit and not unit.startswith("°") else ""
    return Tex(number_tex(number, digits) + gap + parse_unit(unit).tex)


def quantity_text(number: float, unit: str, digits: int = DATA_DIGITS) -> str:
    return f"{number_text(number, digits)} {unit}".strip()


def split_quantity(text: str) -> tuple[float, str]:
    """An author's `2 mm`, `1 500 tr/min` or `2*pi rad`, as a number and its unit."""
    text = re.sub(r"(?<=\d)\s(?=\d{3}\b)", "", text.strip())
    for cut in range(1, min(len(text), 200) + 1):
        try:
            parse_unit(text[cut:])
            number = parse(text[:cut]).evaluate()
        except (InputError, KeyError, ArithmeticError, ValueError):
            continue
        if math.isfinite(number):
            return number, text[cut:].strip()
    raise UnitError(f'cannot read "{text}" as a quantity. Write a number and a unit, as in "2 mm" or "1500 tr/min".')


def convert(number: float, source: str, target: str) -> float:
    if parse_unit(source).dimension != parse_unit(target).dimension:
        mend = f"Give it in {target}." if target else "Give it without a unit."
        raise UnitError(f'"{quantity_text(number, source)}" has the wrong dimension. {mend}')
    return float(f"{number * parse_unit(source).factor / parse_unit(target).factor:.14g}")
