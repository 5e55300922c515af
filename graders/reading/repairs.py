"""A change of joints, from `L32 : rotule` to « remplacer L32 par une rotule »."""

import re
from dataclasses import dataclass
from functools import lru_cache

import msgspec

from ...generator.answers import Repair
from ...generator.errors import InputError
from ...generator.fields import Fields
from ...generator.mechanism_file.changes import find_joint, read_change
from ...generator.mechanism_file.coordinates import mechanism_from_fields
from ...generator.solver.mechanism import Joint, Mechanism
from .joint_names import joint_words
from .joints import placement
from .readings import Unreadable
from .sentences import refuse_hedging

_REFERENCE = re.compile(r"\bentre (\w+) et (\w+)|\bL ?_?\(?\d+ ?[/,-] ?\d+\)?|\b\d+[/-]\d+\b|\b[Ll] \d+\b|\w+")
# Where a joint takes the name of its point, LB is also « la liaison en B ». « La » and « Le » are mostly articles.
_BY_LETTER = re.compile(
    r"\b(?:[Ll] ?_ ?|L (?=[A-Z])|[Ll](?![ae]\b(?! ?(?:[:=⇒]|->|devient|par |en |et ))))(?P<letter>[A-Za-z])\b"
)
_BY_POINT = re.compile(r"(?:\b(?i:en|liaison|au point) |^ *|(?<=, )|(?<=\bet ))(?P<letter>[A-Z])\b(?![^(]*\)|')")
_JUNCTION = re.compile(r"(?:,? ?\b(?:et|puis)\b|,)(?![^(]*\)| de\b)")
_SUBJECT = re.compile(r"\b[Ll](?:a|e|es) [\w -]*$")
_SEPARATOR = re.compile(r"[;\n](?![^(]*\))")
_BECOMES = re.compile(
    r"[:=⇒]>?|->|\b(?:(?<!passant )par|devient|deviennent|en(?= (?:une? )?[a-z]{4}))\b", re.IGNORECASE
)
_VERBS = re.compile(
    r"\b(?:on|je|il faut|puis|mettre|mets?|deux|(?:remplac|chang|transform|modifi)\w+|a la place de)\b", re.I
)
_NEXT_SUBJECT = re.compile(r"(?:,|\bet|\bpuis) (?:\w+ ){0,2}l[ae] (?!normale|direction)[\w -]*$")
_OUTCOME = re.compile(r"[ ,;(]*(?:\b(?:donc|alors|d'ou|et|on a|on obtient) )*\bh ?= ?0\)?\.?$")
_REMOVAL = re.compile(r"\b(?:supprim|enlev|retir)\w+", re.IGNORECASE)


@dataclass(frozen=True)
class Change:
    """`source` is the mechanism as JSON, under which its analysis is cached."""

    source: bytes
    joints: tuple[Joint, ...]


@lru_cache(maxsize=256)
def mechanism_of(source: bytes) -> Mechanism:
    return mechanism_from_fields(Fields(msgspec.json.decode(source), "the key's mechanism"))


def _with_names(text: str, mechanism: Mechanism) -> str:
    """Writes LB for `lb` and `L_B`, and for the point B unless the text names LB too."""
    names = {joint.name for joint in mechanism.joints}

    def named(found: re.Match[str], taken: str = "") -> str:
        name = "L" + found["letter"].upper()
        return f" {name}" if name in names and name not in taken else found[0]

    text = " ".join(_BY_LETTER.sub(named, text).split())
    return " ".join(_BY_POINT.sub(lambda found: named(found, text), text).split())


def _references(text: str, mechanism: Mechanism) -> list[tuple[re.Match[str], Joint]]:
    names = {joint.name for joint in mechanism.joints}
    references = []
    for found in _REFERENCE.finditer(text):
        word = f"{found[1]}/{found[2]}" if found[1] else found[0]
        if word in names or found[1] or re.match(r"[Ll][ _(]*\d|\d+[/-]\d", word):
            if not (joint := find_joint(mechanism, word)):
                raise Unreadable("not-a-change", symbols=", ".join(sorted(names)))
            references.append((found, joint))
    return references


def _new_joint(text: str, mechanism: Mechanism) -> str:
    """The kind and geometry, as `read_change` wants them."""
    words = joint_words("libre" if _REMOVAL.search(text) else _VERBS.sub(" ", _BECOMES.split(text)[-1]))
    directions = dict.fromkeys(("x", "y", "z", *(direction.name for direction in mechanism.directions)))
    names = placement(words, mechanism.points, directions).names
    if any(len(parts) > 1 for parts in names.values()) or (words.kind == "lineaire-rectiligne" and "axis" not in names):
        raise Unreadable("change-geometry")
    return f"{words.kind} ({', '.join(names[role][0] for role in ('at', 'axis', 'normal') if role in names)})"


def _phrase(text: str, mechanism: Mechanism) -> str | None:
    """One joint and its new kind, in any order. None if the phrase does not hold a whole change."""
    references = _references(text, mechanism)
    if len(references) != 1:
        return None
    [(found, joint)] = references
    before, after = text[: found.start()], text[found.end() :]
    if _SUBJECT.search(before) and not after.strip():
        return None
    try:
        new = _new_joint(f"{before} {after}", mechanism)
    except Unreadable:
        return None
    return None if new == f"{joint.kind} ()" else f"{joint.name} : {new}"


def _clause(text: str, mechanism: Mechanism) -> list[str]:
    text = _with_names(text, mechanism)
    changes = [_phrase(phrase, mechanism) for phrase in _JUNCTION.split(text)]
    return list(filter(None, changes)) if all(changes) else _shared_words(text, mechanism)


def _shared_words(text: str, mechanism: Mechanism) -> list[str]:
    """Each joint takes the words after it, or those of the next one: « L21 et L32 : rotules »."""
    references = _references(text, mechanism)
    if not references:
        raise Unreadable("not-a-change", symbols=", ".join(joint.name for joint in mechanism.joints))
    edges = [0, *(edge for found, _ in references for edge in found.span()), len(text)]
    gaps = [text[start:end] for start, end in zip(edges[::2], edges[1::2], strict=True)]
    said = [gap if re.sub(r"(?i)\b(?:et|en|la|liaison)\b|\W", "", gap) else "" for gap in gaps]
    after = [*(_NEXT_SUBJECT.sub("", gap).strip() for gap in said[1:-1]), said[-1]]
    # With nothing after the last joint, the words come first: « rotule en L21 ».
    described = [next(filter(None, after[rank:] if said[-1] else said[rank::-1]), "") for rank in range(len(after))]
    return [
        f"{joint.name} : {_new_joint(words, mechanism)}"
        for words, (_, joint) in zip(described, references, strict=True)
    ]


def read_repair(text: str, expected: Repair) -> Change:
    source = msgspec.json.encode(expected.mechanism)
    mechanism = mechanism_of(source)
    refuse_hedging(text)
    text = _OUTCOME.sub("", text)
    try:
        return Change(source, read_change(text, mechanism))
    except InputError:
        changes = [change for part in _SEPARATOR.split(text) if part.strip() for change in _clause(part, mechanism)]
    try:
        return Change(source, read_change(" ; ".join(changes), mechanism))
    except InputError:
        raise Unreadable("change-geometry") from None
