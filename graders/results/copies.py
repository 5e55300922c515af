"""Each student's corrected copy: their answer, the verdict and its reason, above the worked solution."""

import hashlib
from collections.abc import Sequence
from contextlib import suppress
from functools import lru_cache, partial
from pathlib import Path

import msgspec

from ...generator.booklet import exercise_blocks, points_text, solution_panel, student_document
from ...generator.documents.engines import Engine, Job, write_documents
from ...generator.documents.model import Block, Document, Line, Panel, Paragraph, Span, Table, Tone, line
from ...generator.documents.pdf_pages import join_for_duplex
from ...generator.documents.text import render_blocks
from ...generator.documents.to_latex import to_latex
from ...generator.expressions import number_text
from ...generator.files import read_bytes, write_atomically
from ...generator.key import Key, Student
from ...generator.parallel import Progress, map_items, silent
from ...generator.sheet import Sheet
from ..grades import Grades, QuestionGrade, StudentGrade, hundredths
from ..wording import TEXTS, words

COPIES = "retours"
_MADE = ".made.json"  # what each copy was made from
TONES: dict[str, Tone] = {"correct": "right", "carried": "right", "partial": "partly", "wrong": "wrong"}
_LONGEST_SHOWN = 400
_MOST_COLUMNS = 10


@lru_cache(1024)
def score_text(score: float) -> str:
    return number_text(hundredths(score))


def shortened(text: str, length: int = _LONGEST_SHOWN) -> str:
    text = " ".join(text.split())
    return text if len(text) <= length else f"{text[:length]}…"


def _typed_paragraph(typed: str) -> Paragraph:
    """Word by word, since the spaces of a fixed-width font cannot stretch to fill a line."""
    pieces: Line = tuple(part for word in shortened(typed).split() for part in (" ", Span("code", word)))
    return Paragraph((words()["your_answer"], *pieces))


def _verdict_panel(grade: QuestionGrade) -> Panel:
    label = words()["verdicts"][grade.verdict]
    verdict: Line = (Span("bold", f"{label} – {score_text(grade.points)} / {points_text(grade.out_of)}."),)
    if grade.dropped:
        verdict = (Span("bold", f"{words()['dropped']}."), " ", words()["dropped_message"])
    elif grade.reason != grade.verdict:  # else the message only repeats the verdict
        verdict += (" ", shortened(grade.message))
    typed = [_typed_paragraph(grade.typed)] if grade.typed.strip() else []
    return Panel("note" if grade.dropped else TONES.get(grade.verdict, "note"), (*typed, Paragraph(verdict)))


def _points_tables(questions: Sequence[QuestionGrade]) -> list[Table]:
    count = -(-len(questions) // _MOST_COLUMNS)
    size = -(-len(questions) // count)
    parts = (questions[start : start + size] for start in range(0, len(questions), size))

    def earned(question: QuestionGrade) -> str:
        return "–" if question.dropped else f"{score_text(question.points)}/{score_text(question.out_of)}"

    return [Table((tuple(line(q.id) for q in part), tuple(line(earned(q)) for q in part))) for part in parts]


def corrected_copy(sheet: Sheet, student: Student, grade: StudentGrade) -> Document:
    graded = {question.id: question for question in grade.questions}
    blocks: list[Block] = render_blocks(
        TEXTS / "copy.jinja",
        mark=None if grade.mark is None else score_text(grade.mark),
        overridden=grade.overridden,
        earned=points_text(sum(question.points for question in grade.questions)),
        total=score_text(sum(question.out_of for question in grade.questions)),
        comment=grade.comment,
        tables=_points_tables(grade.questions),
    )
    blocks += exercise_blocks(student, lambda prompt, _: [_verdict_panel(graded[prompt.id]), solution_panel(prompt)])
    return student_document(sheet, student, words()["copy"], blocks)


def _fingerprint(sheet: Sheet, student: Student, grade: StudentGrade) -> str:
    shown = [msgspec.structs.replace(question, review="") for question in grade.questions]
    return hashlib.sha256(
        msgspec.json.encode((sheet, student, grade.mark, grade.overridden, grade.comment, shown))
    ).hexdigest()


def _remove_stale(folder: Path, fingerprints: dict[str, str], engine: Engine) -> None:
    """Before anything is written, so that an interruption leaves copies missing, never wrong."""
    note, made_with, made = folder / COPIES / _MADE, "none", dict[str, str]()
    with suppress(OSError, msgspec.DecodeError):
        made_with, made = msgspec.json.decode(note.read_bytes(), type=tuple[str, dict[str, str]])
    switched = engine not in ("none", made_with)
    for path in (*note.parent.glob("*.tex"), *note.parent.glob("*.pdf")):
        if made.get(path.stem) != fingerprints.get(path.stem) or (switched and path.stem in fingerprints):
            path.unlink()
    if switched or made != fingerprints:
        (folder / f"{COPIES}.pdf").unlink(missing_ok=True)
        write_atomically(note, msgspec.json.encode((made_with if engine == "none" else engine, fingerprints)))


def _write_source(job: Job) -> None:
    write_atomically(Path(f"{job[0]}.tex"), to_latex(job[1]()))


def write_copies(
    folder: Path, key: Key, grades: Grades, engine: Engine, progress: Progress = silent, processes: bool = False
) -> None:
    """Only the copies that changed are made again. The class's PDF leaves out those who sent nothing."""
    pairs = list(zip(key.students, grades.students, strict=True))
    _remove_stale(folder, {student.id: _fingerprint(key.sheet, student, grade) for student, grade in pairs}, engine)
    copies, suffixes = folder / COPIES, ("tex",) if engine == "none" else ("tex", "pdf")
    jobs: list[Job] = [
        (copies / student.id, partial(corrected_copy, key.sheet, student, grade))
        for student, grade in pairs
        if not all((copies / f"{student.id}.{suffix}").exists() for suffix in suffixes)
    ]
    if engine == "none":  # all the work is then Python's, which threads do not speed up
        map_items(_write_source, jobs, "Writing copies", progress, processes)
        return
    write_documents(jobs, engine, progress)
    whole, parts = folder / f"{COPIES}.pdf", [copies / f"{g.id}.pdf" for g in grades.students if g.mark is not None]
    if parts and not whole.exists():
        write_atomically(whole, join_for_duplex(map(read_bytes, parts)))
