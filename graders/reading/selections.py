"""Answers picked from a list: options by their letters, and a flexure guide's coordinates."""

import re
from collections.abc import Sequence

from ...generator.answers import option_letter
from ...generator.solver.joints import COORDINATES
from ..wording import note
from .cleaning import cleaned
from .readings import Candidate, Readings, Unreadable, quoted
from .sentences import refuse_hedging

Counts = tuple[int | None, ...]  # by coordinate: 0 if it is not named, None if it is named without an index

_NONE = re.compile(r"aucune?(?: \w+)?|rien|neant|∅|\{ ?\}", re.IGNORECASE)
_LEAD = re.compile(r"^(?:c'est )?(?:l[ae]s? )?(?:(?:bonnes? )?reponses?|choix|options?|lettres?) ?(?:est|sont|[:=])? ?")
_COORDINATE = re.compile(
    r"(?:(?P<turn>rotations?|rot|theta|θ|r)|translations?|trans|t)?[ _]?(?:(?:selon|suivant|autour de|en|sur) )?"
    r"\(?(?P<axis>[xyz])\)?(?:(?P<free>\^[({]?[lfp]+[)}]?)|[ _]?[:=]? ?[({]?(?P<count>\d\d?)(?!\d)[)}]?)?"
)
_BETWEEN = re.compile(r"(?:[\s,;/+&.{}()\[\]-]|\bet\b)*")


def _folded(text: str) -> str:
    return re.sub(r"[\s,;.'-]+(?!\d)", "", text.lower())


def _by_text(text: str, options: Sequence[str]) -> frozenset[int] | None:
    """The options copied out, or the first word of one, where it is oui or non."""
    written = []
    for option in options:
        try:
            written.append(cleaned(option))
        except Unreadable:
            written.append(option)
    for parts in ([text], re.split(r" ?[;,\n] ?| et |(?<=\d) (?=[A-Z]\d)", text)):
        matches = [
            [rank for rank, option in enumerate(written) if part == option]
            or [rank for rank, option in enumerate(written) if _folded(part) == _folded(option)]
            or [rank for rank, option in enumerate(written) if _says(option, part)]
            or [rank for rank, option in enumerate(written) if _names(option, part)]
            for part in parts
        ]
        if all(len(ranks) == 1 for ranks in matches):
            return frozenset(ranks[0] for ranks in matches)
    return None


def _says(option: str, word: str) -> bool:
    return word.lower() in ("oui", "non", "vrai", "faux") and bool(re.match(rf"{word}\b", option, re.IGNORECASE))


def _names(option: str, part: str) -> bool:
    """`L1` and `lame L1` stand for « la lame L1 »."""
    words = set(part.lower().split())
    return bool(re.search(r"\b[A-Za-z]\d+\b", part)) and words <= set(re.findall(r"\w+", option.lower()))


def _by_letters(text: str, options: Sequence[str]) -> frozenset[int] | None:
    bare = _LEAD.sub("", text.lower())
    if (labelled := re.fullmatch(r"\(?([a-z]) ?[).:,-] ?(.{2,})", bare)) and _by_text(labelled[2], options) == (
        ranks := frozenset({ord(labelled[1]) - ord("a")})
    ):
        return ranks
    letters = re.sub(r"\b(?:et|la|le)\b|[\s,;/+&.()\[\]{}-]", "", bare)
    ranks = frozenset(ord(letter) - ord("a") for letter in letters)
    return ranks if letters and len(ranks) == len(letters) and ranks <= set(range(len(options))) else None


def read_choice(text: str, options: Sequence[str], several: bool) -> Readings[frozenset[int]]:
    lettered, copied = _by_letters(text, options), _by_text(text, options)
    if copied is not None and len(re.sub(r"\W", "", text)) > 1 and text.isalpha():
        lettered = None  # a word that happens to be made of the first letters
    ranks = lettered or copied or (frozenset() if several and _NONE.fullmatch(text) else None)
    if ranks is None:
        refuse_hedging(text)
        raise Unreadable(
            "not-a-choice",
            letters=note("several-letters" if several else "one-letter"),
            last=option_letter(len(options) - 1),
        )
    if len(ranks) > 1 and not several:
        raise Unreadable("several-answers")
    # `B` where the options are themselves points A, B, C in another order.
    torn = copied is not None and copied != ranks and not text.islower()
    return (Candidate(ranks), Candidate(copied, "ambiguous-choice")) if torn and copied else (Candidate(ranks),)


def read_blocked(text: str) -> Counts:
    """Free coordinates, which a full signature marks with a superscript, are passed over."""
    refuse_hedging(text)
    text = re.sub(r"^[a-z' ]{5,}:", "", text.lower())
    counts: dict[str, int | None] = {}
    place = len(text) if _NONE.fullmatch(text.strip()) else 0
    while (gap := _BETWEEN.match(text, place)) and (place := gap.end()) < len(text):
        found = _COORDINATE.match(text, place)
        if not found or (name := "r" * bool(found["turn"]) + found["axis"]) in counts:
            raise Unreadable("not-coordinates", text=quoted(text[place:]))
        counts[name] = 0 if found["free"] else int(found["count"]) if found["count"] else None
        place = found.end()
    if not counts and not _NONE.fullmatch(text.strip()):
        raise Unreadable("not-coordinates", text=quoted(text))
    return tuple(counts.get(name, 0) for name in COORDINATES)
