"""Writes a class folder. Running it again adds what is missing and changes nobody's variant."""

import secrets
from collections.abc import Sequence
from contextlib import closing
from dataclasses import dataclass
from functools import partial
from itertools import count
from pathlib import Path

from msgspec.structs import replace

from ..generator.booklet import corrige, sujet
from ..generator.documents.engines import Engine, HeadStart, Job, choose_engine, write_documents
from ..generator.documents.pdf_pages import join_for_duplex
from ..generator.draws import draw_student
from ..generator.errors import InputError, TemplateError
from ..generator.exercise.template import Template
from ..generator.files import read_bytes, read_text, system_text, write_atomically
from ..generator.key import FORMAT, KEY_FILE, Key, Person, Student, read_key, write_key
from ..generator.maths.escaping import latex_can_print
from ..generator.parallel import Progress, map_items, silent
from ..generator.phrases import phrases
from ..generator.sheet import Sheet, read_sheet
from ..graders.answer_table import ANSWER_TABLE, write_answer_table
from ..graders.marking import check_credit
from ..graders.overrides import OVERRIDES_FILE
from ..graders.remembered import REMEMBERED_FILE
from ..graders.results.mark_tables import GRADES_FILE
from ..graders.results.review import REVIEW_FILE
from ..graders.roster import MAX_STUDENTS, read_roster
from ..templates.catalogue import entries, template_for
from .library import MECHANISMS
from .server.store import DATABASE

_BOOKLETS = {"sujets": sujet, "corriges": corrige}
_PAGES = ("sujets", "corriges", "sujets.pdf", "corriges.pdf")
_ANSWERS_AND_MARKS = (
    ANSWER_TABLE,
    REMEMBERED_FILE,
    f"{DATABASE}*",
    OVERRIDES_FILE,
    GRADES_FILE,
    "notes*",
    REVIEW_FILE,
    "rapport.*",
    "retours*",
)
_ENGINE_NOTE = ".engine"
_CODE_LETTERS = "23456789ABCDEFGHJKMNPQRSTUVWXYZ"  # none that can be misread for another


@dataclass(frozen=True)
class Generated:
    key: Key
    added: int
    engine: Engine
    notes: tuple[str, ...]


def numbered_people(total: int) -> list[Person]:
    if not 1 <= total <= MAX_STUDENTS:
        raise InputError(f"--count {total}: give a number of students from 1 to {MAX_STUDENTS}.")
    return [Person(f"{rank:03}", phrases("booklet")["anonymous"].format(number=rank)) for rank in range(1, total + 1)]


def people_of(roster: str | Path | None, total: int | None, folder: Path) -> list[Person]:
    if (roster is None) == (total is None):
        raise InputError("give either a roster or a count of students.")
    if roster is not None and Path(roster).suffix.lower() in (".toml", ".json", ".tex", ".py", ".jinja"):
        raise InputError(f"{roster} is no class list. Give --roster a CSV file, a spreadsheet or one name a line.")
    return numbered_people(total or 0) if roster is None else read_roster(Path(roster), folder)


def _new_code() -> str:
    return "-".join("".join(secrets.choice(_CODE_LETTERS) for _ in range(4)) for _ in range(3))


def _templates(sheet: Sheet, path: Path) -> list[Template]:
    templates = []
    for rank, spec in enumerate(sheet.exercises, 1):
        try:
            templates.append(template_for(spec, path.parent))
        except InputError as error:
            raise InputError(f"{path}, exercise {rank}: {error}") from None
    return templates


def _draw(sheet: Sheet, path: Path, seed: str, entry: tuple[Person, str]) -> Student:
    templates = _templates(sheet, path)
    try:
        return draw_student(sheet, templates, seed, *entry)
    except TemplateError:
        raise
    except InputError as error:
        raise InputError(f"{path}, {error}") from None


def _difference(old: Key, sheet: Sheet, seed: str, people: Sequence[Person]) -> str:
    if old.seed != seed:
        return "another seed"
    for rank, (before, now) in enumerate(zip(old.sheet.exercises, sheet.exercises, strict=False), 1):
        if before != now and before == replace(
            now, template_digest=before.template_digest, mechanism_text=before.mechanism_text
        ):
            return f"another version of {now.template or now.mechanism} (exercise {rank})"
    if old.sheet != sheet:
        return "another sheet, or another version of this one"
    names = {student.id: student.name for student in old.students}
    for person in people:
        if names.get(person.id, person.name) != person.name:
            return f'a roster in which {person.id} is "{names[person.id]}", not "{person.name}"'
    return ""


def _has_lost_its_key(folder: Path, force: bool) -> bool:
    """A new key would match neither the sheets that were handed out nor the answers to them."""
    traces = [path for pattern in ("sujets/*.tex", DATABASE, GRADES_FILE) for path in folder.glob(pattern)]
    if traces and not force:
        raise InputError(
            f"{folder} holds a class, but its {KEY_FILE} is missing. Put it back, choose another folder, "
            "or add --force to draw new variants."
        )
    return bool(traces)


def _refuse_other_questions(folder: Path, students: Sequence[Student]) -> None:
    """A later release may have changed a template since the class was drawn, and marks are compared by column."""
    asked = {tuple((q.template, q.name) for q in one.questions if q.template in entries()) for one in students}
    if len(asked) > 1:
        raise InputError(
            f"{folder / KEY_FILE}: the templates no longer ask the questions that this class was given. "
            "Add the new students with the version of mecatd that drew it, or in another folder."
        )


def _set_aside(folder: Path, redrawn: bool) -> str:
    """Keep the old key and its pages; after a new draw, its answers and marks too. Returns a note that says where."""
    # What an interrupted run set aside is completed; nothing in it is replaced.
    moving = [p for pattern in (*_PAGES, *(_ANSWERS_AND_MARKS if redrawn else ())) for p in folder.glob(pattern)]
    names, asides = [KEY_FILE, *(path.name for path in moving)], (folder / f"ancien-{rank}" for rank in count(1))
    aside = next(path for path in asides if not any((path / name).exists() for name in names))
    aside.mkdir(exist_ok=True)
    for path in moving:
        path.replace(aside / path.name)
    # The key goes last, so that the same command resumes after an interruption.
    if (folder / KEY_FILE).exists():
        write_atomically(aside / KEY_FILE, read_bytes(folder / KEY_FILE))
    if redrawn:
        return f"New variants were drawn. The former class, with its answers and marks, is in {aside}."
    return f"Variants and answers are unchanged. The former key and pages are in {aside}."


def _updated(student: Student, person: Person | None) -> Student:
    if person is None:
        return student
    return replace(
        student, name=person.name, email=person.email or student.email, number=person.number or student.number
    )


def _pages(folder: Path, sheet: Sheet, student: Student) -> list[Job]:
    return [(folder / name / student.id, partial(make, sheet, student)) for name, make in _BOOKLETS.items()]


def _begin_pages(ahead: HeadStart, folder: Path, sheet: Sheet, student: Student) -> None:
    for job in _pages(folder, sheet, student):
        ahead.begin(job)


def _jobs(folder: Path, key: Key, fresh: set[str], engine: Engine, asked: str) -> list[Job]:
    note = folder / _ENGINE_NOTE
    switched = asked in ("latex", "embedded") and note.exists() and read_text(note) != engine
    jobs: list[Job] = []
    for student in key.students:
        for job in _pages(folder, key.sheet, student):
            tex, pdf = (Path(f"{job[0]}.{suffix}") for suffix in ("tex", "pdf"))
            if switched or student.id in fresh:
                pdf.unlink(missing_ok=True)
            if student.id in fresh or not tex.exists() or (engine != "none" and not pdf.exists()):
                jobs.append(job)
    if engine != "none":
        write_atomically(note, engine)
    return jobs


def _join(folder: Path, key: Key, name: str) -> None:
    whole, parts = folder / f"{name}.pdf", [folder / name / f"{student.id}.pdf" for student in key.students]
    if not whole.exists() or any(part.stat().st_mtime >= whole.stat().st_mtime for part in parts):
        write_atomically(whole, join_for_duplex(map(read_bytes, parts)))


def _name_notes(students: Sequence[Student], engine: Engine) -> list[str]:
    names = [student.name for student in students if engine == "latex" and not latex_can_print(student.name)]
    mend = "Add --engine embedded, which uses this machine's fonts."
    return [f"pdflatex has no letters for {', '.join(names[:5])}, and printed code points. {mend}"] if names else []


def generate_class(
    sheet_path: Path,
    folder: Path,
    people: Sequence[Person],
    *,
    seed: str | None = None,
    engine: str = "auto",
    force: bool = False,
    progress: Progress = silent,
    processes: bool = False,
) -> Generated:
    sheet, chosen = read_sheet(sheet_path, MECHANISMS), choose_engine(engine)
    if folder.exists() and not folder.is_dir():
        raise InputError(f"{folder} is a file. Give a folder to --out.")
    old = read_key(folder) if (folder / KEY_FILE).exists() else None
    keyless = old is None and _has_lost_its_key(folder, force)
    seed = system_text(seed) if seed is not None else old.seed if old else secrets.token_hex(16)
    difference = _difference(old, sheet, seed, people) if old else ""
    if difference and not force:
        raise InputError(
            f"{folder / KEY_FILE} was made from {difference}. Choose another folder, or add --force to replace it."
        )
    by_id, former = {person.id: person for person in people}, old.students if old else ()
    redrawn = old is not None and not old.draws_like(sheet, seed)
    kept = [] if redrawn else [_updated(student, by_id.get(student.id)) for student in former]
    known, codes = {student.id for student in kept}, {(student.id, student.name): student.code for student in former}
    newcomers = [(p, codes.get((p.id, p.name)) or _new_code()) for p in people if p.id not in known]
    # Nothing is written until every variant is drawn.
    with closing(HeadStart(chosen)) as ahead:
        # Where typesetting keeps the other cores busy, spawned processes would only repeat the warm-up.
        spawn = processes and not (ahead.active and len(newcomers) * len(_BOOKLETS) <= ahead.CAPACITY)
        draw, begin = partial(_draw, sheet, sheet_path, seed), partial(_begin_pages, ahead, folder, sheet)
        added = map_items(draw, newcomers, "Drawing variants", progress, spawn, begin)
    key = Key(FORMAT, seed, sheet, (*kept, *added))
    try:
        check_credit(sheet.credit, (question for student in key.students for question in student.questions))
    except InputError as error:
        raise InputError(f"{sheet_path}, {error}") from None
    _refuse_other_questions(folder, (*kept[:1], *added[:1]))
    notes = [_set_aside(folder, redrawn or keyless)] if difference or keyless else []
    notes += _name_notes(added, chosen)
    if absent := known - set(by_id):
        notes.append(f"Not in this roster, but kept in the class: {', '.join(sorted(absent))}.")
    for name in _BOOKLETS if added else ():
        (folder / f"{name}.pdf").unlink(missing_ok=True)  # it lacks the new students
    if key != old:
        write_key(folder, key)
    notes += write_answer_table(folder, key)
    write_documents(_jobs(folder, key, {student.id for student in added}, chosen, engine), chosen, progress, ahead)
    for name in _BOOKLETS if chosen != "none" else ():
        _join(folder, key, name)
    return Generated(key, len(added), chosen, tuple(notes))
