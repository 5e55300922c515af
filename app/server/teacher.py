"""The teacher's pages."""

import datetime
import hmac
import io
import zipfile
from collections import Counter

from flask import Blueprint, abort, flash, redirect, render_template, request, send_file, session, url_for
from werkzeug.wrappers import Response

from ...generator.errors import InputError
from ...graders import summary
from ...graders.overrides import set_override
from ...graders.results.mark_tables import MARKS_CSV, MARKS_XLSX, MOODLE_CSV
from ...graders.wording import words
from ..grading import RESULT_FILES, grade_folder
from .classroom import classroom
from .store import DATABASE

pages = Blueprint("teacher", __name__, url_prefix="/enseignant")
_TABLES = (MARKS_CSV, MARKS_XLSX, MOODLE_CSV)


def _is_token(text: str) -> bool:
    return hmac.compare_digest(text.encode(), classroom().teacher_token.encode())


def is_teacher() -> bool:
    return _is_token(session.get("teacher", ""))


@pages.before_request
def _admit() -> Response | None:
    if request.method == "GET" and _is_token(request.args.get("cle", "")):
        session["teacher"] = request.args["cle"]
        return redirect(url_for("teacher.overview"), 303)  # the secret leaves the address bar
    return None if is_teacher() else abort(403)


@pages.context_processor
def _helpers() -> dict[str, object]:
    return {"verdicts": words()["verdicts"], "teaching": True}


@pages.get("/")
def overview() -> str:
    room = classroom()
    names = Counter(student.name for student in room.key.students)
    return render_template(
        "overview.html",
        grades=room.grades(),
        latest=room.store.latest(),
        drafts=room.store.unsent_drafts(),
        named=lambda student: f"{student.name} ({student.id})" if names[student.name] > 1 else student.name,
        summary=summary,
        tables=_TABLES,
    )


@pages.get("/copie/<name>")
def copy(name: str) -> str:
    room = classroom()
    student = room.students.get(name) or abort(404)
    grade = next(grade for grade in room.grades().students if grade.id == name)
    draft = room.store.unsent_drafts().get(name, {})
    return render_template("copy.html", student=student, grade=grade, hand_ins=room.store.hand_ins(name), draft=draft)


@pages.post("/copie/<name>")
def override(name: str) -> Response:
    room = classroom()
    try:
        set_override(room.folder, room.key, name, request.form.get("question") or None, request.form.get("value", ""))
    except InputError as error:
        flash(str(error)[:300])
    return redirect(
        url_for("teacher.overview") if "overview" in request.form else url_for("teacher.copy", name=name), 303
    )


@pages.post("/phase")
def set_phase() -> Response:
    room, phase = classroom(), request.form.get("phase", "")
    if phase not in ("open", "closed", "released"):
        abort(400)
    room.store.set("phase", phase)
    if phase == "open" and room.phase == "closed":
        room.store.set("deadline", "")  # it has passed, and would close the class again
    return redirect(url_for("teacher.overview"), 303)


@pages.post("/echeance")
def set_deadline() -> Response:
    text = request.form.get("deadline", "")
    try:
        classroom().store.set("deadline", text and datetime.datetime.fromisoformat(text).astimezone().isoformat())
    except (ValueError, OverflowError, OSError):
        abort(400)
    return redirect(url_for("teacher.overview"), 303)


def _download(content: bytes, name: str) -> Response:
    return send_file(io.BytesIO(content), as_attachment=True, download_name=name)


@pages.post("/resultats")
def results() -> Response:
    """One table, or with no name every result, corrected copies included."""
    folder, name = classroom().folder, request.form.get("file", "")
    grade_folder(folder, engine="none" if name in _TABLES else "auto")
    if name in _TABLES:
        return _download((folder / name).read_bytes(), name)
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w", zipfile.ZIP_DEFLATED) as archive:
        for path in (*(folder / name for name in RESULT_FILES), *folder.glob("retours/*.pdf")):
            if path.is_file():
                archive.write(path, path.relative_to(folder))
    return _download(buffer.getvalue(), "resultats.zip")


@pages.get("/sauvegarde")
def backup() -> Response:
    return _download(classroom().store.backup(), DATABASE)
