"""The blank answer table of a class folder."""

import io
from pathlib import Path

from ..generator.files import write_atomically
from ..generator.key import Key

ANSWER_TABLE = "reponses.xlsx"


def write_answer_table(folder: Path, key: Key) -> list[str]:
    """Write it unless it is there. Returns notes for the teacher."""
    import openpyxl

    if (folder / ANSWER_TABLE).exists():
        return []
    book = openpyxl.Workbook()
    book.active.append(["id", "Nom", *(question.id for question in key.students[0].questions)])
    for student in key.students:
        book.active.append([student.id, student.name])
    buffer = io.BytesIO()
    book.save(buffer)
    write_atomically(folder / ANSWER_TABLE, buffer.getvalue())
    return []
