"""Numbers, with or without a unit."""

import math
import re
from dataclasses import dataclass, replace
from functools import lru_cache

from ...generator.expressions import Expr
from ...generator.units import Dimension, parse_unit
from .expressions import constant_value, expression
from .readings import Forks, Readings, Unreadable, explore, quoted
from .sentences import is_name, is_remark, split_remark, steps
from .tokens import NUMBER, plain_number
from .units import read_unit, with_other_case
from .vocabulary import vocabulary

_COUNTS = "zero un deux trois quatre cinq six sept huit neuf dix onze douze treize quatorze quinze seize"
_IN_WORDS = {word: value for value, word in enumerate(_COUNTS.split())}
_IN_WORDS |= {"une": 1, "dix-sept": 17, "dix-huit": 18, "dix-neuf": 19, "vingt": 20}
_IN_WORDS |= dict.fromkeys(("nul", "nulle", "aucun", "aucune"), 0)
_SPELT = re.compile(rf"(moins )?({'|'.join(sorted(_IN_WORDS, key=len, reverse=True))})(?= |$)|moins ", re.IGNORECASE)
_COUNTED = re.compile(
    r" ?\(?\b(?:dent|mobilite|liaison|solide|piece|boucle|cycle|chaine|inconnue|equation|contrainte|condition|lame|"
    r"tige|satellite|piston|filet|engrenement|contact|etage|courroie|ddl|dof|doh|degres? d(?:e |')\w+|"
    r"sans (?:unite|dimension))s?\b[a-z' ]*\)?$|(?<=\d) fois(?: hyperstatique)?$|(?<=\d)(?:dents|ddl)$",
    re.IGNORECASE,
)
_DATE = re.compile(
    r"\d\d?/\d\d?/(?:19|20)\d\d\b|\d{4}-\d\d-\d\d\b|\d\d?[-/ ](?:jan|fev|feb|mar|avr|apr|mai|may|jui|jun|jul|aou|aug|"
    r"sep|oct|nov|dec(?!a|i))",
    re.IGNORECASE,
)
_UNIT_START = re.compile(r"(?:(?<![A-Za-z])|(?<=[pP][iI]))[A-Za-zμ]|[°%/(\[]|(?<= )1 ?/")
_FLAT_POWER = re.compile(r"((?:\d ?[.*·xX] ?|\d |^-?)10)(-\d\d?|(?<=\.10)\+\d\d?)$")
_SEXAGESIMAL = re.compile(r"(-?)(\d+) ?° ?(\d\d?) ?'(?: ?(\d\d?(?:[.,]\d+)?) ?(?:''|\"))?")
_RESTATED = re.compile(r"(.*[^-+*/^.·x ]) \((?:soit |≈ ?|= ?)?([^()]*\d[^()]*(?:\(-?\d\))?)\)")
_OR_ELSE = re.compile(r"(.+?)(?:,? ou (?:bien |encore )?| ?; ?)([^=]+)")
_COMPARED = re.compile(r"(.*\d) ?> ?[01]|(.*[,./]\d+) ?< ?1")  # h = 2 > 0; r = 2/9 < 1
_UNNAMED_UNIT = re.compile(r"(?<=\d) ?\(?(?:[uU]\.? ?|unites? )?S\.?I\.?\)?$")
_HEADING = re.compile(r"(?:\ben ([^=)]+)\)?|\[([^=\]]+)\]) ?[=:][^=]*$")  # F (en N) = 1500
_BESIDE = re.compile(r"= ?([^=]*?\w)(?: ?[,;\n] ?| et )[^\W\d]\w* ?(?==)")  # the 3 of `h = 3, m = 1`
_SCALE = re.compile(r"(?: ?[eE] ?[-+]?\d+| ?[.*·xX]? ?10 ?(?:\^|\*\*) ?[({]?[-+]?\d+[)}]?)?")


@dataclass(frozen=True)
class Amount:
    """`step` is the worth of the last digit typed, or 0 for a calculation."""

    value: float
    unit: str
    written: Expr
    step: float = 0.0


def _step(text: str, value: float) -> float:
    found = NUMBER.match(text := text.lstrip("+- "))
    if not found or not value or not _SCALE.fullmatch(text, found.end()):
        return 0.0
    whole, _, decimals = plain_number(found).partition(".")
    digits = (whole + decimals).lstrip("0")
    if not decimals and len(digits.rstrip("0")) > 1:
        digits = digits.rstrip("0")  # 160 may be 157 rounded; 200 is too far to tell
    return abs(value) / int(digits) if digits else 0.0


def _number(text: str, unit: str, forks: Forks) -> Amount:
    if re.search(r"\+ ?/?-", text):
        raise Unreadable("several-answers")
    text = re.sub(r"^([-+]?\d+) ?, ?(\d+)$", r"\1,\2", text.rstrip(" .*·") if unit else text.rstrip(" ."))
    if (flat := _FLAT_POWER.search(text)) and not forks.either():
        text = f"{text[: flat.start(2)]}^{flat[2]}"  # 1,5.10-3, from a lost superscript
    if re.search(r"\d ?[*·xX] ?10[1-9]$", text) and forks.loosely():
        text = f"{text[:-1]}^{text[-1]}"  # 1,5×103, likewise
    if re.fullmatch(r"-?[1-9]\d{0,2}\.\d\d0", text) and forks.loosely("point-for-thousands"):
        text = text.replace(".", "")
    written = expression(text, vocabulary(), forks)
    value = constant_value(written)
    return Amount(value, unit, written, _step(text, value))


def _split(text: str, dimension: Dimension | None) -> tuple[str, str]:
    for start in _UNIT_START.finditer(text, 1):
        if unit := read_unit(text[start.start() :], dimension):
            return text[: start.start()], unit
    return text, ""


def _amount(text: str, dimension: Dimension | None, forks: Forks) -> Amount:
    if _DATE.match(text):
        raise Unreadable("date")
    if spelt := _SPELT.match(text):
        text = (
            "-" * (spelt[0][:5].lower() == "moins")
            + f"{_IN_WORDS.get((spelt[2] or '').lower(), '')}{text[spelt.end() :]}"
        )
    if angle := _SEXAGESIMAL.fullmatch(text):
        text = f"{angle[1]}({angle[2]}+{angle[3]}/60+{angle[4] or 0}/3600)°"
    if (noun := _COUNTED.search(text)) and (
        is_remark(noun[0].strip("() ").lower() + " mots") or noun[0][:5] == " fois"
    ):
        text = text[: noun.start()]
    number, unit = _split(text, dimension)
    if not unit and text[:1] in "([" and text[-1:] in ")]" and _split(text[1:-1], dimension)[1]:
        number, unit = _split(text[1:-1], dimension)
    try:
        return _number(number, unit, forks)
    except Unreadable as fault:
        tail = re.fullmatch(r"[-+]?[\d ,.]*\d ?([A-Za-zμ°][^\d]*\d?\)?)", text)
        raise (
            Unreadable("unknown-unit", text=quoted(tail[1])) if tail and fault.reason == "not-a-number" else fault
        ) from None


def _in_si(amount: Amount) -> float:
    return amount.value * parse_unit(amount.unit).factor


def _without_restatement(text: str, dimension: Dimension | None) -> str:
    """`157 rad/s (1500 tr/min)` and `2/9 ou 0,222` say one thing twice."""
    for pattern, gap in ((_RESTATED, 0.05), (_OR_ELSE, 0.005)):
        if not (found := pattern.fullmatch(text)):
            continue
        try:
            first, second = (_amount(steps(part)[-1], dimension, Forks()) for part in found.groups())
        except Unreadable:
            continue
        two_guesses = pattern is _OR_ELSE and first.unit in (second.unit, "") and first.step and second.step
        alike = parse_unit(first.unit).dimension == parse_unit(second.unit).dimension or pattern is _RESTATED
        if alike and math.isclose(_in_si(first), _in_si(second), rel_tol=gap) and not two_guesses:
            return found[1]
    return text


def _result(text: str, dimension: Dimension | None) -> str:
    members = steps(_without_restatement(text, dimension))
    while len(members) > 1 and (is_name(members[-1]) or is_remark(members[-1])) and not _is_number(members[-1]):
        members.pop()  # 37,5 mm = d; 3 donc hyperstatique
    result, remark = split_remark(members[-1])
    if remark and read_unit(f"({remark})", dimension):
        return members[-1]
    head, *words = re.split(", | : ", result, maxsplit=1)
    result = head if words and is_remark(words[0]) else result
    if compared := _COMPARED.fullmatch(result):
        result = compared[1] or compared[2]
    return _without_restatement(_UNNAMED_UNIT.sub("", result), dimension)


def _is_number(text: str) -> bool:
    return bool(_SPELT.match(text)) or text.lower().startswith(("pi", "π", "sqrt", "racine"))


@lru_cache(maxsize=4096)
def read_quantity(text: str, dimension: Dimension | None = None) -> Readings[Amount]:
    result = _result(text, dimension)
    beside = _BESIDE.findall(text) if text.count("=") > 1 else []

    def read(forks: Forks) -> Amount:
        return _amount(next((other for other in beside if forks.loosely("several-results")), result), dimension, forks)

    readings = explore(read)
    heading = None if readings[0].value.unit else _HEADING.search(text)
    if heading and (stated := read_unit(heading[1] or heading[2], dimension)):
        readings = tuple(replace(one, value=replace(one.value, unit=stated)) for one in readings)
    unit = readings[0].value.unit
    if dimension and unit and parse_unit(unit).dimension != dimension and (meant := with_other_case(unit, dimension)):
        raise Unreadable("unit-case", text=unit, unit=" ou ".join(meant[:2]))
    return readings


def read_count(text: str) -> Readings[Amount]:
    """Here `3 degrés` and `3 tours` are things counted."""
    return read_quantity(re.sub(r"(?i)(?<=\d) ?(?:degres?|tours?)$", "", text), parse_unit("").dimension)
