"""The student's pages."""

import hashlib
from collections.abc import Mapping

from flask import Blueprint, abort, redirect, render_template, request, session, url_for
from markupsafe import Markup
from werkzeug.wrappers import Response

from ...generator import booklet
from ...generator.documents.to_html import HtmlWriter
from ...generator.key import Prompt, Question, Student
from ...graders.preview import Reading, how_read
from ...graders.wording import words
from .classroom import classroom
from .guesses import WINDOW, TooManyGuesses
from .practice import fresh_variant
from .workspace import Workspace, cached_svg, drawing_name

MAX_ANSWER = 1000  # characters
MAX_HAND_INS = 300  # of one variant: every one is kept, so their number must be bounded

pages = Blueprint("student", __name__)
_HTML = HtmlWriter(lambda drawing: url_for("student.figure", name=drawing_name(drawing)))


def _proof(student: Student) -> str:
    """Ties a session to the code, so that a new code ends it."""
    return hashlib.sha256(student.code.encode()).hexdigest()[:16]


def _signed_in() -> Student | None:
    student = classroom().students.get(session.get("student", ""))
    return student if student and session.get("proof") == _proof(student) else None


def _workspace() -> Workspace:
    if (student := _signed_in()) is None:
        abort(redirect(url_for("student.entrance"), 303))
    return Workspace(classroom(), student)


def _sent(space: Workspace) -> dict[str, str]:
    """The form's answers, unless they are for a practice variant that has since been replaced."""
    if request.form.get("round", str(space.round.number)) != str(space.round.number):
        abort(409)
    if any(len(text) > MAX_ANSWER for text in request.form.values()):
        abort(413)
    return {q.id: request.form[q.id].strip() for q in space.variant.questions if q.id in request.form}


def _reading(question: Question, typed: str) -> Reading | None:
    return how_read(question.expected, typed) if typed.strip() else None


@pages.context_processor
def _helpers() -> dict[str, object]:
    return {
        "blocks": lambda blocks: Markup(_HTML.blocks(blocks)),
        "line": lambda line: Markup(_HTML.line(line, display=True)),
        "is_prompt": lambda part: isinstance(part, Prompt),
        "reading_of": _reading,
        "booklet": booklet,
        "max_answer": MAX_ANSWER,
        "verdicts": words()["verdicts"],
    }


@pages.get("/")
def entrance() -> Response | str:
    if _signed_in() and "code" not in request.args:
        return redirect(url_for("student.sheet"))
    return render_template("entrance.html", code=request.args.get("code", "")[:20])


@pages.post("/")
def sign_in() -> Response | tuple[str, int] | tuple[str, int, dict[str, str]]:
    room, code = classroom(), request.form.get("code", "")[:40]
    try:
        student = room.gate.admit(code, request.remote_addr or "", room.key.students)
    except TooManyGuesses:
        return render_template("entrance.html", code=code, refusal="wait"), 429, {"Retry-After": str(WINDOW)}
    if student is None:
        return render_template("entrance.html", code=code, refusal="unknown"), 403
    # On a shared computer, a student who follows the teacher must not inherit the teacher's access.
    # One who scans their code again keeps their session, or the form in their first tab would be refused.
    if _signed_in() is not student:
        session.clear()
    session.pop("teacher", None)
    session.update(student=student.id, proof=_proof(student))
    return redirect(url_for("student.sheet"), 303)


@pages.post("/quitter")
def sign_out() -> Response:
    session.clear()
    return redirect(url_for("student.entrance"), 303)


def _sheet(space: Workspace, typed: Mapping[str, str], late: bool = False) -> str:
    grade = (
        next(s for s in space.room.grades().students if s.id == space.owner.id) if space.phase == "released" else None
    )
    marks = {question.id: question for question in grade.questions} if grade else {}
    questions = {question.id: question for question in space.variant.questions}
    typed = {name: mark.typed for name, mark in marks.items()} if grade else typed
    return render_template(
        "sheet.html", space=space, questions=questions, typed=typed, grade=grade, marks=marks, late=late
    )


@pages.get("/sujet")
def sheet() -> str:
    space = _workspace()
    handed = space.hand_ins[-1].answers if space.hand_ins else {}
    draft = space.room.store.draft(space.owner.id, space.round.number)
    return _sheet(space, space.settled(draft) if space.is_open else handed)


@pages.post("/lecture")
def preview() -> str:
    space = _workspace()
    answers = _sent(space)
    if not space.is_open or len(answers) != 1:
        abort(403)
    space.room.store.save_draft(space.owner.id, space.round.number, answers)
    question = next(question for question in space.variant.questions if question.id in answers)
    return render_template("reading.html", reading=_reading(question, answers[question.id]))


@pages.post("/brouillon")
def save_draft() -> Response:
    space = _workspace()
    if space.is_open:
        space.room.store.save_draft(space.owner.id, space.round.number, _sent(space))
    return redirect(url_for("student.sheet"), 303)


@pages.post("/rendre")
def hand_in() -> Response | tuple[str, int]:
    room = classroom()
    # One transaction, so that two requests at once cannot share one try, nor slip past a closing.
    with room.store.transaction():
        space = _workspace()
        answers = space.settled({question.id: "" for question in space.variant.questions} | _sent(space))
        before = space.hand_ins[-1].answers if space.hand_ins else {}
        repeated = before == answers
        if space.is_open and not any(answers.values()) and not room.is_practice:
            abort(422)
        if len(space.hand_ins) >= MAX_HAND_INS and not repeated:
            abort(429)
        kept = room.store.hand_in(space.owner.id, space.round.number, answers) if space.is_open or repeated else None
    if kept is None:
        return _sheet(space, answers, late=True), 403
    if room.is_practice:
        changed = next((name for name, typed in answers.items() if typed != before.get(name, "")), None)
        return redirect(url_for("student.sheet", _anchor=changed), 303)
    return redirect(url_for("student.receipt", number=kept.receipt), 303)


@pages.get("/recu/<number>")
def receipt(number: str) -> str:
    space = _workspace()
    kept = next((kept for kept in space.hand_ins if kept.receipt == number), None) or abort(404)
    earlier = space.hand_ins[: space.hand_ins.index(kept)]
    # A page left open on another device hands in its own empty fields.
    emptied = [name for one in earlier[-1:] for name, typed in one.answers.items() if typed and not kept.answers[name]]
    return render_template("receipt.html", space=space, kept=kept, earlier=earlier, emptied=emptied)


@pages.post("/corrige")
def give_up() -> Response:
    space = _workspace()
    if not (space.room.is_practice and space.phase == "open"):
        abort(403)
    _sent(space)
    space.room.store.give_up(space.owner.id, space.round.number)
    return redirect(url_for("student.sheet"), 303)


@pages.post("/nouveau")
def next_variant() -> Response:
    space, room = _workspace(), classroom()
    if not (room.is_practice and space.phase == "open"):
        abort(403)
    if space.shows_corrige:
        number = space.round.number + 1
        room.store.start_round(space.owner.id, number, fresh_variant(room.key, room.templates, space.owner, number))
    return redirect(url_for("student.sheet"), 303)


@pages.get("/figure/<name>.svg")
def figure(name: str) -> Response:
    drawing = _workspace().drawing(name) or abort(404)
    return Response(cached_svg(drawing), mimetype="image/svg+xml", headers={"Cache-Control": "private, max-age=3600"})
