"""A student's unit, in symbols or in words, rewritten as the table of units spells it."""

import re
from collections.abc import Iterator
from functools import lru_cache
from itertools import islice, product

from ...generator.units import UNIT_SYMBOLS, Dimension, parse_unit

_PREFIXES = {"giga": "G", "mega": "M", "kilo": "k", "hecto": "h", "deca": "da", "deci": "d", "centi": "c"}
_PREFIXES |= {"milli": "m", "mili": "m", "micro": "µ", "nano": "n", "": ""}
_WORDS = {
    "m": "metre meter",
    "µm": "micron",
    "g": "gramme",
    "t": "tonne",
    "s": "seconde second sec",
    "min": "minute min",
    "h": "heure",
    "rad": "radian rad",
    "°": "degre degree deg",
    "tr": "tour tr rev revolution",
    "rpm": "tpm",
    "Hz": "hertz",
    "N": "newton",
    "J": "joule",
    "W": "watt",
    "ch": "cheval chevaux",
    "Pa": "pascal pascaux",
    "L": "litre",
    "%": "pourcent",
}
_BY_WORD = {
    prefix + word + plural: letter + symbol
    for symbol, words in _WORDS.items()
    for word in words.split()
    for prefix, letter in _PREFIXES.items()
    for plural in ("", "s")
    if letter + symbol in UNIT_SYMBOLS
}
_BY_LOWER_CASE: dict[str, list[str]] = {}
for _symbol in UNIT_SYMBOLS:
    _BY_LOWER_CASE.setdefault(_symbol.lower(), []).append(_symbol)
# Nobody who is careless about capitals means these.
_EXOTIC = ("mPa", "Mm", "MHz", "MNm")

_REWRITES = tuple(
    (re.compile(pattern, re.IGNORECASE), replacement)
    for pattern, replacement in (
        (r"^(?:en|de) |\(s\)|^1(?= ?/)", ""),
        (r"^[(\[](?:en )?([^()\[\]]*(?:\(-?\d\)[^()\[\]]*)*)[)\]]$", r"\1"),
        (r"\bpour ?-?cents?\b", "%"),
        (r"\b(giga|mega|kilo|deca|centi|milli|micro|nano)[ -]", r"\1"),
        (r"μ ?", "µ"),
        (r"(?-i:\b([kMG]) (?=Pa\b|N\b|W\b|Hz\b))", r"\1"),
        (r"\b(tours?|trs?)[ -](minutes?|min|mn)$", r"\1/\2"),
        (r"^kmh$", "km/h"),
        (r"^cc\b", "cm^3"),
        (r"(?<=N)x(?=[cm]?m$)", "."),
        (r"[ -](?:au )?carres?\b", "^2"),
        (r"[ -](?:au )?cubes?\b", "^3"),
        (r" puissance ", "^"),
        (r"\b(?:par|per|a la|a l')(?: |\b)", "/"),
        (r"\btr? ?([/.] ?(?:min|mn|s)\b)", r"tr\1"),
        (r"\*\*", "^"),
        (r"(?<=[a-z])-(?=[a-z])|[*·]| x ", "."),
        (r"(?<=[a-z])\.(?= ?/)", ""),
    )
)
_FACTOR = re.compile(r" ?([./]?) ?(\(?)([A-Za-zµ]+|°|%)(?:(?: ?\^ ?| (?=-))?([({])?([-+]?[1-9])(?(4)[)}]))?(\)?)")
_MAX_LENGTH = 60
_MAX_FACTORS = 6
_MAX_VARIANTS = 32


def _glued(word: str) -> Iterator[tuple[str, ...]]:
    """`kgm` and `Ns`: two symbols with no sign between them."""
    for cut in range(len(word) - 1, 0, -1):
        if word[:cut] in ("N", "kN", "daN", "mN", "kg", "g", "Pa", "rad", "tr", "Nm", "m", "mm", "cm", "km", "kgm"):
            rest = word[cut:]
            if rest in ("m", "mm", "cm", "s", "min", "mn", "h", "rad") and (word[:cut], rest[-1]) not in _REPEATED:
                yield ("kg", "m", rest) if word[:cut] == "kgm" else (word[:cut], rest)


_REPEATED = {(length, "m") for length in ("m", "mm", "cm", "km", "Nm", "kgm")}


def _symbols(word: str, power: int, any_case: bool) -> list[tuple[str, ...]]:
    """What one run of letters may stand for; the power bears on the last symbol."""
    lower = word.lower()
    if lower in _BY_WORD and not (power < 0 and lower in ("rads", "trs")):
        return [(_BY_WORD[lower],)]
    if word in UNIT_SYMBOLS and not any_case:
        # Nm-1 is N/m, and ms-1 is m/s; N/Nm is not.
        return list(_glued(word))[:1] * (power != 1 and (power < 0 or "N" in word)) or [(word,)]
    others = [symbol for symbol in _BY_LOWER_CASE.get(lower, ()) if any_case or symbol not in _EXOTIC]
    others.sort(key=lambda symbol: symbol[0] != word[0])
    return [(symbol,) for symbol in others] or list(_glued(word)) or list(_glued(lower))


def _spelt(symbols: tuple[str, ...], power: int, divides: bool) -> str:
    sign = "/" if divides else "."
    return "".join(sign + symbol for symbol in symbols) + (f"^{power}" if power != 1 else "")


def _factors(text: str, any_case: bool) -> list[list[str]]:
    factors: list[list[str]] = []
    place, opened, under = 0, False, False
    while place < len(text):
        found = _FACTOR.match(text, place)
        if (
            not found
            or len(factors) == _MAX_FACTORS
            or (found[2] and opened)
            or (found[6] and not (opened or found[2]))
        ):
            return []
        power, divides = int(found[5] or 1), (found[1] == "/") != under
        if factors[:1] == [[".°"]] and not divides and power > 0:
            return []  # the degrees belong to the number, as in 20 cos 30° mm
        factors.append([_spelt(symbols, power, divides) for symbols in _symbols(found[3], power, any_case)])
        opened = (opened or bool(found[2])) and not found[6]
        under = opened and (divides if found[2] else under)
        place = found.end()
    return [] if opened else factors


@lru_cache(maxsize=4096)
def _spellings(text: str, any_case: bool) -> tuple[str, ...]:
    if len(text) > _MAX_LENGTH:
        return ()
    for pattern, replacement in _REWRITES:
        text = pattern.sub(replacement, text)
    factors = _factors(text.strip(), any_case)
    return tuple("".join(parts).lstrip(".") for parts in islice(product(*factors), _MAX_VARIANTS) if parts)


def read_unit(text: str, dimension: Dimension | None) -> str | None:
    """`KN` and `Mpa` can only mean one unit. `NM` could mean two, and the dimension tells which."""
    spellings = _spellings(text, False)
    fitting = (unit for unit in spellings if parse_unit(unit).dimension == dimension)
    return next(fitting, spellings[0] if spellings else None)


def with_other_case(unit: str, dimension: Dimension) -> list[str]:
    """The units of this dimension that differ from it by capitals alone."""
    return [other for other in _spellings(unit, True) if other != unit and parse_unit(other).dimension == dimension]
