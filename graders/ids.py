"""Gives each student an id: a file name valid everywhere, which no other row of the roster can change."""

import hashlib
import re
from collections import Counter, defaultdict
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from itertools import chain, count

from ..generator.key import Person
from .names import fold, name_key, words_of

_RESERVED = re.compile(r"(?:con|prn|aux|nul|com[\d¹²³]|lpt[\d¹²³]|conin\$|conout\$) *(?:\..*)?", re.IGNORECASE)
_LONGEST_SLUG = 48


@dataclass(frozen=True)
class Entry:
    """One row of a roster."""

    name: str
    email: str
    number: str
    place: str


def is_file_name(text: str) -> bool:
    """On Windows, macOS and Linux alike."""
    forbidden = re.search(r'[<>:"/\\|?*]|^[. ]|[. ]$', text) or _RESERVED.fullmatch(text)
    return 0 < len(text.encode()) <= 120 and text.isprintable() and not forbidden


def short_hash(text: str) -> str:
    return hashlib.sha256(text.encode()).hexdigest()[:6]


def _slug(text: str) -> str:
    words = words_of(text)
    slug = "-".join(filter(None, (re.sub("[^a-z0-9]", "", word) for word in words)))[:_LONGEST_SLUG].strip("-")
    if is_file_name(slug) and all(word.isascii() for word in words):
        return slug
    return f"{slug or 'etudiant'}-{short_hash(fold(text))}"


def _same_name(entry: Entry, person: Person) -> bool:
    return name_key(entry.name) == name_key(person.name) and not (entry.number and person.number)


def _recognised(entries: Sequence[Entry], known: Sequence[Person]) -> dict[Entry, Person]:
    """Which rows are students of the key, from the surest sign to the weakest."""
    found: dict[Entry, Person] = {}

    def pair(sign: Callable[[Entry | Person], str], agree: Callable[[Entry, Person], bool]) -> None:
        taken, free = {person.id for person in found.values()}, defaultdict(list)
        for person in sorted(known, key=lambda person: person.id):
            if person.id not in taken and sign(person):
                free[sign(person)].append(person)
        for entry in (entry for entry in entries if entry not in found):
            if match := next((person for person in free[sign(entry)] if agree(entry, person)), None):
                found[entry] = match
                free[sign(entry)].remove(match)

    def name(who: Entry | Person) -> str:
        return name_key(who.name)

    pair(lambda who: who.number, lambda entry, person: True)
    pair(lambda who: who.number or getattr(who, "id", ""), lambda entry, person: True)
    pair(lambda who: who.number.lstrip("0").casefold(), lambda entry, person: name(entry) == name(person))
    pair(name, lambda e, p: _same_name(e, p) and fold(e.email) == fold(p.email) and e.name == p.name)
    pair(name, lambda e, p: _same_name(e, p) and fold(e.email) == fold(p.email))
    # In a list of latecomers alone, a known name with another address is somebody else.
    whole_class = bool(found)
    pair(name, lambda e, p: _same_name(e, p) and (whole_class or not (e.email and p.email)))
    return found


def _new_ids(entries: Sequence[Entry], taken: set[str]) -> dict[Entry, str]:
    ids = {}
    for entry in entries:
        if is_file_name(entry.number) and entry.number.casefold() not in taken:
            ids[entry] = entry.number
            taken.add(entry.number.casefold())
    slugs = {entry: _slug(entry.number or entry.name) for entry in entries if entry not in ids}
    sharing = Counter(slugs.values())
    for entry, slug in slugs.items():
        own = entry.number or fold(entry.email)
        choices = chain(
            [slug] if sharing[slug] == 1 else [],
            [f"{slug}-{short_hash(own)}"] if own else [],
            (f"{slug}-{rank}" for rank in count(1 if sharing[slug] > 1 else 2)),
        )
        ids[entry] = next(choice for choice in choices if choice not in taken)
        taken.add(ids[entry])
    return ids


def give_ids(entries: Sequence[Entry], known: Sequence[Person] = ()) -> list[Person]:
    """In the roster's order, on which no id depends."""
    ordered = sorted(entries, key=lambda entry: (entry.number, fold(entry.email), entry.name))
    old = _recognised(ordered, known)
    ids = _new_ids([entry for entry in ordered if entry not in old], {person.id.casefold() for person in known})
    people = []
    for entry in entries:
        person = old.get(entry)
        name = person.name if person and name_key(person.name) == name_key(entry.name) else entry.name
        people.append(Person(person.id if person else ids[entry], name, entry.email, entry.number))
    return people
