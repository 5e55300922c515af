import statistics
from argparse import Namespace
from collections.abc import Iterator
from pathlib import Path

from ...graders.overrides import OVERRIDES_FILE
from ...graders.results.mark_tables import MARKS_CSV
from ...graders.results.review import REVIEW_FILE, unmatched_text
from ...graders.summary import Move, marks, to_review
from ..grading import Graded, grade_folder
from ..progress import progress_bar


def _move_text(move: Move) -> str:
    before, after = ("no mark" if grade.mark is None else f"{grade.mark:g}" for grade in (move.before, move.after))
    changed = f" ({', '.join(move.questions)})" if move.questions and "no mark" not in (before, after) else ""
    return f"  {move.after.name} ({move.after.id}): {before} -> {after}{changed}"


def summary_lines(folder: Path, graded: Graded) -> Iterator[str]:
    if graded.moves:
        yield f"{len(graded.moves)} mark{'s' * (len(graded.moves) > 1)} moved since the last grading:"
        yield from map(_move_text, graded.moves)
    yield from graded.notes
    yield from map(unmatched_text, graded.unmatched)
    given, total = marks(graded.grades), len(graded.grades.students)
    if given:
        yield f"{len(given)} of {total} marked, mean {statistics.mean(given):.2f}/20: see {folder / MARKS_CSV}."
    elif graded.unmatched:
        yield f"None of the {total} students has a mark: no row is known to be theirs. Is it this class's file?"
    else:
        yield f"None of the {total} students has an answer yet. Give the files after {folder}, or fill in its table."
    if doubtful := len(to_review(graded.grades)):
        yield (
            f"{doubtful} answer{'s' * (doubtful > 1)} to review in {folder / REVIEW_FILE}; "
            f"write your decisions in {folder / OVERRIDES_FILE}, then run `mecatd grade {folder}`."
        )


def run(arguments: Namespace) -> None:
    folder, paths = Path(arguments.folder), [Path(path) for path in arguments.answers]
    with progress_bar() as progress:
        graded = grade_folder(folder, paths, engine=arguments.engine, progress=progress, processes=True)
    for line in summary_lines(folder, graded):
        print("".join(sign if sign.isprintable() else " " for sign in line))  # names come from students
