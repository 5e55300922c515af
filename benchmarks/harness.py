"""What the benchmarks share: running the real command, and reporting a figure beside its goal."""

import subprocess
import sys
import time
from collections.abc import Callable, Sequence
from pathlib import Path

MECATD = [str(Path(sys.executable).with_name("mecatd"))]


def seconds(work: Callable[[], object]) -> float:
    start = time.perf_counter()
    work()
    return time.perf_counter() - start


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
