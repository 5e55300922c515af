"""The class report: histogram, success per question, commonest mistakes, and what awaits the teacher."""

import statistics
from collections.abc import Sequence
from pathlib import Path, PurePath

from ...generator.documents.engines import Engine, write_documents
from ...generator.documents.model import Block, Document, Heading
from ...generator.documents.text import render_sections
from ...generator.documents.to_latex import to_latex
from ...generator.figures.plot import Axis, bar_chart
from ...generator.files import read_bytes
from ...generator.key import Key
from ...generator.maths import text_tex
from ..grades import Grades
from ..matching import Unmatched
from ..summary import BIN_WIDTH, commonest_mistakes, histogram, marks, success_per_question, to_review
from ..wording import TEXTS, words
from .copies import score_text, shortened

REPORT = "rapport"
_MOST_MISTAKES = 12
_MOST_ROWS = 100


def _about_marks(grades: Grades) -> dict[str, object]:
    given = marks(grades)
    about: dict[str, object] = {"count": len(given), "absent": [s.name for s in grades.students if s.mark is None]}
    if not given:
        return about
    measures = {"mean": statistics.mean, "median": statistics.median, "deviation": statistics.pstdev}
    about |= {name: score_text(measure(given)) for name, measure in measures.items()}
    bars = [(f"{rank * BIN_WIDTH}–{(rank + 1) * BIN_WIDTH}", count) for rank, count in enumerate(histogram(grades))]
    chart = bar_chart(bars, Axis(text_tex(words()["mark_axis"])), Axis(text_tex(words()["count_axis"])))
    return about | {"lowest": score_text(min(given)), "highest": score_text(max(given)), "histogram": chart}


def _about_questions(key: Key, grades: Grades) -> dict[str, object]:
    success = success_per_question(grades)
    exercise = {prompt.id: rank for rank, page in enumerate(key.students[0].pages(), 1) for prompt in page.prompts}
    bars = [(question.id[1:], round(100 * question.rate)) for question in success if not question.dropped]
    across, up = (
        Axis(text_tex(words()["question_axis"])),
        Axis(text_tex(words()["success_axis"]), span=(0, 100), step=25),
    )
    return {
        "success": [(question, exercise.get(question.id, "")) for question in success],
        "success_chart": bar_chart(bars, across, up, size=(min(140, 40 + 8 * len(bars)), 30)),
        "verdicts": list(words()["verdicts"]),
        "mistakes": commonest_mistakes(grades)[:_MOST_MISTAKES],
    }


def _to_settle(grades: Grades, unmatched: Sequence[Unmatched]) -> dict[str, object]:
    doubtful = to_review(grades)
    return {
        "doubtful": [
            (f"{student.name} ({student.id})", q.id, shortened(q.typed, 80) or "–", words()["verdicts"][q.verdict])
            for student, q in doubtful[:_MOST_ROWS]
        ],
        "unmatched": [
            (
                PurePath(lost.row.sent.source).name,
                str(lost.row.sent.row or "–"),
                lost.row.label,
                words()["unmatched"][lost.reason],
                ", ".join(person.id for person in lost.candidates[:5]) or "–",
            )
            for lost in unmatched[:_MOST_ROWS]
        ],
        "more_doubtful": len(doubtful) > _MOST_ROWS,
        "more_unmatched": len(unmatched) > _MOST_ROWS,
    }


def class_report(key: Key, grades: Grades, unmatched: Sequence[Unmatched] = ()) -> Document:
    context = _about_marks(grades) | _about_questions(key, grades) | _to_settle(grades, unmatched)
    blocks: list[Block] = []
    for section in render_sections(TEXTS / "report.jinja", context):
        blocks += [Heading((section.name,)), *section.blocks] if section.name else []
    return Document(key.sheet.title, tuple(blocks), words()["report"], words()["report"], key.sheet.header)


def write_report(folder: Path, key: Key, grades: Grades, unmatched: Sequence[Unmatched], engine: Engine) -> None:
    report, source = class_report(key, grades, unmatched), folder / f"{REPORT}.tex"
    if not source.exists() or read_bytes(source) != to_latex(report).encode():
        source.with_suffix(".pdf").unlink(missing_ok=True)
    write_documents([(folder / REPORT, lambda: report)], engine)
