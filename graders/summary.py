"""What a class's grades say: success per question, commonest mistakes, answers to review, marks that moved."""

from collections import Counter, defaultdict
from dataclasses import dataclass

from .grades import OVERRIDDEN, Grades, QuestionGrade, StudentGrade
from .overrides import FULL_MARK

BIN_WIDTH = 2


@dataclass(frozen=True)
class Success:
    """Among the students who have a mark. `rate` is the share of the points earned, from 0 to 1."""

    id: str
    rate: float
    verdicts: Counter[str]
    dropped: bool


@dataclass(frozen=True)
class CommonMistake:
    question: str
    reason: str
    message: str
    count: int


@dataclass(frozen=True)
class Move:
    before: StudentGrade
    after: StudentGrade

    @property
    def questions(self) -> list[str]:
        former = {question.id: (question.points, question.out_of) for question in self.before.questions}
        return [q.id for q in self.after.questions if former.get(q.id) != (q.points, q.out_of)]


def marks(grades: Grades) -> list[float]:
    return [student.mark for student in grades.students if student.mark is not None]


def histogram(grades: Grades) -> list[int]:
    """How many marks fall in [0, 2[, [2, 4[, ... [18, 20]."""
    bins = FULL_MARK // BIN_WIDTH
    counts = Counter(min(int(mark // BIN_WIDTH), bins - 1) for mark in marks(grades))
    return [counts[rank] for rank in range(bins)]


def _by_question(grades: Grades) -> dict[str, list[QuestionGrade]]:
    groups: dict[str, list[QuestionGrade]] = defaultdict(list)
    for student in grades.students:
        for question in student.questions if student.mark is not None else ():
            groups[question.id].append(question)
    return groups


def _rate(answers: list[QuestionGrade]) -> float:
    if total := sum(answer.out_of for answer in answers):
        return sum(answer.points for answer in answers) / total
    return sum(answer.verdict in ("correct", "carried") for answer in answers) / len(answers)


def success_per_question(grades: Grades) -> list[Success]:
    return [
        Success(name, _rate(answers), Counter(answer.verdict for answer in answers), answers[0].dropped)
        for name, answers in _by_question(grades).items()
    ]


def commonest_mistakes(grades: Grades) -> list[CommonMistake]:
    """Named mistakes only, the most frequent first."""
    mistakes = []
    for name, answers in _by_question(grades).items():
        messages: dict[str, Counter[str]] = defaultdict(Counter)
        for answer in answers:
            if answer.verdict in ("wrong", "partial") and answer.reason not in ("", "wrong", OVERRIDDEN):
                messages[answer.reason][answer.message] += 1
        mistakes += [
            CommonMistake(name, why, said.most_common(1)[0][0], said.total()) for why, said in messages.items()
        ]
    return sorted(mistakes, key=lambda mistake: -mistake.count)


def to_review(grades: Grades) -> list[tuple[StudentGrade, QuestionGrade]]:
    """The doubtful answers on which the teacher has not ruled; each one's `review` says why."""
    return [(student, question) for student in grades.students for question in student.questions if question.review]


def moved_marks(before: Grades, after: Grades) -> list[Move]:
    former = {student.id: student for student in before.students}
    return [Move(former[s.id], s) for s in after.students if s.id in former and former[s.id].mark != s.mark]
