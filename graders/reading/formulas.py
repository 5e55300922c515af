"""Literal answers: formulas, vectors and inequalities."""

import re
from collections.abc import Collection
from dataclasses import dataclass
from functools import lru_cache

from ...generator.answers import Domain
from ...generator.expressions import Expr
from .expressions import expression
from .quantities import read_quantity
from .readings import Forks, Readings, Unreadable, explore
from .sentences import is_name, refuse_hedging, steps
from .solving import solved
from .vocabulary import Vocabulary, vocabulary

_OPERATION = re.compile(r"[-+*/^.·]|sin|cos|tan|tg", re.IGNORECASE)
_TRIPLE = re.compile(r"[(\[{]([^;\n]+)[;\n]([^;\n]+)[;\n]([^;\n]+)[)\]}] ?(?:_|dans (?:la base )?)?[BRbr]?_?(\d+)")
_UNIT_SAID = re.compile(r",? [(\[]?en [A-Za-zμ°][\w./·^()-]{0,15}\]?$")  # (en mm)
_MODULO = re.compile(r"(?<=\)) (?:\[2? ?(?:π|pi)\]|\(?mod(?:ulo)? 2? ?(?:π|pi)\)?)$")
_RELATION = re.compile(r"(<=|>=|=<|<|>)")
_WORDED_RELATION = re.compile(
    r"(?:(?:doit etre|est) )?(?:strictement )?(?:(sup|inf)erieure?s?( ou egale?s?)? a|plus (grand|petit)e? que)\b",
    re.IGNORECASE,
)


@dataclass(frozen=True)
class Comparison:
    left: Expr
    relation: str
    right: Expr


def names_of(domain: Domain, vectors: Collection[str] = ()) -> Vocabulary:
    return vocabulary(tuple(domain.ranges), tuple(domain.definitions), tuple(vectors))


def _result(members: list[str], names: Vocabulary) -> str:
    """The last member, unless it is the answer's own name: `R cos θ = x`."""
    first, last = members[0], members[-1]
    if len(members) > 1 and is_name(last) and not names.is_term(last) and (names.is_term(first) or not is_name(first)):
        return members[-2]
    return last


def _is_literal(text: str, names: Vocabulary) -> bool:
    try:
        return bool(expression(text, names, Forks()).symbols)
    except Unreadable:
        return False


def _is_numerical(text: str, names: Vocabulary) -> bool:
    """`63 mm` is, even where m is a symbol; `2 m` and `2m` are not."""
    with_unit = bool(re.search(r"[\d,.]\d \D|\d mm", text))
    try:
        return (with_unit or not _is_literal(text, names)) and read_quantity(text)[0].value.value != 0
    except Unreadable:
        return False


def _without_application(members: list[str], names: Vocabulary) -> list[str]:
    """`k = 12EI/L³ = 417 N/m` gives the formula that was asked, then its value."""
    kept = list(members)
    while len(kept) > 1 and _is_numerical(kept[-1], names):
        kept.pop()
    named = len(kept) == 1 and is_name(kept[0]) and (names.find(kept[0]) or not names.is_term(kept[0]))
    return kept if kept != members and not named and _is_literal(kept[-1], names) else members


@lru_cache(maxsize=4096)
def read_formula(text: str, names: Vocabulary) -> Readings[Expr]:
    text = _UNIT_SAID.sub("", _MODULO.sub("", text) if re.search("(?i)a(?:rc)? ?(?:tan|tg|sin|cos)", text) else text)
    written = steps(text, names.is_term)
    members = _without_application(written, names)
    result = _result(members, names)
    implicit = len(members) > 1 and bool(_OPERATION.search(members[0]))

    def read(forks: Forks) -> Expr:
        value = expression(result, names, forks)
        return solved(members[0], value, names, forks) if implicit and forks.loosely("not-solved") else value

    if members == written:
        return explore(read)
    # The key itself may be a constant, as in Z1/Z1 = 1.
    return explore(lambda forks: expression(written[-1], names, forks) if forks.either() else read(forks))


def is_vector(expr: Expr, units: Collection[str]) -> bool:
    """Refuses what is neither a scalar nor a vector, such as their sum."""
    if expr.op == "sym":
        return expr.name in units
    parts = [is_vector(arg, units) for arg in expr.args]
    if not any(parts):
        return False
    if expr.op in ("+", "-", "neg"):
        linear = all(part or _is_zero(arg) for part, arg in zip(parts, expr.args, strict=True))
    else:
        linear = (expr.op == "*" and not all(parts)) or (expr.op == "/" and not parts[1])
    if not linear:
        raise Unreadable("not-a-vector", symbols=", ".join(units))
    return True


def _is_zero(expr: Expr) -> bool:
    return expr.op == "num" and not expr.fraction


def vector_expression(text: str, names: Vocabulary, forks: Forks) -> Expr:
    if re.fullmatch(r"(?i)(?:le )?(?:vecteur )?nul(?:le)?", text):
        text = "0"
    if triple := _TRIPLE.fullmatch(text):
        text = " + ".join(f"({triple[rank]})*{axis}{triple[4]}" for rank, axis in enumerate("xyz", 1))
    value = expression(text, names, forks)
    if not (is_vector(value, names.vectors) or _is_zero(value)):
        raise Unreadable("not-a-vector", symbols=", ".join(names.vectors))
    return value


def without_arrows(text: str) -> str:
    """An arrow typed beside a vector's name, which cleaning has taken for an implication."""
    return re.sub(r"(?:⇒|->)(?=[xyz]|$| ?[-+=),;])", "", text)


@lru_cache(maxsize=1024)
def read_vector(text: str, names: Vocabulary) -> Readings[Expr]:
    result = _result(
        steps(without_arrows(text).replace("\n", ";" if text.count("\n") == 2 else " "), names.is_term), names
    )
    return explore(lambda forks: vector_expression(result, names, forks))


def _as_sign(found: re.Match[str]) -> str:
    return (">" if (found[1] or found[3]).lower() in ("sup", "grand") else "<") + "=" * bool(found[2])


def _members(text: str, names: Vocabulary) -> list[str]:
    """The two members and the sign between them, from the last line of the working."""
    text = _WORDED_RELATION.sub(_as_sign, text.replace("\n", " "))
    refuse_hedging(text)
    lines = re.split(r"<=>|⇒|,? ?\b(?i:soit|donc|d'ou|ssi|si|il faut(?: que)?)\b|^[A-Za-z' ]{5,}:", text)
    lines = [line for line in lines if line.strip()] or [""]
    before, arrow, after = lines[-1].rpartition("=>")
    line = after if _RELATION.search(after) else before + ">=" * bool(arrow) + after
    parts = [part.strip() for part in _RELATION.split(re.sub(r"([<>]) =", r"\1=", line))]
    if len(parts) == 5 and "0" in (parts[0], parts[4]) and ("<" in parts[1]) == ("<" in parts[3]):
        parts = parts[2:] if parts[0] == "0" else parts[:3]  # 0 < a < b
    if len(parts) != 3:
        raise Unreadable("not-an-inequality")
    return [steps(parts[0], names.is_term)[-1], parts[1].replace("=<", "<="), steps(parts[2], names.is_term)[-1]]


@lru_cache(maxsize=1024)
def read_inequality(text: str, names: Vocabulary) -> Readings[Comparison]:
    left, relation, right = _members(text, names)
    return explore(lambda forks: Comparison(expression(left, names, forks), relation, expression(right, names, forks)))
