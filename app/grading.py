"""Grades a class folder: reads the answers, applies the overrides, and writes every result."""

import threading
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path

from ..generator.documents.engines import choose_engine
from ..generator.errors import InputError
from ..generator.files import write_atomically
from ..generator.key import Key, read_key
from ..generator.parallel import Progress, silent
from ..graders.answer_files import Answers, read_answers
from ..graders.answer_table import ANSWER_TABLE, holds_answers
from ..graders.grades import Grades, grade_class
from ..graders.matching import Unmatched, match_rows
from ..graders.overrides import Overrides, read_overrides, start_overrides
from ..graders.remembered import remember, usual_answers
from ..graders.results.copies import COPIES, write_copies
from ..graders.results.mark_tables import (
    GRADES_FILE,
    MARKS_CSV,
    MARKS_XLSX,
    MOODLE_CSV,
    marks_csv,
    read_grades,
    write_marks,
)
from ..graders.results.report import REPORT, write_report
from ..graders.results.review import REVIEW_FILE, review_csv
from ..graders.submissions import Submission, by_student, counted
from ..graders.summary import Move, moved_marks
from .server.store import collected

RESULT_FILES = (MARKS_CSV, MARKS_XLSX, MOODLE_CSV, GRADES_FILE, REVIEW_FILE, f"{REPORT}.pdf", f"{COPIES}.pdf")
_WRITING = threading.Lock()  # the server may be asked for the results twice at once


@dataclass(frozen=True)
class Graded:
    grades: Grades
    unmatched: tuple[Unmatched, ...]
    moves: tuple[Move, ...]
    notes: tuple[str, ...]


@dataclass(frozen=True)
class Gathered:
    """All that the marks depend on."""

    read: list[Answers]
    submissions: list[Submission]
    overrides: Overrides
    unmatched: tuple[Unmatched, ...]
    notes: list[str]


def _repeat_notes(key: Key, submissions: Sequence[Submission]) -> Iterator[str]:
    sent = by_student(submissions)
    for student in key.students:
        own = sent.get(student.id, [])
        kept, who = counted(own), f"{student.name} ({student.id})"
        for last in kept:
            rows = [submission for submission in own if submission.source == last.source and submission.row]
            if len(rows) > 1:
                rule = "latest by time stamp" if all(row.time for row in rows) else "last in the file"
                yield f"{who} sent {len(rows)} rows: the {rule} counts ({last.place})."
        if len(kept) > 1 and len({q for one in kept for q in one.filled}) < sum(len(one.filled) for one in kept):
            places = ", then ".join(submission.place for submission in kept)
            yield f"{who} answered in {places}: for each question, the last of these counts."


def _question_notes(key: Key, read: Sequence[Answers], submissions: Sequence[Submission]) -> Iterator[str]:
    asked = {question.id: None for student in key.students for question in student.questions}
    answered = {question for submission in submissions for question in submission.filled}
    if any(one.row for one in submissions) and (missing := [name for name in asked if name not in answered]):
        yield f'Nobody answered {", ".join(missing)}. If some did, start the column\'s title with "{missing[0]}".'
    for answers in read:
        if extra := {question: None for row in answers.rows for question in row.sent.filled if question not in asked}:
            yield f"{Path(answers.path).name}: this sheet has no {', '.join(list(extra)[:10])}. Is it the right file?"


def _table_notes(folder: Path, read: Sequence[Answers]) -> Iterator[str]:
    table = (folder / ANSWER_TABLE).resolve()
    if {str(table), str(folder.resolve())}.isdisjoint(answers.path for answers in read) and holds_answers(table):
        yield f"{folder / ANSWER_TABLE} holds answers, but was not given, so they are not counted."


def gather(folder: Path, key: Key, answer_paths: Sequence[Path] = ()) -> Gathered:
    """With no paths: the files last graded, and the class's own table. What the server collected is always included."""
    overrides = read_overrides(folder, key)
    read, notes = (read_answers(answer_paths), []) if answer_paths else usual_answers(folder)
    matched = match_rows((row for answers in read for row in answers.rows), key.students, overrides.rows)
    submissions = [*collected(folder), *matched.submissions]
    notes += [f"Not read: {reason}" for answers in read for reason in answers.unread]
    notes += [*matched.notes, *_question_notes(key, read, submissions), *_repeat_notes(key, submissions)]
    notes += _table_notes(folder, read) if answer_paths else ()
    return Gathered(read, submissions, overrides, matched.unmatched, notes)


def current_grades(folder: Path, key: Key) -> Grades:
    """What `mecatd grade DIR` would give now. Nothing is written."""
    gathered = gather(folder, key)
    return grade_class(key, gathered.submissions, gathered.overrides)


def _keep_lost_marks(folder: Path, before: Grades, moves: Sequence[Move]) -> Iterator[str]:
    """Grading with fewer files than before is allowed, but neither silent nor final."""
    lost = [
        move.after.name
        for move in moves
        if move.after.mark is None
        or any(
            old.typed and not new.typed for old, new in zip(move.before.questions, move.after.questions, strict=False)
        )
    ]
    if lost:
        paths = (folder / f"notes-avant-{rank}.csv" for rank in range(1, 10**6))
        backup = next(path for path in paths if not path.exists())
        write_atomically(backup, marks_csv(before))
        names = ", ".join(lost[:10]) + f" and {len(lost) - 10} more" * (len(lost) > 10)
        yield (
            f"Warning: answers that counted at the last grading are missing now, for {names}. "
            f"If a file was left out, grade again with all the files. The former marks are in {backup}."
        )


def _refuse_results(folder: Path, answer_paths: Sequence[Path]) -> None:
    results = {(folder / name).resolve() for name in RESULT_FILES}
    for path in answer_paths:
        if path.resolve() in results:
            raise InputError(f"{path} is a file that grading writes. Leave it out or, if it holds answers, rename it.")


def grade_folder(
    folder: Path,
    answer_paths: Sequence[Path] = (),
    *,
    engine: str = "auto",
    progress: Progress = silent,
    processes: bool = False,
) -> Graded:
    key, chosen = read_key(folder), choose_engine(engine)
    _refuse_results(folder, answer_paths)
    with _WRITING:
        gathered = gather(folder, key, answer_paths)
        grades = grade_class(key, gathered.submissions, gathered.overrides, progress, processes)
        before = read_grades(folder)
        moves = moved_marks(before, grades) if before else []
        notes = (*gathered.notes, *(_keep_lost_marks(folder, before, moves) if before else ()))
        # Nothing was written until here, so a bad file leaves the former results whole.
        remember(folder, gathered.read)
        start_overrides(folder)
        write_atomically(folder / REVIEW_FILE, review_csv(key, grades, gathered.unmatched, notes))
        write_marks(folder, key, grades)
        write_report(folder, key, grades, gathered.unmatched, chosen)
        write_copies(folder, key, grades, chosen, progress, processes)
    return Graded(grades, gathered.unmatched, tuple(moves), notes)
