"""The marks as files: grades.json, notes.csv, notes-moodle.csv and notes.xlsx."""

from contextlib import suppress
from pathlib import Path

import msgspec

from ...generator.documents.model import TINTS
from ...generator.files import write_atomically
from ...generator.key import Key
from ..grades import Grades, hundredths
from ..tables.writing import Value, csv_bytes, dress_header, put_text, workbook_bytes
from ..wording import words
from .copies import TONES

GRADES_FILE = "grades.json"
MARKS_CSV, MOODLE_CSV, MARKS_XLSX = "notes.csv", "notes-moodle.csv", "notes.xlsx"


def read_grades(folder: Path) -> Grades | None:
    """Those of the last grading, if they can be read."""
    with suppress(OSError, ValueError, msgspec.DecodeError):
        return msgspec.json.decode((folder / GRADES_FILE).read_bytes(), type=Grades)
    return None


def _marks_rows(grades: Grades, typed: bool = False) -> list[list[Value]]:
    """A column a question: its points or, with `typed`, the answer."""
    questions = list(dict.fromkeys(question.id for student in grades.students for question in student.questions))
    rows: list[list[Value]] = [[*words()["columns"], *questions]]
    for student in grades.students:
        counted = (q for q in student.questions if student.mark is not None and (typed or not q.dropped))
        cells: dict[str, Value] = {q.id: q.typed if typed else hundredths(q.points) for q in counted}
        rows.append([student.id, student.name, student.mark, *map(cells.get, questions)])
    return rows


def marks_csv(grades: Grades) -> bytes:
    return csv_bytes(_marks_rows(grades))


def moodle_csv(key: Key, grades: Grades) -> bytes:
    """Students with no mark are left out: an empty cell would erase what Moodle holds for them."""
    pairs = zip(key.students, grades.students, strict=True)
    rows = [(student.number or student.id, student.email, g.mark) for student, g in pairs if g.mark is not None]
    return csv_bytes([words()["moodle_columns"], *rows], french=False)


def marks_xlsx(grades: Grades) -> bytes:
    """One sheet of points, and one of answers tinted by verdict."""
    import openpyxl
    from openpyxl.styles import PatternFill

    book, fills = openpyxl.Workbook(), {verdict: PatternFill("solid", fgColor=TINTS[t]) for verdict, t in TONES.items()}
    book.active.title = words()["marks_sheet"]
    answers = book.create_sheet(words()["answers_sheet"])
    for sheet, width in ((book.active, 7), (answers, 18)):
        rows = _marks_rows(grades, typed=sheet is answers)
        for number, row in enumerate(rows, 1):
            for column, value in enumerate(row, 1):
                if isinstance(value, str):
                    put_text(sheet.cell(number, column), value)
                elif value is not None:
                    sheet.cell(number, column, value)
        dress_header(sheet, [18, 28, 8, *[width] * (len(rows[0]) - 3)])
    for number, student in enumerate(grades.students, 2):
        for column, question in enumerate(student.questions, 4):
            if question.verdict in fills:
                answers.cell(number, column).fill = fills[question.verdict]
    return workbook_bytes(book)


def write_marks(folder: Path, key: Key, grades: Grades) -> None:
    """grades.json comes last: if a table is open in Excel, the next run still reports the marks that moved."""
    write_atomically(folder / MARKS_XLSX, marks_xlsx(grades))
    write_atomically(folder / MARKS_CSV, marks_csv(grades))
    write_atomically(folder / MOODLE_CSV, moodle_csv(key, grades))
    write_atomically(folder / GRADES_FILE, msgspec.json.format(msgspec.json.encode(grades), indent=1))
