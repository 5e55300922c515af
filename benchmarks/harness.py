"""What the benchmarks share: running the real command, and measuring time and memory."""

import subprocess
import sys
import time
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import TypeVar

T = TypeVar("T")

MECATD = [str(Path(sys.executable).with_name("mecatd"))]


def timed(work: Callable[[], T]) -> tuple[T, float]:
    """Its result, and the seconds that it took."""
    start = time.perf_counter()
    return work(), time.perf_counter() - start


def seconds(work: Callable[[], object]) -> float:
    return timed(work)[1]


def command_seconds(command: Sequence[object], folder: Path | None = None) -> float:
    words = [str(word) for word in command]
    return seconds(lambda: subprocess.run(words, cwd=folder, check=True, stdout=subprocess.DEVNULL))


def peak_memory() -> str:
    """Of the largest process that this one started."""
    if sys.platform == "win32":
        return "not measured on Windows"
    import resource

    peak = resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss
    return f"{peak / (2**20 if sys.platform == 'darwin' else 2**10):.0f} MB"
