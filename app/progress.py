"""The progress bar of long commands."""

import sys
from collections.abc import Iterator
from contextlib import contextmanager

from ..generator.parallel import Progress, silent


@contextmanager
def progress_bar() -> Iterator[Progress]:
    """One bar a stage, on standard error, and only where that is a terminal."""
    if not sys.stderr.isatty():
        yield silent
        return
    import rich.console
    import rich.progress

    with rich.progress.Progress(console=rich.console.Console(stderr=True), transient=True) as bars:
        tasks: dict[str, rich.progress.TaskID] = {}

        def report(stage: str, done: int, total: int) -> None:
            if stage not in tasks:
                tasks[stage] = bars.add_task(stage)
            bars.update(tasks[stage], completed=done, total=total)

        yield report
