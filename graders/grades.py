"""Marks for one student or a class, in memory: the key, the submissions and the teacher's overrides."""

from collections.abc import Sequence
from decimal import ROUND_HALF_UP, Decimal
from functools import partial

from msgspec import Struct
from msgspec.structs import replace

from ..generator.answers import Quantity
from ..generator.key import Key, Question, Student
from ..generator.parallel import Progress, map_items, silent
from ..generator.sheet import Sheet
from .judge import judge
from .marking import mark_questions
from .overrides import FULL_MARK, Overrides
from .submissions import Doubt, Submission, by_student, counted
from .wording import words

FORMAT = 1
OVERRIDDEN = "override"
_NO_OVERRIDES = Overrides()


class QuestionGrade(Struct, frozen=True):
    """`message` is for the student, in French. `review` says, to the teacher, why the answer needs a look."""

    id: str
    typed: str
    verdict: str
    reason: str
    points: float
    out_of: float
    message: str = ""
    dropped: bool = False
    review: str = ""


class StudentGrade(Struct, frozen=True):
    """`mark` is out of 20, and None for a student who sent nothing."""

    id: str
    name: str
    mark: float | None
    questions: tuple[QuestionGrade, ...]
    overridden: bool = False
    comment: str = ""


class Grades(Struct, frozen=True):
    """This is grades.json: add fields, never change one."""

    format: int
    students: tuple[StudentGrade, ...]


def hundredths(value: float) -> float:
    """Rounded as a teacher does: halves go up."""
    return float(Decimal(f"{value:.9f}").quantize(Decimal("0.01"), ROUND_HALF_UP))


def _tuned(question: Question, overrides: Overrides) -> Question:
    if question.id in overrides.tolerances and isinstance(question.expected, Quantity):
        return replace(question, expected=replace(question.expected, tolerance=overrides.tolerances[question.id]))
    return question


def _best_reading(question: Question, typed: str, doubt: Doubt | None) -> str:
    """The student has the benefit of the doubt."""
    if doubt is None:
        return typed
    verdicts = {reading: judge(question.expected, reading).verdict for reading in doubt.readings}
    right = (reading for wanted in ("correct", "partial") for reading in verdicts if verdicts[reading] == wanted)
    return next(right, doubt.readings[0] if doubt.readings else typed)


def _with_doubt(grade: QuestionGrade, found: str, doubt: Doubt) -> QuestionGrade:
    """What a file may have altered is never called wrong."""
    texts = words()["doubts"][doubt.reason]
    if grade.verdict in ("correct", "carried", "partial"):
        return replace(grade, review=f'{texts["teacher"]} Read as "{grade.typed}".')
    unread = replace(grade, typed=found, verdict="unreadable", reason=doubt.reason, points=0.0)
    return replace(unread, message=texts["student"], review=texts["teacher"])


def _with_review(grade: QuestionGrade, others: Sequence[Submission]) -> QuestionGrade:
    if grade.review or grade.verdict in ("correct", "carried"):
        return grade
    for other in reversed(others):
        typed = other.answers.get(grade.id, "").strip()
        if typed and typed != grade.typed.strip():
            return replace(grade, review=f'Also sent, and not counted: "{typed}" ({other.place}).')
    return replace(grade, review=f"Not understood: {grade.message}") if grade.verdict == "unreadable" else grade


def _with_overrides(grade: QuestionGrade, student: str, overrides: Overrides) -> QuestionGrade:
    if grade.id in overrides.dropped:
        return replace(grade, points=0.0, out_of=0.0, dropped=True, review="")
    points = overrides.points.get((student, grade.id))
    if points is None:
        return replace(grade, review="") if student in overrides.marks else grade
    verdict = "correct" if points >= grade.out_of else "partial" if points else "wrong"
    return replace(grade, verdict=verdict, reason=OVERRIDDEN, points=points, message=words()["overridden"], review="")


def _question_grades(
    sheet: Sheet, student: Student, kept: Sequence[Submission], others: Sequence[Submission], overrides: Overrides
) -> list[QuestionGrade]:
    questions = [_tuned(question, overrides) for question in student.questions]
    found = {name: typed for submission in kept for name, typed in submission.filled.items()}
    doubts = {name: submission.doubts.get(name) for submission in kept for name in submission.filled}
    typed = {q.id: _best_reading(q, found.get(q.id, ""), doubts.get(q.id)) for q in questions}
    grades = []
    for question, got in zip(questions, mark_questions(questions, typed, sheet.credit), strict=True):
        grade = QuestionGrade(got.id, got.typed, got.verdict, got.reason, got.points, question.points, got.message)
        if doubt := doubts.get(question.id):
            grade = _with_doubt(grade, found[question.id], doubt)
        grades.append(_with_overrides(_with_review(grade, others), student.id, overrides))
    return grades


def grade_student(
    sheet: Sheet, student: Student, submissions: Sequence[Submission], overrides: Overrides = _NO_OVERRIDES
) -> StudentGrade:
    """Submissions of other students are ignored."""
    own = [submission for submission in submissions if submission.student == student.id]
    kept = counted(own)
    # Handing in again online replaces the former answers on purpose; two rows of a file may be two people.
    others = [submission for submission in own if submission.row or submission in kept]
    grades = _question_grades(sheet, student, kept, others, overrides)
    total, mark = sum(grade.out_of for grade in grades), overrides.marks.get(student.id)
    if mark is None and (kept or any(grade.reason == OVERRIDDEN for grade in grades)):
        mark = hundredths(FULL_MARK * sum(grade.points for grade in grades) / total) if total else 0.0
    comment = overrides.comments.get(student.id, "")
    return StudentGrade(student.id, student.name, mark, tuple(grades), student.id in overrides.marks, comment)


def _grade_entry(sheet: Sheet, overrides: Overrides, entry: tuple[Student, Sequence[Submission]]) -> StudentGrade:
    return grade_student(sheet, *entry, overrides)


def grade_class(
    key: Key,
    submissions: Sequence[Submission],
    overrides: Overrides = _NO_OVERRIDES,
    progress: Progress = silent,
    processes: bool = False,
) -> Grades:
    """With `processes`, a large class is marked on every core."""
    sent = by_student(submissions)
    entries = [(Student(s.id, s.name, questions=s.questions), sent.get(s.id, ())) for s in key.students]
    students = map_items(partial(_grade_entry, key.sheet, overrides), entries, "Marking", progress, processes)
    return Grades(FORMAT, tuple(students))
