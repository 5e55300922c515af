"""overrides.toml: the teacher's last word, applied at every grading."""

import json
import math
import threading
import tomllib
from collections.abc import Iterable, Mapping
from contextlib import suppress
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from ..generator.errors import suggestion
from ..generator.fields import Fields
from ..generator.files import read_text, write_atomically
from ..generator.key import Key, Question, Student
from ..generator.sheet import read_share
from .wording import TEXTS

OVERRIDES_FILE = "overrides.toml"
FULL_MARK = 20
_BLANK_FILE = TEXTS / "overrides.toml"
_EDITING = threading.Lock()


@dataclass(frozen=True)
class Overrides:
    dropped: frozenset[str] = frozenset()
    tolerances: Mapping[str, float] = field(default_factory=dict)
    marks: Mapping[str, float] = field(default_factory=dict)
    points: Mapping[tuple[str, str], float] = field(default_factory=dict)  # by student, then question
    comments: Mapping[str, str] = field(default_factory=dict)
    rows: Mapping[str, str | None] = field(default_factory=dict)  # a row's label: its student, or None to ignore it


def _known(fields: Fields, what: str, name: str, names: Iterable[str]) -> str:
    spellings = {known.casefold(): known for known in names}
    if name.casefold() not in spellings:
        raise fields.error(f'no {what} "{name}". {suggestion(name, spellings.values())}')
    return spellings[name.casefold()]


def _score(fields: Fields, name: str, most: float) -> float:
    """From 0 to `most`, as a number or as text with a decimal comma."""
    value = fields.values[name]
    try:
        score = float(value.replace(",", ".")) if isinstance(value, str) else value
    except ValueError:
        score = math.nan
    # Points are shown to two decimals, so 0.67 stands for all of 2/3.
    if type(score) not in (int, float) or not 0 <= score <= max(most, round(most, 2)):
        raise fields.error(f'"{name}" cannot be {value!r:.40}. Give a number from 0 to {round(most, 2):g}.')
    return most if score == round(most, 2) else min(float(score), most)


def _question_rules(table: Fields, questions: list[Question]) -> tuple[frozenset[str], dict[str, float]]:
    dropped, tolerances = set(), {}
    for name in table.values:
        question, rule = _known(table, "question", name, (q.id for q in questions)), table.table(name)
        rule.allow("drop", "tolerance")
        if rule.flag("drop"):
            dropped.add(question)
        if "tolerance" in rule:
            if not any(q.id == question and q.kind == "quantity" for q in questions):
                raise rule.error("only a numerical value has a tolerance. Remove it, or set students' points.")
            tolerances[question] = read_share(rule, "tolerance")
    if dropped and not any(q.points for q in questions if q.id not in dropped):
        raise table.error("every question is dropped, which leaves nothing to mark. Keep at least one.")
    return frozenset(dropped), tolerances


def _student(fields: Fields, name: str, students: Mapping[str, Student]) -> Student:
    if name in students:
        return students[name]
    if named := [
        student.id for student in students.values() if student.name.casefold() == name.casefold() != student.id
    ]:
        raise fields.error(f'"{name}" is a name. Write the id instead: {" or ".join(named)}.')
    return students[_known(fields, "student", name, students)]


def _assigned_rows(table: Fields, students: Mapping[str, Student]) -> dict[str, str | None]:
    return {
        label: None if value is False else _student(table, table.text(label), students).id
        for label, value in table.values.items()
    }


def _overrides(fields: Fields, key: Key) -> Overrides:
    fields.allow("question", "student", "rows")
    students, table = {student.id: student for student in key.students}, fields.table("student")
    dropped, tolerances = _question_rules(fields.table("question"), [q for s in key.students for q in s.questions])
    marks, points, comments = {}, {}, {}
    for name in table.values:
        student, own = _student(table, name, students), table.table(name)
        worth = {question.id: question.points for question in student.questions}
        for entry in own.values:
            known = _known(own, "field or question", entry, ("mark", "comment", *worth))
            if known == "mark":
                marks[student.id] = _score(own, entry, FULL_MARK)
            elif known == "comment":
                comments[student.id] = own.text(entry)
            else:
                points[student.id, known] = _score(own, entry, worth[known])
    return Overrides(dropped, tolerances, marks, points, comments, _assigned_rows(fields.table("rows"), students))


def read_overrides(folder: Path, key: Key) -> Overrides:
    path = folder / OVERRIDES_FILE
    return _overrides(Fields.load(path), key) if path.exists() else Overrides()


def start_overrides(folder: Path) -> None:
    """Write the file, with its examples as comments, unless it is there."""
    with _EDITING:
        if not (folder / OVERRIDES_FILE).exists():
            write_atomically(folder / OVERRIDES_FILE, read_text(_BLANK_FILE))


def _spelling(table: Mapping[str, Any], name: str) -> str:
    return next((written for written in table if written.casefold() == name.casefold()), name)


def _change(students: Any, student: str, name: str, score: float | None) -> None:
    own = students[_spelling(students, student)]
    if score is None:
        own.pop(_spelling(own, name), None)
    else:
        own[_spelling(own, name)] = score


def _entries(document: Mapping[str, Any]) -> dict[str, Any]:
    return {**document, "student": {name: own for name, own in document.get("student", {}).items() if own}}


def _edited(text: str, student: str, name: str, score: float | None) -> str | None:
    """None if the file is laid out in such a way that the edit would change something else."""
    import tomlkit

    wanted = tomllib.loads(text)
    students = wanted.setdefault("student", {})
    if _spelling(students, student) in students:
        document = tomlkit.parse(text)
        _change(document["student"], student, name, score)
        text = tomlkit.dumps(document)
    else:
        students[student] = {}
        text += "" if score is None else f"\n[student.{json.dumps(student, ensure_ascii=False)}]\n{name} = {score}\n"
    _change(students, student, name, score)
    with suppress(tomllib.TOMLDecodeError):
        return text if _entries(tomllib.loads(text)) == _entries(wanted) else None
    return None


def set_override(folder: Path, key: Key, student: str, question: str | None, value: float | str | None) -> None:
    """Set a question's points or, with no question, the mark. None or a blank text clears it.

    Safe with a web form's raw values: a bad one raises InputError and changes nothing. The teacher's comments stay.
    """
    asked = Fields({question or "mark": value}, OVERRIDES_FILE)
    owner = _student(asked, student, {known.id: known for known in key.students})
    worth = {known.id: known.points for known in owner.questions}
    name = _known(asked, "question", question, worth) if question else "mark"
    cleared = value is None or not str(value).strip()
    score = None if cleared else round(_score(asked, question or "mark", worth.get(name, FULL_MARK)), 2)
    start_overrides(folder)
    with _EDITING:
        read_overrides(folder, key)  # a file that the teacher left broken is reported, not rewritten
        text = _edited(read_text(folder / OVERRIDES_FILE), owner.id, name, score)
        if text is None:
            raise asked.error('it cannot be edited as it is laid out. Give each student a heading [student."ID"].')
        write_atomically(folder / OVERRIDES_FILE, text)
