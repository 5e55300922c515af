"""review.csv: every answer and row on which the teacher should rule, and how to."""

import json
from collections.abc import Sequence

from ...generator.key import Key
from ..grades import Grades, hundredths
from ..matching import Unmatched
from ..summary import to_review
from ..tables.writing import Value, csv_bytes

REVIEW_FILE = "review.csv"
_COLUMNS = ("id", "name", "question", "typed", "expected", "verdict", "points", "out of", "why")
_TROUBLES = {
    "nobody": "matches nobody",
    "several": "matches several students",
    "conflict": "has a name, an id or an address that do not agree",
}


def unmatched_text(lost: Unmatched) -> str:
    row, near = lost.row, ", ".join(f"{person.name} ({person.id})" for person in lost.candidates[:5])
    who = f'"{row.clues.text[:120]}" {_TROUBLES[lost.reason]}' if row.clues.text else "no name or id"
    return (
        f"{row.sent.place}: {who}, so it is not marked.{f' It may be: {near}.' * bool(near)} "
        f'Under [rows] in overrides.toml, write: {json.dumps(row.label, ensure_ascii=False)} = "ID"'
    )


def review_csv(key: Key, grades: Grades, unmatched: Sequence[Unmatched], notes: Sequence[str]) -> bytes:
    expected = {(student.id, q.id): q.answer for student in key.students for q in student.questions}
    rows: list[Sequence[Value]] = [_COLUMNS]
    for lost in unmatched:
        typed = " | ".join(f"{question}: {text}" for question, text in lost.row.sent.filled.items())
        rows.append(("", lost.row.clues.text, "", typed, "", "unmatched", None, None, unmatched_text(lost)))
    for student, q in to_review(grades):
        # The quotes keep a spreadsheet from turning 2/9 into a date once more.
        texts = (f"« {text} »" for text in (q.typed, expected[student.id, q.id]))
        rows.append(
            (student.id, student.name, q.id, *texts, q.verdict, *map(hundredths, (q.points, q.out_of)), q.review)
        )
    return csv_bytes([*rows, *(("", "", "", "", "", "note", None, None, note) for note in notes)])
