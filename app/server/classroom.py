"""One served class: its key, its database, and whether it is open."""

import datetime
import secrets
import threading
from pathlib import Path

from flask import current_app

from ...generator.errors import InputError
from ...generator.key import KEY_FILE, Key, Student, read_key
from ...generator.sheet import Online
from ...graders.grades import Grades
from ..grading import current_grades
from .guesses import Gate
from .practice import practice_templates
from .store import DATABASE, Store


class Classroom:
    def __init__(self, folder: Path) -> None:
        self.folder = folder
        self.key: Key = read_key(folder)
        self.students: dict[str, Student] = {student.id: student for student in self.key.students}
        self.templates = practice_templates(self.key.sheet, folder) if self.is_practice else []
        self.gate = Gate()
        self.store = Store(folder)
        self.teacher_token = self.store.set_default("teacher token", secrets.token_urlsafe(24))
        self._stamp = self._key_stamp()
        self._reloading, self._marking = threading.Lock(), threading.Lock()
        self._grades: tuple[object, Grades] | None = None

    def _key_stamp(self) -> int:
        return (self.folder / KEY_FILE).stat().st_mtime_ns

    def refresh(self) -> None:
        """Take in latecomers and new settings that `generate` wrote while the server ran."""
        with self._reloading:
            if (stamp := self._key_stamp()) == self._stamp:
                return
            key = read_key(self.folder)
            if not key.draws_like(self.key.sheet, self.key.seed):
                raise InputError(f"{self.folder / KEY_FILE} was replaced. Stop the server and start it again.")
            self.key, self.students, self._stamp = key, {student.id: student for student in key.students}, stamp
            self.templates = practice_templates(key.sheet, self.folder) if self.is_practice else []

    def grades(self) -> Grades:
        """What `mecatd grade` would give now. Marking is done again only after something changed."""
        with self._marking:
            files = sorted(path for path in self.folder.iterdir() if not path.name.startswith((DATABASE, ".", "~$")))
            state = self.store.count(), [(path.name, path.stat().st_mtime_ns) for path in files]
            if self._grades is None or self._grades[0] != state:
                self._grades = state, current_grades(self.folder, self.key)
            return self._grades[1]

    @property
    def online(self) -> Online:
        return self.key.sheet.online or Online()

    @property
    def is_practice(self) -> bool:
        return self.online.mode == "practice"

    @property
    def deadline(self) -> datetime.datetime | None:
        """The one set on the teacher's page, else the sheet's."""
        text = self.store.settings().get("deadline", self.online.deadline)
        return datetime.datetime.fromisoformat(text).astimezone() if text else None

    @property
    def phase(self) -> str:
        """waiting (an exam that has not begun), open, closed or released."""
        phase = self.store.settings().get("phase", "waiting" if self.online.mode == "exam" else "open")
        deadline = self.deadline
        return "closed" if phase == "open" and deadline and datetime.datetime.now(datetime.UTC) > deadline else phase


def classroom() -> Classroom:
    """The class that the current request is about."""
    room: Classroom = current_app.extensions["classroom"]
    return room
