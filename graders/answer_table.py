"""The answer table of a class folder: blank at first, then the teacher's, to which only rows are ever added."""

import io
import warnings
from collections import defaultdict
from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path
from typing import Any

from ..generator.booklet import answer_hint
from ..generator.errors import InputError
from ..generator.files import read_bytes, write_atomically
from ..generator.key import Key, Student
from .tables.columns import Header, find_header, rows_under
from .tables.files import as_tables, open_class_file
from .tables.workbooks import read_values
from .tables.writing import dress_header, put_text, workbook_bytes
from .wording import words

ANSWER_TABLE = "reponses.xlsx"


def _add_rows(sheet: Any, students: Sequence[Student], columns: dict[str, int], first_row: int) -> None:
    """`columns` count from 0. Selecting a cell shows what its question expects."""
    from openpyxl.worksheet.datavalidation import DataValidation

    hinted = defaultdict(list)
    for row, student in enumerate(students, first_row):
        texts, hints = {"id": student.id, "name": student.name}, {q.id: answer_hint(q) for q in student.questions}
        for role, column in columns.items():
            cell = sheet.cell(row, column + 1)
            put_text(cell, texts.get(role))
            if role in hints:
                hinted[role, hints[role]].append(cell.coordinate)
    for (question, hint), cells in hinted.items():
        prompt = DataValidation(promptTitle=question, prompt=hint, showInputMessage=True, sqref=" ".join(cells))
        sheet.add_data_validation(prompt)


def _blank_table(key: Key) -> bytes:
    import openpyxl

    questions = list(dict.fromkeys(question.id for student in key.students for question in student.questions))
    book = openpyxl.Workbook()
    book.active.title = words()["answers_sheet"]
    book.active.append([*words()["columns"][:2], *questions])
    _add_rows(book.active, key.students, {role: rank for rank, role in enumerate(["id", "name", *questions])}, 2)
    widest = [min(40, 3 + max(len(getattr(student, field)) for student in key.students)) for field in ("id", "name")]
    dress_header(book.active, [*widest, *[18] * len(questions)])
    return workbook_bytes(book)


def _with_rows(path: Path, header: Header, students: Sequence[Student], first_row: int) -> bytes:
    import openpyxl

    with warnings.catch_warnings(action="ignore"):
        book = openpyxl.load_workbook(io.BytesIO(read_bytes(path)), rich_text=True)
    columns = {role: found[0] for role, found in header.columns.items()}
    titled = (s for s in book.worksheets if s.cell(header.row.number, columns["id"] + 1).value is not None)
    _add_rows(next(titled), students, columns, first_row)
    return workbook_bytes(book)


def _add_latecomers(path: Path, key: Key) -> list[str]:
    tables = as_tables(open_class_file(path, str(path)), str(path))
    headed = [(t, header) for t in tables if (header := find_header(t.rows)) and "id" in header.columns]
    if not headed:
        raise InputError(f'{path} has no column "id" any more.')
    listed = {text for t, header in headed for row in rows_under(header, t.rows) for text in header.values(row, "id")}
    as_numbers = listed - {student.id for student in key.students}  # 007 retyped in a cell that is not text
    missing = [s for s in key.students if s.id not in listed and s.id.lstrip("0") not in as_numbers]
    if not missing:
        return []
    table, header = headed[0]
    if table is not tables[0] or table.separator or path.with_name(f".~lock.{path.name}#").exists():
        raise InputError(f"{path} is open in a spreadsheet, or was rearranged.")
    write_atomically(path, _with_rows(path, header, missing, table.rows[-1].number + 1))
    return [f"{path}: {len(missing)} row{'s' * (len(missing) > 1)} added; the answers typed in it are kept."]


def holds_answers(path: Path) -> bool:
    """A quick look, for a reminder only: anything right of the names."""
    with suppress(Exception):  # a missing or damaged table holds none
        sheets = read_values(read_bytes(path)).values()
        return any(cell.text for rows in sheets for row in rows[1:] for cell in row.cells[2:])
    return False


def write_answer_table(folder: Path, key: Key) -> list[str]:
    """Write it, or add the rows that it lacks. Returns notes for the teacher."""
    path = folder / ANSWER_TABLE
    if not path.exists():
        write_atomically(path, _blank_table(key))
        return []
    try:
        return _add_latecomers(path, key)
    except InputError as error:
        return [f"{error} It was left as it is: add the rows of any new students yourself."]
