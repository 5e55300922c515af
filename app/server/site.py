"""The web application, and the protections that every request goes through."""

import datetime
import hashlib
import hmac
import mimetypes
import secrets
import sqlite3
from pathlib import Path

from flask import Flask, Response, abort, current_app, render_template, request, session
from flask.sessions import SecureCookieSessionInterface
from werkzeug.exceptions import HTTPException

from ...generator.errors import InputError
from ...generator.expressions import number_text
from . import student, teacher
from .classroom import Classroom, classroom

MAX_REQUEST = 256 * 1024
_HEADERS = {
    "Content-Security-Policy": "default-src 'self'; base-uri 'none'; form-action 'self'; frame-ancestors 'none'",
    "X-Content-Type-Options": "nosniff",
    "Referrer-Policy": "same-origin",
}


class _Sessions(SecureCookieSessionInterface):
    def get_cookie_secure(self, app: Flask) -> bool:
        return request.is_secure


def _form_token() -> str:
    return str(session.setdefault("token", secrets.token_urlsafe(18)))


def _check_request() -> None:
    classroom().refresh()
    if request.method == "POST" and request.endpoint:
        sent, kept = request.form.get("token", ""), session.get("token", "")
        if not kept or not hmac.compare_digest(sent.encode(), kept.encode()):
            abort(400)


def _protect(response: Response) -> Response:
    response.headers.update(_HEADERS)
    response.headers.setdefault("Cache-Control", "no-store")
    return response


def _refusal(error: HTTPException) -> tuple[str, int]:
    return render_template("error.html", status=error.code), error.code or 500


def _breakdown(error: Exception) -> tuple[str, int]:
    """The cause may quote the key or the overrides, so only the teacher reads it."""
    current_app.logger.error("%s", error)
    return render_template("error.html", status=503, cause=str(error) if teacher.is_teacher() else ""), 503


def _moment(time: datetime.datetime) -> str:
    return time.astimezone().strftime("%d/%m/%Y %H:%M:%S")


def create_app(room: Classroom) -> Flask:
    # Windows takes types from its registry, where .js is often text/plain, and browsers would not run it.
    for suffix, kind in {".js": "text/javascript", ".css": "text/css", ".svg": "image/svg+xml"}.items():
        mimetypes.add_type(kind, suffix)
    here = Path(__file__).parent
    app = Flask(__name__, root_path=str(here), instance_path=str(here), template_folder="pages")
    secret = room.store.set_default("cookie secret", secrets.token_hex(32))
    app.config.update(
        SECRET_KEY=secret,
        # Browsers share cookies between ports, and a teacher may serve two classes.
        SESSION_COOKIE_NAME="mecatd-" + hashlib.sha256(secret.encode()).hexdigest()[:8],
        SESSION_COOKIE_SAMESITE="Lax",
        MAX_CONTENT_LENGTH=MAX_REQUEST,
    )
    app.session_interface = _Sessions()
    app.extensions["classroom"] = room
    app.jinja_env.globals |= {"room": room, "form_token": _form_token}
    app.jinja_env.filters |= {"moment": _moment, "number": lambda value: number_text(round(value, 2))}
    app.before_request(_check_request)
    app.after_request(_protect)
    app.register_error_handler(HTTPException, _refusal)
    for breakdown in (InputError, OSError, sqlite3.Error):
        app.register_error_handler(breakdown, _breakdown)
    app.register_blueprint(student.pages)
    app.register_blueprint(teacher.pages)
    return app
