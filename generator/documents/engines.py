"""From documents to .tex and .pdf files, with either engine, on every core."""

import math
from collections.abc import Callable, Sequence
from concurrent.futures import Future, ThreadPoolExecutor, as_completed
from pathlib import Path
from typing import Literal, TypeAlias

from ..errors import InputError, suggestion
from ..files import write_atomically
from ..parallel import Progress, core_count, silent
from .model import Document
from .pdflatex import compile_latex, pdflatex_works
from .to_latex import to_latex

ENGINES = ("auto", "latex", "embedded", "none")
Engine: TypeAlias = Literal["latex", "embedded", "none"]
# Where to write, without the suffix, and how to get the document: a faculty's worth never sits in memory at once.
Job: TypeAlias = tuple[Path, Callable[[], Document]]

_LATEX_BATCH = 20


def choose_engine(name: str) -> Engine:
    if name not in ENGINES:
        raise InputError(f'unknown engine "{name}". {suggestion(name, ENGINES)}')
    if name == "none":
        return "none"
    if name != "embedded" and pdflatex_works():
        return "latex"
    if name == "latex":
        raise InputError(
            "--engine latex: pdflatex, or a package that it needs (babel-french, TikZ, lmodern, fancyhdr), "
            "is not installed. Install them, or use --engine embedded."
        )
    return "embedded"


def compile_pdfs(documents: Sequence[Document], engine: Engine) -> list[bytes]:
    if engine == "latex":
        return compile_latex(documents)
    from .embedded import compile_typst
    from .to_typst import to_typst

    return [compile_typst(to_typst(document)) for document in documents]


class HeadStart:
    """Lets the embedded engine use the idle cores while variants are still being drawn. It writes nothing."""

    CAPACITY = 200  # PDFs, held in memory

    def __init__(self, engine: Engine) -> None:
        self.active = engine == "embedded" and core_count() > 1
        self._pool = ThreadPoolExecutor(max(1, core_count() - 1))
        self._pdfs: dict[Path, Future[list[bytes]]] = {}

    def begin(self, job: Job) -> None:
        if self.active and len(self._pdfs) < self.CAPACITY:
            self._pdfs[job[0]] = self._pool.submit(lambda: compile_pdfs([job[1]()], "embedded"))

    def close(self) -> None:
        self._pool.shutdown(wait=False, cancel_futures=True)

    def pdfs(self, jobs: Sequence[Job]) -> list[bytes] | None:
        """Those of a batch that was begun before `close`."""
        begun = self._pdfs.pop(jobs[0][0], None)
        return None if begun is None or begun.cancelled() else begun.result()


def _write_batch(jobs: Sequence[Job], engine: Engine, ahead: HeadStart | None) -> int:
    documents = [make() for _, make in jobs]
    for (stem, _), document in zip(jobs, documents, strict=True):
        write_atomically(Path(f"{stem}.tex"), to_latex(document))
    if engine != "none":
        pdfs = (ahead and ahead.pdfs(jobs)) or compile_pdfs(documents, engine)
        for (stem, _), pdf in zip(jobs, pdfs, strict=True):
            write_atomically(Path(f"{stem}.pdf"), pdf)
    return len(jobs)


def write_documents(
    jobs: Sequence[Job], engine: Engine, progress: Progress = silent, ahead: HeadStart | None = None
) -> None:
    """Write STEM.tex and, unless the engine is "none", STEM.pdf. Jobs that share figures should follow each other."""
    cores = core_count()
    rounds = math.ceil(len(jobs) / cores / _LATEX_BATCH) or 1
    size = max(1, math.ceil(len(jobs) / cores / rounds)) if engine == "latex" else 1
    batches = [jobs[start : start + size] for start in range(0, len(jobs), size)]
    # Both engines work outside the interpreter's lock, so threads are enough.
    pool = ThreadPoolExecutor(cores)
    try:
        done = 0
        for batch in as_completed([pool.submit(_write_batch, batch, engine, ahead) for batch in batches]):
            done += batch.result()
            progress("Typesetting", done, len(jobs))
    finally:
        pool.shutdown(cancel_futures=True)
