"""Limits the guessing of personal codes without locking out a classroom that shares one address.

A code's first group picks the student and the rest is the secret. Failures are counted against that first group, and
past the limit its code is not even compared. So a guesser is slowed, and the others' codes keep working.
"""

import hmac
import re
import threading
import time
from collections import OrderedDict, deque
from collections.abc import Callable, Iterable

from ...generator.key import Student

MAX_FAILURES = 10
WINDOW = 60  # seconds
_SELECTOR = 4
_ADDRESSES_KEPT = 10_000


class TooManyGuesses(Exception):
    pass


def bare_code(code: str) -> str:
    return re.sub(r"[^A-Z0-9]", "", code.upper())


class Gate:
    def __init__(self, clock: Callable[[], float] = time.monotonic) -> None:
        self._clock = clock
        self._lock = threading.Lock()
        self._by_selector: dict[str, deque[float]] = {}
        self._by_address: OrderedDict[str, deque[float]] = OrderedDict()

    def _exhausted(self, failures: deque[float] | None) -> bool:
        return failures is not None and len(failures) == MAX_FAILURES and self._clock() - failures[0] < WINDOW

    def _refuse(self, address: str) -> None:
        """Count a failure. An address that keeps failing is told to wait, whichever group it tried."""
        failures = self._by_address.setdefault(address, deque(maxlen=MAX_FAILURES))
        self._by_address.move_to_end(address)
        if len(self._by_address) > _ADDRESSES_KEPT:
            self._by_address.popitem(last=False)
        exhausted = self._exhausted(failures)
        failures.append(self._clock())
        if exhausted:
            raise TooManyGuesses

    def admit(self, typed: str, address: str, students: Iterable[Student]) -> Student | None:
        code = bare_code(typed)
        selector = code[:_SELECTOR]
        candidates = [student for student in students if student.code and student.code[:_SELECTOR] == selector]
        with self._lock:
            if self._exhausted(self._by_selector.get(selector)):
                raise TooManyGuesses
            for student in candidates:
                if hmac.compare_digest(bare_code(student.code), code):
                    return student
            if candidates:
                self._by_selector.setdefault(selector, deque(maxlen=MAX_FAILURES)).append(self._clock())
            self._refuse(address)
        return None
