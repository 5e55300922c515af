"""A student's documents, assembled from the key: the sujet, the corrigé, and any sheet annotated by question."""

from collections.abc import Callable, Sequence

from .answers import Blocked, Choice, JointAnswer, Quantity, option_letter
from .documents.model import (
    Block,
    Document,
    Figure,
    Heading,
    Items,
    Line,
    PageBreak,
    Panel,
    Paragraph,
    Span,
    Table,
    line,
    plain,
)
from .documents.text import render_sections
from .expressions import number_text
from .key import Page, Prompt, Question, Student
from .phrases import TEXTS, phrases
from .sheet import Sheet

Annotate = Callable[[Prompt, Question], Sequence[Block]]
_LONGEST_OWNER = 110  # characters


def points_text(points: float) -> str:
    return str(phrases("booklet")["points" if points >= 2 else "point"].format(number_text(round(points, 2))))


def _form(question: Question) -> str:
    """The key of its typing hint."""
    match question.expected:
        case Quantity(unit=""):
            return "number"
        case Choice(several=True):
            return "choices"
        case JointAnswer() as joint if joint.points or joint.directions:  # else the hint would betray an encastrement
            return "placed-joint"
        case Blocked(counted=False):
            return "blocked-list"
    return question.kind


def answer_hint(question: Question) -> str:
    """What to type, in a few words: « valeur en mm »."""
    unit = question.expected.unit if isinstance(question.expected, Quantity) else ""
    unit = unit.replace("^2", "²").replace("^3", "³").replace("^4", "⁴").replace(".", "·")
    unit = unit.replace("/", "/\u2060")  # no line may end there
    return str(phrases("booklet")["hints"][_form(question)].format(unit=phrases("booklet")["units"].get(unit, unit)))


def typing_guide(questions: Sequence[Question]) -> list[Line]:
    """How to type each kind of answer among these."""
    forms = {_form(question) for question in questions}
    sections = render_sections(TEXTS / "typing.jinja", {})
    return [b.line for s in sections if forms & set(s.name.split()) for b in s.blocks if isinstance(b, Paragraph)]


def _are_short(options: Items) -> bool:
    """Options such as yes and no, which stay on the question's line."""
    return options.lettered and sum(len(plain(option)) for option in options.lines) <= 12


def question_blocks(prompt: Prompt, question: Question) -> list[Block]:
    """The question under its number, with its points and the form of its answer."""
    first, *rest = prompt.text if isinstance(prompt.text[0], Paragraph) else (Paragraph(()), *prompt.text)
    assert isinstance(first, Paragraph)
    note = Span("italic", f"({points_text(question.points)}\u202f; {answer_hint(question)})")
    text: Line = (Span("bold", f"{prompt.id}."), " ", *first.line, " ", note)
    if len(rest) == 1 and isinstance(options := rest[0], Items) and _are_short(options):
        for rank, option in enumerate(options.lines):
            text += (" ", Span("math", r"\quad"), f"{option_letter(rank)})\u00a0", *option)
        return [Paragraph(text)]
    return [Paragraph(text), *rest]


def exercise_heading(rank: int, page: Page, questions: dict[str, Question]) -> Heading:
    total = points_text(sum(questions[prompt.id].points for prompt in page.prompts))
    title = phrases("booklet")["exercise"].format(rank=rank, title=page.title)
    return Heading((title,), " · ".join((*page.competences, total)))


def exercise_blocks(student: Student, annotate: Annotate) -> list[Block]:
    """Every exercise, with what `annotate` gives after each question."""
    questions = {question.id: question for question in student.questions}
    blocks: list[Block] = []
    for rank, page in enumerate(student.pages(), 1):
        blocks.append(exercise_heading(rank, page, questions))
        for part in page.parts:
            if isinstance(part, Prompt):
                blocks += [*question_blocks(part, questions[part.id]), *annotate(part, questions[part.id])]
            else:
                blocks.append(part)
    return blocks


def student_document(sheet: Sheet, student: Student, subtitle: str, blocks: Sequence[Block]) -> Document:
    owner = phrases("booklet")["owner"].format(name=student.name, id=student.id)
    if len(owner) > _LONGEST_OWNER and len(student.id) > len(student.name) / 3:
        owner = student.name  # an id made from a very long name would shrink it beyond reading
    return Document(sheet.title, tuple(blocks), subtitle, owner, sheet.header)


def _access(sheet: Sheet, student: Student) -> list[Block]:
    words = phrases("booklet")
    code = (words["code"], Span("code", student.code))
    if not (sheet.online and sheet.online.address):
        return [Paragraph(code, small=True)]
    from .figures.qr import qr_code

    address = sheet.online.address
    caption = (words["address"], Span("code", address), " – ", *code)
    return [Figure((qr_code(f"{address}/?code={student.code}"),), caption)]


def sujet(sheet: Sheet, student: Student) -> Document:
    words = phrases("booklet")
    blocks: list[Block] = [Paragraph((text,)) for text in sheet.instructions.split("\n\n") if text.strip()]
    blocks += exercise_blocks(student, lambda prompt, question: ())
    blocks += _access(sheet, student)
    blocks.append(
        Panel("note", (Paragraph((Span("bold", words["typing"]),)), Items(tuple(typing_guide(student.questions)))))
    )
    if sheet.short_answers:
        rows = [(line(prompt.id), prompt.result) for page in student.pages() for prompt in page.prompts]
        header = (line(words["question"]), line(words["answer"]))
        blocks += [PageBreak(), Heading(line(words["short_answers"])), Table((header, *rows))]
    return student_document(sheet, student, "", blocks)


def corrige(sheet: Sheet, student: Student) -> Document:
    blocks = exercise_blocks(student, lambda prompt, question: [solution_panel(prompt)])
    return student_document(sheet, student, phrases("booklet")["corrige"], blocks)


def solution_panel(prompt: Prompt) -> Panel:
    blocks = (inner for block in prompt.solution for inner in (block.blocks if isinstance(block, Panel) else [block]))
    return Panel("solution", tuple(blocks))
