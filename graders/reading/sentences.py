"""Finds the result in a text that also holds a name, some working or a few words."""

import re
from collections.abc import Callable

from .readings import Unreadable

_HEDGE = re.compile(r"\b(?:ou|or)\b|±|^\+/?-|= ?\+/?-", re.IGNORECASE)
# Words that change a value, so that the phrase which holds one cannot be dropped.
_WEIGHTY = re.compile(
    r"\b(?:pas|non|ni|sauf|moins|plus|entre|negati\w+|oppose\w*|inverse|fois|double|triple|moitie|demi|tiers|quart|"
    r"carre|cube|racine|cent|mille|milli\w+|pi|sup\w*|inf\w*|different\w*|a?r?c?(?:sin|cos|tan)\w*|sqrt|abs|exp)\b",
    re.IGNORECASE,
)
_REASON = re.compile(r",? \(?\b(?:car|parce que|puisque|avec)\b.*", re.IGNORECASE)
_STEP = re.compile(
    r"<=>|=+>|-+>|⇒|~=|(?<![<>!/=])=+(?![<=])|[≈~]|"
    r",? ?\b(?i:soit|donc|d'ou|environ|a peu pres)\b|\benv\."
)
_LEAD = re.compile(
    r"(?:[A-Za-z' ,-]*\b(?:est|vaut|valent|sont|trouve|obtient|egale?s?(?: a)?|il y a|on a|degre|ordre)(?: de)?"
    r"|(?:[^\W\d]|[ '.])[\w' .]*? ?:) ?(?<=[ :])",
    re.IGNORECASE,
)
# What follows a count to break it down, as in `2 (1 utile + 1 interne)` and `2 (mu = 1, mi = 1)`.
_BREAKDOWN = re.compile(r"(?<=\d) \((?:dont )?(?:\d+ [a-z]{4}[a-z ]*|m\w* ?= ?\d+)(?:(?: ?[+,;]| et )[\w =+,;]+)?\)$")
_REMARK = re.compile(r" \(([A-Za-z' ,-]*[A-Za-z]{4}[A-Za-z' ,-]*)\)$")
_WORDS = re.compile(r"[A-Za-z' ,-]*\b[a-z]{4}[A-Za-z' ,-]*")
_NAME = re.compile(r"[^\W\d][\w']*")


def refuse_hedging(text: str) -> None:
    if _HEDGE.search(text.replace("d'ou", "").replace("D'ou", "")):
        raise Unreadable("several-answers")


def is_name(text: str) -> bool:
    return bool(_NAME.fullmatch(text))


def is_remark(text: str) -> bool:
    """Whether it is only words, none of which bears on the value."""
    return bool(_WORDS.fullmatch(text)) and not _WEIGHTY.search(text)


def split_remark(text: str) -> tuple[str, str]:
    """`3 (hyperstatique)` as 3 and its remark."""
    found = _REMARK.search(text)
    return (text[: found.start()], found[1]) if found and is_remark(found[1]) else (text, "")


def steps(text: str, is_term: Callable[[str], bool] = lambda _: False) -> list[str]:
    """The members of `h = 1 + 6 - 4 = 3`, at least one. A label is dropped too, unless it is a term, as in `R:r`."""
    refuse_hedging(text)
    text = _REASON.sub("", _BREAKDOWN.sub("", text.replace("\n", " "))).removesuffix(" environ")
    members = [member.strip(" ,") if member.endswith(",") else member.strip() for member in _STEP.split(text)]
    if not members[-1]:
        raise Unreadable("unfinished")
    lead = _LEAD.match(members[-1])
    if lead and members[-1][lead.end() :] and not _WEIGHTY.search(lead[0]) and not is_term(lead[0].strip(" :")):
        members[-1] = members[-1][lead.end() :]
    return [member for member in members if member]
