"""A joint in words, such as « liaison pivot d'axe (A, x) »: its kind, and the names that place it."""

import difflib
import re
from dataclasses import dataclass
from functools import lru_cache

from ...generator.solver.joints import KINDS, find_kind, folded
from .readings import Unreadable, quoted

_LOOSE_NAMES = {
    "encastrement": "encastrée, encastré, complet, soudure, soudée, totale",
    "glissiere": "glissière prismatique, sliding",
    "helicoidale": "hélicoïde, hélicoïdal, vis écrou, pivot hélicoïdal",
    "rotule": "sphère sphère",
    "rotule-a-doigt": "joint de cardan, rotule à ergot, sphérique à ergot",
    "appui-plan": "contact plan",
    "lineaire-annulaire": "annulaire, lin annulaire, cylindre sphère",
    "lineaire-rectiligne": "rectiligne, lin rectiligne, plan cylindre, appui linéaire, appui linéaire rectiligne",
    "libre": "aucune liaison",
    "ponctuelle": "ponctuel, plan sphère, point plan",
}
_LINKS = {"a", "sur", "dans", "avec", "de"}  # may stand inside a name
_LABELS = dict.fromkeys(("normale", "normal", "perpendiculaire"), "normal")
_LABELS |= dict.fromkeys(("axe", "axis", "direction", "droite", "ligne", "generatrice"), "axis")
_FILLERS = (
    "liaison joint equivalente type est un une la le les il elle agit du des en et ou au par son sa ce cette centre "
    "point contact plan selon suivant autour passant parallele dirigee orientee vecteur vec vect leq parfaite donc "
    "centree rotation bloquee bloque interdite translation gauche ddl soit simple systeme vertical horizontal"
)
_KNOWN = {*_FILLERS.split(), *_LINKS, *_LABELS}
_PITCH = re.compile(r"\bpas\b(?: reduit)?(?: ?=)?(?: p\d*\b| h\b)?(?: ?=)?(?: ?[\d,.]+ ?mm(?:/tr|/tour)?)?")
_NOISE = re.compile(r"\b[dlcs]'|\b\d ddl\b|^L_?\w+ ?[:=]|\b(?:entre \w+ et \w+|\d+/\d+)|⇒|->", re.IGNORECASE)
_TOKEN = re.compile(r"\[[-\d., ]+\]|[^\W_]\w*'*|[^\w\s(){}\[\],;:=./'\"-]|(?<=[\dxyz]) ?-(?= ?[xyz]\b)")
_PLACE = re.compile(r"(?:[A-Z]_?\d*'*){0,2}(?:[a-zA-Z]_?\d*'*)?|[a-z]\d*[xyz]\d*|0|\[.*\]")
_ABBREVIATION = re.compile("[A-Z]{2}[A-W]")  # such as NON, which only looks like points
_LONGEST_NAME = 5


def _key(words: list[str]) -> str:
    return "".join(folded(word) or "?" for word in words if folded(word) not in _LINKS)


_SPELLINGS = [
    (re.split("[ -]", spelling), kind.name)
    for kind in KINDS.values()
    for spelling in (kind.name, *kind.synonyms, *_LOOSE_NAMES.get(kind.name, "").split(", "))
    if len(spelling) > 1
]
_BY_KEY = {key: kind for words, kind in _SPELLINGS for key in (_key(words), folded("".join(words)))}
_WORDS = sorted({folded(word) for words, _ in _SPELLINGS for word in words} | _KNOWN)


@dataclass(frozen=True)
class JointWords:
    """`places` are the points and directions, each with the label before it: "axis", "normal" or none."""

    kind: str
    places: tuple[tuple[str, str], ...]


@lru_cache(maxsize=4096)
def _respelt(word: str) -> str:
    """Spelling is not what is marked."""
    lower = word.lower()
    if len(word) < 5 or len(word) > 25 or lower in _WORDS or lower in _BY_KEY:
        return word
    return next(iter(difflib.get_close_matches(lower, [*_WORDS, *_BY_KEY], n=1, cutoff=0.8)), word)


def _name_at(words: list[str], start: int) -> tuple[str, int] | None:
    """The longest name that starts here, and where it ends."""
    if words[start].lower() not in _LINKS:
        for end in range(min(len(words), start + _LONGEST_NAME), start, -1):
            if words[end - 1].lower() not in _LINKS and (kind := _BY_KEY.get(_key(words[start:end]))):
                return kind, end
    return None


def _split(words: list[str]) -> tuple[set[str], list[str]]:
    """The kinds that are named, and the other words."""
    kinds, others, place = set(), [], 0
    while place < len(words):
        if found := _name_at(words, place):
            kinds.add(found[0])
            place = found[1]
        else:
            others.append(words[place])
            place += 1
    bare = [word for word in others if word.lower() != "liaison"]
    if not kinds and bare and all(len(word) < 3 or word.lower() in _KNOWN for word in bare):
        kind = find_kind("plane" if bare[0].lower() == "plan" else bare[0])
        return ({kind.name}, bare[1:]) if kind else (kinds, others)
    return kinds, others


@lru_cache(maxsize=4096)
def joint_words(text: str) -> JointWords:
    if re.search("(?i)heli|vis", text):
        text = _PITCH.sub(" ", text)
    text = re.sub(r"\ba(?= ?[,;)]|$)", "A", _NOISE.sub(" ", text))
    kinds, others = _split([_respelt(word) for word in _TOKEN.findall(text)])
    if len(kinds) != 1:
        raise Unreadable("several-answers" if kinds else "unknown-joint")
    places, label = [], ""
    for word in others:
        if word == "A" or word.lower() not in _KNOWN:
            if not _PLACE.fullmatch(word) or _ABBREVIATION.fullmatch(word) or (word == "g" and "(" not in text):
                raise Unreadable("unknown-word", text=quoted(word))
            places.append((label, word))
        label = _LABELS.get(word.lower(), label)
    return JointWords(kinds.pop(), tuple(places))
