"""The main commands as functions. They start no processes, so a script needs no `if __name__` guard."""

from pathlib import Path
from typing import Any

from ..generator.mechanism_file.reading import load_mechanism
from .class_folder import generate_class, people_of
from .grading import grade_folder
from .library import MECHANISMS, SHEETS, find_file
from .solve_report import as_json, report_on


def generate(
    sheet: str | Path,
    out: str | Path,
    *,
    roster: str | Path | None = None,
    count: int | None = None,
    seed: str | None = None,
    engine: str = "auto",
    force: bool = False,
) -> list[str]:
    """As `mecatd generate`. Returns the ids of the class."""
    path, people = find_file(sheet, SHEETS), people_of(roster, count, Path(out))
    key = generate_class(path, Path(out), people, seed=seed, engine=engine, force=force).key
    return [student.id for student in key.students]


def grade(folder: str | Path, *answers: str | Path, engine: str = "auto") -> dict[str, float | None]:
    """As `mecatd grade`. Returns each id's mark out of 20; what needs a look is in the folder's review.csv."""
    graded = grade_folder(Path(folder), [Path(path) for path in answers], engine=engine)
    return {student.id: student.mark for student in graded.grades.students}


def solve(file: str | Path) -> dict[str, Any]:
    """The object that `mecatd solve FILE --json` prints."""
    return as_json(report_on(str(file), load_mechanism(find_file(file, MECHANISMS))))
