"""Long work on every core, with its progress reported."""

import gc
import os
import signal
import threading
import time
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from typing import TypeAlias, TypeVar

T = TypeVar("T")
R = TypeVar("R")
Progress: TypeAlias = Callable[[str, int, int], None]  # the stage, how many are done, how many in all

_WORTH_A_POOL = 2.0  # seconds of work left; below it, starting processes costs more than it saves
_MOST_WORKERS = 7  # each holds its own copy of the libraries in memory
_OBJECTS_BETWEEN_COLLECTIONS = 50_000
_WARM_UP = 2  # items that fill the caches, and say nothing of the pace


def silent(stage: str, done: int, total: int) -> None:
    """Report nothing."""


def core_count() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def _prepare_worker() -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl-C is left to the parent
    gc.set_threshold(_OBJECTS_BETWEEN_COLLECTIONS)


@contextmanager
def _collecting_seldom() -> Iterator[None]:
    """A class is millions of small objects with few cycles, which Python would otherwise search again and again."""
    usual = gc.get_threshold()
    gc.set_threshold(_OBJECTS_BETWEEN_COLLECTIONS)
    try:
        yield
    finally:
        gc.set_threshold(*usual)


@contextmanager
def _starting_workers() -> Iterator[None]:
    """They inherit this, so that Ctrl-C prints no traceback of theirs while they are still importing."""
    if threading.current_thread() is not threading.main_thread():
        yield
        return
    handler = signal.signal(signal.SIGINT, signal.SIG_IGN)
    try:
        yield
    finally:
        signal.signal(signal.SIGINT, handler)


def _shared(work: Callable[[T], R], items: Sequence[T]) -> Iterator[R]:
    """This process, whose caches are warm, works from the first item; spawned ones work from the last."""
    from concurrent.futures import ProcessPoolExecutor
    from multiprocessing import get_context

    pool = ProcessPoolExecutor(min(core_count() - 1, _MOST_WORKERS), get_context("spawn"), _prepare_worker)
    try:
        with _starting_workers():
            futures = [pool.submit(work, item) for item in reversed(items)]
        for item, future in zip(items, reversed(futures), strict=True):
            yield work(item) if future.cancel() else future.result()
    finally:
        pool.shutdown(cancel_futures=True)


def _results(work: Callable[[T], R], items: Sequence[T], processes: bool) -> Iterator[R]:
    started = 0.0
    for done, item in enumerate(items):
        if done == _WARM_UP:
            started = time.perf_counter()
        elif done > _WARM_UP and processes and core_count() > 1:
            pace = (time.perf_counter() - started) / (done - _WARM_UP)
            if pace * (len(items) - done) > _WORTH_A_POOL:
                yield from _shared(work, items[done:])
                return
        yield work(item)


def map_items(
    work: Callable[[T], R],
    items: Sequence[T],
    stage: str,
    progress: Progress,
    processes: bool,
    then: Callable[[R], None] | None = None,
) -> list[R]:
    """`work` on each item, in order. With `processes`, long work is shared with spawned ones, so `work` must pickle.

    `then` sees each result as it comes, in this process.
    """
    results: list[R] = []
    with _collecting_seldom():
        for result in _results(work, items, processes):
            results.append(result)
            if then:
                then(result)
            progress(stage, len(results), len(items))
    return results
