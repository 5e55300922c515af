"""The XML file."""

import base64
import html
import math
import re
from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import lru_cache

from ...generator.documents.embedded import drawing_png
from ...generator.documents.model import Paragraph, Span, line
from ...generator.documents.to_html import HtmlWriter
from ...generator.figures.drawing import Drawing
from ...generator.key import Key, Page, Prompt, Question
from ...generator.maths.escaping import plain_text
from ...generator.parallel import Progress, silent
from .gaps import WORDS, Converted, convert

_NOT_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]")


@dataclass(frozen=True)
class Export:
    xml: str
    questions: int
    changes: tuple[str, ...]


def _text(text: str) -> str:
    """A brace in running text could open a gap, and a backslash could open maths."""
    return html.escape(text, quote=False).replace("{", "&#123;").replace("\\", "\\\u2060")


def _mathjax(tex: str, display: bool) -> str:
    def unescaped(found: re.Match[str]) -> str:
        return r"\text{" + re.sub(r"[\\{}$]", " ", plain_text(found[1])) + "}"

    tex = re.sub(r"\\text\{((?:\\.|[^\\{}]|\{[^{}]*\})*)\}", unescaped, tex).replace(r"\micro", r"\mu")
    style = r"\displaystyle " if display else ""
    return rf"\({style}{html.escape(tex, quote=False)}\)"


def _cdata(text: str) -> str:
    return "<text><![CDATA[" + _NOT_XML.sub("", text).replace("]]>", "]]]]><![CDATA[>") + "]]></text>"


@lru_cache(maxsize=256)
def _png(drawing: Drawing) -> str:
    return base64.b64encode(drawing_png(drawing, 150)).decode("ascii")


class _Field:
    """One HTML field, which holds its own copy of each picture that it shows."""

    def __init__(self) -> None:
        self.pictures: dict[Drawing, str] = {}
        self.parts: list[str] = []
        self.writer = HtmlWriter(self._address, _mathjax, _text)

    def _address(self, drawing: Drawing) -> str:
        return "@@PLUGINFILE@@/" + self.pictures.setdefault(drawing, f"figure{len(self.pictures) + 1}.png")

    def xml(self, tag: str) -> str:
        files = (f'<file name="{n}" path="/" encoding="base64">{_png(d)}</file>' for d, n in self.pictures.items())
        return f'<{tag} format="html">{_cdata(chr(10).join(self.parts))}{"".join(files)}</{tag}>'


def _weights(questions: Sequence[Question], converted: dict[str, Converted]) -> dict[str, int]:
    """Whole weights for each question's gaps, in proportion to its points."""
    shares = {
        q.id: Fraction(q.points).limit_denominator(4) / len(converted[q.id].gaps)
        for q in questions
        if converted[q.id].gaps
    }
    scale = math.lcm(*(share.denominator for share in shares.values()))
    return {name: max(1, int(share * scale)) for name, share in shares.items()}


def _gaps(writer: HtmlWriter, converted: Converted, weight: int) -> str:
    if not converted.gaps:
        return f"<p><em>{_text(WORDS['on_paper'])}</em></p>"
    gaps = (f"{writer.line(g.before)} {{{weight}:{g.body}}} {writer.line(g.after)}".strip() for g in converted.gaps)
    return f"<p>{writer.line(converted.lead)}</p>" * bool(converted.lead) + f"<p>{'<br>'.join(gaps)}</p>"


def _cloze(name: str, page: Page, questions: Sequence[Question], converted: dict[str, Converted]) -> str:
    statement, feedback, weights = _Field(), _Field(), _weights(questions, converted)
    rank = 0
    for part in page.parts:
        if not isinstance(part, Prompt):
            statement.parts.append(statement.writer.blocks([part]))
            continue
        rank += 1
        number, own = Paragraph((Span("bold", f"Question {rank}"),)), converted[part.id]
        statement.parts.append(statement.writer.blocks([number, *part.text]))
        statement.parts.append(_gaps(statement.writer, own, weights.get(part.id, 0)))
        feedback.parts.append(
            feedback.writer.blocks([number, *part.solution, *[Paragraph(own.solution)] * bool(own.solution)])
        )
    statement.parts.append(statement.writer.blocks([Paragraph(line(WORDS["numbers"]), small=True)]))
    fields = f"{statement.xml('questiontext')}\n{feedback.xml('generalfeedback')}"
    return f'<question type="cloze">\n<name>{_cdata(name)}</name>\n{fields}\n<hidden>0</hidden>\n</question>'


def _category(*levels: str) -> str:
    path = "/".join(("$course$/top", *(level.replace("/", "-") for level in levels)))
    return f'<question type="category"><category>{_cdata(path)}</category></question>'


def moodle_quiz(key: Key, progress: Progress = silent) -> Export:
    students = key.students[:1] if key.sheet.common else key.students
    by_exercise: dict[int, list[str]] = {}
    titles: dict[int, str] = {}  # a title may vary with the variant, and a quiz draws from one category
    changes: dict[str, None] = {}
    for variant, student in enumerate(students, 1):
        by_id = {question.id: question for question in student.questions}
        for rank, page in enumerate(student.pages(), 1):
            questions = [by_id[prompt.id] for prompt in page.prompts]
            converted = {question.id: convert(question, key.sheet.credit) for question in questions}
            changes |= {f"exercise {rank}, {name}: {own.change}": None for name, own in converted.items() if own.change}
            if any(own.gaps for own in converted.values()):
                name = WORDS["variant"].format(title=page.title, rank=variant)
                titles.setdefault(rank, page.title)
                by_exercise.setdefault(rank, []).append(_cloze(name, page, questions, converted))
            else:
                changes[f"exercise {rank}: left out, since none of its questions fits a cloze"] = None
        progress("Exporting", variant, len(students))
    entries = [
        entry
        for rank, clozes in sorted(by_exercise.items())
        for entry in (_category(key.sheet.title, WORDS["category"].format(rank=rank, title=titles[rank])), *clozes)
    ]
    xml = '<?xml version="1.0" encoding="UTF-8"?>\n<quiz>\n' + "\n".join(entries) + "\n</quiz>\n"
    return Export(xml, sum(map(len, by_exercise.values())), tuple(changes))
