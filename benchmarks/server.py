"""300 students hand in within 10 s to a real server on this machine's loopback, which is then killed.

Each time covers the hand-in and its receipt page. The baseline is a static file from the same server, at the same pace.
"""

import re
import sqlite3
import subprocess
import tempfile
import time
import urllib.parse
import urllib.request
from collections.abc import Callable, Sequence
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing
from functools import partial
from pathlib import Path
from statistics import quantiles

from harness import MECATD, command_seconds
from mecatd.generator.key import Student, read_key

STUDENTS = 300
SPREAD = 9.0  # seconds over which they press the button


class Browser:
    def __init__(self, address: str, student: Student) -> None:
        self.address, self.student = address, student
        self.opener = urllib.request.build_opener(urllib.request.ProxyHandler({}), urllib.request.HTTPCookieProcessor())
        self.token = ""
        self.open("")
        self.open("", code=student.code)

    def open(self, path: str, **fields: str) -> str:
        data = urllib.parse.urlencode({"token": self.token, **fields}).encode() if fields else None
        with self.opener.open(self.address + path, data, timeout=30) as response:
            page = response.read().decode()
        if found := re.search(r'name="token" value="([^"]+)"', page):
            self.token = found[1]
        return page

    def hand_in(self) -> None:
        assert "Reçu" in self.open("rendre", **{question.id: question.answer for question in self.student.questions})


def latencies(actions: Sequence[Callable[[], object]]) -> str:
    start = time.perf_counter()

    def timed(rank: int) -> float:
        due = start + SPREAD * rank / len(actions)
        time.sleep(max(0, due - time.perf_counter()))
        actions[rank]()
        return 1000 * (time.perf_counter() - due)

    with ThreadPoolExecutor(60) as pool:
        cuts = quantiles(pool.map(timed, range(len(actions))), n=20)
    return f"median {cuts[9]:.0f} ms, 95 % within {cuts[18]:.0f} ms, all done in {time.perf_counter() - start:.1f} s"


def main(folder: Path) -> None:
    command_seconds([*MECATD, "generate", "demo", "--count", STUDENTS, "--out", folder, "--engine", "none"])
    with subprocess.Popen(
        [*MECATD, "serve", folder, "--port", "0"], stdout=subprocess.PIPE, encoding="utf-8"
    ) as server:
        try:
            address = re.search(r"http://127\.0\.0\.1\S+", server.stdout.readline())[0]
            browsers = [Browser(address, student) for student in read_key(folder).students]
            print("static file:", latencies([partial(browser.open, "static/site.css") for browser in browsers]))
            print("handing in: ", latencies([browser.hand_in for browser in browsers]), "(goal: 300 ms)")
        finally:
            server.kill()
    with closing(sqlite3.connect(folder / "class.sqlite")) as database:
        print(f"kept after the kill: {database.execute('SELECT count(*) FROM submission').fetchone()[0]} of {STUDENTS}")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        main(Path(scratch))
