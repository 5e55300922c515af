"""Finds whose each row is. A row that fits nobody, or two students, is set apart and never guessed."""

import re
from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass

from msgspec.structs import replace

from ..generator.key import Person
from .answer_rows import AnswerRow, Clues
from .names import fold, name_key, run_together, words_of
from .submissions import Submission


@dataclass(frozen=True)
class Unmatched:
    """`reason` is "nobody", "several" or "conflict". `candidates` are the students it may belong to."""

    row: AnswerRow
    reason: str
    candidates: tuple[Person, ...]


@dataclass(frozen=True)
class Matched:
    submissions: tuple[Submission, ...]
    unmatched: tuple[Unmatched, ...]
    notes: tuple[str, ...]


def _without_zeros(text: str) -> str:
    """A spreadsheet makes 7, 7.0 or 7,00 of 007, and may group thousands."""
    found = re.fullmatch(r"0*(\d+)(?:[.,]0+)?", re.sub(r"\s", "", text))
    return found[1] if found else text.casefold()


def _in_capitals(name: str) -> str:
    """The surname of « DUPONT Marie »; nothing where capitals do not set it apart."""
    return "" if name.isupper() else name_key(" ".join(word for word in name.split() if word.isupper() and word[1:]))


class _Directory:
    def __init__(self, people: Iterable[Person]) -> None:
        self.people = {person.id: person for person in people}
        self._index: dict[tuple[str, str], set[str]] = defaultdict(set)
        for person in self.people.values():
            keys = [("id", person.id), ("number", person.number), ("email", fold(person.email))]
            keys += [("loose", _without_zeros(text)) for text in (person.id, person.number)]
            keys += [("name", name_key(person.name)), *(("joined", text) for text in run_together(person.name))]
            for kind, text in keys:
                if text:
                    self._index[kind, text].add(person.id)

    def _find(self, *keys: tuple[str, str]) -> set[str]:
        return next((self._index[key] for key in keys if key in self._index), set())

    def by_id(self, text: str) -> set[str]:
        exact = self._find(("id", text)) | self._find(("number", text))
        return exact or self._find(("loose", _without_zeros(text)), ("email", fold(text).removeprefix("mailto:")))

    def by_name(self, text: str) -> set[str]:
        found = self._find(("name", name_key(text)), ("joined", "".join(words_of(text))))
        # Capitals tell MARTIN Thomas from THOMAS Martin, where the roster has them too.
        surnames = {student: _in_capitals(self.people[student].name) for student in found}
        same = {student for student, surname in surnames.items() if surname == _in_capitals(text)}
        return same if same and all(surnames.values()) else found

    def resembling(self, clues: Clues) -> set[str]:
        import difflib

        names = [text for kind, text in self._index if kind == "name"]
        near = difflib.get_close_matches(name_key(clues.name or clues.text)[:80], names, n=2, cutoff=0.7)
        return {student for name in near for student in self._index["name", name]}

    def owners(self, clues: Clues) -> tuple[set[str], str]:
        """The students that the clues point to, and why that is not enough, if it is not."""
        ids = [self.by_id(text) or self.by_name(text) for text in (*clues.ids, *clues.emails)]
        found = [match for match in (*ids, self.by_name(clues.name) or self.by_id(clues.name)) if match]
        # A bare number may only count the rows or the files: it is believed when nothing else is said.
        hints = [text for text in clues.hints if not (found and text.isdigit() and len(text) < 3 and text[0] != "0")]
        found += [match for text in hints if (match := self.by_id(text) or self.by_name(text))]
        if not found:
            return self.resembling(clues), "nobody"
        common = set.intersection(*found)
        if not common:
            return set.union(*found), "conflict"
        if len(common) > 1:
            return common, "several"
        return common, "conflict" if self._has_another_number(clues, ids, *common) else ""

    def _has_another_number(self, clues: Clues, matches: Sequence[set[str]], student: str) -> bool:
        """A homonym from another class has the name, but a number of their own."""
        number = self.people[student].number
        return not any(matches) and number.isdigit() and any(t.isdigit() and len(t) == len(number) for t in clues.ids)


def _name_warning(row: AnswerRow, person: Person) -> str:
    """An id with a stranger's name may be a mistyped one. Numbered sheets have no name to compare."""
    written, known = set(words_of(row.clues.name)), set(words_of(person.name))
    if not written or written & known or any(map(str.isdigit, known)) or fold(row.clues.name) in fold(person.id):
        return ""
    if run_together(row.clues.name) & run_together(person.name) or fold(row.clues.name) == fold(person.email):
        return ""
    return f'{row.sent.place}: counted for {person.name} ({person.id}), but the name written is "{row.clues.name}".'


def match_rows(rows: Iterable[AnswerRow], people: Iterable[Person], assigned: Mapping[str, str | None]) -> Matched:
    """`assigned` is the teacher's word, by a row's label or by its author as written."""
    directory, submissions, unmatched, notes = _Directory(people), [], [], []
    rulings, used = {fold(label): student for label, student in assigned.items()}, set()
    for row in (row for row in rows if row.sent.filled):
        labels = map(fold, (row.label, row.clues.text, row.clues.name)) if rulings else ()
        if ruled := next((label for label in labels if label in rulings), None):
            used.add(ruled)
            submissions += [replace(row.sent, student=student)] if (student := rulings[ruled]) else []
            continue
        owners, trouble = directory.owners(row.clues)
        candidates = tuple(directory.people[student] for student in sorted(owners))
        if trouble:
            unmatched.append(Unmatched(row, trouble, candidates))
        else:
            submissions.append(replace(row.sent, student=candidates[0].id))
            notes.append(_name_warning(row, candidates[0]))
    notes += [f'overrides.toml, rows: no row is labelled "{label}".' for label in assigned if fold(label) not in used]
    return Matched(tuple(submissions), tuple(unmatched), tuple(filter(None, notes)))
