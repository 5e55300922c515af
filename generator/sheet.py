"""The sheet file: which exercises a class gets, and how they are set and marked."""

import datetime
import hashlib
import re
from pathlib import Path
from typing import Any, Literal

from msgspec import Struct, field

from .errors import InputError, suggestion
from .fields import Fields
from .files import read_text, system_text

# The share of a question's points for each kind of imperfect answer, unless the sheet's [credit] says otherwise.
DEFAULT_CREDIT = {"carried": 1.0, "missing-unit": 0.5, "rounded": 0.5, "incomplete": 0.5, "frequency-for-speed": 0.5}
_INHERITED = ("tolerance", "difficulty", "notation")
_OF_THE_SHEET = ("header", "instructions", "common", "short_answers")
_OF_AN_EXERCISE = ("template", "mechanism", "title", "points", "competences", "questions", "question", "data")


class ExerciseSpec(Struct, frozen=True, omit_defaults=True):
    template: str = ""
    mechanism: str = ""
    mechanism_text: str = ""  # the file's content, so that a change to it is a change to the sheet
    template_digest: str = ""  # of a teacher's own template, for the same reason
    title: str = ""
    points: float | None = None
    tolerance: float | None = None
    difficulty: int = 2
    notation: str = "Ic"
    competences: tuple[str, ...] = ()
    questions: tuple[str, ...] = ()
    question_points: dict[str, float] = field(default_factory=dict)
    question_tolerances: dict[str, float] = field(default_factory=dict)
    data: dict[str, Any] = field(default_factory=dict)


class Online(Struct, frozen=True, omit_defaults=True):
    address: str = ""
    mode: Literal["homework", "exam", "practice"] = "homework"
    deadline: str = ""  # ISO 8601; without an offset, the server's local time
    tries: int = 3


class Sheet(Struct, frozen=True, omit_defaults=True):
    title: str
    exercises: tuple[ExerciseSpec, ...]
    header: str = ""
    instructions: str = ""
    common: bool = False
    short_answers: bool = False
    credit: dict[str, float] = field(default_factory=dict)
    online: Online | None = None


def read_share(fields: Fields, name: str) -> float:
    """A share such as a tolerance: 0.02 or "2 %"."""
    value = fields.values[name]
    if isinstance(value, str) and (found := re.fullmatch(r"\s*(\d+(?:[.,]\d+)?)\s*%\s*", value)):
        value = float(found[1].replace(",", ".")) / 100
    if type(value) not in (int, float) or not 0 <= value <= 1 or (name == "tolerance" and not 0 < value < 1):
        raise fields.error(f'"{name}" cannot be {fields.values[name]!r}. Give a share such as 0.02 or "2 %".')
    return float(value)


def _is_plain(value: object) -> bool:
    if isinstance(value, list | dict):
        return all(map(_is_plain, value.values() if isinstance(value, dict) else value))
    return isinstance(value, str | int) or (isinstance(value, float) and abs(value) < 1e300)


def _refuse_misplaced(exercise: Fields) -> None:
    """In TOML, a line added at the end of a file falls into its last table."""
    for name in (*exercise.values, *exercise.table("data").values):
        if name in _OF_THE_SHEET:
            raise exercise.error(f'"{name}" is a field of the whole sheet. Move it above the first [[exercise]].')
    for name in exercise.table("data").values:
        if name in ("points", "questions", "competences", "title", *_INHERITED):
            raise exercise.error(f'"{name}" is a field of the exercise. Move it above [exercise.data].')
    try:
        exercise.allow(*_OF_AN_EXERCISE, *_INHERITED)
    except InputError as error:
        raise InputError(f"{error} Data are pinned under [exercise.data].") from None


def _exercise(own: Fields, sheet: Fields, folder: Path, mechanisms: Path | None) -> ExerciseSpec:
    _refuse_misplaced(own)
    if ("template" in own) == ("mechanism" in own):
        raise own.error('give either template = "NAME" or mechanism = "FILE". `mecatd list` shows the templates.')
    if own.text("template", "").endswith(".toml"):
        raise own.error(f'a mechanism file is no template. Write mechanism = "{own.text("template")}".')
    if "questions" in own and not own.texts("questions"):
        raise own.error('"questions" is empty. Name the questions to keep, or remove it to keep them all.')
    tolerance, difficulty, notation = (own if name in own else sheet for name in _INHERITED)
    tuned = {name: own.table("question").table(name) for name in own.table("question").values}
    for fields in tuned.values():
        fields.allow("points", "tolerance")
    for name, value in own.table("data").values.items():
        if not _is_plain(value):
            raise own.error(f'data "{name}" cannot be {value}. Give a number, or text between quotes.')
    return ExerciseSpec(
        template=own.text("template", ""),
        mechanism=own.text("mechanism", ""),
        mechanism_text=_mechanism_text(own, folder, mechanisms) if "mechanism" in own else "",
        template_digest=_template_digest(folder / own.text("template", "")),
        title=own.text("title", ""),
        points=own.number("points", low=0.01, high=1000) if "points" in own else None,
        tolerance=read_share(tolerance, "tolerance") if "tolerance" in tolerance else None,
        difficulty=int(difficulty.choice("difficulty", ("1", "2", "3"), "2")),
        notation=notation.choice("notation", ("Ic", "Nc"), "Ic"),
        competences=own.texts("competences"),
        questions=own.texts("questions"),
        question_points={name: f.number("points", low=0, high=1000) for name, f in tuned.items() if "points" in f},
        question_tolerances={name: read_share(f, "tolerance") for name, f in tuned.items() if "tolerance" in f},
        data=dict(own.table("data").values),
    )


def _template_digest(path: Path) -> str:
    files = [path, path.with_suffix(".jinja")] if path.suffix == ".py" else []
    text = "".join(read_text(file) for file in files if file.is_file())
    return hashlib.sha256(text.encode("utf-8")).hexdigest()[:16] if text else ""


def _mechanism_text(exercise: Fields, folder: Path, mechanisms: Path | None) -> str:
    name = exercise.text("mechanism")
    path, ready_made = folder / name, {file.stem: file for file in mechanisms.glob("*.toml")} if mechanisms else {}
    if not path.is_file() and name not in ready_made:
        near = [*(entry.name for entry in path.parent.glob("*.toml")), *sorted(ready_made)]
        raise exercise.error(f'no mechanism file "{path}". {suggestion(path.name, near)}')
    return read_text(path if path.is_file() else ready_made[name])


def _online(fields: Fields) -> Online:
    fields.allow("address", "mode", "deadline", "tries")
    address = fields.text("address", "").rstrip("/")
    if address and not re.fullmatch(r"https?://[^\s?#]{1,200}", address):
        raise fields.error(f'"{address}" is no web address. Write it as in "https://td.example.org".')
    deadline = str(fields.values.get("deadline", ""))
    if deadline:
        try:
            deadline = datetime.datetime.fromisoformat(deadline + " 23:59:59" * (len(deadline) == 10)).isoformat()
        except ValueError:
            raise fields.error(f'the deadline "{deadline}" is no date. Write it as "2027-01-15 18:00".') from None
    mode: Any = fields.choice("mode", ("homework", "exam", "practice"), "homework")
    return Online(address, mode, deadline, int(fields.number("tries", 3, low=1, high=100)))


def read_sheet(path: Path, mechanisms: Path | None = None) -> Sheet:
    """`mechanisms` is the folder of the ready-made ones, which a sheet names without .toml."""
    fields = Fields.load(path)
    if "joint" in fields:
        raise fields.error("this is a mechanism file. Give it to `mecatd solve`, or name it in a sheet's [[exercise]].")
    fields.allow("format", "title", *_OF_THE_SHEET, "credit", "online", "exercise", *_INHERITED)
    if fields.number("format", 1) != 1:
        raise fields.error("this sheet was written for a newer mecatd. Upgrade mecatd.")
    exercises = tuple(_exercise(exercise, fields, path.parent, mechanisms) for exercise in fields.tables("exercise"))
    if not exercises:
        raise fields.error('no exercise. Add [[exercise]] and under it template = "NAME"; `mecatd list` shows them.')
    credit = fields.table("credit")
    return Sheet(
        title=fields.text("title", system_text(path.stem)),
        exercises=exercises,
        header=fields.text("header", ""),
        instructions=fields.text("instructions", ""),
        common=fields.flag("common"),
        short_answers=fields.flag("short_answers"),
        credit={reason: read_share(credit, reason) for reason in credit.values},
        online=_online(fields.table("online")) if "online" in fields else None,
    )
