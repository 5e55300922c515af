"""Finds a table's header, and what each of its columns holds."""

import re
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache

from ..names import words_of
from .cells import Row

HEADER_DEPTH = 50  # rows of title that may stand above a header
_PERSON = r"(?:eleve|etudiant|etudiante|apprenant|participant|candidat|stagiaire|student)s?"
_WHOSE = rf"(?: (?:{_PERSON}|address|electronique|(?:institution|perso|universit|academi)\w*))?"
_NUMBER = r"(?:n|no|num|numero|number|code|id|identifiant)"
# Titles are matched whole, after `_bare`. Where a table has several columns of one role, the earlier pattern is better.
_TITLES = (
    ("id", r"id"),
    ("id", rf"{_NUMBER} ?(?:identification|anonymat|apogee|dossier|inscription|sujet|copie|{_PERSON})"),
    ("id", rf"(?:{_PERSON}|id) ?{_NUMBER}|(?:{_NUMBER} )?(?:matricule|ine|nip|sciper)|etudid|cod etu"),
    ("id", r"identifiant|identifier|login|username|user name|nom utilisateur"),
    ("rank", r"n|no|num|numero|number|sujet|code"),
    ("email", rf"(?:{_PERSON} )?(?:adresse )?(?:e ?mail|mail|courriel|mel|electronique|messagerie){_WHOSE}"),
    ("first", rf"(?:{_PERSON} )?(?:prenoms?(?: s| usuel| usage| 1)?|(?:first|given) ?names?|forename)(?: {_PERSON})?"),
    ("first", r"lib pr1 ind"),
    ("last", rf"nom (?:famille|usage|usuel)|(?:{_PERSON} )?(?:(?:last|family) ?name|surname)"),
    ("full", rf"(?:noms? ?prenoms?|prenoms? ?noms?|nom complet|full ?name|identite)(?: s)?(?: {_PERSON})?"),
    ("name", rf"noms?\d?(?: {_PERSON})?|(?:{_PERSON} )?names?|nom (?:naissance|patronymique)"),
    ("name", r"patronyme|lib nom pat ind"),
    ("full", rf"(?:\d+ )?{_PERSON}"),
    ("time", r"horodateur|horodatage|time ?stamp|heure fin|completion time|termine|completed|submitted(?: at| on)?"),
    ("time", r"date(?: heure| time| envoi| soumission| remise| depot| reponse)?|(?:soumis|envoye|rendu)"),
)
_PATTERNS = [(role, re.compile(pattern)) for role, pattern in _TITLES]
_SMALL_WORDS = re.compile(r"\b(?:de|d|l|du|des|le|la|et|votre|vos|ton|quel|est|your|and) ")
_QUESTION = re.compile(r"(q|qu|question|r[ée]ponse|response|answer)[\s._-]*(?:n[°o]\s*|q)?0*(\d{1,4})(?!\d)", re.I)
_QUESTION_LATER = re.compile(r"(?:^ex(?:ercice|o)?[\s.]*\d+\W+|[(\[](?=q\d+[)\]]))(q)\s*0*(\d{1,4})(?!\d)", re.I)
_ABOUT_AN_ANSWER = re.compile(
    r"\[(?:score|note|feedback|commentaires?)\]\s*$|^(?:points|feedback|commentaires?) [-–] ", re.I
)
_IDENTITY = frozenset(("id", "rank", "email", "first", "last", "full", "name"))


def _bare(title: str) -> str:
    """« Votre numéro d'étudiant (8 chiffres) : » is "numero etudiant"."""
    asides = r"\(.*?\)|\[.*?\]|(?<=t)[·.-]e(?:[·.-]?s)?\b"  # the last is that of « étudiant·e·s »
    return _SMALL_WORDS.sub("", " ".join(words_of(re.sub(asides, " ", title.replace("º", "°"))) or words_of(title)))


@lru_cache(4096)
def role_of(title: str) -> tuple[str, int]:
    """A role of `_TITLES`, a question's id or "", and its rank among the titles of that role: the lowest is best."""
    if found := _QUESTION.match(title.lstrip("[(#* ")) or _QUESTION_LATER.search(title):
        # A Moodle quiz has both "Question 1", the wording, and "Réponse 1".
        return ("", 0) if _ABOUT_AN_ANSWER.search(title) else (f"Q{found[2]}", int(found[1].lower() == "question"))
    bare = _bare(title) if len(title) < 120 else ""
    return next(((role, rank) for rank, (role, pattern) in enumerate(_PATTERNS) if pattern.fullmatch(bare)), ("", 0))


@dataclass(frozen=True)
class Header:
    row: Row
    columns: dict[str, list[int]]  # by role, the best first

    @classmethod
    def of(cls, row: Row) -> "Header":
        roles = sorted((*role_of(cell.text), column) for column, cell in enumerate(row.cells) if cell.text)
        columns = defaultdict(list)
        for role, _, column in roles:
            if role:
                columns[role].append(column)
        return cls(row, dict(columns))

    @property
    def questions(self) -> list[str]:
        return sorted((role for role in self.columns if role[0] == "Q"), key=lambda name: int(name[1:]))

    @property
    def names_people(self) -> bool:
        return not _IDENTITY.isdisjoint(self.columns)

    def values(self, row: Row, role: str) -> list[str]:
        return [text for column in self.columns.get(role, ()) if (text := shown(row, column))]

    def name(self, row: Row) -> str:
        """« Prénom Nom » where the table has the two."""
        first, last, name, full = (self.values(row, role)[:1] for role in ("first", "last", "name", "full"))
        if first and (last or name):
            return " ".join(first + (last or name))
        return " ".join(full or name or first or last)

    def is_repeated_by(self, row: Row) -> bool:
        return all(
            row.text(found[0]).casefold() == self.row.text(found[0]).casefold() for found in self.columns.values()
        )


def shown(row: Row, column: int) -> str:
    """A name, an id or a time, on one line. One that a formula computes is its result."""
    text, doubt = row.text(column), row.cells[column].doubt if column < len(row.cells) else None
    if doubt and doubt.reason == "spreadsheet-formula" and len(doubt.readings) > 2:
        text = doubt.readings[-1]
    if doubt and doubt.reason == "split-row" and text[:1].isdigit():  # it may be the decimals of an answer
        return ""
    return " ".join(re.sub(r"[\x00-\x1f\x7f]", " ", text).split())


def find_header(rows: Sequence[Row]) -> Header | None:
    """The row that names the most kinds of column."""
    headers = [Header.of(row) for row in rows[:HEADER_DEPTH]]
    # « 24 élèves » heads the names in Pronote's table of marks; anywhere else it is a title or a footer.
    counting = [h for h in headers if any(h.row.text(c)[0].isdigit() for c in h.columns.get("full", ()))]
    headers = [header for header in headers if header not in counting and header.columns]
    headers += [h for h in counting if h.row is rows[0] and sum(bool(cell.text) for cell in h.row.cells) > 1]
    best = max(headers, key=lambda header: len(header.columns), default=None)
    return best if best and (best.names_people or best.questions) else None


def rows_under(header: Header, rows: Sequence[Row]) -> list[Row]:
    return [row for row in rows if row.number > header.row.number and not header.is_repeated_by(row)]
