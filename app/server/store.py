"""The server's database, one SQLite file in the class folder. What `hand_in` returns is already on the disk."""

import datetime
import json
import secrets
import sqlite3
import threading
from collections.abc import Iterator, Mapping
from contextlib import closing, contextmanager
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from ...generator.errors import InputError
from ...graders.submissions import Submission

DATABASE = "class.sqlite"
SCHEMA_VERSION = 1
_COLUMNS = "student, receipt, time, answers"


@dataclass(frozen=True)
class HandIn:
    student: str
    receipt: str
    time: datetime.datetime
    answers: dict[str, str]

    def submission(self) -> Submission:
        return Submission(self.student, self.answers, "server", self.time)


@dataclass(frozen=True)
class Round:
    number: int = 0
    variant: bytes | None = None
    given_up: bool = False


def _hand_in(row: tuple[str, str, str, str]) -> HandIn:
    return HandIn(row[0], row[1], datetime.datetime.fromisoformat(row[2]), json.loads(row[3]))


class Store:
    def __init__(self, folder: Path) -> None:
        path = folder / DATABASE
        self._lock = threading.RLock()
        try:
            self._connection = sqlite3.connect(path, timeout=30, isolation_level=None, check_same_thread=False)
            self._prepare(path)
        except sqlite3.Error as error:
            raise InputError(f"{path}: cannot be opened ({error}). Check the folder, or restore a backup.") from None

    def _prepare(self, path: Path) -> None:
        version = self._rows("PRAGMA user_version")[0][0]
        if version > SCHEMA_VERSION:
            self.close()
            raise InputError(
                f"{path}: schema {version} comes from a newer mecatd; this one reads {SCHEMA_VERSION}. Upgrade mecatd."
            )
        self._connection.executescript("PRAGMA journal_mode = WAL; PRAGMA synchronous = FULL; PRAGMA fullfsync = ON;")
        if version == 0:
            schema = Path(__file__).with_name("schema.sql").read_text(encoding="utf-8")
            self._connection.executescript(f"BEGIN IMMEDIATE; {schema} PRAGMA user_version = {SCHEMA_VERSION}; COMMIT;")

    def close(self) -> None:
        with self._lock:
            self._connection.close()

    def _rows(self, query: str, *parameters: object) -> list[Any]:
        with self._lock:
            return self._connection.execute(query, parameters).fetchall()

    @contextmanager
    def transaction(self) -> Iterator[None]:
        """What is read inside still holds when what is written is committed."""
        with self._lock:
            if self._connection.in_transaction:
                yield
                return
            with self._connection:
                self._connection.execute("BEGIN IMMEDIATE")
                yield

    def settings(self) -> dict[str, str]:
        return dict(self._rows("SELECT name, value FROM setting"))

    def set(self, name: str, value: str) -> None:
        self._rows("INSERT OR REPLACE INTO setting VALUES (?, ?)", name, value)

    def set_default(self, name: str, value: str) -> str:
        self._rows("INSERT OR IGNORE INTO setting VALUES (?, ?)", name, value)
        return self.settings()[name]

    def hand_in(self, student: str, round_number: int, answers: Mapping[str, str]) -> HandIn:
        """Sending again what was last sent, as a double click does, gives the same receipt."""
        with self.transaction():
            self.save_draft(student, round_number, answers)
            earlier = self.hand_ins(student, round_number)
            if earlier and earlier[-1].answers == answers:
                return earlier[-1]
            now = datetime.datetime.now(datetime.UTC)
            row = (student, secrets.token_hex(6).upper(), now.isoformat(), json.dumps(dict(answers)))
            self._rows(f"INSERT INTO submission ({_COLUMNS}, round) VALUES (?, ?, ?, ?, ?)", *row, round_number)
            return _hand_in(row)

    def hand_ins(self, student: str, round_number: int = 0) -> list[HandIn]:
        """Oldest first."""
        query = f"SELECT {_COLUMNS} FROM submission WHERE student = ? AND round = ? ORDER BY id"
        return [_hand_in(row) for row in self._rows(query, student, round_number)]

    def latest(self) -> dict[str, HandIn]:
        """Each student's last hand-in of their printed variant."""
        last = "SELECT max(id) FROM submission WHERE round = 0 GROUP BY student"
        return {row[0]: _hand_in(row) for row in self._rows(f"SELECT {_COLUMNS} FROM submission WHERE id IN ({last})")}

    def count(self) -> int:
        return int(self._rows("SELECT count(*) FROM submission")[0][0])

    def draft(self, student: str, round_number: int) -> dict[str, str]:
        rows = self._rows("SELECT answers FROM draft WHERE student = ? AND round = ?", student, round_number)
        return dict(json.loads(rows[0][0])) if rows else {}

    def unsent_drafts(self) -> dict[str, dict[str, str]]:
        """By student, the answers typed for the printed variant that their last hand-in does not hold."""
        latest, unsent = self.latest(), {}
        for student, text in self._rows("SELECT student, answers FROM draft WHERE round = 0"):
            sent = latest[student].answers if student in latest else {}
            draft = json.loads(text)
            if answers := {name: typed for name, typed in draft.items() if typed and typed != sent.get(name)}:
                unsent[student] = answers
        return unsent

    def save_draft(self, student: str, round_number: int, answers: Mapping[str, str]) -> None:
        with self.transaction():
            merged = json.dumps(self.draft(student, round_number) | dict(answers))
            self._rows("INSERT OR REPLACE INTO draft VALUES (?, ?, ?)", student, round_number, merged)

    def current_round(self, student: str) -> Round:
        query = "SELECT round, variant, given_up FROM practice WHERE student = ? ORDER BY round DESC LIMIT 1"
        return next((Round(row[0], row[1], bool(row[2])) for row in self._rows(query, student)), Round())

    def start_round(self, student: str, number: int, variant: bytes) -> None:
        self._rows("INSERT OR IGNORE INTO practice VALUES (?, ?, ?, 0)", student, number, variant)

    def give_up(self, student: str, number: int) -> None:
        query = "INSERT INTO practice VALUES (?, ?, NULL, 1) ON CONFLICT (student, round) DO UPDATE SET given_up = 1"
        self._rows(query, student, number)

    def backup(self) -> bytes:
        """A consistent copy of the file, taken while the server runs."""
        with self._lock:
            return self._connection.serialize()


def collected(folder: Path) -> list[Submission]:
    """What the server has received in this class folder, if it ever ran there."""
    if not (folder / DATABASE).exists():
        return []
    with closing(Store(folder)) as store:
        return [hand_in.submission() for hand_in in store.latest().values()]
