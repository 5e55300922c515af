"""Long work on every core, with its progress reported."""

import os
import signal
import time
from collections.abc import Callable, Sequence
from typing import TypeAlias, TypeVar

T = TypeVar("T")
R = TypeVar("R")
Progress: TypeAlias = Callable[[str, int, int], None]  # the stage, how many are done, how many in all

_WORTH_A_POOL = 4.0  # seconds of work left; below it, starting processes costs more than it saves
_WARM_UP = 4  # items that fill the caches, and say nothing of the pace


def silent(stage: str, done: int, total: int) -> None:
    """Report nothing."""


def core_count() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def _leave_interrupts_to_parent() -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)


def map_items(work: Callable[[T], R], items: Sequence[T], stage: str, progress: Progress, processes: bool) -> list[R]:
    """`work` on each item, in order. With `processes`, long work moves to spawned ones, so `work` must pickle."""
    results: list[R] = []
    started = 0.0
    for item in items:
        timed, left = len(results) - _WARM_UP, len(items) - len(results)
        if timed == 0:
            started = time.perf_counter()
        elif (
            timed > 1
            and processes
            and core_count() > 1
            and (time.perf_counter() - started) / timed * left > _WORTH_A_POOL
        ):
            break
        results.append(work(item))
        progress(stage, len(results), len(items))
    else:
        return results

    from concurrent.futures import ProcessPoolExecutor
    from multiprocessing import get_context

    pool = ProcessPoolExecutor(min(core_count(), 16), get_context("spawn"), _leave_interrupts_to_parent)
    try:
        for result in pool.map(work, items[len(results) :]):
            results.append(result)
            progress(stage, len(results), len(items))
    finally:
        pool.shutdown(cancel_futures=True)
    return results
