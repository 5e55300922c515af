"""From documents to .tex and .pdf files, with either engine, on every core."""

import math
from collections.abc import Callable, Sequence
from concurrent.futures import ThreadPoolExecutor, as_completed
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


def _write_batch(jobs: Sequence[Job], engine: Engine) -> int:
    documents = [make() for _, make in jobs]
    for (stem, _), document in zip(jobs, documents, strict=True):
        write_atomically(Path(f"{stem}.tex"), to_latex(document))
    if engine != "none":
        for (stem, _), pdf in zip(jobs, compile_pdfs(documents, engine), strict=True):
            write_atomically(Path(f"{stem}.pdf"), pdf)
    return len(jobs)


def write_documents(jobs: Sequence[Job], engine: Engine, progress: Progress = silent) -> None:
    """Write STEM.tex and, unless the engine is "none", STEM.pdf. Jobs that share figures should follow each other."""
    cores = core_count()
    rounds = math.ceil(len(jobs) / cores / _LATEX_BATCH) or 1
    size = max(1, math.ceil(len(jobs) / cores / rounds)) if engine == "latex" else 1
    batches = [jobs[start : start + size] for start in range(0, len(jobs), size)]
    # Both engines work outside the interpreter's lock, so threads are enough.
    pool = ThreadPoolExecutor(cores)
    try:
        done = 0
        for batch in as_completed([pool.submit(_write_batch, batch, engine) for batch in batches]):
            done += batch.result()
            progress("Typesetting", done, len(jobs))
    finally:
        pool.shutdown(cancel_futures=True)
